import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { type Machine, readMachine } from "../../conversational/setup/machine.ts";
import { readToolFile, type ToolFiles } from "../../conversational/tools/import/tool-file.ts";
import { MACHINE_CLASSES } from "../../cutting/machine-class.ts";
import { badInput } from "../../input/finding.ts";
import type { Units } from "../../input/units.ts";
import { type PostSettings, SUBPROGRAM_CHOICES } from "../../program/posted.ts";
import { withLibrary, withToolFile } from "../pipeline/companion-files.ts";
import type { Target } from "../pipeline/target.ts";
import { type Flags, type Given, STRICT_FLAG, textOf, textsOf, valued } from "./command.ts";
import { postBeside, postNamed } from "./disk-posts.ts";
import { readFlag } from "./field-flags.ts";
import { besideFile, readBytes, readText, readYaml } from "./files.ts";

const group = "Machine:";

export const TARGET_FLAGS: Flags = {
  ...STRICT_FLAG,
  post: valued("The control: a built-in id (see `posts list`), or a post's folder", { group }),
  machine: valued("A machine file: post, options, limits and tool library", { group }),
  "machine-class": valued(`The kind of machine, which sets feeds and depths (${MACHINE_CLASSES.join(", ")})`, {
    group,
  }),
  option: valued("An option of the post, as NAME=VALUE; may be repeated", { group }),
  units: valued("The unit of typed values and of the program (mm, inch)", { group }),
  tools: valued("A tool list to choose from: YAML, JSON, CSV, or a library of Fusion, FreeCAD or LinuxCNC", { group }),
};

export const DISK_TOOL_FILES: ToolFiles = {
  text: (path) => readText(path),
  bytes: (path) => readBytes(path, "typedFileBytes"),
};

export function readMachineFile(file: string): Machine {
  const machine = readMachine(readYaml(file));
  const toolFile = machine.toolFile && besideFile(file, machine.toolFile);
  return withToolFile({ ...machine, post: machine.post && postBeside(file, machine.post) }, toolFile, DISK_TOOL_FILES);
}

export function unitsFlag(given: Given): Units | undefined {
  return readFlag(given, "units", new FieldKit("mm").choice("", ["mm", "inch"]));
}

export function machineFromFlags(given: Given): Machine {
  const [file, toolFile] = [textOf(given, "machine"), textOf(given, "tools")];
  const named = readFlag(given, "machineClass", new FieldKit("mm").choice("", MACHINE_CLASSES));
  const machine: Machine = { ...(file ? readMachineFile(file) : {}), ...(named && { class: named }) };
  return toolFile
    ? withLibrary(machine, readToolFile(toolFile, DISK_TOOL_FILES, unitsFlag(given) ?? machine.units ?? "mm"))
    : machine;
}

export function optionsFromFlags(given: Given, flag = "option"): Record<string, string> {
  const pairs = textsOf(given, flag).map((text) => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(text) ?? [];
    if (!name) throw badInput("bad-value", `--${flag} is "${text}"; write NAME=VALUE.`);
    return [name, value!.trim()];
  });
  return Object.fromEntries(pairs);
}

/**
 * The post comes from the flag, or else the machine file, or else the job. The first two say where the job is to run
 * now.
 */
export function targetFromFlags(given: Given, machine: Machine, jobPost?: string): Target {
  const ref = textOf(given, "post") ?? machine.post ?? jobPost;
  if (ref === undefined) {
    throw badInput("missing-field", "--post is missing; name the control (`toolpost posts list` shows them).", {
      field: "post",
    });
  }
  return { post: postNamed(ref), machine, options: optionsFromFlags(given) };
}

export const CYCLES_FLAG: Flags = {
  cycles: valued("When the control's own cycles are used (auto, native, expand)", { group }),
  subprograms: valued("When repeats are written as subprograms (auto, always, never)", { group }),
};

export function cyclesFlag(given: Given): PostSettings["cycles"] | undefined {
  return readFlag(given, "cycles", new FieldKit("mm").choice("", ["auto", "native", "expand"]));
}

export function subprogramsFlag(given: Given): PostSettings["subprograms"] {
  return readFlag(given, "subprograms", new FieldKit("mm").choice("", SUBPROGRAM_CHOICES));
}
