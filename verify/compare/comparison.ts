import { TOLERANCE_SHARE } from "../../geometry/basic/contour.ts";
import { distance3 } from "../../geometry/basic/point.ts";
import { shown } from "../../input/units.ts";
import { DEVICE_COMMANDS } from "../../program/device.ts";
import type { Posted } from "../../program/posted.ts";
import type { Coolant } from "../../program/program.ts";
import type { Action, Motion, Position, Source } from "../replay/action.ts";
import { isMotion, motionLengthMm, UNKNOWN } from "../replay/motion.ts";
import type { Playback, RunningSpindle } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";

/** The state that the Program has asked for so far. */
export interface Asked {
  toolNumber?: number;
  spindle?: RunningSpindle;
  coolant: Coolant;
  workOffset: number;
  position: Position;
  /** Of the A axis, once the Program has turned it. */
  angleDeg?: number;
}

/** Thrown once the G-code and the Program differ so much that nothing after that point can be compared. */
export class Parted extends Error {}

/** The last printed digit, by which a rounded centre and a rounded end together may move an arc. */
const INCREMENT_MM = { mm: 0.001, inch: 0.00254 } as const;

const OUR_FAULT =
  "Toolpost wrote this wrongly. Check the post's options or try --cycles expand, and please report it with your input.";

const SETTINGS: ReadonlySet<Action["kind"]> = new Set(["spindle", "surface-speed", "spindle-stop", "coolant", "tool"]);

/** It cuts, or opens a cycle that does. */
export function isCutting(action: Action): boolean {
  return (isMotion(action) && action.kind !== "rapid") || action.kind === "hole" || action.kind === "native";
}

/** The two sides of a comparison as far as it has come, and the ways in which they may differ. */
export class Comparison {
  readonly asked: Asked = { coolant: "off", workOffset: 1, position: UNKNOWN };
  readonly allowedMm: number;
  /** The post has itself reported that it cannot give the coolant asked for. */
  readonly coolantExcused: boolean;
  /** The operator sets the speed, so only the direction is compared. */
  readonly isSpindleSwitched: boolean;
  /** Ends every message. */
  readonly advice: string;
  /** From the start or a tool change until the approach ends, the post may take any path that does not cut. */
  isFree = true;
  /** The spindle or the like was just switched, so the post may add a dwell. */
  isSettling = false;
  /** The file starts the spindle, and never gives it a speed. */
  wasStartedWithoutSpeed = false;
  /** A motion of the G-code that has been matched only as far as `fraction`. */
  begun: { motion: Motion & Source; lengthMm: number; fraction: number } | undefined;

  constructor(
    readonly playback: Playback,
    readonly tally: Tally,
    toleranceMm: number,
    posted: Posted,
  ) {
    this.coolantExcused = posted.findings.some((finding) => finding.code.includes("coolant"));
    this.isSpindleSwitched = posted.isSpindleSwitched ?? false;
    this.advice = posted.isBuiltIn ? OUR_FAULT : "correct the post's template.";
    this.allowedMm = toleranceMm * TOLERANCE_SHARE.posting + INCREMENT_MM[tally.units];
  }

  isNear(a: Position, b: Position): boolean {
    return distance3(a, b) <= this.allowedMm;
  }

  /** Reports a difference after which the comparison can go on. */
  differ(code: string, source: Source | undefined, message: () => string, at = this.playback.position): void {
    const spot = { state: this.playback.state, source: source ?? this.playback.last, at };
    this.tally.add("error", code, spot, () => `${message()}; ${this.advice}`);
  }

  part(code: string, source: Source | undefined, message: string, at?: Position): never {
    this.differ(code, source, () => message, at);
    throw new Parted();
  }

  /** How many actions ahead the first one lies that passes `test`, looking no further than the next cut. */
  findBeforeCut(test: (action: Action) => boolean): number | undefined {
    for (let ahead = 0; ; ahead++) {
      const action = this.playback.peek(ahead);
      if (action && test(action)) return ahead;
      if (!action || isCutting(action)) return undefined;
    }
  }

  /** Takes the actions that only set a state, which is compared at the next cut. Returns the one after them. */
  skipSettings(dwells: "keep-dwells" | "skip-dwells" = "skip-dwells"): Action | undefined {
    for (; ; this.playback.take()) {
      const action = this.playback.peek();
      if (!action) return undefined;
      if (SETTINGS.has(action.kind)) this.isSettling = true;
      else if (action.kind === "dwell" && this.isSettling && dwells === "skip-dwells") continue;
      else if (action.kind !== "comment" && action.kind !== "work-offset" && action.kind !== "clamp") return action;
    }
  }

  /** The same, also taking moves that go nowhere, for where the Program has the tool stand still. */
  skipToEvent(dwells?: "keep-dwells"): Action | undefined {
    this.endPath();
    for (; ; this.playback.take()) {
      const action = this.skipSettings(dwells);
      if (!action || !isMotion(action)) return action;
      if (!this.isNear(action.to, this.asked.position) || motionLengthMm(action) > 2 * this.allowedMm) return action;
    }
  }

  /** The Program's moves stop here, so the G-code's must too. */
  endPath(): void {
    const motion = this.begun?.motion;
    this.begun = undefined;
    if (!motion || this.isNear(motion.to, this.asked.position)) return;
    const message = `the G-code has ${this.describe(motion)} where the job stops at ${this.tally.point(this.asked.position)}`;
    this.part("path-differs", motion, message, motion.to);
  }

  describe(action: Action | Motion | undefined): string {
    switch (action?.kind) {
      case undefined:
      case "end":
        return "its end";
      case "rapid":
      case "line":
      case "thread":
        return `a ${action.kind} to ${this.tally.point(action.to)}`;
      case "arc": {
        const radial = { ...action.centre, [{ xy: "z", zx: "y", yz: "x" }[action.plane]]: NaN };
        const turn = action.sweepRad > 0 ? "counter-clockwise" : "clockwise";
        return `a ${turn} arc about ${this.tally.point(radial)} to ${this.tally.point(action.to)}`;
      }
      case "dwell":
        return `a dwell of ${shown(action.seconds)} s`;
      case "stop":
        return action.optional ? "an optional stop" : "a stop";
      case "output":
        return `output ${action.port} switched ${action.state}`;
      case "wait-input":
        return `a wait for input ${action.port} to be ${action.state}`;
      case "device":
        return `the code for ${DEVICE_COMMANDS[action.command]}`;
      case "macro":
        return `a call to macro ${action.number}`;
      case "hole":
        return `a hole at ${this.tally.point({ x: action.at.x, y: action.at.y })}`;
      case "native":
        return `${action.code} (${action.feature})`;
      case "rotate":
        return `a turn to ${action.axis.toUpperCase()}${shown(action.toDeg)}`;
      case "home":
        return "a move in machine coordinates";
      default:
        return `a ${action?.kind} word`;
    }
  }
}
