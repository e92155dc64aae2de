import { isAxialTool } from "../../cutting/chart.ts";
import { surfaceSpeedOf } from "../../cutting/load.ts";
import { capacityOf, isRouterClass } from "../../cutting/machine-class.ts";
import { isSoft } from "../../cutting/material.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { MM_PER_INCH, shownLength, type Units } from "../../input/units.ts";
import type { Tool, ToolType } from "../../program/tool.ts";
import { isSameSize, type ToolNeed } from "../tools/tool-crib.ts";
import { isLatheTool, type ShopTool, shopTool, type ToolEntry } from "../tools/tool-fields.ts";
import type { StepContext } from "./step-context.ts";

/** The fields by which a step names its tool. */
export interface ToolChoice {
  tool?: number;
  toolDiameter?: number;
}

export const COMMON_SIZES_MM: Record<Units, readonly number[]> = {
  mm: [0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20],
  inch: [1 / 64, 1 / 32, 1 / 16, 3 / 32, 1 / 8, 3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4].map(
    (size) => size * MM_PER_INCH,
  ),
};

/** Most machines can hold a tool of this size. A new tool is no larger, unless the `ToolNeed` allows it. */
export const LARGEST_USUAL_MM = 10;

export function describeTool(tool: Tool, units: Units): string {
  if (isLatheTool(tool.type)) return tool.name ?? (tool.type === "boring" ? "boring bar" : `${tool.type} tool`);
  return [tool.diameterMm > 0 && shownLength(tool.diameterMm, units), tool.type].filter(Boolean).join(" ");
}

function namedTool(context: StepContext, number: number, types: readonly ToolType[], diameterMm?: number): ShopTool {
  const tool = context.tools.numbered(number);
  if (!tool) {
    const listed = context.tools.numbers.join(", ");
    throw context.badField(
      "tool",
      `is ${number}, which is not listed; add it to the job's tools${listed && `, or use one of ${listed}`}.`,
    );
  }
  const described = `tool ${number} (${describeTool(tool, context.units)})`;
  if (!types.includes(tool.type)) {
    throw context.refuse("wrong-tool", `${described} cannot do this; name a tool of type ${types.join(" or ")}.`, {
      field: "tool",
    });
  }
  if (diameterMm !== undefined && !isSameSize(diameterMm, tool.diameterMm)) {
    throw context.badField("toolDiameter", `disagrees with ${described}; give only one of them.`);
  }
  return tool;
}

function sizeForNew({ units, machine }: StepContext, need: ToolNeed): number | undefined {
  const stated = need.diameterMm ?? need.ifNew?.diameter;
  if (stated !== undefined || isLatheTool(need.types[0]!)) return stated;
  const largestMm = Math.min(need.largestMm ?? Infinity, LARGEST_USUAL_MM, capacityOf(machine).shankMm);
  return COMMON_SIZES_MM[units].findLast((sizeMm) => sizeMm <= largestMm + SAME_MM) ?? largestMm;
}

/** If no machine class is named, the feeds are for two flutes, so that existing jobs keep their feeds. */
function usualFlutes({ machine, material, kind }: StepContext, type: ToolType): number | undefined {
  if (type === "thread-mill" && machine.class) return 3;
  if (type !== "endmill" && type !== "ballmill" && type !== "vbit") return undefined;
  if (!machine.class || kind === "lathe") return 2;
  // A router turns so fast that more flutes would clog, or would need a higher feed than the machine has.
  return isRouterClass(machine.class) || type === "ballmill" ? 2 : material.flutes;
}

/** A spindle may turn high-speed steel up to this many times as fast as the chart says. */
const MOST_HSS_SPEEDS = 2;

/** Glass and carbon fibres blunt high-speed steel at once, and a router's lowest speed burns it in metal. */
function wantsCarbide({ machine, material }: StepContext, diameterMm: number): boolean {
  const leastMPerMin = surfaceSpeedOf(diameterMm, capacityOf(machine).minRpm);
  const isTooFast = !isSoft(material) && leastMPerMin > MOST_HSS_SPEEDS * material.chart.hssSurfaceMPerMin;
  return material.family === "composite" || isTooFast;
}

/** A tool that could be bought for the job. It has no number until `adoptTool` gives it one. */
export function proposedTool(context: StepContext, entry: Partial<ToolEntry> & { type: ToolType }): ShopTool {
  const isCarbide = entry.type !== "tap" && wantsCarbide(context, entry.diameter ?? 0);
  return shopTool({
    material: isCarbide ? "carbide" : undefined,
    flutes: usualFlutes(context, entry.type),
    ...entry,
    number: 0,
  });
}

/** Adds a proposed tool to the job, and tells the operator of it. Any other tool is returned as it is. */
export function adoptTool(context: StepContext, proposed: ShopTool, isSizeTyped = false): ShopTool {
  if (proposed.number > 0) return proposed;
  const tool = context.tools.add(proposed);
  const isUnusual = tool.material === "carbide" && isAxialTool(tool.type);
  const assumed =
    context.machine.class && tool.flutes ? `, ${tool.material}, ${tool.flutes} flutes` : isUnusual ? ", carbide" : "";
  const described = `T${tool.number} (${describeTool(tool, context.units)}${assumed})`;
  if (context.tools.library.length > 0) {
    context.warn(
      "tool-not-in-library",
      `the machine's library has no tool for this; load ${described}, or name another.`,
    );
  } else if (!isSizeTyped) context.noteListed("tool-chosen", "no tool was named, so it uses", described);
  else if (assumed) context.noteListed("tool-chosen", "the tool is not listed, so the feeds are for", described);
  return tool;
}

function foundOrAdded(context: StepContext, need: ToolNeed, { toolDiameter }: ToolChoice): ShopTool {
  context.refusePast("toolMm", toolDiameter ?? 0, "toolDiameter");
  const sized = toolDiameter === undefined ? need : { ...need, diameterMm: toolDiameter, largestMm: undefined };
  const found = context.tools.find(sized);
  if (found) return found;
  const entry = { ...need.ifNew, type: need.types[0]!, diameter: sizeForNew(context, sized) };
  return adoptTool(context, proposedTool(context, entry), toolDiameter !== undefined);
}

export const namesTool = ({ tool, toolDiameter }: ToolChoice): boolean => (tool ?? toolDiameter) !== undefined;

/**
 * Chooses the tool that the step names, or else a suitable tool of the job or the machine. Failing that, it adds a new
 * tool and tells the operator.
 */
export function chooseTool(context: StepContext, need: ToolNeed, choice: ToolChoice = {}): ShopTool {
  const tool =
    choice.tool === undefined
      ? foundOrAdded(context, need, choice)
      : namedTool(context, choice.tool, need.types, choice.toolDiameter);
  context.tools.budget.require(context.tools.keyOf(tool));
  return tool;
}
