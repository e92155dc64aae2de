import { parse } from "node:path";
import { type FieldSet, infoOf } from "../../../conversational/fields/field.ts";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { FORMAT_VERSION } from "../../../conversational/fields/file-fields.ts";
import type { Job } from "../../../conversational/setup/job.ts";
import type { Machine } from "../../../conversational/setup/machine.ts";
import { isStandardFile } from "../../../conversational/standards/job-fields.ts";
import { fieldsOfStep } from "../../../conversational/step/step-fields.ts";
import {
  loadEveryWizard,
  loadWizard,
  type NamedWizard,
  WIZARD_NAMES,
} from "../../../conversational/wizards/catalogue.ts";
import { unplaced } from "../../../input/document.ts";
import { badInput } from "../../../input/finding.ts";
import { valueAt } from "../../../input/validate.ts";
import type { Outcome } from "../../pipeline/outcome.ts";
import { runJobOn } from "../../pipeline/run-job.ts";
import { type Command, EXIT, type Given, textOf, valued } from "../command.ts";
import { DRAWING_FLAG, deliver, JOB_OUTPUT_FLAGS } from "../deliver.ts";
import { isPath, postBeside } from "../disk-posts.ts";
import { FLAG_NAMING, fieldsFromFlags, flagsOfFields } from "../field-flags.ts";
import { besideFile } from "../files.ts";
import { jobFlags, jobFromFlags } from "../job-flags.ts";
import { diskSettings, isPrinted, oneStepJob, withoutStepNumbers } from "../run-from-flags.ts";
import { pathFromJob, reopenedFields, type SavedJob, savedFile, savedJobFromFlags } from "../saved-job.ts";
import { machineFromFlags, optionsFromFlags, TARGET_FLAGS, targetFromFlags, unitsFlag } from "../target-flags.ts";
import { aligned, print, say } from "../terminal.ts";

const canAsk = (): boolean => Boolean(process.stderr.isTTY && process.stdin.isTTY);
const loadInterview = (): Promise<typeof import("../interview.ts")> => import("../interview.ts");

/**
 * A wizard's fields are flags, so its name is needed before the flags are parsed. The name is the word that is not a
 * flag's value, or else that of the reopened step.
 */
export function wizardNamedIn(words: readonly string[]): string | undefined {
  const isLoose = (word: string, i: number): boolean =>
    !word.startsWith("-") && !/^-[^=\d.][^=]*$/.test(words[i - 1] ?? "");
  // After a flag that takes no value, the name can be found only by comparing each word with the wizards' names.
  const named =
    words.find(isLoose) ?? (words.includes("--step") ? undefined : words.find((word) => WIZARD_NAMES.includes(word)));
  if (named) return named;
  const flat = words.flatMap((word) => (word.startsWith("--") ? word.split(/=(.*)/s, 2) : word));
  const after = (flag: string): string | undefined => (flat.includes(flag) ? flat[flat.indexOf(flag) + 1] : undefined);
  return reopenedWizard(savedJobFromFlags({ save: after("--save"), step: after("--step") }, undefined));
}

function reopenedWizard(saved: SavedJob | undefined): string | undefined {
  return saved?.reopened && String(valueAt(saved.reopened.value, ["wizard"]));
}

async function chooseWizard(given: Given, saved: SavedJob | undefined): Promise<NamedWizard | undefined> {
  const name = textOf(given, "wizard") ?? reopenedWizard(saved);
  if (name !== undefined) return loadWizard(name);
  const wizards = await loadEveryWizard();
  if (canAsk()) return (await loadInterview()).askWizard(wizards);
  await print(`${aligned(wizards.map((wizard) => [wizard.name, wizard.machine, wizard.summary]))}\n`);
  say("`toolpost wizard NAME --help` shows a wizard's fields.");
  return undefined;
}

/** A standard's path is relative to the job's folder in a job, and to the working folder in a flag. */
function movedStandard(named: string | undefined, move: (path: string) => string): string | undefined {
  return named !== undefined && isStandardFile(named) ? move(named) : named;
}

/** A step for an existing job runs on that job's stock and tools. */
function jobAround(step: object, given: Given, machine: Machine, saved: SavedJob | undefined, name: string): Job {
  const job = saved?.existing?.job;
  if (!job) return oneStepJob(saved ? parse(saved.file).name : name, step, given, machine);
  const [clash] = [
    ...Object.keys(jobFromFlags(given)),
    ...((unitsFlag(given) ?? job.units) === job.units ? [] : ["units"]),
  ];
  if (clash)
    throw badInput("bad-usage", `the job already sets its ${clash}; leave the flag out, or edit the file.`, {
      file: saved.file,
    });
  const standard = movedStandard(job.standard, (path) => besideFile(saved.file, path));
  return { ...job, standard, name: job.name ?? parse(saved.file).name, steps: [unplaced(step)] };
}

function headerOf(job: Job, given: Given, file: string): object {
  const ref = textOf(given, "post");
  const post = ref && isPath(ref) ? `./${pathFromJob(file, ref)}` : ref;
  const options = given.option === undefined ? undefined : optionsFromFlags(given);
  const standard = movedStandard(job.standard, (path) => pathFromJob(file, path));
  return { version: FORMAT_VERSION, name: job.name, units: job.units, post, options, ...jobFromFlags(given), standard };
}

export default {
  async flags(words) {
    const name = wizardNamedIn(words);
    const fields = name ? infoOf(fieldsOfStep(await loadWizard(name), new FieldKit("mm"))) : {};
    return {
      ...TARGET_FLAGS,
      ...jobFlags(),
      ...flagsOfFields(fields, "Fields"),
      ...JOB_OUTPUT_FLAGS,
      ...DRAWING_FLAG,
      save: valued("Write the step into this job, after those that it has", { group: "Output:" }),
      step: valued("Reopen this step of the job that --save names, and change it", { group: "Output:" }),
    };
  },

  async run(flags) {
    const given = { ...flags };
    const machine = machineFromFlags(given);
    const saved = savedJobFromFlags(given, unitsFlag(given) ?? machine.units);
    const wizard = await chooseWizard(given, saved);
    if (!wizard) return EXIT.done;
    const held = saved?.existing?.job;
    const shapeNow = (): FieldSet =>
      fieldsOfStep(wizard, new FieldKit(held?.units ?? unitsFlag(given) ?? machine.units ?? "mm")) as FieldSet;
    const fields = infoOf(shapeNow());
    const changes = fieldsFromFlags(fields, given);
    const typed = {
      ...(saved && reopenedWizard(saved) === wizard.name ? reopenedFields(saved, fields) : {}),
      ...changes,
    };
    const jobPost = held?.post && postBeside(saved!.file, held.post);

    const lacksPost = (given.post ?? machine.post ?? jobPost) === undefined;
    const isReview = saved?.reopened !== undefined && Object.keys(changes).length === 0;
    const lacksField =
      Object.keys(changes).length === 0 ||
      Object.keys(fields).some((name) => fields[name]!.required && !(name in typed));
    if (canAsk() && (lacksPost || isReview || (lacksField && !saved?.reopened))) {
      const interview = await loadInterview();
      if (lacksField && !held && wizard.machine !== "any") await interview.askSetup(wizard.machine, machine, given);
      if (isReview || lacksField) await interview.askFields(shapeNow(), typed, isReview, wizard.example);
      if (lacksPost) given.post = await interview.askPost(wizard.machine);
      if (process.stdout.isTTY && !saved) given.output ??= await interview.askOutput();
    }

    const target = targetFromFlags(given, machine, jobPost);
    const settings = {
      ...diskSettings(undefined, FLAG_NAMING),
      isOneFile: isPrinted(given),
      units: unitsFlag(given) ?? machine.units,
    };
    let job: Job;
    let outcome: Outcome;
    do {
      job = jobAround({ wizard: wizard.name, ...typed }, given, machine, saved, wizard.name);
      outcome = withoutStepNumbers(await runJobOn(job, target, settings));
    } while (
      outcome.hasBadInput &&
      canAsk() &&
      (await (await loadInterview()).askToCorrect(outcome, wizard.machine, shapeNow(), typed, given))
    );

    if (!saved) return deliver(outcome, given);
    // A new step counts its depth from the surface that the job's earlier steps leave. A reopened one keeps its meaning.
    const findsTop = !saved.reopened && typed.top === undefined && fields.top?.words?.includes("auto");
    const step = { wizard: wizard.name, ...typed, ...(findsTop && { top: "auto" }) };
    const file = savedFile(saved, headerOf(job, given, saved.file), step, fields);
    const status = await deliver(outcome, given, [file]);
    if (outcome.ok)
      say(`Saved as step ${saved.index + 1} of ${saved.file}; \`toolpost run ${saved.file}\` cuts the whole job.`);
    return status;
  },
} satisfies Command;
