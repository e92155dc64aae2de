import { cross, distance, dot, type Point, radians } from "../../geometry/basic/point.ts";
import { line, type Segment, segmentLength, tangentAlong } from "../../geometry/basic/segment.ts";
import { cutCorners } from "../../geometry/regions/corners.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { ToolpostError } from "../../input/finding.ts";
import { counted } from "../../input/wording.ts";
import type { StepContext } from "../step/step-context.ts";
import { chamfered, type Groove } from "./grooving.ts";
import { type ContourSide, TurnedStock } from "./turned-stock.ts";

/** A corner that turns less than this is the edge of a chamfer or a taper, and gets no edge break. */
const SHARP_RAD = radians(75);
/** An edge must be this many edge breaks long, to have one at each end and something between them. */
const SHORTEST_EDGE = 3;

/** The contour with the standard's edge break on each sharp outward corner, but for those at `keptSharp`. */
export function withEdgeBreaks(
  context: StepContext,
  side: ContourSide,
  segments: readonly Segment[],
  keptSharp: readonly Point[],
): readonly Segment[] {
  const sizeMm = context.standard?.usualEdgeBreakMm;
  if (sizeMm === undefined) return segments;
  const outwards = side === "outside" ? 1 : -1;
  const [start, end] = [segments[0]!.from, segments.at(-1)!.to];
  const reachMm = 2 * SHORTEST_EDGE * sizeMm;
  // The first corner is made with the face, and the last with the top of a shoulder.
  const edges = [
    line({ x: start.x, y: start.y - outwards * reachMm }, start),
    ...segments,
    line(end, { x: end.x - reachMm, y: end.y }),
  ];
  const startsAtFace = start.x >= Math.min(0, TurnedStock.of(context).faceZ) - context.job.tolerance;
  const corners = edges.slice(1).map((after, i) => {
    const before = edges[i]!;
    const [into, outOf] = [tangentAlong(before, 1), tangentAlong(after, 0)];
    const isBroken =
      (i > 0 || startsAtFace) &&
      outwards * cross(into, outOf) > 0 &&
      dot(into, outOf) < Math.cos(SHARP_RAD) &&
      after.from.y > reachMm &&
      Math.min(segmentLength(before), segmentLength(after)) >= SHORTEST_EDGE * sizeMm &&
      !keptSharp.some((point) => distance(point, after.from) < SAME_MM);
    return isBroken ? ({ kind: "chamfer", sizeMm } as const) : undefined;
  });
  const count = corners.filter(Boolean).length;
  const cut = cutCorners({ segments: edges, closed: false }, corners);
  if (count === 0 || "fault" in cut) return segments;
  context.standard!.edgeBreakMm(`${counted(count, "sharp corner")} of the contour`);
  return cut.segments.slice(1, -1);
}

/** The groove with its typed chamfer; with none typed, with the standard's edge break where there is room for it. */
export function withLips(
  context: StepContext,
  groove: Groove,
  walls: readonly ("left" | "right")[],
  typedMm: number | undefined,
): Groove {
  const { standard } = context;
  const breakMm = standard?.usualEdgeBreakMm;
  if (!standard || typedMm !== undefined || breakMm === undefined)
    return chamfered(context, groove, walls, typedMm ?? 0);
  try {
    const broken = chamfered(context, groove, walls, breakMm);
    if (broken.lips?.length) standard.edgeBreakMm(walls.length > 1 ? "the groove's edges" : "the part's back edge");
    return broken;
  } catch (thrown) {
    if (!(thrown instanceof ToolpostError)) throw thrown;
    standard.noteLeft(
      standard.rules.edgeBreak!.citation,
      "the blade has no room to break these edges; deburr them by hand",
    );
    return groove;
  }
}
