// Finds the depth of a through cut where the other side has already been cut.
import { type Contour, encloses, regionOf, signedArea, startOf } from "../../geometry/basic/contour.ts";
import { SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { isWord } from "../fields/level-fields.ts";
import { type JobContext, StepContext } from "../step/step-context.ts";
import type { Wizard } from "../step/wizard.ts";
import { ToolBudget } from "../tools/tool-budget.ts";
import { ToolCrib } from "../tools/tool-crib.ts";
import { Workpiece } from "../workpiece/workpiece.ts";
import { outlinesOf, ShapeFinder } from "./step-levels.ts";

interface ThroughValues {
  depth?: number;
  through?: boolean;
  side?: unknown;
}

/**
 * A step may draw several shapes in turn, as for holes of several sizes. To find them all, it is planned on a copy of
 * the context.
 */
async function everyOutlineOf(
  wizard: Wizard,
  values: object,
  { step }: StepContext,
  jobContext: JobContext,
): Promise<Contour[]> {
  const { job, machine, workpiece } = jobContext;
  const aside: JobContext = {
    ...jobContext,
    tools: new ToolCrib(job.tools, machine.tools ?? [], new ToolBudget(0)),
    workpiece: new Workpiece(workpiece.firstBlock, job.tolerance),
    standard: undefined,
    cache: new Map(),
    work: [],
    findings: [],
    sketches: [],
  };
  if (workpiece.side) aside.workpiece.turnTo(workpiece.side);
  await wizard.plan(values, new StepContext(aside, step));
  return aside.sketches.flatMap(({ outlines }) => outlines);
}

/**
 * The height of the underside on the tool's side of an edge. If that side is not known, the lower of the two is used.
 */
function undersideAlong(outline: Contour, all: readonly Contour[], side: unknown, context: StepContext): number {
  const { leftZ, rightZ } = context.workpiece.undersideBeside(context.step.workOffset, outline);
  if (leftZ === rightZ || side === "left") return leftZ;
  if (side === "right") return rightZ;
  // Under auto, a drawing's layers may make any loop a hole.
  const isSure = side === "inside" || side === "outside" || (side === "auto" && !context.typed("dxf"));
  if (!outline.closed || !isSure) return Math.min(leftZ, rightZ);
  const around = all.filter((other) => other !== outline && other.closed && encloses(other, startOf(outline)));
  if (around.length > 0) return Math.min(leftZ, rightZ);
  const runsLeft = (side === "inside") === signedArea(outline) > 0;
  return runsLeft ? leftZ : rightZ;
}

/**
 * For a through cut: the greatest thickness that the other side's work has left under its shape. Undefined if that is
 * the whole thickness.
 */
export async function thicknessLeftMm(
  wizard: Wizard,
  values: object & ThroughValues,
  context: StepContext,
  jobContext: JobContext,
): Promise<number | undefined> {
  const { workpiece, step } = context;
  const isThrough = isWord(context.typed("depth"), "through") || (values.through && values.depth === undefined);
  if (!isThrough || !workpiece.isCutBehind(step.workOffset)) return undefined;
  const wholeMm = context.block().thicknessMm;
  const leftUnder = (outlines: readonly Contour[]): number | undefined => {
    const undersidesZ = outlines.map((outline) =>
      outline.closed && wizard.cutsAlong !== "edge"
        ? workpiece.undersideZ(step.workOffset, [regionOf(outline)])
        : undersideAlong(outline, outlines, values.side, context),
    );
    const leftMm = -undersidesZ.reduce((lowest, z) => Math.min(lowest, z), Infinity);
    // If nothing is left, the step finishes an existing opening, so it cuts the whole thickness.
    return leftMm > SAME_TYPED_MM && leftMm < wholeMm ? leftMm : undefined;
  };
  const asWhole = { ...values, ...(wizard.depthMeans ? { depth: undefined, through: true } : { depth: wholeMm }) };
  const firstMm = leftUnder(await outlinesOf(wizard, asWhole, new ShapeFinder(jobContext, step)));
  const mayDrawMore = wizard.depthMeans !== undefined || context.typed("dxf") !== undefined || values.side === "auto";
  return firstMm && mayDrawMore ? leftUnder(await everyOutlineOf(wizard, asWhole, context, jobContext)) : firstMm;
}
