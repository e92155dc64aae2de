import { type Finding, warning } from "../../../input/finding.ts";
import type { Bounds } from "../../basic/bounds.ts";
import { chain, scaling, type Transform, translation } from "../../basic/transform.ts";
import { type DrawingOptions, MM_PER_DRAWING_UNIT } from "../drawing.ts";
import { shownSize } from "../findings/wording.ts";
import type { SvgDocument } from "./document.ts";
import {
  excerpt,
  MM_PER_INCH,
  physicalMm,
  quantityOf,
  type SvgBox,
  SvgFault,
  type SvgRuler,
  viewBoxOf,
  viewBoxTransform,
} from "./values.ts";

export interface SvgPage {
  /** From user units to millimetres from the page's upper-left corner, with Y still down. */
  toPage: Transform;
  /** 0 where the file does not say. */
  widthMm: number;
  heightMm: number;
  /** The page in user units. */
  viewBox: SvgBox;
  ruler: SvgRuler;
  /** The px size that was assumed, if the drawing's size depends on it. */
  guess?: string;
}

function pxOf({ root, opening }: SvgDocument): { pxPerInch: number; source: string } {
  const inkscape = root.attributes.get("inkscape:version");
  // A file that Inkscape saved may still carry the comment of the program that first wrote it.
  if (inkscape && Number.parseFloat(inkscape) < 0.92) return { pxPerInch: 90, source: "Inkscape before 0.92" };
  if (!inkscape && /Adobe Illustrator|ns\.adobe\.com\/AdobeIllustrator/.test(opening)) {
    return { pxPerInch: 72, source: "Illustrator" };
  }
  return { pxPerInch: 96, source: "the SVG standard" };
}

/** A percentage, `auto` and the like depend on a window, and so give no size. */
function sideMm(text: string, mmPerPx: number): number | undefined {
  const quantity = quantityOf(text);
  const isPx = quantity?.unit === "" || quantity?.unit === "px";
  const lengthMm = isPx ? quantity.value * mmPerPx : physicalMm(text);
  if (lengthMm !== undefined && lengthMm <= 0) throw new SvgFault(`the page's size ${excerpt(text)} is not above 0`);
  return lengthMm;
}

export function pageOf(document: SvgDocument, options: DrawingOptions): SvgPage {
  const { attributes } = document.root;
  const [width, height] = [attributes.get("width") ?? "", attributes.get("height") ?? ""];
  const viewBox = viewBoxOf(attributes.get("viewBox"));
  const isPhysical = physicalMm(width) !== undefined || physicalMm(height) !== undefined;
  let px = pxOf(document);
  if (isPhysical && px.pxPerInch === 72) px = { pxPerInch: 96, source: "the SVG standard" };
  const { pxPerInch } = px;
  const mmPerPx = MM_PER_INCH / pxPerInch;
  const [givenWidthMm, givenHeightMm] = [sideMm(width, mmPerPx), sideMm(height, mmPerPx)];
  const box = viewBox ?? { x: 0, y: 0, width: (givenWidthMm ?? 0) / mmPerPx, height: (givenHeightMm ?? 0) / mmPerPx };
  const ruler = { width: box.width, height: box.height, pxPerInch };
  const inUnitsOf = (mmPerUnit: number): SvgPage => ({
    toPage: chain(translation({ x: -box.x, y: -box.y }), scaling(mmPerUnit)),
    widthMm: box.width * mmPerUnit,
    heightMm: box.height * mmPerUnit,
    viewBox: box,
    ruler,
  });
  if (options.units) return inUnitsOf(MM_PER_DRAWING_UNIT[options.units]);
  const guess = isPhysical && viewBox ? undefined : `${pxPerInch} px to the inch, as in ${px.source}`;
  if (!viewBox) return { ...inUnitsOf(mmPerPx), guess };
  if (!givenWidthMm) return { ...inUnitsOf(givenHeightMm ? givenHeightMm / box.height : mmPerPx), guess };
  if (!givenHeightMm) return { ...inUnitsOf(givenWidthMm / box.width), guess };
  const viewport = { x: 0, y: 0, width: givenWidthMm, height: givenHeightMm };
  const toPage = viewBoxTransform(viewBox, viewport, attributes.get("preserveAspectRatio"));
  return { toPage, widthMm: givenWidthMm, heightMm: givenHeightMm, viewBox, ruler, guess };
}

/** The fix for a guessed size: the attributes to set on the root, or how to export the file. */
function howToState({ widthMm, heightMm, viewBox }: SvgPage): string {
  if (widthMm === 0 || heightMm === 0) return "export it with a page size in mm";
  const [width, height] = [widthMm, heightMm].map((sideMm) => Number(sideMm.toFixed(4)));
  const box = [viewBox.x, viewBox.y, viewBox.width, viewBox.height].map((value) => Number(value.toFixed(5))).join(" ");
  return `set width="${width}mm" height="${height}mm" viewBox="${box}" in its <svg> tag`;
}

/** Warns that the size is a guess, and gives the size that the next most likely px would give. */
export function guessedSizeFindings(page: SvgPage, bounds: Bounds, file: string): Finding[] {
  if (!page.guess) return [];
  const { pxPerInch } = page.ruler;
  const other = pxPerInch === 96 ? 72 : 96;
  const cause = `the drawing does not state its real size and is read at ${page.guess}, which makes it ${shownSize(bounds)}`;
  const doubt = `at ${other} px it would be ${shownSize(bounds, pxPerInch / other)}`;
  const fix = `If the first size is right, ${howToState(page)}; if its numbers are mm or inches, give --drawing-units`;
  return [warning("units-assumed", `${cause}; ${doubt}. ${fix}.`, { file })];
}
