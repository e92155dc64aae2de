import { CENTRE_SLOPE } from "../../geometry/bar-holding.ts";
import { GAP_MM } from "../../geometry/toolpaths/lathe/passes.ts";
import type { StepContext } from "../step/step-context.ts";
import type { Thread } from "../threads/thread.ts";
import type { LatheTool } from "./lathe-tools.ts";
import type { ThreadForm } from "./thread-form.ts";
import { TurnedStock } from "./turned-stock.ts";

interface Values {
  thread: Thread;
  starts: number;
  relief?: number;
  runIn?: number;
}

/** Kept between the side of the insert and a wall. */
const WALL_GAP_MM = 0.1;
/** The run-in lets the Z axis synchronise with the spindle. It takes this time, and has these least lengths. */
const RUN_IN = { minutes: 1 / 400, leads: 2, leastMm: 3 };

/** Where the passes of the first start begin and end along Z. */
interface Travel {
  startZ: number;
  endZ: number;
}

/** The longest run-in that fits in front of the tailstock's centre. */
function runInRoomMm(context: StepContext, form: ThreadForm, { thread, starts }: Values): number {
  const { centre } = TurnedStock.of(context);
  const clearMm = form.crestY(form.right) - form.heightMm - GAP_MM;
  if (!centre || clearMm >= centre.diameterMm / 2) return Infinity;
  const roomMm = centre.tipZ + clearMm / CENTRE_SLOPE - form.right - (starts - 1) * thread.pitchMm;
  return Math.max(thread.pitchMm * starts, roomMm);
}

/** The highest speed at which the Z axis still synchronises with the spindle within that run-in. */
export function inStepRpm(context: StepContext, form: ThreadForm, values: Values): number {
  return Math.floor(runInRoomMm(context, form, values) / (values.thread.pitchMm * values.starts) / RUN_IN.minutes);
}

/** A tool of the thread's own hand cuts towards the chuck; the other must start in the relief and cut away from it. */
export function travelOf(context: StepContext, values: Values, form: ThreadForm, tool: LatheTool, rpm: number): Travel {
  const { thread, relief = 0, starts } = values;
  const leadMm = thread.pitchMm * starts;
  const roomMm = relief - tool.insert.widthMm! / 2 - WALL_GAP_MM;
  if ((tool.hand ?? "right") === thread.hand) {
    const usualMm = Math.ceil(Math.max(RUN_IN.leastMm, leadMm * Math.max(RUN_IN.leads, rpm * RUN_IN.minutes)));
    const runInMm = values.runIn ?? Math.min(usualMm, runInRoomMm(context, form, values));
    return { startZ: form.right + runInMm, endZ: form.left - Math.max(0, Math.min(relief / 2, roomMm)) };
  }
  const laterStartsMm = leadMm - thread.pitchMm;
  const neededMm = (values.runIn ?? leadMm) + 2 * form.halfGrooveMm + laterStartsMm;
  if (roomMm >= neededMm) return { startZ: form.left - roomMm + laterStartsMm, endZ: form.right + thread.pitchMm };
  const message = `tool ${tool.number} is of the other hand, so it must start in a relief and cut away from the chuck; give a ${context.nameOf("relief")} of at least ${context.length(Math.ceil(relief + neededMm - roomMm))}, or use a ${thread.hand}-hand tool.`;
  throw context.refuse("no-run-in", message, { field: "relief" });
}
