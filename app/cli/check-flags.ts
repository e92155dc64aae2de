import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { jobStockFields, stockFields } from "../../conversational/setup/stock.ts";
import { materialNamed } from "../../cutting/materials.ts";
import { badInput } from "../../input/finding.ts";
import { originNamed, type StockOrigin } from "../../verify/foreign/stock-origin.ts";
import type { CheckSettings } from "../pipeline/check-settings.ts";
import { subprogramAmong } from "../pipeline/companion-files.ts";
import type { Target } from "../pipeline/target.ts";
import { type Flags, type Given, textOf, textsOf, valued } from "./command.ts";
import { readFlag } from "./field-flags.ts";
import { readText } from "./files.ts";
import { STOCK_FLAG } from "./job-flags.ts";
import { unitsFlag } from "./target-flags.ts";
import { isStockRefused, sizesFromFlags } from "./typed-sizes.ts";

const group = "Job:";

/** The flags that describe a program from another source, for the commands that read one. */
export const CHECK_FLAGS: Flags = {
  "tool-diameter": valued("Diameter of every tool that is not in a tool list", { group }),
  ...STOCK_FLAG,
  "stock-origin": valued("Where the origin is on the stock, such as centre, back-left or front-left,bed", { group }),
  "stock-at": valued("The stock's left edge, front edge and top, such as x=-5,y=-5,z=1; for a bar, z of its face", {
    group,
  }),
  material: valued("The stock's material, where the program's comments do not name it", { group }),
  "from-units": valued("The unit of a program that does not state one (mm, inch)", { group }),
  rpm: valued("The spindle's speed, where the program gives none", { group }),
  start: valued("The tool's position at the start, such as x=0,y=0,z=5; lathe X as a diameter", { group }),
  wear: {
    type: "boolean",
    describe: "G41 and G42 compensate for wear only: the program gives the tool's centre",
    group,
  },
  "block-skip": { type: "boolean", describe: "Read with the block-skip switch on", group },
};

/** This flag is not offered by a command that passes the program on unchanged. */
export const LEAVE_OUT_FLAG: Flags = {
  "leave-out": valued("M codes or APT words to ignore in the program, such as M10,M11", { group }),
};

function finderBeside(file: string): CheckSettings["findFile"] {
  return (called) => {
    const entries = readdirSync(dirname(file), { withFileTypes: true });
    const found = subprogramAmong(
      entries.flatMap((entry) => (entry.isFile() ? entry.name : [])),
      called,
    );
    return found && readText(join(dirname(file), found), "programBytes");
  };
}

function originFromFlag(given: Given): StockOrigin | undefined {
  const text = textOf(given, "stock-origin");
  const origin = text === undefined ? undefined : originNamed(text);
  if (origin || text === undefined) return origin;
  const message = `--stock-origin is "${text}"; use left or right, front or back, or centre, and top or bed, as in back-left,bed.`;
  throw badInput("bad-value", message);
}

function leftOutByFlag(given: Given): string[] {
  const names = textsOf(given, "leave-out").flatMap((text) => text.split(/[\s,]+/).filter(Boolean));
  const wrong = names.find((name) => !/^(?:M\d{1,4}|[a-z]{2}[\w-]*)$/i.test(name));
  if (wrong === undefined) return names;
  throw badInput("bad-value", `--leave-out has "${wrong}"; name M codes or APT words, such as M10,M11.`);
}

export function checkSettingsFromFlags(given: Given, file: string, target: Target): CheckSettings {
  const f = new FieldKit("mm");
  const sizesIn = sizesFromFlags(given, target);
  const isOwnMaterial = materialNamed(String(given.material), target.machine.materials) !== undefined;
  // A mistyped size is reported before the program is read.
  sizesIn("mm");
  return {
    file,
    units: readFlag(given, "fromUnits", f.choice("", ["mm", "inch"])),
    usualUnits: unitsFlag(given) ?? target.machine.units,
    sizesIn,
    stockOrigin: originFromFlag(given),
    noStock: isStockRefused(given),
    material: readFlag(given, "material", (isOwnMaterial ? jobStockFields(f) : stockFields(f)).material),
    rpm: readFlag(given, "rpm", f.rpm("")),
    leaveOut: leftOutByFlag(given),
    blockSkip: given["block-skip"] === true,
    wear: given.wear === true,
    findFile: finderBeside(file),
  };
}
