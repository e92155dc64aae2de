import { distance, type Point } from "../../basic/point.ts";
import { pointAlong, reversedSegment, type Segment, segmentLength } from "../../basic/segment.ts";
import type { CurveStyle } from "../drawing.ts";

/** Ends this near are one point that was rounded twice, and are joined with no message. */
export const SAME_POINT_MM = 0.001;

export interface GraphEdge {
  segment: Segment;
  style: CurveStyle;
  /** Set for an edge that was added to close a gap. */
  isBridge?: boolean;
}

/** Strokes that run end to end between two nodes, with no branch on the way. */
export interface Trail {
  strokes: GraphEdge[];
  from: number;
  to: number;
}

/** A cell this many times the reach, so that most points are far from its edges and have only one cell to look in. */
const REACHES_A_CELL = 32;

/** For each point, the index of the first one that it coincides with. */
export function clusters(points: readonly Point[], withinMm: number): Int32Array {
  const cellOf = (atMm: number): number => Math.round(atMm / (REACHES_A_CELL * withinMm));
  // Two cells that share a key only cost a few more comparisons.
  const keyOf = (column: number, row: number): number => (Math.imul(column, 40_503) + row) & 0x3fffffff;
  const leadersIn = new Map<number, number[]>();
  const first = new Int32Array(points.length);
  for (const [i, { x, y }] of points.entries()) {
    let leader = i;
    for (let column = cellOf(x - withinMm), lastColumn = cellOf(x + withinMm); column <= lastColumn; column++) {
      for (let row = cellOf(y - withinMm), lastRow = cellOf(y + withinMm); row <= lastRow; row++) {
        for (const other of leadersIn.get(keyOf(column, row)) ?? []) {
          const at = points[other]!;
          if (other < leader && Math.abs(at.x - x) <= withinMm && Math.abs(at.y - y) <= withinMm) leader = other;
        }
      }
    }
    first[i] = leader;
    const key = keyOf(cellOf(x), cellOf(y));
    if (leader === i && !leadersIn.get(key)?.push(i)) leadersIn.set(key, [i]);
  }
  return first;
}

function reversedStrokes(strokes: readonly GraphEdge[]): GraphEdge[] {
  return strokes
    .map(({ segment, style, isBridge }) => ({ segment: reversedSegment(segment), style, isBridge }))
    .reverse();
}

export const lengthOf = (strokes: readonly GraphEdge[]): number =>
  strokes.reduce((sum, { segment }) => sum + segmentLength(segment), 0);

/** The trails that end at each node; one that returns to its node is there twice. */
export function trailsAtNodes(trails: readonly Trail[]): Map<number, Trail[]> {
  const atNodes = new Map<number, Trail[]>();
  const put = (node: number, trail: Trail): void => {
    if (!atNodes.get(node)?.push(trail)) atNodes.set(node, [trail]);
  };
  for (const trail of trails) {
    put(trail.from, trail);
    put(trail.to, trail);
  }
  return atNodes;
}

/** Joins trails wherever exactly two meet. */
export function lengthened(trails: readonly Trail[]): Trail[] {
  const atNodes = trailsAtNodes(trails);
  const unused = new Set(trails);
  const follow = (start: number, strokes: GraphEdge[]): number => {
    for (let node = start; ; ) {
      const here = atNodes.get(node)!;
      const next = here[unused.has(here[0]!) ? 0 : 1]!;
      if (here.length !== 2 || !unused.delete(next)) return node;
      for (const stroke of next.from === node ? next.strokes : reversedStrokes(next.strokes)) strokes.push(stroke);
      node = next.from === node ? next.to : next.from;
    }
  };
  const joined: Trail[] = [];
  for (const trail of unused) {
    unused.delete(trail);
    const [onward, back] = [trail.strokes.slice(), [] as GraphEdge[]];
    const to = follow(trail.to, onward);
    const from = follow(trail.from, back);
    joined.push({ strokes: back.length > 0 ? reversedStrokes(back).concat(onward) : onward, from, to });
  }
  return joined;
}

/**
 * Links strokes by their ends. Of a stroke that is drawn twice, one copy is kept and `onDuplicate` is called for the
 * other.
 */
export function trailsOf(strokes: readonly GraphEdge[], sameMm: number, onDuplicate: (at: Point) => void): Trail[] {
  const ends: Point[] = [];
  for (const { segment } of strokes) ends.push(segment.from, segment.to);
  const nodes = clusters(ends, SAME_POINT_MM);
  const keptBetween = new Map<number, Segment[]>();
  const trails: Trail[] = [];
  strokes.forEach((stroke, i) => {
    const [from, to] = [nodes[2 * i]!, nodes[2 * i + 1]!];
    if (from === to && segmentLength(stroke.segment) < 10 * SAME_POINT_MM) return;
    const key = Math.min(from, to) * ends.length + Math.max(from, to);
    const { segment } = stroke;
    const others = keptBetween.get(key);
    if (others?.some((other) => distance(pointAlong(other, 0.5), pointAlong(segment, 0.5)) <= sameMm))
      onDuplicate(pointAlong(segment, 0.5));
    else {
      if (!others?.push(segment)) keptBetween.set(key, [segment]);
      trails.push({ strokes: [stroke], from, to });
    }
  });
  return lengthened(trails);
}

/** The trails in groups that no single node holds together (Hopcroft and Tarjan's biconnected components). */
function biconnected(trails: readonly Trail[]): Trail[][] {
  const groups = trails.filter((trail) => trail.from === trail.to).map((trail) => [trail]);
  const atNodes = trailsAtNodes(trails.filter((trail) => trail.from !== trail.to));
  const depths = new Map<number, number>();
  const pending: Trail[] = [];
  for (const root of atNodes.keys()) {
    if (depths.has(root)) continue;
    depths.set(root, 0);
    const path = [{ node: root, via: undefined as Trail | undefined, next: 0, low: 0, mark: 0 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const trail = atNodes.get(step.node)![step.next++];
      if (!trail) {
        path.pop();
        const parent = path.at(-1);
        if (parent) parent.low = Math.min(parent.low, step.low);
        if (parent && step.low >= path.length - 1) groups.push(pending.splice(step.mark));
        continue;
      }
      const node = trail.from === step.node ? trail.to : trail.from;
      const depth = depths.get(node);
      if (depth === undefined) {
        depths.set(node, path.length);
        path.push({ node, via: trail, next: 0, low: path.length, mark: pending.push(trail) - 1 });
      } else if (trail !== step.via && depth < path.length - 1) {
        pending.push(trail);
        step.low = Math.min(step.low, depth);
      }
    }
  }
  return groups;
}

export interface Sorted {
  rings: Trail[];
  /** The trails that are not part of any ring. */
  loose: Trail[];
  /** Trails that close in more than one way, so that the rings are ambiguous. */
  tangles: Trail[][];
}

export function sortedTrails(trails: readonly Trail[]): Sorted {
  const sorted: Sorted = { rings: [], loose: [], tangles: [] };
  for (const group of biconnected(trails)) {
    const joined = group.length === 1 ? group : lengthened(group);
    if (joined.length > 1) sorted.tangles.push(joined);
    else (joined[0]!.from === joined[0]!.to ? sorted.rings : sorted.loose).push(joined[0]!);
  }
  return sorted;
}
