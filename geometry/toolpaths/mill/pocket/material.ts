import { type Contour, type Region, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { mergedSpans, piecesOf, spansBetween, spansNear } from "../../../basic/spans.ts";
import { Track } from "../../../basic/track.ts";
import { difference, intersection } from "../../../regions/booleans.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { RegionIndex } from "../../../search/segment-index.ts";
import { FITTED_MM } from "../../../tolerance.ts";
import { pathTolerance } from "../reach.ts";
import type { ClearingOptions, PocketStock } from "./area.ts";

/**
 * The gap between the tool and the material, where the tool goes straight down. A sawn edge is less accurate than a
 * milled one.
 */
const GAP_MM = { stock: 0.5, rest: 0.1 };

/** Trims an open pocket to its stock, plus enough space round the stock for the tool to go down. */
export function withinReachOfStock(regions: readonly Region[], options: ClearingOptions): readonly Region[] {
  const { stock, toolRadiusMm, wallStockMm } = options;
  if (!stock) return regions;
  const toleranceMm = pathTolerance(options);
  const air = offsetRegions(stock, 2 * (toolRadiusMm + GAP_MM.stock) + wallStockMm, toleranceMm);
  return intersection(regions, air, toleranceMm);
}

/**
 * The material to cut in a region, or undefined if the whole region is solid. `centres` is where this tool's centre can
 * go.
 */
export function materialIn(
  region: Region,
  centres: readonly Region[],
  options: ClearingOptions,
): PocketStock | undefined {
  const { stock, previousToolRadiusMm: previousMm, toolRadiusMm } = options;
  if (!stock && !previousMm) return undefined;
  const toleranceMm = pathTolerance(options);
  let solid = [region];
  if (previousMm) {
    // A little is added to what was cut, or the walls that both tools touch would leave slivers.
    const cut = offsetRegions(offsetRegions([region], -previousMm, toleranceMm), previousMm + toleranceMm, toleranceMm);
    solid = difference(offsetRegions(centres, toolRadiusMm, toleranceMm), cut, toleranceMm);
  }
  if (stock) solid = intersection(solid, stock, toleranceMm);
  return { regions: new RegionIndex(solid), standoffMm: toolRadiusMm + (previousMm ? GAP_MM.rest : GAP_MM.stock) };
}

/** Whether the tool can go straight down here without touching anything. */
export function isClear(point: Point, { regions, standoffMm }: PocketStock): boolean {
  return regions.edges.distanceTo(point, standoffMm) > standoffMm - FITTED_MM && !regions.contains(point);
}

/** The parts of a path that come near the material. Each starts clear of it, unless the path itself does not. */
export function piecesInMaterial(path: Contour, material: PocketStock | undefined): Contour[] {
  if (!material) return [path];
  const track = new Track(path);
  const near = spansNear(track, material.regions.edges, material.standoffMm);
  if (near.length === 0) return material.regions.contains(startOf(path)) ? [path] : [];
  const deep = spansBetween(track, near).filter(({ fromMm, toMm }) =>
    material.regions.contains(track.pointAt((fromMm + toMm) / 2)),
  );
  return piecesOf(track, mergedSpans(near.concat(deep)));
}
