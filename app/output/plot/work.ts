import type { Bounds } from "../../../geometry/basic/bounds.ts";
import { type Contour, circle, loopsOf } from "../../../geometry/basic/contour.ts";
import { boundsOfBlock, type Cut, type Part, type Stock } from "../../../geometry/part.ts";
import { type Markup, markup } from "./markup.ts";
import { FIXTURE, INK, MUTED, PART, STOCK, STOCK_EDGE } from "./palette.ts";
import { placed, type View } from "./view.ts";

/** A block from above; a bar in half section, with Z to the right and the radius up. */
export function stockBounds(stock: Stock): Bounds {
  if (stock.kind === "block") return boundsOfBlock(stock);
  return {
    minX: stock.faceZ - stock.lengthMm,
    minY: stock.boreDiameterMm / 2,
    maxX: stock.faceZ,
    maxY: stock.diameterMm / 2,
  };
}

export const isDisc = (stock: Stock): boolean => stock.kind === "block" && stock.roundAbout === "z";

export function stockShape(view: View, bounds: Bounds, isRound = false): Markup {
  const frame = view.frameOf(bounds);
  return markup`<rect class="stock" ${placed(frame)}${isRound && markup` rx="${frame.width / 2}"`} fill="${STOCK}" stroke="${STOCK_EDGE}"/>`;
}

/** Clamps and jaws, as boxes in the view. What lies under them shows through. */
export function fixtureShapes(view: View, boxes: readonly Bounds[], fill = FIXTURE): Markup[] {
  return boxes.map(
    (box) =>
      markup`<rect class="fixture" ${placed(view.frameOf(box))} fill="${fill}" fill-opacity="0.6" stroke="${MUTED}"/>`,
  );
}

export function centreLine(view: View): Markup {
  const { left, width } = view.frame;
  return markup`<path d="M${left} ${view.pixel({ x: 0, y: 0 }).y}h${width}" stroke="${MUTED}" stroke-width="0.7" stroke-dasharray="14 3 2 3"/>`;
}

/** The outlines of a cut, and whether they hold what stays or what goes. */
function shapeOfCut(cut: Cut): { contours: readonly Contour[]; holds: "part" | "hollow" | "nothing" } {
  if (cut.kind === "lathe") return { contours: loopsOf(cut.keep), holds: "part" };
  const { area } = cut;
  if (area.kind === "along") return { contours: area.contours, holds: "nothing" };
  if (area.kind !== "holes")
    return { contours: loopsOf(area.regions), holds: area.kind === "outside" ? "part" : "hollow" };
  return { contours: area.points.map((point) => circle(point, area.diameterMm / 2)), holds: "hollow" };
}

/** The part as intended. On a lathe each cut keeps less than the one before, so only the last is drawn. */
export function partShapes(view: View, part: Part): Markup {
  const cuts = part.cuts.filter((cut) => cut !== undefined);
  const turned = cuts.findLast((cut) => cut.kind === "lathe");
  const shapes = (turned ? [turned] : cuts).map(shapeOfCut);
  const layer = (holds: string, fill: string): Markup[] => {
    const own = shapes.filter((shape) => shape.holds === holds);
    const paths = new Set(own.map(({ contours }) => contours.map((contour) => view.outline(contour)).join("")));
    return [...paths].filter(Boolean).map((path) => markup`<path d="${path}" fill="${fill}"/>`);
  };
  return markup`<g class="part" stroke="${INK}" stroke-width="0.9">${layer("part", PART)}${layer("hollow", "#ffffffb0")}${layer("nothing", "none")}</g>\n`;
}
