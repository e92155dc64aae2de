import {
  CLASS_PATTERN,
  type Deviations,
  deviationsOf,
  fitOf,
  isHoleClass,
} from "../../../conversational/tolerance/iso-286.ts";
import { badInput } from "../../../input/finding.ts";
import { type Parsed, parseLength, quoted, tidied } from "../../../input/quantity.ts";
import { shown } from "../../../input/units.ts";
import { type Command, EXIT, textOf } from "../command.ts";
import { aligned, print } from "../terminal.ts";

const FIT = new RegExp(`^[Øø⌀φΦ]?([\\d.,]+(?: ?mm)?) *(${CLASS_PATTERN})(?: *[/-] *(${CLASS_PATTERN}))?$`);

/** `min` and `max` are millimetres. */
type Limits = Deviations & { min: number; max: number };

function understood<T>(parsed: Parsed<T>): T {
  if ("fault" in parsed) throw badInput("bad-fit", `the size ${parsed.fault}`);
  return parsed.value;
}

function limitsOf(sizeMm: number, name: string): Limits {
  const deviations = understood(deviationsOf(sizeMm, name));
  const limit = (deviationUm: number): number => Number(shown(sizeMm + deviationUm / 1000, 6));
  return { ...deviations, min: limit(deviations.lowerUm), max: limit(deviations.upperUm) };
}

const signed = (valueUm: number): string => `${valueUm > 0 ? "+" : ""}${shown(valueUm)}`;
const millimetres = (valueMm: number): string => valueMm.toFixed(5).replace(/0{1,2}$/, "");

function rowOf(name: string, { upperUm, lowerUm, min, max }: Limits): string[] {
  const range = `${millimetres(min)} to ${millimetres(max)} mm`;
  return [
    `${isHoleClass(name) ? "Hole" : "Shaft"} ${name}`,
    `${signed(upperUm)} / ${signed(lowerUm)} µm`,
    range,
    `cut to ${millimetres((min + max) / 2)}`,
  ];
}

export default {
  flags: () => ({ json: { type: "boolean", describe: "Print JSON" } }),
  async run(given) {
    const typed = textOf(given, "size")!;
    const [, size, first, second] = FIT.exec(tidied(typed)) ?? [];
    if (!first || (second && (!isHoleClass(first) || isHoleClass(second)))) {
      throw badInput(
        "bad-fit",
        `${quoted(typed)} is not a fit; write 25H7 for a hole, 25g6 for a shaft, or 25H7/g6 for both.`,
      );
    }
    const sizeMm = understood(parseLength(size, "mm"));
    const limits = limitsOf(sizeMm, first);
    if (!second) {
      await print(`${given.json ? JSON.stringify(limits) : aligned([rowOf(first, limits)])}\n`);
      return EXIT.done;
    }
    const shaft = limitsOf(sizeMm, second);
    const fit = fitOf(limits, shaft);
    const verdict = `The fit is ${fit.kind}: its clearance is ${signed(fit.minClearanceUm)} to ${signed(fit.maxClearanceUm)} µm.`;
    const text = `${aligned([rowOf(first, limits), rowOf(second, shaft)])}\n${verdict}`;
    await print(`${given.json ? JSON.stringify({ ...limits, hole: limits, shaft, ...fit }) : text}\n`);
    return EXIT.done;
  },
} satisfies Command;
