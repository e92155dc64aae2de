import type { Point } from "../../../../geometry/basic/point.ts";
import type { Feed } from "../../../../program/program.ts";
import type { Control } from "../../machine/control.ts";
import type { Scanner } from "../../syntax/scanner.ts";

export interface KlartextState {
  /** Set by CC. It is the pole of polar moves too. */
  centre?: Point;
  /** The F of TOOL CALL, which FAUTO stands for. */
  toolFeed?: Feed;
  /** The DR of TOOL CALL. */
  oversizeMm: number;
  wasRapid: boolean;
  /** The line of the RND or CHF that the last move has read ahead for. */
  cornerLine?: number;
  /** M126. */
  turnsShortest: boolean;
  /** The cycle that M99 and CYCL CALL run. One that is not modelled has been reported, and does nothing. */
  cycle?: number;
  /** The values of an old cycle, by the number of their block. */
  cycleBlocks: number[];
  /** M89. */
  callsAfterEachMove: boolean;
  /** The open calls, by kind: LBL 0 ends only a label call, and END PGM only a program call. */
  calls: ("label" | "program")[];
  /** An APPR block, which can be cut only when the first element of the contour shows its direction. */
  approach?: (direction: Point) => void;
}

export const klartextState = (): KlartextState => ({
  oversizeMm: 0,
  wasRapid: false,
  turnsShortest: false,
  cycleBlocks: [],
  callsAfterEachMove: false,
  calls: [],
});

/** Reads the rest of a block after its keyword, which `found` holds with whatever the keyword's pattern took. */
export type KlartextCommand = (scanner: Scanner, control: Control, found: RegExpExecArray) => void;
