import { startOf } from "../../../geometry/basic/contour.ts";
import type { Dowels } from "../../../geometry/part.ts";
import { flipped } from "../../../geometry/pose.ts";
import type { ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import { drillDowels } from "../../mill/dowels.ts";
import { holdingUnder } from "../../setup/holding.ts";
import type { StepContext } from "../../step/step-context.ts";
import { defineWizard } from "../../step/wizard.ts";
import { isCutting } from "../../step/work.ts";

const fields = (f: FieldKit) => ({
  about: f.choice("The axis that it turns about: x swaps front and back, y swaps left and right", ["x", "y"]),
  dowels: f
    .length("First drill holes for dowel pins of this diameter, which locate the stock after the flip")
    .optional("none"),
  dowelPoints: f
    .points("Where the dowels are; each hole is also mirrored across the centre line")
    .optional("two on the centre line, near the edges"),
});

function dowelsFor(context: StepContext, { about, dowels, dowelPoints }: ValuesOf<typeof fields>): Dowels | undefined {
  if (dowels !== undefined) return drillDowels(context, { about, diameterMm: dowels, typed: dowelPoints });
  if (dowelPoints) throw context.badField("dowels", "is missing; give the diameter of the pins.");
  const isInVice = context.job.holding?.fixtures.some(({ kind }) => kind === "vice-jaw");
  if (!isInVice && !context.workpiece.side) {
    const offer = `set ${context.nameOf("dowels")} to a pin's diameter to drill two holes that locate the stock`;
    context.note(
      "dowels-offered",
      `the two sides line up only if the stock is put back in exactly the same place; ${offer}.`,
    );
  }
  return undefined;
}

/** A part with no tabs stays on the table when the stock is lifted. */
function warnOfLooseParts(context: StepContext): void {
  for (const work of context.earlierWork) {
    const cut = isCutting(work) && work.cut?.kind === "mill" ? work.cut : undefined;
    if (!cut?.through || cut.tabs?.length !== 0 || cut.area.kind !== "outside" || !cut.area.regions[0]) continue;
    const message = `step ${work.step} has cut a part out with no tabs, so it does not turn over with the stock; cut it out after the flip, or be sure that it is held in its place.`;
    context.warn("part-already-free", message, { at: startOf(cut.area.regions[0].outer) });
    return;
  }
}

function zeroWords(context: StepContext, facedTopMm: number): string {
  if (context.job.zero !== "top") return "Z0 stays as it is.";
  return facedTopMm > 0 ? `Set Z0 ${context.length(facedTopMm)} above its top.` : "Set Z0 on its top.";
}

export default defineWizard({
  machine: "mill",
  summary: "Stop for the stock to be turned over, and go on with its other side",
  turnsStock: true,
  example: { about: "y" },
  fields,
  plan(values, context) {
    const { workpiece, job, step } = context;
    const [lying, first] = [context.block(), workpiece.firstBlock!];
    if (workpiece.turns.some(({ axisDeg }) => axisDeg !== undefined))
      throw context.refuse(
        "flip-and-index",
        "this job turns the stock on a rotary axis; index it by 180, or put the other side in a job of its own.",
      );
    const dowels = dowelsFor(context, values);
    warnOfLooseParts(context);

    const pose = flipped(workpiece.pose, values.about);
    // The stock now rests on the side that was up, so it sinks by what was faced off that.
    const thicknessMm = first.thicknessMm - workpiece.facedMm(step.workOffset, workpiece.pose);
    const riseMm = job.zero === "top" ? 0 : thicknessMm - first.thicknessMm;
    const holding = holdingUnder(job.holding, thicknessMm - lying.thicknessMm);

    const way = values.about === "x" ? "front to back" : "left to right";
    const zero = zeroWords(context, workpiece.facedMm(step.workOffset, pose));
    const message = `Turn the stock over, ${way}${dowels ? ", on to the dowels" : ""}. ${zero}`;
    context.command("Turn the stock over", { kind: "stop", optional: false, message }, { needsRoom: true });
    const name = `Side ${workpiece.turns.length + 2}`;
    workpiece.turnTo({ name, pose, block: { ...first, thicknessMm }, riseMm, holding, dowels });
  },
});
