// Checks that each contour gets all its passes, except at its tabs, and before the piece round it is cut free.
import { boundsHold } from "../../geometry/basic/bounds.ts";
import { contourBounds, encloses } from "../../geometry/basic/contour.ts";
import { add, distance, leftOf, type Point, scaled } from "../../geometry/basic/point.ts";
import { distanceToSegment, pointAlong, segmentLength, tangentAlong } from "../../geometry/basic/segment.ts";
import { Track } from "../../geometry/basic/track.ts";
import type { Burn } from "../../geometry/burn.ts";
import { boxAround, indexBoxes } from "../../geometry/search/box-index.ts";
import { SegmentIndex } from "../../geometry/search/segment-index.ts";
import { FITTED_MM } from "../../geometry/tolerance.ts";
import type { MachineState } from "../replay/playback.ts";
import type { BurntSheet, LitMove } from "./sheet.ts";

export interface FinishedBurn {
  burn: Burn;
  state: MachineState;
  /** The order of the last move that follows it. */
  lastOrder: number;
}

const SAMPLE_MM = 1;
/** An inside corner keeps the kerf's radius. A wall further from the cut than both of these has been missed. */
const MISSED = { kerfs: 2, leastMm: 0.5 };

const offsetMm = ({ kind, kerfMm }: Burn): number => (kind === "wall" ? kerfMm / 2 : 0);

/** Points of the contour, each with the place where the middle of the torch must pass. */
function* samplesOf(burn: Burn): Generator<{ on: Point; centre: Point }> {
  for (const segment of burn.contour.segments) {
    const count = Math.ceil(segmentLength(segment) / SAMPLE_MM);
    for (let i = 0.5; i < count; i++) {
      const on = pointAlong(segment, i / count);
      yield { on, centre: add(on, scaled(leftOf(tangentAlong(segment, i / count)), offsetMm(burn))) };
    }
  }
}

export class Coverage {
  private readonly index: SegmentIndex;

  constructor(
    private readonly moves: readonly LitMove[],
    private readonly state: MachineState,
    private readonly sheet: BurntSheet,
  ) {
    this.index = new SegmentIndex(moves.map(({ segment }) => segment));
  }

  check(burn: Burn): FinishedBurn {
    const { toleranceMm, walls } = this.sheet;
    const tabReachMm = (burn.tabWidthMm + burn.kerfMm) / 2 + burn.kerfMm + toleranceMm;
    const besideMm = offsetMm(burn) - FITTED_MM;
    let lastOrder = -1;
    for (const { on, centre } of samplesOf(burn)) {
      const passing = this.index
        .overlapping(boxAround(centre, toleranceMm))
        .filter((i) => distanceToSegment(this.index.segments[i]!, centre) <= toleranceMm);
      for (const i of passing) lastOrder = Math.max(lastOrder, this.moves[i]!.order);
      if (passing.length >= burn.passes || burn.tabs.some((tab) => distance(tab, on) <= tabReachMm)) continue;
      const hasRoom = burn.kind !== "wall" || walls.distanceTo(centre, besideMm) >= besideMm;
      if (hasRoom) this.reportUncut(burn, on, passing.length);
      else this.checkNarrow(burn, on);
    }
    for (const tab of burn.tabs) this.checkTab(burn, tab);
    return { burn, state: this.state, lastOrder };
  }

  private report(severity: "error" | "warning", code: string, { x, y }: Point, words: (place: string) => string): void {
    const { tally } = this.sheet;
    tally.add(severity, code, { state: this.state, at: { x, y } }, () => words(tally.point({ x, y })));
  }

  private reportUncut({ kind, passes }: Burn, on: Point, count: number): void {
    const done = kind === "mark" ? "marked" : "cut";
    const fault = count === 0 ? `is not ${done}` : `gets ${count} of its ${passes} passes`;
    this.report("error", "contour-not-cut", on, (place) => `the contour ${fault} at ${place}; check the post.`);
  }

  private checkNarrow({ kerfMm }: Burn, on: Point): void {
    const missedMm = Math.max(MISSED.kerfs * kerfMm, MISSED.leastMm);
    if (this.index.distanceTo(on, missedMm) < missedMm) return;
    const kerf = this.sheet.tally.length(kerfMm);
    const words = (place: string): string =>
      `the gap at ${place} is narrower than the ${kerf} kerf, so it is not cut; widen it, or cut it on the line.`;
    this.report("warning", "gap-too-narrow", on, words);
  }

  private checkTab(burn: Burn, tab: Point): void {
    const track = new Track(burn.contour);
    const middle = add(tab, scaled(leftOf(track.tangentAt(track.nearest(tab).alongMm)), offsetMm(burn)));
    const clearMm = burn.tabWidthMm / 4;
    if (this.index.distanceTo(middle, clearMm) >= clearMm) return;
    const words = (place: string): string => `the tab at ${place} is cut through; move it, or leave more scrap there.`;
    this.report("error", "tab-cut", tab, words);
  }
}

/** A piece that is cut all round drops or shifts, so what lies in it must be finished by then. */
export function checkInnerFirst(finished: readonly FinishedBurn[], { tally }: BurntSheet): void {
  const freeing = finished.filter(({ burn }) => burn.kind !== "mark" && burn.contour.closed && burn.tabs.length === 0);
  const boxes = freeing.map(({ burn }) => contourBounds(burn.contour));
  const search = indexBoxes(boxes);
  for (const { burn, state, lastOrder } of finished) {
    const { x, y } = pointAlong(burn.contour.segments[0]!, 0.5);
    const box = contourBounds(burn.contour);
    const isInFreePiece = search(boxAround({ x, y })).some((i) => {
      const { burn: round, lastOrder: freedAt } = freeing[i]!;
      if (freedAt < 0 || freedAt >= lastOrder || !boundsHold(boxes[i]!, box)) return false;
      return encloses(round.contour, { x, y }) && new Track(round.contour).nearest({ x, y }).distanceMm > round.kerfMm;
    });
    const message = (): string =>
      `the contour at ${tally.point({ x, y })} comes after the piece round it is cut free; put its step first, or hold the piece with tabs.`;
    if (isInFreePiece) tally.add("warning", "part-already-free", { state, at: { x, y } }, message);
  }
}
