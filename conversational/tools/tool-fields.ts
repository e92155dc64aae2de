import { LATHE_TOOL_TYPES, MILL_TOOL_TYPES, type Tool, type ToolType } from "../../program/tool.ts";
import { type Field, section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { insertOf } from "./inserts.ts";

/** A tool, with the speed and feeds that the shop lists for it. */
export interface ShopTool extends Tool {
  material: "carbide" | "hss";
  rpm?: number;
  feedMmPerMin?: number;
  plungeFeedMmPerMin?: number;
  /** It comes from a table that does not say what it is. */
  isTypeAssumed?: boolean;
}

const toolFields = (f: FieldKit) => ({
  number: f.integer("Its number on the control", { min: 1, max: 9999 }),
  type: f.choice("What it is", [...MILL_TOOL_TYPES, ...LATHE_TOOL_TYPES]),
  diameter: f.length("Cutting diameter; of a boring bar, the smallest bore that it enters").optional(),
  name: f.text("A name for the setup sheet").optional(),
  ...section("Milling and drilling", {
    material: f.choice("What it is made of", ["carbide", "hss"]).optional("hss for hole-making tools, else carbide"),
    flutes: f.integer("Number of cutting edges", { min: 1, max: 50 }).optional("2"),
    fluteLength: f.length("Flute length; for a blade or a boring bar, its reach").optional("not checked"),
    tipAngle: f.angle("Included angle of the point", { min: 10, max: 180 }).optional("118 for a drill, else 90"),
    tipDiameter: f.allowance("The flat at the end of a pointed tool").optional("0"),
    pitch: f.length("Pitch of a tap, or of a thread mill with several teeth").optional(),
    hand: f
      .choice("Hand of a tap; a left-hand lathe tool runs the spindle in reverse", ["right", "left"])
      .optional("right"),
  }),
  ...section("Holder", {
    shankDiameter: f.length("Diameter of the shank, or of a boring bar itself").optional("the cutting diameter"),
    stickOut: f.length("From the tip to the holder").optional("not checked"),
    holderDiameter: f.length("Diameter of the holder or collet nut").optional("not checked"),
    centreCutting: f.flag("Its teeth reach the centre, so it can plunge").optional("true, but not for a face mill"),
  }),
  ...section("Turning", {
    noseRadius: f.allowance("Radius of the insert's nose or corners").optional("by type"),
    orientation: f.integer("Tip number: 3 turns outside, 2 bores", { min: 1, max: 9 }).optional("by type"),
    frontAngle: f.angle("The leading edge, from +Z towards +X").optional("by type"),
    backAngle: f.angle("The trailing edge, from +Z towards +X").optional("by type"),
    width: f.length("Width of a blade or of a threading insert").optional("by type"),
  }),
  ...section("Feeds and speeds", {
    rpm: f.rpm("Spindle speed").optional("from the material"),
    feed: f.feed("Cutting feed").optional("from the material"),
    plungeFeed: f.feed("Feed straight down").optional("from the material"),
  }),
});

export type ToolEntry = ValuesOf<typeof toolFields>;

export function toolListField(f: FieldKit, help: string): Field<ToolEntry[]> {
  return f.list(help, f.group("A tool", toolFields(f)), 1000).or([]);
}

const TIP_ANGLES_DEG: Partial<Record<ToolType, number>> = { drill: 118, "spot-drill": 90, countersink: 90, vbit: 90 };
const USUALLY_HSS: readonly ToolType[] = ["drill", "spot-drill", "countersink", "counterbore", "reamer", "tap"];

export function isLatheTool(type: ToolType): boolean {
  return (LATHE_TOOL_TYPES as readonly ToolType[]).includes(type);
}

/** Fills in what is usual for the tool's type. */
export function shopTool(entry: Partial<ToolEntry> & Pick<ToolEntry, "number" | "type">): ShopTool {
  const { number, type, name, flutes, hand, rpm } = entry;
  return {
    number,
    type,
    name,
    flutes,
    hand,
    rpm,
    diameterMm: entry.diameter ?? 0,
    material: entry.material ?? (USUALLY_HSS.includes(type) ? "hss" : "carbide"),
    fluteLengthMm: entry.fluteLength,
    tipAngleDeg: type in TIP_ANGLES_DEG ? (entry.tipAngle ?? TIP_ANGLES_DEG[type]) : undefined,
    tipDiameterMm: entry.tipDiameter,
    pitchMm: entry.pitch,
    insert: insertOf(entry),
    shankDiameterMm: entry.shankDiameter,
    stickOutMm: entry.stickOut,
    holderDiameterMm: entry.holderDiameter,
    cutsToCentre: entry.centreCutting,
    feedMmPerMin: entry.feed,
    plungeFeedMmPerMin: entry.plungeFeed,
  };
}
