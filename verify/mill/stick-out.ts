import { boundsOverlap, grownBounds } from "../../geometry/basic/bounds.ts";
import type { Fixture } from "../../geometry/part.ts";
import { ROUNDED_COUNT_SLACK } from "../../geometry/tolerance.ts";
import { isTraceable, lowestPoint } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { sweptBounds } from "./removal.ts";

/** The gap between the holder and what it passes over, to allow for chips and for errors in setting the tool. */
const HOLDER_GAP_MM = 2;
/** An ER32 collet nut, for a tool that states no holder. */
const USUAL_HOLDER_MM = 50;

const roundedUp = (lengthMm: number): number => Math.ceil(lengthMm * 10 - ROUNDED_COUNT_SLACK) / 10;

/** By tool number, how far each must stand out for its holder to pass over the top of the stock, and over clamps. */
export function leastStickOutsMm(strokes: readonly PlayedMove[], fixtures: readonly Fixture[]): Map<number, number> {
  const stickOuts = new Map<number, number>();
  for (const stroke of strokes) {
    const { motion, state } = stroke;
    if (!state.tool || !isTraceable(motion)) continue;
    const { number, diameterMm, holderDiameterMm = USUAL_HOLDER_MM } = state.tool;
    let topZ = 0;
    for (const fixture of fixtures) {
      const passed = grownBounds(sweptBounds(stroke), Math.max(0, holderDiameterMm - diameterMm) / 2);
      if (boundsOverlap(passed, fixture.bounds)) topZ = Math.max(topZ, fixture.topZ);
    }
    const belowMm = topZ - lowestPoint(motion).z;
    if (belowMm > 0) stickOuts.set(number, Math.max(stickOuts.get(number) ?? 0, roundedUp(belowMm + HOLDER_GAP_MM)));
  }
  return stickOuts;
}
