import type { Finding } from "../input/finding.ts";
import type { Units } from "../input/units.ts";

export type OptionValue = string | number | boolean;

export const SUBPROGRAM_CHOICES = ["auto", "always", "never"] as const;

export interface PostSettings {
  units: Units;
  /** `auto` uses native codes whose motion the manual fixes; `native` also those where the control picks the path. */
  cycles: "auto" | "native" | "expand";
  /** Whether repeats are written once and called. `auto`, the default, does so only to fit the control's memory. */
  subprograms?: (typeof SUBPROGRAM_CHOICES)[number];
  /** Set if only one file can be written. Subprograms that need their own files are then used only on request. */
  isOneFile?: boolean;
  /** As typed; the post checks them against its declarations. */
  options: Readonly<Record<string, OptionValue>>;
  toleranceMm: number;
}

export interface PostedFile {
  /** `program` files are run one after another, each standing alone. A `macro` is called by them. */
  role: "program" | "macro";
  /** The name that the control wants. */
  name: string;
  /** The pattern of the file names that the control lists, if it has one. See `fitsMask`. */
  nameMask?: string;
  text: string;
  /** The Program's operations that this file holds, by index, each with its first line. */
  operations: readonly { index: number; line: number }[];
}

export interface Posted {
  files: readonly PostedFile[];
  /** The units that the G-code is in, which a control with only one may have forced. */
  units: Units;
  /** Every option of the post, with its default filled in. */
  options: Readonly<Record<string, OptionValue>>;
  /** What the operator must set or install for the G-code to mean what it should. */
  setup: readonly string[];
  findings: readonly Finding[];
  /** The G-code only switches the spindle, and `setup` tells the operator its speeds. */
  isSpindleSwitched?: boolean;
  /** The post comes with Toolpost, so a fault in its G-code is not the user's to correct. */
  isBuiltIn?: boolean;
}
