// `toolpost/geometry`: offsets and booleans that keep true arcs. It imports nothing of Toolpost but its geometry.

import { type Contour, circle, DEFAULT_TOLERANCE_MM, type Region, regionOf } from "../../geometry/basic/contour.ts";
import { distance, type Point } from "../../geometry/basic/point.ts";
import { bulgedSegment, type Segment } from "../../geometry/basic/segment.ts";
import * as booleans from "../../geometry/regions/booleans.ts";
import { offsetRegions, sweptRegions } from "../../geometry/regions/offset.ts";
import { FINEST_STEP_MM, FITTED_MM } from "../../geometry/tolerance.ts";
import { LIMITS } from "../../input/limits.ts";

export type { Contour, Point, Region, Segment };

/** With a `bulge`, as in DXF, an arc leads to the next corner: 1 is a half circle counter-clockwise. */
type Corner = Point & { readonly bulge?: number };
type Circle = { readonly centre: Point; readonly radiusMm: number };
type OneShape = Region | Contour | Circle | readonly Corner[];

/** In millimetres: a region, a contour, a circle, the corners of a polygon, or a list of these, taken together. */
export type Shapes = OneShape | readonly OneShape[];

/** The last argument of each function. */
export interface GeometryOptions {
  /** Decides near misses: slivers thinner than half of it are dropped. It is 0.01 by default. */
  toleranceMm?: number;
}

const isNumber = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= LIMITS.coordinateMm.most;
const isPoint = (point: Partial<Point> | undefined): boolean => isNumber(point?.x) && isNumber(point?.y);
const isCornerList = (shapes: unknown): shapes is readonly Corner[] =>
  Array.isArray(shapes) && shapes[0]?.x !== undefined;

function need(isSo: unknown, message: string): asserts isSo {
  if (!isSo) throw new RangeError(message);
}

function isSegment(segment: Segment | undefined): boolean {
  if (!segment || !isPoint(segment.from) || !isPoint(segment.to)) return false;
  if (segment.kind !== "arc") return segment.kind === "line";
  return Number.isFinite(segment.centre?.x + segment.centre?.y + segment.sweepRad) && segment.radiusMm > 0;
}

function endsOnItsCircle(segment: Segment): boolean {
  if (segment.kind === "line") return true;
  const offMm = (end: Point): number => Math.abs(distance(end, segment.centre) - segment.radiusMm);
  return Math.max(offMm(segment.from), offMm(segment.to)) <= DEFAULT_TOLERANCE_MM;
}

function checked(contour: Contour): Contour {
  const segments = contour?.segments;
  need(
    Array.isArray(segments) && segments.length > 0 && segments.every(isSegment),
    "this is not a shape; give a region, a contour of lines and arcs, { centre, radiusMm }, or a list of { x, y }.",
  );
  need(segments.every(endsOnItsCircle), "an arc's ends are not at radiusMm from its centre; correct one of them.");
  const isJoined = ({ to }: Segment, i: number): boolean => {
    const next = segments[i + 1] ?? (contour.closed ? segments[0] : undefined);
    return !next || distance(to, next.from) <= FITTED_MM;
  };
  need(segments.every(isJoined), "a contour has a gap; start each segment where the last one ends.");
  // A copy, since the kernel remembers the bounds of a list of segments, and the caller may change its own.
  return { segments: [...segments], closed: contour.closed };
}

function closed(contour: Contour): Contour {
  const loop = checked(contour);
  need(loop.closed, "an open contour has no inside; close it, or offset it by more than 0.");
  return loop;
}

function polygon(corners: readonly Corner[]): Contour {
  const isCorner = (corner: Corner): boolean => isPoint(corner) && isNumber(corner.bulge ?? 0);
  need(corners.every(isCorner), "a corner is not { x, y }; give both as numbers of millimetres.");
  const segments = corners.flatMap(({ x, y, bulge = 0 }, i) => {
    const next = corners[(i + 1) % corners.length]!;
    return x === next.x && y === next.y ? [] : bulgedSegment({ x, y }, { x: next.x, y: next.y }, bulge);
  });
  return { segments, closed: true };
}

function regionsOf(shape: OneShape, toleranceMm: number): Region[] {
  need(typeof shape === "object" && shape !== null, `${String(shape)} is not a shape; give a region or a contour.`);
  if (isCornerList(shape)) return booleans.nonzeroFill([closed(polygon(shape))], toleranceMm);
  if ("outer" in shape) return [regionOf(closed(shape.outer), (shape.holes ?? []).map(closed))];
  if (!("radiusMm" in shape)) return booleans.nonzeroFill([closed(shape)], toleranceMm);
  const isCircle = isPoint(shape.centre) && isNumber(shape.radiusMm) && shape.radiusMm > 0;
  need(isCircle, "this is not a circle; give a centre as { x, y }, and a radiusMm above 0.");
  return [regionOf(circle(shape.centre, shape.radiusMm))];
}

const listOf = (shapes: Shapes): readonly OneShape[] =>
  Array.isArray(shapes) && !isCornerList(shapes) ? shapes : [shapes as OneShape];

function merged(shapes: Shapes, toleranceMm: number): Region[] {
  const regions = listOf(shapes).flatMap((shape) => regionsOf(shape, toleranceMm));
  return booleans.union(regions, toleranceMm);
}

function toleranceOf(options: GeometryOptions | undefined): number {
  const isOptions = options === undefined || (typeof options === "object" && !Array.isArray(options));
  const isStray = !isOptions || Object.keys(options ?? {}).some((key) => key !== "toleranceMm");
  need(!isStray, "the last argument takes only toleranceMm; give several shapes as one list.");
  const toleranceMm = options?.toleranceMm ?? DEFAULT_TOLERANCE_MM;
  need(
    toleranceMm >= FINEST_STEP_MM && toleranceMm <= 1,
    `toleranceMm is ${toleranceMm}; give ${FINEST_STEP_MM} to 1.`,
  );
  return toleranceMm;
}

/**
 * Grows shapes, or shrinks them by a negative distance, with round corners. An open contour grows into all that lies
 * within the distance of it.
 */
export function offset(shapes: Shapes, distanceMm: number, options?: GeometryOptions): Region[] {
  const toleranceMm = toleranceOf(options);
  need(isNumber(distanceMm), `the distance is ${String(distanceMm)}; give a number of millimetres.`);
  const isSwept = (shape: OneShape): shape is Contour => distanceMm > 0 && (shape as Contour)?.closed === false;
  const areas = listOf(shapes).filter((shape) => !isSwept(shape));
  const lines = listOf(shapes).filter(isSwept).map(checked);
  const grown = offsetRegions(merged(areas, toleranceMm), distanceMm, toleranceMm);
  if (lines.length === 0) return grown;
  return booleans.union(grown.concat(sweptRegions(lines, distanceMm, toleranceMm)), toleranceMm);
}

/** All that any of the shapes covers. */
export function union(shapes: Shapes, options?: GeometryOptions): Region[] {
  return merged(shapes, toleranceOf(options));
}

/** What is left of `from` when `taken` is cut out of it. */
export function difference(from: Shapes, taken: Shapes, options?: GeometryOptions): Region[] {
  const toleranceMm = toleranceOf(options);
  return booleans.difference(merged(from, toleranceMm), merged(taken, toleranceMm), toleranceMm);
}

/** What both `a` and `b` cover. */
export function intersection(a: Shapes, b: Shapes, options?: GeometryOptions): Region[] {
  const toleranceMm = toleranceOf(options);
  return booleans.intersection(merged(a, toleranceMm), merged(b, toleranceMm), toleranceMm);
}
