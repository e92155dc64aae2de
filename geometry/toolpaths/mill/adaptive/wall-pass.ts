import { centreOfBounds } from "../../../basic/bounds.ts";
import { type Contour, contourBounds, loopsOf, startOf } from "../../../basic/contour.ts";
import { add, bearingRad, leftOf, scaled } from "../../../basic/point.ts";
import { type Arc, arcAbout, tangentAlong } from "../../../basic/segment.ts";
import { Track } from "../../../basic/track.ts";
import { shortTour } from "../../../search/tour.ts";
import { SAME_MM } from "../../../tolerance.ts";
import { isClear, piecesInMaterial } from "../pocket/material.ts";
import type { AdaptiveCutter, AdaptiveTask } from "./cutter.ts";
import { enterAlong } from "./entries.ts";
import { cutFixed } from "./fixed-cut.ts";
import { travelTo } from "./links.ts";

/** In tool radii, best first. The last is for wall stock so thick that the other leads would start inside it. */
const LEAD_RADII = [0.4, 0.15, 0.05, 1];
/** How many places round a wall are tried for a lead. */
const MOST_LEAD_PLACES = 200;
const QUARTER_RAD = Math.PI / 2;

/** A quarter circle onto the wall or off it, if there is room for one and its far end is free. */
function lead(
  cutter: AdaptiveCutter,
  track: Track,
  alongMm: number,
  share: number,
  way: "in" | "out",
): Arc | undefined {
  const radiusMm = share * cutter.gauge.toolRadiusMm;
  const foot = track.pointAt(alongMm);
  const centre = add(foot, scaled(leftOf(track.tangentAt(alongMm)), radiusMm));
  if (cutter.walls.distanceTo(centre, radiusMm) < radiusMm - SAME_MM) return undefined;
  const arc = arcAbout(centre, radiusMm, bearingRad(centre, foot) - (way === "in" ? QUARTER_RAD : 0), QUARTER_RAD);
  const end = way === "in" ? arc.from : arc.to;
  const isOffWalls = cutter.walls.distanceTo(end, radiusMm) > cutter.gauge.skinMm / 4;
  // In a slot as wide as the tool, a lead would lie outside the area, so the arc's centre is tested too.
  return isOffWalls && cutter.isFreeAt(end) && cutter.area.centres.holds(centre) ? arc : undefined;
}

function firstLead(
  cutter: AdaptiveCutter,
  track: Track,
  placesMm: readonly number[],
  way: "in" | "out",
): { alongMm: number; arc: Arc } | undefined {
  for (const share of LEAD_RADII) {
    for (const alongMm of placesMm) {
      const arc = lead(cutter, track, alongMm, share, way);
      if (arc) return { alongMm, arc };
    }
  }
  return undefined;
}

function placesRound(cutter: AdaptiveCutter, track: Track): number[] {
  const nearestMm = track.nearest(cutter.at).alongMm;
  const count = Math.min(MOST_LEAD_PLACES, Math.ceil(track.lengthMm / cutter.gauge.stepMm));
  return Array.from({ length: count }, (_, i) => nearestMm + (track.lengthMm * i) / count);
}

function cutWall(job: AdaptiveTask, wall: Contour): void {
  const { cutter } = job;
  const { material } = cutter.area;
  const track = new Track(wall);
  const leadIn = firstLead(cutter, track, wall.closed ? placesRound(cutter, track) : [0], "in");
  const startMm = leadIn?.alongMm ?? 0;
  if (leadIn) travelTo(cutter, { at: leadIn.arc.from, heading: tangentAlong(leadIn.arc, 0) });
  else if (material && isClear(startOf(wall), material)) cutter.enter({ kind: "plunge", at: startOf(wall) });
  else enterAlong(job, track, 0);

  const endMm = startMm + track.lengthMm;
  const leadOut = firstLead(cutter, track, [wall.closed ? startMm : endMm], "out");
  const way = [leadIn ? [leadIn.arc] : [], track.slice(startMm, endMm), leadOut ? [leadOut.arc] : []].flat();
  cutFixed(job, way, { role: "cut", material: "right" });
}

/**
 * Goes once round every wall, on its exact lines and arcs. This removes the skin, and the necks and corners that belong
 * to no room.
 */
export function cutWalls(job: AdaptiveTask): void {
  const { area, at } = job.cutter;
  const walls = loopsOf([area.centres.region]).flatMap((loop) => piecesInMaterial(loop, area.material));
  const places = walls.map((wall) => (wall.closed ? centreOfBounds(contourBounds(wall)) : startOf(wall)));
  for (const i of shortTour(places, at)) cutWall(job, walls[i]!);
}
