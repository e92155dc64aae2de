import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TAU } from "../../geometry/basic/point.ts";
import { arcAbout, distanceToSegment, line, pointAlong } from "../../geometry/basic/segment.ts";
import { surelyFollows } from "../../verify/mill/follows.ts";
import { holds } from "../support/assertions.ts";

const ORIGIN = { x: 0, y: 0 };

test("an arc that is said to follow a segment is near it all along", () => {
  const eighths = (min: number, max: number) => fc.integer({ min, max }).map((count) => (count * TAU) / 8);
  const off = fc.constantFrom(0, 0, 0, 0.003, -0.003, 0.012);
  let said = 0;
  holds(
    fc.property(eighths(1, 8), eighths(0, 7), eighths(-8, 8), off, off, (ownRad, startRad, sweepRad, x, widerMm) => {
      const segment = arcAbout(ORIGIN, 5, 0, ownRad);
      const move = arcAbout({ x, y: 0 }, 5 + widerMm, startRad, sweepRad);
      if (!surelyFollows(move, segment, 0.01)) return;
      said++;
      for (let i = 0; i <= 32; i++) assert.ok(distanceToSegment(segment, pointAlong(move, i / 32)) <= 0.01);
    }),
  );
  assert.ok(said > 0);
});

test("ends on a segment are not enough: the long way round and a chord both leave it", () => {
  const quarter = arcAbout(ORIGIN, 5, 0, TAU / 4);
  assert.ok(surelyFollows(quarter, quarter, 0.01));
  assert.not.ok(surelyFollows(arcAbout(ORIGIN, 5, 0, (-3 * TAU) / 4), quarter, 0.01));
  assert.not.ok(surelyFollows(line(quarter.from, quarter.to), quarter, 0.01));
  assert.not.ok(surelyFollows(quarter, line(quarter.from, quarter.to), 0.01));
});

test.run();
