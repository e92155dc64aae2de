import { distance } from "../../geometry/basic/point.ts";
import type { Units } from "../../input/units.ts";
import { cite, type Standard, type ToleranceBand, type ToleranceRule } from "../standards/format.ts";
import type { Dimension } from "../step/sketch.ts";
import { nanometres } from "../tolerance/nanometres.ts";
import type { Nominal } from "./nominal.ts";

/** Both limits are positive numbers, in millimetres, or in degrees for an angle. */
export interface DefaultTolerance {
  plus: number;
  minus: number;
  citation: string;
  recorded: boolean;
}

/** The number of decimal places that a size has in a unit. There is no answer if it was not typed in that unit. */
export function placesOf(size: Nominal, units: Units, { fractionPlaces }: Standard): number | undefined {
  return size.isTyped && size.units === units ? (size.decimals ?? fractionPlaces) : undefined;
}

function bandOf(bands: readonly ToleranceBand[], sizeMm: number): { band: ToleranceBand; startMm: number } | undefined {
  const sizeNm = nanometres(sizeMm);
  if (sizeNm > nanometres(bands.at(-1)?.upTo ?? Infinity)) return undefined;
  const index = bands.findLastIndex(({ from }, i) =>
    from === undefined ? i === 0 || sizeNm > nanometres(bands[i - 1]!.upTo!) : sizeNm >= nanometres(from),
  );
  const band = bands[index];
  return band && { band, startMm: band.from ?? bands[index - 1]?.upTo ?? 0 };
}

function sidesOf(band: ToleranceBand, sizeMm: number, startMm: number): { plus: number; minus: number } {
  if (band.degrees !== undefined) return { plus: band.degrees, minus: band.degrees };
  const { plusPercent = 0, minusPercent = plusPercent, most = Infinity } = band;
  const plusMm = band.plus ?? (sizeMm * plusPercent) / 100;
  const minusMm = band.minus ?? band.plus ?? (sizeMm * minusPercent) / 100;
  const grown = (sideMm: number): number => Math.min(most, sideMm + band.growth * (sizeMm - startMm));
  return { plus: grown(plusMm), minus: grown(minusMm) };
}

function covers(rule: ToleranceRule, dimension: Dimension, size: Nominal, standard: Standard): boolean {
  const places = placesOf(size, rule.units, standard);
  const isConverted = !size.isTyped || size.units !== rule.units;
  return (
    (rule.of?.some((kind) => kind === dimension.kind) ?? dimension.kind !== "angle") &&
    (rule.process?.some((process) => process === dimension.process) ?? true) &&
    (rule.corner === undefined || rule.corner === dimension.corner) &&
    (rule.places === undefined || rule.places === places || (rule.converted && isConverted))
  );
}

/** The standard's tolerance for a size that has none of its own. Nothing if the standard gives none. */
export function defaultTolerance(
  standard: Standard,
  dimension: Dimension,
  size: Nominal,
): DefaultTolerance | undefined {
  const isAngle = dimension.kind === "angle";
  const sizeMm = isAngle
    ? Math.min(distance(dimension.centre, dimension.from), distance(dimension.centre, dimension.to))
    : Math.abs(size.nominalMm);
  for (const rule of standard.tolerances) {
    const found = covers(rule, dimension, size, standard) && bandOf(rule.bands, sizeMm);
    if (!found) continue;
    const tolerance = {
      ...sidesOf(found.band, sizeMm, found.startMm),
      citation: rule.citation,
      recorded: rule.recorded,
    };
    const { nearZero } = standard;
    if (!nearZero || isAngle || dimension.kind === "position" || nanometres(tolerance.minus) < nanometres(sizeMm))
      return tolerance;
    const minus = Math.min(sizeMm, (tolerance.minus * nearZero.minusPercent) / 100);
    return { ...tolerance, minus, citation: cite(standard, nearZero) };
  }
  return undefined;
}
