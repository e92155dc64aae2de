// The core also runs in a browser, so the files that it needs are turned into modules before anything is built.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { loadPost } from "../posts/load-post.ts";
import { storedPost } from "../posts/stored-post.ts";
import "./embed-fonts.ts";

const root = new URL("../", import.meta.url);
const read = (path: string): string => readFileSync(new URL(path, root), "utf8");

function writeModule(name: string, declaration: string, value: unknown, folder = "app"): void {
  mkdirSync(new URL(`${folder}/generated/`, root), { recursive: true });
  writeFileSync(
    new URL(`${folder}/generated/${name}.ts`, root),
    `export const ${declaration} = ${JSON.stringify(value)};\n`,
  );
}

function folderTexts(folder: string): Record<string, string> {
  const files = readdirSync(new URL(folder, root), { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, read(`${folder}/${name}`)]));
}

const postIds = readdirSync(new URL("templates", root), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const templates = Object.fromEntries(postIds.map((id) => [id, folderTexts(`templates/${id}`)]));

writeModule("templates", "TEMPLATES: Record<string, Record<string, string>>", templates);
// A family is only there to be extended.
const listedIds = postIds.filter((id) => !/^family: true/m.test(templates[id]?.["post.yaml"] ?? ""));
writeModule("post-ids", "POST_IDS: readonly string[]", listedIds);
const standards = Object.entries(folderTexts("conversational/standards/built-in")).map(([name, text]) => [
  name.replace(".yaml", ""),
  text,
]);
writeModule(
  "texts",
  "STANDARD_TEXTS: Record<string, string>",
  Object.fromEntries(standards),
  "conversational/standards",
);
writeModule("version", "VERSION", (JSON.parse(read("package.json")) as { version: string }).version);

const camelCase = (id: string): string => id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** Each file exports its id in camel case. The table has getters, so that the command loads only the file that it asks for. */
function writeTable(path: string, head: string, files: readonly { id: string; from: string }[]): void {
  const imports = files.map(({ id, from }) => `import { ${camelCase(id)} } from "${from}";\n`);
  const getters = files.map(({ id }) => `  get "${id}"() { return ${camelCase(id)}; },\n`);
  mkdirSync(new URL("./", new URL(path, root)), { recursive: true });
  writeFileSync(new URL(path, root), `${imports.join("")}${head} = {\n${getters.join("")}};\n`);
}

// A control's reader is the file or folder with its name.
const readers = readdirSync(new URL("verify/reader/controls", root), { withFileTypes: true })
  .filter(({ name }) => name !== "generated")
  .map((entry) => {
    const id = entry.name.replace(/\.ts$/, "");
    return { id, from: entry.isDirectory() ? `../${id}/${id}.ts` : `../${entry.name}` };
  });
writeTable(
  "verify/reader/controls/generated/list.ts",
  'import type { DefineDialect } from "../../dialect.ts";\nexport const DIALECTS: Readonly<Record<string, DefineDialect>>',
  readers,
);

const { BUILT_IN_POSTS } = await import("../app/pipeline/built-in-posts.ts");
writeTable(
  "app/generated/stored-posts/list.ts",
  "export const STORED_POSTS: Readonly<Record<string, object>>",
  listedIds.map((id) => ({ id, from: `./${id}.ts` })),
);
for (const id of listedIds)
  writeModule(`stored-posts/${id}`, `${camelCase(id)}: object`, storedPost(loadPost(id, BUILT_IN_POSTS)));

// This loads every wizard, which is slow. A type check only needs the file to be there; the library's build renews it.
if (!existsSync(new URL("app/generated/job-types.ts", root))) await (await import("./job-types.ts")).writeJobTypes();
