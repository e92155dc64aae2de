import { type PlacedValue, parseYaml, within } from "../input/document.ts";
import { badInput, type Place } from "../input/finding.ts";
import { LIMITS } from "../input/limits.ts";
import { suggestion } from "../input/suggest.ts";
import { validate } from "../input/validate.ts";
import { checkPost } from "./definition/check-post.ts";
import { layersOf, type PostFolder } from "./definition/layers.ts";
import { merged, mergedSection } from "./definition/merge.ts";
import { type PostFile, postSchema } from "./definition/schema.ts";
import { optionValue } from "./options.ts";
import type { LoadedPost, OptionDeclaration, Transfer } from "./post.ts";

export interface PostFolders {
  /** The built-in posts. */
  ids: readonly string[];
  /** The text of each file in the folder that `ref` names: an id, or a path from the folder `fromPath`. */
  find(ref: string, fromPath?: string): { path: string; files: Readonly<Record<string, string>> } | undefined;
}

const USUAL_TRANSFER: Transfer = {
  protocol: "stream",
  leader: "",
  trailer: "",
  lineEnd: "crlf",
  baud: 9600,
  dataBits: 7,
  parity: "even",
  stopBits: 2,
  flowControl: "xon-xoff",
  confirmed: false,
  note: "",
};

function readFolder(ref: string, folders: PostFolders, child?: PostFolder): PostFolder {
  const place: Place | undefined = child?.source.placeOf(["extends"]);
  const found = folders.find(ref, child?.path);
  if (!found) {
    const fix = /[/\\]/.test(ref)
      ? "give a folder that holds a post.yaml, or make one with `toolpost posts new`."
      : `${suggestion(ref, folders.ids)} A post of your own is named by its path, such as ./${ref}.`;
    throw badInput("unknown-post", `there is no post "${ref}"; ${fix}`, place);
  }
  const text = found.files["post.yaml"];
  if (text === undefined) {
    const message = `the folder ${found.path} has no post.yaml; \`toolpost posts new\` makes a folder that has.`;
    throw badInput("unknown-post", message, place);
  }
  const source = parseYaml(text, `${found.path}/post.yaml`);
  return { ...found, source, declared: validate(postSchema, source) };
}

/** The post and its ancestors, the eldest first. */
function readLineage(ref: string, folders: PostFolders): PostFolder[] {
  const lineage = [readFolder(ref, folders)];
  for (let child = lineage[0]!; child.declared.extends !== undefined; child = lineage[0]!) {
    const parent = readFolder(child.declared.extends, folders, child);
    const { most } = LIMITS.templateDepth;
    if (lineage.length > most || lineage.some(({ path }) => path === parent.path)) {
      const message = `these posts extend each other in a circle, or more than ${most} deep; extend a built-in post.`;
      throw badInput("limit", message, child.source.placeOf(["extends"]));
    }
    lineage.unshift(parent);
  }
  return lineage;
}

function sectionOf(lineage: readonly PostFolder[], key: keyof PostFile): PlacedValue | undefined {
  return mergedSection(lineage.map(({ source, declared }) => within(source, [key], declared[key])));
}

function optionsOf(lineage: readonly PostFolder[]): LoadedPost["options"] {
  const section = sectionOf(lineage, "options");
  const options: Record<string, OptionDeclaration> = {};
  for (const [name, declared] of Object.entries((section?.value ?? {}) as NonNullable<PostFile["options"]>)) {
    if (declared === null) continue;
    const needed = ["type", "default", "description", ...(declared.type === "choice" ? ["choices"] : [])];
    const missing = needed.find((key) => !Object.hasOwn(declared, key));
    if (missing) {
      const message = `the option "${name}" has no "${missing}"; give it one, or if it is meant to change an inherited option, ${suggestion(name, Object.keys(options))}`;
      throw badInput("missing-field", message, section!.placeOf([name], "key"));
    }
    const option = declared as OptionDeclaration;
    const place = section!.placeOf([name, "default"]);
    options[name] = { ...option, default: optionValue(name, option, option.default, { place }) };
  }
  return options;
}

const idOf = ({ path }: PostFolder): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

/** Reads the post that `ref` names, with all that it extends. Throws `bad-input` at the place of any mistake. */
export function loadPost(ref: string, folders: PostFolders): LoadedPost {
  const lineage = readLineage(ref, folders);
  const own = lineage.at(-1)!;
  const inherited = <K extends keyof PostFile>(key: K): PostFile[K] => sectionOf(lineage, key)?.value as PostFile[K];
  const transfer = inherited("transfer");
  const post: LoadedPost = {
    id: idOf(own),
    title: own.declared.title ?? idOf(own),
    machine: inherited("machine") ?? "mill",
    process: inherited("process"),
    family: own.declared.family ?? false,
    isBuiltIn: folders.ids.includes(ref),
    ancestors: lineage.slice(0, -1).map(idOf).reverse(),
    manual: inherited("manual"),
    unconfirmed: lineage.flatMap(({ declared }) => declared.unconfirmed ?? []),
    options: optionsOf(lineage),
    reader: sectionOf(lineage, "reader"),
    transfer: transfer ? merged(USUAL_TRANSFER, transfer) : undefined,
    layers: lineage.flatMap((folder, i) => layersOf(folder, optionsOf(lineage.slice(0, i + 1)))),
  };
  // A shop hears of a slip at once, not on the day of its first tapped hole. The tests check the built-in posts.
  if (!post.isBuiltIn) checkPost(post);
  return post;
}
