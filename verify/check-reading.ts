import { DEFAULT_TOLERANCE_MM } from "../geometry/basic/contour.ts";
import type { Stock } from "../geometry/part.ts";
import { type Finding, hasError, note } from "../input/finding.ts";
import type { Units } from "../input/units.ts";
import type { Tool } from "../program/tool.ts";
import type { Checked } from "./checked.ts";
import { conclude } from "./conclude.ts";
import { hasNoZ, withLevels } from "./foreign/levels.ts";
import { checkStockContact } from "./foreign/stock-contact.ts";
import type { Action, Position, Reading } from "./replay/action.ts";
import type { Dynamics } from "./replay/dynamics.ts";
import { Playback } from "./replay/playback.ts";
import { Tally } from "./tally.ts";

export interface ReadingSetup {
  stock?: Stock;
  /** The height of a block's top in the program, where that is not Z0. */
  topZ?: number;
  /** A program that cuts none of the stock is an error. */
  mustCutStock?: boolean;
  tools: readonly Tool[];
  /** Used for every tool that is not in `tools`. */
  defaultTool?: Tool;
  dynamics: Dynamics;
  /** For the numbers in findings. */
  units: Units;
  /** A mill, unless the stock is a bar. */
  machine?: "mill" | "lathe";
  file?: string;
}

/** The simulation counts Z from the top of the stock, and findings count it as the program does. */
class ProgramTally extends Tally {
  topZ = 0;

  override point(at: Partial<Position>): string {
    return super.point({ ...at, z: (at.z ?? NaN) + this.topZ });
  }

  override findings(): Finding[] {
    return super
      .findings()
      .map((found) =>
        found.at?.z === undefined ? found : { ...found, at: { ...found.at, z: found.at.z + this.topZ } },
      );
  }
}

const NO_Z = "the program has no Z, so it is checked in X and Y alone, as if it ran on the top of the stock.";

function fromTop(actions: readonly Action[], topZ: number): readonly Action[] {
  return topZ === 0 ? actions : withLevels(actions, (z) => z - topZ);
}

/** Checks a program from another source. Nothing is known about the part that it is meant to make. */
export function checkReading(reading: Reading, setup: ReadingSetup): Checked {
  const { stock, dynamics, topZ = 0, machine = stock?.kind === "bar" ? "lathe" : "mill" } = setup;
  const isFlat = machine !== "lathe" && hasNoZ(reading.actions);
  const actions = isFlat ? withLevels(reading.actions, () => 0) : fromTop(reading.actions, topZ);
  const playback = new Playback(setup.tools, setup.defaultTool);
  playback.open(actions, setup.file);
  playback.take(actions.length);
  const tally = new ProgramTally(setup.units, machine);
  tally.topZ = topZ;
  const isWhollyRead = !hasError(reading.findings) && playback.notSimulated.size === 0;
  if (stock && setup.mustCutStock && isWhollyRead) checkStockContact(playback, stock, tally);
  return conclude({
    playback,
    tally,
    readerFindings: isFlat ? [...reading.findings, note("no-z", NO_Z)] : reading.findings,
    part: stock && { stock, cuts: [], toleranceMm: DEFAULT_TOLERANCE_MM },
    dynamics,
    operationCount: 0,
  });
}
