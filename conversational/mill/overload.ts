import { shown } from "../../input/units.ts";
import type { StepContext } from "../step/step-context.ts";
import type { ShopTool } from "../tools/tool-fields.ts";

/** In diameters: the flutes of a usual end mill are no longer. */
const USUAL_REACH = 5;

/** The check judges the load of each cut, but it cannot check the flute length of a tool that does not state one. */
export function noteLongReach(context: StepContext, tool: ShopTool, depthMm: number): void {
  const { type, diameterMm, fluteLengthMm } = tool;
  if (type !== "endmill" && type !== "ballmill") return;
  if (fluteLengthMm !== undefined || depthMm <= USUAL_REACH * diameterMm) return;
  const reach = `the ${context.length(diameterMm)} tool goes ${shown(depthMm / diameterMm, 1)} times its diameter deep`;
  context.note(
    "long-reach",
    `${reach}; make sure that its flutes are long enough, or list the tool with its flute length.`,
    {
      field: "depth",
    },
  );
}
