import type { PlacedValue } from "../../input/document.ts";
import { quoted } from "../../input/quantity.ts";
import type { Units } from "../../input/units.ts";
import { valueAt } from "../../input/validate.ts";
import type { Field } from "./field.ts";
import { FieldKit } from "./field-kit.ts";

/** The version of the job, machine and tool formats. A change to one raises it and brings a migration. */
export const FORMAT_VERSION = 1;

export const COOLANTS = ["flood", "mist", "off"] as const;

export function versionField(f: FieldKit): Field<number> {
  const info = { kind: "integer", help: "The format's version", min: 1, max: FORMAT_VERSION } as const;
  return f.custom<number>(info, (typed) => {
    if (String(typed) === String(FORMAT_VERSION)) return { value: FORMAT_VERSION };
    return {
      fault: `is ${quoted(typed)}, but this release reads version ${FORMAT_VERSION}; update Toolpost, or correct the number.`,
    };
  });
}

export function optionsField(f: FieldKit): Field<Record<string, string | number | boolean>> {
  const value = f.custom<string | number | boolean>({ kind: "text", help: "Value" }, (typed) =>
    typeof typed === "object"
      ? { fault: `is ${quoted(typed)}; give one value.` }
      : { value: typed as string | number | boolean },
  );
  return f.table("Options of the post, which `toolpost posts show` lists", value).or({});
}

/** A file's units decide how its other fields are read, so they are read first. */
export function unitsOf(source: PlacedValue): Units | undefined {
  return new FieldKit("mm").choice("", ["mm", "inch"]).schema.safeParse(valueAt(source.value, ["units"])).data;
}
