// Brings the bar out again after a part has been cut off, until its face stands where it did at the start.
import type { Point3 } from "../../geometry/basic/point.ts";
import { GAP_MM } from "../../geometry/toolpaths/lathe/passes.ts";
import type { DeviceCommand } from "../../program/device.ts";
import type { Instruction } from "../../program/program.ts";
import type { BarFeed } from "../setup/bar-fields.ts";
import { chooseTool } from "../step/choose-tool.ts";
import type { StepContext } from "../step/step-context.ts";
import type { ControlStep } from "../step/work.ts";
import { clearZ } from "./station.ts";
import { TurnedStock } from "./turned-stock.ts";

/** The spindle is stopped during a bar feed, so this feed is per minute. */
const FEED_MM_PER_MIN = 1000;
/** Kept between a puller and the jaws. */
const JAW_GAP_MM = 1;

const device = (command: DeviceCommand): Instruction => ({ kind: "device", command });
const onAxis = (z: number): Point3 => ({ x: 0, y: 0, z });
const rapidTo = (z: number): Instruction => ({ kind: "rapid", to: onAxis(z) });
const feedTo = (z: number): Instruction => ({ kind: "line", to: onAxis(z), feed: { mmPerMin: FEED_MM_PER_MIN } });

function refuseShortStub(context: StepContext, gripMm: number): void {
  const { faceZ, jawsZ } = TurnedStock.of(context);
  const shortByMm = gripMm + JAW_GAP_MM - (faceZ - jawsZ);
  if (shortByMm <= 0) return;
  const message = `the puller grips ${context.length(gripMm)}, and only ${context.length(faceZ - jawsZ)} of the bar is left in front of the jaws; add ${context.length(shortByMm)} to the stock's length, or give a shorter grip.`;
  throw context.refuse("into-chuck", message, { field: "barFeed" });
}

/** `lastTool` is the parting blade. A feeder uses no tool, and only needs that blade withdrawn. */
export function barFeedStep(
  context: StepContext,
  { by, tool: number, grip, wait }: BarFeed,
  lastTool: number,
): ControlStep {
  const { faceZ, bar } = TurnedStock.of(context);
  const pause: Instruction = { kind: "dwell", seconds: wait };
  const pauses = wait > 0 ? [pause] : [];
  // A spindle may still be slowing when the control goes on.
  const whileOpen = (...moves: Instruction[]): Instruction[] => [
    ...pauses,
    device("chuck-open"),
    ...moves,
    device("chuck-close"),
    ...pauses,
  ];
  if (by === "feeder") {
    const following = whileOpen(device("bar-feed"), ...pauses);
    return { name: "Feed the bar", instruction: { kind: "tool", number: lastTool }, following };
  }
  if (number !== undefined && !context.tools.numbered(number))
    throw context.badField("barFeed.tool", `is ${number}, which is not listed; add it to the job's tools.`);
  const tool = chooseTool(context, { types: [`bar-${by}`], ifNew: { name: `bar ${by}` } }, { tool: number });
  if (by === "puller") refuseShortStub(context, grip);
  const moves =
    by === "stop"
      ? whileOpen(...pauses, feedTo(bar.faceZ))
      : [feedTo(faceZ - grip), ...whileOpen(...pauses, feedTo(bar.faceZ - grip)), feedTo(bar.faceZ + GAP_MM)];
  const approach: Instruction = { kind: "approach", to: onAxis(clearZ(context)) };
  return {
    name: by === "stop" ? "Feed the bar to the stop" : "Pull the bar",
    instruction: { kind: "tool", number: tool.number },
    following: [approach, rapidTo(faceZ + GAP_MM), ...moves, rapidTo(clearZ(context))],
    uses: tool,
  };
}
