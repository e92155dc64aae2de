// A profile that two cutters share: the large one follows the walls, and the small one cuts only what it cannot reach.
import { type Bounds, grownBounds } from "../../../basic/bounds.ts";
import { type Contour, contourBounds, type Region, regionOf, startOf } from "../../../basic/contour.ts";
import { between, distance, type Point } from "../../../basic/point.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { joinedAtStart, spansNear } from "../../../basic/spans.ts";
import { Track } from "../../../basic/track.ts";
import { difference } from "../../../regions/booleans.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { clustersOf } from "../../../search/clusters.ts";
import { RegionIndex, SegmentIndex } from "../../../search/segment-index.ts";
import { shortTour } from "../../../search/tour.ts";
import { SAME_MM } from "../../../tolerance.ts";
import { levelsOf } from "../levels.ts";
import { PathBuilder } from "../path-builder.ts";
import { backOutOf, footOn } from "../reliefs.ts";
import type { Toolpath } from "../toolpath.ts";
import { LaneCutter } from "./lane.ts";
import type { ProfileCut, ProfileOptions } from "./options.ts";
import { type Tab, Tabs } from "./tabs.ts";
import { wallPaths } from "./wall-paths.ts";

/** `toolRadiusMm` is the small cutter's. */
export interface CutterPair extends Pick<ProfileOptions, "toolRadiusMm" | "toleranceMm" | "direction"> {
  largeRadiusMm: number;
}

/** The share of the tolerance that the large cutter may leave on a wall without the small one going there. */
const LEFT_SHARE = 0.6;

/** All in radii of the small cutter. */
const RADII = {
  /** How far a pass runs on along the wall that the large cutter makes, so that the two cuts blend. */
  overlap: 0.5,
  /** How far from the wall the tool goes down and comes up, so that it leaves no mark. */
  standOff: 0.2,
  /** Corners that are closer together than this are cut in one pass. */
  leastSkipped: 4,
  /** The stepover. Passes that are less than a radius apart leave no stock between them. */
  stepover: 0.95,
  /** How coarsely the stock between passes is measured. */
  coarse: 0.02,
};

/** Whether the small cutter goes down far enough from the wall to miss a skin that the large one has left on it. */
export const standsOffSkin = (toolRadiusMm: number, skinMm: number): boolean =>
  skinMm <= RADII.standOff * toolRadiusMm + SAME_MM;

/** The stock that the large cutter cannot reach and that is further than `beyondMm` from the wall. */
function coreOf({ contour, side }: ProfileCut, beyondMm: number, pair: CutterPair): Region[] {
  const coarseMm = RADII.coarse * pair.toolRadiusMm;
  const own = [regionOf(contour)];
  const outwards = side === "inside" ? -1 : 1;
  const centres = offsetRegions(own, outwards * pair.largeRadiusMm, coarseMm);
  const made = offsetRegions(centres, -outwards * (pair.largeRadiusMm + 2 * coarseMm), coarseMm);
  const near = offsetRegions(own, outwards * beyondMm, coarseMm);
  return side === "inside" ? difference(near, made, coarseMm) : difference(made, near, coarseMm);
}

/** The parts of a loop where the small cutter is outside the large one's cut. An open part starts and ends inside it. */
function partsBeyond(loop: Contour, large: SegmentIndex, pair: CutterPair): Contour[] {
  const { toolRadiusMm, largeRadiusMm, toleranceMm } = pair;
  const track = new Track(loop);
  const coveredMm = largeRadiusMm - toolRadiusMm + LEFT_SHARE * toleranceMm;
  const covered = joinedAtStart(track, spansNear(track, large, coveredMm));
  if (covered.some(({ fromMm, toMm }) => toMm - fromMm > track.lengthMm - SAME_MM)) return [];
  const skipped = covered.filter(({ fromMm, toMm }) => toMm - fromMm > RADII.leastSkipped * toolRadiusMm);
  // A loop that is too short to ramp round is left out. It lies in the middle of the waste, not on a wall.
  if (skipped.length === 0) return track.lengthMm > toolRadiusMm ? [loop] : [];

  const offWall = (point: Point): Point => {
    const foot = footOn(large, point, coveredMm);
    return between(point, foot, Math.min(1, (RADII.standOff * toolRadiusMm) / distance(point, foot)));
  };
  const overlapMm = RADII.overlap * toolRadiusMm;
  return skipped.map(({ toMm: leavesMm }, i) => {
    const returnsMm = skipped[i + 1]?.fromMm ?? skipped[0]!.fromMm + track.lengthMm;
    const way = track.slice(leavesMm - overlapMm, returnsMm + overlapMm);
    const [from, to] = [way[0]!.from, way.at(-1)!.to];
    const segments: Segment[] = [line(offWall(from), from), ...way, line(to, offWall(to))];
    return {
      segments: segments.filter((each) => each.kind === "arc" || distance(each.from, each.to) > SAME_MM),
      closed: false,
    };
  });
}

/**
 * The small cutter's passes beside one closed wall, in the order of cutting. Where the stock that the large cutter
 * leaves is wider than one pass, its middle is cut first, so that no piece of it is cut loose.
 */
export function cornerPasses(cut: ProfileCut, pair: CutterPair): Contour[] {
  const { toolRadiusMm, largeRadiusMm } = pair;
  const large = SegmentIndex.ofContours(wallPaths(cut, largeRadiusMm, pair));
  const passesAt = (standoffMm: number): Contour[] =>
    wallPaths(cut, standoffMm, pair).flatMap((loop) => partsBeyond(loop, large, pair));
  const passes = passesAt(toolRadiusMm);
  const stepMm = RADII.stepover * toolRadiusMm;
  for (let doneMm = toolRadiusMm; passes.length > 0 && doneMm + toolRadiusMm < largeRadiusMm; doneMm += stepMm) {
    const core = new RegionIndex(coreOf(cut, doneMm + toolRadiusMm, pair));
    if (core.regions.length === 0) break;
    const meetsCore = ({ segments }: Contour): boolean => segments.some((each) => core.edges.gapTo(each, toolRadiusMm));
    passes.unshift(...passesAt(doneMm + stepMm).filter(meetsCore));
  }
  return passes;
}

/** One corner after another, and the passes of each corner in their own order. */
function cornerByCorner(passes: readonly Contour[], from: Point, toolRadiusMm: number): Contour[] {
  const boundsOf = (i: number): Bounds => grownBounds(contourBounds(passes[i]!), toolRadiusMm);
  const corners = clustersOf([...passes.keys()], boundsOf).map((corner) =>
    corner.sort((a, b) => a - b).map((i) => passes[i]!),
  );
  const starts = corners.map((corner) => startOf(corner[0]!));
  return shortTour(starts, from).flatMap((i) => corners[i]!);
}

export interface LargeCut {
  radiusMm: number;
  tabs: readonly Tab[];
  /** Whether it comes first. The small cutter then goes straight down in its cut; otherwise it ramps into solid stock. */
  isDone: boolean;
}

/** Cuts the passes of `cornerPasses` in levels, and lifts over the large cutter's tabs. */
export function planCorners(
  passes: readonly Contour[],
  large: LargeCut,
  options: ProfileOptions,
): Toolpath | undefined {
  const { toolRadiusMm, topZ, bottomZ } = options;
  // The small cutter runs nearer to the wall. It must lift wherever the large cutter lifts over a tab beside it.
  const nearerMm = large.radiusMm - toolRadiusMm;
  const widened = large.tabs.map((tab) => ({ ...tab, reachMm: Math.hypot(tab.reachMm, nearerMm) }));
  const tabs = new Tabs(widened, Math.min(topZ, bottomZ + (options.tabs?.heightMm ?? 0)), large.radiusMm);
  const levels = levelsOf(options);
  const path = new PathBuilder(options);
  for (const pass of cornerByCorner(passes, path.at, toolRadiusMm)) {
    const track = new Track(pass);
    const lifts = tabs.liftsOn(track);
    const cutter = new LaneCutter(path, { track, lifts, tabTopZ: tabs.topZ, isOnLine: false }, options);
    path.retract();
    if (pass.closed) cutter.cut(levels);
    else if (large.isDone) cutter.cutFromClearing(levels);
    else {
      for (const [i, level] of levels.entries()) {
        if (i > 0 && lifts.length === 0) backOutOf(path, pass);
        cutter.cut([level]);
      }
    }
  }
  return path.plan([]).toolpath;
}
