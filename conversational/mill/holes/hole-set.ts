import { boundsOfPoints, boundsOverlap, centreOfBounds } from "../../../geometry/basic/bounds.ts";
import { circle, encloses } from "../../../geometry/basic/contour.ts";
import type { Pattern } from "../../../geometry/basic/pattern.ts";
import { type Point, subtract } from "../../../geometry/basic/point.ts";
import { transformPoint, translation } from "../../../geometry/basic/transform.ts";
import { transformPattern } from "../../../geometry/basic/transform-pattern.ts";
import { boundsOfBlock, outlineOfBlock } from "../../../geometry/part.ts";
import { boxAround } from "../../../geometry/search/box-index.ts";
import { RegionIndex } from "../../../geometry/search/segment-index.ts";
import { SAME_MM } from "../../../geometry/tolerance.ts";
import { counted } from "../../../input/wording.ts";
import type { StepContext } from "../../step/step-context.ts";
import { type Cutting, isCutting } from "../../step/work.ts";
import type { MadeHole } from "../../workpiece/face.ts";
import { FEED_START_MM, isThrough, safeHeights } from "../milling.ts";
import { joined, type MillRoute, repeated } from "../repeated.ts";

/** Holes that are made one after another, and the pattern that gives exactly those points, if there is one. */
export interface HoleRun {
  points: readonly Point[];
  pattern?: Pattern;
}

/** Where holes of one kind are, after the step's transform and repeat. */
export interface HoleSet {
  /** Starts the name of each operation: `Bolt circle`. */
  name: string;
  runs: readonly HoleRun[];
  points: readonly Point[];
  topZ: number;
  returnZ: number;
  feedStartZ: number;
}

const keyOf = ({ x, y }: Point): string => `${Math.round(x * 500)} ${Math.round(y * 500)}`;

function copiedRuns(context: StepContext, runs: readonly HoleRun[], anchor: Point | undefined): HoleRun[] {
  const { copies } = context;
  const typed = runs.flatMap(({ points }) => points);
  context.refusePast("copies", typed.length * copies.count, "repeat");
  const placed = copies.placements(anchor ?? centreOfBounds(boundsOfPoints(typed))).flatMap((to) =>
    runs.map(({ points, pattern }) => ({
      points: points.map((point) => transformPoint(point, to)),
      pattern: pattern && transformPattern(pattern, to),
    })),
  );
  if (typed.length > 1 && runs.some(({ pattern }) => pattern)) return placed;
  const points = placed.flatMap((run) => run.points);
  return [{ points, pattern: typed.length === 1 && !anchor ? copies.patternFrom(points[0]!) : undefined }];
}

/** Removes holes that are listed twice. Drilling a hole again does nothing, and tapping it again ruins the thread. */
function withoutRepeats(context: StepContext, runs: readonly HoleRun[]): HoleRun[] {
  const seen = new Set<string>();
  const repeats: Point[] = [];
  const kept = runs.map((run) => {
    const points = run.points.filter((point) => {
      const isNew = !seen.has(keyOf(point));
      seen.add(keyOf(point));
      if (!isNew) repeats.push(point);
      return isNew;
    });
    return points.length === run.points.length ? run : { points };
  });
  const [at] = repeats;
  if (at)
    context.warn(
      "hole-repeated",
      `left out ${counted(repeats.length, "hole")} at the same place as another, the first at ${context.point(at)}; check the positions.`,
      { at },
    );
  return kept.filter(({ points }) => points.length > 0);
}

function warnOffStock(context: StepContext, points: readonly Point[]): void {
  const { stock } = context.job;
  if (stock?.kind !== "block") return;
  const outside = points.filter(
    (point) =>
      !boundsOverlap(boxAround(point), boundsOfBlock(stock)) ||
      (stock.roundAbout === "z" && !encloses(outlineOfBlock(stock), point)),
  );
  const [at] = outside;
  if (at)
    context.warn(
      "off-stock",
      `${counted(outside.length, "hole lies", "holes lie")} outside the stock, the first at ${context.point(at)}; check the positions and the origin.`,
      { at },
    );
}

export interface HolePlacing {
  top?: number;
  feedStart?: number;
  /** The middle of all the step's holes, where these are only some of them. */
  anchor?: Point;
}

/** Applies the step's transform and repeat to holes as they were typed. Their sizes are not scaled. */
export function placeHoles(
  context: StepContext,
  name: string,
  runs: readonly HoleRun[],
  { top: topZ = 0, feedStart, anchor }: HolePlacing = {},
): HoleSet {
  const placed = withoutRepeats(context, copiedRuns(context, runs, anchor));
  const points = placed.flatMap((run) => run.points);
  warnOffStock(context, points);
  const { clearanceZ: returnZ, feedStartZ } = safeHeights(context, topZ, feedStart);
  return { name, runs: placed, points, topZ, returnZ, feedStartZ };
}

/** Groups the holes by the height of the surface that they start in, which is measured round each hole's rim. */
export function bySurface(context: StepContext, holes: HoleSet, diameterMm: number, feedStart?: number): HoleSet[] {
  const { face } = context;
  if (face.isUncut) return [holes];
  const surfacesZ = new Map(
    holes.points.map((point) => {
      const { leftZ, rightZ } = face.besideEdge(circle(point, diameterMm / 2));
      const highestZ = Math.max(leftZ, rightZ);
      return [point, highestZ > -(context.thicknessMm ?? Infinity) ? highestZ : 0];
    }),
  );
  return [...new Set(surfacesZ.values())].map((topZ) => {
    const runs = holes.runs.flatMap((run) => {
      const points = run.points.filter((point) => surfacesZ.get(point) === topZ);
      return points.length === run.points.length ? run : points.length > 0 ? { points } : [];
    });
    const { feedStartZ } = safeHeights(context, topZ, feedStart);
    return { ...holes, runs, points: runs.flatMap((run) => run.points), topZ, feedStartZ };
  });
}

/** Lowers the R plane to just above the stock that earlier steps have left in the path of a tool of this diameter. */
export function overCleared(context: StepContext, holes: HoleSet, diameterMm: number): HoleSet {
  const { topZ, points, feedStartZ } = holes;
  if (topZ >= 0 || context.face.isUncut || context.typed("feedStart") !== undefined) return holes;
  const highestZ = points.reduce((z, point) => Math.max(z, context.face.clearDownToZ(point, diameterMm / 2, z)), topZ);
  return { ...holes, feedStartZ: Math.min(feedStartZ, highestZ + FEED_START_MM) };
}

/** Repeats one milling route at every hole. */
export function atEachHole(context: StepContext, holes: HoleSet, routeAt: (centre: Point) => MillRoute): MillRoute {
  return joined(
    holes.runs.map(({ points, pattern }) => {
      const moves = points.map((point) => translation(subtract(point, points[0]!)));
      return repeated(context, routeAt(points[0]!), { moves, pattern });
    }),
  );
}

/** The intended cut and the footprint of work that stays within one diameter at each hole. */
export function extentOf(
  context: StepContext,
  { points, topZ }: HoleSet,
  diameterMm: number,
  floorZ: number,
): Pick<Cutting, "cut" | "footprint"> {
  return {
    cut: {
      kind: "mill",
      area: { kind: "holes", points, diameterMm },
      topZ,
      floorZ,
      through: isThrough(context, floorZ),
    },
    footprint: points.map((point) => boxAround(point, diameterMm / 2)),
  };
}

/** How deep earlier work has opened each hole; Infinity where it has not. */
function openedFloorsZ(context: StepContext, points: readonly Point[]): number[] {
  // The face also knows the holes that go through from the other side.
  const madeAt = (point: Point): MadeHole[] => (context.workpiece.side ? context.face.holesAt(point) : []);
  const floorsZ = points.map((point) =>
    Math.min(...madeAt(point).flatMap(({ tool, floorZ }) => (["drill", "endmill"].includes(tool.type) ? floorZ : []))),
  );
  for (const work of context.earlierWork) {
    if (!isCutting(work) || work.cut?.kind !== "mill" || work.workOffset !== context.step.workOffset) continue;
    const { area, floorZ } = work.cut;
    if (!["drill", "endmill"].includes(work.tool.type)) continue;
    const drilled = new Set(area.kind === "holes" ? area.points.map(keyOf) : []);
    const milled = new RegionIndex(area.kind === "inside" ? area.regions : []);
    for (const [i, point] of points.entries()) {
      if (drilled.has(keyOf(point)) || milled.contains(point)) floorsZ[i] = Math.min(floorsZ[i]!, floorZ);
    }
  }
  return floorsZ;
}

/** Checks that the holes exist and are deep enough, for a tool that cannot cut into solid stock, such as a tap. */
export function expectOpen(context: StepContext, holes: HoleSet, bottomZ: number, toolName: string): void {
  const neededZ = Math.max(bottomZ, -(context.thicknessMm ?? Infinity));
  const floorsZ = openedFloorsZ(context, holes.points);
  const missing = holes.points[floorsZ.findIndex((z) => z >= holes.topZ)];
  if (missing) {
    const message = `the ${toolName} needs a hole at ${context.point(missing)}, and this job makes none; make sure that it is there before the program runs.`;
    context.warn("hole-assumed", message, { at: missing });
  }
  const shallow = floorsZ.findIndex((z) => z < holes.topZ && z > neededZ + SAME_MM);
  const at = holes.points[shallow];
  if (!at) return;
  const depths = `goes to ${context.point({ z: bottomZ })}, but the hole at ${context.point(at)} ends at ${context.point({ z: floorsZ[shallow] })}`;
  context.fail("hole-too-shallow", `the ${toolName} ${depths}; make the hole deeper.`, { at });
}
