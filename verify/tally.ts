import { SAME_PRINTED } from "../geometry/tolerance.ts";
import type { Finding, Place, Severity } from "../input/finding.ts";
import { METRES_PER_FOOT, mmPerUnit, shown, shownLength, shownPoint, type Units } from "../input/units.ts";
import type { Feed, Operation } from "../program/program.ts";
import type { Position, Source } from "./replay/action.ts";
import type { MachineState, RunningSpindle } from "./replay/playback.ts";

/** Where a fault shows. */
export interface Spot {
  state: MachineState;
  source?: Source;
  at?: Partial<Position>;
}

interface Group {
  /** The finding of the worst member. */
  finding: Finding;
  gravity: number;
  operation: number;
  firstLine: number;
  lastLine: number;
  more: number;
}

const MOST_OF_A_CODE = 10;
/** In a program with no operations, faults more than this many lines apart count as separate. */
const SEPARATE_LINES = 10;

function knownAxes(at: Partial<Position>): NonNullable<Place["at"]> {
  return Object.fromEntries(
    (["x", "y", "z"] as const).flatMap((axis) => (Number.isFinite(at[axis]) ? [[axis, at[axis]]] : [])),
  );
}

/** Collects findings, so that a fault that shows in many moves is reported once. It also formats their numbers. */
export class Tally {
  /** Added to the heights in findings, for a program whose Z0 is not the top of the face that is being checked. */
  riseMm = 0;
  private readonly groups = new Map<string, Group[]>();

  constructor(
    readonly units: Units,
    readonly machine: "mill" | "lathe",
    private readonly operations: readonly Operation[] = [],
  ) {}

  /**
   * A group is reported by its member of the highest `gravity`, such as the deepest overcut; among equals, by the
   * first. `message` is called only for a member that is the worst so far.
   */
  add(severity: Severity, code: string, spot: Spot, message: () => string, gravity = 0): void {
    const { operation } = spot.state;
    const key = `${severity} ${code}`;
    const groups = this.groups.get(key) ?? [];
    this.groups.set(key, groups);
    const line = spot.source?.line ?? 0;
    const last = groups.at(-1);
    const isSame =
      last?.operation === operation && (operation >= 0 || Math.abs(line - last.lastLine) <= SEPARATE_LINES);
    if (last && (isSame || groups.length >= MOST_OF_A_CODE)) {
      last.more++;
      last.lastLine = line;
      if (gravity <= last.gravity + SAME_PRINTED) return;
      last.gravity = gravity;
      last.finding = this.placed({ severity, code, message: message() }, spot);
      return;
    }
    const finding = this.placed({ severity, code, message: message() }, spot);
    groups.push({ finding, gravity, operation, firstLine: line, lastLine: line, more: 0 });
  }

  private placed(finding: Finding, { state, source, at }: Spot): Finding {
    const file = source?.file ?? state.file;
    const step = this.stepOf(state.operation);
    if (source) Object.assign(finding, file === undefined ? { line: source.line } : { file, line: source.line });
    if (step !== undefined) finding.step = step;
    if (at) finding.at = knownAxes(this.raised(at));
    return finding;
  }

  private raised(at: Partial<Position>): Partial<Position> {
    return this.riseMm === 0 ? at : { ...at, z: (at.z ?? NaN) + this.riseMm };
  }

  /** The job's step that an operation belongs to. */
  stepOf(operation: number): number | undefined {
    return this.operations[operation]?.step;
  }

  findings(): Finding[] {
    return [...this.groups.values()].flat().map(({ finding, more, firstLine, lastLine }) => {
      if (more === 0) return finding;
      const since = firstLine && firstLine !== finding.line ? `, from line ${firstLine}` : "";
      const until = lastLine && lastLine !== finding.line ? `, up to line ${lastLine}` : "";
      return { ...finding, message: `${finding.message} (${more} more like it${since}${until}.)` };
    });
  }

  length(lengthMm: number): string {
    return shownLength(lengthMm, this.units);
  }

  area(areaMm2: number): string {
    return this.units === "inch" ? `${shown(areaMm2 / mmPerUnit("inch") ** 2, 5)} sq in` : `${shown(areaMm2, 2)} sq mm`;
  }

  /** As the program gives it, so a lathe's X is a diameter. */
  point(at: Partial<Position>): string {
    const known = knownAxes(this.machine === "lathe" ? { x: 2 * (at.x ?? NaN), z: at.z } : this.raised(at));
    return shownPoint(known, this.units) || "an unknown place";
  }

  feed(feed: Feed): string {
    return "mmPerMin" in feed ? `${this.length(feed.mmPerMin)}/min` : `${this.length(feed.mmPerRev)}/rev`;
  }

  surfaceSpeed(mPerMin: number): string {
    return this.units === "inch" ? `${shown(mPerMin / METRES_PER_FOOT, 0)} ft/min` : `${shown(mPerMin, 1)} m/min`;
  }

  spindle(spindle: RunningSpindle | undefined): string {
    if (!spindle) return "stopped";
    const turn = spindle.turn === "cw" ? "clockwise" : "counter-clockwise";
    if (spindle.kind === "spindle") return `${shown(spindle.rpm, 0)} rpm ${turn}`;
    const { metresPerMin, maxRpm } = spindle;
    return `${this.surfaceSpeed(metresPerMin)} ${turn}, ${maxRpm === undefined ? "with no top speed" : `up to ${shown(maxRpm, 0)} rpm`}`;
  }
}
