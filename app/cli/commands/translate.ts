import { parse } from "node:path";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { jobFields } from "../../../conversational/setup/job.ts";
import { translateText } from "../../pipeline/translate-text.ts";
import { CHECK_FLAGS, checkSettingsFromFlags, LEAVE_OUT_FLAG } from "../check-flags.ts";
import { type Command, textOf, valued } from "../command.ts";
import { deliver, OUTPUT_FLAGS } from "../deliver.ts";
import { readFlag } from "../field-flags.ts";
import { readText } from "../files.ts";
import { isPrinted } from "../run-from-flags.ts";
import { sourcePost } from "../source-post.ts";
import {
  CYCLES_FLAG,
  cyclesFlag,
  machineFromFlags,
  optionsFromFlags,
  subprogramsFlag,
  TARGET_FLAGS,
  targetFromFlags,
  unitsFlag,
} from "../target-flags.ts";

const group = "Machine:";

export default {
  flags: () => ({
    from: valued("The control that the program was written for, or apt for a cutter-location file", { group }),
    "from-option": valued("An option of that control's post, as NAME=VALUE; may be repeated", { group }),
    ...TARGET_FLAGS,
    ...CYCLES_FLAG,
    tapping: valued("How the new machine taps (rigid, floating)", { group }),
    ...CHECK_FLAGS,
    ...LEAVE_OUT_FLAG,
    "tool-number": valued("The number of a tool that the program gives none; further ones count up", { group: "Job:" }),
    "renumber-tools": { type: "boolean", describe: "Number the tools from 1, in the order of use", group: "Job:" },
    "fit-arcs": {
      type: "boolean",
      describe: "Turn runs of short lines into arcs, within the tolerance",
      group: "Job:",
    },
    tolerance: valued("How far the new path may differ from the old, in mm unless a unit is given (default: 0.01)", {
      group: "Job:",
    }),
    ...OUTPUT_FLAGS,
  }),
  run(given) {
    const file = textOf(given, "program")!;
    const text = readText(file, "programBytes");
    const post = sourcePost(textOf(given, "from"), text, "--from");
    const to = targetFromFlags(given, machineFromFlags(given));
    const from = { post, machine: { tools: to.machine.tools }, options: optionsFromFlags(given, "from-option") };
    const outputUnits = unitsFlag(given) ?? to.machine.units;
    const f = new FieldKit("mm");
    const settings = {
      ...checkSettingsFromFlags(given, file, to),
      name: parse(file).name,
      outputUnits,
      cycles: cyclesFlag(given),
      subprograms: subprogramsFlag(given),
      isOneFile: isPrinted(given),
      tapping: readFlag(given, "tapping", f.choice("", ["rigid", "floating"])),
      toolNumber: readFlag(given, "toolNumber", f.integer("", { min: 1, max: 9999 })),
      renumberTools: given["renumber-tools"] === true,
      fitArcs: given["fit-arcs"] === true,
      toleranceMm: readFlag(given, "tolerance", jobFields(new FieldKit(unitsFlag(given) ?? "mm")).tolerance),
    };
    return deliver(translateText(text, from, to, settings), given);
  },
} satisfies Command;
