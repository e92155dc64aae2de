import { NOISE, NOISE_MM } from "../tolerance.ts";
import { add, bearingRad, cross, distance, dot, leftOf, type Point, polar, scaled, subtract, TAU } from "./point.ts";
import { arcAbout, arcBetween, bulgedSegment, line, type Segment, tangentAlong } from "./segment.ts";

/** One line or arc as a person gives it, from wherever the last one ended. Only some of these are known at a time. */
export interface TypedSegment {
  x?: number;
  y?: number;
  /** Of a line. */
  headingRad?: number;
  lengthMm?: number;
  turn?: "cw" | "ccw" | "tangent";
  /** Negative for more than half a turn. */
  radiusMm?: number;
  centre?: Point;
  sweepRad?: number;
  via?: Point;
}

export type StrokeFault =
  | { fault: "underGiven" | "overGiven" | "noTurn" | "neverReaches" | "inLine" | "nothingBefore" }
  | { fault: "radiusTooSmall"; leastMm: number }
  | { fault: "radiiDiffer"; startMm: number; endMm: number };

const isKnown = (value: unknown): boolean => value !== undefined;

function lineOf(from: Point, { x, y, headingRad, lengthMm }: TypedSegment): Segment | StrokeFault {
  if (headingRad === undefined)
    return lengthMm === undefined ? line(from, { x: x ?? from.x, y: y ?? from.y }) : { fault: "underGiven" };
  const given = [x, y, lengthMm].filter(isKnown).length;
  if (given !== 1) return { fault: given === 0 ? "underGiven" : "overGiven" };
  const runMm =
    lengthMm ?? (x === undefined ? (y! - from.y) / Math.sin(headingRad) : (x - from.x) / Math.cos(headingRad));
  if (!(runMm > 0 && runMm < 1e7)) return { fault: "neverReaches" };
  const to = polar(from, runMm, headingRad);
  return line(from, { x: x ?? to.x, y: y ?? to.y });
}

/** The arc that leaves `from` along `heading`. */
function arcLeaving(from: Point, heading: Point, to: Point): Segment | StrokeFault {
  const chord = subtract(to, from);
  if (Math.abs(cross(heading, chord)) < NOISE) return { fault: "inLine" };
  return bulgedSegment(from, to, Math.tan(Math.atan2(cross(heading, chord), dot(heading, chord)) / 2));
}

function arcThrough(from: Point, via: Point, to: Point): Segment | StrokeFault {
  const [first, second] = [subtract(via, from), subtract(to, via)];
  if (Math.abs(cross(first, second)) < NOISE) return { fault: "inLine" };
  return bulgedSegment(from, to, Math.tan(Math.atan2(cross(first, second), dot(first, second)) / 2));
}

function arcOfRadius(
  from: Point,
  to: Point,
  radiusMm: number,
  sign: number,
  toleranceMm: number,
): Segment | StrokeFault {
  const halfMm = distance(from, to) / 2;
  if (halfMm === 0) return { fault: "underGiven" };
  if (halfMm > Math.abs(radiusMm) + toleranceMm) return { fault: "radiusTooSmall", leastMm: halfMm };
  const shortRad = 2 * Math.asin(Math.min(1, halfMm / Math.abs(radiusMm)));
  return bulgedSegment(from, to, sign * Math.tan((radiusMm > 0 ? shortRad : TAU - shortRad) / 4));
}

/** Typed numbers are rounded, so the centre may be moved a little to make the arc end at the typed point. */
function arcOfCentre(
  from: Point,
  to: Point,
  centre: Point,
  turn: "cw" | "ccw",
  toleranceMm: number,
): Segment | StrokeFault {
  const [startMm, endMm] = [distance(centre, from), distance(centre, to)];
  if (Math.abs(startMm - endMm) > toleranceMm) return { fault: "radiiDiffer", startMm, endMm };
  const arc = arcBetween(from, to, centre, turn);
  return Math.abs(startMm - endMm) < NOISE_MM ? arc : bulgedSegment(from, to, Math.tan(arc.sweepRad / 4));
}

function arcOf(
  from: Point,
  stroke: TypedSegment,
  before: Segment | undefined,
  toleranceMm: number,
): Segment | StrokeFault {
  const { x, y, turn, radiusMm, centre, sweepRad, via } = stroke;
  const to = { x: x ?? from.x, y: y ?? from.y };
  const hasEnd = isKnown(x ?? y);
  const ways = [radiusMm, centre, via].filter(isKnown).length + Number(turn === "tangent");
  if (ways > 1 || isKnown(stroke.headingRad ?? stroke.lengthMm)) return { fault: "overGiven" };
  if (isKnown(sweepRad) && (via || turn === "tangent" || (hasEnd && ways > 0))) return { fault: "overGiven" };
  if (via) return arcThrough(from, via, to);
  if (!turn) return { fault: "noTurn" };
  if (turn === "tangent") return before ? arcLeaving(from, tangentAlong(before, 1), to) : { fault: "nothingBefore" };
  const sign = turn === "ccw" ? 1 : -1;
  if (sweepRad === undefined) {
    if (centre) return arcOfCentre(from, to, centre, turn, toleranceMm);
    return radiusMm ? arcOfRadius(from, to, radiusMm, sign, toleranceMm) : { fault: "underGiven" };
  }
  if (hasEnd && sweepRad < TAU) return bulgedSegment(from, to, sign * Math.tan(sweepRad / 4));
  const about =
    centre ?? (radiusMm && before && add(from, scaled(leftOf(tangentAlong(before, 1)), sign * Math.abs(radiusMm))));
  if (!about) return { fault: radiusMm ? "nothingBefore" : "underGiven" };
  return { ...arcAbout(about, distance(about, from), bearingRad(about, from), sign * sweepRad), from };
}

/** The segment that a stroke describes. `before` is the one that it follows, for arcs that are tangent to it. */
export function segmentOf(
  from: Point,
  stroke: TypedSegment,
  before: Segment | undefined,
  toleranceMm: number,
): Segment | StrokeFault {
  const isArc = [stroke.turn, stroke.radiusMm, stroke.centre, stroke.sweepRad, stroke.via].some(isKnown);
  return isArc ? arcOf(from, stroke, before, toleranceMm) : lineOf(from, stroke);
}
