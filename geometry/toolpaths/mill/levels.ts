import { badInput } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { COUNT_SLACK } from "../../tolerance.ts";
import type { Finishing, Heights } from "./toolpath.ts";

export interface Level {
  /** The top of the material before this level is cut. */
  fromZ: number;
  z: number;
  role: "cut" | "finish";
}

const FIXES = {
  passes: "use a larger stepdown, or check the depth",
  sidePasses: "use a larger stepover",
  moves: "use a larger stepover, stepdown or ramp angle, or split the job",
  adaptiveSteps: "use a larger stepover or tool, or split the job",
} as const;

const FIELDS = { passes: "stepdown", sidePasses: "stepover", moves: undefined, adaptiveSteps: "stepover" } as const;

/** Throws before planning starts if `count` is over the limit. */
export function refuseOver(limit: keyof typeof FIXES, count: number): void {
  const { most, of } = LIMITS[limit];
  if (count <= most) return;
  const needs = Number.isFinite(count) ? `at least ${Math.ceil(count)}` : "endless";
  throw badInput("limit", `this needs ${needs} ${of}, and the most is ${most}; ${FIXES[limit]}.`, {
    field: FIELDS[limit],
  });
}

/** Even levels down to the floor stock, then a finishing level. Floor stock as thick as the whole cut is ignored. */
export function levelsOf({ topZ, bottomZ, stepdownMm }: Heights, floorStockMm = 0): Level[] {
  const roughZ = floorStockMm < topZ - bottomZ ? bottomZ + floorStockMm : bottomZ;
  const even = (fromZ: number, toZ: number, role: Level["role"]): Level[] => {
    const count = Math.max(1, Math.ceil((fromZ - toZ) / stepdownMm - COUNT_SLACK));
    refuseOver("passes", count);
    const at = (i: number): number => (i === count ? toZ : fromZ - ((fromZ - toZ) * i) / count);
    return Array.from({ length: count }, (_, i) => ({ fromZ: at(i), z: at(i + 1), role }));
  };
  return [...even(topZ, roughZ, "cut"), ...(roughZ > bottomZ ? even(roughZ, bottomZ, "finish") : [])];
}

/** The levels of a pass that takes the wall stock: one, unless the stock is too heavy for that. */
export function wallLevelsOf(options: Heights & Finishing, mostMm = Infinity): Level[] {
  const stepdownMm = Math.min(mostMm, options.finishStepdownMm ?? Infinity);
  return levelsOf({ ...options, stepdownMm }).map((level) => ({ ...level, role: "finish" }));
}
