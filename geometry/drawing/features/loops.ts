// How the loops of a drawing lie to each other, where some of them may cross.
import { type Bounds, boundsHold, grownBounds } from "../../basic/bounds.ts";
import { asCircle, type Contour, contourBounds, encloses, signedArea, startOf } from "../../basic/contour.ts";
import { distance, type Point } from "../../basic/point.ts";
import { pointAlong, segmentBounds } from "../../basic/segment.ts";
import { boxAround, indexBoxes } from "../../search/box-index.ts";
import { isInside } from "../../search/inside.ts";
import { crossings } from "../../search/intersect.ts";
import { SegmentIndex } from "../../search/segment-index.ts";

/** Edges that are closer than this count as one line. */
export const ON_LINE_MM = 0.05;
/** A polygon counts as a circle if it has at least this many sides, and lies within this gap of the circle. */
const POLYGON = { sides: 12, mostGapMm: 0.25 };
const ROUND_WITHIN_MM = 0.02;
/** A rectangle fills this share of its box, which allows for rounded corners of a few millimetres on a sheet. */
const RECTANGLE_SHARE = 0.9995;

export const areaOf = (loop: Contour): number => Math.abs(signedArea(loop));
export const sidesOf = ({ minX, minY, maxX, maxY }: Bounds): [long: number, short: number] => [
  Math.max(maxX - minX, maxY - minY),
  Math.min(maxX - minX, maxY - minY),
];

export function isUprightRectangle(loop: Contour): boolean {
  const [longMm, shortMm] = sidesOf(contourBounds(loop));
  return loop.closed && loop.segments.length <= 50 && areaOf(loop) > RECTANGLE_SHARE * longMm * shortMm;
}

/** The circle that a loop stands for: an arc, a fitted spline, or a regular polygon with its corners on the circle. */
export function roundOf(loop: Contour): { centre: Point; radiusMm: number } | undefined {
  const { segments } = loop;
  const isPolygon = loop.closed && segments.length >= POLYGON.sides && segments.every(({ kind }) => kind === "line");
  if (!isPolygon) return asCircle(loop, ROUND_WITHIN_MM);
  const sum = segments.reduce((total, { from }) => ({ x: total.x + from.x, y: total.y + from.y }), { x: 0, y: 0 });
  const centre = { x: sum.x / segments.length, y: sum.y / segments.length };
  const radiusMm = segments.reduce((total, { from }) => total + distance(from, centre), 0) / segments.length;
  const gapMm = Math.min(POLYGON.mostGapMm, 1.2 * radiusMm * (1 - Math.cos(Math.PI / POLYGON.sides)));
  const isRegular = segments.every(
    (side) =>
      Math.abs(distance(side.from, centre) - radiusMm) <= ROUND_WITHIN_MM &&
      radiusMm - distance(pointAlong(side, 0.5), centre) <= gapMm,
  );
  return isRegular ? { centre, radiusMm } : asCircle(loop, ROUND_WITHIN_MM);
}

export class LoopSet {
  private readonly boxes: Bounds[];
  private readonly areas: number[];
  private readonly search: (area: Bounds) => number[];
  private readonly edges = new Map<number, SegmentIndex>();

  constructor(readonly loops: readonly Contour[]) {
    this.boxes = loops.map(contourBounds);
    this.areas = loops.map(areaOf);
    this.search = indexBoxes(this.boxes);
  }

  /** For each loop, the smallest that holds all of it, or -1. */
  parents(): number[] {
    return this.loops.map((loop, i) => {
      const around = this.search(boxAround(startOf(loop), ON_LINE_MM)).filter(
        (j) => this.areas[j]! > this.areas[i]! && boundsHold(grownBounds(this.boxes[j]!, ON_LINE_MM), this.boxes[i]!),
      );
      return around.sort((a, b) => this.areas[a]! - this.areas[b]!).find((j) => this.lie(loop, j) === "inside") ?? -1;
    });
  }

  /** The loops that `loop` runs both inside and outside of. */
  crossedBy(loop: Contour): number[] {
    return this.search(contourBounds(loop)).filter((j) => this.loops[j] !== loop && this.lie(loop, j) === "across");
  }

  /** The loops whose edges come to this point. */
  touching(point: Point): number[] {
    const near = this.search(boxAround(point, ON_LINE_MM));
    return near.filter((j) => this.edgesOf(j).distanceTo(point, ON_LINE_MM) < ON_LINE_MM);
  }

  around(point: Point): number[] {
    return this.search(boxAround(point)).filter((j) => encloses(this.loops[j]!, point));
  }

  private edgesOf(index: number): SegmentIndex {
    if (!this.edges.has(index)) this.edges.set(index, new SegmentIndex(this.loops[index]!.segments));
    return this.edges.get(index)!;
  }

  /** Where `loop` lies relative to another loop. Parts of it that run along the other's edge are ignored. */
  private lie(loop: Contour, other: number): "inside" | "outside" | "across" {
    const edges = this.edgesOf(other);
    const sides = new Set<boolean>();
    for (const segment of loop.segments) {
      const near = edges.overlapping(grownBounds(segmentBounds(segment), ON_LINE_MM));
      const meets = near.some((i) => crossings(segment, edges.segments[i]!).length > 0);
      if (!meets && sides.size > 0 && near.length === 0) continue;
      const looks = meets ? 32 : 2;
      for (let i = 0; i < looks; i++) {
        const point = pointAlong(segment, i / looks);
        if (near.length === 0 || edges.distanceTo(point, ON_LINE_MM) >= ON_LINE_MM) sides.add(isInside(edges, point));
      }
      if (sides.size === 2) return "across";
    }
    return sides.has(false) ? "outside" : "inside";
  }
}

export function childrenOf(parents: readonly number[]): number[][] {
  const children: number[][] = parents.map(() => []);
  for (const [i, parent] of parents.entries()) children[parent]?.push(i);
  return children;
}
