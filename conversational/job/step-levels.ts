import { type Contour, regionOf } from "../../geometry/basic/contour.ts";
import { SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { isWord } from "../fields/level-fields.ts";
import type { Sketch } from "../step/sketch.ts";
import { type JobContext, StepContext } from "../step/step-context.ts";
import { stepSketchOf } from "../step/step-sketch.ts";
import type { Wizard } from "../step/wizard.ts";

interface LevelValues {
  top?: number;
  depth?: number;
  through?: boolean;
}

class ShapeFound {
  constructor(readonly outlines: readonly Contour[]) {}
}

/**
 * Finds a step's shape without planning it. Every wizard draws its shape first, and this context stops the wizard
 * there.
 */
export class ShapeFinder extends StepContext {
  override draw(sketch: Sketch): void {
    throw new ShapeFound(stepSketchOf(this, sketch).outlines);
  }
}

export async function outlinesOf(wizard: Wizard, values: object, finder: ShapeFinder): Promise<readonly Contour[]> {
  try {
    await wizard.plan(values, finder);
  } catch (thrown) {
    if (thrown instanceof ShapeFound) return thrown.outlines;
    throw thrown;
  }
  return [];
}

/** The highest surface that the step's shape meets, at any of its copies. */
async function surfaceZ(wizard: Wizard, values: object, context: StepContext, jobContext: JobContext): Promise<number> {
  const { face } = context;
  if (face.isUncut) return 0;
  const outlines = await outlinesOf(wizard, values, new ShapeFinder(jobContext, context.step));
  const heightsZ = outlines.map((outline) => {
    if (outline.closed && wizard.cutsAlong !== "edge") return face.highestZ([regionOf(outline)]) ?? -Infinity;
    const { leftZ, rightZ } = face.besideEdge(outline);
    return Math.max(leftZ, rightZ);
  });
  const highestZ = heightsZ.reduce((highest, z) => Math.max(highest, z), -Infinity);
  return Number.isFinite(highestZ) ? highestZ : 0;
}

/** A top of 12 on stock that is 12 thick was measured from the bed by mistake. The step would cut nothing. */
function refuseBedHeights(context: StepContext, { top, depth = 0 }: LevelValues): void {
  const { thicknessMm = Infinity } = context;
  if (top === undefined || Math.abs(top - thicknessMm) > SAME_TYPED_MM || depth > thicknessMm + SAME_TYPED_MM) return;
  const fix = `leave it out, and set ${context.nameOf("zero")} to bed if you set Z0 there`;
  const message = `${context.nameOf("top")} counts from the top of the stock, so this step would stay above the stock and cut nothing; ${fix}.`;
  throw context.refuse("top-above-stock", message, { field: "top" });
}

/** A depth with limits, or a chamfer's size, is measured on the finished face, which facing has put below Z0. */
function warnOfFacedTop(wizard: Wizard, context: StepContext): void {
  if (wizard.machine !== "mill" || wizard.measuredFrom === "uncut-top" || context.typed("top") !== undefined) return;
  const hasLimits = context.typedSize("depth")?.limits !== undefined;
  if (wizard.measuredFrom !== "finished-face" && !hasLimits) return;
  const { workpiece, step } = context;
  const facedMm = workpiece.block ? workpiece.facedMm(step.workOffset, workpiece.pose) : 0;
  if (facedMm <= context.job.tolerance) return;
  const message = `the top has been faced ${context.length(facedMm)} below Z0, but this step counts from Z0, so it comes out too small by that much; set ${context.nameOf("top")} to auto, or to 0 if you mean Z0.`;
  context.warn("top-cut-away", message, { field: "top" });
}

/** The step's values with `top: auto` and `depth: through` turned into numbers. */
export async function withTrueLevels<V extends object>(
  wizard: Wizard,
  values: V & LevelValues,
  context: StepContext,
  jobContext: JobContext,
): Promise<V> {
  const isThrough = wizard.machine === "mill" && isWord(context.typed("depth"), "through");
  const { thicknessMm } = context;
  if (isThrough && thicknessMm === undefined)
    throw context.badField(
      "depth",
      "is through, which needs the stock's thickness; give the thickness, or type a depth.",
    );
  refuseBedHeights(context, values);
  warnOfFacedTop(wizard, context);
  // For holes, the top is found for each hole, and the drill goes on until its full diameter is through.
  if (wizard.depthMeans === "drill-tip") return isThrough ? { ...values, depth: undefined, through: true } : values;
  if (!isThrough && !context.isTopAuto) return values;
  const top = context.isTopAuto ? await surfaceZ(wizard, values, context, jobContext) : (values.top ?? 0);
  if (top <= -(thicknessMm ?? Infinity)) {
    const message =
      "no stock is left here, since the top lies at or under the stock's underside; check the top and the earlier steps.";
    throw context.refuse("nothing-to-cut", message, { field: "top" });
  }
  return isThrough ? { ...values, top, depth: top + thicknessMm! } : { ...values, top };
}
