import { type Point, radians } from "../../geometry/basic/point.ts";
import { transformPoint } from "../../geometry/basic/transform.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import type { Finishing, Milling } from "../../geometry/toolpaths/mill/toolpath.ts";
import { type Field, section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { depthField, topField } from "../fields/level-fields.ts";
import { millingRates, type Speeds, withinLimits } from "../step/speeds.ts";
import type { StepContext } from "../step/step-context.ts";
import { type Cutting, isCutting } from "../step/work.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { noteLongReach } from "./overload.ts";
import { type CutStyle, floorStockOf, milledCutOf, stepoverOf, usualRampAngleDeg, wallStockOf } from "./passes.ts";

export const toolFields = (f: FieldKit) => ({
  tool: f.tool("Number of the tool").optional("chosen to fit"),
  toolDiameter: f.length("Diameter of the tool, if none is named by number").optional("chosen to fit"),
});

export const feedStartField = (f: FieldKit): Field<number | undefined> =>
  f.position("Z at which the rapid down ends and the feed begins: the R plane").optional("1 mm above the stock");

export const depthFields = (f: FieldKit) => ({
  depth: depthField(f, "Depth below the top"),
  ...section("Levels", { top: topField(f, "Z of the surface that it is cut into"), feedStart: feedStartField(f) }),
});

export const speedFields = (f: FieldKit) =>
  section("Feeds and speeds", {
    rpm: f.rpm("Spindle speed").optional("from tool and material"),
    feed: f.feed("Cutting feed").optional("from tool and material"),
    plungeFeed: f.feed("Feed straight down").optional("a third of the feed"),
    finishFeed: f.feed("Feed of the finishing passes").optional("half the feed, or more by machine class"),
  });

/** The fields of every milling wizard, after those for its shape. */
export const millingFields = (f: FieldKit) => ({
  ...depthFields(f),
  ...toolFields(f),
  ...section("Passes", {
    stepdown: f.length("Largest depth of cut in one pass").optional("from tool and material"),
    stepover: f
      .stepover("Distance between passes, as a length or a percentage of the tool's diameter")
      .optional("40%, or more by machine class; 15% for adaptive"),
    direction: f.choice("Milling direction: climb or conventional", ["climb", "conventional"]).or("climb"),
    rampAngle: f.angle("Steepest ramp or helix", { min: 0.1, max: 45 }).optional("from the material"),
    startX: f.position("Start cutting as near here as the shape allows").optional("near the last cut"),
    startY: f.position("Start cutting as near here as the shape allows").optional("near the last cut"),
    wallStock: f
      .allowance("Left on the walls for a finishing pass")
      .optional("0, but up to 0.25 mm for a fit or a close tolerance"),
    floorStock: f
      .allowance("Left on the floor for a finishing pass")
      .optional("0, but up to 0.25 mm for a close tolerance on the depth"),
  }),
  ...speedFields(f),
});

export type MillingValues = Partial<ValuesOf<typeof millingFields>> & {
  depth: number;
  /** Whether a size has close limits. A wizard sets it if its sizes are not the step's own fields. */
  finishesWalls?: boolean;
};

/** A step's values with every default filled in, as the toolpath strategies want them. */
export interface MillSetup {
  tool: ShopTool;
  speeds: Speeds;
  options: Milling & Finishing & { stepoverMm: number };
}

export const FEED_START_MM = 1;

/** Rapids stop above the whole stock, since what lies over a lower top may not have been cleared. */
export function safeHeights(
  context: StepContext,
  topZ: number,
  feedStart?: number,
): { clearanceZ: number; feedStartZ: number } {
  const { clearance } = context.job;
  if (topZ >= clearance)
    throw context.badField(
      "top",
      `is not below the clearance of ${context.length(clearance)}; raise the job's clearance.`,
    );
  if (feedStart !== undefined && (feedStart <= topZ || feedStart > clearance)) {
    throw context.badField(
      "feedStart",
      `must lie above the top at ${context.point({ z: topZ })} and no higher than the clearance at ${context.point({ z: clearance })}.`,
    );
  }
  return { clearanceZ: clearance, feedStartZ: feedStart ?? Math.min(clearance, Math.max(topZ, 0) + FEED_START_MM) };
}

/** Where the last cut began, which is near enough to where the tool is for ordering the next. */
export function lastPlace(context: StepContext): Point | undefined {
  return context.earlierWork.findLast(isCutting)?.start;
}

function startOf(context: StepContext, { startX: x, startY: y }: MillingValues): Point | undefined {
  if (x !== undefined && y !== undefined) return transformPoint({ x, y }, context.copies.first);
  if ((x ?? y) === undefined) return undefined;
  throw context.badField(
    x === undefined ? "startX" : "startY",
    "is missing; give both coordinates of the start, or neither.",
  );
}

/** A thinner floor counts as cut through. It would tear, and sheet thickness varies by more than this. */
const LEAST_SKIN_MM = 0.1;

export function isThrough(context: StepContext, bottomZ: number): boolean {
  return (
    context.thicknessMm === undefined ||
    context.thicknessMm + bottomZ < Math.min(LEAST_SKIN_MM, context.thicknessMm / 10) - SAME_MM
  );
}

/** The tool, spindle and main feed of milling work. */
export function running({
  tool,
  speeds,
}: Pick<MillSetup, "tool" | "speeds">): Pick<Cutting, "tool" | "spindle" | "feed"> {
  return { tool, spindle: { kind: "spindle", turn: "cw", rpm: speeds.rpm }, feed: { mmPerMin: speeds.feedMmPerMin } };
}

export function millSetup(
  context: StepContext,
  values: MillingValues,
  tool: ShopTool,
  task: string,
  style: CutStyle = "outline",
): MillSetup {
  const { depth, top = 0 } = values;
  const floorStockMm = floorStockOf(context, values, tool, style);
  const wallStockMm = wallStockOf(context, values, tool);
  const cut = { ...milledCutOf(context, values, tool, style), wallStockMm };
  const { speeds, stepdownMm, finishStepdownMm } = millingRates(context, tool, cut, values);
  context.refusePast("passes", depth / stepdownMm, values.stepdown ? "stepdown" : "depth");
  if (floorStockMm >= depth) throw context.badField("floorStock", "is as much as the depth; make it smaller.");
  noteLongReach(context, tool, depth);
  return {
    tool,
    speeds: withinLimits(context, tool, speeds),
    options: {
      ...safeHeights(context, top, values.feedStart),
      topZ: top,
      bottomZ: top - depth,
      stepdownMm,
      stepoverMm: stepoverOf(context, values, tool, style),
      toolRadiusMm: tool.diameterMm / 2,
      direction: values.direction ?? "climb",
      rampAngleRad: radians(values.rampAngle ?? usualRampAngleDeg(context)),
      strictRampAngle: values.rampAngle !== undefined || tool.cutsToCentre === false,
      wallStockMm,
      floorStockMm,
      finishStepdownMm,
      toleranceMm: context.job.tolerance,
      near: startOf(context, values) ?? lastPlace(context),
      onProgress: context.progress(task),
    },
  };
}
