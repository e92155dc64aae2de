import { LIMITS } from "../../../input/limits.ts";
import { asCircle, type Contour, circle, contourLength, signedArea, turning } from "../../basic/contour.ts";
import { ellipseSegments, fittedSegments } from "../../basic/curves/fitting.ts";
import { between, distance, magnitude, type Point, radians, subtract, TAU } from "../../basic/point.ts";
import { bulgedSegment, line, type Segment } from "../../basic/segment.ts";
import { chain, rotation, scaling, type Transform, transformPoint, translation } from "../../basic/transform.ts";
import { NOISE, SAME_MM } from "../../tolerance.ts";
import { SAME_POINT_MM } from "../repair/graph.ts";
import type { Subpath, SvgArc } from "./outline.ts";

/** A part of a shape lies beyond `LIMITS.coordinateMm`. */
export class TooFar extends Error {}

type Cubic = readonly [from: Point, first: Point, second: Point, to: Point];

/** Keeps the cost of one fit small. */
const MOST_CUBICS_IN_A_FIT = 64;

function placed(point: Point, transform: Transform): Point {
  const at = transformPoint(point, transform);
  if (Math.abs(at.x) <= LIMITS.coordinateMm.most && Math.abs(at.y) <= LIMITS.coordinateMm.most) return at;
  throw new TooFar();
}

/** A part of the unit circle under `frame`. It stays one exact arc unless the frame stretches it. */
function unitArc(frame: Transform, startRad: number, sweepRad: number, toleranceMm: number): readonly Segment[] {
  for (const share of [0, 0.25, 0.5, 0.75]) {
    const angleRad = startRad + share * sweepRad;
    placed({ x: Math.cos(angleRad), y: Math.sin(angleRad) }, frame);
  }
  const [a, b, c, d, x, y] = frame;
  return ellipseSegments({ x, y }, { x: a, y: b }, { x: c, y: d }, startRad, sweepRad, toleranceMm);
}

/** SVG gives an arc by its ends. It is solved in the frame where its ellipse is the unit circle. */
function arcSegments(from: Point, arc: SvgArc, transform: Transform, toleranceMm: number): readonly Segment[] {
  const [start, end] = [placed(from, transform), placed(arc.to, transform)];
  if (distance(start, end) < SAME_MM) return [];
  if (arc.radiusX === 0 || arc.radiusY === 0) return [line(start, end)];
  const tiltRad = radians(arc.tiltDeg);
  const middle = between(from, arc.to, 0.5);
  const toUnit = chain(rotation(-tiltRad), scaling(1 / arc.radiusX, 1 / arc.radiusY));
  const halfChord = transformPoint(subtract(arc.to, middle), toUnit);
  // Radii that are too small to span the ends grow until they do.
  const growth = Math.max(1, magnitude(halfChord));
  const sine = magnitude(halfChord) > 1 - NOISE ? 1 : magnitude(halfChord);
  const shortRad = 2 * Math.asin(sine);
  const sweepRad = (arc.isPositive ? 1 : -1) * (arc.isLarge ? TAU - shortRad : shortRad);
  if (bulgedSegment(start, end, Math.tan(sweepRad / 4)).kind === "line") return [line(start, end)];
  const chordRad = Math.atan2(halfChord.y, halfChord.x);
  const middleRad = chordRad - (Math.sign(sweepRad) * Math.PI) / 2;
  const rise = Math.cos(sweepRad / 2);
  const centre = { x: -rise * Math.cos(middleRad), y: -rise * Math.sin(middleRad) };
  const size = scaling(arc.radiusX * growth, arc.radiusY * growth);
  const frame = chain(translation(centre), size, rotation(tiltRad), translation(middle), transform);
  return unitArc(frame, middleRad - sweepRad / 2, sweepRad, toleranceMm);
}

function pointOnCubic([from, first, second, to]: Cubic, t: number): Point {
  const rest = 1 - t;
  const [a, b, c, d] = [rest * rest * rest, 3 * rest * rest * t, 3 * rest * t * t, t * t * t];
  return {
    x: a * from.x + b * first.x + c * second.x + d * to.x,
    y: a * from.y + b * first.y + c * second.y + d * to.y,
  };
}

/** Curves in a row are fitted together, so that four which draw a circle give a circle. */
function cubicSegments(cubics: readonly Cubic[], isWholeLoop: boolean, toleranceMm: number): readonly Segment[] {
  if (cubics.length === 0) return [];
  const at = (parameter: number): Point => {
    const index = Math.min(Math.floor(parameter), cubics.length - 1);
    return pointOnCubic(cubics[index]!, parameter - index);
  };
  const halves = Array.from({ length: 2 * cubics.length + 1 }, (_, i) => i / 2);
  if (isWholeLoop || distance(at(0), at(cubics.length)) >= SAME_MM) {
    return fittedSegments({ at, breaks: halves }, toleranceMm);
  }
  // The fit of a loop may start anywhere on it, which would disconnect it from the pieces before and after.
  const parts = [halves.slice(0, cubics.length + 1), halves.slice(cubics.length)];
  return parts.flatMap((breaks) => fittedSegments({ at, breaks }, toleranceMm));
}

const PROBES_ON_A_CUBIC = 16;

/**
 * Exporters draw a circle as two or four arcs or curves with rounded numbers, whose centres differ a little. The
 * planner enters and drills only a true circle, so the loop is replaced by one if that is within the tolerance.
 */
function trueCircle(loop: Contour, cubics: readonly Cubic[], toleranceMm: number): Contour | undefined {
  const round = loop.segments.length > 1 && asCircle(loop, toleranceMm);
  if (!round) return undefined;
  const { centre, radiusMm } = round;
  const goesOnceRound = Math.abs(contourLength(loop) / (TAU * radiusMm) - 1) < 0.01;
  // The fit has used some of the tolerance, so the curves themselves are measured.
  const shares = Array.from({ length: PROBES_ON_A_CUBIC }, (_, i) => i / PROBES_ON_A_CUBIC);
  const follows = (cubic: Cubic): boolean =>
    shares.every((t) => Math.abs(distance(pointOnCubic(cubic, t), centre) - radiusMm) <= toleranceMm);
  if (!goesOnceRound || !cubics.every(follows)) return undefined;
  return turning(circle(centre, radiusMm), signedArea(loop) > 0 ? "ccw" : "cw");
}

/** Lines and arcs in millimetres, within `toleranceMm` of the subpath. Undefined if it has no length. */
export function contourOf(subpath: Subpath, transform: Transform, toleranceMm: number): Contour | undefined {
  if (subpath.kind === "ellipse") {
    const frame = chain(scaling(subpath.radiusX, subpath.radiusY), translation(subpath.centre), transform);
    const segments = unitArc(frame, 0, TAU, toleranceMm);
    const oval = { segments, closed: true };
    return segments.length > 0 ? (trueCircle(oval, [], toleranceMm) ?? oval) : undefined;
  }
  const segments: Segment[] = [];
  const append = (more: readonly Segment[]): void => {
    for (const segment of more) segments.push(segment);
  };
  const fitted: Cubic[] = [];
  let cubics: Cubic[] = [];
  let from = subpath.start;
  for (const piece of subpath.pieces) {
    // The caller refuses a contour of this length.
    if (segments.length > LIMITS.entities.most) break;
    if (piece.kind !== "cubic" || cubics.length === MOST_CUBICS_IN_A_FIT) {
      append(cubicSegments(cubics, false, toleranceMm));
      fitted.push(...cubics);
      cubics = [];
    }
    const [start, end] = [placed(from, transform), placed(piece.to, transform)];
    if (piece.kind === "cubic")
      cubics.push([start, placed(piece.first, transform), placed(piece.second, transform), end]);
    else if (piece.kind === "arc") append(arcSegments(from, piece, transform, toleranceMm));
    else if (distance(start, end) >= SAME_MM) segments.push(line(start, end));
    from = piece.to;
  }
  append(cubicSegments(cubics, segments.length === 0, toleranceMm));
  if (segments.length === 0) return undefined;
  const [first, last] = [segments[0]!.from, segments.at(-1)!.to];
  const gapMm = distance(first, last);
  if (subpath.closed && gapMm > SAME_POINT_MM) segments.push(line(last, first));
  const contour = { segments, closed: subpath.closed || gapMm <= SAME_POINT_MM };
  return trueCircle(contour, fitted.concat(cubics), toleranceMm) ?? contour;
}
