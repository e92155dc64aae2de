import type { Bounds } from "../../../basic/bounds.ts";
import {
  type Contour,
  contourBounds,
  contourLength,
  loopsOf,
  type Region,
  regionArea,
} from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { Track } from "../../../basic/track.ts";
import { difference } from "../../../regions/booleans.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { levelsOf, refuseOver } from "../levels.ts";
import { inDirection, pathTolerance, simplifiedRegion } from "../reach.ts";
import { Router } from "../router.ts";
import type { Area, ClearingOptions, Pass } from "./area.ts";
import { piecesInMaterial } from "./material.ts";

/** A region whose edges are passes, and the regions one stepover further in. */
interface Ring {
  region: Region;
  bounds: Bounds;
  inner: Ring[];
  /** How many levels of rings lie inside this one. */
  depth: number;
}

const ringOf = (region: Region): Ring => ({ region, bounds: contourBounds(region.outer), inner: [], depth: 0 });

/** In tool radii. A lighter stepover was chosen to spare the tool, so no ring of it is left out. */
const LEAST_STEPOVER_TO_WIDEN = 0.5;

/** Whether no point of the region is further than `reachMm` from its edges. */
function isNarrow(region: Region, reachMm: number, toleranceMm: number): boolean {
  const edgesMm = loopsOf([region]).reduce((sum, loop) => sum + contourLength(loop), 0);
  // The area test rules out most regions, and costs far less than an offset. The second term allows for the band round
  // each island.
  const mostMm2 = reachMm * edgesMm + Math.PI * reachMm ** 2 * region.holes.length;
  return regionArea(region) <= mostMm2 && offsetRegions([region], -reachMm, toleranceMm).length === 0;
}

/** Only the outermost ring makes a wall. The others may be less accurate, and each is offset from the one before. */
function ringsIn(centres: Region, options: ClearingOptions): Ring {
  const { toolRadiusMm, stepoverMm } = options;
  const coarseMm = Math.min(toolRadiusMm / 30, stepoverMm / 10);
  const sureReachMm = toolRadiusMm - 2 * coarseMm;
  const stepMm = Math.min(stepoverMm, stepoverMm <= toolRadiusMm ? sureReachMm : 2 * sureReachMm - coarseMm);
  const root = ringOf(centres);
  const { minX, minY, maxX, maxY } = root.bounds;
  refuseOver("sidePasses", Math.min(maxX - minX, maxY - minY) / 2 / stepMm);

  const all = [root];
  const tidy = (region: Region): Ring => ringOf(simplifiedRegion(region, coarseMm / 2));
  const levelCount = levelsOf(options, options.floorStockMm).length;
  // The innermost ring is a slot in any case, so a dado of up to two diameters needs only the pass along its walls.
  const takesItsMiddle = (ring: Ring): boolean => {
    if (stepoverMm < LEAST_STEPOVER_TO_WIDEN * toolRadiusMm) return false;
    if (ring !== root) return isNarrow(ring.region, sureReachMm, coarseMm);
    const toleranceMm = pathTolerance(options);
    return isNarrow(ring.region, toolRadiusMm + toleranceMm / 2, toleranceMm);
  };
  let moves = 0;
  for (const ring of all) {
    for (const loop of loopsOf([ring.region])) moves += levelCount * loop.segments.length;
    refuseOver("moves", moves);
    const inside = offsetRegions([ring.region], -stepMm, coarseMm);
    if (inside.length > 0 && takesItsMiddle(ring)) continue;
    ring.inner = inside.map(tidy);
    for (const inner of ring.inner) all.push(inner);
    if (stepMm <= sureReachMm) continue;
    // Rings more than a radius apart leave cusps at corners and along the middle. An extra pass round each cusp removes
    // it.
    const unreached = offsetRegions([ring.region], -sureReachMm, coarseMm);
    const rings = ring.inner.map((inner) => inner.region);
    const cusps = difference(unreached, offsetRegions(rings, sureReachMm, coarseMm), coarseMm / 2);
    ring.inner = ring.inner.concat(cusps.map(tidy));
  }
  for (const ring of all.reverse()) ring.depth = ring.inner.reduce((most, inner) => Math.max(most, inner.depth + 1), 0);
  return root;
}

function distanceToBounds({ x, y }: Point, { minX, minY, maxX, maxY }: Bounds): number {
  return Math.sqrt(Math.max(minX - x, 0, x - maxX) ** 2 + Math.max(minY - y, 0, y - maxY) ** 2);
}

/**
 * Removes and returns the item nearest to `point`. Bounding boxes rule out most items without the exact measurement.
 */
function takeNearest<T extends { bounds: Bounds }>(items: T[], point: Point, measure: (item: T) => number): T {
  let best = 0;
  let leastMm = Infinity;
  for (let i = 0; i < items.length && items.length > 1; i++) {
    if (distanceToBounds(point, items[i]!.bounds) >= leastMm) continue;
    const awayMm = measure(items[i]!);
    if (awayMm < leastMm) [best, leastMm] = [i, awayMm];
  }
  return items.splice(best, 1)[0]!;
}

/** Orders loops as passes. It takes the nearest loop each time, and starts it at its nearest point. */
export class LoopOrder {
  readonly passes: Pass[] = [];

  constructor(
    public at: Point,
    private readonly options: ClearingOptions,
  ) {}

  add(loops: readonly Contour[], via?: () => Router): void {
    const left = loops.map((loop) => ({
      track: new Track(inDirection(loop, this.options)),
      bounds: contourBounds(loop),
    }));
    while (left.length > 0) {
      const { track } = takeNearest(left, this.at, (loop) => loop.track.nearest(this.at).distanceMm);
      const startMm = track.snapped(track.nearest(this.at).alongMm, this.options.toolRadiusMm / 10);
      this.at = track.pointAt(startMm);
      const path = track.lapFrom(startMm);
      if (path.segments.length > 0) this.passes.push({ path, via });
    }
  }
}

function lazyRouter(region: Region): () => Router {
  let router: Router | undefined;
  return () => {
    router ??= new Router(region);
    return router;
  };
}

/**
 * Passes parallel to the walls, from the middle outwards, so that each takes one stepover and the wall comes last. If
 * the pocket is open on all sides, as round a boss, the outer loops are cut from the outside in.
 */
export function ringPasses({ centres, material, near }: Area, options: ClearingOptions): Pass[] {
  const root = ringsIn(centres.region, options);
  const fromOutside = options.stock !== undefined && piecesInMaterial(root.region.outer, material).length === 0;
  const order = new LoopOrder(near, options);
  const stack = [{ ring: root, router: () => centres }];
  // The link to a ring stays inside the last enclosing ring that the tool has already been in.
  let via = stack[0]!.router;
  while (stack.length > 0) {
    const { ring, router } = stack.at(-1)!;
    if (ring.inner.length === 0) {
      const loops = fromOutside ? ring.region.holes : loopsOf([ring.region]);
      order.add(loops, via);
      stack.pop();
      via = stack.at(-1)?.router ?? router;
      continue;
    }
    const awayMm = (inner: Ring): number =>
      loopsOf([inner.region]).reduce(
        (least, loop) => Math.min(least, new Track(loop).nearest(order.at).distanceMm),
        Infinity,
      );
    // The first entry is made where there is most room for it.
    const deepest = order.passes.length === 0 ? ring.inner.findIndex((inner) => inner.depth === ring.depth - 1) : -1;
    const next = deepest >= 0 ? ring.inner.splice(deepest, 1)[0]! : takeNearest(ring.inner, order.at, awayMm);
    if (fromOutside) order.add([next.region.outer], via);
    stack.push({ ring: next, router: lazyRouter(next.region) });
  }
  return order.passes;
}
