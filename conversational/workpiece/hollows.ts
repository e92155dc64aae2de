import { type Bounds, grownBounds } from "../../geometry/basic/bounds.ts";
import { circle, contourBounds, loopsOf, type Region, regionOf } from "../../geometry/basic/contour.ts";
import type { MillCut } from "../../geometry/part.ts";
import { difference, intersection } from "../../geometry/regions/booleans.ts";
import { offsetRegions, sweptRegions } from "../../geometry/regions/offset.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { RegionIndex } from "../../geometry/search/segment-index.ts";
import type { Tool } from "../../program/tool.ts";
import { pointLengthMm } from "../tools/hole-shapes.ts";

/** An area that one operation has taken down to one floor. Its shape is worked out when it is first asked for. */
export class Hollow {
  private meantIndex: RegionIndex | undefined;
  private reachedIndex: RegionIndex | undefined;

  constructor(
    readonly bounds: Bounds,
    readonly floorZ: number,
    readonly step: number,
    private readonly meantRegions: () => readonly Region[],
    private readonly reachedRegions: (meant: readonly Region[]) => readonly Region[] = (meant) => meant,
  ) {}

  /** As it was drawn or typed. */
  get meant(): RegionIndex {
    this.meantIndex ??= new RegionIndex(this.meantRegions());
    return this.meantIndex;
  }

  /** The shape without the corners and necks that the tool was too large for. */
  get reached(): RegionIndex {
    this.reachedIndex ??= new RegionIndex(this.reachedRegions(this.meant.regions));
    return this.reachedIndex;
  }
}

/** The hollows that a cut makes. A chamfer, a countersink and an engraved line remove too little to count. */
export function hollowsOf(cut: MillCut, tool: Tool, step: number, toleranceMm: number): Hollow[] {
  const { area, clears, floorZ } = cut;
  const radiusMm = tool.diameterMm / 2;
  if (area.kind === "holes") {
    if (!["drill", "endmill", "counterbore", "reamer", "boring-head"].includes(tool.type)) return [];
    const shoulderZ = floorZ + pointLengthMm(tool, tool.diameterMm);
    const disc = area.diameterMm / 2;
    return area.points.map(
      (at) => new Hollow(boxAround(at, disc), shoulderZ, step, () => [regionOf(circle(at, disc))]),
    );
  }
  if (cut.intrusionMm || area.kind === "along" || (tool.type !== "endmill" && tool.type !== "facemill")) return [];
  const rounded = (regions: readonly Region[], outMm: number): Region[] =>
    offsetRegions(offsetRegions(regions, outMm, toleranceMm), -outMm, toleranceMm);
  // A tool that just fits a slot would leave nothing of it after an offset by its whole radius.
  const reachMm = Math.max(0, radiusMm - 2 * toleranceMm);
  const reached = (meant: readonly Region[]): readonly Region[] => {
    if (area.kind === "outside")
      return area.regions.length > 0 ? difference(meant, rounded(area.regions, reachMm), toleranceMm) : meant;
    return intersection(
      meant,
      rounded(clears && clears !== area.regions ? area.regions : meant, -reachMm),
      toleranceMm,
    );
  };
  if (clears) return clears.map((each) => new Hollow(contourBounds(each.outer), floorZ, step, () => [each], reached));
  // A profile takes only its kerf, and leaves the tabs standing in that.
  const kerfZ = (cut.tabs ?? []).reduce((highest, tab) => Math.max(highest, tab.z), floorZ);
  return area.regions.map((region) => {
    const kerf = (): Region[] => {
      const band = sweptRegions(loopsOf([region]), 2 * radiusMm, toleranceMm);
      return (area.kind === "inside" ? intersection : difference)(band, [region], toleranceMm);
    };
    const reachedKerf = (meant: readonly Region[]): Region[] =>
      area.kind === "inside"
        ? intersection(meant, rounded([region], -reachMm), toleranceMm)
        : difference(meant, rounded([region], reachMm), toleranceMm);
    return new Hollow(grownBounds(contourBounds(region.outer), 2 * radiusMm), kerfZ, step, kerf, reachedKerf);
  });
}
