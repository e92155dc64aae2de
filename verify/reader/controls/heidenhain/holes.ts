// The drilling and tapping cycles, and the two patterns that run them.
import { add, leftOf, type Point, polar, radians, scaled } from "../../../../geometry/basic/point.ts";
import { mmPerUnit } from "../../../../input/units.ts";
import type { Feed, HoleCycle } from "../../../../program/program.ts";
import { dwell } from "../../codes/machine.ts";
import type { Control } from "../../machine/control.ts";
import { atLevel, type Hole, levelOf, makeHole, markHole, rapidToLevel, whileStopped } from "../../machine/hole.ts";
import { makePeckedHole } from "../../machine/pecked-hole.ts";
import { fromPlane } from "../../machine/planar.ts";
import { klartextState } from "./state.ts";
import { feedOfNumber } from "./words.ts";

/** The values that stand for FMAX and FAUTO in a cycle's feed. No other value of a parameter is infinite. */
export const RAPID_FEED = Infinity;
export const TOOL_FEED = -Infinity;
/** How far cycle 202 moves the tool off the wall, and the directions that Q214 names. */
const LIFT_OFF_MM = 0.2;
const LIFT_OFF_DEG = [undefined, 180, 270, 0, 90];

type HoleLevels = Pick<Hole, "feedStart" | "bottom" | "returnTo" | "feed"> & { surface: number };

/** A cycle's values are ordinary Q parameters, so a later block may change them. */
const q = (control: Control, number: number): number => control.variables.get(`Q${number}`) ?? 0;
const qMm = (control: Control, number: number): number => q(control, number) * mmPerUnit(control.units);

function qFeed(control: Control, number: number): Feed | undefined {
  const rate = q(control, number);
  return rate === TOOL_FEED ? control.stateOf(klartextState).toolFeed : feedOfNumber(control, rate);
}

function levelsByParameters(control: Control): HoleLevels {
  const [surface, clearMm] = [qMm(control, 203), qMm(control, 200)];
  const returnTo = surface + Math.max(clearMm, qMm(control, 204));
  return {
    surface,
    feedStart: surface + clearMm,
    bottom: surface + qMm(control, 201),
    returnTo,
    feed: qFeed(control, 206),
  };
}

/** An old cycle starts where the tool is, which must be the set-up clearance above the surface. */
function levelsFromTool(control: Control, feedBlock: number): HoleLevels {
  const { cycleBlocks } = control.stateOf(klartextState);
  const [, clearance = 0, depth = 0] = cycleBlocks;
  const feedStart = levelOf(control);
  const surface = feedStart - Math.abs(clearance) * mmPerUnit(control.units);
  const feed = feedOfNumber(control, cycleBlocks[feedBlock] ?? 0);
  return { surface, feedStart, bottom: surface + depth * mmPerUnit(control.units), returnTo: feedStart, feed };
}

function drill(control: Control, levels: HoleLevels, cycle: number): void {
  const [firstMm, seconds] = [cycle === 240 ? 0 : qMm(control, 202), q(control, 211)];
  const shrinks = cycle === 203 || cycle === 205;
  const [shrinkMm, leastMm] = shrinks ? [qMm(control, 212), qMm(control, 205)] : [0, 0];
  // Cycle 205 breaks the chip every Q257 within each peck.
  const breakMm = cycle === 205 ? qMm(control, 257) : 0;
  const isBroken = breakMm > 0 && breakMm < firstMm;
  makePeckedHole(control, {
    ...levels,
    firstMm: isBroken ? breakMm : firstMm,
    nextMm: isBroken ? undefined : (lastMm) => Math.max(lastMm - shrinkMm, Math.min(lastMm, leastMm || shrinkMm)),
    breaks: isBroken ? Math.ceil(firstMm / breakMm) - 1 : cycle === 203 ? q(control, 213) : 0,
    backOffMm: qMm(control, 256),
    gapMm: () => qMm(control, cycle === 205 ? 258 : 200),
    secondsAtTop: cycle === 205 ? 0 : q(control, 210),
    secondsAtBottom: seconds,
  });
}

/** Cycles 201 and 202. A Q208 of 0 feeds out as the tool went in. */
function bore(control: Control, levels: HoleLevels, number: number): void {
  const seconds = q(control, 211);
  const leavesAtRapid = q(control, 208) === RAPID_FEED;
  const liftDeg = LIFT_OFF_DEG[q(control, 214)];
  const shiftMm = liftDeg === undefined ? 0 : LIFT_OFF_MM;
  const fedOut: HoleCycle = seconds > 0 ? { kind: "bore-dwell", seconds } : { kind: "ream" };
  const rapidOut: HoleCycle = seconds > 0 ? { kind: "dwell", seconds } : { kind: "drill" };
  const cycle: HoleCycle = number === 202 ? { kind: "fine-bore", shiftMm, seconds } : leavesAtRapid ? rapidOut : fedOut;
  const leave = (): void => {
    if (!leavesAtRapid) control.line(atLevel(control, levels.feedStart), qFeed(control, 208) ?? levels.feed);
    rapidToLevel(control, levels.returnTo);
  };
  markHole(control, { cycle, ...levels }, () => {
    rapidToLevel(control, levels.feedStart);
    control.line(atLevel(control, levels.bottom), levels.feed);
    dwell(control, seconds);
    if (number === 202) whileStopped(control, shiftMm, liftDeg ?? 0, leave);
    else leave();
  });
}

function floatingTap(control: Control, levels: HoleLevels, seconds: number): void {
  const { turn, rpm } = control.spindle;
  const pitchMm = levels.feed && "mmPerMin" in levels.feed ? levels.feed.mmPerMin / rpm : 0;
  if (!turn || !(pitchMm > 0 && Number.isFinite(pitchMm))) {
    control.error(
      "missing-word",
      "a floating tap needs a feed, a speed and a turning spindle; give them before the call.",
    );
    return;
  }
  const cycle: HoleCycle = { kind: "tap", pitchMm, hand: turn === "cw" ? "right" : "left", holder: "floating" };
  makeHole(control, { cycle, ...levels, seconds });
}

function rigidTap(control: Control, levels: HoleLevels, pitch: number): void {
  const pitchMm = Math.abs(pitch) * mmPerUnit(control.units);
  const cycle: HoleCycle = { kind: "tap", pitchMm, hand: pitch < 0 ? "left" : "right", holder: "rigid" };
  if (pitchMm > 0) makeHole(control, { cycle, ...levels, feed: { mmPerMin: pitchMm * control.spindle.rpm } });
  else control.error("missing-word", "the tapping cycle has no pitch; give one.");
}

function oldPecking(control: Control, levels: HoleLevels): void {
  const [, , , peck = 0, seconds = 0] = control.stateOf(klartextState).cycleBlocks;
  const firstMm = Math.abs(peck) * mmPerUnit(control.units);
  const gapMm = (depthMm: number): number => Math.min(7, Math.max(0.6, depthMm / 50));
  makePeckedHole(control, { ...levels, firstMm, breaks: 0, backOffMm: 0, gapMm, secondsAtBottom: seconds });
}

interface KnownCycle {
  /** The Q parameters that its definition must give. */
  needs: readonly number[];
  /** For an old cycle, the number of the block that holds its feed. */
  feedBlock?: number;
  run(control: Control, levels: HoleLevels, cycle: number): void;
}

const LEVELS = [200, 201, 203, 204];
const thirdBlock = (control: Control): number => control.stateOf(klartextState).cycleBlocks[3] ?? 0;

export const HOLE_CYCLES = new Map<number, KnownCycle>([
  [1, { needs: [], feedBlock: 5, run: oldPecking }],
  [2, { needs: [], feedBlock: 4, run: (control, levels) => floatingTap(control, levels, thirdBlock(control)) }],
  [17, { needs: [], feedBlock: 4, run: (control, levels) => rigidTap(control, levels, thirdBlock(control)) }],
  [200, { needs: [...LEVELS, 206, 202], run: drill }],
  [201, { needs: [...LEVELS, 206, 211, 208], run: bore }],
  [202, { needs: [...LEVELS, 206, 211, 208, 214], run: bore }],
  [203, { needs: [...LEVELS, 206, 202, 210, 212, 213, 205, 211, 208], run: drill }],
  [205, { needs: [...LEVELS, 206, 202, 212, 205, 258, 257, 256, 211], run: drill }],
  [206, { needs: [...LEVELS, 206, 211], run: (control, levels) => floatingTap(control, levels, q(control, 211)) }],
  [207, { needs: [...LEVELS, 239], run: (control, levels) => rigidTap(control, levels, q(control, 239)) }],
  [240, { needs: [...LEVELS, 206, 211], run: drill }],
]);

/** Runs the cycle that was last defined, where the tool is. */
export function callCycle(control: Control): void {
  const { cycle } = control.stateOf(klartextState);
  if (cycle === undefined) control.error("missing-word", "no cycle is defined to be called; put CYCL DEF before it.");
  const known = HOLE_CYCLES.get(cycle ?? 0);
  if (!known || cycle === undefined) return;
  const levels = known.feedBlock ? levelsFromTool(control, known.feedBlock) : levelsByParameters(control);
  if (Number.isNaN(levels.surface)) {
    control.warn(
      "position-unknown",
      `cycle ${cycle} starts from a Z that is not known, so this hole is not checked; move Z first.`,
    );
  } else if (levels.bottom > levels.surface) {
    control.error(
      "out-of-range",
      `cycle ${cycle} has a positive depth, so it works upward or is refused; make it negative.`,
    );
  } else if (levels.bottom < levels.surface) control.compensation.suspended(() => known.run(control, levels, cycle));
}

function placesOnCircle(control: Control, count: number): (index: number) => Point {
  const centre = { x: qMm(control, 216), y: qMm(control, 217) };
  const spanDeg = q(control, 246) - q(control, 245);
  const stepDeg = q(control, 247) || spanDeg / (Math.abs(spanDeg) === 360 ? count : Math.max(1, count - 1));
  return (index) => polar(centre, qMm(control, 244) / 2, radians(q(control, 245) + index * stepDeg));
}

/** Every other row runs backward. */
function placesOnGrid(control: Control, columns: number): (index: number) => Point {
  const first = { x: qMm(control, 225), y: qMm(control, 226) };
  const along = polar({ x: 0, y: 0 }, 1, radians(q(control, 224)));
  return (index) => {
    const row = Math.floor(index / columns);
    const column = row % 2 ? columns - 1 - (index % columns) : index % columns;
    return add(first, add(scaled(along, column * qMm(control, 237)), scaled(leftOf(along), row * qMm(control, 238))));
  };
}

/** Cycles 220 and 221 run the last cycle as soon as they are defined, with their own Q200, Q203 and Q204. */
export function drillPattern(control: Control, cycle: number): void {
  const counts = cycle === 220 ? [q(control, 241)] : [q(control, 242), q(control, 243)];
  if (!counts.every((count) => Number.isInteger(count) && count >= 1)) {
    control.error("bad-count", `cycle ${cycle} has no number of holes; give whole numbers from 1.`);
    return;
  }
  const [first = 1, rows = 1] = counts;
  const placeOf = cycle === 220 ? placesOnCircle(control, first) : placesOnGrid(control, first);
  control.flow.expectWork(4 * first * rows);
  for (let index = 0; index < first * rows; index++) {
    rapidToLevel(control, levelsByParameters(control).returnTo);
    control.rapid(fromPlane(placeOf(index), control.plane, control.at));
    if (HOLE_CYCLES.get(control.stateOf(klartextState).cycle ?? 0)?.feedBlock) {
      rapidToLevel(control, levelsByParameters(control).feedStart);
    }
    callCycle(control);
  }
}
