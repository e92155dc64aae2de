import type { StockSide } from "../../geometry/part.ts";
import type { Finding } from "../../input/finding.ts";
import { isFed } from "../../program/moves.ts";
import type { Outcome } from "../pipeline/outcome.ts";

/** The outcome for one side of the stock: its own stock, cuts, drawings and moves. */
export interface SideOutcome {
  side: StockSide;
  index: number;
  outcome: Outcome;
}

/** A program that stops at more angles than this gets a picture of only so many. */
const MOST_SHOWN = 24;

function narrowed(whole: Outcome, side: StockSide, index: number): Outcome {
  const { part, program, sketches } = whole;
  const isOwn = (step: number | undefined): boolean => step !== undefined && side.steps.includes(step);
  const strokes = whole.strokes.filter(({ state }) => state.side === index);
  const lines = new Set(strokes.map(({ motion }) => motion.line));
  // Every finding keeps its number, and only those of this side keep their places.
  const isHere = ({ step, line }: Finding): boolean => (program ? isOwn(step) : line !== undefined && lines.has(line));
  const findings = whole.findings.map((each) => (isHere(each) ? each : { ...each, at: undefined, line: undefined }));
  const cuts =
    part?.cuts.map((cut, operation) => (isOwn(program?.operations[operation]?.step) ? cut : undefined)) ?? [];
  return {
    ...whole,
    stock: side.block,
    part: part && { ...part, stock: side.block, cuts, holding: side.holding },
    sketches: sketches.filter(({ step }) => isOwn(step)),
    strokes,
    findings,
  };
}

/** The sides that have work on them. Empty where the stock is never turned. */
export function bySide(whole: Outcome): SideOutcome[] {
  return (whole.sides ?? [])
    .slice(0, whole.program ? undefined : MOST_SHOWN)
    .map((side, index) => ({ side, index, outcome: narrowed(whole, side, index) }))
    .filter(({ outcome }) => outcome.sketches.length > 0 || outcome.strokes.some(({ motion }) => isFed(motion)));
}
