import type { Options } from "yargs";
import { badInput } from "../../input/finding.ts";

export type Flags = Readonly<Record<string, Options>>;

/** Flags by their kebab-case names, and the command's named arguments. Values stay text, as typed. */
export type Given = Readonly<Record<string, unknown>>;

export const EXIT = { done: 0, refused: 1, badInput: 2 } as const;

export interface Command {
  /** `words` are the arguments after the command's name, for a command whose flags depend on them. */
  flags(words: readonly string[]): Flags | Promise<Flags>;
  /** Gives the exit status, or throws a ToolpostError. */
  run(given: Given): number | Promise<number>;
}

export const STRICT_FLAG: Flags = {
  strict: { type: "boolean", describe: "Fail on a warning, as on an error", group: "Output:" },
};

/** A flag that takes one value, which may start with a minus sign. */
export function valued(describe: string, more: Options = {}): Options {
  return { describe, type: "string", nargs: 1, ...more };
}

/** If a flag is given twice, the last value is used. */
export function textOf(given: Given, name: string): string | undefined {
  return textsOf(given, name).at(-1);
}

export function textsOf(given: Given, name: string): string[] {
  return [given[name] ?? []].flat().map((value) => {
    if (value !== "" && typeof value !== "object") return String(value);
    throw badInput("bad-usage", `--${name} takes one value, which is not empty; write it after a space.`);
  });
}
