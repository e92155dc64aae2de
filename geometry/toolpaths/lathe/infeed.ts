import { ROUNDED_COUNT_SLACK } from "../../tolerance.ts";

/** How many equal steps, none longer than `mostMm`, make up the length. */
export function stepCount(lengthMm: number, mostMm: number): number {
  return Math.max(0, Math.ceil(lengthMm / mostMm - ROUNDED_COUNT_SLACK));
}

/** Equal steps down from `from`, which is left out, to `to`. */
export function evenLevels(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => to + ((from - to) * (count - 1 - i)) / count);
}

/** A vee's area grows with the square of its depth, so these depths give every pass the same chip. */
export function constantAreaDepths(heightMm: number, passes: number): number[] {
  return Array.from({ length: passes }, (_, i) => heightMm * Math.sqrt((i + 1) / passes));
}

/** The fewest constant-area passes whose first pass is no deeper than `firstMm`. */
export function constantAreaPasses(heightMm: number, firstMm: number): number {
  return Math.max(1, stepCount(heightMm ** 2, firstMm ** 2));
}
