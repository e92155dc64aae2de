import { atHeight, distance, type Point } from "../../geometry/basic/point.ts";
import type { Shape } from "../../geometry/basic/shapes.ts";
import { rotation, transformPoint } from "../../geometry/basic/transform.ts";
import type { MilledShape, MillFeature } from "../../program/feature.ts";
import type { Instruction } from "../../program/program.ts";
import type { MillSetup } from "./milling.ts";
import type { MillRoute } from "./repeated.ts";

export function milledShape(centre: Point, { options, speeds }: MillSetup, wall: "inside" | "outside"): MilledShape {
  const { clearanceZ, feedStartZ, topZ, bottomZ, stepdownMm, toolRadiusMm, stepoverMm, wallStockMm, floorStockMm } =
    options;
  return {
    ...{
      centre,
      returnZ: clearanceZ,
      feedStartZ,
      topZ,
      bottomZ,
      stepdownMm,
      toolRadiusMm,
      stepoverMm,
      wallStockMm,
      floorStockMm,
    },
    turn: (options.direction === "climb") === (wall === "inside") ? "ccw" : "cw",
    feed: { mmPerMin: speeds.feedMmPerMin },
    plungeFeed: { mmPerMin: speeds.plungeMmPerMin },
    finishFeed: { mmPerMin: speeds.finishMmPerMin },
  };
}

export function pocketFeature(shape: Shape, setup: MillSetup): MillFeature {
  const milled = milledShape(shape.centre, setup, "inside");
  return shape.kind === "round"
    ? { ...shape, ...milled, kind: "round-pocket" }
    : { ...shape, ...milled, kind: "rect-pocket" };
}

/** `blank` lists points on the outline of the stock that is cleared. */
export function bossFeature(shape: Shape, blank: readonly Point[], setup: MillSetup): MillFeature {
  const { centre } = shape;
  const milled = milledShape(centre, setup, "outside");
  const across = (reachMm: (point: Point) => number): number =>
    2 * blank.reduce((most, point) => Math.max(most, reachMm(point)), 0);
  if (shape.kind === "round")
    return { ...shape, ...milled, kind: "round-boss", stockDiameterMm: across((point) => distance(centre, point)) };
  const own = ({ x, y }: Point): Point =>
    transformPoint({ x: x - centre.x, y: y - centre.y }, rotation(-shape.angleRad));
  const stock = {
    stockLengthMm: across((point) => Math.abs(own(point).x)),
    stockWidthMm: across((point) => Math.abs(own(point).y)),
  };
  return { ...shape, ...milled, ...stock, kind: "rect-boss" };
}

/** The route as a feature, which starts and ends over its centre as the controls' own cycles do. */
export function asFeature(route: MillRoute, feature: MillFeature, centre: Point): MillRoute {
  const start = atHeight(centre, route.start.z);
  const moves: Instruction[] = [
    { kind: "rapid", to: route.start },
    ...route.instructions,
    { kind: "rapid", to: start },
  ];
  return { start, instructions: [{ kind: "feature", feature, moves }] };
}
