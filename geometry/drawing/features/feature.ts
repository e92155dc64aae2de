import type { Finding } from "../../../input/finding.ts";
import { type Parsed, parseLength, quoted } from "../../../input/quantity.ts";
import { foldName, suggestion } from "../../../input/suggest.ts";
import type { Units } from "../../../input/units.ts";
import type { Contour } from "../../basic/contour.ts";
import type { DrawnContour } from "../drawing.ts";

/**
 * `part` is cut from outside and `hole` from inside. `line` is cut through on the line, and `engrave` only marked.
 * `edge-form` is a chamfer or a round-over that needs a form cutter.
 */
export const FEATURE_KINDS = [
  "part",
  "hole",
  "pocket",
  "counterbore",
  "engrave",
  "line",
  "edge-form",
  "sheet",
  "skip",
] as const;

export type FeatureKind = (typeof FEATURE_KINDS)[number];

/** What is to be done with a curve. `cut` is a through cut whose side depends on how the loops are nested. */
export interface CurveMeaning {
  kind: FeatureKind | "cut";
  /** Absent for a through cut, and where nothing gives it. */
  depthMm?: number;
  /** It is cut from the other face of the stock. */
  isReverse?: boolean;
}

/**
 * Why a curve has its meaning. From strongest to weakest: the user, the file, the layer's name, the loop's position,
 * its size and shape.
 */
export interface Evidence {
  by: "user" | "file" | "layer" | "position" | "shape";
  /** A clause that can follow "since", such as `it lies in a part`. */
  says: string;
}

/** A contour with its meaning so far, before it becomes a feature. */
export interface MeantContour extends DrawnContour, CurveMeaning {
  evidence: Evidence;
}

export interface DrawnFeature extends MeantContour {
  kind: FeatureKind;
  /** What stays standing in a pocket. */
  islands?: readonly Contour[];
  /** Set if it may be meant to be cut, but is left out because it is open and so has no inside. */
  isUnclosed?: boolean;
}

/** What the drawing leaves in doubt. No program is written until the user has chosen an answer. */
export interface DrawingQuestion {
  finding: Finding;
  /** What the answer is given for: a layer, a colour, or one of `SUBJECTS`. */
  subject: string;
  /** `meaning` is as the user would type it. */
  answers: readonly { meaning: string; label: string }[];
  contours: readonly Contour[];
}

/** The subjects that can be given a meaning, besides a layer, a colour and the contour nearest a point. */
export const SUBJECTS = [
  "frame",
  "lone-circles",
  "concentric-circles",
  "inner-outline",
  "side-view",
  "crossing-loops",
  "open-lines",
] as const;

export type MapSubject = (typeof SUBJECTS)[number];

export const isThroughKind = (kind: CurveMeaning["kind"]): boolean =>
  kind === "part" || kind === "hole" || kind === "cut";
export const isCutKind = (kind: CurveMeaning["kind"]): boolean => kind !== "sheet" && kind !== "skip";

const KINDS: readonly CurveMeaning["kind"][] = [...FEATURE_KINDS, "cut"];
const SPELLINGS: Readonly<Record<string, CurveMeaning["kind"]>> = {
  outside: "part",
  inside: "hole",
  drill: "hole",
  on: "line",
  ignore: "skip",
  stock: "sheet",
};
const LONGEST_MEANING = 80;

/** `part`, `pocket:6`, `pocket 1/4in` or `reverse-pocket:3`. */
export function parseMeaning(typed: unknown, units: Units): Parsed<CurveMeaning> {
  const text = String(typed).trim().slice(0, LONGEST_MEANING);
  const [, reverse, word = "", depth] = /^(reverse[- ])?([a-z-]*)[\s:]*(.*)$/is.exec(text)!;
  const folded = foldName(word);
  const kind =
    KINDS.find((each) => [foldName(each), `${each}s`].includes(folded)) ??
    (Object.hasOwn(SPELLINGS, folded) ? SPELLINGS[folded] : undefined);
  if (!kind) return { fault: `cannot be ${quoted(typed)}; ${suggestion(word, KINDS)}` };
  const face = reverse ? { isReverse: true } : {};
  if (!depth && (kind === "pocket" || kind === "counterbore"))
    return { fault: `is ${quoted(typed)}, which needs a depth; write it as ${kind}:3.` };
  if (!depth) return { value: { kind, ...face } };
  const length = parseLength(depth, units);
  if ("fault" in length || length.value <= 0)
    return { fault: `is ${quoted(typed)}; after the colon write a depth, as in ${kind}:3 or ${kind}:1/8in.` };
  return { value: { kind, depthMm: length.value, ...face } };
}
