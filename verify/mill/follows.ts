import { distance, TAU } from "../../geometry/basic/point.ts";
import { distanceToSegment, type Segment } from "../../geometry/basic/segment.ts";

/** A quick test that all of a move is within `allowedMm` of one segment. When it says no, it may still be. */
export function surelyFollows(move: Segment, segment: Segment, allowedMm: number): boolean {
  if (move.kind === "arc") {
    if (segment.kind === "line") return false;
    const offMm = Math.max(
      Math.abs(move.radiusMm - segment.radiusMm),
      Math.abs(distance(move.to, move.centre) - segment.radiusMm),
    );
    if (distance(move.centre, segment.centre) + offMm > allowedMm / 2) return false;
    if (Math.abs(segment.sweepRad) >= TAU) return true;
    // With both ends on the segment, a move that is too short to span its gap stays on it.
    if (Math.abs(move.sweepRad) + Math.abs(segment.sweepRad) > 1.5 * Math.PI || allowedMm > segment.radiusMm / 4)
      return false;
  } else if (segment.kind === "arc" && distance(move.from, move.to) > 0) return false;
  const mostMm = move.kind === "arc" ? allowedMm / 2 : allowedMm;
  return distanceToSegment(segment, move.from) <= mostMm && distanceToSegment(segment, move.to) <= mostMm;
}
