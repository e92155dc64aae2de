import { type Contour, contourLength, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { Track } from "../../../basic/track.ts";
import { FITTED_MM } from "../../../tolerance.ts";
import { arrivalOf, comeTo, enter } from "../entry.ts";
import { type Level, refuseOver } from "../levels.ts";
import type { PathBuilder } from "../path-builder.ts";
import type { Router } from "../router.ts";
import { sinkRound } from "../sinking-laps.ts";
import type { FedPath, Run } from "./area.ts";
import { LIFT_RADII, lengthOf } from "./links.ts";

/** Moves to `point` over a floor that is already cut, if that is quicker than a retract. Returns whether it did. */
export function crossFloor(path: PathBuilder, point: Point, floor: Router, radii = 2 * LIFT_RADII): boolean {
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
export function cutRuns(path: PathBuilder, runs: readonly Run[], levels: readonly Level[], floor?: Router): void {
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
