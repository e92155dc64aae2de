// docs/findings.md, which is also what `toolpost explain` prints from.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import type { Severity } from "../../../input/finding.ts";
import { page } from "../markdown.ts";
import { type FoundCode, findingsIn } from "./extract.ts";
import { productTexts } from "./syntax.ts";
import { wordsIn } from "./wording.ts";

interface Explained {
  meaning: string;
  fix: string;
}

export interface FindingEntry {
  code: string;
  severities: Severity[];
  /** One for each different message, or the one that is written for the code. A fix that is not known is empty. */
  cases: Explained[];
}

const NO_FIX = "None is needed.";
const MOST_CASES = 3;
const LEAST_MEANING_WORDS = 5;
const LEAST_FIX_WORDS = 3;

/** Values that a reader understands from their name alone. The names of other values are those of variables. */
const PLAIN_VALUES = /\{(number|position|diameter|depth|radius|layer|material)\}/g;
const MOST_VALUES = 2;

function sentence(text: string): string {
  const trimmed = text.trim().replace(/<([^<>]+)>/g, "{$1}");
  return (
    trimmed.replace(/^[a-z](?![a-z]*[A-Z])/, (letter) => letter.toUpperCase()) + (/[.?]$/.test(trimmed) ? "" : ".")
  );
}

/** Two wordings of one case. */
function isAlike(a: Explained, b: Explained): boolean {
  const endsMatch = a.meaning.startsWith(b.meaning.slice(0, 24)) || a.meaning.endsWith(b.meaning.slice(-24));
  return a.meaning === b.meaning || (a.fix === b.fix && endsMatch);
}

/** A message is "cause; fix", or else two sentences. */
function casesOf({ messages, severities }: FoundCode): Explained[] {
  const isNote = severities.size === 1 && severities.has("note");
  const cases = [...messages].map((message) => {
    const [, cause = message, fix] = /^(.*?\S); (.*)$/s.exec(message) ?? /^(.*?)\. ([A-Z].*)$/s.exec(message) ?? [];
    return { meaning: sentence(cause), fix: fix ? sentence(fix) : isNote ? NO_FIX : "" };
  });
  return cases.filter((each, i) => cases.findIndex((other) => isAlike(each, other)) === i);
}

function faultOfText(text: string, leastWords: number): string | undefined {
  const prose = text.replace(/`[^`]*`/g, "code");
  const words = prose.replace(PLAIN_VALUES, "");
  const values = prose.match(PLAIN_VALUES)?.length ?? 0;
  if (words.includes("{") || values > MOST_VALUES || prose.startsWith("{")) return "leans on placeholders";
  return wordsIn(words) < leastWords ? "says too little" : undefined;
}

/** Why an entry would not tell its reader the meaning and the fix. Nothing if it does. */
export function faultOf({ cases }: FindingEntry): string | undefined {
  if (cases.length === 0) return "it has no meaning";
  if (cases.length > MOST_CASES) return "it has too many causes to list";
  for (const { meaning, fix } of cases) {
    if (!fix) return "it has no fix";
    const meaningFault = faultOfText(meaning, LEAST_MEANING_WORDS);
    if (meaningFault) return `its meaning ${meaningFault}`;
    const fixFault = faultOfText(fix, LEAST_FIX_WORDS);
    if (fixFault) return `its fix ${fixFault}`;
  }
  return undefined;
}

export function writtenEntries(): Record<string, Explained> {
  return parse(readFileSync(new URL("written.yaml", import.meta.url), "utf8"));
}

export function findingEntries(found = findingsIn(productTexts()), written = writtenEntries()): FindingEntry[] {
  return [...new Set([...found.keys(), ...Object.keys(written)])].sort().map((code) => {
    const made = found.get(code) ?? { severities: new Set<Severity>(), messages: new Set<string>() };
    const severities = (["error", "warning", "note"] as const).filter((severity) => made.severities.has(severity));
    return { code, severities, cases: written[code] ? [written[code]] : casesOf(made) };
  });
}

const escaped = (text: string): string => text.replace(/\s+/g, " ").replace(/[<*\\]|\](?=\()/g, "\\$&");

function sectionOf({ code, severities, cases }: FindingEntry): string {
  const lines = cases.map(({ meaning, fix }) => `- ${escaped(meaning)}\n  **Fix:** ${escaped(fix)}`);
  const severity = severities.length > 0 ? severities.join(" or ") : "it depends on the control or on the case";
  return `## ${code}\n\nSeverity: ${severity}.\n\n${lines.join("\n")}`;
}

export function findingsPage(entries: readonly FindingEntry[]): string {
  return page(
    "# Finding codes",
    "Each message ends with its code in square brackets. A code keeps its meaning in later releases, so a script may match on it. This prints one entry:",
    "```sh\ntoolpost explain rapid-through-stock\n```",
    "An error stops the program from being written. A warning does so only with `--strict`, and a note never does. The severity given here is the usual one. Your message adds the place and the values of your own case.",
    ...entries.map(sectionOf),
  );
}
