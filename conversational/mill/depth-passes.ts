import type { Point3 } from "../../geometry/basic/point.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { levelsOf } from "../../geometry/toolpaths/mill/levels.ts";
import type { Finishing, Heights } from "../../geometry/toolpaths/mill/toolpath.ts";
import type { Instruction, Move } from "../../program/program.ts";

const isSame = (a: number, b: number): boolean => Math.abs(a - b) < SAME_MM;

const liesUnder = (lower: Point3, upper: Point3, stepMm: number): boolean =>
  isSame(lower.x, upper.x) && isSame(lower.y, upper.y) && isSame(lower.z, upper.z - stepMm);

function repeatsLower(lower: Move | undefined, upper: Move, stepMm: number): boolean {
  if (lower?.kind !== upper.kind || !liesUnder(lower.to, upper.to, stepMm)) return false;
  if ("feed" in lower && "feed" in upper && lower.feed !== upper.feed) return false;
  if (lower.kind !== "arc" || upper.kind !== "arc") return true;
  return liesUnder(lower.centre, upper.centre, stepMm) && isSame(lower.sweepRad, upper.sweepRad);
}

/**
 * `stay` is the moves between two retracts. The passes are found by comparing those moves, so a loop repeats them
 * exactly.
 */
function passesIn(stay: readonly Move[], firstZ: number, stepMm: number): readonly Instruction[] {
  const firstAt = (z: number): number => stay.findIndex(({ kind, to }) => kind !== "rapid" && isSame(to.z, z));
  const [first, second] = [firstAt(firstZ), firstAt(firstZ - stepMm)];
  const period = second - first;
  if (first < 1 || period < 2) return stay;
  const repeats = (i: number): boolean => repeatsLower(stay[i + period], stay[i]!, stepMm);
  let [from, to] = [first, first];
  while (repeats(to)) to++;
  while (from > 1 && repeats(from - 1)) from--;
  // Every pass must also set out from the same place.
  if (!liesUnder(stay[from + period - 1]!.to, stay[from - 1]!.to, stepMm)) from++;
  const count = 1 + Math.floor((to - from) / period);
  if (count < 2) return stay;
  const end = from + count * period;
  const feature = { kind: "depth-passes", count, stepMm, body: stay.slice(from, from + period) } as const;
  return [...stay.slice(0, from), { kind: "feature", feature, moves: stay.slice(from, end) }, ...stay.slice(end)];
}

/** Marks the runs of moves that only repeat themselves one level deeper, which some controls can do by a loop. */
export function withDepthPasses(moves: readonly Move[], options: Heights & Finishing): readonly Instruction[] {
  const [first, second] = levelsOf(options, options.floorStockMm);
  if (second?.role !== "cut") return moves;
  const marked: Instruction[] = [];
  let from = 0;
  for (const [i, move] of moves.entries()) {
    if (move.to.z < options.clearanceZ && i < moves.length - 1) continue;
    for (const each of passesIn(moves.slice(from, i + 1), first!.z, first!.z - second.z)) marked.push(each);
    from = i + 1;
  }
  return marked;
}
