import type { Region } from "../../geometry/basic/contour.ts";
import { between } from "../../geometry/basic/point.ts";
import type { BarStock } from "../../geometry/part.ts";
import { bladeMiddle, isBlade } from "../../geometry/toolpaths/lathe/insert.ts";
import { isFed } from "../../program/moves.ts";
import { isTraceable } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { handlesBar } from "./bar-handling.ts";
import { removeSweeps, takesRing } from "./check-turning.ts";
import { barOf, cutterFor, type LatheCutter, runsOf } from "./cutter.ts";
import { Section } from "./section.ts";
import { Sweep } from "./sweep.ts";
import { crossingZ, type ThreadMotion } from "./thread-grooves.ts";

/** The tool at each place where its helix crosses the section. */
function teeth(pass: ThreadMotion, cutter: LatheCutter, { chuckZ, faceZ, pitchMm }: Section): Sweep[] {
  const [from, to] = [cutter.place(pass.from), cutter.place(pass.to)];
  const { leadMm } = pass;
  if (cutter.kind !== "insert" || !(leadMm > 4 * pitchMm) || from.x === to.x) return [];
  const [lowZ, highZ] = [Math.max(Math.min(from.x, to.x), chuckZ), Math.min(Math.max(from.x, to.x), faceZ + leadMm)];
  const sweeps: Sweep[] = [];
  for (let z = crossingZ(pass) + leadMm * Math.ceil((lowZ - crossingZ(pass)) / leadMm); z <= highZ; z += leadMm) {
    const at = between(from, to, (z - from.x) / (to.x - from.x));
    sweeps.push(new Sweep(cutter.outline, at, at));
  }
  return sweeps;
}

const BESIDE_MM = 0.004;
/** A blade that stops in more places than this is following a curve, and is not cutting grooves. */
const MOST_WALLS = 2000;

/** Either side of a blade wherever it stops, so that the lips of a groove stay sharp between the slices of a long bar. */
function besideBlades(strokes: readonly PlayedMove[]): number[] {
  const walls = new Set<number>();
  for (const { motion, state } of strokes) {
    const insert = state.tool?.insert;
    if (motion.kind !== "line" || !insert || !isBlade(insert) || Number.isNaN(motion.to.z)) continue;
    const middleZ = motion.to.z + bladeMiddle(insert).x;
    for (const side of [-1, 1]) walls.add(middleZ + (side * (insert.widthMm ?? 0)) / 2);
  }
  return walls.size > MOST_WALLS ? [] : [...walls].flatMap((z) => [z - BESIDE_MM, z + BESIDE_MM]);
}

export interface TurnedSection {
  /** What the chuck still holds, with x along Z and y the radius. */
  held: Region[];
  /** The longest piece that has been cut off, as it was then. */
  parted: Region[];
}

/** The half section after the first `count` strokes, with the teeth of its threads. It is the bar of the last stroke's work system. */
export function sectionAfter(bar: BarStock, strokes: readonly PlayedMove[], count = strokes.length): TurnedSection {
  const section = new Section(bar, besideBlades(strokes));
  const lastCut = strokes
    .slice(0, count)
    .findLast(({ motion, state }) => isFed(motion) && !state.isChuckOpen && !handlesBar(state.tool));
  let played = 0;
  for (const run of runsOf(strokes)) {
    const own = run.slice(0, Math.max(0, count - played));
    played += run.length;
    if (!own[0] || !lastCut || barOf(own[0].state) !== barOf(lastCut.state)) continue;
    if (handlesBar(own[0].state.tool)) continue;
    const cutter = cutterFor(run, section);
    for (const stroke of own.filter(({ motion, state }) => isTraceable(motion) && !state.isChuckOpen)) {
      if (stroke.motion.kind === "thread") removeSweeps(section, cutter, teeth(stroke.motion, cutter, section));
      else if (takesRing(stroke, cutter)) removeSweeps(section, cutter, cutter.sweeps(stroke));
    }
  }
  return { held: section.regions(), parted: section.partedRegions() };
}
