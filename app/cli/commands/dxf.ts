import { parse } from "node:path";
import { type FieldInfo, infoOf } from "../../../conversational/fields/field.ts";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { fieldsOfStep } from "../../../conversational/step/step-fields.ts";
import { loadWizard } from "../../../conversational/wizards/catalogue.ts";
import { badInput, note } from "../../../input/finding.ts";
import { withFindings } from "../../pipeline/outcome.ts";
import { runJobOn } from "../../pipeline/run-job.ts";
import { type Command, textOf, valued } from "../command.ts";
import { deliver, JOB_OUTPUT_FLAGS } from "../deliver.ts";
import { FLAG_NAMING, fieldsFromFlags, flagsOfFields, kebabCase, readFlag, withColour } from "../field-flags.ts";
import { jobFlags } from "../job-flags.ts";
import { diskSettings, isPrinted, oneStepJob, withoutStepNumbers } from "../run-from-flags.ts";
import { machineFromFlags, TARGET_FLAGS, targetFromFlags } from "../target-flags.ts";

const OPERATIONS = ["auto", "outside", "inside", "on", "left", "right", "pocket", "drill"] as const;
const WIZARD_FOR: Partial<Record<string, string>> = { pocket: "pocket", drill: "holes" };

/** Fields that are not flags: those that the file argument and `--op` give, and the other ways to give a shape. */
const NOT_FLAGS = ["dxf", "side", "contour", "points", "csv", "enabled", "coordinates"];

/** Harmless where they do not apply, so that one command line serves every `--op`. */
const SHARED_BY_ALL = ["strategy", "stepdown", "stepover", "tabs", "skipUncuttable"];

async function fieldsOf(wizardName: string): Promise<Record<string, FieldInfo>> {
  const fields = Object.entries(infoOf(fieldsOfStep(await loadWizard(wizardName), new FieldKit("mm"))));
  return Object.fromEntries(fields.filter(([name]) => !NOT_FLAGS.includes(name)));
}

async function fieldsOfEveryOperation(): Promise<Record<string, FieldInfo>> {
  const [profile, pocket, holes] = await Promise.all(["profile", "pocket", "holes"].map(fieldsOf));
  return { ...profile, ...pocket, ...holes, ...pocket, ...profile };
}

export default {
  flags: async () => ({
    op: valued(
      `What to do with the contours (${OPERATIONS.join(", ")}; default: auto, which goes by what the drawing means)`,
      { group: "Cut:" },
    ),
    ...flagsOfFields(await fieldsOfEveryOperation(), "Cut"),
    color: valued("The same as --colour", { group: "Drawing:" }),
    "drill-up-to": valued("Drill round holes up to this diameter (default: 12.7 mm, or none where a cutter is named)", {
      group: "Cut:",
    }),
    flip: valued("Turn the stock over about x or y, and cut the layers of the reverse face too", { group: "Cut:" }),
    dowels: valued("With --flip: drill holes for dowel pins of this diameter", { group: "Cut:" }),
    "dowel-points": valued("Where the dowels are (default: on the centre line, near the edges)", { group: "Cut:" }),
    ...TARGET_FLAGS,
    ...jobFlags(),
    ...JOB_OUTPUT_FLAGS,
    save: valued("Keep the job, to edit and run again", { group: "Output:" }),
  }),
  async run(flags) {
    const given = withColour(flags);
    const operation = readFlag(given, "op", new FieldKit("mm").choice("", OPERATIONS)) ?? "auto";
    const wizard = WIZARD_FOR[operation] ?? "profile";
    const isDrafted = operation === "auto" && given.pick === undefined && given.feature === undefined;
    const fields = { ...(isDrafted && (await fieldsOf("pocket"))), ...(await fieldsOf(wizard)) };
    const typed = Object.keys(fieldsFromFlags(await fieldsOfEveryOperation(), given));
    const stray = typed.filter((name) => !(name in fields));
    const wrong = stray.find((name) => !SHARED_BY_ALL.includes(name));
    if (wrong)
      throw badInput("unknown-flag", `--${kebabCase(wrong)} does not apply to --op ${operation}; leave it out.`);
    if (isDrafted) return (await import("../draft-drawing.ts")).cutDrawing(given, fieldsFromFlags(fields, given));
    const ofFlip = ["flip", "dowels", "dowel-points"].find((flag) => given[flag] !== undefined);
    if (ofFlip)
      throw badInput("unknown-flag", `--${ofFlip} works from the whole drawing; leave out --op, --pick and --feature.`);

    const dxf = textOf(given, "file")!;
    const hasThickness = given.thickness !== undefined || given.stock !== undefined;
    const isThrough =
      hasThickness &&
      wizard !== "pocket" &&
      ["depth", "full-depth", "thread-depth", "through"].every((flag) => given[flag] === undefined);
    const side = wizard === "profile" ? operation : undefined;
    const step = {
      wizard,
      dxf,
      ...(side && { side }),
      ...(isThrough && { depth: "through" }),
      ...fieldsFromFlags(fields, given),
    };
    const machine = machineFromFlags(given);
    const job = oneStepJob(parse(dxf).name, step, given, machine);
    const outcome = await runJobOn(job, targetFromFlags(given, machine), {
      ...diskSettings(undefined, FLAG_NAMING),
      isOneFile: isPrinted(given),
    });
    const unused = stray.map((name) =>
      note("flag-unused", `--${kebabCase(name)} has no effect with --op ${operation}.`),
    );
    const asTyped = { ...(job.source.value as object), units: job.units, drawings: [], steps: [step] };
    const saved = given.save === undefined ? [] : [(await import("../saved-job.ts")).savedDraft(given, asTyped)];
    return deliver(withoutStepNumbers(withFindings(outcome, unused)), given, saved);
  },
} satisfies Command;
