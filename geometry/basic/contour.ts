import { NOISE_RAD } from "../tolerance.ts";
import { type Bounds, joinBounds } from "./bounds.ts";
import { distance, type Point, TAU } from "./point.ts";
import {
  appendChords,
  arcAbout,
  line,
  pointAlong,
  reversedSegment,
  type Segment,
  segmentBounds,
  segmentLength,
} from "./segment.ts";

/** One or more segments, each starting where the last ended. A closed contour ends where it starts. */
export interface Contour {
  readonly segments: readonly Segment[];
  readonly closed: boolean;
}

/** An area, which lies to the left of its edges: the outer contour runs counter-clockwise, the holes clockwise. */
export interface Region {
  readonly outer: Contour;
  readonly holes: readonly Contour[];
}

/** Largest error from the drawing to the G-code, including all rounding, unless a job sets another. */
export const DEFAULT_TOLERANCE_MM = 0.01;

/** What each stage may use of the tolerance. The shares add up to less than the whole. */
export const TOLERANCE_SHARE = { drawing: 0.2, toolpath: 0.4, posting: 0.35 } as const;

/** Repeated points are dropped. */
export function polyline(points: readonly Point[], closed: boolean): Contour {
  const segments: Segment[] = [];
  let from = points[0]!;
  for (const to of closed ? [...points.slice(1), from] : points.slice(1)) {
    if (distance(from, to) === 0) continue;
    segments.push(line(from, to));
    from = to;
  }
  return { segments, closed };
}

export function circle(centre: Point, radiusMm: number): Contour {
  return { segments: [arcAbout(centre, radiusMm, 0, TAU)], closed: true };
}

export function outlineOfBounds({ minX, minY, maxX, maxY }: Bounds): Contour {
  const corners = [
    { x: minX, y: minY },
    { x: maxX, y: minY },
    { x: maxX, y: maxY },
    { x: minX, y: maxY },
  ];
  return polyline(corners, true);
}

export const startOf = (contour: Contour): Point => contour.segments[0]!.from;
export const endOf = (contour: Contour): Point => contour.segments.at(-1)!.to;

export function reversed(contour: Contour): Contour {
  return { segments: contour.segments.map(reversedSegment).reverse(), closed: contour.closed };
}

export function contourLength(contour: Contour): number {
  return contour.segments.reduce((sum, segment) => sum + segmentLength(segment), 0);
}

/** Positive for a counter-clockwise loop. */
export function signedArea(contour: Contour): number {
  // Measured from the loop's own start, so that a loop far from the origin keeps its digits.
  const { x, y } = startOf(contour);
  let twice = 0;
  for (const segment of contour.segments) {
    const { from, to } = segment;
    twice += (from.x - x) * (to.y - y) - (from.y - y) * (to.x - x);
    if (segment.kind === "arc")
      twice += segment.radiusMm * segment.radiusMm * (segment.sweepRad - Math.sin(segment.sweepRad));
  }
  return twice / 2;
}

export function turning(contour: Contour, direction: "cw" | "ccw"): Contour {
  return signedArea(contour) > 0 === (direction === "ccw") ? contour : reversed(contour);
}

/** Turns the loops the way that a Region needs. */
export function regionOf(outer: Contour, holes: readonly Contour[] = []): Region {
  return { outer: turning(outer, "ccw"), holes: holes.map((hole) => turning(hole, "cw")) };
}

export function loopsOf(regions: readonly Region[]): Contour[] {
  return regions.flatMap((region) => [region.outer, ...region.holes]);
}

export function regionArea(region: Region): number {
  return loopsOf([region]).reduce((sum, loop) => sum + signedArea(loop), 0);
}

export function totalArea(regions: readonly Region[]): number {
  return regions.reduce((sum, region) => sum + regionArea(region), 0);
}

/** Every stage asks for them again. The key is the segments, which are never changed. */
const knownBounds = new WeakMap<Contour["segments"], Bounds>();

export function contourBounds({ segments }: Contour): Readonly<Bounds> {
  let bounds = knownBounds.get(segments);
  if (!bounds) {
    bounds = joinBounds(segments.map(segmentBounds));
    knownBounds.set(segments, bounds);
  }
  return bounds;
}

/** The corners of chords within `toleranceMm`. A closed contour's start is not repeated at its end. */
export function flattened(contour: Contour, toleranceMm: number): Point[] {
  const points = [startOf(contour)];
  for (const segment of contour.segments) appendChords(points, segment, toleranceMm);
  if (contour.closed) points.pop();
  return points;
}

/** Exact for arcs too. A point on the edge may fall either way. */
export function encloses(loop: Contour, point: Point): boolean {
  let inside = false;
  for (const segment of loop.segments) {
    const { from, to } = segment;
    const side = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    // A point on a chord counts as lying just to its +X side (above it, if it is level), in both tests alike.
    const isLeft = side === 0 ? (from.y === to.y ? to.x > from.x : to.y < from.y) : side > 0;
    if (from.y > point.y !== to.y > point.y && isLeft === to.y > from.y) inside = !inside;
    if (segment.kind === "arc" && distance(point, segment.centre) < segment.radiusMm) {
      const isWhole = Math.abs(segment.sweepRad) > TAU - NOISE_RAD;
      if (isWhole || isLeft === segment.sweepRad < 0) inside = !inside;
    }
  }
  return inside;
}

export function regionContains(region: Region, point: Point): boolean {
  return encloses(region.outer, point) && !region.holes.some((hole) => encloses(hole, point));
}

/** The circle that a closed contour of arcs follows within `toleranceMm`, if it follows one. */
export function asCircle(contour: Contour, toleranceMm: number): { centre: Point; radiusMm: number } | undefined {
  const first = contour.segments[0];
  if (!contour.closed || !first) return undefined;
  const { minX, minY, maxX, maxY } = contourBounds(contour);
  const isOneArc = first.kind === "arc" && contour.segments.length === 1;
  const centre = isOneArc ? first.centre : { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
  const radiusMm = isOneArc ? first.radiusMm : (maxX - minX + maxY - minY) / 4;
  const follows = (segment: Segment): boolean =>
    [0, 0.25, 0.5, 0.75].every((at) => Math.abs(distance(pointAlong(segment, at), centre) - radiusMm) <= toleranceMm);
  return contour.segments.every(follows) ? { centre, radiusMm } : undefined;
}
