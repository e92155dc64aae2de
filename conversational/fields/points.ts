import type { Point } from "../../geometry/basic/point.ts";
import { type CsvRow, isTotalRow, parseCsv, unitsInRow, withoutThousandsMarks } from "../../input/csv.ts";
import { LIMITS } from "../../input/limits.ts";
import { parsePlainLength } from "../../input/plain-number.ts";
import { type Parsed, quoted, tidied } from "../../input/quantity.ts";
import { normaliseText } from "../../input/text.ts";
import type { Units } from "../../input/units.ts";
import { valueAt } from "../../input/validate.ts";

/** A table with a header may give each hole its size. */
export interface ListedPoint extends Point {
  diameterMm?: number;
}

interface Column {
  index: number;
  /** The unit of the column's bare numbers, if the table names one. */
  unit?: string;
}

type Columns = Partial<Record<"x" | "y" | "diameter", Column>>;

/** The points and the headings of any size columns that were not read, or a fault and its line number. */
export type ParsedTable = { value: ListedPoint[]; unread?: string[] } | { fault: string; line?: number };

const TOO_MANY = { fault: `has more than ${LIMITS.copies.most} points; split the step.` };
const HEADINGS = { x: /^x$/, y: /^y$/, diameter: /^(d|dia|diam|diameter|size|[øφ⌀])$/ };
/** Headings of columns that Toolpost does not read, although the table's author would expect it to. */
const UNREAD_HEADING = /^(hole[ _]?)?(z|depth|r|radius|thread)\b/i;
const HEADING_FILLER =
  /\b(hole|pos|position|loc|location|coord|coordinate|centre|center|mid|dim|axis|mm|cm|in|inch|inches)\b|[^\p{L}⌀]/gu;

function pointOf(typed: readonly [x: unknown, y: unknown], units: Units): Parsed<Point> {
  const [x, y] = [parsePlainLength(typed[0], units), parsePlainLength(typed[1], units)];
  if ("fault" in x) return { fault: `x ${x.fault}` };
  if ("fault" in y) return { fault: `y ${y.fault}` };
  const { most, of } = LIMITS.coordinateMm;
  if (Math.max(Math.abs(x.value), Math.abs(y.value)) > most)
    return { fault: `it lies more than ${most} ${of}; check its digits.` };
  return { value: { x: x.value, y: y.value } };
}

/** `X`, `PosX`, `X (mm)` and `X LOC` all head the same column. */
function columnsOf({ cells }: CsvRow): Columns {
  const columns: Columns = {};
  for (const [index, cell] of cells.entries()) {
    const words = tidied(cell)
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replaceAll("_", " ")
      .toLowerCase();
    const unit = /\b(mm|cm)\b/.exec(words)?.[1] ?? (/\b(in|inch|inches)\b|"/.test(words) ? "in" : undefined);
    const heading = words.replace(HEADING_FILLER, "");
    for (const name of ["x", "y", "diameter"] as const)
      if (HEADINGS[name].test(heading)) columns[name] ??= { index, unit };
  }
  return columns;
}

const isLength = (cell: string): boolean =>
  /^[+-]?[\d.,/ -]*\d[.,]?(e[+-]?\d+)?\s*(mm|cm|inch|in|")?$/i.test(tidied(cell.slice(0, 60)));

/** Without a header, a row must hold exactly two numbers. With more, it is not known which are x and y. */
function unheadedColumns(row: CsvRow): Parsed<Columns> {
  const [x, y, ...more] = [...row.cells.keys()].filter((index) => isLength(row.cells[index]!));
  if (x !== undefined && y !== undefined && more.length === 0) return { value: { x: { index: x }, y: { index: y } } };
  const cause =
    more.length > 0 ? "x and y cannot be told from the other numbers, or from decimal commas" : "it lacks an x and a y";
  return {
    fault: `it is ${quoted(row.cells.join(" | "))}, so ${cause}; add a header row with x and y, and use semicolons with decimal commas.`,
  };
}

/** The header's columns, with the units that the row under it gives them. */
function withUnits(columns: Columns, units: readonly (string | undefined)[]): Parsed<Columns> {
  const value: Columns = {};
  for (const [name, { index, unit: headed }] of Object.entries(columns) as [keyof Columns, Column][]) {
    const unit = units[index] ?? headed;
    if (unit && !/^(mm|cm|in)$/.test(unit)) return { fault: `${name} is in ${unit}; give it in mm, cm or in.` };
    if (headed && unit !== headed)
      return {
        fault: `the unit of ${name} is "${unit}" here but "${headed}" in the header; keep the one that is right.`,
      };
    value[name] = { index, unit };
  }
  if (units.length > 0 && !value.x?.unit !== !value.y?.unit)
    return { fault: "only one of x and y has a unit; write mm, cm or in under both." };
  return { value };
}

function cellOf({ cells }: CsvRow, { index, unit = "" }: Column): string | undefined {
  const cell = cells[index] && withoutThousandsMarks(cells[index]);
  return cell && /[\p{N}.,]$/u.test(cell) ? cell + unit : cell;
}

function listedPoint(row: CsvRow, { x, y, diameter }: Columns, units: Units): Parsed<ListedPoint> {
  const point = pointOf([cellOf(row, x!), cellOf(row, y!)], units);
  const size = diameter && cellOf(row, diameter)?.replace(/^[Øøφ⌀]\s*/, "");
  if ("fault" in point || !size) return point;
  const parsed = parsePlainLength(size, units);
  if ("fault" in parsed || parsed.value <= 0)
    return { fault: `the diameter is ${quoted(size)}; write a length above 0.` };
  return { value: { ...point.value, diameterMm: parsed.value } };
}

/** Splits the rows as CSV, or at spaces for a table that was copied from a terminal or a report. */
function rowsOf(text: string): CsvRow[] {
  const rows = parseCsv(text);
  const isSpaced = ({ cells }: CsvRow): boolean =>
    cells.length === 1 || /\d\s+[+-]?\d+,\d|,\d+\s+[+-]?\d/.test(cells.join(","));
  return /[;\t|]/.test(text) || !rows.every(isSpaced)
    ? rows
    : rows.map(({ line, cells }) => ({ line, cells: cells.join(",").split(/\s+/) }));
}

/** Points from a table as a spreadsheet saves or copies it. Rows above the header, or above the first numbers, are titles. */
export function parsePointTable(text: string, units: Units): ParsedTable {
  const rows = rowsOf(text);
  if (rows.length > LIMITS.copies.most + 100) return TOO_MANY;
  const header = rows.find((row) => columnsOf(row).x && columnsOf(row).y);
  const underHeader = header && rows[rows.indexOf(header) + 1];
  const statedUnits = unitsInRow(underHeader);
  const first = header
    ? rows.indexOf(header) + (statedUnits ? 2 : 1)
    : rows.findIndex(({ cells }) => isLength(cells[0]!) || cells.filter(isLength).length > 1);
  const body = first < 0 ? [] : rows.slice(first).filter((row) => !isTotalRow(row));
  if (body.length === 0) return { fault: "holds no points; give rows of x and y." };
  const headed = header && withUnits(columnsOf(header), statedUnits ?? []);
  if (headed && "fault" in headed)
    return { fault: `has a bad row on line ${underHeader!.line}: ${headed.fault}`, line: underHeader!.line };
  const points: ListedPoint[] = [];
  for (const row of body) {
    const columns = headed ?? unheadedColumns(row);
    const isTooWide = header && row.cells.slice(header.cells.length).some(Boolean);
    const tooWide = { fault: "it has more cells than the header; use semicolons with decimal commas." };
    const point = isTooWide ? tooWide : "fault" in columns ? columns : listedPoint(row, columns.value, units);
    if ("fault" in point) return { fault: `has a bad row on line ${row.line}: ${point.fault}`, line: row.line };
    points.push(point.value);
  }
  if (points.length > LIMITS.copies.most) return TOO_MANY;
  const holdsSize = (index: number): boolean => body.some(({ cells }) => /[1-9]/.test(cells[index] ?? ""));
  const unread = header?.cells.filter((heading, index) => UNREAD_HEADING.test(heading) && holdsSize(index));
  return unread?.length ? { value: points, unread } : { value: points };
}

function pairOf(typed: unknown): [x: unknown, y: unknown] | undefined {
  if (typeof typed === "string") return pairOf(typed.split(","));
  if (typeof typed !== "object" || typed === null || Object.keys(typed).length !== 2) return undefined;
  return Array.isArray(typed) ? [typed[0], typed[1]] : [valueAt(typed, ["x"]), valueAt(typed, ["y"])];
}

/** Points from a list, from one line such as `10,20 30,20`, or from pasted rows. */
export function parsePoints(typed: unknown, units: Units): Parsed<ListedPoint[]> {
  const text = typeof typed === "string" ? normaliseText(typed).trim() : undefined;
  if (text && /[\n\t]/.test(text)) return parsePointTable(text, units);
  const isOnePair = Array.isArray(typed) && typed.every((item) => typeof item === "number") && typed.length === 2;
  const items: unknown[] =
    text?.replace(/, +/g, ",").split(/;?\s+/).filter(Boolean) ?? (isOnePair ? [typed] : [typed].flat());
  if (items.length === 0) return { fault: "holds no points; give at least one." };
  if (items.length > LIMITS.copies.most) return TOO_MANY;
  const points: Point[] = [];
  for (const [index, item] of items.entries()) {
    const pair = pairOf(item);
    const point = pair ? pointOf(pair, units) : { fault: `it is ${quoted(item)}; give its x and y, as in 10,20.` };
    if ("fault" in point) return { fault: `has a bad point, number ${index + 1}: ${point.fault}` };
    points.push(point.value);
  }
  return { value: points };
}
