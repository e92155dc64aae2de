import { CODE_PAGES, decodeAs, guessCodePage } from "./code-pages.ts";
import { badInput, type Finding, warning } from "./finding.ts";

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string;
  /** A warning, if the letters beyond ASCII are a guess, or do not fit the stated encoding. */
  doubts: Finding[];
}

/** UTF-16 with no mark shows as zero bytes on one side of mostly-ASCII text. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 500);
  const zeros = [0, 0];
  for (let i = 0; i < 2 * pairs; i++) if (bytes[i] === 0) zeros[i & 1]!++;
  if (zeros[1]! > 0.7 * pairs && zeros[0]! < 0.1 * pairs) return "utf-16le";
  if (zeros[0]! > 0.7 * pairs && zeros[1]! < 0.1 * pairs) return "utf-16be";
  return undefined;
}

/** Drops a byte-order mark, a punched tape's blank leader and trailer and DOS's end mark, and unifies line ends. */
export function normaliseText(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && "\ufeff\0".includes(text[start]!)) start++;
  while (end > start && "\x1a\0".includes(text[end - 1]!)) end--;
  return text.slice(start, end).replace(/\r{1,2}\n|\r/g, "\n");
}

/** Blanks the Markdown fence lines that come with a file copied from a forum or a chat. */
export function withoutFence(text: string): string {
  const [, opening] = /^\s{0,20}(```\w*)\n/.exec(text) ?? [];
  return opening ? text.replace(opening, "").replace(/^```$/m, "") : text;
}

/** Windows numbers its code pages, and TextDecoder knows these only by name. */
const NUMBERED: Record<string, string> = {
  866: "ibm866",
  874: "windows-874",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

const STRAY_SAMPLE = 1_000_000;

let statedEncoding: string | undefined;

/** Overrules the guess for every file that is read from now on. */
export function useEncoding(typed: string | undefined): void {
  const number = /^(?:cp|ms|windows|dos)?[-_ ]?(\d+)$/i.exec(typed ?? "")?.[1];
  const label = number ? (NUMBERED[number] ?? `windows-${number}`) : typed?.replace(/^(euc|koi8)_?(?=\w+$)/i, "$1-");
  try {
    statedEncoding = label && new TextDecoder(label).encoding;
  } catch {
    const names = CODE_PAGES.map(({ name }) => name).join(", ");
    throw badInput("bad-value", `there is no encoding "${typed}"; write utf-8, or a code page such as ${names}.`);
  }
}

/** A few Chinese words, such as 平台, are valid UTF-8 by chance, and then read as a few rare letters on their own. */
function isUtf8ByChance(text: string, byteCount: number): boolean {
  const extraBytes = byteCount - text.length;
  if (extraBytes === 0 || extraBytes > 20 || /[\u0800-\uffff]|[a-z][^\0-\x7f]|[^\0-\x7f][a-z]/i.test(text))
    return false;
  return /[\u0180-\u036f\u03d7-\u03ff\u0460-\u048f\u0591-\u05af]/.test(text);
}

/**
 * A job in a code page may name a post or a table in UTF-8, so valid UTF-8 is read as such even if an encoding is
 * stated.
 */
export function asUnicode(bytes: Uint8Array): string | undefined {
  const order = utf16Order(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    const text = new TextDecoder(order ?? "utf-8", { fatal: !order }).decode(bytes);
    if (order || hasMark || !isUtf8ByChance(text, bytes.length)) return text;
    return statedEncoding || guessCodePage(bytes).name === "gbk" ? undefined : text;
  } catch {
    return undefined;
  }
}

/** The words from the first match on, and its line. */
function firstWord(text: string, letter: RegExp): { word: string; line: number } {
  const at = Math.max(0, text.search(letter));
  return { word: text.slice(at, at + 20).split("\n")[0]!, line: text.slice(0, at).split("\n").length };
}

/** UTF-8 into which an older editor has put a few single bytes. Text in a code page is seldom so nearly valid. */
function withStrayBytes(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  const letters = text.slice(0, STRAY_SAMPLE).match(/[^\0-\x7f]/g) ?? [];
  const strays = letters.filter((letter) => letter === "\ufffd").length;
  const isLikely =
    strays > 0 && letters.length >= 3 * strays && !/[\u0180-\u036f\u03d7-\u03ff\u0460-\u07ff]/.test(text);
  return isLikely ? normaliseText(text) : undefined;
}

function fromCodePage(saved: Uint8Array, file: string): DecodedText {
  // Some decoders change DOS's end mark into another character.
  const bytes = saved.subarray(0, saved.findLastIndex((byte) => byte !== 0x1a && byte !== 0) + 1);
  if (statedEncoding) {
    const text = normaliseText(decodeAs(bytes, statedEncoding));
    if (!text.includes("\ufffd")) return { text, doubts: [] };
    const message = `this line is not valid ${statedEncoding}, so some letters are lost; give another --encoding, or leave it out.`;
    return { text, doubts: [warning("wrong-encoding", message, { file, line: firstWord(text, /\ufffd/).line })] };
  }
  const damaged = withStrayBytes(bytes);
  if (damaged !== undefined) {
    const fix = "type the letter again, or name the file's code page with --encoding";
    const message = `the file seems to be UTF-8, but a letter on this line is not, and is lost; ${fix}.`;
    return {
      text: damaged,
      doubts: [warning("code-page-guessed", message, { file, line: firstWord(damaged, /\ufffd/).line })],
    };
  }
  const { name, title, runnerUp } = guessCodePage(bytes);
  const text = normaliseText(decodeAs(bytes, name));
  const { word, line } = firstWord(text, /[^\0-\x7f]/);
  const fix = `if that is wrong, save it as UTF-8, or name its code page, as in --encoding ${runnerUp}`;
  const message = `the file is not UTF-8, so it was read as ${title}, giving "${word}"; ${fix}.`;
  return { text, doubts: [warning("code-page-guessed", message, { file, line })] };
}

/** The one place where the bytes of a typed file (job, machine, post, CSV, G-code) become text. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const unicode = asUnicode(bytes);
  const decoded = unicode === undefined ? fromCodePage(bytes, file) : { text: normaliseText(unicode), doubts: [] };
  if (decoded.text.includes("\0"))
    throw badInput("not-text", "this is not a text file; save it as plain text.", { file });
  return decoded;
}
