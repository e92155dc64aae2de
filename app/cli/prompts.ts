import { isCancel, select, text } from "@clack/prompts";
import { describeDefault, describeValues } from "../../conversational/fields/describe.ts";
import { type Field, readFields } from "../../conversational/fields/field.ts";
import { unplaced } from "../../input/document.ts";
import { badInput, ToolpostError } from "../../input/finding.ts";
import { kebabCase } from "./field-flags.ts";

/** Standard output is kept for the program. */
const STREAMS = { input: process.stdin, output: process.stderr };

function answered(answer: string | symbol): string {
  if (isCancel(answer)) throw badInput("cancelled", "cancelled; nothing was written.");
  return String(answer);
}

export async function askChoice(
  message: string,
  choices: readonly { value: string; hint?: string }[],
  initialValue?: string,
): Promise<string> {
  return answered(await select({ ...STREAMS, message, options: [...choices], initialValue, maxItems: 16 }));
}

/** Asks again until `faultOf` finds no fault. */
export async function askText(
  message: string,
  faultOf: (typed: string) => string | undefined,
  initialValue?: string,
): Promise<string> {
  return answered(
    await text({ ...STREAMS, message, initialValue, validate: (typed) => faultOf(typed?.trim() ?? "") }),
  ).trim();
}

/** The first message of the ToolpostError that `attempt` throws, if it throws one. */
export function complaintOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof ToolpostError) return thrown.findings[0]?.message;
    throw thrown;
  }
}

/** Asks for one field, offering what it holds now. An empty answer leaves it out. */
export async function askField(
  name: string,
  field: Field<unknown>,
  current: unknown,
  isNeeded = field.info.required,
): Promise<unknown> {
  const { info } = field;
  const label = kebabCase(name).replaceAll("-", " ");
  const held =
    current === undefined ? undefined : typeof current === "object" ? JSON.stringify(current) : String(current);
  const fallback = isNeeded ? undefined : (describeDefault(info) ?? "none");
  if (info.kind === "choice" && (isNeeded || info.default !== undefined)) {
    const choice = await askChoice(
      `${label}: ${info.help}`,
      (info.choices ?? []).map((value) => ({ value })),
      held ?? fallback,
    );
    return choice === fallback ? undefined : choice;
  }
  const details = [info.kind === "flag" ? "yes, no" : describeValues(info), fallback && `Enter for ${fallback}`]
    .filter(Boolean)
    .join("; ");
  const faultOf = (typed: string): string | undefined => {
    if (typed === "") return isNeeded ? `${label} is needed.` : undefined;
    return complaintOf(() =>
      readFields({ [name]: field }, unplaced({ [name]: typed }), {
        nameOf: (path) => [label, ...path.slice(1)].join("."),
      }),
    );
  };
  const answer = await askText(`${label}: ${info.help}${details && ` (${details})`}`, faultOf, held);
  return answer === held ? current : answer || undefined;
}
