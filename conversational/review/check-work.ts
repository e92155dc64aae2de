import { boundsOfPoints, boundsOverlap, grownBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { contourBounds, loopsOf, type Region } from "../../geometry/basic/contour.ts";
import { cross, type Point, radians } from "../../geometry/basic/point.ts";
import { tangentAlong } from "../../geometry/basic/segment.ts";
import { cite, type Standard } from "../standards/format.ts";
import { describeTool } from "../step/choose-tool.ts";
import type { StepContext } from "../step/step-context.ts";
import type { Cutting } from "../step/work.ts";
import { nanometres } from "../tolerance/nanometres.ts";
import { pointLengthMm } from "../tools/hole-shapes.ts";

/** A smaller change of direction is taken to be a curve that was drawn as short lines. */
const SHARP_RAD = radians(25);

const named = ({ tool }: Cutting, context: StepContext): string =>
  `tool ${tool.number} (${describeTool(tool, context.units)})`;

function checkBlindHole(context: StepContext, standard: Standard, work: Cutting): void {
  const { tool, cut } = work;
  const { point, floor, fullDepth } = standard;
  if (tool.type !== "drill" || (cut?.kind === "mill" && cut.through)) return;
  if (point && (tool.tipAngleDeg ?? 180) < point.leastAngle) {
    const cause = `${named(work, context)} leaves a ${tool.tipAngleDeg} degree cone in a blind hole, but the standard needs at least ${point.leastAngle} degrees`;
    context.fail("against-standard", `${cause} (${cite(standard, point)}); use a blunter drill.`);
  }
  const isTipTyped =
    context.typed("depth") !== undefined &&
    context.typed("thread") === undefined &&
    context.typed("ream") === undefined;
  if (fullDepth && isTipTyped && context.step.depthMeans === "drill-tip") {
    const cause = `${context.nameOf("depth")} is measured to the drill's tip, but a drawing measures it to the end of the full diameter, ${context.length(pointLengthMm(tool, tool.diameterMm))} higher`;
    context.warn(
      "depth-is-tip",
      `${cause} (${cite(standard, fullDepth)}); give the drawing's depth as ${context.nameOf("fullDepth")}.`,
      { field: "depth" },
    );
  }
  if (!floor || cut?.kind !== "mill") return;
  if (context.thicknessMm === undefined) {
    context.note(
      "floor-unchecked",
      `the floor under the holes is not checked (${cite(standard, floor)}); give the stock's thickness.`,
    );
  } else if (nanometres(context.thicknessMm + cut.floorZ) < nanometres(floor.least)) {
    const cause = `${context.length(context.thicknessMm + cut.floorZ)} is left under the drill's point, less than ${context.length(floor.least)}`;
    const at = cut.area.kind === "holes" ? cut.area.points[0] : undefined;
    context.warn("thin-floor", `${cause} (${cite(standard, floor)}); support the work under the hole.`, { at });
  }
}

/** A region lies to the left of its loops, so a left turn is a corner that points out of it. */
function sharpCorners(regions: readonly Region[], turn: 1 | -1): Point[] {
  return loopsOf(regions).flatMap(({ segments }) =>
    segments.flatMap((segment, i) =>
      turn * cross(tangentAlong(segments.at(i - 1)!, 1), tangentAlong(segment, 0)) > Math.sin(SHARP_RAD)
        ? segment.from
        : [],
    ),
  );
}

/** The radius that the tool leaves in a corner that is drawn sharp, and where. */
function filletLeft({
  tool,
  cut,
}: Cutting): { radiusMm: number; at: { x?: number; y?: number; z?: number } } | undefined {
  if (cut?.kind === "lathe" && tool.insert && cut.clears) {
    const { noseRadiusMm: radiusMm } = tool.insert;
    const reach = grownBounds(joinBounds(loopsOf(cut.clears).map(contourBounds)), radiusMm);
    const corner = sharpCorners(cut.keep, -1).find((point) => boundsOverlap(boundsOfPoints([point]), reach));
    return corner && { radiusMm, at: { x: corner.y, z: corner.x } };
  }
  if (cut?.kind !== "mill" || !("regions" in cut.area) || !["endmill", "ballmill"].includes(tool.type))
    return undefined;
  const { kind, regions } = cut.area;
  const onFloor = tool.type === "ballmill" && !cut.through ? regions[0]?.outer.segments[0]?.from : undefined;
  const at = sharpCorners(regions, kind === "inside" ? 1 : -1)[0] ?? onFloor;
  return at && { radiusMm: tool.diameterMm / 2, at };
}

function checkFillets(context: StepContext, { fillet }: Standard, work: readonly Cutting[]): void {
  if (fillet?.most === undefined) return;
  // The tool with the smallest radius decides the radius that is left in the corners.
  const [finest] = work
    .flatMap((each) => {
      const left = filletLeft(each);
      return left ? { ...left, each } : [];
    })
    .sort((a, b) => a.radiusMm - b.radiusMm);
  if (!finest || nanometres(finest.radiusMm) <= nanometres(fillet.most)) return;
  const { at, radiusMm, each } = finest;
  const cause = `${named(each, context)} leaves a radius of ${context.length(radiusMm)} in the sharp corner at ${context.point(context.kind === "lathe" ? { ...at, x: 2 * at.x! } : at)}, and the largest allowed is ${context.length(fillet.most)}`;
  context.warn(
    "fillet-too-large",
    `${cause} (${fillet.citation}); finish with a sharper tool, or give the corner its radius.`,
    { at },
  );
}

/** Checks a step's tools and depths against the standard. */
export function checkWork(context: StepContext, standard: Standard, work: readonly Cutting[]): void {
  for (const each of work) checkBlindHole(context, standard, each);
  checkFillets(context, standard, work);
}
