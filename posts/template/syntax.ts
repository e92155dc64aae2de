// Handlebars parses a template, and compile.ts runs the tree. Its own runtime takes several times as long a move,
// finds a misspelt name only when that line is reached, and needs `new Function`, which a strict web page forbids.
import type { TemplateSource } from "../post.ts";
import { parsedTemplate } from "./parse.ts";

export interface Located {
  loc: { start: { line: number } };
}

export interface CallNode extends Located {
  path: OperandNode & { original?: unknown };
  params: OperandNode[];
  hash?: { pairs: { key: string; value: OperandNode }[] };
}

export interface PathNode extends Located {
  type: "PathExpression";
  original: string;
  /** It starts with `@`. */
  data: boolean;
  /** How many `../` it has. */
  depth: number;
  parts: string[];
}

export type OperandNode = Located &
  (
    | PathNode
    | { type: "StringLiteral" | "NumberLiteral" | "BooleanLiteral"; value: string | number | boolean }
    | { type: "UndefinedLiteral" | "NullLiteral" }
    | ({ type: "SubExpression" } & CallNode)
  );

export interface Body {
  body: Statement[];
  blockParams?: string[];
}

export type BlockNode = CallNode & { type: "BlockStatement"; program?: Body; inverse?: Body };
export type Include = Omit<CallNode, "path"> & {
  type: "PartialStatement" | "PartialBlockStatement";
  name: CallNode["path"];
  program?: Body;
};
export type DecoratorNode = CallNode & { type: "Decorator" | "DecoratorBlock"; program?: Body };

export type Statement =
  | (Located & { type: "ContentStatement"; value: string })
  | (CallNode & { type: "MustacheStatement" })
  | BlockNode
  | Include
  | DecoratorNode
  | (Located & { type: "CommentStatement" });

const trees = new WeakMap<TemplateSource, Body>();

export function syntaxOf(source: TemplateSource): Body {
  let tree = trees.get(source);
  if (!tree) {
    tree = source.storedTree === undefined ? parsedTemplate(source) : (JSON.parse(source.storedTree) as Body);
    trees.set(source, tree);
  }
  return tree;
}

/** What the parser notes and nothing here reads. */
const UNREAD_KEYS = ["end", "column", "strip", "openStrip", "inverseStrip", "closeStrip", "escaped"];

export const storedTreeOf = (source: TemplateSource): string =>
  JSON.stringify(syntaxOf(source), (key, value: unknown) => (UNREAD_KEYS.includes(key) ? undefined : value));
