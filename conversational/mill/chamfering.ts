import { type Region, regionOf, TOLERANCE_SHARE } from "../../geometry/basic/contour.ts";
import { radians } from "../../geometry/basic/point.ts";
import { offsetRegions, sweptRegions } from "../../geometry/regions/offset.ts";
import { SAME_MM } from "../../geometry/tolerance.ts";
import { planProfiles } from "../../geometry/toolpaths/mill/profile.ts";
import { section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { topField } from "../fields/level-fields.ts";
import { chooseTool } from "../step/choose-tool.ts";
import type { StepContext } from "../step/step-context.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { fedMoves } from "./fed-moves.ts";
import { millSetup, running, speedFields, toolFields } from "./milling.ts";
import { footprintOf, placementsOf } from "./placed.ts";
import { bySide, layoutOf, outlinesOf, type ProfileShape, placedShape, wallsOf } from "./profile-layout.ts";
import { reportShortfalls } from "./shortfalls.ts";
import { feedStartOver } from "./way-down.ts";

export const chamferingFields = (f: FieldKit) => ({
  size: f.size("Width of the chamfer, seen from above"),
  ...toolFields(f),
  ...section("Passes", {
    top: topField(f, "Z of the edge"),
    tipOffset: f.length("How far the tool's tip runs below the chamfer, which keeps its point out of the cut").or(0.5),
    stepdown: f.length("Largest depth of cut in one pass").or(2),
    direction: f.choice("Milling direction: climb or conventional", ["climb", "conventional"]).or("climb"),
    previousDiameter: f
      .length("Diameter of the end mill that cut the wall, whose radius its inside corners have")
      .optional("as drawn"),
    skipUncuttable: f.flag("Warn of a feature that the tool cannot enter, and cut the rest").or(false),
  }),
  ...speedFields(f),
});

type AllValues = ValuesOf<typeof chamferingFields>;
type ChamferingValues = Partial<AllValues> &
  Pick<AllValues, "size" | "tipOffset"> & {
    /** The side that the step typed. It is absent if the wizard already knows its walls and floors. */
    side?: string;
  };

const OVER_FLOOR_MM = 0.1;
const LEAST_TIP_OFFSET_MM = 0.02;

interface Seating {
  /** How far the tool's tip runs below the edge. */
  depthMm: number;
  /** From the wall to the tool's axis. */
  standoffMm: number;
}

function seatingOf(
  { tipAngleDeg = 90, tipDiameterMm = 0 }: Partial<ShopTool>,
  { size, tipOffset }: ChamferingValues,
): Seating {
  const spread = Math.tan(radians(tipAngleDeg / 2));
  return { depthMm: size / spread + tipOffset, standoffMm: tipDiameterMm / 2 + tipOffset * spread };
}

function chamferTool(context: StepContext, values: ChamferingValues): ShopTool {
  const neededMm = (tool: Partial<ShopTool>): number => 2 * (seatingOf(tool, values).standoffMm + values.size);
  const isLargeEnough = (tool: ShopTool): boolean =>
    tool.tipAngleDeg! < 180 && tool.diameterMm >= neededMm(tool) - SAME_MM;
  const suits = (tool: ShopTool): boolean => tool.tipAngleDeg === 90 && isLargeEnough(tool);
  const stepMm = context.units === "inch" ? 6.35 : 6;
  const ifNew = { diameter: stepMm * Math.ceil(neededMm({}) / stepMm) };
  const types = values.tool === undefined ? (["vbit"] as const) : (["vbit", "spot-drill", "countersink"] as const);
  const tool = chooseTool(context, { types, suits, ifNew }, values);
  if (isLargeEnough(tool)) return tool;
  const fix = `use a pointed tool of ${context.length(neededMm(tool))} or more, or reduce ${context.nameOf("tipOffset")}`;
  throw context.refuse(
    "wrong-tool",
    `the cone of the ${context.length(tool.diameterMm)} tool is too short for a ${context.length(values.size)} chamfer; ${fix}.`,
    { field: "tool" },
  );
}

/** The walls as an end mill has left them. */
function asMilled(context: StepContext, shape: ProfileShape, diameterMm: number | undefined): ProfileShape {
  if (!diameterMm || "contours" in shape) return shape;
  const toleranceMm = context.job.tolerance * TOLERANCE_SHARE.drawing;
  const outMm = (shape.side === "inside" ? -diameterMm : diameterMm) / 2;
  return { ...shape, regions: offsetRegions(offsetRegions(shape.regions, outMm, toleranceMm), -outMm, toleranceMm) };
}

/** With no side given, an outline round an opening that earlier steps have cut is chamfered from inside. */
function byOpenSide({ face }: StepContext, shape: ProfileShape): ProfileShape[] {
  if (!("regions" in shape) || shape.side === "inside" || face.isUncut) return bySide(shape);
  const openings = shape.regions.filter(({ outer }) => face.openSide(outer)?.side === "inside");
  const islands = openings.flatMap(({ holes }) => holes.map((hole) => regionOf(hole)));
  const standing = shape.regions.filter((region) => !openings.includes(region)).concat(islands);
  const sides: ProfileShape[] = [
    { side: "inside", regions: openings },
    { ...shape, regions: standing },
  ];
  return sides.filter((each) => outlinesOf(each).length > 0);
}

/**
 * The default tip offset is shortened to keep the tip above the floor beside the wall. A typed offset is not changed.
 */
function tipOffsetOver(
  context: StepContext,
  shapes: readonly ProfileShape[],
  tool: ShopTool,
  values: ChamferingValues,
): number {
  const { top = 0, tipOffset } = values;
  if (context.face.isUncut || values.side === undefined || context.typed("tipOffset") !== undefined) return tipOffset;
  const undersideZ = -(context.thicknessMm ?? Infinity);
  const floorsZ = shapes.flatMap(wallsOf).map((wall) => context.face.besideEdge(wall).leftZ);
  const floorZ = floorsZ
    .filter((z) => z < top && z > undersideZ)
    .reduce((highest, z) => Math.max(highest, z), -Infinity);
  const roomMm = top - floorZ - seatingOf(tool, { ...values, tipOffset: 0 }).depthMm;
  if (roomMm >= 2 * LEAST_TIP_OFFSET_MM) return Math.min(tipOffset, Math.max(roomMm / 2, roomMm - OVER_FLOOR_MM));
  const depths = `is only ${context.length(top - floorZ)} high, so the tool's tip cuts into the floor beside it`;
  context.warn("chamfer-into-floor", `the wall ${depths}; make the chamfer smaller.`, { field: "size" });
  return LEAST_TIP_OFFSET_MM;
}

/** Chamfers the top edge of existing walls. The step's transform and repeat are applied to `typed` here. */
export function millChamfer(context: StepContext, typed: ProfileShape, values: ChamferingValues): void {
  const name = `Chamfer ${context.length(values.size)}`;
  const tool = chamferTool(context, values);
  const placed = placedShape(typed, placementsOf(context, outlinesOf(typed)));
  const shapes = values.side === "auto" ? byOpenSide(context, placed) : bySide(placed);
  const tipOffset = tipOffsetOver(context, shapes, tool, values);
  const { depthMm, standoffMm } = seatingOf(tool, { ...values, tipOffset });
  const swept = (): Region[] =>
    sweptRegions(shapes.flatMap(wallsOf), standoffMm + tool.diameterMm / 2, context.job.tolerance);
  const levels = { depth: depthMm, feedStart: feedStartOver(context, values, swept) };
  const setup = millSetup(context, { ...values, ...levels, finishesWalls: false }, tool, name, "edge");
  const options = {
    ...setup.options,
    toolRadiusMm: standoffMm,
    entry: "plunge",
    leadRadiusMm: 0,
    sidePasses: 1,
  } as const;
  for (const shape of shapes) {
    const { cuts, keep, area } = layoutOf(
      asMilled(context, shape, values.previousDiameter),
      standoffMm,
      options.toleranceMm,
    );
    if (cuts.length === 0)
      throw context.badField("previousDiameter", "does not fit the shape, so no wall was cut; check it.");
    const { toolpath, shortfalls } = planProfiles(cuts, { ...options, keep });
    reportShortfalls(context, shortfalls, { ...tool, diameterMm: 2 * standoffMm }, values.skipUncuttable);
    if (!toolpath) continue;
    context.add({
      name,
      ...running(setup),
      start: toolpath.start,
      instructions: fedMoves(toolpath.moves, setup.speeds),
      cut: { kind: "mill", area, topZ: options.topZ, floorZ: options.bottomZ, intrusionMm: values.size },
      footprint: footprintOf(
        cuts.map(({ contour }) => contour),
        tool.diameterMm,
      ),
    });
  }
}
