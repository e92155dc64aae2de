import { type Contour, type Region, regionOf } from "../../basic/contour.ts";
import { cross, distance, dot, type Point, subtract } from "../../basic/point.ts";
import {
  distanceToSegment,
  fractionAtBearing,
  line,
  partOfSegment,
  reversedSegment,
  type Segment,
} from "../../basic/segment.ts";
import { type Transform, transformSegment } from "../../basic/transform.ts";
import { carriersMeet } from "../../search/intersect.ts";
import { AT_END_SHARE, NOISE_MM, SAME_MM, SHORTEST_EDGE_MM, TOUCH_MM } from "../../tolerance.ts";

/**
 * A section as one tool can reach it: a height for each x, with solid material below. The pieces run from left to
 * right, and each only rises or only falls. A square wall is a jump between two pieces, so it needs no special case.
 */
export type Skyline = readonly Segment[];

export interface XRange {
  left: number;
  right: number;
}

/** A narrower piece is a wall. */
const NARROW_MM = TOUCH_MM;
/** Heights that differ by less than this count as equal. */
const LEVEL_MM = SAME_MM;

export const level = ({ left, right }: XRange, y: number): Skyline => [line({ x: left, y }, { x: right, y })];
export const spanOf = (skyline: Skyline): XRange => ({ left: skyline[0]!.from.x, right: skyline.at(-1)!.to.x });

/** Splits an arc where it is level or upright. */
export function byQuadrant(segment: Segment): Segment[] {
  if (segment.kind === "line") return [segment];
  const cuts = [0, 1, 2, 3]
    .map((quarter) => fractionAtBearing(segment, (quarter * Math.PI) / 2))
    .filter((fraction) => fraction > AT_END_SHARE && fraction < 1 - AT_END_SHARE)
    .sort((a, b) => a - b);
  return [...cuts, 1].map((to, i) => partOfSegment(segment, cuts[i - 1] ?? 0, to));
}

function pointOn(piece: Segment, x: number): Point {
  const { from, to } = piece;
  if (x <= from.x + NARROW_MM / 2) return from;
  if (x >= to.x - NARROW_MM / 2) return to;
  if (piece.kind === "line") return { x, y: from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x) };
  const riseMm = Math.sqrt(Math.max(0, piece.radiusMm ** 2 - (x - piece.centre.x) ** 2));
  return { x, y: piece.centre.y - Math.sign(piece.sweepRad) * riseMm };
}

function partOf(piece: Segment, { left, right }: XRange): Segment {
  const [from, to] = [pointOn(piece, left), pointOn(piece, right)];
  if (piece.kind === "line") return line(from, to);
  const [a, b] = [subtract(from, piece.centre), subtract(to, piece.centre)];
  return { ...piece, from, to, sweepRad: Math.sign(piece.sweepRad) * Math.abs(Math.atan2(cross(a, b), dot(a, b))) };
}

/** A stretch over which two skylines do not cross. */
interface Slice extends XRange {
  a?: Segment;
  b?: Segment;
}

function slices(first: Skyline, second: Skyline): Slice[] {
  const ends = [...first, ...second].flatMap(({ from, to }) => [from.x, to.x]).sort((p, q) => p - q);
  const found: Slice[] = [];
  let [i, j] = [0, 0];
  for (let k = 1; k < ends.length; k++) {
    const [left, right] = [ends[k - 1]!, ends[k]!];
    if (right - left < NARROW_MM) continue;
    const middle = (left + right) / 2;
    while (first[i] && first[i]!.to.x < middle) i++;
    while (second[j] && second[j]!.to.x < middle) j++;
    const [a, b] = [first[i], second[j]].map((piece) => (piece && piece.from.x < middle ? piece : undefined));
    const crossings = (a && b ? carriersMeet(a, b) : [])
      .map(({ x }) => x)
      .filter((x) => x > left + NARROW_MM && x < right - NARROW_MM)
      .sort((p, q) => p - q);
    for (const [n, x] of [...crossings, right].entries())
      found.push({ left: crossings[n - 1] ?? left, right: x, a, b });
  }
  return found;
}

/** How far `b` is above `a`. Two curves may touch at one point without crossing, so two points are tested. */
function excessMm(a: Segment, b: Segment, { left, right }: XRange): number {
  const [p, q] = [0.3, 0.7].map((share) => {
    const x = left + (right - left) * share;
    return pointOn(b, x).y - pointOn(a, x).y;
  }) as [number, number];
  return Math.abs(p) > Math.abs(q) ? p : q;
}

function envelope(first: Skyline, second: Skyline, sign: 1 | -1): Skyline {
  const runs: (XRange & { piece: Segment })[] = [];
  for (const slice of slices(first, second)) {
    const { a, b, left, right } = slice;
    const piece = a && b ? (sign * excessMm(a, b, slice) > NOISE_MM ? b : a) : (a ?? b);
    const last = runs.at(-1);
    if (last && last.piece === piece) last.right = right;
    else if (piece) runs.push({ piece, left, right });
  }
  return runs.map((run) => partOf(run.piece, run));
}

/** Where only one of the two skylines has a height, `higher` and `lower` both return that height. */
export const higher = (a: Skyline, b: Skyline): Skyline => envelope(a, b, 1);
export const lower = (a: Skyline, b: Skyline): Skyline => envelope(a, b, -1);

/** The segments as seen from above. */
export function skylineOf(segments: readonly Segment[]): Skyline {
  let parts: Skyline[] = segments
    .flatMap(byQuadrant)
    .filter(({ from, to }) => Math.abs(to.x - from.x) > NARROW_MM)
    .map((piece) => [piece.from.x < piece.to.x ? piece : reversedSegment(piece)]);
  while (parts.length > 1) {
    parts = parts.flatMap((part, i, all) => (i % 2 ? [] : [higher(part, all[i + 1] ?? [])]));
  }
  return parts[0] ?? [];
}

/** Moved or mirrored. Under a mirror in Y it is the same curve seen from the other side. */
export function transformed(skyline: Skyline, transform: Transform): Skyline {
  const pieces = skyline.map((piece) => transformSegment(piece, transform));
  return transform[0] < 0 ? pieces.map(reversedSegment).reverse() : pieces;
}

export function within(skyline: Skyline, span: XRange): Skyline {
  return skyline
    .filter(({ from, to }) => Math.min(to.x, span.right) - Math.max(from.x, span.left) > NARROW_MM)
    .map((piece) => partOf(piece, span));
}

/** Minus infinity where there is nothing. */
export function highest(skyline: Skyline, span: XRange): number {
  return within(skyline, span).reduce((y, { from, to }) => Math.max(y, from.y, to.y), -Infinity);
}

export function lowest(skyline: Skyline, span: XRange): number {
  return within(skyline, span).reduce((y, { from, to }) => Math.min(y, from.y, to.y), Infinity);
}

/** The height at `x`. At a wall, it is the height of the wall's top. */
export function heightAt(skyline: Skyline, x: number): number {
  return highest(skyline, { left: x - 4 * NARROW_MM, right: x + 4 * NARROW_MM });
}

/** The stretches where `a` runs below `b`, somewhere by more than `leastMm`. */
export function spansBelow(a: Skyline, b: Skyline, leastMm: number): XRange[] {
  const spans: (XRange & { deepestMm: number })[] = [];
  for (const slice of slices(a, b)) {
    const depthMm = slice.a && slice.b ? excessMm(slice.a, slice.b, slice) : 0;
    if (depthMm <= LEVEL_MM) continue;
    const last = spans.at(-1);
    if (last && slice.left - last.right < SHORTEST_EDGE_MM) {
      Object.assign(last, { right: slice.right, deepestMm: Math.max(last.deepestMm, depthMm) });
    } else spans.push({ left: slice.left, right: slice.right, deepestMm: depthMm });
  }
  return spans.filter(({ left, right, deepestMm }) => deepestMm > leastMm && right - left > SHORTEST_EDGE_MM);
}

/**
 * Adds a segment to a chain, with a joining line if needed. Tiny segments are left out, and collinear lines are merged.
 */
export function extend(chain: Segment[], segment: Segment): void {
  const end = chain.at(-1)?.to ?? segment.from;
  if (distance(end, segment.from) > SHORTEST_EDGE_MM) extend(chain, line(end, segment.from));
  const last = chain.at(-1);
  const from = last?.to ?? segment.from;
  if (distance(from, segment.to) <= SHORTEST_EDGE_MM) return;
  const merged = last?.kind === "line" && segment.kind === "line" && line(last.from, segment.to);
  if (merged && distanceToSegment(merged, from) < LEVEL_MM) chain[chain.length - 1] = merged;
  else chain.push({ ...segment, from });
}

/** The path along the skyline from right to left, walls included, as a tool cuts towards the chuck. */
export function outlineOf(skyline: Skyline): Segment[] {
  const chain: Segment[] = [];
  for (const piece of skyline.toReversed()) extend(chain, reversedSegment(piece));
  return chain;
}

/** The region between the skyline and `topY`, which must be above it. */
export function regionAbove(skyline: Skyline, topY: number): Region {
  const segments = outlineOf(skyline);
  const [start, end] = [segments[0]!.from, segments.at(-1)!.to];
  const corners = [end, { x: end.x, y: topY }, { x: start.x, y: topY }, start];
  const loop: Contour = {
    segments: segments.concat(corners.slice(1).map((to, i) => line(corners[i]!, to))),
    closed: true,
  };
  return regionOf(loop);
}
