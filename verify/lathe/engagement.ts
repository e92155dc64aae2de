// How deep a move cuts, from the rings that it takes off the section.
import { NOISE_MM } from "../../geometry/tolerance.ts";
import type { Sweep } from "./sweep.ts";

/** A depth is the mean over this much travel, so the sliver that an edge meets at a shoulder is not taken for one. */
const STRETCH_MM = 1;
/** What rounding leaves between two passes over one surface is no cut. */
const THINNEST_MM = 0.003;

/** What the tool took over one stretch of its way. */
export interface Bite {
  /** Square to the feed. */
  depthMm: number;
  /** The middle of the chip. */
  z: number;
  radiusMm: number;
  /** Its end nearer the chuck. */
  backZ: number;
}

/** Sums, each weighted by depth. */
type Stretch = Bite;

export class TurnedEngagement {
  areaMm2 = 0;
  /** The least and the greatest radius of all that was taken. */
  innerMm = Infinity;
  outerMm = 0;
  private readonly alongZ = new Map<number, Stretch>();
  private readonly across = new Map<number, Stretch>();

  /** A ring of the slice at `z`, which stands for `widthMm` of the bar. */
  add({ from, to }: Sweep, z: number, widthMm: number, [low, high]: readonly [number, number]): void {
    const [stepZ, stepX] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
    if (high - low < THINNEST_MM || stepZ + stepX < NOISE_MM) return;
    this.areaMm2 += (high - low) * widthMm;
    this.innerMm = Math.min(this.innerMm, low);
    this.outerMm = Math.max(this.outerMm, high);
    // On a slope, the path through a stretch is longer than the stretch itself.
    const depthPerMm = (widthMm * Math.max(stepZ, stepX)) / Math.hypot(stepZ, stepX) / STRETCH_MM;
    if (stepZ >= stepX) {
      addTo(this.alongZ, Math.floor(z / STRETCH_MM), (high - low) * depthPerMm, z, (low + high) / 2);
      return;
    }
    for (let index = Math.floor(low / STRETCH_MM); index * STRETCH_MM < high; index++) {
      const [start, end] = [Math.max(low, index * STRETCH_MM), Math.min(high, (index + 1) * STRETCH_MM)];
      addTo(this.across, index, (end - start) * depthPerMm, z, (start + end) / 2);
    }
  }

  bites(): Bite[] {
    return [...this.alongZ.values(), ...this.across.values()]
      .filter(({ depthMm }) => depthMm >= THINNEST_MM)
      .map(({ depthMm, z, radiusMm, backZ }) => ({ depthMm, backZ, z: z / depthMm, radiusMm: radiusMm / depthMm }));
  }
}

function addTo(stretches: Map<number, Stretch>, index: number, depthMm: number, z: number, radiusMm: number): void {
  let stretch = stretches.get(index);
  if (!stretch) {
    stretch = { depthMm: 0, z: 0, radiusMm: 0, backZ: z };
    stretches.set(index, stretch);
  }
  stretch.depthMm += depthMm;
  stretch.z += depthMm * z;
  stretch.radiusMm += depthMm * radiusMm;
  stretch.backZ = Math.min(stretch.backZ, z);
}
