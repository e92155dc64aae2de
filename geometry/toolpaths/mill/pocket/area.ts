import type { Contour, Region } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import type { Segment } from "../../../basic/segment.ts";
import type { RegionIndex } from "../../../search/segment-index.ts";
import type { Entry } from "../entry.ts";
import type { Feeding } from "../path-builder.ts";
import type { Router } from "../router.ts";
import type { Finishing, Milling, PilotHole, Shortfall } from "../toolpath.ts";

/** The options that every pocket strategy takes. */
export interface ClearingOptions extends Milling, Finishing {
  stepoverMm: number;
  entry: "helix" | "ramp" | "plunge";
  /**
   * Makes the pocket open. There is no material outside `stock`, so the tool may move and go down there. For that, the
   * pocket's regions must reach beyond the stock by the tool's diameter, the wall stock and 1 mm.
   */
  stock?: readonly Region[];
  /** Rest machining: only what a tool of this radius could not reach is cut. */
  previousToolRadiusMm?: number;
}

/** The material to cut, where that is less than the whole pocket. */
export interface PocketStock {
  regions: RegionIndex;
  /** The tool's centre may go straight down when it is this far from the material. */
  standoffMm: number;
}

/** A connected part of a pocket, to be cleared at one level. */
export interface Area {
  /** Where the tool's centre may go. The passes must come within one tool radius of every point of this region. */
  centres: Router;
  material?: PocketStock;
  /** The drilled holes in it that the tool can go down. */
  pilots?: readonly PilotHole[];
  /** Where the tool is likely to come from. */
  near: Point;
}

/** A path that cuts, not yet linked to the others. */
export interface Pass {
  path: Contour;
  /** The part of the area in which the link to this pass should stay, if it cannot be straight. */
  via?: () => Router;
  /** Set for a back-and-forth pass, which may have the material on either side. */
  eitherSide?: boolean;
}

/** Moves at depth with one feed. On a finishing level, the role `cut` becomes `finish`. */
export interface FedPath extends Feeding {
  segments: readonly Segment[];
}

/** The moves from one entry to the next retract. Each stroke starts where the entry or the stroke before it ends. */
export interface Run {
  entry: Entry;
  strokes: FedPath[];
}

/** A strategy: plans one level of an area, which is then cut at every depth. It may add to the shortfalls. */
export type PocketStrategy = (area: Area, shortfalls: Shortfall[]) => Run[];
