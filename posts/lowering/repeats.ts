// Finds the moves that are the same but for a shift. It looks at the moves alone, so it serves a step's copies, depth
// levels, the parts of a sheet and a translated program alike.
import type { Point3 } from "../../geometry/basic/point.ts";
import { mapMove } from "../../program/moves.ts";
import type { Instruction, Move } from "../../program/program.ts";
import { type Grid, isSamePlace } from "./grid.ts";
import { type CallCost, type RepeatedRun, RepeatSearch } from "./repeat-search.ts";
import { type BodyRules, FIXED, stepBetween, type Token, Tokeniser } from "./repeat-tokens.ts";

/** The first copy, from `start`. */
export interface Subprogram {
  start: Point3;
  instructions: readonly Instruction[];
  /** How far one run of it moves the tool, as written. */
  travel: Point3;
}

export interface SubprogramCall {
  kind: "call";
  subprogram: Subprogram;
  count: number;
  /** What it stands for, and where that ends. */
  instructions: Instruction[];
  end: Point3;
}

export type Folded = Instruction | SubprogramCall;

export interface Folding {
  grid: Grid;
  takes: BodyRules;
  cost: CallCost;
  /** The most runs in one call, and the most subprograms. */
  mostCount: number;
  most: number;
}

/** As shares of the last written digit: when two steps are the same, and how far two whole copies may differ. */
const SAME_STEP_SHARE = 0.05;
const SAME_COPY_SHARE = 0.2;

export const movedBy = (point: Point3, step: Point3, times = 1): Point3 => ({
  x: point.x + times * step.x,
  y: point.y + times * step.y,
  z: point.z + times * step.z,
});

function shifted(instruction: Instruction, by: Point3): Instruction {
  const shiftedMove = (move: Move): Move => mapMove(move, (point) => movedBy(point, by));
  if (instruction.kind === "feature" && instruction.feature.kind === "compensated") {
    const feature = { ...instruction.feature, path: instruction.feature.path.map(shiftedMove) };
    return { ...instruction, feature, moves: instruction.moves.map((each) => shifted(each, by)) };
  }
  return instruction.kind !== "approach" && "to" in instruction ? shiftedMove(instruction) : instruction;
}

/**
 * Where every copy starts equally far from a written digit, the first copy rounds as they all would. On any other axis
 * it is moved to start on a digit, so that a call adds no more than its own rounding.
 */
function phaseShift(starts: readonly Point3[], grid: Grid): Point3 {
  const roundings = starts.map((start) => stepBetween(start, grid.point(start)));
  const along = (axis: keyof Point3): number => {
    const firstMm = roundings[0]![axis];
    return roundings.every((each) => Math.abs(each[axis] - firstMm) <= SAME_STEP_SHARE * grid.stepMm) ? 0 : firstMm;
  };
  return { x: along("x"), y: along("y"), z: along("z") };
}

function writtenTravel(from: Point3, to: Point3, grid: Grid): Point3 {
  return grid.point(stepBetween(grid.point(from), grid.point(to)));
}

function subprogramOf({ starts, length }: RepeatedRun, tokens: readonly Token[], grid: Grid): Subprogram {
  const own = tokens.slice(starts[0], starts[0]! + length);
  const places = starts.map((start) => tokens[start]!.from!);
  const shift = phaseShift(places, grid);
  const start = movedBy(places[0]!, shift);
  return {
    start,
    instructions: own.map(({ instruction }) => shifted(instruction, shift)),
    travel: writtenTravel(start, movedBy(own.at(-1)!.to!, shift), grid),
  };
}

/** Rounding errors must not add up. A copy that may end one digit off is followed by a move outside the subprogram. */
function withoutDrift(run: RepeatedRun, tokens: readonly Token[], search: RepeatSearch, grid: Grid): RepeatedRun {
  const { starts } = run;
  const { travel } = subprogramOf(run, tokens, grid);
  const endsTrue = (start: number): boolean =>
    isSamePlace(travel, writtenTravel(tokens[start]!.from!, tokens[start + run.length - 1]!.to!, grid));
  if (starts.every(endsTrue)) return run;
  const isDwell = (index: number): boolean => tokens[index]!.instruction.kind === "dwell";
  const ends = starts.map((start) => start + run.length);
  if (ends.every((end) => tokens[end]?.id === FIXED || (search.isFree(end) && !isDwell(end)))) {
    for (const end of ends) search.take(end, 1);
    return run;
  }
  let length = run.length - 1;
  while (length > 1 && isDwell(starts[0]! + length)) length--;
  return { ...run, length };
}

/** The subprogram that starts at each place where one does. */
function callsIn(tokens: readonly Token[], { grid, cost, most }: Folding): Map<number, Subprogram> {
  const search = new RepeatSearch(tokens, SAME_COPY_SHARE * grid.stepMm, cost);
  const runs: RepeatedRun[] = [];
  for (const run of search.runs()) runs.push(withoutDrift(run, tokens, search, grid));
  const calls = new Map<number, Subprogram>();
  for (const run of runs.sort((a, b) => b.savedBlocks - a.savedBlocks).slice(0, most)) {
    const subprogram = subprogramOf(run, tokens, grid);
    for (const start of run.starts) calls.set(start, subprogram);
  }
  return calls;
}

const BETWEEN_LISTS: Token = { instruction: { kind: "comment", text: "" }, id: FIXED, blocks: 0 };

/** Each list with calls in place of its repeats. Lists may share a subprogram. The tool is at `start`, if that is known. */
export function foldRepeats(lists: readonly (readonly Instruction[])[], folding: Folding, start?: Point3): Folded[][] {
  const tokeniser = new Tokeniser(SAME_STEP_SHARE * folding.grid.stepMm, folding.takes);
  const tokens = lists.flatMap((list, i) => (i ? [BETWEEN_LISTS] : []).concat(tokeniser.tokensOf(list, start)));
  const calls = callsIn(tokens, folding);
  const folded: Folded[][] = [[]];
  for (let i = 0; i < tokens.length; i++) {
    const [list, subprogram] = [folded.at(-1)!, calls.get(i)];
    if (!subprogram) {
      if (tokens[i] === BETWEEN_LISTS) folded.push([]);
      else list.push(tokens[i]!.instruction);
      continue;
    }
    const own = tokens.slice(i, i + subprogram.instructions.length);
    const last = list.at(-1);
    const isAgain = last?.kind === "call" && last.subprogram === subprogram && last.count < folding.mostCount;
    const call: SubprogramCall = isAgain
      ? last
      : { kind: "call", subprogram, count: 0, instructions: [], end: subprogram.start };
    if (!isAgain) list.push(call);
    call.count++;
    call.end = own.at(-1)!.to!;
    for (const { instruction } of own) call.instructions.push(instruction);
    i += own.length - 1;
  }
  return folded;
}
