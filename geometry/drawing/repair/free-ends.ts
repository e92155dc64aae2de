import { distance, type Point } from "../../basic/point.ts";
import {
  distanceToSegment,
  line,
  nearestFraction,
  partOfSegment,
  reversedSegment,
  type Segment,
  segmentLength,
} from "../../basic/segment.ts";
import { boxAround, indexBoxes } from "../../search/box-index.ts";
import { carriersMeet } from "../../search/intersect.ts";
import { type GraphEdge, lengthOf, type Trail, trailsAtNodes } from "./graph.ts";

/** Two lines that cross this near their free ends were meant as a corner. */
const LONGEST_TAIL = { mm: 3, share: 0.2 } as const;
/** Keeps the pairing linear where ends crowd. */
const MOST_NEIGHBOURS = 8;

interface FreeEnd {
  at: Point;
  trail: Trail;
  stroke: GraphEdge;
  /** The stroke's segment, running towards the end. */
  outward: Segment;
}

function freeEnds(trails: readonly Trail[]): FreeEnd[] {
  return [...trailsAtNodes(trails)].flatMap(([node, [trail, other]]) => {
    if (!trail || other) return [];
    const stroke = trail.strokes.at(trail.from === node ? 0 : -1)!;
    const outward = trail.from === node ? reversedSegment(stroke.segment) : stroke.segment;
    return { at: outward.to, trail, stroke, outward };
  });
}

/** Pairs ends that `suit` each other, the nearest first and each end once. */
function nearestPairs(ends: FreeEnd[], withinMm: number, suit: (a: FreeEnd, b: FreeEnd) => boolean): FreeEnd[][] {
  const search = indexBoxes(ends.map(({ at }) => boxAround(at)));
  const neighbours = (at: Point): number[] => {
    for (let reachMm = withinMm / 64; ; reachMm *= 4) {
      const found = search(boxAround(at, reachMm));
      if (reachMm >= withinMm || found.length > MOST_NEIGHBOURS) return found;
    }
  };
  const candidates = ends.flatMap((a, i) =>
    neighbours(a.at)
      .filter((j) => j !== i)
      .map((j) => ({ a, b: ends[j]!, apartMm: distance(a.at, ends[j]!.at) }))
      .sort((one, other) => one.apartMm - other.apartMm)
      .slice(0, MOST_NEIGHBOURS)
      .filter(({ b, apartMm }) => apartMm <= withinMm && suit(a, b)),
  );
  const unpaired = new Set(ends);
  return candidates
    .sort((one, other) => one.apartMm - other.apartMm)
    .filter(({ a, b }) => unpaired.has(a) && unpaired.has(b) && unpaired.delete(a) && unpaired.delete(b))
    .map(({ a, b }) => [a, b]);
}

/** Lines across the gaps between free ends. */
export function bridges(trails: readonly Trail[], withinMm: number): GraphEdge[] {
  // The two ends of one short stroke are close together, but must not be joined as a gap.
  const suit = (a: FreeEnd, b: FreeEnd): boolean =>
    a.trail !== b.trail || lengthOf(a.trail.strokes) > 3 * distance(a.at, b.at);
  return nearestPairs(freeEnds(trails), withinMm, suit).map(([a, b]) => ({
    segment: line(a!.at, b!.at),
    style: a!.stroke.style,
    isBridge: true,
  }));
}

function cornerOf(a: FreeEnd, b: FreeEnd, slackMm: number): Point | undefined {
  const isNearTip = ({ outward, at }: FreeEnd, corner: Point): boolean =>
    distanceToSegment(outward, corner) <= slackMm &&
    distance(at, corner) <= Math.min(LONGEST_TAIL.mm, LONGEST_TAIL.share * segmentLength(outward));
  if (a.stroke === b.stroke) return undefined;
  return carriersMeet(a.outward, b.outward).find((corner) => isNearTip(a, corner) && isNearTip(b, corner));
}

/** The strokes with those that overshoot a corner cut back to it. */
export function withoutTails(trails: readonly Trail[], slackMm: number, onTrimmed: (at: Point) => void): GraphEdge[] {
  const kept = new Map<GraphEdge, [from: number, to: number]>();
  const pairs = nearestPairs(freeEnds(trails), 2 * LONGEST_TAIL.mm, (a, b) => !!cornerOf(a, b, slackMm));
  for (const pair of pairs) {
    const corner = cornerOf(pair[0]!, pair[1]!, slackMm)!;
    onTrimmed(corner);
    for (const { stroke, outward } of pair) {
      const range = kept.get(stroke) ?? [0, 1];
      range[outward === stroke.segment ? 1 : 0] = nearestFraction(stroke.segment, corner);
      kept.set(stroke, range);
    }
  }
  return trails.flatMap(({ strokes }) =>
    strokes.map((stroke) => {
      const range = kept.get(stroke);
      return range ? { ...stroke, segment: partOfSegment(stroke.segment, range[0], range[1]) } : stroke;
    }),
  );
}
