import { jawsOn } from "../../geometry/bar-holding.ts";
import { contourBounds, loopsOf, outlineOfBounds, type Region, regionOf } from "../../geometry/basic/contour.ts";
import { IDENTITY, scaling, type Transform, transformRegion } from "../../geometry/basic/transform.ts";
import type { BarStock, Holding, LatheCut, TailstockCentre } from "../../geometry/part.ts";
import { difference } from "../../geometry/regions/booleans.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import {
  highest,
  regionAbove,
  type Skyline,
  skylineOf,
  spanOf,
  type XRange,
} from "../../geometry/toolpaths/lathe/skyline.ts";
import type { StepContext } from "../step/step-context.ts";

export type ContourSide = "outside" | "inside";
export type LatheSide = ContourSide | "face";

/**
 * Each maps the section (x along Z, y the radius) so that a tool on that side comes from above, and is its own
 * inverse.
 */
export const VIEWS: Record<LatheSide, Transform> = {
  outside: IDENTITY,
  inside: scaling(1, -1),
  face: [0, 1, 1, 0, 0, 0],
};

const SECTION_TOLERANCE_MM = 0.002;
/** No tool comes nearer to the jaws. */
export const CHUCK_GAP_MM = 1;

function skylineFrom(regions: readonly Region[], side: LatheSide): Skyline {
  const loops = loopsOf(regions.map((region) => transformRegion(region, VIEWS[side])));
  return skylineOf(loops.flatMap((loop) => loop.segments));
}

/** The half section of the bar, as the steps so far have left it. */
export class TurnedStock {
  /** The end of the stock's length, and the face of the jaws, which is there too unless they grip some of it. */
  readonly chuckZ: number;
  readonly jawsZ: number;
  /** The tailstock, while it supports the work. */
  centre: TailstockCentre | undefined;
  /** The grooves in the outside, each of which leaves a neck. */
  readonly necks: (XRange & { step: number })[] = [];
  /** The pieces that have been parted off, at their typed sizes. */
  readonly parted: Region[] = [];
  /** The nearest to the chuck that a tool has come on the outside. */
  reachedZ = Infinity;
  isFaced = false;
  /** The real stock, with what tools could not reach and allowances not yet cut. Passes are planned on this. */
  private standing: Region[];
  /** The stock as the typed sizes alone describe it. Gouges are judged against this. */
  intended: Region[];

  private constructor(
    readonly bar: BarStock,
    holding: Holding | undefined,
  ) {
    this.jawsZ = jawsOn(bar, holding).z;
    this.chuckZ = bar.faceZ - bar.lengthMm;
    const bounds = { minX: this.chuckZ, maxX: bar.faceZ, minY: bar.boreDiameterMm / 2, maxY: bar.diameterMm / 2 };
    this.standing = this.intended = [regionOf(outlineOfBounds(bounds))];
  }

  /** Each work system holds a bar of its own. */
  static of(context: StepContext): TurnedStock {
    return context.once(
      `workpiece ${context.step.workOffset}`,
      () => new TurnedStock(context.bar(), context.job.holding),
    );
  }

  get faceZ(): number {
    return spanOf(this.seenFrom("outside")).right;
  }

  seenFrom(side: LatheSide): Skyline {
    return skylineFrom(this.standing, side);
  }

  intendedFrom(side: LatheSide): Skyline {
    return skylineFrom(this.intended, side);
  }

  /** The smallest diameter of the hole between the face and `z`; 0 where there is none. */
  holeDiameterMm(z: number): number {
    return Math.max(0, -2 * highest(this.seenFrom("inside"), { left: z + SECTION_TOLERANCE_MM, right: Infinity }));
  }

  /** All that lies over a surface, as seen from a side. */
  over(side: LatheSide, surface: Skyline): Region {
    const beyond = { outside: this.bar.diameterMm / 2, inside: 0, face: this.bar.faceZ }[side];
    return transformRegion(regionAbove(surface, Math.max(beyond, highest(surface, spanOf(surface))) + 1), VIEWS[side]);
  }

  /** What the part would be without this waste. */
  without(waste: readonly Region[]): Region[] {
    return difference(this.intended, waste, SECTION_TOLERANCE_MM);
  }

  /** Marks as waste what the step's sizes remove from the part. */
  giveUp(waste: readonly Region[]): void {
    this.intended = this.without(waste);
  }

  /** Removes what a tool cuts. Any piece that the chuck then no longer holds falls away. */
  cut(taken: Region): LatheCut {
    const cut: LatheCut = { kind: "lathe", keep: this.intended, clears: [taken], centre: this.centre };
    const isHeld = ({ outer }: Region): boolean => contourBounds(outer).minX < this.chuckZ + SECTION_TOLERANCE_MM;
    this.standing = difference(this.standing, [taken], SECTION_TOLERANCE_MM).filter(isHeld);
    this.parted.push(...this.intended.filter((region) => !isHeld(region)));
    this.intended = this.intended.filter(isHeld);
    return cut;
  }

  refuseInChuck(context: StepContext, z: number, field: string): void {
    this.reachedZ = Math.min(this.reachedZ, z);
    if (z >= this.jawsZ + CHUCK_GAP_MM - SAME_MM) return;
    const needed = context.length(this.bar.faceZ - z + CHUCK_GAP_MM + this.jawsZ - this.chuckZ);
    const message = `the tool reaches ${context.point({ z })}, and the chuck begins at ${context.point({ z: this.jawsZ })}; let at least ${needed} of the bar stand out, and give that as the stock's length.`;
    throw context.refuse("into-chuck", message, { field, at: { z } });
  }
}
