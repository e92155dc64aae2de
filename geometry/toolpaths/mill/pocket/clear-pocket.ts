import { centreOfBounds } from "../../../basic/bounds.ts";
import { contourBounds, contourLength, type Region, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { intersection } from "../../../regions/booleans.ts";
import { shortTour } from "../../../search/tour.ts";
import { canRampOn } from "../entry.ts";
import { type Level, levelsOf } from "../levels.ts";
import { PathBuilder } from "../path-builder.ts";
import { PilotHoles } from "../pilot-holes.ts";
import { centresIn, leftIn, MOST_WALL_STOCK, noRoomToEnter, toolTooWide, uncut } from "../reach.ts";
import { Router } from "../router.ts";
import { plungeHole, snugHole } from "../snug-hole.ts";
import type { Plan, Shortfall } from "../toolpath.ts";
import type { Area, ClearingOptions, PocketStock, PocketStrategy } from "./area.ts";
import { cutRuns, cutRunsInTurn } from "./cut-runs.ts";
import { materialIn, withinReachOfStock } from "./material.ts";
import { cutSlot, middleLineOf } from "./slot.ts";
import { finishWalls } from "./walls.ts";

/** Takes the stock that roughing left on the walls of an area. */
export type WallFinishing = (
  path: PathBuilder,
  area: Area,
  roughed: readonly Region[],
  options: ClearingOptions,
  shortfalls: Shortfall[],
) => void;

/** The parts in which one pocket strategy differs from the others. */
export interface Clearing {
  /** Plans one level of one area. */
  clear: PocketStrategy;
  finish?: WallFinishing;
  /** The strategy lowers the feed in a slot by its own rule, so it is also used for slots. */
  plansSlots?: boolean;
}

interface Work {
  path: PathBuilder;
  levels: readonly Level[];
  shortfalls: Shortfall[];
  options: ClearingOptions;
  pilots: PilotHoles;
  strategy: Clearing;
}

function inTourOrder(regions: readonly Region[], from: Point): Region[] {
  const middles = regions.map((region) => centreOfBounds(contourBounds(region.outer)));
  return shortTour(middles, from).map((i) => regions[i]!);
}

function cutArea(
  { path, levels, shortfalls, options, pilots, strategy }: Work,
  centres: Region,
  material?: PocketStock,
): void {
  const { wallStockMm } = options;
  const { clear, finish = finishWalls } = strategy;
  const roughed =
    wallStockMm > 0
      ? centresIn([centres], wallStockMm, options).filter((region) => canRampOn(contourLength(region.outer), options))
      : [];
  // Where the tool only just fits there is no stock to leave, and the wall is cut at once.
  for (const region of roughed.length > 0 ? inTourOrder(roughed, path.at) : [centres]) {
    path.retract();
    const middle = !material && !strategy.plansSlots && middleLineOf(region, options);
    if (middle) {
      cutSlot(path, middle, levels, options);
      continue;
    }
    const floor = new Router(region);
    const holes = pilots.within(contourBounds(region.outer)).filter(({ at }) => floor.holds(at));
    const runs = clear({ centres: floor, material, pilots: holes, near: path.at }, shortfalls);
    const cut = options.previousToolRadiusMm && levels.length > 1 ? cutRunsInTurn : cutRuns;
    cut(path, runs, levels, floor);
  }
  if (roughed.length > 0)
    finish(path, { centres: new Router(centres), material, near: path.at }, roughed, options, shortfalls);
}

function cutRegion(work: Work, region: Region): void {
  const { path, shortfalls, options } = work;
  const isPlain = region.holes.length === 0 && !options.stock;
  const snug = isPlain && snugHole(region.outer, options);
  if (snug) {
    if (options.entry === "plunge" || options.plungesSnugHoles) plungeHole(path, snug);
    if (options.entry === "plunge") return;
    shortfalls.push(options.plungesSnugHoles ? { kind: "plunged", at: snug.centre } : noRoomToEnter([region], options));
    return;
  }
  const centres = centresIn(withinReachOfStock([region], options), options.toolRadiusMm, options);
  if (centres.length === 0) {
    shortfalls.push(toolTooWide([region], region.outer, options));
    return;
  }
  const entered = centres.filter((each) => options.entry === "plunge" || canRampOn(contourLength(each.outer), options));
  if (entered.length === 0) {
    shortfalls.push(noRoomToEnter([region], options));
    return;
  }
  const material = materialIn(region, entered, options);
  for (const each of inTourOrder(entered, path.at)) cutArea(work, each, material);
  const left = leftIn(region, entered, options);
  shortfalls.push(...uncut(options.stock ? intersection(left, options.stock, options.toleranceMm) : left));
}

/**
 * All that pocket strategies have in common: where the tool can go, the order of areas, levels, floor and wall
 * finishing, and the report of what is left.
 */
export function clearPocket(regions: readonly Region[], asked: ClearingOptions, strategy: Clearing): Plan {
  const options = { ...asked, wallStockMm: Math.min(asked.wallStockMm, MOST_WALL_STOCK * asked.toolRadiusMm) };
  const path = new PathBuilder(options);
  const levels = levelsOf(options, options.floorStockMm);
  const work: Work = { path, levels, shortfalls: [], options, pilots: new PilotHoles(options), strategy };
  for (const [i, region] of inTourOrder(regions, path.at).entries()) {
    cutRegion(work, region);
    options.onProgress?.((i + 1) / regions.length);
  }
  if (path.moves.length === 0 && work.shortfalls.length === 0 && regions[0]) {
    work.shortfalls.push({ kind: "nothingLeft", at: startOf(regions[0].outer) });
  }
  return path.plan(work.shortfalls);
}
