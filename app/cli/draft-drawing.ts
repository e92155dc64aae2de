// `toolpost dxf` with no `--op`: drafts a job from what the drawing means, and runs it.

import { format, parse } from "node:path";
import { type Draft, type DraftRequest, draftJobs } from "../../conversational/draft/draft-jobs.ts";
import { DrawingShelf } from "../../conversational/drawings/drawing-shelf.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { FORMAT_VERSION } from "../../conversational/fields/file-fields.ts";
import { readingFields } from "../../conversational/setup/drawing-fields.ts";
import { readJob } from "../../conversational/setup/job.ts";
import { unplaced } from "../../input/document.ts";
import { badInput, hasError } from "../../input/finding.ts";
import { blankOutcome, type Outcome, withFindings } from "../pipeline/outcome.ts";
import { type RunSettings, runJobOn } from "../pipeline/run-job.ts";
import type { Target } from "../pipeline/target.ts";
import { EXIT, type Given, textOf, textsOf } from "./command.ts";
import { deliver } from "./deliver.ts";
import { FLAG_NAMING, readFlag } from "./field-flags.ts";
import { isFolder } from "./files.ts";
import { JOB_FLAG_NAMING, jobFromFlags } from "./job-flags.ts";
import { diskSettings, isPrinted, withoutStepNumbers } from "./run-from-flags.ts";
import { machineFromFlags, targetFromFlags, unitsFlag } from "./target-flags.ts";

const FILE_FLAGS = ["output", "report", "plot", "sheet", "inspection", "save"];

/** The files of one of several sheets have its number in their names. */
function forSheet(given: Given, number: number): Given {
  const numbered = (path: string): string =>
    isFolder(path) ? path : format({ ...parse(path), base: undefined, name: `${parse(path).name}-sheet${number}` });
  const files = FILE_FLAGS.flatMap((flag) =>
    given[flag] === undefined ? [] : [[flag, textsOf(given, flag).map(numbered)]],
  );
  return { ...given, ...Object.fromEntries(files) };
}

function flipOf(given: Given): DraftRequest["flip"] {
  const about = readFlag(given, "flip", new FieldKit("mm").choice("", ["x", "y"]));
  const [dowels, dowelPoints] = [textOf(given, "dowels"), textOf(given, "dowel-points")];
  if (!about && (dowels ?? dowelPoints))
    throw badInput("bad-usage", "dowels are for a second side; give --flip x or --flip y.");
  return about && { about, dowels, dowelPoints };
}

function requestOf(given: Given, typed: Record<string, unknown>, { machine, post }: Target): DraftRequest {
  const file = textOf(given, "file")!;
  const units = unitsFlag(given) ?? machine.units ?? "mm";
  const f = new FieldKit(units);
  const isReading = ([name]: [string, unknown]): boolean => name in readingFields(f);
  const entries = Object.entries(typed);
  const tool = readFlag(given, "tool", f.tool(""));
  return {
    job: {
      version: FORMAT_VERSION,
      name: parse(file).name,
      units,
      ...jobFromFlags(given),
      drawings: [{ file, ...Object.fromEntries(entries.filter(isReading)) }],
    },
    steps: Object.fromEntries(entries.filter((entry) => !isReading(entry))),
    numberedCutterMm: machine.tools?.find(({ number }) => number === tool)?.diameterMm,
    drillsUpToMm: readFlag(given, "drillUpTo", f.allowance("")),
    flip: flipOf(given),
    process: post.process,
    naming: JOB_FLAG_NAMING,
  };
}

async function outcomeOf({ job, findings }: Draft, target: Target, settings: RunSettings): Promise<Outcome> {
  const read = readJob(unplaced(job), undefined, JOB_FLAG_NAMING);
  if (hasError(findings)) return withFindings(blankOutcome(target, read.name!, read.units), findings);
  const outcome = withoutStepNumbers(await runJobOn(read, target, settings));
  return withFindings({ ...outcome, findings: [] }, findings.concat(outcome.findings));
}

/** `typed` holds the fields that were given as flags. */
export async function cutDrawing(given: Given, typed: Record<string, unknown>): Promise<number> {
  const target = targetFromFlags(given, machineFromFlags(given));
  const disk = { ...diskSettings(undefined, FLAG_NAMING), isOneFile: isPrinted(given) };
  const drawings = new DrawingShelf(disk.readFile);
  const run = async (request: DraftRequest): Promise<{ draft: Draft; outcome: Outcome }[]> => {
    const made = [];
    for (const draft of await draftJobs(request, drawings))
      made.push({ draft, outcome: await outcomeOf(draft, target, { ...disk, drawings }) });
    return made;
  };
  const request = requestOf(given, typed, target);
  let made = await run(request);
  // If each tool gets its own file, one cutter for everything is better than a drill that makes the holes faster.
  const isSplit = made.some(({ outcome }) => outcome.files.filter(({ role }) => role === "program").length > 1);
  if (isSplit && request.drillsUpToMm === undefined) {
    const milled = await run({ ...request, drillsUpToMm: 0 });
    if (milled.every(({ outcome }) => outcome.ok)) made = milled;
  }
  if (made.length > 1 && [undefined, "-"].includes(textOf(given, "output")))
    throw badInput(
      "several-files",
      `the drawing has ${made.length} sheets, each a program of its own; name the files with -o, or choose one sheet with --within.`,
    );
  const failed = made.find(({ outcome }) => !outcome.ok);
  for (const each of failed ? [failed] : made) {
    const own = made.length > 1 ? forSheet(given, made.indexOf(each) + 1) : given;
    const saved = own.save === undefined ? [] : [(await import("./saved-job.ts")).savedDraft(own, each.draft.job)];
    const status = await deliver(each.outcome, own, saved);
    if (status !== EXIT.done) return status;
  }
  return EXIT.done;
}
