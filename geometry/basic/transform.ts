import { type Contour, type Region, regionOf } from "./contour.ts";
import type { Point } from "./point.ts";
import { line, type Segment } from "./segment.ts";

/** x' = a x + c y + e, y' = b x + d y + f */
export type Transform = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];

export const isIdentity = (transform: Transform): boolean => transform.every((value, i) => value === IDENTITY[i]);

export const translation = (by: Point): Transform => [1, 0, 0, 1, by.x, by.y];
export const scaling = (alongX: number, alongY = alongX): Transform => [alongX, 0, 0, alongY, 0, 0];

export function rotation(angleRad: number): Transform {
  const cos = Math.cos(angleRad);
  const sin = Math.sin(angleRad);
  return [cos, sin, -sin, cos, 0, 0];
}

/** Applies the transforms in the order given. */
export function chain(...transforms: Transform[]): Transform {
  return transforms.reduce(
    ([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
      g * a + i * b,
      h * a + j * b,
      g * c + i * d,
      h * c + j * d,
      g * e + i * f + k,
      h * e + j * f + l,
    ],
    IDENTITY,
  );
}

/** The same transform with `pivot` for its origin. */
export function about(pivot: Point, transform: Transform): Transform {
  return chain(translation({ x: -pivot.x, y: -pivot.y }), transform, translation(pivot));
}

const determinantOf = ({ 0: a, 1: b, 2: c, 3: d }: Transform): number => a * d - b * c;

export const mirrors = (transform: Transform): boolean => determinantOf(transform) < 0;
export const scaleOf = (transform: Transform): number => Math.sqrt(Math.abs(determinantOf(transform)));

/** By index, since taking a list apart in order goes through an iterator, and this runs for every point. */
export function transformPoint({ x, y }: Point, { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f }: Transform): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** For transforms that keep circles round: no shear, and one scale for both axes. */
export function transformSegment(segment: Segment, transform: Transform): Segment {
  const from = transformPoint(segment.from, transform);
  const to = transformPoint(segment.to, transform);
  if (segment.kind === "line") return line(from, to);
  const centre = transformPoint(segment.centre, transform);
  const sweepRad = mirrors(transform) ? -segment.sweepRad : segment.sweepRad;
  return { kind: "arc", from, to, centre, radiusMm: segment.radiusMm * scaleOf(transform), sweepRad };
}

export function transformContour(contour: Contour, transform: Transform): Contour {
  if (isIdentity(transform)) return contour;
  return { segments: contour.segments.map((segment) => transformSegment(segment, transform)), closed: contour.closed };
}

export function transformRegion(region: Region, transform: Transform): Region {
  const holes = region.holes.map((hole) => transformContour(hole, transform));
  return regionOf(transformContour(region.outer, transform), holes);
}
