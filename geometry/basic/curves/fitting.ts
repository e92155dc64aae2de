import { fitArcs } from "../../regions/fit-arcs.ts";
import { NOISE, NOISE_MM, SAME_MM } from "../../tolerance.ts";
import type { Contour } from "../contour.ts";
import { add, bearingRad, distance, magnitude, type Point, scaled, TAU } from "../point.ts";
import { type Arc, arcAbout, distanceToSegment, line, type Segment } from "../segment.ts";
import { isIdentity, mirrors, type Transform, transformPoint, transformSegment } from "../transform.ts";
import type { Parametric } from "./spline.ts";

/** Of a curve's tolerance, the part for the chords that stand in for it while arcs are fitted. */
const CHORD_SHARE = 0.2;
const MOST_HALVINGS = 16;

/** Corners of chords that keep within `toleranceMm` of the curve. */
function chordPoints({ at, breaks }: Parametric, toleranceMm: number): Point[] {
  const points = [at(breaks[0]!)];
  const halve = (from: number, to: number, middle: Point, end: Point, depth: number): void => {
    const chord = line(points.at(-1)!, end);
    const [early, late] = [at(0.75 * from + 0.25 * to), at(0.25 * from + 0.75 * to)];
    if (depth < MOST_HALVINGS && [middle, early, late].some((point) => distanceToSegment(chord, point) > toleranceMm)) {
      halve(from, (from + to) / 2, early, middle, depth + 1);
      halve((from + to) / 2, to, late, end, depth + 1);
    } else if (distance(chord.from, end) > NOISE_MM) points.push(end);
  };
  for (let i = 1; i < breaks.length; i++) {
    const [from, to] = [breaks[i - 1]!, breaks[i]!];
    halve(from, to, at((from + to) / 2), at(to), 0);
  }
  return points;
}

/** Lines and arcs within `toleranceMm` of the curve; none if it has no length. */
export function fittedSegments(curve: Parametric, toleranceMm: number): Contour["segments"] {
  const points = chordPoints(curve, CHORD_SHARE * toleranceMm);
  if (points.length < 2) return [];
  const closed = points.length > 3 && distance(points[0]!, points.at(-1)!) < SAME_MM;
  if (closed) points.pop();
  return fitArcs(points, closed, (1 - CHORD_SHARE) * toleranceMm).segments;
}

function keepsCirclesRound([a, b, c, d]: Transform): boolean {
  const slack = NOISE * (Math.abs(a) + Math.abs(b));
  return Math.abs(a - d) + Math.abs(b + c) <= slack || Math.abs(a + d) + Math.abs(b - c) <= slack;
}

/** The curve `centre + major cos t + minor sin t`. The two axes need not be square to each other. */
export function ellipseSegments(
  centre: Point,
  major: Point,
  minor: Point,
  startRad: number,
  sweepRad: number,
  toleranceMm: number,
): Contour["segments"] {
  const axes: Transform = [major.x, major.y, minor.x, minor.y, centre.x, centre.y];
  if (keepsCirclesRound(axes)) {
    const sign = mirrors(axes) ? -1 : 1;
    return [arcAbout(centre, magnitude(major), Math.atan2(major.y, major.x) + sign * startRad, sign * sweepRad)];
  }
  const count = Math.ceil((8 * Math.abs(sweepRad)) / TAU);
  const breaks = Array.from({ length: count + 1 }, (_, i) => startRad + (sweepRad * i) / (count || 1));
  const at = (t: number): Point => add(centre, add(scaled(major, Math.cos(t)), scaled(minor, Math.sin(t))));
  return fittedSegments({ at, breaks }, toleranceMm);
}

function stretchedArc(arc: Arc, transform: Transform, toleranceMm: number): Contour["segments"] {
  const [a, b, c, d] = transform;
  const [major, minor] = [scaled({ x: a, y: b }, arc.radiusMm), scaled({ x: c, y: d }, arc.radiusMm)];
  const centre = transformPoint(arc.centre, transform);
  return ellipseSegments(centre, major, minor, bearingRad(arc.centre, arc.from), arc.sweepRad, toleranceMm);
}

/** Under any transform. Arcs stay exact unless it stretches them into ellipses. */
export function placedSegments(segments: Segment[], transform: Transform, toleranceMm: number): Segment[] {
  if (isIdentity(transform)) return segments;
  if (keepsCirclesRound(transform)) return segments.map((segment) => transformSegment(segment, transform));
  return segments.flatMap((segment) =>
    segment.kind === "line" ? transformSegment(segment, transform) : stretchedArc(segment, transform, toleranceMm),
  );
}
