import Flatbush from "flatbush";
import { type Bounds, boundsOverlap } from "../basic/bounds.ts";

/** Gives the indices of the boxes that overlap `area`, in no particular order. */
export type BoxSearch = (area: Bounds) => number[];

/** For so few, a tree costs more to build than it saves. */
const MOST_UNINDEXED = 16;
/** A search tests every box of each node that it enters, so small nodes are quicker for small areas. */
const BOXES_A_NODE = 6;

function overlappingOf(boxes: readonly Bounds[], area: Bounds): number[] {
  const found: number[] = [];
  for (let i = 0; i < boxes.length; i++) if (boundsOverlap(boxes[i]!, area)) found.push(i);
  return found;
}

export function indexBoxes(boxes: readonly Bounds[]): BoxSearch {
  if (boxes.length <= MOST_UNINDEXED) {
    const few = [...boxes];
    return (area) => overlappingOf(few, area);
  }
  const tree = new Flatbush(boxes.length, BOXES_A_NODE);
  for (const { minX, minY, maxX, maxY } of boxes) tree.add(minX, minY, maxX, maxY);
  tree.finish();
  return ({ minX, minY, maxX, maxY }) => tree.search(minX, minY, maxX, maxY);
}

export function boxAround({ x, y }: { x: number; y: number }, marginMm = 0): Bounds {
  return { minX: x - marginMm, minY: y - marginMm, maxX: x + marginMm, maxY: y + marginMm };
}
