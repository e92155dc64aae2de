import { type Point, polar, radians } from "../../../geometry/basic/point.ts";
import { frameOf, outlineOf, type Rectangle, type Round, type Shape } from "../../../geometry/basic/shapes.ts";
import { transformPoint } from "../../../geometry/basic/transform.ts";
import { NOISE_MM } from "../../../geometry/tolerance.ts";
import { section, type ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import { type Dimension, positionDimensions } from "../../step/sketch.ts";
import type { StepContext } from "../../step/step-context.ts";

export const centreFields = (f: FieldKit) => ({ x: f.position("Centre").or(0), y: f.position("Centre").or(0) });

export const cornerFields = (f: FieldKit) => ({
  cornerRadius: f.allowance("Radius of the corners").or(0),
  ...section("Shape", {
    cornerChamfer: f.allowance("Cut the corners off by this much along each side, in place of a radius").or(0),
    angle: f.angle("Tilt about the centre").or(0),
  }),
});

export const rectangleFields = (f: FieldKit) => ({
  ...centreFields(f),
  length: f.size("Along X, before any tilt"),
  width: f.size("Along Y, before any tilt"),
  ...cornerFields(f),
});

export const roundFields = (f: FieldKit) => ({ ...centreFields(f), diameter: f.size("Diameter") });

/** The depth or chamfer size, which a view from above cannot show. */
export type CutDepth = { depth: number } | { size: number };

export function levelDimension(level: CutDepth, label: string, at: Point): Dimension {
  if ("size" in level) return { kind: "chamfer", field: "size", label: "Chamfer", at, valueMm: level.size };
  return { kind: "depth", field: "depth", label: `${label} depth`, process: "milled", at, valueMm: level.depth };
}

function rectangleDimensions(shape: Rectangle, label: string): Dimension[] {
  const { centre, cornerRadiusMm: radiusMm, cornerChamferMm: chamferMm, angleRad } = shape;
  const [right, back] = [shape.lengthMm / 2, shape.widthMm / 2];
  const at = (x: number, y: number): Point => transformPoint({ x, y }, frameOf(shape));
  const dimensions: Dimension[] = [
    {
      kind: "length",
      field: "length",
      label: `${label} length`,
      process: "milled",
      from: at(-right, -back),
      to: at(right, -back),
    },
    {
      kind: "length",
      field: "width",
      label: `${label} width`,
      process: "milled",
      from: at(right, -back),
      to: at(right, back),
    },
  ];
  if (radiusMm > 0) {
    const about = at(right - radiusMm, back - radiusMm);
    dimensions.push({
      kind: "radius",
      field: "cornerRadius",
      label: "Corner radius",
      process: "milled",
      centre: about,
      edge: polar(about, radiusMm, angleRad + Math.PI / 4),
    });
  }
  if (chamferMm > 0) {
    dimensions.push({
      kind: "chamfer",
      field: "cornerChamfer",
      label: "Corner chamfer",
      at: at(right - chamferMm / 2, back - chamferMm / 2),
      valueMm: chamferMm,
    });
  }
  if (angleRad !== 0) {
    const [from, to] = [Math.min(0, angleRad), Math.max(0, angleRad)].map((towardsRad) =>
      polar(centre, right, towardsRad),
    );
    dimensions.push({ kind: "angle", field: "angle", label: `${label} angle`, centre, from: from!, to: to! });
  }
  return dimensions;
}

function draw(context: StepContext, shape: Shape, label: string, level: CutDepth, sizes: readonly Dimension[]): void {
  const dimensions = [...positionDimensions(shape.centre, label), ...sizes, levelDimension(level, label, shape.centre)];
  context.draw({ outlines: [outlineOf(shape)], dimensions });
}

/**
 * The rectangle that a step's fields give. It is also added to the step's figure, with `label` before the name of each
 * size.
 */
export function typedRectangle(
  context: StepContext,
  values: ValuesOf<typeof rectangleFields> & CutDepth,
  label: string,
): Rectangle {
  const { x, y, length, width, cornerRadius, cornerChamfer, angle } = values;
  if (cornerRadius > 0 && cornerChamfer > 0)
    throw context.badField("cornerChamfer", `does not go with ${context.nameOf("cornerRadius")}; give one of them.`);
  const mostMm = Math.min(length, width) / 2;
  if (Math.max(cornerRadius, cornerChamfer) > mostMm + NOISE_MM) {
    throw context.badField(
      cornerRadius > 0 ? "cornerRadius" : "cornerChamfer",
      `is more than half the shorter side; make it ${context.length(mostMm)} or less.`,
    );
  }
  const corners = { cornerRadiusMm: Math.min(cornerRadius, mostMm), cornerChamferMm: Math.min(cornerChamfer, mostMm) };
  const shape: Rectangle = {
    kind: "rect",
    centre: { x, y },
    lengthMm: length,
    widthMm: width,
    ...corners,
    angleRad: radians(angle),
  };
  draw(context, shape, label, values, rectangleDimensions(shape, label));
  return shape;
}

/** The same for a circle. */
export function typedRound(
  context: StepContext,
  values: ValuesOf<typeof roundFields> & CutDepth,
  label: string,
): Round {
  const centre = { x: values.x, y: values.y };
  const shape: Round = { kind: "round", centre, diameterMm: values.diameter };
  const edge = polar(centre, values.diameter / 2, Math.PI / 4);
  draw(context, shape, label, values, [
    { kind: "diameter", field: "diameter", label: `${label} diameter`, process: "milled", centre, edge },
  ]);
  return shape;
}
