import { type Finding, note, refused, warning } from "../../input/finding.ts";
import { normaliseText } from "../../input/text.ts";
import type { Units } from "../../input/units.ts";
import { resolveOptions } from "../../posts/options.ts";
import type { OptionValue } from "../../program/posted.ts";
import { guessUnits } from "../../verify/foreign/guess-units.ts";
import { type HeaderTool, headerTools } from "../../verify/foreign/header-tools.ts";
import { leavingOut } from "../../verify/foreign/leave-out.ts";
import { type Remark, remarksOf } from "../../verify/foreign/remarks.ts";
import { readApt } from "../../verify/reader/apt/read-apt.ts";
import type { CutcomSpan } from "../../verify/reader/apt/state.ts";
import { readerFor } from "../../verify/reader/index.ts";
import type { Action, Reading } from "../../verify/replay/action.ts";
import { isMotion } from "../../verify/replay/motion.ts";
import { isApt } from "./apt-source.ts";
import type { CheckSettings } from "./check-settings.ts";
import { type ProgramStock, programStock, stockOnMill } from "./program-stock.ts";
import { type ProgramTools, programTools, toolChangesOf, toolNumbered } from "./program-tools.ts";
import { optionsFor, type Target } from "./target.ts";

/**
 * A program from another source as its control reads it, with the tools and stock that its comments and the user give.
 */
export interface ReadText {
  text: string;
  reading: Reading;
  options: Readonly<Record<string, OptionValue>>;
  /** With the typed sizes filled in, and `wear` as the program was read. */
  settings: CheckSettings;
  tools: ProgramTools;
  stock: ProgramStock;
  /** The spans of cutter compensation in an APT file. */
  spans: readonly CutcomSpan[];
  /** What was assumed, apart from the reader's own findings. */
  findings: Finding[];
}

interface Pass extends Pick<ReadText, "reading" | "options" | "settings" | "spans"> {
  /** Set where the language has records for these. */
  declared?: { tools: HeaderTool[]; remarks: Remark[] };
}

const UNIT_NAMES = { mm: "millimetres", inch: "inches" };
const hasLength = (action: Action): boolean => isMotion(action) && Boolean(action.to.x || action.to.y || action.to.z);
const NO_TOOLS: ProgramTools = { listed: [], findings: [] };

function toolsOf(target: Target, { settings, reading }: Pass, described: readonly HeaderTool[]): ProgramTools {
  const library = [...(settings.tools ?? []), ...(target.machine.tools ?? [])];
  const used = new Set(toolChangesOf(reading).flatMap(({ number }) => number || []));
  return programTools({
    library,
    toolDiameterMm: settings.toolDiameterMm,
    described,
    used: [...used],
    units: reading.units,
  });
}

function readOnce(text: string, target: Target, asked: CheckSettings, units: Units, known = NO_TOOLS): Pass {
  const { post, machine } = target;
  const settings = { ...asked, ...asked.sizesIn?.(units) };
  const { file, start, blockSkip, findFile, wear, rpm, toolNumber, toolDiameterMm } = settings;
  const listed = [...(settings.tools ?? []), ...(machine.tools ?? []), ...known.listed];
  const tools = { ...known, listed };
  const toolRadiusMm = (number: number): number => {
    const tool = toolNumbered(tools, number);
    return wear ? 0 : (tool?.insert?.noseRadiusMm ?? (tool?.diameterMm ?? toolDiameterMm ?? 0) / 2);
  };
  const common = { file, units, start, toolRadiusMm };
  if (isApt(post)) {
    const { reading, spans, ...said } = readApt(text, { ...common, wear, rpm, toolNumber });
    const lineOf = (number: number): number =>
      reading.actions.find((action) => action.kind === "tool" && action.number === number)?.line ?? 1;
    const declared = { tools: said.tools.map((tool) => ({ tool, line: lineOf(tool.number) })), remarks: said.remarks };
    return { reading, options: {}, settings, spans, declared };
  }
  if (!post.reader)
    throw refused("no-reader", `the post "${post.id}" has no reader; give it a "reader", or check with another post.`);
  const options = resolveOptions(post, optionsFor(target), asked.units ?? asked.usualUnits ?? "mm");
  const toolOrientation = (number: number): number | undefined => toolNumbered(tools, number)?.insert?.orientation;
  const reading = readerFor(post.reader, options)(text, { ...common, blockSkip, findFile, toolOrientation });
  return { reading, options, settings, spans: [] };
}

/** Chooses the unit of a program that states none. The finding `units-in-doubt` stops a translation. */
function settleUnits(reading: Reading, remarks: readonly Remark[], settings: CheckSettings): [Units, Finding[]] {
  if (reading.statesUnits !== false) return [reading.units, []];
  if (settings.units || !reading.actions.some(hasLength)) return [reading.units, []];
  const { usualUnits } = settings;
  const { units, confidence, reason } = guessUnits(reading, remarks);
  const opening = "the program does not state its units";
  const assumed = (taken: Units, why: string): [Units, Finding[]] => {
    const other = taken === "mm" ? "inch" : "mm";
    const message = `${opening}, and is read in ${UNIT_NAMES[taken]}, ${why}; if that is wrong, give --from-units ${other}.`;
    return [taken, [note("units-assumed", message)]];
  };
  if (usualUnits === units && confidence !== "even") return [usualUnits, []];
  // Inch programs for large routers have the numbers of small metric ones.
  if (usualUnits && (confidence === "even" || (usualUnits === "inch" && confidence === "likely")))
    return assumed(usualUnits, "as --units or the machine has it");
  if (usualUnits) {
    const message = `${opening}, and is expected in ${UNIT_NAMES[usualUnits]}, but looks like ${UNIT_NAMES[units]}: ${reason}; say which with --from-units.`;
    return [usualUnits, [warning("units-in-doubt", message)]];
  }
  if (confidence === "even") {
    const message = `${opening}, and its numbers suit both: ${reason}; give --from-units mm or --from-units inch.`;
    return [units, [note("units-in-doubt", message)]];
  }
  return assumed(units, `since ${reason}`);
}

const gouges = ({ findings }: Reading): boolean =>
  findings.some(({ severity, code }) => severity === "error" && code.startsWith("compensation-"));

/** Reads a program, and again if its units or its tools turn out other than was assumed. */
export function readForeignText(source: string, target: Target, asked: CheckSettings): ReadText {
  const text = leavingOut(normaliseText(source), asked.leaveOut ?? []);
  // This guess only saves a second reading of most inch programs.
  const likelyUnits = /^[^(;\n]{0,80}G20(?!\d)/m.test(text.slice(0, 10_000)) ? "inch" : "mm";
  const firstUnits = asked.units ?? asked.usualUnits ?? likelyUnits;
  let pass = readOnce(text, target, asked, firstUnits);
  const remarks = pass.declared?.remarks ?? remarksOf(text);
  const [units, findings] = settleUnits(pass.reading, remarks, asked);
  if (units !== firstUnits) pass = readOnce(text, target, asked, units);

  const isLathe = target.post.machine === "lathe";
  const changes = toolChangesOf(pass.reading).filter(({ number }) => number > 0);
  const described = pass.declared?.tools ?? (isLathe ? [] : headerTools(remarks, changes, units));
  const tools = toolsOf(target, pass, described);
  if (!pass.declared && described.length > 0 && !asked.wear && pass.reading.tableRadii?.length) {
    const withRadii = readOnce(text, target, asked, units, tools);

    if (gouges(withRadii.reading) && !gouges(pass.reading)) {
      const message =
        "the tool's full radius does not fit this path, so G41 and G42 are taken to compensate for wear only; if that is so, give --wear.";
      findings.push(warning("wear-assumed", message, { line: pass.reading.tableRadii[0]?.line }));
      pass = readOnce(text, target, { ...asked, wear: true }, units);
    } else pass = withRadii;
  }
  const { reading, options, settings, spans } = pass;
  const given = isLathe ? settings.stock : stockOnMill(settings.stock, reading);
  const stock = programStock({ ...settings, stock: given, noStock: settings.noStock || isLathe }, remarks, units);
  const told = pass.declared ? tools.findings.filter(({ severity }) => severity !== "note") : tools.findings;
  findings.push(...(settings.findings ?? []), ...told, ...stock.findings);
  const placed = findings.map((finding) => ({ file: settings.file, ...finding }));
  return { text, reading, options, settings, tools, stock, spans, findings: placed };
}
