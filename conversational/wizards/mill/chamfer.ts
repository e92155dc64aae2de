import { regionOf } from "../../../geometry/basic/contour.ts";
import { outlineOf } from "../../../geometry/basic/shapes.ts";
import { chamferingFields, millChamfer } from "../../mill/chamfering.ts";
import { outlineFields, wallsToCut } from "../../mill/shapes/outlines.ts";
import { centreFields, cornerFields, typedRectangle, typedRound } from "../../mill/shapes/typed-shapes.ts";
import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "mill",
  summary: "Break the top edge of a rectangle, a circle or any contour",
  cutsAlong: "edge",
  measuredFrom: "finished-face",
  example: { x: 60, y: 40, length: 120, width: 80, size: 0.5 },
  fields: (f) => ({
    ...centreFields(f),
    length: f.size("Length of a rectangle, along X").optional(),
    width: f.size("Width of a rectangle, along Y").optional(),
    ...cornerFields(f),
    diameter: f.size("Of a circle").optional(),
    ...outlineFields(f),
    side: f
      .choice("Where the tool runs; auto goes outside outlines and inside their holes", [
        "auto",
        "outside",
        "inside",
        "left",
        "right",
      ])
      .or("auto"),
    ...chamferingFields(f),
  }),
  async plan(values, context) {
    const { length, width, diameter, side } = values;
    const [source, rival] = (["diameter", length ? "length" : "width", "contour", "dxf"] as const).filter(
      (field) => values[field] !== undefined,
    );
    if (!source)
      throw context.badField(
        "length",
        `is missing; give it and ${["width", "diameter", "contour", "dxf"].map((field) => context.nameOf(field)).join(", or ")}.`,
      );
    if (rival) throw context.badField(rival, `does not go with ${context.nameOf(source)}; give one shape.`);
    if (source === "contour" || source === "dxf") {
      for (const shape of await wallsToCut(context, values, side)) millChamfer(context, shape, values);
      return;
    }
    if (side === "left" || side === "right")
      throw context.badField("side", `is ${side}, which needs a contour with a direction; use inside or outside.`);
    if (!diameter && !(length && width))
      throw context.badField(length ? "width" : "length", "is missing; a rectangle needs both sides.");
    const shape = diameter
      ? typedRound(context, { ...values, diameter }, "Edge")
      : typedRectangle(context, { ...values, length: length!, width: width! }, "Edge");
    millChamfer(context, { side: side === "auto" ? "outside" : side, regions: [regionOf(outlineOf(shape))] }, values);
  },
});
