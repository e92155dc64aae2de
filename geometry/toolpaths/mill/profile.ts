import { grownBounds } from "../../basic/bounds.ts";
import { type Contour, contourBounds, type Region, regionOf } from "../../basic/contour.ts";
import { atHeight, type Point } from "../../basic/point.ts";
import { Track } from "../../basic/track.ts";
import { difference } from "../../regions/booleans.ts";
import { offsetRegions, sweptRegions } from "../../regions/offset.ts";
import { RegionIndex } from "../../search/segment-index.ts";
import { levelsOf, refuseOver } from "./levels.ts";
import { PathBuilder } from "./path-builder.ts";
import { PilotHoles } from "./pilot-holes.ts";
import { canEnter, type Sheet, WallCutter } from "./profile/cut-wall.ts";
import type { ProfileCut, ProfileOptions, ProfilePlan } from "./profile/options.ts";
import { innerFirst } from "./profile/order.ts";
import { placeTabs, surroundingsOf, type Tab, Tabs } from "./profile/tabs.ts";
import { sideOf, trimmed, wallPaths } from "./profile/wall-paths.ts";
import { missesWalls, noRoomToEnter, toolTooWide, uncut } from "./reach.ts";
import { plungeHole, type SnugHole, snugHole } from "./snug-hole.ts";
import type { Shortfall } from "./toolpath.ts";

export type { CompensatedSpan, ProfileCut, ProfileOptions, ProfilePlan } from "./profile/options.ts";

/**
 * A cut and the paths of its final pass. `paths` ignores the neighbours; `free` and `blocked` are its parts that they
 * allow and prevent.
 */
interface Wall {
  cut: ProfileCut;
  paths: Contour[];
  free: Contour[];
  blocked: Contour[];
  /** Set for a hole of the tool's own size, which is plunged and has no paths. */
  snug?: SnugHole;
}

function wallOf(cut: ProfileCut, keep: RegionIndex, options: ProfileOptions): Wall {
  const snug = sideOf(cut) === "inside" ? snugHole(cut.contour, options) : undefined;
  if (snug && keep.edges.distanceTo(snug.centre, options.toolRadiusMm) > options.toolRadiusMm - options.toleranceMm)
    return { cut, paths: [], free: [], blocked: [], snug };
  const paths = wallPaths(cut, options.toolRadiusMm, options);
  const parts = paths.map((path) =>
    sideOf(cut) === "on" ? { free: [path], blocked: [] } : trimmed(path, keep, options),
  );
  const free = parts.flatMap((part) => part.free).filter((path) => canEnter(path, options));
  return { cut, paths, free, blocked: parts.flatMap((part) => part.blocked) };
}

/** The recesses and necks of a closed wall that are too narrow for the tool. */
export function missedOf({ cut, paths }: Pick<Wall, "cut" | "paths">, options: ProfileOptions): Region[] {
  const side = sideOf(cut);
  if ((side !== "inside" && side !== "outside") || !missesWalls([cut.contour], paths, options)) return [];
  const { toolRadiusMm, toleranceMm } = options;
  const own = [regionOf(cut.contour)];
  const sign = side === "inside" ? -1 : 1;
  const centres = offsetRegions(own, sign * toolRadiusMm, toleranceMm);
  const made = offsetRegions(centres, -sign * (toolRadiusMm + toleranceMm), toleranceMm);
  return side === "inside" ? difference(own, made, toleranceMm) : difference(made, own, toleranceMm);
}

function shortfallsOf(wall: Wall, keep: RegionIndex, options: ProfileOptions): Shortfall[] {
  const { cut, paths, free, blocked, snug } = wall;
  if (snug) return options.entry === "plunge" ? [] : [{ kind: "plunged", at: snug.centre }];
  const { toolRadiusMm, toleranceMm } = options;
  const near = (): Region[] => keep.near(grownBounds(contourBounds(cut.contour), 2 * toolRadiusMm));
  if (free.length === 0 && (sideOf(cut) === "inside" || blocked.length === 0)) {
    const own = cut.contour.closed ? [regionOf(cut.contour)] : [];
    const room = blocked.length > 0 ? difference(own, near(), toleranceMm) : own;
    if (room.length === 0) {
      return [{ kind: "toolTooWide", at: cut.contour.segments[0]!.from, feature: cut.contour, largestDiameterMm: 0 }];
    }
    return [
      paths.length > 0 && blocked.length === 0 ? noRoomToEnter(room, options) : toolTooWide(room, cut.contour, options),
    ];
  }
  const between =
    blocked.length > 0 ? difference(sweptRegions(blocked, toolRadiusMm, toleranceMm), near(), toleranceMm) : [];
  return uncut(between.concat(missedOf(wall, options)));
}

function tabsOf(walls: readonly Wall[], keep: RegionIndex, options: ProfileOptions, shortfalls: Shortfall[]): Tab[] {
  const tabbed = options.tabs ? walls.filter((wall) => wall.cut.tabbed && wall.free.length > 0) : [];
  const points: Point[][] = tabbed.map(() => []);
  const tracks = options.tabs?.at ? tabbed.map((wall) => new Track(wall.cut.contour)) : [];
  for (const point of options.tabs?.at ?? []) {
    const distances = tracks.map((track) => track.nearest(point).distanceMm);
    points[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity))]?.push(point);
  }
  if (tabbed.length === 0) return [];
  const outside = surroundingsOf(keep, options);
  const others = { ...outside, held: undefined };
  return tabbed.flatMap(({ cut, paths }, i) => {
    const own = { wall: cut.contour, path: paths.at(-1)! };
    const side = sideOf(cut);
    const around = side === "outside" ? outside : others;
    const placed = placeTabs(own, points[i]!, side === "on" ? undefined : around, options);
    shortfalls.push(...placed.shortfalls);
    return placed.tabs;
  });
}

/**
 * Cuts along each contour, and never into material that must be kept. Whatever lies inside a loop is cut before that
 * loop.
 */
export function planProfiles(cuts: readonly ProfileCut[], options: ProfileOptions): ProfilePlan {
  const { topZ, bottomZ, toolRadiusMm } = options;
  refuseOver("sidePasses", options.sidePasses);
  const passCount = levelsOf(options).length * Math.max(1, options.sidePasses);
  refuseOver("moves", passCount * cuts.length);
  const keep = new RegionIndex(options.keep);
  const path = new PathBuilder(options);
  const order = innerFirst(
    cuts.map((cut) => cut.contour),
    path.at,
  );
  const walls = order.map((i) => wallOf(cuts[i]!, keep, options));
  refuseOver(
    "moves",
    passCount * walls.flatMap((wall) => wall.free).reduce((sum, each) => sum + each.segments.length, 0),
  );
  const shortfalls = walls.flatMap((wall) => shortfallsOf(wall, keep, options));
  const tabTopZ = Math.min(topZ, bottomZ + (options.tabs?.heightMm ?? 0));
  const tabs = new Tabs(tabsOf(walls, keep, options, shortfalls), tabTopZ, toolRadiusMm);

  const sheet: Sheet = { path, keep, tabs, pilots: new PilotHoles(options), options, shortfalls, compensated: [] };
  for (const [i, { cut, free, snug }] of walls.entries()) {
    path.retract();
    if (snug) plungeHole(path, snug);
    else if (free.length > 0) new WallCutter(sheet, cut).cutAll(free);
    options.onProgress?.((i + 1) / walls.length);
  }
  return {
    ...path.plan(shortfalls),
    tabs: tabs.all.map((tab) => atHeight(tab.at, tabTopZ)),
    placedTabs: tabs.all,
    compensated: sheet.compensated,
  };
}
