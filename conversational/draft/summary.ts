// The findings in which a draft says how it has read the drawing, and what it leaves out.

import { startOf } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import type { DrawnFeature } from "../../geometry/drawing/features/feature.ts";
import { roundOf } from "../../geometry/drawing/features/loops.ts";
import type { DrawingFeatures } from "../../geometry/drawing/features/read-features.ts";
import { THICKNESS_SLACK_MM } from "../../geometry/drawing/features/through.ts";
import { error, type Finding, note, warning } from "../../input/finding.ts";
import { groupedBy } from "../../input/grouping.ts";
import { mmPerUnit, shown, shownLength, type Units } from "../../input/units.ts";
import { counted } from "../../input/wording.ts";
import type { TorchProcess } from "../../program/torch.ts";
import type { Job } from "../setup/job.ts";
import { NEAR_DRILL_MM, type StepChoices } from "./steps.ts";

/** Groups beyond this many are only counted. */
const MOST_TOLD = 40;

interface SummarySettings {
  units: Units;
  /** The job turns the stock over. */
  flips: boolean;
  /** Set for a laser or a plasma table, which has no cutter and no depths. */
  process?: TorchProcess;
}

function workOf(count: number, { kind, depthMm }: DrawnFeature, units: Units, process?: TorchProcess): string {
  const depth = depthMm === undefined ? "through" : `${shownLength(depthMm, units)} deep`;
  switch (kind) {
    case "part":
      return `${counted(count, "part")}, cut ${depth} from outside`;
    case "hole":
      return `${counted(count, "hole")}, cut ${depth}`;
    case "pocket":
    case "counterbore":
      return `${counted(count, kind)}${depthMm === undefined ? "" : `, ${depth}`}`;
    case "engrave":
      if (process) return `${counted(count, "line")}, marked`;
      return `${counted(count, "line")}, engraved${depthMm === undefined ? "" : ` ${depth}`}`;
    case "line":
      return `${counted(count, "line")}, cut through on the line`;
    case "edge-form":
      return `${counted(count, "line")} for a chamfer or a round-over`;
    case "sheet":
      return `${counted(count, "sheet")} of stock`;
    case "skip":
      return `${counted(count, "contour")}, not cut`;
  }
}

export function describeGroup(group: readonly DrawnFeature[], units: Units, process?: TorchProcess): string {
  const first = group[0]!;
  const reason = first.isUnclosed ? "it is not closed" : first.evidence.says;
  const why = group.length > 1 ? reason.replace(/\bit\b/, "each") : reason;
  return `${first.isReverse ? "on the reverse face: " : ""}${workOf(group.length, first, units, process)}, since ${why}`;
}

function findingFor(group: readonly DrawnFeature[], { units, flips, process }: SummarySettings): Finding {
  const first = group[0]!;
  const told = describeGroup(group, units, process);
  const spot = { at: startOf(first.contour) };
  const map = (meaning: string): string => `--map '${first.layer}=${meaning}'`;
  if (first.isUnclosed) {
    const fix = `if they are edges, close them in CAD or with --join-tolerance. --map open-lines=${process ? "engrave" : "engrave:0.3"} marks them, and --map open-lines=skip leaves them out`;
    return warning(
      "open-contours-left-out",
      `not cut: ${counted(group.length, "open contour")} on layer "${first.layer}"; ${fix}.`,
      spot,
    );
  }
  if (first.kind === "edge-form") {
    const reason = process
      ? `A ${process} table cannot shape an edge; do that by hand, and give ${map("skip")}`
      : `They need a form cutter; add a chamfer step to the saved job, or give ${map("skip")}`;
    return warning("feature-left-out", `not cut: ${told}. ${reason}.`, spot);
  }
  if (first.isReverse && first.kind !== "skip" && !flips) {
    const fix = process
      ? `a ${process} table works from one face, so give ${map("cut")}, ${map("engrave")} or ${map("skip")}`
      : "give --flip x or --flip y to turn the stock over for them";
    return warning("reverse-face", `not cut: ${told}; ${fix}.`, spot);
  }
  if (first.kind === "line" && first.evidence.by === "position") {
    const loss = `Each part loses half the ${process ? "kerf" : "cutter's width"} there`;
    return warning("shared-edge", `${told}. ${loss}; to keep their sizes, move them apart in the drawing.`, spot);
  }
  return note("read-as", `${told}.`, spot);
}

/** A point in the middle of a circle only marks it. */
function loosePoints({ points, features }: DrawingFeatures): DrawingFeatures["points"] {
  const keyOf = ({ x, y }: Point): string => `${Math.round(x * 10)} ${Math.round(y * 10)}`;
  const centres = points.length > 0 ? features.flatMap(({ contour }) => roundOf(contour)?.centre ?? []) : [];
  const marked = new Set(centres.map(keyOf));
  return points.filter(({ at, kind }) => kind !== "skip" && !marked.has(keyOf(at)));
}

/** The points and texts that no step of a draft takes. */
export function marksLeftOut(read: DrawingFeatures, process?: TorchProcess): Finding[] {
  const points = loosePoints(read);
  const holes = points.filter(({ kind }) => kind === "hole");
  const findings: Finding[] = [];
  if (holes[0]) {
    const { layer, at } = holes[0];
    const cause = `${counted(holes.length, "point")} on layer "${layer}", since a point has no diameter`;
    const message = process
      ? `not cut: ${cause}; draw each as a circle.`
      : `not drilled: ${cause}; draw each as a circle, or save the job with --save and add a holes step for that layer.`;
    findings.push(warning("marks-left-out", message, { at }));
  }
  const counts = [
    [points.length - holes.length, "point"],
    [read.texts.filter(({ kind }) => kind !== "skip" && kind !== "engrave").length, "text"],
  ] as const;
  const others = counts.filter(([count]) => count > 0).map(([count, name]) => counted(count, name));
  if (others.length > 0) {
    const fix = "if they belong to the part, draw the holes as circles, and put the text on a layer named ENGRAVE";
    findings.push(note("marks-left-out", `not cut: ${others.join(" and ")}; ${fix}.`));
  }
  return findings;
}

/** A pocket that is deeper than the stock was misread, or was drawn for thicker stock. It could cut a part in two. */
export function depthFindings(
  { stockEntry: { thickness = Infinity }, units }: Job,
  { features }: DrawingFeatures,
): Finding[] {
  const tooDeep = features.filter(
    ({ kind, depthMm = 0, evidence }) =>
      ["pocket", "counterbore", "engrave"].includes(kind) &&
      evidence.by !== "user" &&
      depthMm > thickness + THICKNESS_SLACK_MM,
  );
  return [...new Map(tooDeep.map((each) => [each.layer, each])).values()].map(({ layer, kind, depthMm, contour }) => {
    const sizes = `layer "${layer}" is read as ${shownLength(depthMm!, units)} deep, and the stock is ${shownLength(thickness, units)} thick`;
    const half = shown(thickness / 2 / mmPerUnit(units), 3);
    const fix = `check the thickness, or give the depth with --map '${layer}=${kind}:${half}'. --map '${layer}=cut' cuts it through`;
    return error("deeper-than-stock", `${sizes}; ${fix}.`, { at: startOf(contour) });
  });
}

/** The milling step refuses holes that are smaller than its cutter, but it does not know that a draft could drill them. */
export function drillAdvice(
  { features }: DrawingFeatures,
  { cutterMm = 0, drillsUpToMm, units }: StepChoices,
): Finding[] {
  const sizesMm = features
    .map(({ kind, contour }) => (kind === "hole" ? 2 * (roundOf(contour)?.radiusMm ?? 0) : 0))
    .filter((sizeMm) => sizeMm > drillsUpToMm + NEAR_DRILL_MM && sizeMm < cutterMm - NEAR_DRILL_MM);
  if (sizesMm.length === 0) return [];
  const largest = shown(sizesMm.reduce((a, b) => Math.max(a, b)) / mmPerUnit(units), 4);
  const message = `the cutter is too wide for ${counted(sizesMm.length, "round hole")}; to use a drill there, give --drill-up-to ${largest}.`;
  return [note("holes-need-drill", message)];
}

/** The features that were read alike, for the same reason. */
export function groupsOf(features: readonly DrawnFeature[]): DrawnFeature[][] {
  const keyOf = ({ kind, depthMm, isReverse, isUnclosed, layer, evidence }: DrawnFeature): string =>
    `${kind} ${depthMm} ${isReverse} ${isUnclosed && layer} ${evidence.says}`;
  return [...groupedBy(features, keyOf).values()];
}

/** One line for each group of features. */
export function summaryOf(features: readonly DrawnFeature[], settings: SummarySettings): Finding[] {
  const findings = groupsOf(features).map((group) => findingFor(group, settings));
  if (findings.length <= MOST_TOLD) return findings;
  const rest = findings.slice(MOST_TOLD);
  const untold = rest.filter(({ severity }) => severity === "note").length;
  const more = note("read-as", `${counted(untold, "more group")} of features; \`toolpost inspect\` lists them all.`);
  return [...findings.slice(0, MOST_TOLD), ...rest.filter(({ severity }) => severity !== "note"), more];
}
