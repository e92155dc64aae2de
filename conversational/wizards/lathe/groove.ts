import { section } from "../../fields/field.ts";
import { topOf } from "../../lathe/blades.ts";
import { withLips } from "../../lathe/edge-breaks.ts";
import { chamferDimensions, cutGroove, type Groove, grooveWaste } from "../../lathe/grooving.ts";
import { latheSpeedFields } from "../../lathe/lathe-speeds.ts";
import { diameterAt, drawSection, fromZero, lengthAlong } from "../../lathe/section-sketch.ts";
import { setTailstock } from "../../lathe/tailstock.ts";
import { hasLimits } from "../../lathe/toleranced.ts";
import { TurnedStock } from "../../lathe/turned-stock.ts";
import { defineWizard } from "../../step/wizard.ts";

/** The finishing stock that the plunges leave if a size has a fit. */
const FIT_STOCK_MM = 0.1;

export default defineWizard({
  machine: "lathe",
  summary: "A square groove in the outside, a bore or a face",
  example: { z: -30, width: 4, diameter: 24 },
  fields: (f) => ({
    side: f.choice("Where it is", ["outside", "inside", "face"]).or("outside"),
    z: f.position("Z of the wall nearer the bar's face; for a face groove, Z of the face that it is cut into"),
    width: f.size("Between its walls"),
    diameter: f.size("Diameter at the bottom of the groove; for a face groove, at its outer wall"),
    depth: f.size("Depth of a face groove").optional(),
    chamfer: f.allowance("Break both its edges by this much").optional("the standard's edge break, or none"),
    tool: f.tool("Number of the blade").optional("chosen to fit"),
    ...section("Passes", {
      peck: f.length("Depth of each peck, to break the chip").optional("the blade's width"),
      finishStock: f
        .allowance("Left on walls and floor for a finishing pass; with 0 the plunges cut to size")
        .optional("0, or 0.1 mm for a size with a fit"),
    }),
    ...latheSpeedFields(f),
  }),
  plan(values, context) {
    const { side, z, width, depth } = values;
    const radiusMm = values.diameter / 2;
    const work = TurnedStock.of(context);
    if (side === "face" && depth === undefined) throw context.badField("depth", "is missing; a face groove needs one.");
    if (side !== "face" && depth !== undefined) {
      throw context.badField(
        "depth",
        `is for a face groove; ${context.nameOf("diameter")} sets the depth of this one.`,
      );
    }
    if (side === "face" && width > radiusMm)
      throw context.badField("width", "is more than half the diameter; check the width and the diameter.");

    setTailstock(context, side === "outside" ? "forward" : "back");
    const square: Groove =
      depth === undefined
        ? { side, left: z - width, right: z, floorY: side === "outside" ? radiusMm : -radiusMm }
        : { side, left: radiusMm - width, right: radiusMm, floorY: z - depth };
    const groove = withLips(context, square, ["right", "left"], values.chamfer);
    const corner = { x: z - (depth ?? width), y: radiusMm };
    work.giveUp([grooveWaste(context, groove)]);
    drawSection(context, work.intended, [
      diameterAt("diameter", "Groove diameter", { x: (z + corner.x) / 2, y: radiusMm }),
      ...chamferDimensions(groove, values.chamfer),
      ...fromZero(context, "z", "Groove from Z0", { x: z, y: radiusMm }),
      ...(depth === undefined
        ? [lengthAlong("width", "Groove width", z, corner)]
        : [
            lengthAlong("depth", "Groove depth", z, corner),
            {
              kind: "length",
              field: "width",
              label: "Groove width",
              from: corner,
              to: { ...corner, y: groove.left },
            } as const,
          ]),
    ]);
    const isFit = ["diameter", "width", "depth"].some((field) => hasLimits(context, field));
    const fitStockMm = Math.min(FIT_STOCK_MM, (topOf(context, groove) - groove.floorY) / 2);
    const { finishStock = isFit ? fitStockMm : 0 } = values;
    cutGroove(context, side === "outside" ? "Groove" : `Groove, ${side}`, groove, { ...values, finishStock });
  },
});
