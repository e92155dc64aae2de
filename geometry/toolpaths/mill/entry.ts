import { type Contour, reversed, startOf } from "../../basic/contour.ts";
import { bearingRad, distance, type Point, radians, TAU } from "../../basic/point.ts";
import { arcAbout, type Segment } from "../../basic/segment.ts";
import { Track } from "../../basic/track.ts";
import { COUNT_SLACK, NOISE_MM } from "../../tolerance.ts";
import { refuseOver } from "./levels.ts";
import type { PathBuilder } from "./path-builder.ts";
import type { Milling } from "./toolpath.ts";

/** How the tool gets down to a level. It always arrives at `at`, or at the start of `along`. */
export type Entry =
  /** Laps of a closed contour (a helix, if it is a circle), or back and forth along an open one. */
  | {
      kind: "ramp";
      along: Contour;
      /** Set if the ramp stays well clear of every wall. */
      inTheOpen?: boolean;
      /**
       * The least number of laps, or of trips there and back, to each level, even if the ramp angle would allow fewer.
       */
      leastLaps?: number;
    }
  /** Straight down: into stock if that was asked for, or where there is none. */
  | { kind: "plunge"; at: Point };

/** A ramp starts this far above the material, which is seldom just where it is said to be. */
const RAMP_GAP_MM = 0.2;

/**
 * In tool radii, best first. A helix under one radius leaves no core. In a much smaller one, the chips cannot escape.
 */
export const HELIX_RADII = [0.8, 0.4] as const;

/** Limits for a short, steep ramp. At these angles the tool still goes down more slowly than in a plunge. */
const SHORT_RAMP = { timesTheAngle: 3, steepestRad: radians(20) };

/** The steepest angle for a ramp that has little room, or that is repeated many times in one pass. */
export function shortRampAngleRad({ rampAngleRad, strictRampAngle }: Milling): number {
  if (strictRampAngle) return rampAngleRad;
  return Math.max(rampAngleRad, Math.min(SHORT_RAMP.timesTheAngle * rampAngleRad, SHORT_RAMP.steepestRad));
}

/** How far a helix may go down in one turn. A small helix keeps the usual pitch, up to the angle of a short ramp. */
export function helixPitchMm(radiusMm: number, milling: Milling): number {
  const usualMm = TAU * Math.max(radiusMm, HELIX_RADII[0] * milling.toolRadiusMm) * Math.tan(milling.rampAngleRad);
  return Math.min(usualMm, TAU * radiusMm * Math.tan(shortRampAngleRad(milling)));
}

export function rampLengthMm(dropMm: number, { rampAngleRad }: Milling): number {
  return dropMm / Math.tan(rampAngleRad);
}

/**
 * Whether a path of this length is long enough for a ramp. On a shorter one, rounding in the G-code would make it a
 * plunge.
 */
export function canRampOn(lengthMm: number, { toleranceMm }: Milling): boolean {
  return lengthMm >= 3 * Math.min(toleranceMm, 0.01);
}

/** A circle through `start`, turning the way that cuts the inside of a hole in the milling direction. */
export function helixThrough(start: Point, centre: Point, { direction }: Milling): Contour {
  const turn = arcAbout(centre, distance(centre, start), bearingRad(centre, start), direction === "climb" ? TAU : -TAU);
  return { segments: [{ ...turn, from: start, to: start }], closed: true };
}

export const arrivalOf = (entry: Entry): Point => (entry.kind === "ramp" ? startOf(entry.along) : entry.at);

/** The height from which the tool would ramp into material that stands at `fromZ`, if it came from above. */
export function rampStartZ(fromZ: number, { feedStartZ, topZ }: Milling): number {
  return fromZ + Math.min(RAMP_GAP_MM, feedStartZ - topZ);
}

/** Brings the tool to `point`, just above material at `fromZ`, unless it is down there already. */
export function comeTo(path: PathBuilder, point: Point, fromZ: number, inTheOpen = false): void {
  if (!path.isDownAt(point)) path.approach(point, inTheOpen ? fromZ : undefined);
  const startZ = rampStartZ(fromZ, path.milling);
  if (path.at.z > startZ) path.feedToZ(startZ);
}

/** Whole laps, so that the ramp ends where it began. No lap goes deeper than one stepdown. */
function laps(loop: Contour, dropMm: number, milling: Milling, leastLaps: number): Segment[] {
  const lapMm = new Track(loop).lengthMm;
  const byDepth = dropMm / (milling.stepdownMm + RAMP_GAP_MM);
  const [first] = loop.segments;
  const isHelix = first?.kind === "arc" && loop.segments.length === 1;
  const bySlope = isHelix ? dropMm / helixPitchMm(first.radiusMm, milling) : rampLengthMm(dropMm, milling) / lapMm;
  const count = Math.ceil(Math.max(bySlope, byDepth, leastLaps) - COUNT_SLACK);
  refuseOver("moves", count * loop.segments.length);
  return Array.from({ length: count }, () => loop.segments).flat();
}

function toAndFro(way: Contour, dropMm: number, milling: Milling, leastLaps: number): Segment[] {
  const track = new Track(way);
  const outMm = rampLengthMm(dropMm, milling) / 2;
  const count = Math.ceil(
    Math.max(outMm / track.lengthMm, dropMm / (milling.stepdownMm + RAMP_GAP_MM), leastLaps) - COUNT_SLACK,
  );
  const out = track.slice(0, leastLaps > 1 ? track.lengthMm : outMm / count);
  refuseOver("moves", 2 * count * out.length);
  const trip = out.concat(reversed({ segments: out, closed: false }).segments);
  return Array.from({ length: count }, () => trip).flat();
}

/** From where the tool is, at the start of `along`, down to `z` at that same place, never steeper than allowed. */
export function rampDown(path: PathBuilder, along: Contour, z: number, leastLaps = 1): void {
  const dropMm = path.at.z - z;
  if (dropMm <= NOISE_MM) return;
  const goesRound = along.closed && new Track(along).lengthMm <= 2 * rampLengthMm(dropMm, path.milling);
  const isHelix = along.closed && along.segments.length === 1;
  path.follow((goesRound || isHelix ? laps : toAndFro)(along, dropMm, path.milling, leastLaps), { role: "ramp" }, z);
}

/** Like `rampDown`, but short and steeper, because a long ramp would take more time than the cut that follows. */
export function rampDownShortly(path: PathBuilder, along: Contour, z: number): void {
  const dropMm = path.at.z - z;
  if (dropMm <= NOISE_MM) return;
  const steeper = { ...path.milling, rampAngleRad: shortRampAngleRad(path.milling) };
  path.follow(toAndFro(along, dropMm, steeper, 1), { role: "ramp" }, z);
}

/** Takes the tool from wherever it is to the entry's point of arrival at `z`, through material from `fromZ` down. */
export function enter(path: PathBuilder, entry: Entry, fromZ: number, z: number): void {
  if (entry.kind === "plunge") {
    if (!path.isDownAt(entry.at)) path.approach(entry.at);
    path.feedToZ(z);
    return;
  }
  comeTo(path, startOf(entry.along), fromZ, entry.inTheOpen);
  rampDown(path, entry.along, z, entry.leastLaps);
}
