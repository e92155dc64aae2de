import { isTotalRow, parseCsv, unitsInRow } from "../../input/csv.ts";
import { type PlacedValue, parseYaml } from "../../input/document.ts";
import { badInput, type Place } from "../../input/finding.ts";
import { foldName, nearestName } from "../../input/suggest.ts";
import type { Units } from "../../input/units.ts";
import { readFields } from "../fields/field.ts";
import { FieldKit } from "../fields/field-kit.ts";
import { FORMAT_VERSION, unitsOf, versionField } from "../fields/file-fields.ts";
import { readTools } from "./read-tools.ts";
import { type ShopTool, toolListField } from "./tool-fields.ts";

export const toolFileFields = (f: FieldKit) => ({
  version: versionField(f),
  units: f.choice("The unit of bare numbers", ["mm", "inch"]).optional("the machine's, or mm"),
  tools: toolListField(f, "The tools"),
});

const OTHER_HEADINGS: Record<string, string> = {
  t: "number",
  no: "number",
  tool: "number",
  toolno: "number",
  toolnumber: "number",
  tooltype: "type",
  dia: "diameter",
  speed: "rpm",
  spindlespeed: "rpm",
  feedrate: "feed",
};

interface Column {
  name: string;
  /** What its heading says of the bare numbers below, as in `Diameter (in)`. */
  unit?: string;
}

function columnOf(heading: string): Column {
  const [, name = heading, unit] =
    /^(.*?)[\s_([]+(?:(mm|in|ipm)(?:ch(?:es)?)?(?:\/min)?|rpm|1\/min|deg|°)[)\]]?$/i.exec(heading.slice(0, 60)) ?? [];
  return { name, unit: unit ? (unit.toLowerCase() === "mm" ? "mm" : "in") : undefined };
}

/** Another word for a field counts only where the field's own name heads no column. */
function columnsOf(headings: readonly string[]): Column[] {
  const columns = headings.map(columnOf);
  const taken = new Set(columns.map(({ name }) => foldName(name)));
  return columns.map((column) => {
    const key = foldName(column.name).replace(/[.#]$/, "");
    const field = Object.hasOwn(OTHER_HEADINGS, key) ? OTHER_HEADINGS[key]! : undefined;
    if (!field || taken.has(field)) return column;
    taken.add(field);
    return { ...column, name: field };
  });
}

/** The unit to add to a column's bare numbers. An unknown unit is kept, so that the field reports it. */
function unitOf({ name, unit: headed }: Column, stated: string | undefined, place: Place): string {
  if (!stated || /^(rpm|[1u]\/min|min-1|deg|degrees?|°|s|pcs)$/.test(stated)) return headed ?? "";
  const unit = stated.replace("ipm", "in/min").replace("ipr", "in/rev");
  if (!headed || unit.startsWith(headed)) return unit;
  throw badInput(
    "bad-csv",
    `the unit of ${name} is "${stated}" here but "${headed}" in the header; keep the one that is right.`,
    place,
  );
}

/**
 * A spreadsheet whose header row names the tools' fields. A column whose name is not close to any field, such as a
 * price, is ignored.
 */
function csvSource(text: string, file: string): PlacedValue {
  const rows = parseCsv(text);
  const headerIndex = rows.findIndex(({ cells }) =>
    ["number", "type"].every((field) => columnsOf(cells).some(({ name }) => foldName(name) === field)),
  );
  const header = rows[headerIndex];
  if (!header)
    throw badInput("no-header", 'no row names the columns; add one, such as "number,type,diameter".', { file });
  const statedUnits = unitsInRow(rows[headerIndex + 1]);
  const body = rows.slice(headerIndex + (statedUnits ? 2 : 1)).filter((row) => !isTotalRow(row));
  const fields = Object.keys(toolListField(new FieldKit("mm"), "").info.item!.fields!);
  const columns = columnsOf(header.cells);
  // "Brand" must not be taken as a misspelt "hand", but "Feed (mm/rev)" must not be ignored.
  const isOurs = columns.map(({ name }) => {
    const bare = name.replace(/[([].*/, "");
    return (
      nearestName(
        bare,
        fields.filter((field) => field[0] === foldName(bare)[0]),
      ) !== undefined
    );
  });
  const unitsPlace = { file, line: rows[headerIndex + 1]?.line };
  const units = columns.map((column, i) => (isOurs[i] ? unitOf(column, statedUnits?.[i], unitsPlace) : ""));
  const tools = body.map(({ cells, line }) => {
    if (cells.slice(header.cells.length).some(Boolean)) {
      throw badInput("bad-csv", "this row has more cells than the header; quote a value that holds a comma.", {
        file,
        line,
      });
    }
    const entries = columns.flatMap(({ name }, i) =>
      cells[i] && isOurs[i] ? [[name, cells[i].replace(/\d$/, `$&${units[i]}`)]] : [],
    );
    return Object.fromEntries(entries);
  });
  return {
    value: { version: FORMAT_VERSION, tools },
    placeOf: (path, part) => ({ file, line: (part === "key" ? header : body[Number(path[1])])?.line }),
  };
}

export function readToolList(text: string, file: string, assumedUnits: Units): ShopTool[] {
  const source = /\.(csv|tsv|txt)$/i.test(file) ? csvSource(text, file) : parseYaml(text, file);
  return readTools(readFields(toolFileFields(new FieldKit(unitsOf(source) ?? assumedUnits)), source).tools, source);
}
