import { valueAt } from "../../input/validate.ts";
import type { StepMessages } from "../messages/step-messages.ts";
import { AppliedStandard } from "../standards/applied-standard.ts";
import type { Standard } from "../standards/format.ts";
import type { Dimension, StepSketch } from "../step/sketch.ts";
import type { StepContext } from "../step/step-context.ts";
import { type Cutting, isCutting } from "../step/work.ts";
import { nanometres } from "../tolerance/nanometres.ts";
import { asMade, isBoredByHelix } from "./as-made.ts";
import { checkWork } from "./check-work.ts";
import { defaultTolerance } from "./limits.ts";
import { nominalOf } from "./nominal.ts";

/**
 * A size that is cut to the middle of its tolerance, not to its typed value. A positive `byMm` moves it away from zero.
 */
interface Aim {
  byMm: number;
  message: string;
  citation: string;
}

const MOST_NAMED = 4;

/** Whether the toolpath sets the size, and not the diameter of a drill or a reamer. */
function followsPath(dimension: Dimension, context: StepContext, work: readonly Cutting[]): boolean {
  const { process } = dimension;
  if (process === "counterbored") return isBoredByHelix(dimension, work);
  return process === "milled" || process === "turned" || (process === "bored" && context.kind === "lathe");
}

/**
 * Applies a standard to one job. A default tolerance depends on how a size is machined, which is known only after
 * planning. If the first plan finds tolerances with unequal limits, the job is planned again with those sizes at the
 * middle of their limits.
 */
export class StandardRun {
  private readonly aims = new Map<number, Map<string, Aim>>();
  private isAiming = false;

  constructor(readonly standard: Standard) {}

  on(context: StepMessages): AppliedStandard {
    return new AppliedStandard(this.standard, context);
  }

  /** After the first plan: whether a second is needed. */
  startsAiming(): boolean {
    this.isAiming = this.aims.size > 0;
    return this.isAiming;
  }

  /** Moves the step's sizes to the middle of their tolerances, before the step is planned. */
  aim(context: StepContext, values: object): void {
    for (const [field, { byMm, citation, message }] of this.aims.get(context.step.number) ?? []) {
      const path = field.split(".");
      const holder = valueAt(values, path.slice(0, -1)) as Record<string, number>;
      holder[path.at(-1)!]! += Math.sign(holder[path.at(-1)!]!) * byMm;
      this.on(context).note(citation, message);
    }
  }

  /** After a step is planned: gives its sketches the standard, and checks its work. */
  review(context: StepContext, values: object, sketches: readonly StepSketch[]): void {
    const { earlierWork, step } = context;
    const work = earlierWork
      .slice(earlierWork.findLastIndex((each) => each.step !== step.number) + 1)
      .filter(isCutting);
    const aimed = [...(this.aims.get(step.number) ?? [])];
    for (const sketch of sketches) {
      sketch.aimsMm = Object.fromEntries(aimed.map(([field, { byMm }]) => [field, byMm]));
      sketch.dimensions = sketch.dimensions.map((dimension) => asMade(dimension, work));
    }
    this.reviewSizes(context, values, sketches, work);
    checkWork(context, this.standard, work);
    this.noteEdges(context, work);
  }

  private reviewSizes(
    context: StepContext,
    values: object,
    sketches: readonly StepSketch[],
    work: readonly Cutting[],
  ): void {
    const open = new Set<string>();
    for (const sketch of sketches) {
      for (const dimension of sketch.dimensions) {
        const size = dimension.forFormOnly ? undefined : nominalOf(dimension, sketch);
        if (!size || size.limits || (dimension.isFullThread && this.standard.threadDepth)) continue;
        const usual = defaultTolerance(this.standard, dimension, size);
        if (!usual) open.add(dimension.label);
        if (!usual || this.isAiming || nanometres(usual.plus) === nanometres(usual.minus)) continue;
        const value = valueAt(values, dimension.field.split("."));
        const isFieldsOwn =
          typeof value === "number" &&
          size.isTyped &&
          nanometres(Math.abs(value)) === nanometres(Math.abs(size.nominalMm));
        if (!isFieldsOwn || !followsPath(dimension, context, work)) continue;
        const shiftMm = (usual.plus - usual.minus) / 2;
        const sides = `${context.length(size.nominalMm - usual.minus)} to ${context.length(size.nominalMm + usual.plus)}`;
        const message = `${context.nameOf(dimension.field)} is cut to ${context.length(size.nominalMm + shiftMm)}, the middle of ${sides}`;
        const own = this.aims.get(sketch.step) ?? new Map<string, Aim>();
        this.aims.set(
          sketch.step,
          own.set(dimension.field, { byMm: Math.sign(size.nominalMm) * shiftMm, message, citation: usual.citation }),
        );
      }
    }
    if (open.size === 0) return;
    const labels =
      [...open].slice(0, MOST_NAMED).join("; ") +
      (open.size > MOST_NAMED ? `; and ${open.size - MOST_NAMED} more` : "");
    context.note(
      "standard-silent",
      `${this.standard.name} gives no tolerance for: ${labels}. Type one where it matters.`,
    );
  }

  private noteEdges(context: StepContext, work: readonly Cutting[]): void {
    if (work.length === 0) return;
    const [applied, rule] = [this.on(context), this.standard.edgeBreak];
    if (!rule) {
      applied.silent("edge breaks", "none is added");
      return;
    }
    const widthMm = applied.usualEdgeBreakMm;
    const size = widthMm
      ? `by ${context.length(widthMm)}`
      : rule.most
        ? `by ${context.length(rule.most)} at most`
        : "by any small amount, since it gives no size";
    context.once("edges by hand", () =>
      applied.noteLeft(rule.citation, `edges that the program leaves sharp are to be broken ${size}`),
    );
  }
}
