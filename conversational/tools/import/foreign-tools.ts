// What the readers of other programs' tool libraries share.
import { badInput, type Finding, note, type Place } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import type { ToolType } from "../../../program/tool.ts";
import { type ShopTool, shopTool, type ToolEntry } from "../tool-fields.ts";

interface UsableTool {
  entry: Partial<ToolEntry> & { type: ToolType };
  isTypeAssumed?: boolean;
  /** The library gives speeds or feeds for it, which are not taken. */
  hasFeeds?: boolean;
  /** The library stores its length or its radius under another number than the tool's. */
  hasOtherOffset?: boolean;
}

/** One entry of a library, in millimetres and degrees: a tool, or the reason why Toolpost cannot use it. */
export type ForeignTool = { label: string } & (UsableTool | { leftOut: string });

/** Toolpost turns every cutter but a left-hand tap clockwise, which would break a left-hand cutter. */
export const LEFT_HAND = "cuts with the spindle in reverse";

export interface ToolLibrary {
  tools: ShopTool[];
  /** What was left out of the library, and which tools were given another number. */
  notes: Finding[];
}

const HIGHEST_NUMBER = 9999;
const MOST_NAMED = 5;
const LONGEST_NAME = 80;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

export const textIn = (value: unknown): string =>
  typeof value === "string" ? value.replace(/\s+/g, " ").trim().slice(0, LONGEST_NAME) : "";

/** Libraries write 0 for a size that nobody has filled in. */
export const positive = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isFinite(value) && value > 0 ? value : undefined;

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badInput("bad-tool-library", "this JSON is damaged or incomplete; export the library again.", { file });
  }
}

export function refuseTooMany(count: number, file: string): void {
  const { most, of } = LIMITS.libraryTools;
  if (count > most)
    throw badInput("limit", `more than ${most} ${of}; export only those that the machine has.`, { file });
}

function faultOf({ diameter, tipAngle, tipDiameter = 0, flutes }: Partial<ToolEntry>): string | undefined {
  if (!diameter || diameter > LIMITS.toolMm.most) return "no usable diameter";
  if (tipAngle !== undefined && (tipAngle < 10 || tipAngle > 180)) return "no usable point angle";
  if (tipDiameter >= diameter) return "a tip as wide as the tool";
  return flutes !== undefined && (!Number.isInteger(flutes) || flutes > 50) ? "no usable number of flutes" : undefined;
}

function listing(items: readonly string[]): string {
  const more = items.length > MOST_NAMED ? `, and ${items.length - MOST_NAMED} more` : "";
  return items.slice(0, MOST_NAMED).join(", ") + more;
}

/** Keeps each tool's own number. A tool with no number, or with a number that is taken, gets the lowest free one. */
export function libraryOf(found: readonly ForeignTool[], file: string): ToolLibrary {
  refuseTooMany(found.length, file);
  const own = new Set(found.flatMap((each) => ("entry" in each && each.entry.number) || []));
  const [tools, leftOut, renumbered]: [Map<number, ShopTool>, string[], string[]] = [new Map(), [], []];
  const otherOffsets: string[] = [];
  let [free, hasFeeds] = [1, false];
  for (const each of found) {
    const fault = "entry" in each ? faultOf(each.entry) : each.leftOut;
    if (fault || !("entry" in each)) {
      leftOut.push(`${each.label} (${fault})`);
      continue;
    }
    let { number = 0 } = each.entry;
    if (!Number.isInteger(number) || number < 1 || number > HIGHEST_NUMBER || tools.has(number)) {
      while (own.has(free) || tools.has(free)) free++;
      number = free;
      renumbered.push(`${each.label} is T${number}`);
    } else if (each.hasOtherOffset) otherOffsets.push(`T${number}`);
    hasFeeds ||= each.hasFeeds === true;
    tools.set(number, { ...shopTool({ ...each.entry, number }), isTypeAssumed: each.isTypeAssumed });
  }
  const place: Place = { file };
  if (tools.size === 0) {
    const why = leftOut.length > 0 ? `: ${listing(leftOut)}` : "";
    throw badInput("bad-tool-library", `it holds no tool that Toolpost can use${why}; name another library.`, place);
  }
  const notes: Finding[] = [];
  if (leftOut.length > 0) notes.push(note("tools-left-out", `these tools are not used: ${listing(leftOut)}.`, place));
  if (renumbered.length > 0) {
    const message = `some tools have no number of their own, so ${listing(renumbered)}; load them under these numbers.`;
    notes.push(note("tools-numbered", message, place));
  }
  if (otherOffsets.length > 0) {
    const cause = `the library gives ${listing(otherOffsets)} an offset number that is not the tool's number, but Toolpost uses the tool's number for H and D`;
    notes.push(
      note("tool-offsets-differ", `${cause}; store each tool's length and radius under its own number.`, place),
    );
  }
  if (hasFeeds) {
    const cause =
      "the library's speeds and feeds are not taken, since each set suits only one material and depth of cut";
    const fix = "Toolpost chooses its own, unless a step gives rpm and feed";
    notes.push(note("presets-not-taken", `${cause}; ${fix}.`, place));
  }
  return { tools: [...tools.values()], notes };
}
