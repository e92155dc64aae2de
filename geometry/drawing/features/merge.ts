// Loops that overlap or share an edge, where only one meaning is possible.
import { type Contour, contourBounds, loopsOf, type Region, regionOf } from "../../basic/contour.ts";
import { distance } from "../../basic/point.ts";
import { pointAlong, type Segment, segmentLength } from "../../basic/segment.ts";
import { piecesOf, spansNear } from "../../basic/spans.ts";
import { Track } from "../../basic/track.ts";
import { difference, nonzeroFill, union } from "../../regions/booleans.ts";
import { clustersOf } from "../../search/clusters.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import type { Contact } from "../repair/contacts.ts";
import type { Evidence, MeantContour } from "./feature.ts";
import { childrenOf, LoopSet, ON_LINE_MM, roundOf } from "./loops.ts";

const LARGEST_RELIEF_RADIUS_MM = 13;
/** Loops that share less edge than this only touch. */
const SHORTEST_SHARED_MM = 1;

/** The area within any of the loops. One that lies wholly in another is an island in it. */
export function filledRegions(loops: readonly Contour[], toleranceMm: number): Region[] {
  const parents = new LoopSet(loops).parents();
  const children = childrenOf(parents);
  const isIsland = (i: number): boolean => parents[i]! >= 0 && !isIsland(parents[i]!);
  const regions = loops.flatMap((loop, i) =>
    isIsland(i)
      ? []
      : regionOf(
          loop,
          children[i]!.map((j) => loops[j]!),
        ),
  );
  const set = new LoopSet(regions.map(({ outer }) => outer));
  const meets = ({ outer }: Region): boolean =>
    set.crossedBy(outer).length > 0 ||
    outer.segments.some((segment) => set.touching(pointAlong(segment, 0.5)).length > 1);
  return clustersOf(regions, ({ outer }) => contourBounds(outer)).flatMap((cluster) =>
    cluster.length > 1 && cluster.some(meets) ? union(cluster, toleranceMm) : cluster,
  );
}

/** A small circle over a corner of another loop is a dogbone: it takes material away, whatever that loop is. */
export function reliefsAmong(loops: readonly MeantContour[]): Set<MeantContour> {
  const set = new LoopSet(loops.map(({ contour }) => contour));
  const isRelief = ({ contour, kind }: MeantContour): boolean => {
    const round = kind === "cut" ? roundOf(contour) : undefined;
    if (!round || round.radiusMm > LARGEST_RELIEF_RADIUS_MM) return false;
    const covers = ({ from }: Segment): boolean => distance(from, round.centre) <= round.radiusMm + 4 * ON_LINE_MM;
    return set.crossedBy(contour).some((i) => !roundOf(set.loops[i]!) && set.loops[i]!.segments.some(covers));
  };
  return new Set(loops.filter(isRelief));
}

const like = (source: MeantContour, contours: readonly Contour[]): MeantContour[] =>
  contours.map((contour) => ({ ...source, contour }));

/** Holes that overlap become one, and a hole across a part's outline becomes a notch in it. */
export function withHolesMerged(loops: readonly MeantContour[], toleranceMm: number): MeantContour[] {
  const set = new LoopSet(loops.map(({ contour }) => contour));
  const crossed = new Map(
    loops.map((drawn) => [drawn, drawn.kind === "hole" ? set.crossedBy(drawn.contour).map((i) => loops[i]!) : []]),
  );
  const holes = loops.filter((drawn) => crossed.get(drawn)!.length > 0);
  if (holes.length === 0) return [...loops];
  const notched = new Set(holes.flatMap((hole) => crossed.get(hole)!).filter(({ kind }) => kind === "part"));
  const merged = clustersOf(holes, ({ contour }) => contourBounds(contour)).flatMap((cluster) => {
    const largest = cluster.find(({ contour }) => !roundOf(contour)) ?? cluster[0]!;
    const regions = union(
      cluster.map(({ contour }) => regionOf(contour)),
      toleranceMm,
    );
    return like(
      largest,
      regions.map(({ outer }) => outer),
    );
  });
  const outlines = new LoopSet([...notched].map(({ contour }) => contour));
  const notches = new Set(merged.filter(({ contour }) => outlines.crossedBy(contour).length > 0));
  const notchRegions = [...notches].map(({ contour }) => regionOf(contour));
  const parts = [...notched].flatMap((part) =>
    like(
      part,
      difference([regionOf(part.contour)], notchRegions, toleranceMm).map(({ outer }) => outer),
    ),
  );
  const kept = loops.filter((drawn) => crossed.get(drawn)!.length === 0 && !notched.has(drawn));
  return kept.concat(
    merged.filter((hole) => !notches.has(hole)),
    parts,
  );
}

/** Each set of loops that cross becomes the one outline round them all. */
export function withCrossingsMerged(loops: readonly MeantContour[], toleranceMm: number): MeantContour[] {
  const set = new LoopSet(loops.map(({ contour }) => contour));
  const crossing = new Set(loops.filter(({ contour }) => set.crossedBy(contour).length > 0));
  const outlines = clustersOf([...crossing], ({ contour }) => contourBounds(contour)).flatMap((cluster) =>
    like(
      cluster[0]!,
      loopsOf(
        nonzeroFill(
          cluster.map(({ contour }) => regionOf(contour).outer),
          toleranceMm,
        ),
      ),
    ),
  );
  return loops.filter((drawn) => !crossing.has(drawn)).concat(outlines);
}

const SHARED: Evidence = { by: "position", says: "it is an edge that two parts share" };

/**
 * No cutter fits between parts that share an edge, so they are cut out as one piece and separated by a cut on that
 * line.
 */
export function withSharedEdges(
  loops: readonly MeantContour[],
  contacts: readonly Contact[],
  toleranceMm: number,
): MeantContour[] {
  const joined = new Set<MeantContour>();
  const lines = contacts.flatMap(({ kind, loops: [a, b] }) => {
    const [first, second] = [loops[a]!, loops[b]!];
    if (kind !== "touch" || first.kind !== "part" || second.kind !== "part") return [];
    const track = new Track(first.contour);
    const spans = spansNear(track, new SegmentIndex(second.contour.segments), ON_LINE_MM / 5);
    const shared = piecesOf(
      track,
      spans.filter(({ fromMm, toMm }) => toMm - fromMm >= SHORTEST_SHARED_MM),
    );
    if (shared.length > 0) joined.add(first).add(second);
    return shared.map(({ segments }): MeantContour => {
      const contour = { segments: segments.filter((segment) => segmentLength(segment) > ON_LINE_MM), closed: false };
      return { ...first, contour, kind: "line", evidence: SHARED };
    });
  });
  if (joined.size === 0) return [...loops];
  const [first] = joined;
  const regions = union(
    [...joined].map(({ contour }) => regionOf(contour)),
    toleranceMm,
  );
  const gaps = like(
    { ...first!, kind: "hole" },
    regions.flatMap(({ holes }) => holes),
  );
  const outlines = like(
    first!,
    regions.map(({ outer }) => outer),
  );
  return loops
    .filter((drawn) => !joined.has(drawn))
    .concat(
      outlines,
      gaps,
      lines.filter(({ contour }) => contour.segments.length > 0),
    );
}
