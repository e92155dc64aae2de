import { assertNever } from "../../program/moves.ts";
import type { PostedFile } from "../../program/posted.ts";
import { type Instruction, type Program, plainInstructions } from "../../program/program.ts";
import type { Reading } from "../replay/action.ts";
import { UNKNOWN } from "../replay/motion.ts";
import { type Comparison, isCutting, Parted } from "./comparison.ts";
import { compareCompensated } from "./compensated.ts";
import { compareEvent } from "./events.ts";
import { compareHoles } from "./holes.ts";
import { compareNative } from "./native.ts";
import { compareContours } from "./native-contours.ts";
import { compareWayToPass } from "./pass-cycles.ts";
import { arrive, compareMove } from "./path.ts";
import { compareIndex } from "./turns.ts";

function release(comparison: Comparison): void {
  comparison.endPath();
  comparison.isFree = true;
  comparison.asked.position = UNKNOWN;
}

/** The spindle must be stopped for a manual tool change, since the operator takes hold of the tool. */
function checkStillForChange(comparison: Comparison): void {
  const { playback, tally } = comparison;
  const { spindle } = playback.state;
  const ahead = comparison.findBeforeCut(
    (action) =>
      action.kind === "spindle-stop" || action.kind === "spindle" || (action.kind === "stop" && !action.optional),
  );
  const first = ahead === undefined ? undefined : playback.peek(ahead);
  if (!spindle || first?.kind !== "stop") return;
  comparison.differ(
    "spindle-differs",
    first,
    () => `the spindle is at ${tally.spindle(spindle)} at the stop for the tool change`,
  );
}

/** A manual tool change shows only as a stop. If the G-code names no tools, the first is loaded before the start. */
function changeTool(comparison: Comparison, number: number, namesTools: boolean): void {
  const { playback } = comparison;
  if (playback.state.toolNumber !== number) checkStillForChange(comparison);
  const called = comparison.findBeforeCut((action) => action.kind === "tool" && action.number === number);
  if (called !== undefined) playback.take(called + 1);
  if (playback.state.toolNumber === number) return;
  if (comparison.findBeforeCut((action) => action.kind === "tool") !== undefined) return;
  const isFirst = playback.state.toolNumber === undefined;
  const stop = comparison.findBeforeCut((action) => action.kind === "stop" && !action.optional);
  if (isFirst && !namesTools) playback.loadTool(number);
  else if (stop !== undefined) {
    playback.take(stop + 1);
    playback.loadTool(number);
  }
}

/** Notes what the instruction asks to be in force from now on. */
function noteSetting({ asked }: Comparison, instruction: Instruction): void {
  if (instruction.kind === "tool")
    Object.assign(asked, { toolNumber: instruction.number, spindle: undefined, coolant: "off" });
  else if (instruction.kind === "spindle" || instruction.kind === "surface-speed") asked.spindle = instruction;
  else if (instruction.kind === "spindle-stop") asked.spindle = undefined;
  else if (instruction.kind === "coolant") asked.coolant = instruction.mode;
  else if (instruction.kind === "work-offset") asked.workOffset = instruction.index;
}

function compareInstructions(comparison: Comparison, instructions: readonly Instruction[], namesTools: boolean): void {
  for (let i = 0; i < instructions.length; i++) {
    i += compareWayToPass(comparison, instructions, i);
    const instruction = instructions[i];
    if (!instruction) break;
    switch (instruction.kind) {
      case "rapid":
      case "line":
      case "arc":
      case "thread":
        compareMove(comparison, instruction);
        break;
      case "holes":
        compareHoles(comparison, instruction);
        break;
      case "index":
        compareIndex(comparison, instruction.angleDeg);
        break;
      case "approach":
        arrive(comparison, instruction.to);
        break;
      case "dwell":
      case "stop":
      case "output":
      case "wait-input":
      case "device":
      case "macro":
        compareEvent(comparison, instruction);
        if (instruction.kind === "macro") release(comparison);
        break;
      case "feature": {
        const { feature, moves } = instruction;
        if (compareContours(comparison, feature, moves) || compareNative(comparison, feature, moves)) break;
        if (feature.kind === "compensated") compareCompensated(comparison, feature, moves);
        else compareInstructions(comparison, moves, namesTools);
        break;
      }
      case "tool":
      case "work-offset":
      case "spindle":
      case "surface-speed":
      case "spindle-stop":
      case "coolant":
      case "comment":
        if (instruction.kind === "tool" || instruction.kind === "work-offset") release(comparison);
        noteSetting(comparison, instruction);
        if (instruction.kind === "tool") changeTool(comparison, instruction.number, namesTools);
        break;
      default:
        assertNever(instruction);
    }
  }
}

function refuseExtraCuts(comparison: Comparison): void {
  // A last move of a few microns has been counted as made before the G-code came to it.
  comparison.skipToEvent();
  const ahead = comparison.findBeforeCut(isCutting);
  if (ahead === undefined) return;
  const extra = comparison.playback.peek(ahead);
  comparison.part("extra-cut", extra, `the G-code has ${comparison.describe(extra)} after the job's last cut`);
}

function checkEnd(comparison: Comparison): void {
  const { playback, tally } = comparison;
  const { spindle, coolant } = playback.state;
  const unsafe = (clause: string): void =>
    comparison.differ("unsafe-end", undefined, () => `the program ends with ${clause}`);
  if (spindle) unsafe(`the spindle at ${tally.spindle(spindle)}`);
  else if (coolant !== "off") unsafe("the coolant on");
  else if (tally.machine === "mill" && playback.position.z <= 0)
    unsafe(`the tool down at ${tally.point(playback.position)}`);
}

/** Once the G-code and the Program differ, the post's own line numbers say which operation each action belongs to. */
function playByLines(
  comparison: Comparison,
  instructions: readonly Instruction[],
  endLine: number,
  namesTools: boolean,
): void {
  const { playback, asked } = comparison;
  for (const instruction of plainInstructions(instructions)) noteSetting(comparison, instruction);
  if (!namesTools && asked.toolNumber !== undefined) playback.loadTool(asked.toolNumber);
  for (let action = playback.peek(); action && (action.callLine ?? action.line) < endLine; action = playback.peek()) {
    playback.take();
  }
}

function staysInStep(compare: () => void): boolean {
  try {
    compare();
    return true;
  } catch (thrown) {
    if (thrown instanceof Parted) return false;
    throw thrown;
  }
}

function compareFile(comparison: Comparison, program: Program, file: PostedFile, { actions }: Reading): void {
  const { playback, asked } = comparison;
  const namesTools = actions.some((action) => action.kind === "tool");
  playback.open(actions, file.name);
  comparison.isFree = true;
  comparison.begun = undefined;
  const starts = actions.filter((action) => action.kind === "spindle");
  comparison.wasStartedWithoutSpeed = starts.length > 0 && starts.every(({ rpm }) => !rpm);
  let isInStep = true;
  for (const [i, { index }] of file.operations.entries()) {
    const instructions = program.operations[index]?.instructions ?? [];
    playback.change({ operation: index });
    const carriesToolOver = i === 0 && !namesTools && !instructions.some(({ kind }) => kind === "tool");
    if (carriesToolOver && asked.toolNumber !== undefined) playback.loadTool(asked.toolNumber);
    isInStep &&= staysInStep(() => compareInstructions(comparison, instructions, namesTools));
    if (!isInStep) playByLines(comparison, instructions, file.operations[i + 1]?.line ?? Infinity, namesTools);
  }
  if (isInStep) staysInStep(() => refuseExtraCuts(comparison));
  playback.take(actions.length);
  checkEnd(comparison);
}

function checkEachOnce(comparison: Comparison, program: Program, files: readonly PostedFile[]): void {
  const counts = program.operations.map(() => 0);
  let latest = -1;
  const report = (operation: number, clause: string): void => {
    const spot = { state: { ...comparison.playback.state, operation } };
    comparison.tally.add(
      "error",
      "operation-count",
      spot,
      () => `"${program.operations[operation]?.name}" ${clause}; ${comparison.advice}`,
    );
  };
  for (const { index } of files.flatMap((file) => file.operations)) {
    if (counts[index]!++ === 0 && index < latest) report(index, "comes later in the files than in the job");
    latest = Math.max(latest, index);
  }
  counts.forEach((count, index) => {
    const isEmpty = program.operations[index]!.instructions.every(({ kind }) => kind === "comment");
    if (count !== 1 && !isEmpty) report(index, `is in the files ${count} times, not once`);
  });
}

/** Plays every file through, comparing what it does with what the Program asks. */
export function compareProgram(
  comparison: Comparison,
  program: Program,
  files: readonly PostedFile[],
  readings: readonly Reading[],
): void {
  checkEachOnce(comparison, program, files);
  for (const [i, file] of files.entries()) compareFile(comparison, program, file, readings[i]!);
}
