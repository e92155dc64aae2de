import { type Contour, contourLength, reversed } from "../../basic/contour.ts";
import { distance, type Point } from "../../basic/point.ts";
import { line, nearestFraction, pointAlong, type Segment } from "../../basic/segment.ts";
import { joinedAtStart, type PathSpan, spansBetween, spansNear } from "../../basic/spans.ts";
import { Track } from "../../basic/track.ts";
import { boxAround } from "../../search/box-index.ts";
import type { SegmentIndex } from "../../search/segment-index.ts";
import { SAME_MM } from "../../tolerance.ts";
import type { PathBuilder } from "./path-builder.ts";
import type { Finishing, Milling } from "./toolpath.ts";

/** In tool radii. A longer way back is slower than a lift and a rapid. */
const LONGEST_WAY_BACK = 30;

/**
 * In a square corner, the stock is the square root of 2 times the wall stock. Anything thicker than this is not a skin.
 */
const thickestSkinMm = ({ wallStockMm, toolRadiusMm }: Milling & Finishing): number =>
  1.5 * wallStockMm + toolRadiusMm / 50;

/** The nearest place on the roughing paths, one of which is known to be within `withinMm`. */
export function footOn(rough: SegmentIndex, point: Point, withinMm: number): Point {
  return rough
    .overlapping(boxAround(point, withinMm))
    .map((i) => pointAlong(rough.segments[i]!, nearestFraction(rough.segments[i]!, point)))
    .reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a));
}

/**
 * Roughing keeps further from the wall than the finishing pass, so it misses reliefs, necks and sharp corners. Returns
 * the parts of the finishing path that cut those places, each starting where roughing has cleared the stock. Returns
 * undefined if the path itself begins in solid stock.
 */
export function reliefsOn(finish: Contour, rough: SegmentIndex, options: Milling & Finishing): Contour[] | undefined {
  const track = new Track(finish);
  const tooThick = spansBetween(track, spansNear(track, rough, thickestSkinMm(options)));
  if (tooThick.length === 0) return [];
  const besideMm = options.wallStockMm + options.toleranceMm;
  const beside = spansNear(track, rough, besideMm);
  if (beside.length === 0) return undefined;
  const holdsThickStock = ({ fromMm, toMm }: PathSpan): boolean =>
    tooThick.some((thick) => fromMm + track.wrapped((thick.fromMm + thick.toMm) / 2 - fromMm) < toMm);
  const holdsOnOpenPath = ({ fromMm, toMm }: PathSpan): boolean =>
    tooThick.some((thick) => thick.fromMm < toMm && thick.toMm > fromMm);
  const spans = joinedAtStart(track, spansBetween(track, beside)).filter(
    finish.closed ? holdsThickStock : holdsOnOpenPath,
  );
  if (!finish.closed && spans.some(({ fromMm }) => fromMm < SAME_MM)) return undefined;
  return spans.map(({ fromMm, toMm }) => {
    const start = track.pointAt(fromMm);
    const segments: Segment[] = [line(footOn(rough, start, 2 * besideMm), start), ...track.slice(fromMm, toMm)];
    return { segments, closed: false };
  });
}

/** After one level of a relief, takes the tool back to where the next begins, unless a lift is quicker. */
export function backOutOf(path: PathBuilder, relief: Contour): void {
  if (contourLength(relief) <= LONGEST_WAY_BACK * path.milling.toolRadiusMm) path.link(reversed(relief).segments);
}
