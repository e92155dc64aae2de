import { flattened, loopsOf, polyline, type Region, regionOf } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import type { BarStock } from "../../geometry/part.ts";
import { union } from "../../geometry/regions/booleans.ts";
import { simplified } from "../../geometry/regions/fit-arcs.ts";
import { FITTED_MM, SECTION_CHORD_MM } from "../../geometry/tolerance.ts";

/** The radii at which solid begins and ends, in pairs from the axis outwards. */
export type Rings = readonly number[];

const FINEST_MM = 0.025;
const MOST_SLICES = 4000;
/** A thinner ring is what rounding leaves between two cuts. */
const FOIL_MM = FITTED_MM;
/** A piece no longer than this is a pip that facing removes, and not a part. */
const LONGEST_PIP_MM = 2;
const NONE: Rings = [];

/** A turned bar as slices across its axis. Each is exact in the radius, so only walls fall between two of them. */
export class Section {
  readonly chuckZ: number;
  readonly pitchMm: number;
  readonly zs: readonly number[];
  readonly rings: Rings[];
  /** Slices from this one on have been cut off or away. */
  private end: number;
  private firstEmpty = Infinity;
  /** The longest piece that has fallen, and the slice where it began. */
  private parted: { first: number; rings: Rings[] } = { first: 0, rings: [] };

  /** `extraZs` are places that need a slice of their own, such as just beside a wall. */
  constructor(
    readonly bar: BarStock,
    extraZs: readonly number[] = [],
  ) {
    this.chuckZ = bar.faceZ - bar.lengthMm;
    const count = Math.min(MOST_SLICES, Math.ceil(bar.lengthMm / FINEST_MM));
    this.pitchMm = bar.lengthMm / count;
    const even = Array.from({ length: count }, (_, i) => this.chuckZ + (i + 0.5) * this.pitchMm);
    this.zs = [...new Set(even.concat(extraZs))].filter((z) => z > this.chuckZ && z < bar.faceZ).sort((a, b) => a - b);
    this.rings = this.zs.map(() => [bar.boreDiameterMm / 2, bar.diameterMm / 2]);
    this.end = this.zs.length;
  }

  /** The first slice at or beyond `z`. */
  indexFrom(z: number): number {
    let [low, high] = [0, this.zs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.zs[middle]! < z) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** How much of the bar's length a slice stands for. */
  widthMm(index: number): number {
    const { zs, pitchMm } = this;
    return ((zs[index + 1] ?? zs[index]! + pitchMm) - (zs[index - 1] ?? zs[index]! - pitchMm)) / 2;
  }

  /** The slice at the end of what is left. */
  get face(): Rings {
    return this.rings[this.end - 1] ?? NONE;
  }

  get faceZ(): number {
    return this.zs[this.end - 1] ?? this.chuckZ;
  }

  /** Takes a band from a slice. */
  remove(index: number, low: number, high: number): void {
    const rings = this.rings[index]!;
    if (!overlapOf(rings, low, high)) return;
    const left: number[] = [];
    for (let i = 0; i < rings.length; i += 2) {
      const [from, to] = [rings[i]!, rings[i + 1]!];
      if (Math.min(to, low) - from > FOIL_MM) left.push(from, Math.min(to, low));
      if (to - Math.max(from, high) > FOIL_MM) left.push(Math.max(from, high), to);
    }
    this.rings[index] = left;
    if (left.length === 0) this.firstEmpty = Math.min(this.firstEmpty, index);
  }

  /** Where the bar has been cut through, all beyond falls away. */
  settle(): void {
    const { firstEmpty, end, rings, zs } = this;
    if (firstEmpty >= end) return;
    let first = end;
    while (rings[first - 1]!.length > 0) first--;
    if (end - first > this.parted.rings.length && zs[end - 1]! - zs[first]! > LONGEST_PIP_MM) {
      this.parted = { first, rings: rings.slice(first, end) };
    }
    rings.fill(NONE, firstEmpty, end);
    this.end = firstEmpty;
  }

  /** Regions as they lie in the same slices. */
  sliced(regions: readonly Region[]): Rings[] {
    const crossings = this.zs.map((): number[] => []);
    for (const loop of loopsOf(regions)) {
      const corners = flattened(loop, SECTION_CHORD_MM);
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % corners.length]!;
        const end = this.indexFrom(Math.max(from.x, to.x));
        for (let k = this.indexFrom(Math.min(from.x, to.x)); k < end; k++) {
          crossings[k]!.push(from.y + ((to.y - from.y) * (this.zs[k]! - from.x)) / (to.x - from.x));
        }
      });
    }
    return crossings.map((radii) => radii.sort((a, b) => a - b));
  }

  /** What stands, with x along Z and y the radius, true to the slices' pitch. */
  regions(): Region[] {
    return this.traced(0, this.rings.slice(0, this.end));
  }

  partedRegions(): Region[] {
    return this.traced(this.parted.first, this.parted.rings);
  }

  private traced(start: number, slices: readonly Rings[]): Region[] {
    const { pitchMm } = this;
    // Strips overlap a little, so that they join.
    const overlapMm = 0.6 * pitchMm;
    const zs = this.zs.slice(start);
    const strips: Region[] = [];
    for (let first = 0, next = 1; first < slices.length; next++) {
      if (slices[next]?.length === slices[first]!.length) continue;
      const edge = (n: number): Point[] => [
        { x: zs[first]! - overlapMm, y: slices[first]![n]! },
        ...slices.slice(first, next).map((rings, i) => ({ x: zs[first + i]!, y: rings[n]! })),
        { x: zs[next - 1]! + overlapMm, y: slices[next - 1]![n]! },
      ];
      for (let n = 0; n < slices[first]!.length; n += 2) {
        strips.push(regionOf(simplified(polyline(edge(n).concat(edge(n + 1).reverse()), true), pitchMm / 8)));
      }
      first = next;
    }
    return union(strips, pitchMm / 8);
  }
}

/** The widest part of the band that is solid. */
export function overlapOf(rings: Rings, low: number, high: number): [low: number, high: number] | undefined {
  let widest: [number, number] | undefined;
  for (let i = 0; i < rings.length; i += 2) {
    const from = Math.max(low, rings[i]!);
    const to = Math.min(high, rings[i + 1]!);
    if (to - from > (widest ? widest[1] - widest[0] : 0)) widest = [from, to];
  }
  return widest;
}
