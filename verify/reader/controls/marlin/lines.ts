// What Marlin takes as a line: one command, then its words or its message.
import { codeKey, type Hooks } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import type { Scanner } from "../../syntax/scanner.ts";

/** The rest of the line is a message or a file's name. */
const TAKES_TEXT = /^M *0*(0|1|23|28|30|32|117|118)(?![\d.])([^;]*)/i;

function scanMessage(scanner: Scanner): boolean {
  const found = scanner.block.isEmpty && TAKES_TEXT.exec(scanner.text.slice(scanner.index, scanner.end));
  if (!found) return false;
  scanner.block.codes.push(codeKey("M", Number(found[1])));
  scanner.block.text = found[2]!.trim();
  scanner.index += found[0].length;
  return true;
}

function scanBracket(scanner: Scanner, control: Control): boolean {
  const isWholeLine = /^\([^)]*\)?\s*$/.test(scanner.text.slice(scanner.index, scanner.end));
  if (!scanner.block.isEmpty || !isWholeLine) return false;
  scanner.rest();
  control.warn(
    "comment-unsure",
    "Marlin takes brackets as a comment only if built with PAREN_COMMENTS; use ; instead.",
  );
  return true;
}

/** A sender's checksum ends the line. */
function scanChecksum(scanner: Scanner): boolean {
  return scanner.eat("*") && scanner.number();
}

export const MARLIN_MARKS: Hooks["marks"] = { M: scanMessage, "(": scanBracket, "*": scanChecksum };

function checkOneCommand(control: Control, block: Block): void {
  const isMachineMove = block.hasCode("G53") && (block.hasCode("G0") || block.hasCode("G1"));
  if (block.codes.length > (isMachineMove ? 2 : 1)) {
    control.error(
      "too-many-codes",
      "Marlin carries out only the first command of a line; put each command on a line of its own.",
    );
  } else if (block.hasCode("G53") && !isMachineMove) {
    control.error("not-modelled", "G53 alone stays in force, which is not modelled; put it before each move.");
  }
}

/** Only homing and the M codes take a letter with no number. */
function checkBareLetters(control: Control, block: Block): void {
  if (block.hasCode("G28") || block.codes.some((key) => key < 0)) return;
  for (const [letter, value] of Object.entries(block.words())) {
    if (!Number.isNaN(value)) continue;
    control.error("no-number", `${letter} has no number after it; add one or remove the word.`);
    block.take(letter);
  }
}

export function checkMarlinLine(control: Control, block: Block): void {
  checkOneCommand(control, block);
  checkBareLetters(control, block);
  if (block.codes.length > 0 || control.hasAxes(block)) return;
  control.warn("line-ignored", "the line has no G or M command, so Marlin ignores it; put its words on a move.");
  block.acceptAll();
}
