// Works out the texts that an expression can give, with a <name> in place of each value.
import { childrenOf, type FunctionNode, isFunction, lastNameOf, type SourceTrees, type SyntaxNode } from "./syntax.ts";

/** The texts of a function's parameters, in the call that is being followed. */
type Bound = ReadonlyMap<string, readonly string[]>;

const MOST_DEPTH = 12;
const MOST_TEXTS = 6;

/** Calls that word a value. One that gives words here is not followed. */
const KNOWN_CALLS: Readonly<Record<string, (given: readonly (string | undefined)[]) => string | undefined>> = {
  suggestion: () => "use one of the names that the message offers.",
  nameOf: ([field = "<"]) => (field.startsWith("<") ? "<field>" : `"${field}"`),
  counted: ([, noun, plural]) => noun && `<number> ${plural ?? `${noun}s`}`,
  point: () => "<position>",
  shownPoint: () => "<position>",
};

export const wordsIn = (text: string): number => text.replace(/<[^<>]*>/g, "").match(/[a-z]+/gi)?.length ?? 0;

function nameIn(node: SyntaxNode | undefined): string | undefined {
  if (node?.type === "CallExpression") {
    const { callee, arguments: given } = node;
    const isListing =
      callee.type === "MemberExpression" &&
      /^(join|map|slice|filter|trim|replace|to[A-Z])/.test(lastNameOf(callee) ?? "");
    return isListing ? nameIn(callee.object) : (nameIn(given[0]) ?? lastNameOf(callee));
  }
  if (!node) return undefined;
  return lastNameOf(node) ?? childrenOf(node).map(nameIn).find(Boolean);
}

function placeholderOf(node: SyntaxNode): string {
  const name = (nameIn(node) ?? "value").replace(/(?<=.)(Mm(Per\w+)?|Rad|Deg|_MM)$/, "");
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();
  if (words === "length" && node.type === "MemberExpression") return "<number>";
  return /^([a-w]|get|undefined)$/.test(words) ? "<value>" : `<${words}>`;
}

function returnsOf(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "ReturnStatement") return node.argument ? [node.argument] : [];
  return isFunction(node) ? [] : childrenOf(node).flatMap(returnsOf);
}

/** Joins the n-th text of each piece, so that choices which hang on one condition stay together. */
function joined(pieces: readonly (readonly string[])[]): string[] {
  const count = Math.max(...pieces.map((texts) => texts.length));
  return Array.from({ length: count }, (_, n) => pieces.map((texts) => texts[n] ?? texts.at(-1)).join(""));
}

export class Wording {
  constructor(private readonly trees: SourceTrees) {}

  /** Empty where nothing is known of the text. */
  textsOf(node: SyntaxNode | null | undefined, bound: Bound = new Map(), depth = 0): string[] {
    if (!node || depth > MOST_DEPTH) return [];
    return [...new Set(this.follow(node, bound, depth + 1))].slice(0, MOST_TEXTS);
  }

  private shown(node: SyntaxNode, bound: Bound, depth: number): string[] {
    const texts = this.textsOf(node, bound, depth);
    // A helper that only formats numbers says less than the name of what it is given.
    const isFormat = (text: string): boolean => text.includes("<") && wordsIn(text.replace(/\b(mm|in)\b/g, "")) === 0;
    const isKnown = node.type === "CallExpression" && Object.hasOwn(KNOWN_CALLS, lastNameOf(node.callee) ?? "");
    const isLongListOfNames = texts.length === MOST_TEXTS && texts.every((text) => wordsIn(text) <= 3);
    const isLeftAsValue =
      texts.length === 0 || isLongListOfNames || (!isKnown && node.type === "CallExpression" && texts.some(isFormat));
    return isLeftAsValue ? [placeholderOf(node)] : texts;
  }

  private follow(node: SyntaxNode, bound: Bound, depth: number): readonly string[] {
    const textsOf = (inner: SyntaxNode | null | undefined): string[] => this.textsOf(inner, bound, depth);
    const shown = (inner: SyntaxNode): string[] => this.shown(inner, bound, depth);
    const either = (...choices: SyntaxNode[]): string[] =>
      choices.some((each) => textsOf(each).length > 0) ? choices.flatMap(shown) : [];
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string" ? [node.value] : [];
      case "TemplateLiteral":
        return joined(
          node.quasis.flatMap(({ value }, i) => [
            [value.cooked ?? ""],
            node.expressions[i] ? shown(node.expressions[i]) : [""],
          ]),
        );
      case "BinaryExpression":
        return node.operator === "+" && either(node.left, node.right).length > 0
          ? joined([shown(node.left), shown(node.right)])
          : [];
      case "ConditionalExpression":
        return either(node.consequent, node.alternate);
      case "LogicalExpression":
        return node.operator === "&&" ? textsOf(node.right) : either(node.left, node.right);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
        return textsOf(node.expression);
      case "Identifier":
        return bound.get(node.name) ?? this.ofConstant(node.name, node, bound, depth);
      case "MemberExpression":
        return this.membersOf(node.object, node.computed ? undefined : lastNameOf(node)).flatMap(textsOf);
      case "CallExpression":
        return this.ofCall(node.callee, node.arguments, bound, depth);
      default:
        return isFunction(node) ? this.resultsOf(node).flatMap(textsOf) : [];
    }
  }

  private ofConstant(name: string, at: SyntaxNode, bound: Bound, depth: number): string[] {
    const definition = this.trees.definitionOf(name, at);
    if (definition?.type === "Literal" && typeof definition.value === "number")
      return [String(Number(definition.value.toPrecision(6)))];
    return this.textsOf(definition, bound, depth);
  }

  /** The values of a table: the one under `key`, or all of them. */
  private membersOf(object: SyntaxNode | undefined, key: string | undefined): SyntaxNode[] {
    if (object?.type === "Identifier") return this.membersOf(this.trees.definitionOf(object.name, object), key);
    if (object?.type === "TSAsExpression") return this.membersOf(object.expression, key);
    if (object?.type !== "ObjectExpression") return [];
    return object.properties.flatMap((each) =>
      each.type === "Property" && (!key || lastNameOf(each.key) === key) ? each.value : [],
    );
  }

  private resultsOf({ body }: FunctionNode): SyntaxNode[] {
    if (!body) return [];
    return body.type === "BlockStatement" ? returnsOf(body) : [body];
  }

  private ofCall(callee: SyntaxNode, given: readonly SyntaxNode[], bound: Bound, depth: number): readonly string[] {
    const name = lastNameOf(callee) ?? "";
    const known =
      Object.hasOwn(KNOWN_CALLS, name) && KNOWN_CALLS[name]!(given.map((each) => this.shown(each, bound, depth)[0]));
    if (known) return [known];
    if (callee.type !== "Identifier") return [];
    const definition = this.trees.definitionOf(name, callee);
    if (!isFunction(definition)) return bound.get(name) ?? [];
    return this.textsOf(definition, this.boundBy(definition, given, bound, depth), depth);
  }

  /** What a function's parameters stand for when it is called with `given`. */
  boundBy({ params }: FunctionNode, given: readonly SyntaxNode[], bound: Bound = new Map(), depth = 0): Bound {
    const own = params.flatMap((param, i) => {
      const value = given[i] ?? (param.type === "AssignmentPattern" ? param.right : undefined);
      return value ? [[lastNameOf(param) ?? "", this.textsOf(value, bound, depth)] as const] : [];
    });
    return new Map([...bound, ...own]);
  }
}
