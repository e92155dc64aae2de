import type { Point } from "../../basic/point.ts";
import { line, pointAlong, type Segment } from "../../basic/segment.ts";
import { translation } from "../../basic/transform.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { FINEST_STEP_MM, FLATTEST_RAD, SAME_MM } from "../../tolerance.ts";
import type { Nose } from "./nose.ts";
import { LEAD_IN_MM } from "./profile.ts";
import { LatheRoute } from "./route.ts";
import {
  extend,
  heightAt,
  higher,
  highest,
  level,
  lower,
  lowest,
  outlineOf,
  type Skyline,
  spanOf,
  spansBelow,
  transformed,
  within,
  type XRange,
} from "./skyline.ts";

// All coordinates in this file are those of the centre of the nose. `stock` is the lowest that the centre can go
// without touching the stock. A rapid above it is safe, and a pass cuts where it runs below it.

/** Rapids keep this far from the work. */
export const GAP_MM = 0.5;
/** A thinner cut only rubs. */
const THINNEST_MM = 0.004;

/** Rapids over the stock between the route's end and `to`, and feeds the last part if stock is near. */
function travel(route: LatheRoute, stock: Skyline, to: Point): void {
  const from = route.at;
  const overY = highest(stock, { left: Math.min(from.x, to.x), right: Math.max(from.x, to.x) }) + GAP_MM;
  const nearY = highest(stock, { left: to.x - GAP_MM, right: to.x + GAP_MM }) + GAP_MM;
  route.rapid({ y: Math.min(route.start.y, Math.max(from.y, overY, to.y)) }).rapid({ x: to.x });
  route.rapid({ y: Math.min(route.at.y, Math.max(to.y, nearY)) }).feed(to);
}

/** Retracts from a wall at 45 degrees, if there is room behind the tool. */
function backOff(route: LatheRoute, stock: Skyline): void {
  const { x, y } = route.at;
  const hasRoom = highest(stock, { left: x + FINEST_STEP_MM, right: x + GAP_MM }) <= y + SAME_MM;
  route.rapid({ x: hasRoom ? x + GAP_MM : x, y: Math.min(route.start.y, y + GAP_MM) });
}

function goHome(route: LatheRoute): LatheRoute {
  return route.rapid({ y: route.start.y }).rapid(route.start);
}

/** Along the path from right to left, then up the wall at its end as far as `exitY`. */
export function cutAlong(path: Skyline, exitY: number): Segment[] {
  const segments = outlineOf(path);
  const end = segments.at(-1)?.to;
  if (end && exitY > end.y) extend(segments, line(end, { x: end.x, y: exitY }));
  return segments;
}

export const neverFalls = (path: Skyline): boolean => outlineOf(path).every(({ from, to }) => to.y > from.y - SAME_MM);

/** The path moved off the work by the allowances, as a control's roughing cycle moves it. */
export function withAllowance(path: Skyline, nose: Nose, allowance: Point): Skyline {
  // An axial shift reduces the allowance on a falling slope. At least half of the allowance must remain.
  const mostAlongMm = neverFalls(path) ? Infinity : allowance.y / 2 / Math.tan(Math.max(nose.descentRad, FLATTEST_RAD));
  return transformed(path, translation({ x: Math.min(allowance.x, mostAlongMm), y: allowance.y }));
}

/** The heights between which there is stock over the floor. */
export function roughingRange(floor: Skyline, stock: Skyline): { topY: number; bottomY: number } | undefined {
  const spans = spansBelow(floor, stock, THINNEST_MM);
  if (spans.length === 0) return undefined;
  return {
    topY: spans.reduce((y, span) => Math.max(y, highest(stock, span)), -Infinity),
    bottomY: spans.reduce((y, span) => Math.min(y, lowest(floor, span)), Infinity),
  };
}

/** The thickest stock that one pass along the path would meet, measured square to the stock's surface. */
export function heaviestCutMm(path: Skyline, stock: Skyline): number {
  const { left, right } = spanOf(stock);
  const surface = new SegmentIndex(outlineOf(higher(stock, level({ left: left - 1, right: right + 1 }, -1e6))));
  let heaviestMm = 0;
  for (const piece of spansBelow(path, stock, THINNEST_MM).flatMap((span) => within(path, span))) {
    for (const at of [piece.from, pointAlong(piece, 0.5), piece.to]) {
      if (surface.distanceTo(at, heaviestMm + FINEST_STEP_MM) > heaviestMm) heaviestMm = surface.distanceTo(at, 1e3);
    }
  }
  return heaviestMm;
}

export interface Roughing {
  floor: Skyline;
  stock: Skyline;
  /** Above all the stock. The route starts and ends here. */
  home: Point;
  noseRadiusMm: number;
  /** The heights of the passes, from the top down. The last is the lowest point of the floor. */
  levelsY: readonly number[];
}

function roughingPass(path: Skyline, stock: Skyline, { left, right }: XRange, leadMm: number): Segment[] {
  const wallTopY = highest(path, { left: left - FINEST_STEP_MM, right: left });
  const exitY = Math.min(heightAt(stock, left + SAME_MM), wallTopY === -Infinity ? Infinity : wallTopY);
  return cutAlong(within(path, { left, right: right + leadMm }), exitY);
}

/** Level passes towards the chuck. Each follows the floor down from the level before and up to it, so no steps are left. */
export function roughingRoute({ floor, stock, home, noseRadiusMm, levelsY }: Roughing): LatheRoute {
  const route = new LatheRoute(home);
  let standing = stock;
  for (const y of levelsY) {
    const path = within(higher(floor, level(spanOf(floor), y)), { left: -Infinity, right: home.x });
    for (const span of spansBelow(path, standing, THINNEST_MM).reverse()) {
      const pass = roughingPass(path, standing, span, noseRadiusMm + LEAD_IN_MM);
      if (pass.length === 0) continue;
      travel(route, standing, pass[0]!.from);
      standing = lower(standing, within(path, span));
      backOff(route.follow(pass), standing);
    }
  }
  return goHome(route);
}

/** One pass along the whole path, and out of the stock at its end. */
export function finishingRoute(path: Skyline, stock: Skyline, home: Point, noseRadiusMm: number): LatheRoute {
  const { left } = spanOf(path);
  const exitY = Math.min(
    home.y - GAP_MM,
    highest(stock, { left: left - noseRadiusMm - FINEST_STEP_MM, right: left + FINEST_STEP_MM }),
  );
  const pass = cutAlong(path, exitY);
  const route = new LatheRoute(home);
  travel(route, stock, pass[0]!.from);
  backOff(route.follow(pass), lower(stock, path));
  return goHome(route);
}
