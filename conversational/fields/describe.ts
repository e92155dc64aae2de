import type { FieldInfo } from "./field.ts";

/** What a field takes, for people: `mm, more than 0` or `climb, conventional`. */
export function describeValues(info: FieldInfo): string {
  const { min, max, aboveMin, choices, unit } = info;
  if (info.kind === "list" && info.item) return ["a list", describeValues(info.item)].filter(Boolean).join(": ");
  if (info.kind === "variants") return `${info.tag}: ${choices?.join(", ")}`;
  if (choices) return choices.join(", ");
  if (info.fields) return Object.keys(info.fields).join(", ");
  const from = min !== undefined && (aboveMin ? `over ${min}` : max === undefined ? `${min} or more` : `${min}`);
  const isWideOpen = unit === "deg" && min !== undefined && min <= -360;
  const range = !isWideOpen && [from, max !== undefined && `${from ? "to" : "up to"} ${max}`].filter(Boolean).join(" ");
  return [unit, range, info.words && `or ${info.words.join(" or ")}`].filter(Boolean).join(", ");
}

/** What applies when the field is left out. Undefined for a required field, and for an optional one with no default. */
export function describeDefault(info: FieldInfo): string | undefined {
  return info.default === undefined ? info.otherwise : String(info.default);
}

/** `(mm, over 0; required)` */
export function describeRange(info: FieldInfo): string {
  const fallback = info.default === false ? undefined : describeDefault(info);
  const parts = [describeValues(info), info.required ? "required" : fallback && `default: ${fallback}`].filter(Boolean);
  return parts.length > 0 ? `(${parts.join("; ")})` : "";
}
