// Splits a line into the words of a block, and carries out or queues its keywords.
import { codeKey } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { toolNamed } from "../../machine/named-tools.ts";
import { type WordMode, wordModes } from "../../machine/word-modes.ts";
import {
  addWord,
  beginCommand,
  failUnmodelled,
  isAllRead,
  partedAtComment,
  skipsBlock,
  takeMatch,
} from "../../syntax/own-lines.ts";
import { failScan } from "../../syntax/scan-block.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { runCall } from "./calls.ts";
import { FLOW_STATEMENTS, passesOf } from "./flow.ts";
import { changeFrame, FRAME_KEYWORD } from "./frames.ts";
import { KEYWORD_MOVERS } from "./moves.ts";
import { sinumerikState } from "./state.ts";
import { assign, NAME, QUOTED, type SinumerikLine, SinumerikValues } from "./values.ts";

const OPENING = /(\/\d?)? *(?:[N:]\d+)? *(?:[A-Z_]\w*:)?/y;
const PLAIN_WORD = /(?![A-Z]\d* *=|L\d)([A-Z]) *([-+]?(?:\d+\.?\d*|\.\d+))/y;
const MODE = /(AC|IC|DC|ACP|ACN) *\(/y;
const MODES: Readonly<Record<string, WordMode>> = {
  AC: "place",
  IC: "step",
  DC: "shortest",
  ACP: "forward",
  ACN: "backward",
};

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));
const ADDRESSES = names("I1 J1 K1 CR AR AP RP TURN RND CHR CHF OFFN RPL SPOS");
/** These tune the motion, and leave the path as it is. */
const IDLE_ADDRESSES = names("ADIS ADISPOS CTOL OTOL FP FRC FRCM LIMS");
const IDLE_KEYWORDS = names(`SOFT BRISK DRIVE FFWON FFWOF COMPOF COMPON COMPCURV COMPCAD COMPSURF CFC CFTCP CFIN NORM
  STOPRE TRAFOOF CUT2D CUT2DF CDON CDOF DIAMOF FNORM DYNNORM DYNPOS DYNROUGH DYNSEMIFIN DYNFINISH ORIWKS ORIMKS ORIAXES
  SBLON SBLOF DISPLON DISPLOF RTLION RTLIOF UPATH SPATH TOROTOF PAROTOF`);
/** These calls move nothing, and the rest of their line is skipped. */
const IDLE_CALLS = names("WORKPIECE CYCLE832 GROUP_BEGIN GROUP_END GROUP_ADDEND EXTERN FGROUP");
const UNMODELLED = names(`TRAORI TRANSMIT TRACYL TRAANG TOFRAME TOROT ROTS AROTS CROTS KONT KONTC KONTT DIAMON DIAM90
  ASPLINE BSPLINE CSPLINE POLY CUT3DC CUT3DF CASE DEFINE GOTOS SETAL MEAS MEAW ANG FB FZ DISR DISCL FAD POS POSA A3 B3 C3`);

function addCodeOrWord({ scanner, control }: SinumerikLine, address: string, value: number): void {
  if (address !== "G" && address !== "M") addWord(scanner, control, address, value);
  else if (Number.isInteger(value) && value >= 0 && value < 1e6) scanner.block.codes.push(codeKey(address, value));
  else failScan(scanner, control, "unknown-code", `${address}${value} is not a valid code; correct it.`);
}

function scanAddress(line: SinumerikLine, address: string): void {
  const { scanner, control, values } = line;
  const toolName = address === "T" ? takeMatch(scanner, QUOTED)?.[1] : undefined;
  if (toolName !== undefined) {
    const number = toolName === "" ? 0 : toolNamed(control, toolName);
    if (number !== undefined) addWord(scanner, control, "T", number);
    return;
  }
  const mode = takeMatch(scanner, MODE)?.[1];
  addCodeOrWord(line, address, values.number());
  if (!mode) return;
  values.close(")");
  control.stateOf(wordModes).set(address, MODES[mode]!);
}

/** A name with `=` after it. `S1=` and `M1=` are for the first spindle, and `Z1=` is the machine's axis in G74 and G75. */
function scanAssignment(line: SinumerikLine, name: string): void {
  const { scanner, control, values } = line;
  if (/^(?:[A-QS-Z]|[SMXYZ]1)$/.test(name) || ADDRESSES.has(name)) {
    scanner.eat("=");
    scanAddress(line, ADDRESSES.has(name) ? name : name[0]!);
  } else if (IDLE_ADDRESSES.has(name) || name === "RNDM") {
    scanner.eat("=");
    if (values.number() !== 0 && name === "RNDM") failUnmodelled(scanner, control, "RNDM (a fillet at every corner)");
  } else {
    const key = values.variable(name);
    const value = key !== undefined && scanner.eat("=") ? values.number() : undefined;
    if (key !== undefined && value !== undefined && !scanner.failed) assign(control, key, value);
  }
}

function scanCall(line: SinumerikLine, keyword: string): void {
  const { scanner, control, values } = line;
  const state = control.stateOf(sinumerikState);
  let name: string | undefined = keyword;
  if (keyword === "MCALL") name = takeMatch(scanner, NAME)?.[0];
  else if (keyword === "CALL" || keyword === "EXTCALL") {
    const path = takeMatch(scanner, /\(? *"([^"]*)" *\)?/y)?.[1] ?? keyword;
    name = path.toUpperCase().replace(/^.*[/:]|_N_|[._][SM]PF$/g, "");
  }
  const call = name === undefined ? undefined : { name, values: values.list() };
  const passes = passesOf(line);
  // Only an L call may have other words after it.
  if (!/^L\d+$/.test(keyword) && scanner.peek() >= 0) {
    const message = `"${keyword.slice(0, 40)}" is neither a word of this control nor a call in a block of its own; correct or remove it.`;
    failScan(scanner, control, "unknown-code", message);
  }
  if (keyword === "MCALL") {
    state.due.push(() => {
      state.modalCall = call;
    });
  } else if (call) state.due.push(() => runCall(control, call, passes));
}

function scanKeyword(line: SinumerikLine, name: string): void {
  const { scanner, control } = line;
  const { due } = control.stateOf(sinumerikState);
  const next = String.fromCharCode(scanner.peek());
  if (UNMODELLED.has(name)) failUnmodelled(scanner, control, name);
  else if (next === "=" || next === "[") scanAssignment(line, name);
  else if (Object.hasOwn(FLOW_STATEMENTS, name)) FLOW_STATEMENTS[name]!(line, name);
  else if (Object.hasOwn(KEYWORD_MOVERS, name)) {
    due.push(() => {
      control.motion = KEYWORD_MOVERS[name];
    });
  } else if (FRAME_KEYWORD.test(name)) due.push((block) => changeFrame(control, block, name));
  else if (name === "SUPA") scanner.block.codes.push(codeKey("G", 153));
  else if (name === "MSG") {
    const message = /"([^"]+)"/.exec(scanner.rest())?.[1];
    if (message) scanner.block.comments.push(message);
  } else if (IDLE_CALLS.has(name)) scanner.rest();
  else if (!IDLE_KEYWORDS.has(name)) scanCall(line, name);
}

export function runDue(control: Control, block: Scanner["block"]): void {
  for (const action of control.stateOf(sinumerikState).due.splice(0)) action(block);
}

export function scanSinumerikLine(text: string, scanner: Scanner, control: Control): void {
  const { code, comment } = partedAtComment(text);
  const { block } = scanner;
  control.stateOf(sinumerikState).due.length = 0;
  if (code[0] === "%") control.flow.passProgramNumber();
  if (code[0] === "%" || !beginCommand(scanner, control, code)) return;
  if (takeMatch(scanner, OPENING)?.[1] && skipsBlock(control)) return;
  if (comment?.trim() && !comment.startsWith("$PATH")) block.comments.push(comment);
  if (scanner.peek() < 0) return;
  const line = { scanner, control, values: new SinumerikValues(scanner, control) };
  while (scanner.peek() >= 0) {
    const word = takeMatch(scanner, PLAIN_WORD);
    const name = word ? undefined : takeMatch(scanner, NAME)?.[0];
    if (word) addCodeOrWord(line, word[1]!, Number(word[2]));
    else if (name) scanKeyword(line, name);
    else isAllRead(scanner, control);
  }
  if (!scanner.failed && !block.isEmpty) return;
  control.flow.countBlock();
  if (!scanner.failed) runDue(control, block);
}
