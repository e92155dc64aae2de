import { distance3, type Point3 } from "../../../../geometry/basic/point.ts";
import { SAME_MM } from "../../../../geometry/tolerance.ts";
import { METRES_PER_FOOT, MM_PER_INCH } from "../../../../input/units.ts";
import type { Turn } from "../../../../program/program.ts";
import { required } from "../../codes/calls.ts";
import { axisWords, takingAxes } from "../../codes/coordinates.ts";
import { contourReading } from "../../codes/lathe/cycles/contour.ts";
import { DEVICE_MEANINGS } from "../../codes/lathe/devices.ts";
import { startNoseCompensation, WORD_MEANINGS } from "../../codes/lathe/words.ts";
import { dwell, readSpeed } from "../../codes/machine.ts";
import { mode } from "../../codes/modes.ts";
import { moveArc, moveLine, moveRapid } from "../../codes/motion.ts";
import { type CodeHandler, type CodeHandlers, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { ORIGIN, shiftBy } from "../../machine/frame.ts";
import type { Block } from "../../syntax/block.ts";
import { checkRapidRate, feeds, isAtRapid, readFeedWord } from "./feeds.ts";

const LEAST_DWELL_SECONDS = 0.1;
const LONE_G40 = /^\s*G\s*40\s*(\(.*)?$/i;

interface Slide {
  /** What G10 has added up to, and whether a T has put it in force. */
  shift: Point3;
  isShiftWaiting?: boolean;
  /** The line after a T must give both axes. */
  isAfterTool?: boolean;
  /** G41 or G42 has come, and waits for its D. */
  side?: "left" | "right";
  /** G35 or G36 has come, and G92 must follow. */
  needsPreset?: boolean;
  /** Where G35 came, to which the slide must return for G36. */
  coarseAt?: Point3;
  /** The radius in the D of the nose compensation in force. */
  noseMm?: number;
}

export const slide = (): Slide => ({ shift: ORIGIN });

function callTool(control: Control, number: number): void {
  const state = control.stateOf(slide);
  if (control.spindle.metresPerMin !== undefined) {
    control.warn("tool-under-surface-speed", "G96 is in force at this change of tool; put G97 first.");
  }
  if (control.stateOf(feeds).coarseMm)
    control.error("tool-under-coarse-lead", "G35 is in force at this T; put G36 first.");
  control.compensation.cancel();
  if (number === 0) state.shift = ORIGIN;
  else if (number !== control.tool) {
    // The slide does not move, but positions now refer to the new tool's tip, so X and Z become unknown.
    if (control.tool !== undefined) control.forget(["x", "z"]);
    control.loadTool(number);
  }
  control.setFrame("local", state.shift === ORIGIN ? undefined : shiftBy(state.shift));
  Object.assign(state, { isAfterTool: number > 0, isShiftWaiting: false, side: undefined });
}

export function readWords(control: Control, block: Block): void {
  if (control.stateOf(contourReading).blocks !== undefined) {
    block.accept("TDFS");
    return;
  }
  readFeedWord(control, block);
  const { spindle, units, dialect } = control;
  const isInFeet =
    spindle.metresPerMin !== undefined && units === "mm" && dialect.options.metricSurfaceSpeed === "feet";
  if (isInFeet && block.has("S")) spindle.set({ metresPerMin: block.get("S")! * METRES_PER_FOOT });
  else readSpeed(control, block);
  if (block.has("T")) callTool(control, block.get("T")!);
  const [offset, { side }] = [block.get("D"), control.stateOf(slide)];
  if (offset && side) {
    startNoseCompensation(control, side, offset);
    control.stateOf(slide).noseMm = control.tableRadiusMm(offset);
  } else if (offset === 0) control.compensation.cancel();
}

/** G40 acts on the move before it. */
function leavesContour({ flow }: Control): boolean {
  return flow.line < flow.source.lineCount && LONE_G40.test(flow.source.line(flow.line));
}

export function moveStraight(control: Control, block: Block): void {
  if (!control.hasAxes(block)) return;
  const [{ compensation, at: from }, { side, noseMm = 0 }] = [control, control.stateOf(slide)];
  const leaves = leavesContour(control);
  if (side && !compensation.side && !leaves) {
    control.warn("compensation-no-offset", "the first move after G41 or G42 needs D for the nose's radius; add it.");
  }
  if (leaves) compensation.cancel();
  const isInContour = control.stateOf(contourReading).blocks !== undefined;
  if (isAtRapid(control) && !isInContour) {
    checkRapidRate(control);
    moveRapid(control, block);
  } else moveLine(control, block);
  if (side && leaves && distance3(from, control.at) < 2 * noseMm) {
    const message = `the move before G40 must clear the work by twice the nose's radius, ${control.shown(2 * noseMm)}; lengthen it.`;
    control.error("compensation-short-exit", message);
  }
}

function arc(turn: Turn): CodeHandler {
  return takingAxes((control, block, { name }) => {
    if (isAtRapid(control)) control.error("cut-at-rapid", `${name} would cut at the rapid rate; put G95 and F first.`);
    if (control.incremental) control.error("arc-incremental", `${name} is not defined under G91; put G90 first.`);
    if (control.compensation.side && leavesContour(control)) {
      control.error(
        "compensation-on-arc",
        "G40 acts on the move before it, which is an arc; leave by a straight move.",
      );
    }
    control.arcCentre = control.xMode === "radius" ? "absolute" : "incremental";
    moveArc(control, block, turn);
  });
}

function side(chosen: Slide["side"]): CodeHandler {
  return mode("compensation", (control) => {
    const state = control.stateOf(slide);
    if (chosen && state.side)
      control.error("compensation-restarted", "nose compensation is already on; put G40 first.");
    if (chosen && control.flow.depthOf("subprograms") > 0) {
      control.error(
        "compensation-in-subroutine",
        "nose compensation does not work in a subroutine; write the pass in the main program.",
      );
    }
    state.side = chosen;
    if (!chosen) control.compensation.cancel();
  });
}

function coarseLead(isOn: boolean): CodeHandler {
  return {
    stage: STAGE.mode,
    run(control, block) {
      control.stateOf(feeds).coarseMm = isOn ? (block.take("F") === 2 ? 2 : 1) * MM_PER_INCH : undefined;
      const state = control.stateOf(slide);
      if (!isOn && state.coarseAt && distance3(state.coarseAt, control.position) > SAME_MM) {
        control.error("coarse-lead-moved", "G36 must be given at the same position as G35; move back there first.");
      }
      Object.assign(state, { needsPreset: true, coarseAt: isOn ? control.position : undefined });
    },
  };
}

export const SLIDE_MEANINGS: CodeHandlers = {
  "speed-limit": WORD_MEANINGS["speed-limit"]!,
  ...DEVICE_MEANINGS,
  "least-speed": { stage: STAGE.mode, run: (_control, block) => block.take("S") },
  "arc-cw": arc("cw"),
  "arc-ccw": arc("ccw"),
  "compensation-left": side("left"),
  "compensation-right": side("right"),
  "compensation-off": side(undefined),
  "coarse-lead": coarseLead(true),
  "coarse-lead-off": coarseLead(false),
  dwell: {
    stage: STAGE.mode,
    run(control, block, { name }) {
      const seconds = required(control, block, "F", name) ?? LEAST_DWELL_SECONDS;
      if (seconds < LEAST_DWELL_SECONDS)
        control.error("out-of-range", `a dwell lasts at least ${LEAST_DWELL_SECONDS} s; lengthen it.`);
      block.take("F");
      block.acceptAll();
      dwell(control, seconds);
    },
  },
  "work-shift": takingAxes((control, block, { name }) => {
    const [state, { x, z }] = [control.stateOf(slide), axisWords(control, block, ORIGIN)];
    if (!block.has("X") || !block.has("Z")) control.error("missing-word", `${name} needs both X and Z; add the other.`);
    Object.assign(state, { shift: { x: state.shift.x + x, y: 0, z: state.shift.z + z }, isShiftWaiting: true });
  }),
};
