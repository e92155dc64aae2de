import type { Part } from "../../geometry/part.ts";
import { note, ToolpostError, warning } from "../../input/finding.ts";
import { shownLength, shownPoint, type Units } from "../../input/units.ts";
import { dialectOf } from "../../posts/definition/dialect.ts";
import { withFixedSpeeds } from "../../posts/lowering/fixed-speeds.ts";
import { resolveOptions } from "../../posts/options.ts";
import { postProgram } from "../../posts/post-program.ts";
import { raised } from "../../program/heights.ts";
import type { Posted, PostSettings } from "../../program/posted.ts";
import { type Operation, type Program, plainInstructions } from "../../program/program.ts";
import { checkPlanned, checkPosted } from "../../verify/check-posted.ts";
import type { Checked } from "../../verify/checked.ts";
import { readerFor } from "../../verify/reader/index.ts";
import type { Reading } from "../../verify/replay/action.ts";
import { checkTorchRun } from "../../verify/torch/check-torch.ts";
import { type OperationSummary, type Outcome, withFindings } from "./outcome.ts";
import { dynamicsOf, type Target } from "./target.ts";

/** The radius that the operator is told to put in the offset table: the tool's, or none under wear compensation. */
function tableRadii(program: Program): (toolNumber: number) => number {
  const radii = new Map<number, number>();
  let tool = 0;
  const visit = (instructions: Operation["instructions"]): void => {
    for (const instruction of instructions) {
      if (instruction.kind === "tool") tool = instruction.number;
      if (instruction.kind !== "feature") continue;
      const { feature } = instruction;
      if (feature.kind === "compensated") radii.set(tool, feature.mode === "wear" ? 0 : feature.radiusMm);
      else visit(instruction.moves);
    }
  };
  for (const operation of program.operations) visit(operation.instructions);
  return (number) => {
    const listed = program.tools.find((candidate) => candidate.number === number);
    return radii.get(number) ?? listed?.insert?.noseRadiusMm ?? (listed?.diameterMm ?? 0) / 2;
  };
}

function readBack(posted: Posted, program: Program, { post }: Target): Reading[] {
  if (!post.reader) return [];
  const read = readerFor(post.reader, posted.options);
  const macros = posted.files.filter(({ role }) => role === "macro");
  const stem = (name: string): string => name.toUpperCase().replace(/\.[^.]*$/, "");
  const findFile = (name: string): string | undefined => macros.find((file) => stem(file.name) === stem(name))?.text;
  const toolOrientation = (number: number): number | undefined =>
    program.tools.find((tool) => tool.number === number)?.insert?.orientation;
  const toolNumberOf = (name: string): number | undefined => {
    const [tool, another] = program.tools.filter((each) => (each.name ?? each.type) === name);
    return another ? undefined : tool?.number;
  };
  const settings = { units: posted.units, toolRadiusMm: tableRadii(program), toolOrientation, toolNumberOf, findFile };
  return posted.files
    .filter(({ role }) => role === "program")
    .map(({ name, text }) => read(text, { ...settings, file: name }))
    .map((reading) => (program.zeroZ ? { ...reading, actions: raised(reading.actions, program.zeroZ) } : reading));
}

function fromItsZero(program: Program): Program {
  return program.zeroZ ? { ...program, operations: raised(program.operations, -program.zeroZ) } : program;
}

function zeroSetup({ zeroZ, stock }: Program, units: Units): string[] {
  if (!zeroZ) return [];
  const place = stock?.kind === "block" && -zeroZ < stock.thicknessMm ? "the stock's centre line" : "the bed";
  return [
    `Set Z0 on ${place}, ${shownLength(-zeroZ, units)} under the top of the stock. Heights in findings and on the sheets count from the top.`,
  ];
}

function rotarySetup(part: Part | undefined, { machine }: Target, units: Units): string[] {
  if (part?.stock.kind !== "block" || part.sides?.[0]?.axisDeg === undefined) return [];
  const { y, widthMm } = part.stock;
  return [
    `Set the work zero with the axis at A0. The stock's centre line, at ${shownPoint({ y: y + widthMm / 2 }, units)}, must lie on the axis.`,
    machine.rotaryReversed
      ? "A90 must bring the back face up, since the machine file has rotaryReversed."
      : "A90 must bring the front face up. If it brings up the back, set rotaryReversed in the machine file.",
  ];
}

/** The tool, speed and main feed that each operation runs at. */
function summaries(program: Program, seconds: readonly number[]): OperationSummary[] {
  let running: Pick<OperationSummary, "tool" | "rpm" | "surfaceMPerMin"> = {};
  return program.operations.map(({ name, step, instructions }, index) => {
    let fastest: OperationSummary["feed"];
    let cuts = false;
    for (const instruction of plainInstructions(instructions)) {
      const { tool } = running;
      if (instruction.kind === "tool") running = { tool: instruction.number };
      else if (instruction.kind === "spindle" && !cuts) running = { tool, rpm: instruction.rpm };
      else if (instruction.kind === "surface-speed")
        running = { tool, rpm: instruction.maxRpm, surfaceMPerMin: instruction.metresPerMin };
      const isTap = instruction.kind === "holes" && instruction.cycle.kind === "tap";
      const leadMm =
        "leadMm" in instruction
          ? instruction.leadMm
          : isTap && "pitchMm" in instruction.cycle && instruction.cycle.pitchMm;
      const feed = leadMm ? { mmPerRev: leadMm } : "feed" in instruction ? instruction.feed : undefined;
      if (feed && feed !== fastest && (!fastest || Object.values(feed)[0]! > Object.values(fastest)[0]!))
        fastest = feed;
      cuts ||= feed !== undefined;
    }
    return { name, step, ...(cuts && !program.process ? running : {}), feed: fastest, seconds: seconds[index] ?? 0 };
  });
}

function notReadBack(checked: Checked, id: string): Checked {
  const message = `the post "${id}" has no reader, so its G-code was not read back, and a mistake in a template would pass unseen; give the post a "reader", or prove the program with a dry run.`;
  const unread = "The G-code of the whole program was not read back. Only the planned moves were simulated and timed.";
  return {
    ...checked,
    findings: [...checked.findings, warning("not-read-back", message)],
    notSimulated: [unread, ...checked.notSimulated],
  };
}

type Planned = Outcome & { program: Program };

/** Done before posting, so that the comparison, the time and the sheets all have the speeds that are written. */
function withSpeedsFor(planned: Planned, { post }: Target, { options, units }: PostSettings): Planned {
  if (post.machine !== "lathe") return planned;
  if (dialectOf(post, resolveOptions(post, options, units)).templates.has("surface-speed")) return planned;
  const program = withFixedSpeeds(planned.program);
  if (program === planned.program) return planned;
  const message = `${post.id} writes no constant surface speed with these options, so each cut runs at the fixed speed for its largest diameter.`;
  return { ...withFindings(planned, [note("speed-fixed", message)]), program };
}

function postOnce(asked: Planned, target: Target, settings: PostSettings): Outcome {
  let planned = asked;
  let posted: Posted;
  try {
    planned = withSpeedsFor(asked, target, settings);
    posted = postProgram(fromItsZero(planned.program), target.post, settings);
  } catch (thrown) {
    if (!(thrown instanceof ToolpostError)) throw thrown;
    return withFindings({ ...planned, hasBadInput: thrown.kind === "bad-input" }, thrown.findings);
  }
  const { program, part } = planned;
  const { files, units, options } = posted;
  const setup = [...zeroSetup(program, units), ...rotarySetup(part, target, units), ...posted.setup];
  const readings = readBack(posted, program, target);
  const written = { ...planned, files, units, setup, readings, post: { ...planned.post, options } };
  const run = { program, part, posted, readings, dynamics: dynamicsOf(target.machine) };
  const check = program.process ? checkTorchRun : target.post.reader ? checkPosted : checkPlanned;
  const checked = target.post.reader ? check(run) : notReadBack(check(run), target.post.id);
  const { seconds, notSimulated, strokes } = checked;
  const findings = posted.findings.concat(checked.findings);
  return withFindings(
    { ...written, seconds, notSimulated, strokes, operations: summaries(program, checked.operationSeconds) },
    findings,
  );
}

/** Posts the outcome's program, reads the G-code back by the control's rules, and checks what was read. */
export function postAndProve(asked: Planned, target: Target, settings: PostSettings): Outcome {
  const outcome = postOnce(asked, target, settings);
  if (outcome.ok || !outcome.findings.some(({ code }) => code === "subprograms-used")) return outcome;
  // Subprograms were not asked for, and a shop's own templates may not work with inherited ones, so post again without
  // them.
  return postOnce(asked, target, { ...settings, subprograms: "never" });
}
