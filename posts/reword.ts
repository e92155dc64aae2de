// Spells a user's text in the few characters that a control takes, so that a size or an instruction keeps its meaning.
import { transliterated } from "./ascii.ts";

/** A space inside a reworded number, at which a comment must not be cut short. */
export const BOUND_SPACE = "\ue004";

/** Signs that mean something else in a workshop than a table of scripts gives. */
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/[Øø⌀∅Φφ](?= ?\.?\d)|[Ø⌀]/g, "D"],
  [/[µμ](?=[a-zA-Z])|µ/g, "u"],
  [/(?<=\d)(?=[¼-¾⅐-⅞])/g, " "],
  [/×/g, "x"],
  [/°(?=[a-zA-Z\d])/g, " deg "],
  [/°/g, " deg"],
  [/±/g, "+/-"],
  [/[″”]/g, '"'],
  // Each of these is a syllable, and without spaces capitals would run them together.
  [/\p{Script=Han}/gu, " $& "],
];

/** Any script in Latin letters. The table of scripts is only unpacked for text that needs it. */
export function inAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return transliterated(SIGNS.reduce((spelt, [sign, words]) => spelt.replace(sign, words), text.normalize("NFC")));
}

const FRACTION = /(?<![\d./])(?:(\d{1,3})[ -])?(\d{1,2})\/(2|4|8|16|32|64)(?![\d/]|\.\d)/g;
/** What shows that 1/2 is a size, and not the first of two. */
const AFTER_A_SIZE = /^ ?(?:-\d|"|x ?\d|(?:in|inch|npt|nptf|bsp[pt]?|un[cf]|drill|tap|reamer|end ?mill|dia)\b)/i;

function withDecimalSizes(text: string): string {
  return text.replace(FRACTION, (all: string, whole: string | undefined, top: string, bottom: string, at: number) => {
    const share = Number(top) / Number(bottom);
    if (share >= 1 || !AFTER_A_SIZE.test(text.slice(at + all.length))) return all;
    const before = text.slice(0, at);
    // In "T2 1/2-13" and "Op 2 1/2-13" the 2 is no part of the size.
    const isLabel = /[A-Za-z]$|\b(?:op|tool|step|no|hole|setup) $/i.test(before);
    if (whole === undefined) return String(share);
    if (isLabel) return `${whole} ${share}`;
    // "4 1/4-20" may as well be four holes, so it is not added up.
    const mayBeCount = whole !== "1" && text[at + all.length] === "-";
    return mayBeCount ? all : String(Number(whole) + share);
  });
}

/** For each sign, the places where dropping it would change the meaning, and the words for it there. */
const WORDS: readonly (readonly [sign: string, where: RegExp, words: string])[] = [
  ["/", /\+\/-/g, "_plus_or_minus_"],
  ["+", /\+\/?-/g, "_plus_or_minus_"],
  ["/", /(?<=\d)\/(?=\d)/g, "_over_"],
  ["/", /\/(?=(?:min|rev|s|sec|tooth)\b)/gi, "_per_"],
  [".", /(?<=\d)\.(?=\d)|(?<![A-Za-z.]{2})\.(?=\d)/g, "_point_"],
  [",", /(?<=\d),(?=\d)/g, "_comma_"],
  ["-", /(?<=\d)-(?=\d)/g, "_dash_"],
  ["-", /(?<=^|[^A-Za-z\d]|\b[XYZABC])-(?=[\d\ue004]|\.\d)/g, "_minus_"],
  ["+", /\+(?=[\d\ue004]|\.\d)/g, "_plus_"],
  [":", /(?<=\d):(?=\d)/g, "_to_"],
  ["*", /(?<=\d ?)\*(?= ?\d)/g, "x"],
  ['"', /(?<=^[^"]*\d)"|(?<=\d)"(?= ?x)/g, "_in "],
  ["#", /#(?=\d)/g, " No_"],
  ["%", /(?<=\d ?)%/g, "_percent "],
  ["<", /<=(?= ?[-.\d])/g, " at_most_"],
  [">", />=(?= ?[-.\d])/g, " at_least_"],
  ["<", /<(?= ?[-.\d])/g, " under_"],
  [">", /(?<![-=])>(?= ?[-.\d])/g, " over_"],
  ["~", /~(?= ?\d)/g, " about_"],
  ["&", /&/g, " and "],
  ["'", /(?<=[A-Za-z])'(?=[A-Za-z])/g, ""],
];

/** Puts words in place of the signs that `punctuation` lacks, where they carry meaning. */
export function reworded(text: string, punctuation: string): string {
  const wantsDecimals = !punctuation.includes("/") && punctuation.includes(".");
  let result = wantsDecimals && text.includes("/") ? withDecimalSizes(text) : text;
  for (const [sign, where, words] of WORDS) {
    if (punctuation.includes(sign) || !result.includes(sign)) continue;
    result = result.replace(where, words.replaceAll("_", BOUND_SPACE));
  }
  return result;
}
