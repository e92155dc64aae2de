// The steps that cut a drawing's features on a laser or a plasma table: marks first, then all that goes through.
import { startOf } from "../../geometry/basic/contour.ts";
import type { CurveMeaning, DrawnFeature } from "../../geometry/drawing/features/feature.ts";
import type { DrawingFeatures } from "../../geometry/drawing/features/read-features.ts";
import { error, type Finding } from "../../input/finding.ts";
import { counted } from "../../input/wording.ts";
import type { TorchProcess } from "../../program/torch.ts";
import type { StepChoices, TypedStep } from "./steps.ts";

const THROUGH = ["hole", "line", "part"];
/** A null stops the user's values for cutting from being copied to a step that only marks. */
const NOT_FOR_MARKS = { feed: null, power: null, passes: null, tabs: null, tabsAt: null, toolDiameter: null };

function hasFloor({ kind, depthMm, isReverse }: DrawnFeature): boolean {
  if (isReverse) return false;
  return kind === "pocket" || kind === "counterbore" || (depthMm !== undefined && THROUGH.includes(kind));
}

/** One refusal for each layer that holds work with a floor. */
export function torchRefusals(features: readonly DrawnFeature[], process: TorchProcess): Finding[] {
  const blind = features.filter(hasFloor);
  return [...new Set(blind.map(({ layer }) => layer))].map((layer) => {
    const own = blind.filter((feature) => feature.layer === layer);
    const { kind, contour } = own[0]!;
    const what = counted(own.length, THROUGH.includes(kind) ? `blind ${kind}` : kind);
    const map = (meaning: string): string => `--map '${layer}=${meaning}'`;
    const message = `layer "${layer}" has ${what}, and a ${process} table only cuts through; give ${map("cut")} to cut through, ${map("engrave")} to mark, or ${map("skip")}.`;
    return error("not-on-torch", message, { at: startOf(contour) });
  });
}

/** A flip step is kept in the job, so that the planner refuses it with a message that names it. */
export function torchStepsFor(
  { features, texts }: Pick<DrawingFeatures, "features" | "texts">,
  { file: dxf, throughDepth: depth }: StepChoices,
  flip?: TypedStep,
): TypedStep[] {
  const has = (marks: readonly CurveMeaning[], kind: string): boolean =>
    marks.some((each) => each.kind === kind && !each.isReverse);
  const marking = { dxf, feature: "engrave", depth: "through", ...NOT_FOR_MARKS };
  const kinds = THROUGH.filter((kind) => has(features, kind));
  return [
    ...(has(features, "engrave") ? [{ wizard: "profile", ...marking, side: "on", mark: true }] : []),
    ...(has(texts, "engrave") ? [{ wizard: "engrave", ...marking }] : []),
    ...(kinds.length > 0 ? [{ wizard: "profile", dxf, feature: kinds, depth }] : []),
    ...(flip ? [flip] : []),
  ];
}
