import type { Finding } from "../../input/finding.ts";
import type { Action, Reading } from "../../verify/replay/action.ts";

/**
 * What a post may refuse. Each row has a pattern for the message, a test for the action that caused it, and the fix.
 */
const REFUSED: readonly (readonly [RegExp, (action: Action, number: number) => boolean, string])[] = [
  [
    /work offset (\d+)/,
    (action, index) => action.kind === "work-offset" && action.index === index,
    "split the program at each work offset, or use another post",
  ],
  [
    /\btap\b/,
    (action) => action.kind === "hole" && action.cycle.kind === "tap",
    "if the tap is in a floating holder, give --tapping floating; otherwise use another post",
  ],
  [
    /the [\w-]+ cycle/,
    (action) => action.kind === "hole" && /bore/.test(action.cycle.kind),
    "change it to a cycle that feeds out, or use another post",
  ],
  [
    /output (\d+)/,
    (action, port) => action.kind === "output" && action.port === port,
    "drop its M code with --leave-out",
  ],
  [
    /input (\d+)/,
    (action, port) => action.kind === "wait-input" && action.port === port,
    "drop its M code with --leave-out",
  ],
  [/optional stop/, (action) => action.kind === "stop" && action.optional, "drop it with --leave-out M1"],
  [/coolant/, (action) => action.kind === "coolant" && action.mode !== "off", "drop it with --leave-out M7,M8"],
  [/a dwell/, (action) => action.kind === "dwell", "shorten or remove it, or use another post"],
  [/tool (\d+)/, (action, number) => action.kind === "tool" && action.number === number, "give --renumber-tools"],
  [/thread/, (action) => action.kind === "thread", "use another post"],
  [/spindle|rpm|speed/, (action) => action.kind === "spindle", "change the speed or direction, or use another post"],
];

/** A post's refusal names a step of a job. For a translation, this changes it to a line of the old program. */
export function placedInSource(finding: Finding, { actions }: Reading, file: string): Finding {
  if (finding.code !== "unsupported" || finding.line !== undefined) return finding;
  const cause = finding.message.replace(/ for (?:Tool \d+|Start):/, ":").replace(/; [^;]*$/, "");
  const subject = cause.split(": ")[0] ?? "";
  for (const [words, asksForIt, fix] of REFUSED) {
    const match = words.exec(subject);
    const action = match && actions.find((each) => asksForIt(each, Number(match[1])));
    if (!action) continue;
    const option = /the option (\w+) is not set/.exec(cause)?.[1];
    const setIt = option ? `if the machine has it, give --option ${option}=true; ` : "";
    return { ...finding, file: action.file ?? file, line: action.line, message: `${cause}; ${setIt}${fix}.` };
  }
  return { ...finding, message: finding.message.replace("change the step", "change the program") };
}
