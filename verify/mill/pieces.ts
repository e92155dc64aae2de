// Whether the pieces that a job cuts out are there, and are held while they are worked on.

import { type Bounds, boundsOverlap, centreOfBounds, grownBounds } from "../../geometry/basic/bounds.ts";
import {
  type Contour,
  contourBounds,
  encloses,
  flattened,
  outlineOfBounds,
  type Region,
} from "../../geometry/basic/contour.ts";
import { distance, type Point } from "../../geometry/basic/point.ts";
import { distanceToSegment } from "../../geometry/basic/segment.ts";
import { type BoxSearch, boxAround, indexBoxes } from "../../geometry/search/box-index.ts";
import { RegionIndex } from "../../geometry/search/segment-index.ts";
import { lowestPoint } from "../replay/motion.ts";
import { extentOfCut, isFacing, isProfile, outlinesOf } from "./outlines.ts";
import { spread } from "./probe.ts";
import type { Removal } from "./removal.ts";
import { feedsBelow, type MillScene, type PlayedOperation } from "./scene.ts";
import { shapeOf } from "./tool-shape.ts";

/** A piece can swing on one tab and hinge on two. Beyond these lengths, the cutting force is enough to move it. */
const LONGEST_ON_TABS_MM = [60, 150];
/** In tool radii. A tab that a neighbour leaves across both cuts holds this piece too. */
const TAB_REACH_RADII = 4;
const MOST_FEEDS = 200;

const cornersOf = (bounds: Bounds): Point[] => outlineOfBounds(bounds).segments.map(({ from }) => from);

function checkStockLeft({ removal, undersideZ, tally }: MillScene, { cut, state }: PlayedOperation): void {
  if (!isFacing(cut) || cut.floorZ > undersideZ + removal.toleranceMm) return;
  const corners = cornersOf(grownBounds(removal.block, -removal.skinMm));
  if (!cut.clears?.some(({ outer }) => corners.every((corner) => encloses(outer, corner)))) return;
  tally.add(
    "warning",
    "no-stock-left",
    { state, at: centreOfBounds(removal.block) },
    () =>
      `facing to ${tally.point({ z: cut.floorZ })} takes all of the ${tally.length(-undersideZ)} of stock, and the tool hits the table or the fixture; check the depth and the stock's thickness.`,
  );
}

/** How far an outline passes the rim of a disc. */
function overRimMm({ solid, toleranceMm }: Removal, outline: Contour): number {
  const [rim] = solid?.outline.segments ?? [];
  if (rim?.kind !== "arc") return 0;
  return flattened(outline, toleranceMm).reduce(
    (most, at) => Math.max(most, distance(at, rim.centre) - rim.radiusMm),
    0,
  );
}

function checkOnStock({ removal, tally }: MillScene, { state }: PlayedOperation, outline: Contour): void {
  const { block } = removal;
  const bounds = contourBounds(outline);
  const overMm = Math.max(
    block.minX - bounds.minX,
    block.minY - bounds.minY,
    bounds.maxX - block.maxX,
    bounds.maxY - block.maxY,
    overRimMm(removal, outline),
  );
  if (overMm <= removal.skinMm) return;
  const at = centreOfBounds(bounds);
  tally.add(
    "warning",
    "outline-off-stock",
    { state, at },
    () =>
      `the outline round ${tally.point(at)} passes the stock's edge by ${tally.length(overMm)}, so that much of the part is missing; move it, or use larger stock.`,
    overMm,
  );
}

function isClamped({ part }: MillScene, { outer }: Region): boolean {
  return (part.holding?.fixtures ?? []).some(({ bounds }) =>
    [centreOfBounds(bounds), ...cornersOf(bounds)].some((point) => encloses(outer, point)),
  );
}

function checkTabCount(scene: MillScene, { cut, state }: PlayedOperation, pieces: readonly Region[]): void {
  const { tally } = scene;
  const tabs = cut.tabs ?? [];
  const reachMm = TAB_REACH_RADII * shapeOf(state.tool).radiusMm;
  let search: BoxSearch | undefined;
  for (const piece of pieces) {
    const bounds = contourBounds(piece.outer);
    const lengthMm = Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY);
    const needed = 1 + LONGEST_ON_TABS_MM.filter((mostMm) => lengthMm > mostMm).length;
    if (needed === 1) continue;
    search ??= indexBoxes(tabs.map((tab) => boxAround(tab)));
    const own = search(grownBounds(bounds, reachMm)).filter((i) =>
      piece.outer.segments.some((segment) => distanceToSegment(segment, tabs[i]!) <= reachMm),
    );
    // A piece with none is held in another way, or has been reported already.
    if (own.length === 0 || own.length >= needed || isClamped(scene, piece)) continue;
    const at = tabs[own[0]!]!;
    tally.add(
      "warning",
      "too-few-tabs",
      { state, at },
      () =>
        `a piece ${tally.length(lengthMm)} long is held by only ${own.length === 1 ? "one tab" : "two tabs"}, so it may swing into the tool; give it at least ${needed}.`,
      lengthMm / own.length,
    );
  }
}

/** Whether a later step touches a piece that has been cut out with no tabs. */
function checkLoosePieces(scene: MillScene, freeing: ReadonlyMap<PlayedOperation, readonly Region[]>): void {
  const { tally, removal } = scene;
  const frees = [...freeing.keys()];
  const search = indexBoxes(frees.map(({ cut }) => extentOfCut(cut)));
  const indexes = new Map<PlayedOperation, RegionIndex>();
  for (const operation of scene.operations) {
    const { cut, state, step, first } = operation;
    const shape = shapeOf(state.tool);
    for (const i of search(grownBounds(extentOfCut(cut), shape.radiusMm))) {
      const free = frees[i]!;
      if (free.first >= first || free.step === step || free.state.workOffset !== state.workOffset) continue;
      const pieces = indexes.get(free) ?? new RegionIndex(freeing.get(free)!);
      indexes.set(free, pieces);
      // An inside profile leaves a waste piece inside its kerf.
      const isWaste = free.cut.area.kind === "inside";
      const kerfMm = 2 * shapeOf(free.state.tool).radiusMm + removal.skinMm;
      const feeds = operation.strokes.filter((stroke) => feedsBelow(stroke, Math.min(0, cut.topZ)));
      const touching = spread(feeds, MOST_FEEDS).find(({ motion }) => {
        const at = lowestPoint(motion);
        const reachMm = shape.radiusAt(cut.topZ - at.z) - 2 * removal.skinMm;
        if (isWaste) return pieces.contains(at) && pieces.edges.distanceTo(at, kerfMm) >= kerfMm;
        return pieces.contains(at) || pieces.edges.distanceTo(at, reachMm) < reachMm;
      });
      if (!touching) continue;
      tally.add(
        "warning",
        "part-already-free",
        { state, source: touching.motion, at: touching.motion.to },
        () =>
          `this step works on a ${isWaste ? "waste piece" : "part"} that step ${free.step} has cut out with no tabs, so it may shift or be thrown out; do the step earlier, or add tabs.`,
      );
      break;
    }
  }
}

export function checkPieces(scene: MillScene): void {
  const { part, removal } = scene;
  const freeing = new Map<PlayedOperation, readonly Region[]>();
  for (const operation of scene.operations) {
    const { cut } = operation;
    checkStockLeft(scene, operation);
    if (!isProfile(cut)) continue;
    // A cut also lists the parts of other steps that it must keep clear of. Those are left out here.
    const pieces = outlinesOf(cut).filter((piece) => !cut.neighbours?.includes(piece));
    if (!part.assumed?.outline && boundsOverlap(extentOfCut(cut), removal.block))
      for (const { outer } of pieces) checkOnStock(scene, operation, outer);
    if (!cut.through || part.assumed?.thickness) continue;
    if (cut.tabs?.length) checkTabCount(scene, operation, pieces);
    else {
      const freed = cut.area.kind === "inside" ? cut.area.regions : pieces;
      const loose = freed.filter((piece) => !isClamped(scene, piece));
      if (loose.length > 0) freeing.set(operation, loose);
    }
  }
  if (freeing.size > 0) checkLoosePieces(scene, freeing);
}
