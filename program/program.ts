import type { Pattern } from "../geometry/basic/pattern.ts";
import type { Point, Point3 } from "../geometry/basic/point.ts";
import type { Stock } from "../geometry/part.ts";
import type { Device } from "./device.ts";
import type { Feature } from "./feature.ts";
import type { Tool } from "./tool.ts";
import type { TorchProcess, TorchSettings } from "./torch.ts";

/**
 * What to cut, for no control in particular. Lengths are millimetres and absolute. On a lathe, x is a radius and y is 0.
 * A post opens and ends the program itself, with spindle and coolant off and the tool withdrawn.
 */
export interface Program {
  name: string;
  machine: "mill" | "lathe";
  /** Set for a table that cuts contours. There `spindle` lights the torch, and its `rpm` is the power in percent. */
  process?: TorchProcess;
  stock?: Stock;
  /**
   * Where the G-code has Z0, if that is not the top of the stock. Heights in the Program still count from the stock's
   * first top.
   */
  zeroZ?: number;
  tools: readonly Tool[];
  operations: readonly Operation[];
}

/** One tool doing one thing, or no tool: a stop, a comment, an output. */
export interface Operation {
  name: string;
  /** The job's step that it came from, counted from 1. */
  step?: number;
  /** The wizard that made it, for a refusal to name. */
  wizard?: string;
  torch?: TorchSettings;
  instructions: readonly Instruction[];
}

export type Feed = { mmPerMin: number } | { mmPerRev: number };
export type Plane = "xy" | "zx" | "yz";
export type Coolant = "off" | "flood" | "mist";
export type Turn = "cw" | "ccw";

export type Move =
  | { kind: "rapid"; to: Point3 }
  | { kind: "line"; to: Point3; feed: Feed }
  /** At most one turn; positive turns the plane's first axis towards its second. The third axis may climb. */
  | { kind: "arc"; to: Point3; centre: Point3; sweepRad: number; plane: Plane; feed: Feed }
  /** One pass in step with the spindle. The lead is measured along Z. */
  | { kind: "thread"; to: Point3; leadMm: number; startAngleDeg?: number };

export type HoleCycle =
  | { kind: "drill" }
  | { kind: "dwell"; seconds: number }
  /** Retracts to the feed start after each peck. */
  | { kind: "peck"; peckMm: number }
  /** Retracts only a little after each peck. */
  | { kind: "chip-break"; peckMm: number; retractMm?: number }
  | { kind: "tap"; pitchMm: number; hand: "right" | "left"; holder: "rigid" | "floating" }
  /** Feeds in and out. */
  | { kind: "ream" }
  /** Feeds in, dwells, feeds out. */
  | { kind: "bore-dwell"; seconds: number }
  /** Stops the spindle at the bottom and rapids out. */
  | { kind: "bore-stop" }
  /** Stops at the bottom for the operator to withdraw the tool. */
  | { kind: "bore-manual"; seconds: number }
  /** Orients the spindle and shifts off the wall before the rapid out. */
  | { kind: "fine-bore"; shiftMm: number; seconds: number }
  /** Passes down shifted to `bottomZ`, then feeds up to `upToZ`. */
  | { kind: "back-bore"; shiftMm: number; upToZ: number };

/** The tool stands at `returnZ` before the first hole, travels at that level, and ends at it over the last hole. */
export interface Holes {
  kind: "holes";
  cycle: HoleCycle;
  points: readonly Point[];
  /** The rule that gives exactly `points`, if there is one. */
  pattern?: Pattern;
  returnZ: number;
  feedStartZ: number;
  topZ: number;
  bottomZ: number;
  /** A tap ignores it: its feed follows from the pitch and the speed as printed. */
  feed: Feed;
}

export interface Output {
  kind: "output";
  port: number;
  state: "on" | "off";
  /**
   * What else switches it off: a reset, a reset or a feed hold, or nothing. If absent, the control's default applies.
   */
  dropsOn?: "reset" | "feed-hold" | "nothing";
  /** Switches back after this time. */
  pulseSeconds?: number;
}

export interface WaitInput {
  kind: "wait-input";
  port: number;
  state: "on" | "off";
  /** Waits for a change to the state, not only for the state. */
  edge?: boolean;
  debounceSeconds?: number;
  timeoutSeconds?: number;
}

export type Instruction =
  | Move
  | Holes
  /** Stops spindle and coolant and leaves the position unknown, so the next motion is an `approach`. */
  | { kind: "tool"; number: number }
  /** From an unknown position to a point clear of the work, by whatever way is safe on this control. */
  | { kind: "approach"; to: Point3 }
  | { kind: "spindle"; turn: Turn; rpm: number }
  | { kind: "surface-speed"; turn: Turn; metresPerMin: number; maxRpm: number }
  | { kind: "spindle-stop" }
  | { kind: "coolant"; mode: Coolant }
  /** 1 is the first work system (G54 on most controls). The next motion is an `approach`. */
  | { kind: "work-offset"; index: number }
  /** Turns the A axis to this angle and clamps it. The tool stays where it is, which is clear of the stock's swing. */
  | { kind: "index"; angleDeg: number }
  | { kind: "dwell"; seconds: number }
  /** Spindle and coolant are stated again before the next cut, since some controls drop them at a stop. */
  | { kind: "stop"; optional: boolean; message?: string }
  | { kind: "comment"; text: string }
  | Output
  | WaitInput
  | Device
  /** Calls a macro that lives on the control. Parameters pass as typed; the next motion is an `approach`. */
  | { kind: "macro"; number: number; parameters: Readonly<Record<string, number>> }
  /**
   * A feature that a control may have a canned cycle for. `moves` make the same cut on any control, and end where the
   * cycle must end.
   */
  | { kind: "feature"; feature: Feature; moves: readonly Instruction[] };

export type PlainInstruction = Exclude<Instruction, { kind: "feature" }>;

/** The instructions with every feature replaced by its moves. */
export function plainInstructions(instructions: readonly Instruction[]): readonly PlainInstruction[] {
  const plain: PlainInstruction[] = [];
  const take = (from: readonly Instruction[]): void => {
    for (const instruction of from) {
      if (instruction.kind === "feature") take(instruction.moves);
      else plain.push(instruction);
    }
  };
  take(instructions);
  return plain;
}
