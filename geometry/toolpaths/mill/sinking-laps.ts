import type { Contour } from "../../basic/contour.ts";
import { Track } from "../../basic/track.ts";
import { rampDown, rampLengthMm, rampStartZ } from "./entry.ts";
import type { Level } from "./levels.ts";
import type { PathBuilder } from "./path-builder.ts";
import type { Milling } from "./toolpath.ts";

/** Cuts along the loop at a constant height, between two distances from its start. */
export type LevelCut = (fromMm: number, toMm: number, level: Level) => void;

/** How far past its start `sinkRound` ends on a loop of this length, when it comes from above. */
export function overrunMm(loopMm: number, levels: readonly Level[], milling: Milling): number {
  return rampsOf(loopMm, levels, rampStartZ(levels[0]!.fromZ, milling), milling).at(-1)!.rampMm;
}

/** The length of the ramp to each level that gets a lap. It is zero where a spiral of whole laps leads there. */
function rampsOf(
  loopMm: number,
  levels: readonly Level[],
  startZ: number,
  milling: Milling,
): { level: Level; rampMm: number }[] {
  const ramps: { level: Level; rampMm: number }[] = [];
  for (const [i, level] of levels.entries()) {
    const above = ramps.at(-1);
    const leastMm = rampLengthMm((above?.level.z ?? startZ) - level.z, milling);
    // No ramp is shorter than the one above it, or it would cut deeper than one level.
    if (leastMm < loopMm) ramps.push({ level, rampMm: Math.max(leastMm, above?.rampMm ?? 0) });
    else if (levels[i + 1]?.role !== level.role) ramps.push({ level, rampMm: 0 });
  }
  return ramps;
}

/**
 * Cuts a loop at every level without leaving it. The tool must be at the loop's start. Each level begins with a ramp,
 * and the next level removes the wedge under that ramp, so only the last ramp is passed twice. A short loop is one
 * spiral to the bottom.
 */
export function sinkRound(path: PathBuilder, loop: Contour, levels: readonly Level[], cut: LevelCut): void {
  const track = new Track(loop);
  const ramps = rampsOf(track.lengthMm, levels, path.at.z, path.milling);
  for (const { level, rampMm } of ramps) {
    if (rampMm > 0) path.follow(track.slice(0, rampMm), { role: "ramp" }, level.z);
    else rampDown(path, loop, level.z);
    cut(rampMm, track.lengthMm, level);
  }
  const { level, rampMm } = ramps.at(-1)!;
  cut(0, rampMm, level);
}
