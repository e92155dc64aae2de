import { loopsOf, type Region } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import { SegmentIndex } from "../../geometry/search/segment-index.ts";
import { FITTED_MM, SAME_MM } from "../../geometry/tolerance.ts";
import { overlapOf, type Rings, type Section } from "./section.ts";

export interface Intrusion {
  at: Point;
  depthMm: number;
}

/** Regions of the Part that must stay whole or end up empty, and the deepest that anything has come into them. */
export class Zone {
  deepest: Intrusion | undefined;
  private readonly slices: Rings[];
  private readonly edges: SegmentIndex;

  constructor(
    private readonly section: Section,
    regions: readonly Region[],
    private readonly allowedMm: number,
  ) {
    this.slices = section.sliced(regions);
    // An edge that lies on the centre line is not a surface of the part.
    const surfaces = loopsOf(regions).flatMap(({ segments }) => segments);
    this.edges = new SegmentIndex(
      surfaces.filter(({ kind, from, to }) => kind === "arc" || from.y > FITTED_MM || to.y > FITTED_MM),
    );
  }

  /** Depth is measured square to the surface: beside a steep wall a very thin cut covers much of a slice. */
  readonly meet = (slice: number, low: number, high: number): void => {
    const overlap = overlapOf(this.slices[slice]!, low, high);
    if (!overlap || overlap[1] - overlap[0] <= (this.deepest?.depthMm ?? this.allowedMm)) return;
    for (const y of [overlap[0], (overlap[0] + overlap[1]) / 2, overlap[1]]) {
      const at = { x: this.section.zs[slice]!, y };
      const toBeatMm = (this.deepest?.depthMm ?? this.allowedMm) + SAME_MM;
      if (this.edges.distanceTo(at, toBeatMm) < toBeatMm) continue;
      this.deepest = { at, depthMm: this.edges.distanceTo(at, this.section.bar.diameterMm) };
    }
  };

  /** Where what stands of the bar lies deepest in the zone, but for the rings that are `excused`. */
  thickestStock(excused: readonly Rings[] = []): Intrusion | undefined {
    this.section.rings.forEach((rings, slice) => {
      const gaps = [-Infinity, ...(excused[slice] ?? []), Infinity];
      for (let i = 0; i < rings.length; i += 2) {
        for (let k = 0; k < gaps.length; k += 2) {
          this.meet(slice, Math.max(rings[i]!, gaps[k]!), Math.min(rings[i + 1]!, gaps[k + 1]!));
        }
      }
    });
    return this.take();
  }

  /** The deepest intrusion since the last call. */
  take(): Intrusion | undefined {
    const { deepest } = this;
    this.deepest = undefined;
    return deepest;
  }
}

/** Places just beside every wall of the regions, where a slice shows a cut that misses the wall by over `allowedMm`. */
export function besideWalls(regions: readonly Region[], allowedMm: number): number[] {
  return loopsOf(regions)
    .flatMap(({ segments }) => segments)
    .filter(({ from, to }) => Math.abs(to.x - from.x) < Math.abs(to.y - from.y) / 50)
    .flatMap(({ from }) => [from.x - 1.1 * allowedMm, from.x + 1.1 * allowedMm]);
}
