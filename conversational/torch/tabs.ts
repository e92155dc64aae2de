// A tab is a gap in the cut, over which the torch is off.
import type { Contour } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import { Track } from "../../geometry/basic/track.ts";
import type { StepContext } from "../step/step-context.ts";

/** Each tab needs at least this many times its own width of the contour. */
const ROOM_GAPS = 2;

/** The nearest place, within `reachMm`, at which the gap lies on one segment. A tab round a corner holds badly. */
function offCorners({ marksMm }: Track, wantedMm: number, gapMm: number, reachMm: number): number {
  let best = { alongMm: wantedMm, awayMm: reachMm };
  for (let i = 1; i < marksMm.length; i++) {
    const [fromMm, toMm] = [marksMm[i - 1]! + gapMm, marksMm[i]! - gapMm];
    const alongMm = Math.min(toMm, Math.max(fromMm, wantedMm));
    const awayMm = Math.abs(alongMm - wantedMm);
    if (fromMm <= toMm && awayMm < best.awayMm) best = { alongMm, awayMm };
  }
  return best.alongMm;
}

/** As many of `count` tabs as there is room for, spread evenly. */
export function spreadTabs(contour: Contour, count: number, gapMm: number): Point[] {
  const track = new Track(contour);
  const fitting = Math.min(count, Math.floor(track.lengthMm / (ROOM_GAPS * gapMm)));
  const pitchMm = track.lengthMm / fitting;
  return Array.from({ length: fitting }, (_, i) =>
    track.pointAt(offCorners(track, (i + 0.5) * pitchMm, gapMm, (pitchMm - ROOM_GAPS * gapMm) / 2)),
  );
}

/** For each contour, the tabs for those of the points that lie nearest to it. */
export function tabsNearest(
  context: StepContext,
  contours: readonly Contour[],
  points: readonly Point[],
  gapMm: number,
): Point[][] {
  const tracks = contours.map((contour) => new Track(contour));
  const placesMm: number[][] = contours.map(() => []);
  for (const point of tracks.length > 0 ? points : []) {
    const feet = tracks.map((track, index) => ({ index, ...track.nearest(point) }));
    const { index, alongMm } = feet.reduce((best, foot) => (foot.distanceMm < best.distanceMm ? foot : best));
    const { lengthMm, contour } = tracks[index]!;
    const apartMm = (otherMm: number): number =>
      Math.min(Math.abs(otherMm - alongMm), contour.closed ? lengthMm - Math.abs(otherMm - alongMm) : Infinity);
    if (lengthMm < ROOM_GAPS * gapMm || placesMm[index]!.some((otherMm) => apartMm(otherMm) < ROOM_GAPS * gapMm))
      throw context.badField("tabsAt", `leaves no room for the tab at ${context.point(point)}; move or remove it.`);
    placesMm[index]!.push(alongMm);
  }
  return placesMm.map((places, i) => places.map((alongMm) => tracks[i]!.pointAt(alongMm)));
}

/** The stretches of a path that are cut between its tabs, as distances along it. */
export function spansBetween(track: Track, tabs: readonly Point[], gapMm: number): [fromMm: number, toMm: number][] {
  const placesMm = tabs.map((tab) => track.nearest(tab).alongMm).sort((a, b) => a - b);
  const halfMm = gapMm / 2;
  const edgesMm = track.contour.closed
    ? [...placesMm, placesMm[0]! + track.lengthMm]
    : [-halfMm, ...placesMm, track.lengthMm + halfMm];
  const spans = edgesMm.slice(1).map((toMm, i): [number, number] => [edgesMm[i]! + halfMm, toMm - halfMm]);
  return spans.filter(([fromMm, toMm]) => toMm > fromMm);
}
