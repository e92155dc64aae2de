import { centreOfBounds } from "../../../basic/bounds.ts";
import { contourBounds, loopsOf, type Region, totalArea } from "../../../basic/contour.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";
import { shortTour } from "../../../search/tour.ts";
import { refuseOver, wallLevelsOf } from "../levels.ts";
import type { ClearingOptions, PocketStrategy } from "../pocket/area.ts";
import { clearPocket, type WallFinishing } from "../pocket/clear-pocket.ts";
import { cutRuns } from "../pocket/cut-runs.ts";
import { reliefsOn } from "../reliefs.ts";
import type { Plan } from "../toolpath.ts";
import { clearRoom } from "./clear-room.ts";
import { AdaptiveCutter, type AdaptiveTask } from "./cutter.ts";
import { type AdaptiveSizes, CELLS_PER_RADIUS, gaugeOf } from "./gauge.ts";
import { afterRoughing } from "./material.ts";
import { inMirror } from "./mirror.ts";
import { roomsIn } from "./room.ts";
import { cutWalls } from "./wall-pass.ts";

const STEPS_PER_REPORT = 4096;

/**
 * Refuses at once a pocket that would need too many steps. It then counts the steps, in case the estimate was low, and
 * reports progress.
 */
function stepCounter(
  totalMm2: number,
  gauge: AdaptiveSizes,
  onProgress?: (fraction: number) => void,
): (areaMm2: number) => void {
  // A very small stepover needs a finer grid, so each step takes longer to plan.
  const weight = gauge.toolRadiusMm / (CELLS_PER_RADIUS * gauge.cellMm);
  refuseOver("adaptiveSteps", (weight * totalMm2) / (gauge.widthMm * gauge.stepMm));
  let steps = 0;
  let removedMm2 = 0;
  return (areaMm2) => {
    removedMm2 += areaMm2;
    if (++steps % STEPS_PER_REPORT > 0) return;
    refuseOver("adaptiveSteps", (weight * steps) / 2);
    onProgress?.(Math.min(1, removedMm2 / totalMm2));
  };
}

function clearArea(job: AdaptiveTask): void {
  const { area, gauge } = job.cutter;
  const rooms = roomsIn(area.centres.region, gauge);
  const middles = rooms.map((room) => centreOfBounds(contourBounds(room.region.outer)));
  for (const i of shortTour(middles, area.near)) clearRoom(job, rooms[i]!);
  cutWalls(job);
}

/** Clears the regions, whose holes are islands, with a cut that is never much wider than the stepover. */
export function planAdaptive(regions: readonly Region[], { onProgress, ...options }: ClearingOptions): Plan {
  const gauge = gaugeOf(options.toolRadiusMm, options.stepoverMm);
  const onStep = stepCounter(Math.min(totalArea(regions), totalArea(options.stock ?? regions)), gauge, onProgress);
  const clearing = (cut: (job: AdaptiveTask) => void): PocketStrategy => {
    const climb: PocketStrategy = (area, shortfalls) => {
      const cutter = new AdaptiveCutter(area, gauge, onStep);
      cut({ cutter, options, shortfalls });
      return cutter.finish();
    };
    return options.direction === "climb" ? climb : inMirror(climb);
  };
  const finish: WallFinishing = (path, area, roughed, limited, shortfalls) => {
    const runs = clearing(cutWalls)(afterRoughing(area, roughed, gauge), shortfalls);
    // The wall pass cuts a corner relief out of solid stock, so it must then keep to the normal stepdown.
    const rough = SegmentIndex.ofContours(loopsOf(roughed));
    const isSkin = loopsOf([area.centres.region]).every((wall) => reliefsOn(wall, rough, limited)?.length === 0);
    cutRuns(path, runs, wallLevelsOf(options, isSkin ? Infinity : options.stepdownMm));
  };
  const plan = clearPocket(regions, options, { clear: clearing(clearArea), finish, plansSlots: true });
  onProgress?.(1);
  return plan;
}
