import { outlineOfBounds, regionOf } from "../../geometry/basic/contour.ts";
import type { LatheCut } from "../../geometry/part.ts";
import { difference } from "../../geometry/regions/booleans.ts";
import type { PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import { positionOf } from "./collisions.ts";
import type { Section } from "./section.ts";
import { Zone } from "./zone.ts";

/** More than a nose leaves in a corner, or a usual allowance on a roughed part. */
const ALLOWED_MM = 0.5;
const OUTLINE_MM = 0.01;

/**
 * Before the last cut that a part gets: stock outside its typed sizes that this cut will not take either.
 * Unlike `uncut`, it does not depend on what the planner thought its tools could reach.
 */
export function checkLeftStanding(
  section: Section,
  { keep, clears = [] }: LatheCut,
  { state }: PlayedMove,
  tally: Tally,
): void {
  const { diameterMm, faceZ } = section.bar;
  const around = { minX: section.chuckZ - diameterMm, maxX: faceZ + diameterMm, minY: 0, maxY: diameterMm };
  const waste = difference([regionOf(outlineOfBounds(around))], keep, OUTLINE_MM);
  const left = new Zone(section, waste, ALLOWED_MM).thickestStock(section.sliced(clears));
  if (!left) return;
  const at = positionOf(left.at);
  tally.add(
    "warning",
    "left-standing",
    { state, at },
    () =>
      `stock is still left ${tally.length(left.depthMm)} outside the part's sizes at ${tally.point(at)}; add a step that cuts it, unless it is meant to stay.`,
  );
}
