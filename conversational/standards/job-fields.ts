import { quoted } from "../../input/quantity.ts";
import { foldName, suggestion } from "../../input/suggest.ts";
import type { Field, ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";

// What a job says of its standard. The rest of this folder is loaded only for a job that names one.

const STANDARD_IDS = ["jis-b0405-m", "barber-nichols-ds-703", "demco", "pcb", "sae-as4296"] as const;

const ENDINGS = [".yaml", ".yml", ".json"];

export const isStandardFile = (named: string): boolean => ENDINGS.some((end) => named.toLowerCase().endsWith(end));

/** Gives a built-in id in its proper spelling, or a path as typed. */
export function standardField(f: FieldKit): Field<string> {
  const help = "A shop standard: a built-in id, or a file's path";
  return f.custom<string>({ kind: "file", help, accepts: ENDINGS, choices: STANDARD_IDS }, (typed) => {
    const named = typeof typed === "string" ? typed : "";
    const value = isStandardFile(named) ? named : STANDARD_IDS.find((id) => foldName(id) === foldName(named));
    if (value) return { value };
    return {
      fault: `is ${quoted(typed)}, neither a built-in standard nor a .yaml file; ${suggestion(named, STANDARD_IDS)}`,
    };
  });
}

export const titleBlockFields = (f: FieldKit) => ({
  noPlaces: f.length("Plus or minus, on whole numbers").optional(),
  onePlace: f.length("Plus or minus, on sizes with one decimal place").optional(),
  twoPlaces: f.length("Plus or minus, on sizes with two decimal places").optional(),
  threePlaces: f.length("Plus or minus, on sizes with three decimal places").optional(),
  fourPlaces: f.length("Plus or minus, on sizes with four decimal places").optional(),
  angle: f.angle("Plus or minus, on angles", { min: 0, aboveMin: true, max: 45 }).optional(),
  leastEdgeBreak: f.length("The smallest break of a sharp edge").optional(),
  mostEdgeBreak: f.length("The largest break of a sharp edge").optional(),
  mostFillet: f.length("The largest radius in a corner that is drawn sharp").optional(),
});

export type TitleBlock = ValuesOf<typeof titleBlockFields>;
