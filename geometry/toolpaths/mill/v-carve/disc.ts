import { between, distance, type Point } from "../../../basic/point.ts";
import { line, type Segment } from "../../../basic/segment.ts";

/** The cone's section at the top of the work. Its radius says how deep the tip is. */
export interface Disc {
  centre: Point;
  radiusMm: number;
}

/** A disc on a path, with the move that leads to it from the disc before. */
export interface PathDisc extends Disc {
  /** A straight move if absent. Along an arc the radius stays the same. */
  arc?: { centre: Point; sweepRad: number };
  /** Set at the tip of a corner, which must be kept when the path is simplified. */
  isCorner?: boolean;
}

export function discBetween(a: Disc, b: Disc, share: number): Disc {
  return { centre: between(a.centre, b.centre, share), radiusMm: a.radiusMm + (b.radiusMm - a.radiusMm) * share };
}

/** Of the discs on the straight move from `a` to `b`, the one whose edge comes nearest `point`, or furthest past it. */
export function nearestDisc(a: Disc, b: Disc, point: Point): Disc {
  const lengthMm = distance(a.centre, b.centre);
  const growthMm = b.radiusMm - a.radiusMm;
  if (lengthMm <= Math.abs(growthMm)) return growthMm > 0 ? b : a;
  const [dx, dy] = [(b.centre.x - a.centre.x) / lengthMm, (b.centre.y - a.centre.y) / lengthMm];
  const [px, py] = [point.x - a.centre.x, point.y - a.centre.y];
  const leadMm = (Math.abs(px * dy - py * dx) * growthMm) / Math.sqrt(lengthMm ** 2 - growthMm ** 2);
  return discBetween(a, b, Math.min(1, Math.max(0, (px * dx + py * dy + leadMm) / lengthMm)));
}

/** How far `disc` reaches beyond what the move from `a` to `b` cuts. That much stock is left if the disc is skipped. */
export function overhangMm(a: Disc, b: Disc, disc: Disc): number {
  const nearest = nearestDisc(a, b, disc.centre);
  return distance(nearest.centre, disc.centre) + disc.radiusMm - nearest.radiusMm;
}

export function moveTo(from: PathDisc, { centre: to, arc }: PathDisc): Segment {
  return arc
    ? { kind: "arc", from: from.centre, to, radiusMm: distance(arc.centre, to), ...arc }
    : line(from.centre, to);
}
