import { dialectOf } from "../../posts/definition/dialect.ts";
import { resolveOptions } from "../../posts/options.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { isDeclared } from "../../verify/reader/declared/is-declared.ts";

const READER_HINT = [
  "# The check refuses a code that it does not know, so give each of your own a meaning.",
  "#reader:",
  '#  codes: { M21: "auxiliary:the clamp" }',
  "",
];

const LINES_HINT = [
  "# The check refuses a line that it does not know, so give each of your own a pattern and a meaning.",
  "#reader:",
  '#  lines: { "CLAMP": "auxiliary:the clamp" }',
  "",
];

function readerHint({ reader }: LoadedPost): string[] {
  if (!reader) return [];
  return isDeclared(reader) ? LINES_HINT : READER_HINT;
}

/** The files of a post that extends `parent`, and so far changes nothing. `parentRef` is as `extends` must name it. */
export function newPostFiles(name: string, parent: LoadedPost, parentRef: string): Record<string, string> {
  const defaults = Object.entries(parent.options).map(
    ([option, declared]) => `#  ${option}: { default: ${JSON.stringify(declared.default)} }  # ${declared.description}`,
  );
  const { templates } = dialectOf(parent, resolveOptions(parent, {}));
  const toolChange = templates.get("tool-change")?.at(-1)?.text.trimEnd() ?? "T{{tool.number}}";
  const hook = (when: string): string =>
    `{{! Blocks below this line are written ${when}. Variables such as tool.number may be used. }}\n`;
  const yaml = [
    "# yaml-language-server: $schema=post.schema.json",
    "version: 1",
    `title: ${JSON.stringify(name)}`,
    `extends: ${JSON.stringify(parentRef)}`,
    "",
    "# This post holds only what differs from its parent. Take the # from the lines that you need.",
    "#   toolpost posts show FOLDER --templates   prints the wording in force",
    "#   toolpost posts test FOLDER --save        checks a set of jobs and keeps their output; later runs show what changed",
    "",
    "#options:",
    ...defaults,
    "",
    "# How numbers are written, by their meaning.",
    "#formats:",
    "#  length: { decimals: { mm: 3, inch: 4 }, point: always }",
    "",
    ...readerHint(parent),
    "# The wording of an event, here or in a file EVENT.hbs. {{> inherited}} is the parent's; null takes the event away.",
    "#templates:",
    "#  tool-change: |",
    ...toolChange.split("\n").map((line) => `#    ${line}`),
    "",
  ];
  return {
    "post.yaml": yaml.join("\n"),
    "before-tool-change.hbs": `{{> inherited}}\n${hook("before each tool change, with the old tool withdrawn")}`,
    "after-tool-change.hbs": `{{> inherited}}\n${hook("after each tool change, before the spindle starts")}`,
  };
}
