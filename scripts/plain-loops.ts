// V8 takes `for...of` and `const [a, b] = [x, y]` through iterators until it has optimised a function, and most runs
// are over before that. The command's build therefore writes both out in their plain forms.
import { type ESTree, parseSync, Visitor } from "rolldown/utils";

interface Edit {
  start: number;
  end: number;
  text: string;
}

type Span = Pick<Edit, "start" | "end">;

const isSimple = (element: { type: string } | null): boolean =>
  element !== null && !["RestElement", "AssignmentPattern", "SpreadElement"].includes(element.type);

/** `const [a, b] = [x, y]` becomes `const a = x, b = y`. */
function pairedOff({ id, init }: ESTree.VariableDeclarator, textOf: (span: Span) => string): Edit[] {
  if (id.type !== "ArrayPattern" || init?.type !== "ArrayExpression") return [];
  const [names, values] = [id.elements, init.elements];
  if (names.length === 0 || names.length !== values.length || ![...names, ...values].every(isSimple)) return [];
  const edits = values.map((value, i) => ({
    start: i === 0 ? id.start : values[i - 1]!.end,
    end: value!.start,
    text: `${i === 0 ? "" : ","} ${textOf(names[i]!)} = `,
  }));
  return [...edits, { start: values.at(-1)!.end, end: init.end, text: "" }];
}

/** The list in `for (const [index, item] of list.entries())`. */
function listOfEntries({ id }: ESTree.VariableDeclarator, right: ESTree.Expression): ESTree.Expression | undefined {
  if (id.type !== "ArrayPattern" || id.elements.length !== 2 || !id.elements.every(isSimple)) return undefined;
  if (right.type !== "CallExpression" || right.callee.type !== "MemberExpression") return undefined;
  const { object, property, computed } = right.callee;
  return !computed && property.type === "Identifier" && property.name === "entries" && right.arguments.length === 0
    ? (object as ESTree.Expression)
    : undefined;
}

/** An array is walked by its index. Anything else still goes through its iterator, but that is not closed on leaving early. */
function indexed(
  { start, left, right, body, await: isAwaited }: ESTree.ForOfStatement,
  textOf: (span: Span) => string,
): Edit[] {
  if (isAwaited || left.type !== "VariableDeclaration") return [];
  const declarator = left.declarations[0]!;
  const entriesOf = listOfEntries(declarator, right);
  const list = entriesOf ?? right;
  const iterator = entriesOf ? "$list.entries()" : "$list[Symbol.iterator]()";
  const [index, item] = declarator.id.type === "ArrayPattern" ? declarator.id.elements : [];
  const names = entriesOf
    ? `${textOf(index!)} = $steps ? $step.value[0] : $i, ${textOf(item!)} = $steps ? $step.value[1] : $list[$i++]`
    : `${textOf(declarator.id)} = $steps ? $step.value : $list[$i++]`;
  const head = `, $i = 0, $steps = Array.isArray($list) ? null : ${iterator}, $step; $steps ? !($step = $steps.next()).done : $i < $list.length; )`;
  return [
    { start, end: list.start, text: "for (let $list = " },
    { start: list.end, end: body.start, text: `${head} { ${left.kind} ${names}; ` },
    { start: body.end, end: body.end, text: " }" },
  ];
}

/** The same module, with every statement on the line where it was, so that source maps still hold. */
export function withPlainLoops(code: string, file: string): string {
  const textOf = ({ start, end }: Span): string => code.slice(start, end).replaceAll("\n", " ");
  const edits: Edit[] = [];
  new Visitor({
    TryStatement({ block, finalizer }) {
      if (finalizer && /\byield\b/.test(textOf(block)))
        throw new Error(`${file} yields before a "finally", which a loop that leaves early would not run.`);
    },
    ForOfStatement: (loop) => void edits.push(...indexed(loop, textOf)),
    VariableDeclarator: (declarator) => void edits.push(...pairedOff(declarator, textOf)),
  }).visit(parseSync(file, code, { preserveParens: true }).program);
  let [written, copiedTo] = ["", 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    written += code.slice(copiedTo, start) + text + code.slice(start, end).replace(/[^\n]/g, "");
    copiedTo = end;
  }
  return written + code.slice(copiedTo);
}
