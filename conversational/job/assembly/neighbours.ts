import { boundsOverlap, joinBounds } from "../../../geometry/basic/bounds.ts";
import { contourBounds, encloses, type Region, startOf } from "../../../geometry/basic/contour.ts";
import { segmentBounds } from "../../../geometry/basic/segment.ts";
import { gapBetween } from "../../../geometry/search/intersect.ts";
import { RegionIndex } from "../../../geometry/search/segment-index.ts";
import { SAME_MM } from "../../../geometry/tolerance.ts";
import { isCutting, isOnSameFace, type Work } from "../../step/work.ts";

/** The parts whose outlines this work cuts. A boss is one only if it is cut free. */
export function partsOf(work: Work): readonly Region[] {
  const cut = isCutting(work) && work.cut?.kind === "mill" ? work.cut : undefined;
  return cut?.area.kind === "outside" && !cut.intrusionMm && (cut.through || !cut.clears) ? cut.area.regions : [];
}

function standsApart(region: Region, own: RegionIndex): boolean {
  const nests = own
    .near(contourBounds(region.outer))
    .some(({ outer }) => encloses(outer, startOf(region.outer)) || encloses(region.outer, startOf(outer)));
  const touches = region.outer.segments.some((segment) =>
    own.edges
      .overlapping(segmentBounds(segment))
      .some((i) => gapBetween(segment, own.edges.segments[i]!).distanceMm < SAME_MM),
  );
  return !nests && !touches;
}

/** For each piece of work that cuts out parts: the nearby parts of other steps, which it must not cut into. */
export function neighboursIn(work: readonly Work[]): Map<Work, Region[]> {
  const cutting = work
    .filter(isCutting)
    .flatMap((piece) =>
      partsOf(piece).length > 0 && piece.footprint ? { piece, bounds: joinBounds(piece.footprint) } : [],
    );
  const neighbours = new Map<Work, Region[]>();
  for (const { piece, bounds } of cutting) {
    const others = cutting
      .filter(({ piece: other }) => other.step !== piece.step && isOnSameFace(other, piece))
      .flatMap((other) => (boundsOverlap(other.bounds, bounds) ? partsOf(other.piece) : []));
    if (others.length === 0) continue;
    const own = new RegionIndex(partsOf(piece));
    const apart = others.filter((region) => standsApart(region, own));
    if (apart.length > 0) neighbours.set(piece, apart);
  }
  return neighbours;
}
