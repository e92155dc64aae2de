// The hole that each tap, reamer, boring head and thread mill needs, worked out from the tool and its path.
import { distance, type Point3, TAU } from "../../geometry/basic/point.ts";
import { mmPerUnit } from "../../input/units.ts";
import { isFed } from "../../program/moves.ts";
import type { Tool } from "../../program/tool.ts";
import { arcRadiusMm, isTraceable } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import type { Plunge } from "./plunges.ts";
import type { MillScene } from "./scene.ts";

/** A thread, or a reamed or bored hole. */
export interface FinishedHole {
  /** The index of the first stroke that finishes it. */
  index: number;
  stroke: PlayedMove;
  tool: Tool;
  /** On its axis, as deep as the tool goes. */
  at: Point3;
  diameterMm: number;
  /** The diameters that the pilot hole may have. */
  pilot: { leastMm: number; usualMm: number; mostMm: number };
  /** The diameter that must be open at the bottom, for the tool's tip. */
  tipMm: number;
}

/** How much smaller the pilot hole is than the thread, in pitches. A full thread needs 1.08, and a forming tap 0.45. */
const UNDER_THREAD = { most: 1.35, usual: 1, least: 0.25, mostMilled: 2, mostTapered: 2.6 };
/** The outside diameters of NPT and Rc pipe threads, by threads an inch. A taper tap starts in a smaller hole. */
const PIPE_THREADS_MM: readonly [perInch: number, diametersMm: readonly number[]][] = [
  [28, [7.7, 9.7]],
  [27, [7.9, 10.2]],
  [19, [13.2, 16.7]],
  [18, [13.6, 17.1]],
  [14, [21.1, 26.5]],
  [11.5, [33.3, 42.1, 48.1, 60.2]],
  [11, [33.2, 41.9, 47.8, 59.6]],
];
/** On the diameter: what a boring head usually takes, and the most that a roughing one does. */
const BORED_MM = { usual: 1, most: 8 };
const TIP_SHARE = { tap: 0.5, other: 0.8 };

function isPipeThread(diameterMm: number, pitchMm: number): boolean {
  return PIPE_THREADS_MM.some(
    ([perInch, diametersMm]) =>
      Math.abs(mmPerUnit("inch") / pitchMm - perInch) < 0.1 &&
      diametersMm.some((mm) => Math.abs(mm - diameterMm) < 0.3),
  );
}

function threadPilot(diameterMm: number, pitchMm: number, mostPitches: number): FinishedHole["pilot"] {
  const isPipe = isPipeThread(diameterMm, pitchMm);
  return {
    leastMm: diameterMm - pitchMm * (isPipe ? UNDER_THREAD.mostTapered : mostPitches),
    usualMm: diameterMm - pitchMm * UNDER_THREAD.usual,
    mostMm: diameterMm - pitchMm * UNDER_THREAD.least,
  };
}

function pilotFor({ type, diameterMm, pitchMm }: Tool, mmPerRev: number): FinishedHole["pilot"] | undefined {
  if (type === "tap") return threadPilot(diameterMm, pitchMm ?? mmPerRev, UNDER_THREAD.most);
  // One head may be set larger for each of several passes, so no hole is too large for it.
  if (type === "boring-head")
    return { leastMm: diameterMm - BORED_MM.most, usualMm: diameterMm - BORED_MM.usual, mostMm: Infinity };
  if (type !== "reamer") return undefined;
  return {
    leastMm: diameterMm - Math.max(0.55, 0.055 * diameterMm),
    usualMm: diameterMm - (diameterMm <= 12 ? 0.2 : 0.3),
    mostMm: diameterMm,
  };
}

function finishedByPlunge({ index, stroke, at, tool, mmPerRev }: Plunge): FinishedHole | undefined {
  const { type, diameterMm } = tool;
  const pilot = pilotFor(tool, mmPerRev);
  const tipMm = diameterMm * (type === "tap" ? TIP_SHARE.tap : TIP_SHARE.other);
  return pilot && { index, stroke, tool, at, diameterMm, pilot, tipMm };
}

/** Of the feeds between two rapids, the widest helix is the thread, and the others are its leads. */
function milledThread(strokes: readonly PlayedMove[], from: number, to: number): FinishedHole | undefined {
  const feeds = strokes.slice(from, to);
  const bottomZ = feeds.reduce((lowest, { motion }) => Math.min(lowest, motion.to.z), 0);
  let widest: FinishedHole | undefined;
  for (const stroke of feeds) {
    const { motion, state } = stroke;
    if (motion.kind !== "arc" || motion.plane !== "xy" || motion.from.z === motion.to.z || !state.tool) continue;
    const { tool } = state;
    const diameterMm = 2 * arcRadiusMm(motion) + tool.diameterMm;
    if (widest && diameterMm <= widest.diameterMm + tool.diameterMm / 100) continue;
    const pitchMm = Math.abs(((motion.to.z - motion.from.z) * TAU) / motion.sweepRad);
    const pilot = threadPilot(diameterMm, pitchMm, UNDER_THREAD.mostMilled);
    const at = { ...motion.centre, z: bottomZ };
    widest = { index: from, stroke, tool, at, diameterMm, pilot, tipMm: TIP_SHARE.other * tool.diameterMm };
  }
  // Round a boss the tool comes from outside its helix.
  const isInternal =
    widest && distance(feeds[0]!.motion.from, widest.at) < (widest.diameterMm - widest.tool.diameterMm) / 2;
  return isInternal ? widest : undefined;
}

function milledThreads(strokes: readonly PlayedMove[], toleranceMm: number): FinishedHole[] {
  const holes: FinishedHole[] = [];
  const mills = (stroke: PlayedMove | undefined): boolean =>
    stroke?.state.tool?.type === "thread-mill" && isFed(stroke.motion) && isTraceable(stroke.motion);
  for (let from = 0; from < strokes.length; from++) {
    let to = from;
    while (mills(strokes[to])) to++;
    const hole = to > from && !strokes[from]!.state.assumed ? milledThread(strokes, from, to) : undefined;
    from = to;
    if (!hole) continue;
    // Of several passes in one hole, the last gives its size.
    const last = holes.at(-1);
    if (last && distance(last.at, hole.at) < 10 * toleranceMm) holes[holes.length - 1] = { ...hole, index: last.index };
    else holes.push(hole);
  }
  return holes;
}

export function finishedHoles({ removal }: MillScene, plunges: readonly Plunge[]): FinishedHole[] {
  const holes = plunges.flatMap((plunge) => finishedByPlunge(plunge) ?? []);
  return holes.concat(milledThreads(removal.strokes, removal.toleranceMm)).sort((a, b) => a.index - b.index);
}
