import { type FieldInfo, section, type ValuesOf } from "./field.ts";
import type { FieldKit } from "./field-kit.ts";

/** The wizards whose shapes a laser or a plasma table can cut. */
export const TORCH_WIZARDS: readonly string[] = [
  "profile",
  "rect-profile",
  "circle-profile",
  "slot",
  "holes",
  "hole-line",
  "hole-grid",
  "bolt-circle",
  "engrave",
];

export const TORCH_SECTION = "Laser and plasma";

const PERCENT = { min: 1, max: 100, unit: "%" };

const cutFields = (f: FieldKit) => ({
  kerf: f.length("Width of the cut").optional("0.15 mm for a laser, 1.5 mm for plasma"),
  power: f.number("Laser power, as a share of full power", PERCENT).optional("100"),
  passes: f.integer("How many times a laser goes round", { min: 1, max: 100 }).optional("1"),
  pierceDelay: f.number("Wait after the torch comes on", { min: 0, max: 60, unit: "s" }).optional("the control's"),
  pierceHeight: f.length("Height of a plasma torch over the sheet while it pierces").optional("the control's"),
  cutHeight: f.length("Height of a plasma torch over the sheet while it cuts").optional("the control's"),
  leadIn: f
    .allowance("Lead-in from the pierce to the path; 0 for none")
    .optional("1 mm for a laser, 4 mm or more for plasma"),
  leadOut: f.allowance("Radius of the lead-out from an outline; 0 for none").optional("0 for a laser, 2 mm for plasma"),
  holeSpeed: f
    .integer("Feed in small holes, as a share of the feed", { ...PERCENT, min: 10 })
    .optional("100 for a laser, 60 for plasma"),
  smallHole: f.length("Holes under this size get the feed for small holes").optional("32 mm"),
  markPower: f.number("Laser power for marking", PERCENT).optional("20"),
  markFeed: f.feed("Feed for marking").optional("1500 mm/min"),
});

/** What a job or a machine sets for all its steps. */
export const torchDefaultsField = (f: FieldKit) =>
  f
    .group("How a laser or a plasma table cuts, unless a step says otherwise", {
      feed: f.feed("Cutting feed").optional("assumed, with a warning"),
      ...cutFields(f),
    })
    .optional("by process");

export const torchStepFields = (f: FieldKit) =>
  section(TORCH_SECTION, { ...cutFields(f), mark: f.flag("Only mark the contours, on the line").optional("no") });

export type TorchDefaults = Partial<ValuesOf<typeof cutFields>> & { feed?: number };

const MILLING_SECTIONS = ["Levels", "Passes", "Feeds and speeds", "Cycle", "Tapping", "Kind of hole", "Rest machining"];
const MILLING_FIELDS = /^(tool|cycle|thread|tabHeight|tipAngle|tipDiameter|relief.*|finish.*)$/;
const SHARED_FIELDS = ["feed", "clearanceFor", "startX", "startY", "skipUncuttable"];

/** Whether a field of one of these wizards has no use on a laser or a plasma table. */
export function isForMillsOnly(name: string, { section: heading = "" }: Pick<FieldInfo, "section">): boolean {
  return !SHARED_FIELDS.includes(name) && (MILLING_SECTIONS.includes(heading) || MILLING_FIELDS.test(name));
}
