import { grownBounds } from "../../../basic/bounds.ts";
import { type Contour, contourLength, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { line, type Segment, segmentBounds } from "../../../basic/segment.ts";
import { Track } from "../../../basic/track.ts";
import { gapBetween } from "../../../search/intersect.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";
import { FITTED_MM } from "../../../tolerance.ts";
import { arrivalOf, comeTo, enter } from "../entry.ts";
import { type Level, refuseOver } from "../levels.ts";
import type { PathBuilder } from "../path-builder.ts";
import type { Router } from "../router.ts";
import { sinkRound } from "../sinking-laps.ts";
import type { FedPath, Run } from "./area.ts";
import { LIFT_RADII, lengthOf } from "./links.ts";

type Floor = Pick<Router, "route">;

/** Moves to `point` over a floor that is already cut, if that is quicker than a retract. Returns whether it did. */
export function crossFloor(path: PathBuilder, point: Point, floor: Floor, radii = 2 * LIFT_RADII): boolean {
  const way = path.isDown && floor.route(path.at, point);
  if (!way || lengthOf(way) > radii * path.milling.toolRadiusMm) return false;
  path.link(way);
  return true;
}

function followStroke(path: PathBuilder, { segments, ...feeding }: FedPath, level: Level): void {
  if (feeding.role === "link") path.link(segments);
  else path.follow(segments, feeding.role === "cut" ? { ...feeding, role: level.role } : feeding);
}

/** The loop, if all that the runs do is to go once round the loop that they ramp on. */
function onlyLoop([run, ...others]: readonly Run[]): Contour | undefined {
  if (run?.entry.kind !== "ramp" || !run.entry.along.closed || run.entry.leastLaps || others.length > 0)
    return undefined;
  const { along } = run.entry;
  const strokesMm = lengthOf(run.strokes.flatMap((stroke) => stroke.segments));
  return Math.abs(strokesMm - contourLength(along)) < FITTED_MM ? along : undefined;
}

/** The part of the strokes between two distances along them. */
function strokesBetween(strokes: readonly FedPath[], fromMm: number, toMm: number): FedPath[] {
  let beforeMm = 0;
  return strokes.map((stroke) => {
    const track = new Track({ segments: stroke.segments, closed: false });
    const segments = track.slice(track.wrapped(fromMm - beforeMm), track.wrapped(toMm - beforeMm));
    beforeMm += track.lengthMm;
    return { ...stroke, segments };
  });
}

/** Cuts the same runs at each level. `floor` is where the tool may cross at depth once they are done. */
export function cutRuns(path: PathBuilder, runs: readonly Run[], levels: readonly Level[], floor?: Floor): void {
  const perLevel = runs.flatMap((run) => run.strokes).reduce((sum, stroke) => sum + stroke.segments.length, 0);
  refuseOver("moves", path.moves.length + perLevel * levels.length);
  const loop = onlyLoop(runs);
  if (loop) {
    comeTo(path, startOf(loop), levels[0]!.fromZ);
    sinkRound(path, loop, levels, (fromMm, toMm, level) => {
      for (const stroke of strokesBetween(runs[0]!.strokes, fromMm, toMm)) followStroke(path, stroke, level);
    });
    return;
  }
  for (const [i, level] of levels.entries()) {
    for (const [k, { entry, strokes }] of runs.entries()) {
      if (i > 0 && k === 0 && floor) crossFloor(path, arrivalOf(entry), floor);
      enter(path, entry, level.fromZ, level.z);
      for (const stroke of strokes) followStroke(path, stroke, level);
    }
  }
}

/**
 * Cuts each run from top to bottom before the next, which spares a retract between corners at every level. A run needs
 * only those before it, but the tool must keep clear of the stock that the later ones have yet to cut.
 */
export function cutRunsInTurn(path: PathBuilder, runs: readonly Run[], levels: readonly Level[], floor: Floor): void {
  const cutBy = ({ entry, strokes }: Run): Segment[] => [
    ...(entry.kind === "ramp" ? entry.along.segments : [line(entry.at, entry.at)]),
    ...strokes.flatMap((stroke) => stroke.segments),
  ];
  const cuts = runs.map(cutBy);
  const index = new SegmentIndex(cuts.flat());
  const owners = cuts.flatMap((segments, k) => segments.map(() => k));
  const diameterMm = 2 * path.milling.toolRadiusMm;
  for (const [k, run] of runs.entries()) {
    const meetsLater = (segment: Segment): boolean =>
      index
        .overlapping(grownBounds(segmentBounds(segment), diameterMm))
        .some((i) => owners[i]! > k && gapBetween(segment, index.segments[i]!).distanceMm < diameterMm);
    const route: Floor["route"] = (from, to) => {
      const way = floor.route(from, to);
      return way?.some(meetsLater) ? undefined : way;
    };
    path.retract();
    cutRuns(path, [run], levels, { route });
  }
}
