// The helpers that enclose text: {{#if}} ... {{/if}}.
import type { EventValues, Value } from "../events/variables.ts";
import { counting, entering, itemOf, itemsOf } from "./contexts.ts";
import { type Expression, isTrue, type Render, type RenderContext } from "./frame.ts";
import type { Signature } from "./functions.ts";
import { type Fault, type Scope, textOf } from "./scope.ts";

export interface BlockUse {
  values: Expression[];
  named: ReadonlyMap<string, Expression>;
  scope: Scope;
  fault: Fault;
  /** Compiles the enclosed text. `offered` are the values for the names in `as |a b|`. */
  inner(scope: Scope, offered?: readonly Expression[]): Render;
  /** The text after `{{else}}`. */
  otherwise: Render;
}

export interface BlockHelper extends Signature {
  /** The `name=value` pairs that it takes. */
  names?: readonly string[];
  compile(use: BlockUse): Render;
}

function choosing(name: string, about: string, wanted: boolean): BlockHelper {
  return {
    usage: `${name} test`,
    about,
    takes: [1, 1],
    names: ["includeZero"],
    compile({ values: [test], named, scope, inner, otherwise }) {
      const then = inner(scope);
      const includeZero = named.get("includeZero");
      return (frame) => {
        const value = test!.evaluate(frame);
        const holds = isTrue(value) || (typeof value === "number" && isTrue(includeZero?.evaluate(frame)));
        return holds === wanted ? then(frame) : otherwise(frame);
      };
    },
  };
}

/** Where a loop stands. Its `@` variables read this while the text inside is written. */
interface Round {
  index: number;
  count: number;
}

function insideLoop({ scope, inner }: BlockUse, item: Expression, round: Round, name?: string): Render {
  const index = counting(() => round.index);
  const key = name === undefined ? index : { evaluate: () => name, literal: name, isNumber: false };
  const data = new Map<string, Expression>([
    ["index", index],
    ["key", key],
    ["first", { evaluate: () => round.index === 0 }],
    ["last", { evaluate: () => round.index === round.count - 1 }],
  ]);
  const loops = scope.loops + Number(name === undefined);
  return inner({ ...entering(scope, item), loopData: [...scope.loopData, data], loops }, [item, key]);
}

/** Each value has its own format, so the text is compiled once for each. Those that are absent are left out. */
function eachMember(use: BlockUse, members: ReadonlyMap<string, Expression>): Render {
  const round = { index: 0, count: 0 };
  const rounds = [...members].map(([name, value]) => ({ value, render: insideLoop(use, value, round, name) }));
  return (frame) => {
    const present = rounds.filter(({ value }) => value.evaluate(frame) !== undefined);
    if (present.length === 0) return use.otherwise(frame);
    const texts = present.map(({ render }, index) => {
      Object.assign(round, { index, count: present.length });
      return render(frame);
    });
    return texts.join("");
  };
}

function each(use: BlockUse): Render {
  const { scope, fault, otherwise } = use;
  const [list] = use.values as [Expression];
  const variables = list.variable?.item;
  if (list.members) return eachMember(use, list.members);
  if (!variables) throw fault("bad-template", "`each` takes a list or a set, such as `tools` or `option`; name one.");
  if (scope.loops >= 2) throw fault("limit", "`each` lies inside two others; write them one after the other.");
  let items: readonly EventValues[] = [];
  const round = { index: 0, count: 0 };
  const render = insideLoop(
    use,
    itemOf(variables, scope.dialect, () => items[round.index]),
    round,
  );
  return (frame) => {
    items = itemsOf(list, frame);
    round.count = items.length;
    let text = "";
    for (round.index = 0; round.index < round.count; round.index++) text += render(frame);
    return items.length > 0 ? text : otherwise(frame);
  };
}

function within({ values, scope, inner, otherwise }: BlockUse, isEmpty: (value: Value) => boolean): Render {
  const [subject] = values as [Expression];
  // A helper is run once, since `word` and `mode` remember what they have given.
  let held: Value;
  const isComputed = !subject.variable && !subject.members && subject.literal === undefined;
  const context = isComputed ? { ...subject, evaluate: () => held, render: undefined } : subject;
  const render = inner(entering(scope, context), [context]);
  return (frame) => {
    held = subject.evaluate(frame);
    return isEmpty(held) ? otherwise(frame) : render(frame);
  };
}

/** `{{#name}} ... {{/name}}` loops over a list, tests a flag, and goes into anything else. */
export function section(use: BlockUse): Render {
  const [subject] = use.values as [Expression];
  if (subject.variable?.item) return each(use);
  const isFlag = subject.variable
    ? subject.variable.kind === "flag"
    : !subject.isNumber && typeof subject.literal !== "string";
  if (!isFlag || subject.members) return within(use, (value) => value === undefined || value === false);
  const then = use.inner(use.scope);
  return (frame) => (isTrue(subject.evaluate(frame)) ? then(frame) : use.otherwise(frame));
}

function prose(usage: string, about: string, use: (text: string, frame: RenderContext) => string): BlockHelper {
  return {
    usage,
    about,
    takes: [0, 0],
    compile({ scope, inner }) {
      const render = inner({ ...scope, isProse: true });
      return (frame) => use(render(frame), frame);
    },
  };
}

const telling = (kind: "setup" | "warn", about: string): BlockHelper =>
  prose(kind, about, (text, { host }) => {
    host.tell(kind, text);
    return "";
  });

export const BLOCK_HELPERS: ReadonlyMap<string, BlockHelper> = new Map(
  Object.entries({
    if: choosing("if", "The text if the test holds; otherwise what follows `{{else}}`.", true),
    unless: choosing("unless", "The opposite of `if`.", false),
    each: {
      usage: "each tools",
      about: "The text for each item of a list or value of a set, with `@index`, `@key`, `@first` and `@last`.",
      takes: [1, 1],
      compile: each,
    },
    with: {
      usage: "with stock",
      about: "The text with that as `this`; if it is absent, false or empty, what follows `{{else}}`.",
      takes: [1, 1],
      compile: (use) => within(use, (value) => typeof value !== "number" && !isTrue(value)),
    },
    comment: prose("comment", "The text, cleaned, through the `comment` event.", (text, { host }) =>
      host.comment(text),
    ),
    setup: telling("setup", "Tells the operator what to set or install. Writes nothing."),
    warn: telling("warn", "Adds a warning to the report. Writes nothing."),
    subprogram: {
      usage: "subprogram",
      about: "Writes the text where the file's subprograms stand, and counts it in `subprogramIndex`.",
      takes: [0, 0],
      compile({ scope, inner }) {
        const textIn = inner(scope);
        return (frame) => {
          frame.host.subprogram(textIn(frame));
          return "";
        };
      },
    },
    file: {
      usage: 'file "NAME"',
      about: "Writes the text to a macro file beside the program.",
      takes: [1, 1],
      compile({ values: [name], scope, fault, inner }) {
        const [nameIn, textIn] = [textOf(name!, scope, fault), inner(scope)];
        return (frame) => {
          frame.host.macroFile(nameIn(frame), textIn(frame));
          return "";
        };
      },
    },
  } satisfies Record<string, BlockHelper>),
);
