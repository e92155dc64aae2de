import {
  type Contour,
  contourBounds,
  endOf,
  outlineOfBounds,
  regionOf,
  startOf,
  turning,
} from "../../basic/contour.ts";
import type { Point } from "../../basic/point.ts";
import { line, pointAlong, reversedSegment, type Segment } from "../../basic/segment.ts";
import { intersection } from "../../regions/booleans.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { byQuadrant, extend, higher, highest, level, outlineOf, skylineOf, spanOf } from "./skyline.ts";

/** The part of a drawn loop that lies above the axis. A drawing may therefore show the whole section or half of it. */
export function upperHalves(loop: Contour, toleranceMm: number): Contour[] {
  const bounds = contourBounds(loop);
  if (bounds.minY > -toleranceMm) return [loop];
  if (bounds.maxY < toleranceMm) return [];
  const above = outlineOfBounds({ minX: bounds.minX - 1, maxX: bounds.maxX + 1, minY: 0, maxY: bounds.maxY + 1 });
  return intersection([regionOf(loop)], [regionOf(above)], toleranceMm).map(({ outer }) => outer);
}

/** The top of a loop, from the highest point of its right end to that of its left. */
export function topSide(loop: Contour, toleranceMm: number): Segment[] {
  const segments = turning(loop, "ccw").segments.flatMap(byQuadrant);
  const { minX, maxX } = contourBounds(loop);
  const highestAt = (x: number): number => {
    const height = (point: Point): number => (Math.abs(point.x - x) <= toleranceMm ? point.y : -Infinity);
    return segments.reduce((best, { from }, i) => (height(from) > height(segments[best]!.from) ? i : best), 0);
  };
  const [first, last] = [highestAt(maxX), highestAt(minX)];
  return first <= last ? segments.slice(first, last) : segments.slice(first).concat(segments.slice(0, last));
}

export function rightToLeft(segments: readonly Segment[]): readonly Segment[] {
  return segments[0]!.from.x >= segments.at(-1)!.to.x ? segments : segments.map(reversedSegment).reverse();
}

/** A half section is often left open along its centre line. */
export function closedOnAxis(contour: Contour, toleranceMm: number): Contour {
  const [start, end] = [startOf(contour), endOf(contour)];
  const endsOnAxis = Math.max(Math.abs(start.y), Math.abs(end.y)) <= toleranceMm;
  if (contour.closed || !endsOnAxis || Math.abs(start.x - end.x) <= toleranceMm) return contour;
  return { segments: [...contour.segments, line(end, start)], closed: true };
}

/**
 * Finds the half section in a side view, whose edges are drawn as lines across the axis. Returns undefined unless every
 * other line above the axis belongs to one unbroken outer profile or to one bore.
 */
export function silhouette(contours: readonly Contour[], toleranceMm: number): Contour | undefined {
  const pieces = contours
    .flatMap(({ segments }) => segments)
    .flatMap(byQuadrant)
    .filter(({ from, to }) => Math.max(from.y, to.y) > toleranceMm);
  const along = pieces.filter(({ from, to }) => Math.abs(to.x - from.x) > toleranceMm / 10);
  if (along.length === 0 || along.some(({ from, to }) => Math.min(from.y, to.y) < -toleranceMm)) return undefined;
  const off = (segments: readonly Segment[], surface: readonly Segment[]): Segment[] => {
    const index = new SegmentIndex(surface);
    const isOff = (at: Point): boolean => index.distanceTo(at, 2 * toleranceMm) > toleranceMm;
    return segments.filter((segment) => [0.1, 0.5, 0.9].some((share) => isOff(pointAlong(segment, share))));
  };

  const top = skylineOf(along);
  const outside = outlineOf(top);
  const beneath = off(along, outside);
  const bore = outlineOf(higher(level(spanOf(top), 0), skylineOf(beneath)));
  const isBroken = top.some(({ from }, i) => i > 0 && from.x - top[i - 1]!.to.x > toleranceMm);
  const standsOut = ({ x, y }: Point): boolean =>
    y > highest(top, { left: x - toleranceMm, right: x + toleranceMm }) + toleranceMm;
  const hasStray = pieces.some(({ kind, from, to }) => kind === "line" && standsOut(from.y > to.y ? from : to));
  if (isBroken || hasStray || off(beneath, bore).length > 0) return undefined;

  const segments: Segment[] = [];
  for (const segment of outside.concat(bore.map(reversedSegment).reverse())) extend(segments, segment);
  extend(segments, line(segments.at(-1)!.to, segments[0]!.from));
  return { segments, closed: true };
}
