import { readFileSync } from "node:fs";
import { badInput } from "../../../input/finding.ts";
import { quoted } from "../../../input/quantity.ts";
import { foldName, nearestName } from "../../../input/suggest.ts";
import { type Command, EXIT, textOf } from "../command.ts";
import { print } from "../terminal.ts";

const MOST_OFFERED = 8;

/** The build puts docs/findings.md beside the command, so that no other run has to load it. */
function entriesByCode(): Map<string, string> {
  const [, ...sections] = readFileSync(new URL("findings.md", import.meta.url), "utf8").split(/^## /m);
  return new Map(sections.map((section) => [/^\S+/.exec(section)![0], section]));
}

function hintFor(typed: string, codes: readonly string[]): string {
  const holders = codes.filter((code) => foldName(typed).length > 2 && foldName(code).includes(foldName(typed)));
  if (holders.length > 1 && codes.some((code) => code.split("-").includes(typed.toLowerCase())))
    return `these codes contain that word: ${holders.slice(0, MOST_OFFERED).join(", ")}${holders.length > MOST_OFFERED ? ", ..." : "."}`;
  const nearest = nearestName(typed, codes) ?? holders[0];
  return nearest ? `did you mean "${nearest}"?` : "give the code in square brackets at the end of a message.";
}

const withoutMarkdown = (section: string): string => section.replaceAll("**", "").replace(/\\(.)/g, "$1").trim();

export default {
  flags: () => ({}),
  async run(given) {
    const typed = textOf(given, "code")!.replace(/^\[|\]$/g, "");
    const entries = entriesByCode();
    const codes = [...entries.keys()];
    const code = codes.find((known) => foldName(known) === foldName(typed));
    if (!code) throw badInput("bad-usage", `there is no finding code ${quoted(typed)}; ${hintFor(typed, codes)}`);
    await print(`${withoutMarkdown(entries.get(code)!)}\n`);
    return EXIT.done;
  },
} satisfies Command;
