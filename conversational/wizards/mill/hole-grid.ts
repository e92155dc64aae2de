import type { Pattern } from "../../../geometry/basic/pattern.ts";
import { add, radians } from "../../../geometry/basic/point.ts";
import { rotation, transformPoint } from "../../../geometry/basic/transform.ts";
import { section } from "../../fields/field.ts";
import { drillHoles } from "../../mill/drilling.ts";
import { holeFields } from "../../mill/holes/hole-fields.ts";
import { runsWithout, skipField } from "../../mill/holes/skipped.ts";
import { spacingOf } from "../../mill/holes/spacing.ts";
import { type Dimension, positionDimensions } from "../../step/sketch.ts";
import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "mill",
  summary: "Holes in rows and columns",
  depthMeans: "drill-tip",
  example: { x: 20, y: 20, countX: 5, countY: 3, stepX: 20, stepY: 20, depth: 9, holeDiameter: 5 },
  fields: (f) => ({
    x: f.position("The first hole").or(0),
    y: f.position("The first hole").or(0),
    countX: f.count("Columns").optional("from the step and the end"),
    countY: f.count("Rows").optional("from the step and the end"),
    stepX: f.position("Distance between columns").optional("from the count and the end"),
    stepY: f.position("Distance between rows").optional("from the count and the end"),
    ...holeFields(f),
    ...section("Grid", {
      endX: f.position("The last column, before the tilt").optional(),
      endY: f.position("The last row, before the tilt").optional(),
      angle: f.angle("Tilt of the grid about the first hole").or(0),
      order: f.choice("Work along rows or along columns", ["rows", "columns"]).or("rows"),
      serpentine: f.flag("Work every second row backwards, which saves travel").or(true),
      skip: skipField(f),
    }),
  }),
  plan(values, context) {
    const first = { x: values.x, y: values.y };
    const [alongX, alongY] = (["X", "Y"] as const).map((axis) => {
      const fields = { count: `count${axis}`, step: `step${axis}`, end: `end${axis}` } as const;
      const end = values[fields.end];
      const span = end === undefined ? undefined : end - (axis === "X" ? first.x : first.y);
      const { count, step } = spacingOf(
        context,
        { count: values[fields.count], step: values[fields.step], span },
        fields,
      );
      const untilted = axis === "X" ? { x: step, y: 0 } : { x: 0, y: step };
      return { count, field: fields.step, step: transformPoint(untilted, rotation(radians(values.angle))) };
    });
    const [inner, outer] = values.order === "rows" ? [alongX!, alongY!] : [alongY!, alongX!];
    context.refusePast("copies", inner.count * outer.count, "countX");
    const pattern: Pattern = {
      kind: "grid",
      first,
      columnStep: inner.step,
      rowStep: outer.step,
      columns: inner.count,
      rows: outer.count,
      serpentine: values.serpentine,
    };
    const steps = [alongX!, alongY!]
      .filter(({ count }) => count > 1)
      .map(
        ({ field, step }): Dimension => ({
          kind: "length",
          field,
          label: field === "stepX" ? "Column spacing" : "Row spacing",
          from: first,
          to: add(first, step),
        }),
      );
    const sketch = { dimensions: [...positionDimensions(first, "First hole"), ...steps] };
    drillHoles(context, { name: "Hole grid", runs: runsWithout(context, pattern, values.skip), sketch }, values);
  },
});
