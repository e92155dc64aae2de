import type { Point3 } from "../../../geometry/basic/point.ts";
import type { StockSide } from "../../../geometry/part.ts";
import { raised } from "../../../program/heights.ts";
import { assertNever } from "../../../program/moves.ts";
import {
  type Coolant,
  type Instruction,
  type Operation,
  type Program,
  plainInstructions,
} from "../../../program/program.ts";
import { type ControlStep, type Cutting, isCutting, type SpindleCommand, type Work } from "../../step/work.ts";

/** What the machine is known to be doing between two operations. */
interface State {
  tool?: number;
  workOffset?: number;
  spindle?: SpindleCommand;
  coolant: Coolant;
  at?: Point3;
  /** The angle of the A axis. */
  angleDeg?: number;
}

/** How a job turns its stock. */
export interface Turning {
  sideOf(step: number): Pick<StockSide, "riseMm" | "axisDeg">;
  /** A height above everything that the stock sweeps as the A axis turns. */
  clearZ: number;
}

function follow(state: State, instructions: readonly Instruction[]): void {
  for (const instruction of plainInstructions(instructions)) {
    switch (instruction.kind) {
      case "rapid":
      case "line":
      case "arc":
      case "thread":
      case "approach":
        state.at = instruction.to;
        break;
      case "holes":
        state.at = { ...instruction.points.at(-1)!, z: instruction.returnZ };
        break;
      case "spindle":
      case "surface-speed":
        state.spindle = instruction;
        break;
      case "spindle-stop":
        state.spindle = undefined;
        break;
      case "coolant":
        state.coolant = instruction.mode;
        break;
      case "work-offset":
        Object.assign(state, { workOffset: instruction.index, at: undefined });
        break;
      case "macro":
        Object.assign(state, { spindle: undefined, at: undefined });
        break;
      case "tool":
        Object.assign(state, { tool: instruction.number, spindle: undefined, coolant: "off", at: undefined });
        break;
      case "index":
        state.angleDeg = instruction.angleDeg;
        break;
      case "dwell":
      case "stop":
      case "comment":
      case "output":
      case "wait-input":
      case "device":
        break;
      default:
        assertNever(instruction);
    }
  }
}

/** Z never moves together with X or Y, and the move in X and Y is made at the higher of the two heights. */
function rapidsBetween(from: Point3, to: Point3): Instruction[] {
  const z = Math.max(from.z, to.z);
  const corners = [from, { ...from, z }, { ...to, z }, to];
  const differs = (point: Point3, i: number): boolean => {
    const last = corners[i - 1];
    return last !== undefined && (point.x !== last.x || point.y !== last.y || point.z !== last.z);
  };
  return corners.filter(differs).map((point) => ({ kind: "rapid", to: point }));
}

/**
 * Lifts the tool clear of the turning stock, and turns the axis. From an unknown position, the tool first moves above
 * `over`.
 */
function indexing({ at }: State, angleDeg: number, clearZ: number, over: Point3): Instruction[] {
  const index: Instruction = { kind: "index", angleDeg };
  if (!at) return [{ kind: "approach", to: { ...over, z: Math.max(over.z, clearZ) } }, index];
  return at.z < clearZ ? [{ kind: "rapid", to: { ...at, z: clearZ } }, index] : [index];
}

function preparation(work: Work & Cutting, state: State, usualCoolant: Coolant, turning?: Turning): Instruction[] {
  const instructions: Instruction[] = [];
  const add = (instruction: Instruction): void => {
    instructions.push(instruction);
    follow(state, [instruction]);
  };
  if (state.tool !== work.tool.number) add({ kind: "tool", number: work.tool.number });
  if (state.workOffset !== work.workOffset) add({ kind: "work-offset", index: work.workOffset });
  if (state.spindle && state.spindle.turn !== work.spindle.turn) add({ kind: "spindle-stop" });
  if (JSON.stringify(state.spindle) !== JSON.stringify(work.spindle)) add(work.spindle);
  const axisDeg = turning?.sideOf(work.step).axisDeg;
  // The angle is given again for each tool and after each stop, since a setter may start the program there.
  if (turning && axisDeg !== undefined && (!state.at || state.angleDeg !== axisDeg))
    indexing(state, axisDeg, turning.clearZ, work.start).forEach(add);
  if (state.at) rapidsBetween(state.at, work.start).forEach(add);
  else add({ kind: "approach", to: work.start });
  const coolant = work.coolant ?? usualCoolant;
  if (state.coolant !== coolant) add({ kind: "coolant", mode: coolant });
  return instructions;
}

/**
 * The spindle is stopped before the operator is asked to reach in, and the position is unknown afterwards, since the
 * operator may jog the machine. A tool that would be in the way, in front of the bar or over stock that is to be turned
 * over, is withdrawn by calling it again.
 */
function commanded(
  { instruction, following = [], needsRoom }: ControlStep,
  state: State,
  machine: Program["machine"],
): Instruction[] {
  const instructions: Instruction[] = [];
  if (
    (instruction.kind === "stop" || instruction.kind === "device") &&
    (machine === "lathe" || needsRoom) &&
    state.at
  ) {
    instructions.push({ kind: "tool", number: state.tool! });
    follow(state, instructions);
  }
  if (instruction.kind === "stop" && state.spindle) instructions.push({ kind: "spindle-stop" });
  const needsDry = instruction.kind === "stop" || instruction.kind === "macro";
  if (needsDry && state.coolant !== "off") instructions.push({ kind: "coolant", mode: "off" });
  instructions.push(instruction, ...following);
  follow(state, instructions);
  if (instruction.kind === "stop") state.at = undefined;
  return instructions;
}

/** A step counts its heights from the top of its own side, and the Program from the first top. */
function inProgramHeights(work: Work & Cutting, turning: Turning): Work & Cutting {
  const { riseMm } = turning.sideOf(work.step);
  return riseMm === 0
    ? work
    : { ...work, start: raised(work.start, riseMm), instructions: raised(work.instructions, riseMm) };
}

/** Joins the wizards' work with only those tool changes, spindle and coolant commands and rapids that it needs. */
export function assemble(
  work: readonly Work[],
  usualCoolant: Coolant,
  machine: Program["machine"],
  turning?: Turning,
): Operation[] {
  const state: State = { coolant: "off" };
  let lastStart: Point3 | undefined;
  return work.map((planned, i) => {
    const piece = turning && isCutting(planned) ? inProgramHeights(planned, turning) : planned;
    const { name, step, wizard } = piece;
    if (turning && !isCutting(piece) && piece.instruction.kind === "index") {
      const next = work[i + 1];
      // After a tool change, or from an unknown position, the approach to the next cut turns the axis itself.
      const isLeftToNext = next && isCutting(next) && (!state.at || next.tool.number !== state.tool);
      const over = isLeftToNext ? undefined : lastStart;
      const instructions = over ? indexing(state, piece.instruction.angleDeg, turning.clearZ, over) : [];
      follow(state, instructions);
      return { name, step, wizard, instructions };
    }
    if (!isCutting(piece)) return { name, step, wizard, instructions: commanded(piece, state, machine) };
    const instructions = preparation(piece, state, usualCoolant, turning).concat(piece.instructions);
    lastStart = piece.start;
    follow(state, piece.instructions);
    return { name, step, wizard, instructions };
  });
}
