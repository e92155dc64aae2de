import { SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { type PlacedValue, parseYaml, unplaced } from "../../input/document.ts";
import { badInput } from "../../input/finding.ts";
import { type Field, readFields, type ValuesOf } from "../fields/field.ts";
import { FieldKit } from "../fields/field-kit.ts";
import { unitsOf, versionField } from "../fields/file-fields.ts";
import type { StepContext } from "../step/step-context.ts";
import { screwField } from "../threads/screws.ts";
import { threadField } from "../threads/thread.ts";
import PLATE_BUILDER from "./plate-builder.json" with { type: "json" };

/** Sizes this near are the same, so that a limit holds however its figure was reached. */
export const SLACK_MM = SAME_TYPED_MM;

export type AllowedRange = Partial<Ends>;
type Ends = Record<"min" | "max", number | undefined>;

/** A row of a table by size. A last row with no bound takes all larger sizes. */
export interface SizeRow {
  upTo: number | undefined;
  below: number | undefined;
  limit: number;
}

const MOST_ROWS = 1000;
const FREE = "not limited";

const range = (f: FieldKit, help: string): Field<Ends | undefined> =>
  f.group(help, { min: f.allowance("Least").optional(), max: f.length("Most").optional() }).optional(FREE);

const rows = <S extends object>(f: FieldKit, help: string, row: S) =>
  f.list(help, f.group("A row", row), MOST_ROWS).optional(FREE);

const bands = (f: FieldKit, help: string): Field<SizeRow[] | undefined> =>
  rows(f, `${help}, smallest size first`, {
    upTo: f.length("For sizes up to and including this").optional(),
    below: f.length("For sizes under this").optional(),
    limit: f.length("The limit for those sizes"),
  });

const factor = (f: FieldKit, help: string): Field<number | undefined> =>
  f.number(help, { min: 0, aboveMin: true }).optional(FREE);

export const rulesFields = (f: FieldKit) => ({
  version: versionField(f),
  name: f.text("The name of these rules in messages").optional("the file's name"),
  units: f.choice("The unit of this file", ["mm", "inch"]).or("mm"),
  extends: f
    .choice("Use these rules for everything that this file does not set", ["plate-builder"])
    .optional("none are kept"),
  blanks: rows(f, "The plates on offer", {
    materials: f.list("Names and grades, as a job's stock gives them", f.text("A name"), MOST_ROWS),
    length: range(f, "The longer side"),
    width: range(f, "The shorter side"),
    thickness: range(f, "Thickness"),
  }),
  leastWall: f.allowance("A thinner wall, between features or to an edge, gets a warning").optional(FREE),
  leastFloor: f.allowance("A thinner floor under a blind feature gets a warning").optional(FREE),
  edgeBreak: f.allowance("The chamfer on the edges of features").optional("none"),
  roundPocket: f
    .group("Round pockets", { diameter: range(f, "Diameter"), depth: bands(f, "Most depth by diameter") })
    .optional(FREE),
  drilledHole: f
    .group("Drilled holes", { diameter: range(f, "Diameter"), depthInDiameters: factor(f, "Most depth") })
    .optional(FREE),
  tappedHole: f
    .group("Tapped holes", {
      sizes: f.list("The threads on offer", threadField(f, "A thread"), MOST_ROWS).optional(FREE),
      depthInDiameters: factor(f, "Most depth"),
    })
    .optional(FREE),
  counterbore: f
    .group("Counterbores and counterbored slots", {
      sizes: rows(f, "The screws on offer", {
        size: screwField(f, "The screw"),
        hole: f.length("Diameter of its hole"),
        diameter: f.length("Diameter of the seat for its head"),
        slotThickness: f.length("The thickest plate for a counterbored slot").optional(FREE),
      }),
      depthInDiameters: factor(f, "Largest depth of the seat, in its own diameters"),
      thicknessInHoles: factor(f, "The thickest plate, in diameters of the hole"),
      warnFromThicknessInThreads: factor(f, "A plate of this many screw diameters, or more, gets a warning"),
    })
    .optional(FREE),
  precisionHole: f
    .group("H7 holes", {
      sizes: rows(f, "The reamers on offer", { diameter: f.length("Diameter"), depth: f.length("Most depth") }),
      spacing: bands(f, "Tolerance either way by the distance between two holes"),
    })
    .optional(FREE),
  slot: f
    .group("Slots", {
      width: range(f, "Width"),
      length: range(f, "Between the centres of the ends, of counterbored slots too"),
      thickness: bands(f, "The thickest plate for a through slot, by width"),
      depth: bands(f, "Largest depth of a blind slot, by width"),
    })
    .optional(FREE),
  notch: f
    .group("Notches", {
      leaves: f.allowance("Smallest length of edge that must remain beside a notch").optional(FREE),
      share: factor(f, "The largest inset of a U notch, or leg of an L notch, relative to the plate's side"),
      radius: range(f, "Radius of the inside corners"),
    })
    .optional(FREE),
  chamfer: f
    .group("Chamfers", {
      plate: range(f, "Of the whole plate"),
      edge: range(f, "Of one edge"),
      corner: range(f, "A corner cut"),
    })
    .optional(FREE),
});

export type PlateRules = ValuesOf<typeof rulesFields>;

export function bandFor(table: readonly SizeRow[], sizeMm: number): SizeRow | undefined {
  return table.find(({ upTo = Infinity, below = Infinity }) => sizeMm <= upTo + SLACK_MM && sizeMm < below - SLACK_MM);
}

const boundOf = ({ upTo, below }: SizeRow): number => upTo ?? below ?? Infinity;

/** What is wrong with a value that is well formed, if anything. */
function contradictionIn(value: object, before: unknown): string | undefined {
  const { min = 0, max = Infinity, hole = 0, diameter = Infinity } = value as Record<string, number | undefined>;
  if (min > max) return 'has a "min" above its "max"; swap them.';
  if (hole >= diameter) return 'has a "hole" as large as its "diameter"; make the seat the larger.';
  if (!("limit" in value)) return undefined;
  const band = value as SizeRow;
  if (band.upTo !== undefined && band.below !== undefined) return 'has both "upTo" and "below"; keep one.';
  const isReached =
    !before || boundOf(band) > boundOf(before as SizeRow) || band.upTo === ((before as SizeRow).below ?? 0);
  return isReached ? undefined : "must be for larger sizes than the row before it; list the smallest first.";
}

function refuseContradictions(source: PlacedValue, value: unknown, path: readonly string[], before?: unknown): void {
  if (typeof value !== "object" || value === null) return;
  const fault = contradictionIn(value, before);
  const field = path.join(".");
  if (fault) throw badInput("bad-value", `"${field}" ${fault}`, { ...source.placeOf(path), field });
  for (const [key, inner] of Object.entries(value)) {
    refuseContradictions(source, inner, [...path, key], Array.isArray(value) ? value[Number(key) - 1] : undefined);
  }
}

/** Groups are merged key by key; a list is replaced whole. */
function overlaid(base: unknown, own: unknown): unknown {
  if (typeof own !== "object" || typeof base !== "object" || Array.isArray(own)) return own ?? base;
  const kept = base as Record<string, unknown>;
  const changed = Object.entries(own!).map(([key, inner]) => [key, overlaid(kept[key], inner)]);
  return { ...kept, ...Object.fromEntries(changed) };
}

function readRules(source: PlacedValue): PlateRules {
  const own = readFields(rulesFields(new FieldKit(unitsOf(source) ?? "mm")), source);
  const named = { ...own, name: own.name ?? source.placeOf([]).file };
  const rules = own.extends ? (overlaid(defaultRules(), named) as PlateRules) : named;
  refuseContradictions(source, rules, []);
  return rules;
}

const defaultRules = (): PlateRules => readRules(unplaced(PLATE_BUILDER));

export async function loadRules(context: StepContext, file: string | undefined): Promise<PlateRules> {
  return file === undefined ? defaultRules() : readRules(parseYaml(await context.readText(file), file));
}
