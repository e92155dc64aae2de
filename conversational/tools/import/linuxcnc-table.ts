// LinuxCNC's tool table. It gives a tool's number and diameter; only the comment says what the tool is.
import { badInput } from "../../../input/finding.ts";
import { MM_PER_INCH, type Units } from "../../../input/units.ts";
import type { ToolType } from "../../../program/tool.ts";
import { parseThread } from "../../threads/thread.ts";
import { type ForeignTool, positive, textIn } from "./foreign-tools.ts";

/**
 * The first pattern that matches gives the type, so a "tap drill" is a drill and a "ball end mill" is a ball mill.
 * A "slot drill" is an end mill, and a "drill mill" is a pointed cutter for chamfers.
 */
const WORDS: readonly [RegExp, ToolType | undefined][] = [
  [/probe|finder|saw|dovetail|bull|corner radius|round ?over|burr\b|t-?slot|lollipop|cent(re|er) ?drill/, undefined],
  [/spot/, "spot-drill"],
  [/counter ?sink|\bcsk\b/, "countersink"],
  [/counter ?bore/, "counterbore"],
  [/thread ?mill/, "thread-mill"],
  [/drill[- ]?mill|mill[- ]?drill/, "vbit"],
  [/(?<!slot[- ]?)drill/, "drill"],
  [/\btap\b/, "tap"],
  [/ream/, "reamer"],
  [/boring/, "boring-head"],
  [/ball/, "ballmill"],
  [/\bface(?!s)|fly ?cut|shell|surfac/, "facemill"],
  [/chamfer|\bv[- ]?(bit|groove|carv)|engrav/, "vbit"],
  [/end ?mill|flat|\bem\b|slot|(up|down) ?cut|compression|rough|straight/, "endmill"],
];
const WORD = /^([A-Z])([+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)$/;
/** An empty line, a comment, or T0, which stands for the empty spindle. */
const IS_NO_TOOL = /^\s*(;|$|T0\s(?![^;]*D))/i;
const LONGEST_LINE = 255;

function tableTool(line: string, lineNumber: number, file: string, unitMm: number): ForeignTool {
  const [code = "", ...remarks] = line.slice(0, LONGEST_LINE).split(";");
  const words = new Map<string, number>();
  for (const word of code.trim().toUpperCase().split(/\s+/)) {
    const [, letter, digits] = WORD.exec(word) ?? [];
    if (letter) words.set(letter, Number(digits));
    else words.clear();
    if (!letter) break;
  }
  if (!words.has("T")) {
    const cause = /^\s*(TOOLNO|POC)/i.test(line)
      ? "this tool table is in the old format with columns, which is not read"
      : "this line is not a tool table entry";
    const message = `${cause}; write each tool on one line, as in "T1 P1 D6 ;end mill".`;
    throw badInput("bad-tool-library", message, { file, line: lineNumber });
  }
  const name = textIn(remarks.join(";"));
  const said = name.toLowerCase();
  const label = `T${words.get("T")}`;
  if (words.get("Q")) return { label, leftOut: "a lathe tool" };
  const [pattern, type] = WORDS.find(([each]) => each.test(said)) ?? [undefined, "endmill" as const];
  if (!type) return { label, leftOut: pattern!.exec(said)![0] };
  const threads = type === "tap" ? name.split(" ").map(parseThread) : [];
  const [thread] = threads.flatMap((parsed) => ("value" in parsed ? parsed.value : []));
  const entry = {
    type,
    number: words.get("T"),
    name: name || undefined,
    diameter: positive(Math.abs(words.get("D") ?? 0) * unitMm) ?? thread?.majorMm,
    material: /\bhss\b/.test(said) ? "hss" : /carbide/.test(said) ? "carbide" : undefined,
    flutes: positive(Number(/\b(\d{1,2})[- ]?(?:fl\b|flute|f\b)/.exec(said)?.[1])),
    tipAngle: positive(Number(/\b(\d{2,3}) ?(?:deg(?:rees?)?\b|°)(?!\.? ?helix)/.exec(said)?.[1])),
    pitch: thread?.pitchMm,
    hand: type === "tap" && /\blh\b|left/.test(said) ? "left" : undefined,
  } as const;
  return { label, entry, isTypeAssumed: pattern === undefined || undefined };
}

/** The table has no unit of its own: it is in the machine's. */
export function linuxcncTable(text: string, file: string, units: Units): ForeignTool[] {
  const unitMm = units === "inch" ? MM_PER_INCH : 1;
  return text
    .split("\n")
    .flatMap((line, index) => (IS_NO_TOOL.test(line) ? [] : tableTool(line, index + 1, file, unitMm)));
}
