import { grownBounds } from "../../basic/bounds.ts";
import { type Contour, contourLength, encloses, signedArea } from "../../basic/contour.ts";
import { distance, type Point } from "../../basic/point.ts";
import {
  nearestFraction,
  partOfSegment,
  pointAlong,
  type Segment,
  segmentBounds,
  tangentAlong,
} from "../../basic/segment.ts";
import { carriersMeet, crossings, gapBetween } from "../../search/intersect.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { NOISE } from "../../tolerance.ts";
import { SAME_POINT_MM } from "./graph.ts";

export interface Contact {
  kind: "touch" | "cross";
  at: Point;
  /** Indices; the same one twice where a loop crosses itself. */
  loops: [number, number];
}

/** A crossing no deeper than this is the rounding of a touch. */
const SHALLOW_MM = 0.005;
/** More would tell the designer nothing new, and a heap of overlapping shapes has very many. */
const MOST_CROSSINGS = 20;

/** A place on a loop: the index of a segment plus the fraction along it. */
const positionOn = (loop: Contour, index: number, at: Point): number =>
  index + nearestFraction(loop.segments[index]!, at);

/** The stretch from one position on to the next, which may lie past the loop's start. */
function stretchOf({ segments }: Contour, from: number, to: number): Contour {
  const parts: Segment[] = [];
  for (let i = Math.floor(from); i < to; i++) {
    parts.push(partOfSegment(segments[i % segments.length]!, Math.max(0, from - i), Math.min(1, to - i)));
  }
  return { segments: parts, closed: true };
}

/**
 * Split at a point where it only touches itself, a loop gives two separate outlines, or an outline and its hole. At a
 * crossing it does not.
 */
function crossesItself(loop: Contour, first: number, second: number): boolean {
  if (second - first < NOISE || second - first > loop.segments.length - NOISE) return false;
  const [small, large] = [stretchOf(loop, first, second), stretchOf(loop, second, first + loop.segments.length)].sort(
    (a, b) => Math.abs(signedArea(a)) - Math.abs(signedArea(b)),
  ) as [Contour, Contour];
  if (Math.abs(signedArea(small)) <= (SHALLOW_MM * contourLength(small)) / 2) return false;
  const isInside = encloses(large, pointAlong(small.segments[small.segments.length >> 1]!, 0.5));
  return isInside === signedArea(small) * signedArea(large) > 0;
}

/** Whether `loop`, which meets `other` at these positions, runs both inside and outside it. */
function runsOnBothSides(loop: Contour, positions: number[], other: Contour): boolean {
  const edges = new SegmentIndex(other.segments);
  const sides = new Set<boolean>();
  positions.sort((a, b) => a - b);
  positions.forEach((from, i) => {
    const stretch = stretchOf(loop, from, positions[i + 1] ?? positions[0]! + loop.segments.length);
    for (const segment of stretch.segments) {
      const clear = [0.5, 0.25, 0.75]
        .map((fraction) => pointAlong(segment, fraction))
        .find((point) => edges.distanceTo(point, SHALLOW_MM) >= SHALLOW_MM);
      if (!clear) continue;
      sides.add(encloses(other, clear));
      return;
    }
  });
  return sides.size === 2;
}

/** Where two segments of one loop cross, apart from the joint that they may share. */
function crossingsApartFromJoints(a: Segment, b: Segment): Point[] {
  const joint = a.to === b.from ? a.to : b.to === a.from ? b.to : undefined;
  if (!joint) return crossings(a, b);
  if (a.kind === "line" && b.kind === "line") return [];
  // Lines and circles that are tangent at their joint meet nowhere else.
  const [before, after] = [joint === a.to ? a : b, joint === a.to ? b : a];
  if (distance(tangentAlong(before, 1), tangentAlong(after, 0)) < NOISE) return [];
  const isApart = (at: Point): boolean => distance(at, joint) > 10 * SHALLOW_MM;
  return carriersMeet(a, b).some(isApart) ? crossings(a, b).filter(isApart) : [];
}

interface Meetings {
  /** With itself, as pairs of positions. */
  own: { at: Point; first: number; second: number }[];
  /** With each later loop, by its index. */
  others: Map<number, { at: Point; positions: number[] }>;
}

/** `start` is where the loop's segments begin in the index, and `owners` gives the loop of each. */
function meetingsOf(loop: Contour, start: number, index: SegmentIndex, owners: readonly number[]): Meetings {
  const meetings: Meetings = { own: [], others: new Map() };
  loop.segments.forEach((segment, own) => {
    for (const found of index.overlapping(grownBounds(segmentBounds(segment), SAME_POINT_MM))) {
      if (found <= start + own) continue;
      const other = index.segments[found]!;
      const owner = owners[found]!;
      if (owner === owners[start]) {
        if (meetings.own.length > 10 * MOST_CROSSINGS) continue;
        for (const at of crossingsApartFromJoints(segment, other)) {
          meetings.own.push({ at, first: positionOn(loop, own, at), second: positionOn(loop, found - start, at) });
        }
        continue;
      }
      const gap = gapBetween(segment, other);
      if (gap.distanceMm > SAME_POINT_MM) continue;
      const met = meetings.others.get(owner) ?? { at: gap.at, positions: [] };
      meetings.others.set(owner, met);
      for (const at of [gap.at, ...crossings(segment, other)]) met.positions.push(positionOn(loop, own, at));
    }
  });
  return meetings;
}

/** Where loops touch or cross each other, or cross themselves: once for each pair. */
export function contactsOf(loops: readonly Contour[]): Contact[] {
  const index = SegmentIndex.ofContours(loops);
  const owners: number[] = [];
  for (const [i, loop] of loops.entries()) for (let n = 0; n < loop.segments.length; n++) owners.push(i);
  const contacts: Contact[] = [];
  let crossed = 0;
  let start = 0;
  for (const [i, loop] of loops.entries()) {
    const { own, others } = meetingsOf(loop, start, index, owners);
    const knot = own.find(({ first, second }) => crossesItself(loop, first, second));
    if (knot) contacts.push({ kind: "cross", at: knot.at, loops: [i, i] });
    for (const [owner, { at, positions }] of others) {
      const crosses = runsOnBothSides(loop, positions, loops[owner]!);
      contacts.push({ kind: crosses ? "cross" : "touch", at, loops: [i, owner] });
      if (crosses && ++crossed >= MOST_CROSSINGS) return contacts;
    }
    start += loop.segments.length;
  }
  return contacts;
}
