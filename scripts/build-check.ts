// Builds `toolpost/check` and `toolpost/posts/ID`. The pipeline imports every control and both simulations, and a page
// that checks for one control should carry only its own. So those imports are inverted here: the pipeline calls
// stand-ins, and each post's module hands in the real parts that it needs.
import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import type { BarePost } from "../app/library/check/parts.ts";
import { BUILT_IN_POSTS } from "../app/pipeline/built-in-posts.ts";
import { loadPost } from "../posts/load-post.ts";
import type { LoadedPost } from "../posts/post.ts";
import { isDeclared } from "../verify/reader/declared/is-declared.ts";

const PARTS_FILE = '"./app/library/check/parts.ts"';

interface Part {
  name: string;
  file: string;
  /** The file whose import of it is replaced. */
  user: string;
  isNeeded(post: LoadedPost): boolean;
}

const isMill = (post: LoadedPost): boolean => post.machine === "mill" && !post.process;

const PARTS: readonly Part[] = [
  {
    name: "checkMilling",
    file: "verify/mill/check-milling.ts",
    user: "verify/simulate.ts",
    isNeeded: isMill,
  },
  { name: "checkSides", file: "verify/mill/sides.ts", user: "verify/conclude.ts", isNeeded: isMill },
  {
    name: "checkTurning",
    file: "verify/lathe/check-turning.ts",
    user: "verify/simulate.ts",
    isNeeded: (post) => post.machine === "lathe",
  },
  {
    name: "checkTorchReading",
    file: "verify/torch/check-torch.ts",
    user: "app/pipeline/check-text.ts",
    isNeeded: (post) => post.process !== undefined,
  },
  {
    name: "declaredDialect",
    file: "verify/reader/declared/declared-dialect.ts",
    user: "verify/reader/index.ts",
    isNeeded: (post) => isDeclared(post.reader!),
  },
];

/** What takes the place of these files, for all that import them. */
const STAND_INS: Readonly<Record<string, string>> = {
  "verify/reader/controls/generated/list.ts": `export { DIALECTS } from ${PARTS_FILE};`,
  "app/pipeline/built-in-posts.ts": `export const BUILT_IN_POSTS = ${JSON.stringify({ ids: BUILT_IN_POSTS.ids })};`,
  // Other posts are loaded only to try their readers on a program that has many errors. One with no reader is passed over.
  "posts/load-post.ts": "export const loadPost = () => ({});",
  // No post reads APT.
  "verify/reader/apt/read-apt.ts": "export const readApt = undefined;",
};

function dialectImport(post: LoadedPost): string {
  if (isDeclared(post.reader!)) return "const dialects = {};";
  const { dialect: id } = post.reader!.value as { dialect: string };
  const name = id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const stem = `./verify/reader/controls/${id}`;
  const file = existsSync(`${stem}.ts`) ? `${stem}.ts` : `${stem}/${id}.ts`;
  return `import { ${name} } from "${file}";\nconst dialects = { "${id}": ${name} };`;
}

function moduleOf(post: LoadedPost): string {
  const { layers: _, ...rest } = post;
  const bare: BarePost = {
    ...rest,
    reader: post.reader!.value,
    unconfirmed: [],
    manual: undefined,
    transfer: undefined,
  };
  const parts = PARTS.filter(({ isNeeded }) => isNeeded(post));
  return [
    `import { bundledPost } from ${PARTS_FILE};`,
    ...parts.map(({ name, file }) => `import { ${name} } from "./${file}";`),
    dialectImport(post),
    `export default bundledPost(${JSON.stringify(bare)}, dialects, { ${parts.map(({ name }) => name).join(", ")} });`,
  ].join("\n");
}

/** clipper-lib is one function, which no bundler can trim. Its last part, the offsetter and extras, is never called. */
function withoutOffsetter(path: string): string {
  const text = readFileSync(path, "utf8");
  const start = text.indexOf("ClipperLib.ClipperOffset = function");
  if (start < 0) throw new Error("clipper-lib has changed; see withoutOffsetter in scripts/build-check.ts");
  return `${text.slice(0, start)}})();`;
}

const fromRoot = (path: string): string => relative(".", path).replaceAll("\\", "/");

function standIns(posts: readonly LoadedPost[]): Plugin {
  const modules = new Map([
    ...Object.entries(STAND_INS),
    ...posts.map((post) => [`post:${post.id}`, moduleOf(post)] as const),
    ...PARTS.map(({ name }) => {
      const text = `import { partNamed } from ${PARTS_FILE};\nexport const ${name} = partNamed("${name}");`;
      return [name, text] as const;
    }),
  ]);
  return {
    name: "stand-ins",
    setup(bundler) {
      bundler.onResolve({ filter: /^post:/ }, ({ path }) => ({ path, namespace: "made" }));
      // Nothing here parses YAML, but a file that it needs imports the parser.
      bundler.onResolve({ filter: /^yaml$/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
      bundler.onLoad({ filter: /clipper-lib.clipper\.js$/ }, ({ path }) => ({ contents: withoutOffsetter(path) }));
      bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, importer, resolveDir }) => {
        const file = fromRoot(resolve(resolveDir, path));
        const part = PARTS.find((each) => each.file === file && each.user === fromRoot(importer));
        if (part || file in STAND_INS) return { path: part?.name ?? file, namespace: "made" };
        // No file of ours does anything on being imported, so one that is not used is left out whole.
        return existsSync(file) ? { path: resolve(file), sideEffects: false } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "made" }, ({ path }) => ({
        contents: modules.get(path),
        resolveDir: ".",
      }));
    },
  };
}

export function checkBuildOptions(): BuildOptions {
  const posts = BUILT_IN_POSTS.ids.map((id) => loadPost(id, BUILT_IN_POSTS)).filter(({ reader }) => reader);
  return {
    entryPoints: {
      index: "app/library/check/index.ts",
      ...Object.fromEntries(posts.map(({ id }) => [`posts/${id}`, `post:${id}`])),
    },
    outdir: "dist/check",
    plugins: [standIns(posts)],
  };
}
