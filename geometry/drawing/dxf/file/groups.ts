import { badInput, type Place, type ToolpostError } from "../../../../input/finding.ts";
import { LIMITS } from "../../../../input/limits.ts";
import { asUnicode, decodeText, normaliseText } from "../../../../input/text.ts";
import { BINARY_SIGNATURE, binaryAsText } from "./binary.ts";
import { codePageOf, legacyDecoder } from "./code-page.ts";

/** Where a group lies in the text. `line` is that of its code. */
export interface GroupPlace {
  start: number;
  valueStart: number;
  valueEnd: number;
  line: number;
}

/** Takes one group, and says whether to go on. The place is reused for the next group. */
export type GroupVisitor = (code: number, place: GroupPlace) => boolean;

const TRACE = "trace it into outlines and save those as DXF";

const FOREIGN_FILES: [start: RegExp, what: string, fix: string][] = [
  [/^AC[12][\d.]{3}/, "a DWG drawing", "save it as DXF in a CAD program"],
  [/^%PDF/, "a PDF or Illustrator file", "open it in a drawing program and save it as DXF"],
  [/^%!PS/, "a PostScript file", "open it in a drawing program and save it as DXF"],
  [/^[^\w<]*<(!doctype )?html/i, "a web page", "download the drawing itself, not the page that shows it"],
  [/^(.PNG|\xff\xd8\xff|GIF8|BM|II\*|MM.\*|RIFF....WEBP)/s, "a picture", TRACE],
  [/^PK[^ -~]{2}/, "a ZIP archive", "unpack it first"],
  [/^(ISO-10303|solid )/, "a 3D model", "export a face or a sketch of it as DXF"],
];

export function placeIn(file: string, line: number): Place {
  return line > 0 ? { file, line } : { file };
}

function notDxf(start: string, file: string): ToolpostError {
  const known = FOREIGN_FILES.find(([pattern]) => pattern.test(start));
  const message = known
    ? `this is ${known[1]}, not a DXF drawing; ${known[2]}.`
    : "this is not a DXF drawing; export the drawing as DXF from the program that made it.";
  return badInput("not-dxf", message, { file });
}

/** The whole number on a line, or -1. Written out, since it runs for every second line of the file. */
function codeBetween(text: string, from: number, to: number): number {
  let at = from;
  while (at < to && text.charCodeAt(at) <= 32) at++;
  const first = at;
  let code = 0;
  for (let digit = text.charCodeAt(at) - 48; at < to && digit >= 0 && digit <= 9; digit = text.charCodeAt(++at) - 48) {
    code = code * 10 + digit;
  }
  if (at === first) return -1;
  while (at < to && text.charCodeAt(at) <= 32) at++;
  return at === to ? code : -1;
}

/** A space, counted from the digit 0. */
const SPACE_DIGIT = -16;

/** The same for a code as most programs write it, set to the right in three columns; -1 for any other line. */
function usualCodeAt(text: string, at: number): number {
  if (text.charCodeAt(at + 3) !== 10) return -1;
  const [hundreds, tens, ones] = [text.charCodeAt(at) - 48, text.charCodeAt(at + 1) - 48, text.charCodeAt(at + 2) - 48];
  if (ones >>> 0 > 9) return -1;
  if (tens >>> 0 > 9) return hundreds === SPACE_DIGIT && tens === SPACE_DIGIT ? ones : -1;
  return hundreds === SPACE_DIGIT ? 10 * tens + ones : hundreds >>> 0 > 9 ? -1 : 100 * hundreds + 10 * tens + ones;
}

/** Goes through the groups without reading their values. A last group that is not whole is passed over. */
export function visitGroups(text: string, file: string, visit: GroupVisitor): void {
  const place: GroupPlace = { start: 0, valueStart: 0, valueEnd: 0, line: 0 };
  for (let at = 0, line = 1; at < text.length; line++) {
    const usual = usualCodeAt(text, at);
    const codeEnd = usual < 0 ? text.indexOf("\n", at) : at + 3;
    if (codeEnd < 0) return;
    const code = usual < 0 ? codeBetween(text, at, codeEnd) : usual;
    if (code < 0) {
      const found = text.slice(at, codeEnd).trim();
      at = codeEnd + 1;
      if (found === "") continue;
      const message = `a DXF group code is expected here, not ${JSON.stringify(found.slice(0, 30))}; the file is damaged, so export it again.`;
      throw badInput("bad-dxf", message, { file, line });
    }
    const lineEnd = text.indexOf("\n", codeEnd + 1);
    const valueEnd = lineEnd < 0 ? text.length : lineEnd;
    place.start = at;
    place.valueStart = codeEnd + 1;
    place.valueEnd = valueEnd;
    place.line = line++;
    if (!visit(code, place)) return;
    at = valueEnd + 1;
  }
}

/** The text of a drawing. A binary one has no lines to name in a message. */
export function dxfText(bytes: Uint8Array, file: string): { text: string; hasLines: boolean } {
  const { most, of } = LIMITS.drawingBytes;
  if (bytes.length > most) throw badInput("limit", `more than ${most} ${of}; export only the part.`, { file });
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  if (start.startsWith(BINARY_SIGNATURE)) return { text: binaryAsText(bytes), hasLines: false };
  const plainStart = start.replace(/\0|^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff/g, "").trim();
  if (plainStart === "" && bytes.length <= start.length) {
    throw badInput("empty-file", "the file is empty; export the drawing again.", { file });
  }
  if (!/^(0+|999)[ \t]*([\r\n]|$)/.test(plainStart)) throw notDxf(start, file);
  const text = normaliseText(
    asUnicode(bytes) ?? (codePageOf(bytes) ? legacyDecoder(bytes)(bytes) : decodeText(bytes, file).text),
  );
  if (text.includes("\0")) throw badInput("not-text", "this is not a text file; export the drawing again.", { file });
  return { text, hasLines: true };
}

const NUMBER = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;

/** dxf-parser would read `2,75` as 2, and junk as NaN. `lineOf` finds the value's line, for the message. */
export function checkedNumber(value: string, file: string, lineOf: () => number): number {
  if (NUMBER.test(value)) return Number(value);
  const withPoint = value.replace(",", ".");
  if (NUMBER.test(withPoint)) return Number(withPoint);
  const message = `a number is expected here, not ${JSON.stringify(value.trim().slice(0, 30))}; the file is damaged or cut short, so export it again.`;
  throw badInput("bad-dxf", message, placeIn(file, lineOf()));
}
