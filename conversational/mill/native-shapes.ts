// Marks walls, faces and contour pockets as features, for controls that have a cycle for them. The moves do not change.
import { centreOfBounds } from "../../geometry/basic/bounds.ts";
import { type Contour, contourBounds } from "../../geometry/basic/contour.ts";
import { type Rectangle, type Shape, transformShape } from "../../geometry/basic/shapes.ts";
import type { FaceOptions } from "../../geometry/toolpaths/mill/face.ts";
import { levelsOf, wallLevelsOf } from "../../geometry/toolpaths/mill/levels.ts";
import type { ProfileCut } from "../../geometry/toolpaths/mill/profile.ts";
import type { LevelPass, MillFeature } from "../../program/feature.ts";
import type { StepContext } from "../step/step-context.ts";
import type { MillSetup } from "./milling.ts";
import { type Copying, copyingOf } from "./placed.ts";
import { outlinesOf, type ProfileShape } from "./profile-layout.ts";
import type { MillRoute } from "./repeated.ts";
import { milledShape } from "./shape-features.ts";

/** The gap between the tool and the side of the stock, where a control's facing cycle goes down. */
const SIDE_GAP_MM = 2;
/** How far from a wall, in tool radii, the leads of a control's own code may cut. */
const NATIVE_LEAD_RADII = 5;

/** A control's own cycle moves further from the work than the planned path, and those moves are not simulated. */
export const hasFixturesAbove = ({ job }: StepContext, floorZ: number): boolean =>
  job.holding?.fixtures.some(({ topZ }) => topZ > floorZ) ?? false;

function marked(route: MillRoute, feature: MillFeature): MillRoute {
  return { start: route.start, instructions: [{ kind: "feature", feature, moves: route.instructions }] };
}

function passesOf({ options }: MillSetup, wallStockMm: number): LevelPass[] {
  const roughing = levelsOf(options, options.floorStockMm).map(({ z, role }) => ({
    z,
    stockMm: wallStockMm,
    isFinish: role === "finish",
  }));
  const finishing = wallStockMm > 0 ? wallLevelsOf(options) : [];
  return roughing.concat(finishing.map(({ z }) => ({ z, stockMm: 0, isFinish: true })));
}

/** `shape` is the contour as a rectangle or a circle, if it was typed as one. */
function asWall(
  route: MillRoute,
  { contour, side, shape }: { contour: Contour; side: "inside" | "outside"; shape?: Shape },
  setup: MillSetup,
): MillRoute {
  const centre = shape?.centre ?? centreOfBounds(contourBounds(contour));
  const wall = { ...milledShape(centre, setup, side), side, passes: passesOf(setup, setup.options.wallStockMm) };
  if (!shape) return marked(route, { ...wall, kind: "contour-wall", contour });
  return marked(
    route,
    shape.kind === "round" ? { ...shape, ...wall, kind: "round-wall" } : { ...shape, ...wall, kind: "rect-wall" },
  );
}

interface WallValues {
  compensation?: string;
  relief?: string;
  sidePasses?: number;
  leadRadius?: number;
}

/** Marks a wall for a control's own cycle, unless the step asks for something that the cycle would not do. */
export function asPlainWall(
  context: StepContext,
  route: MillRoute,
  { typed, cut, plain, copying }: { typed: ProfileShape; cut: ProfileCut; plain?: Shape; copying: Copying },
  setup: MillSetup,
  { compensation = "none", relief = "none", sidePasses = 1, leadRadius }: WallValues,
): MillRoute {
  const { contour, side } = cut;
  const { tool, options } = setup;
  const isUsual = compensation === "none" && relief === "none" && sidePasses === 1 && leadRadius === undefined;
  const mayPlunge = tool.type === "endmill" && tool.cutsToCentre !== false && context.typed("entry") !== "ramp";
  if (!isUsual || !mayPlunge || (side !== "inside" && side !== "outside")) return route;
  const roomMm = NATIVE_LEAD_RADII * options.toolRadiusMm;
  const isCrowded = side === "outside" && copyingOf(context, outlinesOf(typed), roomMm).planned.length > 1;
  if (isCrowded || (side === "outside" && hasFixturesAbove(context, options.bottomZ))) return route;
  return asWall(route, { contour, side, shape: plain && transformShape(plain, copying.planned[0]!) }, setup);
}

export function asContourPocket(route: MillRoute, contour: Contour, setup: MillSetup): MillRoute {
  const milled = milledShape(centreOfBounds(contourBounds(contour)), setup, "inside");
  return marked(route, { ...milled, kind: "contour-pocket", contour });
}

/**
 * A control's facing cycle spaces its rows by its own setting, so the area is enlarged until the tool leaves both
 * edges.
 */
export function asFace(route: MillRoute, area: Rectangle, path: FaceOptions["path"], setup: MillSetup): MillRoute {
  if (path.startsWith("one-way")) return route;
  const along = path.endsWith("x") ? "x" : "y";
  const beyondMm = (axis: "x" | "y"): number => setup.options.toolRadiusMm + (axis === along ? SIDE_GAP_MM : 0);
  return marked(route, {
    ...milledShape(area.centre, setup, "outside"),
    kind: "rect-face",
    lengthMm: area.lengthMm + 2 * beyondMm("x"),
    widthMm: area.widthMm + 2 * beyondMm("y"),
    angleRad: area.angleRad,
    along,
    isDiagonal: path.startsWith("diagonal"),
    passes: passesOf(setup, 0),
  });
}
