import { type Contour, loopsOf, type Region, startOf } from "../../../basic/contour.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { Track } from "../../../basic/track.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";
import { FITTED_MM } from "../../../tolerance.ts";
import { type Entry, enter } from "../entry.ts";
import { LEAD_SHARES, leadArc, leadPlaces } from "../leads.ts";
import { levelsOf, wallLevelsOf } from "../levels.ts";
import { materialSide, type PathBuilder } from "../path-builder.ts";
import { backOutOf, footOn, reliefsOn } from "../reliefs.ts";
import { Router } from "../router.ts";
import type { Area, ClearingOptions } from "./area.ts";
import { crossFloor, cutRuns } from "./cut-runs.ts";
import { fullWidthFeedScale } from "./full-width.ts";
import { linkedRuns } from "./links.ts";
import { isClear, piecesInMaterial } from "./material.ts";
import { LoopOrder } from "./rings.ts";

/** Adds a quarter-circle lead-in and lead-out to a loop. If none fits, it adds straight moves across the wall stock. */
function withLeads(
  path: PathBuilder,
  loop: Contour,
  centres: Router,
  floors: readonly Router[],
  options: ClearingOptions,
): readonly Segment[] {
  const track = new Track(loop);
  const places = leadPlaces(track, path.at);
  for (const share of LEAD_SHARES) {
    for (const atMm of places) {
      const arcs = (["in", "out"] as const).map((way) =>
        leadArc(track, atMm, way, share * options.toolRadiusMm, Math.PI / 2, options),
      );
      const { centre, radiusMm, from } = arcs[0]!;
      const fits = centres.edges.distanceTo(centre, radiusMm) > radiusMm - FITTED_MM && centres.holds(centre);
      if (fits && floors.some((floor) => floor.holds(from)))
        return [arcs[0]!, ...track.lapFrom(atMm).segments, arcs[1]!];
    }
  }
  const besideMm = options.wallStockMm + options.toleranceMm;
  for (const atMm of places) {
    const start = track.pointAt(atMm);
    const floor = floors.find(({ edges }) => edges.distanceTo(start, besideMm) < besideMm);
    if (!floor) continue;
    const foot = footOn(floor.edges, start, besideMm);
    return [line(foot, start), ...track.lapFrom(atMm).segments, line(start, foot)];
  }
  return loop.segments;
}

/** Cuts in levels what roughing could not reach along a wall. Says whether that leaves only a skin on it. */
function roughReliefs(
  path: PathBuilder,
  wall: Contour,
  { material }: Area,
  rough: SegmentIndex,
  options: ClearingOptions,
): boolean {
  const reliefs = reliefsOn(wall, rough, options);
  const feeding = { material: materialSide(options), feedScale: fullWidthFeedScale(options) };
  for (const relief of reliefs ?? []) {
    if (piecesInMaterial(relief, material).length === 0) continue;
    path.retract();
    for (const [i, { z, role }] of levelsOf(options).entries()) {
      if (i > 0) backOutOf(path, relief);
      enter(path, { kind: "plunge", at: startOf(relief) }, z, z);
      path.follow(relief.segments, { ...feeding, role });
    }
  }
  return reliefs !== undefined;
}

/** One pass along a piece of wall that has only a skin on it, at each level. */
function takeSkin(path: PathBuilder, piece: Contour, area: Area, floors: Router[], options: ClearingOptions): void {
  const { centres, material } = area;
  const segments = piece.closed ? withLeads(path, piece, centres, floors, options) : piece.segments;
  const start = segments[0]!.from;
  const startsInAir = material !== undefined && isClear(start, material);
  const isOpen = startsInAir || start !== startOf(piece) || options.entry === "plunge";
  const entry: Entry = isOpen ? { kind: "plunge", at: start } : { kind: "ramp", along: piece };
  for (const { fromZ, z, role } of wallLevelsOf(options)) {
    const radii = startsInAir ? undefined : Infinity;
    const isThere = floors.some((floor) => floor.holds(path.at) && crossFloor(path, start, floor, radii));
    if (isThere && isOpen) path.feedToZ(z, z > path.at.z ? "link" : "plunge");
    else enter(path, entry, fromZ, z);
    path.follow(segments, { role, material: materialSide(options) });
  }
}

/**
 * Takes the stock that roughing left on the walls, in one pass at full depth so that no step shows. Reliefs are cut
 * in levels first. A wall that roughing never came near goes down by levels instead.
 */
export function finishWalls(path: PathBuilder, area: Area, roughed: readonly Region[], options: ClearingOptions): void {
  const order = new LoopOrder(path.at, options);
  order.add(loopsOf([area.centres.region]));
  const rough = SegmentIndex.ofContours(loopsOf(roughed));
  const skinned = order.passes.filter((pass) => roughReliefs(path, pass.path, area, rough, options));
  const solid = order.passes.filter((pass) => !skinned.includes(pass));
  if (solid.length > 0) {
    path.retract();
    const runs = linkedRuns(solid, area, { ...options, entry: options.entry === "plunge" ? "plunge" : "ramp" });
    cutRuns(path, runs, wallLevelsOf(options, options.stepdownMm));
  }
  const floors = roughed.map((region) => new Router(region));
  for (const piece of skinned.flatMap((pass) => piecesInMaterial(pass.path, area.material))) {
    takeSkin(path, piece, area, floors, options);
  }
}
