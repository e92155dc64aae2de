import type { Contour } from "../../basic/contour.ts";
import { between, cross, distance, dot, type Point, TAU } from "../../basic/point.ts";
import { line, onSameCircle, type Segment, segmentLength, tangentAlong } from "../../basic/segment.ts";
import { carriersMeet } from "../../search/intersect.ts";
import { NOISE_MM, SAME_RAD, TOUCH_MM } from "../../tolerance.ts";
import type { ClipperCurve } from "./clipper.ts";
import { turnAboutRad } from "./recover-curves.ts";

/** To the right of travel if positive, so that a region grows. */
export interface Shift {
  exactMm: number;
  /** Slightly less than `exactMm`, so that offsets which just touch stay apart. */
  drawnMm: number;
  /** The error that is allowed in order to save a segment at a shallow corner. */
  errorMm: number;
}

export interface RawOffset {
  curves: ClipperCurve[];
  /** The curves are the offset as they stand: the loop is convex, and nothing had to be cut away. */
  isSimple: boolean;
  /** The exact offset of each segment of the loop, and the arc round the corner after it, where they exist. */
  sides: (Segment | undefined)[];
  corners: (Segment | undefined)[];
}

/** A loop that doubles back may seem to turn either way; going round the tip is right for both. */
const DOUBLES_BACK_RAD = Math.PI - 0.01;

const beside = (point: Point, tangent: Point, byMm: number): Point => ({
  x: point.x + tangent.y * byMm,
  y: point.y - tangent.x * byMm,
});

/** Moved to its right. An arc that shrinks past its centre is that point, or nothing once past `leastRadiusMm`. */
export function shifted(segment: Segment, byMm: number, leastRadiusMm: number): Segment | undefined {
  const from = beside(segment.from, tangentAlong(segment, 0), byMm);
  const to = beside(segment.to, tangentAlong(segment, 1), byMm);
  if (segment.kind === "line") return line(from, to);
  const radiusMm = segment.radiusMm + Math.sign(segment.sweepRad) * byMm;
  if (radiusMm > 0) return { kind: "arc", from, to, centre: segment.centre, radiusMm, sweepRad: segment.sweepRad };
  return radiusMm > leastRadiusMm ? { ...segment, from: segment.centre, to: segment.centre, radiusMm: 0 } : undefined;
}

/** The same line or circle between new ends, which are near the old ones. */
export function withEnds(segment: Segment, from: Point, to: Point): Segment {
  if (from === segment.from && to === segment.to) return segment;
  if (segment.kind === "line") return line(from, to);
  const gainRad = turnAboutRad(segment.centre, segment.to, to) - turnAboutRad(segment.centre, segment.from, from);
  return onSameCircle(segment, from, to, segment.sweepRad + gainRad);
}

interface Side {
  source: Segment;
  drawn: Segment | undefined;
  exact: Segment | undefined;
  from: Point;
  to: Point;
}

function sideOf(source: Segment, { drawnMm, exactMm }: Shift): Side {
  const drawn = shifted(source, drawnMm, 0);
  const from = drawn?.from ?? beside(source.from, tangentAlong(source, 0), drawnMm);
  const to = drawn?.to ?? beside(source.to, tangentAlong(source, 1), drawnMm);
  return { source, drawn, exact: drawn && shifted(source, exactMm, -Infinity), from, to };
}

/** Where two sides meet near their ends, if neither has to gain or lose more than half of itself to get there. */
function mitre(before: Side, after: Side, turnRad: number): Point | undefined {
  const [a, b] = [before.drawn, after.drawn];
  if (!a || !b || Math.abs(turnRad) > (a.kind === "line" && b.kind === "line" ? 2 : 0.5)) return undefined;
  const roomMm = Math.min(...[a, b, before.source, after.source].map(segmentLength)) / 2;
  const reachMm = Math.min(roomMm, distance(a.to, b.from));
  const middle = between(a.to, b.from, 0.5);
  return carriersMeet(a, b)
    .filter((at) => distance(at, a.to) <= reachMm && distance(at, b.from) <= reachMm)
    .sort((p, q) => distance(p, middle) - distance(q, middle))[0];
}

function roundCorner(before: Segment, after: Segment, byMm: number, sweepRad: number): Segment {
  const from = beside(before.to, tangentAlong(before, 1), byMm);
  const to = beside(before.to, tangentAlong(after, 0), byMm);
  return { kind: "arc", from, to, centre: before.to, radiusMm: Math.abs(byMm), sweepRad };
}

const scaffold = (from: Point, to: Point): ClipperCurve => ({ drawn: line(from, to), exact: undefined });

/**
 * Every segment moved sideways, with arcs round the corners that open. Corners that close are linked through
 * the vertex itself, so that the winding number counts the strips that cover a point, and Clipper's positive fill
 * gives the true offset. A mitre does the same with far fewer crossings, so it is used wherever it is safe.
 */
export function rawOffset(loop: Contour, shift: Shift, isHole = false): RawOffset {
  const { drawnMm, exactMm, errorMm } = shift;
  const sides = loop.segments.filter((each) => segmentLength(each) > NOISE_MM).map((each) => sideOf(each, shift));
  const links: ClipperCurve[][] = [];
  let isSimple = true;
  let netRad = 0;
  let grossRad = 0;
  for (const [i, before] of sides.entries()) {
    const after = sides[(i + 1) % sides.length]!;
    const [out, on] = [tangentAlong(before.source, 1), tangentAlong(after.source, 0)];
    let turnRad = Math.atan2(cross(out, on), dot(out, on));
    if (turnRad * Math.sign(exactMm) < -DOUBLES_BACK_RAD) turnRad += Math.sign(exactMm) * TAU;
    const sweepRad = before.source.kind === "arc" ? before.source.sweepRad : 0;
    netRad += turnRad + sweepRad;
    grossRad += Math.abs(turnRad) + Math.abs(sweepRad);
    links.push([]);
    if (!before.exact || segmentLength(before.exact) < errorMm) isSimple = false;
    if (Math.abs(turnRad * exactMm) < errorMm / 4) {
      if (Math.abs(turnRad * exactMm) > TOUCH_MM) isSimple = false;
      continue;
    }

    const opens = turnRad * exactMm > 0;
    // The first closing corner is never mitred, or a loop that shrinks to nothing would reappear inside out.
    const mayMitre = opens ? (Math.abs(exactMm) * turnRad ** 2) / 8 < errorMm : i > 0;
    const at = mayMitre ? mitre(before, after, turnRad) : undefined;
    if (at || !opens) isSimple = false;
    if (at) {
      before.to = at;
      after.from = at;
    } else if (opens) {
      const [drawn, exact] = [drawnMm, exactMm].map((byMm) => roundCorner(before.source, after.source, byMm, turnRad));
      links[i] = [{ drawn: drawn!, exact }];
    } else {
      links[i] = [scaffold(before.to, before.source.to), scaffold(before.source.to, after.from)];
    }
  }

  const curves = sides.flatMap(({ source, drawn, exact, from, to }, i) => {
    const centre = source.kind === "arc" ? source.centre : from;
    const own = drawn ? [{ drawn: withEnds(drawn, from, to), exact }] : [scaffold(from, centre), scaffold(centre, to)];
    return own.concat(links[i]!);
  });
  isSimple &&= Math.abs(grossRad - TAU) < SAME_RAD && Math.abs(netRad - TAU * (isHole ? -1 : 1)) < SAME_RAD;
  return { curves, isSimple, sides: sides.map((side) => side.exact), corners: links.map((link) => link[0]?.exact) };
}
