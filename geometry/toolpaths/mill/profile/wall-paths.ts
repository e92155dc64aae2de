import { grownBounds } from "../../../basic/bounds.ts";
import {
  type Contour,
  contourLength,
  loopsOf,
  regionOf,
  reversed,
  signedArea,
  startOf,
  turning,
} from "../../../basic/contour.ts";
import { segmentBounds } from "../../../basic/segment.ts";
import { piecesOf, spansBetween, spansNear } from "../../../basic/spans.ts";
import { Track } from "../../../basic/track.ts";
import { simplified } from "../../../regions/fit-arcs.ts";
import { offsetOpen, offsetRegions } from "../../../regions/offset.ts";
import { areSurelyApart, gapBetween } from "../../../search/intersect.ts";
import { type RegionIndex, SegmentIndex } from "../../../search/segment-index.ts";
import { FIT_SHARE, inDirection, pathTolerance } from "../reach.ts";
import type { ProfileCut, ProfileOptions } from "./options.ts";

/**
 * Shares of the tolerance. A path may come this much too near its own wall through rounding. If it comes nearer, it has
 * met an obstacle.
 */
export const TOUCH_SHARE = 0.55;
const TRIM_SHARE = 0.2;

/** On a closed contour, left and right are inside and outside. */
export function sideOf({ contour, side }: ProfileCut): ProfileCut["side"] {
  if (side === "on") return side;
  if (!contour.closed) return side === "left" || side === "right" ? side : "on";
  if (side === "inside" || side === "outside") return side;
  return signedArea(contour) > 0 === (side === "left") ? "inside" : "outside";
}

/** The offset paths of a cut, directed so that the wall is on their right. */
function offsetPaths(cut: ProfileCut, standoffMm: number, toleranceMm: number): Contour[] {
  const { contour } = cut;
  switch (sideOf(cut)) {
    case "on":
      return [contour.closed ? turning(contour, "cw") : contour];
    case "inside":
      return loopsOf(offsetRegions([regionOf(contour)], -standoffMm, toleranceMm));
    case "outside":
      return loopsOf(offsetRegions([regionOf(contour)], standoffMm, toleranceMm)).map(reversed);
    case "left":
      return offsetOpen(contour, "left", standoffMm, toleranceMm);
    case "right":
      return offsetOpen(reversed(contour), "left", standoffMm, toleranceMm);
  }
}

/** Where the tool's centre runs at `standoffMm` from one contour alone. The path that frees a part comes last. */
export function wallPaths(
  cut: ProfileCut,
  standoffMm: number,
  options: Pick<ProfileOptions, "toleranceMm" | "direction" | "compensation">,
): Contour[] {
  const toleranceMm = pathTolerance(options);
  const paths = offsetPaths(
    { ...cut, contour: simplified(cut.contour, FIT_SHARE.wall * toleranceMm) },
    standoffMm,
    toleranceMm,
  );
  const isOnLine = sideOf(cut) === "on";
  const isAsDrawn = isOnLine && !cut.contour.closed;
  const size = (path: Contour): number => (path.closed ? Math.abs(signedArea(path)) : 0);
  return (
    paths
      // Fitted arcs could be tighter than the tool, which a control cannot compensate. A line is fitted already.
      .map((path) => (options.compensation || isOnLine ? path : simplified(path, FIT_SHARE.path * toleranceMm)))
      .map((path) => (isAsDrawn ? path : inDirection(path, options)))
      .filter((path) => contourLength(path) > 0)
      .sort((a, b) => size(a) - size(b))
  );
}

export interface Trimmed {
  free: Contour[];
  blocked: Contour[];
}

/** Splits a path where the tool would touch what is to be kept. */
export function trimmed(path: Contour, keep: RegionIndex, { toolRadiusMm, toleranceMm }: ProfileOptions): Trimmed {
  const reachMm = toolRadiusMm - TOUCH_SHARE * toleranceMm;
  const touched = new Set<number>();
  for (const segment of path.segments) {
    for (const i of keep.edges.overlapping(grownBounds(segmentBounds(segment), reachMm))) {
      const edge = keep.edges.segments[i]!;
      if (touched.has(i) || areSurelyApart(segment, edge, reachMm)) continue;
      if (gapBetween(segment, edge).distanceMm < reachMm) touched.add(i);
    }
  }
  if (touched.size === 0)
    return keep.contains(startOf(path)) ? { free: [], blocked: [path] } : { free: [path], blocked: [] };

  const track = new Track(path);
  const obstacles = new SegmentIndex([...touched].map((i) => keep.edges.segments[i]!));
  const free = spansBetween(track, spansNear(track, obstacles, toolRadiusMm - TRIM_SHARE * toleranceMm)).filter(
    ({ fromMm, toMm }) => !keep.contains(track.pointAt((fromMm + toMm) / 2)),
  );
  return { free: piecesOf(track, free), blocked: piecesOf(track, spansBetween(track, free)) };
}
