import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { distance, radians } from "../../../geometry/basic/point.ts";
import { arcBetween, pointAlong, segmentLength, line as straight } from "../../../geometry/basic/segment.ts";
import type { LoadedPost } from "../../../posts/post.ts";
import type { Move } from "../../../program/program.ts";
import { assertClose, findingWith, holds, refusalOf } from "../../support/assertions.ts";
import { arc, at, builtIn, FEED, line, shopPost, textOf } from "../support.ts";

/** The blocks after the first line, as numbers read straight from the text. */
function blocksOf(
  move: Move,
  from = at(10, 0, 0),
  post: string | LoadedPost = "linuxcnc",
  units: "mm" | "inch" = "mm",
) {
  const text = textOf([line(from.x, from.y, from.z), move, { kind: "spindle-stop" }], post, { units });
  const lines = text.split("\n");
  const scale = units === "inch" ? 25.4 : 1;
  let state: Record<string, number> = { X: 0, Y: 0 };
  const blocks = lines
    .slice(
      lines.findIndex((block) => /G01/.test(block)),
      lines.indexOf("M05"),
    )
    .map((block) => {
      const words = [...block.matchAll(/([GXYZIJKR])(-?[\d.]+)/g)].map(([, letter, n]) => [
        letter,
        Number(n) * (letter === "G" ? 1 : scale),
      ]);
      const start = state;
      state = { G: start.G!, X: start.X!, Y: start.Y!, Z: start.Z!, ...Object.fromEntries(words) };
      return { block, start, end: state };
    });
  return blocks.slice(1);
}

const coordinate = fc.double({ min: -100, max: 100, noNaN: true });

test("the radii agree as written, within each control's tolerance, in both units", () => {
  const radius = fc.double({ min: 0.05, max: 40, noNaN: true });
  const sweep = fc.double({ min: -360, max: 360, noNaN: true });
  const fanuc = builtIn("fanuc-mill");
  holds(
    fc.property(coordinate, coordinate, radius, sweep, fc.constantFrom("mm", "inch"), (x, y, r, sweepDeg, units) => {
      const from = at(x + 0.6 * r, y + 0.8 * r, 0);
      for (const { start, end } of blocksOf(arc(from, x, y, sweepDeg), from, fanuc, units)) {
        assertClose(Math.hypot(end.X! - x, end.Y! - y), r, 0.002, "the end's distance from the true centre");
        if (end.G === 1) continue;
        const endRadius = Math.hypot(end.X! - start.X! - end.I!, end.Y! - start.Y! - end.J!);
        assertClose(Math.hypot(end.I!, end.J!), endRadius, 0.0020001, "the start radius");
      }
    }),
    300,
  );
});

test("each written arc stays within the tolerance of the planned one, even nearly closed and on a coarse grid", () => {
  const radius = fc.double({ min: 0.05, max: 40, noNaN: true });
  const sweep = fc.oneof(fc.double({ min: 1, max: 360, noNaN: true }), fc.double({ min: 359, max: 360, noNaN: true }));
  const posts = fc.constantFrom("linuxcnc", "fanuc-mill", "grbl");
  holds(
    fc.property(coordinate, coordinate, radius, sweep, posts, (x, y, r, sweepDeg, post) => {
      const from = at(x + 0.6 * r, y + 0.8 * r, 0);
      let sweptMm = 0;
      for (const { start, end } of blocksOf(arc(from, x, y, sweepDeg), from, post, "inch")) {
        const [a, b] = [start, end].map(({ X, Y }) => ({ x: X!, y: Y! }));
        const centre = { x: start.X! + end.I!, y: start.Y! + end.J! };
        const read = end.G === 1 ? straight(a!, b!) : arcBetween(a!, b!, centre, "ccw");
        sweptMm += segmentLength(read);
        for (let i = 0; i <= 8; i++) assertClose(distance(pointAlong(read, i / 8), { x, y }), r, 0.005, "the radius");
      }
      assertClose(sweptMm, r * radians(sweepDeg), 0.02 + 0.02 * sweptMm, "the length");
    }),
    300,
  );
});

test("an arc whose ends print alike is never a full circle", () => {
  assert.equal(blocksOf(arc(at(10, 0, 0), 0, 0, 0.0001)), []);
  assert.equal(
    blocksOf(arc(at(10, 0, 0), 0, 0, 0.001)).map(({ block }) => block),
    ["Y0.0002"],
  );
});

test("a full circle, or nearly one, goes all the way round", () => {
  const texts = (sweepDeg: number, post: string) =>
    blocksOf(arc(at(10, 0, 0), 0, 0, sweepDeg), undefined, post).map(({ block }) => block);
  assert.equal(texts(360, "linuxcnc"), ["G03 X10 Y0 I-10 J0"]);
  assert.equal(texts(359.99999, "linuxcnc"), ["G03 X10 Y0 I-10 J0"]);
  assert.equal(texts(-360, "grbl"), ["G02 X-10 Y0 I-10 J0", "G02 X10 Y0 I10 J0"]);
  assert.is(texts(359.999, "linuxcnc").length, 2);
});

test("an arc stays one arc, with only its plane's centre words", () => {
  const inZx: Move = {
    kind: "arc",
    to: at(0, 0, 10),
    centre: at(0, 0, 0),
    sweepRad: -Math.PI / 2,
    plane: "zx",
    feed: FEED,
  };
  const text = textOf([line(10, 0, 0), inZx], "linuxcnc");
  assert.match(text, "G18\nG02 X0 Z10 I-10 K0 F300\nM05\nG17\n");
});

test("a helix that the control lacks becomes lines within the tolerance's share", () => {
  const blocks = blocksOf(arc(at(10, 0, 0), 0, 0, 360, -1), undefined, "adtech-4240");
  for (const { start, end } of blocks) {
    assert.is(end.G, 1);
    assertClose(Math.hypot((start.X! + end.X!) / 2, (start.Y! + end.Y!) / 2), 10, 0.0035);
  }
  assert.is(blocks.at(-1)!.end.Z, -1);
  assert.ok(blocks.length > 100 && blocks.length < 150);
});

test("an arc by radius is split where rounding would move its centre", () => {
  const byRadius = shopPost(
    `arcs: { by: radius, maxSweep: 180 }\ntemplates:\n  arc: '{{pick turn cw="G2" ccw="G3"}} X{{x}} Y{{y}} R{{radius}}'`,
    {},
    "fanuc-mill",
  );
  const from = at(10.0006, 0, 0);
  const blocks = blocksOf(arc(from, 0.0002, 0, 179.9), from, byRadius);
  assert.is(blocks.length, 2);
  assert.ok(blocks.every(({ end }) => end.R === 10));
});

test("too few decimals for the tolerance are refused", async () => {
  const coarse = shopPost("formats: { length: { decimals: 2 } }");
  const { findings } = await refusalOf(() => textOf([], coarse));
  assert.match(findingWith(findings, "too-few-decimals").message, "steps of 0.01 mm");
  assert.match(textOf([line(1.234, 0, 0)], coarse, { toleranceMm: 0.015 }), "X1.23 ");
});

test.run();
