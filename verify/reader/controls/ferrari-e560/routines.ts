import { callSubprogram, callUnread } from "../../codes/calls.ts";
import { type Code, type CodeHandler, type CodeHandlers, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import { ferrariState, type Increments, incrementOf } from "./state.ts";

const ADDRESSES = ["X", "Y", "Z", "D", "E"] as const;
const MOST_PASSES = 999;
const MOST_LEVELS = 10;
const FRAME_BLOCK = /^[^(]*G3?51(?!\d)/;
const MACRO_ARGUMENT = 204;

function uniqueLine(control: Control, label: number): number | undefined {
  const { flow } = control;
  if (flow.source.linesLabelled(label).length > 1)
    control.error("label-repeated", `two blocks are numbered N${label}; renumber one.`);
  return flow.findLabel(label, undefined, 0);
}

function checkFrameInRange(control: Control, first: number, last: number, steps: Increments): void {
  if (control.stateOf(ferrariState).frameCode !== "G51" || !ADDRESSES.some((address) => steps[address])) return;
  for (let line = first; line <= last; line++) if (FRAME_BLOCK.test(control.flow.source.line(line))) return;
  const rule = "under G51 the range must include the G51 block";
  if (steps.X || steps.Y || steps.E)
    control.error("routine-frame", `${rule}, or every pass cuts the same place; start it there.`);
  else control.warn("routine-frame", `${rule}, or its increments may be ignored; start it there.`);
}

/** `Hn Nfirst Nlast QX..` runs the range n more times, adding the Q words once more on each pass. */
export function runRoutine(control: Control, block: Block): void {
  const { routines } = control.stateOf(ferrariState);
  const [passes, label] = [block.get("H")!, block.get("N")];
  const steps: Increments = Object.fromEntries(ADDRESSES.map((address) => [address, block.get(`Q${address}`)]));
  if (label === undefined) control.error("missing-word", "H names no block to repeat; add N and its number.");
  const [first, last] = [label, block.repeats[0]?.value ?? label].map((n) =>
    n === undefined ? undefined : uniqueLine(control, n),
  );
  if (first === undefined || last === undefined) return;
  if (!Number.isInteger(passes) || passes < 0 || passes > MOST_PASSES || last < first) {
    control.error(
      "bad-count",
      `H needs a whole number of repeats up to ${MOST_PASSES}, and a range that names its earlier block first; correct them.`,
    );
  } else if (routines.length >= MOST_LEVELS) {
    control.error(
      "calls-too-deep",
      `routines nest more than ${MOST_LEVELS} deep; check that no routine includes itself.`,
    );
  } else if (passes > 0) {
    checkFrameInRange(control, first, last, steps);
    const level = routines.length;
    const onPass = (pass: number): void => {
      routines[level] = Object.fromEntries(ADDRESSES.map((address) => [address, pass * (steps[address] ?? 0)]));
    };
    control.flow.call({ source: control.flow.source, first, last, passes, onPass, onExit: () => routines.pop() });
  }
}

/** Adds the open routines' increments to a block's coordinates. Under G51 they move the frame, not the points. */
export function addIncrements(control: Control, block: Block): void {
  const state = control.stateOf(ferrariState);
  if (state.routines.length === 0 || ["G61", "G751", "G752"].some((name) => block.hasCode(name))) return;
  const setsFrame = block.hasCode("G51") || block.hasCode("G351");
  const addresses = setsFrame
    ? (["X", "Y", "E"] as const)
    : state.frameCode === "G51"
      ? (["Z"] as const)
      : (["X", "Y", "Z"] as const);
  for (const address of addresses) {
    const value = block.peek(address) ?? (setsFrame ? 0 : undefined);
    if (value !== undefined) block.set(address, value + incrementOf(state, address));
  }
}

function callMacro(control: Control, block: Block, { name, argument }: Code): void {
  const state = control.stateOf(ferrariState);
  const source = control.flow.findFile([name]);
  const parameters = state.newParameters;
  state.newParameters = {};
  control.variables.set(MACRO_ARGUMENT, block.get("/") ?? 0);
  const onPass = (): number => state.macroDepth++;
  if (source) callSubprogram(control, name, { source, first: 0 }, { onPass, onExit: () => state.macroDepth-- });
  else callUnread(control, name, Number(argument), parameters);
}

export const USER_MACRO: CodeHandler = { stage: STAGE.flow, run: callMacro };

function callProgram(control: Control, block: Block, { name }: Code): void {
  const { flow } = control;
  const path = block.text ?? "";
  const source = flow.findFile([path.split("\\").at(-1)!]);
  if (flow.depthOf("subprograms") > control.stateOf(ferrariState).macroDepth) {
    control.error("calls-too-deep", `${name} cannot be used inside a subprogram; call it from the main program.`);
  } else callSubprogram(control, `[${path}]`, source && { source, first: 0 });
}

export const FERRARI_CALLS: CodeHandlers = {
  "call-program": { stage: STAGE.flow, run: callProgram },
  "increments-on": { stage: STAGE.mode, run: (control) => (control.stateOf(ferrariState).routinesAdd = true) },
  "increments-off": { stage: STAGE.mode, run: (control) => (control.stateOf(ferrariState).routinesAdd = false) },
};
