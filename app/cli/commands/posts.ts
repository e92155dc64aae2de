import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { badInput, describeFinding } from "../../../input/finding.ts";
import { suggestion } from "../../../input/suggest.ts";
import { postJsonSchema } from "../../../posts/definition/json-schema.ts";
import { resolveOptions } from "../../../posts/options.ts";
import { readerFor } from "../../../verify/reader/index.ts";
import { BUILT_IN_POSTS } from "../../pipeline/built-in-posts.ts";
import { subprogramAmong } from "../../pipeline/companion-files.ts";
import type { Target } from "../../pipeline/target.ts";
import { describePost, describeTemplates } from "../../post-kit/describe-post.ts";
import { type KnownGoodTrial, testKnownGood } from "../../post-kit/known-good.ts";
import { newPostFiles } from "../../post-kit/new-post.ts";
import { type JobTrial, testPost } from "../../post-kit/test-post.ts";
import { type Command, EXIT, type Flags, type Given, textOf, textsOf, valued } from "../command.ts";
import { DISK_POSTS, isPath, postNamed } from "../disk-posts.ts";
import { readFlag } from "../field-flags.ts";
import { fileFault, isFolder, readText, readYaml } from "../files.ts";
import { optionsFromFlags, TARGET_FLAGS, unitsFlag } from "../target-flags.ts";
import { aligned, print, printable, say } from "../terminal.ts";
import { writeFiles } from "../write-files.ts";

const MOST_CHANGES_SHOWN = 20;

const printLines = (lines: readonly string[]): Promise<void> => print(printable(`${lines.join("\n")}\n`));
const isBuiltIn = (ref: string): boolean => !isPath(ref) && BUILT_IN_POSTS.find(ref) !== undefined;

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (thrown) {
    throw fileFault(thrown, path, "write");
  }
}

async function list(): Promise<number> {
  const posts = DISK_POSTS.ids.map((id) => postNamed(id));
  const rows = ["mill", "lathe"].flatMap((kind) =>
    posts.filter(({ machine }) => machine === kind).map(({ id, title }) => [id, kind, title]),
  );
  await printLines([aligned(rows)]);
  return EXIT.done;
}

async function show(ref: string, given: Given): Promise<number> {
  const post = postNamed(ref);
  const typed = optionsFromFlags(given);
  // A mistake in the reader is reported now, as one in a template is.
  if (post.reader) readerFor(post.reader, resolveOptions(post, typed));
  if (given.templates) await printLines([describeTemplates(post, typed)]);
  else {
    const { facts, options } = describePost(post, typed);
    const optionLines = options.map(
      ([name, values, setting, about]) => `  ${name}=${setting}  (${values})\n      ${about}`,
    );
    const section = (heading: string, lines: string[]): string[] => (lines.length > 0 ? ["", heading, ...lines] : []);
    const unconfirmed = post.unconfirmed.map((point) => `  - ${point}`);
    await printLines([
      `${post.id}: ${post.title}`,
      aligned(facts, "  "),
      ...section("Options, set by --option NAME=VALUE", optionLines),
      ...section("Unconfirmed", unconfirmed),
    ]);
  }
  return EXIT.done;
}

function create(folder: string, given: Given): number {
  const from = textOf(given, "from");
  if (!from)
    throw badInput("missing-field", "--from is missing; name the post to start from (see `toolpost posts list`).");
  const parent = postNamed(from);
  if (existsSync(folder)) throw badInput("cannot-write", "this already exists; choose another name.", { file: folder });
  makeFolder(folder);
  const asPath = (path: string): string => (isPath(path) ? path : `./${path}`).replaceAll("\\", "/");
  const parentRef = isBuiltIn(from) ? parent.id : asPath(relative(folder, from));
  const files = newPostFiles(basename(folder), parent, parentRef);
  files["post.schema.json"] = `${JSON.stringify(postJsonSchema(), null, 2)}\n`;
  writeFiles(Object.entries(files).map(([name, text]) => ({ path: join(folder, name), text })));
  say(`Made ${join(folder, "post.yaml")}, which extends ${parent.id}. Edit it, and use it as --post ${asPath(folder)}`);
  return EXIT.done;
}

function trialLines({ name, verdict, errors, blocks, changes = [] }: JobTrial): string[] {
  const said = verdict === "unchecked" ? "written, but not read back" : verdict;
  const hidden = changes.length - MOST_CHANGES_SHOWN;
  const details = [
    ...errors.slice(0, 5).map((error) => (verdict === "refused" ? error.message : describeFinding(error))),
    ...blocks,
    ...changes.slice(0, MOST_CHANGES_SHOWN),
    ...(hidden > 0 ? [`and ${hidden} more lines`] : []),
  ];
  const heading = `${name}: ${said}${changes.length > 0 ? ", and differs from the saved output" : ""}`;
  return [heading, ...details.map((line) => `    ${line}`)];
}

/** Those named by the flag, or else every program in the post's folder `known-good`. */
function knownGoodPaths(ref: string, given: Given): string[] {
  const named = textsOf(given, "known-good");
  if (named.length > 0 || isBuiltIn(ref)) return [...named];
  const folder = join(DISK_POSTS.find(ref)!.path, "known-good");
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => !/^\.|\.yaml$/i.test(name)) : [];
  return names.sort().map((name) => join(folder, name));
}

function tryKnownGood(path: string, target: Target, given: Given): KnownGoodTrial {
  const text = readText(path, "programBytes");
  const factsPath = `${path}.yaml`;
  const findFile = (called: string): string | undefined => {
    const name = subprogramAmong(readdirSync(dirname(path)), called);
    return name && readText(join(dirname(path), name), "programBytes");
  };
  const facts = existsSync(factsPath) ? readYaml(factsPath) : undefined;
  return testKnownGood({ file: path, text, facts, findFile, units: unitsFlag(given) }, target);
}

function knownGoodLines({ file, errors, summary }: KnownGoodTrial): string[] {
  const details = [...errors.slice(0, MOST_CHANGES_SHOWN).map(describeFinding), ...summary];
  return [`${file}: ${errors.length > 0 ? "failed" : "passed"}`, ...details.map((line) => `    ${line}`)];
}

async function test(ref: string, given: Given): Promise<number> {
  const target = { post: postNamed(ref), machine: {}, options: optionsFromFlags(given) };
  const folder = textOf(given, "saved") ?? (isBuiltIn(ref) ? undefined : join(DISK_POSTS.find(ref)!.path, "saved"));
  if (given.save && !folder) throw badInput("missing-field", "a built-in post has no folder; give --saved FOLDER too.");
  const pathOf = (job: string): string => join(folder!, `${job}.txt`);
  const saved = (job: string): string | undefined =>
    folder && existsSync(pathOf(job)) ? readText(pathOf(job), "programBytes") : undefined;
  const cycles = readFlag(given, "cycles", new FieldKit("mm").choice("", ["auto", "native", "expand"]));
  const knownGood = knownGoodPaths(ref, given).map((path) => tryKnownGood(path, target, given));
  const trials = await testPost(target, { units: unitsFlag(given), cycles, isStrict: given.strict === true }, saved);
  await printLines([...trials.flatMap(trialLines), ...knownGood.flatMap(knownGoodLines)]);
  if (trials.some(({ verdict }) => verdict === "failed") || knownGood.some(({ errors }) => errors.length > 0)) {
    say(`The post failed its check${given.save ? ", so nothing was saved" : ""}.`);
    return EXIT.refused;
  }
  if (given.save) {
    makeFolder(folder!);
    writeFiles(trials.map(({ name, output }) => ({ path: pathOf(name), text: output, isUpdate: true })));
    say(`Saved the output in ${folder}.`);
    return EXIT.done;
  }
  const hasChanged = trials.some(({ changes }) => changes?.length);
  if (hasChanged) say("If these changes are meant, run again with --save.");
  else if (folder && trials.some(({ changes }) => !changes)) say("Run with --save to keep this output for comparison.");
  return hasChanged ? EXIT.refused : EXIT.done;
}

const { option, units, strict } = TARGET_FLAGS as Record<"option" | "units" | "strict", Flags[string]>;

const ACTIONS = new Map<string, { flags: Flags; run(name: string, given: Given): number | Promise<number> }>([
  ["list", { flags: {}, run: list }],
  [
    "show",
    {
      flags: { option, templates: { type: "boolean", describe: "show: print the templates that the post uses" } },
      run: show,
    },
  ],
  ["new", { flags: { from: valued("new: the post to extend") }, run: create }],
  [
    "test",
    {
      flags: {
        option,
        units,
        strict,
        cycles: valued("test: when to use the control's own codes (auto, native, expand)"),
        "known-good": valued(
          "test: a program that has run well, which the reader must read; by default those in `known-good` in the post's folder",
        ),
        save: { type: "boolean", describe: "test: keep this output for later runs to compare with" },
        saved: valued("test: the folder of saved output; by default `saved` in the post's folder"),
      },
      run: test,
    },
  ],
]);

export default {
  flags: ([action = ""]) =>
    ACTIONS.get(action)?.flags ?? Object.assign({}, ...[...ACTIONS.values()].map((a) => a.flags)),
  run(given) {
    const [action = "list", name = ""] = [textOf(given, "action"), textOf(given, "name")];
    const chosen = ACTIONS.get(action);
    if (!chosen) throw badInput("bad-usage", `there is no \`posts ${action}\`; ${suggestion(action, ACTIONS.keys())}`);
    if (action === "list" && name)
      throw badInput("bad-usage", `\`posts list\` takes no name; try \`posts show ${name}\`.`);
    if (action !== "list" && !name) throw badInput("bad-usage", `name the post: \`toolpost posts ${action} NAME\`.`);
    return chosen.run(name, given);
  },
} satisfies Command;
