import type { Contour } from "../../basic/contour.ts";
import { bearingRad, between, cross, distance, dot, type Point, subtract, TAU } from "../../basic/point.ts";
import {
  bulgedSegment,
  distanceToSegment,
  line,
  onSameCircle,
  pointAlong,
  type Segment,
  segmentLength,
} from "../../basic/segment.ts";
import { carriersMeet } from "../../search/intersect.ts";
import { FITTED_MM, NOISE_MM, TOUCH_MM } from "../../tolerance.ts";
import { type GraphEdge, SAME_POINT_MM } from "./graph.ts";

/** An arc keeps its centre if its new ends lie this near to its circle. */
const ON_CIRCLE_MM = FITTED_MM;
/** A gap wider than this is spanned by a line, since moving an end would bend what was drawn. */
const WIDEST_PULL_MM = 0.05;

function withEnds(segment: Segment, from: Point, to: Point): Segment {
  if (from === segment.from && to === segment.to) return segment;
  if (segment.kind === "line") return line(from, to);
  const { centre, radiusMm } = segment;
  if (from === to) return onSameCircle(segment, segment.from, segment.from, Math.sign(segment.sweepRad) * TAU);
  if (distance(from, segment.from) + distance(to, segment.to) < NOISE_MM)
    return onSameCircle(segment, from, to, segment.sweepRad);
  if ([from, to].every((end) => Math.abs(distance(end, centre) - radiusMm) <= ON_CIRCLE_MM)) {
    const turnRad = bearingRad(centre, to) - bearingRad(centre, from);
    const sweepRad = turnRad + TAU * Math.round((segment.sweepRad - turnRad) / TAU);
    return onSameCircle(segment, from, to, Math.max(-TAU, Math.min(TAU, sweepRad)));
  }
  // The arc through the new ends and the old middle strays no further than the ends have moved.
  const middle = pointAlong(segment, 0.5);
  const [first, second] = [subtract(middle, from), subtract(to, middle)];
  return bulgedSegment(from, to, Math.tan(Math.atan2(cross(first, second), dot(first, second)) / 2));
}

/** Where one segment should end and the next begin; nowhere if a line must span the gap. */
function meetingPoint(before: Segment, after: Segment): Point | undefined {
  const gapMm = distance(before.to, after.from);
  if (gapMm < TOUCH_MM) return before.to;
  const middle = between(before.to, after.from, 0.5);
  if (before === after) return before.kind === "arc" ? middle : undefined;
  const roomMm = Math.min(segmentLength(before), segmentLength(after)) / 2;
  const corner = carriersMeet(before, after).find((at) => distance(at, middle) < Math.min(2 * gapMm, roomMm));
  if (corner) return corner;
  if (gapMm > Math.max(3 * SAME_POINT_MM, Math.min(WIDEST_PULL_MM, roomMm))) return undefined;
  // Where a line meets an arc, the line's end is moved, so that the arc keeps its centre.
  return before.kind === after.kind ? middle : before.kind === "arc" ? before.to : after.from;
}

/** The one line that two make, if the second runs straight on from the first. */
function asOneLine(first: Segment | undefined, second: Segment): Segment | undefined {
  if (first?.kind !== "line" || second.kind !== "line") return undefined;
  const whole = line(first.from, second.to);
  return distanceToSegment(whole, first.to) < NOISE_MM ? whole : undefined;
}

function withLinesMerged(segments: readonly Segment[], closed: boolean): Segment[] {
  const merged: Segment[] = [];
  for (const segment of segments) {
    const whole = asOneLine(merged.at(-1), segment);
    if (whole) merged[merged.length - 1] = whole;
    else merged.push(segment);
  }
  const acrossStart = closed && merged.length > 2 ? asOneLine(merged.at(-1), merged[0]!) : undefined;
  return acrossStart ? merged.slice(0, -1).with(0, acrossStart) : merged;
}

/** A contour whose segments meet exactly. Where it can, it lengthens or shortens them along their own course. */
export function welded(strokes: readonly GraphEdge[], closed: boolean): Contour {
  const drawn = strokes.filter((stroke) => !stroke.isBridge).map((stroke) => stroke.segment);
  const meetings = drawn.map((segment, i) => {
    const next = drawn[i + 1] ?? (closed ? drawn[0] : undefined);
    return next ? meetingPoint(segment, next) : segment.to;
  });
  const segments: Segment[] = [];
  drawn.forEach((segment, i) => {
    const from = (i > 0 || closed ? meetings.at(i - 1) : undefined) ?? segment.from;
    const moved = withEnds(segment, from, meetings[i] ?? segment.to);
    if (segmentLength(moved) > 0) segments.push(moved);
    if (!meetings[i]) segments.push(line(segment.to, drawn[(i + 1) % drawn.length]!.from));
  });
  return { segments: withLinesMerged(segments, closed), closed };
}
