// A contour, a list of moves or a plate's features, taken a row at a time.
import { describeDefault } from "../../conversational/fields/describe.ts";
import { type Field, type FieldInfo, readFields } from "../../conversational/fields/field.ts";
import { unplaced } from "../../input/document.ts";
import type { Parsed } from "../../input/quantity.ts";
import { foldName } from "../../input/suggest.ts";
import { kebabCase } from "./field-flags.ts";
import { askChoice, askText, complaintOf } from "./prompts.ts";
import { say } from "./terminal.ts";

type TypedRow = Record<string, string | boolean>;
type RowFields = Readonly<Record<string, FieldInfo>>;

const NO_MORE = "done";

export const hasRows = ({ kind, item }: FieldInfo): boolean =>
  kind === "list" && (item?.fields ?? item?.variants) !== undefined;

/** Reads `x=20 y=1 1/4 close`, and `X20 Y30` as in G-code. */
export function parseRow(line: string, fields: RowFields): Parsed<TypedRow> {
  const known = (word: string): string | undefined =>
    Object.keys(fields).find((name) => foldName(name) === foldName(word));
  const row: TypedRow = {};
  let last: string | undefined;
  for (const word of line.replace(/\s*[=:]\s*/g, "=").split(/[,;]?\s+|[,;](?=[a-z])/i)) {
    const [, key, value = ""] = /^([a-z][\w-]*)=(.*)$/i.exec(word) ?? /^([xyz])([-+.\d].*)$/i.exec(word) ?? [];
    const name = key === undefined ? known(word) : (known(key) ?? key);
    const isFlag = key === undefined && name !== undefined && fields[name]?.kind === "flag";
    if (name !== undefined && (isFlag || key !== undefined)) {
      if (Object.hasOwn(row, name)) return { fault: `${kebabCase(name)} is given twice; write one row on a line.` };
      row[name] = isFlag || value;
      last = isFlag ? undefined : name;
    } else if (last) row[last] += ` ${word}`;
    else return { fault: `"${word}" has no name; write each value as NAME=VALUE, such as x=20.` };
  }
  return { value: row };
}

function listed(fields: RowFields): string {
  const named = Object.entries(fields).map(([name, info]) => {
    const fallback = info.default === false || info.default === undefined ? undefined : describeDefault(info);
    const note = info.required ? "needed" : (info.choices?.join(" or ") ?? fallback);
    return note ? `${kebabCase(name)} (${note})` : kebabCase(name);
  });
  return named.join(", ");
}

/** Returns undefined if the answer is empty. */
async function askRow(
  message: string,
  list: Field<unknown>,
  fields: RowFields,
  start: TypedRow,
): Promise<TypedRow | undefined> {
  const faultOf = (line: string): string | undefined => {
    if (line === "") return undefined;
    const row = parseRow(line, fields);
    if ("fault" in row) return row.fault;
    const source = unplaced({ list: [{ ...start, ...row.value }] });
    return complaintOf(() => readFields({ list }, source, { nameOf: (path) => kebabCase(String(path.at(-1))) }));
  };
  const line = await askText(message, faultOf);
  const row = line === "" ? undefined : parseRow(line, fields);
  return row && "value" in row ? { ...start, ...row.value } : undefined;
}

/** Returns undefined if no row is given. `example` is a row to show. */
export async function askRows(name: string, list: Field<unknown>, example?: object): Promise<TypedRow[] | undefined> {
  const { fields, variants, tag = "" } = list.info.item!;
  const rows: TypedRow[] = [];
  const values = Object.entries(example ?? { x: 20 }).filter(([key]) => key !== tag);
  const sample = values.map(([key, value]) => (value === true ? key : `${kebabCase(key)}=${value}`)).join(" ");
  say(`${name}: ${list.info.help}. Write a row as in: ${sample}`);
  if (fields) say(`A row may have: ${listed(fields)}`);
  for (;;) {
    const place = `${name}, row ${rows.length + 1}`;
    if (fields) {
      const row = await askRow(`${place} (Enter when there are no more)`, list, fields, {});
      if (!row) break;
      rows.push(row);
      continue;
    }
    const choices = [...Object.keys(variants!), NO_MORE].map((value) => ({ value }));
    const kind = await askChoice(`${place}: which ${tag}?`, choices, rows.length > 0 ? NO_MORE : undefined);
    if (kind === NO_MORE) break;
    const row = await askRow(`${kind}: ${listed(variants![kind]!)}`, list, variants![kind]!, { [tag]: kind });
    if (row) rows.push(row);
  }
  return rows.length > 0 ? rows : undefined;
}
