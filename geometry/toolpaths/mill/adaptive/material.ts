import { grownBounds } from "../../../basic/bounds.ts";
import { contourBounds, type Region } from "../../../basic/contour.ts";
import { difference, intersection } from "../../../regions/booleans.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { RegionIndex } from "../../../search/segment-index.ts";
import type { Area } from "../pocket/area.ts";
import type { AdaptiveSizes } from "./gauge.ts";

/** An area with the stock that is left for the finishing pass, after the tool's centre has covered all of `roughed`. */
export function afterRoughing(area: Area, roughed: readonly Region[], { toolRadiusMm, skinMm }: AdaptiveSizes): Area {
  const toleranceMm = skinMm / 8;
  const reached = offsetRegions([area.centres.region], toolRadiusMm + skinMm, toleranceMm);
  const left = difference(reached, offsetRegions(roughed, toolRadiusMm, toleranceMm), toleranceMm);
  const { material } = area;
  return {
    ...area,
    material: {
      regions: new RegionIndex(material ? intersection(left, material.regions.regions, toleranceMm) : left),
      standoffMm: material?.standoffMm ?? toolRadiusMm + skinMm,
    },
  };
}

/**
 * The stock of an area, extended a little into the walls, because the grid would underestimate a thin piece. Returns
 * undefined if the whole area is solid.
 */
export function materialToModel({ centres, material }: Area, gauge: AdaptiveSizes): RegionIndex | undefined {
  if (!material) return undefined;
  const { toolRadiusMm, skinMm, cellMm } = gauge;
  const toleranceMm = skinMm / 16;
  const solid = material.regions.near(grownBounds(contourBounds(centres.region.outer), 2 * toolRadiusMm));
  const air = difference(
    offsetRegions([centres.region], toolRadiusMm - 2 * toleranceMm, toleranceMm),
    solid,
    toleranceMm,
  );
  return new RegionIndex(difference(offsetRegions(solid, 3 * cellMm, toleranceMm), air, toleranceMm));
}
