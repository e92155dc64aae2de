import { distance, type Point } from "../../../basic/point.ts";
import type { Segment } from "../../../basic/segment.ts";
import { lengthOf } from "../pocket/links.ts";
import type { AdaptiveCutter } from "./cutter.ts";
import type { BoundaryPoint, Fence, Front } from "./fence.ts";
import { comeDownAt, directLink, followLink, windingLink } from "./links.ts";
import { cutPass } from "./pass.ts";
import type { Room } from "./room.ts";

/** How many of the nearest fronts are tried for a direct link. */
const FRONTS_TRIED = 3;
/**
 * A link is seldom shorter than this many times the straight distance. Fronts that cannot beat the best link are
 * skipped.
 */
const USUAL_LINK_SHARE = 1.3;

/** Marks the fence ahead as done, as far as only traces of stock lie on it. Returns whether it marked any. */
function skipIdle({ stock, gauge }: AdaptiveCutter, { fence, alongMm }: BoundaryPoint): boolean {
  const openMm = fence.openAheadMm(alongMm);
  let idleMm = 0;
  while (idleMm < openMm) {
    const nextMm = Math.min(openMm, idleMm + gauge.shortStepMm);
    if (stock.measure(fence.pointAt(alongMm + idleMm), fence.pointAt(alongMm + nextMm)) > gauge.traceMm2) break;
    idleMm = nextMm;
  }
  if (idleMm > 0) fence.markDone(alongMm, idleMm);
  return idleMm > 0;
}

function nearestFronts(cutter: AdaptiveCutter, room: Room): Front[] {
  for (;;) {
    const nearest: Front[] = [];
    for (const fence of room.fences) {
      for (const front of fence.fronts) {
        const awayMm = distance(front.at, cutter.at);
        if (nearest.length === FRONTS_TRIED && awayMm >= distance(nearest.at(-1)!.at, cutter.at)) continue;
        nearest.splice(nearest.filter(({ at }) => distance(at, cutter.at) <= awayMm).length, 0, front);
        nearest.splice(FRONTS_TRIED);
      }
    }
    if (!nearest.some((front) => skipIdle(cutter, front))) return nearest;
  }
}

function goToFront(cutter: AdaptiveCutter, fronts: readonly Front[]): Front {
  let best: { front: Front; way: Segment[] } | undefined;
  const consider = (front: Front, link: typeof directLink): void => {
    if (best && USUAL_LINK_SHARE * distance(cutter.at, front.at) >= lengthOf(best.way)) return;
    const way = link(cutter, front);
    if (way && (!best || lengthOf(way) < lengthOf(best.way))) best = { front, way };
  };
  for (const front of fronts) consider(front, directLink);
  consider(fronts[0]!, windingLink);
  if (best) followLink(cutter, best.way);
  else comeDownAt(cutter, fronts[0]!);
  return best?.front ?? fronts[0]!;
}

/**
 * Cuts on from where the tool is, then from front to front, until no stock is left on any fence that the tool has
 * reached.
 */
export function cutOn(cutter: AdaptiveCutter, room: Room, heading?: Point): void {
  if (heading) cutPass(cutter, room, heading);
  for (let fronts = nearestFronts(cutter, room); fronts.length > 0; fronts = nearestFronts(cutter, room)) {
    const front = goToFront(cutter, fronts);
    cutPass(cutter, room, front.heading, front);
  }
}

/** Marks as done the parts of a fence that have no stock from the start, as in an open pocket. */
export function markAir(cutter: AdaptiveCutter, fence: Fence): void {
  for (let alongMm = 0; alongMm < fence.lengthMm; alongMm += cutter.gauge.stepMm) {
    if (fence.openAheadMm(alongMm) > 0) skipIdle(cutter, { fence, alongMm });
  }
}
