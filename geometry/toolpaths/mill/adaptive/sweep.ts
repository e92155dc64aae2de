import { BAND, IN_TILE, TILE, TILE_BITS, type Tile, type Tiles } from "./tiles.ts";

/** In cells: how far from the stock's edge a node still counts towards an area. */
const BLUR = 0.5;

/**
 * Works out what one straight move does to the tiles. Lengths are in cells. Most of the planner's time is spent here,
 * so it looks only at nodes that are still live, and allocates nothing.
 */
export class TileSweep {
  x = 0;
  y = 0;
  dx = 0;
  dy = 0;
  /** The new depths that the last run found, tile by tile, if it was to keep them. */
  private nodes = new Uint8Array(TILE * TILE);
  private depths = new Float32Array(TILE * TILE);
  private changes = 0;
  /** For each tile with changes: its column, its row, and how many changes there are up to its last. */
  private readonly changedTiles: number[] = [];
  private tileFields = 0;
  private area = 0;

  constructor(
    private readonly tiles: Tiles,
    private readonly radius: number,
  ) {}

  /** Gives the area cut. If the move `goesOn` from the end of a cut, nothing behind its start can change. */
  run(keepsChanges: boolean, goesOn: boolean): number {
    const { x, y, dx, dy, tiles } = this;
    const reach = this.radius + (keepsChanges ? BAND : BLUR);
    const firstColumn = Math.ceil(x + Math.min(0, dx) - reach) >> TILE_BITS;
    const lastColumn = Math.floor(x + Math.max(0, dx) + reach) >> TILE_BITS;
    const firstRow = Math.ceil(y + Math.min(0, dy) - reach) >> TILE_BITS;
    const lastRow = Math.floor(y + Math.max(0, dy) + reach) >> TILE_BITS;
    if (keepsChanges) this.changes = this.tileFields = 0;
    this.area = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const foremostX = column * TILE + (dx > 0 ? IN_TILE : 0) - x;
        const foremostY = row * TILE + (dy > 0 ? IN_TILE : 0) - y;
        if (goesOn && foremostX * dx + foremostY * dy <= 0) continue;
        const tile = tiles.at(column, row);
        if (tile !== tiles.cleared) this.sweepTile(tile, column, row, keepsChanges, goesOn);
      }
    }
    return this.area;
  }

  /** Makes the changes that were last kept. */
  apply(): void {
    const { tiles, changedTiles, nodes, depths } = this;
    for (let field = 0, change = 0; field < this.tileFields; field += 3) {
      const column = changedTiles[field]!;
      const row = changedTiles[field + 1]!;
      const tile = tiles.opened(column, row);
      for (const end = changedTiles[field + 2]!; change < end; change++) tile.lower(nodes[change]!, depths[change]!);
      if (tile.liveRows === 0) tiles.release(column, row);
    }
    this.changes = this.tileFields = 0;
  }

  private makeRoom(): void {
    const { nodes, depths } = this;
    this.nodes = new Uint8Array(2 * nodes.length);
    this.depths = new Float32Array(2 * nodes.length);
    this.nodes.set(nodes);
    this.depths.set(depths);
  }

  private sweepTile(tile: Tile, column: number, row: number, keepsChanges: boolean, goesOn: boolean): void {
    const { dx, dy, radius } = this;
    const { depths, liveBits } = tile;
    const x0 = this.x - column * TILE;
    const y0 = this.y - row * TILE;
    const reach = radius + (keepsChanges ? BAND : BLUR);
    const minX = dx < 0 ? x0 + dx : x0;
    const maxX = dx < 0 ? x0 : x0 + dx;
    const minY = dy < 0 ? y0 + dy : y0;
    const maxY = dy < 0 ? y0 : y0 + dy;
    const beside = minX > IN_TILE ? minX - IN_TILE : maxX < 0 ? -maxX : 0;
    if (beside >= reach) return;
    const tallest = Math.sqrt(reach * reach - beside * beside);
    const perSquare = 1 / (dx * dx + dy * dy || 1);
    // The line across the move's start lies at `x0 - (j - y0) * slant` in row `j`.
    const slant = goesOn && dx !== 0 ? dy / dx : 0;
    const lean = dy === 0 ? 0 : dx / dy;
    const across = dy === 0 ? Infinity : reach * Math.sqrt(1 + lean * lean);
    if (this.changes + TILE * TILE > this.nodes.length) this.makeRoom();
    const { nodes, depths: newDepths } = this;
    let area = 0;
    let { changes } = this;
    for (let rows = tile.liveRows & bitsBetween(minY - tallest, maxY + tallest); rows !== 0; rows &= rows - 1) {
      const j = 31 - Math.clz32(rows & -rows);
      const aside = j < minY ? minY - j : j > maxY ? j - maxY : 0;
      const half = Math.sqrt(Math.abs(reach * reach - aside * aside));
      const y = j - y0;
      let left = minX - half;
      let right = maxX + half;
      // A slanting move reaches far less than its box does.
      const middle = x0 + y * lean;
      if (middle - across > left) left = middle - across;
      if (middle + across < right) right = middle + across;
      if (goesOn && dx > 0 && x0 - y * slant > left) left = x0 - y * slant;
      if (goesOn && dx < 0 && x0 - y * slant < right) right = x0 - y * slant;
      for (let bits = liveBits[j]! & bitsBetween(left, right); bits !== 0; bits &= bits - 1) {
        const i = 31 - Math.clz32(bits & -bits);
        const node = (j << TILE_BITS) | i;
        const was = depths[node]!;
        if (was <= -BLUR && !keepsChanges) continue;
        const along = ((i - x0) * dx + y * dy) * perSquare;
        const share = clamped(along, 0, 1);
        const offX = i - x0 - share * dx;
        const offY = y - share * dy;
        const square = offX * offX + offY * offY;
        if (square >= (radius + was) * (radius + was)) continue;
        const exact = Math.fround(Math.sqrt(square) - radius);
        const depth = clamped(exact, -BAND, BAND);
        // The share of a node's cell that is stock. Changes in it add up to the area cut, however thin the cut is.
        area += clamped(was, -BLUR, BLUR) - clamped(depth, -BLUR, BLUR);
        if (!keepsChanges) continue;
        nodes[changes] = node;
        newDepths[changes++] = depth;
      }
    }
    this.area += area;
    if (changes === this.changes) return;
    this.changes = changes;
    this.changedTiles[this.tileFields++] = column;
    this.changedTiles[this.tileFields++] = row;
    this.changedTiles[this.tileFields++] = changes;
  }
}

/** `Math.min` and `Math.max` are slower, since they must tell the two zeros apart. */
function clamped(value: number, least: number, most: number): number {
  if (value < least) return least;
  if (value > most) return most;
  return value;
}

/** A bit mask of the nodes in a tile's row or column that lie between `from` and `to`. */
function bitsBetween(from: number, to: number): number {
  if (from > IN_TILE || to < 0) return 0;
  const first = from > 0 ? Math.ceil(from) : 0;
  const last = to < IN_TILE ? to | 0 : IN_TILE;
  return (-1 << first) & ((2 << last) - 1);
}
