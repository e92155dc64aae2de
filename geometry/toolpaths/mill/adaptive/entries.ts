import { type Contour, circle, polyline, reversed } from "../../../basic/contour.ts";
import { between, type Point } from "../../../basic/point.ts";
import { arcBetween, type Segment } from "../../../basic/segment.ts";
import { Track } from "../../../basic/track.ts";
import { isInside } from "../../../search/inside.ts";
import { HELIX_RADII, helixThrough } from "../entry.ts";
import { playMm } from "../pilot-holes.ts";
import { type AdaptiveCutter, type AdaptiveTask, chordsAlong } from "./cutter.ts";
import { cutFixed } from "./fixed-cut.ts";
import type { AdaptiveSizes } from "./gauge.ts";
import type { Circle, Room } from "./room.ts";

/** A ramp cuts the tool's full width. With this many laps, no lap has a larger cross-section than a normal pass. */
const LEAST_LAPS = 6;
/** In tool radii. A smaller helix is little better than a plunge. */
const LEAST_HELIX = 0.2;
/** In tool radii. */
const RAMP_LENGTH = 2;

/** Ramps down along a path, then follows `level` at depth to remove the wedge that the last lap left. */
function rampOn(cutter: AdaptiveCutter, along: Contour, level: readonly Segment[], inTheOpen = false): void {
  cutter.enter({ kind: "ramp", along, inTheOpen, leastLaps: LEAST_LAPS });
  for (const { from, to } of chordsAlong(level, cutter.gauge.stepMm)) cutter.remove(from, to);
  cutter.record(level, { role: "ramp" });
}

/** Ramps down on the stretch of a track that follows `alongMm`, and ends at `alongMm`. */
export function enterAlong({ cutter, options }: AdaptiveTask, track: Track, alongMm: number): void {
  if (options.entry === "plunge") {
    cutter.enter({ kind: "plunge", at: track.pointAt(alongMm) });
    return;
  }
  const lengthMm = RAMP_LENGTH * options.toolRadiusMm;
  if (track.contour.closed && track.lengthMm <= lengthMm) {
    const lap = track.lapFrom(alongMm);
    rampOn(cutter, lap, lap.segments);
    return;
  }
  const along = { segments: track.slice(alongMm, alongMm + lengthMm), closed: false };
  rampOn(cutter, along, along.segments.concat(reversed(along).segments));
}

/** Enters the stock inside a circle of the room. If the circle is too small, the tool ramps along the fence instead. */
export function enterRoom(job: AdaptiveTask, room: Room, { centre, radiusMm }: Circle): void {
  const { cutter, options } = job;
  // The pass must start well inside the room, or its crossing of the fence would not be detected.
  const helixMm = Math.min(radiusMm - cutter.gauge.skinMm / 4, HELIX_RADII[0] * options.toolRadiusMm);
  if (helixMm < LEAST_HELIX * options.toolRadiusMm) {
    const feet = room.fences.map((fence) => ({ fence, ...fence.nearest(centre) }));
    const { fence, alongMm } = feet.reduce((a, b) => (b.distanceMm < a.distanceMm ? b : a));
    enterAlong(job, fence, alongMm);
    fence.markDone(alongMm, 0);
    return;
  }
  const start = { x: centre.x + helixMm, y: centre.y };
  const round = helixThrough(start, centre, { ...options, direction: "climb" });
  if (options.entry === "helix") rampOn(cutter, round, round.segments, radiusMm > helixMm + cutter.gauge.skinMm);
  else if (options.entry === "ramp") {
    enterAlong(job, new Track(polyline([start, { x: centre.x - helixMm, y: centre.y }], false)), 0);
  } else {
    // A hole of the tool's own size has no edge for a pass to follow, so one lap widens it first.
    cutter.enter({ kind: "plunge", at: start });
    cutFixed(job, round.segments, { role: "cut" });
  }
}

/** Half circles from the middle of a hole out to a circle on which a pass can start. None cuts wider than a pass. */
function outOfHole(centre: Point, freeMm: number, { toolRadiusMm, stepoverMm }: AdaptiveSizes): Segment[] {
  const halves: Segment[] = [];
  const addHalf = (offsetMm: number): void => {
    const [from, to] = [halves.at(-1)?.to ?? centre, { x: centre.x + offsetMm, y: centre.y }];
    halves.push(arcBetween(from, to, between(from, to, 0.5), "ccw"));
  };
  addHalf(freeMm);
  for (let radiusMm = freeMm; radiusMm < LEAST_HELIX * toolRadiusMm; ) {
    // The rim travels further than the centre, so a small circle may grow by only part of the stepover.
    const gainMm = ((stepoverMm / 2) * radiusMm) / (radiusMm + toolRadiusMm);
    radiusMm = Math.min(LEAST_HELIX * toolRadiusMm, radiusMm + gainMm);
    addHalf(halves.length % 2 ? -radiusMm : radiusMm);
  }
  return halves;
}

/**
 * Goes down the drilled hole that has most space round it, and out to its edge. Returns false if the room has no such
 * hole.
 */
export function enterByPilot(job: AdaptiveTask, room: Room): boolean {
  const { cutter, options } = job;
  const { toolRadiusMm, skinMm, stepMm } = cutter.gauge;
  const [site] = (cutter.area.pilots ?? [])
    .filter(({ at }) => isInside(room.edges, at))
    .map((hole) => ({ hole, roomMm: room.edges.distanceTo(hole.at, hole.diameterMm + 10 * toolRadiusMm) - skinMm / 4 }))
    .sort((a, b) => b.roomMm - a.roomMm);
  if (!site || site.roomMm < LEAST_HELIX * toolRadiusMm) return false;
  const centre = site.hole.at;
  const freeMm = Math.min(site.roomMm, playMm(site.hole, options));
  cutter.enter({ kind: "plunge", at: centre });
  for (let radiusMm = freeMm; radiusMm > 0; radiusMm -= toolRadiusMm) {
    for (const { from, to } of chordsAlong(circle(centre, radiusMm).segments, stepMm)) cutter.remove(from, to);
  }
  cutFixed(job, outOfHole(centre, freeMm, cutter.gauge), { role: "cut" });
  return true;
}
