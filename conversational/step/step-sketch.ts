import { centreOfBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { type Contour, contourBounds } from "../../geometry/basic/contour.ts";
import type { Path, PlacedValue } from "../../input/document.ts";
import { LIMITS } from "../../input/limits.ts";
import { valueAt } from "../../input/validate.ts";
import { placedSketch, type Sketch, type StepSketch } from "./sketch.ts";
import type { StepContext } from "./step-context.ts";

/** The values under a path, each as it was typed, in one line. */
function speltOut(source: PlacedValue, path: Path, value = valueAt(source.value, path)): string {
  if (typeof value !== "object" || value === null) return source.spellingOf?.(path) ?? String(value);
  return Object.entries(value)
    .map(([key, inner]) => speltOut(source, [...path, key], inner ?? ""))
    .join(" ");
}

/** Planning time grows with the area, so a size that was mistyped with extra digits is refused first. */
function refuseVast(context: StepContext, drawn: Sketch, placed: Sketch): void {
  const widthOf = (outline: Contour): number => {
    const { minX, minY, maxX, maxY } = contourBounds(outline);
    return Math.max(maxX - minX, maxY - minY);
  };
  const widestMm = ({ outlines }: Sketch): number => outlines.reduce((most, each) => Math.max(most, widthOf(each)), 0);
  const { most } = LIMITS.shapeMm;
  if (widestMm(placed) <= most) return;
  const sizeOf = ({ field }: { field: string }): number => Math.abs(Number.parseFloat(context.typed(field) ?? "") || 0);
  const [largest] = drawn.dimensions
    .filter((each) => !("at" in each) && sizeOf(each) > 0)
    .toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const field =
    widestMm(drawn) <= most
      ? "scale"
      : (drawn.tracedFrom ?? largest?.field ?? (valueAt(context.step.source.value, ["contour"]) ? "contour" : "stock"));
  context.refusePast("shapeMm", widestMm(placed), field);
}

/** A wizard's sketch at each of the step's copies, with the text that was typed for its dimensions. */
export function stepSketchOf(context: StepContext, sketch: Sketch): StepSketch {
  const { number: step, name, wizard, copies, workOffset, keys } = context.step;
  const boxes = sketch.outlines.map(contourBounds);
  const middle = boxes.length ? centreOfBounds(joinBounds(boxes)) : { x: 0, y: 0 };
  context.refusePast(
    "moves",
    copies.count * sketch.outlines.reduce((sum, { segments }) => sum + segments.length, 0),
    "repeat",
  );
  const typed = sketch.dimensions.flatMap(({ field }) => {
    const text = context.typed(field);
    return text === undefined ? [] : [[field, text] as const];
  });
  if (sketch.tracedFrom === "points")
    typed.push(["points", context.once(`points ${step}`, () => speltOut(context.step.source, ["points"]))]);
  const placed = placedSketch(sketch, copies.placements(middle));
  refuseVast(context, sketch, placed);
  return {
    ...placed,
    step,
    title: name ?? wizard,
    workOffset,
    copies: copies.count,
    placement: copies.first,
    typed: Object.fromEntries(typed),
    units: context.units,
    keys,
    standard: context.standard?.rules,
  };
}
