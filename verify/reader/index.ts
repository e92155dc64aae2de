import type { PlacedValue } from "../../input/document.ts";
import type { Reading } from "../replay/action.ts";
import { withCheckedArguments } from "./code-arguments.ts";
import { declaredDialect } from "./declared/declared-dialect.ts";
import { isDeclared } from "./declared/is-declared.ts";
import type { ToolNaming } from "./declared/state.ts";
import type { Dialect, Options } from "./dialect.ts";
import { type ReadOptions, readProgram } from "./read-program.ts";
import { resolveDialect } from "./resolve-dialect.ts";

export type { ReadOptions };

/** Gives what a machine does with a program, whatever language that is in. */
export type Reader = (text: string, options: ReadOptions & ToolNaming) => Reading;

/** The rules that a post's option of the same name sets, unless its `reader:` key states them. */
const SETTINGS = ["bareNumbers", "dwellUnit", "cycleDwellUnit", "helix", "xMode"];

/** What a shop states about its control is never overruled by the default of an inherited option. */
function withStatedSettings(section: PlacedValue, options: Options): Options {
  const stated = section.value as Options;
  const overruled = SETTINGS.filter((name) => name in stated && name in options);
  return { ...options, ...Object.fromEntries(overruled.map((name) => [name, stated[name]!])) };
}

function dialectFor(section: PlacedValue, options: Options): Dialect {
  if (isDeclared(section)) return declaredDialect(section);
  return withCheckedArguments(resolveDialect(section, withStatedSettings(section, options)), section);
}

/** The reader that a post's `reader:` key describes, under the post's resolved options. */
export function readerFor(section: PlacedValue, postOptions: Options): Reader {
  const dialect = dialectFor(section, postOptions);
  return (text, options) => readProgram(text, dialect, options);
}
