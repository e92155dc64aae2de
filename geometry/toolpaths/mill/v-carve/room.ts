import { joinBounds } from "../../../basic/bounds.ts";
import { add, bearingRad, distance, dot, leftOf, type Point, scaled, subtract, unit } from "../../../basic/point.ts";
import {
  type Arc,
  distanceToSegment,
  fractionAtBearing,
  type Line,
  line,
  type Segment,
} from "../../../basic/segment.ts";
import { boxAround } from "../../../search/box-index.ts";
import { crossings } from "../../../search/intersect.ts";
import type { SegmentIndex } from "../../../search/segment-index.ts";
import { TOUCH_MM } from "../../../tolerance.ts";
import { type Disc, nearestDisc } from "./disc.ts";

/** A disc starts this far inside its own wall, so that this wall never limits its size. */
const STAND_OFF_MM = TOUCH_MM;

// Each of these gives the radius at which a disc through `from`, with its centre along `inward`, first touches.

function radiusToPoint(from: Point, inward: Point, point: Point): number {
  const [dx, dy] = [point.x - from.x, point.y - from.y];
  const aheadMm = dx * inward.x + dy * inward.y;
  return aheadMm > 0 ? (dx * dx + dy * dy) / (2 * aheadMm) : Infinity;
}

function radiusToLine(from: Point, inward: Point, wall: Line): number {
  const along = subtract(wall.to, wall.from);
  const normal = leftOf(unit(along));
  const awayMm = dot(subtract(from, wall.from), normal);
  const radiusMm = Math.abs(awayMm) / (1 - Math.sign(awayMm) * dot(inward, normal));
  const share = dot(subtract(add(from, scaled(inward, radiusMm)), wall.from), along) / dot(along, along);
  return radiusMm >= 0 && share >= 0 && share <= 1 ? radiusMm : Infinity;
}

function radiusToArc(from: Point, inward: Point, arc: Arc): number {
  const offset = subtract(from, arc.centre);
  const power = dot(offset, offset) - arc.radiusMm ** 2;
  const radiusMm = power / (2 * (Math.sign(power) * arc.radiusMm - dot(inward, offset)));
  if (!(radiusMm >= 0 && radiusMm < Infinity)) return Infinity;
  return fractionAtBearing(arc, bearingRad(arc.centre, add(from, scaled(inward, radiusMm)))) <= 1 ? radiusMm : Infinity;
}

function radiusTo(from: Point, inward: Point, wall: Segment): number {
  const toEnds = Math.min(radiusToPoint(from, inward, wall.from), radiusToPoint(from, inward, wall.to));
  return Math.min(toEnds, wall.kind === "line" ? radiusToLine(from, inward, wall) : radiusToArc(from, inward, wall));
}

/**
 * The largest disc, up to `mostMm`, that touches the walls at `at` and crosses none. Below that size its centre is a
 * point of the medial axis. `own` are the walls on which `at` lies.
 */
export function largestDisc(
  walls: SegmentIndex,
  at: Point,
  inward: Point,
  mostMm: number,
  own: readonly number[],
): Disc {
  const isPinched = (i: number): boolean =>
    !own.includes(i) && distanceToSegment(walls.segments[i]!, at) < 3 * STAND_OFF_MM;
  if (walls.overlapping(boxAround(at, 3 * STAND_OFF_MM)).some(isPinched)) return { centre: at, radiusMm: 0 };
  const from = add(at, scaled(inward, STAND_OFF_MM));
  let radiusMm = mostMm;

  for (const i of walls.overlapping(boxAround(add(from, scaled(inward, mostMm)), mostMm))) {
    radiusMm = Math.min(radiusMm, radiusTo(from, inward, walls.segments[i]!));
  }
  return { centre: add(from, scaled(inward, radiusMm)), radiusMm };
}

/**
 * Whether the straight move between two discs, which are inside the walls, stays inside them too. Between its ends it
 * can come nearest only to a wall's end or to the middle part of an arc, so this is exact.
 */
export function staysInside(walls: SegmentIndex, a: Disc, b: Disc, toleranceMm: number): boolean {
  const area = joinBounds([boxAround(a.centre, a.radiusMm), boxAround(b.centre, b.radiusMm)]);
  const way = line(a.centre, b.centre);
  const isOnTheWay = (at: Point): boolean => Math.min(distance(at, way.from), distance(at, way.to)) > toleranceMm;
  return walls.overlapping(area).every((i) => {
    const wall = walls.segments[i]!;
    // Distances do not tell the two sides of a wall apart, which matters where the discs are tiny.
    if (Math.min(a.radiusMm, b.radiusMm) < 10 * toleranceMm && crossings(way, wall).some(isOnTheWay)) return false;
    const clears = (point: Point): boolean => {
      const { centre, radiusMm } = nearestDisc(a, b, point);
      return distanceToSegment(wall, centre) >= radiusMm - toleranceMm;
    };
    return clears(wall.from) && clears(wall.to) && (wall.kind === "line" || clears(wall.centre));
  });
}
