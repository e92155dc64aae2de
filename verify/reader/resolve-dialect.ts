import type { PlacedValue } from "../../input/document.ts";
import { badInput } from "../../input/finding.ts";
import { suggestion } from "../../input/suggest.ts";
import { validate } from "../../input/validate.ts";
import { commonMeanings } from "./codes/common.ts";
import { DIALECTS } from "./controls/generated/list.ts";
import { type Code, type CodeHandlers, codeKey, type Dialect, nameOfKey, type Options } from "./dialect.ts";
import { DEFAULT_RULES } from "./rules.ts";
import { type ReaderKeys, readerSchema } from "./schema.ts";
import { ALARM, settingsSchema } from "./settings.ts";
import { UNKNOWN_CODE } from "./syntax/check-block.ts";

const CODES = /^[GM]\d+(\.\d+)?(-[GM]\d{1,4})?( [GM]\d+(\.\d+)?(-[GM]\d{1,4})?)*$/;

/** Options that give the M code for something that the machine's builder chooses. */
const CODE_OPTIONS: Readonly<Record<string, string>> = {
  spindleCwCode: "spindle-cw",
  spindleCcwCode: "spindle-ccw",
  spindleStopCode: "spindle-stop",
  floodCode: "flood",
  mistCode: "mist",
  coolantOffCode: "coolant-off",
  rigidTapCode: "rigid-tapping",
  chuckOpenCode: "chuck-open",
  chuckCloseCode: "chuck-close",
  tailstockForwardCode: "tailstock-forward",
  tailstockBackCode: "tailstock-back",
  catcherForwardCode: "catcher-forward",
  catcherBackCode: "catcher-back",
  barFeedCode: "bar-feed",
};

function codesFromOptions(options: Options): Record<string, string> {
  const entries = Object.entries(CODE_OPTIONS).flatMap(([option, meaning]) => {
    const number = /^M?(\d+)$/i.exec(String(options[option]))?.[1];
    return number === undefined ? [] : [[`M${Number(number)}`, meaning]];
  });
  return Object.fromEntries(entries);
}

/** The keys of `G1 G54-G59`, each with its place in its range. */
function keysOf(names: string): { key: number; place: number }[] {
  return names.split(" ").flatMap((name) => {
    const [first, last = first] = name.split("-").map((end) => Number(end.slice(1))) as [number, number?];
    return Array.from({ length: last - first + 1 }, (_, place) => ({ key: codeKey(name[0]!, first + place), place }));
  });
}

function codeTable(
  tables: readonly Readonly<Record<string, string>>[],
  meanings: CodeHandlers,
  section: PlacedValue,
): Map<number, Code[]> {
  const table = new Map<number, Code[]>();
  for (const [names, text] of tables.flatMap((codes) => Object.entries(codes))) {
    if (!CODES.test(names)) {
      const message = `"${names}" is not a code; write it as G12, M7, "G61 G64" or G54-G59.`;
      throw badInput("bad-value", message, section.placeOf(["codes", names], "key"));
    }
    if (text === "unknown") {
      for (const { key } of keysOf(names)) table.delete(key);
      continue;
    }
    const parts = text.split(" + ").map((part) => {
      const [, name = "", argument = ""] = /^([^:]*):?\s*(.*)$/s.exec(part.trim())!;
      if (Object.hasOwn(meanings, name)) return { meaning: meanings[name]!, argument };
      const message = `${names} cannot mean "${name}"; ${suggestion(name, Object.keys(meanings))}`;
      throw badInput("bad-value", message, section.placeOf(["codes", names]));
    });
    for (const { key, place } of keysOf(names)) {
      const counted = (argument: string): string =>
        /^\d+$/.test(argument) ? String(Number(argument) + place) : argument;
      table.set(
        key,
        parts.map(({ meaning, argument }) => ({ name: nameOfKey(key), meaning, argument: counted(argument) })),
      );
    }
  }
  return table;
}

function alarmTable(alarms: Readonly<Record<string, string>>): Dialect["alarms"] {
  const entries = Object.entries(alarms).map(([code, text]) => {
    const [, severity, name] = ALARM.exec(text)!;
    return [code, { severity: severity as "error" | "warning" | "off", name }] as const;
  });
  return new Map(entries);
}

/** Most posts name a dialect and nothing else, and then the large schema need not be made. */
function readerKeysOf(section: PlacedValue): ReaderKeys {
  const { dialect, ...others } = section.value as Record<string, unknown>;
  return typeof dialect === "string" && Object.keys(others).length === 0
    ? { dialect }
    : validate(readerSchema, section);
}

/** The dialect that a post's `reader:` key describes, under the post's resolved options. */
export function resolveDialect(section: PlacedValue, options: Options): Dialect {
  const { dialect: id, codes = {}, alarms, ranges, ...overrides } = readerKeysOf(section);
  if (!Object.hasOwn(DIALECTS, id)) {
    const message = `there is no reader for "${id}"; ${suggestion(id, Object.keys(DIALECTS))}`;
    throw badInput("bad-value", message, section.placeOf(["dialect"]));
  }
  const definition = DIALECTS[id]!(options);
  const settings = validate(settingsSchema, { value: options, placeOf: () => section.placeOf([]) });
  const meanings = { ...commonMeanings(), refused: UNKNOWN_CODE, ...definition.meanings };
  // An M code that a shop removes must not come back as one of the builder's.
  const shopCodes = Object.fromEntries(
    Object.entries(codes).map(([names, text]) => [names, text === "unknown" && names[0] === "M" ? "refused" : text]),
  );
  return {
    id,
    machine: definition.machine,
    rules: { ...DEFAULT_RULES, ...definition.rules, ...overrides, ...settings },
    options,
    codes: codeTable([definition.codes, codesFromOptions(options), shopCodes], meanings, section),
    alarms: alarmTable({ ...definition.alarms, ...alarms }),
    ranges: Object.entries({ ...definition.ranges, ...ranges }).map(([address, [least, most]]) => ({
      address,
      least,
      most,
    })),
    hooks: definition.hooks ?? {},
  };
}
