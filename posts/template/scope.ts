import type { ToolpostError } from "../../input/finding.ts";
import { METRES_PER_FOOT, mmPerUnit, shown, type Units } from "../../input/units.ts";
import type { ResolvedPost } from "../definition/dialect.ts";
import type { EventVariables, Value, Variable } from "../events/variables.ts";
import type { NumberFormat } from "../number-format.ts";
import type { TemplateSource } from "../post.ts";
import { type Expression, HandedBack, type Host, type Render, type RenderContext } from "./frame.ts";
import { faultAt } from "./parse.ts";
import type { Located } from "./syntax.ts";

/** Where the compiler stands. A template can name only what is bound here, so it can reach nothing of JavaScript's. */
export interface Scope {
  dialect: ResolvedPost;
  source: TemplateSource;
  /** What `this` is here and in each block around, the outermost first. */
  contexts: readonly Expression[];
  /** The names given by `as |name|`. */
  blockParams: ReadonlyMap<string, Expression>;
  /** `@index` and the like, of each `each` around, the outermost first. */
  loopData: readonly ReadonlyMap<string, Expression>[];
  /** The text is for people, so its numbers are not in the control's formats. */
  isProse: boolean;
  /** How many `each` blocks over lists enclose this. */
  loops: number;
  /** Filled in while compiling. */
  seen: { variables: Set<Variable>; nodes: number };
}

export type Fault = (code: string, message: string) => ToolpostError;

export const faultIn =
  (scope: Scope, node: Located): Fault =>
  (code, message) =>
    faultAt(scope.source, node, code, message);

const NOT_NUMBERS = ["text", "flag", "choice", "list", "moves"];
const LENGTHS = ["x", "length", "peck", "pitch", "feed"];

function factorOf({ kind }: Variable, units: Units, diameter: boolean): number {
  if (kind === "surfaceSpeed") return units === "inch" ? 1 / METRES_PER_FOOT : 1;
  if (!LENGTHS.includes(kind)) return 1;
  return (kind === "x" && diameter ? 2 : 1) / mmPerUnit(units);
}

/** Makes each variable an expression that gives its value in the program's units. */
export function bind(
  variables: EventVariables,
  dialect: ResolvedPost,
  readerOf: (name: string) => (frame: RenderContext) => Value,
): [string, Expression][] {
  return Object.entries(variables).map(([name, variable]) => {
    const read = readerOf(name);
    if (NOT_NUMBERS.includes(variable.kind)) return [name, { evaluate: read, variable, name, isNumber: false }];
    const [inMm, inInches] = [factorOf(variable, "mm", dialect.diameter), factorOf(variable, "inch", dialect.diameter)];
    const evaluate = (frame: RenderContext): Value => {
      const value = read(frame) as number | undefined;
      return value === undefined ? value : value * (frame.host.units === "mm" ? inMm : inInches);
    };
    const format = variable.kind === "x" ? "length" : variable.kind;
    return [name, { evaluate, variable, name, format, isNumber: true }];
  });
}

const OPTION_KINDS = {
  boolean: "flag",
  integer: "integer",
  number: "number",
  length: "length",
  choice: "choice",
  text: "text",
} as const;

export function bindOptions(dialect: ResolvedPost): [string, Expression][] {
  const variables = Object.entries(dialect.post.options).map(([name, { type, choices, description }]) => [
    `option.${name}`,
    { kind: OPTION_KINDS[type], about: description, choices },
  ]);
  return bind(Object.fromEntries(variables), dialect, (name) => {
    const value = dialect.options[name.slice("option.".length)];
    return () => value;
  });
}

/** A control reads 0 in one of these words as "none" or "as before". */
const NEVER_ZERO = ["feed", "peck", "pitch", "speed", "surfaceSpeed"];

function numberPrinter({ format = "number", name }: Expression): (value: number, frame: RenderContext) => string {
  const neverZero = NEVER_ZERO.includes(format);
  const what = name ? `"${name}"` : `a value of the format "${format}"`;
  // Z and the feed seldom change from one move to the next.
  let [lastValue, lastText] = [Number.NaN, ""];
  let last: { host: Host; name: string; formatted: NumberFormat } | undefined;
  return (value, { host, values }) => {
    const formatName = format === "feed" ? ((values.feedFormat as string | undefined) ?? format) : format;
    if (last?.host !== host || last.name !== formatName)
      last = { host, name: formatName, formatted: host.format(formatName) };
    else if (value === lastValue) return lastText;
    const { formatted } = last;
    lastValue = Number.NaN;
    const rounded = formatted.rounded(value);
    if (!(rounded >= formatted.least && rounded <= formatted.most)) {
      const bound = rounded < formatted.least ? `at least ${formatted.least}` : `at most ${formatted.most}`;
      throw new HandedBack(`${what} is ${shown(value, 6)}, and the control takes ${bound}`);
    }
    if (neverZero && rounded === 0 && value !== 0) {
      throw new HandedBack(`${what} is ${shown(value, 8)}, which the control's digits would make 0`);
    }
    lastValue = value;
    lastText = formatted.print(value);
    return lastText;
  };
}

/** The text of a value, or nothing if it is absent. */
export function optionalText(
  expression: Expression,
  scope: Scope,
  fault: Fault,
): (frame: RenderContext) => string | undefined {
  const { kind } = expression.variable ?? {};
  if (kind === "list" || kind === "moves") {
    const fix = kind === "list" ? `{{#each ${expression.name}}}` : `{{moves ${expression.name}}}`;
    throw fault("bad-template", `"${expression.name}" cannot be written as it is; use ${fix}.`);
  }
  if (expression.isGroup) {
    const [first = ""] = expression.members?.keys() ?? [];
    const name = expression.name ?? "this";
    throw fault("bad-template", `"${name}" is a set of values; name one of them, as in {{${name}.${first}}}.`);
  }
  if (expression.variants) {
    const { byKey, keyIn } = expression.variants;
    const texts = new Map([...byKey].map(([key, variant]) => [key, optionalText(variant, scope, fault)]));
    return (frame) => texts.get(keyIn(frame))?.(frame);
  }
  const { literal } = expression;
  if (typeof literal === "string") return () => literal;
  const print = scope.isProse ? (value: number): string => shown(value, 4) : numberPrinter(expression);
  return (frame) => {
    const value = expression.evaluate(frame);
    if (typeof value === "number") return print(value, frame);
    return value === undefined || typeof value === "string" ? value : String(value);
  };
}

/** The text of a value. An absent number is an error, since a control would read the bare letter as a command. */
export function textOf(expression: Expression, scope: Scope, fault: Fault): Render {
  if (expression.render) return expression.render;
  const text = optionalText(expression, scope, fault);
  const absent = (frame: RenderContext): string => {
    const { isNumber } = expression.variants?.byKey.get(expression.variants.keyIn(frame)) ?? expression;
    if (!isNumber || scope.isProse) return "";
    const what = expression.name ? `"${expression.name}"` : "this";
    throw fault("absent-value", `${what} has no value in this job; put it inside {{#if}}, or use {{word}}.`);
  };
  return (frame) => text(frame) ?? absent(frame);
}
