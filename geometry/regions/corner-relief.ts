import { type Contour, loopsOf, type Region, reversed } from "../basic/contour.ts";
import { add, cross, distance, dot, leftOf, type Point, radians, scaled, subtract, unit } from "../basic/point.ts";
import { distanceToSegment, line, type Segment, segmentLength, tangentAlong } from "../basic/segment.ts";
import { carriersMeet } from "../search/intersect.ts";
import { SegmentIndex } from "../search/segment-index.ts";
import { SAME_MM } from "../tolerance.ts";
import { difference, union } from "./booleans.ts";
import { shifted } from "./internal/raw-offset.ts";
import { sweptRegions } from "./offset.ts";

export interface ReliefOptions {
  /** A dogbone goes straight into the corner. A T-bone notches only the longer of its two edges. */
  kind: "dogbone" | "t-bone";
  /** Whether the regions are cut away, as a pocket is, or left standing, as a part is. */
  regionsAre: "removed" | "kept";
  toolRadiusMm: number;
  toleranceMm: number;
}

export interface Relieved {
  regions: Region[];
  /** Corners left as they were, because an edge there is too short for the tool to get into them. */
  skipped: Point[];
}

/** A blunter corner keeps under 2% of the tool's radius, and is more likely a facet of a curve. */
const LEAST_TURN_RAD = radians(20);

/** Where the tool stands when it touches both edges of a corner that turns left. */
function restingPlace(before: Segment, after: Segment, radiusMm: number): Point | undefined {
  const [a, b] = [before, after].map((edge) => shifted(edge, -radiusMm, 0));
  if (!a || !b) return undefined;
  return carriersMeet(a, b)
    .filter((at) => [before, after].every((edge) => distanceToSegment(edge, at) < radiusMm + SAME_MM))
    .sort((p, q) => distance(p, before.to) - distance(q, before.to))[0];
}

/** Where the tool's edge just reaches the corner. */
function reliefCentre(before: Segment, after: Segment, resting: Point, { kind, toolRadiusMm }: ReliefOptions): Point {
  const corner = before.to;
  if (kind === "dogbone") return add(corner, scaled(unit(subtract(resting, corner)), toolRadiusMm));
  const [out, on] = [tangentAlong(before, 1), tangentAlong(after, 0)];
  // Of two equally long edges, the more horizontal one is notched, so that the choice does not depend on the loop's
  // direction.
  const longerMm = segmentLength(after) - segmentLength(before);
  const sparesBefore = Math.abs(longerMm) > SAME_MM ? longerMm > 0 : Math.abs(out.y) > Math.abs(on.y);
  return add(corner, scaled(leftOf(sparesBefore ? out : on), toolRadiusMm));
}

/** Changes the regions so that a round tool clears their inside corners, and a square mate fits. */
export function relieveCorners(regions: readonly Region[], options: ReliefOptions): Relieved {
  const { regionsAre, toolRadiusMm, toleranceMm } = options;
  const loops = regionsAre === "removed" ? loopsOf(regions) : loopsOf(regions).map(reversed);
  const walls = SegmentIndex.ofContours(loops);
  const strokes: Contour[] = [];
  const skipped: Point[] = [];
  for (const { segments } of loops) {
    for (const [i, after] of segments.entries()) {
      const before = segments.at(i - 1)!;
      const [out, on] = [tangentAlong(before, 1), tangentAlong(after, 0)];
      if (Math.atan2(cross(out, on), dot(out, on)) < LEAST_TURN_RAD) continue;
      const resting = restingPlace(before, after, toolRadiusMm);
      if (!resting || walls.distanceTo(resting, toolRadiusMm) < toolRadiusMm - toleranceMm / 10)
        skipped.push(before.to);
      else strokes.push({ segments: [line(resting, reliefCentre(before, after, resting, options))], closed: false });
    }
  }
  // Slightly wider than the tool, so that the tool still fits after rounding.
  const reliefs = sweptRegions(strokes, toolRadiusMm + toleranceMm / 2, toleranceMm / 4);
  const relieved =
    regionsAre === "removed"
      ? union(regions.concat(reliefs), toleranceMm / 4)
      : difference(regions, reliefs, toleranceMm / 4);
  return { regions: relieved, skipped };
}
