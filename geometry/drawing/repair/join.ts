import { type Contour, contourLength, startOf } from "../../basic/contour.ts";
import { between, cross, distance, type Point, subtract } from "../../basic/point.ts";
import { pointAlong, segmentLength } from "../../basic/segment.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import type { DrawnContour } from "../drawing.ts";
import { bridges, withoutTails } from "./free-ends.ts";
import {
  clusters,
  type GraphEdge,
  lengthened,
  SAME_POINT_MM,
  type Sorted,
  sortedTrails,
  type Trail,
  trailsOf,
} from "./graph.ts";
import { coveredTrails, liesOn, repeatedLoops, SAME_CURVE_MM, splitAtOverlaps } from "./overlaps.ts";
import { welded } from "./weld.ts";

export interface BridgedGap {
  at: Point;
  widthMm: number;
}

export interface JoinedContour extends DrawnContour {
  gaps: BridgedGap[];
}

export interface Joined {
  loops: JoinedContour[];
  open: JoinedContour[];
  /** Lines that close in more ways than one. They are open too, but not among `open`. */
  tangles: JoinedContour[][];
  /** Where something was drawn twice, and where tails were cut off. */
  duplicates: Point[];
  tails: Point[];
}

const strokesOfCurve = (curve: DrawnContour): GraphEdge[] =>
  curve.contour.segments.map((segment) => ({ segment, style: curve }));
const strokesOf = (trails: readonly Trail[]): GraphEdge[] => trails.flatMap((trail) => trail.strokes);

/** Not by the signed area, which is nil for a figure of eight too. */
function hasWidth(loop: Contour): boolean {
  let twice = 0;
  for (const segment of loop.segments) {
    const origin = startOf(loop);
    twice += Math.abs(cross(subtract(segment.from, origin), subtract(segment.to, origin)));
    if (segment.kind === "arc")
      twice += segment.radiusMm ** 2 * Math.abs(segment.sweepRad - Math.sin(segment.sweepRad));
  }
  return twice > 2 * SAME_POINT_MM * contourLength(loop);
}

function contourOf(strokes: readonly GraphEdge[], closed: boolean): JoinedContour {
  const gaps: BridgedGap[] = [];
  let longest = strokes[0]!;
  for (const stroke of strokes) {
    const { from, to } = stroke.segment;
    if (stroke.isBridge) gaps.push({ at: between(from, to, 0.5), widthMm: distance(from, to) });
    else if (segmentLength(stroke.segment) > segmentLength(longest.segment)) longest = stroke;
  }
  const { layer, colour, stated } = longest.style;
  return { contour: welded(strokes, closed), layer, colour, stated, gaps };
}

/** A polyline with a spike, a slit or a second lap has to be taken apart to find its loops. */
function passesAVertexTwice({ segments }: Contour): boolean {
  const vertices = segments.filter((segment) => segmentLength(segment) > 10 * SAME_POINT_MM).map(({ to }) => to);
  return clusters(vertices, SAME_POINT_MM).some((first, i) => first !== i);
}

/** Takes out the loops that are certain, then tries ever stronger repairs on the rest. */
class Joiner {
  private readonly result: Joined = { loops: [], open: [], tangles: [], duplicates: [], tails: [] };
  private rest: Sorted = { rings: [], loose: [], tangles: [] };

  constructor(private readonly joinToleranceMm: number) {}

  join(curves: readonly DrawnContour[]): Joined {
    const loose = curves.filter((curve) => !this.takeWhole(curve));
    this.takeRings(this.link(loose.flatMap(strokesOfCurve)));
    const repairs = [this.closeGaps, this.mergeOverlaps, this.trimTails, this.separateLayers];
    for (const repair of repairs) if (this.unfinished().length > 0) repair.call(this);
    return this.finish();
  }

  private takeWhole(curve: DrawnContour): boolean {
    if (!curve.contour.closed || (curve.contour.segments.length > 2 && passesAVertexTwice(curve.contour))) return false;
    const { segments } = curve.contour;
    const isWelded = segments.length === 1 && segments[0]!.from === segments[0]!.to;
    const loop = isWelded ? { ...curve, gaps: [] } : contourOf(strokesOfCurve(curve), true);
    if (!hasWidth(loop.contour)) return false;
    this.result.loops.push(loop);
    return true;
  }

  private link(strokes: readonly GraphEdge[]): Trail[] {
    return trailsOf(strokes, SAME_CURVE_MM, (at) => this.result.duplicates.push(at));
  }

  private unfinished(): Trail[] {
    return this.rest.loose.concat(this.rest.tangles.flat());
  }

  private takeRings(trails: readonly Trail[]): void {
    this.rest = sortedTrails(trails);
    for (const ring of this.rest.rings) {
      const loop = contourOf(ring.strokes, true);
      if (hasWidth(loop.contour)) this.result.loops.push(loop);
      else this.result.open.push(contourOf(ring.strokes, false));
    }
  }

  private takeBridged(trails: readonly Trail[]): void {
    const spans = bridges(trails, this.joinToleranceMm);
    this.takeRings(spans.length > 0 ? this.link(strokesOf(trails).concat(spans)) : trails);
  }

  private without(trails: readonly Trail[], isDuplicate: (trail: Trail) => boolean): Trail[] {
    const kept: Trail[] = [];
    for (const trail of trails) {
      if (isDuplicate(trail)) this.result.duplicates.push(pointAlong(trail.strokes[0]!.segment, 0.5));
      else kept.push(trail);
    }
    return kept;
  }

  private offLoops(): Trail[] {
    const trails = this.unfinished();
    if (trails.length === 0) return trails;
    const loops = SegmentIndex.ofContours(this.result.loops.map((loop) => loop.contour));
    const segments = (trail: Trail): Contour["segments"] => trail.strokes.map((stroke) => stroke.segment);
    return lengthened(this.without(trails, (trail) => liesOn(segments(trail), loops, SAME_CURVE_MM)));
  }

  private uncovered(trails: readonly Trail[]): Trail[] {
    const covered = coveredTrails(trails, SAME_CURVE_MM);
    return lengthened(this.without(trails, (trail) => covered.has(trail)));
  }

  private closeGaps(): void {
    this.takeBridged(this.uncovered(this.offLoops()));
  }

  private mergeOverlaps(): void {
    this.takeBridged(this.uncovered(this.link(splitAtOverlaps(this.unfinished(), SAME_CURVE_MM))));
  }

  private trimTails(): void {
    const trails = lengthened(this.unfinished());
    this.takeBridged(this.link(withoutTails(trails, this.joinToleranceMm, (at) => this.result.tails.push(at))));
  }

  /** A line on a layer of its own, such as a bend line, does not make the outline that it touches doubtful. */
  private separateLayers(): void {
    const { loose, tangles } = this.rest;
    const byLayer = new Map<string, GraphEdge[]>();
    for (const stroke of strokesOf(tangles.flat())) {
      if (!byLayer.get(stroke.style.layer)?.push(stroke)) byLayer.set(stroke.style.layer, [stroke]);
    }
    if (byLayer.size < 2) return;
    const left = [strokesOf(loose)];
    for (const strokes of byLayer.values()) {
      this.takeRings(this.link(strokes));
      left.push(strokesOf(this.unfinished()));
    }
    this.takeRings(this.link(left.flat()));
  }

  private finish(): Joined {
    const { result } = this;
    const opened = (trails: Trail[]): JoinedContour[] =>
      trails.map((trail) => contourOf(trail.strokes, false)).filter(({ contour }) => contour.segments.length > 0);
    const tangles = this.rest.tangles.map(opened);
    this.rest.tangles = [];
    const open = result.open.concat(opened(this.offLoops())).filter(({ contour }) => contour.segments.length > 0);
    const repeated = repeatedLoops(
      result.loops.map((loop) => loop.contour),
      this.joinToleranceMm,
    );
    for (const i of repeated) result.duplicates.push(startOf(result.loops[i]!.contour));
    return { ...result, loops: result.loops.filter((_, i) => !repeated.has(i)), open, tangles };
  }
}

export function joinCurves(curves: readonly DrawnContour[], joinToleranceMm: number): Joined {
  return new Joiner(joinToleranceMm).join(curves);
}
