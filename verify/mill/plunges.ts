// Judges the cuts that go along the tool's axis: drills, taps and reamers, and end mills that plunge.
import type { DrillingCut } from "../../cutting/load.ts";
import { distance, type Point3 } from "../../geometry/basic/point.ts";
import type { Tool } from "../../program/tool.ts";
import { toolInWords } from "../cut-words.ts";
import { isVertical } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { feedOf, mmPerMinOf, rpmAt } from "../replay/speeds.ts";
import { Probe, Ration } from "./probe.ts";
import { feedsBelow, type MillScene, topZOf } from "./scene.ts";
import { shapeOf } from "./tool-shape.ts";

/** One tool going down at one place, in one feed or in pecks. */
export interface Plunge {
  /** The index of its first feed move. */
  index: number;
  /** Its deepest feed. */
  stroke: PlayedMove;
  at: Point3;
  tool: Tool;
  rpm: number;
  mmPerRev: number;
}

/** How many strokes the probes may look at. */
const EFFORT = 100_000;
/** A tool that does not cut to its centre can still plunge this far. */
const DISHED_MM = 0.1;

export function plungesOf({ removal: { strokes, toleranceMm } }: MillScene): Plunge[] {
  const plunges: Plunge[] = [];
  let open: Plunge | undefined;
  strokes.forEach((stroke, index) => {
    const { motion, state } = stroke;
    if (!isVertical(motion) || state.tool !== open?.stroke.state.tool) open = undefined;
    if (!isVertical(motion) || !(motion.to.z < motion.from.z) || !feedsBelow(stroke, -toleranceMm)) return;
    const rpm = rpmAt(state.spindle, 0);
    const mmPerRev = mmPerMinOf(feedOf(motion), rpm) / rpm;
    if (!state.tool || !(state.tool.diameterMm * rpm * mmPerRev > 0) || state.cycle === "back-bore") return;
    if (open && state.operation === open.stroke.state.operation) {
      if (motion.to.z < open.at.z) Object.assign(open, { stroke, at: motion.to, mmPerRev });
      return;
    }
    open = { index, stroke, at: motion.to, tool: state.tool, rpm, mmPerRev };
    plunges.push(open);
  });
  return plunges;
}

const isTapping = ({ stroke: { motion, state } }: Plunge): boolean => state.cycle === "tap" || motion.kind === "thread";

/** The heaviest cut that the plunge could be: from the top into solid stock. */
function cutIntoSolid({ tool, at, rpm, mmPerRev }: Plunge, topZ = 0): DrillingCut {
  const diameterMm = 2 * shapeOf(tool).radiusAt(topZ - at.z);
  return { kind: "drilling", rpm, mmPerRev, diameterMm, pilotMm: 0, reachMm: topZ - at.z };
}

function judgePlunge(scene: MillScene, plunge: Plunge, ration: Ration): void {
  const { index, stroke, at, tool } = plunge;
  const { state, motion } = stroke;
  const radiusMm = shapeOf(tool).radiusAt(-at.z);
  const probe = new Probe(scene, at, radiusMm, { workOffset: state.workOffset, before: index });
  ration.spend(probe);
  // The median height round the rim, so that a tool that only grazes a wall does not count as drilling.
  const rimsZ = probe.ring(radiusMm - scene.removal.skinMm, 8).sort((a, b) => a - b);
  const topZ = Math.min(rimsZ[3]!, topZOf(scene, state));
  if (topZ <= at.z + scene.removal.skinMm) return;
  const cut = cutIntoSolid(plunge, topZ);
  cut.pilotMm = probe.openingMm((topZ + Math.max(at.z, scene.undersideZ)) / 2, cut.diameterMm);
  scene.judge.report(tool, cut, { state, source: motion, at });
}

export function checkPlunges(scene: MillScene, plunges: readonly Plunge[]): void {
  let last: { plunge: Plunge; isSound: boolean } | undefined;
  const inDoubt = plunges.filter((plunge) => {
    const { tool, rpm, mmPerRev, at } = plunge;
    if (plunge.stroke.state.assumed) return false;
    // Tapping is judged only if the tool is known to be a tap; the default tool says nothing about one.
    if (isTapping(plunge) && tool.type !== "tap") return false;
    const before = last?.plunge;
    if (before?.tool !== tool || before.rpm !== rpm || before.mmPerRev !== mmPerRev || before.at.z !== at.z)
      last = { plunge, isSound: scene.judge.faults(tool, cutIntoSolid(plunge)).length === 0 };
    return !last?.isSound;
  });
  const ration = new Ration(EFFORT, inDoubt.length);
  for (const plunge of inDoubt) if (ration.allowsNext()) judgePlunge(scene, plunge, ration);
}

/** A tool whose teeth stop short of its centre rides on the core that it leaves, if it goes down steeper than 45°. */
export function checkCentreCutting(scene: MillScene): void {
  const { removal, tally } = scene;
  removal.strokes.forEach((stroke, index) => {
    const { motion, state } = stroke;
    const { tool, workOffset } = state;
    if (!tool || (tool.cutsToCentre ?? tool.type !== "facemill") || state.assumed) return;
    const at = motion.to;
    if (motion.kind !== "line" || motion.from.z - at.z <= distance(motion.from, at) || !feedsBelow(stroke, 0)) return;
    const coreMm = new Probe(scene, at, 0, { workOffset, before: index }).heightAt(at) - at.z;
    if (coreMm <= DISHED_MM) return;
    tally.add(
      tool.cutsToCentre === false ? "error" : "warning",
      "cannot-plunge",
      { state, source: motion, at },
      () =>
        `${toolInWords(tool, tally)} does not cut to its centre, but it plunges ${tally.length(coreMm)} into stock at ${tally.point(at)}; ramp in, drill a hole there first, or use a centre-cutting tool.`,
      coreMm,
    );
  });
}
