import type { Point } from "../../../basic/point.ts";
import type { RegionIndex } from "../../../search/segment-index.ts";

export const TILE_BITS = 4;
export const TILE = 1 << TILE_BITS;
export const IN_TILE = TILE - 1;
/** In cells: a little over a diagonal, so that no corner of a cell that the edge crosses is clamped. */
export const BAND = 1.5;
/** Tiles are filed in square blocks, of this many bits a side, so that few look-ups need the map. */
const BLOCK_BITS = 5;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;
/** Keeps the keys of neighbouring rows of blocks apart, for more rows than the limits allow. */
const KEY_STRIDE = 1 << 16;

const placeInBlock = (column: number, row: number): number => ((row & IN_BLOCK) << BLOCK_BITS) | (column & IN_BLOCK);

/** A square of nodes, each with its signed distance into the stock, in cells. */
export class Tile {
  readonly depths = new Float32Array(TILE * TILE);
  /** For each row, a bit for each node that is not yet deep in the cleared area. */
  readonly liveBits = new Int32Array(TILE);
  /** A bit for each row that has such a node. */
  liveRows = 0;

  fill(isSolid: boolean): this {
    const bits = isSolid ? (1 << TILE) - 1 : 0;
    this.depths.fill(isSolid ? BAND : -BAND);
    this.liveBits.fill(bits);
    this.liveRows = bits;
    return this;
  }

  /** Lowers the depth at a node. Stock is only ever removed, so a depth never rises. */
  lower(node: number, depth: number): void {
    this.depths[node] = depth;
    if (depth > -BAND) return;
    const row = node >> TILE_BITS;
    this.liveBits[row]! &= ~(1 << (node & IN_TILE));
    if (this.liveBits[row] === 0) this.liveRows &= ~(1 << row);
  }
}

/** An endless grid of tiles. Only those that an edge of the stock crosses take memory. */
export class Tiles {
  readonly solid = new Tile().fill(true);
  readonly cleared = new Tile().fill(false);
  private readonly blocks = new Map<number, (Tile | undefined)[]>();
  private readonly spare: Tile[] = [];
  private lastKey = 0;
  private lastBlock = this.newBlock(0);

  /** Without `material`, the whole plane is stock. */
  constructor(
    private readonly origin: Point,
    private readonly cellMm: number,
    private readonly material?: RegionIndex,
  ) {}

  at(column: number, row: number): Tile {
    const known = this.blockOf(column, row)[placeInBlock(column, row)];
    if (known) return known;
    return this.material ? this.store(column, row, this.uncut(column, row, this.material)) : this.solid;
  }

  /** Like `at`, but returns a tile that is not shared and may be changed. */
  opened(column: number, row: number): Tile {
    const tile = this.at(column, row);
    return tile === this.solid ? this.store(column, row, (this.spare.pop() ?? new Tile()).fill(true)) : tile;
  }

  /** Frees a tile that has no stock left. */
  release(column: number, row: number): void {
    this.spare.push(this.at(column, row));
    this.store(column, row, this.cleared);
  }

  private blockOf(column: number, row: number): (Tile | undefined)[] {
    const key = (row >> BLOCK_BITS) * KEY_STRIDE + (column >> BLOCK_BITS);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastBlock = this.blocks.get(key) ?? this.newBlock(key);
    }
    return this.lastBlock;
  }

  private newBlock(key: number): (Tile | undefined)[] {
    const block = new Array<Tile | undefined>(1 << (2 * BLOCK_BITS)).fill(undefined);
    this.blocks.set(key, block);
    return block;
  }

  private store(column: number, row: number, tile: Tile): Tile {
    this.blockOf(column, row)[placeInBlock(column, row)] = tile;
    return tile;
  }

  private uncut(column: number, row: number, material: RegionIndex): Tile {
    const { cellMm } = this;
    const at = (i: number, j: number): Point => ({
      x: this.origin.x + (column * TILE + i) * cellMm,
      y: this.origin.y + (row * TILE + j) * cellMm,
    });
    const middle = at(TILE / 2, TILE / 2);
    if (material.edges.distanceTo(middle, TILE * cellMm) >= TILE * cellMm) {
      return material.contains(middle) ? this.solid : this.cleared;
    }
    const tile = new Tile().fill(true);
    for (let k = 0, before = 0; k < TILE * TILE; k++) {
      const point = at(k & IN_TILE, k >> TILE_BITS);
      const away = Math.min(BAND, material.edges.distanceTo(point, 2 * BAND * cellMm) / cellMm);
      const isOnSameSide = (k & IN_TILE) > 0 && Math.abs(before) > 1;
      before = (isOnSameSide ? before > 0 : material.contains(point)) ? away : -away;
      tile.lower(k, Math.fround(before));
    }
    return tile.liveRows === 0 ? this.cleared : tile;
  }
}
