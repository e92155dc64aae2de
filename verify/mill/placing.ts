import { boundsOverlap, grownBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { distanceToSegment } from "../../geometry/basic/segment.ts";
import type { MillCut } from "../../geometry/part.ts";
import { isTraceable, lowestPoint, planOf } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import { pitchFor, type Removal, scanSection, sweptBounds, visitSection } from "./removal.ts";
import { Scan } from "./scan.ts";
import { shapeOf } from "./tool-shape.ts";

/** Only the middle of the tool is tested, so that fillets left higher up by a larger tool are not reported. */
const CORE_SHARE = 0.3;

/** A cut that starts below Z0 assumes that the stock above it is gone. This checks that it is. */
function checkTop(cutting: readonly PlayedMove[], cut: MillCut, removal: Removal, tally: Tally): void {
  const { state } = cutting[0]!;
  const levelZ = cut.topZ + 2 * removal.toleranceMm;
  const bounds = joinBounds(cutting.map(sweptBounds));
  const used = new Scan(pitchFor(shapeOf(state.tool).radiusMm, bounds), bounds);
  for (const stroke of cutting)
    visitSection(stroke, cut.topZ, "narrow", (a, b, radiusMm) => used.addSweep(a, b, CORE_SHARE * radiusMm));
  const gone = new Scan(used.pitchMm, bounds);
  for (const stroke of removal.near(bounds, levelZ, state.workOffset)) {
    if (stroke.state.operation < state.operation) scanSection(gone, stroke, levelZ, removal.skinMm);
  }
  const spans = used.without(gone, grownBounds(removal.block, -removal.skinMm));
  const standing = removal.stockIn(used, spans, levelZ, state.workOffset);
  if (!standing) return;
  const at = { x: standing.x, y: standing.y };
  tally.add(
    "warning",
    "top-not-cleared",
    { state, at },
    () =>
      `the cut starts at ${tally.point({ z: cut.topZ })}, but nothing before it clears the stock above that at ${tally.point(at)}, so its first pass may be ${tally.length(-cut.topZ)} deeper than planned; be sure that it is gone, or raise the top.`,
  );
}

function isOverStock(stroke: PlayedMove, { block, solid }: Removal): boolean {
  if (!boundsOverlap(sweptBounds(stroke), block)) return false;
  const [rim] = solid?.outline.segments ?? [];
  const way = rim?.kind === "arc" ? planOf(stroke.motion) : undefined;
  if (rim?.kind !== "arc" || !way) return true;
  return distanceToSegment(way, rim.centre) < rim.radiusMm + shapeOf(stroke.state.tool).radiusMm;
}

/** Reports an operation that meets no stock at all, or more stock than it was planned for. */
export function checkPlacing(strokes: readonly PlayedMove[], cut: MillCut, removal: Removal, tally: Tally): void {
  const belowZ = cut.topZ - removal.toleranceMm;
  const isCutting = ({ motion, state }: PlayedMove): boolean =>
    !state.assumed && isTraceable(motion) && lowestPoint(motion).z < belowZ;
  const first = strokes.find(isCutting);
  if (!first) return;
  if (strokes.some((stroke) => isCutting(stroke) && isOverStock(stroke, removal))) {
    if (cut.topZ < -3 * removal.toleranceMm) checkTop(strokes.filter(isCutting), cut, removal, tally);
    return;
  }
  // The planner already reports each hole that is off the stock.
  if (cut.area.kind === "holes") return;
  const at = first.motion.to;
  tally.add(
    "warning",
    "off-stock",
    { state: first.state, at },
    () =>
      `the whole cut, at ${tally.point({ x: at.x, y: at.y })}, is outside the stock; check its position and the stock's.`,
  );
}
