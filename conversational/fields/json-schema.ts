import { describeRange } from "./describe.ts";
import type { FieldInfo } from "./field.ts";

export type JsonSchema = Record<string, unknown>;
type Fields = Readonly<Record<string, FieldInfo>>;

export function objectSchema(fields: Fields, fixed: Readonly<Record<string, string>> = {}): JsonSchema {
  const constants = Object.entries(fixed).map(([name, value]) => [name, { const: value }]);
  return {
    type: "object",
    properties: Object.fromEntries([
      ...constants,
      ...Object.entries(fields).map(([name, info]) => [name, fieldSchema(info)]),
    ]),
    required: [...Object.keys(fixed), ...Object.keys(fields).filter((name) => fields[name]!.required)],
    additionalProperties: false,
  };
}

/**
 * A schema with one branch for each variant, so that an editor offers only the fields of the variant that was named.
 */
export function taggedSchema(tag: string, variants: Readonly<Record<string, Fields>>): JsonSchema {
  return {
    type: "object",
    required: [tag],
    properties: { [tag]: { enum: Object.keys(variants) } },
    allOf: Object.entries(variants).map(([name, fields]) => ({
      if: { properties: { [tag]: { const: name } }, required: [tag] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: objectSchema(fields, { [tag]: name }),
    })),
  };
}

function valueSchema(info: FieldInfo): JsonSchema {
  const range = { [info.aboveMin ? "exclusiveMinimum" : "minimum"]: info.min, maximum: info.max };
  switch (info.kind) {
    case "integer":
    case "tool":
      return { type: "integer", ...range };
    case "flag":
      return { type: "boolean" };
    case "choice":
      return { enum: info.choices };
    case "text":
    case "file":
      return { type: ["string", "number", "boolean"], examples: info.choices };
    case "points":
      return { type: ["array", "object", "string"] };
    case "list": {
      const item = info.item ? fieldSchema(info.item) : {};
      return { anyOf: [{ type: "array", items: item }, item] };
    }
    case "table":
      return { type: "object", additionalProperties: info.item ? fieldSchema(info.item) : true };
    case "group":
      return info.fields ? objectSchema(info.fields) : { type: "object" };
    case "variants":
      return taggedSchema(info.tag!, info.variants!);
    default:
      // Text, because a value may carry a unit, a fraction or a tolerance.
      return { type: ["number", "string"], ...range };
  }
}

function fieldSchema(info: FieldInfo): JsonSchema {
  return { description: `${info.help} ${describeRange(info)}`.trim(), ...valueSchema(info) };
}
