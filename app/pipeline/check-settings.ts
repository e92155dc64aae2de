import type { Point3 } from "../../geometry/basic/point.ts";
import type { Stock } from "../../geometry/part.ts";
import type { Finding } from "../../input/finding.ts";
import type { Units } from "../../input/units.ts";
import type { Tool } from "../../program/tool.ts";
import type { StockOrigin } from "../../verify/foreign/stock-origin.ts";

/** The sizes that the user gives for a program. */
export interface TypedSizes {
  stock?: Stock;
  /** The stock's left edge, front edge and top, or a bar's face. It wins over `stockOrigin`. */
  stockAt?: Partial<Point3>;
  /** Tools in addition to the machine's library. */
  tools?: readonly Tool[];
  /** The diameter of every tool that is not listed. */
  toolDiameterMm?: number;
  start?: Partial<Point3>;
  /** What the user should know of how these were read. */
  findings?: readonly Finding[];
}

export interface CheckSettings extends TypedSizes {
  file: string;
  /** The units of a program that states none. Without this, they are guessed from the program's numbers. */
  units?: Units;
  /** The units that are expected for such a program. Numbers that clearly suggest the other unit raise a doubt. */
  usualUnits?: Units;
  /** For sizes that were typed with no unit, and so must wait until the program's is known. */
  sizesIn?: (programUnits: Units) => TypedSizes;
  stockOrigin?: StockOrigin;
  /** The stock that the program's comments describe is not to be used. */
  noStock?: boolean;
  material?: string;
  /** The spindle speed, if the program gives none. */
  rpm?: number;
  /** The tool number, if the program gives none. */
  toolNumber?: number;
  /** M codes, or major words of APT, that are to be read as if they were not there. */
  leaveOut?: readonly string[];
  blockSkip?: boolean;
  /** The program gives the tool's centre under G41 and G42, and the offset table holds only wear. */
  wear?: boolean;
  /** Returns the G-code of a subprogram or macro that the program calls. */
  findFile?: (name: string) => string | undefined;
}
