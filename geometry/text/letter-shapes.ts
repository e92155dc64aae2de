import type { Contour } from "../basic/contour.ts";
import { fittedSegments } from "../basic/curves/fitting.ts";
import { between, distance, type Point } from "../basic/point.ts";
import {
  chain,
  mirrors,
  rotation,
  scaling,
  type Transform,
  transformContour,
  transformPoint,
} from "../basic/transform.ts";
import type { Font, GlyphPath } from "./font.ts";
import type { PlacedLetter } from "./layout.ts";

function bezierPoint(controls: readonly Point[], share: number): Point {
  let points = controls;
  while (points.length > 1) points = points.slice(1).map((point, i) => between(points[i]!, point, share));
  return points[0]!;
}

function contourOf({ start, curves }: GlyphPath, transform: Transform, toleranceMm: number): Contour[] {
  if (curves.length === 0) return [];
  const pieces = curves.map((curve, i) =>
    [curves[i - 1]?.at(-1) ?? start, ...curve].map((point) => transformPoint(point, transform)),
  );
  const at = (parameter: number): Point => {
    const index = Math.min(Math.floor(parameter), pieces.length - 1);
    return bezierPoint(pieces[index]!, parameter - index);
  };
  const segments = fittedSegments({ at, breaks: [...pieces.keys(), pieces.length] }, toleranceMm);
  if (!segments[0]) return [];
  return [{ segments, closed: distance(segments[0].from, segments.at(-1)!.to) === 0 }];
}

/** Splits a transform into the part that changes a shape (size, stretch, slant) and a rigid move after it. */
function parted(transform: Transform): { shape: Transform; move: Transform } {
  const [a, b, c, d, e, f] = transform;
  const angleRad = Math.atan2(b, a);
  const flip = scaling(1, mirrors(transform) ? -1 : 1);
  return {
    shape: chain([a, b, c, d, 0, 0], rotation(-angleRad), flip),
    move: chain(flip, rotation(angleRad), [1, 0, 0, 1, e, f]),
  };
}

/** The lines and arcs of letters on the work. Arcs are fitted once for each letter in each size. */
export function letterContours(letters: readonly PlacedLetter[], font: Font, toleranceMm: number): Contour[] {
  const fitted = new Map<string, Contour[]>();
  return letters.flatMap(({ letter, transform }) => {
    const { shape, move } = parted(transform);
    const key = letter + shape.map((value) => Math.round(value * 1e6)).join();
    const contours =
      fitted.get(key) ?? font.glyph(letter)!.paths.flatMap((path) => contourOf(path, shape, toleranceMm));
    fitted.set(key, contours);
    return contours.map((contour) => transformContour(contour, move));
  });
}
