// Whether the work carries a cut, and which earlier step is to blame where it does not.
import { type WorkSpan, type WorkStrain, workStrainOf } from "../../cutting/turned-work.ts";
import { FINEST_STEP_MM } from "../../geometry/tolerance.ts";
import { heightAt } from "../../geometry/toolpaths/lathe/skyline.ts";
import type { StepContext } from "../step/step-context.ts";
import { TurnedStock } from "./turned-stock.ts";

/** A planned cut takes no more than this share of the force that the work breaks under. */
const PLANNED_SHARE = 0.6;
/** A taper or an arc is measured at `each` places, if the work has no more than `corners` corners. */
const SAMPLES = { each: 3, corners: 100 };

export const NECKS_KEY = "necks to cut later";

/** For each step that cuts a neck: the last of the later steps whose cut the neck is too weak for. */
export type LateNecks = Map<number, number>;

/** `finalRadiusMm` is the radius that the step's sizes will leave. The span's own is that of the stock now. */
type NarrowingSpan = WorkSpan & { finalRadiusMm: number };

function spansOf(work: TurnedStock): NarrowingSpan[] {
  const standing = work.seenFrom("outside");
  const [outer, inner] = [work.intendedFrom("outside"), work.intendedFrom("inside")];
  const corners = [...standing, ...outer, ...inner].flatMap(({ from, to }) => [from.x, to.x]);
  const zs = [...new Set([work.jawsZ, ...corners])].filter((z) => z >= work.jawsZ).sort((a, b) => a - b);
  const count = zs.length > SAMPLES.corners ? 1 : SAMPLES.each;
  const spans: NarrowingSpan[] = [];
  for (const [i, startZ] of zs.slice(0, -1).entries()) {
    const lengthMm = (zs[i + 1]! - startZ) / count;
    for (let k = 0; k < count && lengthMm > FINEST_STEP_MM; k++) {
      const fromZ = startZ + k * lengthMm;
      const z = fromZ + lengthMm / 2;
      const [finalRadiusMm, innerRadiusMm] = [heightAt(outer, z), -heightAt(inner, z)];
      if (!(finalRadiusMm > innerRadiusMm)) return spans;
      spans.push({ fromZ, toZ: fromZ + lengthMm, innerRadiusMm, outerRadiusMm: heightAt(standing, z), finalRadiusMm });
    }
  }
  return spans;
}

/** The work under the last pass of a cut, which is when it is thinnest. */
export class CarriedLoad {
  private readonly work: TurnedStock;
  private readonly spans: NarrowingSpan[];

  /** `drillRadiusMm` is given for a tool that goes along the axis. */
  constructor(
    private readonly context: StepContext,
    private readonly at: { z: number; backZ: number; drillRadiusMm?: number },
  ) {
    this.work = TurnedStock.of(context);
    this.spans = spansOf(this.work);
  }

  private strain(depthMm: number): WorkStrain {
    const { z, backZ, drillRadiusMm } = this.at;
    const spans = this.spans.map((span) => ({
      ...span,
      outerRadiusMm: Math.min(span.outerRadiusMm, span.finalRadiusMm + depthMm),
    }));
    const radiusMm = drillRadiusMm ?? spans.findLast(({ fromZ }) => fromZ < z)?.outerRadiusMm ?? 0;
    const load = { z, backZ, radiusMm, isSideways: drillRadiusMm === undefined };
    return workStrainOf(spans, this.context.material.family, load, this.work.centre !== undefined);
  }

  mostForceN(depthMm: number): number {
    return PLANNED_SHARE * this.strain(depthMm).breakingN;
  }

  /** Notes the steps whose necks are too weak for this force, so that the job can be planned with them later. */
  blameNeck(forceN: number, depthMm: number): void {
    const { breakingN, weakest } = this.strain(depthMm);
    if (!weakest || forceN <= PLANNED_SHARE * breakingN) return;
    const { context } = this;
    const z = (weakest.fromZ + weakest.toZ) / 2;
    const late = context.once<LateNecks>(NECKS_KEY, () => new Map());
    for (const { step, left, right } of this.work.necks) {
      if (step !== context.step.number && left <= z && z <= right) late.set(step, context.step.number);
    }
  }
}
