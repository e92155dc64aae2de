import { bearingRad, degrees, TAU, wrappedRad } from "../../geometry/basic/point.ts";
import { parseNumber } from "../../input/quantity.ts";
import { mmPerUnit, shown, shownValue } from "../../input/units.ts";
import { type Dimension, measuredMm, type StepSketch } from "../step/sketch.ts";
import { parseSize, type Size } from "../tolerance/parse-size.ts";
import { isSameSize } from "../tools/tool-crib.ts";

/** A dimension's size as the drawing gives it. For an angle, `nominalMm` holds degrees. */
export interface Nominal extends Size {
  text: string;
  /** False if the size comes from a drawing, a table or a transform. */
  isTyped: boolean;
}

function angleOf(dimension: Dimension & { kind: "angle" }, typed: string | undefined, { units }: StepSketch): Nominal {
  const { centre, from, to } = dimension;
  const drawnDeg = degrees(wrappedRad(bearingRad(centre, to) - bearingRad(centre, from)) || TAU);
  const number = parseNumber(typed);
  if ("value" in number) return { nominalMm: number.value, units, text: typed!, isTyped: true };
  return { nominalMm: drawnDeg, units, text: shown(drawnDeg), isTyped: false };
}

function isDrawnAs({ nominalMm, limits }: Size, drawnMm: number): boolean {
  const middleMm = limits ? (limits.lowerMm + limits.upperMm) / 2 : nominalMm;
  return [nominalMm, middleMm].some((sizeMm) => isSameSize(Math.abs(sizeMm), drawnMm));
}

/**
 * The typed text is used only if it gives the size that is cut. `M6` on a counterbore does not, and nor does a size
 * that the step scales.
 */
export function nominalOf(dimension: Dimension, sketch: StepSketch): Nominal | undefined {
  const { units } = sketch;
  const typed = dimension.typed ?? sketch.typed[dimension.field];
  if (dimension.kind === "angle") return angleOf(dimension, typed, sketch);
  const lengthMm = measuredMm(dimension);
  if (lengthMm === undefined) return undefined;
  const size = parseSize(typed, units);
  if ("value" in size && isDrawnAs(size.value, lengthMm - (sketch.aimsMm?.[dimension.field] ?? 0))) {
    return { ...size.value, text: typed!.trim(), isTyped: true };
  }
  // From a datum other than the origin, such as a plate's corner, a place is a plain distance.
  const isBehind =
    dimension.kind === "position" &&
    (["x", "y"] as const).some((axis) => dimension.from[axis] === 0 && dimension.to[axis] < 0);
  const text = shownValue(isBehind ? -lengthMm : lengthMm, units);
  return { nominalMm: Number(text) * mmPerUnit(units), units, text, isTyped: false };
}
