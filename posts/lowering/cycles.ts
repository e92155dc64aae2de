import { atHeight, type Point } from "../../geometry/basic/point.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import type { HoleCycle, Holes, Move } from "../../program/program.ts";

/** One step of an expanded hole. A `tap` is a line whose feed follows from its pitch. */
export type HoleStep =
  | Move
  | { kind: "dwell"; seconds: number }
  | { kind: "tap"; to: Move["to"]; pitchMm: number }
  | { kind: "spindle-reverse" | "spindle-stop" | "spindle-restart" };

/** Whether a cycle can be written as plain moves. The others need the spindle's position, or the operator. */
export function hasPlainMoves(cycle: HoleCycle): boolean {
  if (cycle.kind === "tap") return cycle.holder === "floating";
  return !["bore-manual", "fine-bore", "back-bore"].includes(cycle.kind);
}

/** One hole of a cycle that has plain moves, from `returnZ` back to it. Pecks count from the feed start, as in G83. */
export function* expandHole(holes: Holes, at: Point, clearanceMm: number): Generator<HoleStep> {
  const { cycle, returnZ, feedStartZ, bottomZ, feed } = holes;
  const rapid = (z: number): Move => ({ kind: "rapid", to: atHeight(at, z) });
  const line = (z: number): Move => ({ kind: "line", to: atHeight(at, z), feed });
  yield rapid(returnZ);
  yield rapid(feedStartZ);
  if (cycle.kind === "tap") {
    for (const z of [bottomZ, feedStartZ]) {
      yield { kind: "tap", to: atHeight(at, z), pitchMm: cycle.pitchMm };
      yield { kind: "spindle-reverse" };
    }
    yield rapid(returnZ);
    return;
  }
  if (cycle.kind === "peck" || cycle.kind === "chip-break") {
    const backOffMm = (cycle.kind === "chip-break" && cycle.retractMm) || clearanceMm;
    for (let z = feedStartZ - cycle.peckMm; z > bottomZ + SAME_MM; z -= cycle.peckMm) {
      yield line(z);
      if (cycle.kind === "peck") yield rapid(feedStartZ);
      yield rapid(Math.min(z + backOffMm, feedStartZ));
    }
  }
  yield line(bottomZ);
  if (cycle.kind === "dwell" || cycle.kind === "bore-dwell") yield { kind: "dwell", seconds: cycle.seconds };
  if (cycle.kind === "ream" || cycle.kind === "bore-dwell") yield line(feedStartZ);
  if (cycle.kind === "bore-stop") yield { kind: "spindle-stop" };
  yield rapid(returnZ);
  if (cycle.kind === "bore-stop") yield { kind: "spindle-restart" };
}
