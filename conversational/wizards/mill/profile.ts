import { section } from "../../fields/field.ts";
import { type ProfilingValues, profilingFields } from "../../mill/profile-fields.ts";
import { outlinesOf } from "../../mill/profile-layout.ts";
import { millProfile } from "../../mill/profiling.ts";
import { isNarrowed } from "../../mill/shapes/drawn.ts";
import { allowanceField, outlineFields, wallsToCut, withAllowance } from "../../mill/shapes/outlines.ts";
import { markTaken } from "../../mill/shapes/taken.ts";
import { defineWizard } from "../../step/wizard.ts";

const TABS_ON_A_LINE = 2;

/**
 * A line between two parts gets its own tabs to hold them together. It has no side, so it gets no corner relief or
 * compensation.
 */
function partingValues<V extends ProfilingValues>(values: V): V {
  const tabs = values.tabs === 0 ? 0 : TABS_ON_A_LINE;
  return { ...values, tabs, tabsAt: undefined, relief: "none", compensation: "none" };
}

export default defineWizard({
  machine: "mill",
  summary: "Cut along contours, typed or drawn: parts and their holes, inside, outside or on the line",
  cutsAlong: "edge",
  example: {
    contour: [{ x: 20, y: 20 }, { x: 80 }, { y: 60, arc: "ccw", radius: 20 }, { x: 20, chamfer: 10 }, { close: true }],
    depth: 3,
  },
  fields: (f) => ({
    ...outlineFields(f),
    side: f
      .choice("Where the tool runs; auto cuts holes from inside, then outlines from outside", [
        "auto",
        "outside",
        "inside",
        "on",
        "left",
        "right",
      ])
      .or("auto"),
    ...profilingFields(f),
    ...allowanceField(f),
    ...section("Drawing", {
      recut: f.flag("With side auto, also cut the contours that earlier steps have cut").or(false),
    }),
  }),
  async plan(values, context) {
    const { side, allowance, recut } = values;
    const shapes = await wallsToCut(context, values, side, recut);
    if (allowance !== 0 && side !== "auto" && shapes.some((shape) => "contours" in shape))
      throw context.badField("allowance", "needs closed contours that are cut from inside or outside; leave it out.");
    for (const drawn of shapes) {
      const shape =
        "regions" in drawn
          ? { ...drawn, regions: withAllowance(context, drawn.regions, allowance, drawn.side !== "inside") }
          : drawn;
      const isParting = side === "auto" && shape.side === "on";
      const name = side === "auto" ? "Cut out" : `Profile ${side}`;
      millProfile(context, { name, shape }, isParting ? partingValues(values) : values);
      if (isNarrowed(values) && side !== "on") markTaken(context, outlinesOf(drawn));
    }
  },
});
