import { add, distance, leftOf, type Point, scaled } from "../../../basic/point.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { TOUCH_MM } from "../../../tolerance.ts";
import { LIFT_RADII, lengthOf } from "../pocket/links.ts";
import { isClear } from "../pocket/material.ts";
import { belt, type Pulley, pulleyAt, pulleyBetween } from "./belt.ts";
import { type AdaptiveCutter, chordsAlong, type Stance } from "./cutter.ts";
import { detour } from "./detour.ts";

/**
 * Turn radii to try, best first, as shares of the usual radius: for leaving one cut, and for the turns on the way to
 * the next.
 */
const TURN_SHARES = [
  [1, 1],
  [0.4, 0.4],
  [0.4, 1],
  [0, 1],
  [0, 0.4],
  [1, 0],
  [0, 0],
] as const;
/** In tool radii. Beyond this distance, a retract and a rapid are quicker than a link that goes round obstacles. */
const LONGEST_DETOUR = 2 * LIFT_RADII;
/** In tool radii: how far from a cut to look for a free place to come down. */
const LANDING_RADII = [0.5, 0.25, 1, 0.1];

const coarseChords = ({ gauge }: AdaptiveCutter, way: readonly Segment[]): ReturnType<typeof chordsAlong> =>
  chordsAlong(way, 2 * gauge.toolRadiusMm, 0.6);

function isOpen(cutter: AdaptiveCutter, way: readonly Segment[]): boolean {
  for (const { from, to } of coarseChords(cutter, way)) {
    if (cutter.stock.measure(from, to) > 1.5 * cutter.gauge.traceMm2) return false;
  }
  return way.every((segment) => cutter.keepsOffWalls(segment));
}

/** The path through the corners with the widest turns that are free of stock. It leaves and arrives on a tangent. */
function smoothWay(
  cutter: AdaptiveCutter,
  from: Point,
  heading: Point | undefined,
  corners: Point[],
  to: Stance,
): Segment[] | undefined {
  const points = [from, ...corners, to.at];
  const usualMm = Math.min(cutter.gauge.turnMm, distance(from, to.at) / 3);
  const sides = (pose: Stance, radiusMm: number): Pulley[] =>
    (radiusMm > 0 ? [radiusMm, -radiusMm] : [0]).map((signedMm) => pulleyAt(pose, signedMm));
  for (const [outShare, inShare] of TURN_SHARES) {
    const middle = corners.map((at, i) => pulleyBetween(points[i]!, at, points[i + 2]!, 3 * inShare * usualMm));
    const firsts = heading ? sides({ at: from, heading }, outShare * usualMm) : [{ centre: from, radiusMm: 0 }];
    const ways = firsts
      .flatMap((first) => sides(to, inShare * usualMm).map((last) => belt(from, [first, ...middle, last], to.at)))
      .filter((way) => way !== undefined)
      .sort((a, b) => lengthOf(a) - lengthOf(b));
    const open = ways.slice(0, 2).find((way) => isOpen(cutter, way));
    if (open) return open;
  }
  return undefined;
}

/** A link at depth with nothing in its way. */
export function directLink(cutter: AdaptiveCutter, to: Stance): Segment[] | undefined {
  if (!cutter.isDown) return undefined;
  return distance(cutter.at, to.at) < TOUCH_MM ? [] : smoothWay(cutter, cutter.at, cutter.heading(), [], to);
}

export function windingLink(cutter: AdaptiveCutter, to: Stance): Segment[] | undefined {
  const { toolRadiusMm } = cutter.gauge;
  const spanMm = distance(cutter.at, to.at);
  if (!cutter.isDown || spanMm > LONGEST_DETOUR * toolRadiusMm) return undefined;
  const corners = detour(cutter.at, to.at, {
    apartMm: Math.max(toolRadiusMm / 12, Math.min(toolRadiusMm * 0.6, spanMm / 5)),
    longestMm: spanMm + LIFT_RADII * toolRadiusMm,
    isOpen: (from, next) => isOpen(cutter, [line(from, next)]),
  });
  return corners && smoothWay(cutter, cutter.at, cutter.heading(), corners, to);
}

/**
 * Traces of stock that a link touches count towards the load. They stay in the model of the stock, which is the safe
 * choice.
 */
export function followLink(cutter: AdaptiveCutter, way: readonly Segment[]): void {
  for (const { from, to, lengthMm } of coarseChords(cutter, way))
    cutter.load.add(lengthMm, cutter.stock.measure(from, to));
  cutter.record(way, { role: "link" });
}

/**
 * Retracts, and comes down clear of stock just behind `to`. If there is no such place, it comes down at `to` itself.
 */
export function comeDownAt(cutter: AdaptiveCutter, to: Stance): void {
  const { toolRadiusMm } = cutter.gauge;
  const { material } = cutter.area;
  const behind = scaled(to.heading, -1);
  const spots = LANDING_RADII.flatMap((share) =>
    [add(behind, leftOf(to.heading)), leftOf(to.heading), behind].map((way) => ({
      at: add(to.at, scaled(way, share * toolRadiusMm)),
      marginMm: (share * toolRadiusMm) / 4,
    })),
  );
  const inOpenAir = material ? spots.filter(({ at }) => isClear(at, material)) : [];
  for (const { at, marginMm } of inOpenAir.concat(spots)) {
    const way = cutter.hasAirAt(at, marginMm) && smoothWay(cutter, at, undefined, [], to);
    if (!way) continue;
    cutter.enter({ kind: "plunge", at });
    followLink(cutter, way);
    return;
  }
  cutter.enter({ kind: "plunge", at: to.at });
}

/**
 * Moves the tool to a free place inside the walls: at depth if there is a short link, otherwise by a retract and a
 * rapid.
 */
export function travelTo(cutter: AdaptiveCutter, to: Stance): void {
  const way = directLink(cutter, to) ?? windingLink(cutter, to);
  if (way) followLink(cutter, way);
  else comeDownAt(cutter, to);
}
