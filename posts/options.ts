import { badInput, type Place } from "../input/finding.ts";
import { foldName, suggestion } from "../input/suggest.ts";
import { MM_PER_INCH, mmPerUnit, type Units } from "../input/units.ts";
import type { OptionValue } from "../program/posted.ts";
import type { LoadedPost, OptionDeclaration } from "./post.ts";

const TRUTHS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

function numberOf(text: string, { type }: OptionDeclaration, units: Units): number {
  const [, digits, unit] = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))\s*(mm|in|inch)?$/.exec(text) ?? [];
  if (type !== "length") return unit ? Number.NaN : Number(digits);
  if (!unit) return Number(digits) * mmPerUnit(units);
  return Number(digits) * (unit === "mm" ? 1 : MM_PER_INCH);
}

/** `typed` as a value of the option, or a refusal at `place`. */
export function optionValue(
  name: string,
  declaration: OptionDeclaration,
  typed: OptionValue,
  { units = "mm", place }: { units?: Units; place?: Place },
): OptionValue {
  const { type, choices = [], min = -1e9, max = 1e9 } = declaration;
  const text = String(typed).trim();
  const refuse = (fix: string): never => {
    throw badInput("bad-option", `the option ${name} cannot be ${JSON.stringify(text.slice(0, 60))}; ${fix}`, place);
  };
  if (type === "boolean") return TRUTHS.get(text.toLowerCase()) ?? refuse("use true or false.");
  if (type === "choice") {
    return choices.find((choice) => foldName(choice) === foldName(text)) ?? refuse(suggestion(text, choices));
  }
  if (type === "text") return /^[ -~]{0,200}$/.test(text) ? text : refuse("use one short line of plain ASCII.");
  const value = numberOf(text, declaration, units);
  const unit = type === "length" ? " mm" : "";
  if (Number.isNaN(value)) return refuse(`give a ${type === "length" ? "length, such as 25mm or 1in" : "number"}.`);
  if (type === "integer" && !Number.isInteger(value)) return refuse("give a whole number.");
  if (value < min) return refuse(`it must be at least ${min}${unit}.`);
  return value > max ? refuse(`it must be at most ${max}${unit}.`) : value;
}

/** Every option of the post: as typed, or its default. Lengths are typed in `units` and come out in millimetres. */
export function resolveOptions(
  post: LoadedPost,
  typed: Readonly<Record<string, OptionValue>>,
  units: Units = "mm",
): Record<string, OptionValue> {
  const names = Object.keys(post.options);
  const options = Object.fromEntries(names.map((name) => [name, post.options[name]!.default]));
  for (const [typedName, value] of Object.entries(typed)) {
    const name = names.find((known) => foldName(known) === foldName(typedName));
    if (!name) {
      const message = `the post ${post.id} has no option "${typedName.slice(0, 60)}"; ${suggestion(typedName, names)}`;
      throw badInput("unknown-option", message);
    }
    options[name] = optionValue(name, post.options[name]!, value, { units });
  }
  return options;
}
