import { mmPerUnit } from "../../../../input/units.ts";
import { takingAxes } from "../../codes/coordinates.ts";
import { type CodeHandler, keyOfName, type Mover } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";

export type Words = Readonly<Partial<Record<string, number>>>;

/** The letters of a G70 code, by the kind of number that each takes. */
export interface Form {
  lengths: string;
  angles?: string;
  feeds?: string;
  counts?: string;
}

/** A G70 block may name G2, G3 or a cycle as one of its words, which must not outlast it. */
export const blockState = (): { motionBefore?: Mover; kept: Map<string, Record<string, number>> } => ({
  kept: new Map(),
});

const [FIRST, LAST] = [keyOfName("G70"), keyOfName("G70.23")];

export function isG70(block: Block): boolean {
  return block.codes.some((key) => key >= FIRST && key <= LAST);
}

/** A G70 code. Words left out keep the values of its last use. */
export function g70(
  form: Form,
  run: (control: Control, words: Words, name: string, block: Block) => void,
): CodeHandler {
  return takingAxes((control, block, code) => {
    const { kept, motionBefore } = control.stateOf(blockState);
    const name = `G${Number(code.name.slice(1)).toFixed(2)}`;
    const words = kept.get(name) ?? {};
    kept.set(name, words);
    const read = (letters = "", value: (letter: string) => number | undefined): void => {
      for (const letter of letters) if (block.has(letter)) words[letter] = value(letter)!;
    };
    read(form.lengths, (letter) => control.length(block, letter));
    read(form.angles, (letter) => control.angleDeg(block, letter));
    read(form.feeds, (letter) => block.get(letter)! * mmPerUnit(control.units));
    read(form.counts, (letter) => block.get(letter));
    if (block.hasCode("G2") || block.hasCode("G3")) words.G = block.hasCode("G2") ? 2 : 3;
    control.motion = motionBefore;
    if (control.plane === "xy") run(control, words, name, block);
    else {
      control.error("not-modelled", `${name} is modelled only in the XY plane; put G17 first.`);
      block.acceptAll();
    }
  });
}

/** Reports the letters that a code needs and lacks. */
export function hasWords(control: Control, name: string, words: Words, letters: string): boolean {
  const missing = [...letters]
    .filter((letter) => !words[letter])
    .map((letter) => (letter === "G" ? "G02 or G03" : letter));
  if (missing.length > 0) control.error("bad-pocket", `${name} needs ${missing.join(", ")}; add the missing words.`);
  return missing.length === 0;
}
