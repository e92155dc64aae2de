// Joins the lines of a block, and hands it to its command.
import type { Mover } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import { beginCommand, failUnmodelled, partedAtComment, skipsBlock, takeMatch } from "../../syntax/own-lines.ts";
import { failScan } from "../../syntax/scan-block.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { defineCycle } from "./cycles.ts";
import { callCycle } from "./holes.ts";
import { approach, depart } from "./leads.ts";
import { movePath, setCentre } from "./moves.ts";
import { assignment, callLabel, callProgram, endProgram, numberedFunction, setLabel } from "./parameters.ts";
import { type KlartextCommand, klartextState } from "./state.ts";
import { toolCall, toolDefinition } from "./tools.ts";
import { scanWords } from "./words.ts";

const OPENING = /(\/)? *\d* *(\/)?/y;
const UNNUMBERED_PARAMETER = /^[ \t]+Q\d+ *=/i;
const CYCLE_WITH_PARAMETERS = /CYCL DEF +\d{3}\b/;
/** The word that keeps a block such as a bare `L` or `CYCL CALL` from counting as empty. */
const HAS_COMMAND = "command";

/** A block of words, which runs with its M functions round `move`. */
function withWords(name: string, move: Mover["move"], scanner: Scanner, control: Control): void {
  const { block } = scanner;
  if (!scanWords(scanner, control)) return;
  block.set(HAS_COMMAND, 1);
  block.get(HAS_COMMAND);
  control.motion = { name, isRapid: block.has("FMAX"), move };
}

const pathFunction: KlartextCommand = (scanner, control, [name]) => {
  const command = name || "L";
  withWords(command, (on, block) => movePath(on, block, command), scanner, control);
};

const lead: KlartextCommand = (scanner, control, [, keyword, form]) => {
  const { feed } = control;
  const move = (on: Control, block: Block): void =>
    keyword === "APPR" ? approach(on, block, form!, feed) : depart(on, block, form!);
  withWords(keyword!, move, scanner, control);
};

/** The move before this block has already cut the corner, at its own feed. An F in this block is not modal. */
const corner: KlartextCommand = (scanner, control, [name]) => {
  if (!takeMatch(scanner, /R? *\+?(?:\d+\.?\d*|\.\d+|Q[LR]?\d+)/y)) {
    failScan(scanner, control, "no-number", `${name} has no positive size; add one.`);
  } else if (control.stateOf(klartextState).cornerLine !== control.flow.line) {
    failUnmodelled(scanner, control, `${name} that does not come straight after a line or an arc`);
  } else if (scanWords(scanner, control)) {
    scanner.block.take("F");
    scanner.block.get("FMAX");
    scanner.block.get("FAUTO");
  }
};

const beginProgram: KlartextCommand = (scanner, control) => {
  const word = / (MM|INCH)$/.exec(scanner.rest())?.[1];
  const units = word === "MM" ? "mm" : "inch";
  if (!word) failScan(scanner, control, "missing-word", "BEGIN PGM needs a name and then MM or INCH; add them.");
  else if (control.flow.depth === 1) [control.units, control.statesUnits] = [units, true];
  else if (units !== control.units) failUnmodelled(scanner, control, "a called program in other units");
};

const nothing: KlartextCommand = () => {};
const unmodelled: KlartextCommand = (scanner, control, [name]) => failUnmodelled(scanner, control, name.trim());

/** Commands that fill the block with words, for the control to run. */
const WORDED: readonly (readonly [RegExp, KlartextCommand])[] = [
  [/(?:LP?|CTP?|CP|CR)(?![A-Z])|C(?![A-Z]|[-+\d])/y, pathFunction],
  [/CC(?![A-Z])/y, (scanner, control) => withWords("CC", setCentre, scanner, control)],
  [/(?=M ?\d|I?[XYZABC] ?[-+\d.Q]|F ?(?:\d|MAX|AUTO))/y, pathFunction],
  [/(APPR|DEP) +(P?(?:LCT|LT|LN|CT))\b/y, lead],
  [/CYCL CALL(?! +P)/y, (scanner, control) => withWords("CYCL CALL", callCycle, scanner, control)],
  [/STOP\b/y, (scanner, control) => withWords("STOP", () => {}, scanner, control)],
];

/** Commands that act as they are read. */
const STATEMENTS: readonly (readonly [RegExp, KlartextCommand])[] = [
  [/RND|CHF/y, corner],
  [/CYCL DEF +(\d{1,4})(?:\.(\d{1,2}))?/y, defineCycle],
  [/TOOL CALL/y, toolCall],
  [/TOOL DEF/y, toolDefinition],
  [/(Q[LR]?)(\d+) *=/y, assignment],
  [/FN *(\d+) *:/y, numberedFunction],
  [/LBL/y, setLabel],
  [/CALL LBL/y, callLabel],
  [/CALL PGM/y, callProgram],
  [/BEGIN PGM/y, beginProgram],
  [/END PGM/y, endProgram],
  [
    /BLK FORM|PLANE RESET|FUNCTION (?:RESET TCPM|MODE MILL)|PLANE SPATIAL(?: +SP[ABC] ?[-+]?0\.?0*(?![\d.])){3}/y,
    nothing,
  ],
  [
    /(?:PLANE|FUNCTION|TRANS|SEL|CYCL CALL) +[A-Z]+|(?:PATTERN|CONTOUR|GLOBAL) DEF|TCH PROBE|DECLARE|QS\d+/y,
    unmodelled,
  ],
  [/(?:FLT?|FCT?|FPOL|FSELECT|LN|SPL)\b/y, unmodelled],
];

/** The code of the block that starts with `first`. Older files leave the `~` off the lines of a cycle. */
function joinedCode(first: string, control: Control): { code: string; comment?: string; lineCount: number } {
  const { source, line } = control.flow;
  const withoutMark = (text: string): string => text.trimEnd().replace(/~$/, "");
  const { code, comment } = partedAtComment(withoutMark(first));
  const takesParameters = /^\d/.test(code) && CYCLE_WITH_PARAMETERS.test(code);
  const parts = [code];
  for (let last = first; line + parts.length <= source.lineCount; ) {
    const next = source.line(line + parts.length - 1);
    if (!last.trimEnd().endsWith("~") && !(takesParameters && UNNUMBERED_PARAMETER.test(next))) break;
    parts.push(partedAtComment(withoutMark(next)).code);
    last = next;
  }
  const joined = parts
    .join(" ")
    .replace(/"[^"]*"|[,~\t]/g, (part) => (part === "," ? "." : part[0] === '"' ? part : " "));
  return { code: joined.trim(), comment, lineCount: parts.length };
}

function runFirstMatch(commands: typeof WORDED, scanner: Scanner, control: Control): boolean {
  for (const [pattern, run] of commands) {
    const found = takeMatch(scanner, pattern);
    if (!found) continue;
    run(scanner, control, found);
    return true;
  }
  return false;
}

function runStatement(scanner: Scanner, control: Control): void {
  const { block } = scanner;
  if (!runFirstMatch(STATEMENTS, scanner, control)) {
    const fix = scanner.text.includes("CYCLE DEF")
      ? "write CYCL DEF"
      : "correct it, or choose the control that it is for";
    failScan(scanner, control, "unknown-code", `"${scanner.excerpt()}" starts no Klartext block; ${fix}.`);
  }
  const [unread] = block.codes.length > 0 ? ["an M function"] : (block.unreadAddresses() ?? []);
  if (unread && !scanner.failed)
    control.error("unused-word", `${unread} has no meaning in this block; give it a block of its own.`);
  const { comments } = block;
  block.clear();
  block.comments = comments;
}

export function scanKlartextLine(text: string, scanner: Scanner, control: Control): void {
  const { flow } = control;
  const { code, comment, lineCount } = joinedCode(text, control);
  if (lineCount > 1) flow.jump(flow.line + lineCount - 1);
  if (!beginCommand(scanner, control, code)) return;
  const [, skipBefore, skipAfter] = takeMatch(scanner, OPENING) ?? [];
  if ((skipBefore || skipAfter) && skipsBlock(control)) return;
  const remark = scanner.eat("*") ? text.replace(/^[^*]*\* *-?/, "") : comment;
  if (remark?.trim()) scanner.block.comments.push(remark);
  if (scanner.peek() < 0 || remark !== comment) return;
  if (runFirstMatch(WORDED, scanner, control) && !scanner.failed) return;
  flow.countBlock();
  if (!scanner.failed) runStatement(scanner, control);
}

/** After M89, every block that moves is followed by the cycle. */
export function afterKlartextBlock(control: Control, block: Block): void {
  const name = control.motion?.name;
  const moves = control.hasAxes(block) || block.has("PA") || block.has("PR");
  const isModalCall = control.stateOf(klartextState).callsAfterEachMove && moves && !block.axesTaken && name !== "CC";
  if (isModalCall) callCycle(control);
  if (name === "STOP") control.emit({ kind: "stop", optional: false });
}
