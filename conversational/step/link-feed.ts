const TIMES_THE_CUT = 3;
/** Some controls accept no higher feed. It is assumed if the machine states no top feed. */
const ASSUMED_TOP_MM_PER_MIN = 5000;

/** The feed of moves through cleared space. It is never below the cutting feed. */
export function linkFeedMmPerMin(cutMmPerMin: number, topMmPerMin = ASSUMED_TOP_MM_PER_MIN): number {
  return Math.max(cutMmPerMin, Math.min(TIMES_THE_CUT * cutMmPerMin, topMmPerMin));
}
