// Checks round, flipped or indexed stock. Each pose is checked separately, on what the other poses have left.
import type { Point3 } from "../../geometry/basic/point.ts";
import type { BlockStock, Part, StockSide } from "../../geometry/part.ts";
import { isSamePose, isShapedIn } from "../../geometry/pose.ts";
import { raised } from "../../program/heights.ts";
import { isFed } from "../../program/moves.ts";
import type { CutJudge } from "../cut-judge.ts";
import type { Dynamics } from "../replay/dynamics.ts";
import { isKnown, isTraceable, lowestPoint, UNKNOWN } from "../replay/motion.ts";
import type { MachineState, Playback, PlayedMove, PlayedRotation } from "../replay/playback.ts";
import { turningNotSimulated } from "../replay/turning.ts";
import type { Tally } from "../tally.ts";
import { checkMilling } from "./check-milling.ts";
import { checkDowels, checkOtherSides } from "./other-side.ts";
import { type PlayedFace, PosedStock, type UnseenCut } from "./posed-stock.ts";
import { sweptBounds } from "./removal.ts";
import { assumptionsOf, SideFinder } from "./side-finder.ts";
import { checkSwing } from "./swing.ts";

export interface CutSides {
  /** With their sides named and their heights counted from those, if the stock is turned. */
  strokes: readonly PlayedMove[];
  sides?: readonly StockSide[];
  notSimulated: string[];
}

/** At most this many turns of the axis are simulated, since a turn close to the stock is slow to check. */
const MOST_SWINGS = 500;

interface Sorted {
  /** Every stroke, as the pictures show it. */
  strokes: PlayedMove[];
  faces: (PlayedFace & { side: StockSide })[];
  unseen: UnseenCut[];
}

function unseenCut(stroke: PlayedMove, index: number, block: BlockStock): UnseenCut {
  const { minX, minY, maxX, maxY } = sweptBounds(stroke);
  const axisY = block.y + block.widthMm / 2;
  const asideMm = Math.max(0, minY - axisY, axisY - maxY);
  const aboveMm = Math.max(0, lowestPoint(stroke.motion).z + block.thicknessMm / 2);
  return { index, minX, maxX, radiusMm: Math.hypot(asideMm, aboveMm) };
}

/** Where the tool stands as a block turns an axis. */
function placeAt({ before, state }: PlayedRotation, strokes: readonly PlayedMove[]): Point3 {
  const next = strokes[before];
  return (next?.state.file === state.file ? next?.motion.from : strokes[before - 1]?.motion.to) ?? UNKNOWN;
}

/** An axis that turns alone at a feed cuts a ring, although the program has no stroke for it. */
function ringCuts({ strokes, rotations }: Playback, block: BlockStock): UnseenCut[] {
  return rotations.flatMap((played) => {
    const [turn] = played.rotations;
    const at = placeAt(played, strokes);
    if (!turn?.feedDegPerMin || turn.withMotion || !isKnown(at)) return [];
    const standing = { motion: { kind: "line", from: at, to: at, line: turn.line }, state: played.state } as const;
    return unseenCut(standing, played.before - 1, block);
  });
}

function sortedBySide(strokes: readonly PlayedMove[], finder: SideFinder, block: BlockStock): Sorted {
  const sorted: Sorted = { strokes: [], faces: [], unseen: [] };
  let last: { read?: MachineState; state?: MachineState; found: number; shown: number } = { found: -1, shown: 0 };
  strokes.forEach((read, index) => {
    if (read.state !== last.read) {
      const found = read.state.isTurning || !finder.isUpright(read.state) ? -1 : finder.indexOf(read.state);
      const shownOn = found < 0 ? last.shown : found;
      last = { read: read.state, state: { ...read.state, side: shownOn }, found, shown: shownOn };
    }
    const side = finder.sides[last.shown];
    const stroke = { motion: side?.riseMm ? raised(read.motion, -side.riseMm) : read.motion, state: last.state! };
    sorted.strokes.push(stroke);
    if (!side || last.found < 0) {
      if (isFed(read.motion) && isTraceable(read.motion)) sorted.unseen.push(unseenCut(read, index, block));
      return;
    }
    const known = sorted.faces.find(({ pose }) => isSamePose(pose, side.pose));
    const face = known ?? { pose: side.pose, side, strokes: [], order: [] };
    if (!known) sorted.faces.push(face);
    face.strokes.push(stroke);
    face.order.push(index);
  });
  return sorted;
}

/** Returns the turns that could not be judged: those that cut, and those of another axis or from an unknown place. */
function checkTurns(
  { strokes, rotations }: Playback,
  finder: SideFinder,
  stock: PosedStock,
  tally: Tally,
): PlayedRotation[] {
  let followed = 0;
  return rotations.filter((played) => {
    const { before, state } = played;
    const [turn, another] = played.rotations;
    if (turn?.axis !== "a" || another || turn.feedDegPerMin !== undefined || !finder.isUpright(state)) return true;
    const next = strokes[before];
    const from = placeAt(played, strokes);
    const to = turn.withMotion && next ? next.motion.to : from;
    const [fromDeg, toDeg] = [turn.fromDeg, turn.toDeg].map((axisDeg) => finder.poseDeg(state.workOffset, axisDeg));
    const swing = { turn, state, before, from, to, fromDeg: fromDeg!, toDeg: toDeg! };
    return followed++ >= MOST_SWINGS || !checkSwing(swing, stock, tally);
  });
}

/** The Part for one face: only its own cuts, and the workholding of that side. */
function partOn(face: PlayedFace & { side: StockSide }, part: Part, tally: Tally): Part {
  if (!part.sides) return part;
  const steps = new Set(part.sides.flatMap((side) => (isSamePose(side.pose, face.pose) ? side.steps : [])));
  const cuts = part.cuts.map((cut, operation) => (steps.has(tally.stepOf(operation)!) ? cut : undefined));
  return { ...part, stock: face.side.block, cuts, holding: face.side.holding };
}

export function checkSides(
  playback: Playback,
  block: BlockStock,
  part: Part,
  judge: CutJudge,
  dynamics: Dynamics,
): CutSides {
  const { tally } = judge;
  const finder = new SideFinder(playback.strokes, block, part, tally, dynamics);
  const { strokes, faces, ...sorted } = sortedBySide(playback.strokes, finder, block);
  const unseen = [...sorted.unseen, ...ringCuts(playback, block)].sort((a, b) => a.index - b.index);
  const stock = new PosedStock(block, faces, unseen, part.toleranceMm);
  const unjudged = checkTurns(playback, finder, stock, tally);
  const gaps = new Set([...assumptionsOf(playback, finder), ...turningNotSimulated(unjudged)]);

  for (const face of faces) {
    const isPlain = faces.length === 1 && unseen.length === 0 && !isShapedIn(block, face.pose);
    // A job counts heights from the face that is up. A program from another source counts them from its one zero.
    tally.riseMm = part.sides ? 0 : face.side.riseMm;
    const solid = isPlain ? undefined : stock.solidFor(face);
    for (const gap of checkMilling(face.strokes, face.side.block, partOn(face, part, tally), judge, solid))
      gaps.add(gap);
  }
  tally.riseMm = 0;
  checkOtherSides(faces, stock, part, tally);
  for (const [index, { dowels }] of finder.sides.entries()) {
    if (!dowels) continue;
    const own = strokes.filter(({ state }) => state.side === index);
    checkDowels(own, dowels, part, tally);
  }
  if (stock.hasGivenUp)
    gaps.add("The program is long, so stock within reach of cuts from other angles was assumed to be gone.");
  const isTurned = part.sides !== undefined || finder.sides.length > 1;
  return {
    strokes: isTurned ? strokes : playback.strokes,
    ...(isTurned && { sides: finder.sides }),
    notSimulated: [...gaps],
  };
}
