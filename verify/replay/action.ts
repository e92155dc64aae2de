import type { Contour } from "../../geometry/basic/contour.ts";
import type { Point3 } from "../../geometry/basic/point.ts";
import type { Finding } from "../../input/finding.ts";
import type { Units } from "../../input/units.ts";
import type { Device, DeviceCommand } from "../../program/device.ts";
import type { Coolant, Feed, HoleCycle, Output, Plane, Turn, WaitInput } from "../../program/program.ts";

/**
 * Millimetres in the active work system, with G92, rotation and compensation applied; lathe X is a radius.
 * An axis whose position is unknown, as at the start or after homing, is NaN.
 */
export type Position = Point3;

export interface Source {
  line: number;
  /** Set for a block of another file, with `callLine` the line of the main program that led to it. */
  file?: string;
  callLine?: number;
}

/** `feed` is absent where the G-code never gave one. */
export type Motion =
  /** A dog-leg rapid runs each axis at its own top speed. */
  | { kind: "rapid"; from: Position; to: Position; dogLeg: boolean }
  | { kind: "line"; from: Position; to: Position; feed?: Feed }
  /** At most one turn; positive turns the plane's first axis towards its second. */
  | { kind: "arc"; from: Position; to: Position; centre: Point3; sweepRad: number; plane: Plane; feed?: Feed }
  /** In step with the spindle: a threading pass, or a rigid tap going in or out. The lead is along Z. */
  | { kind: "thread"; from: Position; to: Position; leadMm: number; startAngleDeg?: number };

export type RotaryAxis = "a" | "b" | "c";

/**
 * A rotary axis turns, from where the program found it, which is taken as 0. It is a rapid if it has no feed.
 * With `withMotion`, it turns during the motion that follows. The axes of one block turn together.
 */
export interface Rotation {
  kind: "rotate";
  axis: RotaryAxis;
  fromDeg: number;
  toDeg: number;
  feedDegPerMin?: number;
  withMotion: boolean;
}

/** All that a control does, whatever its dialect. Comparison, simulation, plots and translation read only this. */
export type Action = Source &
  (
    | Motion
    /** A move in machine coordinates, after which these axes are unknown. A retract `z` goes up and away. */
    | { kind: "home"; axes: readonly ("x" | "y" | "z")[] }
    /** The tool is now in the spindle. Whatever the change does to spindle and coolant follows as its own action. */
    | { kind: "tool"; number: number }
    | Rotation
    | { kind: "clamp"; axis: RotaryAxis; isClamped: boolean }
    | { kind: "spindle"; turn: Turn; rpm: number }
    | { kind: "surface-speed"; turn: Turn; metresPerMin: number; maxRpm?: number }
    | { kind: "spindle-stop" }
    | { kind: "coolant"; mode: Coolant }
    | { kind: "work-offset"; index: number }
    | { kind: "dwell"; seconds: number }
    | { kind: "stop"; optional: boolean }
    | { kind: "comment"; text: string }
    /** `works` is set where the manual gives the output to a device. */
    | (Output & { works?: DeviceCommand })
    | Device
    | WaitInput
    /** A call to a macro whose G-code is not available. */
    | { kind: "macro"; number: number; parameters: Readonly<Record<string, number>> }
    /** One hole of a canned cycle, from above it. The next `count` actions are its motion. */
    | {
        kind: "hole";
        cycle: HoleCycle;
        at: Position;
        feedStartZ: number;
        bottomZ: number;
        returnZ: number;
        feed?: Feed;
        count: number;
      }
    /**
     * A code whose path the control picks, with its words decoded: `feature` and the keys of `sizes` are those of the
     * Program's Feature (`centre` as `centreX` and `centreY`). The next `count` actions are a likely path, if any.
     */
    | {
        kind: "native";
        code: string;
        feature: string;
        sizes: Readonly<Record<string, number>>;
        /** The wall, where the code takes it from a subprogram. */
        contour?: Contour;
        to: Position;
        count: number;
      }
    | { kind: "end" }
  );

/**
 * G92 or G10 renamed a known position. Actions stay in the work system, where the stock is; from the action at `index`
 * on, the control shows each position turned about Z by `turnRad`, plus `shift`.
 */
export interface Preset {
  index: number;
  shift: Point3;
  turnRad?: number;
}

export interface Reading {
  actions: Action[];
  findings: Finding[];
  /** The units that the G-code names, else those assumed. */
  units: Units;
  /** False where `units` is only assumed: the program has no code for them, and its control has more than one. */
  statesUnits?: boolean;
  /** Until the program sets a speed, the spindle runs at the one that it had before the program. */
  keepsSpeed?: boolean;
  blocks: number;
  presets?: readonly Preset[];
  /** Each radius that was taken from the offset table, with the block that first asked for it. */
  tableRadii?: readonly (Source & { radiusMm: number })[];
}
