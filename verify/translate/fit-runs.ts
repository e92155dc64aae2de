import type { Point3 } from "../../geometry/basic/point.ts";
import { fitArcs } from "../../geometry/regions/fit-arcs.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import type { Instruction, Move, Plane, Program } from "../../program/program.ts";
import { PLANE_AXES } from "../reader/machine/frame.ts";
import { fromPlane, inPlane } from "../reader/machine/planar.ts";

type Line = Extract<Move, { kind: "line" }>;

/** Any three points lie on a circle, so two lines are no evidence of an arc. */
const FEWEST_LINES = 3;

/** How many lines from `first` on stay in one plane at one feed. */
function runLength(instructions: readonly Instruction[], first: number, from: Point3, plane: Plane): number {
  const normal = PLANE_AXES[plane][2];
  const feed = JSON.stringify((instructions[first] as Line).feed);
  const belongs = (next: Instruction | undefined): boolean =>
    next?.kind === "line" && Math.abs(next.to[normal] - from[normal]) <= SAME_MM && JSON.stringify(next.feed) === feed;
  let count = 0;
  while (belongs(instructions[first + count])) count++;
  return count;
}

function fittedRun(from: Point3, lines: readonly Line[], plane: Plane, toleranceMm: number): readonly Move[] {
  const feed = lines[0]?.feed;
  const points = [from, ...lines.map(({ to }) => to)].map((point) => inPlane(point, plane));
  const { segments } = fitArcs(points, false, toleranceMm);
  if (!feed || segments.length === 0 || segments.length >= lines.length) return lines;
  return segments.map((segment): Move => {
    const to = fromPlane(segment.to, plane, from);
    if (segment.kind === "line") return { kind: "line", to, feed };
    return { kind: "arc", to, centre: fromPlane(segment.centre, plane, from), sweepRad: segment.sweepRad, plane, feed };
  });
}

function fittedAll(instructions: readonly Instruction[], planes: readonly Plane[], toleranceMm: number): Instruction[] {
  const fitted: Instruction[] = [];
  let at: Point3 | undefined;
  let next = 0;
  for (const [index, instruction] of instructions.entries()) {
    const from = at;
    if ("to" in instruction) at = instruction.to;
    else if (instruction.kind === "holes" || instruction.kind === "feature") at = undefined;
    if (index < next) continue;
    const runs =
      from && instruction.kind === "line" ? planes.map((plane) => runLength(instructions, index, from, plane)) : [];
    const count = Math.max(0, ...runs);
    const plane = planes[runs.indexOf(count)];
    if (!from || !plane || count < FEWEST_LINES) fitted.push(instruction);
    else {
      next = index + count;
      for (const move of fittedRun(from, instructions.slice(index, next) as Line[], plane, toleranceMm))
        fitted.push(move);
    }
  }
  return fitted;
}

/** Runs of lines in one of these planes become fewer lines and arcs, within `toleranceMm` of them all along. */
export function withFittedArcs(program: Program, planes: readonly Plane[], toleranceMm: number): Program {
  const operations = program.operations.map((operation) => ({
    ...operation,
    instructions: fittedAll(operation.instructions, planes, toleranceMm),
  }));
  return { ...program, operations };
}
