import type { SvgDocument, SvgElement } from "./document.ts";

/** The layer of shapes that are on no layer, as in a DXF. */
export const NO_LAYER = "0";

/** Ids that a drawing program generated. */
const AUTOMATIC_ID = /^(g|p|svg|group|surface|page|text|path|use|flowroot|figure|xmlid)?[-_ ]?\d*_?$/i;
const DEFAULT_LAYER_NAME = /^(layer|ebene|calque|capa|livello|camada|laag)[ _]?\d*$/i;

/** Illustrator and CorelDRAW write a character that an id may not hold as `_x20_` or `_x0020_`. */
function unescapedId(id: string): string {
  return id.replace(/_x([\da-f]{2}|[\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function givenName({ attributes }: SvgElement): string | undefined {
  const label = attributes.get("inkscape:label") ?? attributes.get("data-name") ?? attributes.get("serif:id");
  const id = attributes.get("id") ?? "";
  return (label ?? (AUTOMATIC_ID.test(id) ? "" : unescapedId(id))).trim() || undefined;
}

function declaredName(element: SvgElement): string | undefined {
  const { attributes } = element;
  if (attributes.get("inkscape:groupmode") !== "layer") return attributes.get("lc:layername")?.trim() || undefined;
  return givenName(element) ?? attributes.get("id");
}

/** CAD programs put the whole drawing in one group to shift or mirror it. Its id says nothing of the shapes. */
function isWrapper({ attributes }: SvgElement): boolean {
  const isLabelled = ["inkscape:label", "data-name", "serif:id"].some((key) => attributes.has(key));
  return !isLabelled && attributes.has("transform");
}

/** The named groups at the top, which may lie within groups that have no name. */
function namedTopGroups(parent: SvgElement): [SvgElement, string][] {
  const groups = parent.children.filter(({ name }) => name === "g" || name === "switch");
  return groups.flatMap((child): [SvgElement, string][] => {
    const name = groups.length === 1 && isWrapper(child) ? undefined : givenName(child);
    return name ? [[child, name]] : namedTopGroups(child);
  });
}

/** The groups that are layers: those that Inkscape or LibreCAD marks so, or else the named groups at the top. */
export function layerGroups({ root, elements, opening }: SvgDocument): Map<SvgElement, string> {
  const declared = new Map<SvgElement, string>();
  for (const element of elements) {
    const name = declaredName(element);
    if (name) declared.set(element, name);
  }
  if (declared.size > 0) return declared;
  const groups = new Map(namedTopGroups(root));
  // Illustrator gives the name of a document's only layer to the root.
  const rootName = (root.attributes.has("data-name") || opening.includes("Adobe Illustrator")) && givenName(root);
  return rootName ? groups.set(root, rootName) : groups;
}

/** A sublayer is named "Parent/Child", since either name may say what to do. A parent such as "Layer 1" is left out. */
export function layerName(path: readonly string[]): string {
  const telling = path.filter((name, i) => i === path.length - 1 || !DEFAULT_LAYER_NAME.test(name));
  return telling.join("/") || NO_LAYER;
}
