// The width and depth of the cut at one place on the path, measured on the stock that the earlier strokes have left.
import { add, leftOf, magnitude, scaled } from "../../geometry/basic/point.ts";
import { isFed } from "../../program/moves.ts";
import { isTraceable, motionLengthMm, positionAlong, velocityAlong } from "../replay/motion.ts";
import { Probe, type Ration } from "./probe.ts";
import { type MillScene, topZOf } from "./scene.ts";
import { shapeOf } from "./tool-shape.ts";

export interface MillEngagement {
  widthMm: number;
  /** The mean over the width. */
  depthMm: number;
}

/** A place on the path: a stroke by its index, and the distance along it. */
export interface PathPlace {
  index: number;
  alongMm: number;
}

const NO_CUT: MillEngagement = { widthMm: 0, depthMm: 0 };
const SECTORS = 18;
/**
 * The front half of the tool, divided into equal angles. This gives the finest steps at its sides, where a finishing
 * cut is.
 */
const FRONT = Array.from({ length: SECTORS }, (_, i) => {
  const angleRad = (share: number): number => Math.PI * ((i + share) / SECTORS - 0.5);
  return {
    ahead: Math.cos(angleRad(0.5)),
    aside: Math.sin(angleRad(0.5)),
    width: Math.sin(angleRad(1)) - Math.sin(angleRad(0)),
  };
});
/**
 * A load counts only if it lasts this many diameters before and after. The peak in a corner is shorter, and a dogbone
 * is longer.
 */
const LASTING_DIAMETERS = 0.075;

/**
 * Returns a zero engagement if the cut is nowhere deeper than `soundMm`. That test is quicker than measuring the depth.
 */
export function engagementAt(scene: MillScene, place: PathPlace, ration?: Ration, soundMm = 0): MillEngagement {
  const { motion, state } = scene.removal.strokes[place.index]!;
  const fraction = place.alongMm / motionLengthMm(motion);
  const at = positionAlong(motion, fraction);
  const velocity = velocityAlong(motion, fraction);
  const topZ = topZOf(scene, state);
  if (at.z >= topZ || !(magnitude(velocity) > 0)) return NO_CUT;
  const shape = shapeOf(state.tool);
  const radiusMm = shape.radiusAt(topZ - at.z);
  const forward = scaled(velocity, radiusMm / magnitude(velocity));
  const probe = new Probe(scene, at, radiusMm, { workOffset: state.workOffset, before: place.index });
  ration?.spend(probe);
  const points = FRONT.map(({ ahead, aside }) => add(at, add(scaled(forward, ahead), scaled(leftOf(forward), aside))));
  const soundZ = at.z + soundMm;
  if (soundMm > 0 && points.every((point) => probe.heightAt(point, soundZ) <= soundZ)) return NO_CUT;
  let [widthMm, areaMm2] = [0, 0];
  FRONT.forEach(({ aside, width }, i) => {
    const edgeZ = Math.max(scene.undersideZ, at.z + shape.heightAt(Math.abs(aside) * radiusMm));
    const depthMm = Math.min(topZ, probe.heightAt(points[i]!, edgeZ)) - edgeZ;
    if (depthMm <= scene.removal.toleranceMm) return;
    widthMm += width * radiusMm;
    areaMm2 += width * radiusMm * depthMm;
  });
  return widthMm > 0 ? { widthMm, depthMm: areaMm2 / widthMm } : NO_CUT;
}

/** The place that lies `byMm` further along the path, or back, if the tool feeds all the way. */
function placeBeyond({ removal: { strokes } }: MillScene, from: PathPlace, byMm: number): PathPlace | undefined {
  let { index } = from;
  let alongMm = from.alongMm + byMm;
  for (;;) {
    const motion = strokes[index]?.motion;
    if (!motion || !isFed(motion) || !isTraceable(motion)) return undefined;
    const lengthMm = motionLengthMm(motion);
    if (index < from.index) alongMm += lengthMm;
    if (alongMm >= 0 && alongMm <= lengthMm) return { index, alongMm };
    if (alongMm > 0) alongMm -= lengthMm;
    index += Math.sign(byMm);
  }
}

/** The least of the engagement at a place and a little before and after it. */
export function lastingEngagement(
  scene: MillScene,
  place: PathPlace,
  here: MillEngagement,
  ration: Ration,
): MillEngagement {
  const reachMm = LASTING_DIAMETERS * 2 * shapeOf(scene.removal.strokes[place.index]!.state.tool).radiusMm;
  let least = here;
  for (const byMm of [-reachMm, reachMm]) {
    const beyond = placeBeyond(scene, place, byMm);
    const there = beyond ? engagementAt(scene, beyond, ration) : NO_CUT;
    if (there.widthMm * there.depthMm < least.widthMm * least.depthMm) least = there;
  }
  return least;
}
