import { isVertical } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";

/** A vertical move from an unknown height is assumed to start above the stock. */
export function fromAbove(stroke: PlayedMove): PlayedMove {
  const { motion, state } = stroke;
  if (!Number.isNaN(motion.from.z) || !isVertical(motion) || Number.isNaN(motion.to.z)) return stroke;
  return { motion: { ...motion, from: { ...motion.to, z: Math.max(0, motion.to.z) } }, state };
}
