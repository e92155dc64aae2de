import type { Dimension } from "../../../conversational/step/sketch.ts";
import { between, type Point } from "../../../geometry/basic/point.ts";
import { type Markup, markup } from "../plot/markup.ts";
import { INK, SEVERITY } from "../plot/palette.ts";
import type { View } from "../plot/view.ts";
import { CELL_PX, type PlacedStack, placeStacks, type Stack } from "./balloon-layout.ts";
import type { Numbered } from "./inspection.ts";

export const BALLOON = "#0b63b8";
export const KEY = SEVERITY.error;

const RADIUS_PX = CELL_PX / 2 - 1;
const LETTER_PX = 6.2;
const LONGEST_TEXT = 22;
const TALLEST_STACK = 8;

/** What a dimension's leader points at. A hole's sizes share one leader, as on a drawing. */
export function anchorOf(dimension: Dimension, isSection: boolean): Point {
  if ("at" in dimension) return dimension.at;
  if ("edge" in dimension)
    return dimension.kind === "diameter" && dimension.process !== "milled" && dimension.count && !isSection
      ? dimension.centre
      : dimension.edge;
  if (dimension.kind === "angle") return dimension.to;
  // A section is symmetric about its axis, so its lengths are shown on the lower half, away from the diameters.
  if (isSection) return { x: dimension.to.x, y: -dimension.to.y };
  return dimension.kind === "position" ? dimension.to : between(dimension.from, dimension.to, 0.75);
}

function textOf({ dimension, nominal, quantity }: Numbered, isSection: boolean): string {
  const isAlongX = "from" in dimension && (dimension.from.x !== dimension.to.x || /x$/i.test(dimension.label));
  const before = dimension.kind === "position" ? (isAlongX ? "X" : "Y") : "";
  const times = quantity > 1 && (dimension.kind === "diameter" || dimension.kind === "callout") ? `${quantity}× ` : "";
  const text = `${times}${before}${nominal}${dimension.kind === "depth" && !isSection ? " deep" : ""}`;
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

/** A key characteristic's balloon is filled, so that it also stands out in black and white. */
export function balloon({ number, isKey }: Numbered, { x, y }: Point): Markup {
  const size = number < 100 ? 10 : number < 1000 ? 8 : 6.5;
  return markup`<circle class="balloon" cx="${x}" cy="${y}" r="${RADIUS_PX}" fill="${isKey ? KEY : "#fff"}" stroke="${isKey ? KEY : BALLOON}"/><text x="${x}" y="${y + size * 0.36}" font-size="${size}" font-weight="600" text-anchor="middle" fill="${isKey ? "#fff" : BALLOON}">${number}</text>`;
}

interface Labelled extends Stack {
  lines: { row: Numbered; text: string }[];
}

function stacksOf(rows: readonly Numbered[], view: View, isSection: boolean): Labelled[] {
  const stacks: Labelled[] = [];
  for (const row of rows) {
    const anchor = view.pixel(anchorOf(row.dimension, isSection));
    const isShared = (other: Labelled): boolean =>
      Math.hypot(other.anchor.x - anchor.x, other.anchor.y - anchor.y) < 0.5 && other.rows < TALLEST_STACK;
    const stack = stacks.find(isShared) ?? stacks[stacks.push({ anchor, columns: 0, rows: 0, lines: [] }) - 1]!;
    const text = textOf(row, isSection);
    stack.rows = stack.lines.push({ row, text });
    stack.columns = Math.max(stack.columns, 1 + Math.ceil((text.length * LETTER_PX + 4) / CELL_PX));
  }
  return stacks;
}

function drawnStack({ lines }: Labelled, { frame, knee, isLeftOfAnchor }: PlacedStack): Markup[] {
  const inwards = isLeftOfAnchor ? -1 : 1;
  return lines.map(({ row, text }, i) => {
    const at = { x: knee.x + (inwards * CELL_PX) / 2, y: frame.top + (i + 0.5) * CELL_PX };
    return markup`${balloon(row, at)}<text x="${at.x + inwards * (RADIUS_PX + 3)}" y="${at.y + 3.8}" font-size="10.5" text-anchor="${isLeftOfAnchor ? "end" : "start"}" fill="${INK}" stroke="#fff" stroke-width="2.5" paint-order="stroke">${text}</text>\n`;
  });
}

/** Balloons and leaders for these rows, and the pixel rows that they take. `ink` is where the drawing has lines. */
export function balloonsOn(
  view: View,
  rows: readonly Numbered[],
  ink: Iterable<Point>,
  isSection: boolean,
): { shapes: Markup; top: number; bottom: number } {
  const stacks = stacksOf(rows, view, isSection);
  const placed = placeStacks(stacks, ink, view.frame.width, view.frame.height);
  const leaders = stacks.map(({ anchor }, i) => {
    const { knee } = placed[i]!;
    return markup`<path d="M${anchor.x} ${anchor.y}L${knee.x} ${knee.y}" stroke="${BALLOON}" stroke-width=".7"/><circle cx="${anchor.x}" cy="${anchor.y}" r="1.7" fill="${BALLOON}"/>\n`;
  });
  return {
    shapes: markup`${leaders}${stacks.map((stack, i) => drawnStack(stack, placed[i]!))}`,
    top: Math.min(...placed.map(({ frame }) => frame.top)),
    bottom: Math.max(...placed.map(({ frame }) => frame.top + frame.height)),
  };
}
