import { normaliseText, withoutFence } from "./text.ts";

export interface CsvRow {
  line: number;
  cells: string[];
}

/** Tabs and semicolons come first, since a file that has them may use commas inside its numbers. */
function separatorOf(text: string): string {
  const declared = /^sep=(.)\n/i.exec(text)?.[1];
  const lines = text
    .replace(/"[^"\n]*"/g, "")
    .split("\n")
    .filter((line) => /[\t;|,]/.test(line.trim()));
  const isOnMost = (mark: string): boolean =>
    2 * lines.filter((line) => line.trim().includes(mark)).length > lines.length;
  return declared ?? ["\t", ";", "|"].find(isOnMost) ?? ",";
}

/** Rows as a spreadsheet saves or copies them, trimmed, without empty rows, rows of dashes and `# ` comments (`#N/A` is a cell). */
export function parseCsv(source: string): CsvRow[] {
  const text = `${withoutFence(normaliseText(source))}\n`;
  const separator = `\\u{${separatorOf(text).codePointAt(0)!.toString(16)}}`;
  const cellPattern = new RegExp(`(?: *"((?:[^"]|""){0,2000})" *|([^${separator}\\n]*))(${separator}|\\n)`, "uy");
  const rows: CsvRow[] = [];
  let line = 1;
  let row: CsvRow = { line, cells: [] };
  for (let match = cellPattern.exec(text); match; match = cellPattern.exec(text)) {
    const [whole, inQuotes, bare, end] = match;
    row.cells.push((inQuotes?.replaceAll('""', '"') ?? bare!).trim());
    line += whole.split("\n").length - 1;
    if (end !== "\n") continue;
    if (row.cells.some((cell) => /[^-–—=]/.test(cell)) && !/^(#\s|#$|sep=)/i.test(row.cells[0]!)) rows.push(row);
    row = { line, cells: [] };
  }
  return rows;
}

const UNIT =
  /^(mm|cm|m|[µμu]m|mils?|thou|ft|in|ipm|ipr|rpm|[1u]\/min|min-1|deg|degrees?|°|s|%|pcs)(\/(min|rev|tooth))?$/;
const NO_UNIT = /^([-–—#]?|units?:?|n\/a|none|text)$/;

/** `(Inches)`, `[in.]` and `"` all give `in`. */
function unitName(cell: string): string {
  return cell
    .slice(0, 40)
    .toLowerCase()
    .replace(/[()[\]\s]|\.$|\.(?=[)\]])/g, "")
    .replace(/^(inch(es)?|zoll|["″”])/, "in")
    .replace(/^(millimet(re|er)s?|мм|毫米)/, "mm")
    .replace(/^centimet(re|er)s?/, "cm");
}

/** The unit of each column, if the row holds units and nothing else, as one under a header may. */
export function unitsInRow(row: CsvRow | undefined): (string | undefined)[] | undefined {
  const names = row?.cells.map(unitName) ?? [];
  const isUnit = (name: string): boolean => UNIT.test(name);
  // The first column often names the row.
  const isUnitsRow = names.every(
    (name, index) => isUnit(name) || NO_UNIT.test(name) || (index === 0 && /^\D+$/.test(name)),
  );
  return isUnitsRow && names.some(isUnit) ? names.map((name) => (isUnit(name) ? name : undefined)) : undefined;
}

const TOTAL =
  /^((grand |sub-?)?totals?|totale|sum|summe|gesamt|suma|somme|average|итого|всего|合计|合計|总计|總計|합계):?$/i;

/** A spreadsheet's row of totals differs from the other rows only in its label. */
export const isTotalRow = ({ cells }: CsvRow): boolean => TOTAL.test(cells.find(Boolean) ?? "");

/** `1,250.25`, `1.250,25` and `1 250,25` have only one meaning. `1,250` has two, and is left as it is. */
export function withoutThousandsMarks(cell: string): string {
  const [, whole, fraction] = /^([+-]?[1-9]\d{0,2}(?:[,.'\s]\d{3}){1,3})([.,]\d{1,9})$/.exec(cell) ?? [];
  return whole && !whole.includes(fraction![0]!) ? `${whole.replace(/[,.'\s]/g, "")}.${fraction!.slice(1)}` : cell;
}
