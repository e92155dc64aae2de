import { type Contour, endOf, regionOf, startOf } from "../../geometry/basic/contour.ts";
import { add, scaled } from "../../geometry/basic/point.ts";
import { line, tangentAlong } from "../../geometry/basic/segment.ts";
import { BREAKTHROUGH_MM } from "../mill/holes/cycles.ts";
import { helixNeed } from "../mill/holes/hole-tools.ts";
import { hasCloseLimits } from "../mill/passes.ts";
import { millPocket } from "../mill/pocketing.ts";
import { millProfile } from "../mill/profiling.ts";
import { chooseTool } from "../step/choose-tool.ts";
import type { StepContext } from "../step/step-context.ts";
import type { ToolNeed } from "../tools/tool-crib.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { copiesOf, type FeatureLevel, isCutOut, isThrough, type Plate, type PlateFeature } from "./features.ts";
import { SLACK_MM } from "./rules.ts";

/** A cutter down to this share of the ideal size is accepted. It is slower, but it saves a tool change. */
const SMALLEST_SHARE = 0.6;
const LARGEST_IDEAL_MM = 10;
const STEPOVER_SHARE = 0.4;
/** Between the tool and the plate's edge, where it goes down. */
const AIR_MM = 1;

function depthOf({ block }: Plate, { depthMm }: FeatureLevel): number {
  return isThrough(block, depthMm) ? depthMm + BREAKTHROUGH_MM : depthMm;
}

function needOf(plate: Plate, { entry }: PlateFeature, level: FeatureLevel): ToolNeed {
  const reachMm = depthOf(plate, level);
  if (entry.type === "corner-cut") return { types: ["endmill"], reachMm };
  if (!("radius" in entry)) return helixNeed(level.widthMm, reachMm);
  const roomMm = entry.type === "u-notch" ? helixNeed(entry.width, reachMm).largestMm! : Infinity;
  return { types: ["endmill"], largestMm: Math.min(2 * entry.radius, roomMm), reachMm };
}

function milledLevels(context: StepContext, feature: PlateFeature): readonly FeatureLevel[] {
  if (feature.kind !== "hole") return feature.kind === "bevel" ? [] : feature.levels;
  const seat = feature.spec.counterbore;
  return seat && !context.tools.find({ types: ["counterbore"], diameterMm: seat.diameterMm })
    ? [feature.levels[0]]
    : [];
}

/**
 * Adds as few end mills as will serve, where the shop lists none that fit. The narrowest cut comes first,
 * since its cutter may do for wider ones; afterwards each operation finds the largest that suits it.
 */
export function provideEndMills(context: StepContext, plate: Plate): void {
  const needs = plate.features.flatMap((feature) =>
    milledLevels(context, feature).map((level) => needOf(plate, feature, level)),
  );
  const listed = new Set([...context.job.tools, ...context.tools.library]);
  const idealMm = ({ largestMm = Infinity }: ToolNeed): number => Math.min(largestMm, LARGEST_IDEAL_MM);
  for (const need of needs.sort((a, b) => idealMm(a) - idealMm(b))) {
    const suits = (tool: ShopTool): boolean => listed.has(tool) || tool.diameterMm >= SMALLEST_SHARE * idealMm(need);
    chooseTool(context, { ...need, suits });
  }
}

/** The wall, extended in a straight line beyond the plate at both ends. */
export function runningOut(wall: Contour, byMm: number): Contour {
  const [start, end] = [startOf(wall), endOf(wall)];
  const before = line(add(start, scaled(tangentAlong(wall.segments[0]!, 0), -byMm)), start);
  const after = line(end, add(end, scaled(tangentAlong(wall.segments.at(-1)!, 1), byMm)));
  return { segments: [before, ...wall.segments, after], closed: false };
}

/** Passes work in from the plate's edge, so what is still to go always hangs on the plate and nothing comes loose. */
function millCutOut(context: StepContext, plate: Plate, feature: PlateFeature & { wall: Contour }): void {
  const [level] = feature.levels;
  const { number: tool, diameterMm } = chooseTool(context, needOf(plate, feature, level));
  const { entry } = feature;
  // The first pass has its centre on the edge; in a narrow U, its two legs are a radius apart.
  const legsMm = entry.type === "u-notch" ? (entry.width - diameterMm / 2) / 2 : Infinity;
  const spanMm = Math.min(level.widthMm, legsMm) - diameterMm / 2;
  const steps = Math.max(0, Math.ceil(spanMm / (STEPOVER_SHARE * diameterMm) - SLACK_MM));
  const contours = copiesOf(feature, runningOut(feature.wall, diameterMm / 2 + AIR_MM));
  const passes = {
    sidePasses: steps + 1,
    stepover: steps ? { mm: spanMm / steps } : undefined,
    entry: "plunge",
    leadRadius: 0,
  } as const;
  millProfile(
    context,
    { name: feature.title, shape: { side: "left", contours } },
    { tool, depth: depthOf(plate, level), ...passes },
  );
}

/** A lower level starts from the floor of the one above. */
async function millRecess(context: StepContext, plate: Plate, feature: PlateFeature): Promise<void> {
  for (const [index, level] of feature.levels.entries()) {
    const aboveMm = feature.levels[index - 1]?.depthMm ?? 0;
    const { largestMm: largestToolMm } = needOf(plate, feature, level);
    const sizes = ["diameter", "length", "width"].map((size) => `${feature.field}.${size}`);
    const regions = copiesOf(feature, level.outline).map((outline) => regionOf(outline));
    await millPocket(
      context,
      { name: feature.title, regions, largestToolMm, isReordered: true },
      { finishesWalls: hasCloseLimits(context, sizes), top: 0 - aboveMm, depth: depthOf(plate, level) - aboveMm },
    );
  }
}

/** Pockets, slots, notches and corner cuts. The shallowest come first, since others may stand in their floors. */
export async function millFeatures(context: StepContext, plate: Plate): Promise<void> {
  for (const feature of plate.features.toSorted((a, b) => a.levels[0].depthMm - b.levels[0].depthMm)) {
    if (feature.kind === "recess") await millRecess(context, plate, feature);
    else if (isCutOut(feature)) millCutOut(context, plate, feature);
  }
}
