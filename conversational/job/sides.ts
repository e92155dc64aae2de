// Applies the flips and indexing of a job to its steps, its Part and its Program.

import { IDENTITY, type Transform } from "../../geometry/basic/transform.ts";
import type { StockSide } from "../../geometry/part.ts";
import { FIRST_POSE, planBetween, swingRadiusMm } from "../../geometry/pose.ts";
import type { PlacedValue } from "../../input/document.ts";
import { valueAt } from "../../input/validate.ts";
import { clearanceOver } from "../setup/holding.ts";
import type { Job } from "../setup/job.ts";
import { discOf } from "../setup/stock.ts";
import type { Placement } from "../step/copies.ts";
import type { JobContext } from "../step/step-context.ts";
import type { Workpiece } from "../workpiece/workpiece.ts";
import type { Turning } from "./assembly/assemble.ts";

/** On a mill, a bar that no rotary axis holds stands on its end. */
export function withStockOnMill(job: Job): Job {
  const { stock, stockEntry } = job;
  return stock?.kind === "bar" ? { ...job, stock: discOf(stockEntry, stock.diameterMm, stock.lengthMm) } : job;
}

/** The job as one step sees it, with the stock and its workholding in their present position. */
export function jobAsItLies(job: Job, { side }: Workpiece): Job {
  if (!side) return job;
  return { ...job, stock: side.block, holding: side.holding, clearance: clearanceOver(side.holding, job.clearance) };
}

/** A drawing is seen from the first side, if its layers say which side they are on, or if that side is cut from it too. */
function usesFirstSideDrawing({ job, workpiece }: JobContext, source: PlacedValue): boolean {
  const file = valueAt(source.value, ["dxf"]);
  if (file === undefined || !workpiece.isOnReverse) return false;
  if (valueAt(source.value, ["feature"]) !== undefined) return true;
  const before = job.steps.slice(0, job.steps.indexOf(source));
  return before.some(
    ({ value }, i) => valueAt(value, ["dxf"]) === file && (workpiece.sideOf(i + 1)?.pose ?? FIRST_POSE) === FIRST_POSE,
  );
}

/**
 * The transform from a step's coordinates to those of the side that is up. Undefined if the first side cannot be mapped
 * on to this one.
 */
export function planOfStep(
  jobContext: JobContext,
  source: PlacedValue,
  { coordinates }: Placement,
): Transform | undefined {
  const { firstBlock, pose } = jobContext.workpiece;
  if (!firstBlock || pose === FIRST_POSE) return IDENTITY;
  const isFromFirst = coordinates ? coordinates === "first-side" : usesFirstSideDrawing(jobContext, source);
  return isFromFirst ? planBetween(firstBlock, FIRST_POSE, pose) : IDENTITY;
}

/** Undefined for a job that never turns its stock. */
export function sidesOf(job: Job, workpiece: Workpiece): { sides: StockSide[]; turning: Turning } | undefined {
  const { firstBlock: block, turns } = workpiece;
  if (!block || !turns[0]) return undefined;
  const isIndexed = turns[0].axisDeg !== undefined;
  const named = isIndexed ? { name: "A0", axisDeg: 0 } : { name: "Side 1" };
  const first = { ...named, pose: FIRST_POSE, block, riseMm: 0, holding: job.holding };
  const swingZ = swingRadiusMm(block) - block.thicknessMm / 2;
  return {
    sides: workpiece.sides(first),
    turning: { sideOf: (step) => workpiece.sideOf(step) ?? first, clearZ: Math.ceil(swingZ) + job.clearance },
  };
}
