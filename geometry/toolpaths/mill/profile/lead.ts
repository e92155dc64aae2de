import { add, between, leftOf, type Point, scaled, TAU } from "../../../basic/point.ts";
import {
  type Arc,
  arcBetween,
  line,
  nearestFraction,
  partOfSegment,
  type Segment,
  segmentBounds,
  tangentAlong,
} from "../../../basic/segment.ts";
import type { Track } from "../../../basic/track.ts";
import { crossings } from "../../../search/intersect.ts";
import type { SegmentIndex } from "../../../search/segment-index.ts";
import { FINEST_STEP_MM } from "../../../tolerance.ts";
import { type Entry, rampLengthMm } from "../entry.ts";
import { LEAD_SHARES, leadArc } from "../leads.ts";
import { materialSide } from "../path-builder.ts";
import type { ProfileOptions } from "./options.ts";

/** How a pass comes to its wall and leaves it. */
export interface Lead {
  /** Where on the track the pass starts. */
  atMm: number;
  radiusMm: number;
  entry: Entry;
  /** From where the entry arrives to the wall. Empty if the entry is itself tangent to it. */
  arriving: Segment[];
  leaving: Segment[];
}

/** Whether the tool could follow a segment without touching a wall or a tab. */
export type IsFree = (segment: Segment) => boolean;

const QUARTER_RAD = Math.PI / 2;
/** In tool radii. A control needs a move longer than the radius to switch compensation on or off. */
const SWITCH_RADII = 1.1;

function quarters(track: Track, atMm: number, radiusMm: number, options: ProfileOptions): [Arc, Arc] {
  const endMm = track.contour.closed ? atMm : track.lengthMm;
  return [
    leadArc(track, atMm, "in", radiusMm, QUARTER_RAD, options),
    leadArc(track, endMm, "out", radiusMm, QUARTER_RAD, options),
  ];
}

function entryOn(first: Segment, { entry }: ProfileOptions): Entry {
  return entry === "plunge"
    ? { kind: "plunge", at: first.from }
    : { kind: "ramp", along: { segments: [first], closed: false } };
}

/** Tries each radius at each place, and gives the first lead that can be made. */
function search(
  places: readonly number[],
  radiusMm: number,
  make: (atMm: number, radiusMm: number) => Lead | undefined,
): Lead | undefined {
  for (const share of LEAD_SHARES) {
    for (const atMm of places) {
      const lead = make(atMm, share * radiusMm);
      if (lead) return lead;
    }
  }
  return undefined;
}

/**
 * Quarter-circle lead-in and lead-out. On a loop both are parts of one circle, and the tool ramps down that circle as a
 * helix.
 */
export function arcLead(
  track: Track,
  places: readonly number[],
  isFree: IsFree,
  options: ProfileOptions,
): Lead | undefined {
  return search(places, options.leadRadiusMm, (atMm, radiusMm) => {
    const [arriving, leaving] = quarters(track, atMm, radiusMm, options);
    const plain = { atMm, radiusMm, entry: entryOn(arriving, options), arriving: [arriving], leaving: [leaving] };
    if (!track.contour.closed) return isFree(arriving) && isFree(leaving) ? plain : undefined;
    if (options.entry === "plunge")
      return [arriving, leaving, line(leaving.to, arriving.from)].every(isFree) ? plain : undefined;
    const turn = { ...leaving, to: leaving.from, sweepRad: Math.sign(leaving.sweepRad) * TAU };
    return isFree(turn)
      ? { ...plain, entry: { kind: "ramp", along: { segments: [turn], closed: true } }, arriving: [] }
      : undefined;
  });
}

/** From a drilled hole inside a loop to the nearest place on it, and back, unless a ramp would be shorter. */
export function pilotLead(track: Track, hole: Point, isFree: IsFree, options: ProfileOptions): Lead | undefined {
  const { toolRadiusMm, stepdownMm, topZ, bottomZ, direction } = options;
  const { alongMm, point, distanceMm } = track.nearest(hole);
  const isNear = distanceMm <= 2 * toolRadiusMm;
  if (!isNear && 2 * distanceMm > rampLengthMm(Math.min(stepdownMm, topZ - bottomZ), options)) return undefined;
  // Two wider half circles would cut a core loose between them.
  const way = (from: Point, to: Point): Segment =>
    isNear && distanceMm > FINEST_STEP_MM
      ? arcBetween(from, to, between(from, to, 0.5), direction === "climb" ? "ccw" : "cw")
      : line(from, to);
  const [arriving, leaving] = [way(hole, point), way(point, hole)];
  if (!isFree(arriving) || !isFree(leaving)) return undefined;
  const entry: Entry = { kind: "plunge", at: hole };
  return { atMm: alongMm, radiusMm: distanceMm / 2, entry, arriving: [arriving], leaving: [leaving] };
}

/**
 * A line that switches cutter compensation on and a quarter circle to the wall, and the same in reverse for the
 * lead-out.
 */
export function switchingLead(
  track: Track,
  places: readonly number[],
  isFree: IsFree,
  options: ProfileOptions,
): Lead | undefined {
  const { toolRadiusMm, compensation, leadRadiusMm } = options;
  // It is the programmed line that must be tangent, or the control would see a corner and cut it short.
  const leftMm = compensation === "wear" ? 0 : materialSide(options) === "right" ? -toolRadiusMm : toolRadiusMm;
  const beyond = (point: Point, tangent: Point, radii: number): Point =>
    add(add(point, scaled(leftOf(tangent), leftMm)), scaled(tangent, radii * toolRadiusMm));
  return search(places, leadRadiusMm || toolRadiusMm, (atMm, radiusMm) => {
    const [arcIn, arcOut] = quarters(track, atMm, radiusMm, options);
    const on = line(beyond(arcIn.from, tangentAlong(arcIn, 0), -SWITCH_RADII), arcIn.from);
    const off = line(arcOut.to, beyond(arcOut.to, tangentAlong(arcOut, 1), SWITCH_RADII));
    const back = track.contour.closed ? [line(off.to, on.from)] : [];
    if (![on, arcIn, arcOut, off, ...back].every(isFree)) return undefined;
    return { atMm, radiusMm, entry: entryOn(on, options), arriving: [on, arcIn], leaving: [arcOut, off] };
  });
}

/** For a finishing pass: arcs from and to the slot that roughing cut, since a full lead would end in solid stock. */
export function slotLead(
  track: Track,
  places: readonly number[],
  rough: SegmentIndex,
  isFree: IsFree,
  options: ProfileOptions,
): Lead | undefined {
  const { leadRadiusMm, wallStockMm, toolRadiusMm } = options;
  const meetings = (arc: Arc): number[] =>
    rough
      .overlapping(segmentBounds(arc))
      .flatMap((i) => crossings(arc, rough.segments[i]!))
      .map((point) => nearestFraction(arc, point));
  return search(places, Math.max(leadRadiusMm || toolRadiusMm, 2 * wallStockMm), (atMm, radiusMm) => {
    const [arcIn, arcOut] = quarters(track, atMm, radiusMm, options);
    const [from, to] = [Math.max(...meetings(arcIn)), Math.min(...meetings(arcOut))];
    if (!Number.isFinite(from + to)) return undefined;
    const [arriving, leaving] = [partOfSegment(arcIn, from, 1), partOfSegment(arcOut, 0, to)];
    if (!isFree(arriving) || !isFree(leaving)) return undefined;
    return { atMm, radiusMm, entry: { kind: "plunge", at: arriving.from }, arriving: [arriving], leaving: [leaving] };
  });
}
