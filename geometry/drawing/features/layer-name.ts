import { MM_PER_INCH } from "../../../input/units.ts";
import type { CurveMeaning } from "./feature.ts";
import { plainWord, type Vocabulary, type WordSense } from "./vocabulary.ts";

/** What a layer's name says. `meaning` is absent where it names no work. */
export interface LayerReading {
  meaning?: CurveMeaning;
  /** It holds a word that is not known, or a size, so it may say more than was understood. */
  isStrange: boolean;
  /** It gives a length that may be a depth. */
  hasSize: boolean;
  /** It holds a word such as DRILL or DOWEL. */
  namesHoles?: boolean;
}

interface NameToken {
  sense?: WordSense;
  number?: { value: number; mmPerUnit?: number; isWhole: boolean };
}

interface NamedDepth {
  mm: number;
  /** Set if it follows another number, or stands beside an unknown word, as in "6mm downcut" or "leave 3mm". */
  isInDoubt: boolean;
}

const isUnknown = ({ sense, number }: NameToken): boolean => !sense && !number;

const LONGEST_NAME = 255;
/** An R12 file cuts a layer's name short at 26 or 31 letters, so its last word may be only the start of one. */
const CUT_SHORT = { name: 26, word: 2 };
const SHORTEST_JOINED_WORD = 3;
/** `9mm`, `0.25in`, `1/4"`, `6_35mm` and `0p25in`, or else a run of letters. */
const PIECES = /(\d+\/\d+|\d*[.,p]\d+|\d+_\d+(?=mm)|\d+)[ _-]?(mm|inch(?:es)?(?![a-z])|in(?![a-z])|")?|(\p{L}+)/gu;

const SPELT_INCHES =
  /(?<![\d.,/])(?:(\d)[ _-])?(\d{1,2})[_/-](\d{1,4})(?![\d.,]| ?mm)([ _-]?(?:inch(?:es)?|in)(?![a-z])|")?/g;
const RULER = ["2", "4", "8", "16", "32", "64"];

function senseOf(word: string, words: Vocabulary): WordSense | undefined {
  return (
    words.get(word) ??
    (word.length > 3 ? (words.get(word.replace(/e?s$/, "")) ?? words.get(word.replace(/(s|en|n)$/, ""))) : undefined)
  );
}

/** The senses of a word that may be several words joined, as in CUTTHROUGH. Undefined unless every part is known. */
function sensesOf(word: string, words: Vocabulary, mayBeShort: boolean): WordSense[] | undefined {
  const whole = senseOf(word, words);
  if (whole) return [whole];
  const least = /^[a-z]/.test(word) ? SHORTEST_JOINED_WORD : 1;
  for (let end = word.length - least; end >= least; end--) {
    const [first, rest] = [senseOf(word.slice(0, end), words), senseOf(word.slice(end), words)];
    if (first && rest) return [first, rest];
  }
  if (!mayBeShort || word.length < CUT_SHORT.word) return undefined;
  const started = [...words].find(([known]) => known.startsWith(word));
  return started && [started[1]];
}

function numberOf(digits: string, unit: string | undefined): NonNullable<NameToken["number"]> {
  const [above, below = "1"] = digits.replace(/[,p_]/, ".").split("/");
  const mmPerUnit = unit === undefined ? undefined : unit === "mm" ? 1 : MM_PER_INCH;
  return { value: Number(above) / Number(below), mmPerUnit, isWhole: /^\d+$/.test(digits) };
}

/** A DXF layer's name cannot hold a slash, so inch sizes are spelt `3-8`, `1_1_4` or `0_25`. This writes them as decimals. */
function withInchSizes(name: string, isInchDrawing: boolean): string {
  return name.replace(SPELT_INCHES, (text, whole = "0", above: string, below: string, unit?: string) => {
    if (!unit && !isInchDrawing) return text;
    if (above === "0" && whole === "0") return `0.${below}${unit ?? ""}`;
    const isOfRuler = RULER.includes(below) && Number(above) % 2 === 1 && Number(above) < Number(below);
    return isOfRuler ? `${Number(whole) + Number(above) / Number(below)}${unit ?? ""}` : text;
  });
}

function tokensOf(name: string, words: Vocabulary, isInchDrawing: boolean): NameToken[] {
  const spaced = plainWord(name.slice(0, LONGEST_NAME).replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2"));
  const pieces = [...withInchSizes(spaced, isInchDrawing).matchAll(PIECES)];
  const tokens: NameToken[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const [, digits, unit, word] = pieces[i]!;
    if (digits) {
      tokens.push({ number: numberOf(digits, unit) });
      continue;
    }
    // DO NOT CUT, ON LINE and SIDE 2 are each one word.
    const joined = (count: number): string =>
      pieces
        .slice(i, i + count)
        .map(([text]) => text.replace(/[ _-]/g, ""))
        .join("");
    const count = [3, 2].find((each) => i + each <= pieces.length && words.has(joined(each)));
    const mayBeShort = i === pieces.length - 1 && name.length >= CUT_SHORT.name;
    const senses = count ? [words.get(joined(count))!] : sensesOf(word!, words, mayBeShort);
    tokens.push(...(senses?.map((sense) => ({ sense })) ?? [{}]));
    i += (count ?? 1) - 1;
  }
  return tokens;
}

/** A bare whole number may only be a layer number, so it is a depth only beside a word such as DEEP. */
function depthsIn(tokens: readonly NameToken[], drawingMmPerUnit: number): NamedDepth[] {
  const isSize = tokens.map(() => false);
  for (const [i, { sense }] of tokens.entries()) {
    // The size stands before its word (6MM-DIAM), or else after it (DIA_6MM).
    if (sense === "size") isSize[tokens[i - 1]?.number?.mmPerUnit ? i - 1 : i + 1] = true;
  }
  const isDeep = (i: number): boolean => tokens[i - 1]?.sense === "deep" || tokens[i + 1]?.sense === "deep";
  const lengths = tokens.flatMap(({ number }, i) => {
    if (!number || !(number.value > 0 && number.value < Infinity) || (isSize[i] && !isDeep(i))) return [];
    if (number.mmPerUnit === undefined && number.isWhole && !isDeep(i)) return [];
    const [before, after] = [tokens[i - 1], tokens[i + 1]];
    const mayBeSplit = before?.number !== undefined && before.number.mmPerUnit === undefined && !isSize[i - 1];
    const isInDoubt = mayBeSplit || (!isDeep(i) && [before, after].some((token) => token && isUnknown(token)));
    return { mm: number.value * (number.mmPerUnit ?? drawingMmPerUnit), isDeep: isDeep(i), isInDoubt };
  });
  const named = lengths.filter((length) => length.isDeep);
  return named.length > 0 ? named : lengths;
}

function kindOf(has: (sense: WordSense) => boolean, hasDepth: boolean): CurveMeaning["kind"] | undefined {
  const namesWork = (["outside", "inside", "through", "pocket", "hole", "engrave"] as const).some(has);
  if (has("skip") && !namesWork && !(has("cut") && hasDepth)) return has("sheet") ? "sheet" : "skip";
  if (has("edge-form")) return "edge-form";
  if (has("counterbore")) return "counterbore";
  if (has("on")) return has("through") || (has("cut") && !hasDepth) ? "line" : "engrave";
  if (has("engrave") && !has("through") && !has("pocket")) return "engrave";
  if (has("pocket") && !has("hole")) return has("through") ? "hole" : "pocket";
  if (has("outside") && has("inside")) return "cut";
  if (has("outside")) return "part";
  if (has("inside") || has("hole")) return has("pocket") && !has("through") ? "pocket" : "hole";
  if (has("sheet")) return "sheet";
  return has("cut") || has("through") ? "cut" : undefined;
}

/** A bare length in the name is in the drawing's unit. */
export function readLayerName(name: string, words: Vocabulary, drawingMmPerUnit: number): LayerReading {
  const tokens = tokensOf(name, words, drawingMmPerUnit === MM_PER_INCH);
  const has = (sense: WordSense): boolean => tokens.some((token) => token.sense === sense);
  const [depth, another] = depthsIn(tokens, drawingMmPerUnit);
  const hasSize = depth !== undefined;
  const isStrange = hasSize || tokens.some(isUnknown);
  const named = kindOf(has, hasSize) ?? (has("deep") && hasSize ? "pocket" : undefined);
  if (!named) return { isStrange: isStrange || has("reverse"), hasSize };
  // HOLES_5MM more likely means a diameter of 5 mm than a depth of 5 mm.
  const isDiameter = (named === "hole" || named === "pocket") && has("hole") && !has("deep") && !has("size");
  // A doubtful depth is dropped, so that the user is asked for the pocket's depth.
  const isAsked = depth?.isInDoubt && (named === "pocket" || named === "counterbore");
  const hasDepth = depth && !another && !has("through") && !isDiameter && !isAsked && named !== "sheet";
  // DOWEL 8x12 is a blind hole, but either number may be its depth. A number at the start is only a layer number.
  const hasTwoNumbers =
    tokens.slice(1).filter(({ number }) => number).length + Number(tokens[0]?.number?.mmPerUnit !== undefined) > 1;
  const mayBeBlind = named === "hole" && has("hole") && !has("through") && !hasDepth && hasTwoNumbers;
  const kind = mayBeBlind ? "pocket" : named;
  const meaning = { kind, ...(hasDepth && { depthMm: depth.mm }), ...(has("reverse") && { isReverse: true }) };
  return { meaning, isStrange, hasSize: hasSize && !has("through"), namesHoles: has("hole") };
}
