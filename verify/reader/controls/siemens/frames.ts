// The programmable frame: TRANS, ROT, SCALE and MIRROR, and their forms with a leading A.
import { radians } from "../../../../geometry/basic/point.ts";
import { axisWords } from "../../codes/coordinates.ts";
import type { Control } from "../../machine/control.ts";
import { type Affine, followedBy, mapAxes, ORIGIN, rotateBy, scaleBy, shiftBy } from "../../machine/frame.ts";
import type { Block } from "../../syntax/block.ts";

export const FRAME_KEYWORD = /^A?(TRANS|ROT|SCALE|MIRROR)$/;

/** About Z, then about the new Y, then about the new X. */
function rotation(control: Control, block: Block): Affine {
  const angleRad = (address: string): number => radians(block.get(address) ?? 0);
  if (block.has("RPL")) return rotateBy(control.plane, angleRad("RPL"));
  const turns = [rotateBy("yz", angleRad("X")), rotateBy("zx", angleRad("Y")), rotateBy("xy", angleRad("Z"))];
  return turns.reduce(followedBy);
}

function mapOf(control: Control, block: Block, kind: string): Affine | undefined {
  if (!control.hasAxes(block) && !block.has("RPL")) return undefined;
  if (kind === "TRANS") return shiftBy(axisWords(control, block, ORIGIN));
  if (kind === "ROT") return rotation(control, block);
  if (kind === "MIRROR") return scaleBy(mapAxes((axis) => (block.get(axis.toUpperCase()) === undefined ? 1 : -1)));
  const factors = mapAxes((axis) => block.get(axis.toUpperCase()) ?? 1);
  if (factors.x * factors.y * factors.z !== 0) return scaleBy(factors);
  control.error("out-of-range", "a scale factor of 0 cannot be used; write 1 to leave an axis as it is.");
  return undefined;
}

/** ATRANS and the other forms with A add to the frame in force. A form without A replaces that frame. */
export function changeFrame(control: Control, block: Block, keyword: string): void {
  const kind = keyword.replace(/^A/, "");
  const earlier = kind === keyword ? undefined : control.frame.layer("local");
  const map = mapOf(control, block, kind);
  block.axesTaken = true;
  control.setFrame("local", map && earlier ? followedBy(map, earlier) : (map ?? earlier));
}
