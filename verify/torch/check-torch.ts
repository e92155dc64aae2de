// The check of a program for a laser or a plasma table. No block is cut: the work is flat, and the tool is a kerf.
import { DEFAULT_TOLERANCE_MM } from "../../geometry/basic/contour.ts";
import { boundsOfBlock, type Part } from "../../geometry/part.ts";
import type { Finding } from "../../input/finding.ts";
import type { PostedFile } from "../../program/posted.ts";
import type { Program } from "../../program/program.ts";
import type { PostedRun } from "../check-posted.ts";
import type { ReadingSetup } from "../check-reading.ts";
import type { Checked } from "../checked.ts";
import { compareProgram } from "../compare/compare-program.ts";
import { Comparison } from "../compare/comparison.ts";
import { checkMachineLimits } from "../machine-limits.ts";
import { plannedActions } from "../planned-actions.ts";
import type { Action, Reading } from "../replay/action.ts";
import { cycleTime } from "../replay/cycle-time.ts";
import type { Dynamics } from "../replay/dynamics.ts";
import { type MachineState, Playback, type PlayedMove } from "../replay/playback.ts";
import { Tally } from "../tally.ts";
import { Coverage, checkInnerFirst } from "./coverage.ts";
import { checkInScrap, checkOnSheet } from "./in-scrap.ts";
import { litMoves, sheetOf } from "./sheet.ts";
import { checkSwitching, type MeantAt, seenFromAbove } from "./switching.ts";

const NOT_THROUGH = "Whether the feed and the power cut through this material was not checked; make a test cut.";
const NO_CONTOURS = "The contours that were meant are not known, so only the switching of the torch was checked.";

function checkBurns({ burns = [], stock, assumed, toleranceMm }: Part, playback: Playback, tally: Tally): void {
  const sheet = sheetOf(burns.flat(), toleranceMm, tally);
  const lit = litMoves(playback.strokes);
  for (const [operation, moves] of lit) {
    checkInScrap(moves, burns[operation] ?? [], sheet);
    if (stock.kind === "block" && !assumed?.outline) checkOnSheet(moves, boundsOfBlock(stock), sheet);
  }
  const finished = burns.flatMap((own, operation) => {
    const coverage = new Coverage(lit.get(operation) ?? [], { ...playback.state, operation }, sheet);
    return own.map((burn) => coverage.check(burn));
  });
  checkInnerFirst(finished, sheet);
}

function meantIn({ name, operations }: PostedFile, program: Program, atStart: MachineState): MeantAt {
  // The actions come in the order of their lines, so the search goes on from the last one found.
  let next = 0;
  return ({ line, callLine = line }) => {
    while (next < operations.length && operations[next]!.line <= callLine) next++;
    const operation = operations[next - 1]?.index ?? -1;
    return { state: { ...atStart, file: name, operation }, torch: program.operations[operation]?.torch };
  };
}

function concluded(
  playback: Playback,
  tally: Tally,
  dynamics: Dynamics,
  more: { findings: readonly Finding[]; operationCount: number; unproved: string },
): Checked {
  const { strokes, pauses } = playback;
  checkMachineLimits(strokes, dynamics, tally);
  return {
    findings: [...more.findings, ...tally.findings()],
    ...cycleTime(strokes, pauses, dynamics, more.operationCount, playback.rotations),
    notSimulated: [...playback.notSimulated, more.unproved],
    strokes,
  };
}

/** Adds a lift at the end. Without it, the mill's check would report a torch at Z0 as a tool that was left down. */
function flatReading(reading: Reading): Reading {
  const lift: Action = { kind: "home", axes: ["z"], line: reading.actions.at(-1)?.line ?? 1 };
  return { ...reading, actions: [...seenFromAbove(reading.actions), lift] };
}

function playPlanned(program: Program, playback: Playback): Finding[] {
  const { actions, findings, counts } = plannedActions(program);
  playback.open(actions);
  for (const [operation, count] of counts.entries()) {
    playback.change({ operation });
    playback.take(count);
  }
  return findings;
}

/** For the pictures of the sheet. */
function withKerfs(strokes: readonly PlayedMove[], { operations }: Program): PlayedMove[] {
  return strokes.map(({ motion, state }) => {
    const kerfMm = state.spindle && operations[state.operation]?.torch?.kerfMm;
    return { motion, state: kerfMm ? { ...state, kerfMm } : state };
  });
}

/** With no readings, as for a post that has no reader, the Program itself is played. */
export function checkTorchRun({ program, part, posted, readings, dynamics }: PostedRun): Checked {
  const files = posted.files.filter(({ role }) => role === "program");
  const playback = new Playback([]);
  const tally = new Tally(posted.units, "mill", program.operations);
  for (const [i, { actions }] of readings.entries())
    checkSwitching(actions, meantIn(files[i]!, program, playback.state), tally);
  if (readings.length > 0) {
    const comparison = new Comparison(playback, tally, part?.toleranceMm ?? DEFAULT_TOLERANCE_MM, posted);
    compareProgram(comparison, program, files, readings.map(flatReading));
  }
  const findings =
    readings.length > 0
      ? readings.flatMap((reading, i) => reading.findings.map((found) => ({ file: files[i]?.name, ...found })))
      : playPlanned(program, playback);
  if (part) checkBurns(part, playback, tally);
  const operationCount = program.operations.length;
  const checked = concluded(playback, tally, dynamics, { findings, operationCount, unproved: NOT_THROUGH });
  return { ...checked, strokes: withKerfs(checked.strokes, program) };
}

/** Checks a program that someone else wrote. */
export function checkTorchReading({ actions, findings }: Reading, { units, file, dynamics }: ReadingSetup): Checked {
  const playback = new Playback([]);
  const tally = new Tally(units, "mill");
  playback.open(seenFromAbove(actions), file);
  const { state } = playback;
  checkSwitching(actions, () => ({ state }), tally);
  playback.take(actions.length);
  return concluded(playback, tally, dynamics, { findings, operationCount: 0, unproved: NO_CONTOURS });
}
