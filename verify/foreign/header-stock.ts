import type { Point3 } from "../../geometry/basic/point.ts";
import type { BlockStock } from "../../geometry/part.ts";
import { FINEST_STEP_MM } from "../../geometry/tolerance.ts";
import { LIMITS } from "../../input/limits.ts";
import type { Units } from "../../input/units.ts";
import { type Remark, remarkPattern, sizeMm, unitOfSize } from "./remarks.ts";
import { originNamed, type StockOrigin, withOrigin } from "./stock-origin.ts";

export interface HeaderStock {
  block: BlockStock;
  topZ: number;
  line: number;
  /**
   * `size`: the comments do not say where the origin is. `blank`: they do, but earlier work may have cut the block.
   * `whole`: the CAM system plans every rapid above this block.
   */
  known: "size" | "blank" | "whole";
}

type Found = Omit<HeaderStock, "line">;
type Groups = Partial<Record<string, string>>;

/** A way of describing a block. Its pattern sees the comments joined by line ends, so it may span several. */
interface StockPattern {
  writer: string;
  pattern: RegExp;
  read(at: (x: string, y: string, z: string) => Point3, header: string, units: Units): Found;
}

function between(low: Point3, high: Point3, known: HeaderStock["known"]): Found {
  const sizes = { lengthMm: high.x - low.x, widthMm: high.y - low.y, thicknessMm: high.z - low.z };
  return { block: { kind: "block", x: low.x, y: low.y, ...sizes }, topZ: high.z, known };
}

function sized(size: Point3, origin: StockOrigin | undefined, known: HeaderStock["known"]): Found {
  const { block } = between({ x: 0, y: 0, z: 0 }, size, known);
  if (origin?.x === undefined || origin.y === undefined || origin.z === undefined)
    return { block, topZ: 0, known: "size" };
  const { stock, topZ } = withOrigin(block, 0, origin);
  return { block: stock, topZ, known };
}

const VECTRIC_SHIFT = remarkPattern("XY Origin (?:Position|Value) ?=? ?X:? ?<x>,? Y:? ?<y>");

/** Vectric names the corners as seen on its screen, so its top is the back. */
function vectric(size: Point3, header: string, units: Units): Found {
  const corner = /XY Origin[^\n]*?(?:(Bottom|Top) (Left|Right)|Cent(?:er|re))/i.exec(header);
  const level = /Z (?:Origin|Zero)[^\n]*?(?:(Material (?:Surface|Top))|Table|Bed)/i.exec(header);
  if (!corner || !level) return sized(size, undefined, "size");
  const [, row, column] = corner;
  const across = row && column ? { x: /left/i.test(column) ? 0 : 1, y: /top/i.test(row) ? 1 : 0 } : { x: 0.5, y: 0.5 };
  const found = sized(size, { ...across, z: level[1] ? 1 : 0 }, "whole");
  const { x = "0", y = "0" } = VECTRIC_SHIFT.exec(header)?.groups ?? {};
  if (sizeMm(x, units) === 0 && sizeMm(y, units) === 0) return found;
  // Which way its offset counts is unconfirmed.
  return sized(size, undefined, "size");
}

/** `WCS G54 BACK LEFT/TOP`. A program that names two origins turns its part over, so neither holds throughout. */
function originIn(header: string): StockOrigin | undefined {
  const lines = header.matchAll(/^(?:WCS|G54|ORIGIN|ZERO|PART ZERO)(?: G54)?(?: IS| AT)? ?[=:]? ?([a-z ,/-]+)$/gim);
  const [first, ...others] = [...lines].map(([, words = ""]) => originNamed(words));
  return others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? first : undefined;
}

const corners =
  (known: HeaderStock["known"]): StockPattern["read"] =>
  (at) =>
    between(at("x", "y", "z"), at("x2", "y2", "z2"), known);
const row = (writer: string, source: string, read: StockPattern["read"]): StockPattern => ({
  writer,
  pattern: remarkPattern(source),
  read,
});
const bySize: StockPattern["read"] = (at, header) => sized(at("x", "y", "z"), originIn(header), "blank");
const range = (axis: string): string => `\n${axis}: Min=<${axis}> Max=<${axis}2>[^\n]*`;

const STOCK_PATTERNS: readonly StockPattern[] = [
  row("Carbide Create", "stockMin: ?<x>, ?<y>, ?<z>\nstockMax: ?<x2>, ?<y2>, ?<z2>", corners("whole")),
  // The sizes, then the origin from the lower front left corner.
  row("CutViewer", "STOCK/BLOCK, ?<x>, ?<y>, ?<z>, ?<x2>, ?<y2>, ?<z2>", (at) => {
    const [size, origin] = [at("x", "y", "z"), at("x2", "y2", "z2")];
    return sized(size, { x: origin.x / size.x, y: origin.y / size.y, z: origin.z / size.z }, "blank");
  }),
  row("Klartext", String.raw`BLK FORM 0\.1 Z X<x> Y<y> Z<z>\nBLK FORM 0\.2 X<x2> Y<y2> Z<z2>`, corners("blank")),
  row("Fusion", `Stock[^\n]{0,20}${range("x")}${range("y")}${range("z")}`, corners("blank")),
  row("Vectric", "Material Size:?[ \n]X ?[=:]? ?<x>,?[ \n]Y ?[=:]? ?<y>,?[ \n]Z ?[=:]? ?<z>", (at, header, units) =>
    vectric(at("x", "y", "z"), header, units),
  ),
  row(
    "other",
    String.raw`\b(?:STOCK|BILLET)\b[^\n]{0,24}?\bD?X ?[=:]? ?<x>,? D?Y ?[=:]? ?<y>,? D?Z ?[=:]? ?<z>`,
    bySize,
  ),
  row("other", String.raw`\b(?:STOCK|BLANK|MATERIAL)\b[^\n]{0,24}?(?<![\w./-])<x> ?[x×] ?<y> ?[x×] ?<z>`, bySize),
];

function isPossible({ block, topZ }: Found): boolean {
  const { x, y, lengthMm, widthMm, thicknessMm } = block;
  const isSize = (mm: number): boolean => mm >= FINEST_STEP_MM && mm <= LIMITS.shapeMm.most;
  return [lengthMm, widthMm, thicknessMm].every(isSize) && Math.hypot(x, y, topZ) <= LIMITS.coordinateMm.most;
}

/** The block of stock that a program's comments describe. */
export function headerStock(remarks: readonly Remark[], programUnits: Units): HeaderStock | undefined {
  const header = remarks.map(({ text }) => text).join("\n");
  for (const { pattern, read } of STOCK_PATTERNS) {
    const match = pattern.exec(header);
    const groups: Groups | undefined = match?.groups;
    if (!match || !groups) continue;
    // In `100 x 50 x 6 mm`, the last unit applies to all three sizes.
    const units = unitOfSize(groups.z ?? "") ?? programUnits;
    const mm = (name: string): number => sizeMm(groups[name] ?? "", units);
    const found = read((x, y, z) => ({ x: mm(x), y: mm(y), z: mm(z) }), header, units);
    const line = remarks[header.slice(0, match.index).split("\n").length - 1]?.line ?? 1;
    if (isPossible(found)) return { ...found, line };
  }
  return undefined;
}

/** The phrases that may name the stock's material, the longer first. */
export function materialPhrases(remarks: readonly Remark[]): string[] {
  return remarks.flatMap(({ text }) => {
    const said = /^(?:MATERIAL|MAT'?L|STOCK)\b(.*)/i.exec(text)?.[1] ?? "";
    const words = said.replace(/(\d{4})AL\b/i, "$1").match(/[a-z\d.]+/gi) ?? [];
    const pairs = words.slice(1).map((word, i) => `${words[i]} ${word}`);
    // A number could be a material's grade, but beside an x it is a size.
    const isSize = (i: number): boolean => [words[i - 1], words[i + 1]].some((word) => /^d?[xyz]$/i.test(word ?? ""));
    return [...pairs, ...words.filter((word, i) => !/^[\d.]+$/.test(word) || !isSize(i) || /\dAL\b/i.test(said))];
  });
}
