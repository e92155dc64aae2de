import { type Field, section, type ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import { depthField, topField } from "../../fields/level-fields.ts";
import { screwField, screwOrDiameterField } from "../../threads/screws.ts";
import { threadField } from "../../threads/thread.ts";
import { feedStartField, toolFields } from "../milling.ts";
import { TAP_LEAD_PITCHES } from "./cycles.ts";
import { HOLE_METHODS } from "./hole-tools.ts";

export const DRILLING_CYCLES = ["drill", "dwell", "peck", "chip-break"] as const;
const FINISHING_CYCLES = [
  "tap",
  "ream",
  "bore",
  "bore-dwell",
  "bore-stop",
  "bore-manual",
  "fine-bore",
  "back-bore",
] as const;

export const tapLeadField = (f: FieldKit): Field<number | undefined> =>
  f
    .number("Length of the tap's taper; about 1.5 for a bottoming tap", { min: 0.5, max: 12, unit: "pitches" })
    .optional(String(TAP_LEAD_PITCHES));

/** The fields that every hole wizard has, after those for the positions. */
export const holeFields = (f: FieldKit) => ({
  depth: depthField(f, "Depth of the tip of the drill, tap or reamer").optional("needed unless through"),
  through: f.flag("Go on until the full diameter is clear of the stock's underside").or(false),
  holeDiameter: f.size("Diameter of the drilled or bored hole").optional("the tool's"),
  thread: threadField(f, "Spot, drill, chamfer and tap").optional("none"),
  ...toolFields(f),
  cycle: f
    .choice("What the tool does at each hole", [...DRILLING_CYCLES, ...FINISHING_CYCLES])
    .optional("drill; a deep pilot is pecked"),
  ...section("Kind of hole", {
    ream: f.size("Spot, drill, chamfer and ream to this diameter").optional("none"),
    fullDepth: f
      .size("Depth of the hole's full diameter, in place of the depth; the tool's point goes further")
      .optional(),
    clearanceFor: screwField(f, "Drill a clearance hole for this screw, such as M6 or #10").optional("none"),
    counterbore: screwOrDiameterField(f, "Counterbore for this cap screw, such as M6, or to this diameter").optional(
      "none",
    ),
    counterboreDepth: f.size("Depth of the counterbore").optional("the screw's head and 0.5 mm"),
    spotface: f.flag("The counterbore is a spotface, for which the job's standard may have rules").or(false),
    countersink: screwOrDiameterField(f, "Countersink for this screw, such as M6, or to this diameter").optional(
      "none",
    ),
    countersinkAngle: f
      .angle("Included angle of the countersink or chamfer", { min: 30, max: 150 })
      .optional("90, or 82 for an inch screw"),
    chamfer: f
      .allowance("Width of a chamfer at the mouth; 0 for none")
      .optional("the standard's, or up to 0.25 mm before a tap or reamer"),
    spot: f.flag("Spot the holes first").optional("when another tool follows the drill"),
    drilled: f.flag("The holes are already drilled, so only finish them").or(false),
    method: f
      .choice("How the hole is opened; helix bores it with a smaller end mill", HOLE_METHODS)
      .optional("auto: a helix if no drill of the size is listed, but an end mill is"),
  }),
  ...section("Tapping", {
    threadDepth: f.size("Depth of full thread, in place of the depth; the tap's taper goes further").optional(),
    tapLead: tapLeadField(f),
    pilotDepth: f
      .size("Depth of the drill's tip under a tap or reamer")
      .optional("the standard's, or 2 pitches and the point below the tap"),
    tapping: f.choice("How the tap is held", ["rigid", "floating"]).optional("the machine's, or floating"),
  }),
  ...section("Cycle", {
    top: topField(f, "Z of the surface that the holes start in"),
    feedStart: feedStartField(f),
    peck: f.length("Depth of each peck").optional("the drill's diameter"),
    retract: f.length("How far the drill retracts after each peck of chip-break").optional("the control's own setting"),
    dwell: f.seconds("Pause at the bottom").optional("0.5"),
    shift: f.length("How far fine-bore and back-bore move the bar off the wall").optional("0.2 mm for fine-bore"),
    backBoreTo: f.allowance("The depth up to which back-bore cuts, from below").optional(),
  }),
  ...section("Feeds and speeds", {
    rpm: f.rpm("Spindle speed; in a sequence, the drill's").optional("from tool and material"),
    feed: f.feed("Feed into the hole; in a sequence, the drill's").optional("from tool and material"),
    finishRpm: f.rpm("Spindle speed of the tap or reamer in a sequence").optional("from tool and material"),
    finishFeed: f.feed("Feed of the reamer in a sequence").optional("from tool and material"),
  }),
});

export type HoleValues = ValuesOf<typeof holeFields>;
