import { badInput } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { chain, type Transform, translation } from "../../basic/transform.ts";
import type { CurveStyle } from "../drawing.ts";
import { overLimit, type SvgDocument, type SvgElement } from "./document.ts";
import { layerGroups } from "./layers.ts";
import { SHAPE_ELEMENTS } from "./outline.ts";
import { type InheritedStyle, inheritedStyle, isClear } from "./paint.ts";
import { TooFar } from "./segments.ts";
import { statedBy } from "./shaper.ts";
import { SvgStyles } from "./style-sheet.ts";
import { aboutOrigin, lengthOf, SvgFault, type SvgRuler, transformOf, viewBoxOf, viewBoxTransform } from "./values.ts";

/** A clip path or a mask, with the transform of the element that it clips. */
export interface SvgClip {
  element: SvgElement;
  transform: Transform;
}

/** What an element inherits from the groups and clones around it. */
export interface SvgSetting {
  /** From user units to the work. */
  transform: Transform;
  ruler: SvgRuler;
  style: InheritedStyle;
  /** From the outermost layer inwards. */
  layers: readonly { name: string; hidden: boolean }[];
  /** Set if it is hidden itself, or by a group that is not a layer. */
  concealed: boolean;
  clips: readonly SvgClip[];
  stated?: CurveStyle["stated"];
}

export interface SvgVisitor {
  layer(setting: SvgSetting): void;
  /** A shape, text, a picture, or a `use` of something that is not in the file. */
  leaf(element: SvgElement, setting: SvgSetting): void;
}

const GROUPS = new Set(["svg", "g", "a", "switch"]);
const OTHER_LEAVES = new Set(["text", "flowRoot", "foreignObject", "image", "use"]);

export const hrefOf = ({ attributes }: SvgElement): string =>
  (attributes.get("href") ?? attributes.get("xlink:href") ?? "").trim();

const isDrawn = ({ name }: SvgElement): boolean =>
  GROUPS.has(name) || SHAPE_ELEMENTS.has(name) || OTHER_LEAVES.has(name);

/** A `switch` shows its first child that needs no extension and no language other than English. */
function shownChildren(element: SvgElement): SvgElement[] {
  if (element.name !== "switch") return element.children;
  const shown = element.children.find((child) => {
    const language = child.attributes.get("systemLanguage") ?? "en";
    return isDrawn(child) && !child.attributes.has("requiredExtensions") && /\ben\b/.test(language);
  });
  return shown ? [shown] : [];
}

/** Runs `read`, and adds the element's file and line to any fault that it throws. */
export function atElement<T>({ name, line }: SvgElement, file: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof TooFar) {
      throw overLimit("coordinateMm", `move this <${name}> to the page, or check the page's size`, { file, line });
    }
    if (!(thrown instanceof SvgFault)) throw thrown;
    const message = `this <${name}> cannot be read: ${thrown.message}; correct it, or export the drawing again.`;
    throw badInput("bad-svg", message, { file, line });
  }
}

function ownTransform(style: ReadonlyMap<string, string>, ruler: SvgRuler): Transform | undefined {
  const text = style.get("transform");
  if (!text) return undefined;
  const origin = style.get("transform-origin");
  if (/^(fill|stroke|content|border)-box$/.test(style.get("transform-box") ?? "")) {
    throw new SvgFault("it is transformed about its own box (transform-box), which Toolpost does not follow");
  }
  const transform = transformOf(text, ruler);
  return origin ? aboutOrigin(origin, transform, ruler) : transform;
}

/** Inside a nested `svg` or a `symbol`. The `use` that shows it may give the size. */
function withinViewport(element: SvgElement, setting: SvgSetting, use?: SvgElement): SvgSetting {
  const { attributes } = element;
  const { ruler } = setting;
  const side = (key: string, along: "x" | "y"): number => {
    const given = [use?.attributes.get(key), attributes.get(key)].find((text) => text && text !== "auto");
    return lengthOf(given ?? "100%", ruler, along);
  };
  const viewport = { ...cornerOf(element, ruler), width: side("width", "x"), height: side("height", "y") };
  const viewBox = viewBoxOf(attributes.get("viewBox"));
  const inner = viewBox
    ? viewBoxTransform(viewBox, viewport, attributes.get("preserveAspectRatio"))
    : translation(viewport);
  const { width, height } = viewBox ?? viewport;
  return { ...setting, transform: chain(inner, setting.transform), ruler: { ...ruler, width, height } };
}

function cornerOf({ attributes }: SvgElement, ruler: SvgRuler): { x: number; y: number } {
  return { x: lengthOf(attributes.get("x") || "0", ruler, "x"), y: lengthOf(attributes.get("y") || "0", ruler, "y") };
}

/** Goes through what an SVG draws, clones included, in the order in which it is painted. */
export class SvgWalk {
  private readonly styles: SvgStyles;
  private readonly layers: Map<SvgElement, string>;
  private readonly ancestors = new Set<SvgElement>();
  private elements = 0;
  private characters = 0;
  private cloneDepth = 0;

  constructor(
    private readonly document: SvgDocument,
    private readonly visitor: SvgVisitor,
  ) {
    this.styles = new SvgStyles(document);
    this.layers = layerGroups(document);
  }

  visit(element: SvgElement, outer: SvgSetting, use?: SvgElement): void {
    this.refuseRunaway(element);
    if (!isDrawn(element) && !(use && element.name === "symbol")) return;
    this.ancestors.add(element);
    atElement(element, this.document.file, () => this.enter(element, this.settingOf(element, outer), use));
    this.ancestors.delete(element);
  }

  private refuseRunaway(element: SvgElement): void {
    const place = { file: this.document.file, line: element.line };
    if (this.ancestors.has(element)) {
      throw badInput("block-cycle", `this <${element.name}> holds a clone of itself; remove that <use>.`, place);
    }
    if (this.ancestors.size >= LIMITS.svgDepth.most) throw overLimit("svgDepth", "ungroup the drawing", place);
    const fix = "export only the part, or check its clones";
    if (++this.elements > LIMITS.svgElements.most) throw overLimit("svgElements", fix, place);
    for (const value of element.attributes.values()) this.characters += value.length;
    if (this.characters > LIMITS.drawingBytes.most) throw overLimit("drawingBytes", fix, place);
  }

  private settingOf(element: SvgElement, outer: SvgSetting): SvgSetting {
    const own = this.styles.of(element);
    const setting = { ...outer, style: inheritedStyle(own, outer.style), stated: statedBy(element, outer.stated) };
    const transform = ownTransform(own, outer.ruler);
    if (transform && element.parent) setting.transform = chain(transform, outer.transform);
    for (const property of ["clip-path", "mask"]) {
      const id = /^url\(\s*["']?#([^"')\s]+)/.exec(own.get(property) ?? "")?.[1];
      const clip = id && this.document.byId.get(id);
      if (clip) setting.clips = [...setting.clips, { element: clip, transform: setting.transform }];
    }
    const isOff = own.get("display")?.toLowerCase() === "none" && element.name !== "symbol";
    const hidden = isOff || isClear(own.get("opacity"));
    // A clone lies on the layer of its `use`, even if it is a clone of a whole layer.
    const layer = this.cloneDepth === 0 ? this.layers.get(element) : undefined;
    if (layer === undefined) return { ...setting, concealed: outer.concealed || hidden };
    const isInvisible = /^(hidden|collapse)$/i.test(own.get("visibility") ?? "");
    setting.layers = [...outer.layers, { name: layer, hidden: hidden || isInvisible }];
    if (isInvisible) setting.style = { ...setting.style, visibility: undefined };
    this.visitor.layer(setting);
    return setting;
  }

  private enter(element: SvgElement, setting: SvgSetting, use?: SvgElement): void {
    const { name } = element;
    const href = name === "use" ? hrefOf(element) : "";
    const original = href.startsWith("#") ? this.document.byId.get(href.slice(1)) : undefined;
    if (original) {
      const transform = chain(translation(cornerOf(element, setting.ruler)), setting.transform);
      this.cloneDepth++;
      this.visit(original, { ...setting, transform }, element);
      this.cloneDepth--;
    } else if (GROUPS.has(name) || name === "symbol") {
      const isViewport = name === "symbol" || (name === "svg" && element.parent);
      const inner = isViewport ? withinViewport(element, setting, use) : setting;
      for (const child of shownChildren(element)) this.visit(child, inner);
    } else this.visitor.leaf(element, setting);
  }
}
