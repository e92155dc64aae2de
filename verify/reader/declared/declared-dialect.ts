import type { PlacedValue } from "../../../input/document.ts";
import { badInput } from "../../../input/finding.ts";
import { validate } from "../../../input/validate.ts";
import type { Dialect } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import { DEFAULT_RULES } from "../rules.ts";
import { wholeLines } from "../whole-lines.ts";
import { DeclaredLines } from "./line-reader.ts";
import { lineRules, usesOf } from "./rules.ts";
import { declaredSchema, machineRules } from "./schema.ts";

function refuseBoth(section: PlacedValue): void {
  const { dialect } = section.value as { dialect?: unknown };
  if (typeof dialect !== "string") return;
  const message = `the reader has both "lines" and the dialect "${dialect}", which may be inherited; add "dialect: null" to read by the lines alone.`;
  throw badInput("bad-value", message, section.placeOf(["lines"], "key"));
}

/** The reader of a post that declares the lines of its language. It sees nothing of the post's templates. */
export function declaredDialect(section: PlacedValue): Dialect {
  refuseBoth(section);
  const declared = validate(declaredSchema, section);
  const { machine = "mill", start } = declared;
  const rules = lineRules(declared, section);
  const startFault = (clause: string): never => {
    throw badInput("bad-value", `"start" ${clause}`, section.placeOf(["start"]));
  };
  const startUses = start ? usesOf(start, [], startFault) : [];
  const stated = Object.entries(declared).filter(([name]) => name in machineRules);
  const newLines = (): DeclaredLines => new DeclaredLines(declared, rules);
  const onStart = (control: Control): void => {
    if (machine === "lathe") control.plane = "zx";
    control.stateOf(newLines).run(startUses, {}, "the start", control);
  };
  return {
    id: "declared",
    machine,
    rules: { ...DEFAULT_RULES, startCodes: "", ...Object.fromEntries(stated) },
    options: {},
    codes: new Map(),
    alarms: new Map(),
    ranges: [],
    hooks: { onStart, marks: wholeLines((line, control) => control.stateOf(newLines).read(line, control)) },
  };
}
