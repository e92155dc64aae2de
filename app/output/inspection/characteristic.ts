import { type DefaultTolerance, defaultTolerance, placesOf } from "../../../conversational/review/limits.ts";
import { type Nominal, nominalOf } from "../../../conversational/review/nominal.ts";
import { cite, type Standard } from "../../../conversational/standards/format.ts";
import { marks } from "../../../conversational/step/key-marks.ts";
import type { Dimension, StepSketch } from "../../../conversational/step/sketch.ts";
import { nanometres } from "../../../conversational/tolerance/nanometres.ts";
import { mmPerUnit, shown, type Units } from "../../../input/units.ts";

/** One line of the sheet. */
export interface Characteristic {
  sketch: StepSketch;
  dimension: Dimension;
  label: string;
  /** As typed, after its symbol: `Ø25H7`. */
  nominal: string;
  /** Of the nominal and the limits; absent for a thread. */
  unit?: Units | "deg";
  /** As printed. A zone, such as runout, has only an upper one. */
  lower?: string;
  upper?: string;
  /** From one limit to the other, where both are lengths. */
  toleranceMm?: number;
  rule: string;
  /** How many there are on the work. */
  quantity: number;
  isKey: boolean;
  isMajor: boolean;
  /** Otherwise it is only looked at, or gauged. */
  isRecorded: boolean;
  /** How it is to be checked, where the standard says. */
  method?: string;
}

const SYMBOLS: Partial<Record<Dimension["kind"], string>> = { diameter: "Ø", radius: "R", chamfer: "C" };
const FINEST_PLACES = { mm: 4, inch: 5, deg: 3 };

/** With the fewest places that lose nothing, and the same number in each. */
export function printedAlike(values: readonly number[], unit: Units | "deg", leastPlaces = 0): string[] {
  const inUnit = values.map((value) =>
    Number(shown(unit === "deg" ? value : value / mmPerUnit(unit), FINEST_PLACES[unit])),
  );
  const places = Math.max(
    Math.min(leastPlaces, FINEST_PLACES[unit]),
    ...inUnit.map((value) => placesIn(String(value))),
  );
  return inUnit.map((value) => value.toFixed(places));
}

const placesIn = (printed: string): number => printed.split(".")[1]?.length ?? 0;

function ruleOf(
  size: Nominal,
  isAngle: boolean,
  usual: DefaultTolerance | undefined,
  standard: Standard | undefined,
): string {
  if (size.limits) return size.fit ? `ISO 286 fit ${size.fit}` : "Typed tolerance";
  if (usual) return usual.citation;
  if (!standard) return "None: no standard is named";
  const lacksPlaces = standard.tolerances.some(
    ({ places, units, converted }) => places !== undefined && !converted && !(size.isTyped && size.units === units),
  );
  return `None: ${standard.name} is silent${lacksPlaces && !isAngle ? " on a size that was not typed with decimal places in the standard's unit" : ""}`;
}

/** Whether the standard has the size measured, or only looked at. */
function isRecordedBy(
  standard: Standard,
  size: Nominal,
  isAngle: boolean,
  usual: DefaultTolerance | undefined,
): boolean {
  if (!size.limits && usual?.recorded === false) return false;
  if (!standard.record) return true;
  return !isAngle && (placesOf(size, standard.units, standard) ?? Infinity) >= standard.record.leastPlaces;
}

function methodOf(
  standard: Standard,
  isRecorded: boolean,
  unit: Characteristic["unit"],
  upper = "",
): string | undefined {
  const { record, extraDecimal } = standard;
  if (!isRecorded) return record ? `Not recorded (${record.topic})` : "Not recorded";
  if (!extraDecimal || unit !== standard.units || !upper || placesIn(upper) > extraDecimal.upToPlaces) return undefined;
  return `Read to ${placesIn(upper) + 1} places`;
}

type Judged = Omit<Characteristic, "sketch" | "dimension" | "label" | "quantity" | "isKey">;

function judgedSize(dimension: Dimension, size: Nominal, standard: Standard | undefined, isKey: boolean): Judged {
  const isAngle = dimension.kind === "angle";
  const usual = standard && defaultTolerance(standard, dimension, size);
  const limits =
    size.limits ?? (usual && { lowerMm: size.nominalMm - usual.minus, upperMm: size.nominalMm + usual.plus });
  const unit = isAngle ? "deg" : size.units;
  const [lower, upper] = limits
    ? printedAlike([limits.lowerMm, limits.upperMm], unit, size.fit ? 3 : size.isTyped ? size.decimals : 0)
    : [];
  const toleranceMm = limits && !isAngle ? limits.upperMm - limits.lowerMm : undefined;
  const isRecorded = isKey || !standard || isRecordedBy(standard, size, isAngle, usual);
  return {
    nominal: `${SYMBOLS[dimension.kind] ?? ""}${size.text.replace(/^[Øø⌀φΦ]\s*/, "")}${isAngle ? "°" : ""}`,
    unit,
    lower,
    upper,
    toleranceMm,
    rule: ruleOf(size, isAngle, usual, standard),
    isMajor: Boolean(
      standard?.major && size.limits && usual && nanometres(toleranceMm!) < nanometres(usual.plus + usual.minus),
    ),
    isRecorded,
    method: standard && methodOf(standard, isRecorded, unit, upper),
  };
}

function judgedCallout({ text, fullThreads }: Dimension & { kind: "callout" }, standard: Standard | undefined): Judged {
  const gauge = standard?.gaugeTurns;
  const turns =
    gauge &&
    fullThreads !== undefined &&
    `GO gauge: ${shown(Math.max(0, fullThreads - gauge.less), 1)} turns (${cite(standard, gauge)})`;
  return {
    nominal: text,
    rule: "As specified; check with a gauge",
    isMajor: false,
    isRecorded: true,
    method: turns || undefined,
  };
}

/** A thread's depth is a minimum, where the standard says so. */
function asMinimum(judged: Judged, size: Nominal, citation: string): Judged {
  const [lower] = printedAlike([size.nominalMm], size.units, size.decimals);
  return { ...judged, lower, upper: undefined, toleranceMm: undefined, rule: citation };
}

export function characteristicOf(dimension: Dimension, sketch: StepSketch): Characteristic {
  const { standard } = sketch;
  const isKey = sketch.keys.some((key) => marks(key, dimension.field));
  const quantity = sketch.copies * (dimension.count ?? 1);
  const named = { sketch, dimension, label: dimension.label, quantity, isKey };
  if (dimension.kind === "callout") return { ...named, ...judgedCallout(dimension, standard) };
  const size = nominalOf(dimension, sketch)!;
  const judged = judgedSize(dimension, size, standard, isKey);
  if (!dimension.isFullThread || !standard?.threadDepth || size.limits) return { ...named, ...judged };
  return { ...named, ...asMinimum(judged, size, cite(standard, standard.threadDepth)) };
}
