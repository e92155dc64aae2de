import { type Contour, contourBounds, encloses, type Region, regionOf, signedArea } from "../basic/contour.ts";
import { pointAlong } from "../basic/segment.ts";
import { SAME_MM } from "../tolerance.ts";
import { boxAround, indexBoxes } from "./box-index.ts";

export interface Nest {
  /** The index of the smallest loop around this one, or -1. */
  parent: number;
  /** How many loops lie around it. */
  depth: number;
}

/** Three points vote, so that a loop which touches another at one spot is still placed right. */
function liesIn(inner: Contour, outer: Contour): boolean {
  const { segments } = inner;
  const voteAt = (share: number): boolean => {
    const along = share * segments.length;
    return encloses(outer, pointAlong(segments[Math.floor(along)]!, along % 1));
  };
  const first = voteAt(0.137);
  return first === voteAt(0.471) ? first : voteAt(0.803);
}

/** How closed loops that do not cross lie inside each other. */
export function nestingOf(loops: readonly Contour[]): Nest[] {
  const boxes = loops.map(contourBounds);
  const areas = loops.map((loop) => Math.abs(signedArea(loop)));
  const search = indexBoxes(boxes);
  const nests: Nest[] = loops.map(() => ({ parent: -1, depth: 0 }));
  const largestFirst = [...loops.keys()].sort((a, b) => areas[b]! - areas[a]!);
  for (const i of largestFirst) {
    const parent = search(boxAround(loops[i]!.segments[0]!.from, SAME_MM))
      .filter((other) => areas[other]! > areas[i]!)
      .sort((a, b) => areas[a]! - areas[b]!)
      .find((other) => liesIn(loops[i]!, loops[other]!));
    if (parent !== undefined) nests[i] = { parent, depth: nests[parent]!.depth + 1 };
  }
  return nests;
}

/** Even-odd: outermost loops are outlines, those directly inside are holes, those inside holes are outlines again. */
export function nestLoops(loops: readonly Contour[]): Region[] {
  const nests = nestingOf(loops);
  const holes: Contour[][] = loops.map(() => []);
  for (const [i, { parent, depth }] of nests.entries()) if (depth % 2) holes[parent]!.push(loops[i]!);
  return loops.flatMap((loop, i) => (nests[i]!.depth % 2 ? [] : regionOf(loop, holes[i])));
}
