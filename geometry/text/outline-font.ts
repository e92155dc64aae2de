import * as library from "opentype.js";
import { badInput } from "../../input/finding.ts";
import { LIMITS } from "../../input/limits.ts";
import type { Point } from "../basic/point.ts";
import type { Font, GlyphPath } from "./font.ts";

// Node sees the package as CommonJS, with everything under `default`; a bundler may see its ES module.
const opentype = (Reflect.get(library, "default") as typeof library | undefined) ?? library;

/** What the library has but its published types lack. */
type Face = library.Font & {
  position: {
    getKerningTables(script: string): unknown[] | undefined;
    getKerningValue(tables: unknown[], left: number, right: number): number;
  };
};

const OTHER_FORMATS: Record<string, string> = {
  wOF2: "this is a WOFF2 font, which cannot be read; use the TTF or OTF of the same font.",
  ttcf: "this is a collection of fonts; use the TTF or OTF of one of them.",
};
/** For a font with no capitals to measure. */
const USUAL_CAPITAL_SHARE = 0.7;

function pathsOf(commands: readonly library.PathCommand[], scale: number): GlyphPath[] {
  const point = (x: number, y: number): Point => ({ x: x * scale, y: y * scale });
  const paths: GlyphPath[] = [];
  for (const command of commands) {
    if (command.type === "Z") continue;
    const end = point(command.x, command.y);
    if (command.type === "M") paths.push({ start: end, curves: [] });
    else if (command.type === "L") paths.at(-1)!.curves.push([end]);
    else if (command.type === "Q") paths.at(-1)!.curves.push([point(command.x1, command.y1), end]);
    else paths.at(-1)!.curves.push([point(command.x1, command.y1), point(command.x2, command.y2), end]);
  }
  for (const path of paths) path.curves.push([path.start]);
  return paths;
}

function capitalHeight(face: Face): number {
  const measured = face.charToGlyphIndex("H") > 0 ? face.charToGlyph("H").getBoundingBox().y2 : 0;
  return measured || Number(face.tables.os2?.sCapHeight) || USUAL_CAPITAL_SHARE * face.unitsPerEm;
}

/**
 * The library looks only under the default script, where many fonts have no kerning, and then ignores the older `kern`
 * table. So both are tried here.
 */
function kerningOf(face: Face, left: number, right: number): number {
  const latin = face.position.getKerningTables("latn");
  const forLatin = latin && face.position.getKerningValue(latin, left, right);
  return forLatin || face.getKerningValue(left, right) || face.kerningPairs[`${left},${right}`] || 0;
}

/** Reads a TTF, OTF or WOFF. Glyphs are parsed when first used, so `glyph` too may throw a `bad-input` error. */
export function readFont(bytes: Uint8Array, file: string): Font {
  const { most, of } = LIMITS.fontBytes;
  if (bytes.length > most) throw badInput("limit", `more than ${most} ${of}; use a smaller font.`, { file });
  const otherFormat = OTHER_FORMATS[String.fromCharCode(...bytes.subarray(0, 4))];
  if (otherFormat) throw badInput("bad-font", otherFormat, { file });
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch {
      throw badInput("bad-font", "this is not a TTF, OTF or WOFF font, or it is damaged; use another.", { file });
    }
  };
  const face = guarded(() => opentype.parse(new Uint8Array(bytes).buffer) as Face);
  const scale = 1 / guarded(() => capitalHeight(face));
  return {
    name: file,
    kind: "outline",
    glyph: (letter) =>
      guarded(() => {
        if (!(face.charToGlyphIndex(letter) > 0)) return undefined;
        const { advanceWidth = 0, path } = face.charToGlyph(letter);
        const paths = pathsOf(path.commands, scale);
        const isSane = ({ x, y }: Point): boolean => Math.abs(x) < 100 && Math.abs(y) < 100;
        if (!paths.every(({ curves }) => curves.flat().every(isSane))) throw new RangeError();
        return { advance: advanceWidth * scale, paths };
      }),
    kerning: (left, right) =>
      guarded(() => scale * kerningOf(face, face.charToGlyphIndex(left), face.charToGlyphIndex(right))),
  };
}
