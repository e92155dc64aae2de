import { asCircle, type Contour } from "../../basic/contour.ts";
import type { Point } from "../../basic/point.ts";
import { line } from "../../basic/segment.ts";
import { helixThrough, rampStartZ } from "./entry.ts";
import { levelsOf } from "./levels.ts";
import type { PathBuilder } from "./path-builder.ts";
import type { Milling } from "./toolpath.ts";

/** A round hole so near the tool's size that a helix in it would be a plunge, in thousands of moves. */
export interface SnugHole {
  centre: Point;
  /** How much larger its radius is than the tool's. */
  slackMm: number;
}

const MOST_SLACK_MM = 0.045;

export function snugHole(wall: Contour, { toolRadiusMm, toleranceMm }: Milling): SnugHole | undefined {
  const round = asCircle(wall, toleranceMm / 4);
  if (!round) return undefined;
  const slackMm = round.radiusMm - toolRadiusMm;
  const isSnug = slackMm >= -toleranceMm / 4 && slackMm < Math.min(MOST_SLACK_MM, toolRadiusMm / 20);
  return isSnug ? { centre: round.centre, slackMm } : undefined;
}

/** Pecks down one level at a time to clear the chips, then goes once round the wall if there is room. */
export function plungeHole(path: PathBuilder, { centre, slackMm }: SnugHole): void {
  const { milling } = path;
  path.approach(centre);
  for (const [i, { fromZ, z }] of levelsOf(milling).entries()) {
    if (i > 0) for (const clearZ of [milling.feedStartZ, rampStartZ(fromZ, milling)]) path.feedToZ(clearZ, "link");
    path.feedToZ(z);
  }
  if (slackMm <= milling.toleranceMm / 2) return;
  const wall = { x: centre.x + slackMm, y: centre.y };
  path.follow([line(centre, wall), ...helixThrough(wall, centre, milling).segments, line(wall, centre)], {
    role: "plunge",
  });
}
