import type { Point3 } from "../../../geometry/basic/point.ts";
import type { Finding, Place } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { shownLength, type Units } from "../../../input/units.ts";
import type { Coolant, Feed, Plane } from "../../../program/program.ts";
import type { Action, Position, Preset, Source } from "../../replay/action.ts";
import { isMotion } from "../../replay/motion.ts";
import type { Dialect, Mover } from "../dialect.ts";
import type { ReaderRules } from "../rules.ts";
import type { Block } from "../syntax/block.ts";
import { type Sharing, sharingOf } from "../syntax/check-block.ts";
import { axisTarget, lengthWord, realWord } from "../syntax/numbers.ts";
import type { ProgramText } from "../syntax/program-text.ts";
import { type Syntax, syntaxOf } from "../syntax/scan-block.ts";
import { MacroVariables } from "../syntax/variables.ts";
import { Compensation } from "./compensation.ts";
import { Corners } from "./corners.ts";
import { Flow } from "./flow.ts";
import { type Affine, type Axis, type CoordinateLayer, CoordinateSystem, mapAxes } from "./frame.ts";
import { WorkOrigins } from "./origins.ts";
import { sourceOf } from "./planar.ts";
import { ReaderFindings } from "./report.ts";
import { RotaryAxes } from "./rotary.ts";
import { SpindleState } from "./spindle.ts";
import { Tape } from "./tape.ts";

export interface ReadOptions {
  /** The name for findings to carry. */
  file?: string;
  /** Assumed until the G-code names its own. */
  units: Units;
  /** In millimetres, lathe X as a radius. An axis left out is unknown. */
  start?: Partial<Point3>;
  /** What the control's offset table holds for cutter compensation; 0 if absent. */
  toolRadiusMm?: (toolOrOffsetNumber: number) => number;
  /** The tip number in a lathe's offset table. Without one, the usual tip for the side is taken. */
  toolOrientation?: (toolOrOffsetNumber: number) => number | undefined;
  /** Gives the text of a subprogram or macro file. */
  findFile?: (name: string) => string | undefined;
  /** The operator's block-skip switch. */
  blockSkip?: boolean;
}

/** A refused move emits no action, so a loop of them would never reach the limit on executed blocks. */
const MOST_MOVES_REFUSED = 1000;

type Unplaced<T> = T extends Action ? Omit<T, keyof Source> : never;
export type UnplacedAction = Unplaced<Action>;

/** The state of a control as it runs a program, and the few things that it can do. Meanings act through this. */
export class Control {
  readonly rules: ReaderRules;
  readonly syntax: Syntax;
  readonly sharing: Sharing;
  readonly flow: Flow;
  readonly report: ReaderFindings;
  readonly tape: Tape;
  readonly rotary: RotaryAxes;
  readonly frame = new CoordinateSystem();
  readonly variables = new MacroVariables();
  readonly spindle = new SpindleState(this);
  readonly corners = new Corners(this);
  readonly compensation = new Compensation(this);
  readonly origins = new WorkOrigins(this);
  readonly presets: Preset[] = [];
  /** By tool or offset number, the radii that the program has itself written to the table. */
  readonly writtenRadiiMm = new Map<number, number>();
  /** By tool or offset number. */
  readonly tableRadii = new Map<number, Source & { radiusMm: number }>();

  units: Units;
  /** A block has named the units, or the control has no others. */
  statesUnits: boolean;
  plane: Plane = "xy";
  incremental = false;
  arcCentre: ReaderRules["arcCentre"];
  xMode: ReaderRules["xMode"];
  feedMode: "per-minute" | "per-rev" | "inverse-time" = "per-minute";
  feed: Feed | undefined;
  coolant: Coolant = "off";
  tool: number | undefined;
  selectedTool: number | undefined;
  radiusOffset: number | undefined;
  hasLengthOffset = false;
  /** The tool that was in the spindle when a length offset was last called up. */
  lengthOffsetTool: number | undefined;
  workOffset = 1;
  motion: Mover | undefined;
  /** While a cycle is in force it moves in place of `motion`. */
  cycle: Mover | undefined;
  /** Gives a block's end point in place of the ordinary rule, as polar input does. */
  aim: ((block: Block) => Point3) | undefined;
  /** The programmed point, in the program's own frame. */
  at: Position;
  /** The same point in the work system, before cutter compensation. */
  position: Position;
  hasMoved = false;
  /** What has happened since the operator last had a chance to change the tool. */
  sinceStop: "nothing" | "cut" | "new-tool" = "nothing";
  hasSeenPoint = false;
  private movesRefused = 0;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly dialect: Dialect,
    readonly options: ReadOptions,
    text: ProgramText,
    room: number,
  ) {
    this.rules = dialect.rules;
    this.syntax = syntaxOf(dialect);
    this.sharing = sharingOf(dialect);
    this.rotary = new RotaryAxes(this, dialect.machine === "mill" ? this.rules.rotaryAxes : "");
    this.flow = new Flow(this, text);
    this.report = new ReaderFindings(dialect.alarms);
    this.tape = new Tape(room, () => this.flow.haltAtLimit());
    this.units = this.rules.fixedUnits === "none" ? options.units : this.rules.fixedUnits;
    this.statesUnits = this.rules.fixedUnits !== "none";
    this.arcCentre = this.rules.arcCentre;
    this.xMode = this.rules.xMode;
    const unstated = (axis: Axis): number => (axis === "y" && dialect.machine === "lathe" ? 0 : Number.NaN);
    this.at = this.position = mapAxes((axis) => options.start?.[axis] ?? unstated(axis));
  }

  /** The state that one family of codes keeps for itself, made by `create` on first use. */
  stateOf<T>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }

  error(code: string, message: string, source?: Source): void {
    this.find("error", code, message, source);
  }

  warn(code: string, message: string, source?: Source): void {
    this.find("warning", code, message, source);
  }

  note(code: string, message: string, source?: Source): void {
    this.find("note", code, message, source);
  }

  /** Reports what is a fault only on the controls whose `alarms` list it. */
  flag(code: string, message: string, source?: Source): void {
    this.find("off", code, message, source);
  }

  minds(code: string): boolean {
    return (this.dialect.alarms.get(code)?.severity ?? "off") !== "off";
  }

  private find(severity: Finding["severity"] | "off", code: string, message: string, source?: Source): void {
    this.report.add(severity, code, message, (): Place => {
      const { line, file = this.options.file } = source ?? this.flow;
      return { ...(file !== undefined && { file }), line: Math.max(1, line) };
    });
  }

  shown(lengthMm: number): string {
    return shownLength(lengthMm, this.units);
  }

  /** A word as a length in millimetres. */
  length(block: Block, address: string): number | undefined {
    return lengthWord(this, block, address);
  }

  angleDeg(block: Block, address: string): number | undefined {
    return realWord(this, block, address, 0.001);
  }

  /** The number of an axis word in millimetres, with a diameter halved. */
  coordinate(block: Block, address: string, axis: Axis): number | undefined {
    const value = this.length(block, address);
    return value !== undefined && axis === "x" && this.xMode === "diameter" ? value / 2 : value;
  }

  /** The point that a block's axis words name, in the program's frame. */
  cartesianTarget(block: Block, isIncremental = this.incremental): Point3 {
    return {
      x: axisTarget(this, block, "x", "X", "U", isIncremental),
      y: axisTarget(this, block, "y", "Y", "V", isIncremental),
      z: axisTarget(this, block, "z", "Z", "W", isIncremental),
    };
  }

  target(block: Block): Point3 {
    return this.aim ? this.aim(block) : this.cartesianTarget(block);
  }

  /** Whether the block has a word that moves an axis. */
  hasAxes(block: Block): boolean {
    return (block.present & this.syntax.axes) !== 0;
  }

  /** Sends an action on its way through corner rounding and cutter compensation to the tape. */
  send(given: Action): void {
    const action = this.rotary.isDue && isMotion(given) ? this.rotary.turnWith(given) : given;
    if (!action) return;
    const { file, callLine } = this.flow;
    this.corners.push(file === undefined ? action : { ...action, file, callLine });
  }

  emit(action: UnplacedAction): void {
    this.send({ ...action, line: this.flow.line });
  }

  /** Takes `to` as the programmed point, and gives where the move there starts; nothing if it is out of bounds. */
  advance(to: Point3): Position | undefined {
    const from = this.position;
    const work = this.frame.toWork(to);
    const { most, of } = LIMITS.coordinateMm;
    if (Math.abs(work.x) > most || Math.abs(work.y) > most || Math.abs(work.z) > most) {
      const message = `the move ends more than ${most} ${of}; correct its numbers.`;
      if (++this.movesRefused > MOST_MOVES_REFUSED) this.flow.halt(message);
      this.error("limit", message);
      return undefined;
    }
    this.at = to;
    this.position = work;
    this.hasMoved = true;
    return from;
  }

  rapid(to: Point3): void {
    const from = this.advance(to);
    if (from)
      this.send({ kind: "rapid", line: this.flow.line, from, to: this.position, dogLeg: this.rules.dogLegRapids });
  }

  line(to: Point3, feed = this.feed): void {
    const from = this.advance(to);
    if (!from) return;
    this.startCut(feed);
    this.send({ kind: "line", line: this.flow.line, from, to: this.position, feed });
  }

  /** A move in step with the spindle. */
  thread(to: Point3, leadMm: number, startAngleDeg?: number): void {
    const from = this.advance(to);
    if (!from) return;
    this.emit({
      kind: "thread",
      from,
      to: this.position,
      leadMm,
      ...(startAngleDeg !== undefined && { startAngleDeg }),
    });
  }

  startCut(feed: Feed | undefined): void {
    if (!feed) this.flag("no-feed", "this cut has no feed; give F before it.");
    this.spindle.checkLimit();
    if (this.sinceStop === "new-tool") {
      this.flag(
        "tool-not-changed",
        `naming tool ${this.tool} changes nothing by itself, so the old tool makes this cut; add M0 for the change.`,
      );
    }
    this.sinceStop = "cut";
    this.origins.active.isCut = true;
    // With Z still at home, a fed move only brings the tool over the work.
    const lacksOffset = this.lengthOffsetTool !== this.tool || !this.hasLengthOffset;
    if (this.lengthOffsetTool !== undefined && lacksOffset && !Number.isNaN(this.position.z)) {
      this.warn("length-offset-missing", `tool ${this.tool} cuts without its own length offset; call that up first.`);
      this.lengthOffsetTool = undefined;
    }
  }

  /** Changes what is known of the position, with no move. */
  place(position: Position): void {
    this.settle();
    this.position = position;
    this.at = this.frame.toProgram(position);
    this.compensation.forgetPosition();
  }

  forget(axes: readonly Axis[]): void {
    const isKept = (axis: Axis): boolean => !axes.includes(axis) || (axis === "y" && this.dialect.machine === "lathe");
    this.place(mapAxes((axis) => (isKept(axis) ? this.position[axis] : Number.NaN)));
  }

  /** Moves these axes to a place in machine coordinates, of which the work system knows nothing. */
  home(axes: readonly Axis[]): void {
    if (axes.length === 0) return;
    if (this.position.z < 0 && axes.some((axis) => axis !== "z")) {
      this.flag(
        "home-from-depth",
        "the tool leaves sideways from below Z0, and may drag through the work; lift it first.",
      );
    }
    this.forget(axes);
    this.emit({ kind: "home", axes: this.dialect.machine === "lathe" ? axes.filter((axis) => axis !== "y") : axes });
  }

  /** The tool stays where it is, and the program's numbers for that place change. */
  setFrame(layer: CoordinateLayer, map: Affine | undefined): void {
    this.frame.set(layer, map);
    this.at = this.frame.toProgram(this.position);
  }

  /** Emits the moves that were waiting for the next move. */
  settle(): void {
    this.corners.settle();
    this.compensation.settle();
  }

  setCoolant(mode: Coolant): void {
    if (mode !== this.coolant) this.emit({ kind: "coolant", mode });
    this.coolant = mode;
  }

  /** Stops what a tool change or a program stop stops on this control. */
  shutDown(what: readonly ("spindle" | "coolant")[]): void {
    if (what.includes("spindle")) this.spindle.stop();
    if (what.includes("coolant")) this.setCoolant("off");
  }

  /** What the offset table holds for a tool or offset. */
  tableRadiusMm(number: number): number {
    const writtenMm = this.writtenRadiiMm.get(number);
    if (writtenMm !== undefined) return writtenMm;
    const radiusMm = this.options.toolRadiusMm?.(number) ?? 0;
    if (!this.tableRadii.has(number)) this.tableRadii.set(number, { ...sourceOf(this.flow), radiusMm });
    return radiusMm;
  }

  loadTool(number: number): void {
    this.settle();
    if (this.sinceStop === "cut" && this.tool !== undefined) this.sinceStop = "new-tool";
    this.tool = this.selectedTool = number;
    this.emit({ kind: "tool", number });
  }
}
