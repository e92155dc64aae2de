import { mmPerUnit, shown, type Units } from "../../input/units.ts";
import type { Reading } from "../replay/action.ts";
import { isMotion } from "../replay/motion.ts";
import type { Remark } from "./remarks.ts";

export interface UnitsGuess {
  units: Units;
  /** `even`: the numbers suit both units. */
  confidence: "sure" | "likely" | "even";
  /** The evidence, worded to follow "since" in a message. */
  reason: string;
}

const UNIT_REMARK =
  /^(?:units?(?: of measure)?\b ?[=:]* ?|.*\bfile in )?(?:(inch(?:es)?)|mm|millimet\w+|metric)(?: mode)?$/i;

/** The program's numbers as written, whatever unit it was read in. */
function numbersOf({ actions, units }: Reading): Record<"reach" | "height" | "perMinute" | "perRev", number> {
  let [reach, lowZ, highZ, perMinute, perRev] = [0, Infinity, -Infinity, 0, 0];
  for (const action of actions) {
    if (!isMotion(action)) continue;
    const { x, y, z } = action.to;
    reach = Math.max(reach, Math.abs(x) || 0, Math.abs(y) || 0);
    if (z < lowZ) lowZ = z;
    if (z > highZ) highZ = z;
    const feed = "feed" in action ? action.feed : undefined;
    if (feed && "mmPerMin" in feed) perMinute = Math.max(perMinute, feed.mmPerMin);
    else if (feed) perRev = Math.max(perRev, feed.mmPerRev);
  }
  const scale = mmPerUnit(units);
  const height = Math.max(0, highZ - lowZ);
  return { reach: reach / scale, height: height / scale, perMinute: perMinute / scale, perRev: perRev / scale };
}

/** A tenth of a micron is of no use, so most metric programs stop at three decimals. */
function hasInchDecimals({ actions, units }: Reading): boolean {
  const hasFour = (lengthMm: number): boolean => Math.round((Math.abs(lengthMm) / mmPerUnit(units)) * 10_000) % 10 > 0;
  return actions.some((action) => action.kind === "line" && [action.to.x, action.to.y, action.to.z].some(hasFour));
}

/** From +2 (only inches are likely) to -2 (only millimetres), by the four `bounds`. 0 is no evidence. */
function vote(value: number, bounds: readonly number[]): number {
  return value > 0 ? 2 - bounds.filter((bound) => value > bound).length : 0;
}

/** The unit of a program that states none, from its comments or else from the size of its numbers. */
export function guessUnits(reading: Reading, remarks: readonly Remark[]): UnitsGuess {
  for (const { text, line } of remarks) {
    const said = UNIT_REMARK.exec(text);
    if (said) return { units: said[1] ? "inch" : "mm", confidence: "sure", reason: `line ${line} says so` };
  }
  const { reach, height, perMinute, perRev } = numbersOf(reading);
  const score =
    vote(reach, [5, 12, 48, 130]) +
    vote(height, [1.2, 2.6, 3.9, 14]) +
    vote(perMinute, [25, 70, 250, 700]) +
    vote(perRev, [0.015, 0.03, 0.04, 0.07]) +
    (hasInchDecimals(reading) ? 1 : 0);
  const fastest = perMinute || perRev;
  const facts = [
    `it reaches ${shown(reach)} from the origin`,
    ...(height > 0 ? [`spans ${shown(height)} in Z`] : []),
    ...(fastest > 0 ? [`feeds at up to F${shown(fastest, 4)}`] : []),
  ];
  const reason = facts.join(", ");
  if (score >= 3) return { units: "inch", confidence: score >= 5 ? "sure" : "likely", reason };
  return { units: "mm", confidence: score <= -3 ? "sure" : score < 0 ? "likely" : "even", reason };
}
