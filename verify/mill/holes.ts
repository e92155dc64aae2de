// Checks each hole against what its next tool needs, and finds holes that other work breaks into.
import { distance } from "../../geometry/basic/point.ts";
import type { Tool } from "../../program/tool.ts";
import { toolInWords } from "../cut-words.ts";
import { isVertical } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { edgeZOver } from "./edge-height.ts";
import { type FinishedHole, finishedHoles } from "./hole-needs.ts";
import type { Plunge } from "./plunges.ts";
import { Probe } from "./probe.ts";
import { type MillScene, topZOf } from "./scene.ts";

/** How far outside a hole its wall is looked for. */
const WALL_MM = 0.1;
const RING_POINTS = 16;
/** A slot or an engraving may cross the mouth of a hole, over this share of its length. */
const OPEN_SHARE = 0.3;

/**
 * Leaves out taps and thread mills. The simulation treats them as cylinders, but they leave the thread's crests
 * standing.
 */
const isNotThreading = ({ state }: PlayedMove): boolean =>
  state.tool?.type !== "tap" && state.tool?.type !== "thread-mill";

const nameOf = ({ type }: Tool): string => (type === "reamer" ? "reamed hole" : "thread");

function checkPilot(scene: MillScene, { index, stroke, tool, at, diameterMm, pilot, tipMm }: FinishedHole): void {
  const { tally, removal } = scene;
  const { state, motion } = stroke;
  const moment = { workOffset: state.workOffset, before: index, counts: isNotThreading };
  const probe = new Probe(scene, at, diameterMm, moment);
  const wallZ = (radiusMm: number): number => Math.min(topZOf(scene, state), Math.max(...probe.ring(radiusMm, 4)));
  // The wall of a hole that is too large stands further out.
  const nearZ = wallZ(diameterMm / 2 + WALL_MM);
  const topZ = nearZ > at.z ? nearZ : wallZ(diameterMm);
  if (topZ <= at.z) return;
  const warn = (code: string, words: (subject: string, place: string) => string, gravity = 0): void => {
    const message = (): string => words(toolInWords(tool, tally), tally.point({ x: at.x, y: at.y }));
    tally.add("warning", code, { state, source: motion, at }, message, gravity);
  };
  const floorZ = probe.heightAt(at);
  if (floorZ >= topZ - removal.toleranceMm) {
    warn(
      "hole-assumed",
      (subject, place) =>
        `${subject} needs a hole at ${place}, and this program makes none; be sure that it is there already.`,
    );
    return;
  }
  const seatZ = Math.max(...probe.ring(tipMm / 2, 4));
  const levelZ = (topZ + Math.max(at.z, floorZ, scene.undersideZ)) / 2;
  const openMm = probe.openingMm(levelZ, 2 * diameterMm);
  const usual = (): string => tally.length(Number(pilot.usualMm.toFixed(1)));
  if (openMm < pilot.leastMm) {
    warn(
      "hole-too-small",
      (subject, place) =>
        `the hole at ${place} is ${tally.length(openMm)} across, and ${subject} needs about ${usual()}, so it may break; make the hole that size first.`,
      pilot.leastMm - openMm,
    );
  } else if (openMm > pilot.mostMm + removal.toleranceMm) {
    warn(
      "hole-too-large",
      (subject, place) =>
        `the hole at ${place} is ${tally.length(openMm)} across, so ${subject} has little or nothing to cut; make the hole about ${usual()}.`,
      openMm - pilot.mostMm,
    );
  } else if (seatZ > at.z + removal.skinMm) {
    warn(
      "hole-too-shallow",
      (subject, place) =>
        `${subject} goes to ${tally.point({ z: at.z })}, but meets the bottom of the hole at ${place} ${tally.length(seatZ - at.z)} before that; make the hole deeper.`,
      seatZ - at.z,
    );
  }
}

/** The length of a hole's wall, and the length over which it is open on one side only. */
function lopsided(wallsZ: readonly number[], topZ: number, bottomZ: number): { openMm: number; lengthMm: number } {
  const within = (z: number): number => Math.max(bottomZ, Math.min(topZ, z));
  const highZ = within(Math.max(...wallsZ));
  return { openMm: highZ - within(Math.min(...wallsZ)), lengthMm: highZ - bottomZ };
}

/** When the program has run, the wall must stand all round. */
function checkWall(scene: MillScene, { stroke, tool, at, diameterMm }: FinishedHole): void {
  const { tally } = scene;
  const { state, motion } = stroke;
  const radiusMm = diameterMm / 2 + WALL_MM;
  const wallsZ = new Probe(scene, at, radiusMm, state).ring(radiusMm, RING_POINTS);
  const { openMm, lengthMm } = lopsided(wallsZ, topZOf(scene, state), Math.max(at.z, scene.undersideZ));
  if (openMm <= Math.max(OPEN_SHARE * lengthMm, diameterMm / 4)) return;
  tally.add(
    "warning",
    "hole-broken-into",
    { state, source: motion, at },
    () =>
      `the ${nameOf(tool)} at ${tally.point({ x: at.x, y: at.y })} is open on one side for ${tally.length(openMm)} of its ${tally.length(lengthMm)}, where another cut or the stock's edge breaks into it; move them apart.`,
    openMm,
  );
}

/**
 * A later drill or mill may remove a whole thread or reamed wall. That is no fault for a larger reamer or a boring
 * head.
 */
function checkStillThere(scene: MillScene, { index, stroke, tool, at, pilot }: FinishedHole): void {
  const { tally, removal } = scene;
  const { workOffset } = stroke.state;
  const radiusMm = pilot.mostMm / 2 + removal.skinMm;
  const counts = (other: PlayedMove): boolean =>
    isNotThreading(other) && other.state.tool?.type !== "reamer" && other.state.tool?.type !== "boring-head";
  const bottomZ = Math.max(at.z, scene.undersideZ);
  const stands = (probe: Probe): boolean => probe.ring(radiusMm, 4).some((z) => z > bottomZ + removal.skinMm);
  const after = new Probe(scene, at, radiusMm, { workOffset, counts });
  if (stands(after) || !stands(new Probe(scene, at, radiusMm, { workOffset, counts, before: index }))) return;
  const { motion, state } = after.strokes.findLast((other) => edgeZOver(other, at) <= bottomZ) ?? stroke;
  const step = tally.stepOf(stroke.state.operation);
  const maker = step === undefined ? `line ${stroke.motion.line}` : `step ${step}`;
  tally.add(
    "warning",
    "feature-destroyed",
    { state, source: motion, at },
    () =>
      `the whole ${nameOf(tool)} that ${maker} makes at ${tally.point({ x: at.x, y: at.y })} is cut away afterwards; check the sizes, the depths and the order of the work.`,
  );
}

/**
 * A drill with stock on one side only is pushed aside. A later cut into the hole is not reported, since it may be a
 * relief.
 */
function checkDrillSupport(scene: MillScene, { index, stroke, tool, at }: Plunge): void {
  const { tally, removal } = scene;
  const { state, motion } = stroke;
  const radiusMm = 0.35 * tool.diameterMm;
  const counts = ({ motion: other }: PlayedMove): boolean =>
    !isVertical(other) || distance(other.to, at) > removal.toleranceMm;
  const probe = new Probe(scene, at, radiusMm, { workOffset: state.workOffset, before: index, counts });
  const { openMm } = lopsided(probe.ring(radiusMm, 8), topZOf(scene, state), Math.max(at.z, scene.undersideZ));
  if (openMm <= tool.diameterMm) return;
  tally.add(
    "warning",
    "drill-cuts-one-side",
    { state, source: motion, at },
    () =>
      `${toolInWords(tool, tally)} at ${tally.point({ x: at.x, y: at.y })} has stock on one side only for ${tally.length(openMm)}, so it wanders and may break; drill before the cut beside it, or move the hole.`,
    openMm,
  );
}

export function checkHoles(scene: MillScene, plunges: readonly Plunge[]): void {
  for (const plunge of plunges) if (plunge.tool.type === "drill") checkDrillSupport(scene, plunge);
  for (const hole of finishedHoles(scene, plunges)) {
    checkPilot(scene, hole);
    // A bore may be interrupted by design.
    if (hole.tool.type === "boring-head") continue;
    checkWall(scene, hole);
    checkStillThere(scene, hole);
  }
}
