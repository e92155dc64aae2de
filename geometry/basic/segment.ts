import { NOISE_MM, SAME_MM } from "../tolerance.ts";
import type { Bounds } from "./bounds.ts";
import { bearingRad, between, distance, type Point, polar, subtract, TAU, unit, wrappedRad } from "./point.ts";

export interface Line {
  readonly kind: "line";
  readonly from: Point;
  readonly to: Point;
}

export interface Arc {
  readonly kind: "arc";
  readonly from: Point;
  readonly to: Point;
  readonly centre: Point;
  readonly radiusMm: number;
  /** Positive is counter-clockwise. A full circle is one arc of 2 pi; none sweeps more. */
  readonly sweepRad: number;
}

export type Segment = Line | Arc;

export function line(from: Point, to: Point): Line {
  return { kind: "line", from, to };
}

/** Written out, since V8 gives a spread copy another layout, and code that meets both is slower. */
export function onSameCircle({ centre, radiusMm }: Arc, from: Point, to: Point, sweepRad: number): Arc {
  return { kind: "arc", from, to, centre, radiusMm, sweepRad };
}

export function arcAbout(centre: Point, radiusMm: number, startRad: number, sweepRad: number): Arc {
  const from = polar(centre, radiusMm, startRad);
  const to = Math.abs(sweepRad) >= TAU ? from : polar(centre, radiusMm, startRad + sweepRad);
  return { kind: "arc", from, to, centre, radiusMm, sweepRad };
}

/** Ends that coincide make a full circle. */
export function arcBetween(from: Point, to: Point, centre: Point, direction: "cw" | "ccw"): Arc {
  const sign = direction === "ccw" ? 1 : -1;
  const turnRad =
    distance(from, to) < NOISE_MM ? TAU : wrappedRad(sign * (bearingRad(centre, to) - bearingRad(centre, from)));
  return { kind: "arc", from, to, centre, radiusMm: distance(centre, from), sweepRad: sign * turnRad };
}

/** The bulge is the tangent of a quarter of the sweep. One that strays under a nanometre from its chord is a line. */
export function bulgedSegment(from: Point, to: Point, bulge: number): Segment {
  if ((Math.abs(bulge) * distance(from, to)) / 2 < SAME_MM) return line(from, to);
  const reach = (1 - bulge * bulge) / (4 * bulge);
  const centre = { x: (from.x + to.x) / 2 - (to.y - from.y) * reach, y: (from.y + to.y) / 2 + (to.x - from.x) * reach };
  return { kind: "arc", from, to, centre, radiusMm: distance(centre, from), sweepRad: 4 * Math.atan(bulge) };
}

export function segmentLength(segment: Segment): number {
  return segment.kind === "line" ? distance(segment.from, segment.to) : segment.radiusMm * Math.abs(segment.sweepRad);
}

export function pointAlong(segment: Segment, fraction: number): Point {
  if (fraction === 0) return segment.from;
  if (fraction === 1) return segment.to;
  if (segment.kind === "line") return between(segment.from, segment.to, fraction);
  return polar(
    segment.centre,
    segment.radiusMm,
    bearingRad(segment.centre, segment.from) + segment.sweepRad * fraction,
  );
}

/** The unit direction of travel. */
export function tangentAlong(segment: Segment, fraction: number): Point {
  if (segment.kind === "line") return unit(subtract(segment.to, segment.from));
  const { x, y } = unit(subtract(pointAlong(segment, fraction), segment.centre));
  const sense = Math.sign(segment.sweepRad);
  return { x: -y * sense, y: x * sense };
}

export function reversedSegment(segment: Segment): Segment {
  const { from, to } = segment;
  return segment.kind === "line" ? line(to, from) : onSameCircle(segment, to, from, -segment.sweepRad);
}

export function partOfSegment(segment: Segment, fromFraction: number, toFraction: number): Segment {
  const from = pointAlong(segment, fromFraction);
  const to = pointAlong(segment, toFraction);
  if (segment.kind === "line") return line(from, to);
  return onSameCircle(segment, from, to, segment.sweepRad * (toFraction - fromFraction));
}

/** How far along the arc the ray at `angleRad` from its centre lies; over 1 if the arc ends before it. */
export function fractionAtBearing(arc: Arc, angleRad: number): number {
  const turnRad = wrappedRad(Math.sign(arc.sweepRad) * (angleRad - bearingRad(arc.centre, arc.from)));
  return turnRad / (Math.abs(arc.sweepRad) || Number.MIN_VALUE);
}

/** The fraction, from 0 to 1, at which the segment comes nearest to `point`. */
export function nearestFraction(segment: Segment, point: Point): number {
  const { from, to } = segment;
  if (segment.kind === "arc") {
    const fraction = fractionAtBearing(segment, bearingRad(segment.centre, point));
    if (fraction <= 1) return fraction;
    return distance(point, from) <= distance(point, to) ? 0 : 1;
  }
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  return Math.min(1, Math.max(0, along));
}

/** Whether the ray from the arc's centre in this direction meets the arc. It needs no angles, which are slow. */
export function sweepsOver({ from, to, centre, sweepRad }: Arc, dx: number, dy: number): boolean {
  const fromX = from.x - centre.x;
  const fromY = from.y - centre.y;
  const toX = to.x - centre.x;
  const toY = to.y - centre.y;
  const isPastStart = sweepRad * (fromX * dy - fromY * dx) >= 0;
  const isBeforeEnd = sweepRad * (dx * toY - dy * toX) >= 0;
  // Where the ends almost meet, rounding may put the opposite direction between them too.
  const facesEnds = (fromX + toX) * dx + (fromY + toY) * dy >= 0;
  const turnRad = Math.abs(sweepRad);
  if (turnRad <= Math.PI) return isPastStart && isBeforeEnd && (facesEnds || turnRad > Math.PI / 2);
  return isPastStart || isBeforeEnd || (!facesEnds && turnRad > 1.5 * Math.PI);
}

/** Searches call this more than anything else, so it makes no new points. */
export function distanceToSegment(segment: Segment, point: Point): number {
  const { from, to } = segment;
  if (segment.kind === "arc") {
    const dx = point.x - segment.centre.x;
    const dy = point.y - segment.centre.y;
    if (sweepsOver(segment, dx, dy)) return Math.abs(Math.sqrt(dx * dx + dy * dy) - segment.radiusMm);
    return Math.min(distance(point, from), distance(point, to));
  }
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  if (along <= 0 || along >= 1) return distance(point, along <= 0 ? from : to);
  const [offX, offY] = [point.x - (from.x + dx * along), point.y - (from.y + dy * along)];
  return Math.sqrt(offX * offX + offY * offY);
}

export function segmentBounds(segment: Segment): Bounds {
  const { x: fromX, y: fromY } = segment.from;
  const { x: toX, y: toY } = segment.to;
  let [minX, maxX] = [Math.min(fromX, toX), Math.max(fromX, toX)];
  let [minY, maxY] = [Math.min(fromY, toY), Math.max(fromY, toY)];
  if (segment.kind === "arc") {
    const { x, y } = segment.centre;
    const { radiusMm } = segment;
    // Within half a turn, an arc reaches past its ends only where they lie either side of its centre.
    const isLong = Math.abs(segment.sweepRad) > Math.PI;
    if (isLong || (fromY - y) * (toY - y) <= 0) {
      if (sweepsOver(segment, -1, 0)) minX = Math.min(minX, x - radiusMm);
      if (sweepsOver(segment, 1, 0)) maxX = Math.max(maxX, x + radiusMm);
    }
    if (isLong || (fromX - x) * (toX - x) <= 0) {
      if (sweepsOver(segment, 0, -1)) minY = Math.min(minY, y - radiusMm);
      if (sweepsOver(segment, 0, 1)) maxY = Math.max(maxY, y + radiusMm);
    }
  }
  return { minX, minY, maxX, maxY };
}

/** How many equal chords keep within `toleranceMm` of an arc; at least one a quarter turn. */
export function chordCount(radiusMm: number, sweepRad: number, toleranceMm: number): number {
  const stepRad = Math.min(Math.PI / 2, 2 * Math.acos(Math.max(0, 1 - toleranceMm / radiusMm)));
  return Math.max(1, Math.ceil(Math.abs(sweepRad) / stepRad));
}

/** Appends the ends of the segment's chords to `points`, leaving out its start. */
export function appendChords(points: Point[], segment: Segment, toleranceMm: number): void {
  if (segment.kind === "arc") {
    const count = chordCount(segment.radiusMm, segment.sweepRad, toleranceMm);
    const startRad = bearingRad(segment.centre, segment.from);
    for (let i = 1; i < count; i++) {
      points.push(polar(segment.centre, segment.radiusMm, startRad + (segment.sweepRad * i) / count));
    }
  }
  points.push(segment.to);
}
