// What a cut is meant to leave, read from its area.
import { type Bounds, boundsOfPoints, joinBounds } from "../../geometry/basic/bounds.ts";
import { contourBounds, contourLength, type Region, regionArea } from "../../geometry/basic/contour.ts";
import type { MillCut } from "../../geometry/part.ts";

/**
 * The part beside an open contour is stored as a thin strip. A strip's area divided by its perimeter is less than this.
 */
const STRIP_MM = 0.15;

/** The parts or bosses that a cut goes round. */
export function outlinesOf({ area, intrusionMm }: MillCut): readonly Region[] {
  if (area.kind !== "outside" || intrusionMm) return [];
  return area.regions.filter((region) => regionArea(region) > STRIP_MM * contourLength(region.outer));
}

/** Only a profile has a list of tabs, which may be empty. */
export const isProfile = (cut: MillCut): boolean => cut.tabs !== undefined;
export const isPocket = (cut: MillCut): boolean => cut.area.kind === "inside" && cut.clears !== undefined;
export const isFacing = ({ area, clears }: MillCut): boolean =>
  area.kind === "outside" && area.regions.length === 0 && clears !== undefined;

const extents = new WeakMap<MillCut, Bounds>();

function measuredExtent({ area, clears = [] }: MillCut): Bounds {
  if (area.kind === "holes") return boundsOfPoints(area.points);
  if (area.kind === "along") return joinBounds(area.contours.map(contourBounds));
  return joinBounds([...area.regions, ...clears].map(({ outer }) => contourBounds(outer)));
}

/** A box round all that a cut is drawn with. */
export function extentOfCut(cut: MillCut): Bounds {
  if (!extents.has(cut)) extents.set(cut, measuredExtent(cut));
  return extents.get(cut)!;
}
