import { ROUNDED_COUNT_SLACK } from "../../../geometry/tolerance.ts";
import { mmPerUnit } from "../../../input/units.ts";
import type { Control } from "../machine/control.ts";
import type { Axis } from "../machine/frame.ts";
import type { Block } from "./block.ts";

/** A word's number in whole units, by the control's rule for one written without a point. */
export function realWord(control: Control, block: Block, address: string, increment: number): number | undefined {
  const value = block.get(address);
  const isWhole = control.rules.bareNumbers === "whole";
  if (value === undefined || value === 0 || (isWhole && !control.syntax.doubtsBareNumbers)) return value;
  if (block.hasPoint(address)) {
    control.hasSeenPoint = true;
    return value;
  }
  const word = `${address}${value}`;
  if (isWhole) {
    control.flag("bare-number-unsure", `how this control reads ${word} is not known; write it with a point.`);
    return value;
  }
  const meant = Number((value * increment).toPrecision(12));
  const isComputed = address.length === 1 && block.digitsOf(address) === 0;
  if (isComputed) {
    control.flag(
      "variable-unit-unsure",
      `a variable has no decimal point, so ${word} is read as ${meant}; check that this is intended.`,
    );
    return meant;
  }
  const setting = Object.hasOwn(control.dialect.options, "bareNumbers")
    ? " If the control is set to read it as whole units, give the option bareNumbers=whole."
    : "";
  const message = `${word} has no decimal point, so it means ${meant}; write "${word}." for ${value}.${setting}`;
  // If other numbers have decimal points, this is a mistake; a program with none may count increments on purpose.
  if (control.hasSeenPoint) control.error("bare-number", message);
  else control.warn("bare-number", message);
  return meant;
}

export function lengthWord(control: Control, block: Block, address: string): number | undefined {
  if (!block.has(address)) return undefined;
  const { incrementMm, incrementInch, surplusDecimals } = control.rules;
  const increment = control.units === "mm" ? incrementMm : incrementInch;
  const value = realWord(control, block, address, increment);
  if (value === undefined) return undefined;
  const kept =
    surplusDecimals === "kept"
      ? value
      : Math.trunc(value / increment + Math.sign(value) * ROUNDED_COUNT_SLACK) / (1 / increment);
  return kept * mmPerUnit(control.units);
}

/** Where a block takes one axis: by its own word, or by the word for a step along it. */
export function axisTarget(
  control: Control,
  block: Block,
  axis: Axis,
  address: string,
  stepAddress: string,
  isIncremental: boolean,
): number {
  const { incrementAddresses } = control.rules;
  const from = control.at[axis];
  const step =
    incrementAddresses !== "" && incrementAddresses.includes(stepAddress)
      ? control.coordinate(block, stepAddress, axis)
      : undefined;
  const value = control.coordinate(block, address, axis);
  if (step === undefined && !(isIncremental && value !== undefined)) return value ?? from;
  if (Number.isNaN(from) && (step ?? value) !== 0) {
    const message = `a step along ${address} starts from an unknown position, so it is not checked; give the start, or an absolute move first.`;
    control.warn("position-unknown", message);
  }
  return from + (step ?? value!);
}
