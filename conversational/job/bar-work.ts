// What is done for a lathe job as a whole, once its steps have been planned.
import { type Finding, note, ToolpostError } from "../../input/finding.ts";
import { batchOf } from "../lathe/batch.ts";
import { type LateNecks, NECKS_KEY } from "../lathe/carried-load.ts";
import { withMinusXTools } from "../lathe/minus-x.ts";
import { setTailstock } from "../lathe/tailstock.ts";
import type { Job } from "../setup/job.ts";
import { Copies } from "../step/copies.ts";
import { type JobContext, StepContext } from "../step/step-context.ts";
import { isCutting } from "../step/work.ts";

/**
 * The order of the steps, with each neck moved after the cuts that it is too weak to support. No step is moved past a
 * stop or another command. Undefined if the order does not change.
 */
export function orderWithNecksLast({ cache, job, work }: JobContext): number[] | undefined {
  const late = (cache.get(NECKS_KEY) as LateNecks | undefined) ?? new Map<number, number>();
  const cutting = new Set(work.filter(isCutting).map(({ step }) => step));
  const commands = work.map(({ step }) => step).filter((step) => !cutting.has(step));
  const movable = new Map([...late].filter(([neck, cut]) => !commands.some((step) => neck < step && step < cut)));
  if (job.keepOrder || movable.size === 0) return undefined;
  const rank = (index: number): number => {
    const after = movable.get(index + 1);
    return after === undefined ? index + 1 : rank(after - 1) + 1 / (job.steps.length + 1);
  };
  return [...job.steps.keys()].sort((a, b) => rank(a) - rank(b));
}

export function notesOfOrder(job: Job, order: readonly number[] = []): Finding[] {
  return order.flatMap((index, place) => {
    const lastBefore = Math.max(...order.slice(0, place));
    if (lastBefore < index) return [];
    const message = `this step leaves a neck too weak for the cuts in front of it, so it comes after step ${lastBefore + 1}; set keepOrder to keep it in its place.`;
    return note("neck-cut-later", message, { ...job.steps[index]!.placeOf([]), step: index + 1 });
  });
}

/** Turns the work of the steps into that of the whole bar, or adds a finding that says why it cannot. */
export function finishBar(jobContext: JobContext): { hasBadInput: boolean } {
  const { work, job, findings } = jobContext;
  const last = work.findLast(isCutting);
  if (!last) return { hasBadInput: false };
  const { step: number, wizard, workOffset } = last;
  // With the job as its source, a message points at the job's own fields.
  const step = { number, wizard, workOffset, source: job.source, copies: new Copies({}), keys: [] };
  const context = new StepContext(jobContext, step);
  try {
    // The tailstock goes back at the end, since the next part starts with work on the end of the bar.
    setTailstock(context, "back");
    jobContext.work = [...batchOf(context, withMinusXTools(context, work))];
    return { hasBadInput: false };
  } catch (thrown) {
    if (!(thrown instanceof ToolpostError)) throw thrown;
    findings.push(...thrown.findings.map(({ step: _step, ...finding }) => finding));
    return { hasBadInput: thrown.kind === "bad-input" };
  }
}
