// A pointed tool reaches wider above its cut and deeper below it, so it can mark surfaces that other steps have
// finished.
import { add, leftOf, type Point, type Point3, scaled, unit } from "../../geometry/basic/point.ts";
import { toolInWords } from "../cut-words.ts";
import { isVertical, lowestPoint, motionLengthMm, positionAlong, velocityAlong } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { isFacing } from "./outlines.ts";
import { Probe, spread } from "./probe.ts";
import { feedsBelow, type MillScene, type PlayedOperation } from "./scene.ts";
import { shapeOf } from "./tool-shape.ts";

const MOST_FEEDS = 200;
const RING_POINTS = 24;
/** How far past a chamfer's edge the open side is looked for. */
const PAST_EDGE_MM = 0.3;

interface TipContact {
  stroke: PlayedMove;
  at: Point3;
  depthMm: number;
  isOnSolidSide: boolean;
}

/** Where the tip of a chamfer tool is in stock that no other step removes, earlier or later. */
function tipContact(scene: MillScene, { cut, step }: PlayedOperation, stroke: PlayedMove): TipContact | undefined {
  const { tally, removal } = scene;
  const { motion, state } = stroke;
  const at = positionAlong(motion, 0.5);
  const acrossMm = shapeOf(state.tool).radiusAt(cut.topZ - at.z) - (cut.intrusionMm ?? 0) + PAST_EDGE_MM;
  const counts = (other: PlayedMove): boolean => tally.stepOf(other.state.operation) !== step;
  const probe = new Probe(scene, at, acrossMm, { workOffset: state.workOffset, counts });
  const floorZ = probe.heightAt(at);
  if (floorZ <= at.z + removal.toleranceMm) return undefined;
  const isOnSolidSide = floorZ >= cut.topZ - removal.toleranceMm;
  const left = leftOf(unit(velocityAlong(motion, 0.5)));
  const isOpen = (point: Point): boolean => probe.heightAt(point) < cut.topZ - removal.skinMm;
  // If there is stock on both sides, the wall is assumed to be on the blank already.
  if (isOnSolidSide && ![acrossMm, -acrossMm].some((mm) => isOpen(add(at, scaled(left, mm))))) return undefined;
  return { stroke, at, depthMm: floorZ - at.z, isOnSolidSide };
}

function checkChamferTip(scene: MillScene, operation: PlayedOperation): void {
  const { tally } = scene;
  const isLevelCut = (stroke: PlayedMove): boolean =>
    feedsBelow(stroke, operation.cut.floorZ + scene.removal.skinMm) && !isVertical(stroke.motion);
  const feeds = spread(operation.strokes.filter(isLevelCut), MOST_FEEDS);
  const contacts = feeds.flatMap((stroke) => tipContact(scene, operation, stroke) ?? []);
  const lengthOf = (strokes: readonly PlayedMove[]): number =>
    strokes.reduce((sum, { motion }) => sum + motionLengthMm(motion), 0);
  // The point may cross a tab, or the fillet in a corner.
  if (lengthOf(contacts.map(({ stroke }) => stroke)) <= lengthOf(feeds) / 2) return;
  for (const { stroke, at, depthMm, isOnSolidSide } of contacts) {
    const groove = (): string => `cuts a groove ${tally.length(depthMm)} deep`;
    const message = (): string =>
      isOnSolidSide
        ? `the chamfer runs on the solid side of its edge, and ${groove()} at ${tally.point(at)}; choose the other side.`
        : `the point of the chamfer tool ${groove()} in the floor at ${tally.point(at)}; reduce its tipOffset, or the chamfer's size.`;
    const spot = { state: stroke.state, source: stroke.motion, at };
    tally.add("warning", isOnSolidSide ? "chamfer-in-solid" : "tool-in-floor", spot, message, depthMm);
  }
}

/** Work on a lower floor may lie beside a wall, which the tool meets above its own cut. */
function checkBodyAboveCut(scene: MillScene, { cut, strokes, first, state }: PlayedOperation): void {
  const { tally, removal } = scene;
  const { tool, workOffset } = state;
  if (!tool) return;
  const shape = shapeOf(tool);
  const deepest = strokes.filter((stroke) => feedsBelow(stroke, cut.floorZ + removal.skinMm));
  for (const { motion } of spread(deepest, MOST_FEEDS)) {
    const at = lowestPoint(motion);
    const widestMm = shape.radiusAt(-at.z) - 2 * removal.skinMm;
    const probe = new Probe(scene, at, widestMm, { workOffset, before: first });
    const isAboveTop = (z: number): boolean => z > cut.topZ + 2 * removal.skinMm;
    // Stock over the cut itself is reported as not cleared.
    if (isAboveTop(probe.heightAt(at))) continue;
    const hitsAt = (radiusMm: number): boolean =>
      probe.ring(radiusMm, RING_POINTS).some((z) => isAboveTop(z) && z > at.z + shape.heightAt(radiusMm));
    const radiiMm = [1, 0.75, 0.5].map((share) => share * widestMm);
    if (!radiiMm.slice(0, shape.tipLengthMm > 0 ? 3 : 1).some(hitsAt)) continue;
    tally.add(
      "warning",
      "tool-in-wall",
      { state, source: motion, at },
      () =>
        `${toolInWords(tool, tally)} at ${tally.point(at)} cuts into the wall that stands beside it, above its own cut; use a narrower tool, or move the cut away from the wall.`,
    );
  }
}

export function checkCones(scene: MillScene): void {
  let isWalled = false;
  for (const operation of scene.operations) {
    const { cut, state } = operation;
    if (cut.intrusionMm) checkChamferTip(scene, operation);
    // An end mill may take the fillets that a larger one left above it.
    const isMilling = state.tool?.type === "endmill" || state.tool?.type === "ballmill";
    if (isWalled && !isMilling && cut.topZ < -3 * scene.removal.skinMm) checkBodyAboveCut(scene, operation);
    isWalled ||= !isFacing(cut);
  }
}
