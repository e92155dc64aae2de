import parser from "yargs-parser";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { badInput } from "../../input/finding.ts";
import { foldName, nearestName } from "../../input/suggest.ts";
import type { Flags, Given } from "./command.ts";
import { type ListedCommand, nameOf } from "./command-list.ts";

/** Values stay text, so that `.250` keeps its zero, and may start with a minus sign. */
const CONFIGURATION = {
  "camel-case-expansion": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "nargs-eats-options": true,
  "strip-aliased": true,
};

/** A flag counts in any case, and with one dash or the long dash that a word processor makes of two. */
function respelt(flags: Flags, words: readonly string[], help: string): string[] {
  const names = new Map(Object.keys(flags).map((name) => [foldName(name), name]));
  let isValue = false;
  return words.map((word) => {
    const [, typed = "", rest = ""] = (!isValue && /^(?:--?|[–—])([a-z][\w-]*)([=.].*)?$/is.exec(word)) || [];
    const name = names.get(foldName(typed));
    const negated = name ? undefined : names.get(foldName(typed.replace(/^no-/i, "")));
    const takesValue = (flag: string | undefined): boolean => flag !== undefined && flags[flag]!.type !== "boolean";
    isValue = word === "-o" || (takesValue(name) && !rest.includes("="));
    if (takesValue(negated))
      throw badInput(
        "bad-usage",
        `there is no ${word}, since --${negated} takes a value; give one, such as 0 for a count, or ${help}`,
      );
    if (!name) return typed.length > 1 ? `--${negated ? `no-${negated}` : typed}${rest}` : word;
    if (takesValue(name) || !rest.startsWith("=")) return `--${name}${rest}`;
    // The parser would take every word but "true" for false.
    const { data } = new FieldKit("mm").flag("").schema.safeParse(rest.slice(1));
    if (data === undefined)
      throw badInput("bad-value", `--${name} is "${rest.slice(1)}"; write --${name} or --no-${name}.`);
    return `--${name}=${data}`;
  });
}

/** The arguments and flags after a command's name. yargs' own parser reads them; the whole of yargs takes 80 ms to start. */
export function parseWords(command: ListedCommand, flags: Flags, words: readonly string[]): Given {
  const help = `see \`toolpost ${nameOf(command)} --help\`.`;
  const declared = Object.entries(flags);
  const withValue = declared.filter(([, { type }]) => type !== "boolean").map(([name]) => name);
  const { argv, error } = parser.detailed(respelt(flags, words, help), {
    configuration: CONFIGURATION,
    alias: Object.fromEntries(declared.flatMap(([name, { alias }]) => (alias ? [[name, [alias].flat()]] : []))),
    boolean: declared.filter(([, { type }]) => type === "boolean").map(([name]) => name),
    string: withValue,
    narg: Object.fromEntries(withValue.map((name) => [name, 1])),
  });
  const bare = error && /following: (.*)/.exec(error.message)?.[1];
  const cause = bare ? `${bare.length > 1 ? "--" : "-"}${bare} needs a value` : error?.message;
  if (cause) throw badInput("bad-usage", `${cause}; ${help}`);

  const { _: loose, ...given }: { _: unknown[] } & Record<string, unknown> = argv;
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(flags, name)) {
      const nearest = nearestName(name, Object.keys(flags));
      throw badInput("unknown-flag", `unknown flag --${name}; ${nearest ? `did you mean --${nearest}?` : help}`);
    }
    const swallowed = [value].flat().find((typed) => Object.hasOwn(flags, String(typed).replace(/^--(?=.)|.*/, "")));
    if (swallowed) throw badInput("bad-usage", `--${name} needs a value before ${swallowed}; ${help}`);
  }
  for (const [, bracket, name] of command.usage.matchAll(/([<[])([\w-]+)/g)) {
    const typed = loose.shift();
    if (typed !== undefined) given[name!] = String(typed);
    else if (bracket === "<")
      throw badInput("bad-usage", `the ${name} is missing; write \`toolpost ${command.usage}\`, or ${help}`);
  }
  if (loose.length > 0) {
    const isUnit = /^(mm|cm|in|inch|%)$/i.test(String(loose[0]));
    const fix = isUnit ? `join a unit to its number, as in 6${loose[0]}` : "put a value with spaces in quotes";
    throw badInput("bad-usage", `"${loose[0]}" does not belong to any flag; ${fix}, or ${help}`);
  }
  return given;
}
