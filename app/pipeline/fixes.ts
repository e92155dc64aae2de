// The findings that a change of one value can correct, and that change.
import type { Job } from "../../conversational/setup/job.ts";
import type { Finding, FindingFix } from "../../input/finding.ts";
import { valueAt } from "../../input/validate.ts";

const USUAL_TABS = 4;

/** The step that a finding names, as it was typed, and the drawing that it is about. */
class Culprit {
  constructor(
    readonly finding: Finding,
    private readonly job: Pick<Job, "steps" | "drawings">,
  ) {}

  typed(field: string): unknown {
    return valueAt(this.job.steps[(this.finding.step ?? 0) - 1]?.value, [field]);
  }

  inStep(values: FindingFix): FindingFix {
    const { step } = this.finding;
    const entries = step ? Object.entries(values) : [];
    return Object.fromEntries(entries.map(([field, value]) => [`steps.${step! - 1}.${field}`, value]));
  }

  /** A fix that removes these fields where they are typed, so that Toolpost chooses their values. */
  cleared(...fields: string[]): FindingFix {
    const typed = fields.filter((field) => this.typed(field) !== undefined);
    return this.inStep(Object.fromEntries(typed.map((field) => [field, null])));
  }

  /** A fix that sets a field in the job's entry for the drawing, or in the step if the step has its own value. */
  inDrawing(field: string, value: string): FindingFix {
    const file = this.typed("dxf") ?? this.finding.file;
    const index = this.job.drawings.findIndex((entry) => entry.file === file);
    const isListed = index >= 0 && this.typed(field) === undefined;
    return isListed ? { [`drawings.${index}.${field}`]: value } : this.inStep({ [field]: value });
  }

  /** The length that the message advises, which is the pattern's one group, with its unit. */
  advised(pattern: RegExp): string | undefined {
    return pattern.exec(this.finding.message)?.[1]?.replace(" ", "");
  }
}

function smallerTool(culprit: Culprit): FindingFix {
  const toolDiameter = culprit.advised(/use a tool of ([\d.]+ (?:mm|in)) or less/);
  if (!toolDiameter || Number.parseFloat(toolDiameter) === 0) return {};
  return { ...culprit.inStep({ toolDiameter }), ...culprit.cleared("tool") };
}

function widerJoin(culprit: Culprit): FindingFix {
  const tolerance = culprit.advised(/close them with .* ([\d.]+mm),/);
  return tolerance ? culprit.inDrawing("joinTolerance", tolerance) : {};
}

function throughDepth(culprit: Culprit): FindingFix {
  const isNumber = /\d/.test(String(culprit.typed("depth")));
  return isNumber ? { ...culprit.inStep({ depth: "through" }), ...culprit.cleared("through") } : {};
}

function heldWaste(culprit: Culprit): FindingFix {
  const isInside = culprit.typed("side") === "inside";
  if (culprit.typed("tabs") !== undefined) return {};
  return culprit.inStep(isInside ? { tabs: USUAL_TABS } : { tabHoles: true });
}

const FEEDS = ["feed", "plungeFeed", "finishFeed"];
const usualSpeeds = (culprit: Culprit): FindingFix => culprit.cleared(...FEEDS, "rpm", "surfaceSpeed");
const usualPasses = (culprit: Culprit): FindingFix => culprit.cleared("stepdown", "stepover", ...FEEDS);

const FIXES: Readonly<Record<string, (culprit: Culprit) => FindingFix>> = {
  "below-stock": throughDepth,
  "top-above-stock": (culprit) => culprit.cleared("top"),
  "tool-too-wide": smallerTool,
  "no-room-to-enter": smallerTool,
  "wrong-tool": (culprit) => culprit.cleared("tool"),
  "heavy-feed": usualSpeeds,
  "feed-too-slow": usualSpeeds,
  "speed-too-high": usualSpeeds,
  "beyond-feed": (culprit) => culprit.cleared(...FEEDS),
  "beyond-spindle-speed": usualSpeeds,
  "heavy-cut": usualPasses,
  "tool-bends": usualPasses,
  "beyond-power": usualPasses,
  "slug-cut-free": heldWaste,
  "part-cut-free": (culprit) => (culprit.typed("tabs") === undefined ? culprit.inStep({ tabs: USUAL_TABS }) : {}),
  "far-from-origin": (culprit) => culprit.inDrawing("origin", "lower-left"),
  "drawing-placed-twice": (culprit) => culprit.cleared(culprit.finding.field ?? ""),
  gap: widerJoin,
};

/** Gives each finding its `fix`, where it has one. */
export function withFixes(findings: readonly Finding[], job: Pick<Job, "steps" | "drawings">): Finding[] {
  return findings.map((finding) => {
    const fix = Object.hasOwn(FIXES, finding.code) ? FIXES[finding.code]!(new Culprit(finding, job)) : {};
    return Object.keys(fix).length > 0 ? { ...finding, fix } : finding;
  });
}
