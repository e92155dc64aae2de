import { type Contour, contourLength, loopsOf, startOf } from "../../../basic/contour.ts";
import { distance, type Point } from "../../../basic/point.ts";
import { type Foot, Track } from "../../../basic/track.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { canRampOn, type Entry, HELIX_RADII, helixThrough, rampLengthMm } from "../entry.ts";
import { nearestPilot } from "../pilot-holes.ts";
import { inDirection } from "../reach.ts";
import type { Area, ClearingOptions } from "./area.ts";
import { isClear } from "./material.ts";

/** In tool radii: the gap between a helix and the wall, and how far a helix may be from the first cut. */
const HELIX_ROOM = 0.1;
const HELIX_REACH = 6;

function nearestOn(loops: readonly Contour[], point: Point): (Foot & { track: Track }) | undefined {
  return loops
    .map((loop) => new Track(loop))
    .map((track) => ({ track, ...track.nearest(point) }))
    .reduce<(Foot & { track: Track }) | undefined>((a, b) => (a && a.distanceMm <= b.distanceMm ? a : b), undefined);
}

/** Chooses where and how the tool goes down into an area. The caller links that point to the cut. */
export class Entries {
  private readonly helixSites = new Map<number, Contour[]>();
  private airSites: Point[] | undefined;

  constructor(
    private readonly area: Area,
    private readonly options: ClearingOptions,
  ) {}

  /**
   * Goes down beside the stock or in a drilled hole if it can. Otherwise it uses the entry that was asked for, with a
   * ramp where a helix has no room. A loop that `isAlone` needs no helix, since the tool can ramp down along it.
   */
  before(cut: Contour, isAlone = false): Entry {
    const start = startOf(cut);
    const air = this.airNear(start);
    const open = air ?? this.pilotNear(start);
    if (open || this.options.entry === "plunge") return { kind: "plunge", at: open ?? start };
    if (isAlone && cut.closed) return this.ramp(cut);
    return (this.options.entry === "helix" && this.helixNear(start)) || this.ramp(cut);
  }

  /**
   * A drilled hole near `start`. From a hole further away, the slot to the first cut would take longer than a helix.
   */
  private pilotNear(start: Point): Point | undefined {
    const { toolRadiusMm, stepdownMm, topZ, bottomZ } = this.options;
    const reachMm = HELIX_REACH * toolRadiusMm + rampLengthMm(Math.min(stepdownMm, topZ - bottomZ), this.options);
    const hole = nearestPilot(this.area.pilots ?? [], start);
    return hole && distance(hole.at, start) <= reachMm ? hole.at : undefined;
  }

  private airNear(start: Point): Point | undefined {
    const { material, centres } = this.area;
    if (!material) return undefined;
    if (isClear(start, material)) return start;
    if (!this.options.stock) return undefined;
    this.airSites ??= loopsOf([centres.region])
      .flatMap((loop) => {
        const track = new Track(loop);
        const count = Math.min(2000, Math.ceil(track.lengthMm / this.options.toolRadiusMm));
        return Array.from({ length: count }, (_, i) => track.pointAt((track.lengthMm * i) / count));
      })
      .filter((point) => isClear(point, material));
    return this.airSites.reduce<Point | undefined>(
      (a, b) => (a && distance(a, start) <= distance(b, start) ? a : b),
      undefined,
    );
  }

  private helixNear(start: Point): Entry | undefined {
    const { toolRadiusMm } = this.options;
    const { centres } = this.area;
    for (const share of HELIX_RADII) {
      const roomMm = (share + HELIX_ROOM) * toolRadiusMm;
      let centre = start;
      if (centres.edges.distanceTo(start, roomMm) < roomMm) {
        const sites =
          this.helixSites.get(share) ?? loopsOf(offsetRegions([centres.region], -roomMm, toolRadiusMm / 100));
        this.helixSites.set(share, sites);
        const site = nearestOn(sites, start);
        if (!site || site.distanceMm > HELIX_REACH * toolRadiusMm) continue;
        centre = site.point;
      }
      const along = helixThrough({ x: centre.x + share * toolRadiusMm, y: centre.y }, centre, this.options);
      return { kind: "ramp", along, inTheOpen: true };
    }
    return undefined;
  }

  /** Ramps along the cut itself if that is long enough, otherwise along the nearest wall. */
  private ramp(cut: Contour): Entry {
    if (contourLength(cut) >= 2 * this.options.toolRadiusMm) return { kind: "ramp", along: cut };
    const walls = loopsOf([this.area.centres.region]).filter((loop) => canRampOn(contourLength(loop), this.options));
    const { track, alongMm } = nearestOn(
      walls.map((loop) => inDirection(loop, this.options)),
      startOf(cut),
    )!;
    return { kind: "ramp", along: track.lapFrom(alongMm) };
  }
}
