import { LIMITS } from "../../../input/limits.ts";
import { type Bounds, grownBounds } from "../../basic/bounds.ts";
import {
  type Contour,
  contourBounds,
  contourLength,
  DEFAULT_TOLERANCE_MM,
  endOf,
  signedArea,
  startOf,
  TOLERANCE_SHARE,
} from "../../basic/contour.ts";
import { line } from "../../basic/segment.ts";
import { chain, type Transform } from "../../basic/transform.ts";
import { NO_AREA_MM2, SAME_PRINTED } from "../../tolerance.ts";
import type { DrawingOptions, DrawnContour, DrawnLayer } from "../drawing.ts";
import { SAME_POINT_MM } from "../repair/graph.ts";
import { overLimit, type SvgDocument, type SvgElement } from "./document.ts";
import { layerName } from "./layers.ts";
import { type SvgOmission, SvgOmissions } from "./left-out.ts";
import { SHAPE_ELEMENTS, subpathsOf } from "./outline.ts";
import { paintOf, plainColour, type SvgPaint } from "./paint.ts";
import { contourOf } from "./segments.ts";
import { cutByColour, isShaperFile, statedOfEach } from "./shaper.ts";
import { excerpt, quantityOf, type SvgRuler, transformOf } from "./values.ts";
import { hrefOf, type SvgClip, type SvgSetting, type SvgVisitor } from "./walk.ts";

/** Exporters round a page, and the rectangles that cover it, to a whole px. */
const PAGE_SLACK_MM = 0.4;

const keyOf = (layer: string): string => layer.trim().toUpperCase();

function covers(outer: Bounds, inner: Bounds): boolean {
  const { minX, minY, maxX, maxY } = grownBounds(outer, PAGE_SLACK_MM);
  return minX <= inner.minX && minY <= inner.minY && maxX >= inner.maxX && maxY >= inner.maxY;
}

/** The bounds of a shape that is one upright rectangle. */
function rectangleBounds([only, ...others]: readonly Contour[]): Bounds | undefined {
  if (!only?.closed || others.length > 0) return undefined;
  const bounds = contourBounds(only);
  const areaMm2 = (bounds.maxX - bounds.minX) * (bounds.maxY - bounds.minY);
  return Math.abs(signedArea(only)) >= areaMm2 * (1 - SAME_PRINTED) ? bounds : undefined;
}

/** A fill closes an open path with a straight line. */
function closedByFill(contour: Contour): Contour {
  if (contour.closed) return contour;
  const loop = { segments: [...contour.segments, line(endOf(contour), startOf(contour))], closed: true };
  return Math.abs(signedArea(loop)) > NO_AREA_MM2 ? loop : contour;
}

/** Collects the shapes of an SVG in work coordinates, and counts those that it leaves out. */
export class SvgShapes implements SvgVisitor {
  readonly curves: DrawnContour[] = [];
  readonly layers = new Map<string, DrawnLayer>();
  readonly omissions = new SvgOmissions();
  private readonly chosen: Set<string> | undefined;
  private readonly isShaper: boolean;
  private readonly toleranceMm: number;
  private readonly windows = new Map<SvgClip, Bounds | undefined>();
  private segments = 0;

  constructor(
    document: SvgDocument,
    private readonly options: DrawingOptions,
    private readonly page: Bounds | undefined,
  ) {
    if (options.layers?.length) this.chosen = new Set(options.layers.map(keyOf));
    this.isShaper = isShaperFile(document);
    this.toleranceMm = (options.toleranceMm ?? DEFAULT_TOLERANCE_MM) * TOLERANCE_SHARE.drawing;
  }

  layer({ layers }: SvgSetting): DrawnLayer {
    const name = layerName(layers.map((layer) => layer.name));
    const hidden = layers.some((layer) => layer.hidden);
    const layer = this.layers.get(keyOf(name)) ?? { name, hidden, entities: 0 };
    layer.hidden &&= hidden;
    this.layers.set(keyOf(name), layer);
    return layer;
  }

  leaf(element: SvgElement, setting: SvgSetting): void {
    const { name, line } = element;
    const layer = this.layer(setting);
    layer.entities++;
    const paint = paintOf(setting.style);
    const reason = this.reasonToSkip(element, setting, paint);
    if (reason) this.omissions.add(reason, reason === "invisible-entity" ? `<${name}>` : `"${layer.name}"`, line);
    else if (SHAPE_ELEMENTS.has(name)) this.take(element, setting, paint, layer.name);
    else if (name === "use") this.omissions.add("missing-block", excerpt(hrefOf(element)), line);
    else this.omissions.add(name === "image" ? "image-left-out" : "text-left-out", `on layer "${layer.name}"`, line);
  }

  /** A chosen layer is read even if it is hidden, together with its visible sublayers. */
  private reasonToSkip(element: SvgElement, setting: SvgSetting, paint: SvgPaint): SvgOmission | undefined {
    const names = setting.layers.map(({ name }) => name);
    const isChosen = (path: string[]): boolean => this.chosen?.has(keyOf(layerName(path))) ?? false;
    const chosenAt = names.findLastIndex((_, i) => isChosen(names.slice(0, i + 1)));
    if (this.chosen && chosenAt < 0 && !isChosen(names)) return "layer-not-chosen";
    if (this.options.allLayers) return undefined;
    if (setting.layers.slice(chosenAt + 1).some(({ hidden }) => hidden)) return "hidden-layer";
    const isUnpainted = SHAPE_ELEMENTS.has(element.name) && !paint.fill && !paint.stroke && !setting.stated;
    const isInvisible = setting.style.visibility === "hidden" || setting.style.visibility === "collapse";
    return setting.concealed || isInvisible || isUnpainted ? "invisible-entity" : undefined;
  }

  private contoursOf(element: SvgElement, transform: Transform, ruler: SvgRuler): Contour[] {
    const contours: Contour[] = [];
    for (const subpath of subpathsOf(element, ruler)) {
      const contour = contourOf(subpath, transform, this.toleranceMm);
      this.segments += contour?.segments.length ?? 1;
      if (this.segments > LIMITS.entities.most) {
        throw overLimit("entities", "export only the part", { file: this.options.file, line: element.line });
      }
      if (contour && contourLength(contour) > SAME_POINT_MM) contours.push(contour);
    }
    return contours;
  }

  private take(element: SvgElement, setting: SvgSetting, paint: SvgPaint, layer: string): void {
    const { name, line } = element;
    let contours = this.contoursOf(element, setting.transform, setting.ruler);
    // A file with no styles at all is filled by default, though its paths may be the loose edges of one outline.
    if (setting.style.fill && paint.fill && !paint.stroke) contours = contours.map(closedByFill);
    if (contours.length === 0 || this.isBackground(contours, setting, paint)) {
      this.omissions.add(contours.length === 0 ? "zero-length" : "background-left-out", `<${name}>`, line);
      return;
    }
    if (setting.clips.some((clip) => this.mayHide(clip, contours, setting.ruler))) {
      this.omissions.add("clipped-block", `<${name}>`, line);
    }
    const offset = element.attributes.get("shaper:cutOffset") ?? "";
    if (quantityOf(offset)?.value) this.omissions.add("offset-ignored", excerpt(offset), line);
    const visiblePaint = name === "line" || !setting.style.fill ? { stroke: paint.stroke } : paint;
    const isColourCoded = this.isShaper && (setting.style.fill ?? setting.style.stroke) !== undefined;
    const cut = setting.stated?.cut ?? (isColourCoded ? cutByColour(visiblePaint) : undefined);
    const stated = statedOfEach(contours, cut ? { ...setting.stated, cut } : setting.stated);
    const colour = plainColour(paint);
    for (const [i, contour] of contours.entries()) {
      const curve: DrawnContour = { contour, layer };
      if (colour) curve.colour = colour;
      if (stated[i]) curve.stated = stated[i];
      this.curves.push(curve);
    }
  }

  private isBackground(contours: Contour[], setting: SvgSetting, { fill, stroke = "#ffffff" }: SvgPaint): boolean {
    if (!this.page || this.options.allLayers || setting.stated || fill !== "#ffffff" || stroke !== fill) return false;
    const bounds = rectangleBounds(contours);
    return bounds !== undefined && covers(bounds, this.page);
  }

  /** Many exporters clip everything to the page, which hides nothing. */
  private mayHide(clip: SvgClip, contours: Contour[], ruler: SvgRuler): boolean {
    if (!this.windows.has(clip)) this.windows.set(clip, this.windowOf(clip, ruler));
    const window = this.windows.get(clip);
    return !window || contours.some((contour) => !covers(window, contourBounds(contour)));
  }

  /** What a clip path shows, if that is one upright rectangle. */
  private windowOf({ element, transform }: SvgClip, ruler: SvgRuler): Bounds | undefined {
    const [shape, ...others] = element.children.filter(({ name }) => SHAPE_ELEMENTS.has(name));
    const isRelative = element.attributes.get("clipPathUnits") === "objectBoundingBox";
    if (element.name !== "clipPath" || isRelative || !shape || others.length > 0) return undefined;
    const own = [shape, element].map(({ attributes }) => transformOf(attributes.get("transform") ?? "", ruler));
    return rectangleBounds(this.contoursOf(shape, chain(...own, transform), ruler));
  }
}
