import { type Bounds, grownBounds } from "../../basic/bounds.ts";
import { type Contour, contourBounds } from "../../basic/contour.ts";
import { distance, type Point } from "../../basic/point.ts";
import {
  distanceToSegment,
  nearestFraction,
  partOfSegment,
  pointAlong,
  reversedSegment,
  type Segment,
  segmentBounds,
  segmentLength,
} from "../../basic/segment.ts";
import { type BoxSearch, boxAround, indexBoxes } from "../../search/box-index.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { clusters, type GraphEdge, lengthOf, SAME_POINT_MM, type Trail } from "./graph.ts";

/** Curves this near along their whole length are one curve drawn twice. */
export const SAME_CURVE_MM = 0.01;

const SAMPLES = [0.5, 0, 1, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875];

/**
 * Among thousands of long crossing lines every box overlaps most others. The search then gives up, and an overlap
 * is reported as an open or branching line instead of being repaired.
 */
function boundedSearch(boxes: readonly Bounds[]): BoxSearch {
  const search = indexBoxes(boxes);
  let allowance = 1_000_000 + 50 * boxes.length;
  return (area) => {
    const found = allowance > 0 ? search(area) : [];
    allowance -= found.length;
    return found;
  };
}

function isAlong(segments: readonly Segment[], isNear: (point: Point) => boolean): boolean {
  return segments.every((segment) => SAMPLES.every((fraction) => isNear(pointAlong(segment, fraction))));
}

/** Whether all of `segments` lies on what `index` holds. */
export function liesOn(segments: readonly Segment[], index: SegmentIndex, sameMm: number): boolean {
  return isAlong(segments, (point) => index.distanceTo(point, sameMm) < sameMm);
}

/**
 * Two loops may be one loop drawn twice if their distance is within both limits. `share` is a share of the narrower
 * side.
 */
export const WIDEST_DOUBLE = { mm: 0.2, share: 0.02 } as const;

/** The indices of the loops that follow an earlier one within `withinMm`, however each is divided into segments. */
export function repeatedLoops(loops: readonly Contour[], withinMm: number): Set<number> {
  const boxes = loops.map(contourBounds);
  const corners = boxes.map(({ minX, minY }) => ({ x: minX, y: minY }));
  const repeated = new Set<number>();
  if (clusters(corners, WIDEST_DOUBLE.mm).every((first, i) => first === i)) return repeated;
  const search = indexBoxes(corners.map((corner) => boxAround(corner)));
  boxes.forEach(({ minX, minY, maxX, maxY }, i) => {
    if (repeated.has(i)) return;
    const narrowMm = WIDEST_DOUBLE.share * Math.min(maxX - minX, maxY - minY);
    const sameMm = Math.max(SAME_CURVE_MM, Math.min(withinMm, WIDEST_DOUBLE.mm, narrowMm));
    const follows = (a: Contour, b: Contour): boolean => liesOn(a.segments, new SegmentIndex(b.segments), sameMm);
    for (const j of search(boxAround({ x: minX, y: minY }, sameMm))) {
      if (j <= i || Math.abs(boxes[j]!.maxX - maxX) > sameMm || Math.abs(boxes[j]!.maxY - maxY) > sameMm) continue;
      if (follows(loops[j]!, loops[i]!) && follows(loops[i]!, loops[j]!)) repeated.add(j);
    }
  });
  return repeated;
}

/** The trails that lie wholly on longer ones. */
export function coveredTrails(trails: readonly Trail[], sameMm: number): Set<Trail> {
  const lengths = new Map(trails.map((trail) => [trail, lengthOf(trail.strokes)]));
  const longestFirst = trails.toSorted((a, b) => lengths.get(b)! - lengths.get(a)!);
  const ranks = longestFirst.flatMap(({ strokes }, rank) => strokes.map(() => rank));
  const segmentsOf = ({ strokes }: Trail): Segment[] => strokes.map(({ segment }) => segment);
  const segments = longestFirst.flatMap(segmentsOf);
  const search = boundedSearch(segments.map(segmentBounds));
  const isCovered = (trail: Trail, rank: number): boolean =>
    lengths.get(trail)! > 3 * sameMm &&
    isAlong(segmentsOf(trail), (point) =>
      search(boxAround(point, sameMm)).some((i) => ranks[i]! < rank && distanceToSegment(segments[i]!, point) < sameMm),
    );
  return new Set(longestFirst.filter(isCovered));
}

/**
 * Splits strokes where another ends on them after running along them, so that the shared stretch becomes a stroke
 * that is drawn twice.
 */
export function splitAtOverlaps(trails: readonly Trail[], sameMm: number): GraphEdge[] {
  const leaving = trails.flatMap(({ strokes }) => [strokes[0]!.segment, reversedSegment(strokes.at(-1)!.segment)]);
  const search = boundedSearch(leaving.map(({ from }) => boxAround(from)));
  const split = (stroke: GraphEdge): GraphEdge[] => {
    const { segment } = stroke;
    const isOn = (point: Point): boolean => distanceToSegment(segment, point) <= sameMm;
    const ends = search(grownBounds(segmentBounds(segment), sameMm)).filter((i) => isOn(leaving[i]!.from));
    const fractions = ends.flatMap((i) => {
      const other = leaving[i]!;
      const roomMm = Math.min(distance(other.from, segment.from), distance(other.from, segment.to));
      if (roomMm <= 2 * SAME_POINT_MM) return [];
      const stretch = Math.min(1, Math.min(roomMm, 50 * sameMm) / segmentLength(other));
      return isOn(pointAlong(other, stretch)) ? nearestFraction(segment, other.from) : [];
    });
    const cuts = [0, ...fractions.sort((a, b) => a - b), 1];
    return cuts.slice(1).map((to, i) => ({ ...stroke, segment: partOfSegment(segment, cuts[i]!, to) }));
  };
  return trails.flatMap(({ strokes }) => strokes.flatMap(split));
}
