import { type Contour, polyline } from "../basic/contour.ts";
import { distance, dot, type Point } from "../basic/point.ts";
import { bulgedSegment, line, pointAlong, type Segment, segmentLength, tangentAlong } from "../basic/segment.ts";
import { NOISE, NOISE_MM } from "../tolerance.ts";

/** Over this much of an arc, its distance from another curve is close enough to a parabola. */
const PIECE_RAD = 0.3;
/** Controls lose precision on flatter arcs, and a few lines do as well. */
const LARGEST_RADIUS_MM = 5000;

/** The ends and middles of short pieces, in turn: even indices are ends. */
interface Samples {
  points: Point[];
  /** Where each segment starts in `points`, and where the last one ends. */
  starts: number[];
}

function sampled(segments: readonly Segment[]): Samples {
  const points = [segments[0]!.from];
  const starts = [0];
  for (const segment of segments) {
    const count = 2 * (segment.kind === "arc" ? Math.ceil(Math.abs(segment.sweepRad) / PIECE_RAD) || 1 : 1);
    for (let i = 1; i <= count; i++) points.push(pointAlong(segment, i / count));
    starts.push(points.length - 1);
  }
  return { points, starts };
}

/**
 * Samples as seen from the middle of a chord along X. For the arc over that chord with half its sweep `a`,
 * a sample lies `power sin a + y cos a` beside it, to first order. That holds for a straight line too.
 */
class ChordView {
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly power: Float64Array;
  private count = 0;
  private halfMm = 0;

  constructor(private readonly points: readonly Point[]) {
    this.x = new Float64Array(points.length);
    this.y = new Float64Array(points.length);
    this.power = new Float64Array(points.length);
  }

  lookAt(first: number, last: number): void {
    const from = this.points[first]!;
    const to = this.points[last]!;
    const half = distance(from, to) / 2;
    const cos = (to.x - from.x) / (2 * half);
    const sin = (to.y - from.y) / (2 * half);
    this.halfMm = half;
    this.count = last - first + 1;
    for (let i = 0; i < this.count; i++) {
      const point = this.points[first + i]!;
      const x = (point.x - from.x) * cos + (point.y - from.y) * sin - half;
      const y = (point.x - from.x) * sin - (point.y - from.y) * cos;
      this.x[i] = x;
      this.y[i] = y;
      this.power[i] = (x * x + y * y - half * half) / (2 * half);
    }
  }

  /** By least squares over every `stride`th sample. */
  bestHalfSweepRad(stride: number): number {
    let mixed = 0;
    let spread = 0;
    for (let i = 0; i < this.count; i += stride) {
      mixed += this.power[i]! * this.y[i]!;
      spread += this.power[i]! * this.power[i]! - this.y[i]! * this.y[i]!;
    }
    return Math.atan2(-2 * mixed, spread) / 2;
  }

  /** Whether the samples, and the pieces between them, stay beside the arc and never go back along it. */
  follows(halfSweepRad: number, toleranceMm: number): boolean {
    const { x, y, power } = this;
    const sin = Math.sin(halfSweepRad);
    const cos = Math.cos(halfSweepRad);
    const curvature = sin / this.halfMm;
    const limit = toleranceMm * (1 - Math.min(0.5, Math.abs(curvature) * toleranceMm));
    let before = 0;
    let backMm = 0;
    for (let i = 2; i < this.count; i += 2) {
      const middle = power[i - 1]! * sin + y[i - 1]! * cos;
      const after = power[i]! * sin + y[i]! * cos;
      if (!(Math.abs(after) <= limit && Math.abs(middle) <= limit)) return false;
      const slope = (after - before) / 2;
      const bend = after + before - 2 * middle;
      if (Math.abs(slope) < Math.abs(bend) && Math.abs(middle - (slope * slope) / (2 * bend)) > limit) return false;
      const aheadMm = (x[i]! - x[i - 2]!) * (cos + curvature * y[i - 1]!) - (y[i]! - y[i - 2]!) * curvature * x[i - 1]!;
      backMm = Math.max(0, backMm - aheadMm);
      if (backMm > toleranceMm / 2) return false;
      before = after;
    }
    return true;
  }
}

function fitOne(view: ChordView, from: Point, to: Point, toleranceMm: number): Segment | undefined {
  if (view.follows(0, toleranceMm)) return line(from, to);
  // The vertices alone are tried first: those of a flattened arc give back that very arc.
  for (const stride of [2, 1]) {
    const halfSweepRad = view.bestHalfSweepRad(stride);
    const isTooFlat = distance(from, to) > 2 * LARGEST_RADIUS_MM * Math.abs(Math.sin(halfSweepRad));
    if (!isTooFlat && view.follows(halfSweepRad, toleranceMm)) {
      return bulgedSegment(from, to, Math.tan(halfSweepRad / 2));
    }
  }
  return undefined;
}

const curvatureOf = (segment: Segment): number =>
  segment.kind === "arc" ? Math.sign(segment.sweepRad) / segment.radiusMm : 0;

/** Over this length, a segment's distance from another curve is near enough to a parabola. */
const evenLengthMm = (segment: Segment): number =>
  Math.min(segmentLength(segment), segment.kind === "arc" ? segment.radiusMm : Infinity);

/**
 * A quick test that no one curve follows both segments. A parabola that stays within t of zero over a length L has a
 * slope of at most 8 t / L and a curvature of at most 16 t / L^2 (Markov's inequality); twice that is allowed here.
 */
function cannotJoin(before: Segment, after: Segment, toleranceMm: number): boolean {
  const [perBefore, perAfter] = [1 / evenLengthMm(before), 1 / evenLengthMm(after)];
  const bend = Math.abs(curvatureOf(before) - curvatureOf(after));
  if (bend > 32 * toleranceMm * (perBefore * perBefore + perAfter * perAfter)) return true;
  return distance(tangentAlong(before, 1), tangentAlong(after, 0)) > 16 * toleranceMm * (perBefore + perAfter);
}

/** A loop is fitted from its sharpest corner, where a segment has to end anyway. */
function fromSharpestCorner(segments: readonly Segment[]): Segment[] {
  let sharpest = 0;
  let least = Infinity;
  for (const [i, segment] of segments.entries()) {
    const straightness = dot(tangentAlong(segments.at(i - 1)!, 1), tangentAlong(segment, 0));
    if (straightness < least - NOISE) [sharpest, least] = [i, straightness];
  }
  return segments.slice(sharpest).concat(segments.slice(0, sharpest));
}

/**
 * Replaces runs of segments by single lines and arcs that stay within `toleranceMm` of them all along.
 * The ends are vertices of the original, and a segment that joins no run is kept as it is.
 */
export function simplified(contour: Contour, toleranceMm: number): Contour {
  const isApart = (segment: Segment, i: number): boolean =>
    (i === 0 && !contour.closed) || cannotJoin(contour.segments.at(i - 1)!, segment, toleranceMm);
  if (contour.segments.length < 2 || contour.segments.every(isApart)) return contour;
  const source = contour.closed ? fromSharpestCorner(contour.segments) : contour.segments;
  const { points, starts } = sampled(source);
  const view = new ChordView(points);
  const fit = (first: number, end: number): Segment | undefined => {
    const { from } = source[first]!;
    const { to } = source[end - 1]!;
    if (distance(from, to) < NOISE_MM) return undefined;
    view.lookAt(starts[first]!, starts[end]!);
    return fitOne(view, from, to, toleranceMm);
  };

  const segments: Segment[] = [];
  for (let first = 0; first < source.length; ) {
    let best = source[first]!;
    let good = first + 1;
    let bad = Infinity;
    while (good < source.length && bad - good > 1) {
      const end = bad === Infinity ? Math.min(source.length, 2 * good - first) : (good + bad) >> 1;
      const fitted = fit(first, end);
      if (fitted) [best, good] = [fitted, end];
      else bad = end;
    }
    segments.push(best);
    first = good;
  }
  return segments.length < source.length ? { segments, closed: contour.closed } : contour;
}

/** Lines and arcs within `toleranceMm` of the polyline through `points`, between the points too. Corners stay. */
export function fitArcs(points: readonly Point[], closed: boolean, toleranceMm: number): Contour {
  return simplified(polyline(points, closed), toleranceMm);
}
