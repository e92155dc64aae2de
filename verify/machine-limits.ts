import { SAME_ANGLE_DEG } from "../geometry/pose.ts";
import { shown } from "../input/units.ts";
import { isFed } from "../program/moves.ts";
import type { Dynamics } from "./replay/dynamics.ts";
import { isTraceable, waypoints } from "./replay/motion.ts";
import type { PlayedMove, PlayedRotation } from "./replay/playback.ts";
import { feedOf, mmPerMinOf, rpmAt } from "./replay/speeds.ts";
import type { Spot, Tally } from "./tally.ts";

/** A speed printed at the limit may round to just above it. */
const ROUNDING = 1.002;

function checkSpeeds({ motion, state }: PlayedMove, dynamics: Dynamics, tally: Tally): void {
  const { maxRpm = Infinity, maxFeedMmPerMin = Infinity } = dynamics;
  const spot = { state, source: motion, at: motion.to };
  const { spindle } = state;
  // Under constant surface speed the rpm is not checked, since the drive stops at its top speed by itself.
  if (spindle?.kind === "spindle" && spindle.rpm > maxRpm * ROUNDING) {
    tally.add(
      "error",
      "beyond-spindle-speed",
      spot,
      () =>
        `the spindle is at ${shown(spindle.rpm, 0)} rpm, but the machine's top speed is ${maxRpm}; lower the speed.`,
      spindle.rpm,
    );
  }
  if (!isFed(motion)) return;
  const feed = feedOf(motion);
  if (!(mmPerMinOf(feed, 1) > 0)) {
    tally.add("error", "no-feed", spot, () => `the move to ${tally.point(motion.to)} has no feed; give one before it.`);
  }
  const rpm = Math.min(maxRpm, rpmAt(spindle, Math.min(Math.abs(motion.from.x), Math.abs(motion.to.x))));
  const mmPerMin = mmPerMinOf(feed, rpm);
  if (Number.isFinite(mmPerMin) && mmPerMin > maxFeedMmPerMin * ROUNDING) {
    tally.add(
      "error",
      "beyond-feed",
      spot,
      () =>
        `the feed is ${tally.feed({ mmPerMin })}, but the machine's top feed is ${tally.feed({ mmPerMin: maxFeedMmPerMin })}; lower it.`,
      mmPerMin,
    );
  }
}

function checkTravel(strokes: readonly PlayedMove[], axis: "x" | "y" | "z", travelMm: number, tally: Tally): void {
  const ranges = new Map<number, { low: number; high: number; firstBeyond?: PlayedMove }>();
  for (const stroke of strokes) {
    const { motion, state } = stroke;
    const range = ranges.get(state.workOffset) ?? { low: Infinity, high: -Infinity };
    ranges.set(state.workOffset, range);
    for (const point of isTraceable(motion) ? waypoints(motion, 0.01) : [motion.to]) {
      if (point[axis] < range.low) range.low = point[axis];
      if (point[axis] > range.high) range.high = point[axis];
    }
    if (range.high - range.low > travelMm + 0.005) range.firstBeyond ??= stroke;
  }
  for (const { low, high, firstBeyond } of ranges.values()) {
    if (!firstBeyond) continue;
    const { motion, state } = firstBeyond;
    tally.add(
      "error",
      "beyond-travel",
      { state, source: motion, at: motion.to },
      () =>
        `the program spans ${tally.length(high - low)} in ${axis.toUpperCase()}, and the machine travels ${tally.length(travelMm)}; turn the work, or cut it in more than one setup.`,
    );
  }
}

/** The axis's angle at the start is unknown, so only the angles that the program turns to or cuts at are counted. */
export function checkRotaryTravel(
  { strokes, rotations }: { strokes: readonly PlayedMove[]; rotations: readonly PlayedRotation[] },
  { travelDeg = Infinity }: Dynamics,
  tally: Tally,
): void {
  const firstCutDeg = strokes.find(({ motion }) => isFed(motion))?.state.rotaryDeg.a;
  let [lowDeg, highDeg] = [firstCutDeg ?? Infinity, firstCutDeg ?? -Infinity];
  let firstBeyond: Spot | undefined;
  for (const { state, rotations: turns } of rotations) {
    const turn = turns.find(({ axis }) => axis === "a");
    if (!turn) continue;
    [lowDeg, highDeg] = [Math.min(lowDeg, turn.toDeg), Math.max(highDeg, turn.toDeg)];
    if (highDeg - lowDeg > travelDeg + SAME_ANGLE_DEG) firstBeyond ??= { state, source: turn };
  }
  if (!firstBeyond) return;
  const message = `the program spans ${shown(highDeg - lowDeg)} degrees in A, and the axis travels ${shown(travelDeg)}; give angles nearer to each other, such as -90 for 270.`;
  tally.add("error", "beyond-travel", firstBeyond, () => message);
}

/** Reports missing feeds, and speeds, feeds and travels beyond the machine's limits. */
export function checkMachineLimits(strokes: readonly PlayedMove[], dynamics: Dynamics, tally: Tally): void {
  for (const stroke of strokes) if (!stroke.state.assumed) checkSpeeds(stroke, dynamics, tally);
  for (const axis of ["x", "y", "z"] as const) {
    const travelMm = dynamics.travelMm?.[axis];
    if (travelMm !== undefined) checkTravel(strokes, axis, travelMm, tally);
  }
}
