import type { Point } from "../basic/point.ts";

/**
 * One path of a glyph: its start, then Bezier curves, each given by its remaining control points. A curve of one point
 * is a line.
 */
export interface GlyphPath {
  start: Point;
  curves: Point[][];
}

export interface Glyph {
  advance: number;
  paths: GlyphPath[];
}

/** Every length is in heights of a capital letter, with Y up from the baseline. */
export interface Font {
  name: string;
  /** The paths of an outline font are closed, and enclose the ink. */
  kind: "outline" | "single-stroke";
  glyph(letter: string): Glyph | undefined;
  kerning(left: string, right: string): number;
}
