import { contourBounds } from "../../../basic/contour.ts";
import { bearingRad, between, distance, type Point, polar, TAU } from "../../../basic/point.ts";
import { line } from "../../../basic/segment.ts";
import { type AdaptiveCutter, type AdaptiveTask, headingAt } from "./cutter.ts";
import { enterByPilot, enterRoom } from "./entries.ts";
import { cutFixed } from "./fixed-cut.ts";
import { cutOn, markAir } from "./fronts.ts";
import { travelTo } from "./links.ts";
import type { Circle, Room } from "./room.ts";

/** In tool radii: the distances from a piece of stock at which to look for a free place to start. */
const APPROACH_RADII = [0.5, 0.9, 1.2, 1.6, 2.2, 3];
const APPROACH_BEARINGS = 24;

function cutFromEntry(job: AdaptiveTask, room: Room, circle: Circle): void {
  enterRoom(job, room, circle);
  cutOn(job.cutter, room, job.cutter.heading() ?? headingAt(0));
}

/** The last point that is clear of stock, on a straight line from a nearby point of the room to `target`. */
function brinkBefore(cutter: AdaptiveCutter, room: Room, target: Point): Point | undefined {
  if (cutter.isFreeAt(target)) return target;
  for (const share of APPROACH_RADII) {
    let [free] = Array.from({ length: APPROACH_BEARINGS }, (_, i) =>
      polar(target, share * cutter.gauge.toolRadiusMm, (TAU * i) / APPROACH_BEARINGS),
    )
      .map((point) => room.landing(target, point)?.point ?? point)
      .filter((point) => cutter.hasAirAt(point, 0))
      .sort((a, b) => distance(a, cutter.at) - distance(b, cutter.at));
    if (!free) continue;
    for (let i = 0, blocked = target; i < 10; i++) {
      const middle = between(free, blocked, 0.5);
      if (cutter.hasAirAt(middle, 0)) free = middle;
      else blocked = middle;
    }
    return free;
  }
  return undefined;
}

/** Cuts straight from a free place to `target`, through any stock in between. */
function pushThrough(job: AdaptiveTask, brink: Point, target: Point): void {
  const { cutter } = job;
  travelTo(cutter, { at: brink, heading: headingAt(bearingRad(brink === target ? cutter.at : brink, target)) });
  cutter.remove(brink, brink);
  cutFixed(job, [line(brink, target)], { role: "cut" });
}

/** Cuts stock that no front leads to, such as a pillar that the passes left standing, until `isLeft` is false. */
function cutTowards(job: AdaptiveTask, room: Room, target: Point, isLeft: () => boolean): void {
  const { cutter } = job;
  const { toolRadiusMm, leadRad, budgetMm2 } = cutter.gauge;
  for (let isStuck = false; isLeft(); ) {
    const brink = brinkBefore(cutter, room, target);
    if (!brink) cutFromEntry(job, room, { centre: target, radiusMm: room.edges.distanceTo(target, toolRadiusMm) });
    else if (isStuck || brink === target) pushThrough(job, brink, target);
    else {
      const beforeMm2 = cutter.removedMm2;
      const heading = headingAt(bearingRad(brink, target) + leadRad);
      travelTo(cutter, { at: brink, heading });
      cutOn(cutter, room, heading);
      isStuck = cutter.removedMm2 - beforeMm2 < budgetMm2;
      continue;
    }
    return;
  }
}

function cutWhatStands(job: AdaptiveTask, room: Room): void {
  const { stock, gauge } = job.cutter;
  const { minY, maxY } = contourBounds(room.region.outer);
  for (const y of stock.rows(minY, maxY)) {
    for (const [fromX, toX] of room.chordsAt(y)) {
      for (let spot = stock.firstSuspect(y, fromX, toX); spot; ) {
        const { x } = spot;
        cutTowards(job, room, spot, () => stock.firstSuspect(y, x, x) !== undefined);
        spot = stock.firstSuspect(y, x + gauge.cellMm / 2, toX);
      }
    }
  }
}

/** Removes all the stock that the tool can reach from inside the room, except for traces along its fences. */
export function clearRoom(job: AdaptiveTask, room: Room): void {
  const { cutter } = job;
  if (cutter.area.material) for (const fence of room.fences) markAir(cutter, fence);
  if (room.fences.some((fence) => fence.isTouched)) cutOn(cutter, room);
  else if (enterByPilot(job, room)) cutOn(cutter, room, cutter.heading());
  else cutFromEntry(job, room, room.largestCircle());
  cutWhatStands(job, room);

  // Stock thinner than the tool's radius lies wholly beyond a fence, where no search of the room finds it.
  for (const fence of room.fences) {
    if (fence.isTouched) continue;
    cutTowards(job, room, fence.pointAt(0), () => !fence.isTouched);
    fence.markDone(0, 0);
    cutOn(cutter, room);
  }
}
