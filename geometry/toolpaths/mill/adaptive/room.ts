import { type Bounds, boundsOfPoints, grownBounds } from "../../../basic/bounds.ts";
import { type Contour, flattened, loopsOf, polyline, type Region } from "../../../basic/contour.ts";
import { add, between, cross, leftOf, magnitude, type Point, scaled, subtract } from "../../../basic/point.ts";
import { line, segmentBounds } from "../../../basic/segment.ts";
import { offsetRegions } from "../../../regions/offset.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";
import { NOISE, SAME_NUMBER, TOUCH_MM } from "../../../tolerance.ts";
import { type BoundaryPoint, Fence } from "./fence.ts";
import type { AdaptiveSizes } from "./gauge.ts";

/** How many places along a room's edges are tried for its largest circle. */
const MOST_CIRCLE_TRIALS = 600;

/** In tool radii: how far round a step the room is searched for open space. */
const OPEN_RADII = 1.5;
const NO_EDGES: readonly number[] = [];

const holds = (box: Bounds, { x, y }: Point): boolean => x > box.minX && x < box.maxX && y > box.minY && y < box.maxY;

export interface Circle {
  centre: Point;
  radiusMm: number;
}

/**
 * A connected area in which the tool's centre has space to turn. Its boundaries, the fences, leave a skin on the walls.
 */
export class Room {
  readonly fences: Fence[];
  readonly edges: SegmentIndex;
  private readonly edgeStarts: BoundaryPoint[];
  /** The boxes last found to have no edge in them, and to have some. */
  private open = boundsOfPoints([]);
  private crowded = boundsOfPoints([]);

  constructor(
    readonly region: Region,
    private readonly gauge: AdaptiveSizes,
  ) {
    const chordsOf = (loop: Contour): Contour => polyline(flattened(loop, gauge.skinMm / 32), true);
    this.fences = loopsOf([region]).map((loop) => new Fence(chordsOf(loop)));
    this.edges = SegmentIndex.ofContours(this.fences.map((fence) => fence.contour));
    this.edgeStarts = this.fences.flatMap((fence) => fence.marksMm.slice(0, -1).map((alongMm) => ({ fence, alongMm })));
  }

  /** Where a straight move first leaves the room, if it does. */
  landing(from: Point, to: Point): (BoundaryPoint & { point: Point }) | undefined {
    const near = this.edgesNear(from, to);
    if (near.length === 0) return undefined;
    const move = subtract(to, from);
    let first: (BoundaryPoint & { point: Point }) | undefined;
    let firstShare = 1 + TOUCH_MM;
    for (const i of near) {
      const edge = this.edges.segments[i]!;
      const along = subtract(edge.to, edge.from);
      const outwards = cross(move, along);
      if (outwards <= 0) continue;
      const share = cross(subtract(edge.from, from), along) / outwards;
      const onEdge = cross(subtract(edge.from, from), move) / outwards;
      if (share < -SAME_NUMBER || share >= firstShare || Math.abs(onEdge - 0.5) > 0.5 + NOISE) continue;
      const { fence, alongMm } = this.edgeStarts[i]!;
      const fraction = Math.max(0, Math.min(1, onEdge));
      first = { fence, alongMm: alongMm + fraction * magnitude(along), point: between(edge.from, edge.to, fraction) };
      firstShare = share;
    }
    return first;
  }

  /** The edges that a move may meet. Most steps lie in the open, in the same empty box as the step before. */
  private edgesNear(from: Point, to: Point): readonly number[] {
    if (holds(this.open, from) && holds(this.open, to)) return NO_EDGES;
    const box = grownBounds(segmentBounds(line(from, to)), TOUCH_MM);
    if (!holds(this.crowded, from)) {
      const wide = grownBounds(box, OPEN_RADII * this.gauge.toolRadiusMm);
      if (this.edges.overlapping(wide).length === 0) this.open = wide;
      else this.crowded = wide;
    }
    return this.edges.overlapping(box);
  }

  /** The stretches of a level line that lie in the room, from left to right. */
  chordsAt(y: number): [fromX: number, toX: number][] {
    const xs = this.edges
      .overlapping({ minX: -Infinity, minY: y, maxX: Infinity, maxY: y })
      .map((i) => this.edges.segments[i]!)
      .filter(({ from, to }) => from.y > y !== to.y > y)
      .map(({ from, to }) => from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y))
      .sort((a, b) => a - b);
    return Array.from({ length: xs.length / 2 }, (_, i) => [xs[2 * i]!, xs[2 * i + 1]!]);
  }

  /** An estimate of the largest circle in the room: the best of those that touch its fences at even intervals. */
  largestCircle(): Circle {
    const { skinMm } = this.gauge;
    const apartMm = this.fences.reduce((sum, fence) => sum + fence.lengthMm, 0) / MOST_CIRCLE_TRIALS;
    let best: Circle = { centre: this.fences[0]!.pointAt(0), radiusMm: 0 };
    for (const fence of this.fences) {
      for (let alongMm = 0; alongMm < fence.lengthMm; alongMm += apartMm) {
        const [foot, inwards] = [fence.pointAt(alongMm), leftOf(fence.tangentAt(alongMm))];
        for (let moreMm = skinMm / 4; moreMm >= skinMm / 4; ) {
          const radiusMm = best.radiusMm + moreMm;
          const centre = add(foot, scaled(inwards, radiusMm));
          const fits = this.edges.distanceTo(centre, radiusMm) > radiusMm - skinMm / 8;
          if (fits) best = { centre, radiusMm };
          moreMm *= fits ? 2 : 0.5;
        }
      }
    }
    return best;
  }
}

/** The rooms of a region in which the tool's centre may go. Necks and the tips of corners belong to none. */
export function roomsIn(centres: Region, gauge: AdaptiveSizes): Room[] {
  const toleranceMm = gauge.skinMm / 8;
  const cores = offsetRegions([centres], -gauge.skinMm - gauge.leastTurnMm, toleranceMm);
  return cores
    .flatMap((core) => offsetRegions([core], gauge.leastTurnMm, toleranceMm))
    .map((room) => new Room(room, gauge));
}
