import { add, cross, distance, dot, leftOf, scaled, subtract } from "../../../basic/point.ts";
import { type Arc, arcBetween } from "../../../basic/segment.ts";
import type { Stance } from "./cutter.ts";
import type { BoundaryPoint } from "./fence.ts";
import type { Room } from "./room.ts";

/** A fence met at less than this angle needs no turn. */
const GRAZING_RAD = 0.2;
const REFINEMENTS = 4;

/**
 * The left turn that brings the tool on to the fence ahead, on a tangent. It is returned only when the fence is so near
 * that, after another `furtherMm`, the turn would be tighter than `radiusMm`.
 */
export function turnIn(
  room: Room,
  { at, heading }: Stance,
  furtherMm: number,
  radiusMm: number,
): { arc: Arc; onto: BoundaryPoint } | undefined {
  const ahead = room.landing(at, add(at, scaled(heading, furtherMm + 2 * radiusMm)));
  if (!ahead) return undefined;
  const { fence } = ahead;
  let { alongMm } = ahead;
  const angleRad = Math.acos(dot(heading, fence.tangentAt(alongMm)));
  if (!(angleRad > GRAZING_RAD) || distance(at, ahead.point) - furtherMm > radiusMm * Math.tan(angleRad / 2))
    return undefined;

  for (let i = 0; i < REFINEMENTS; i++) {
    const [foot, tangent] = [fence.pointAt(alongMm), fence.tangentAt(alongMm)];
    const turnMm = cross(tangent, subtract(at, foot)) / (1 - dot(heading, tangent));
    if (!(turnMm > radiusMm / 20 && turnMm < 10 * radiusMm)) return undefined;
    const centre = add(at, scaled(leftOf(heading), turnMm));
    const missMm = dot(subtract(centre, foot), tangent);
    if (Math.abs(missMm) < turnMm / 20) return { arc: arcBetween(at, foot, centre, "ccw"), onto: { fence, alongMm } };
    alongMm += missMm;
  }
  return undefined;
}
