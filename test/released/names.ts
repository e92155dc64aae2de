import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { COMMANDS, nameOf } from "../../app/cli/command-list.ts";
import { BUILT_IN_POSTS } from "../../app/pipeline/built-in-posts.ts";
import { type FieldInfo, infoOf } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { jobFields } from "../../conversational/setup/job.ts";
import { machineFields } from "../../conversational/setup/machine.ts";
import { fieldsOfStep } from "../../conversational/step/step-fields.ts";
import { loadEveryWizard } from "../../conversational/wizards/catalogue.ts";
import { EVENTS } from "../../posts/events/events.ts";
import { loadPost } from "../../posts/load-post.ts";
import { BLOCK_HELPERS } from "../../posts/template/blocks.ts";
import { ALL_HELPERS } from "../../posts/template/expression.ts";

function namesIn(fields: Readonly<Record<string, FieldInfo>>): string[] {
  return Object.entries(fields).flatMap(([name, info]) => {
    const inner = info.item ?? info;
    const nested = [inner.fields ?? {}, ...Object.values(inner.variants ?? {})].flatMap(namesIn);
    return [
      name,
      ...(inner.choices ?? []).map((choice) => `${name}=${choice}`),
      ...nested.map((each) => `${name}.${each}`),
    ];
  });
}

/** Every name that a user's file or script may hold, by where it is used. */
export async function offeredNames() {
  const f = new FieldKit("mm");
  const names: Record<string, string[]> = {
    job: namesIn(infoOf(jobFields(f))),
    machine: namesIn(infoOf(machineFields(f))),
    events: Object.keys(EVENTS),
    helpers: [...ALL_HELPERS.keys(), ...BLOCK_HELPERS.keys()],
  };
  for (const command of COMMANDS)
    names[`command ${nameOf(command)}`] = Object.keys(await (await command.load()).default.flags([]));
  for (const wizard of await loadEveryWizard())
    names[`wizard ${wizard.name}`] = namesIn(infoOf(fieldsOfStep(wizard, f)));
  for (const id of BUILT_IN_POSTS.ids) names[`post ${id}`] = Object.keys(loadPost(id, BUILT_IN_POSTS).options);
  return names;
}

/** Each line of the file is a place and the names that a release offered there. `leastLines` catches a file that was cut short. */
export async function assertNoNameHasGone(path: string, leastLines: number) {
  const offered = await offeredNames();
  const lines = readFileSync(path, "utf8").trim().split("\n");
  assert.ok(lines.length >= leastLines);
  const gone = lines.flatMap((line) => {
    const [where = "", names = ""] = line.split(":");
    const lost = names.split(" ").filter((name) => name && !offered[where]?.includes(name));
    return offered[where] ? lost.map((name) => `${where}: ${name}`) : where;
  });
  assert.equal(gone, []);
}
