import { type Point, polar, TAU } from "../../geometry/basic/point.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { lowestPoint } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { edgeZOver } from "./edge-height.ts";
import type { MillScene } from "./scene.ts";

/** Which cuts a probe takes into account. */
export interface ProbeMoment {
  workOffset: number;
  /** The index of the first stroke to leave out. By default, the whole program counts. */
  before?: number;
  counts?: (stroke: PlayedMove) => boolean;
}

/** The top of the stock within a small circle, at one moment of the program. It is exact at each point that is asked. */
export class Probe {
  readonly strokes: readonly PlayedMove[];
  private readonly lowsZ: readonly number[];

  constructor(
    private readonly scene: MillScene,
    readonly centre: Point,
    radiusMm: number,
    private readonly moment: ProbeMoment,
  ) {
    const { workOffset, before, counts } = moment;
    const near = scene.removal.near(boxAround(centre, radiusMm), 0, workOffset, before);
    this.strokes = counts ? near.filter(counts) : near;
    this.lowsZ = this.strokes.map(({ motion }) => lowestPoint(motion).z);
  }

  /** -Infinity beside the stock and where it is cut through. The search ends once the top is known to be below `enoughZ`. */
  heightAt(point: Point, enoughZ = -Infinity): number {
    const { block, toleranceMm, solid } = this.scene.removal;
    if (point.x < block.minX || point.x > block.maxX || point.y < block.minY || point.y > block.maxY) return -Infinity;
    let topZ = solid?.topZ(point) ?? 0;
    // Later strokes are usually deeper, so testing them first lets most earlier ones be skipped.
    for (let i = this.strokes.length - 1; i >= 0 && topZ > enoughZ; i--) {
      if (this.lowsZ[i]! < topZ) topZ = Math.min(topZ, edgeZOver(this.strokes[i]!, point));
    }
    if (solid && topZ > enoughZ)
      topZ = solid.highestUnder({ ...point, z: topZ }, this.moment.workOffset, this.moment.before);
    return topZ <= this.scene.undersideZ + toleranceMm ? -Infinity : topZ;
  }

  /** The heights at evenly spaced points of a circle about the centre. */
  ring(radiusMm: number, count: number): number[] {
    const heightsZ: number[] = [];
    for (let i = 0; i < count; i++) heightsZ.push(this.heightAt(polar(this.centre, radiusMm, (TAU * i) / count)));
    return heightsZ;
  }

  /** The diameter of the opening about the centre at a level, up to `mostMm`. */
  openingMm(levelZ: number, mostMm: number): number {
    const isOpen = (diameterMm: number): boolean => this.ring(diameterMm / 2, 4).every((z) => z <= levelZ);
    if (this.heightAt(this.centre) > levelZ) return 0;
    if (isOpen(mostMm)) return mostMm;
    let [open, closed] = [0, mostMm];
    while (closed - open > this.scene.removal.toleranceMm / 4) {
      const middle = (open + closed) / 2;
      if (isOpen(middle)) open = middle;
      else closed = middle;
    }
    return Math.round(closed * 100) / 100;
  }
}

/** What a probe costs before it looks at any stroke, in strokes. */
const PROBE_COST = 20;

/** Spreads a fixed amount of probing evenly over any number of places, so that a long program is not slow to check. */
export class Ration {
  private readonly share: number;
  private credit: number;

  /** `strokes` is how many strokes all the probes together may look at. */
  constructor(strokes: number, places: number) {
    this.share = strokes / 2 / places;
    this.credit = strokes / 2;
  }

  /** Call it once for each place. */
  allowsNext(): boolean {
    this.credit += this.share;
    return this.credit > 0;
  }

  spend(probe: Probe): void {
    this.credit -= PROBE_COST + probe.strokes.length;
  }
}

/** At most `count` of the items, evenly spread. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]!);
}
