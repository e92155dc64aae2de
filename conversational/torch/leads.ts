// Lead-ins from the pierce to the path, and lead-outs. The scrap is on the left of every path.
import { type Bounds, boundsHold } from "../../geometry/basic/bounds.ts";
import { add, bearingRad, leftOf, type Point, scaled } from "../../geometry/basic/point.ts";
import { arcAbout, line, type Segment, segmentBounds } from "../../geometry/basic/segment.ts";
import type { Track } from "../../geometry/basic/track.ts";
import type { SegmentIndex } from "../../geometry/search/segment-index.ts";

/** Where a lead may lie. */
export interface LeadRoom {
  /** The edges of every part of the job. */
  walls: SegmentIndex;
  sheet?: Bounds;
  halfKerfMm: number;
  toleranceMm: number;
}

export type LeadForm = "arc" | "square";

/** Shares of the asked length, tried in turn. */
const SHORTENINGS = [1, 0.75, 0.5, 0.35, 0.25, 0.15];
/** The far end of a lead keeps this share of the lead's length from every other cut. */
const END_CLEARANCE = 0.9;

function fits(lead: Segment, farEnd: Point, lengthMm: number, room: LeadRoom): boolean {
  const { walls, sheet, halfKerfMm, toleranceMm } = room;
  const clearMm = halfKerfMm + END_CLEARANCE * lengthMm;
  if (sheet && !boundsHold(sheet, segmentBounds(lead))) return false;
  return walls.distanceTo(farEnd, clearMm) >= clearMm && !walls.gapTo(lead, halfKerfMm - toleranceMm);
}

function leadOf(track: Track, alongMm: number, lengthMm: number, form: LeadForm | "out"): Segment {
  const on = track.pointAt(alongMm);
  const beside = add(on, scaled(leftOf(track.tangentAt(alongMm)), lengthMm));
  if (form === "square") return line(beside, on);
  const onRad = bearingRad(beside, on);
  const quarterRad = Math.PI / 2;
  return form === "arc"
    ? { ...arcAbout(beside, lengthMm, onRad - quarterRad, quarterRad), to: on }
    : { ...arcAbout(beside, lengthMm, onRad, quarterRad), from: on };
}

/** The longest lead-in that fits at any of the places. In a tie, the first place wins, and then the first form. */
export function leadIn(
  track: Track,
  placesMm: readonly number[],
  askedMm: number,
  forms: readonly LeadForm[],
  room: LeadRoom,
): { alongMm: number; lead: Segment } | undefined {
  for (const share of askedMm > 0 ? SHORTENINGS : []) {
    for (const alongMm of placesMm) {
      const leads = forms.map((form) => leadOf(track, alongMm, share * askedMm, form));
      const lead = leads.find((each) => fits(each, each.from, share * askedMm, room));
      if (lead) return { alongMm, lead };
    }
  }
  return undefined;
}

export function leadOut(track: Track, alongMm: number, askedMm: number, room: LeadRoom): Segment | undefined {
  for (const share of askedMm > 0 ? SHORTENINGS : []) {
    const lead = leadOf(track, alongMm, share * askedMm, "out");
    if (fits(lead, lead.to, share * askedMm, room)) return lead;
  }
  return undefined;
}
