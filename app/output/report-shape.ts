// The library exports these types, so they are kept apart from the code that makes their values.

import type { Finding } from "../../input/finding.ts";
import type { ToolType } from "../../program/tool.ts";

/** What `--report` writes. Lengths are in `units`, as in the program, but the `at` of a finding is in millimetres. */
export interface Report {
  ok: boolean;
  /** `ok` is true for both kinds of checked. */
  verdict: "checked" | "checked-with-warnings" | "failed";
  findings: Finding[];
  units: "mm" | "inch";
  tools: { number: number; type: ToolType; diameter: number }[];
  /** The estimated cycle time. */
  seconds: number;
  /** What the operator must set on the control. */
  setup: string[];
  notSimulated: string[];
}

/** What `check --json` adds: the end of a move in the program's units, lathe X as a diameter, an unknown axis null. */
export interface ReportedMove {
  kind: "rapid" | "line" | "arc" | "thread";
  line: number;
  x: number | null;
  y: number | null;
  z: number | null;
  /** Of an arc, as a position like its end. */
  centre?: { x: number | null; y: number | null; z: number | null };
  /** Of an arc. */
  plane?: "xy" | "zx" | "yz";
  /** Of an arc: `ccw` turns the plane's first axis towards its second. */
  turn?: "cw" | "ccw";
  /** In the program's units; of a thread, its lead. Absent on a rapid, and where the program gave none. */
  feed?: number;
  feedPer?: "min" | "rev";
}
