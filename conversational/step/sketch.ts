import type { Contour } from "../../geometry/basic/contour.ts";
import { between, distance, type Point } from "../../geometry/basic/point.ts";
import { scaleOf, type Transform, transformContour, transformPoint } from "../../geometry/basic/transform.ts";
import type { Units } from "../../input/units.ts";
import type { Standard } from "../standards/format.ts";
import type { PROCESSES } from "../tolerance/processes.ts";

export type Measure =
  /** From one point to the other. A position is measured from its datum along its axis. */
  | { kind: "length" | "position"; from: Point; to: Point }
  /** `edge` lies on the circle. */
  | { kind: "diameter" | "radius"; centre: Point; edge: Point }
  /** About `centre`, counter-clockwise. */
  | { kind: "angle"; centre: Point; from: Point; to: Point }
  /** A size that a view from above cannot show. */
  | { kind: "depth" | "chamfer"; at: Point; valueMm: number }
  /** A thread's name, or a count. `fullThreads` is how many a thread has, if it does not go through. */
  | { kind: "callout"; at: Point; text: string; fullThreads?: number };

export type Dimension = Measure & {
  /**
   * The dotted path of the field that sets it. A form highlights that field, and its typed text gives the tolerance.
   */
  field: string;
  /** What is measured, in shop words: `Pocket length`. */
  label: string;
  /** How the size is made, where a standard's tolerance depends on that. */
  process?: (typeof PROCESSES)[number];
  /** Set for a radius that rounds a corner. */
  corner?: "inside" | "outside";
  /** It is the depth of an internal thread's full form, which some standards take as a minimum. */
  isFullThread?: boolean;
  /** How many holes of one copy share it. A hole's size is never scaled. */
  count?: number;
  /** Replaces the field's typed text where a size follows from a rule, such as `6H7`. */
  typed?: string;
  /** Shown in the form only: not a size to inspect. */
  forFormOnly?: boolean;
};

export interface Outline extends Contour {
  /** The entry of a list that it belongs to. */
  field?: string;
  /** Its layer in the drawing. */
  layer?: string;
}

/** A step as drawn for people: from above, or in section on a lathe (x along Z, y the radius). */
export interface Sketch {
  outlines: readonly Outline[];
  /** Centre lines and pitch circles. */
  guides?: readonly Contour[];
  dimensions: readonly Dimension[];
  /** The field that gave the outlines, where they have no typed sizes: the inspection sheet measures them. */
  tracedFrom?: string;
  /** Set if Y is measured down from the top edge, as on a plate. */
  yRunsDown?: true;
}

/** A sketch where the job puts it, with all else that the inspection sheet needs to know of its step. */
export interface StepSketch extends Sketch {
  step: number;
  /** The step's name, or its wizard's. */
  title: string;
  workOffset: number;
  /** How many times the step is cut. */
  copies: number;
  /** Takes what was typed to where the first copy is cut. */
  placement?: Transform;
  /** The text of each dimension's field as it was typed, by its dotted path. */
  typed: Readonly<Record<string, string>>;
  /** The unit of bare numbers in that text. */
  units: Units;
  /** The fields that are key characteristics. */
  keys: readonly string[];
  standard?: Standard;
  /** How far each field was moved from its typed size, to the middle of the standard's tolerance. */
  aimsMm?: Readonly<Record<string, number>>;
}

/** The length that a dimension shows, if it shows one. */
export function measuredMm(measure: Measure): number | undefined {
  if ("valueMm" in measure) return measure.valueMm;
  if ("edge" in measure) return distance(measure.centre, measure.edge) * (measure.kind === "diameter" ? 2 : 1);
  return measure.kind === "length" || measure.kind === "position" ? distance(measure.from, measure.to) : undefined;
}

/** The two coordinates of a step's `x` and `y` fields. */
export function positionDimensions(at: Point, label: string, prefix = ""): Dimension[] {
  return [
    { kind: "position", field: `${prefix}x`, label: `${label} X`, from: { x: 0, y: at.y }, to: at },
    { kind: "position", field: `${prefix}y`, label: `${label} Y`, from: { x: at.x, y: 0 }, to: at },
  ];
}

function placedDimension(dimension: Dimension, transform: Transform): Dimension {
  const place = (point: Point): Point => transformPoint(point, transform);
  if ("at" in dimension) return { ...dimension, at: place(dimension.at) };
  if ("edge" in dimension) {
    const [centre, edge] = [place(dimension.centre), place(dimension.edge)];
    return { ...dimension, centre, edge: dimension.count ? between(centre, edge, 1 / scaleOf(transform)) : edge };
  }
  const to = place(dimension.to);
  if (dimension.kind === "position") {
    return {
      ...dimension,
      to,
      from: dimension.field.endsWith("x") ? { x: dimension.from.x, y: to.y } : { x: to.x, y: dimension.from.y },
    };
  }
  const moved = { ...dimension, from: place(dimension.from), to };
  return moved.kind === "angle" ? { ...moved, centre: place(moved.centre) } : moved;
}

/** Every copy is outlined, and the first carries the dimensions. */
export function placedSketch(sketch: Sketch, placements: readonly Transform[]): Sketch {
  const everywhere = (contours: readonly Outline[]): Outline[] =>
    placements.flatMap((placement) =>
      contours.map((contour) => ({ ...contour, ...transformContour(contour, placement) })),
    );
  return {
    ...sketch,
    outlines: everywhere(sketch.outlines),
    guides: everywhere(sketch.guides ?? []),
    dimensions: sketch.dimensions.map((dimension) => placedDimension(dimension, placements[0]!)),
  };
}
