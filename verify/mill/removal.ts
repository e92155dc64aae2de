import { type Bounds, boundsOverlap, grownBounds } from "../../geometry/basic/bounds.ts";
import type { Contour } from "../../geometry/basic/contour.ts";
import { between, distance, type Point, type Point3 } from "../../geometry/basic/point.ts";
import { type BoxSearch, indexBoxes } from "../../geometry/search/box-index.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { arcRadiusMm, isTraceable, lowestPoint, planOf, waypoints } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { type RowSpan, Scan } from "./scan.ts";
import { shapeOf, type ToolShape } from "./tool-shape.ts";

/** Arcs are swept as chords that keep this near. */
const CHORD_MM = 0.005;
/** Rows for each tool radius. */
const ROWS_A_RADIUS = 12;
const MOST_ROWS = 50_000;
const LEVELS = 6;
/** Stock that is not a plain block is tested in at most this many spans, at these shares of each. */
const MOST_SPANS_TRIED = 40;
const SHARES_TRIED = [0.5, 0.02, 0.98, 0.25, 0.75];
/** Most programs need only one or two queries, for which an index costs more than it saves. */
const QUESTIONS_WITHOUT_INDEX = 3;

type SweepVisitor = (a: Point, b: Point, radiusMm: number) => void;

/** A pointed or round end widens as it sinks, so a slope is taken in pieces, each as wide as at its `end`. */
function visitPiece(
  a: Point3,
  b: Point3,
  shape: ToolShape,
  levelZ: number,
  end: "wide" | "narrow",
  visit: SweepVisitor,
): void {
  const low = a.z <= b.z ? a : b;
  const high = low === a ? b : a;
  if (low.z > levelZ) return;
  if (a.z === b.z) {
    visit(a, b, shape.radiusAt(levelZ - a.z));
    return;
  }
  const share = high.z <= levelZ ? 1 : (levelZ - low.z) / (high.z - low.z);
  const radiusAt = (fraction: number): number => shape.radiusAt(levelZ - low.z - (high.z - low.z) * fraction);
  const count = distance(a, b) < SAME_MM ? 0 : Math.min(32, Math.ceil((radiusAt(0) - radiusAt(share)) / 0.02));
  if (count === 0) visit(low, share === 1 ? high : between(low, high, share), radiusAt(0));
  for (let i = 0; i < count; i++) {
    const [from, to] = [(share * i) / count, (share * (i + 1)) / count];
    visit(between(low, high, from), between(low, high, to), radiusAt(end === "wide" ? from : to));
  }
}

/** Visits the sweeps that make up a stroke's cross-section at a level. */
export function visitSection(stroke: PlayedMove, levelZ: number, end: "wide" | "narrow", visit: SweepVisitor): void {
  const shape = shapeOf(stroke.state.tool);
  const points = waypoints(stroke.motion, CHORD_MM);
  for (let i = 1; i < points.length; i++) visitPiece(points[i - 1]!, points[i]!, shape, levelZ, end, visit);
}

/** Adds a stroke's cross-section at a level to a scan, wider by `skinMm` all round. */
export function scanSection(scan: Scan, stroke: PlayedMove, levelZ: number, skinMm: number): void {
  const { motion, state } = stroke;
  const shape = shapeOf(state.tool);
  const plan = motion.kind === "arc" && Math.max(motion.from.z, motion.to.z) <= levelZ ? planOf(motion) : undefined;
  const sectionMm = shape.radiusAt(levelZ - motion.to.z);
  const isEven = sectionMm === shape.radiusAt(levelZ - motion.from.z);
  if (plan?.kind === "arc" && isEven && plan.radiusMm > sectionMm + skinMm) scan.addArcSweep(plan, sectionMm + skinMm);
  else
    visitSection(stroke, levelZ, skinMm > 0 ? "wide" : "narrow", (a, b, radiusMm) =>
      scan.addSweep(a, b, radiusMm + skinMm),
    );
}

const reaches = ({ motion }: PlayedMove, levelZ: number): boolean =>
  isTraceable(motion) && lowestPoint(motion).z <= levelZ;

/** A box that holds all that the tool sweeps, not always the smallest. */
export function sweptBounds({ motion, state }: PlayedMove): Bounds {
  const { from, to } = motion;
  // No arc strays further from its chord than this.
  const bulgeMm = motion.kind === "arc" ? arcRadiusMm(motion) * (1 - Math.cos(motion.sweepRad / 2)) : 0;
  const marginMm = shapeOf(state.tool).radiusMm + bulgeMm;
  return {
    minX: Math.min(from.x, to.x) - marginMm,
    minY: Math.min(from.y, to.y) - marginMm,
    maxX: Math.max(from.x, to.x) + marginMm,
    maxY: Math.max(from.y, to.y) + marginMm,
  };
}

export function pitchFor(radiusMm: number, { minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(radiusMm / ROWS_A_RADIUS, (maxX - minX + maxY - minY) / MOST_ROWS);
}

/** Stock that is not simply its block: it is round, it lies at an angle, or it has been cut from other sides. */
export interface Solid {
  /** The edge of the uncut stock, seen from above. */
  outline: Contour;
  /** The top of the uncut stock; -Infinity beside it. */
  topZ(point: Point): number;
  /** Whether there is stock at a point before the stroke of index `before`, leaving aside what this side has cut. */
  stands(point: Point3, workOffset: number, before?: number): boolean;
  /** The highest stock at or under a point, in the same sense; -Infinity if there is none. */
  highestUnder(point: Point3, workOffset: number, before?: number): number;
}

/**
 * What has been cut from a block, kept as the strokes themselves and worked out only where it is queried. Each work
 * offset has a block of its own.
 */
export class Removal {
  private search: BoxSearch | undefined;
  private questions = 0;
  /** Stock thinner than this counts as cut. */
  readonly skinMm: number;

  constructor(
    readonly strokes: readonly PlayedMove[],
    readonly block: Bounds,
    readonly toleranceMm: number,
    readonly solid?: Solid,
  ) {
    this.skinMm = toleranceMm + 2 * CHORD_MM;
  }

  /** The strokes before the one of index `before` that may have cut in `area` at or below a level. */
  near(area: Bounds, levelZ: number, workOffset: number, before = Infinity): PlayedMove[] {
    const found: PlayedMove[] = [];
    for (const index of this.candidates(area)) {
      const stroke = this.strokes[index]!;
      if (index >= before) break;
      if (
        stroke.state.workOffset === workOffset &&
        reaches(stroke, levelZ) &&
        boundsOverlap(sweptBounds(stroke), area)
      ) {
        found.push(stroke);
      }
    }
    return found;
  }

  /** Where the tool of the stroke of this index meets stock that still stands at a level, if it does. Another `stroke` may stand in for it. */
  contactAt(index: number, levelZ: number, stroke = this.strokes[index]!): Point3 | undefined {
    const bounds = sweptBounds(stroke);
    const sectionMm = shapeOf(stroke.state.tool).radiusAt(levelZ - lowestPoint(stroke.motion).z);
    const swept = new Scan(pitchFor(sectionMm, bounds), bounds);
    scanSection(swept, stroke, levelZ, 0);
    const gone = new Scan(swept.pitchMm, bounds);
    const goneZ = levelZ + this.toleranceMm;
    for (const earlier of this.near(bounds, goneZ, stroke.state.workOffset, index)) {
      scanSection(gone, earlier, goneZ, this.skinMm);
    }
    const spans = swept.without(gone, grownBounds(this.block, -this.skinMm));
    return this.stockIn(swept, spans, levelZ, stroke.state.workOffset, index);
  }

  /** A point of stock in spans of the block that this side has not cut, if they hold any. */
  stockIn(scan: Scan, spans: RowSpan[], levelZ: number, workOffset: number, before?: number): Point3 | undefined {
    const pointOf = ({ row, start, end }: RowSpan, share: number): Point3 => ({
      ...scan.pointAt(row, start + (end - start) * share),
      z: levelZ,
    });
    const middle = spans[spans.length >> 1];
    if (!middle || !this.solid) return middle && pointOf(middle, 0.5);
    const every = Math.ceil(spans.length / MOST_SPANS_TRIED);
    const tried = [middle, ...spans.filter((_, i) => i % every === 0 || i === spans.length - 1)];
    for (const span of tried) {
      for (const share of SHARES_TRIED) {
        const point = pointOf(span, share);
        if (this.solid.stands(point, workOffset, before)) return point;
      }
    }
    return undefined;
  }

  /** Where it meets stock at any level above `undersideZ`. A flat end that keeps its level can only meet it there first. */
  contact(index: number, undersideZ = -Infinity): Point3 | undefined {
    const { motion, state } = this.strokes[index]!;
    const { tipLengthMm } = shapeOf(state.tool);
    const lowZ = Math.max(lowestPoint(motion).z, undersideZ);
    const riseMm = distance(motion.from, motion.to) < SAME_MM ? 0 : Math.max(motion.from.z, motion.to.z) - lowZ;
    // Such stock may overhang the tip.
    const highZ = Math.min(this.solid ? 0 : lowZ + riseMm + tipLengthMm, -2 * this.toleranceMm);
    const levels = highZ > lowZ + this.toleranceMm ? LEVELS : 0;
    for (let level = levels; level >= 0; level--) {
      const contact = this.contactAt(
        index,
        level === 0 ? lowZ + this.toleranceMm / 2 : lowZ + ((highZ - lowZ) * level) / levels,
      );
      if (contact) return contact;
    }
    return undefined;
  }

  /** Indices of strokes, rising. */
  private candidates(area: Bounds): Iterable<number> {
    if (this.questions++ < QUESTIONS_WITHOUT_INDEX) return this.strokes.keys();
    this.search ??= this.buildIndex();
    return Uint32Array.from(this.search(area)).sort();
  }

  private buildIndex(): BoxSearch {
    const indices = [...this.strokes.keys()].filter((index) => reaches(this.strokes[index]!, 0));
    const search = indexBoxes(indices.map((index) => sweptBounds(this.strokes[index]!)));
    return (area) => search(area).map((found) => indices[found]!);
  }
}
