import { type Contour, loopsOf, type Region, regionOf, reversed } from "../../geometry/basic/contour.ts";
import { mirrors, type Transform } from "../../geometry/basic/transform.ts";
import type { CutArea } from "../../geometry/part.ts";
import { sideOf } from "../../geometry/toolpaths/mill/profile/wall-paths.ts";
import type { ProfileCut } from "../../geometry/toolpaths/mill/profile.ts";
import type { StepContext } from "../step/step-context.ts";
import { outersOf, placedContour, placedRegions, placementsOf } from "./placed.ts";
import { stripOnRight } from "./strip.ts";

export type ProfileShape =
  /** Parts are cut from outside and, under `both`, their holes from inside. */
  | { side: "outside" | "both"; regions: readonly Region[] }
  /** The outlines are cut from inside, sparing their islands. */
  | { side: "inside"; regions: readonly Region[] }
  | { side: "on" | "left" | "right"; contours: readonly Contour[] };

export interface ProfileLayout {
  cuts: ProfileCut[];
  keep: readonly Region[];
  /** Where the check lets the tool be. */
  area: CutArea;
}

const OTHER_SIDE = { on: "on", left: "right", right: "left" } as const;
/** An open contour has no inside, so a strip this wide behind it is treated as the part. */
const BACKING_MM = 0.2;

export const outlinesOf = (shape: ProfileShape): readonly Contour[] =>
  "contours" in shape ? shape.contours : outersOf(shape.regions);

/** On closed contours, left and right are inside and outside. Each side is an operation of its own, inside first. */
export function bySide(shape: ProfileShape): ProfileShape[] {
  if (!("contours" in shape) || shape.side === "on") return [shape];
  const { side } = shape;
  const having = (wanted: ProfileCut["side"]): Contour[] =>
    shape.contours.filter((contour) => sideOf({ contour, side, tabbed: false }) === wanted);
  const closed = (wanted: "inside" | "outside"): ProfileShape => ({
    side: wanted,
    regions: having(wanted).map((loop) => regionOf(loop)),
  });
  return [closed("inside"), { side, contours: having(side) }, closed("outside")].filter(
    (each) => outlinesOf(each).length > 0,
  );
}

export function placedShape(shape: ProfileShape, placements: readonly Transform[]): ProfileShape {
  if ("regions" in shape) return { ...shape, regions: placedRegions(shape.regions, placements) };
  const contours = placements.flatMap((to) => shape.contours.map((contour) => placedContour(contour, to)));
  return { side: mirrors(placements[0]!) ? OTHER_SIDE[shape.side] : shape.side, contours };
}

/** In a longer repeat, the later copies are no closer together than these. */
const COPIES_FOR_TOOL_CHOICE = 400;

/** The shape at enough of the step's copies to measure the gaps between them. */
export function copiesForToolChoice(context: StepContext, shape: ProfileShape): ProfileShape {
  return placedShape(shape, placementsOf(context, outlinesOf(shape)).slice(0, COPIES_FOR_TOOL_CHOICE));
}

/** The walls, turned so that the tool is on their left. */
export function wallsOf(shape: ProfileShape): readonly Contour[] {
  if ("contours" in shape)
    return shape.side === "on" ? [] : shape.side === "left" ? shape.contours : shape.contours.map(reversed);
  if (shape.side === "inside") return loopsOf(shape.regions);
  return (shape.side === "both" ? loopsOf(shape.regions) : outersOf(shape.regions)).map(reversed);
}

/** `reachMm` is how far from a wall the tool's centre goes. */
export function layoutOf(shape: ProfileShape, reachMm: number, toleranceMm: number): ProfileLayout {
  if ("contours" in shape) {
    const { side, contours } = shape;
    const cuts = contours.map((contour) => ({ contour, side, tabbed: true }));
    const backings = wallsOf(shape).map((wall) => stripOnRight(wall, BACKING_MM, toleranceMm / 10));
    const keep = backings.flatMap((backing) => backing ?? []);
    const isBacked = side !== "on" && backings.every(Boolean);
    return {
      cuts,
      keep,
      area: isBacked
        ? { kind: "outside", regions: keep }
        : { kind: "along", contours, reachMm: side === "on" ? 0 : reachMm },
    };
  }
  const { side, regions } = shape;
  if (side === "inside") {
    const cuts = regions.map(({ outer }): ProfileCut => ({ contour: outer, side, tabbed: true }));
    return {
      cuts,
      keep: regions.flatMap(({ holes }) => holes.map((hole) => regionOf(hole))),
      area: { kind: "inside", regions },
    };
  }
  const cuts = regions.flatMap(({ outer, holes }): ProfileCut[] => [
    ...(side === "both" ? holes : []).map((contour) => ({ contour, side: "inside" as const, tabbed: false })),
    { contour: outer, side: "outside", tabbed: true },
  ]);
  return { cuts, keep: regions, area: { kind: "outside", regions } };
}

/** The same area at every copy. */
export function repeatedArea(area: CutArea, moves: readonly Transform[]): CutArea {
  if ("regions" in area) return { ...area, regions: placedRegions(area.regions, moves) };
  if (area.kind === "holes") return area;
  return { ...area, contours: moves.flatMap((to) => area.contours.map((contour) => placedContour(contour, to))) };
}
