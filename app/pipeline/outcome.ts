import type { StepSketch } from "../../conversational/step/sketch.ts";
import type { Part, Stock, StockSide } from "../../geometry/part.ts";
import { describeFinding, error, type Finding, hasError } from "../../input/finding.ts";
import type { Units } from "../../input/units.ts";
import type { OptionValue, PostedFile } from "../../program/posted.ts";
import type { Feed, Program } from "../../program/program.ts";
import type { Tool } from "../../program/tool.ts";
import type { Reading } from "../../verify/replay/action.ts";
import type { PlayedMove } from "../../verify/replay/playback.ts";
import type { Target } from "./target.ts";

export interface OperationSummary {
  name: string;
  step?: number;
  tool?: number;
  rpm?: number;
  surfaceMPerMin?: number;
  feed?: Feed;
  /** The step's feed, where every move is slower than that, as on tight inside arcs. */
  plannedFeed?: Feed;
  seconds: number;
}

/** All that is known after a job was run, or a program checked or translated. Summaries, plots, sheets and the page read it. */
export interface Outcome {
  /** Set if no finding is an error. Only then may `files` be written or sent. */
  ok: boolean;
  /** Set if some input could not be read. Input that was read but cannot be cut does not set it. */
  hasBadInput: boolean;
  findings: Finding[];
  name: string;
  machine: "mill" | "lathe";
  machineName?: string;
  post: { id: string; title: string; options: Readonly<Record<string, OptionValue>> };
  /** The units of the G-code. All lengths in the Outcome are still in millimetres. */
  units: Units;
  stock?: Stock;
  /** The stock was put around the work, since none was stated. */
  isStockDerived: boolean;
  tools: readonly Tool[];
  /** Absent for a program that was only checked. */
  program?: Program;
  part?: Part;
  sketches: readonly StepSketch[];
  /** One for each operation of `program`. */
  operations: readonly OperationSummary[];
  /** Empty if the job got no further than planning. */
  files: readonly PostedFile[];
  /** One for each file of role `program`; empty if the post has no reader. */
  readings: readonly Reading[];
  /** The motion as read back, which the pictures are drawn from. */
  strokes: readonly PlayedMove[];
  /**
   * Set if the stock is flipped or indexed. Each stroke then names its side, and its heights count from that side's
   * top.
   */
  sides?: readonly StockSide[];
  seconds: number;
  /** What the operator must set on this control. */
  setup: readonly string[];
  notSimulated: readonly string[];
}

/** An outcome with nothing in it yet. */
export function blankOutcome({ post, machine }: Target, name: string, units: Units): Outcome {
  return {
    ok: false,
    hasBadInput: false,
    findings: [],
    name,
    machine: post.machine,
    machineName: machine.name,
    post: { id: post.id, title: post.title, options: {} },
    units,
    isStockDerived: false,
    tools: [],
    sketches: [],
    operations: [],
    files: [],
    readings: [],
    strokes: [],
    seconds: 0,
    setup: [],
    notSimulated: [],
  };
}

const SEVERITIES = ["error", "warning", "note"];

/** The planner and the check each find these on their own, and a step needs to be told only once. */
const FOUND_TWICE = ["hole-assumed", "hole-too-shallow", "part-already-free"];

/** Adds findings, without repeats and with the most serious first, and updates the verdict. */
export function withFindings(outcome: Outcome, more: readonly Finding[]): Outcome {
  const isKnown = ({ code, step }: Finding): boolean =>
    FOUND_TWICE.includes(code) && outcome.findings.some((known) => known.code === code && known.step === step);
  const all = outcome.findings.concat(more.filter((finding) => !isKnown(finding)));
  const unique = new Map(all.map((finding) => [describeFinding(finding), finding]));
  const findings = [...unique.values()].sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return { ...outcome, findings, ok: !hasError(findings) };
}

export type Verdict = "checked" | "checked-with-warnings" | "failed";

const warningsIn = (findings: readonly Finding[]): number =>
  findings.filter(({ severity }) => severity === "warning").length;

export function verdictOn({ ok, findings }: Outcome): Verdict {
  if (!ok) return "failed";
  return warningsIn(findings) > 0 ? "checked-with-warnings" : "checked";
}

/**
 * The error that a strict run adds if there are warnings. The warnings keep their severity, so that the user can tell
 * them from errors.
 */
export function strictErrors(findings: readonly Finding[]): Finding[] {
  const count = warningsIn(findings);
  if (count === 0) return [];
  const warnings = count === 1 ? "the warning" : `the ${count} warnings`;
  return [error("strict", `a strict run fails on a warning; correct ${warnings}, or run it without strict.`)];
}

/** Call it last, when all the findings are in. */
export function judged(outcome: Outcome, isStrict: boolean): Outcome {
  return isStrict && outcome.ok ? withFindings(outcome, strictErrors(outcome.findings)) : outcome;
}
