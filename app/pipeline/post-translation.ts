import { TOLERANCE_SHARE } from "../../geometry/basic/contour.ts";
import { type Finding, warning } from "../../input/finding.ts";
import { shownPoint } from "../../input/units.ts";
import { isMove } from "../../program/moves.ts";
import type { PostSettings } from "../../program/posted.ts";
import { type Program, plainInstructions } from "../../program/program.ts";
import { isKnown } from "../../verify/replay/motion.ts";
import { withoutTinyLines } from "../../verify/translate/tiny-lines.ts";
import { type Outcome, withFindings } from "./outcome.ts";
import { postAndProve } from "./prove.ts";
import type { ReadText } from "./read-text.ts";
import { placedInSource } from "./source-refusals.ts";
import type { Target } from "./target.ts";

/** A simpler form of a program that a post has failed on, with a finding that tells the user what changed. */
type Fallback = (
  program: Program,
  failed: Outcome,
  read: ReadText,
  settings: PostSettings,
) => { program: Program; finding?: Finding } | undefined;

/** The program in the first work offset, if all its moves are in one. */
function inOneWorkOffset(program: Program): { program: Program; index: number } | undefined {
  const used = new Set<number>();
  let index = 1;
  for (const instruction of program.operations.flatMap(({ instructions }) => instructions)) {
    if (instruction.kind === "work-offset") index = instruction.index;
    else if (isMove(instruction) || instruction.kind === "approach") used.add(index);
  }
  const [only, other] = used;
  if (only === undefined || other !== undefined) return undefined;
  const operations = program.operations
    .map((operation) => ({
      ...operation,
      instructions: operation.instructions.filter(({ kind }) => kind !== "work-offset"),
    }))
    .filter(({ instructions }) => instructions.length > 0);
  return { program: { ...program, operations }, index: only };
}

/** A control with one origin can still run a program that uses only one, whatever its number. */
const withoutWorkOffsets: Fallback = (program, { findings, post }, { reading, settings }) => {
  const isRefused = findings.some(({ code, message }) => code === "unsupported" && /work offset/.test(message));
  const single = isRefused ? inOneWorkOffset(program) : undefined;
  if (!single) return undefined;
  const message = `${post.id} cannot select work offset ${single.index}, the only one that the program uses; set that zero as the control's first.`;
  const line = reading.actions.find((action) => action.kind === "work-offset" && action.index === single.index)?.line;
  return { program: single.program, finding: warning("work-offset-changed", message, { file: settings.file, line }) };
};

const LIFT_MM = 5;

/** A post that cannot home lifts the tool only as far as the program does. */
const withLastLift: Fallback = (program, { findings, strokes, units }, { reading, settings, stock }) => {
  const last = program.operations.at(-1);
  const at = strokes.findLast(({ motion }) => isKnown(motion.to))?.motion.to;
  if (!last || !at || program.machine === "lathe" || !findings.some(({ code }) => code === "unsafe-end"))
    return undefined;
  const z = strokes.reduce(
    (highest, { motion }) => (Number.isNaN(motion.to.z) ? highest : Math.max(motion.to.z, highest)),
    (stock.topZ ?? 0) + LIFT_MM,
  );
  const lifted = { ...last, instructions: [...last.instructions, { kind: "rapid", to: { ...at, z } } as const] };
  const message = `the program ends with the tool down, so the new one lifts it to ${shownPoint({ z }, units)}; check that it can go straight up.`;
  const line = reading.actions.findLast(isMove)?.line;
  return {
    program: { ...program, operations: [...program.operations.slice(0, -1), lifted] },
    finding: warning("lift-added", message, { file: settings.file, line }),
  };
};

/** Moves as short as the last printed digit, which circuit-board CAM writes, change direction when they are rounded. */
const withoutSpikes: Fallback = (program, { findings }, _read, { toleranceMm }) =>
  findings.some(({ code }) => code === "path-differs")
    ? { program: withoutTinyLines(program, toleranceMm * (1 - TOLERANCE_SHARE.posting)) }
    : undefined;

/** Controls differ in the paths that they will compensate, but the tool's centre can always be written. */
const withoutCompensation: Fallback = (program, { post }) => {
  const hasFeatures = program.operations.some(({ instructions }) =>
    instructions.some(({ kind }) => kind === "feature"),
  );
  if (!hasFeatures) return undefined;
  const operations = program.operations.map((operation) => ({
    ...operation,
    instructions: [...plainInstructions(operation.instructions)],
  }));
  const message = `these paths did not pass the check under the cutter compensation of ${post.id}, so the tool's centre is written, and the offset table will not trim the size.`;
  return { program: { ...program, operations }, finding: warning("no-compensation", message) };
};

/** Posts a translated program, in a plainer form if it fails as it is. A refusal is given its line of the old program. */
export function postTranslation(
  asked: Outcome & { program: Program },
  to: Target,
  read: ReadText,
  settings: PostSettings,
): Outcome {
  let planned = asked;
  let posted = postAndProve(planned, to, settings);
  for (const fallback of [withoutWorkOffsets, withLastLift, withoutCompensation, withoutSpikes]) {
    const plainer = posted.ok ? undefined : fallback(planned.program, posted, read, settings);
    if (!plainer) continue;
    planned = { ...withFindings(planned, plainer.finding ? [plainer.finding] : []), program: plainer.program };
    posted = postAndProve(planned, to, settings);
  }
  const findings = posted.findings.map((finding) => placedInSource(finding, read.reading, read.settings.file));
  return { ...posted, findings };
}
