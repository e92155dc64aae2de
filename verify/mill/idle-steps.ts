import { boundsOverlap } from "../../geometry/basic/bounds.ts";
import { groupedBy } from "../../input/grouping.ts";
import { lowestPoint } from "../replay/motion.ts";
import { Probe, spread } from "./probe.ts";
import { sweptBounds } from "./removal.ts";
import { feedsBelow, type MillScene, type PlayedOperation } from "./scene.ts";

/** A step with more feeds than this is only sampled, and so is never said to cut nothing. */
const MOST_FEEDS = 1500;

/** The indices of its feeds that go into the block. */
function feedsInBlock({ removal }: MillScene, { strokes, first }: PlayedOperation): number[] {
  const indices: number[] = [];
  strokes.forEach((stroke, i) => {
    if (feedsBelow(stroke, -removal.toleranceMm) && boundsOverlap(sweptBounds(stroke), removal.block))
      indices.push(first + i);
  });
  return indices;
}

/** A quick test that settles most operations: whether there was stock at the tool's tip at any of a few places. */
function plainlyCuts(scene: MillScene, { strokes, first, state }: PlayedOperation): boolean {
  return spread(strokes, 8).some((stroke) => {
    if (!feedsBelow(stroke, 0)) return false;
    const at = lowestPoint(stroke.motion);
    const topZ = new Probe(scene, at, 0, { workOffset: state.workOffset, before: first }).heightAt(at);
    return topZ > at.z + scene.removal.toleranceMm;
  });
}

function checkStep(scene: MillScene, operations: readonly PlayedOperation[]): void {
  const { removal, tally } = scene;
  // The simulation does not model stock above Z0, or a path that the control chooses.
  if (operations.some(({ cut, state }) => cut.topZ > 0 || state.assumed)) return;
  if (operations.some((operation) => plainlyCuts(scene, operation))) return;
  const feeds = operations.flatMap((operation) => feedsInBlock(scene, operation));
  if (feeds.length === 0 || feeds.length > MOST_FEEDS) return;
  if (feeds.some((index) => removal.contact(index, scene.undersideZ))) return;
  // A chamfer cuts only a thin sliver that the test above can miss, so the level just under its edge is tested too.
  const edgeZs = new Set(
    operations.filter(({ cut }) => cut.intrusionMm).map(({ cut }) => cut.topZ - 2 * removal.toleranceMm),
  );
  if ([...edgeZs].some((levelZ) => feeds.some((index) => removal.contactAt(index, levelZ)))) return;
  const { motion, state } = removal.strokes[feeds[feeds.length >> 1]!]!;
  const at = lowestPoint(motion);
  tally.add(
    "warning",
    "cuts-nothing",
    { state, source: motion, at },
    () =>
      `this step cuts nothing, since earlier steps have removed the stock along its path, as at ${tally.point(at)}; set its top to auto, check its place and depth, or remove it.`,
  );
}

/** Finds the steps whose tools meet no stock. */
export function checkIdleSteps(scene: MillScene): void {
  const steps = groupedBy(scene.operations, ({ step }) => step);
  // The first step is skipped, since no earlier step can have removed its stock.
  for (const operations of [...steps.values()].slice(1)) checkStep(scene, operations);
}
