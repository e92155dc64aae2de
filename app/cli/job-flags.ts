import { infoOf } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { jobFields } from "../../conversational/setup/job.ts";
import { badInput } from "../../input/finding.ts";
import type { Naming } from "../../input/validate.ts";
import { type Flags, type Given, textOf, valued } from "./command.ts";
import { FLAG_NAMING, fieldsFromFlags, flagsOfFields } from "./field-flags.ts";

const group = "Job:";

export const STOCK_FLAG: Flags = {
  stock: valued("LxWxT of a block with its top lower-left corner at the origin, or DxL of a bar", { group }),
};

function sharedFields(): ReturnType<typeof infoOf> {
  const { tolerance, clearance, standard, titleBlock, cycles, subprograms, zero } = jobFields(new FieldKit("mm"));
  const infos = Object.entries(infoOf({ tolerance, clearance, standard, titleBlock, cycles, subprograms, zero }));
  return Object.fromEntries(infos.map(([name, info]) => [name, { ...info, section: undefined }]));
}

/** What a job file would say, for the commands that make a job from flags. */
export function jobFlags(): Flags {
  return {
    ...STOCK_FLAG,
    material: valued("The stock's material, for feeds and speeds (default: aluminium)", { group }),
    thickness: valued("The stock's thickness, where --stock is not given", { group }),
    "spoil-board": valued("Thickness of a board under the stock, which tools and dowels may go into", { group }),
    ...flagsOfFields(sharedFields(), "Job"),
  };
}

/** The sizes of `--stock`, still as typed. */
export function stockFromFlag(given: Given): Record<string, string> | undefined {
  const text = textOf(given, "stock");
  if (text === undefined) return undefined;
  const [first = "", second = "", thickness, ...rest] = text.split(/[x×*\u0445]/i);
  if (!first || !second || rest.length > 0) {
    throw badInput("bad-value", `--stock is "${text}"; write LxWxT such as 120x80x12, or DxL such as 40x70 for a bar.`);
  }
  return thickness === undefined ? { diameter: first, length: second } : { length: first, width: second, thickness };
}

export function jobFromFlags(given: Given): Record<string, unknown> {
  const more = ["material", "thickness"].flatMap((name) =>
    given[name] === undefined ? [] : [[name, textOf(given, name)]],
  );
  const sizes = stockFromFlag(given);
  if (sizes && given.thickness !== undefined)
    throw badInput("bad-usage", "--stock gives the whole size; leave --thickness out.");
  const stock = { ...sizes, ...Object.fromEntries(more) };
  const spoilBoard = textOf(given, "spoil-board");
  return {
    ...fieldsFromFlags(sharedFields(), given),
    ...(spoilBoard && { holding: { spoilBoard } }),
    ...(Object.keys(stock).length > 0 ? { stock } : {}),
  };
}

export const JOB_FLAG_NAMING: Naming = {
  nameOf(path) {
    if (path[1] === "spoilBoard") return "--spoil-board";
    if (path[0] !== "stock") return FLAG_NAMING.nameOf!(path);
    return path[1] === "material" ? "--material" : `the stock's ${String(path[1])}`;
  },
};
