import { type Finding, warning } from "../../input/finding.ts";
import type { Program } from "../../program/program.ts";
import type { Tool } from "../../program/tool.ts";
import type { CutcomSpan } from "../reader/apt/state.ts";
import type { Action, Reading } from "../replay/action.ts";
import { isMotion } from "../replay/motion.ts";
import { compensatedFeature } from "./compensated.ts";
import { reviewReading } from "./review-reading.ts";
import { type TranslateOptions, Translation } from "./translation.ts";

export type { TranslateOptions };

/** Takes the action at `index`, with those that belong to it, and gives the index of the next. */
function take(translation: Translation, actions: readonly Action[], index: number): number {
  const action = actions[index];
  if (!action) return index + 1;
  if (isMotion(action)) translation.move(action, index);
  else if (action.kind !== "hole") translation.event(action);
  else {
    translation.hole(action, actions.slice(index + 1, index + 1 + action.count));
    return index + 1 + action.count;
  }
  return index + 1;
}

/** Takes all the actions of a cutter compensation span. They become one feature if they can. */
function takeSpan(translation: Translation, actions: readonly Action[], first: number, span: CutcomSpan): number {
  const { recorder } = translation;
  recorder.stateSettings();
  const { at: start, instructions } = recorder;
  const before = instructions.length;
  let index = first;
  while ((actions[index]?.line ?? Infinity) <= span.lastLine) index = take(translation, actions, index);
  const isInOneOperation = instructions === recorder.instructions;
  const feature = start && isInOneOperation ? compensatedFeature(span, start, instructions.slice(before)) : undefined;
  if (feature) instructions.splice(before, Infinity, feature);
  else {
    const message =
      "this compensated path is not one cut at one level between two straight leads, so the tool's centre is written, and the offset table will not adjust the size.";
    translation.report(warning, "no-compensation", message, { line: span.firstLine });
  }
  return index;
}

/**
 * Turns what a control does into a Program for any other. The findings are those of translating; the reading's own
 * are not repeated, and a reading with an error should not be posted.
 */
export function toProgram(reading: Reading, options: TranslateOptions): { program: Program; findings: Finding[] } {
  const { actions } = reading;
  const translation = new Translation(actions, options);
  reviewReading(translation, reading, options);
  const spans = new Map(options.compensated?.map((span) => [span.firstLine, span]));
  for (let index = 0; index < actions.length; ) {
    const action = actions[index];
    const span = action && isMotion(action) ? spans.get(action.line) : undefined;
    index = span ? takeSpan(translation, actions, index, span) : take(translation, actions, index);
  }
  const { name, stock, defaultTool } = options;
  const { machine, findings } = translation;
  const { operations } = translation.recorder;
  const numbers = operations.flatMap(({ instructions: [first] }) => (first?.kind === "tool" ? first.number : []));
  const sizeless = { type: machine === "lathe" ? "turning" : "endmill", diameterMm: 0 } as const;
  const tools = [...new Set(numbers)].map(
    (number): Tool => options.tools.find((tool) => tool.number === number) ?? { ...(defaultTool ?? sizeless), number },
  );
  return { program: { name, machine, ...(stock && { stock }), tools, operations }, findings };
}
