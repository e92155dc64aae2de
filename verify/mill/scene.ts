import { type BlockStock, boundsOfBlock, type MillCut, type Part } from "../../geometry/part.ts";
import { isFed } from "../../program/moves.ts";
import type { CutJudge } from "../cut-judge.ts";
import { isTraceable, lowestPoint } from "../replay/motion.ts";
import type { MachineState, PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import { Removal, type Solid } from "./removal.ts";

/** A milling operation of the job: what it is meant to do, and what the G-code does for it. */
export interface PlayedOperation {
  cut: MillCut;
  step: number | undefined;
  strokes: PlayedMove[];
  /** The index of its first stroke in the whole program. */
  first: number;
  /** The machine's state while it cuts. */
  state: MachineState;
}

/** What every part of the mill's check works on. */
export interface MillScene {
  part: Part;
  removal: Removal;
  /** -Infinity where the job states no thickness. */
  undersideZ: number;
  /** In the order in which they run. Empty for a program that came from elsewhere. */
  operations: readonly PlayedOperation[];
  judge: CutJudge;
  tally: Tally;
}

function operationsOf(strokes: readonly PlayedMove[], part: Part, tally: Tally): PlayedOperation[] {
  const operations: (PlayedOperation | undefined)[] = part.cuts.map(() => undefined);
  strokes.forEach((stroke, first) => {
    const { motion, state } = stroke;
    const cut = part.cuts[state.operation];
    if (cut?.kind !== "mill") return;
    const own = operations[state.operation] ?? { cut, step: tally.stepOf(state.operation), strokes: [], first, state };
    operations[state.operation] = own;
    own.strokes.push(stroke);
    if (isFed(motion)) own.state = state;
  });
  return operations.filter((operation) => operation !== undefined);
}

export function sceneOf(
  strokes: readonly PlayedMove[],
  block: BlockStock,
  part: Part,
  judge: CutJudge,
  solid?: Solid,
): MillScene {
  const { tally } = judge;
  return {
    part,
    removal: new Removal(strokes, boundsOfBlock(block), part.toleranceMm, solid),
    undersideZ: part.assumed?.thickness ? -Infinity : -block.thicknessMm,
    operations: operationsOf(strokes, part, tally),
    judge,
    tally,
  };
}

/** Whether a stroke feeds, between known places, to below a level. */
export function feedsBelow({ motion }: PlayedMove, levelZ: number): boolean {
  return isFed(motion) && isTraceable(motion) && lowestPoint(motion).z < levelZ;
}

/** The top of the surface that a stroke was planned to cut. Stock above that is reported once, as not cleared. */
export function topZOf({ part }: MillScene, { operation }: MachineState): number {
  const cut = part.cuts[operation];
  return cut?.kind === "mill" ? Math.min(0, cut.topZ) : 0;
}
