// FreeCAD's tool bits (.fctb), and its libraries (.fctl), which give each bit's file a number.
import { badInput, ToolpostError } from "../../../input/finding.ts";
import { foldName } from "../../../input/suggest.ts";
import { MM_PER_INCH } from "../../../input/units.ts";
import type { ToolType } from "../../../program/tool.ts";
import { type ForeignTool, LEFT_HAND, parseJson, positive, recordOf, refuseTooMany, textIn } from "./foreign-tools.ts";

const TYPES = new Map<string, ToolType>([
  ["endmill", "endmill"],
  ["ballend", "ballmill"],
  ["chamfer", "vbit"],
  ["vbit", "vbit"],
  ["drill", "drill"],
  ["reamer", "reamer"],
  ["tap", "tap"],
  ["threadmill", "thread-mill"],
]);
const MM_PER_UNIT = new Map([
  ["mm", 1],
  ["cm", 10],
  ["µm", 0.001],
  ["in", MM_PER_INCH],
  ['"', MM_PER_INCH],
  ["thou", MM_PER_INCH / 1000],
]);

/** FreeCAD writes a quantity in the user's own unit, and with the user's own decimal sign. */
function quantity(value: unknown): { amount: number | undefined; unit: string } {
  if (typeof value === "number") return { amount: positive(value), unit: "mm" };
  const [, digits = "", unit = ""] = /^(\d*[.,]?\d+) ?(\S*)$/.exec(textIn(value)) ?? [];
  return { amount: positive(Number(digits.replace(",", "."))), unit };
}

function lengthMm(value: unknown): number | undefined {
  const { amount, unit } = quantity(value);
  return positive((amount ?? 0) * (MM_PER_UNIT.get(unit) ?? 0));
}

const fileName = (path: string): string => path.split(/[\\/]/).at(-1)!;

export function freecadBit(text: string, file: string, number?: number): ForeignTool {
  const bit = recordOf(parseJson(text, file));
  const sizes = { ...recordOf(bit.attribute), ...recordOf(bit.parameter) };
  const name = textIn(bit.name);
  const label = `"${name || textIn(fileName(file))}"`;
  const shapeFile = typeof bit.shape === "string" ? fileName(bit.shape).replace(/\.fcstd$/i, "") : "";
  const shape = textIn(bit["shape-type"]) || textIn(shapeFile);
  const type = TYPES.get(foldName(shape));
  if (!type) return { label, leftOut: shape || "no shape" };
  const isReversed = /left|reverse/i.test(textIn(sizes.Rotation ?? sizes.SpindleDirection));
  if (isReversed && type !== "tap") return { label, leftOut: LEFT_HAND };
  // Some taps give their material as Type, and have a Pitch of 0 with the threads per inch as TPI.
  const made = textIn(sizes.Material ?? sizes.Type).toLowerCase();
  const threadsPerInch = quantity(sizes.TPI).amount;
  const pitchMm = lengthMm(sizes.Pitch) ?? (threadsPerInch && MM_PER_INCH / threadsPerInch);
  const hasFlutes = type === "endmill" || type === "ballmill" || type === "drill";
  const entry = {
    type,
    number,
    name: name || undefined,
    diameter: lengthMm(sizes.Diameter),
    material: made === "carbide" || made === "hss" ? made : undefined,
    flutes: quantity(sizes.Flutes).amount,
    fluteLength: hasFlutes ? lengthMm(sizes.CuttingEdgeHeight) : undefined,
    tipAngle: type === "vbit" ? (quantity(sizes.CuttingEdgeAngle).amount ?? 0) : quantity(sizes.TipAngle).amount,
    tipDiameter: type === "vbit" ? lengthMm(sizes.TipDiameter) : undefined,
    pitch: type === "tap" ? pitchMm : undefined,
    hand: isReversed ? "left" : undefined,
    shankDiameter: lengthMm(sizes.ShankDiameter),
  } as const;
  return { label, entry, hasFeeds: lengthMm(sizes.Chipload) !== undefined };
}

/** A bit lies beside its library, or in the folder Bit beside the library's folder. */
function bitOfLibrary(
  path: string,
  number: number | undefined,
  library: string,
  read: (path: string) => string,
): ForeignTool {
  const folder = library.slice(0, library.length - fileName(library).length);
  const name = fileName(path);
  if (!/\.fctb$/i.test(name)) return { label: `"${textIn(name)}"`, leftOut: "not a .fctb file" };
  for (const place of [folder + name, `${folder}../Bit/${name}`, folder + path.replaceAll("\\", "/")]) {
    try {
      return freecadBit(read(place), place, number);
    } catch (thrown) {
      if (!(thrown instanceof ToolpostError) || thrown.findings[0]?.code !== "cannot-read") throw thrown;
    }
  }
  const ways =
    "put it beside the library, or in a folder Bit beside the library's folder; in the page, open it with the library";
  throw badInput("cannot-read", `the library's bit "${textIn(name)}" is not found; ${ways}.`, { file: library });
}

export function freecadLibrary(file: string, read: (path: string) => string): ForeignTool[] {
  const { tools } = recordOf(parseJson(read(file), file));
  if (!Array.isArray(tools))
    throw badInput("bad-tool-library", "this FreeCAD library lists no tools; save it again.", { file });
  refuseTooMany(tools.length, file);
  return tools
    .map(recordOf)
    .map(({ nr, path }) => bitOfLibrary(typeof path === "string" ? path : "", positive(nr), file, read));
}
