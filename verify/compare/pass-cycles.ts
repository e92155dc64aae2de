import type { Instruction } from "../../program/program.ts";
import type { Action } from "../replay/action.ts";
import { type Comparison, isCutting } from "./comparison.ts";
import { arrive } from "./path.ts";

const isOwnWayBack = (pass: Action | undefined, next: Action | undefined): boolean =>
  pass?.kind === "thread" && next?.kind === "rapid" && next.line === pass.line;

/**
 * A block that is a whole threading pass goes in and comes back by a way of its own, so of the rapids beside it only
 * the end is compared; whether the way is clear is for the simulation to say. Returns how many rapids that covers.
 */
export function compareWayToPass(comparison: Comparison, instructions: readonly Instruction[], index: number): number {
  const { playback } = comparison;
  if (instructions[index]?.kind !== "rapid" || instructions[index - 1]?.kind === "rapid") return 0;
  let end = index;
  while (instructions[end]?.kind === "rapid") end++;
  const last = instructions[end - 1];
  if (end === index || last?.kind !== "rapid") return 0;
  const ahead = instructions[end]?.kind === "thread" ? comparison.findBeforeCut(isCutting) : undefined;
  if (ahead && isOwnWayBack(playback.peek(ahead), playback.peek(ahead + 1))) playback.take(ahead);
  else if (instructions[index - 1]?.kind !== "thread" || !isOwnWayBack(playback.last, playback.peek())) return 0;
  arrive(comparison, last.to);
  return end - index;
}
