import type { Pattern } from "../../geometry/basic/pattern.ts";
import { atHeight, type Point3 } from "../../geometry/basic/point.ts";
import { type Transform, transformContour, transformPoint } from "../../geometry/basic/transform.ts";
import { transformPattern } from "../../geometry/basic/transform-pattern.ts";
import type { Feature } from "../../program/feature.ts";
import { mapMove } from "../../program/moves.ts";
import { type Instruction, type Move, plainInstructions } from "../../program/program.ts";
import type { StepContext } from "../step/step-context.ts";

/** A cut that starts at `start`, clear of the work, and ends clear of it. */
export interface MillRoute {
  start: Point3;
  instructions: readonly Instruction[];
}

/** The rigid moves that take a first copy to each copy, and the rule that they follow, if any. */
export interface Repetition {
  moves: readonly Transform[];
  pattern?: Pattern;
  turnsWithArc?: boolean;
}

export const movedPoint = (point: Point3, move: Transform): Point3 => atHeight(transformPoint(point, move), point.z);

function movedMove(step: Move, move: Transform): Move {
  return mapMove(step, (point) => movedPoint(point, move));
}

function movedFeature(feature: Feature, move: Transform): Feature {
  switch (feature.kind) {
    case "rect-pocket":
    case "rect-boss":
    case "rect-wall":
    case "rect-face":
      return {
        ...feature,
        centre: transformPoint(feature.centre, move),
        angleRad: feature.angleRad + Math.atan2(move[1], move[0]),
      };
    case "contour-pocket":
    case "contour-wall":
      return {
        ...feature,
        centre: transformPoint(feature.centre, move),
        contour: transformContour(feature.contour, move),
      };
    case "round-wall":
    case "round-pocket":
    case "round-boss":
    case "thread-mill":
      return { ...feature, centre: transformPoint(feature.centre, move) };
    case "repeat":
      return { ...feature, pattern: transformPattern(feature.pattern, move), body: moved(feature.body, move) };
    case "depth-passes":
      return { ...feature, body: moved(feature.body, move) };
    case "compensated":
      return { ...feature, path: feature.path.map((step) => movedMove(step, move)) };
    default:
      return feature;
  }
}

/** The same milling at another place. `move` may only shift and rotate. */
export function moved(instructions: readonly Instruction[], move: Transform): Instruction[] {
  return instructions.map((step): Instruction => {
    if (step.kind === "feature")
      return { ...step, feature: movedFeature(step.feature, move), moves: moved(step.moves, move) };
    return step.kind !== "approach" && "to" in step ? movedMove(step, move) : step;
  });
}

/** One route after another, joined by rapids at their clearance height. */
export function joined(routes: readonly MillRoute[]): MillRoute {
  const instructions = routes.flatMap(({ start, instructions }, i): readonly Instruction[] =>
    i === 0 ? instructions : [{ kind: "rapid", to: start }, ...instructions],
  );
  return { start: routes[0]!.start, instructions };
}

/** Cuts a route that was planned once at each place, as a feature if a control could repeat it by itself. */
export function repeated(
  context: StepContext,
  route: MillRoute,
  { moves, pattern, turnsWithArc = false }: Repetition,
): MillRoute {
  if (moves.length === 1) return route;
  context.refusePast("moves", moves.length * [...plainInstructions(route.instructions)].length, "repeat");
  const body: Instruction[] = [{ kind: "rapid", to: route.start }, ...route.instructions];
  const copies = moves.flatMap((move) => moved(body, move));
  if (!pattern) return { start: route.start, instructions: copies.slice(1) };
  return {
    start: route.start,
    instructions: [{ kind: "feature", feature: { kind: "repeat", pattern, turnsWithArc, body }, moves: copies }],
  };
}
