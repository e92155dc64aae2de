import { readFields } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { statedStock, stockFields } from "../../conversational/setup/stock.ts";
import { readToolFile } from "../../conversational/tools/import/tool-file.ts";
import type { Point3 } from "../../geometry/basic/point.ts";
import type { Stock } from "../../geometry/part.ts";
import { unplaced } from "../../input/document.ts";
import { badInput, type Finding, note, warning } from "../../input/finding.ts";
import { MM_PER_INCH, type Units } from "../../input/units.ts";
import type { Tool } from "../../program/tool.ts";
import type { TypedSizes } from "../pipeline/check-settings.ts";
import type { Target } from "../pipeline/target.ts";
import { type Given, textOf } from "./command.ts";
import { readFlag } from "./field-flags.ts";
import { stockFromFlag } from "./job-flags.ts";
import { DISK_TOOL_FILES, unitsFlag } from "./target-flags.ts";

/** A bare diameter above this, for an inch program, was more likely meant in millimetres. */
const LARGEST_USUAL_CUTTER_MM = 2.5 * MM_PER_INCH;

const START_IN_MM =
  "the program is in inches, but --start is read in millimetres; for inches, write z=1in or give --units inch.";

export const isStockRefused = (given: Given): boolean => textOf(given, "stock")?.toLowerCase() === "none";

function pointFromFlag(given: Given, flag: string, f: FieldKit): Partial<Point3> | undefined {
  const text = textOf(given, flag);
  if (text === undefined) return undefined;
  const pairs = text.split(/[,;](?=\s*[a-z])/i).map((pair) => pair.split("="));
  if (pairs.some((pair) => pair.length !== 2))
    throw badInput("bad-value", `--${flag} is "${text}"; write it as x=0,y=0,z=5.`);
  const axis = f.position("").optional();
  const typed = unplaced(Object.fromEntries(pairs.map(([name = "", value]) => [name.trim().toLowerCase(), value])));
  return readFields({ x: axis, y: axis, z: axis }, typed, { nameOf: (path) => `${String(path[0])} of --${flag}` });
}

function typedStock(given: Given, f: FieldKit, { post }: Target): Stock | undefined {
  const typed = isStockRefused(given) ? {} : (stockFromFlag(given) ?? {});
  // In `4x3x1in`, the one unit is that of all the sizes.
  const unit = /(?:mm|in|inch|")$/i.exec(textOf(given, "stock") ?? "")?.[0] ?? "";
  const sizes = Object.entries(typed).map(([name, size]) => [name, /\d\.?\s*$/.test(size) ? size.trim() + unit : size]);
  const entry = readFields(stockFields(f), unplaced(Object.fromEntries(sizes)), {
    nameOf: (path) => `the stock's ${String(path[0])}`,
  });
  const stock = statedStock(entry, {});
  if (post.machine !== "lathe" || stock?.kind !== "block") return stock;
  throw badInput("bad-stock", `${post.id} is a lathe; write --stock as DxL.`);
}

/** A tool list that names no unit is in millimetres, unless most of its tools would then be under 1 mm. */
function toolListInInches(given: Given): Tool[] | undefined {
  const file = textOf(given, "tools");
  if (file === undefined) return undefined;
  const cutters = readToolFile(file, DISK_TOOL_FILES, "mm").tools.filter(({ diameterMm }) => diameterMm > 0);
  if (cutters.filter(({ diameterMm }) => diameterMm < 1).length <= cutters.length / 2) return undefined;
  return readToolFile(file, DISK_TOOL_FILES, "inch").tools;
}

function sizesIn(units: Units, given: Given, target: Target): TypedSizes {
  const f = new FieldKit(units);
  const start = pointFromFlag(given, "start", f);
  const isDiameter = target.post.machine === "lathe" && start?.x !== undefined;
  return {
    stock: typedStock(given, f, target),
    stockAt: pointFromFlag(given, "stock-at", f),
    toolDiameterMm: readFlag(given, "toolDiameter", f.allowance("")),
    start: isDiameter ? { ...start, x: (start.x ?? 0) / 2 } : start,
  };
}

function inchFinding({ toolDiameterMm = 0 }: TypedSizes, inMm: TypedSizes): Finding {
  const message =
    "the program is in inches, so stock and tools typed with no unit are read in inches; for millimetres, write 6mm or give --units mm.";
  const isUnlikely = toolDiameterMm !== inMm.toolDiameterMm && toolDiameterMm > LARGEST_USUAL_CUTTER_MM;
  return (isUnlikely ? warning : note)("typed-in-inches", message);
}

/** The sizes among the flags, for a program in these units. One with no unit follows --units, or else the program. */
export function sizesFromFlags(given: Given, target: Target): (programUnits: Units) => TypedSizes {
  const stated = unitsFlag(given) ?? (target.machine.units === "inch" ? "inch" : undefined);
  return (programUnits) => {
    const plain = sizesIn(stated ?? "mm", given, target);
    if (stated || programUnits === "mm") return plain;
    const { start, ...typed } = sizesIn("inch", given, target);
    // A --start with no unit is in millimetres, because scripts rely on that.
    const inInches = { ...typed, start: plain.start };
    const tools = toolListInInches(given);
    const differs = tools !== undefined || JSON.stringify(inInches) !== JSON.stringify(plain);
    const findings = differs ? [inchFinding(inInches, plain)] : [];
    if (JSON.stringify(start) !== JSON.stringify(plain.start)) findings.push(note("start-in-mm", START_IN_MM));
    return { ...inInches, tools, findings };
  };
}
