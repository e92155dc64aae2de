import type { Contour } from "../geometry/basic/contour.ts";
import type { Pattern } from "../geometry/basic/pattern.ts";
import type { Point } from "../geometry/basic/point.ts";
import type { LatheFeature } from "./lathe-feature.ts";
import type { Feed, Instruction, Move, Turn } from "./program.ts";

/** A milled feature starts and ends with the tool at `returnZ`. */
export interface MilledLevels {
  returnZ: number;
  feedStartZ: number;
  topZ: number;
  bottomZ: number;
  stepdownMm: number;
}

export interface MilledShape extends MilledLevels {
  centre: Point;
  toolRadiusMm: number;
  stepoverMm: number;
  wallStockMm: number;
  floorStockMm: number;
  /** The way the tool goes round. */
  turn: Turn;
  feed: Feed;
  plungeFeed: Feed;
  finishFeed: Feed;
}

export interface RectangleSizes {
  lengthMm: number;
  widthMm: number;
  cornerRadiusMm: number;
  cornerChamferMm: number;
  angleRad: number;
}

/** One lap of a wall, or one level of a face. */
export interface LevelPass {
  z: number;
  /** What it leaves on the wall. */
  stockMm: number;
  isFinish: boolean;
}

export interface MilledWall extends MilledShape {
  side: "inside" | "outside";
  passes: readonly LevelPass[];
}

/** `contour` is the closed wall itself, and `centre` the middle of it. */
export type ContourFeature =
  | ({ kind: "contour-pocket"; contour: Contour } & MilledShape)
  | ({ kind: "contour-wall"; contour: Contour } & MilledWall);

export type MillFeature =
  | ContourFeature
  | ({ kind: "round-wall"; diameterMm: number } & MilledWall)
  | ({ kind: "rect-wall" } & RectangleSizes & MilledWall)
  /** The sizes are those of the rectangle that the tool's centre covers. */
  | ({
      kind: "rect-face";
      lengthMm: number;
      widthMm: number;
      angleRad: number;
      along: "x" | "y";
      isDiagonal: boolean;
      passes: readonly LevelPass[];
    } & MilledShape)
  | ({ kind: "round-pocket"; diameterMm: number } & MilledShape)
  | ({ kind: "rect-pocket" } & RectangleSizes & MilledShape)
  /** The stock sizes are those of the smallest such shape, about the boss's centre, that covers the stock. */
  | ({ kind: "round-boss"; diameterMm: number; stockDiameterMm: number } & MilledShape)
  | ({ kind: "rect-boss"; stockLengthMm: number; stockWidthMm: number } & RectangleSizes & MilledShape)
  | ({
      kind: "thread-mill";
      centre: Point;
      side: "internal" | "external";
      hand: "right" | "left";
      pitchMm: number;
      /** The radius of the helix that the tool's centre follows. */
      pathRadiusMm: number;
      toolRadiusMm: number;
      turn: Turn;
      startZ: number;
      endZ: number;
      feed: Feed;
    } & Omit<MilledLevels, "stepdownMm">)
  /** `body` cuts the copy at the pattern's first place, from a rapid at clearance height back to that height. */
  | { kind: "repeat"; pattern: Pattern; turnsWithArc: boolean; body: readonly Instruction[] }
  /** `body` cuts the first level and ends above or at its start in XY; it runs `count` times, each `stepMm` deeper. */
  | { kind: "depth-passes"; count: number; stepMm: number; body: readonly Instruction[] }
  /**
   * A wall cut at one level under the control's cutter compensation. The first and last of `path` are lines longer
   * than the radius, which switch it on and off. `path` follows the wall (`full`) or the tool's centre (`wear`).
   */
  | { kind: "compensated"; side: "left" | "right"; mode: "full" | "wear"; radiusMm: number; path: readonly Move[] };

export type Feature = MillFeature | LatheFeature;
