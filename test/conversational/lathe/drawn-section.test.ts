import { test } from "uvu";
import * as assert from "uvu/assert";
import { findingWith } from "../../support/assertions.ts";
import { assertDiameters, turned, turnedWell } from "../../support/turning.ts";

type Corners = number[][];
const drawn = (corners: Corners, closed = true) =>
  `0\nLWPOLYLINE\n8\n0\n90\n${corners.length}\n70\n${closed ? 1 : 0}\n${corners.map(([x, y]) => `10\n${x}\n20\n${y}\n`).join("")}`;
const filesOf = (entities: string) => ({ "part.dxf": `0\nSECTION\n2\nENTITIES\n${entities}0\nENDSEC\n0\nEOF\n` });
const cornersOf = (text: string) => text.split(" ").map((pair) => pair.split(",").map(Number));
const moved = (corners: Corners, dx: number, dy: number, sx = 1, sy = 1) =>
  corners.map(([x, y]) => [sx * x! + dx, sy * y! + dy]);
const below = (corners: Corners) => moved(corners, 0, 0, 1, -1);
const edge = (x: number, y: number) =>
  drawn(
    [
      [x, y],
      [x, -y],
    ],
    false,
  );

const SHAFT = cornersOf("0,0 0,9 -1,10 -20,10 -20,15 -40,15 -40,0");
const WHOLE = SHAFT.slice(1, -1).concat(below(SHAFT).reverse().slice(1, -1));
const BUSH = cornersOf("0,9 20,9 20,11 30,11 30,15 10,15 10,18 0,18");
const turn = { wizard: "turn", dxf: "part.dxf" };

test("a shaft comes out the same however it is drawn", async () => {
  const ways: [string, object?][] = [
    [drawn(SHAFT, false)],
    [drawn(SHAFT.slice(1), false)],
    [drawn(below(SHAFT))],
    [drawn(moved(SHAFT, -10, 0))],
    [drawn(moved(SHAFT, 0, 0, -1)), { flip: true }],
    [drawn(moved(WHOLE, 140, 80)), { shiftY: -80 }],
    [drawn(WHOLE) + edge(-1, 10) + edge(-20, 10)],
  ];
  for (const [entities, values] of ways) {
    const { held } = (
      await turnedWell({ steps: [{ ...turn, ...values }] }, ["units-assumed"], filesOf(entities))
    ).section();
    for (const [z, diameter] of cornersOf("-0.5,19 -19,20 -21,30 -43,30 -45,40"))
      assertDiameters(held, z!, [diameter!]);
  }
});

test("one section gives both the outside and the bore", async () => {
  const steps = [{ wizard: "lathe-drill", diameter: 16, depth: 40 }, turn, { wizard: "bore", dxf: "part.dxf" }];
  const whole = drawn(BUSH) + drawn(below(BUSH)) + edge(0, 9) + edge(20, 9) + edge(30, 11);
  for (const entities of [drawn(BUSH), drawn(BUSH.toReversed()), whole]) {
    const { held } = (await turnedWell({ steps }, ["units-assumed"], filesOf(entities))).section();
    for (const [z, ...diameters] of cornersOf("-5,22,30 -15,18,30 -29.9,18,36 -45,40"))
      assertDiameters(held, z!, diameters);
  }
});

test("a drawing off its axis is refused, with the shift that would correct it", async () => {
  const { findings } = await turned({ steps: [turn] }, {}, filesOf(drawn(moved(WHOLE, 0, 80))));
  assert.match(findingWith(findings, "no-section").message, "-80 mm");
  findingWith((await turned({ steps: [turn] }, {}, filesOf(drawn(moved(WHOLE, 0, 2))))).findings, "section-off-axis");
});

test("a dimension line or a second view is not taken for the part", async () => {
  const dimension = ["0,11 0,19", "-40,16 -40,19", "0,18 -40,18"].map((text) => drawn(cornersOf(text), false)).join("");
  for (const extra of [dimension, drawn(moved(SHAFT, 50, 0))]) {
    findingWith((await turned({ steps: [turn] }, {}, filesOf(drawn(SHAFT) + extra))).findings, "no-section");
  }
});

test.run();
