import { type AttributeSelector, isTraversal, parse, type Selector } from "css-what";
import { LIMITS } from "../../../input/limits.ts";
import { overLimit, type SvgDocument, type SvgElement } from "./document.ts";

/** The properties that decide whether a shape shows, where it lies and what colour it has. */
const PROPERTIES = new Set([
  ...["display", "visibility", "opacity", "color", "fill", "stroke", "fill-opacity", "stroke-opacity"],
  ...["transform", "transform-origin", "transform-box", "clip-path", "mask"],
]);

interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

interface Rule {
  selector: Selector[];
  declarations: Declaration[];
  specificity: number;
  order: number;
}

const withoutComments = (css: string): string => css.replace(/\/\*[\s\S]*?(\*\/|$)|<!--|-->/g, " ");

function declarationsOf(block: string): Declaration[] {
  const declarations: Declaration[] = [];
  for (const text of block.split(";")) {
    const colon = text.indexOf(":");
    const property = text.slice(0, colon).trim().toLowerCase();
    if (colon < 0 || !PROPERTIES.has(property)) continue;
    const [value = "", flag] = text.slice(colon + 1).split("!");
    if (value.trim()) declarations.push({ property, value: value.trim(), important: flag !== undefined });
  }
  return declarations;
}

/** The rules of a sheet, with those under `@media screen` or `all`. Other at-rules are passed over; none is fetched. */
function* blocksOf(css: string): Generator<{ selectors: string; block: string }> {
  const applies: boolean[] = [];
  let start = 0;
  let selectors: string | undefined;
  for (const { 0: brace, index } of css.matchAll(/[{}]/g)) {
    const text = css.slice(start, index);
    start = index + 1;
    if (brace === "{") {
      const prelude = text.slice(text.lastIndexOf(";") + 1).trim();
      const holds = !prelude.startsWith("@") || /^@media\s+(only\s+)?(screen|all)$/i.test(prelude);
      applies.push(holds && applies.at(-1) !== false);
      selectors = prelude.startsWith("@") ? undefined : prelude;
    } else {
      if (applies.pop() && selectors) yield { selectors, block: text };
      selectors = undefined;
    }
  }
}

/** A browser too drops a rule whose selector it cannot read. */
function selectorsOf(text: string): Selector[][] {
  try {
    return parse(text).filter((selector) => selector.length <= LIMITS.svgDepth.most);
  } catch {
    return [];
  }
}

const isId = (part: Selector): boolean => part.type === "attribute" && part.name === "id" && part.action === "equals";

function specificityOf(selector: Selector[]): number {
  const weightOf = (part: Selector): number => {
    if (part.type === "attribute") return isId(part) && part.ignoreCase === "quirks" ? 1_000_000 : 1000;
    if (part.type === "pseudo") return 1000;
    return part.type === "tag" ? 1 : 0;
  };
  return selector.reduce((sum, part) => sum + weightOf(part), 0);
}

/** A class or id that an element must have to match, so that most rules are never tried on it. */
function keyOf(selector: Selector[]): string {
  for (const part of selector.slice(selector.findLastIndex(isTraversal) + 1)) {
    if (part.type !== "attribute") continue;
    if (isId(part)) return `#${part.value}`;
    if (part.name === "class" && part.action === "element") return `.${part.value}`;
  }
  return "";
}

function hasAttribute(element: SvgElement, { name, namespace, action, value }: AttributeSelector): boolean {
  const actual = element.attributes.get(namespace ? `${namespace}:${name}` : name);
  if (actual === undefined) return false;
  if (action === "element") return actual.split(/\s+/).includes(value);
  if (action === "start") return actual.startsWith(value);
  if (action === "end") return actual.endsWith(value);
  if (action === "any") return actual.includes(value);
  if (action === "hyphen") return `${actual}-`.startsWith(`${value}-`);
  return action === "exists" || actual === value;
}

/** Gives each element's own properties, from its attributes, the file's `style` elements and its `style` attribute. */
export class SvgStyles {
  private readonly rules = new Map<string, Rule[]>();
  private steps = 0;

  constructor(private readonly document: SvgDocument) {
    let order = 0;
    for (const { css = "" } of document.elements.filter(({ name }) => name === "style")) {
      for (const { selectors, block } of blocksOf(withoutComments(css))) {
        const declarations = declarationsOf(block);
        for (const selector of declarations.length > 0 ? selectorsOf(selectors) : []) {
          const key = keyOf(selector);
          if (!this.rules.has(key)) this.rules.set(key, []);
          this.rules.get(key)!.push({ selector, declarations, specificity: specificityOf(selector), order: order++ });
        }
      }
    }
  }

  of(element: SvgElement): Map<string, string> {
    const { attributes } = element;
    const style = new Map<string, string>();
    for (const [name, value] of attributes) if (PROPERTIES.has(name) && value.trim()) style.set(name, value.trim());
    const classes = new Set(attributes.get("class")?.split(/\s+/));
    const keys = ["", `#${attributes.get("id") ?? ""}`, ...[...classes].map((name) => `.${name}`)];
    const declarations = keys
      .flatMap((key) => this.rules.get(key) ?? [])
      .filter(({ selector }) => this.matches(element, selector, selector.length - 1))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap((rule) => rule.declarations)
      .concat(declarationsOf(withoutComments(attributes.get("style") ?? "")));
    this.spend(declarations.length);
    for (const { property, value } of declarations) style.set(property, value);
    for (const { property, value, important } of declarations) if (important) style.set(property, value);
    return style;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= LIMITS.svgStyleSteps.most) return;
    const fix = "export it with presentation attributes in place of a style sheet";
    throw overLimit("svgStyleSteps", fix, { file: this.document.file });
  }

  /** Matches the selector's parts from `last` backwards. */
  private matches(element: SvgElement | undefined, selector: Selector[], last: number): boolean {
    this.spend(1);
    const part = selector[last];
    if (!element || !part) return element !== undefined;
    if (!isTraversal(part)) return this.fits(element, part) && this.matches(element, selector, last - 1);
    const link = part.type === "child" || part.type === "descendant" ? "parent" : "previous";
    const goesOn = part.type === "descendant" || part.type === "sibling";
    for (let other = element[link]; other; other = goesOn ? other[link] : undefined) {
      if (this.matches(other, selector, last - 1)) return true;
    }
    return false;
  }

  /** Pseudo-classes such as `:hover` never match in a file. */
  private fits(element: SvgElement, part: Selector): boolean {
    if (part.type === "tag") return part.name === element.name;
    if (part.type === "attribute") return hasAttribute(element, part);
    if (part.type !== "pseudo") return part.type === "universal";
    if (Array.isArray(part.data) && ["not", "is", "where"].includes(part.name)) {
      return part.data.some((inner) => this.matches(element, inner, inner.length - 1)) !== (part.name === "not");
    }
    if (part.name === "first-child") return !element.previous;
    if (part.name === "last-child") return element.parent?.children.at(-1) === element;
    if (part.name === "nth-child") return element.parent?.children[Number(part.data) - 1] === element;
    return part.name === "root" && !element.parent;
  }
}
