import { type Contour, loopsOf, type Region, reversed } from "../../basic/contour.ts";
import { between, distance, type Point } from "../../basic/point.ts";
import { line, nearestFraction, type Segment, segmentBounds } from "../../basic/segment.ts";
import { Track } from "../../basic/track.ts";
import { boxAround } from "../../search/box-index.ts";
import { isInside } from "../../search/inside.ts";
import { crossings } from "../../search/intersect.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { ON_EDGE_MM } from "../../tolerance.ts";

/** Finds paths for the tool's centre that stay in a region or on its edge. */
export class Router {
  readonly edges: SegmentIndex;
  private readonly loopOfEdge: Contour[];
  private readonly tracks = new Map<Contour, Track>();

  constructor(readonly region: Region) {
    const loops = loopsOf([region]);
    this.edges = SegmentIndex.ofContours(loops);
    this.loopOfEdge = loops.flatMap((loop) => loop.segments.map(() => loop));
  }

  holds(point: Point): boolean {
    return isInside(this.edges, point) || this.edges.distanceTo(point, 2 * ON_EDGE_MM) <= ON_EDGE_MM;
  }

  /** Whether the straight line between two points stays inside the region. */
  sees(from: Point, to: Point): boolean {
    return this.excursions(from, to).length === 0;
  }

  /**
   * A path that is straight where it can be, and follows the edge round obstacles. Undefined if an end lies outside the
   * region.
   */
  route(from: Point, to: Point): Segment[] | undefined {
    let way: Segment[] = [];
    let at = from;
    for (const [leaves, returns] of this.excursions(from, to)) {
      const detour = this.alongEdge(leaves, returns);
      if (!detour) return undefined;
      way = way.concat(line(at, leaves), detour);
      at = returns;
    }
    return way.concat(line(at, to));
  }

  /** The points at which the straight line leaves the region and comes back. */
  private excursions(from: Point, to: Point): [Point, Point][] {
    const straight = line(from, to);
    const lengthMm = distance(from, to);
    const cuts = this.edges
      .overlapping(segmentBounds(straight))
      .flatMap((i) => crossings(straight, this.edges.segments[i]!))
      .map((point) => nearestFraction(straight, point))
      .concat(0, 1)
      .sort((a, b) => a - b);
    const outside: [Point, Point][] = [];
    for (let i = 1; i < cuts.length; i++) {
      if ((cuts[i]! - cuts[i - 1]!) * lengthMm < ON_EDGE_MM) continue;
      const [a, b] = [between(from, to, cuts[i - 1]!), between(from, to, cuts[i]!)];
      // Two points are tested, neither in the middle, because in a symmetrical shape the line may touch an edge there.
      if (!this.holds(between(a, b, 0.38)) || !this.holds(between(a, b, 0.71))) outside.push([a, b]);
    }
    return outside;
  }

  private alongEdge(from: Point, to: Point): readonly Segment[] | undefined {
    const near = this.edges.overlapping(boxAround(from, ON_EDGE_MM));
    for (const loop of new Set(near.map((i) => this.loopOfEdge[i]!))) {
      const track = this.tracks.get(loop) ?? new Track(loop);
      this.tracks.set(loop, track);
      const [a, b] = [track.nearest(from), track.nearest(to)];
      if (Math.max(a.distanceMm, b.distanceMm) > ON_EDGE_MM) continue;
      const aheadMm = track.wrapped(b.alongMm - a.alongMm);
      if (aheadMm <= track.lengthMm / 2) return track.slice(a.alongMm, a.alongMm + aheadMm);
      return reversed({ segments: track.slice(b.alongMm, b.alongMm + track.lengthMm - aheadMm), closed: false })
        .segments;
    }
    return undefined;
  }
}
