// Checks the work on one side against the other: cuts that meet, thin floors, tabs that are cut away, and dowels.

import { type Bounds, boundsOfPoints, boundsOverlap, joinBounds } from "../../geometry/basic/bounds.ts";
import { encloses } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import { distanceToSegment, line } from "../../geometry/basic/segment.ts";
import { type Transform, transformPoint } from "../../geometry/basic/transform.ts";
import { boundsOfBlock, type Dowels, type MillCut, type Part } from "../../geometry/part.ts";
import { blockIn, faceUpIn, planBetween } from "../../geometry/pose.ts";
import { groupedBy } from "../../input/grouping.ts";
import { isFed } from "../../program/moves.ts";
import { isTraceable, lowestPoint } from "../replay/motion.ts";
import type { MachineState, PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import { isFacing, isProfile, outlinesOf } from "./outlines.ts";
import type { PlayedFace, PosedStock } from "./posed-stock.ts";
import { pitchFor, scanSection, sweptBounds, visitSection } from "./removal.ts";
import { type RowSpan, Scan } from "./scan.ts";
import { shapeOf } from "./tool-shape.ts";

/** A floor thinner than this, or than a tenth of the stock, bends under the tool and may tear. */
const THIN_FLOOR_MM = 0.5;
/** Pointed tools meet at some level between their tips. */
const LEVELS = 4;

/** One operation on one face. */
interface SideCut {
  face: PlayedFace;
  cut: MillCut;
  state: MachineState;
  feeds: PlayedMove[];
  bounds: Bounds;
  lowZ: number;
}

function cutsOn(face: PlayedFace, part: Part): SideCut[] {
  const fed = face.strokes.filter(({ motion }) => isFed(motion) && isTraceable(motion));
  const byOperation = groupedBy(fed, ({ state }) => state.operation);
  return [...byOperation].flatMap(([operation, feeds]) => {
    const cut = part.cuts[operation];
    if (cut?.kind !== "mill") return [];
    const lowZ = feeds.reduce((lowest, { motion }) => Math.min(lowest, lowestPoint(motion).z), 0);
    return { face, cut, state: feeds[0]!.state, feeds, bounds: joinBounds(feeds.map(sweptBounds)), lowZ };
  });
}

/** Through cuts, spot drills and chamfers may reach the other side's work, so they do not count as blind. */
const isBlind = ({ cut, state }: SideCut): boolean =>
  !cut.through && !cut.intrusionMm && state.tool?.type !== "spot-drill";

/** Facing or clearing round a part from both sides is meant to meet. Two profiles that meet would cut the part loose. */
const clearSameScrap = (a: MillCut, b: MillCut): boolean =>
  a.area.kind === "outside" && b.area.kind === "outside" && !(isProfile(a) && isProfile(b));

/** The longest stretch of `all` that is missing from `rest`, which is a part of `all`. */
function longestMissing(
  all: readonly RowSpan[],
  rest: readonly RowSpan[],
): { span: RowSpan; lengthMm: number } | undefined {
  const rows = groupedBy(rest, ({ row }) => row);
  let longest: { span: RowSpan; lengthMm: number } | undefined;
  for (const { row, start, end } of all) {
    const within = (rows.get(row) ?? []).filter((span) => span.end > start && span.start < end);
    let from = start;
    for (const next of [...within, { start: end, end }]) {
      const lengthMm = next.start - from;
      if (lengthMm > (longest?.lengthMm ?? 0)) longest = { span: { row, start: from, end: next.start }, lengthMm };
      from = next.end;
    }
  }
  return longest;
}

class Pair {
  private readonly plan: Transform;
  private readonly thicknessMm: number;

  constructor(
    private readonly late: SideCut,
    private readonly early: SideCut,
    private readonly stock: PosedStock,
    private readonly toleranceMm: number,
  ) {
    this.plan = planBetween(stock.block, early.face.pose, late.face.pose)!;
    this.thicknessMm = blockIn(stock.block, late.face.pose).thicknessMm;
  }

  /** Between the deepest points of the two; less than 0 if they pass each other. */
  get floorMm(): number {
    return this.thicknessMm + this.late.lowZ + this.early.lowZ;
  }

  /** A place where no more than `gapMm` of stock is left between the two. */
  placeWithin(gapMm: number): Point | undefined {
    const { late, early, plan, toleranceMm } = this;
    const overlapMm = gapMm - this.floorMm;
    const { minX, minY, maxX, maxY } = early.bounds;
    const corners = [
      { x: minX, y: minY },
      { x: maxX, y: maxY },
    ];
    const behind = boundsOfPoints(corners.map((corner) => transformPoint(corner, plan)));
    if (overlapMm <= 0 || !boundsOverlap(behind, late.bounds)) return undefined;
    const radiusMm = Math.min(shapeOf(late.state.tool).radiusMm, shapeOf(early.state.tool).radiusMm);
    const pitchMm = pitchFor(radiusMm, late.bounds);
    const isFlat = [late, early].every(({ state }) => shapeOf(state.tool).tipLengthMm === 0);
    const levels = isFlat ? 1 : LEVELS;
    for (let level = 0; level < levels; level++) {
      const aboveMm = (overlapMm * (level + 0.5)) / levels;
      const [own, other] = [new Scan(pitchMm, late.bounds), new Scan(pitchMm, late.bounds)];
      for (const stroke of late.feeds) scanSection(own, stroke, late.lowZ + aboveMm, 0);
      for (const stroke of early.feeds) {
        visitSection(stroke, early.lowZ + overlapMm - aboveMm, "narrow", (a, b, sectionMm) => {
          if (sectionMm > 2 * toleranceMm)
            other.addSweep(transformPoint(a, plan), transformPoint(b, plan), sectionMm - 2 * toleranceMm);
        });
      }
      const block = boundsOfBlock(blockIn(this.stock.block, late.face.pose));
      const shared = longestMissing(own.without(new Scan(pitchMm, late.bounds), block), own.without(other, block));
      if (shared && shared.lengthMm > toleranceMm)
        return own.pointAt(shared.span.row, (shared.span.start + shared.span.end) / 2);
    }
    return undefined;
  }
}

function checkPair(late: SideCut, early: SideCut, stock: PosedStock, toleranceMm: number, tally: Tally): void {
  const pair = new Pair(late, early, stock, toleranceMm);
  const thinMm = Math.min(THIN_FLOOR_MM, stock.block.thicknessMm / 10);
  const thinAt = pair.placeWithin(thinMm - toleranceMm);
  if (!thinAt) return;
  const meetsAt = pair.placeWithin(2 * toleranceMm);
  const other = `step ${tally.stepOf(early.state.operation)} on the other side`;
  const floor = pair.floorMm > 0 ? tally.length(pair.floorMm) : `less than ${tally.length(thinMm)}`;
  const message = meetsAt
    ? `this cut breaks into ${other} at ${tally.point(meetsAt)}; make one of them shallower or move it. If they are to meet, give ${isFacing(late.cut) ? "that" : "this"} step the depth "through".`
    : `only ${floor} of stock is left between this cut and ${other} at ${tally.point(thinAt)}, which may bend or tear; leave at least ${tally.length(thinMm)}.`;
  const spot = { state: late.state, source: late.feeds[0]!.motion, at: meetsAt ?? thinAt };
  tally.add("warning", meetsAt ? "sides-meet" : "thin-floor", spot, () => message, -pair.floorMm);
}

function checkTabs({ face, cut, state }: SideCut, stock: PosedStock, toleranceMm: number, tally: Tally): void {
  for (const at of cut.tabs ?? []) {
    const inTab = { ...at, z: at.z - 3 * toleranceMm };
    if (!stock.isCutAway(inTab, face.pose, state.workOffset, Infinity, face.pose)) continue;
    tally.add(
      "warning",
      "tab-cut",
      { state, at },
      () =>
        `the tab at ${tally.point(at)} is cut away from another side, so the part may come loose; cut the part out last, with the depth "through".`,
    );
  }
}

export function checkOtherSides(faces: readonly PlayedFace[], stock: PosedStock, part: Part, tally: Tally): void {
  const cuts = faces.flatMap((face) => cutsOn(face, part)).sort((a, b) => a.state.operation - b.state.operation);
  for (const each of cuts) checkTabs(each, stock, part.toleranceMm, tally);
  const blind = cuts.filter(isBlind);
  for (const [i, late] of blind.entries()) {
    for (const early of blind.slice(0, i)) {
      const isOpposite = Math.abs(faceUpIn(late.face.pose) - faceUpIn(early.face.pose)) === 180;
      if (isOpposite && late.state.workOffset === early.state.workOffset && !clearSameScrap(late.cut, early.cut))
        checkPair(late, early, stock, part.toleranceMm, tally);
    }
  }
}

/** The pins stand in the stock while this side is cut. */
export function checkDowels(strokes: readonly PlayedMove[], dowels: Dowels, part: Part, tally: Tally): void {
  const fix = "put the dowels elsewhere with the flip step's dowelPoints";
  for (const stroke of strokes) {
    const { motion, state } = stroke;
    if (!isTraceable(motion) || lowestPoint(motion).z >= dowels.topZ) continue;
    visitSection(stroke, dowels.topZ, "narrow", (a, b, radiusMm) => {
      const at = dowels.points.find((pin) => distanceToSegment(line(a, b), pin) < radiusMm + dowels.diameterMm / 2);
      const message = (): string => `tool ${state.toolNumber} runs into the dowel at ${tally.point(at!)}; ${fix}.`;
      if (at) tally.add("error", "dowel-hit", { state, source: motion, at }, message);
    });
  }
  for (const state of new Map(strokes.map((stroke) => [stroke.state.operation, stroke.state])).values()) {
    const cut = part.cuts[state.operation];
    const outlines = cut?.kind === "mill" && isProfile(cut) ? outlinesOf(cut) : [];
    const at = dowels.points.find((pin) => outlines.some(({ outer }) => encloses(outer, pin)));
    const message = (): string => `the dowel hole at ${tally.point(at!)} is in a part that this step cuts out; ${fix}.`;
    if (at) tally.add("warning", "dowel-in-part", { state, at }, message);
  }
}
