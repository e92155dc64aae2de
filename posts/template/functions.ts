// The helpers that only compute: each takes values and gives a value.

import { degrees, radians } from "../../geometry/basic/point.ts";
import { NOISE } from "../../geometry/tolerance.ts";
import { KEPT_SPACE } from "../clean-text.ts";
import type { Value } from "../events/variables.ts";
import { isTrue } from "./frame.ts";

export interface Signature {
  usage: string;
  about: string;
  /** The fewest and the most values that it takes. */
  takes: readonly [number, number];
}

/** `format` is that of the result; by default, that of the first value that has one. */
export type Arithmetic = Signature & { apply(values: number[]): number; format?: string };

const MANY = 20;

const unary = (name: string, about: string, apply: (a: number) => number, format?: string): Arithmetic => ({
  usage: `${name} a`,
  about,
  takes: [1, 1],
  apply: ([a]) => apply(a!),
  format,
});

const folding = (name: string, about: string, apply: (a: number, b: number) => number): Arithmetic => ({
  usage: `${name} a b ...`,
  about,
  takes: [2, MANY],
  apply: (values) => values.reduce((a, b) => apply(a, b)),
});

export const ARITHMETIC: Readonly<Record<string, Arithmetic>> = {
  add: folding("add", "The sum.", (a, b) => a + b),
  sub: folding("sub", "The first minus the others.", (a, b) => a - b),
  mul: folding("mul", "The product.", (a, b) => a * b),
  div: folding("div", "The first divided by the others.", (a, b) => a / b),
  mod: folding("mod", "The remainder, with the sign of `b`.", (a, b) => a - b * Math.floor(a / b)),
  min: folding("min", "The least.", Math.min),
  max: folding("max", "The greatest.", Math.max),
  neg: unary("neg", "With the other sign.", (a) => -a),
  abs: unary("abs", "Without its sign.", Math.abs),
  sqrt: unary("sqrt", "The square root.", Math.sqrt),
  round: unary("round", "The nearest whole number, as an `integer`.", Math.round, "integer"),
  floor: unary("floor", "Rounded down, as an `integer`.", (a) => Math.floor(a + NOISE), "integer"),
  ceil: unary("ceil", "Rounded up, as an `integer`.", (a) => Math.ceil(a - NOISE), "integer"),
  sin: unary("sin", "The sine of degrees.", (a) => Math.sin(radians(a)), "number"),
  cos: unary("cos", "The cosine of degrees.", (a) => Math.cos(radians(a)), "number"),
  atan2: {
    usage: "atan2 y x",
    about: "The direction of a step, as an `angle`.",
    takes: [2, 2],
    apply: ([y, x]) => degrees(Math.atan2(y!, x!)),
    format: "angle",
  },
};

export type Test = Signature & { apply(values: Value[]): boolean };

const same = (a: Value, b: Value): boolean =>
  typeof a === "number" && typeof b === "number" ? Math.abs(a - b) <= NOISE : a === b;

const comparing = (name: string, about: string, holds: (difference: number) => boolean): Test => ({
  usage: `${name} a b`,
  about,
  takes: [2, 2],
  apply: (values) => holds(Number(values[0]) - Number(values[1])),
});

export const TESTS: Readonly<Record<string, Test>> = {
  eq: {
    usage: "eq a b ...",
    about: "`a` equals one of the others.",
    takes: [2, MANY],
    apply: (values) => values.some((value, i) => i > 0 && same(values[0], value)),
  },
  ne: { usage: "ne a b", about: "They differ.", takes: [2, 2], apply: (values) => !same(values[0], values[1]) },
  lt: comparing("lt", "`a` is less.", (difference) => difference < -NOISE),
  le: comparing("le", "`a` is less or equal.", (difference) => difference <= NOISE),
  gt: comparing("gt", "`a` is greater.", (difference) => difference > NOISE),
  ge: comparing("ge", "`a` is greater or equal.", (difference) => difference >= -NOISE),
  and: { usage: "and a b ...", about: "All hold.", takes: [2, MANY], apply: (values) => values.every(isTrue) },
  or: { usage: "or a b ...", about: "At least one holds.", takes: [2, MANY], apply: (values) => values.some(isTrue) },
  not: {
    usage: "not a",
    about: "It is false, 0, empty or absent.",
    takes: [1, 1],
    apply: (values) => !isTrue(values[0]),
  },
};

/** Takes its values as they would be written. */
export type Wording = Signature & { apply(texts: string[]): string };

const LONGEST_TEXT = 1000;
const widthOf = (text = ""): number => Math.min(Number.parseInt(text, 10) || 0, LONGEST_TEXT);

export const WORDINGS: Readonly<Record<string, Wording>> = {
  join: {
    usage: "join a b ...",
    about: "One after the other.",
    takes: [1, MANY],
    apply: (texts) => texts.join("").slice(0, LONGEST_TEXT),
  },
  upper: { usage: "upper a", about: "In capitals.", takes: [1, 1], apply: ([text]) => text!.toUpperCase() },
  lower: { usage: "lower a", about: "In lower case.", takes: [1, 1], apply: ([text]) => text!.toLowerCase() },
  cut: {
    usage: "cut a 8",
    about: "Cut to at most this many characters.",
    takes: [2, 2],
    apply: ([text, width]) => text!.slice(0, widthOf(width)),
  },
  pad: {
    usage: 'pad a 8 ["0"]',
    about: "Filled on the left to this width, with spaces or the character given. A negative width fills on the right.",
    takes: [2, 3],
    apply: ([text, width, fill = KEPT_SPACE]) =>
      widthOf(width) < 0 ? text!.padEnd(widthOf(width!.slice(1)), fill) : text!.padStart(widthOf(width), fill),
  },
  place: {
    usage: 'place a "600,1200"',
    about: "Where `a` stands in a list with commas between its items, counted from 1. Nothing if it is not there.",
    takes: [2, 2],
    apply: ([item, list]) =>
      String(list!.replaceAll(KEPT_SPACE, "").replaceAll(" ", "").split(",").indexOf(item!) + 1 || ""),
  },
  replace: {
    usage: 'replace a "-" "_"',
    about: "With every one of the second turned into the third.",
    takes: [3, 3],
    apply: ([text, old, fresh]) =>
      text!
        .replaceAll(KEPT_SPACE, " ")
        .replaceAll(old!, () => fresh!)
        .replaceAll(" ", KEPT_SPACE)
        .slice(0, LONGEST_TEXT),
  },
};
