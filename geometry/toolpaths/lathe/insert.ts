import { add, type Point, polar, radians, scaled } from "../../basic/point.ts";
import { appendChords, arcAbout } from "../../basic/segment.ts";

/** The cutting end of a lathe tool, which a program guides by its imaginary tip. */
export interface Insert {
  noseRadiusMm: number;
  /** The usual tip number, 1 to 9, seen with Z to the right and X up: 3 turns outside, 2 bores. */
  orientation: number;
  /** Angles of the two edges that leave the nose, counter-clockwise from +Z in that view. The body lies between. */
  frontAngleDeg: number;
  backAngleDeg: number;
  /**
   * The width of a grooving or parting blade, whose two edges are parallel, or of a threading insert behind its point.
   */
  widthMm?: number;
}

/** From the imaginary tip to the centre of a nose of radius 1, by tip number. */
const CENTRES: readonly (readonly [number, number])[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
  [0, 0],
];

const ORIGIN = { x: 0, y: 0 };

function towardsCentre(insert: Insert): Point {
  const [x, y] = CENTRES[insert.orientation - 1]!;
  return { x, y };
}

export const isBlade = (insert: Insert): boolean => insert.frontAngleDeg === insert.backAngleDeg;

/** From the imaginary tip. */
export const noseCentre = (insert: Insert): Point => scaled(towardsCentre(insert), insert.noseRadiusMm);

/** The direction from the nose into the body of the insert. */
export function bodyDirection(insert: Insert): Point {
  const [front, back] = [insert.frontAngleDeg, insert.backAngleDeg].map((deg) => polar(ORIGIN, 1, radians(deg)));
  return polar(ORIGIN, 1, Math.atan2(front!.y + back!.y, front!.x + back!.x));
}

/** Half the angle between the two edges. */
export function halfAngleRad(insert: Insert): number {
  return Math.acos(Math.cos(radians(insert.frontAngleDeg - insert.backAngleDeg))) / 2;
}

/** From the imaginary tip to the middle of a blade's cutting edge. */
export function bladeMiddle(insert: Insert): Point {
  const { x, y } = towardsCentre(insert);
  const halfMm = (insert.widthMm ?? 0) / 2;
  return Math.abs(bodyDirection(insert).y) > Math.SQRT1_2 ? { x: x * halfMm, y: 0 } : { x: 0, y: y * halfMm };
}

function arcPoints(centre: Point, radiusMm: number, startRad: number, sweepRad: number, toleranceMm: number): Point[] {
  if (radiusMm === 0) return [centre];
  const arc = arcAbout(centre, radiusMm, startRad, sweepRad);
  const points = [arc.from];
  appendChords(points, arc, toleranceMm);
  return points;
}

function bladeOutline(insert: Insert, reachMm: number, toleranceMm: number): Point[] {
  const bodyRad = radians(insert.frontAngleDeg);
  const halfMm = (insert.widthMm ?? 0) / 2;
  const radiusMm = Math.min(insert.noseRadiusMm, halfMm);
  const at = (alongMm: number, acrossMm: number): Point =>
    polar(polar(bladeMiddle(insert), alongMm, bodyRad), acrossMm, bodyRad + Math.PI / 2);
  return [
    at(reachMm, halfMm),
    ...arcPoints(at(radiusMm, halfMm - radiusMm), radiusMm, bodyRad + Math.PI / 2, Math.PI / 2, toleranceMm),
    ...arcPoints(at(radiusMm, radiusMm - halfMm), radiusMm, bodyRad + Math.PI, Math.PI / 2, toleranceMm),
    at(reachMm, -halfMm),
  ];
}

/** A convex loop about the imaginary tip, counter-clockwise, with the edges drawn `reachMm` long. */
export function insertOutline(insert: Insert, reachMm: number, toleranceMm: number): Point[] {
  if (isBlade(insert)) return bladeOutline(insert, reachMm, toleranceMm);
  const { noseRadiusMm, widthMm = Infinity } = insert;
  const body = bodyDirection(insert);
  const [bodyRad, halfRad] = [Math.atan2(body.y, body.x), halfAngleRad(insert)];
  const startRad = bodyRad + halfRad + Math.PI / 2;
  const nose = arcPoints(noseCentre(insert), noseRadiusMm, startRad, Math.PI - 2 * halfRad, toleranceMm);
  const toFullWidthMm = Math.max(0, (widthMm / 2 - noseRadiusMm * Math.cos(halfRad)) / Math.sin(halfRad));
  const edgeMm = Math.min(reachMm, toFullWidthMm);
  const [first, last] = [polar(nose[0]!, edgeMm, bodyRad + halfRad), polar(nose.at(-1)!, edgeMm, bodyRad - halfRad)];
  const shank = scaled(body, reachMm - edgeMm);
  return [add(first, shank), first, ...nose, last, add(last, shank)];
}
