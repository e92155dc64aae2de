import type { Insert } from "../geometry/toolpaths/lathe/insert.ts";

export const MILL_TOOL_TYPES = [
  "endmill",
  "ballmill",
  "facemill",
  "vbit",
  "spot-drill",
  "drill",
  "countersink",
  "counterbore",
  "reamer",
  "tap",
  "boring-head",
  "thread-mill",
] as const;

export const LATHE_TOOL_TYPES = [
  "turning",
  "boring",
  "grooving",
  "parting",
  "threading",
  "bar-stop",
  "bar-puller",
] as const;

export type ToolType = (typeof MILL_TOOL_TYPES)[number] | (typeof LATHE_TOOL_TYPES)[number];

export interface Tool {
  number: number;
  type: ToolType;
  /** 0 for a lathe tool that has none; for a boring bar, the smallest bore that it enters. */
  diameterMm: number;
  name?: string;
  /** Carbide if absent. */
  material?: "carbide" | "hss";
  flutes?: number;
  /** How deep it cuts. Unknown if absent. */
  fluteLengthMm?: number;
  /**
   * The corner radius of a bull-nose end mill. The simulation treats its end as flat, which is the most that it can
   * cut.
   */
  cornerRadiusMm?: number;
  /** The included angle of a pointed tool. A tool without one is flat, or a ball. */
  tipAngleDeg?: number;
  /** The flat at the end of a pointed tool. */
  tipDiameterMm?: number;
  /** The pitch of a tap, or of a thread mill with several teeth. */
  pitchMm?: number;
  hand?: "right" | "left";
  insert?: Insert;
  /**
   * The diameter above the flutes, or the diameter of a boring bar itself. If absent, it equals the cutting diameter.
   */
  shankDiameterMm?: number;
  /** From the tip to the holder. */
  stickOutMm?: number;
  holderDiameterMm?: number;
  /** False for an end mill whose teeth stop short of its centre, so that it cannot plunge. */
  cutsToCentre?: boolean;
  /** A gang tool that stands beyond the centre line, so that it cuts at negative X. */
  isOnMinusX?: boolean;
}
