import type { Region } from "../../geometry/basic/contour.ts";
import { transformPoint } from "../../geometry/basic/transform.ts";
import { FINEST_STEP_MM } from "../../geometry/tolerance.ts";
import { stepCount } from "../../geometry/toolpaths/lathe/infeed.ts";
import { bladeMiddle } from "../../geometry/toolpaths/lathe/insert.ts";
import { surfaceUnder } from "../../geometry/toolpaths/lathe/nose.ts";
import { GAP_MM } from "../../geometry/toolpaths/lathe/passes.ts";
import { chamfer, chamferLine, finishWalls, type Lip, plungingRoute } from "../../geometry/toolpaths/lathe/plunges.ts";
import { LatheRoute } from "../../geometry/toolpaths/lathe/route.ts";
import { heightAt, highest, level, lower, type Skyline, within } from "../../geometry/toolpaths/lathe/skyline.ts";
import type { Instruction } from "../../program/program.ts";
import type { Dimension } from "../step/sketch.ts";
import type { StepContext } from "../step/step-context.ts";
import { groovingBlade, type Slot, topOf } from "./blades.ts";
import { type CutPlace, type LatheSpeedValues, latheSpeeds } from "./lathe-speeds.ts";
import type { LatheTool } from "./lathe-tools.ts";
import { Station } from "./station.ts";
import { TurnedStock, VIEWS } from "./turned-stock.ts";

export interface Groove extends Slot {
  lips?: readonly Lip[];
}

export interface BladeValues extends LatheSpeedValues {
  tool?: number;
  peck?: number;
  finishStock?: number;
}

/** The step between plunges, as a share of the blade's flat edge, so that no ridge is left between them. */
const STEPOVER_SHARE = 0.8;
const RETRACT_MM = 0.25;
/** A wall this near is passed at feed, not at rapid. */
const BESIDE_MM = 0.2;

/** The groove with the tops of these walls chamfered, wherever there is a wall. */
export function chamfered(
  context: StepContext,
  groove: Groove,
  walls: readonly ("left" | "right")[],
  chamferMm: number,
): Groove {
  const surface = TurnedStock.of(context).seenFrom(groove.side);
  const lips = walls
    .map((wall): Lip => {
      const [x, outwards] = [groove[wall], wall === "right" ? (1 as const) : (-1 as const)];
      return { at: { x, y: heightAt(surface, x + outwards * context.job.tolerance) }, outwards, chamferMm };
    })
    .filter(({ at }) => chamferMm > 0 && at.y > groove.floorY);
  for (const { at, outwards } of lips) {
    const reachX = at.x + outwards * (chamferMm + 2 * GAP_MM);
    const beside = { left: Math.min(at.x, reachX), right: Math.max(at.x, reachX) };
    if (at.y - chamferMm <= groove.floorY)
      throw context.badField("chamfer", "is as deep as the wall; make it smaller.");
    if (highest(surface, beside) > at.y + GAP_MM / 2) {
      throw context.refuse("no-room", "a shoulder stands too near the edge for its chamfer; leave the chamfer out.", {
        field: "chamfer",
      });
    }
  }
  return { ...groove, lips };
}

/** The dimensions of a typed chamfer. An edge break is not measured. */
export function chamferDimensions({ side, lips = [] }: Groove, typedMm: number | undefined): Dimension[] {
  return lips.slice(0, typedMm ? 1 : 0).map(({ at, chamferMm }) => ({
    kind: "chamfer",
    field: "chamfer",
    label: "Chamfer",
    at: transformPoint(at, VIEWS[side]),
    valueMm: chamferMm,
  }));
}

function withChamfers(floor: Skyline, { lips = [] }: Groove): Skyline {
  return lips.reduce((surface, lip) => lower(surface, chamferLine(lip)), floor);
}

export function grooveWaste(context: StepContext, groove: Groove): Region {
  return TurnedStock.of(context).over(groove.side, withChamfers(level(groove, groove.floorY), groove));
}

/** `topY` is the surface that the groove is cut into. */
function placeOf({ side, left, right, floorY }: Groove, topY: number, bladeMm: number): CutPlace {
  if (side === "face") return { side, diameterMm: 2 * right, frontZ: topY, backZ: floorY, depthMm: bladeMm };
  const diameterMm = side === "outside" ? 2 * topY : -2 * floorY;
  return { side, diameterMm, frontZ: right, backZ: left, depthMm: bladeMm };
}

/** Plunges the groove out with the blade, from the wall nearer the face (on a face, the outer wall) to the other. */
export function plungeGroove(
  context: StepContext,
  name: string,
  groove: Groove,
  tool: LatheTool,
  values: BladeValues,
  use: "groove" | "part",
): void {
  const { side, left, right, floorY } = groove;
  const work = TurnedStock.of(context);
  const { widthMm = 0, noseRadiusMm } = tool.insert;
  const cornerMm = Math.min(noseRadiusMm, widthMm / 2);
  const spareMm = Math.max(0, right - left - widthMm);
  const flatMm = Math.max(widthMm - 2 * cornerMm, Math.sqrt(2 * cornerMm * context.job.tolerance));
  const { finishStock = 0 } = values;
  const wallStockMm = Math.min(finishStock, spareMm / 2);
  const acrossMm = spareMm - 2 * wallStockMm;
  const steps = stepCount(acrossMm, STEPOVER_SHARE * flatMm);
  const start = { x: right - widthMm / 2 - wallStockMm, y: topOf(context, groove, BESIDE_MM) + GAP_MM };
  const end = { x: start.x - acrossMm, y: floorY + finishStock };
  if (end.y >= start.y - GAP_MM) throw context.badField("finishStock", "is as deep as the groove; make it smaller.");
  const [peckMm, retractMm] = [values.peck ?? widthMm, RETRACT_MM];
  context.refusePast("sidePasses", steps, "width");
  context.refusePast("passes", (start.y - end.y) / peckMm, "peck");
  context.refusePast("moves", (2 * (steps + 1) * (start.y - end.y)) / peckMm, "peck");

  const speeds = latheSpeeds(context, tool, use, values, placeOf(groove, start.y - GAP_MM, widthMm));
  if (side === "outside") work.necks.push({ step: context.step.number, left, right });
  const station = new Station(context, side, tool, speeds, bladeMiddle(tool.insert));
  const feature = {
    kind: "lathe-groove",
    plunge: side === "face" ? "z" : "x",
    start: station.place(start),
    end: station.place(end),
    peckMm,
    retractMm,
    stepoverMm: acrossMm / (steps || 1),
    feed: station.speeds.feed,
  } as const;
  const moves = station.moves(plungingRoute({ start, end, steps, peckMm, retractMm }).legs);
  const passingY = side === "face" ? start.y : topOf(context, { ...groove, right: Infinity }, BESIDE_MM) + GAP_MM;
  const home = { x: start.x, y: passingY };
  const [before, after] = [new LatheRoute(home).rapid(start), new LatheRoute(start)];
  if (finishStock > 0) {
    finishWalls(after, { left: end.x - wallStockMm, right: start.x + wallStockMm }, floorY).rapid(start);
  }
  for (const lip of groove.lips ?? []) {
    // A part is chamfered while it is still on the bar, from a slot cut just deep enough.
    if (use === "part") before.feed({ y: Math.max(floorY, lip.at.y - lip.chamferMm - cornerMm) }).rapid(start);
    chamfer(use === "part" ? before : after, lip, widthMm, cornerMm).rapid(start);
  }
  const corners = level(
    { left: left + cornerMm - FINEST_STEP_MM, right: right - cornerMm + FINEST_STEP_MM },
    floorY + cornerMm,
  );
  const floor = cornerMm > 0 ? within(surfaceUnder(corners, cornerMm), groove) : level(groove, floorY);
  const plunges = { kind: "feature", feature, moves } as const;
  const instructions = [...station.moves(before.legs), plunges, ...station.moves(after.rapid(home).legs)];
  const cut = work.cut(work.over(side, withChamfers(floor, groove)));
  const isCaught = context.job.partsCatcher && cut.keep.length > 1;
  const catcher = (way: "forward" | "back"): Instruction[] =>
    isCaught ? [{ kind: "device", command: `catcher-${way}` }] : [];
  station.add(name, home, [...catcher("forward"), ...instructions, ...catcher("back")], cut);
}

/** Cuts a groove whose area has already been marked as waste with `giveUp`. */
export function cutGroove(
  context: StepContext,
  name: string,
  groove: Groove,
  values: BladeValues,
  toolField = "tool",
): void {
  if (!(topOf(context, groove) > groove.floorY + context.job.tolerance)) {
    throw context.refuse(
      "nothing-to-cut",
      "there is no stock where the groove lies; check its side, place and diameter.",
    );
  }
  const work = TurnedStock.of(context);
  if (work.intended.length > 1) {
    throw context.refuse("cuts-through", "the groove would cut the bar in two; check its diameter, or use part-off.");
  }
  if (groove.side === "outside") work.refuseInChuck(context, groove.left, "z");
  plungeGroove(context, name, groove, groovingBlade(context, groove, values.tool, toolField), values, "groove");
}
