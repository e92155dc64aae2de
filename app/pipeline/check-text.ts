import type { Finding } from "../../input/finding.ts";
import { checkReading } from "../../verify/check-reading.ts";
import { checkTorchReading } from "../../verify/torch/check-torch.ts";
import type { CheckSettings } from "./check-settings.ts";
import { withSpindleAdvice } from "./flag-advice.ts";
import { type ControlFlag, withLikelyControl } from "./likely-control.ts";
import { blankOutcome, type Outcome, withFindings } from "./outcome.ts";
import { type ProgramSpeed, programSpeed } from "./program-speed.ts";
import { toolChangesOf, toolNumbered } from "./program-tools.ts";
import { type ReadText, readForeignText } from "./read-text.ts";
import { dynamicsOf, optionsLeftBehind, type Target } from "./target.ts";

export type { CheckSettings };

/** The errors that only the presence of stock can raise. */
const STOCK_ERRORS = new Set([
  "rapid-through-stock",
  "spindle-stopped",
  "sideways-cut",
  "tool-change-in-stock",
  "shank-in-stock",
  "stock-missed",
  "turn-hits-tool",
]);

/** These findings are dropped if the speed is unknown, since they would judge only the assumed speed. */
const SPEED_FAULTS = new Set(["speed-too-high", "feed-too-slow", "heavy-feed"]);

function rated(finding: Finding, { stock }: ReadText): Finding {
  // A macro that was not read could do anything, so the program cannot pass.
  if (finding.code === "macro-not-read") return { ...finding, severity: "error" };
  const isSoftened = stock.isInDoubt && finding.severity === "error" && STOCK_ERRORS.has(finding.code);
  return isSoftened ? { ...finding, severity: "warning" } : finding;
}

/** Cuts a program that has been read. `flag` is how its user names the control. */
export function checkRead(read: ReadText, speed: ProgramSpeed, target: Target, flag: ControlFlag): Outcome {
  const { post, machine } = target;
  const { reading, text, options, tools } = read;
  const { stock, topZ } = read.stock;
  const { file } = read.settings;
  const { units } = reading;
  const check = post.process ? checkTorchReading : checkReading;
  const { seconds, notSimulated, strokes, sides, ...checked } = check(speed.reading, {
    file,
    machine: post.machine,
    stock,
    topZ,
    mustCutStock: true,
    tools: tools.listed,
    defaultTool: tools.defaultTool,
    dynamics: dynamicsOf(machine),
    units,
  });
  const used = new Set(toolChangesOf(reading).map(({ number }) => number));
  const blank = blankOutcome(target, file, units);
  const outcome: Outcome = {
    ...blank,
    post: { ...blank.post, options },
    stock,
    tools: (used.size > 0 ? [...used] : [0]).flatMap((number) => toolNumbered(tools, number) ?? []),
    files: [{ role: "program", name: file, text, operations: [] }],
    readings: [reading],
    seconds,
    notSimulated,
    strokes,
    sides,
  };
  const own = checked.findings
    .filter(({ code }) => !(speed.isUnknown && SPEED_FAULTS.has(code)))
    .map((finding) => rated(finding, read));
  const findings = [...(speed.isNeverStarted ? withSpindleAdvice(own) : own), ...read.findings, ...speed.findings];
  const advised = withLikelyControl(findings, read, post, flag);
  return withFindings({ ...outcome, findings: optionsLeftBehind(target) }, advised);
}

/** Reads a program that came from elsewhere by its control's rules, and cuts it in simulation. */
export function checkText(source: string, target: Target, settings: CheckSettings): Outcome {
  const read = readForeignText(source, target, settings);
  const speed = programSpeed(read, target, target.machine);
  // On its own control such a program runs at the speed that was set last, so the check only warns.
  const findings = speed.findings.map(
    (found): Finding => (found.severity === "error" ? { ...found, severity: "warning" } : found),
  );
  return checkRead(read, { ...speed, findings, isUnknown: findings.length > 0 }, target, "--post");
}
