import { COMMON_LETTERS, CYRILLIC_BY_FREQUENCY } from "./common-letters.ts";

/** The cost in bits of a letter beyond ASCII, given its neighbours. Unlikely text costs more. */
type LetterCost = (letter: string, before: string, after: string) => number;

interface CodePage {
  /** As TextDecoder and `--encoding` take it. */
  name: string;
  title: string;
  /** A cost in bits that this code page starts with. */
  handicap: number;
  model(): LetterCost;
}

const ASCII_BITS = 4.5;
const SIGN_BITS = 9;
const NONSENSE_BITS = 24;
const SAMPLE_BYTES = 4000;

const isLatin = (letter: string): boolean => /[A-Za-z]/.test(letter);
const isBeyondAscii = (letter: string): boolean => letter > "\x7f";
const isLower = (letter: string): boolean => letter !== letter.toUpperCase();
const isUpper = (letter: string): boolean => letter !== letter.toLowerCase();
const capitalWithinWord = (letter: string, before: string): number => (isUpper(letter) && isLower(before) ? 8 : 0);

/** Node 20 reads these bytes of Windows-1252 as control characters. */
const WESTERN_FROM_0X80 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

export function decodeAs(bytes: Uint8Array, name: string): string {
  const decoder = new TextDecoder(name);
  const text = decoder.decode(bytes);
  if (decoder.encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WESTERN_FROM_0X80[control.charCodeAt(0) - 0x80]!);
}

/** The pairs of accented letters and signs that are normal in real words. */
const USUAL_PAIR = /^(ç[ãõ]|[öü]ß|łę|łą|żą|łó|ół|ść|ęś|[řšč][íá]|í[čšř]|\u00a0.|.\u00a0)$/i;

/** Whether a sign, or a letter that ends words, stands where no Western language puts it. */
function isOutOfPlace(letter: string, before: string, after: string): boolean {
  const isLetter = (one: string): boolean => isLower(one) || isUpper(one);
  if ("¿¡".includes(letter)) return isLetter(before);
  if ("ìù".includes(letter)) return isLetter(after);
  if (letter === "œ") return !"ui".includes(after);
  return "²³§£©®ºª".includes(letter) && isLetter(after);
}

/** Accented letters stand alone among plain ones, and signs stand outside words. */
function latinModel(usual: string, rare: string): LetterCost {
  return (letter, before, after) => {
    const isCrowded = isBeyondAscii(before) && before !== letter && !USUAL_PAIR.test(before + letter);
    const oddness = (isCrowded ? 3.5 : 0) + (isOutOfPlace(letter, before, after) ? 7 : 0);
    const lower = letter.toLowerCase();
    if ("Øø°µ×±½¼¾“”„‘’«»–\u00a0".includes(letter)) return 6.5 + oddness;
    if ("²³§—…€£©®ºª¿¡·´".includes(letter)) return SIGN_BITS + oddness;
    if (!usual.includes(lower) && !rare.includes(lower)) return 15 + oddness;
    const capital = isUpper(letter) && !isUpper(before) ? 1 + capitalWithinWord(letter, before) : 0;
    return (usual.includes(lower) ? 6 : 8.5) + oddness + capital;
  };
}

function cyrillicCost(letter: string, before: string, after: string): number {
  const lower = letter.toLowerCase();
  const rank = CYRILLIC_BY_FREQUENCY.indexOf(lower);
  if (rank < 0) return "№°«»–—…“”±µ\u00a0".includes(letter) ? SIGN_BITS : 18;
  const isVowel = (one: string): boolean => /[аеиоуыэюяёієї]/i.test(one);
  const isInWord = /\p{Script=Cyrillic}/u.test(before);
  const alternation = isVowel(letter) === isVowel(before) ? 1 : -0.8;
  const isMisplaced = ("ьъы".includes(lower) && (!isInWord || isVowel(before))) || (lower === "й" && !isVowel(before));
  const capital = isUpper(letter) && !isUpper(before) ? 1 + capitalWithinWord(letter, before) : 0;
  const endsCapitals = isLower(letter) && isUpper(before) ? 1 : 0;
  const besideLatin = [before, after].filter(isLatin).length * 7;
  return 3.3 + rank / 8 + (isInWord ? alternation : 0) + (isMisplaced ? 6 : 0) + capital + endsCapitals + besideLatin;
}

/** Each double-byte standard keeps its everyday characters in one block of lead bytes. */
function everydayBlock(name: string, firstLead: number, lastLead: number): Set<string> {
  const bytes: number[] = [];
  for (let lead = firstLead; lead <= lastLead; lead++)
    for (let trail = 0x40; trail <= 0xfe; trail++)
      if (trail > 0xa0 || (name === "big5" && trail < 0x7f)) bytes.push(lead, trail);
  return new Set(decodeAs(Uint8Array.from(bytes), name).replaceAll("\ufffd", ""));
}

function eastAsianModel(language: keyof typeof COMMON_LETTERS, everyday: Set<string>): LetterCost {
  const common = new Set(COMMON_LETTERS[language]);
  const alone = (letter: string, before: string): number => {
    if (common.has(letter)) return language === "korean" ? 7.5 : 8.5;
    if (language === "japanese" && /[ぁ-んァ-ヶー]/.test(letter)) return 7;
    // Half-width katakana take one byte each, and come in words.
    if (language === "japanese" && /[ｦ-ﾟ]/.test(letter)) return /[ｦ-ﾟ]/.test(before) ? 6 : 10;
    if (/[\u3000-】！-～°±×φΦ℃“”‘’…—・]/.test(letter)) return 10;
    return everyday.has(letter) ? (language === "korean" ? 11.5 : 13) : 20;
  };
  return (letter, before, after) => {
    const withinLatinWord = isLatin(before) && isLatin(after) ? 5 : 0;
    return alone(letter, before) + withinLatinWord + [before, after].filter((one) => /[a-z]/.test(one)).length * 4;
  };
}

const japanese = (): LetterCost => eastAsianModel("japanese", everydayBlock("euc-jp", 0xb0, 0xcf));

export const CODE_PAGES: readonly CodePage[] = [
  {
    name: "windows-1252",
    title: "Windows-1252",
    handicap: 0,
    model: () => latinModel("äöüßéèêàçáíóúñãåæ", "âîôûëïùìòõðþýœšž"),
  },
  {
    name: "windows-1250",
    title: "Windows-1250 (Central European)",
    handicap: 4,
    model: () => latinModel("ąćęłńóśżáéíýčěřšžůöüă", "źďňťúőűľôäîâşţđ"),
  },
  { name: "windows-1251", title: "Windows-1251 (Cyrillic)", handicap: 3, model: () => cyrillicCost },
  { name: "koi8-r", title: "KOI8-R (Cyrillic)", handicap: 7, model: () => cyrillicCost },
  { name: "ibm866", title: "DOS 866 (Cyrillic)", handicap: 6, model: () => cyrillicCost },
  {
    name: "gbk",
    title: "GBK (simplified Chinese)",
    handicap: 2,
    model: () => eastAsianModel("simplified", everydayBlock("gbk", 0xb0, 0xd7)),
  },
  {
    name: "big5",
    title: "Big5 (traditional Chinese)",
    handicap: 3,
    model: () => eastAsianModel("traditional", everydayBlock("big5", 0xa4, 0xc5)),
  },
  { name: "shift_jis", title: "Shift JIS (Japanese)", handicap: 3, model: japanese },
  { name: "euc-jp", title: "EUC-JP (Japanese)", handicap: 6, model: japanese },
  {
    name: "euc-kr",
    title: "EUC-KR (Korean)",
    handicap: 3,
    model: () => eastAsianModel("korean", everydayBlock("euc-kr", 0xb0, 0xc8)),
  },
];

/** The first words that hold bytes beyond ASCII. No code page has a space or a digit within a usual character. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const isInWord = (at: number): boolean => (bytes[at] ?? 0) >= 0x30;
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at]! < 0x80) continue;
    if (isInWord(at - 1)) sample.push(bytes[at - 1]!);
    while (isInWord(at) && sample.length < 2 * SAMPLE_BYTES) sample.push(bytes[at++]!);
    sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

const models = new Map<CodePage, LetterCost>();

function bitsOf(sample: Uint8Array, page: CodePage): number {
  const costOf = models.get(page) ?? page.model();
  models.set(page, costOf);
  const letters = [...decodeAs(sample, page.name)];
  let bits = page.handicap;
  for (const [index, letter] of letters.entries()) {
    if (!isBeyondAscii(letter)) bits += ASCII_BITS;
    else if (/[\ufffd\p{Cc}\p{Co}]/u.test(letter)) bits += NONSENSE_BITS;
    else bits += costOf(letter, letters[index - 1] ?? " ", letters[index + 1] ?? " ");
  }
  return bits;
}

export interface CodePageGuess {
  name: string;
  title: string;
  /** The next most likely one. */
  runnerUp: string;
}

/**
 * The code page in which the bytes make the likeliest words. General detectors need paragraphs, but a job or a
 * program often holds one short name among its numbers.
 */
export function guessCodePage(bytes: Uint8Array): CodePageGuess {
  const sample = sampleOf(bytes);
  const ranked = CODE_PAGES.map((page) => ({ page, bits: bitsOf(sample, page) })).sort((a, b) => a.bits - b.bits);
  const { name, title } = ranked[0]!.page;
  const reading = decodeAs(sample, name);
  const other = ranked.find(({ page }) => decodeAs(sample, page.name) !== reading) ?? ranked[1]!;
  return { name, title, runnerUp: other.page.name };
}
