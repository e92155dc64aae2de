import * as z from "zod/mini";
import { layerWordsFields } from "../../conversational/drawings/layer-words.ts";
import { type FieldInfo, infoOf } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { type JsonSchema, objectSchema, taggedSchema } from "../../conversational/fields/json-schema.ts";
import { TORCH_WIZARDS } from "../../conversational/fields/torch-fields.ts";
import { rulesFields } from "../../conversational/plate/rules.ts";
import { jobFields } from "../../conversational/setup/job.ts";
import { machineFields } from "../../conversational/setup/machine.ts";
import { standardFields } from "../../conversational/standards/format.ts";
import { fieldsOfStep } from "../../conversational/step/step-fields.ts";
import { toolFileFields } from "../../conversational/tools/tool-list.ts";
import { loadEveryWizard, type NamedWizard } from "../../conversational/wizards/catalogue.ts";
import { postJsonSchema } from "../../posts/definition/json-schema.ts";
import { declaredSchema } from "../../verify/reader/declared/schema.ts";
import { readerSchema } from "../../verify/reader/schema.ts";

const f = new FieldKit("mm");

/** Most fields recur in many wizards, so each is written once and referred to. */
function withSharedFields(schema: JsonSchema): JsonSchema {
  const names = new Map<string, string>();
  const definitions: Record<string, unknown> = {};
  const shared = (key: string, value: unknown): unknown => {
    if (typeof value !== "object" || value === null || !("description" in value) || key === "steps") return value;
    const text = JSON.stringify(value);
    if (!names.has(text)) {
      const name =
        key in definitions
          ? `${key}-${[...names.values()].filter((other) => other.split("-")[0] === key).length + 1}`
          : key;
      names.set(text, name);
      definitions[name] = value;
    }
    return { $ref: `#/definitions/${names.get(text)}` };
  };
  return { ...JSON.parse(JSON.stringify(schema, shared)), definitions };
}

/** A torch needs no depth. The post may come from the command line, so a schema cannot tell which machine a job is for. */
function stepInfo(wizard: NamedWizard): Readonly<Record<string, FieldInfo>> {
  const fields = infoOf(fieldsOfStep(wizard, f));
  const { depth } = fields;
  if (!depth?.required || !TORCH_WIZARDS.includes(wizard.name)) return fields;
  const help = `${depth.help}. A mill needs it, and a laser or a plasma table does not`;
  return { ...fields, depth: { ...depth, help, required: false } };
}

async function jobSchema(): Promise<JsonSchema> {
  const wizards = await loadEveryWizard();
  const step = taggedSchema("wizard", Object.fromEntries(wizards.map((wizard) => [wizard.name, stepInfo(wizard)])));
  const job = objectSchema(infoOf(jobFields(f)));
  const steps = { description: jobFields(f).steps.info.help, type: "array", items: step };
  return withSharedFields({ ...job, properties: { ...(job.properties as object), steps } });
}

/** The post engine does not look into `reader`, so its keys are added here. */
function postWithReader(): JsonSchema {
  const post = postJsonSchema();
  const properties = post.properties as Record<string, JsonSchema>;
  const [keys, declared] = [readerSchema, declaredSchema].map((schema) => {
    const { $schema: _, required: __, ...rest } = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
    return rest;
  });
  const reader = { description: properties.reader?.description, anyOf: [keys, declared, { type: "null" }] };
  return { ...post, properties: { ...properties, reader } };
}

export async function schemaFiles(): Promise<Record<string, string>> {
  const schemas = {
    job: await jobSchema(),
    machine: objectSchema(infoOf(machineFields(f))),
    tools: objectSchema(infoOf(toolFileFields(f))),
    standard: objectSchema(infoOf(standardFields(f))),
    "plate-rules": objectSchema(infoOf(rulesFields(f))),
    "layer-words": objectSchema(infoOf(layerWordsFields(f))),
    post: postWithReader(),
  };
  const textOf = (name: string, schema: object): string =>
    `${JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", title: `Toolpost ${name} file`, ...schema })}\n`;
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [`schemas/${name}.schema.json`, textOf(name, schema)]),
  );
}
