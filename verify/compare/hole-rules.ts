import { distance } from "../../geometry/basic/point.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { shown } from "../../input/units.ts";
import type { HoleCycle, Holes } from "../../program/program.ts";
import type { Action, Motion, Position, Source } from "../replay/action.ts";
import { isMotion } from "../replay/motion.ts";
import type { MachineState } from "../replay/playback.ts";
import { feedOf, mmPerMinOf, rpmAt } from "../replay/speeds.ts";
import type { Comparison } from "./comparison.ts";
import { isSameWait } from "./events.ts";
import { compareFeed, compareSetup, compareSpindle, isSameRpm } from "./settings.ts";

export interface ReadHoleStep {
  action: Action;
  state: MachineState;
  /** Where the tool is after it. */
  z: number;
}

export interface ReadHole {
  source: Source;
  at: Position;
  canned?: Extract<Action, { kind: "hole" }>;
  steps: ReadHoleStep[];
}

type MovingStep = ReadHoleStep & { action: Motion };

/** One hole, taken apart at the moment the tool first reaches its deepest. */
interface Course {
  comparison: Comparison;
  holes: Holes;
  hole: ReadHole;
  wayIn: MovingStep[];
  /** The first move in at a feed. */
  cut: MovingStep | undefined;
  atBottom: ReadHoleStep[];
  /** Those that start in the hole. */
  retract: MovingStep[];
}

/** What is wrong with the hole, as a clause, if anything is. */
type Fault = string | undefined;

const isMoving = (step: ReadHoleStep): step is MovingStep => isMotion(step.action);

function entryFault({ comparison: { tally, allowedMm }, holes, wayIn }: Course): Fault {
  let clearedZ = holes.feedStartZ;
  for (const { action, z } of wayIn) {
    if (action.kind === "rapid" && z < clearedZ - allowedMm) {
      return `is entered at rapid down to ${tally.point({ z })} where the job feeds from ${tally.point({ z: clearedZ })}`;
    }
    clearedZ = Math.min(clearedZ, z);
  }
  return undefined;
}

/** Pecks may be shorter than asked, as on controls that shrink them, and may come out further. */
function peckFault({ comparison: { tally, allowedMm }, holes, wayIn }: Course, peckMm: number): Fault {
  const outZ = holes.cycle.kind === "peck" ? holes.topZ - allowedMm : -Infinity;
  let deepestZ = holes.topZ;
  let peckFromZ = holes.topZ;
  for (const { z } of wayIn) {
    if (z > deepestZ + allowedMm && z >= outZ) peckFromZ = deepestZ;
    deepestZ = Math.min(deepestZ, z);
    if (peckFromZ - deepestZ > peckMm + 2 * allowedMm) {
      const relief = holes.cycle.kind === "peck" ? "coming out" : "backing off";
      return `is drilled for ${tally.length(peckFromZ - deepestZ)} without ${relief} where the job pecks ${tally.length(peckMm)}`;
    }
  }
  return undefined;
}

function dwellFault({ atBottom }: Course, askedSeconds: number): Fault {
  const seconds = atBottom.reduce((sum, { action }) => sum + (action.kind === "dwell" ? action.seconds : 0), 0);
  if (isSameWait(seconds, askedSeconds)) return undefined;
  return `has a dwell of ${shown(seconds)} s at the bottom where the job has ${shown(askedSeconds)} s`;
}

function feedOutFault({ retract }: Course): Fault {
  const isFed = retract.every(({ action, state }) => action.kind !== "rapid" && state.spindle);
  return isFed ? undefined : "is left at rapid or with the spindle stopped where the job feeds out";
}

function stoppedOutFault({ retract }: Course): Fault {
  return retract.some(({ state }) => state.spindle)
    ? "is left with the spindle turning where the job stops it"
    : undefined;
}

function shiftFault({ comparison: { tally, allowedMm }, hole }: Course, askedMm: number): Fault {
  const cycle = hole.canned?.cycle;
  const asideMm = hole.steps
    .filter(isMoving)
    .reduce((most, { action }) => Math.max(most, distance(action.to, hole.at)), 0);
  const shiftMm = cycle && "shiftMm" in cycle ? cycle.shiftMm : asideMm;
  if (Math.abs(shiftMm - askedMm) <= allowedMm) return undefined;
  return `has the bar shifted by ${tally.length(shiftMm)} where the job has ${tally.length(askedMm)}`;
}

/** What a tap written as plain moves amounts to. */
function tapOfMoves({ action, state }: MovingStep): Extract<HoleCycle, { kind: "tap" }> {
  const rpm = rpmAt(state.spindle, 0);
  const pitchMm = action.kind === "thread" ? action.leadMm : mmPerMinOf(feedOf(action), rpm) / rpm;
  const hand = state.spindle?.turn === "ccw" ? "left" : "right";
  return { kind: "tap", pitchMm, hand, holder: action.kind === "thread" ? "rigid" : "floating" };
}

function tapFault(course: Course, asked: Extract<HoleCycle, { kind: "tap" }>): Fault {
  const { comparison, hole, cut, retract } = course;
  const { tally } = comparison;
  const tap = hole.canned?.cycle ?? (cut && tapOfMoves(cut));
  if (tap?.kind !== "tap" || !cut) return "is not tapped where the job taps it";
  const rpm = rpmAt(cut.state.spindle, 0);
  const askedRpm = rpmAt(comparison.asked.spindle, 0);
  if ((rpm > 0 || !hole.canned) && !isSameRpm(rpm, askedRpm)) {
    return `is tapped at ${shown(rpm, 0)} rpm where the job has ${shown(askedRpm, 0)}`;
  }
  if (!(Math.abs(tap.pitchMm - asked.pitchMm) <= Math.max(0.0013, 0.005 * asked.pitchMm))) {
    return `is tapped with a pitch of ${tally.length(tap.pitchMm)} where the job has ${tally.length(asked.pitchMm)}`;
  }
  if (tap.hand !== asked.hand) return `is tapped ${tap.hand}-handed where the job has a ${asked.hand}-hand tap`;
  // A floating holder does no harm under a rigid cycle, which is all that some controls have.
  if (tap.holder === "floating" && asked.holder === "rigid")
    return `is tapped for a ${tap.holder} holder where the job has a ${asked.holder} one`;
  if (hole.canned) return undefined;
  const unscrews = (step: MovingStep): boolean =>
    step.action.kind === cut.action.kind &&
    Math.abs(tapOfMoves(step).pitchMm - tap.pitchMm) < 0.001 &&
    (step.action.kind === "thread" || (step.state.spindle !== undefined && tapOfMoves(step).hand !== tap.hand));
  return retract.every(unscrews) ? undefined : "is left without unscrewing the tap at its pitch";
}

function backBoreFault(course: Course, asked: Extract<HoleCycle, { kind: "back-bore" }>): Fault {
  const { tally, allowedMm } = course.comparison;
  const cut = course.hole.steps.filter(isMoving).find(({ action }) => action.kind !== "rapid");
  if (cut && Math.abs(cut.z - asked.upToZ) <= allowedMm) return shiftFault(course, asked.shiftMm);
  return `is not bored up to ${tally.point({ z: asked.upToZ })} as the job has it`;
}

function cycleFault(course: Course): Fault {
  const { cycle } = course.holes;
  switch (cycle.kind) {
    case "drill":
      return undefined;
    case "dwell":
      return dwellFault(course, cycle.seconds);
    case "peck":
    case "chip-break":
      return peckFault(course, cycle.peckMm);
    case "tap":
      return tapFault(course, cycle);
    case "ream":
      return feedOutFault(course);
    case "bore-dwell":
      return dwellFault(course, cycle.seconds) ?? feedOutFault(course);
    case "bore-stop":
      return stoppedOutFault(course);
    case "bore-manual":
      if (course.hole.canned?.cycle.kind === cycle.kind) return dwellFault(course, cycle.seconds);
      if (!course.atBottom.some(({ action }) => action.kind === "stop"))
        return "has no stop at the bottom for the operator";
      return dwellFault(course, cycle.seconds) ?? stoppedOutFault(course);
    case "fine-bore":
      return dwellFault(course, cycle.seconds) ?? shiftFault(course, cycle.shiftMm) ?? stoppedOutFault(course);
    case "back-bore":
      return backBoreFault(course, cycle);
  }
}

function courseOf(comparison: Comparison, holes: Holes, hole: ReadHole, deepestZ: number): Course {
  const { steps } = hole;
  const bottom = steps.findIndex(({ z }) => z <= deepestZ + SAME_MM);
  const after = steps.slice(bottom + 1);
  const leaving = after.findIndex(({ z }) => z > deepestZ + SAME_MM);
  const wayIn = steps.slice(0, bottom + 1).filter(isMoving);
  const isInHole = ({ action }: MovingStep): boolean => action.from.z < holes.topZ - comparison.allowedMm;
  return {
    comparison,
    holes,
    hole,
    wayIn,
    cut: wayIn.find(({ action }) => action.kind !== "rapid"),
    atBottom: leaving < 0 ? after : after.slice(0, leaving),
    retract: after.filter(isMoving).filter(isInHole),
  };
}

function compareCuttingMoves(comparison: Comparison, holes: Holes, hole: ReadHole, wayIn: MovingStep[]): void {
  const { playback } = comparison;
  const stateAfter = playback.state;
  const isBackBore = holes.cycle.kind === "back-bore";
  for (const { action, state } of isBackBore ? hole.steps.filter(isMoving) : wayIn) {
    if (action.kind === "rapid" || action.to.z < action.from.z === isBackBore) continue;
    playback.state = state;
    compareSetup(comparison, action);
    if (holes.cycle.kind === "tap") continue;
    compareSpindle(comparison, action);
    compareFeed(comparison, action, holes.feed);
  }
  playback.state = stateAfter;
}

/** Judges a hole by what it does to the work, since controls differ in how their cycles move. */
export function judgeHole(comparison: Comparison, holes: Holes, hole: ReadHole): void {
  const { tally, allowedMm } = comparison;
  const deepestZ = hole.steps.reduce((deepest, { z }) => Math.min(deepest, z), Infinity);
  const course = courseOf(comparison, holes, hole, deepestZ);
  compareCuttingMoves(comparison, holes, hole, course.wayIn);
  const fault = !(Math.abs(deepestZ - holes.bottomZ) <= allowedMm)
    ? `goes to ${tally.point({ z: deepestZ })} where the job has ${tally.point({ z: holes.bottomZ })}`
    : ((holes.cycle.kind === "back-bore" ? undefined : entryFault(course)) ?? cycleFault(course));
  if (!fault) return;
  const { x, y } = hole.at;
  comparison.differ("hole-differs", hole.source, () => `the hole at ${tally.point({ x, y })} ${fault}`, {
    x,
    y,
    z: deepestZ,
  });
}
