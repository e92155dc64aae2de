import type { Pattern } from "../../geometry/basic/pattern.ts";
import { add, atHeight, type Point, scaled } from "../../geometry/basic/point.ts";
import { LIMITS } from "../../input/limits.ts";
import type { HoleCycle, Holes } from "../../program/program.ts";
import type { CycleEvent } from "../events/events.ts";
import type { EventValues } from "../events/variables.ts";
import { expandHole, hasPlainMoves } from "../lowering/cycles.ts";
import type { HandedBack } from "../template/frame.ts";
import { patternValues, staysInTolerance } from "./pattern-values.ts";
import { attemptNative, ruledOut, type Writing } from "./writing.ts";

const PLAIN_TAP =
  "Taps are plain moves: keep both overrides at 100%, do not hold the feed, and use a holder that takes up the spindle's delay in reversing.";

export const cycleEventOf = (cycle: HoleCycle): CycleEvent =>
  cycle.kind === "tap" && cycle.holder === "rigid" ? "cycle-rigid-tap" : `cycle-${cycle.kind}`;

function cycleValues({ cycle, returnZ, feedStartZ, topZ, bottomZ, feed }: Holes, { spindle }: Writing): EventValues {
  return {
    returnZ,
    feedStartZ,
    topZ,
    bottomZ,
    ...(cycle.kind === "tap"
      ? {
          ...spindle.tapFeedValues(cycle.pitchMm),
          pitch: cycle.pitchMm,
          hand: cycle.hand,
          rigid: cycle.holder === "rigid",
        }
      : spindle.feedValues(feed)),
    seconds: "seconds" in cycle ? cycle.seconds : undefined,
    peck: "peckMm" in cycle ? cycle.peckMm : undefined,
    retract: "retractMm" in cycle ? cycle.retractMm : undefined,
    shift: "shiftMm" in cycle ? cycle.shiftMm : undefined,
    upToZ: "upToZ" in cycle ? cycle.upToZ : undefined,
  };
}

/** A control runs every row in one direction. That of the last row is used, so that it ends where the Program does. */
function withRowsAlike(pattern: Pattern): Pattern {
  if (pattern.kind !== "grid") return pattern;
  if (!pattern.serpentine || pattern.rows % 2 === 1) return { ...pattern, serpentine: false };
  const first = add(pattern.first, scaled(pattern.columnStep, pattern.columns - 1));
  return { ...pattern, first, columnStep: scaled(pattern.columnStep, -1), serpentine: false };
}

function writePattern({ pattern, points }: Holes, cycle: CycleEvent, values: EventValues, writing: Writing): boolean {
  // Two holes take no fewer blocks as a pattern.
  if (!pattern || points.length < 3) return false;
  const event = `holes-${pattern.kind}` as const;
  if (ruledOut(writing, event) || !staysInTolerance(pattern, writing)) return false;
  return !attemptNative(writing, event, { ...values, ...patternValues(withRowsAlike(pattern)) }, cycle);
}

function writeCycle(holes: Holes, event: CycleEvent, writing: Writing): HandedBack | undefined {
  const { renderer } = writing;
  const { post, cycles } = renderer.dialect;
  const values = cycleValues(holes, writing);
  const place = ({ x, y }: Point): EventValues => ({ x, y: post.machine === "lathe" ? undefined : y });
  const isModal = renderer.has("hole") && !cycles.oneShot.includes(event);
  if (isModal && writePattern(holes, event, values, writing)) return undefined;
  const handedBack = attemptNative(writing, event, { ...values, ...place(holes.points[0]!) });
  if (handedBack) return handedBack;
  for (const point of holes.points.slice(1)) {
    if (isModal) renderer.write("hole", place(point), "a hole");
    else renderer.write(event, { ...values, ...place(point) }, "a hole");
  }
  if (isModal) renderer.writeIfAny("cycle-end", { ...values, ...place(holes.points.at(-1)!) });
  return undefined;
}

export function refuseEndlessPecks(holes: Holes, { renderer }: Writing): void {
  const pecks = "peckMm" in holes.cycle ? (holes.feedStartZ - holes.bottomZ) / holes.cycle.peckMm : 1;
  if (!(pecks >= 0 && 3 * pecks * holes.points.length <= LIMITS.moves.most)) {
    throw renderer.refusal("these pecks", `they make over ${LIMITS.moves.most} moves`, "give a deeper peck");
  }
}

function writeExpanded(holes: Holes, writing: Writing): void {
  const { renderer, motion, spindle } = writing;
  refuseEndlessPecks(holes, writing);
  if (holes.cycle.kind === "tap") renderer.tell("setup", PLAIN_TAP);
  for (const point of holes.points) {
    for (const step of expandHole(holes, point, renderer.dialect.cycles.clearance)) {
      if (step.kind === "tap") motion.line(step.to, spindle.tapFeedValues(step.pitchMm));
      else if ("to" in step) motion.move(step);
      else if (step.kind === "dwell") writing.writeAll([step]);
      else if (step.kind === "spindle-reverse") spindle.reverse();
      else if (step.kind === "spindle-stop") spindle.stop();
      else spindle.restart();
    }
  }
}

/** As the control's pattern, as its cycle, or as plain moves: the first that it can do. */
export function writeHoles(holes: Holes, writing: Writing): void {
  const { renderer, motion } = writing;
  const { points, returnZ, cycle } = holes;
  if (points.length === 0) return;
  // A cycle returns to the level at which it began.
  if (motion.at?.z !== returnZ) motion.rapid(atHeight(motion.at ?? points[0]!, returnZ));
  const event = cycleEventOf(cycle);
  const handedBack = ruledOut(writing, event) ?? writeCycle(holes, event, writing);
  if (!handedBack) motion.assume(atHeight(points.at(-1)!, returnZ));
  else if (hasPlainMoves(cycle)) writeExpanded(holes, writing);
  else {
    const fix = cycle.kind === "tap" ? "tap with a floating holder" : "choose another cycle";
    const what = `the ${event.slice("cycle-".length)} cycle`;
    throw renderer.refusal(what, `plain moves cannot do it, and ${handedBack.reason}`, fix);
  }
}
