import { keyOfName, nameOfKey } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import { isG70 } from "./words.ts";

const keysOf = (names: string): number[] => names.split(" ").map(keyOfName);

const MOTION = keysOf(
  "G0 G1 G2 G3 G10 G11 G28 G29 G30 G31 G33 G37 G53 G73 G74 G76 G80 G81 G82 G83 G84 G85 G86 G87 G88 G89",
);
/** The manual says that these need a block of their own, but its own programs put a status code beside them. */
const ONE_SHOT = keysOf("G52 G92");

/** A block takes status codes, and after them one motion code. A G70 code has others among its words. */
export function checkCodeClasses(control: Control, block: Block): void {
  if (block.codes.length < 2 || isG70(block)) return;
  const keys = block.codes.filter((key) => key >= 0);
  const [first, second] = keys.filter((key) => MOTION.includes(key) || ONE_SHOT.includes(key));
  if (first === undefined) return;
  const name = nameOfKey(first);
  if (second !== undefined) {
    control.error("codes-conflict", `${name} and ${nameOfKey(second)} cannot share a block on this control; split it.`);
  } else if (first !== keys.at(-1)) {
    control.warn("code-order", `the manual puts ${name} after the block's other G codes; move it there.`);
  }
}
