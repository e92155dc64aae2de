import { badInput } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { radians } from "../../basic/point.ts";
import { frameWithin, type Ocs, objectFrame, placePoint } from "./curves/frame.ts";
import { type Entity, keyOf, nameOf, numberOf, pointOf } from "./file/entity.ts";
import { placeIn } from "./file/groups.ts";
import type { DxfBlock } from "./file/parse.ts";

interface Expansion {
  curves: number;
  levels: number;
}

const countOf = (insert: Entity, code: number): number => Math.max(1, numberOf(insert, code));

function ownCurves(entity: Entity): number {
  return Math.max(1, entity.vertices?.length ?? entity.groups.filter((group) => group.code === 10).length);
}

/** Works out what the blocks and arrays would expand to without expanding them, and refuses what is too much. */
export function refuseRunawayBlocks(entities: readonly Entity[], blocks: Map<string, DxfBlock>, file: string): void {
  const known = new Map<DxfBlock, Expansion>();
  const expand = (contents: readonly Entity[], path: readonly DxfBlock[]): Expansion => {
    const total = { curves: 0, levels: 0 };
    for (const entity of contents) {
      const block = entity.type === "INSERT" ? blocks.get(keyOf(nameOf(entity, 2))) : undefined;
      if (block) {
        const inner = expandBlock(block, entity, path);
        total.curves += Math.max(1, inner.curves) * countOf(entity, 70) * countOf(entity, 71);
        total.levels = Math.max(total.levels, inner.levels + 1);
      } else total.curves += ownCurves(entity);
      if (total.curves > LIMITS.entities.most) {
        const message = `more than ${LIMITS.entities.most} ${LIMITS.entities.of}; export only the part, or check the counts of its arrays.`;
        throw badInput("limit", message, placeIn(file, entity.line));
      }
    }
    return total;
  };
  const expandBlock = (block: DxfBlock, insert: Entity, path: readonly DxfBlock[]): Expansion => {
    if (path.includes(block)) {
      const circle = [...path.slice(path.indexOf(block)), block].map(({ name }) => `"${name}"`).join(" holds ");
      const message = `a block contains itself (${circle}); remove that insert.`;
      throw badInput("block-cycle", message, placeIn(file, insert.line));
    }
    const { most, of } = LIMITS.blockDepth;
    if (path.length + (known.get(block)?.levels ?? 0) >= most) {
      throw badInput("limit", `more than ${most} ${of}; explode the blocks.`, placeIn(file, insert.line));
    }
    if (!known.has(block)) known.set(block, expand(block.entities, [...path, block]));
    return known.get(block)!;
  };
  expand(entities, []);
}

/** The frame of the block's own coordinates, for each copy that an INSERT makes. */
export function* insertFrames(insert: Entity, block: DxfBlock, outer: Ocs): Generator<Ocs> {
  const angleRad = radians(numberOf(insert, 50));
  const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
  const [x, y, z] = [
    { x: cos, y: sin, z: 0 },
    { x: -sin, y: cos, z: 0 },
    { x: 0, y: 0, z: 1 },
  ];
  const turned = frameWithin(objectFrame(insert, outer), x, y, z, pointOf(insert, 10));
  // Some programs write a scale of 0 for "not set".
  const scale = (code: number): number => numberOf(insert, code) || 1;
  const [alongX, alongY, alongZ] = [scale(41), scale(42), scale(43)];
  const corner = { x: -block.base.x * alongX, y: -block.base.y * alongY, z: -block.base.z * alongZ };
  const frame = frameWithin(turned, { x: alongX, y: 0, z: 0 }, { x: 0, y: alongY, z: 0 }, { ...z, z: alongZ }, corner);
  for (let row = 0; row < countOf(insert, 71); row++) {
    for (let column = 0; column < countOf(insert, 70); column++) {
      const cell = {
        x: corner.x + column * numberOf(insert, 44),
        y: corner.y + row * numberOf(insert, 45),
        z: corner.z,
      };
      yield { ...frame, origin: placePoint(turned, cell) };
    }
  }
}
