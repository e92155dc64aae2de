import { distance, type Point } from "../../../basic/point.ts";

/** If the search needs more visits than this, the tool retracts instead. */
const MOST_VISITS = 250;

interface Node {
  i: number;
  j: number;
  at: Point;
  /** The length of the way here, and that plus the straight distance to the goal. */
  comeMm: number;
  hopeMm: number;
  before?: Node;
}

export interface Search {
  apartMm: number;
  longestMm: number;
  isOpen: (from: Point, to: Point) => boolean;
}

/** Leaves out each corner whose neighbours can be joined by a free straight line. */
function pulledTight(corners: readonly Point[], { isOpen }: Search): Point[] {
  const kept = [corners[0]!];
  for (let i = 1; i < corners.length - 1; i++) if (!isOpen(kept.at(-1)!, corners[i + 1]!)) kept.push(corners[i]!);
  return kept.slice(1);
}

/**
 * The corners of a short path round the obstacles between two points. It uses A* on a grid, and tests an edge only when
 * it is used.
 */
export function detour(from: Point, to: Point, search: Search): Point[] | undefined {
  const { apartMm, longestMm, isOpen } = search;
  const reached = new Set<string>();
  const waiting: Node[] = [{ i: 0, j: 0, at: from, comeMm: 0, hopeMm: 0 }];
  for (let visits = 0; waiting.length > 0 && visits < MOST_VISITS; ) {
    const best = waiting.reduce((least, node, k) => (node.hopeMm < waiting[least]!.hopeMm ? k : least), 0);
    const node = waiting.splice(best, 1)[0]!;
    if (reached.has(`${node.i} ${node.j}`)) continue;
    visits++;
    if (node.before && !isOpen(node.before.at, node.at)) continue;
    reached.add(`${node.i} ${node.j}`);
    if (distance(node.at, to) < 3 * apartMm && isOpen(node.at, to)) {
      const corners = [to];
      for (let back: Node | undefined = node; back; back = back.before) corners.unshift(back.at);
      return pulledTight(corners, search);
    }
    // The start is often in a corner, out of which only a few directions lead.
    const reach = node.before ? 1 : 2;
    for (let i = node.i - reach; i <= node.i + reach; i++) {
      for (let j = node.j - reach; j <= node.j + reach; j++) {
        const at = { x: from.x + i * apartMm, y: from.y + j * apartMm };
        const comeMm = node.comeMm + distance(node.at, at);
        if (reached.has(`${i} ${j}`) || comeMm + distance(at, to) > longestMm) continue;
        // Leaning towards the goal saves most visits, and pulling the path tight afterwards removes the extra length.
        waiting.push({ i, j, at, comeMm, hopeMm: comeMm + 1.5 * distance(at, to), before: node });
      }
    }
  }
  return undefined;
}
