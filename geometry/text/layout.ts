import { TAU } from "../basic/point.ts";
import { chain, rotation, scaling, type Transform, translation } from "../basic/transform.ts";
import type { Font } from "./font.ts";

/** A text and how it is set, along +X about the origin. */
export interface TextBlock {
  /** Lines end in `\n`. */
  text: string;
  /** The height of a capital letter, before `placement`. */
  heightMm: number;
  align: "left" | "centre" | "right";
  verticalAlign: "baseline" | "bottom" | "middle" | "top";
  /** Distance between baselines, as a multiple of the text's height. */
  lineSpacing: number;
  /** Added between letters. */
  letterSpacingMm?: number;
  /** Before `placement`. Lines are wrapped at this width, or the text is scaled or stretched to fill it. */
  width?: { kind: "wrapped" | "scaled" | "stretched"; widthMm: number };
  /** Bends the text round the origin, upright at the top or the bottom of a circle. */
  arc?: { radiusMm: number; side: "top" | "bottom" };
  /** Takes the text to its place. It may stretch and slant. */
  placement: Transform;
}

export interface PlacedLetter {
  letter: string;
  /** From the font's units to the work. */
  transform: Transform;
}

export type TextLayout =
  | { kind: "set"; letters: PlacedLetter[] }
  | { kind: "missingGlyphs"; letters: string[] }
  /** A line goes more than once round its circle, or reaches past the centre. */
  | { kind: "arcTooSmall"; leastRadiusMm: number };

/** One line of text. Lengths are in heights of a capital letter. */
interface Row {
  cells: { letter: string; x: number; advance: number }[];
  width: number;
}

/** How far descenders hang below the baseline, in heights. */
const DESCENT = 0.3;
const ALIGN_SHARE = { left: 0, centre: 0.5, right: 1 } as const;

function rowOf(text: string, font: Font, spacing: number): Row {
  const row: Row = { cells: [], width: 0 };
  for (const letter of text) {
    const before = row.cells.at(-1);
    const x = before ? row.width + spacing + font.kerning(before.letter, letter) : 0;
    const { advance } = font.glyph(letter)!;
    row.cells.push({ letter, x, advance });
    row.width = x + advance;
  }
  return row;
}

function wrapped(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function rowsOf(lines: string[], { heightMm, letterSpacingMm = 0, width }: TextBlock, font: Font): Row[] {
  const row = (line: string): Row => rowOf(line, font, letterSpacingMm / heightMm);
  if (width?.kind !== "wrapped") return lines.map(row);
  return lines.flatMap((line) => wrapped(line, (part) => row(part).width * heightMm <= width.widthMm)).map(row);
}

/** The first baseline's height above the anchor, in heights. */
function firstBaseline({ verticalAlign, lineSpacing }: TextBlock, rows: number): number {
  const drop = (rows - 1) * lineSpacing;
  return { baseline: 0, top: -1, middle: (drop - 1) / 2, bottom: drop + DESCENT }[verticalAlign];
}

export function layOut(block: TextBlock, font: Font): TextLayout {
  const lines = block.text
    .normalize("NFC")
    .replaceAll("\t", " ")
    .split(/\r\n?|\n/);
  const missing = [...new Set(lines.join(""))].filter((letter) => !font.glyph(letter));
  if (missing.length > 0) return { kind: "missingGlyphs", letters: missing };
  const rows = rowsOf(lines, block, font);
  const { width, arc, placement } = block;
  const fills = width && width.kind !== "wrapped" && rows[0]!.width > 0;
  const acrossMm = fills ? width.widthMm / rows[0]!.width : block.heightMm;
  const upMm = width?.kind === "scaled" ? acrossMm : block.heightMm;
  const size = scaling(acrossMm, upMm);
  const outward = arc?.side === "bottom" ? -1 : 1;
  let leastRadiusMm = 0;
  const letters = rows.flatMap((row, index) => {
    const yMm = (firstBaseline(block, rows.length) - index * block.lineSpacing) * upMm;
    if (arc) leastRadiusMm = Math.max(leastRadiusMm, Math.max(upMm, (row.width * acrossMm) / TAU) - outward * yMm);
    return row.cells.map(({ letter, x, advance }): PlacedLetter => {
      const xMm = (x - ALIGN_SHARE[block.align] * row.width) * acrossMm;
      if (!arc) return { letter, transform: chain(size, translation({ x: xMm, y: yMm }), placement) };
      // Letters keep their shape: each stands on the circle by the middle of its own baseline.
      const halfMm = (advance * acrossMm) / 2;
      const reachMm = outward * arc.radiusMm + yMm;
      const onCircle = chain(translation({ x: -halfMm, y: reachMm }), rotation(-(xMm + halfMm) / reachMm));
      return { letter, transform: chain(size, onCircle, placement) };
    });
  });
  return arc && arc.radiusMm < leastRadiusMm ? { kind: "arcTooSmall", leastRadiusMm } : { kind: "set", letters };
}
