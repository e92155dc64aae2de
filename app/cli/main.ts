import { DRAWING_NAME } from "../../geometry/drawing/formats.ts";
import { badInput, ToolpostError } from "../../input/finding.ts";
import { nearestName, suggestion } from "../../input/suggest.ts";
import { EXIT } from "./command.ts";
import { COMMANDS, nameOf } from "./command-list.ts";
import { parseWords } from "./parse-words.ts";
import { say, sayFindings } from "./terminal.ts";

const FIRST_WORDS_FOR_HELP = ["completion", "--version", "--get-yargs-completions"];

const COMMAND_FOR_FILE = [
  [DRAWING_NAME, "dxf"],
  [/\.(ya?ml|json)$/i, "run"],
  [/\.(nc|ngc|tap|gcode|cnc)$/i, "check"],
] as const;

async function unknownCommand(name: string): Promise<ToolpostError> {
  const names = COMMANDS.map(nameOf);
  if (name.startsWith("-"))
    return badInput("bad-usage", `${name} must come after the command; start with one of ${names.join(", ")}.`);
  const { WIZARD_NAMES, wizardsMeantBy } = await import("../../conversational/wizards/catalogue.ts");
  const meant = WIZARD_NAMES.includes(name) ? "wizard" : COMMAND_FOR_FILE.find(([ending]) => ending.test(name))?.[1];
  const [wizard] = nearestName(name, names) ? [] : await wizardsMeantBy(name);
  const line = meant ? `${meant} ${name}` : wizard && `wizard ${wizard}`;
  const fix = line ? `did you mean \`toolpost ${line}\`?` : suggestion(name, names);
  return badInput("bad-usage", `there is no command "${name}"; ${fix}`);
}

async function main(typed: readonly string[]): Promise<number> {
  const words = /^(-v|version)$/i.test(typed[0] ?? "") ? ["--version"] : typed;
  const [name, ...rest] = words;
  const asked = name === "help" ? rest : words;
  if (FIRST_WORDS_FOR_HELP.includes(name ?? "") || words.includes("--help-all")) {
    await (await import("./help.ts")).showHelp(asked);
    return EXIT.done;
  }
  if (name === undefined || name === "help" || words.includes("--help") || words.includes("-h")) {
    await (await import("./help.ts")).showShortHelp(asked);
    return name === undefined ? EXIT.badInput : EXIT.done;
  }
  const listed = COMMANDS.find((candidate) => nameOf(candidate) === name);
  if (!listed) throw await unknownCommand(name);
  const { default: command } = await listed.load();
  return command.run(parseWords(listed, await command.flags(rest), rest));
}

function explain(thrown: unknown): number {
  if (thrown instanceof ToolpostError) {
    sayFindings(thrown.findings);
    return thrown.kind === "bad-input" ? EXIT.badInput : EXIT.refused;
  }
  if (process.env.TOOLPOST_DEBUG) console.error(thrown);
  const cause = thrown instanceof Error ? thrown.message : String(thrown);
  say(`error: Toolpost itself failed (${cause}), and wrote no program; please report it with the input. [internal]`);
  return EXIT.refused;
}

/** Gives the exit status. */
export const runCommand = (words: readonly string[]): Promise<number> => main(words).catch(explain);
