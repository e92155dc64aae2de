import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { badInput, type Finding, type Place, type ToolpostError } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { decodeText } from "../../../input/text.ts";

export interface SvgElement {
  /** An element of another namespace keeps a prefix, and so matches none of SVG's names. */
  name: string;
  /** The namespaces that Toolpost knows have their usual prefixes here, whatever the file calls them. */
  attributes: ReadonlyMap<string, string>;
  children: SvgElement[];
  parent?: SvgElement;
  previous?: SvgElement;
  /** The content of a `style` element. */
  css?: string;
  line: number;
}

export interface SvgDocument {
  file: string;
  root: SvgElement;
  /** In the file's order. */
  elements: SvgElement[];
  byId: Map<string, SvgElement>;
  /** The start of the file, where a comment may name the program that wrote it. */
  opening: string;
  doubts: Finding[];
}

const USUAL_PREFIXES: readonly (readonly [namespace: RegExp, prefix: string])[] = [
  [/w3\.org\/2000\/svg/, ""],
  [/w3\.org\/1999\/xlink/, "xlink:"],
  [/inkscape\.org\/namespaces\/inkscape/, "inkscape:"],
  [/shapertools\.com/, "shaper:"],
  [/librecad\.org/, "lc:"],
  [/serif\.com/, "serif:"],
];

const OPENING_CHARACTERS = 4000;
const ENTITY_DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const BUILT_IN_ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

export function overLimit(name: keyof typeof LIMITS, fix: string, place: Place): ToolpostError {
  const { most, of } = LIMITS[name];
  return badInput("limit", `more than ${most} ${of}; ${fix}.`, place);
}

/**
 * Old Illustrator files declare their namespaces and styles as entities. An entity that refers to another file is
 * refused.
 */
function entityResolver(text: string, file: string): (reference: string) => string | undefined {
  const declared = new Map<string, string | undefined>();
  for (const [, name = "", doubleQuoted, singleQuoted] of text.matchAll(ENTITY_DECLARATION)) {
    if (!declared.has(name)) declared.set(name, doubleQuoted ?? singleQuoted);
  }
  const fix = "open the file in a drawing program and save it as plain SVG";
  let characters = 0;
  const expand = (name: string, depth: number): string | undefined => {
    if (/^#(\d{1,5}|x[\da-f]{1,4})$/i.test(name)) return String.fromCodePoint(Number(`0${name.slice(1)}`));
    if (!declared.has(name)) return BUILT_IN_ENTITIES.get(name);
    const value = declared.get(name);
    if (value === undefined || value.includes("<")) {
      const cause = value === undefined ? "refers to another file, which Toolpost never opens" : "holds elements";
      throw badInput("bad-svg", `the entity &${name}; ${cause}; ${fix}.`, { file });
    }
    characters += value.length;
    if (characters > LIMITS.svgEntityCharacters.most) throw overLimit("svgEntityCharacters", fix, { file });
    if (depth >= LIMITS.svgDepth.most) throw overLimit("svgDepth", fix, { file });
    return value.replace(/&([^&;\s]+);/g, (whole, inner: string) => expand(inner, depth + 1) ?? whole);
  };
  return (reference) => expand(reference.slice(1, -1), 0);
}

function parsedRoot(text: string, file: string): XmlElement | null {
  // Blank lines before the XML declaration are a common mistake. Replacing it with spaces keeps the line numbers.
  const xml = text.replace(/^\s+<\?xml\s[^>]*>/, (start) => start.replace(/[^\n]/g, " "));
  try {
    return parseXml(xml, { includeOffsets: true, resolveUndefinedEntity: entityResolver(text, file) }).root;
  } catch (thrown) {
    // The parser is recursive, so very deep nesting overflows the stack.
    if (thrown instanceof RangeError) throw overLimit("svgDepth", "ungroup the drawing", { file });
    if (!(thrown instanceof XmlError)) throw thrown;
    const cause = thrown.message.split(" (line ")[0]!.slice(0, 120);
    const message = `this SVG is damaged or cut short (${cause}); export it again.`;
    throw badInput("bad-svg", message, { file, line: thrown.line, column: thrown.column });
  }
}

/** The offsets must be asked for in rising order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
    return line;
  };
}

type Prefixes = ReadonlyMap<string, string>;

function prefixesWithin(source: XmlElement, outer: Prefixes): Prefixes {
  let prefixes: Map<string, string> | undefined;
  for (const [name, namespace] of Object.entries(source.attributes)) {
    const usual = name.startsWith("xmlns:") && USUAL_PREFIXES.find(([pattern]) => pattern.test(namespace));
    if (!usual) continue;
    prefixes ??= new Map(outer);
    prefixes.set(`${name.slice("xmlns:".length)}:`, usual[1]);
  }
  return prefixes ?? outer;
}

function usualName(name: string, prefixes: Prefixes): string {
  const prefix = name.slice(0, name.indexOf(":") + 1);
  return (prefixes.get(prefix) ?? prefix) + name.slice(prefix.length);
}

/** Throws a `bad-input` ToolpostError unless the bytes are well-formed XML with `svg` for its root. */
export function parseSvg(bytes: Uint8Array, file: string): SvgDocument {
  if (bytes.length > LIMITS.drawingBytes.most) throw overLimit("drawingBytes", "export only the part", { file });
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    throw badInput("bad-svg", "this file is compressed (SVGZ); save it as plain SVG.", { file });
  }
  const { text, doubts } = decodeText(bytes, file);
  const lineAt = lineCounter(text);
  const elements: SvgElement[] = [];
  const byId = new Map<string, SvgElement>();
  const convert = (source: XmlElement, outer: Prefixes, depth: number, parent?: SvgElement): SvgElement => {
    const line = lineAt(source.start);
    if (depth > LIMITS.svgDepth.most) throw overLimit("svgDepth", "ungroup the drawing", { file, line });
    const prefixes = prefixesWithin(source, outer);
    const name = usualName(source.name, prefixes);
    const attributes = new Map<string, string>();
    for (const [key, value] of Object.entries(source.attributes)) attributes.set(usualName(key, prefixes), value);
    const element: SvgElement = { name, attributes, children: [], parent, previous: parent?.children.at(-1), line };
    if (name === "style") element.css = source.text;
    if (elements.push(element) > LIMITS.svgElements.most) {
      throw overLimit("svgElements", "export only the part", { file, line });
    }
    const id = attributes.get("id");
    if (id && !byId.has(id)) byId.set(id, element);
    for (const child of source.children) {
      if (child instanceof XmlElement) element.children.push(convert(child, prefixes, depth + 1, element));
    }
    return element;
  };
  const source = /^\s*</.test(text) ? parsedRoot(text, file) : null;
  const root = source && convert(source, new Map(), 1);
  if (root?.name !== "svg") {
    const cause = /^\s*<(!doctype )?html/i.test(text) ? "is a web page" : "holds no SVG";
    throw badInput("bad-svg", `this file ${cause}; export or download the drawing itself as SVG.`, { file });
  }
  const opening = text.slice(0, OPENING_CHARACTERS);
  const statesLatin = /^\s*<\?xml[^>]*encoding=["'](iso-8859-1|windows-1252)["']/i.test(opening);
  return { file, root, elements, byId, opening, doubts: statesLatin ? [] : doubts };
}
