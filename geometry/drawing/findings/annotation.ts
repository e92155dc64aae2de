import { type Finding, warning } from "../../../input/finding.ts";
import { type Contour, startOf } from "../../basic/contour.ts";
import { between, type Point } from "../../basic/point.ts";
import { segmentLength } from "../../basic/segment.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { countsByLayer, type Drawing, type DrawnContour } from "../drawing.ts";
import { quoted, type Spots } from "./wording.ts";

/** Words for dimensions, frames, title blocks and notes, in the languages of the common CAD programs. */
const ANNOTATION_LAYER =
  /(^|[^a-z])(dims?|dimensions?|bema(ss|ß)ung|cotes?|cotation|cotas?|quote|title|titleblock|schriftfeld|cartouche|border|rahmen|format|annot[a-z]*|notes?|text[eo]?s?)([^a-z]|$)|寸法|文字|标注|尺寸/i;

const ON_LINE_MM = 0.05;

/**
 * A layer with many simple open strokes holds lettering or exploded dimensions, whose arrowheads and letters such as O
 * also form loops.
 */
function strokeLayers(loops: readonly DrawnContour[], open: readonly DrawnContour[]): string[] {
  const loopCounts = countsByLayer(loops);
  return [...countsByLayer(open.filter(({ contour }) => contour.segments.length <= 8))]
    .filter(([layer, count]) => count >= 5 && count >= (loopCounts.get(layer) ?? Infinity))
    .map(([layer]) => layer);
}

function suspectLayers(loops: readonly DrawnContour[], open: readonly DrawnContour[], file?: string): Finding[] {
  const layers = [...countsByLayer(loops.concat(open)).keys()];
  const named = layers.filter((layer) => ANNOTATION_LAYER.test(layer));
  const suspects = new Set(strokeLayers(loops, open).concat(named.length < layers.length ? named : []));
  if (suspects.size === 0) return [];
  // The part's own layer may be among the suspects, for the open strokes that it also holds.
  const candidates = [...countsByLayer(loops).keys()].filter((layer) => !named.includes(layer));
  const clear = candidates.filter((layer) => !suspects.has(layer));
  const others = clear.length > 0 || named.length === 0 ? clear : candidates;
  const fix = others.length > 0 ? `choose among ${quoted(others)} with --layer` : "move them to a layer of their own";
  const message = `layer ${quoted(suspects)} seems to hold lettering, dimensions or a title block, whose closed shapes are taken for holes or parts; if that is wrong, ${fix}.`;
  return [warning("possible-annotation", message, { file })];
}

/** The middle of the base of a slender triangle with two equal sides. */
export function arrowBase({ segments }: Contour): Point | undefined {
  if (segments.length !== 3 || segments.some(({ kind }) => kind !== "line")) return undefined;
  const sides = segments.toSorted((a, b) => segmentLength(a) - segmentLength(b));
  const [baseMm, sideMm, otherSideMm] = sides.map(segmentLength) as [number, number, number];
  const isArrow = baseMm < 0.7 * sideMm && otherSideMm < 1.02 * sideMm;
  return isArrow ? between(sides[0]!.from, sides[0]!.to, 0.5) : undefined;
}

/** A dimension that was exploded leaves triangles on the ends of its line. */
function arrowheads(loops: readonly DrawnContour[], open: readonly DrawnContour[], spots: Spots): Finding[] {
  const triangles = loops.filter(({ contour }) => arrowBase(contour)).slice(0, 1000);
  if (triangles.length === 0) return [];
  const lines = SegmentIndex.ofContours(open.map(({ contour }) => contour));
  const arrows = triangles.filter(({ contour }) => lines.distanceTo(arrowBase(contour)!, ON_LINE_MM) < ON_LINE_MM);
  if (!arrows[0]) return [];
  const places = arrows.map(({ contour }) => startOf(contour));
  const message = `what seem to be the arrowheads of dimensions, on layer ${quoted(arrows.map(({ layer }) => layer))} at ${spots.names(places)}, are taken for holes or parts; if that is wrong, delete them or choose the part with --layer.`;
  return [warning("possible-annotation", message, spots.place(places[0]!))];
}

/** Warns of what is taken although it looks like lettering or dimensions. */
export function annotationFindings({ loops, open }: Pick<Drawing, "loops" | "open">, spots: Spots): Finding[] {
  const layers = suspectLayers(loops, open, spots.file);
  return layers.length > 0 ? layers : arrowheads(loops, open, spots);
}
