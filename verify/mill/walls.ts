import { circle, type Region, regionOf } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import type { CutArea } from "../../geometry/part.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { RegionIndex, type SegmentIndex } from "../../geometry/search/segment-index.ts";

/** The edges of the area that the whole tool must keep to, and which side of them it is. */
export class Walls {
  readonly edges: SegmentIndex;
  private readonly index: RegionIndex;
  private readonly singles = new Map<Region, Walls>();

  constructor(
    regions: readonly Region[],
    private readonly side: "inside" | "outside",
  ) {
    this.index = new RegionIndex(regions);
    this.edges = this.index.edges;
  }

  static of(area: Exclude<CutArea, { kind: "along" }>): Walls {
    if (area.kind !== "holes") return new Walls(area.regions, area.kind);
    return new Walls(
      area.points.map((point) => regionOf(circle(point, area.diameterMm / 2))),
      "inside",
    );
  }

  allows(point: Point): boolean {
    return this.index.contains(point) === (this.side === "inside");
  }

  /** Where pockets or holes overlap, the wall of one lies inside another, so each must be tested separately. */
  overlapping(point: Point): Walls[] {
    if (this.side === "outside" || this.index.regions.length < 2) return [];
    return this.index.near(boxAround(point)).map((region) => {
      if (!this.singles.has(region)) this.singles.set(region, new Walls([region], "inside"));
      return this.singles.get(region)!;
    });
  }
}
