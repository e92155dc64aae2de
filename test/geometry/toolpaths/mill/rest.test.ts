import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Region, regionOf } from "../../../../geometry/basic/contour.ts";
import { add, polar } from "../../../../geometry/basic/point.ts";
import { distanceToSegment, pointAlong } from "../../../../geometry/basic/segment.ts";
import { offsetRegions } from "../../../../geometry/regions/offset.ts";
import { RegionIndex } from "../../../../geometry/search/segment-index.ts";
import { planPocket } from "../../../../geometry/toolpaths/mill/pocket.ts";
import { holds } from "../../../support/assertions.ts";
import { assertNoGouge, MILLING, retractsOf, stepsOf } from "../../../support/milling.ts";
import { box } from "../../../support/shapes.ts";

const [SMALL_MM, LARGE_MM] = [2, 7];
const REST = { ...MILLING, toolRadiusMm: SMALL_MM, bottomZ: -6, previousToolRadiusMm: LARGE_MM };

const restOf = (pocket: Region) =>
  planPocket([pocket], { ...REST, stepoverMm: 1.6, entry: "helix", strategy: "offset", zigzagAngleRad: 0 }).toolpath!;

test("each corner is cut from top to bottom, so four corners take four retracts at any depth", () => {
  const toolpath = restOf(regionOf(box(0, 0, 120, 70)));
  assert.is(retractsOf(toolpath), 4);
  const plunges = stepsOf(toolpath).filter(({ move }) => move.kind === "line" && move.role === "plunge");
  assert.equal(
    plunges.map(({ to }) => to.z),
    [-2, -4, -6, -2, -4, -6, -2, -4, -6, -2, -4, -6],
  );
});

test("no link meets stock that the large tool left and the small one has yet to cut", () => {
  const gap = fc.integer({ min: 5, max: 16 });
  const size = fc.integer({ min: 2, max: 14 });
  holds(
    fc.property(gap, gap, size, size, (left, below, width, height) => {
      const pocket = regionOf(box(0, 0, 60, 50), [box(left, below, left + width, below + height)]);
      const roughed = new RegionIndex(offsetRegions(offsetRegions([pocket], -LARGE_MM, 0.01), LARGE_MM + 0.02, 0.01));
      const toolpath = restOf(pocket);
      const steps = stepsOf(toolpath);
      const inside = new RegionIndex([pocket]);
      assertNoGouge(toolpath, inside.edges, (point) => inside.contains(point), REST);
      for (const [i, { move, segment, from, to }] of steps.entries()) {
        if (move.kind === "rapid" || move.role !== "link") continue;
        const earlier = steps.slice(0, i).filter((step) => step.to.z <= Math.min(from.z, to.z) + 0.21);
        for (let k = 0; k < 40; k++) {
          const at = add(pointAlong(segment, (k % 5) / 4), polar({ x: 0, y: 0 }, SMALL_MM - 0.05, (k * Math.PI) / 4));
          assert.ok(roughed.contains(at) || earlier.some((step) => distanceToSegment(step.segment, at) < SMALL_MM));
        }
      }
    }),
    25,
  );
});

test.run();
