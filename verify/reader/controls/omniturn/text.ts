import type { Control } from "../../machine/control.ts";
import type { Scanner } from "../../syntax/scanner.ts";

const COMMENT = /\(([^)]*)\)?/;
const LONE_WORD = /LS\d*|LF(?![\d.])|RF(?![\d.])|\}\d*/;

/**
 * The rules for the file as a whole. The control gives no alarm if they are broken, but it runs the program wrongly.
 */
export function checkText(control: Control): void {
  const { main } = control.flow;
  const lastLine = main.text.trimEnd().split("\n").length;
  let isInLoop = false;
  for (let line = 1; line <= lastLine; line++) {
    const text = main.line(line - 1);
    const [comment, code] = [COMMENT.exec(text)?.[1], text.replace(COMMENT, "").trim().toUpperCase()];
    const error = (name: string, message: string): void => control.error(name, message, { line });
    const warn = (message: string): void => control.warn("comment-unsure", message, { line });
    if (code === "")
      error("line-without-command", "every line needs a command, even a line with a comment; remove this line.");
    else if (line === 1 && !/^G\s*9[01]/.test(code))
      error("first-command", "a program must start with G90 or G91; add one.");
    if (/^O\s*\d/.test(code)) error("unknown-address", "this control has no program numbers; remove the line.");
    const loner = LONE_WORD.exec(code.replaceAll(/[\s/]/g, ""));
    if (loner && loner[0] !== loner.input) {
      error("code-not-alone", `${loner[0]} needs a line of its own on this control; split the line.`);
    }
    isInLoop = code.startsWith("LS") || (isInLoop && !code.startsWith("LF"));
    if (comment === undefined) continue;
    if (isInLoop) warn("a loop may not contain a comment; remove it.");
    else if (/[^A-Za-z\d ]/.test(comment)) warn("a comment may hold only letters, digits and spaces; remove the rest.");
  }
}

/** Steps over a G or M with one digit, as the control does. */
export function dropShortCode(scanner: Scanner, control: Control): boolean {
  const start = scanner.index++;
  if (!scanner.number() || scanner.digits !== 1) {
    scanner.index = start;
    return false;
  }
  const letter = scanner.text[start]!.toUpperCase();
  const message = `this control ignores ${letter}${scanner.value}, with no alarm; write ${letter}0${scanner.value}.`;
  control.error("code-dropped", message);
  return true;
}
