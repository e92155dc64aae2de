import * as z from "zod/mini";

/** How a finding is graded on one control, and the control's own name for it: `error: alarm 20`. */
export const ALARM = /^(error|warning|off)(?:: (.+))?$/;

const dwellUnit = z.enum(["seconds", "milliseconds", "by-point"]);

/** The rules that are settings of one machine, so that a post's option of the same name decides them. */
export const settingShape = {
  bareNumbers: z.enum(["whole", "increments"]),
  dwellUnit,
  cycleDwellUnit: z.union([dwellUnit, z.literal("as-dwell")]),
  helix: z.boolean(),
  xMode: z.enum(["radius", "diameter"]),
  radiusOffsetShift: z.int().check(z.minimum(0)),
};

export const settingsSchema = z.partial(z.object(settingShape));
