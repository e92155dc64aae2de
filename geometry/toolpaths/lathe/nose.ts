import { add, distance, type Point, polar, scaled } from "../../basic/point.ts";
import { arcAbout, arcBetween, line, type Segment, tangentAlong } from "../../basic/segment.ts";
import { scaling } from "../../basic/transform.ts";
import { carriersMeet } from "../../search/intersect.ts";
import { FINEST_STEP_MM, NOISE_MM, NOISE_RAD, SAME_MM } from "../../tolerance.ts";
import { higher, outlineOf, type Skyline, skylineOf, spanOf, transformed } from "./skyline.ts";

/** The shape of an insert, as needed to follow a skyline from right to left. */
export interface Nose {
  radiusMm: number;
  /** The steepest slope that it can go down before its trailing edge drags. */
  descentRad: number;
  /** The steepest that it can go up; a right angle if it cuts a square shoulder. */
  climbRad: number;
}

/** The normal that points away from the work, for a path that runs from right to left. */
export function normalAlong(segment: Segment, fraction: number): Point {
  const { x, y } = tangentAlong(segment, fraction);
  return { x: y, y: -x };
}

/** Returns undefined for an arc whose radius shrinks to zero or less. */
function offsetSegment(segment: Segment, outwardsMm: number): Segment | undefined {
  const from = add(segment.from, scaled(normalAlong(segment, 0), outwardsMm));
  const to = add(segment.to, scaled(normalAlong(segment, 1), outwardsMm));
  if (segment.kind === "line") return line(from, to);
  const radiusMm = segment.radiusMm + Math.sign(segment.sweepRad) * outwardsMm;
  return radiusMm > SAME_MM ? { ...segment, from, to, radiusMm } : undefined;
}

/** The centre of a circle that rolls over the skyline and down both its ends. */
export function rolledOver(skyline: Skyline, radiusMm: number): Skyline {
  const outline = outlineOf(skyline);
  if (radiusMm === 0 || outline.length === 0) return skyline;
  const normalRad = (segment: Segment, fraction: number): number =>
    Math.atan2(Math.abs(normalAlong(segment, fraction).y), normalAlong(segment, fraction).x);
  const pieces: Segment[] = [];
  const round = (corner: Point, fromRad: number, toRad: number): void => {
    if (toRad > fromRad + NOISE_RAD) pieces.push(arcAbout(corner, radiusMm, fromRad, toRad - fromRad));
  };
  let lastRad = 0;
  for (const segment of outline) {
    round(segment.from, lastRad, normalRad(segment, 0));
    const offset = offsetSegment(segment, radiusMm);
    if (offset) pieces.push(offset);
    lastRad = normalRad(segment, 1);
  }
  round(outline.at(-1)!.to, lastRad, Math.PI);
  return skylineOf(pieces);
}

/** How far the area that the insert cannot reach is extended past the end of the skyline. */
const BEYOND_MM = 500;

/** Fills in whatever falls to the left more steeply than the slope. */
function shadowed(skyline: Skyline, slopeRad: number): Skyline {
  if (slopeRad >= Math.PI / 2 - NOISE_RAD || skyline.length === 0) return skyline;
  const slope = Math.tan(slopeRad);
  const rays: Segment[] = [];
  let caster: Point | undefined;
  const rayY = (x: number): number => (caster ? caster.y + slope * (x - caster.x) : -Infinity);
  const castTo = (x: number): void => {
    if (caster && caster.x > x) rays.push(line({ x, y: rayY(x) }, caster));
  };
  for (const piece of skyline.toReversed()) {
    const grazed =
      piece.kind === "arc" && piece.sweepRad < 0 && polar(piece.centre, piece.radiusMm, slopeRad + Math.PI / 2);
    const isGrazed = grazed && grazed.x > piece.from.x && grazed.x < piece.to.x;
    for (const point of isGrazed ? [piece.to, grazed, piece.from] : [piece.to, piece.from]) {
      if (point.y <= rayY(point.x) + NOISE_MM) continue;
      castTo(point.x);
      caster = point;
    }
  }
  castTo(spanOf(skyline).left - BEYOND_MM);
  return higher(skyline, rays.reverse());
}

/** The lowest that the nose's centre can go with no part of the insert in the solid. */
export function centreOver(solid: Skyline, nose: Nose): Skyline {
  const mirror = scaling(-1, 1);
  const trailing = shadowed(rolledOver(solid, nose.radiusMm), nose.descentRad);
  return transformed(shadowed(transformed(trailing, mirror), nose.climbRad), mirror);
}

/** The surface that a nose leaves when its centre follows the path. */
export function surfaceUnder(path: Skyline, radiusMm: number): Skyline {
  const flip = scaling(1, -1);
  return transformed(rolledOver(transformed(path, flip), radiusMm), flip);
}

function withEnds(segment: Segment, from: Point, to: Point): Segment {
  return segment.kind === "line"
    ? line(from, to)
    : arcBetween(from, to, segment.centre, segment.sweepRad > 0 ? "ccw" : "cw");
}

/** The wall, with sharp corners, from which a control's own compensation works out this path of the centre. */
export function wallAlong(path: readonly Segment[], radiusMm: number): Segment[] {
  const wall: Segment[] = [];
  for (const segment of path) {
    const next = offsetSegment(segment, -radiusMm);
    if (!next) continue;
    const last = wall.at(-1);
    if (!last || distance(last.to, next.from) < FINEST_STEP_MM) {
      wall.push(next);
      continue;
    }
    const [corner = next.from] = carriersMeet(last, next).sort((a, b) => distance(a, last.to) - distance(b, last.to));
    wall[wall.length - 1] = withEnds(last, last.from, corner);
    wall.push(withEnds(next, corner, next.to));
  }
  return wall;
}
