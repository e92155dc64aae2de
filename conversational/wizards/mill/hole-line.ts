import { polyline } from "../../../geometry/basic/contour.ts";
import { type Pattern, patternPoints } from "../../../geometry/basic/pattern.ts";
import { add, magnitude, type Point, polar, radians, scaled, subtract, unit } from "../../../geometry/basic/point.ts";
import { section } from "../../fields/field.ts";
import { drillHoles } from "../../mill/drilling.ts";
import { holeFields } from "../../mill/holes/hole-fields.ts";
import { runsWithout, skipField } from "../../mill/holes/skipped.ts";
import { spacingOf } from "../../mill/holes/spacing.ts";
import { type Dimension, positionDimensions } from "../../step/sketch.ts";
import { defineWizard } from "../../step/wizard.ts";

const ORIGIN = { x: 0, y: 0 };

export default defineWizard({
  machine: "mill",
  summary: "Holes in a row",
  depthMeans: "drill-tip",
  example: { x: 20, y: 40, count: 5, spacing: 20, depth: 9, holeDiameter: 5 },
  fields: (f) => ({
    x: f.position("The first hole").or(0),
    y: f.position("The first hole").or(0),
    count: f.count("Number of holes").optional("from the spacing and the end"),
    spacing: f.size("Distance between holes").optional("from the steps, or the end"),
    angle: f.angle("Direction of the row").optional("0"),
    ...holeFields(f),
    ...section("Other ways to give the row", {
      stepX: f.position("From one hole to the next along X").optional(),
      stepY: f.position("From one hole to the next along Y").optional(),
      endX: f.position("The last hole").optional(),
      endY: f.position("The last hole").optional(),
      skip: skipField(f),
    }),
  }),
  plan(values, context) {
    const { x, y, count, spacing, angle, stepX, stepY, endX, endY } = values;
    const first = { x, y };
    const typedStep: Point | undefined = (stepX ?? stepY) === undefined ? undefined : { x: stepX ?? 0, y: stepY ?? 0 };
    const span = (endX ?? endY) === undefined ? undefined : subtract({ x: endX ?? x, y: endY ?? y }, first);
    if ([typedStep, span, angle].filter((way) => way !== undefined).length > 1 || (typedStep && spacing)) {
      throw context.badField(
        typedStep ? (stepX === undefined ? "stepY" : "stepX") : "angle",
        "defines the row a second time; give only the spacing and angle, or the steps, or the end point.",
      );
    }
    const typed = { count, step: typedStep ? magnitude(typedStep) : spacing, span: span && magnitude(span) };
    const row = spacingOf(context, typed, { count: "count", step: "spacing", end: "endX" });
    const step = scaled(unit(typedStep ?? span ?? polar(ORIGIN, 1, radians(angle ?? 0))), row.step);
    const pattern: Pattern = { kind: "line", first, step, count: row.count };
    const [second, last] = [add(first, step), patternPoints(pattern).at(-1)!];
    const dimensions: Dimension[] = [
      ...positionDimensions(first, "First hole"),
      { kind: "length", field: "spacing", label: "Hole spacing", from: first, to: second },
      { kind: "callout", field: "count", label: "Number of holes", at: last, text: `${row.count}x`, forFormOnly: true },
    ];
    const sketch = { guides: row.count > 1 ? [polyline([first, last], false)] : [], dimensions };
    drillHoles(context, { name: "Hole line", runs: runsWithout(context, pattern, values.skip), sketch }, values);
  },
});
