import { DEFAULT_TOLERANCE_MM, TOLERANCE_SHARE } from "../../geometry/basic/contour.ts";
import { type Finding, refused } from "../../input/finding.ts";
import { shownLength } from "../../input/units.ts";
import { dialectOf } from "../../posts/definition/dialect.ts";
import { resolveOptions } from "../../posts/options.ts";
import type { PostSettings } from "../../program/posted.ts";
import type { Program } from "../../program/program.ts";
import { withFittedArcs } from "../../verify/translate/fit-runs.ts";
import { withToolsRenumbered } from "../../verify/translate/renumber.ts";
import { toProgram } from "../../verify/translate/to-program.ts";
import { type CheckSettings, checkRead } from "./check-text.ts";
import { withSpindleAdvice, withTranslationAdvice } from "./flag-advice.ts";
import { blankOutcome, type Outcome, withFindings } from "./outcome.ts";
import { postTranslation } from "./post-translation.ts";
import { programSpeed } from "./program-speed.ts";
import { readForeignText } from "./read-text.ts";
import { optionsFor, optionsLeftBehind, type Target } from "./target.ts";

export interface TranslateSettings extends CheckSettings {
  name: string;
  /** The units of the new program. By default they are those of the old one. */
  outputUnits?: PostSettings["units"];
  cycles?: PostSettings["cycles"];
  subprograms?: PostSettings["subprograms"];
  isOneFile?: boolean;
  /** Tools count from 1, in the order of use. */
  renumberTools?: boolean;
  /** Runs of short lines become arcs. */
  fitArcs?: boolean;
  /** How far the new path may differ from the old. */
  toleranceMm?: number;
  /** By default the machine's, or else as in the program. */
  tapping?: "rigid" | "floating";
}

/**
 * A wrong unit changes every size by 25.4 times. So in a translation a guessed unit is a warning, and a doubtful one
 * stops the run.
 */
function ratedForTranslation(finding: Finding): Finding {
  if (finding.code === "units-assumed") return { ...finding, severity: "warning" };
  return finding.code === "units-in-doubt" ? { ...finding, severity: "error" } : finding;
}

/** These findings are about the old control, and do not apply to the new program. */
const OLD_CONTROL_ONLY = new Set(["sender-line", "accessory-code"]);

const STOCK_CUT_ONCE = "The stock was cut by the old program; the new one was only compared with that.";

function fitted(program: Program, to: Target, { units, options, toleranceMm }: PostSettings): Program {
  const { planes } = dialectOf(to.post, resolveOptions(to.post, options, units)).arcs;
  return withFittedArcs(program, planes, toleranceMm * (1 - TOLERANCE_SHARE.posting));
}

/** Reads a program by one control's rules, and posts and checks it for another. */
export function translateText(text: string, from: Target, to: Target, settings: TranslateSettings): Outcome {
  const table = [from.post, to.post].find(({ process }) => process);
  if (table) {
    const message = `${table.id} is a ${table.process} post, whose programs are not translated; cut the drawing with toolpost dxf.`;
    throw refused("wrong-machine", message);
  }
  if (from.post.machine !== to.post.machine) {
    const message = `${from.post.id} is a ${from.post.machine} and ${to.post.id} a ${to.post.machine}; choose two posts for one kind of machine.`;
    throw refused("wrong-machine", message);
  }
  const raw = readForeignText(text, from, settings);
  const read = { ...raw, findings: raw.findings.map(ratedForTranslation) };
  const speed = programSpeed(read, from, to.machine);
  const checked = checkRead(read, speed, from, "--from");
  if (!checked.ok) return { ...checked, findings: checked.findings.map(withTranslationAdvice) };

  const {
    name,
    file,
    cycles = "auto",
    outputUnits: units = checked.units,
    toleranceMm = DEFAULT_TOLERANCE_MM,
  } = settings;
  const { topZ = 0, isInDoubt } = read.stock;
  // A Program's stock must have its top at Z0. Any other stock has already been checked with the old program.
  const stock = topZ === 0 && !isInDoubt ? read.stock.stock : undefined;
  const translated = toProgram(speed.reading, {
    name,
    file,
    stock,
    topZ,
    tools: checked.tools.filter(({ number }) => number > 0),
    defaultTool: read.tools.defaultTool,
    toolNumber: settings.toolNumber,
    machine: to.post.machine,
    wearCompensation: read.settings.wear,
    compensated: read.spans,
    tapping: settings.tapping ?? to.machine.tapping,
  });
  const posting = {
    units,
    cycles,
    subprograms: settings.subprograms,
    isOneFile: settings.isOneFile,
    options: optionsFor(to),
    toleranceMm,
  };
  const numbered = settings.renumberTools ? withToolsRenumbered(translated.program) : { ...translated, changes: [] };
  const program = settings.fitArcs ? fitted(numbered.program, to, posting) : numbered.program;
  const isCutAgain = stock !== undefined || read.stock.stock === undefined;
  const ofSource = isCutAgain ? [...read.reading.findings, ...read.findings, ...speed.findings] : checked.findings;
  const carried = [...ofSource, ...translated.findings]
    .filter(({ code }) => !OLD_CONTROL_ONLY.has(code))
    .map((finding) => (finding.line ? { file, ...finding } : finding));
  const planned = withFindings({ ...blankOutcome(to, name, units), program, stock, tools: program.tools }, [
    ...carried,
    ...optionsLeftBehind(to),
  ]);
  if (!planned.ok) return planned;

  const posted = postTranslation({ ...planned, program }, to, read, posting);
  const { findings } = posted;
  const datum = topZ === 0 ? [] : [`The top of the stock is at Z ${shownLength(topZ, units)}, as in the old program.`];
  const notSimulated = isCutAgain ? posted.notSimulated : [...checked.notSimulated, STOCK_CUT_ONCE];
  const outcome = { ...posted, findings: [], setup: [...posted.setup, ...numbered.changes, ...datum], notSimulated };
  return withFindings(outcome, speed.isNeverStarted ? withSpindleAdvice(findings) : findings);
}
