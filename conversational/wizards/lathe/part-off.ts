import { highest } from "../../../geometry/toolpaths/lathe/skyline.ts";
import { section } from "../../fields/field.ts";
import { partingBlade } from "../../lathe/blades.ts";
import { withLips } from "../../lathe/edge-breaks.ts";
import { chamferDimensions, type Groove, grooveWaste, plungeGroove } from "../../lathe/grooving.ts";
import { latheSpeedFields } from "../../lathe/lathe-speeds.ts";
import { diameterAt, drawSection, lengthAlong } from "../../lathe/section-sketch.ts";
import { setTailstock } from "../../lathe/tailstock.ts";
import { TurnedStock } from "../../lathe/turned-stock.ts";
import { defineWizard } from "../../step/wizard.ts";

/** How far the blade goes past the axis or into the bore, in addition to its corner radius. */
const BREAK_THROUGH_MM = 0.2;
/** No parting blade is wider. */
const WIDEST_MM = 12;

export default defineWizard({
  machine: "lathe",
  summary: "Cut the part off the bar",
  example: { length: 30 },
  fields: (f) => ({
    length: f.size("Of the part, from Z0"),
    chamfer: f.allowance("Break the part's back edge by this much").optional("the standard's edge break, or none"),
    tool: f.tool("Number of the blade").optional("chosen to fit"),
    ...section("Passes", {
      leave: f.size("Diameter of a core to leave, for a saw").optional("none"),
      peck: f.length("Depth of each peck, to break the chip").optional("the blade's width"),
    }),
    ...latheSpeedFields(f),
  }),
  plan(values, context) {
    const { length, leave } = values;
    const work = TurnedStock.of(context);
    const right = -length;
    work.refuseInChuck(context, right, "length");
    if (right >= work.faceZ)
      throw context.badField("length", "lies in front of the bar's face, so there is nothing to cut off.");
    // A part that is cut off while the tailstock presses on it jams the blade.
    setTailstock(context, leave === undefined ? "back" : "forward");
    const slot = (widthMm: number, cornerMm: number): Groove => {
      const span = { left: right - widthMm, right };
      const throughY = -highest(work.seenFrom("inside"), span) - cornerMm - BREAK_THROUGH_MM;
      return { side: "outside", ...span, floorY: leave === undefined ? throughY : leave / 2 };
    };
    const tool = partingBlade(context, { ...slot(0.1, 0), left: right - WIDEST_MM }, values.tool);
    const groove = withLips(context, slot(tool.insert.widthMm!, tool.insert.noseRadiusMm), ["right"], values.chamfer);
    const topY = highest(work.seenFrom("outside"), groove);
    work.giveUp([grooveWaste(context, groove)]);
    drawSection(context, work.intended, [
      lengthAlong("length", "Overall length", 0, { x: right, y: topY }),
      ...chamferDimensions(groove, values.chamfer),
      ...(leave === undefined
        ? []
        : [{ ...diameterAt("leave", "Core", { x: right, y: leave / 2 }), forFormOnly: true }]),
    ]);
    work.refuseInChuck(context, groove.left, "length");
    if (groove.floorY >= topY)
      throw context.badField(
        "leave",
        `is no smaller than the bar there, ${context.length(2 * topY)}; check its value.`,
      );
    plungeGroove(context, "Part off", groove, tool, values, "part");
  },
});
