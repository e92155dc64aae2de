// Autodesk Fusion's tool libraries: JSON, or a .tools file, which is that JSON in a ZIP archive.
import { unzipSync } from "fflate/browser";
import { badInput } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { MM_PER_INCH } from "../../../input/units.ts";
import type { ToolType } from "../../../program/tool.ts";
import { type ForeignTool, LEFT_HAND, positive, recordOf, refuseTooMany, textIn } from "./foreign-tools.ts";

const TYPES = new Map<string, ToolType>([
  ["flat end mill", "endmill"],
  ["ball end mill", "ballmill"],
  ["face mill", "facemill"],
  ["chamfer mill", "vbit"],
  ["spot drill", "spot-drill"],
  ["drill", "drill"],
  ["counter sink", "countersink"],
  ["counter bore", "counterbore"],
  ["reamer", "reamer"],
  ["tap right hand", "tap"],
  ["tap left hand", "tap"],
  ["boring bar", "boring-head"],
  ["thread mill", "thread-mill"],
]);
const MM_PER_UNIT = new Map([
  ["millimeters", 1],
  ["inches", MM_PER_INCH],
]);
/** "ti coated" does not say what lies under the coating. HSS is the safe reading, since it gets the lower speed. */
const MATERIALS = new Map<string, "carbide" | "hss">([
  ["carbide", "carbide"],
  ["hss", "hss"],
  ["ti coated", "hss"],
]);

/** The JSON in a .tools file. Fusion packs it in a ZIP archive, but scripts that write such files may not. */
export function jsonInArchive(bytes: Uint8Array, file: string): string {
  if (/^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 16)))) return new TextDecoder().decode(bytes);
  const { most, of } = LIMITS.libraryBytes;
  let [isTooLarge, isFound] = [false, false];
  const isFirstJson = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (isFound || !/\.json$/i.test(name)) return false;
    [isFound, isTooLarge] = [true, originalSize > most];
    return !isTooLarge;
  };
  let json: Uint8Array | undefined;
  try {
    [json] = Object.values(unzipSync(bytes, { filter: isFirstJson }));
  } catch {
    json = undefined;
  }
  if (isTooLarge) throw badInput("limit", `more than ${most} ${of}; export fewer tools.`, { file });
  if (!json)
    throw badInput("bad-tool-library", "this Fusion library is damaged or incomplete; export it again, or as JSON.", {
      file,
    });
  return new TextDecoder().decode(json);
}

/** Newer libraries have a list of presets. The first version has one set of values, under the key "*". */
function hasPresets(tool: Record<string, unknown>): boolean {
  const values = recordOf(tool["start-values"]);
  const presets: unknown[] = Array.isArray(values.presets) ? values.presets : Object.values(values);
  return presets.some((preset) => positive(recordOf(preset).n) !== undefined);
}

/** Presets are not taken: each suits one material, and a Toolpost tool's speed and feed would apply to all. */
function fusionTool(value: unknown, index: number): ForeignTool {
  const tool = recordOf(value);
  const [geometry, kind, name] = [recordOf(tool.geometry), textIn(tool.type), textIn(tool.description)];
  const label = name ? `"${name}"` : `tool ${index + 1} of the library`;
  const isSquare = kind === "bull nose end mill" && geometry.RE === 0;
  const type = isSquare ? "endmill" : TYPES.get(kind);
  const unitMm = MM_PER_UNIT.get(textIn(tool.unit ?? recordOf(tool.expressions).tool_unit).replaceAll("'", ""));
  if (!type) return { label, leftOut: kind || "no type" };
  if (!unitMm) return { label, leftOut: "no unit" };
  if (geometry.HAND === false && type !== "tap") return { label, leftOut: LEFT_HAND };
  const length = (size: unknown): number | undefined => positive(size) && positive(size)! * unitMm;
  const segments = recordOf(tool.holder).segments;
  const holderUnitMm = MM_PER_UNIT.get(textIn(recordOf(tool.holder).unit)) ?? unitMm;
  const noseMm = positive(recordOf(Array.isArray(segments) ? segments[0] : undefined)["lower-diameter"]);
  // A chamfer mill's angle is measured from its axis.
  const tipAngle = type === "vbit" ? 2 * (positive(geometry.TA) ?? 0) : positive(geometry.SIG);
  const isPointed = ["vbit", "spot-drill", "countersink"].includes(type);
  const hasPitch = type === "tap" || (type === "thread-mill" && (positive(geometry.NT) ?? 1) > 1);
  const post = recordOf(tool["post-process"]);
  const offsets = [post["length-offset"], post["diameter-offset"]].flatMap((offset) => positive(offset) ?? []);
  const entry = {
    type,
    number: positive(post.number),
    name: name || undefined,
    diameter: length(geometry.DC),
    material: MATERIALS.get(textIn(tool.BMC).toLowerCase()) ?? (/\bhss\b/i.test(name) ? "hss" : undefined),
    flutes: positive(geometry.NOF),
    // A tap can go deeper than the length of its teeth, so that length is not used as a limit.
    fluteLength: type === "tap" ? undefined : length(geometry.LCF),
    tipAngle: isPointed || type === "drill" ? tipAngle : undefined,
    tipDiameter: isPointed ? length(geometry["tip-diameter"]) : undefined,
    pitch: hasPitch ? length(geometry.TP) : undefined,
    hand: kind === "tap left hand" ? "left" : undefined,
    shankDiameter: length(geometry.SFDM),
    stickOut: length(geometry.LB),
    holderDiameter: noseMm && noseMm * holderUnitMm,
  } as const;
  return { label, entry, hasFeeds: hasPresets(tool), hasOtherOffset: offsets.some((each) => each !== entry.number) };
}

/** Nothing if the JSON is not Fusion's. */
export function fusionTools(json: unknown, file: string): ForeignTool[] | undefined {
  const { data } = recordOf(json);
  if (!Array.isArray(data)) return undefined;
  refuseTooMany(data.length, file);
  return data.flatMap((value, index) => (recordOf(value).type === "holder" ? [] : fusionTool(value, index)));
}
