import type { Units } from "../input/units.ts";
import type { FormatDeclaration } from "./definition/schema.ts";

export interface NumberFormat {
  /** Steps of the last digit in one unit of the value. */
  stepsPerUnit: number;
  /** The bounds, in the value's own unit. */
  least: number;
  most: number;
  /** The value that the control will read. */
  rounded(value: number): number;
  print(value: number): string;
}

function withInherited(formats: Readonly<Record<string, FormatDeclaration>>, name: string): FormatDeclaration {
  const own = formats[name]!;
  return own.like === undefined ? own : { ...withInherited(formats, own.like), ...own };
}

const padded = (whole: number, digits: number): string => `${whole}`.padStart(digits, "0");

export function numberFormat(
  formats: Readonly<Record<string, FormatDeclaration>>,
  name: string,
  units: Units,
): NumberFormat {
  const declared = withInherited(formats, name);
  const inUnits = (value: number | Record<Units, number>): number => (typeof value === "number" ? value : value[units]);
  const { point = "needed", zeros = false, digits = 1, plus = false, separator = "." } = declared;
  const decimals = inUnits(declared.decimals ?? 0);
  const scale = inUnits(declared.scale ?? 1);
  const stepsPerWhole = 10 ** decimals;
  const stepsPerUnit = stepsPerWhole * scale;
  // Halves go away from zero, so that a mirrored part prints the same digits.
  const stepsIn = (value: number): number => Math.round(Math.abs(value) * stepsPerUnit);
  return {
    stepsPerUnit,
    least: (declared.min ?? -1e9) / scale,
    most: (declared.max ?? 1e9) / scale,
    rounded: (value) => (Math.sign(value) * stepsIn(value)) / stepsPerUnit + 0,
    print(value) {
      const steps = stepsIn(value);
      let fraction = steps % stepsPerWhole;
      const whole = (steps - fraction) / stepsPerWhole;
      let places = decimals;
      for (; !zeros && places > 0 && fraction % 10 === 0; places--) fraction /= 10;
      const sign = value < 0 && steps > 0 ? "-" : plus ? "+" : "";
      const before = whole === 0 && digits === 0 && places > 0 ? "" : padded(whole, digits);
      if (places === 0) return sign + before + (point === "always" ? separator : "");
      return sign + before + separator + padded(fraction, places);
    },
  };
}
