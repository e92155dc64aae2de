import type { DeviceCommand } from "../../program/device.ts";
import { assertNever, isFed, isMove } from "../../program/moves.ts";
import type { Coolant, HoleCycle, Turn } from "../../program/program.ts";
import type { Tool } from "../../program/tool.ts";
import type { Action, Motion, Position, RotaryAxis, Rotation, Source } from "./action.ts";
import { UNKNOWN } from "./motion.ts";

export type RunningSpindle =
  | { kind: "spindle"; turn: Turn; rpm: number }
  | { kind: "surface-speed"; turn: Turn; metresPerMin: number; maxRpm?: number };

/** Never changed, so that the strokes between two changes share one. */
export interface MachineState {
  readonly file?: string;
  /** The Program's operation, by index; -1 where there is no Program. */
  readonly operation: number;
  readonly toolNumber?: number;
  readonly tool?: Tool;
  /** Absent while it stands still. */
  readonly spindle?: RunningSpindle;
  readonly coolant: Coolant;
  readonly workOffset: number;
  /** Z has been homed, so an unknown Z is safely above the work. */
  readonly raised: boolean;
  /** Set while a torch cuts through the sheet, which it does from above it. */
  readonly kerfMm?: number;
  /** The cycle that the motion is part of. */
  readonly cycle?: HoleCycle["kind"];
  /** The control picks this path, so it is only a likely one. */
  readonly assumed?: boolean;
  /** The angle of each rotary axis; while they turn, the angle at which they will stop. */
  readonly rotaryDeg: Readonly<Record<RotaryAxis, number>>;
  /** A rotary axis turns during the motion. */
  readonly isTurning: boolean;
  readonly isChuckOpen?: boolean;
  /** How often the chuck has been opened and closed again, each time on another length of bar. */
  readonly chuckings?: number;
  readonly isTailstockForward?: boolean;
  /** The A axis has been released, and not clamped again. */
  readonly isReleased?: boolean;
  /** Of stock that is turned: the index of the side that is up. */
  readonly side?: number;
}

/** One motion, with all that was in force during it. Homing is a rapid to an unknown place. */
export interface PlayedMove {
  readonly motion: Motion & Source;
  readonly state: MachineState;
}

/** The axes come to rest before the stroke of index `before`. */
export interface Pause {
  before: number;
  operation: number;
  wait: { dwellSeconds: number } | "tool-change" | "operator";
}

/** The rotary axes that one block turns, before the stroke of index `before` or during it. */
export interface PlayedRotation {
  before: number;
  /** As it was when they began to turn. */
  state: MachineState;
  rotations: (Rotation & Source)[];
}

const AT_POWER_ON: MachineState = {
  operation: -1,
  coolant: "off",
  workOffset: 1,
  raised: false,
  rotaryDeg: { a: 0, b: 0, c: 0 },
  isTurning: false,
};

/** Steps through actions, keeping the machine's state and a record of what it did. */
export class Playback {
  readonly strokes: PlayedMove[] = [];
  readonly pauses: Pause[] = [];
  readonly rotations: PlayedRotation[] = [];
  readonly notSimulated = new Set<string>();
  state = AT_POWER_ON;
  position: Position = UNKNOWN;
  /** The action taken last. */
  last: Action | undefined;
  private actions: readonly Action[] = [];
  private next = 0;
  private cycleEnd = 0;
  private assumedEnd = 0;

  constructor(
    private readonly tools: readonly Tool[],
    private readonly defaultTool?: Tool,
  ) {}

  /** Each file stands alone, so nothing carries over from the one before. */
  open(actions: readonly Action[], file?: string): void {
    this.actions = actions;
    this.next = this.cycleEnd = this.assumedEnd = 0;
    this.state = { ...AT_POWER_ON, file, tool: this.defaultTool };
    this.position = UNKNOWN;
    this.last = undefined;
  }

  peek(ahead = 0): Action | undefined {
    return this.actions[this.next + ahead];
  }

  /** The next action belongs to a canned cycle's hole. */
  get isInCycle(): boolean {
    return this.next < this.cycleEnd;
  }

  change(changes: Partial<MachineState>): void {
    this.state = { ...this.state, ...changes };
  }

  loadTool(number: number): void {
    if (number !== this.state.toolNumber && this.state.toolNumber !== undefined) this.pause("tool-change");
    const tool = this.tools.find((known) => known.number === number) ?? this.defaultTool;
    // Hand-written programs rely on a tool change to lift the tool. A post must not: on many controls it moves nothing.
    this.change({ toolNumber: number, tool, raised: this.state.raised || this.state.operation < 0 });
  }

  record(motion: Motion & Source): void {
    this.strokes.push({ motion, state: this.state });
    this.position = motion.to;
  }

  take(count = 1): void {
    for (let left = count; left > 0 && this.next < this.actions.length; left--) {
      const action = this.actions[this.next++]!;
      if (isMove(action)) this.record(action);
      else this.apply(action);
      this.last = action;
      if (this.state.isTurning && isMove(action)) this.endTurnAfter(action);
      if (this.next === this.cycleEnd) this.change({ cycle: undefined });
      if (this.next === this.assumedEnd) this.change({ assumed: false });
    }
  }

  /** A helix of several turns is several motions of one block, and the axis turns through all of them. */
  private endTurnAfter(motion: Motion & Source): void {
    const next = this.peek();
    if (next?.kind !== "arc" || next.line !== motion.line) this.change({ isTurning: false });
  }

  private rotate(rotation: Rotation & Source): void {
    const { last, state } = this;
    const open = last?.kind === "rotate" && last.line === rotation.line ? this.rotations.at(-1) : undefined;
    if (open?.rotations.every(({ axis }) => axis !== rotation.axis)) open.rotations.push(rotation);
    else this.rotations.push({ before: this.strokes.length, state, rotations: [rotation] });
    if (!rotation.withMotion) this.pause({ dwellSeconds: 0 });
    this.change({ rotaryDeg: { ...state.rotaryDeg, [rotation.axis]: rotation.toDeg }, isTurning: rotation.withMotion });
  }

  private work(command: DeviceCommand): void {
    const { isChuckOpen, chuckings = 0 } = this.state;
    this.pause({ dwellSeconds: 0 });
    if (command === "chuck-open") this.change({ isChuckOpen: true });
    else if (command === "chuck-close" && isChuckOpen) this.change({ isChuckOpen: false, chuckings: chuckings + 1 });
    else if (command.startsWith("tailstock")) this.change({ isTailstockForward: command === "tailstock-forward" });
  }

  private pause(wait: Pause["wait"]): void {
    this.pauses.push({ before: this.strokes.length, operation: this.state.operation, wait });
  }

  private apply(action: Exclude<Action, Motion>): void {
    switch (action.kind) {
      case "home": {
        const { axes, line, file, callLine } = action;
        const to = { ...this.position };
        for (const axis of axes) to[axis] = NaN;
        if (axes.includes("z")) this.change({ raised: true });
        this.record({ kind: "rapid", from: this.position, to, dogLeg: false, line, file, callLine });
        break;
      }
      case "tool":
        this.loadTool(action.number);
        break;
      case "spindle":
      case "surface-speed":
        // The operator, or a code that the reader does not know, has closed the chuck by now.
        if (this.state.isChuckOpen && !this.state.spindle) this.work("chuck-close");
        this.change({ spindle: action.kind === "spindle" && !(action.rpm > 0) ? undefined : action });
        break;
      case "spindle-stop":
        this.change({ spindle: undefined });
        break;
      case "coolant":
        this.change({ coolant: action.mode });
        break;
      case "work-offset":
        this.change({ workOffset: action.index });
        break;
      case "dwell":
        this.pause({ dwellSeconds: action.seconds });
        break;
      case "stop":
      case "wait-input":
        this.pause("operator");
        break;
      case "macro":
        this.notSimulated.add(`Macro ${action.number} is stored on the control; what it does was not simulated.`);
        this.position = UNKNOWN;
        break;
      case "hole":
        this.cycleEnd = this.next + action.count;
        this.change({ cycle: action.cycle.kind });
        break;
      case "native":
        this.notSimulated.add(
          `The control picks the path of ${action.code} (${action.feature}); it was not simulated.`,
        );
        this.assumedEnd = this.next + action.count;
        this.change({ assumed: true });
        if (action.count === 0) this.position = action.to;
        break;
      case "rotate":
        this.rotate(action);
        break;
      case "device":
        this.work(action.command);
        break;
      case "clamp":
        if (action.axis === "a") this.change({ isReleased: !action.isClamped });
        break;
      case "comment":
      case "output":
      case "end":
        break;
      default:
        assertNever(action);
    }
  }
}

/** A tapping cycle may start the spindle itself, and so may a code whose path the control picks. */
export function feedsWithSpindleStopped({ motion, state }: PlayedMove): boolean {
  return isFed(motion) && !state.spindle && state.cycle !== "tap" && !state.assumed;
}
