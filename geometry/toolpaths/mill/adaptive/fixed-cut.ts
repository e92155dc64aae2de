import type { Point } from "../../../basic/point.ts";
import type { Segment } from "../../../basic/segment.ts";
import { Track } from "../../../basic/track.ts";
import { NOISE_MM } from "../../../tolerance.ts";
import type { Feeding } from "../path-builder.ts";
import type { AdaptiveCutter, AdaptiveTask } from "./cutter.ts";

/**
 * In multiples of `budgetMm2`. A heavy stretch with more stock is a slot, and is cut at a low feed instead of in
 * several short cuts.
 */
const MOST_BITES = 16;

interface Slice {
  fromMm: number;
  toMm: number;
  areaMm2: number;
  feedScale: number;
}

/** Cuts along the track in the model of the stock. The heavier the cut, the shorter the slices. */
function sliced(cutter: AdaptiveCutter, track: Track): Slice[] {
  const { stepMm, budgetMm2, widthMm } = cutter.gauge;
  const slices: Slice[] = [];
  for (const [i, segment] of track.contour.segments.entries()) {
    const longestMm = segment.kind === "arc" ? Math.min(stepMm, segment.radiusMm / 4) : stepMm;
    const endMm = track.marksMm[i + 1]!;
    for (let fromMm = track.marksMm[i]!, lengthMm = longestMm; fromMm < endMm - NOISE_MM; fromMm += lengthMm) {
      const from = track.pointAt(fromMm);
      const to = (): Point => track.pointAt(fromMm + lengthMm);
      lengthMm = Math.min(2 * lengthMm, longestMm, endMm - fromMm);
      while (lengthMm > widthMm / 50 && cutter.stock.measure(from, to()) > budgetMm2 / 4) lengthMm /= 2;
      slices.push({ fromMm, toMm: fromMm + lengthMm, areaMm2: cutter.remove(from, to()), feedScale: 1 });
    }
  }
  return slices;
}

const widthOf = ({ fromMm, toMm, areaMm2 }: Slice): number => areaMm2 / (toMm - fromMm);

/** Groups the slices that cut too wide. Those that are less than `windowMm` apart form one group. */
function heavyStretches(slices: readonly Slice[], { gauge }: AdaptiveCutter): Slice[][] {
  const ranges: { first: number; last: number }[] = [];
  for (const [i, slice] of slices.entries()) {
    if (widthOf(slice) <= gauge.mostWidthMm) continue;
    const range = ranges.at(-1);
    if (range && slice.fromMm - slices[range.last]!.toMm < gauge.windowMm) range.last = i;
    else ranges.push({ first: i, last: i });
  }
  return ranges.map(({ first, last }) => slices.slice(first, last + 1));
}

/**
 * Cuts along a fixed path, such as a wall. Where the cut would be too wide, a corner is taken in several short cuts,
 * and a slot at a lower feed that removes no more stock per minute than a pass does.
 */
export function cutFixed({ cutter, shortfalls }: AdaptiveTask, segments: readonly Segment[], feeding: Feeding): void {
  const { gauge } = cutter;
  const track = new Track({ segments, closed: false });
  const slices = sliced(cutter, track);
  for (const stretch of heavyStretches(slices, cutter)) {
    const canBackOff = stretch[0]!.fromMm > gauge.windowMm || cutter.heading() !== undefined;
    const areaMm2 = stretch.reduce((sum, slice) => sum + slice.areaMm2, 0);
    if (areaMm2 <= (canBackOff ? MOST_BITES : 1) * gauge.budgetMm2) continue;
    const widestMm = stretch.reduce((most, slice) => Math.max(most, widthOf(slice)), 0);
    const feedScale = gauge.stepoverMm / Math.min(widestMm, 2 * gauge.toolRadiusMm);
    for (const slice of stretch) slice.feedScale = feedScale;
    shortfalls.push({ kind: "feedLowered", at: track.pointAt(stretch[0]!.fromMm), feedScale });
  }

  let startMm = 0;
  let feedScale = 1;
  const recordTo = (endMm: number): void => {
    cutter.record(track.slice(startMm, endMm), feedScale < 1 ? { ...feeding, feedScale } : feeding);
    startMm = endMm;
  };
  for (const slice of slices) {
    const lengthMm = slice.toMm - slice.fromMm;
    const isTooMuch = slice.feedScale === 1 && slice.areaMm2 > Math.max(0, cutter.load.allowanceMm2(lengthMm));
    if (isTooMuch || slice.feedScale !== feedScale) recordTo(slice.fromMm);
    if (isTooMuch) cutter.backOff();
    feedScale = slice.feedScale;
    cutter.load.add(lengthMm, slice.areaMm2 * feedScale);
  }
  recordTo(track.lengthMm);
}
