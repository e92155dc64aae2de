import { radians } from "../../geometry/basic/point.ts";
import type { Tool } from "../../program/tool.ts";

/** A chamfer or a countersink. */
export interface Cone {
  /** At the surface. */
  diameterMm: number;
  angleDeg: number;
}

/** The hole that a chamfer or countersink is cut into. */
export interface Opening {
  diameterMm: number;
  depthMm: number;
  isMilled?: boolean;
}

/** The length of a pointed tool's cone up to this diameter; 0 for a flat end. */
export function pointLengthMm({ tipAngleDeg = 180, tipDiameterMm = 0 }: Tool, diameterMm: number): number {
  return tipAngleDeg >= 180 ? 0 : Math.max(0, diameterMm - tipDiameterMm) / 2 / Math.tan(radians(tipAngleDeg / 2));
}
