import { badInput } from "../../input/finding.ts";
import { LIMITS } from "../../input/limits.ts";
import type { Action, Reading } from "../replay/action.ts";
import { type Dialect, keyOfName } from "./dialect.ts";
import { Control, type ReadOptions } from "./machine/control.ts";
import { runBlocks } from "./machine/execute-block.ts";
import { ReadingHalted } from "./machine/flow.ts";
import { ProgramText } from "./syntax/program-text.ts";
import { Scanner } from "./syntax/scanner.ts";

export type { ReadOptions };

/**
 * Loops and cycles may make this many actions beyond one for each line. Past that, the program must first be shown to
 * end.
 */
const SPARE_ACTIONS = 200_000;
const MOST_ACTIONS_ON_TRUST = 1_500_000;
/** Enough of a program that never ends to see where it goes. */
const ACTIONS_KEPT_AFTER_HALT = 10_000;

function powerOn(control: Control, scanner: Scanner): void {
  for (const name of control.rules.startCodes.split(" ").filter(Boolean)) {
    for (const code of control.dialect.codes.get(keyOfName(name)) ?? []) code.meaning.run(control, scanner.block, code);
  }
  control.dialect.hooks.onStart?.(control);
}

function finish(control: Control): void {
  const { flow, frame } = control;
  control.settle();
  if (flow.blocks === 0) {
    control.error("empty-program", "the file holds no block to run; choose another file.");
    return;
  }
  if (control.compensation.side)
    control.flag("compensation-left-on", "cutter compensation is still on at the end; add G40.");
  if (frame.layer("rotation") || frame.layer("scale") || frame.layer("mirror")) {
    control.flag("transform-left-on", "a rotation, scale or mirror is still on at the end; cancel it.");
  }
  control.dialect.hooks.onEnd?.(control);
  if (flow.hasEnded) control.emit({ kind: "end" });
  else control.warn("no-end", "the program stops without an end code; add one, or see if the file was cut short.");
}

/** False if a limit ended the reading. */
function run(control: Control): boolean {
  const scanner = new Scanner();
  try {
    powerOn(control, scanner);
    runBlocks(control, scanner);
    finish(control);
    return true;
  } catch (thrown) {
    if (thrown instanceof ReadingHalted) return false;
    throw thrown;
  }
}

/** The first few actions, less a marker whose motion would be cut off. */
function opening(actions: readonly Action[]): Action[] {
  const kept = actions.slice(0, ACTIONS_KEPT_AFTER_HALT);
  const cut = kept.findIndex((action, i) => "count" in action && i + action.count >= kept.length);
  return cut < 0 ? kept : kept.slice(0, cut);
}

/** Runs a program as its control would, and gives what the machine does with whatever was found wrong. */
export function readProgram(text: string, dialect: Dialect, options: ReadOptions): Reading {
  const { most, of } = LIMITS.programBytes;
  if (text.length > most) throw badInput("limit", `more than ${most} ${of}; split it.`, { file: options.file });
  const source = new ProgramText(text);
  const room = Math.min(source.lineCount + SPARE_ACTIONS, MOST_ACTIONS_ON_TRUST);
  let control = new Control(dialect, options, source, room);
  const isComplete = run(control);
  if (isComplete && control.tape.hasOverflowed) {
    control = new Control(dialect, options, source, Infinity);
    run(control);
  }
  const { tape, report, units, flow, presets } = control;
  const actions = isComplete ? tape.actions : opening(tape.actions);
  return {
    actions,
    findings: report.findings(),
    units,
    statesUnits: control.statesUnits,
    ...(control.rules.keepsSpeed && { keepsSpeed: true }),
    blocks: flow.blocks,
    presets,
    tableRadii: [...control.tableRadii.values()],
  };
}
