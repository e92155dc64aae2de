import type { Point } from "../../../basic/point.ts";
import type { RegionIndex } from "../../../search/segment-index.ts";
import { ROUNDED_COUNT_SLACK } from "../../../tolerance.ts";
import type { AdaptiveSizes } from "./gauge.ts";
import { TileSweep } from "./sweep.ts";
import { IN_TILE, TILE, TILE_BITS, Tiles } from "./tiles.ts";

/**
 * The stock that is left at one level, as a signed distance at the nodes of a grid. This locates an edge far more
 * finely than one cell. Inside the class, lengths are in cells.
 */
export class StockField {
  private readonly tiles: Tiles;
  private readonly sweep: TileSweep;
  private readonly perMm: number;
  private readonly radius: number;
  /** Where the last cut ended. */
  private cutTo: Point | undefined;
  /** The end of the move that was last tried from `cutTo`, and the area that it cuts. `sweep` holds its changes. */
  private triedTo: Point | undefined;
  private triedMm2 = 0;

  /** Without `material`, the whole plane is stock. */
  constructor(
    private readonly gauge: AdaptiveSizes,
    private readonly origin: Point,
    material?: RegionIndex,
  ) {
    this.perMm = 1 / gauge.cellMm;
    this.radius = gauge.toolRadiusMm * this.perMm;
    this.tiles = new Tiles(origin, gauge.cellMm, material);
    this.sweep = new TileSweep(this.tiles, this.radius);
  }

  /** How far a point lies inside the stock; negative outside it. Clamped to a cell and a half. */
  depthMm(xMm: number, yMm: number): number {
    const x = (xMm - this.origin.x) * this.perMm;
    const y = (yMm - this.origin.y) * this.perMm;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const { depths } = this.tiles.at(i >> TILE_BITS, j >> TILE_BITS);
    const first = ((j & IN_TILE) << TILE_BITS) | (i & IN_TILE);
    const isInOneTile = (i & IN_TILE) < IN_TILE && (j & IN_TILE) < IN_TILE;
    const right = isInOneTile ? depths[first + 1]! : this.node(i + 1, j);
    const upper = isInOneTile ? depths[first + TILE]! : this.node(i, j + 1);
    const upperRight = isInOneTile ? depths[first + TILE + 1]! : this.node(i + 1, j + 1);
    const below = depths[first]! * (i + 1 - x) + right * (x - i);
    const above = upper * (i + 1 - x) + upperRight * (x - i);
    // Interpolating across the curve of the tool's rim would otherwise show stock where the tool has just been.
    return (below * (j + 1 - y) + above * (y - j) - 1 / (8 * this.radius)) * this.gauge.cellMm;
  }

  /** The area that the tool would cut on a straight move. */
  measure(from: Point, to: Point): number {
    return this.swept(from, to, false);
  }

  /** Like `measure`, but keeps the result, so that `cut` is cheap if the same move follows. */
  tryCut(from: Point, to: Point): number {
    this.triedMm2 = this.swept(from, to, true);
    this.triedTo = from === this.cutTo ? to : undefined;
    return this.triedMm2;
  }

  cut(from: Point, to: Point): number {
    if (from !== this.cutTo || to !== this.triedTo) this.tryCut(from, to);
    this.sweep.apply();
    this.cutTo = to;
    this.triedTo = undefined;
    return this.triedMm2;
  }

  /** The heights of the grid's rows between two heights. */
  *rows(minY: number, maxY: number): Generator<number> {
    const { origin, perMm } = this;
    for (let j = Math.ceil((minY - origin.y) * perMm); j <= (maxY - origin.y) * perMm; j++) yield origin.y + j / perMm;
  }

  /** Whether stock may stand within half a cell's diagonal of a node, fitted arcs allowed for. */
  private isSuspect(i: number, j: number): boolean {
    return this.node(i, j) > -Math.SQRT1_2 - 2 * this.gauge.fitMm * this.perMm;
  }

  /** The first node along a row near which there may be stock. If there is none, the row is completely clear. */
  firstSuspect(y: number, fromX: number, toX: number): Point | undefined {
    const { origin, perMm, tiles } = this;
    const j = Math.round((y - origin.y) * perMm);
    for (
      let i = Math.ceil((fromX - origin.x) * perMm - ROUNDED_COUNT_SLACK);
      i <= (toX - origin.x) * perMm + ROUNDED_COUNT_SLACK;
      i++
    ) {
      if (tiles.at(i >> TILE_BITS, j >> TILE_BITS) === tiles.cleared) i |= IN_TILE;
      else if (this.isSuspect(i, j)) return { x: origin.x + i / perMm, y };
    }
    return undefined;
  }

  private node(i: number, j: number): number {
    return this.tiles.at(i >> TILE_BITS, j >> TILE_BITS).depths[((j & IN_TILE) << TILE_BITS) | (i & IN_TILE)]!;
  }

  private swept(from: Point, to: Point, keepsChanges: boolean): number {
    const { origin, perMm, sweep } = this;
    sweep.x = (from.x - origin.x) * perMm;
    sweep.y = (from.y - origin.y) * perMm;
    sweep.dx = (to.x - from.x) * perMm;
    sweep.dy = (to.y - from.y) * perMm;
    return sweep.run(keepsChanges, from === this.cutTo) / (perMm * perMm);
  }
}
