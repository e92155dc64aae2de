import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Contour, flattened, polyline } from "../../geometry/basic/contour.ts";
import { distance } from "../../geometry/basic/point.ts";
import { arcAbout, line, pointAlong } from "../../geometry/basic/segment.ts";
import { fitArcs, simplified } from "../../geometry/regions/fit-arcs.ts";
import { SegmentIndex } from "../../geometry/search/segment-index.ts";
import { assertClose, holds } from "../support/assertions.ts";

function furthest(from: Contour, to: Contour) {
  const index = SegmentIndex.ofContours([to]);
  const points = from.segments.flatMap((segment) => [0, 0.2, 0.5, 0.7].map((at) => pointAlong(segment, at)));
  return Math.max(...points.map((point) => index.distanceTo(point, 1)));
}

test("a flattened arc comes back as that arc", () => {
  const points = flattened({ segments: [arcAbout({ x: 3, y: 4 }, 12, 1, -2.5)], closed: false }, 0.001);
  const [arc, ...others] = fitArcs(points, false, 0.002).segments;
  assert.is(others.length, 0);
  if (arc?.kind !== "arc") return assert.unreachable("no arc");
  assertClose(distance(arc.centre, { x: 3, y: 4 }), 0);
  assertClose(arc.sweepRad, -2.5);
});

test("a line and a bend or corner that is within the tolerance of it become one, however they differ", () => {
  const turn = fc.double({ min: 0.001, max: 1.5, noNaN: true });
  const length = fc.double({ min: 0.01, max: 100, noNaN: true });
  holds(
    fc.property(length, turn, fc.boolean(), (lengthMm, turnRad, isRound) => {
      // Either ends 0.004 mm beside the line's course.
      const radiusMm = 0.004 / (1 - Math.cos(turnRad));
      const origin = { x: 0, y: 0 };
      const after = isRound
        ? arcAbout({ x: 0, y: radiusMm }, radiusMm, -Math.PI / 2, turnRad)
        : line(origin, { x: 0.004 / Math.tan(turnRad), y: 0.004 });
      const segments = [line({ x: -lengthMm, y: 0 }, origin), after];
      assert.is(simplified({ segments, closed: false }, 0.01).segments.length, 1);
    }),
  );
});

test("a hexagon stays a hexagon although its corners lie on a circle", () => {
  const corners = Array.from({ length: 6 }, (_, i) => ({
    x: Math.cos((i * Math.PI) / 3),
    y: Math.sin((i * Math.PI) / 3),
  }));
  assert.equal(fitArcs(corners, true, 0.01), polyline(corners, true));
});

test("points along a line become one line, but a way back is kept", () => {
  const along = (...xs: number[]) => xs.map((x) => ({ x, y: 2 * x }));
  assert.is(fitArcs(along(0, 1, 2, 5, 9), false, 0.01).segments.length, 1);
  assertClose(Math.max(...fitArcs(along(0, 5, 9, 7), false, 0.01).segments.map(({ to }) => to.x)), 9);
});

test("the fit and the polyline stay within the tolerance of each other, with far fewer segments", () => {
  holds(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 2, max: 50 }), (height, microns) => {
      const points = Array.from({ length: 600 }, (_, i) => ({
        x: i / 20,
        y: (height / 10) * Math.abs(Math.sin(i / 70)),
      }));
      const [fitted, source] = [fitArcs(points, false, microns / 1000), polyline(points, false)];
      assert.ok(Math.max(furthest(fitted, source), furthest(source, fitted)) <= microns / 1000 + 1e-9);
      assert.ok(fitted.segments.length < 60);
    }),
    25,
  );
});

test.run();
