import { DEFAULT_TOLERANCE_MM } from "../geometry/basic/contour.ts";
import type { Part } from "../geometry/part.ts";
import type { Posted } from "../program/posted.ts";
import type { Program } from "../program/program.ts";
import type { Checked } from "./checked.ts";
import { compareProgram } from "./compare/compare-program.ts";
import { Comparison } from "./compare/comparison.ts";
import { withSpeedsSetByHand } from "./compare/switched-spindle.ts";
import { conclude } from "./conclude.ts";
import { plannedActions } from "./planned-actions.ts";
import type { Reading } from "./replay/action.ts";
import type { Dynamics } from "./replay/dynamics.ts";
import { Playback } from "./replay/playback.ts";
import { Tally } from "./tally.ts";

export interface PostedRun {
  program: Program;
  /** Without it, the Program's own stock is cut if it names one, and gouges cannot be found. */
  part?: Part;
  posted: Posted;
  /** One for each file whose role is `program`, in order. */
  readings: readonly Reading[];
  dynamics: Dynamics;
}

function partToCut(program: Program, part: Part | undefined): Part | undefined {
  return part ?? (program.stock && { stock: program.stock, cuts: [], toleranceMm: DEFAULT_TOLERANCE_MM });
}

/** Checks posted G-code, as read back, against the Program that it came from and the Part that it is to make. */
export function checkPosted({ program, part, posted, readings, dynamics }: PostedRun): Checked {
  const toleranceMm = part?.toleranceMm ?? DEFAULT_TOLERANCE_MM;
  const files = posted.files.filter((file) => file.role === "program");
  const playback = new Playback(program.tools);
  const tally = new Tally(posted.units, program.machine, program.operations);
  const comparison = new Comparison(playback, tally, toleranceMm, posted);
  const played = posted.isSpindleSwitched
    ? readings.map((reading, i) => withSpeedsSetByHand(reading, files[i]!, program))
    : readings;
  compareProgram(comparison, program, files, played);
  return conclude({
    playback,
    tally,
    readerFindings: readings.flatMap(({ findings }, i) =>
      findings.map((found) => ({ file: files[i]?.name, ...found })),
    ),
    part: partToCut(program, part),
    dynamics,
    operationCount: program.operations.length,
  });
}

/** For a post with no reader: cuts, times and measures the Program itself. It proves nothing about the G-code. */
export function checkPlanned({ program, part, posted, dynamics }: Omit<PostedRun, "readings">): Checked {
  const { actions, findings: readerFindings, counts } = plannedActions(program);
  const playback = new Playback(program.tools);
  playback.open(actions);
  for (const [operation, count] of counts.entries()) {
    playback.change({ operation });
    playback.take(count);
  }
  const checked = conclude({
    playback,
    tally: new Tally(posted.units, program.machine, program.operations),
    readerFindings,
    part: partToCut(program, part),
    dynamics,
    operationCount: program.operations.length,
  });
  // These moves come from no line of a file.
  return { ...checked, findings: checked.findings.map(({ line: _line, ...finding }) => finding) };
}
