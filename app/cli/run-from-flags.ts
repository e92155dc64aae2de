import { FORMAT_VERSION } from "../../conversational/fields/file-fields.ts";
import { type Job, readJob } from "../../conversational/setup/job.ts";
import type { Machine } from "../../conversational/setup/machine.ts";
import { unplaced } from "../../input/document.ts";
import type { Naming } from "../../input/validate.ts";
import type { Outcome } from "../pipeline/outcome.ts";
import type { RunSettings } from "../pipeline/run-job.ts";
import { type Given, textOf } from "./command.ts";
import { besideFile, readBytes } from "./files.ts";
import { JOB_FLAG_NAMING, jobFromFlags } from "./job-flags.ts";
import { unitsFlag } from "./target-flags.ts";
import { showProgress } from "./terminal.ts";

/** With no -o the program is printed, and there is no place for further files. */
export const isPrinted = (given: Given): boolean => (textOf(given, "output") ?? "-") === "-";

/** Paths in a job are relative to the job's folder. Paths in flags are relative to the working folder. */
export function diskSettings(jobFile: string | undefined, naming?: Naming): RunSettings {
  return {
    readFile: async (path) => readBytes(besideFile(jobFile, path), "drawingBytes"),
    onProgress: showProgress,
    naming,
  };
}

/** The job of one step that a command's flags describe. */
export function oneStepJob(name: string, step: object, given: Given, machine: Machine): Job {
  const job = { version: FORMAT_VERSION, name, ...jobFromFlags(given), steps: [step] };
  return readJob(unplaced(job), unitsFlag(given) ?? machine.units, JOB_FLAG_NAMING);
}

/** Removes the step numbers from the findings. "Step 1" is no help where flags made the only step. */
export function withoutStepNumbers(outcome: Outcome): Outcome {
  return { ...outcome, findings: outcome.findings.map(({ step: _, ...finding }) => finding) };
}
