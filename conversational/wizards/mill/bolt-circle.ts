import { circle } from "../../../geometry/basic/contour.ts";
import { type Pattern, patternPoints } from "../../../geometry/basic/pattern.ts";
import { type Point, polar, radians } from "../../../geometry/basic/point.ts";
import { section } from "../../fields/field.ts";
import { drillHoles } from "../../mill/drilling.ts";
import { holeFields } from "../../mill/holes/hole-fields.ts";
import { runsWithout, skipField } from "../../mill/holes/skipped.ts";
import { spacingOf } from "../../mill/holes/spacing.ts";
import { type Dimension, positionDimensions } from "../../step/sketch.ts";
import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "mill",
  summary: "Holes on a circle, or on part of one",
  depthMeans: "drill-tip",
  example: { x: 60, y: 40, diameter: 70, count: 5, depth: 9, holeDiameter: 5 },
  fields: (f) => ({
    x: f.position("Centre of the circle").or(0),
    y: f.position("Centre of the circle").or(0),
    diameter: f.size("Diameter of the circle that the holes lie on"),
    count: f.count("Number of holes").optional("from the step and the end angle"),
    startAngle: f.angle("Angle of the first hole").or(0),
    ...holeFields(f),
    ...section("Part circle", {
      stepAngle: f.angle("From one hole to the next; negative goes clockwise").optional("spread evenly"),
      endAngle: f.angle("Angle of the last hole").optional("a full circle"),
      skip: skipField(f),
    }),
  }),
  plan(values, context) {
    const { diameter, count, startAngle, stepAngle, endAngle } = values;
    const centre = { x: values.x, y: values.y };
    const typedSpan = endAngle === undefined ? undefined : endAngle - startAngle;
    // An arc from 330 to 30 degrees passes through zero, and a full circle ends where it began.
    const sign = Math.sign(stepAngle ?? 1);
    const span = typedSpan !== undefined && typedSpan * sign < 0 ? typedSpan + 360 * sign : typedSpan;
    const isFull =
      (span === undefined || Math.abs(span) === 360) && (count === undefined) !== (stepAngle === undefined);
    const fullTurn = count ? { count, step: 360 / count } : { step: stepAngle, span: sign * 359.99 };
    const spacing = spacingOf(context, isFull ? fullTurn : { count, step: stepAngle, span }, {
      count: "count",
      step: "stepAngle",
      end: "endAngle",
    });
    const radiusMm = diameter / 2;
    const pattern: Pattern = {
      kind: "arc",
      centre,
      radiusMm,
      startRad: radians(startAngle),
      stepRad: radians(spacing.step),
      count: spacing.count,
    };
    const at = (angleDeg: number): Point => polar(centre, radiusMm, radians(angleDeg));
    const angle = (
      field: "startAngle" | "stepAngle" | "endAngle",
      label: string,
      fromDeg: number,
      toDeg: number,
    ): Dimension[] =>
      values[field]
        ? [
            {
              kind: "angle",
              field,
              label,
              centre,
              from: at(Math.min(fromDeg, toDeg)),
              to: at(Math.max(fromDeg, toDeg)),
            },
          ]
        : [];
    const dimensions: Dimension[] = [
      ...positionDimensions(centre, "Bolt circle"),
      {
        kind: "diameter",
        field: "diameter",
        label: "Bolt circle diameter",
        centre,
        edge: at(startAngle + spacing.step / 2),
      },
      {
        kind: "callout",
        field: "count",
        label: "Number of holes",
        at: patternPoints(pattern).at(-1)!,
        text: `${spacing.count}x`,
        forFormOnly: true,
      },
      ...angle("startAngle", "First hole's angle", 0, startAngle),
      ...angle("stepAngle", "Angle between holes", startAngle, startAngle + spacing.step),
      ...angle("endAngle", "End angle", 0, endAngle ?? 0),
    ];
    const sketch = { guides: [circle(centre, radiusMm)], dimensions };
    drillHoles(context, { name: "Bolt circle", runs: runsWithout(context, pattern, values.skip), sketch }, values);
  },
});
