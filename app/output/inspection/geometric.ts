import { cite, type Standard } from "../../../conversational/standards/format.ts";
import { measuredMm } from "../../../conversational/step/sketch.ts";
import { encloses } from "../../../geometry/basic/contour.ts";
import { type Characteristic, printedAlike } from "./characteristic.ts";
import type { Sections } from "./turned-part.ts";

/** A diameter is drawn at a corner as often as not, so the wall is looked for on both sides of it. */
const BESIDE_MM = 0.02;

const diameterMm = ({ dimension }: Characteristic): number => measuredMm(dimension) ?? 0;
const isTurned = ({ dimension }: Characteristic): boolean =>
  dimension.process === "turned" || dimension.process === "bored";

function isThinWalled(row: Characteristic, percent: number, sections: Sections): boolean {
  const section = sections.get(row.sketch.workOffset);
  if (!section || percent === 0 || !("edge" in row.dimension)) return false;
  const { x, y } = row.dimension.edge;
  // The radius of the other side of the thinnest wall that the rule covers.
  const radii = [y * (1 + percent / 50), y / (1 + percent / 50)];
  const isSolid = (at: { x: number; y: number }): boolean =>
    section.filter((loop) => encloses(loop, at)).length % 2 === 1;
  return !radii.some(
    (radiusMm) => isSolid({ x: x - BESIDE_MM, y: radiusMm }) || isSolid({ x: x + BESIDE_MM, y: radiusMm }),
  );
}

function zone(of: Characteristic, name: string, label: string, zoneMm: number, rule: string): Characteristic {
  const unit = of.sketch.units;
  const [upper] = printedAlike([zoneMm], unit);
  const { sketch, dimension, quantity, isKey, isRecorded } = of;
  return { sketch, dimension, quantity, isKey, isRecorded, isMajor: false, label, nominal: name, unit, upper, rule };
}

function circularityOf(row: Characteristic, standard: Standard, sections: Sections): Characteristic[] {
  const rule = standard.circularity;
  if (!rule?.process.some((process) => process === row.dimension.process) || row.toleranceMm === undefined) return [];
  if (isThinWalled(row, rule.thinWallPercent, sections)) return [];
  const zoneMm = rule.base + (row.toleranceMm * rule.percentOfTolerance) / 100;
  return [zone(row, "Circularity", `Circularity of ${row.nominal}`, zoneMm, cite(standard, rule))];
}

function runoutOf(
  row: Characteristic,
  datum: Characteristic,
  standard: Standard,
  sections: Sections,
): Characteristic[] {
  const rule = standard.runout;
  if (!rule || row === datum || !isTurned(row) || isThinWalled(row, rule.thinWallPercent, sections)) return [];
  const isTurnedRound = row.sketch.workOffset !== datum.sketch.workOffset;
  const leastMm = (isTurnedRound ? rule.turnedRound : undefined) ?? rule.least ?? 0;
  const bothMm = row.toleranceMm! + datum.toleranceMm!;
  const zoneMm =
    rule.percentOfTolerances === undefined ? leastMm : Math.max(leastMm, (bothMm * rule.percentOfTolerances) / 100);
  // The zone is a share of the two diameters' tolerances, so it is unknown if they have none.
  if (Number.isNaN(zoneMm)) return [];
  return [zone(row, rule.name, `${rule.name} of ${row.nominal} to ${datum.nominal}`, zoneMm, cite(standard, rule))];
}

/** The rows, with the circularity and runout that the standard implies after each diameter. `sections` is empty for a mill. */
export function withImpliedZones(
  rows: readonly Characteristic[],
  standard: Standard,
  sections: Sections,
): Characteristic[] {
  const isDiameter = ({ dimension }: Characteristic): boolean => dimension.kind === "diameter";
  const needsTolerance = standard.runout?.percentOfTolerances !== undefined;
  const [datum] = rows
    .filter(
      (row) =>
        sections.size > 0 && isDiameter(row) && isTurned(row) && !(needsTolerance && row.toleranceMm === undefined),
    )
    .sort((a, b) => diameterMm(b) - diameterMm(a));
  return rows.flatMap((row) =>
    isDiameter(row)
      ? [row, ...circularityOf(row, standard, sections), ...(datum ? runoutOf(row, datum, standard, sections) : [])]
      : [row],
  );
}
