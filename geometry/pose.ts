import { type Point, type Point3, radians } from "./basic/point.ts";
import type { Transform } from "./basic/transform.ts";
import type { BlockStock, Pose } from "./part.ts";
import { NOISE } from "./tolerance.ts";

/** Just over the rounding of an angle that is printed with three decimals. */
export const SAME_ANGLE_DEG = 0.002;

export const FIRST_POSE: Pose = { isEndOver: false, angleDeg: 0 };

export const withinTurn = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

export function flipped({ isEndOver, angleDeg }: Pose, about: "x" | "y"): Pose {
  return about === "x"
    ? { isEndOver, angleDeg: withinTurn(angleDeg + 180) }
    : { isEndOver: !isEndOver, angleDeg: withinTurn(-angleDeg) };
}

/** An axis's angle is that of the tool about the work, so the work turns the other way: A90 brings the front face up. */
export const indexed = (angleDeg: number): Pose => ({ isEndOver: false, angleDeg: withinTurn(-angleDeg) });

export const isSamePose = (a: Pose, b: Pose): boolean =>
  a.isEndOver === b.isEndOver && Math.abs(withinTurn(a.angleDeg - b.angleDeg + 180) - 180) < SAME_ANGLE_DEG;

/** A number for the face that is up. It is the same for all poses with that face up. */
export const faceUpIn = ({ isEndOver, angleDeg }: Pose): number => withinTurn(isEndOver ? 180 - angleDeg : angleDeg);

/** Exact at quarter turns. */
function turnOf(angleDeg: number): { cos: number; sin: number } {
  const exact = (value: number): number =>
    Math.abs(value - Math.round(value)) < NOISE ? Math.round(value) + 0 : value;
  return { cos: exact(Math.cos(radians(angleDeg))), sin: exact(Math.sin(radians(angleDeg))) };
}

const middleOf = ({ x, y, lengthMm, widthMm }: BlockStock): Point => ({ x: x + lengthMm / 2, y: y + widthMm / 2 });

/** The smallest upright block round the stock in a pose. Z0 is its top. */
export function blockIn(block: BlockStock, pose: Pose): BlockStock {
  if (block.roundAbout === "x") return block;
  const { cos, sin } = turnOf(pose.angleDeg);
  const widthMm = Math.abs(cos) * block.widthMm + Math.abs(sin) * block.thicknessMm;
  const thicknessMm = Math.abs(sin) * block.widthMm + Math.abs(cos) * block.thicknessMm;
  return { ...block, y: middleOf(block).y - widthMm / 2, widthMm, thicknessMm };
}

/** How far a corner of the block comes from its centre line along X. */
export const swingRadiusMm = ({ widthMm, thicknessMm, roundAbout }: BlockStock): number =>
  (roundAbout === "x" ? widthMm : Math.hypot(widthMm, thicknessMm)) / 2;

/** How far the top of the stock in a pose is above its first top, while its centre line stays where it is. */
export const riseIn = (block: BlockStock, pose: Pose): number =>
  (blockIn(block, pose).thicknessMm - block.thicknessMm) / 2;

/** Whether the stock in a pose differs from its upright bounding block. */
export const isShapedIn = (block: BlockStock, pose: Pose): boolean =>
  block.roundAbout !== undefined || pose.angleDeg % 90 !== 0;

/** The lowest and highest Z of the uncut stock at a point, in a pose. Undefined beside the stock. */
export function columnAt(block: BlockStock, pose: Pose, point: Point): { lowZ: number; highZ: number } | undefined {
  const middle = middleOf(block);
  const [x, y] = [point.x - middle.x, point.y - middle.y];
  const middleZ = -blockIn(block, pose).thicknessMm / 2;
  const radiusMm = block.widthMm / 2;
  if (Math.abs(x) > block.lengthMm / 2 || (block.roundAbout === "z" && Math.hypot(x, y) > radiusMm)) return undefined;
  if (block.roundAbout === "x") {
    const halfMm = Math.sqrt(radiusMm * radiusMm - y * y);
    return Number.isNaN(halfMm) ? undefined : { lowZ: middleZ - halfMm, highZ: middleZ + halfMm };
  }
  // The block is where two slabs cross. Each is given by its normal and half its thickness.
  const { cos, sin } = turnOf(pose.angleDeg);
  const slabs = [
    { alongY: cos, alongZ: sin, halfMm: block.widthMm / 2 },
    { alongY: -sin, alongZ: cos, halfMm: block.thicknessMm / 2 },
  ];
  let [low, high] = [-Infinity, Infinity];
  for (const { alongY, alongZ, halfMm } of slabs) {
    if (alongZ === 0 && Math.abs(y) > halfMm) return undefined;
    if (alongZ === 0) continue;
    const [a, b] = [(-halfMm - y * alongY) / alongZ, (halfMm - y * alongY) / alongZ];
    [low, high] = [Math.max(low, Math.min(a, b)), Math.min(high, Math.max(a, b))];
  }
  return low > high ? undefined : { lowZ: middleZ + low, highZ: middleZ + high };
}

/** Converts a point of the stock from the coordinates of one pose to those of another. */
export function repose(block: BlockStock, point: Point3, from: Pose, to: Pose): Point3 {
  const middle = middleOf(block);
  const turned = ({ x, y, z }: Point3, angleDeg: number): Point3 => {
    const { cos, sin } = turnOf(angleDeg);
    return { x, y: y * cos - z * sin, z: y * sin + z * cos };
  };
  const centred = { x: point.x - middle.x, y: point.y - middle.y, z: point.z + blockIn(block, from).thicknessMm / 2 };
  const level = turned(centred, -from.angleDeg);
  const over = from.isEndOver === to.isEndOver ? level : { x: -level.x, y: level.y, z: -level.z };
  const { x, y, z } = turned(over, to.angleDeg);
  return { x: x + middle.x, y: y + middle.y, z: z - blockIn(block, to).thicknessMm / 2 };
}

/** Like `repose`, in X and Y only. Undefined unless the two poses show the same face or opposite faces. */
export function planBetween(block: BlockStock, from: Pose, to: Pose): Transform | undefined {
  if ((faceUpIn(from) - faceUpIn(to)) % 180 !== 0) return undefined;
  const [origin, alongX, alongY] = [
    { x: 0, y: 0, z: 0 },
    { x: 1, y: 0, z: 0 },
    { x: 0, y: 1, z: 0 },
  ].map((point) => repose(block, point, from, to)) as [Point3, Point3, Point3];
  return [Math.sign(alongX.x - origin.x), 0, 0, Math.sign(alongY.y - origin.y), origin.x, origin.y];
}
