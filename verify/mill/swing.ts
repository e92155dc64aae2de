// Checks that the stock does not hit the tool while the A axis turns at its rapid rate.
import { between, degrees, type Point3 } from "../../geometry/basic/point.ts";
import type { BlockStock, Pose } from "../../geometry/part.ts";
import { riseIn, swingRadiusMm } from "../../geometry/pose.ts";
import { shown } from "../../input/units.ts";
import type { Rotation, Source } from "../replay/action.ts";
import { isKnown } from "../replay/motion.ts";
import type { MachineState } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import type { PosedStock } from "./posed-stock.ts";
import { shapeOf, type ToolShape } from "./tool-shape.ts";

/** A turn, with the tool's heights counted from the stock's first top. */
export interface Swing {
  turn: Rotation & Source;
  state: MachineState;
  /** The index of the next stroke. */
  before: number;
  from: Point3;
  to: Point3;
  /** The angles of the stock's pose, which may differ by more than a turn. */
  fromDeg: number;
  toDeg: number;
}

const STEP_DEG = 2;
/** Two full turns. More turns cannot find a new contact with a tool that stands still. */
const MOST_STEPS = 360;
/** Across the tool, in radii. */
const ACROSS = [0, -0.5, 0.5, -0.98, 0.98];
const HEIGHTS_TRIED = 4;

/** Points of the tool: across its end, and up its side as far as the stock can reach. */
function pointsOf(tip: Point3, shape: ToolShape, block: BlockStock, reachZ: number): Point3[] {
  const inwardsX = Math.min(block.x + block.lengthMm, Math.max(block.x, tip.x)) - tip.x;
  const offsets = [
    ...ACROSS.map((share) => ({ x: 0, y: share * shape.radiusMm })),
    ...[-0.98, 0.98].map((share) => ({ x: share * shape.radiusMm, y: 0 })),
  ];
  if (Math.abs(inwardsX) >= shape.radiusMm) return [];
  return offsets.flatMap(({ x, y }) => {
    const edgeZ = tip.z + shape.heightAt(Math.hypot(x, y));
    if (edgeZ >= reachZ) return [];
    const heightsZ = Array.from({ length: HEIGHTS_TRIED }, (_, i) => edgeZ + ((reachZ - edgeZ) * i) / HEIGHTS_TRIED);
    return heightsZ.map((z) => ({ x: tip.x + x, y: tip.y + y, z }));
  });
}

/** The shares of the swing at which a corner of the block passes a point. Even steps could miss a graze. */
function cornerShares({ fromDeg, toDeg }: Swing, block: BlockStock, point: Point3): number[] {
  const pointDeg = degrees(Math.atan2(point.z + block.thicknessMm / 2, point.y - block.y - block.widthMm / 2));
  const cornerDeg = degrees(Math.atan2(block.thicknessMm, block.widthMm));
  const sweepDeg = toDeg - fromDeg;
  return [cornerDeg, -cornerDeg]
    .map((eachDeg) => ((((pointDeg - eachDeg - fromDeg) * Math.sign(sweepDeg)) % 180) + 180) % 180)
    .flatMap((afterDeg) => [afterDeg, afterDeg + 180].map((eachDeg) => eachDeg / Math.abs(sweepDeg)))
    .filter((share) => share <= 1);
}

function contactIn(swing: Swing, stock: PosedStock, reachZ: number): Point3 | undefined {
  const { state, before, from, to, fromDeg, toDeg } = swing;
  const { block } = stock;
  const shape = shapeOf(state.tool);
  const stands = (point: Point3, share: number): boolean => {
    const pose: Pose = { isEndOver: false, angleDeg: fromDeg + (toDeg - fromDeg) * share };
    return stock.stands({ ...point, z: point.z - riseIn(block, pose) }, pose, state.workOffset, before);
  };
  const steps = Math.min(MOST_STEPS, Math.ceil(Math.abs(toDeg - fromDeg) / STEP_DEG));
  const grazes = pointsOf(from, shape, block, reachZ).flatMap((point) => cornerShares(swing, block, point));
  for (const share of [...Array.from({ length: steps }, (_, i) => (i + 1) / steps), ...new Set(grazes)]) {
    const tip = { ...between(from, to, share), z: from.z + (to.z - from.z) * share };
    if (pointsOf(tip, shape, block, reachZ).some((point) => stands(point, share))) return tip;
  }
  return undefined;
}

/** Returns whether the turn could be checked. */
export function checkSwing(swing: Swing, stock: PosedStock, tally: Tally): boolean {
  const { turn, state, from, to } = swing;
  const reachZ = swingRadiusMm(stock.block) - stock.block.thicknessMm / 2;
  const isClear = ({ z }: Point3): boolean => (Number.isNaN(z) ? state.raised : z >= reachZ);
  if (isClear(from) && isClear(to)) return true;
  if (!isKnown(from) || !isKnown(to)) return false;
  const at = contactIn(swing, stock, reachZ);
  if (!at) return true;
  tally.add(
    "error",
    "turn-hits-tool",
    { state, source: turn, at },
    () =>
      `the stock swings into the tool at ${tally.point(at)} as the axis turns to A${shown(turn.toDeg)}; lift the tool above ${tally.point({ z: reachZ })} first.`,
  );
  return true;
}
