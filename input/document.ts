import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { badInput, type Finding, type Place } from "./finding.ts";
import { LIMITS } from "./limits.ts";
import { HIDDEN_HASH, hideNumberSizes } from "./number-sizes.ts";
import { foldName } from "./suggest.ts";
import { decodeText, normaliseText, withoutFence } from "./text.ts";

export type Path = readonly PropertyKey[];

/** A value that remembers where each of its parts was typed. */
export interface PlacedValue {
  value: unknown;
  /** The place of the deepest part of `path` that exists; of its key, if `part` asks for that. */
  placeOf(path: Path, part?: "key" | "value"): Place;
  /** The typed spelling of what YAML read as a number or a flag. `.250` shows the precision that is meant. */
  spellingOf?(path: Path): string | undefined;
  /** Warnings from decoding and parsing the file. */
  doubts?: readonly Finding[];
}

/** A value that came from code, flags or a form. */
export function unplaced(value: unknown, place: Place = {}): PlacedValue {
  return { value, placeOf: () => place };
}

/** The part of `source` under `prefix`, with its places in the file. */
export function within(source: PlacedValue, prefix: Path, value: unknown): PlacedValue {
  return {
    value,
    placeOf: (path, part) => source.placeOf([...prefix, ...path], part),
    spellingOf: (path) => source.spellingOf?.([...prefix, ...path]),
  };
}

function nodeAt(document: Document, path: Path, part: "key" | "value"): unknown {
  let node: unknown = document.contents;
  for (const [depth, key] of path.entries()) {
    if (isSeq(node) && node.items[Number(key)]) node = node.items[Number(key)];
    else if (isMap(node)) {
      const pair = node.items.find((item) => foldName(String(item.key)) === foldName(String(key)));
      if (!pair) break;
      node = (part === "key" && depth === path.length - 1) || !pair.value ? pair.key : pair.value;
    } else break;
  }
  return node;
}

/** The parser recurses, so nesting is measured before it starts. */
function refuseDeepNesting(text: string, file: string): void {
  const { most, of } = LIMITS.yamlDepth;
  let depth = 0;
  let isTooDeep = new RegExp(`^ *(?:[-?:] +){${most}}|^ {${4 * most}} *\\S`, "m").test(text);
  for (const [mark] of text.matchAll(/"(?:[^"\\\n]|\\.){0,1000}"|(?<!\S)#.*|[[\]{}]/g)) {
    if (mark === "[" || mark === "{") isTooDeep ||= ++depth > most;
    else if (mark === "]" || mark === "}") depth = Math.max(0, depth - 1);
  }
  if (isTooDeep) throw badInput("limit", `more than ${most} ${of}; close the brackets, or flatten it.`, { file });
}

/** The parser takes over a kilobyte of memory for each value. */
function refuseManyEntries(text: string, file: string): void {
  const { most, of } = LIMITS.yamlEntries;
  if ((text.match(/[,\n]/g)?.length ?? 0) > most)
    throw badInput("limit", `more than ${most} ${of}; split it.`, { file });
}

/** Reads YAML, and so JSON too. */
export function parseYaml(source: string, file: string): PlacedValue {
  const { most, of } = LIMITS.typedFileBytes;
  if (source.length > most) throw badInput("limit", `more than ${most} ${of}; split it.`, { file });
  // Text pasted from a page or a mail has no-break spaces, which YAML does not take for spaces.
  const typed = withoutFence(normaliseText(source)).replaceAll("\u00a0", " ");
  refuseManyEntries(typed, file);
  const { text, doubts } = hideNumberSizes(typed, file);
  refuseDeepNesting(text, file);
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: "silent",
    uniqueKeys: false,
  });
  const [fault] = document.errors;
  if (fault) {
    const message = `this is not valid YAML or JSON: ${fault.message}. Correct the indentation, brackets or quotes here.`;
    throw badInput("bad-yaml", message, placeAt(fault.pos[0]));
  }
  visit(document, {
    // The parser's own check for repeated keys takes quadratic time, so the check is made here.
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key) || typeof key.value === "symbol") continue;
        if (seen.has(key.value))
          throw badInput("bad-yaml", `"${key.value}" is given twice; keep one.`, placeAt(key.range?.[0] ?? 0));
        seen.add(key.value);
      }
    },
    // YAML takes the fit 25e8 for a number. As text it is still read as a number wherever one is meant.
    Scalar(_, scalar) {
      if (typeof scalar.value === "string") scalar.value = scalar.value.replaceAll(HIDDEN_HASH, "#");
      if (typeof scalar.value === "number" && /^[\d.]+e\d+$/i.test(scalar.source ?? "")) scalar.value = scalar.source;
    },
  });
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: LIMITS.yamlAliases.most });
    // An alias inside its own anchor makes an endless value, on which this throws.
    JSON.stringify(value);
  } catch {
    const message = `an alias has no anchor, holds itself or is expanded over ${LIMITS.yamlAliases.most} times; write the values out.`;
    throw badInput("limit", message, { file });
  }
  if (value === null || value === undefined)
    throw badInput("empty-file", "the file is empty; choose another.", { file });
  return {
    value,
    doubts,
    placeOf(path, part = "value") {
      const node = nodeAt(document, path, part);
      return isNode(node) && node.range ? placeAt(node.range[0]) : { file };
    },
    spellingOf(path) {
      const node = nodeAt(document, path, "value");
      return isScalar(node) && ["number", "boolean"].includes(typeof node.value) ? node.source : undefined;
    },
  };
}

export function parseYamlFile(bytes: Uint8Array, file: string): PlacedValue {
  const { text, doubts } = decodeText(bytes, file);
  const source = parseYaml(text, file);
  return { ...source, doubts: [...doubts, ...(source.doubts ?? [])] };
}

/**
 * The same text with quotes round values such as `#10-32` and with no Markdown fence, for an editor that parses plain
 * YAML.
 */
export function withNumberSizesQuoted(typed: string): string {
  const { text } = hideNumberSizes(withoutFence(typed), "");
  if (text === typed) return typed;
  const pieces: string[] = [];
  let copiedTo = 0;
  visit(parseDocument(text), {
    Scalar(_, { range, value }) {
      if (!range || text[range[0]] !== HIDDEN_HASH) return;
      pieces.push(text.slice(copiedTo, range[0]), JSON.stringify(value));
      copiedTo = range[1];
    },
  });
  return [...pieces, text.slice(copiedTo)].join("").replaceAll(HIDDEN_HASH, "#");
}
