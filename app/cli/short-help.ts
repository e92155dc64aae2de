// `--help`: one screen, with examples. The words about each flag are those of `--help-all`.
import { describeDefault } from "../../conversational/fields/describe.ts";
import { type FieldInfo, infoOf } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { fieldsOfStep } from "../../conversational/step/step-fields.ts";
import { loadEveryWizard, loadWizard, type NamedWizard } from "../../conversational/wizards/catalogue.ts";
import { COMMANDS, type ListedCommand, nameOf } from "./command-list.ts";
import { wizardNamedIn } from "./commands/wizard.ts";
import { kebabCase } from "./field-flags.ts";
import { FIRST_EXAMPLES, SHORT_PAGES } from "./help-examples.ts";

type HelpRow = readonly [name: string, words: string];

const EXAMPLE_TARGETS = {
  mill: ["--stock 120x80x12", "--post linuxcnc"],
  lathe: ["--stock 40x70", "--post linuxcnc-lathe"],
  any: ["--post linuxcnc"],
};

/** The control for the examples that cannot use the usual one. */
const OWN_TARGETS: Readonly<Record<string, string[]>> = {
  "wait-input": ["--timeout 10", "--post linuxcnc"],
  macro: ["--post ferrari-e560"],
};

/** Fills lines with the pieces, up to `width`. `ending` is added to every line but the last. */
function filled(start: string, pieces: readonly string[], indent: number, width: number, ending = ""): string[] {
  const lines = [start];
  for (const [index, piece] of pieces.entries()) {
    const line = lines.pop()!;
    if (index === 0) lines.push(line + piece);
    else if (line.length + 1 + piece.length + ending.length <= width) lines.push(`${line} ${piece}`);
    else lines.push(line + ending, " ".repeat(indent) + piece);
  }
  return lines;
}

function table(rows: readonly HelpRow[], width: number): string[] {
  const indent = Math.max(...rows.map(([name]) => name.length)) + 4;
  return rows.flatMap(([name, words]) => filled(`  ${name}`.padEnd(indent), words.split(" "), indent, width));
}

/** A command is broken only before a flag. */
function examples(commands: readonly string[], width: number): string[] {
  const broken = (command: string): string[] =>
    filled("  ", `toolpost ${command}`.split(/ (?=--|-o )/), 6, width, " \\");
  return ["", "Examples:", ...commands.flatMap(broken)];
}

function flowText(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${flowText(inner)}`);
  return `{${entries.join(", ")}}`;
}

/** A list is its flag, given once for each row. */
export function exampleFlags({ name, machine, example }: NamedWizard): string[] {
  const flags = Object.entries(example).flatMap(([field, value]) =>
    [value].flat().map((item) => {
      const text = flowText(item);
      if (item === true) return `--${kebabCase(field)}`;
      return `--${kebabCase(field)} ${/^[\w.-]+$/.test(text) ? text : `"${text}"`}`;
    }),
  );
  return [...flags, ...(OWN_TARGETS[name] ?? EXAMPLE_TARGETS[machine])];
}

/** A step that only turns the stock makes no program on its own. */
function jobExample({ name, example }: NamedWizard): string[] {
  const step = `  - ${flowText({ wizard: name, ...example })}`;
  return [
    "",
    "Examples:",
    "  toolpost run part.yaml -o part.nc",
    "with this line between the job's other steps:",
    step,
  ];
}

function rowOfField([name, info]: [string, FieldInfo]): HelpRow {
  const fallback = info.default === false || info.default === undefined ? undefined : describeDefault(info);
  const choices = info.kind === "choice" && info.choices!.length <= 6 ? info.choices!.join(", ") : undefined;
  const notes = [choices, info.required ? "required" : fallback && `default: ${fallback}`].filter(Boolean);
  return [`--${kebabCase(name)}`, notes.length > 0 ? `${info.help} (${notes.join("; ")})` : info.help];
}

function wizardHelp(wizard: NamedWizard, width: number): string[] {
  const fields = Object.entries(infoOf(fieldsOfStep(wizard, new FieldKit("mm"))));
  const main = fields.filter(([, info]) => !info.section || info.required).map(rowOfField);
  const command = `wizard ${wizard.name}`;
  return [
    `toolpost ${command} [flags]`,
    ...filled(
      "",
      `${wizard.summary}.${wizard.turnsStock ? "" : " At a terminal, it asks for what is missing."}`.split(" "),
      0,
      width,
    ),
    "",
    ...table(main, width),
    ...(wizard.turnsStock
      ? jobExample(wizard)
      : examples([`${command} ${exampleFlags(wizard).join(" ")} -o part.nc`], width)),
    "",
    `Feeds, units, material and every other flag: toolpost ${command} --help-all`,
  ];
}

async function wizardRows(): Promise<HelpRow[]> {
  const wizards = await loadEveryWizard();
  return Object.entries({ mill: "Mill", lathe: "Lathe", any: "Any" }).map(([kind, heading]) => {
    const names = wizards.filter(({ machine }) => machine === kind).map(({ name }) => name);
    return [heading, names.join(", ")];
  });
}

async function commandHelp(command: ListedCommand, after: readonly string[], width: number): Promise<string[]> {
  const name = nameOf(command);
  const page = SHORT_PAGES[name] ?? { flags: [], examples: [] };
  const flags = await (await command.load()).default.flags(name === "posts" ? [] : after);
  const rows = page.flags.map((flag): HelpRow => {
    const { alias, describe = "" } = flags[flag]!;
    return [alias ? `-${alias}, --${flag}` : `--${flag}`, describe];
  });
  return [
    `toolpost ${command.usage} [flags]`,
    `${command.summary}.`,
    ...(rows.length > 0 ? [""] : []),
    ...(name === "wizard" ? [...table(await wizardRows(), width), ""] : []),
    ...table(rows, width),
    ...examples(page.examples, width),
    "",
    `Every flag: toolpost ${name} --help-all`,
  ];
}

export async function shortHelp(words: readonly string[], width: number): Promise<string[]> {
  const command = COMMANDS.find((listed) => words.find((word) => !word.startsWith("-")) === nameOf(listed));
  if (command) {
    const after = words.slice(words.indexOf(nameOf(command)) + 1).filter((word) => !/^(--help|-h)$/.test(word));
    const wizard = nameOf(command) === "wizard" ? wizardNamedIn(after) : undefined;
    return wizard ? wizardHelp(await loadWizard(wizard), width) : commandHelp(command, after, width);
  }
  const rows = COMMANDS.map((listed): HelpRow => [nameOf(listed), listed.summary]);
  return [
    "toolpost <command> [flags]",
    "Writes G-code for one control, and checks it in simulation first.",
    "",
    ...table(rows, width),
    ...examples(FIRST_EXAMPLES, width),
    "",
    "More: toolpost COMMAND --help, toolpost COMMAND --help-all, toolpost --version",
  ];
}
