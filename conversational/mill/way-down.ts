// How a cutter gets down to its work, given the tool and what earlier steps have left.

import type { Bounds } from "../../geometry/basic/bounds.ts";
import type { Region } from "../../geometry/basic/contour.ts";
import { atHeight } from "../../geometry/basic/point.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import type { PathMove, PilotHole, Toolpath } from "../../geometry/toolpaths/mill/toolpath.ts";
import type { StepContext } from "../step/step-context.ts";
import { pointLengthMm } from "../tools/hole-shapes.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { FEED_START_MM, type MillingValues } from "./milling.ts";

/** A tool whose teeth stop short of its centre ramps where it was told to plunge. */
export function entryOf<E extends string>(
  context: StepContext,
  tool: ShopTool,
  entry: E | "plunge",
  ramped: E,
): E | "plunge" {
  if (entry !== "plunge" || tool.cutsToCentre !== false) return entry;
  if (context.typed("entry") !== undefined)
    context.note("entry-changed", `T${tool.number} does not cut to its centre, so it ramps down and does not plunge.`, {
      field: "entry",
    });
  return ramped;
}

/** The holes within these bounds that earlier steps have drilled, down which a cutter may go. */
export function drilledHolesIn({ face }: StepContext, area: Bounds, topZ: number): PilotHole[] {
  if (face.isUncut) return [];
  return face
    .holesNear(area)
    .filter((hole) => hole.tool.type === "drill" && hole.topZ >= topZ)
    .map(({ at, diameterMm, floorZ, tool }) => ({ at, diameterMm, floorZ: floorZ + pointLengthMm(tool, diameterMm) }));
}

/** The last part of a quick descent still runs at the plunge feed. */
const SLOW_LAST_MM = 0.5;

/**
 * In a pocket that is entered by ramps, the tool goes straight down only where it has cut already. Below the top,
 * those descents run at the speed of a link.
 */
export function withQuickDescents({ start, moves }: Toolpath, topZ: number): PathMove[] {
  return moves.flatMap((move, i): PathMove[] => {
    const from = moves[i - 1]?.to ?? start;
    const slowZ = move.to.z + SLOW_LAST_MM;
    const isDeep = Math.min(from.z, topZ) - slowZ > 2 * SLOW_LAST_MM;
    if (move.kind !== "line" || move.role !== "plunge" || !isDeep) return [move];
    const toTop: PathMove[] = from.z > topZ + FEED_START_MM + SAME_MM ? [{ ...move, to: atHeight(move.to, topZ) }] : [];
    return [...toTop, { kind: "line", to: atHeight(move.to, slowZ), role: "link" }, move];
  });
}

/** Where the feed starts for a cut in a floor: just above what earlier steps have left where the tool will be. */
export function feedStartOver(
  context: StepContext,
  { top = 0, feedStart }: Pick<MillingValues, "top" | "feedStart">,
  swept: () => readonly Region[],
): number | undefined {
  if (feedStart !== undefined || top >= 0 || context.face.isUncut) return feedStart;
  const highestZ = context.face.highestZ(swept(), "reached") ?? 0;
  return Math.min(context.job.clearance, Math.max(top, highestZ) + FEED_START_MM);
}
