import { type Finding, warning } from "../../../input/finding.ts";
import { type Bounds, grownBounds } from "../../basic/bounds.ts";
import { asCircle, type Contour, contourBounds, endOf, signedArea, startOf } from "../../basic/contour.ts";
import type { Point } from "../../basic/point.ts";
import { transformPoint } from "../../basic/transform.ts";
import { nestingOf } from "../../search/nesting.ts";
import { SAME_MM, SAME_NUMBER } from "../../tolerance.ts";
import type { Drawing, DrawnContour } from "../drawing.ts";
import { type Spots, shownSize } from "./wording.ts";

/** What is taken from a drawing, and where the figures of its dimensions stand. */
export interface DrawnPage extends Pick<Drawing, "loops" | "open" | "texts"> {
  bounds: Bounds;
  dimensions: readonly Point[];
}

const FRAME_LAYER = /(^|[^a-z])(frame|sheet|page|paper|stock|blank|bed|cadre|marco|cornice|blatt)([^a-z]|$)|図枠|图框/i;
export const TITLE_WORD =
  /\b(scale|drawn|checked|approved|dwg|sheet|title|material|tolerances?|ma(ss|ß)stab|gezeichnet|werkstoff|[eé]?chelle|escala|scala)\b|尺度|図番|比例|图号|材[料質]/i;
const ON_EDGE_MM = 0.05;

const SHEETS_MM: [name: string, long: number, short: number][] = [
  ["A4", 297, 210],
  ["A3", 420, 297],
  ["A2", 594, 420],
  ["A1", 841, 594],
  ["A0", 1189, 841],
  ["ANSI A", 279.4, 215.9],
  ["ANSI B", 431.8, 279.4],
  ["ANSI C", 558.8, 431.8],
  ["ANSI D", 863.6, 558.8],
  ["ANSI E", 1117.6, 863.6],
];
/** What the usual margins take off a sheet's two sides together. */
const MARGINS_MM = [0, 10, 20, 25, 25.4, 30];

const areaOf = ({ minX, minY, maxX, maxY }: Bounds): number => (maxX - minX) * (maxY - minY);
const holds = ({ minX, minY, maxX, maxY }: Bounds, { x, y }: Point): boolean =>
  x >= minX && x <= maxX && y >= minY && y <= maxY;

export function paperSizeOf({ minX, minY, maxX, maxY }: Bounds): string | undefined {
  const [long, short] = [Math.max(maxX - minX, maxY - minY), Math.min(maxX - minX, maxY - minY)];
  const fits = (sheetMm: number, sideMm: number): boolean =>
    MARGINS_MM.some((marginMm) => Math.abs(sheetMm - marginMm - sideMm) < 0.3);
  return SHEETS_MM.find((sheet) => fits(sheet[1], long) && fits(sheet[2], short))?.[0];
}

function isUprightRectangle({ contour }: DrawnContour): boolean {
  return (
    contour.segments.length <= 50 && Math.abs(signedArea(contour)) > (1 - SAME_NUMBER) * areaOf(contourBounds(contour))
  );
}

/** Lines from a side of the box to its top or bottom, as round a title block. */
export function wallsOffCorner({ minX, minY, maxX, maxY }: Bounds, contour: Contour): boolean {
  const isOn = (value: number, edges: number[]): boolean => edges.some((edge) => Math.abs(value - edge) < ON_EDGE_MM);
  const joins = (a: Point, b: Point): boolean => isOn(a.x, [minX, maxX]) && isOn(b.y, [minY, maxY]);
  const [start, end] = [startOf(contour), endOf(contour)];
  return contour.segments.length === 2 && (joins(start, end) || joins(end, start));
}

/** A rectangle round nothing but small circles is a drilled plate, and not a frame. */
function isDrilledPlate({ minX, minY, maxX, maxY }: Bounds, others: readonly DrawnContour[]): boolean {
  const mostRadiusMm = Math.min(maxX - minX, maxY - minY) / 8;
  return others.every(({ contour }) => (asCircle(contour, 0.01)?.radiusMm ?? Infinity) <= mostRadiusMm);
}

/** A reason to think that the rectangle round everything is a frame. Without such a sign, it is a plate with holes. */
function signOfFrame(around: DrawnContour, { loops, open, dimensions }: DrawnPage): string | undefined {
  const box = grownBounds(contourBounds(around.contour), SAME_MM);
  const others = loops.filter((loop) => loop !== around);
  const hasIslands = nestingOf(loops.map((loop) => loop.contour)).some(({ depth }) => depth > 1);
  if (!hasIslands && isDrilledPlate(box, others)) return undefined;
  const sheet = paperSizeOf(box);
  if (sheet) return `it fits an ${sheet} sheet`;
  if (FRAME_LAYER.test(around.layer) && others.some(({ layer }) => layer !== around.layer))
    return "its layer is named like one";
  if (open.some(({ contour }) => wallsOffCorner(box, contour))) return "lines form a box in one of its corners";
  if (dimensions.length > 0 && dimensions.every((at) => holds(box, at))) return "every dimension stands inside it";
  return hasIslands ? "the loops in it have holes of their own" : undefined;
}

function frame(rectangles: readonly DrawnContour[], page: DrawnPage, spots: Spots): Finding | undefined {
  const around = rectangles.find(({ contour }) => areaOf(contourBounds(contour)) > 0.8 * areaOf(page.bounds));
  const sign = around && page.loops.length > 1 && signOfFrame(around, page);
  if (!sign) return undefined;
  const message = `the ${shownSize(contourBounds(around.contour))} rectangle on layer "${around.layer}" may be a frame or the edge of the stock, since ${sign}. It is taken for the part, which makes holes of the loops in it; if that is wrong, delete it or choose the part with --layer.`;
  return warning("possible-frame", message, spots.place(startOf(around.contour)));
}

/** Finds a title block by two of its usual words, since one may be a label on the part. */
function titleBlock(rectangles: readonly DrawnContour[], { texts }: DrawnPage, spots: Spots): Finding | undefined {
  const labels = texts.filter(({ text }) => TITLE_WORD.test(text)).slice(0, 100);
  const places = labels.map(({ placement }) => transformPoint({ x: 0, y: 0 }, placement));
  for (const { contour, layer } of labels.length > 1 ? rectangles : []) {
    const box = contourBounds(contour);
    const held = labels.filter((_, i) => holds(box, places[i]!)).map(({ text }) => TITLE_WORD.exec(text)![0]);
    const [first, second] = new Set(held);
    if (!second) continue;
    const message = `the ${shownSize(box)} rectangle on layer "${layer}" may be a frame or a title block, since it holds the words "${first}" and "${second}". It is taken for a part or a hole; if that is wrong, delete it or choose the part with --layer.`;
    return warning("possible-frame", message, spots.place(startOf(contour)));
  }
  return undefined;
}

/** Warns of a rectangle that is taken although it looks like a drawing's frame or title block. */
export function frameFindings(page: DrawnPage, spots: Spots): Finding[] {
  const rectangles = page.loops.filter(isUprightRectangle);
  const finding = frame(rectangles, page, spots) ?? titleBlock(rectangles, page, spots);
  return finding ? [finding] : [];
}
