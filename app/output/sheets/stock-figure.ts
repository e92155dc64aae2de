import {
  type Bounds,
  boundsOfPoints,
  boundsOverlap,
  centreOfBounds,
  grownBounds,
  joinBounds,
} from "../../../geometry/basic/bounds.ts";
import type { Point } from "../../../geometry/basic/point.ts";
import { type BarStock, type BlockStock, boundsOfBlock } from "../../../geometry/part.ts";
import { shownPoint, shownValue, type Units } from "../../../input/units.ts";
import type { SidedStock } from "../../../verify/stock/side-map.ts";
import type { Outcome } from "../../pipeline/outcome.ts";
import { boundsOfMoves } from "../plot/figure.ts";
import { turnedShapes } from "../plot/lathe-section.ts";
import { type Markup, markup } from "../plot/markup.ts";
import { INK, MUTED, RULE, STOCK, STOCK_EDGE } from "../plot/palette.ts";
import { datumMark } from "../plot/rulers.ts";
import { FROM_ABOVE } from "../plot/toolpaths.ts";
import { dwarfs, type PixelBox, placed, svgPicture, View } from "../plot/view.ts";
import { centreLine, isDisc, stockBounds, stockShape } from "../plot/work.ts";
import { shadedPart } from "./shaded-part.ts";

const WIDTH = 380;
const ROOM = { left: 0, top: 0, width: WIDTH - 16, height: 270 };
const MARGIN_PX = 30;
const ZERO = { x: 0, y: 0 };

/** Above the frame, or to its right. */
function dimension({ left, top, width, height }: PixelBox, side: "above" | "right", label: string): Markup {
  const [length, place] =
    side === "above"
      ? [width, markup`translate(${left} ${top})`]
      : [height, markup`translate(${left + width} ${top}) rotate(90)`];
  const text =
    side === "above"
      ? markup`<text x="${left + width / 2}" y="${top - 17}" text-anchor="middle">${label}</text>`
      : markup`<text x="${left + width + 17}" y="${top + height / 2 + 4}">${label}</text>`;
  const arrows = length > 16 && markup`<path d="M0 -13l6 -1.7v3.4zM${length} -13l-6 -1.7v3.4z"/>`;
  return markup`<g transform="${place}"><path d="M0 -3v-13M${length} -3v-13M0 -13h${length}" stroke="${INK}" stroke-width="0.6"/>${arrows}</g>${text}`;
}

function axisArrow({ x, y }: Point, name: string, way: "right" | "up"): Markup {
  const label = way === "right" ? { x: x + 33, y: y - 5 } : { x: x + 6, y: y - 25 };
  return markup`<g transform="translate(${x} ${y}) rotate(${way === "right" ? 0 : -90})"><path d="M0 0h26" stroke="${INK}" stroke-width="1.3"/><path d="M32 0l-8 -3v6z"/></g><text x="${label.x}" y="${label.y}" font-weight="600">${name}</text>`;
}

/** The datum belongs in the picture, unless it is so far away that the stock would shrink to a dot. */
function viewOf(bounds: Bounds): View {
  const withDatum = joinBounds([bounds, boundsOfPoints([ZERO])]);
  return View.fitting(dwarfs(withDatum, bounds) ? bounds : withDatum, ROOM, MARGIN_PX);
}

function picture(title: string, height: number, content: Markup, caption: string): Markup {
  return markup`<figure>${svgPicture(WIDTH, height, title, content)}<figcaption class="muted">${caption}</figcaption></figure>`;
}

function placeWords(block: BlockStock, units: Units): string {
  const middle = centreOfBounds(boundsOfBlock(block));
  if (block.roundAbout === "z") return `centre is at ${shownPoint(middle, units)}`;
  if (block.roundAbout === "x") return `centre line starts at ${shownPoint({ x: block.x, y: middle.y }, units)}`;
  return `lower-left corner is at ${shownPoint({ x: block.x, y: block.y }, units)}`;
}

function blockFigure(block: BlockStock, units: Units, isDerived: boolean, top: string): Markup {
  const view = viewOf(boundsOfBlock(block));
  const above = view.frameOf(boundsOfBlock(block));
  const thicknessPx = Math.min(60, Math.max(4, block.thicknessMm * view.pixelsPerMm.x));
  const front = { ...above, top: view.frame.height + 20, height: thicknessPx };
  const zero = view.pixel(ZERO);
  const frontZero = { x: zero.x, y: front.top };
  const datum = view.shows(ZERO) && [axisArrow(zero, "X", "right"), axisArrow(zero, "Y", "up"), datumMark(zero)];
  const content = markup`${stockShape(view, boundsOfBlock(block), isDisc(block))}<rect ${placed(front)} fill="${STOCK}" stroke="${STOCK_EDGE}"/>
${dimension(above, "above", shownValue(block.lengthMm, units))}${dimension(above, "right", `${block.roundAbout ? "ø" : ""}${shownValue(block.widthMm, units)}`)}
${dimension(front, "right", shownValue(block.thicknessMm, units))}${datum}${datum && [axisArrow(frontZero, "Z", "up"), datumMark(frontZero)]}`;
  const corner = `${top} is the top of the stock, whose ${placeWords(block, units)}.`;
  const derived = isDerived ? " No stock was stated: this is the smallest block that holds the work." : "";
  return picture("Stock and datum", front.top + front.height + 12, content, corner + derived);
}

/** Both halves of the bar, in a chuck. */
function barView(bar: BarStock): { view: View; whole: Bounds; chuck: Markup } {
  const whole = { ...stockBounds(bar), minY: -bar.diameterMm / 2 };
  const view = viewOf(whole);
  const { left, top, height } = view.frameOf(whole);
  const jaw = (y: number): Markup =>
    markup`<rect ${placed({ left: left - 20, top: y, width: 20, height: 14 })} fill="${RULE}" stroke="${MUTED}"/>`;
  const held = markup`<rect ${placed({ left: left - 20, top, width: 20, height })} fill="${STOCK}" stroke="${STOCK_EDGE}"/>`;
  return { view, whole, chuck: markup`${held}${jaw(top - 14)}${jaw(top + height)}` };
}

function barFigure(bar: BarStock, units: Units): Markup {
  const { view, whole, chuck } = barView(bar);
  const frame = view.frameOf(whole);
  const zero = view.pixel(ZERO);
  const bore = view.frameOf({ ...whole, minY: -bar.boreDiameterMm / 2, maxY: bar.boreDiameterMm / 2 });
  const content = markup`${chuck}${stockShape(view, whole)}${bar.boreDiameterMm > 0 && markup`<rect ${placed(bore)} fill="#fff" stroke="${STOCK_EDGE}"/>`}
${centreLine(view)}${dimension(frame, "above", shownValue(whole.maxX - whole.minX, units))}
<text x="${frame.left + frame.width / 2}" y="${frame.top + frame.height + 15}" text-anchor="middle">ø${shownValue(bar.diameterMm, units)}</text>
${axisArrow(zero, "Z", "right")}${axisArrow(zero, "X", "up")}${datumMark(zero)}`;
  return picture(
    "Stock and datum",
    view.frame.height,
    content,
    `X0 is the spindle's axis. The bar's face is at ${shownPoint({ z: bar.faceZ }, units)}.`,
  );
}

/** `riseMm` is the height of the top that is up, above the first one. */
export function stockFigure({ stock, units, isStockDerived, program }: Outcome, riseMm = 0): Markup | undefined {
  const topZ = riseMm - (program?.zeroZ ?? 0);
  const top = topZ === 0 ? "Z0" : `Z0 of this sheet, and ${shownPoint({ z: topZ }, units)} in the G-code,`;
  return stock && (stock.kind === "block" ? blockFigure(stock, units, isStockDerived, top) : barFigure(stock, units));
}

/** The whole block, or of a large sheet only the piece around the cuts. */
function workedPiece(block: BlockStock, outcome: Outcome): BlockStock {
  const whole = boundsOfBlock(block);
  const marginMm = outcome.tools.reduce((most, tool) => Math.max(most, tool.diameterMm), 5);
  const cuts = grownBounds(boundsOfMoves(outcome, FROM_ABOVE, "cuts"), marginMm);
  if (!dwarfs(whole, cuts) || !boundsOverlap(grownBounds(whole, -1), cuts)) return block;
  const [x, y] = [Math.max(whole.minX, cuts.minX), Math.max(whole.minY, cuts.minY)];
  return {
    ...block,
    x,
    y,
    lengthMm: Math.min(whole.maxX, cuts.maxX) - x,
    widthMm: Math.min(whole.maxY, cuts.maxY) - y,
  };
}

/** For one side, `sided` is the whole job and that side's index. */
export function finishedFigure(outcome: Outcome, sided?: { stock: SidedStock; side: number }): Markup | undefined {
  const { stock, strokes } = outcome;
  if (!stock || strokes.length === 0) return undefined;
  if (stock.kind === "bar") {
    const { view, chuck } = barView(stock);
    const content = markup`${chuck}${turnedShapes(view, stock, strokes, "both")}${centreLine(view)}`;
    return picture("Finished part", view.frame.height, content, "As simulated, in section.");
  }
  const piece = workedPiece(stock, outcome);
  const view = View.fitting(boundsOfBlock(piece), { ...ROOM, width: WIDTH, height: 320 }, 6);
  const frame = placed(view.frameOf(boundsOfBlock(piece)));
  const content = markup`<image ${frame} preserveAspectRatio="none" href="${shadedPart(piece, sided?.stock ?? { block: stock, strokes }, sided?.side)}"/><rect ${frame}${piece === stock && isDisc(stock) && markup` rx="${view.frameOf(boundsOfBlock(piece)).width / 2}"`} fill="none" stroke="${MUTED}" stroke-width="0.6"/>`;
  return picture(
    "Finished part",
    view.frame.height,
    content,
    `${piece === stock ? "As simulated" : "The worked area"}, from above. Darker is deeper; white is through.`,
  );
}
