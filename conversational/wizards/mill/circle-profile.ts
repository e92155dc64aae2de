import { regionOf } from "../../../geometry/basic/contour.ts";
import { outlineOf } from "../../../geometry/basic/shapes.ts";
import { profilingFields } from "../../mill/profile-fields.ts";
import { millProfile } from "../../mill/profiling.ts";
import { roundFields, typedRound } from "../../mill/shapes/typed-shapes.ts";
import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "mill",
  summary: "Cut round a circle, outside or inside",
  cutsAlong: "edge",
  example: { x: 60, y: 40, diameter: 40, depth: 4 },
  fields: (f) => ({
    ...roundFields(f),
    side: f.choice("Where the tool runs", ["outside", "inside"]).or("outside"),
    ...profilingFields(f),
  }),
  plan(values, context) {
    const shape = typedRound(context, values, "Circle");
    millProfile(
      context,
      {
        name: `Circle, ${values.side}`,
        shape: { side: values.side, regions: [regionOf(outlineOf(shape))] },
        plain: shape,
      },
      values,
    );
  },
});
