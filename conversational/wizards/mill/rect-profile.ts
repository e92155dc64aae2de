import { regionOf } from "../../../geometry/basic/contour.ts";
import { outlineOf } from "../../../geometry/basic/shapes.ts";
import { profilingFields } from "../../mill/profile-fields.ts";
import { millProfile } from "../../mill/profiling.ts";
import { rectangleFields, typedRectangle } from "../../mill/shapes/typed-shapes.ts";
import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "mill",
  summary: "Cut round a rectangle, outside or inside",
  cutsAlong: "edge",
  example: { x: 60, y: 40, length: 50, width: 30, cornerRadius: 5, depth: 4 },
  fields: (f) => ({
    ...rectangleFields(f),
    side: f.choice("Where the tool runs", ["outside", "inside"]).or("outside"),
    ...profilingFields(f),
  }),
  plan(values, context) {
    const shape = typedRectangle(context, values, "Outline");
    millProfile(
      context,
      {
        name: `Rectangle, ${values.side}`,
        shape: { side: values.side, regions: [regionOf(outlineOf(shape))] },
        plain: shape,
      },
      values,
    );
  },
});
