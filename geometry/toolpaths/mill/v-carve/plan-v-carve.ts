import { type Region, startOf, TOLERANCE_SHARE } from "../../../basic/contour.ts";
import { distance } from "../../../basic/point.ts";
import { difference } from "../../../regions/booleans.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { shortTour } from "../../../search/tour.ts";
import { SAME_MM } from "../../../tolerance.ts";
import { levelsOf } from "../levels.ts";
import { PathBuilder } from "../path-builder.ts";
import { planPocket } from "../pocket.ts";
import type { Milling, Plan, Shortfall, Toolpath } from "../toolpath.ts";
import { discBetween, moveTo, type PathDisc } from "./disc.ts";
import { medialPaths } from "./medial-path.ts";

/** `bottomZ` must not lie deeper than the cone is long. */
export interface VCarveOptions extends Milling {
  /** How much the cone's radius grows in a millimetre of depth: the tangent of half its angle. */
  spread: number;
  /** The radius of the flat at the bit's tip. */
  tipRadiusMm: number;
  /** The highest ridge that it may leave between passes on a flat floor. */
  ridgeMm: number;
  /** Floor that another tool has cleared. */
  cleared?: readonly Region[];
}

/**
 * In tip radii. An uncut stretch up to this long counts as a corner. A longer one is reported as too narrow for the
 * bit's flat tip.
 */
const LONGEST_CORNER = 20;
/** Steeper than this, a move down is a plunge. */
const STEEPEST_RAMP = 2;

function radiusAt(z: number, { tipRadiusMm, topZ, spread }: VCarveOptions): number {
  return tipRadiusMm + (topZ - z) * spread;
}

function heightAt(radiusMm: number, { tipRadiusMm, topZ, spread }: VCarveOptions): number {
  return topZ - Math.max(0, radiusMm - tipRadiusMm) / spread;
}

function widestOf(paths: readonly PathDisc[][]): number {
  return paths.flat().reduce((most, { radiusMm }) => Math.max(most, radiusMm), 0);
}

/** Where the regions are too wide for the cone at full depth, so that they get a flat floor. */
export function floorOf(regions: readonly Region[], options: VCarveOptions): Region[] {
  return offsetRegions(regions, -radiusAt(options.bottomZ, options), options.toleranceMm * TOLERANCE_SHARE.toolpath);
}

/** The same path with a disc wherever its radius passes `radiusMm`. */
function splitAt(path: readonly PathDisc[], radiusMm: number): PathDisc[] {
  return path.flatMap((disc, i) => {
    const before = path[i - 1];
    if (!before || disc.arc || (before.radiusMm - radiusMm) * (disc.radiusMm - radiusMm) >= 0) return disc;
    const share = (radiusMm - before.radiusMm) / (disc.radiusMm - before.radiusMm);
    return [{ centre: discBetween(before, disc, share).centre, radiusMm }, disc];
  });
}

/** The runs of moves that are wider than `radiusMm`, or else of those that are not. */
function runsOf(path: readonly PathDisc[], radiusMm: number, wider: boolean): PathDisc[][] {
  const runs: PathDisc[][] = [];
  const split = splitAt(path, radiusMm);
  split.forEach((disc, i) => {
    const before = split[i - 1];
    if (!before || before.radiusMm + disc.radiusMm > 2 * radiusMm + SAME_MM !== wider) return;
    if (runs.at(-1)?.at(-1) === before) runs.at(-1)!.push(disc);
    else runs.push([before, disc]);
  });
  return runs;
}

function reversedPath(path: readonly PathDisc[]): PathDisc[] {
  const back = path.map(({ centre, radiusMm }, i) => {
    const arc = path[i + 1]?.arc;
    return { centre, radiusMm, arc: arc && { centre: arc.centre, sweepRad: -arc.sweepRad } };
  });
  return back.reverse();
}

function cutRun(builder: PathBuilder, run: readonly PathDisc[], levelZ: number, options: VCarveOptions): void {
  const heightOf = ({ radiusMm }: PathDisc): number => Math.max(levelZ, heightAt(radiusMm, options));
  const discs = splitAt(run, radiusAt(levelZ, options));
  if (!builder.isDownAt(discs[0]!.centre)) builder.approach(discs[0]!.centre);
  builder.feedToZ(heightOf(discs[0]!));
  for (let i = 1; i < discs.length; i++) {
    const [from, to] = [discs[i - 1]!, discs[i]!];
    const [z, runMm] = [heightOf(to), distance(from.centre, to.centre)];
    const dropMm = builder.at.z - z;
    const role =
      dropMm > STEEPEST_RAMP * runMm ? "plunge" : dropMm > Math.tan(options.rampAngleRad) * runMm ? "ramp" : "cut";
    builder.follow([moveTo(from, to)], { role }, z);
  }
}

function tooNarrow(region: Region, paths: readonly PathDisc[][], tipRadiusMm: number): Shortfall[] {
  if (tipRadiusMm === 0) return [];
  const widestMm = widestOf(paths);
  if (widestMm <= tipRadiusMm) {
    return [{ kind: "toolTooWide", at: startOf(region.outer), feature: region.outer, largestDiameterMm: 2 * widestMm }];
  }
  const lengthOf = (run: PathDisc[]): number =>
    run.reduce((sum, disc, i) => sum + (i && distance(run[i - 1]!.centre, disc.centre)), 0);
  return paths
    .flatMap((path) => runsOf(path, tipRadiusMm, false))
    .filter((run) => lengthOf(run) > LONGEST_CORNER * tipRadiusMm)
    .slice(0, 1)
    .map((run) => ({
      kind: "uncut",
      at: run[run.length >> 1]!.centre,
      areaMm2: lengthOf(run) * tipRadiusMm,
      regions: [],
    }));
}

function planWalls(regions: readonly Region[], options: VCarveOptions): Plan {
  const builder = new PathBuilder(options);
  const shortfalls: Shortfall[] = [];

  const starts = regions.map(({ outer }) => startOf(outer));
  for (const [done, index] of shortTour(starts, builder.at).entries()) {
    const region = regions[index]!;
    const toleranceMm = options.toleranceMm * TOLERANCE_SHARE.toolpath;
    const climbing = medialPaths(region, radiusAt(options.bottomZ, options), toleranceMm);
    const paths = options.direction === "climb" ? climbing : climbing.map(reversedPath);
    shortfalls.push(...tooNarrow(region, paths, options.tipRadiusMm));
    // Each level cuts only what is deeper than the one before.
    for (const { fromZ, z } of levelsOf({ ...options, bottomZ: heightAt(widestOf(paths), options) })) {
      const runs = paths.flatMap((path) => runsOf(path, radiusAt(fromZ, options), true));
      for (const run of runs) cutRun(builder, run, z, options);
    }
    options.onProgress?.((done + 1) / regions.length);
  }
  return builder.plan(shortfalls);
}

/** Clears the flat floor. The cone is treated as an end mill whose width is that of the cone at the ridge height. */
function planFloor(regions: readonly Region[], options: VCarveOptions): Toolpath | undefined {
  const toleranceMm = options.toleranceMm * TOLERANCE_SHARE.toolpath;
  const floor = difference(floorOf(regions, options), options.cleared ?? [], toleranceMm);
  const reachMm = radiusAt(Math.max(options.bottomZ, options.topZ - options.ridgeMm), options);
  if (floor.length === 0) return undefined;
  const pocket = { strategy: "zigzag", zigzagAngleRad: 0, entry: "plunge", wallStockMm: 0, floorStockMm: 0 } as const;
  const sizes = { toolRadiusMm: reachMm, stepoverMm: 1.95 * reachMm };
  return planPocket(offsetRegions(floor, reachMm, toleranceMm), { ...options, ...pocket, ...sizes }).toolpath;
}

/** Carves the regions with a cone whose section at the top always touches the outline, so corners come out sharp. */
export function planVCarve(regions: readonly Region[], options: VCarveOptions): Plan {
  const walls = planWalls(regions, options);
  if (!walls.toolpath) return walls;
  const floor = planFloor(regions, { ...options, near: walls.toolpath.moves.at(-1)!.to });
  if (!floor) return walls;
  const moves = walls.toolpath.moves.concat({ kind: "rapid", to: floor.start }, floor.moves);
  return { toolpath: { start: walls.toolpath.start, moves }, shortfalls: walls.shortfalls };
}
