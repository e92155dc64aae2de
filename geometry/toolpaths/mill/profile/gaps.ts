import { grownBounds } from "../../../basic/bounds.ts";
import type { Contour } from "../../../basic/contour.ts";
import { segmentBounds } from "../../../basic/segment.ts";
import { areSurelyApart, gapBetween } from "../../../search/intersect.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";

/**
 * The least distance from the walls of a part to those of another part, or to an obstacle. It is `withinMm` if nothing
 * is nearer than that.
 */
export function leastGapMm(
  parts: readonly (readonly Contour[])[],
  obstacles: readonly Contour[],
  withinMm: number,
): number {
  if (parts.length < 2 && obstacles.length === 0) return withinMm;
  const groups = [...parts, obstacles];
  const owners = groups.flatMap((loops, group) => loops.flatMap(({ segments }) => segments.map(() => group)));
  const walls = SegmentIndex.ofContours(groups.flat());
  let leastMm = withinMm;
  for (const [i, wall] of walls.segments.entries()) {
    for (const k of walls.overlapping(grownBounds(segmentBounds(wall), leastMm))) {
      const other = walls.segments[k]!;
      if (owners[k]! <= owners[i]! || areSurelyApart(wall, other, leastMm)) continue;
      leastMm = Math.min(leastMm, gapBetween(wall, other).distanceMm);
    }
  }
  return leastMm;
}
