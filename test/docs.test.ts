import { execSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "yaml";
import { readLayerWords } from "../conversational/drawings/layer-words.ts";
import { TORCH_WIZARDS } from "../conversational/fields/torch-fields.ts";
import { loadEveryWizard } from "../conversational/wizards/catalogue.ts";
import { referenceFiles } from "../scripts/reference/pages.ts";
import { COMMAND, folderWith } from "./support/command.ts";
import { passed, run } from "./support/jobs.ts";

const read = (path: string) => readFileSync(path, "utf8");
const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const PAGES = ["README.md", ...filesIn("docs", ".md")];
const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, text]) => text!);

test("the generated pages and schemas are current; `npm run reference` makes them so", async () => {
  const stale = Object.entries(await referenceFiles(read)).filter(([path, text]) => read(path) !== text);
  assert.equal(
    stale.map(([path]) => path),
    [],
  );
});

test("every link leads to a file, and every page is linked", () => {
  const targets = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => join(dirname(page), link!)),
  );
  assert.equal(
    targets.filter((target) => !existsSync(target)),
    [],
  );
  assert.equal(
    PAGES.slice(1).filter((page) => !targets.includes(page)),
    [],
  );
});

test("the commands in the pages run, in order, beside a copy of the samples", () => {
  // These two wait for a person or a machine, and have tests of their own.
  const isUnattended = (line: string) => !/toolpost (serve|send)\b/.test(line);
  let count = 0;
  // The tutorial's own test first writes the files that its commands need.
  for (const page of PAGES.filter((name) => !name.endsWith("writing-a-post.md"))) {
    const lines = blocksOf(page, "sh").flatMap((block) => block.replace(/\\\n/g, "").split("\n"));
    const commands = lines.flatMap((line) => /(?:^|npx )(toolpost .*)/.exec(line)?.[1] ?? []).filter(isUnattended);
    if (commands.length === 0) continue;
    const { path: cwd } = folderWith();
    cpSync("samples", join(cwd, "samples"), { recursive: true });
    for (const command of commands)
      execSync(command.replace("toolpost", `"${process.execPath}" "${COMMAND}"`), { cwd, stdio: "pipe" });
    count += commands.length;
  }
  assert.ok(count >= 10, `only ${count} commands were found`);
});

test("the whole jobs in the pages pass their check", async () => {
  const jobs = PAGES.flatMap((page) => blocksOf(page, "yaml")).filter(
    (text) => /^version:/m.test(text) && /^steps:/m.test(text),
  );
  assert.ok(jobs.length > 0);
  for (const job of jobs) passed(await run(job, parse(job).stock?.diameter ? "linuxcnc-lathe" : "linuxcnc"));
});

test("an editor's schemas accept the samples, the examples and the built-in posts, and refuse a slip", async () => {
  const ajv = new Ajv({ strict: false });
  const [job, machine, post] = ["job", "machine", "post"].map((name) =>
    ajv.compile(JSON.parse(read(`schemas/${name}.schema.json`))),
  );
  const accepts = (validate: typeof job, value: unknown, what: string) =>
    assert.ok(validate!(value), `${what}: ${ajv.errorsText(validate!.errors)}`);
  for (const file of filesIn("samples", ".yaml")) {
    const value = parse(read(file), { merge: true });
    if (value.steps || file.includes("machines")) accepts(value.steps ? job : machine, value, file);
  }
  for (const file of filesIn("templates", "post.yaml")) accepts(post, parse(read(file), { merge: true }), file);
  for (const { name, example } of await loadEveryWizard())
    accepts(job, { version: 1, steps: [{ wizard: name, ...example }] }, name);
  assert.not.ok(job!({ version: 1, steps: [{ wizard: "dwell", secnds: 2 }] }));
});

const schemaOf = (name: string) => new Ajv({ strict: false }).compile(JSON.parse(read(`schemas/${name}.schema.json`)));

test("the schema of layer words and the product agree on the documented example, and on wrong files", () => {
  const fits = schemaOf("layer-words");
  const opens = (value: object) => readLayerWords(Buffer.from(JSON.stringify(value)), "words.json");
  const example = parse(blocksOf("docs/features.md", "yaml").find((text) => /^words:/m.test(text))!);
  assert.ok(fits(example));
  assert.is(opens(example).words.vertiefung, "pocket");
  const slips = [{ wrods: {} }, { words: { tasche: "hollow" } }, { units: "feet" }, { layers: ["CUT"] }];
  for (const slip of slips) {
    assert.not.ok(fits({ ...example, ...slip }), JSON.stringify(slip));
    assert.throws(() => opens({ ...example, ...slip }));
  }
});

test("the job schema asks for a depth only in steps that a torch cannot do without one", async () => {
  const fits = schemaOf("job");
  const wizards = await loadEveryWizard();
  const withoutDepth = (wizard: string) => {
    const { depth: _, ...fields } = wizards.find(({ name }) => name === wizard)!.example as Record<string, unknown>;
    return { version: 1, steps: [{ wizard, ...fields }] };
  };
  for (const wizard of TORCH_WIZARDS) {
    assert.ok(fits(withoutDepth(wizard)), wizard);
    const { findings } = await run(withoutDepth(wizard), "grbl-laser");
    assert.not.ok(
      findings.some(({ code }) => code === "missing-field"),
      wizard,
    );
  }
  assert.not.ok(fits(withoutDepth("rect-pocket")));
});

test.run();
