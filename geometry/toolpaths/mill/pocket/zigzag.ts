import { contourBounds, loopsOf, type Region } from "../../../basic/contour.ts";
import { distance, type Point } from "../../../basic/point.ts";
import { line } from "../../../basic/segment.ts";
import { rotation, transformPoint, transformRegion } from "../../../basic/transform.ts";
import { crossings } from "../../../search/intersect.ts";
import { FITTED_MM, SAME_MM } from "../../../tolerance.ts";
import { refuseOver } from "../levels.ts";
import { Router } from "../router.ts";
import type { Area, ClearingOptions, Pass } from "./area.ts";
import { LoopOrder } from "./rings.ts";

type Chord = [Point, Point];

/** The stretches of level lines, evenly spaced, that lie in the region. */
function rowsAcross(region: Region, mostApartMm: number): Chord[][] {
  const { minX, minY, maxX, maxY } = contourBounds(region.outer);
  const gaps = Math.ceil((maxY - minY) / mostApartMm);
  refuseOver("sidePasses", gaps);
  const inside = new Router(region);
  return Array.from({ length: Math.max(0, gaps - 1) }, (_, row) => {
    const y = minY + ((maxY - minY) * (row + 1)) / gaps;
    const across = line({ x: minX - 1, y }, { x: maxX + 1, y });
    const xs = inside.edges
      .overlapping({ minX, minY: y - SAME_MM, maxX, maxY: y + SAME_MM })
      .flatMap((i) => crossings(across, inside.edges.segments[i]!).map(({ x }) => x))
      .sort((a, b) => a - b);
    const chords: Chord[] = [];
    for (let i = 1; i < xs.length; i++) {
      const [from, to] = [xs[i - 1]!, xs[i]!];
      if (to - from < FITTED_MM || !inside.holds({ x: from + 0.38 * (to - from), y })) continue;
      chords.push([
        { x: from, y },
        { x: to, y },
      ]);
    }
    return chords;
  });
}

/**
 * Removes and returns the chord with the nearest end. It searches outwards from `row`, until no row can hold a nearer
 * one.
 */
function takeNearest(
  rows: Chord[][],
  row: number,
  at: Point,
  apartMm: number,
): { row: number; chord: Chord } | undefined {
  let best: { row: number; index: number; end: number; awayMm: number } | undefined;
  for (let away = 0; away < rows.length && (away - 1) * apartMm <= (best?.awayMm ?? Infinity); away++) {
    for (const other of new Set([row + away, row - away])) {
      for (const [index, chord] of (rows[other] ?? []).entries()) {
        for (const end of [0, 1]) {
          const awayMm = distance(at, chord[end]!);
          if (!best || awayMm < best.awayMm) best = { row: other, index, end, awayMm };
        }
      }
    }
  }
  if (!best) return undefined;
  const [a, b] = rows[best.row]!.splice(best.index, 1)[0]!;
  return { row: best.row, chord: best.end === 0 ? [a, b] : [b, a] };
}

/** Parallel passes back and forth, then one pass round each wall to remove the scallops that they leave. */
export function zigzagPasses({ centres, near }: Area, angleRad: number, options: ClearingOptions): Pass[] {
  const apartMm = Math.min(options.stepoverMm, 1.96 * options.toolRadiusMm);
  const rows = rowsAcross(transformRegion(centres.region, rotation(-angleRad)), apartMm);
  const back = rotation(angleRad);
  const passes: Pass[] = [];
  let end = near;
  const first = rows.findIndex((chords) => chords.length > 0);
  let next = first < 0 ? undefined : takeNearest(rows, first, rows[first]![0]![0], apartMm / 2);
  while (next) {
    end = transformPoint(next.chord[1], back);
    passes.push({
      path: { segments: [line(transformPoint(next.chord[0], back), end)], closed: false },
      eitherSide: true,
    });
    next = takeNearest(rows, next.row, next.chord[1], apartMm / 2);
  }
  const walls = new LoopOrder(end, options);
  walls.add(loopsOf([centres.region]));
  return passes.concat(walls.passes);
}
