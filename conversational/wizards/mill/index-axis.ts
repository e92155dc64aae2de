import { blockIn, indexed, riseIn, withinTurn } from "../../../geometry/pose.ts";
import { shown } from "../../../input/units.ts";
import { holdingUnder } from "../../setup/holding.ts";
import type { StepContext } from "../../step/step-context.ts";
import { defineWizard } from "../../step/wizard.ts";

function refuseUnfit(context: StepContext): void {
  const { machine, job, workpiece } = context;
  const refuse = (code: string, message: string): never => {
    throw context.refuse(code, message);
  };
  if (!machine.rotaryAxis)
    refuse(
      "no-rotary-axis",
      'index needs a rotary axis; put "rotaryAxis: a" in the machine file, or turn the stock by hand with flip.',
    );
  if (context.block().roundAbout === "z")
    refuse(
      "bad-stock",
      "a rotary axis turns a bar that lies along X; give the stock a length in place of its thickness.",
    );
  if (workpiece.turns.some(({ axisDeg }) => axisDeg === undefined))
    refuse("flip-and-index", "this job has turned the stock by hand; put the indexed work in a job of its own.");
  if (job.holding?.spoilBoardMm || job.holding?.fixtures.some(({ kind }) => kind === "vice-jaw"))
    refuse(
      "bad-value",
      "stock in a vice or on a spoil board cannot turn; remove them from the job, and give the chuck as a clamp.",
    );
}

/** The A value that is written in the program. */
function axisAngleDeg({ machine }: StepContext, angleDeg: number): number {
  if (!machine.rotaryReversed) return angleDeg;
  return machine.travelDeg === undefined ? withinTurn(-angleDeg) : 0 - angleDeg;
}

export default defineWizard({
  machine: "mill",
  summary: "Turn the stock on the rotary A axis, to cut another face",
  turnsStock: true,
  example: { angle: 90 },
  fields: (f) => ({
    angle: f.angle("Angle of the A axis: 0 has the top face up, 90 the front, 180 the underside and 270 the back"),
  }),
  plan({ angle }, context) {
    refuseUnfit(context);
    const { workpiece, job, step } = context;
    const pose = indexed(angle);
    const axisDeg = axisAngleDeg(context, angle);
    const name = `A${shown(axisDeg)}`;
    const riseMm = riseIn(workpiece.firstBlock!, pose);
    const holding = holdingUnder(job.holding, riseMm - (workpiece.side?.riseMm ?? 0));
    workpiece.turnTo({ name, pose, axisDeg, block: blockIn(workpiece.firstBlock!, pose), riseMm, holding });
    workpiece.claim(step.number);
    context.command(`Index to ${name}`, { kind: "index", angleDeg: axisDeg });
  },
});
