import { radians } from "../../geometry/basic/point.ts";
import { FINEST_STEP_MM, SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { LIMITS } from "../../input/limits.ts";
import type { Units } from "../../input/units.ts";
import type { Tool } from "../../program/tool.ts";
import { type Remark, sizeMm } from "./remarks.ts";
import { TOOL_PATTERNS } from "./tool-patterns.ts";
import { type CutterFacts, describedTool, typeNamedIn } from "./tool-words.ts";

export interface HeaderTool {
  /** Number 0 is the tool of a program that changes none. */
  tool: Tool;
  line: number;
}

export interface ToolChangeAt {
  number: number;
  line: number;
}

interface Mention {
  number: number | undefined;
  facts: CutterFacts;
  line: number;
  rank: number;
}

/** A larger number in a comment is something else, or in another unit. */
const LARGEST_CUTTER_MM = 160;
/** A comment with no tool number belongs to a tool change within this many lines. */
const NEAR_LINES = 6;
/** Carbide Create writes this before its first real tool. */
const PLACEHOLDER = /^TOOL\/MILL,0\.1,0\.05,/;
const WORTH_TRYING = /^T?\d|^T(?:OOL)? ?#?\d|tool|dia|mil|drill|bit|cutter|ball|ream|fr[aäe]|bohr|R ?=/i;

function factsOf(groups: Partial<Record<string, string>>, words: string, units: Units): CutterFacts {
  const lengthMm = (name: string): number => sizeMm(groups[name] ?? "0", units);
  const facts = { diameterMm: lengthMm("diameter"), cornerRadiusMm: lengthMm("corner"), words };
  const coneDeg = Number.parseFloat(groups.cone ?? "0");
  if (coneDeg > 0 && coneDeg < 90) {
    const diameterMm = facts.diameterMm + 2 * lengthMm("length") * Math.tan(radians(coneDeg));
    return { diameterMm, tipDiameterMm: facts.diameterMm, tipAngleDeg: 2 * coneDeg };
  }
  const type = typeNamedIn(words);
  if (!groups.taper || !type) return { ...facts, words: words.replace(/TAPER=\S+/i, "") };
  // Fusion gives a drill's whole point, but a chamfer mill's angle from its axis.
  return { ...facts, tipAngleDeg: Number(groups.taper) * (type === "vbit" ? 2 : 1) };
}

function mentionIn({ text, line }: Remark, units: Units): Mention | undefined {
  for (const [rank, row] of TOOL_PATTERNS.entries()) {
    const groups = row.pattern.exec(text)?.groups;
    if (!groups) continue;
    const facts = factsOf(groups, text, row.units ?? units);
    if (!(facts.diameterMm >= FINEST_STEP_MM && facts.diameterMm <= LARGEST_CUTTER_MM)) return undefined;
    const number = groups.number ?? /\bT(\d{1,3})\b/.exec(text)?.[1];
    return { number: number === undefined ? undefined : Number(number), facts, line, rank };
  }
  return undefined;
}

function numberOf(mention: Mention, changes: readonly ToolChangeAt[], used: readonly number[]): number | undefined {
  if (used.length === 0) return 0;
  if (mention.number !== undefined) return mention.number;
  if (used.length === 1) return used[0];
  const gap = ({ line }: ToolChangeAt): number => Math.abs(line - mention.line);
  const nearest = changes.reduce((best, change) => (gap(change) < gap(best) ? change : best));
  return gap(nearest) <= NEAR_LINES ? nearest.number : undefined;
}

/** The tools that a program's comments describe. A tool to which they give two sizes is left out. */
export function headerTools(remarks: readonly Remark[], changes: readonly ToolChangeAt[], units: Units): HeaderTool[] {
  const used = [...new Set(changes.map(({ number }) => number))];
  const places = [...new Map(changes.map((change) => [change.line, change])).values()];
  const byNumber = new Map<number, Mention[]>();
  const candidates = remarks.filter(
    ({ text }) => WORTH_TRYING.test(text) && /\d/.test(text) && !PLACEHOLDER.test(text),
  );
  for (const remark of candidates.slice(0, LIMITS.toolRemarks.most)) {
    const mention = mentionIn(remark, units);
    const number = mention && numberOf(mention, places, used);
    if (!mention || number === undefined) continue;
    if (!byNumber.has(number)) byNumber.set(number, []);
    byNumber.get(number)?.push(mention);
  }
  return [...byNumber].flatMap(([number, mentions]) => {
    const best = mentions.reduce((a, b) => (b.rank < a.rank ? b : a));
    const differs = ({ rank, facts }: Mention): boolean =>
      rank === best.rank && Math.abs(facts.diameterMm - best.facts.diameterMm) > SAME_TYPED_MM;
    if (mentions.some(differs)) return [];
    // FreeCAD gives the size in one comment, and the type in another.
    const words = [...new Set([best, ...mentions].map(({ facts }) => facts.words))].slice(0, 4).join(" ");
    return { tool: describedTool(number, { ...best.facts, words }), line: best.line };
  });
}
