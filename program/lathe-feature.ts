import type { Point3 } from "../geometry/basic/point.ts";
import type { Feed, Move } from "./program.ts";

/** Each starts with the tool at `start` and ends there. Every x, and every size across the axis, is a radius. */
export type LatheFeature =
  /**
   * Passes along Z. `contour` is the finished path of the tool's tip from `contourStart`, and never turns back in X or
   * Z. The passes leave the two finishing allowances on it.
   */
  | {
      kind: "lathe-rough";
      side: "outside" | "inside";
      start: Point3;
      contourStart: Point3;
      contour: readonly Move[];
      stepdownMm: number;
      retractMm: number;
      stockXMm: number;
      stockZMm: number;
      feed: Feed;
    }
  /** Plunges from `start` to the opposite corner `end`, along X or (on a face) along Z. */
  | {
      kind: "lathe-groove";
      plunge: "x" | "z";
      start: Point3;
      end: Point3;
      peckMm: number;
      retractMm: number;
      stepoverMm: number;
      feed: Feed;
    }
  /** One start of a thread. Each pass leaves `start`'s radius, moved towards `endZ` by its depth down the flank. */
  | {
      kind: "lathe-thread";
      side: "outside" | "inside";
      start: Point3;
      endZ: number;
      /** The radius of the crest at `endZ`. */
      crestX: number;
      heightMm: number;
      /** The radius at the start less the radius at the end. */
      taperMm: number;
      leadMm: number;
      /** The depth of each pass below the crest. Spring passes repeat the last depth. */
      depthsMm: readonly number[];
      springPasses: number;
      /** Measured from the radial direction. 0 feeds straight in. */
      infeedAngleDeg: number;
    };
