import { distance3, type Point3 } from "../../geometry/basic/point.ts";
import type { Stock } from "../../geometry/part.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { error, type Finding, warning } from "../../input/finding.ts";
import { assertNever, isFed } from "../../program/moves.ts";
import type { Move } from "../../program/program.ts";
import type { Tool } from "../../program/tool.ts";
import type { CutcomSpan } from "../reader/apt/state.ts";
import type { Action, Motion, Source } from "../replay/action.ts";
import { isKnown } from "../replay/motion.ts";
import { type HoleMarker, recordHole } from "./holes.ts";
import { Recorder } from "./recorder.ts";
import { UnknownStarts } from "./unknown-start.ts";

export interface TranslateOptions {
  name: string;
  /** The tools that are known. Any other that the G-code uses is like `defaultTool`, or has no size. */
  tools: readonly Tool[];
  defaultTool?: Tool;
  stock?: Stock;
  /** By default, what the stock suggests. */
  machine?: "mill" | "lathe";
  /** For findings to carry. */
  file?: string;
  /** The G-code's cutter compensation only trims a path that is offset already, so it was read with a radius of 0. */
  wearCompensation?: boolean;
  /** Stretches to be left to the new control's own compensation, where it can. */
  compensated?: readonly CutcomSpan[];
  /** The top of the work, where that is not Z0. */
  topZ?: number;
  /** For a program that names no tool. */
  toolNumber?: number;
  /** How the new machine taps, if that is known. */
  tapping?: "rigid" | "floating";
}

const MOST_OF_A_KIND = 10;
const NOWHERE = { x: -Infinity, z: -Infinity };

/** Takes a reading's actions one by one, and records what they ask of any control. */
export class Translation {
  readonly recorder = new Recorder();
  readonly findings: Finding[] = [];
  readonly machine: "mill" | "lathe";
  private readonly counts = new Map<string, number>();
  private readonly firstTool: number;
  private workOffset = 1;
  /** The last homing move, if the tool has not moved since. */
  private homedAt: Source | undefined;
  /** The greatest X and Z that this tool has been at. */
  private furthest = NOWHERE;

  /** The tool was loaded only because a move came before the first change. */
  private isToolEarly = false;
  private hasHomed = false;
  private hasAskedForStart = false;
  private readonly unknownStarts: UnknownStarts;

  constructor(
    actions: readonly Action[],
    private readonly options: TranslateOptions,
  ) {
    this.unknownStarts = new UnknownStarts(actions, options.topZ ?? 0);
    const firstChange = actions.find((action) => action.kind === "tool" && action.number > 0);
    this.firstTool =
      firstChange?.kind === "tool" ? firstChange.number : (options.toolNumber ?? options.tools[0]?.number ?? 1);
    this.machine = options.machine ?? (options.stock?.kind === "bar" ? "lathe" : "mill");
  }

  report(make: typeof error, code: string, message: string, { line, file = this.options.file }: Source): void {
    const count = (this.counts.get(message) ?? 0) + 1;
    this.counts.set(message, count);
    if (count > MOST_OF_A_KIND) return;
    const more = count === MOST_OF_A_KIND ? " Any later ones are not listed." : "";
    this.findings.push(make(code, message + more, { ...(file !== undefined && { file }), line }));
  }

  refuse(why: string, fix: string, source: Source): void {
    this.report(error, "not-translated", `${why}, so it cannot be carried over; ${fix}.`, source);
  }

  /** Every later move from the same unknown place has the same fix, so only the first is named. */
  refuseUnknown(what: string, at: Point3, source: Source): void {
    if (this.hasAskedForStart) return;
    this.hasAskedForStart = true;
    const axes = (["x", "y", "z"] as const).filter((axis) => Number.isNaN(at[axis]));
    const names = axes.join(" and ").toUpperCase().replaceAll("AND", "and");
    const fix = this.hasHomed
      ? `put a rapid in ${names} before it`
      : `say where the tool stands at first, as --start ${axes.map((axis) => `${axis}=0`).join(",")}`;
    this.refuse(`${what} from a position that is unknown in ${names}`, fix, source);
  }

  /** A program that names no tool cuts with whatever is in the spindle. */
  private needTool(): void {
    if (this.recorder.tool === undefined) {
      this.recorder.changeTool(this.firstTool);
      this.isToolEarly = true;
    }
    this.homedAt = undefined;
  }

  /** Controls differ in how a rapid bends, so on a mill one goes up before it goes across, and across before down. */
  private rapid(to: Point3): void {
    const { recorder } = this;
    const { at } = recorder;
    if (!at) recorder.add({ kind: "approach", to });
    else if (distance3(at, to) > SAME_MM) {
      const corner = to.z > at.z ? { ...at, z: to.z } : { ...to, z: at.z };
      const bends = this.machine === "mill" && Math.min(distance3(at, corner), distance3(corner, to)) > SAME_MM;
      if (bends) recorder.add({ kind: "rapid", to: corner });
      recorder.add({ kind: "rapid", to });
    }
  }

  /** A lathe leaves a bore along Z and a groove along X, and the new post's own homing may start with the other. */
  private leaveAlong([axis, other]: readonly ("x" | "y" | "z")[], source: Source): void {
    const { at } = this.recorder;
    if (this.machine !== "lathe" || !at || (axis !== "x" && axis !== "z")) return;
    if (!other) this.rapid({ ...at, [axis]: Math.max(at[axis], this.furthest[axis]) });
    else if (at.z < 0 && at.x < this.furthest.x) {
      const why = "both axes home from behind the face, and the new control may move one of them first";
      this.refuse(why, "move the tool clear of the work before this block", source);
    }
  }

  /** `index` is the motion's place among the actions. */
  move(motion: Motion & Source, index: number): void {
    const { to } = motion;
    if (isKnown(to)) this.furthest = { x: Math.max(this.furthest.x, to.x), z: Math.max(this.furthest.z, to.z) };
    this.needTool();
    const isJudged = isFed(motion) && this.machine !== "lathe" && !(isKnown(motion.from) && isKnown(to));
    const start = isJudged ? this.unknownStarts.judge(motion, index) : undefined;
    const from = start?.kind === "plunge" ? start.from : motion.from;
    if (!isFed(motion) || start?.kind === "placing") {
      if (isKnown(to)) this.rapid(to);
    } else if (!isKnown(from) || !isKnown(to)) this.refuseUnknown("this cut starts", isKnown(from) ? to : from, motion);
    else if (motion.kind !== "thread" && !motion.feed) this.refuse("this cut has no feed", "give F before it", motion);
    else {
      const { line: _line, file: _file, callLine: _callLine, from: _from, ...move } = motion;
      this.rapid(from);
      this.isToolEarly = false;
      if (motion.kind === "arc" || distance3(from, to) > SAME_MM) this.recorder.add(move as Move);
    }
  }

  hole(read: HoleMarker, inside: readonly Action[]): void {
    const { tapping } = this.options;
    const marker = read.cycle.kind === "tap" && tapping ? { ...read, cycle: { ...read.cycle, holder: tapping } } : read;
    const { cycle, at } = marker;
    const feed = marker.feed ?? (cycle.kind === "tap" ? { mmPerRev: cycle.pitchMm } : undefined);
    this.needTool();
    this.isToolEarly = false;
    // Some cycles start the spindle themselves.
    if (!this.recorder.wanted.spindle) this.spindle(inside.find(({ kind }) => kind === "spindle"));
    if (Number.isNaN(at.x + at.y + marker.feedStartZ))
      this.refuse("this hole is at an unknown position", "give its X and Y", marker);
    else if (!feed) this.refuse("this hole has no feed", "give F before it", marker);
    else recordHole(this.recorder, marker, feed);
    if (!("seconds" in cycle) && inside.some(({ kind }) => kind === "dwell")) {
      this.report(
        warning,
        "dwell-dropped",
        "the dwell inside this cycle is left out; add one by hand if it matters.",
        marker,
      );
    }
    this.spindle(inside.findLast(({ kind }) => kind === "spindle" || kind === "spindle-stop"));
  }

  private spindle(action: Action | undefined): void {
    const { wanted } = this.recorder;
    if (action?.kind === "spindle-stop") wanted.spindle = undefined;
    else if (action?.kind === "spindle")
      wanted.spindle = action.rpm > 0 ? { kind: "spindle", turn: action.turn, rpm: action.rpm } : undefined;
    else if (action?.kind === "surface-speed") {
      const { kind, turn, metresPerMin, maxRpm } = action;
      if (maxRpm === undefined)
        this.refuse("this constant surface speed has no rpm limit", "give one before it", action);
      else wanted.spindle = { kind, turn, metresPerMin, maxRpm };
    }
  }

  event(action: Exclude<Action, Motion | HoleMarker>): void {
    const { recorder } = this;
    switch (action.kind) {
      case "home":
        this.leaveAlong(action.axes, action);
        [recorder.at, this.homedAt, this.hasHomed] = [undefined, action, true];
        this.unknownStarts.isRaised ||= action.axes.includes("z");
        break;
      case "tool":
        if (action.number > 0 && !(this.isToolEarly && action.number === recorder.tool))
          recorder.changeTool(action.number);
        this.isToolEarly = false;
        [this.homedAt, this.furthest] = [undefined, NOWHERE];
        break;
      case "coolant":
        recorder.wanted.coolant = action.mode;
        break;
      case "work-offset":
        if (action.index === this.workOffset) break;
        recorder.instructions.push({ kind: "work-offset", index: action.index });
        [this.workOffset, recorder.at] = [action.index, undefined];
        break;
      case "comment":
        if (action.text) recorder.instructions.push({ kind: "comment", text: action.text });
        break;
      case "macro":
        this.refuse("this macro is stored on the old control", "put its file beside the program", action);
        break;
      case "rotate":
        this.refuse(
          `this block turns the ${action.axis.toUpperCase()} axis`,
          "translate each face as a program of its own",
          action,
        );
        break;
      case "device":
        this.refuse(
          "this code works the chuck or another device of the old machine",
          "take it out, and add the new machine's code by hand",
          action,
        );
        break;
      case "clamp":
        this.report(
          warning,
          "clamp-dropped",
          "this code works a clamp of the old machine, and is left out; add the new machine's own code if it is needed.",
          action,
        );
        break;
      case "native":
        if (action.count === 0)
          this.refuse(`the control picks the path of ${action.code}`, "write it as plain moves", action);
        else
          this.report(
            warning,
            "path-assumed",
            `the control picks the path of ${action.code}; Toolpost writes another path that removes the same material.`,
            action,
          );
        break;
      case "stop":
      case "dwell":
      case "output":
      case "wait-input":
        this.pause(action);
        break;
      case "spindle":
      case "surface-speed":
      case "spindle-stop":
      case "end":
        this.spindle(action);
        break;
      default:
        assertNever(action);
    }
  }

  private pause(action: Extract<Action, { kind: "stop" | "dwell" | "output" | "wait-input" }>): void {
    const { line: _line, file: _file, callLine: _callLine, ...instruction } = action;
    if (this.homedAt && this.recorder.tool !== undefined && action.kind === "stop" && !action.optional) {
      const message =
        "this move to a machine position is left out, so the machine stops where the tool last was; check that there is room.";
      this.report(warning, "home-dropped", message, this.homedAt);
    }
    if (this.recorder.wanted.spindle) this.needTool();
    this.recorder.add(instruction);
  }
}
