import { between, distance, type Point } from "../../../geometry/basic/point.ts";
import type { PixelBox } from "../plot/view.ts";

/** The picture is a grid of cells this many pixels wide. No two stacks share a cell, so none can collide. */
export const CELL_PX = 20;

/** Balloons, one under the other with their texts, on one leader. */
export interface Stack {
  /** What the leader points at, in pixels. */
  anchor: Point;
  columns: number;
  rows: number;
}

export interface PlacedStack {
  frame: PixelBox;
  /** Where the leader meets it. The balloons are on that side. */
  knee: Point;
  isLeftOfAnchor: boolean;
}

/** The cost of covering a cell, counted in pixels of extra leader length. */
const COST = { outline: 45, leader: 250, anchor: 600, neighbour: 12, leaderOverStack: 300, leaderOverLeader: 25 };
const SHORTEST_LEADER_PX = 16;

class Grid {
  private readonly costs = new Map<number, number>();
  private readonly taken = new Set<number>();
  private readonly leaders = new Set<number>();

  constructor(private readonly columns: number) {}

  private cellOf({ x, y }: Point): number {
    return Math.floor(y / CELL_PX) * (this.columns + 2) + Math.max(-1, Math.min(this.columns, Math.floor(x / CELL_PX)));
  }

  private cellsIn({ left, top, width, height }: PixelBox): number[] {
    const cells: number[] = [];
    for (let y = top; y < top + height; y += CELL_PX) {
      for (let x = left; x < left + width; x += CELL_PX) cells.push(this.cellOf({ x, y }));
    }
    return cells;
  }

  private cellsAlong(from: Point, to: Point): Set<number> {
    const count = Math.ceil((3 * distance(from, to)) / CELL_PX) + 1;
    return new Set(Array.from({ length: count }, (_, i) => this.cellOf(between(from, to, i / count))));
  }

  private raise(cell: number, cost: number): void {
    this.costs.set(cell, Math.max(this.costs.get(cell) ?? 0, cost));
  }

  avoid(point: Point, cost: number): void {
    this.raise(this.cellOf(point), cost);
  }

  costOf({ frame, knee }: PlacedStack, anchor: Point): number {
    let cost = 0;
    for (const cell of this.cellsIn(frame)) cost += this.taken.has(cell) ? Infinity : (this.costs.get(cell) ?? 0);
    if (cost === Infinity) return cost;
    for (const cell of this.cellsAlong(anchor, knee)) {
      cost += this.taken.has(cell) ? COST.leaderOverStack : this.leaders.has(cell) ? COST.leaderOverLeader : 0;
    }
    return cost;
  }

  take({ frame, knee }: PlacedStack, anchor: Point): void {
    const around = { ...frame, top: frame.top - CELL_PX, height: frame.height + 2 * CELL_PX };
    for (const cell of this.cellsIn(around)) this.raise(cell, COST.neighbour);
    for (const cell of this.cellsIn(frame)) this.taken.add(cell);
    for (const cell of this.cellsAlong(anchor, knee)) {
      this.leaders.add(cell);
      this.raise(cell, COST.leader);
    }
  }
}

function stackAt({ anchor, columns, rows }: Stack, column: number, row: number): PlacedStack {
  const frame = { left: column * CELL_PX, top: row * CELL_PX, width: columns * CELL_PX, height: rows * CELL_PX };
  const isLeftOfAnchor = frame.left + frame.width / 2 < anchor.x;
  const y = anchor.y > frame.top + frame.height / 2 ? frame.top + frame.height - CELL_PX / 2 : frame.top + CELL_PX / 2;
  return { frame, isLeftOfAnchor, knee: { x: isLeftOfAnchor ? frame.left + frame.width : frame.left, y } };
}

function bestPlace(grid: Grid, stack: Stack, columns: number, rows: number): PlacedStack {
  const { anchor } = stack;
  let [best, leastCost] = [stackAt(stack, 0, 0), Infinity];
  // Where the picture is full, it grows downwards.
  for (let row = 0; row + stack.rows <= rows || leastCost === Infinity; row++) {
    for (let column = 0; column + stack.columns <= columns; column++) {
      const placed = stackAt(stack, column, row);
      const leaderPx = distance(placed.knee, anchor);
      const runsBack = placed.isLeftOfAnchor ? placed.knee.x > anchor.x : placed.knee.x < anchor.x;
      if (leaderPx < SHORTEST_LEADER_PX || leaderPx >= leastCost) continue;
      const cost = leaderPx + (runsBack ? COST.leaderOverStack : 0) + grid.costOf(placed, anchor);
      if (cost < leastCost) [best, leastCost] = [placed, cost];
    }
  }
  return best;
}

/** Puts each stack near its anchor, and off the others, their leaders and the `ink` of the drawing. */
export function placeStacks(
  stacks: readonly Stack[],
  ink: Iterable<Point>,
  widthPx: number,
  heightPx: number,
): PlacedStack[] {
  const [columns, rows] = [Math.floor(widthPx / CELL_PX), Math.floor(heightPx / CELL_PX)];
  const grid = new Grid(columns);
  for (const point of ink) grid.avoid(point, COST.outline);
  for (const { anchor } of stacks) grid.avoid(anchor, COST.anchor);
  return stacks.map((stack) => {
    const placed = bestPlace(grid, stack, columns, rows);
    grid.take(placed, stack.anchor);
    return placed;
  });
}
