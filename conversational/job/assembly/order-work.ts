import { type BoxSearch, indexBoxes } from "../../../geometry/search/box-index.ts";
import { isCutting, type Work } from "../../step/work.ts";

/** For each piece of work, the earlier pieces that must be done before it. */
function prerequisites(work: readonly Work[]): number[][] {
  const footprints = work.map((piece) => (isCutting(piece) ? piece.footprint : undefined));
  const owners = footprints.flatMap((boxes, index) => (boxes ?? []).map(() => index));
  const search: BoxSearch = indexBoxes(footprints.flatMap((boxes) => boxes ?? []));
  let fence = -1;
  return work.map((piece, index) => {
    const boxes = footprints[index];
    const isFence = !boxes || piece.workOffset !== work[index - 1]?.workOffset;
    const sinceFence = Array.from({ length: isFence ? index - fence - 1 : 0 }, (_, i) => fence + 1 + i);
    const touched = new Set((boxes ?? []).flatMap((box) => search(box).map((found) => owners[found]!)));
    const before = [fence, ...sinceFence, ...touched].filter((other) => other >= 0 && other < index);
    if (isFence) fence = index;
    return before;
  });
}

/**
 * Keeps a tool in use while any work for it is ready. Work is never moved ahead of earlier work at the same place, a
 * command, or a change of work offset.
 */
export function withFewToolChanges(work: readonly Work[]): Work[] {
  if (work.length < 3) return [...work];
  const before = prerequisites(work);
  const waiting = new Set(work.keys());
  const toolOf = (piece: Work | undefined): number | undefined =>
    piece && isCutting(piece) ? piece.tool.number : undefined;
  const ordered: Work[] = [];
  while (waiting.size > 0) {
    const tool = toolOf(ordered.at(-1));
    const left = [...waiting];
    const next =
      left.find((i) => toolOf(work[i]) === tool && !before[i]!.some((other) => waiting.has(other))) ?? left[0]!;
    waiting.delete(next);
    ordered.push(work[next]!);
  }
  return ordered;
}
