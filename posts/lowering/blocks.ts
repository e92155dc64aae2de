import { badInput, type Finding, note, type Place, refused, warning } from "../../input/finding.ts";
import { KEPT_SPACE, withPlainSpaces } from "../clean-text.ts";
import type { ResolvedPost } from "../definition/dialect.ts";
import { fillReferences, hasMarks, takeLabels } from "./labels.ts";

type BlockRules = ResolvedPost["blocks"];

/** What the templates wrote for one operation, or outside any. */
export interface Passage {
  operation?: { index: number; step?: number };
  texts: string[];
}

export interface Finished {
  text: string;
  operations: { index: number; line: number }[];
  findings: Finding[];
}

export const tidy = (line: string): string => (line.includes("  ") ? line.replace(/ {2,}/g, " ") : line).trim();

export function isBlock(line: string, rules: BlockRules): boolean {
  const first = line.trimStart()[0];
  return first !== undefined && !rules.verbatim.includes(first);
}

/** Moves the first of any excess words to blocks of their own, so that the last code keeps its values. */
function splitter(most: BlockRules["most"]): (line: string) => string[] | undefined {
  const limits = Object.entries(most).flatMap(([letter, count]) => (count ? { letter, count } : []));
  const mayExceed = (line: string): boolean =>
    limits.some(({ letter }) => line.indexOf(letter) !== line.lastIndexOf(letter));
  return (line) => {
    if (limits.length === 0 || !mayExceed(line)) return undefined;
    let words = line.split(" ");
    const before: string[] = [];
    for (const { letter, count } of limits) {
      const places = words.flatMap((word, place) => (word[0] === letter && /^.\d/.test(word) ? place : []));
      const surplus = places.slice(0, Math.max(0, places.length - count));
      for (let i = 0; i < surplus.length; i += count) {
        before.push(
          surplus
            .slice(i, i + count)
            .map((place) => words[place])
            .join(" "),
        );
      }
      words = words.filter((_, place) => !surplus.includes(place));
    }
    return [...before, words.join(" ")];
  };
}

interface Lines {
  lines: string[];
  /** By the index of the line. */
  labels: Map<number, string[]>;
  /** The index of each passage's first line. */
  starts: number[];
  /** The lines that carry on the block before them. */
  continued: Set<number>;
}

function linesOf(passages: readonly Passage[], rules: BlockRules): Lines {
  const result: Lines = { lines: [], labels: new Map(), starts: [], continued: new Set() };
  const split = splitter(rules.most);
  const waiting: string[] = [];
  const add = (raw: string): void => {
    const line = tidy(hasMarks(raw) ? takeLabels(raw, waiting) : raw);
    if (line === "") return;
    const isContinued = rules.continuation !== "" && result.lines.at(-1)?.endsWith(rules.continuation);
    if (isContinued) result.continued.add(result.lines.length);
    const block = !isContinued && isBlock(line, rules);
    if (block && waiting.length > 0) result.labels.set(result.lines.length, waiting.splice(0));
    const parts = block ? split(line) : undefined;
    if (parts) result.lines.push(...parts);
    else result.lines.push(line);
  };
  for (const { texts } of passages) {
    result.starts.push(result.lines.length);
    for (const text of texts) {
      if (text.includes("\n")) text.split("\n").forEach(add);
      else add(text);
    }
  }
  return result;
}

/** Each line's number, or -1. Numbers never wrap round, since a control searches by them. */
function numbersOf({ lines, labels, continued }: Lines, rules: BlockRules, findings: Finding[]): Int32Array {
  const numbers = new Int32Array(lines.length).fill(-1);
  const capacity = rules.numberMax - (rules.firstNumber ?? 1) + 1;
  let numbered = [...labels.keys()];
  if (rules.numbered) {
    const blocks = [...lines.keys()].filter((index) => !continued.has(index) && isBlock(lines[index]!, rules));
    const message = `${blocks.length} blocks are more than the control can number (${rules.numberMax}), so they go unnumbered.`;
    if (blocks.length <= capacity) numbered = blocks;
    else findings.push(note("line-numbers-off", message));
  }
  if (numbered.length > capacity) {
    const message = `${numbered.length} blocks need a number, and the control has ${rules.numberMax}; use --cycles expand.`;
    throw refused("too-many-labels", message);
  }
  const highest = (rules.firstNumber ?? rules.numberStep) + (numbered.length - 1) * rules.numberStep;
  const step = highest <= rules.numberMax ? rules.numberStep : 1;
  for (const [count, index] of numbered.entries()) numbers[index] = (rules.firstNumber ?? step) + count * step;
  return numbers;
}

/** Makes a file of what the templates wrote: tidied, split, numbered, and held to the control's limits. */
export function finishBlocks(passages: readonly Passage[], dialect: ResolvedPost, fileName: string): Finished {
  const { blocks: rules, files, post } = dialect;
  const findings: Finding[] = [];
  const gathered = linesOf(passages, rules);
  const { lines, labels, starts, continued } = gathered;
  const numbers = numbersOf(gathered, rules, findings);
  const digitsAt = (index: number): string => String(numbers[index]).padStart(rules.numberDigits, "0");
  const labelled = new Map([...labels].flatMap(([index, keys]) => keys.map((key) => [key, index] as const)));
  const numberOf = (key: string, name: string): string => {
    if (labelled.has(key)) return digitsAt(labelled.get(key)!);
    const message = `a template of ${post.id} has {{ref "${name}"}}, but wrote no such block; add {{label "${name}"}} to one.`;
    throw badInput("bad-template", message);
  };
  const placeOf = (index: number): Place => ({
    step: passages[starts.findLastIndex((start) => start <= index)]?.operation?.step,
  });
  const finished = lines.map((raw, index) => {
    let line = hasMarks(raw) ? fillReferences(raw, numberOf) : raw;
    if (continued.has(index)) line = `  ${line}`;
    else if (isBlock(line, rules)) {
      if (numbers[index] !== -1) line = `${rules.numberPrefix}${digitsAt(index)} ${line}`;
      line = (rules.spaces ? line : line.replaceAll(" ", "")) + rules.end;
    }
    if (line.includes(KEPT_SPACE)) line = withPlainSpaces(line);
    if (rules.longest === null || line.length <= rules.longest) return line;
    const fix = post.isBuiltIn ? "shorten the option, name or macro call that it comes from" : "shorten it in the post";
    const message = `the line "${line.slice(0, 80)}" has ${line.length} characters, and ${post.id} takes ${rules.longest}; ${fix}.`;
    throw refused("line-too-long", message, placeOf(index));
  });
  const lineEnd = files.lineEnd === "crlf" ? "\r\n" : "\n";
  const text = finished.join(lineEnd) + lineEnd;
  if (files.mostBytes !== null && text.length > files.mostBytes) {
    const message = `${fileName} has ${text.length} bytes, over the ${files.mostBytes} that the control is sure to take; split the job, or drip-feed it.`;
    findings.push(warning("program-too-large", message));
  }
  const operations = passages.flatMap(({ operation }, i) =>
    operation ? { index: operation.index, line: starts[i]! + 1 } : [],
  );
  return { text, operations, findings };
}
