import type { Point3 } from "../../../geometry/basic/point.ts";
import type { Units } from "../../../input/units.ts";
import type { SenderAxis } from "./program-state.ts";

/** What the person at the machine can ask for. To stop for good, they break the link off. */
export type OperatorAction =
  | { kind: "go" | "hold" | "trust" | "home" | "unlock" | "reset" | "faster" | "slower" | "normal" }
  | { kind: "jog"; byMm: Partial<Point3> }
  | { kind: "zero"; axes: readonly SenderAxis[] }
  | { kind: "probe"; plateMm: number }
  | { kind: "command"; block: string };

export interface MachineView {
  /** `waiting` for the operator, `busy` with what they asked for, `running` the program, or `held` within it. */
  phase: "waiting" | "busy" | "running" | "held";
  /** GRBL's own word. */
  state: string;
  file: string;
  line: number;
  lines: number;
  units: Units;
  workMm?: Point3;
  feedPercent?: number;
  /** Why the program is not running. */
  prompt?: string;
  /** What must be settled before it may go on. */
  doubts: readonly string[];
  offered: readonly OperatorAction["kind"][];
}

/** The terminal or the page. */
export interface MachineOperator {
  /** Whether somebody can answer. */
  isPresent: boolean;
  tell(message: string): void;
  show(view: MachineView): void;
  /** The listener returns whether the action is allowed at this moment. */
  onAction(listener: (action: OperatorAction) => boolean): void;
}

/** What to do between connecting and the first line. */
export interface StartOptions {
  home?: boolean;
  unlock?: boolean;
  zero?: readonly SenderAxis[];
  trustPosition?: boolean;
  /** Wait for the operator, even if nothing is in doubt. */
  setUp?: boolean;
  fromLine?: number;
  /** The program is for a laser, and needs GRBL's laser mode. */
  isForLaser?: boolean;
}
