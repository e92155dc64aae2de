import { error, type Finding, note, ToolpostError, warning } from "../../input/finding.ts";
import { loadPost } from "../../posts/load-post.ts";
import { resolveOptions } from "../../posts/options.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { identify, type Likeness } from "../../verify/foreign/identify.ts";
import { readerFor } from "../../verify/reader/index.ts";
import { APT_ID, isApt } from "./apt-source.ts";
import { BUILT_IN_POSTS } from "./built-in-posts.ts";
import type { ReadText } from "./read-text.ts";

/** The flag that names the control which a program was written for. */
export type ControlFlag = "--post" | "--from";

/** With fewer errors than this, all are shown, even if the control is the wrong one. */
const MANY_ERRORS = 5;
const MOST_CONTROLS_TRIED = 3;
/** Most plain G-code can be read by one of these. */
const COMMON_CONTROLS = ["grbl", "linuxcnc", "fanuc-mill"];

const isReadable = (id: string): boolean => id === APT_ID || BUILT_IN_POSTS.ids.includes(id);
const errorsOf = (findings: readonly Finding[]): Finding[] => findings.filter(({ severity }) => severity === "error");

function looksLike({ title, evidence, line }: Likeness): string {
  return `this looks like ${title} ("${evidence.slice(0, 30)}" on line ${line})`;
}

function advice({ id }: Likeness, flag: ControlFlag): string {
  if (id === APT_ID && flag === "--post")
    return "check it with --post apt, or post it with `toolpost translate --from apt`";
  return isReadable(id) ? `give ${flag} ${id}` : "no built-in post reads that language";
}

function errorCountOn(id: string, text: string): number {
  const post = loadPost(id, BUILT_IN_POSTS);
  if (!post.reader) return Infinity;
  try {
    return errorsOf(readerFor(post.reader, resolveOptions(post, {}, "mm"))(text, { units: "mm" }).findings).length;
  } catch (thrown) {
    if (thrown instanceof ToolpostError) return Infinity;
    throw thrown;
  }
}

/** What to say where no control was named. */
export function controlHint(text: string, flag: ControlFlag): string {
  const likenesses = identify(text);
  const likely = likenesses.find(({ id, isOwnLanguage }) => isOwnLanguage || isReadable(id));
  if (likely) return `${looksLike(likely)}; ${advice(likely, flag)}.`;
  const plain = COMMON_CONTROLS.find((id) => errorCountOn(id, text) === 0);
  const suggestion = plain ? `this is plain G-code, which ${flag} ${plain} reads with no error; ` : "";
  return `${suggestion}name the control that it was written for (\`toolpost posts list\` shows them).`;
}

/** The findings, with the errors of a program for another control folded into one that names it. */
export function withLikelyControl(findings: Finding[], read: ReadText, post: LoadedPost, flag: ControlFlag): Finding[] {
  const { text, reading, settings } = read;
  const { file } = settings;
  const likenesses = identify(text);
  const [likeliest] = likenesses;
  const own = [post.id, ...(isApt(post) ? [] : post.ancestors)];
  if (likeliest && own.includes(likeliest.id)) return findings;
  const errors = errorsOf(reading.findings);
  if (errors.length === 0) {
    if (!likeliest?.id.endsWith("-lathe") || post.machine === "lathe" || !/G9[67]|G50 ?S/i.test(text)) return findings;
    const message = `${looksLike(likeliest)}, and ${post.id} is not a lathe; ${advice(likeliest, flag)}.`;
    return [warning("other-control", message, { file }), ...findings];
  }
  const readsBetter = ({ id }: Likeness): boolean =>
    isReadable(id) && !own.includes(id) && errorCountOn(id, text) <= errors.length / MANY_ERRORS;
  const isForeign = likeliest && (likeliest.isOwnLanguage || isApt(post));
  const likely = isForeign ? likeliest : likenesses.slice(0, MOST_CONTROLS_TRIED).find(readsBetter);
  if (!likely) return findings;
  // The author of a post needs every error, since the fault may be in its reader.
  const isBuiltIn = BUILT_IN_POSTS.ids.includes(post.id) || isApt(post);
  if (!isBuiltIn || (!isForeign && errors.length < MANY_ERRORS))
    return [
      ...findings,
      note("other-control", `${looksLike(likely)}; if it is one, ${advice(likely, flag)}.`, { file }),
    ];
  const [first] = errors;
  const message = `${looksLike(likely)}, not one for ${post.id}; ${advice(likely, flag)}. As ${post.id} reads it, the first error is here: ${first?.message}`;
  return [error("other-control", message, { file: first?.file ?? file, line: first?.line })];
}
