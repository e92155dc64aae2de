import { distance3, type Point3 } from "../../geometry/basic/point.ts";
import type { Feature } from "../../program/feature.ts";
import { isFed } from "../../program/moves.ts";
import type { Feed, Instruction } from "../../program/program.ts";
import type { Motion } from "../replay/action.ts";
import { arcRadiusMm, fractionNearest, isMotion, motionLengthMm, positionAlong } from "../replay/motion.ts";
import { feedOf } from "../replay/speeds.ts";
import type { Comparison } from "./comparison.ts";
import { motionsOf } from "./native.ts";
import { compareFeed, compareSetup, compareSpindle, isSameFeed } from "./settings.ts";

type Compensated = Extract<Feature, { kind: "compensated" }>;

/** A whole circle passes every point of the arcs that follow it on the same wall. */
const MOST_MOTIONS_AT_A_JOINT = 4;

/**
 * Controls differ in how they start compensation and whether they roll round a corner, but they must agree along the
 * wall.
 */
function pointsAlongWall(feature: Compensated, motions: readonly Motion[]): { at: Point3; motion: Motion }[] {
  const rollsRoundCorner = (motion: Motion): boolean =>
    motion.kind === "arc" && feature.mode === "full" && Math.abs(arcRadiusMm(motion) - feature.radiusMm) < 0.01;
  return motions
    .slice(1, -1)
    .filter((motion) => !rollsRoundCorner(motion) && motionLengthMm(motion) > 0.05)
    .flatMap((motion) => [0.1, 0.5, 0.9].map((fraction) => ({ at: positionAlong(motion, fraction), motion })));
}

function passes(comparison: Comparison, motion: Motion, point: Point3): boolean {
  // The control offsets rounded numbers, and the job's own offset has its share of the tolerance too.
  const isNear = (guess: number): boolean =>
    distance3(positionAlong(motion, fractionNearest(motion, point, guess)), point) <= 2 * comparison.allowedMm;
  return isFed(motion) && (motion.kind === "arc" ? [0.1, 0.3, 0.5, 0.7, 0.9] : [0]).some(isNear);
}

/** Where a lead arc is tangent to the wall, both pass a point near the joint. The feed tells whose it is. */
function belongsToNext(comparison: Comparison, motion: Motion, point: Point3, feed: Feed): boolean {
  const hasFeed = (each: Motion): boolean => isSameFeed(comparison, feedOf(each) ?? feed, feed, each.to.x);
  if (hasFeed(motion)) return false;
  for (let ahead = 0; ahead < MOST_MOTIONS_AT_A_JOINT; ahead++) {
    const next = comparison.playback.peek(ahead);
    if (next && isMotion(next) && passes(comparison, next, point) && hasFeed(next)) return true;
  }
  return false;
}

/** Compares where the control's compensation takes the tool's centre with where the job means it to go. */
export function compareCompensated(comparison: Comparison, feature: Compensated, moves: readonly Instruction[]): void {
  const { playback, asked, tally } = comparison;
  comparison.endPath();
  const motions = motionsOf(moves, asked.position);
  const end = motions.at(-1)?.to ?? asked.position;
  const points = pointsAlongWall(feature, motions);
  const cornersMm = 4 * feature.radiusMm * feature.path.length;
  let spareMm = motions.reduce((sum, motion) => sum + motionLengthMm(motion), cornersMm);
  let passed = 0;
  while (passed < points.length || !comparison.isNear(playback.position, end)) {
    const action = comparison.skipSettings();
    const missed = points[passed]?.at ?? end;
    if (!action || !isMotion(action) || !(spareMm > 0)) {
      comparison.part(
        "path-differs",
        action,
        `under cutter compensation the tool's centre does not pass ${tally.point(missed)}`,
        missed,
      );
    }
    playback.take();
    spareMm -= motionLengthMm(action);
    for (; points[passed] && passes(comparison, action, points[passed]!.at); passed++) {
      const feed = feedOf(points[passed]!.motion);
      if (feed && belongsToNext(comparison, action, points[passed]!.at, feed)) break;
      compareSetup(comparison, action);
      compareSpindle(comparison, action);
      if (feed) compareFeed(comparison, action, feed);
    }
  }
  asked.position = end;
}
