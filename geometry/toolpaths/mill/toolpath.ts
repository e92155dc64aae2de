import type { Contour, Region } from "../../basic/contour.ts";
import type { Point, Point3 } from "../../basic/point.ts";

/** What a feed move is for. The tool's feeds turn it into a number later. A `link` cuts nothing, and runs fast. */
export type FeedRole = "cut" | "finish" | "ramp" | "plunge" | "link";

interface Fed {
  role: FeedRole;
  /** Below 1 where the tool is loaded more than planned, as on a small inside arc. */
  feedScale?: number;
}

export type PathMove =
  | { kind: "rapid"; to: Point3 }
  | ({ kind: "line"; to: Point3 } & Fed)
  /** In XY, a helix if Z changes; at most one turn, positive counter-clockwise. */
  | ({ kind: "arc"; to: Point3; centre: Point; sweepRad: number } & Fed);

/**
 * Where the centre of the tool's tip goes. It starts and ends at `Heights.clearanceZ`, and no rapid moves
 * Z together with X or Y, since many controls do not keep rapids straight.
 */
export interface Toolpath {
  start: Point3;
  moves: PathMove[];
}

export interface Heights {
  /** Above everything, clamps included. */
  clearanceZ: number;
  /** Rapids down stop here, just above the stock. */
  feedStartZ: number;
  /** Where the material of this cut begins. */
  topZ: number;
  bottomZ: number;
  /** The most that one level takes; levels are evened out. */
  stepdownMm: number;
}

/** A hole that is already drilled. It has its full diameter down to `floorZ`. */
export interface PilotHole {
  at: Point;
  diameterMm: number;
  floorZ: number;
}

/** The options that every milling strategy takes. Climb milling assumes a clockwise spindle. */
export interface Milling extends Heights {
  toolRadiusMm: number;
  direction: "climb" | "conventional";
  /** The steepest that a ramp or helix may be. */
  rampAngleRad: number;
  /**
   * Set it where the angle was typed, or the tool does not cut at its centre. Without it, the short descents after
   * a tab and down a small bore may be up to three times as steep.
   */
  strictRampAngle?: boolean;
  /** The job's whole tolerance, of which a strategy uses `TOLERANCE_SHARE.toolpath`. */
  toleranceMm: number;
  /** Where the tool is, so that the work may start nearby. */
  near?: Point;
  /** Pockets and inside profiles go down one of these in place of a helix, if it is wider than the tool and deep enough. */
  drilledHoles?: readonly PilotHole[];
  /**
   * If set, a pocket pecks into a hole of the tool's own size and reports it, as a profile does. Otherwise that hole is
   * not cut.
   */
  plungesSnugHoles?: boolean;
  onProgress?: (fraction: number) => void;
}

/** Stock left by roughing, and taken by a pass at the finish feed. Zero means no such pass. */
export interface Finishing {
  wallStockMm: number;
  floorStockMm: number;
  /** The most depth that one pass of the wall finish takes. Without it, one pass takes the whole wall. */
  finishStepdownMm?: number;
}

/**
 * Something that a strategy could not do as asked. The caller writes the message, since it knows the step and the
 * units.
 */
export type Shortfall =
  | { kind: "toolTooWide"; at: Point; feature: Contour; largestDiameterMm: number }
  | { kind: "uncut"; at: Point; areaMm2: number; regions: Region[] }
  | { kind: "noRoomToEnter"; at: Point; largestDiameterMm: number }
  | { kind: "leadShortened"; at: Point; radiusMm: number }
  | { kind: "tabsMissing"; at: Point; placed: number; asked: number }
  /** There is no waste to hold on to, so this tab joins two parts. */
  | { kind: "tabShared"; at: Point }
  /** A round hole of the tool's own size leaves no room to ramp. */
  | { kind: "plunged"; at: Point }
  | { kind: "feedLowered"; at: Point; feedScale: number }
  /** Rest machining found that the earlier tool left nothing that this one can reach. */
  | { kind: "nothingLeft"; at: Point }
  /** This wall is cut by plain moves, since the control's cutter compensation could not follow it. */
  | { kind: "notCompensated"; at: Point; reason: "noRoomForLeads" | "tabs" | "detailTooFine" };

export interface Plan {
  /** Absent when nothing at all could be cut; `shortfalls` then says why. */
  toolpath?: Toolpath;
  shortfalls: Shortfall[];
}
