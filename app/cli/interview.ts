import { type FieldSet, readFields } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import type { Machine } from "../../conversational/setup/machine.ts";
import { stockMaterial } from "../../conversational/setup/shop-materials.ts";
import { statedStock, stockFields } from "../../conversational/setup/stock.ts";
import type { Wizard } from "../../conversational/step/wizard.ts";
import type { NamedWizard } from "../../conversational/wizards/catalogue.ts";
import { unplaced } from "../../input/document.ts";
import { badInput } from "../../input/finding.ts";
import type { Units } from "../../input/units.ts";
import { loadPost } from "../../posts/load-post.ts";
import { BUILT_IN_POSTS } from "../pipeline/built-in-posts.ts";
import type { Outcome } from "../pipeline/outcome.ts";
import { stockFromFlag } from "./job-flags.ts";
import { askChoice, askField, askText, complaintOf } from "./prompts.ts";
import { askRows, hasRows } from "./row-prompts.ts";
import { unitsFlag } from "./target-flags.ts";
import { say } from "./terminal.ts";

type Typed = Record<string, unknown>;

export async function askWizard(wizards: readonly NamedWizard[]): Promise<NamedWizard> {
  const name = await askChoice(
    "What is to be made?",
    wizards.map((wizard) => ({ value: wizard.name, hint: wizard.summary })),
  );
  return wizards.find((wizard) => wizard.name === name)!;
}

export function askPost(machine: Wizard["machine"]): Promise<string> {
  const posts = BUILT_IN_POSTS.ids
    .map((id) => loadPost(id, BUILT_IN_POSTS))
    .filter((post) => machine === "any" || post.machine === machine);
  return askChoice(
    "For which control?",
    posts.map(({ id, title }) => ({ value: id, hint: title })),
  );
}

export async function askOutput(): Promise<string | undefined> {
  return (await askText("The program's file (Enter to show it here)", () => undefined)) || undefined;
}

function stockFault(stock: string, kind: Wizard["machine"], units: Units): string | undefined {
  return complaintOf(() => {
    const entry = readFields(stockFields(new FieldKit(units)), unplaced(stockFromFlag({ stock })));
    const isBar = statedStock(entry, {})?.kind === "bar";
    if (kind === "lathe" && !isBar) throw badInput("bad-stock", "write a bar as DxL, such as 40x70.");
    if (kind !== "lathe" && isBar) throw badInput("bad-stock", "write a block as LxWxT, such as 120x80x12.");
  });
}

const stockQuestion = (kind: Wizard["machine"]): string =>
  kind === "lathe" ? "stock: diameter x length" : "stock: length x width x thickness";

/** Asks for the units, material and stock that no flag or machine file has given. The answers go into `given`. */
export async function askSetup(kind: Wizard["machine"], machine: Machine, given: Typed): Promise<void> {
  if (machine.units === undefined) given.units ??= await askChoice("units", [{ value: "mm" }, { value: "inch" }]);
  const units = unitsFlag(given) ?? machine.units ?? "mm";
  if (given.material === undefined) {
    const material = await askText(
      "material: a name or a grade, such as steel, plywood or 6061 (Enter for aluminium)",
      (typed) => complaintOf(() => stockMaterial(typed || undefined, machine.materials)),
    );
    given.material = material || "aluminium";
  }
  if (given.stock !== undefined || given.thickness !== undefined) return;
  const isNeeded = kind === "lathe";
  const stock = await askText(
    `${stockQuestion(kind)} (${units}${isNeeded ? "" : "; Enter for a block around the work"})`,
    (typed) => (typed === "" ? (isNeeded ? "the bar's size is needed." : undefined) : stockFault(typed, kind, units)),
  );
  if (stock) given.stock = stock;
}

async function askInto(
  typed: Typed,
  name: string,
  shape: FieldSet,
  isNeeded?: boolean,
  example?: Typed,
): Promise<void> {
  const field = shape[name]!;
  const [exampleRow] = [example?.[name]].flat() as (object | undefined)[];
  // Rows that are there already are offered as one line, to be corrected.
  const answer =
    hasRows(field.info) && typed[name] === undefined
      ? await askRows(name, field, exampleRow)
      : await askField(name, field, typed[name], isNeeded);
  if (answer === undefined) delete typed[name];
  else typed[name] = answer;
}

/** Asks for the main fields that have no value yet; in a review, for those that have one too. */
export async function askFields(shape: FieldSet, typed: Typed, isReview: boolean, example: Typed): Promise<void> {
  for (const [name, { info }] of Object.entries(shape)) {
    // A tool's number means something only where there is a list to find it in.
    const isMain = !info.section && info.kind !== "tool";
    const isDrawn = name === "contour" && typed.dxf !== undefined;
    const isAsked = name in typed ? isReview : (isMain && !isDrawn) || info.required;
    if (isAsked) await askInto(typed, name, shape, undefined, example);
  }
}

/** Asks again for what planning found missing or wrong. False if no question can correct it. */
export async function askToCorrect(
  outcome: Outcome,
  machine: Wizard["machine"],
  shape: FieldSet,
  typed: Typed,
  given: Typed,
): Promise<boolean> {
  const fault = outcome.findings[0]!;
  if (fault.code === "no-stock" && given.stock === undefined) {
    given.stock = await askText(stockQuestion(machine), (stock) =>
      stockFault(stock, machine, unitsFlag(given) ?? "mm"),
    );
    return true;
  }
  const name = fault.field?.split(".")[0];
  if (name === undefined || !(name in shape)) return false;
  say(fault.message);
  await askInto(typed, name, shape, fault.code === "missing-field" || undefined);
  return true;
}
