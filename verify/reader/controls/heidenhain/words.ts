// The words of a block, and the numbers and Q parameters in them.
import { mmPerUnit } from "../../../../input/units.ts";
import type { Feed } from "../../../../program/program.ts";
import { codeKey } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { wordModes } from "../../machine/word-modes.ts";
import { addWord, failUnmodelled, isAllRead, parameterValue, takeMatch } from "../../syntax/own-lines.ts";
import { failScan } from "../../syntax/scan-block.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { klartextState } from "./state.ts";

export const PARAMETER = /(Q[LR]?)(\d+)/y;
const VALUE = /([-+]?) ?(?:(\d+\.?\d*|\.\d+)|(Q[LR]?)(\d+))/y;
/** A sign with no number is a direction. With one, DR and R are lengths. */
const FLAG = /F ?MAX|F ?AUTO|MB ?MAX|R0(?![\d.])|R[LR]|D?R[-+](?! ?[\d.Q])/y;
const ADDRESS = /CCA|(I?)(P[RA]|[XYZABCUVW])|LEN|LA|MB|F[UZ]?|DL|DR2?|[LRS]/y;
const M_FUNCTION = /M ?(\d{1,4})/y;
/** These M functions take words of their own, which move nothing. */
const M_WORDS = new Map([
  [94, /[ABC](?![-+\d])/y],
  [138, /[ABC ]+/y],
  [103, /F ?[\d.]+/y],
]);
const TOOL_RADIUS = "Q108";

export function valueOfParameter(control: Control, kind: string, digits: string): number {
  const name = `${kind}${Number(digits)}`;
  if (name !== TOOL_RADIUS) return parameterValue(control, name);
  return control.tableRadiusMm(control.tool ?? 0) / mmPerUnit(control.units);
}

/** A number or a parameter, with its sign, if one comes next. */
export function takeValue(scanner: Scanner, control: Control): number | undefined {
  const found = takeMatch(scanner, VALUE);
  if (!found) return undefined;
  const size = found[2] ? Number(found[2]) : valueOfParameter(control, found[3]!, found[4]!);
  return found[1] === "-" ? 0 - size : size;
}

/** In an inch program, a feed per minute counts tenths of an inch. */
export function feedOfNumber(control: Control, rate: number, isPerRev = false): Feed | undefined {
  if (!(rate > 0 && Number.isFinite(rate))) return undefined;
  const mm = rate * mmPerUnit(control.units);
  return isPerRev ? { mmPerRev: mm } : { mmPerMin: control.units === "inch" ? mm / 10 : mm };
}

/** The feed that the block's words give, if they give one. */
export function takeFeed(control: Control, block: Scanner["block"]): Feed | undefined {
  if (block.get("FAUTO")) return control.stateOf(klartextState).toolFeed;
  const rate = block.get("FU") ?? block.get("F");
  if (rate !== undefined && !(rate > 0))
    control.error("out-of-range", `F${rate} is not a valid feed; give more than 0.`);
  return feedOfNumber(control, rate ?? 0, block.has("FU") || control.feedMode === "per-rev");
}

function scanWord(scanner: Scanner, control: Control): void {
  const flag = takeMatch(scanner, FLAG)?.[0].replace(" ", "");
  if (flag === "R+" || flag === "R-") failUnmodelled(scanner, control, `${flag} (compensation along one axis)`);
  else if (flag) addWord(scanner, control, flag, 1);
  if (flag) return;
  const number = takeMatch(scanner, M_FUNCTION)?.[1];
  if (number) {
    scanner.block.codes.push(codeKey("M", Number(number)));
    const own = M_WORDS.get(Number(number));
    if (own) takeMatch(scanner, own);
    return;
  }
  const [name, step, axis] = takeMatch(scanner, ADDRESS) ?? [];
  const value = name === undefined ? undefined : takeValue(scanner, control);
  if (name === undefined) isAllRead(scanner, control);
  else if (value === undefined) {
    failScan(scanner, control, "no-number", `${name} has no number after it; add one or remove the word.`);
  } else if (name === "FZ") failUnmodelled(scanner, control, "FZ (a feed for each tooth)");
  else {
    addWord(scanner, control, axis ?? name, value);
    if (step && axis) control.stateOf(wordModes).set(axis, "step");
  }
}

/** Puts the rest of the line into the block. False if some of it could not be read. */
export function scanWords(scanner: Scanner, control: Control): boolean {
  while (scanner.peek() >= 0) scanWord(scanner, control);
  return !scanner.failed;
}
