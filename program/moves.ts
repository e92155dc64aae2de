import type { Point3 } from "../geometry/basic/point.ts";
import type { Instruction, Move } from "./program.ts";

export type MoveKind = Move["kind"];

/**
 * What each kind of move is. A new kind does not compile until it has a row here and a case in every switch that ends
 * in `assertNever`. `isFed`: it runs at a programmed rate and is meant to cut, where a rapid must meet nothing.
 */
const MOVE_KINDS = {
  rapid: { isFed: false },
  line: { isFed: true },
  arc: { isFed: true },
  thread: { isFed: true },
} as const satisfies Record<MoveKind, { isFed: boolean }>;

type FedKind = { [K in MoveKind]: (typeof MOVE_KINDS)[K]["isFed"] extends true ? K : never }[MoveKind];

/** For the instructions of a Program and for the actions that a reader gives. */
export function isMove<T extends { kind: string }>(each: T): each is Extract<T, { kind: MoveKind }> {
  return (MOVE_KINDS as Partial<Record<string, object>>)[each.kind] !== undefined;
}

export function isFed<T extends { kind: MoveKind }>(move: T): move is Extract<T, { kind: FedKind }> {
  return MOVE_KINDS[move.kind].isFed;
}

/** The same move with each of its points taken elsewhere. The mapping must not mirror, or arcs would turn wrongly. */
export function mapMove(move: Move, mapped: (point: Point3) => Point3): Move {
  switch (move.kind) {
    case "rapid":
    case "line":
    case "thread":
      return { ...move, to: mapped(move.to) };
    case "arc":
      return { ...move, to: mapped(move.to), centre: mapped(move.centre) };
    default:
      return assertNever(move);
  }
}

/** The default of a switch that must name every case. */
export function assertNever(unhandled: never): never {
  throw new Error(`unhandled case: ${JSON.stringify(unhandled)}`);
}

export const movesTheTool = (instruction: Instruction): boolean =>
  "to" in instruction || instruction.kind === "holes" || instruction.kind === "feature";
