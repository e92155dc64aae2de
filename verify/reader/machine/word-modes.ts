// For languages in which each word says whether it is absolute or incremental, as IX+5 and X=IC(5) do.
import type { Point3 } from "../../../geometry/basic/point.ts";
import type { Block } from "../syntax/block.ts";
import { axisTarget } from "../syntax/numbers.ts";
import type { Control } from "./control.ts";
import { mapAxes } from "./frame.ts";
import { ROTARY_AXES } from "./rotary.ts";

/** The last three are also absolute, and give the direction in which a rotary axis turns. */
export type WordMode = "step" | "place" | "shortest" | "forward" | "backward";

/** By address, for the block being run. */
export const wordModes = (): Map<string, WordMode> => new Map();

export function isStepWord(control: Control, address: string, otherwise = control.incremental): boolean {
  const mode = control.stateOf(wordModes).get(address);
  return mode ? mode === "step" : otherwise;
}

/** Serves as `control.aim`. */
export function targetByWordModes(control: Control, block: Block): Point3 {
  return mapAxes((axis) => {
    const address = axis.toUpperCase();
    return axisTarget(control, block, axis, address, "", isStepWord(control, address));
  });
}

function stepDegOf(mode: WordMode, wordDeg: number, fromDeg: number): number {
  if (mode === "step") return wordDeg;
  if (mode === "place") return wordDeg - fromDeg;
  const forwardDeg = (((wordDeg - fromDeg) % 360) + 360) % 360;
  const goesBack = mode === "shortest" ? forwardDeg > 180 : mode === "backward" && forwardDeg > 0;
  return goesBack ? forwardDeg - 360 : forwardDeg;
}

/** Restates the block's rotary words in the mode in force, which is how the rotary axes read them. */
export function restateRotaryWords(control: Control, block: Block, otherwise?: WordMode): void {
  if (!(block.present & control.rotary.letters)) return;
  for (const axis of ROTARY_AXES) {
    const address = axis.toUpperCase();
    const [wordDeg, mode = otherwise] = [block.peek(address), control.stateOf(wordModes).get(address)];
    if (wordDeg === undefined || !mode) continue;
    const fromDeg = control.rotary.shownDeg(axis);
    block.set(address, stepDegOf(mode, wordDeg, fromDeg) + (control.incremental ? 0 : fromDeg));
  }
}
