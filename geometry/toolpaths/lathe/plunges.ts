import type { Point } from "../../basic/point.ts";
import { line } from "../../basic/segment.ts";
import { SAME_MM } from "../../tolerance.ts";
import { GAP_MM } from "./passes.ts";
import { LatheRoute } from "./route.ts";
import { type Skyline, skylineOf, type XRange } from "./skyline.ts";

/** A blade stops this short of a finished wall, so as not to mark it as it leaves. */
const BESIDE_WALL_MM = 0.05;

export interface Plunging {
  /** Above the first plunge, and the bottom of the last. */
  start: Point;
  end: Point;
  /** How many steps to the side lie between them. */
  steps: number;
  peckMm: number;
  retractMm: number;
}

/** Plunges side by side, each backing off after every peck to break the chip. It ends at its start. */
export function plungingRoute({ start, end, steps, peckMm, retractMm }: Plunging): LatheRoute {
  const route = new LatheRoute(start);
  for (let step = 0; step <= steps; step++) {
    route.rapid({ x: start.x + ((end.x - start.x) * step) / (steps || 1) });
    for (let y = start.y - peckMm; y > end.y + SAME_MM; y -= peckMm) route.feed({ y }).rapid({ y: y + retractMm });
    route.feed({ y: end.y }).rapid({ y: start.y });
  }
  return route.rapid(start);
}

/**
 * Feeds down each wall in turn, then along the floor, so that the blade never cuts while it retracts. `middles` are the
 * positions of the blade's middle at the two walls.
 */
export function finishWalls(route: LatheRoute, middles: XRange, floorY: number): LatheRoute {
  const levelY = route.at.y;
  route.rapid({ x: middles.left }).feed({ y: floorY }).rapid({ y: levelY });
  if (middles.right - middles.left < SAME_MM) return route;
  route.rapid({ x: middles.right }).feed({ y: floorY });
  const besideMm = Math.min(BESIDE_WALL_MM, (middles.right - middles.left) / 2);
  return route.feed({ x: middles.left + besideMm }).rapid({ y: levelY });
}

/** The top of a groove's wall, to be broken at 45 degrees. */
export interface Lip {
  at: Point;
  /** 1 for the right wall, whose chamfer runs out to the right; -1 for the left. */
  outwards: 1 | -1;
  chamferMm: number;
}

/** The line of the chamfer, extended above the stock. */
export function chamferLine({ at, outwards, chamferMm }: Lip): Skyline {
  const top = { x: at.x + outwards * (chamferMm + GAP_MM), y: at.y + GAP_MM };
  return skylineOf([line({ x: at.x, y: at.y - chamferMm }, top)]);
}

/** From a level above the lip, the middle of the blade goes down the chamfer into the groove and back to that level. */
export function chamfer(
  route: LatheRoute,
  { at, outwards, chamferMm }: Lip,
  widthMm: number,
  cornerMm: number,
): LatheRoute {
  // A blade with a corner radius must go deeper than a sharp one to cut the same chamfer.
  const depthMm = chamferMm + cornerMm * (2 - Math.SQRT2);
  const [x, levelY] = [at.x - (outwards * widthMm) / 2, route.at.y];
  route.rapid({ x: x + outwards * (depthMm + GAP_MM) }).feed({ y: at.y + GAP_MM });
  return route.feed({ x, y: at.y - depthMm }).rapid({ y: levelY });
}
