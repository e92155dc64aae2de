import { ASSUMED_TOP_MM_PER_MIN } from "../../cutting/advice.ts";

const TIMES_THE_CUT = 3;

/** The feed of moves through cleared space. It is never below the cutting feed. */
export function linkFeedMmPerMin(cutMmPerMin: number, topMmPerMin = ASSUMED_TOP_MM_PER_MIN): number {
  return Math.max(cutMmPerMin, Math.min(TIMES_THE_CUT * cutMmPerMin, topMmPerMin));
}
