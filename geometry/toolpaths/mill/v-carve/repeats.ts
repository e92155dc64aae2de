import { distanceToSegment, pointAlong, segmentBounds } from "../../../basic/segment.ts";
import { boxAround, indexBoxes } from "../../../search/box-index.ts";
import { type Disc, discBetween, moveTo, overhangMm, type PathDisc } from "./disc.ts";

const SAMPLES = [1, 0.5, 0, 0.25, 0.75];

/**
 * Each part of the medial axis is found twice, once from each wall. This removes the moves at the ends of each path
 * that cut nothing new.
 */
export function withoutRepeats(paths: readonly PathDisc[][], toleranceMm: number): PathDisc[][] {
  const moves = paths.flatMap((path) =>
    path.slice(1).map((to, i) => ({ from: path[i]!, to, way: moveTo(path[i]!, to) })),
  );
  const search = indexBoxes(moves.map(({ way }) => segmentBounds(way)));
  const isSweptBy = (index: number, disc: Disc): boolean => {
    const { from, to, way } = moves[index]!;
    if (way.kind === "line") return overhangMm(from, to, disc) <= toleranceMm;
    return distanceToSegment(way, disc.centre) + disc.radiusMm - to.radiusMm <= toleranceMm;
  };
  const isRepeat = (index: number): boolean => {
    const { from, to, way } = moves[index]!;
    return SAMPLES.every((share) => {
      const disc = { centre: pointAlong(way, share), radiusMm: discBetween(from, to, share).radiusMm };
      const near = search(boxAround(disc.centre, Math.max(disc.radiusMm, from.radiusMm, to.radiusMm) + toleranceMm));
      return near.some((other) => other < index && isSweptBy(other, disc));
    });
  };
  let start = 0;
  return paths.flatMap((path) => {
    let [first, last] = [0, path.length - 1];
    while (last > first && isRepeat(start + last - 1)) last--;
    while (first < last && isRepeat(start + first)) first++;
    start += path.length - 1;
    return last > first ? [path.slice(first, last + 1)] : [];
  });
}
