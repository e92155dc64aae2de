import { test } from "uvu";
import * as assert from "uvu/assert";
import { distance } from "../../../../geometry/basic/point.ts";
import type { Move } from "../../../../program/program.ts";
import { assertClose, findingWith } from "../../../support/assertions.ts";
import { dxfBox, dxfBytes, dxfCircle } from "../../../support/dxf.ts";
import { motionsOf, passed, run } from "../../../support/jobs.ts";
import {
  assertPoints,
  assertRange,
  cut,
  cutsAt,
  featuresOf,
  pointsAt,
  refusal,
  toolsAndDepths,
  warningsOf,
} from "./support.ts";

const MIDDLE = { x: 60, y: 40 };
const SIX = { ...MIDDLE, toolDiameter: 6, depth: 2 };
const RECT = { ...SIX, length: 50, width: 30 };
const xs = (points: { x: number }[]) => points.map(({ x }) => x);
const ys = (points: { y: number }[]) => points.map(({ y }) => y);
const radii = (points: { x: number; y: number }[], centre = MIDDLE) => points.map((point) => distance(point, centre));

test("a tilted pocket keeps the tool a radius inside, and is a feature of its placed sizes", async () => {
  const outcome = await cut({ wizard: "rect-pocket", ...RECT, cornerRadius: 5, angle: 90 });
  assertRange(xs(pointsAt(outcome, -2)), 48, 72);
  assertRange(ys(pointsAt(outcome, -2)), 18, 62);
  const placed = await cut({ wizard: "rect-pocket", ...RECT, angle: 30, mirror: "x", scale: 0.5, pivotX: 50 });
  const { centre, lengthMm, angleRad, turn } = featuresOf(placed, "rect-pocket")[0]!;
  assert.equal([centre, lengthMm, turn], [{ x: 45, y: 20 }, 25, "ccw"]);
  assertClose(angleRad, (5 * Math.PI) / 6);
  assert.is(featuresOf(await cut({ wizard: "rect-pocket", ...RECT, relief: "dogbone" }), "rect-pocket").length, 0);
  await refusal({ wizard: "rect-pocket", ...RECT, cornerRadius: 16 }, "bad-value");
});

test("finish stock is taken at the finish feed, below a lowered top", async () => {
  const outcome = await cut({
    wizard: "circle-pocket",
    ...SIX,
    diameter: 30,
    top: -1,
    wallStock: 0.5,
    floorStock: 0.25,
    feed: 600,
    finishFeed: 200,
  });
  assertClose(Math.max(...radii(pointsAt(outcome, -2.75))), 11.5, 0.003);
  assertClose(Math.max(...radii(pointsAt(outcome, -3))), 12, 0.003);
  assert.ok(
    cutsAt(outcome, -3).some((motion) => "feed" in motion && "mmPerMin" in motion.feed! && motion.feed.mmPerMin <= 200),
  );
});

test("a dogbone goes straight at the corner, and a T-bone beside it", async () => {
  const near = async (relief: string) => pointsAt(await cut({ wizard: "rect-pocket", ...RECT, relief }), -2);
  const [dogbone, tBone] = [await near("dogbone"), await near("t-bone")];
  for (const points of [dogbone, tBone]) assertClose(Math.min(...radii(points, { x: 85, y: 55 })), 3, 0.01);
  assertRange(xs(dogbone), 35 + 3 / Math.SQRT2, 85 - 3 / Math.SQRT2, 0.01);
  assertRange(xs(tBone), 38, 82, 0.01);
});

test("a repeat is planned once, and its body is the first copy", async () => {
  const repeat = { pattern: "arc", count: 4, ...MIDDLE };
  const outcome = await cut({ wizard: "rect-pocket", ...SIX, x: 85, length: 20, width: 10, repeat });
  const { body, moves } = featuresOf(outcome, "repeat")[0]!;
  assert.is(moves.length, 4 * body.length);
  const pockets = featuresOf(outcome, "rect-pocket");
  assertPoints(
    pockets.map(({ centre }) => centre),
    [
      [85, 40],
      [60, 65],
      [35, 40],
      [60, 15],
    ],
  );
  assertClose(pockets[1]!.angleRad, Math.PI / 2);
});

test("an arc of copies may be given from the first copy", async () => {
  const repeat = { pattern: "arc", count: 2, stepAngle: 90, radius: 20, angle: 90 };
  const outcome = await cut({ wizard: "circle-pocket", ...SIX, y: 20, diameter: 10, repeat });
  assertPoints(
    featuresOf(outcome, "round-pocket").map(({ centre }) => centre),
    [
      [60, 20],
      [80, 40],
    ],
  );
});

test("the cut starts where it is told to, and feeds from the level that it is given", async () => {
  for (const startY of [0, 80]) {
    const first = motionsOf(await cut({ wizard: "rect-profile", ...RECT, startX: 60, startY, feedStart: 2.5 })).find(
      ({ kind }) => kind !== "rapid",
    )!;
    assert.equal([first.from.y > 40, first.from.z], [startY > 40, 2.5]);
  }
  await refusal(
    { wizard: "holes", points: "60,40", holeDiameter: 5, depth: 2, top: -3, feedStart: -2 },
    "rapid-through-stock",
  );
});

test("depth passes are their body, again and again a step lower", async () => {
  for (const step of [{ wizard: "rect-profile", entry: "plunge" }, { wizard: "rect-pocket" }]) {
    const { body, count, stepMm, moves } = featuresOf(
      await cut({ ...RECT, depth: 8, stepdown: 2, ...step }),
      "depth-passes",
    )[0]!;
    assert.equal([count >= 3, stepMm, moves.length], [true, 2, count * body.length]);
    for (const [i, { to }] of (moves as Move[]).entries()) {
      const own = (body[i % body.length] as Move).to;
      assertClose(distance(to, own) + Math.abs(own.z - to.z - 2 * Math.floor(i / body.length)), 0, 1e-5);
    }
  }
});

test("a boss is left standing in cleared stock", async () => {
  const outcome = await cut({ wizard: "circle-boss", ...SIX, diameter: 30 });
  assert.equal(warningsOf(outcome), []);
  assertClose(Math.min(...radii(pointsAt(outcome, -2))), 18, 0.003);
  assertClose(featuresOf(outcome, "round-boss")[0]!.stockDiameterMm, Math.hypot(120, 80), 1e-6);
  const [tilted] = featuresOf(await cut({ wizard: "rect-boss", ...RECT, x: 50, angle: 90 }), "rect-boss");
  assertPoints([{ x: tilted!.stockLengthMm, y: tilted!.stockWidthMm }], [[80, 140]]);
});

test("a boss needs no more stock than its own fields give", async () => {
  const step = { wizard: "circle-boss", ...SIX, diameter: 20, stockDiameter: 50 };
  assertClose(featuresOf(await cut(step, { stock: undefined }), "round-boss")[0]!.stockDiameterMm, 50, 0.01);
  assertRange(radii(pointsAt(await cut(step), -2)), 13, 22);
});

test("repeated bosses spare each other, and a second step may not fell the first", async () => {
  const boss = { wizard: "circle-boss", ...SIX, x: 40, diameter: 20 };
  const points = pointsAt(await cut({ ...boss, repeat: { pattern: "line", count: 2, stepX: 28 } }), -2);
  for (const x of [40, 68]) assertClose(Math.min(...radii(points, { x, y: 40 })), 13, 0.003);
  findingWith((await run({ steps: [boss, { ...boss, x: 80 }] })).findings, "boss-cut-away");
  passed(await run({ steps: [boss, { ...boss, diameter: 10, depth: 1 }] }));
});

test("profiles run a radius from the wall, and climb even when mirrored", async () => {
  for (const [side, radius, sign] of [
    ["outside", 18, -1],
    ["inside", 12, 1],
  ] as const) {
    for (const mirror of [undefined, "x"]) {
      const outcome = await cut({ wizard: "circle-profile", ...SIX, diameter: 30, side, mirror, pivotX: 60 });
      const laps = cutsAt(outcome, -2).filter(
        (motion) => motion.kind === "arc" && distance(motion.centre, MIDDLE) < 0.01,
      );
      assertRange(radii(laps.map(({ to }) => to)), radius, radius);
      assert.ok(laps.every((motion) => motion.kind === "arc" && Math.sign(motion.sweepRad) === sign));
    }
  }
});

test("close neighbours are planned together, and distant ones copied with their tabs", async () => {
  const part = { wizard: "rect-profile", ...SIX, x: 25, length: 30, width: 30, depth: 12, stepdown: 6 };
  const [close, apart] = await Promise.all(
    [36.5, 60].map((stepX) => cut({ ...part, repeat: { pattern: "line", count: 2, stepX } })),
  );
  assert.equal(
    [close!, apart!].map((outcome) => featuresOf(outcome, "repeat").length),
    [0, 1],
  );
  await refusal({ ...part, repeat: { pattern: "line", count: 2, stepX: 20 } }, "copies-overlap");
  assert.equal(
    apart!.part!.cuts.map((each) => each?.kind === "mill" && each.tabs!.length),
    [8],
  );
});

test("a loose waste piece is noted, unless tabs hold it", async () => {
  const files = { "a.dxf": dxfBytes([dxfBox(10, 10, 110, 70), dxfCircle(40, 40, 15), dxfCircle(80, 40, 4)]) };
  const notes = async (tabHoles: boolean) =>
    (await cut({ wizard: "profile", dxf: "a.dxf", depth: 12, tabHoles }, {}, "linuxcnc", { files })).findings.filter(
      ({ code }) => code === "slug-cut-free",
    );
  assert.equal(
    (await notes(false)).map(({ at }) => at),
    [{ x: 40, y: 40 }],
  );
  assert.equal(await notes(true), []);
});

test("the tool that is chosen fits the smallest feature", async () => {
  const files = { "a.dxf": dxfBytes([dxfBox(10, 10, 110, 70), dxfBox(30, 30, 60, 34.5)]) };
  assert.is(
    (await cut({ wizard: "profile", dxf: "a.dxf", depth: 1 }, {}, "linuxcnc", { files })).tools[0]!.diameterMm,
    3,
  );
  assert.is(
    (await cut({ wizard: "rect-pocket", ...RECT, toolDiameter: undefined, cornerRadius: 2 })).tools.at(-1)!.diameterMm,
    4,
  );
});

test("compensation programs the wall or the centre, and says what the table must hold", async () => {
  for (const [compensation, left, held] of [
    ["full", 35, "3 mm"],
    ["wear", 32, "only the correction"],
  ] as const) {
    const outcome = await cut({ wizard: "rect-profile", ...RECT, compensation });
    assert.match(outcome.files[0]!.text, /G41[\s\S]*G40/);
    assert.ok(featuresOf(outcome, "compensated")[0]!.path.some(({ to }) => Math.abs(to.x - left) < 1e-6));
    assert.match(findingWith(outcome.findings, "offset-table").message, held);
  }
});

test("rest machining stays in the corners", async () => {
  const pocket = { wizard: "rect-pocket", ...RECT, cornerRadius: 1.5 };
  const outcome = passed(
    await run({
      steps: [
        { ...pocket, toolDiameter: 12 },
        { ...pocket, toolDiameter: 3, previousDiameter: 12 },
      ],
    }),
  );
  assert.equal(warningsOf(outcome), []);
  const small = outcome.strokes.filter(({ state, motion }) => state.tool?.diameterMm === 3 && motion.to.z < 0);
  assert.ok(small.length > 0 && small.every(({ motion }) => Math.abs(motion.to.x - 60) > 15));
  assert.equal(warningsOf(await cut({ ...pocket, toolDiameter: 3, previousDiameter: 12 }))[0], "roughing-assumed");
});

test("adaptive clearing goes deep and light, in pockets, slots and round bosses", async () => {
  const steps = [
    { wizard: "circle-pocket", diameter: 20 },
    { wizard: "slot", length: 10, width: 10 },
    { wizard: "circle-boss", diameter: 10, stockDiameter: 34 },
  ];
  for (const step of steps) {
    const outcome = await cut({ ...SIX, depth: 9, strategy: "adaptive", ...step });
    const levels = motionsOf(outcome).filter(({ kind, from, to }) => kind !== "rapid" && from.z === to.z && to.z < 0);
    assert.ok(levels.length > 0 && levels.every(({ to }) => to.z < -8), step.wizard);
    assert.equal(warningsOf(outcome), []);
  }
});

test("a slot as wide as the tool is cut along its middle", async () => {
  const straight = pointsAt(await cut({ wizard: "slot", ...SIX, length: 40, width: 6 }), -2);
  assertRange(xs(straight), 40, 80);
  assertRange(ys(straight), 40, 40);
  const curved = pointsAt(await cut({ wizard: "slot", ...SIX, radius: 25, angle: 90, sweep: -90, width: 6 }), -2);
  assertRange(radii(curved), 25, 25);
  assertRange(xs(curved), 60, 85);
  assertRange(radii(pointsAt(await cut({ wizard: "slot", ...SIX, radius: 25, sweep: 360, width: 10 }), -2)), 23, 27);
});

test("each facing path covers the stock, its own way", async () => {
  for (const path of ["zigzag-x", "zigzag-y", "diagonal-x", "diagonal-y", "one-way-x"]) {
    const outcome = await cut({ wizard: "face", depth: 0.5, toolDiameter: 20, path });
    assert.equal(warningsOf(outcome), []);
    const [along, across] = path.endsWith("x") ? (["x", "y"] as const) : (["y", "x"] as const);
    const passes = cutsAt(outcome, -0.5).filter(({ from, to }) => from[across] === to[across]);
    assert.is(
      new Set(passes.map(({ from, to }) => Math.sign(to[along] - from[along]))).size,
      path.startsWith("zigzag") ? 2 : 1,
      path,
    );
  }
  await refusal({ wizard: "face", depth: 0.5 }, "no-stock", { stock: undefined });
});

test("a chamfer's cone passes through the edge of the chamfer", async () => {
  const tools = [{ number: 1, type: "vbit", diameter: 10, tipAngle: 60, tipDiameter: 1 }];
  const outcome = await cut({ wizard: "chamfer", ...MIDDLE, diameter: 40, size: 0.5, tool: 1 }, { tools });
  const z = toolsAndDepths(outcome)[0]![2];
  const coneAtTop = 0.5 - z * Math.tan(Math.PI / 6);
  assertRange(radii(pointsAt(outcome, z)), 19.5 + coneAtTop, 19.5 + coneAtTop);
  await refusal({ wizard: "chamfer", ...MIDDLE, diameter: 40, size: 5, tool: 1 }, "wrong-tool", { tools });
});

test("a milled thread has its pitch and hand, whatever the side, direction or mirror", async () => {
  for (const side of ["internal", "external"]) {
    for (const [hand, direction, mirror] of [
      ["right", "climb", "x"],
      ["left", "climb"],
      ["right", "conventional"],
      ["left", "conventional", "x"],
    ]) {
      const outcome = await cut({
        wizard: "thread-mill",
        ...MIDDLE,
        thread: "3/4-16",
        depth: 6,
        toolDiameter: 10,
        passes: 2,
        side,
        hand,
        direction,
        mirror,
        pivotX: 60,
      });
      const turns = motionsOf(outcome)
        .filter((motion) => motion.kind === "arc")
        .filter(({ centre }) => distance(centre, MIDDLE) < 0.01);
      for (const { from, to, sweepRad } of turns) {
        assertClose(((to.z - from.z) / sweepRad) * 2 * Math.PI, hand === "right" ? 1.5875 : -1.5875, 0.004);
        assert.is(sweepRad > 0, (direction === "climb") === (side === "internal"));
      }
      assertClose(distance(turns.at(-1)!.to, MIDDLE), side === "internal" ? 4.525 : 9.525 - 0.6134 * 1.5875 + 5, 0.002);
      assert.equal([toolsAndDepths(outcome)[0]![2] >= -6, featuresOf(outcome, "thread-mill").length], [true, 2]);
      assert.equal(warningsOf(outcome), [side === "internal" ? "hole-assumed" : "boss-assumed"]);
    }
  }
  await refusal({ wizard: "thread-mill", thread: "M6", depth: 6, toolDiameter: 5 }, "tool-too-wide");
});

test.run();
