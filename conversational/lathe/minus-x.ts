// Gang tools that stand beyond the centre line, and cut as the mirror image of what was planned.
import type { StepContext } from "../step/step-context.ts";
import { isCutting, type Work } from "../step/work.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { acrossAxis, instructionsAcrossAxis } from "./moved-work.ts";

export function withMinusXTools(context: StepContext, work: readonly Work[]): Work[] {
  const mirrored = new Map<number, ShopTool>();
  for (const number of context.job.minusXTools ?? []) {
    const tool = context.tools.numbered(number);
    if (!tool?.insert) {
      const fault = tool ? "works on the centre line; leave it out" : "is not listed; add it to the job's tools";
      throw context.badField("minusXTools", `names tool ${number}, which ${fault}.`);
    }
    mirrored.set(number, { ...tool, isOnMinusX: true });
  }
  return work.map((piece) => {
    const tool = isCutting(piece) && mirrored.get(piece.tool.number);
    if (!tool || !isCutting(piece)) return piece;
    if (piece.instructions.some((each) => each.kind === "feature" && each.feature.kind === "compensated")) {
      const message = `step ${piece.step} leaves the nose compensation of tool ${tool.number} to the control, and Toolpost does not write G41 or G42 for the X- side; set its compensation to toolpost.`;
      throw context.refuse("wrong-tool", message, { field: "minusXTools" });
    }
    return { ...piece, tool, start: acrossAxis(piece.start), instructions: instructionsAcrossAxis(piece.instructions) };
  });
}
