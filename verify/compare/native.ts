import type { Feature } from "../../program/feature.ts";
import { isMove } from "../../program/moves.ts";
import { type Feed, type Instruction, plainInstructions } from "../../program/program.ts";
import type { Motion, Position } from "../replay/action.ts";
import { isMotion, isVertical, motionOf } from "../replay/motion.ts";
import { feedOf, mmPerMinOf, rpmAt } from "../replay/speeds.ts";
import { type Comparison, isCutting } from "./comparison.ts";
import { compareSizes, extentOf, type Native } from "./native-sizes.ts";
import { arrive } from "./path.ts";
import { compareSetup, compareSpindle, isSameFeed } from "./settings.ts";

/** The motions that plain instructions make from `start`. */
export function motionsOf(instructions: readonly Instruction[], start: Position): Motion[] {
  const motions: Motion[] = [];
  for (const instruction of plainInstructions(instructions)) {
    if (!isMove(instruction)) continue;
    motions.push(motionOf(instruction, motions.at(-1)?.to ?? start));
  }
  return motions;
}

/** With no likely path from the reader, the feature's own moves give the time, the picture and the stock removed. */
function assumeMotions(comparison: Comparison, native: Native, motions: readonly Motion[]): void {
  const { playback } = comparison;
  playback.change({ assumed: true });
  for (const motion of motions) playback.record({ ...motion, line: native.line });
  playback.change({ assumed: false });
  playback.position = native.to;
}

/**
 * The likely path takes its feeds from the G-code. Which move gets which is a guess, but none may be faster than the
 * job's.
 */
export function compareFastestFeed(comparison: Comparison, native: Native, feeds: readonly Feed[]): void {
  const { playback, asked, tally } = comparison;
  const rpm = rpmAt(asked.spindle, asked.position.x);
  const fastest = (all: readonly (Feed | undefined)[]): number =>
    all.reduce((most, feed) => Math.max(most, mmPerMinOf(feed, rpm)), 0);
  const likely = Array.from({ length: native.count }, (_, i) => playback.peek(i + 1)!).filter(isMotion);
  const [read, wanted] = [{ mmPerMin: fastest(likely.map(feedOf)) }, { mmPerMin: fastest(feeds) }];
  if (!(read.mmPerMin > wanted.mmPerMin) || isSameFeed(comparison, read, wanted, 0)) return;
  comparison.differ(
    "feed-differs",
    native,
    () => `${native.code} feeds at ${tally.feed(read)} where the job has at most ${tally.feed(wanted)}`,
  );
}

/** The next cut, if it is a native code for this kind of feature. A post may first feed down to the top. */
export function nextNative(
  { playback, allowedMm }: Comparison,
  feature: Feature,
  hasBegun: boolean,
): { ahead: number; native: Native } | undefined {
  // A code that only finishes the wall may end a pocket, but cannot stand for one.
  const kinds = hasBegun ? [feature.kind, feature.kind.replace("-pocket", "-wall")] : [feature.kind];
  const topZ = "topZ" in feature ? feature.topZ : Infinity;
  for (let ahead = 0; ; ahead++) {
    const action = playback.peek(ahead);
    if (action?.kind === "native" && kinds.includes(action.feature)) return { ahead, native: action };
    if (action?.kind === "line" && isVertical(action) && action.to.z >= topZ - allowedMm) continue;
    if (!action || isCutting(action)) return undefined;
  }
}

/** A pocket may take a block for each ring and level, and one to finish. */
function belongsToRun(comparison: Comparison, native: Native, feature: Feature, run: readonly Native[]): boolean {
  const [first] = run;
  if (!first) return true;
  // A code that names its side is a wall of its own, and no pocket's finishing pass.
  if ("side" in native.sizes && !("side" in feature)) return false;
  if (!("stepoverMm" in feature && "centre" in feature)) return false;
  if (native.sizes.centreX !== first.sizes.centreX || native.sizes.centreY !== first.sizes.centreY) return false;
  const isDone = run.some((taken) => extentOf(comparison, taken, feature) === "all");
  return !isDone || (extentOf(comparison, native, feature) === "all" && native.code !== run.at(-1)!.code);
}

/** Compares a feature with the control's own code for it, by its sizes. False if the G-code has plain moves instead. */
export function compareNative(comparison: Comparison, feature: Feature, moves: readonly Instruction[]): boolean {
  const { playback, asked } = comparison;
  let next = nextNative(comparison, feature, false);
  if (!next) return false;
  comparison.endPath();
  const motions = motionsOf(moves, asked.position);
  const run: Native[] = [];
  for (; next && belongsToRun(comparison, next.native, feature, run); next = nextNative(comparison, feature, true)) {
    const { ahead, native } = next;
    playback.take(ahead);
    compareSetup(comparison, native);
    compareSpindle(comparison, native);
    if ("finishFeed" in feature)
      compareFastestFeed(comparison, native, [feature.feed, feature.finishFeed, feature.plungeFeed]);
    playback.take(1 + native.count);
    if (native.count === 0 && run.length === 0) assumeMotions(comparison, native, motions);
    run.push(native);
  }
  for (const native of run) {
    compareSizes(
      comparison,
      native,
      feature,
      native !== run.at(-1) && extentOf(comparison, native, feature) !== "more",
    );
  }
  endAfterNative(comparison, moves);
  return true;
}

/** The post must bring the tool to where the feature's own moves end. */
export function endAfterNative(comparison: Comparison, moves: readonly Instruction[]): void {
  const { playback, asked } = comparison;
  const end = motionsOf(moves, asked.position).at(-1)?.to ?? asked.position;
  if (!comparison.isNear(playback.position, end)) arrive(comparison, end);
  asked.position = end;
}
