// The helpers that choose, write or reach the post's state. Each is compiled once, with its values still unevaluated.
import { suggestion } from "../../input/suggest.ts";
import type { Instruction } from "../../program/program.ts";
import { withPlainSpaces } from "../clean-text.ts";
import type { Variable } from "../events/variables.ts";
import { labelMark, referenceMark } from "../lowering/labels.ts";
import { itemOf, itemsOf, member } from "./contexts.ts";
import { type Expression, HandedBack, isTrue, possibleTexts, type RenderContext } from "./frame.ts";
import type { Signature } from "./functions.ts";
import { type Fault, optionalText, type Scope, textOf } from "./scope.ts";

interface Use {
  values: Expression[];
  named: ReadonlyMap<string, Expression>;
  scope: Scope;
  fault: Fault;
}

export interface Helper extends Signature {
  /** The `name=value` pairs that it takes. */
  names?: readonly string[] | "any";
  compile(use: Use): Expression;
}

function quoted({ values, fault }: Use): string {
  const { literal } = values[0]!;
  if (typeof literal === "string") return literal;
  throw fault("bad-template", "the first value here is a name; put it in quotes.");
}

/** What is known of a value that is one of several. */
function oneOf(choices: Expression[], evaluate: Expression["evaluate"]): Expression {
  const isNumber = choices.every((choice) => choice.isNumber) || undefined;
  const texts = choices.map(possibleTexts);
  const possible = texts.includes(undefined) ? undefined : [...new Set(texts.flatMap((list) => list ?? []))];
  return { evaluate, isNumber, possible, format: choices.find(({ format }) => format)?.format };
}

function modal(use: Use, key: string, prefix: string): Expression {
  const value = use.values[1]!;
  const textIn = optionalText(value, use.scope, use.fault);
  const always = use.named.get("always");
  const isPosition = ["x", "y", "z"].includes(value.name ?? "");
  const evaluate = (frame: RenderContext): string => {
    const text = textIn(frame);
    if (text === undefined) return "";
    return frame.host.isNew(key, text, isPosition) || (always && isTrue(always.evaluate(frame))) ? prefix + text : "";
  };
  return { evaluate, render: evaluate, isNumber: false };
}

function pick({ values: [chooser], named, fault }: Use): Expression {
  const choices = chooser!.variable?.choices;
  const unknown = choices && [...named.keys()].find((key) => key !== "else" && !choices.includes(key));
  if (unknown)
    throw fault("unknown-choice", `"${chooser!.name}" is never "${unknown}"; ${suggestion(unknown, choices)}`);
  return oneOf([...named.values()], (frame) => {
    const key = String(chooser!.evaluate(frame));
    const picked = named.get(key) ?? named.get("else");
    if (!picked) throw new HandedBack(`it has no code for ${chooser!.name ?? "the value"} "${key}"`);
    return picked.evaluate(frame);
  });
}

function format(use: Use): Expression {
  const name = quoted(use);
  const { formats } = use.scope.dialect;
  if (!Object.hasOwn(formats, name)) {
    throw use.fault("unknown-format", `there is no format "${name}"; ${suggestion(name, Object.keys(formats))}`);
  }
  const { evaluate, name: valueName } = use.values[1]!;
  return { evaluate, name: valueName, format: name, isNumber: true };
}

function need({ values: [condition, reason], scope, fault }: Use): Expression {
  const reasonIn = textOf(reason!, { ...scope, isProse: true }, fault);
  return {
    evaluate(frame) {
      if (isTrue(condition!.evaluate(frame))) return "";
      throw new HandedBack(withPlainSpaces(reasonIn(frame)));
    },
  };
}

function moves({ values: [body], named, fault }: Use): Expression {
  if (body!.variable?.kind !== "moves") throw fault("bad-template", "`moves` takes a body or a contour; name one.");
  return {
    evaluate(frame) {
      const last = named.get("last")?.evaluate(frame);
      const mark = last === undefined ? "" : labelMark(frame.serial, String(last));
      return frame.host.moves(body!.evaluate(frame) as readonly Instruction[], mark);
    },
  };
}

function lookup({ values, scope, fault }: Use): Expression {
  const [holder, key] = values as [Expression, Expression];
  const prefix = `${holder.name ?? "this"}.`;
  if (key.literal !== undefined) {
    const step = (found: Expression, part: string): Expression => member(found, part, prefix, scope, fault);
    return String(key.literal).split(".").reduce(step, holder);
  }
  const item = holder.variable?.item;
  if (item) return itemOf(item, scope.dialect, (frame) => itemsOf(holder, frame)[Number(key.evaluate(frame))]);
  if (!holder.members)
    throw fault("bad-template", "`lookup` takes a list or a set, such as `tools` or `option`; name one.");
  const isPlain = ({ isGroup, variable }: Expression): boolean =>
    !isGroup && !variable?.item && variable?.kind !== "moves";
  const keys = possibleTexts(key) ?? [...holder.members].flatMap(([name, each]) => (isPlain(each) ? name : []));
  // A key that is known only in the job mentions no binding variable.
  const unseen = possibleTexts(key) ? scope : { ...scope, seen: { ...scope.seen, variables: new Set<Variable>() } };
  const byKey = new Map(keys.map((name) => [name, member(holder, name, prefix, unseen, fault)]));
  const keyIn = (frame: RenderContext): string => String(key.evaluate(frame));
  const chosen = oneOf([...byKey.values()], (frame) => byKey.get(keyIn(frame))?.evaluate(frame));
  return { ...chosen, variants: { byKey, keyIn } };
}

export const HELPERS: Readonly<Record<string, Helper>> = {
  word: {
    usage: 'word "X" x [always=true]',
    about: "The letter and the value. Nothing if the value is absent, or if the move before this one had the same.",
    takes: [2, 2],
    names: ["always"],
    compile: (use) => modal(use, quoted(use), quoted(use)),
  },
  mode: {
    usage: 'mode "motion" "G1" [always=true]',
    about: "The code, unless the move before this one had the same code in this group.",
    takes: [2, 2],
    names: ["always"],
    compile: (use) => modal(use, `mode ${quoted(use)}`, ""),
  },
  format: {
    usage: 'format "angle" a',
    about: "The number, to be written in another format.",
    takes: [2, 2],
    compile: format,
  },
  if: {
    usage: "if test a [b]",
    about: "`a` if the test holds; otherwise `b`, or nothing.",
    takes: [2, 3],
    compile: ({ values: [test, a, b] }) =>
      oneOf([a!, b ?? { evaluate: () => undefined }], (frame) =>
        isTrue(test!.evaluate(frame)) ? a!.evaluate(frame) : b?.evaluate(frame),
      ),
  },
  pick: {
    usage: 'pick turn cw="M3" ccw="M4" [else=a]',
    about: "What is given for the value. If nothing is, the event is handed back.",
    takes: [1, 1],
    names: "any",
    compile: pick,
  },
  lookup: {
    usage: "lookup tools @index",
    about: "The item of a list with this index, or the value of a set with this name.",
    takes: [2, 2],
    compile: lookup,
  },
  log: {
    usage: "log a ...",
    about: "Nothing. To see a value, use `{{#warn}}`.",
    takes: [1, 20],
    names: ["level"],
    compile: () => ({ evaluate: () => "" }),
  },
  need: {
    usage: 'need test "reason"',
    about: "Hands the event back unless the test holds.",
    takes: [2, 2],
    compile: need,
  },
  label: {
    usage: 'label "a"',
    about: "Makes sure that this block has a number, for `ref` in the same event.",
    takes: [1, 1],
    compile(use) {
      const name = quoted(use);
      return { evaluate: (frame) => labelMark(frame.serial, name) };
    },
  },
  ref: {
    usage: 'ref "a"',
    about: "The number of the labelled block, which may come before or after.",
    takes: [1, 1],
    compile(use) {
      const name = quoted(use);
      return { evaluate: (frame) => referenceMark(frame.serial, name) };
    },
  },
  moves: {
    usage: 'moves body [last="b"]',
    about: "The blocks of a body or contour. `last` labels the last of them.",
    takes: [1, 1],
    names: ["last"],
    compile: moves,
  },
};
