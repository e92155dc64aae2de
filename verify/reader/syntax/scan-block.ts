import { namedCharacter } from "../../../input/wording.ts";
import { codeKey, type Dialect, type Hooks } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import { maskOf } from "./block.ts";
import type { Scanner } from "./scanner.ts";

const [PERCENT, OPEN, CLOSE, COMMA, SLASH, SEMICOLON, A, Z, LOWER_A, LOWER_Z] = [
  37, 40, 41, 44, 47, 59, 65, 90, 97, 122,
];
const [G, M, N, X] = [6, 12, 13, 23];
const LARGEST_NUMBER = 1e10;
/** Blank tape, punch on, punch off and rub-out, which a control that reads framed programs passes over. */
const TAPE_CODES = [0, 0x12, 0x14, 0x7f];

/** A dialect's rules of syntax in the form that is quickest to test. */
export interface Syntax {
  marks: (NonNullable<Hooks["marks"]>[string] | undefined)[];
  legal: number;
  repeatable: number;
  integers: number;
  startsLongAddress: number;
  /** The words that move an axis. */
  axes: number;
  doubtsBareNumbers: boolean;
}

export function syntaxOf({ rules, hooks, alarms }: Dialect): Syntax {
  const marks: Syntax["marks"] = new Array(128).fill(undefined);
  for (const [mark, read] of Object.entries(hooks.marks ?? {})) marks[mark.charCodeAt(0)] = read;
  return {
    marks,
    legal: maskOf(rules.addresses),
    repeatable: maskOf(rules.repeatableAddresses),
    integers: maskOf(rules.integerAddresses),
    startsLongAddress: maskOf(rules.longAddresses.map((address) => address[0]).join("")),
    axes: maskOf(`XYZ${rules.incrementAddresses}`),
    doubtsBareNumbers: alarms.has("bare-number-unsure"),
  };
}

/** Reports a line that cannot be read. None of it is carried out. */
export function failScan(scanner: Scanner, control: Control, code: string, message: string): void {
  if (!scanner.failed) control.error(code, message);
  scanner.failed = true;
  scanner.index = scanner.end;
}

/** Reports where a line stops making sense. The words before that are carried out, so that later blocks read as meant. */
function cutScanShort(scanner: Scanner, control: Control, code: string, message: string): void {
  if (!scanner.failed) control.error(code, message);
  scanner.index = scanner.end;
}

/** Reads a number, or whatever stands for one on this control, into `scanner.value`. */
export function scanValue(scanner: Scanner, control: Control): boolean {
  if (scanner.number()) return true;
  const value = control.dialect.hooks.readValue?.(scanner, control);
  if (value === undefined) return false;
  scanner.value = value;
  scanner.hasPoint = control.variables.actsAsPointed;
  scanner.digits = 0;
  return true;
}

function scanComment(scanner: Scanner, control: Control): void {
  const { text, end } = scanner;
  const { commentEnd } = control.rules;
  let [depth, close, isNested] = [1, -1, false];
  for (let i = scanner.index + 1; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === OPEN) [depth, isNested] = [depth + 1, true];
    if (code !== CLOSE) continue;
    close = i;
    if (commentEnd === "first" || (commentEnd === "matching" && --depth === 0)) break;
  }
  if (isNested) control.flag("nested-comment", "a comment holds another opening bracket; remove it.");
  if (close < 0) control.flag("unclosed-comment", "the comment is not closed on its line; add the closing bracket.");
  scanner.block.comments.push(text.slice(scanner.index + 1, close < 0 ? end : close));
  scanner.index = close < 0 ? end : close + 1;
}

function scanSlash(scanner: Scanner, control: Control): boolean {
  const { comments, blockSkip } = control.rules;
  const { block } = scanner;
  if ((comments.includes("//") && scanner.eat("//")) || (comments.includes("/") && scanner.eat("/"))) {
    block.comments.push(scanner.rest());
    return true;
  }
  const isLeading = block.isEmpty;
  if (blockSkip === "none" || (blockSkip === "leading" && !isLeading)) return false;
  scanner.index++;
  if (blockSkip === "trailing" ? !scanner.eat("1") : !isLeading) {
    control.flag("skip-mark-placed", "this block-skip mark is not in its usual form and place; move or remove it.");
  } else if (blockSkip === "leading" || blockSkip === "anywhere") scanner.number();
  if (blockSkip === "ignored") {
    control.warn(
      "skip-mark-ignored",
      "this control drops the / and always runs the block; delete the block to skip it.",
    );
    return true;
  }
  const isOn = control.options.blockSkip;
  control.note("block-skip", `this block is read with the block-skip switch ${isOn ? "on" : "off"}.`);
  if (isOn) scanner.rest();
  if (isOn && blockSkip === "trailing") block.clear();
  return true;
}

function scanPercent(scanner: Scanner, control: Control): boolean {
  const { percent } = control.rules;
  if (percent === "illegal") return false;
  scanner.rest();
  const isOpening = percent.startsWith("frame") && !control.flow.hasBegun;
  if (isOpening) control.flow.openFrame();
  else if (percent !== "ignored") control.flow.reachEndMark();
  return true;
}

function scanSemicolon(scanner: Scanner, control: Control): boolean {
  const { comments, semicolonEndsBlock } = control.rules;
  if (!semicolonEndsBlock && !comments.includes(";")) return false;
  scanner.index++;
  if (scanner.peek() < 0) return true;
  if (comments.includes(";")) scanner.block.comments.push(scanner.rest());
  else if (scanner.peek() !== OPEN) {
    const message = `"${scanner.excerpt()}" follows the ; that ends the block, and is not a comment on this control; give it its own line.`;
    control.error("text-after-block-end", message);
    scanner.rest();
  }
  return true;
}

/** A word whose address is not one capital, with the address already stepped over. */
export function scanOtherWord(scanner: Scanner, control: Control, address: string): void {
  if (scanValue(scanner, control)) scanner.block.set(address, scanner.value, scanner.hasPoint);
  else if (control.rules.bareLetters === "flags") scanner.block.set(address, Number.NaN);
  else failScan(scanner, control, "no-number", `${address} has no number after it; add one or remove the word.`);
}

function scanCommaWord(scanner: Scanner, control: Control): boolean {
  const address = Object.keys(control.rules.cornerWords).find((word) => word[0] === "," && scanner.eat(word));
  if (address) scanOtherWord(scanner, control, address);
  return address !== undefined;
}

function scanBareLetter(scanner: Scanner, control: Control, slot: number): void {
  const { bareLetters } = control.rules;
  const letter = String.fromCharCode(A + slot);
  if (bareLetters === "flags" && slot !== G && slot !== M) scanner.block.set(letter, Number.NaN);
  else if (bareLetters === "axes-are-zero" && slot >= X) {
    control.warn("bare-letter", `${letter} has no number, which this control reads as ${letter}0; write the zero.`);
    scanner.block.set(letter, 0);
  } else {
    scanner.index--;
    const message = `${letter} has no number after it in "${scanner.excerpt()}"; add one or remove the word.`;
    cutScanShort(scanner, control, "no-number", message);
  }
}

function scanWord(scanner: Scanner, control: Control, slot: number): void {
  const { syntax, rules } = control;
  const { block } = scanner;
  const bit = 1 << slot;
  if (syntax.startsLongAddress & bit) {
    const address = rules.longAddresses.find((candidate) => scanner.eat(candidate));
    if (address) {
      scanOtherWord(scanner, control, address);
      return;
    }
  }
  scanner.index++;
  if (!scanValue(scanner, control)) {
    scanBareLetter(scanner, control, slot);
    return;
  }
  const { value, hasPoint, digits } = scanner;
  if (Number.isNaN(value)) return;
  if (Math.abs(value) > LARGEST_NUMBER) {
    failScan(
      scanner,
      control,
      "out-of-range",
      `the number after ${String.fromCharCode(A + slot)} is too large for any control; correct it.`,
    );
    return;
  }
  const isRepeat = (block.present & bit) !== 0;
  if (!(syntax.legal & bit) || digits > rules.maxDigits || (hasPoint && syntax.integers & bit) || isRepeat) {
    reportWord(scanner, control, slot);
  }
  if (slot === G || slot === M) {
    if (value >= 0 && value < 1e6) block.codes.push(codeKey(slot === G ? "G" : "M", value));
    else
      failScan(scanner, control, "unknown-code", `${slot === G ? "G" : "M"}${value} is not a valid code; correct it.`);
  } else if (slot === N && block.label === undefined && block.isEmpty) block.label = value;
  else if (isRepeat && syntax.repeatable & bit)
    block.repeats.push({ address: String.fromCharCode(A + slot), value, digits });
  else if (syntax.legal & bit) block.setSlot(slot, value, hasPoint, digits);
}

function reportWord(scanner: Scanner, control: Control, slot: number): void {
  const { syntax, rules } = control;
  const bit = 1 << slot;
  const letter = String.fromCharCode(A + slot);
  if (!(syntax.legal & bit)) control.error("unknown-address", `this control has no ${letter} word; remove it.`);
  else if (scanner.digits > rules.maxDigits) {
    control.error("too-many-digits", `${letter} has ${scanner.digits} digits; this control takes ${rules.maxDigits}.`);
  } else if (scanner.hasPoint && scanner.digits > 0 && syntax.integers & bit) {
    control.error("point-not-allowed", `${letter} takes a whole number on this control; remove the decimal point.`);
  } else if (scanner.block.present & bit & ~syntax.repeatable) {
    control.error("repeated-word", `the block has two ${letter} words; keep one.`);
  }
}

function scanMark(scanner: Scanner, control: Control, code: number): boolean {
  if (code === OPEN && control.rules.comments.includes("()")) {
    scanComment(scanner, control);
    return true;
  }
  if (TAPE_CODES.includes(code) && control.rules.percent === "frame") return scanner.eat(String.fromCharCode(code));
  if (code === SEMICOLON) return scanSemicolon(scanner, control);
  if (code === SLASH) return scanSlash(scanner, control);
  if (code === PERCENT) return scanPercent(scanner, control);
  return code === COMMA && scanCommaWord(scanner, control);
}

function checkLength(scanner: Scanner, control: Control): void {
  const { maxLineLength, lineLengthCounts } = control.rules;
  const line = scanner.text.slice(scanner.start, scanner.end);
  const { length } = lineLengthCounts === "all" ? line : line.replace(/\([^)]*\)?|;.*|[\s/]/g, "");
  if (length <= maxLineLength) return;
  control.error("line-too-long", `the block has ${length} characters; this control takes ${maxLineLength}. Split it.`);
}

/** Splits the scanner's line into the words of its block. */
export function scanBlock(scanner: Scanner, control: Control): void {
  const { marks } = control.syntax;
  scanner.ignoresBlanks = control.dialect.hooks.ignoresBlanks === true;
  if (scanner.end - scanner.start > control.rules.maxLineLength) checkLength(scanner, control);
  for (let code = scanner.peek(); code >= 0; code = scanner.peek()) {
    if (code >= LOWER_A && code <= LOWER_Z) {
      if (control.rules.lowerCase === "own-addresses") {
        scanOtherWord(scanner, control, scanner.text[scanner.index++]!);
        continue;
      }
      control.flag("lower-case", "this control may not take lower case, which was read as capitals; write capitals.");
      code -= 32;
    }
    if (code < 128 && marks[code]?.(scanner, control)) continue;
    if (code >= A && code <= Z) scanWord(scanner, control, code - A);
    else if (!scanMark(scanner, control, code)) {
      const letter = String.fromCharCode(code);
      const message =
        code > 127 && /\p{L}/u.test(letter)
          ? `this control cannot read ${namedCharacter(letter)}, which is not one of the letters A to Z; type the word again on a Latin keyboard.`
          : `this control cannot read "${scanner.excerpt()}"; remove it, or start the word with its letter.`;
      cutScanShort(scanner, control, "bad-character", message);
    }
  }
}
