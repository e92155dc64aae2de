// Holes for the pins that put the stock back in its place when it has been turned over.
import { centreOfBounds } from "../../geometry/basic/bounds.ts";
import { circle, regionOf, totalArea } from "../../geometry/basic/contour.ts";
import { distance, type Point } from "../../geometry/basic/point.ts";
import { boundsOfBlock, type Dowels } from "../../geometry/part.ts";
import { unplaced } from "../../input/document.ts";
import { readFields } from "../fields/field.ts";
import { FieldKit } from "../fields/field-kit.ts";
import type { StepContext } from "../step/step-context.ts";
import { drillHoles } from "./drilling.ts";
import { holeFields } from "./holes/hole-fields.ts";

/** In diameters: from a hole's centre to the stock's edge, and how far a pin goes into the board. */
const INSET = 1.5;
const INTO_BOARD = 1.5;
/** In diameters: a deeper hole is pecked. */
const UNPECKED = 2.5;
/** This share of the spoil board's thickness stays uncut below the drill's point. */
const BOARD_LEFT_SHARE = 0.2;
/** The point of a 118 degree drill, in diameters, with its break-through. */
const POINT = 0.4;

/** Two holes on the line that the stock is turned about, so that they are in the same places afterwards. */
function usualPoints(context: StepContext, about: "x" | "y", diameterMm: number): Point[] {
  const bounds = boundsOfBlock(context.block());
  const middle = centreOfBounds(bounds);
  const reachMm = (about === "x" ? bounds.maxX - middle.x : bounds.maxY - middle.y) - INSET * diameterMm;
  if (reachMm < diameterMm)
    throw context.badField("dowels", "is too large for two holes in this stock; use thinner pins.");
  const points = [-reachMm, reachMm].map((byMm) => ({ ...middle, [about]: middle[about] + byMm }));
  const { face, workpiece, step } = context;
  const topZ = -workpiece.facedMm(step.workOffset, workpiece.pose);
  const isWhole = (at: Point): boolean =>
    totalArea(face.standingAbove([regionOf(circle(at, diameterMm))], topZ - context.job.tolerance * 2)) >
    0.99 * Math.PI * diameterMm ** 2;
  const at = points.find((point) => !isWhole(point) || face.pieceAt(point));
  if (!at) return points;
  const message = `the dowel at ${context.point(at)} would be in an area that an earlier step has cut; give other places with ${context.nameOf("dowelPoints")}.`;
  throw context.refuse("dowel-in-work", message, { at, field: "dowels" });
}

/**
 * Adds the mirror image of each typed hole, so that the pins fit after the flip. A hole on the centre line needs none.
 */
function withTwins(context: StepContext, about: "x" | "y", typed: readonly Point[], diameterMm: number): Point[] {
  const middle = centreOfBounds(boundsOfBlock(context.block()));
  const across = about === "x" ? "y" : "x";
  const points: Point[] = [];
  for (const at of typed.flatMap(({ x, y }) => [
    { x, y },
    { x, y, [across]: 2 * middle[across] - { x, y }[across] },
  ])) {
    const gapMm = Math.min(...points.map((other) => distance(other, at)));
    if (gapMm <= context.job.tolerance) continue;
    if (gapMm < 1.5 * diameterMm)
      throw context.badField(
        "dowelPoints",
        `gives holes that run into each other at ${context.point(at)}; put that one on the centre line, or further from it.`,
      );
    points.push(at);
  }
  if (points.length < 2)
    throw context.badField(
      "dowelPoints",
      "gives only one hole, so the stock could turn round the pin; add a second point.",
    );
  return points;
}

/**
 * Drills through the stock, and on into the spoil board if the job has one. Returns the pins as the flipped stock meets
 * them.
 */
export function drillDowels(
  context: StepContext,
  { about, diameterMm, typed }: { about: "x" | "y"; diameterMm: number; typed?: readonly Point[] },
): Dowels {
  const points = typed ? withTwins(context, about, typed, diameterMm) : usualPoints(context, about, diameterMm);
  const { thicknessMm } = context.block();
  const boardMm = context.job.holding?.spoilBoardMm ?? 0;
  const intoMm = Math.max(
    0,
    Math.min(INTO_BOARD * diameterMm, (1 - BOARD_LEFT_SHARE) * boardMm - POINT * diameterMm - 1),
  );
  const depth = thicknessMm + intoMm;
  const asked = {
    holeDiameter: diameterMm,
    through: true,
    depth,
    ...(depth > UNPECKED * diameterMm && { cycle: "peck" }),
  };
  const values = readFields(holeFields(new FieldKit("mm")), unplaced(asked));
  drillHoles(context, { name: "Dowel holes", runs: [{ points }] }, values);

  const leftMm = thicknessMm - context.workpiece.facedMm(context.step.workOffset, context.workpiece.pose);
  const where = points.map((at) => context.point(at)).join(", ");
  const under =
    intoMm > 0
      ? `They go ${context.length(intoMm)} into the spoil board`
      : "The fixture must have pins there; if the job gives a spoil board, the holes go on into it";
  context.note(
    "dowels",
    `the ${context.length(diameterMm)} dowels are at ${where}. ${under}. The pins may stand up to ${context.length(leftMm / 2)} into the stock.`,
  );
  return { points, diameterMm, topZ: -leftMm / 2 };
}
