import { type Bounds, centreOfBounds, grownBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { type Contour, contourBounds, type Region } from "../../geometry/basic/contour.ts";
import {
  IDENTITY,
  type Transform,
  transformContour,
  transformPoint,
  transformRegion,
} from "../../geometry/basic/transform.ts";
import { clustersOf } from "../../geometry/search/clusters.ts";
import type { StepContext } from "../step/step-context.ts";
import type { Repetition } from "./repeated.ts";

/** The transforms that take shapes, drawn where they were typed, to each of the step's copies. */
export function placementsOf(context: StepContext, outlines: readonly Contour[]): Transform[] {
  if (context.copies.count === 1) return [context.copies.first];
  context.refusePast(
    "entities",
    context.copies.count * outlines.reduce((sum, { segments }) => sum + segments.length, 0),
    "repeat",
  );
  return context.copies.placements(centreOfBounds(joinBounds(outlines.map(contourBounds))));
}

/** The copies that are planned, and the transforms that move those to all the other copies. */
export interface Copying extends Repetition {
  planned: readonly Transform[];
}

/** Plans the first copy alone, unless a tool that strays `reachMm` from one copy could touch another. */
export function copyingOf(context: StepContext, outlines: readonly Contour[], reachMm?: number): Copying {
  const { copies } = context;
  const placements = placementsOf(context, outlines);
  const boundsAt = (to: Transform): Bounds =>
    joinBounds(outlines.map((outline) => contourBounds(placedContour(outline, to))));
  const isCrowded =
    reachMm !== undefined &&
    clustersOf(placements, (to) => grownBounds(boundsAt(to), reachMm / 2)).length < placements.length;
  if (placements.length === 1 || isCrowded) return { planned: placements, moves: [IDENTITY] };
  const anchor = transformPoint(centreOfBounds(boundsAt(IDENTITY)), copies.first);
  return {
    planned: [copies.first],
    moves: copies.movesFrom(anchor),
    pattern: copies.patternFrom(anchor),
    turnsWithArc: copies.turnsWithArc,
  };
}

export function placedRegions(regions: readonly Region[], placements: readonly Transform[]): Region[] {
  return placements.flatMap((to) => (to === IDENTITY ? regions : regions.map((region) => transformRegion(region, to))));
}

export function placedContour(contour: Contour, to: Transform): Contour {
  return to === IDENTITY ? contour : transformContour(contour, to);
}

export function footprintOf(contours: readonly Contour[], marginMm: number): Bounds[] {
  return contours.map((contour) => grownBounds(contourBounds(contour), marginMm));
}

export const outersOf = (regions: readonly Region[]): Contour[] => regions.map(({ outer }) => outer);
