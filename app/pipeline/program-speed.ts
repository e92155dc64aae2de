import type { Machine } from "../../conversational/setup/machine.ts";
import { error, type Finding, warning } from "../../input/finding.ts";
import { hasNoZ } from "../../verify/foreign/levels.ts";
import { missingSpeed, withSpeed } from "../../verify/foreign/missing-speeds.ts";
import type { Reading } from "../../verify/replay/action.ts";
import { toolChangesOf } from "./program-tools.ts";
import type { ReadText } from "./read-text.ts";
import type { Target } from "./target.ts";

/** The lowest setting of a trim router's dial, and within the range of most spindles. */
const DIAL_RPM = 10_000;
/** `DIAL_RPM` may be too fast for a cutter larger than this. */
const LARGEST_ROUTER_BIT_MM = 20;

export interface ProgramSpeed {
  reading: Reading;
  /** The program never starts the spindle, and nobody has said that it turns. */
  isNeverStarted: boolean;
  /** The reading's speed is not the one that the program will run at. */
  isUnknown?: boolean;
  findings: Finding[];
}

function isRouterWork({ reading, tools }: ReadText): boolean {
  const used = new Set(toolChangesOf(reading).map(({ number }) => number));
  const cutters = [...tools.listed.filter(({ number }) => used.has(number)), tools.defaultTool];
  const dependsOnSpeed = reading.actions.some(
    (action) =>
      action.kind === "thread" ||
      (action.kind === "hole" && action.cycle.kind === "tap") ||
      ("feed" in action && action.feed && "mmPerRev" in action.feed),
  );
  return !dependsOnSpeed && cutters.every((tool) => (tool?.diameterMm ?? 0) <= LARGEST_ROUTER_BIT_MM);
}

/** The reading with a speed for a spindle that the program gives none. `machine` is the one that is to run it. */
export function programSpeed(read: ReadText, { post }: Target, machine: Machine): ProgramSpeed {
  const { reading, settings } = read;
  const missing = missingSpeed(reading);
  const unchanged = { reading, isNeverStarted: missing?.kind === "no-start", findings: [] };
  if (!missing || post.process) return { ...unchanged, isNeverStarted: false };
  const at = (rpm: number): Reading => ({ ...reading, actions: withSpeed(reading.actions, missing, rpm) });
  if (settings.rpm !== undefined) return { reading: at(settings.rpm), isNeverStarted: false, findings: [] };
  if (missing.kind === "no-start") return unchanged;
  const place = { file: settings.file, ...missing.source };
  if (post.machine === "lathe" || !isRouterWork(read)) {
    const message = "the spindle is started with no speed; add an S word, or give --rpm.";
    return { ...unchanged, findings: [error("speed-missing", message, place)] };
  }
  const rpm = Math.min(DIAL_RPM, machine.maxRpm ?? Infinity);
  const message = `the spindle is started with no speed, as for a router with a dial, and is taken to run at ${rpm} rpm; give the true speed with --rpm.`;
  const finding = warning("speed-assumed", message, place);
  // A torch or a laser has no speed to give.
  return {
    reading: at(rpm),
    isNeverStarted: false,
    findings: [hasNoZ(reading.actions) ? { ...finding, severity: "note" } : finding],
  };
}
