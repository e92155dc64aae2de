import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkPost } from "../../posts/definition/check-post.ts";
import { postJsonSchema } from "../../posts/definition/json-schema.ts";
import { loadPost } from "../../posts/load-post.ts";
import { resolveOptions } from "../../posts/options.ts";
import { refusalOf } from "../support/assertions.ts";
import { builtIn, foldersWith, shopPost, textOf } from "./support.ts";

async function faultOf(action: () => unknown) {
  const { kind, findings } = await refusalOf(action);
  assert.is(kind, "bad-input");
  const [{ file, line, message }] = findings as [(typeof findings)[0]];
  return `${file}:${line}: ${message}`;
}

test("no built-in post has a slip, under any of its variants", () => {
  const { ids } = foldersWith();
  assert.ok(ids.length > 11);
  for (const id of ids) checkPost(builtIn(id));
});

test("a post holds only what differs from its parent", () => {
  const own = shopPost(
    'options: { spinUp: { default: 4 } }\nreader: { rapids: dog-leg }\ntemplates: { end: "M62 P1\\n{{> inherited}}" }',
  );
  assert.equal(
    [own.id, own.machine, own.ancestors, own.options.spinUp!.max],
    ["ours", "mill", ["linuxcnc", "iso-mill"], 60],
  );
  assert.equal(own.reader!.value, { dialect: "linuxcnc", rapids: "dog-leg" });
  assert.equal(
    [own.reader!.placeOf(["rapids"]).file, own.reader!.placeOf(["dialect"]).file],
    ["./ours/post.yaml", "linuxcnc/post.yaml"],
  );
  assert.match(textOf([], own), /M03\nG04 P4\n.*M62 P1\nM30\n$/s);
  assert.is(shopPost("reader: null").reader, undefined);
});

const YAML_SLIPS: [yaml: string, fault: RegExp][] = [
  ["arcs:\n  maxSwep: 90", /:4: .*"maxSweep"\?/],
  ["formats:\n  lenght: { decimals: 2 }", /:4: .*"length"\?/],
  ["formats:\n  peck: { like: lenght }", /:4: .*"length"\?/],
  ["formats:\n  length: { like: peck }", /:4: .*like itself/],
  ["options:\n  spinup2: { default: 1 }", /:4: .*"spinUp"\?/],
  ["options:\n  spinUp: { default: 99 }", /:4: .*at most 60/],
  ["when:\n  homming=true: {}", /:4: .*"homing"\?/],
  ["when:\n  homing=maybe: {}", /:4: .*true or false/],
  ["cycles:\n  nativeOnly: [round-poket]", /:4: .*"round-pocket"\?/],
  ["templates:\n  toolchange: T1", /:4: .*"tool-change"\?/],
  ["templates:\n  end: |\n    M5\n    M{{numbr}}", /:6: there is no variable "numbr"/],
  ["when:\n  homing=false:\n    templates: { end: '{{nam}}' }", /:5: .*"name"\?/],
];

test("a slip in post.yaml gives its line and a suggestion", async () => {
  for (const [yaml, fault] of YAML_SLIPS)
    assert.match(await faultOf(() => shopPost(yaml)), new RegExp(`^./ours/post.yaml${fault.source}`));
});

const TEMPLATE_SLIPS: [text: string, fault: string][] = [
  ["{{secnds}}", '"seconds"?'],
  ["{{option.spinup}}", '"option.spinUp"?'],
  ['{{wrod "P" seconds}}', '"word"?'],
  ["{{word seconds}}", 'write {{word "X" x'],
  ["{{#iff seconds}}{{/iff}}", '"if"?'],
  ["{{#if seconds}}{{/each}}", "close it with {{/if}}"],
  ["{{#if seconds}}", "still open"],
  ["{{seconds}", "do not pair up"],
  ['{{format "lenght" 1}}', '"length"?'],
  ['{{pick units mm="a" inches="b"}}', '"inch"?'],
  ['{{eq units "inches"}}', '"inch"?'],
  ["{{add name 1}}", "not a number"],
  ["{{tools}}", "{{#each tools}}"],
  ["{{> axis}}", '"axes"?'],
  ["{{> dwell}}", "includes itself"],
  ["{{#*other 'a'}}{{/other}}", "only the inline decorator"],
  ["{{#each tools}}{{#each tools}}{{#each tools}}{{/each}}{{/each}}{{/each}}", "inside two others"],
  // Nothing of JavaScript's can be reached.
  ["{{constructor}}", "no variable"],
  ["{{name.constructor.name}}", "no variable"],
  ["{{__proto__}}", "no variable"],
  ['{{lookup this "constructor"}}', "no variable"],
  ["{{#with name}}{{constructor}}{{/with}}", "no variable"],
  ['{{format "constructor" 1}}', "no format"],
];

test("a slip in a template gives its file, line and a suggestion, though no job has reached it", async () => {
  for (const [text, fault] of TEMPLATE_SLIPS) {
    const found = await faultOf(() => shopPost("", { "dwell.hbs": `G4\n${text}\n` }));
    assert.ok(found.startsWith("./ours/dwell.hbs:2: ") && found.includes(fault), `${text}: ${found}`);
  }
  assert.match(await faultOf(() => shopPost("", { "dwel.hbs": "G4" })), /^.\/ours\/dwel.hbs:1: .*"dwell"\?/);
});

test("templates and posts that never end are refused", async () => {
  const fanning = Array.from({ length: 12 }, (_, i) => [`t${i}.hbs`, `{{> t${i + 1}}}`.repeat(9)]);
  const files = { ...Object.fromEntries(fanning), "t12.hbs": "x", "end.hbs": "{{> t0}}" };
  assert.match(await faultOf(() => shopPost("", files)), "parts; shorten it");
  const nested = `${"{{#if 1}}".repeat(20_000)}${"{{/if}}".repeat(20_000)}`;
  assert.match(await faultOf(() => shopPost("", { "end.hbs": nested })), "end.hbs:1: this has over 1500 tags");
  assert.ok(shopPost("", { "end.hbs": `${"{{#if 1}}".repeat(700)}M2${"{{/if}}".repeat(700)}` }));
  assert.match(await faultOf(() => shopPost("", {}, "./ours")), /post.yaml:2: .*circle/);
});

test("a number with no value is a slip, not a bare letter", async () => {
  const own = shopPost("", { "tool-change.hbs": "T{{nextTool}}" });
  assert.match(await faultOf(() => textOf([], own)), /tool-change.hbs:1: "nextTool" has no value/);
});

test("an unknown post or option names the nearest", async () => {
  assert.match(await faultOf(() => loadPost("linuxcn", foldersWith())), '"linuxcnc"?');
  const fanuc = builtIn("fanuc-mill");
  const typed = { "line-numbers": "yes", programNumber: "12", bareNumbers: "WHOLE" };
  assert.equal(resolveOptions(fanuc, typed), {
    ...resolveOptions(fanuc, {}),
    lineNumbers: true,
    programNumber: 12,
    bareNumbers: "whole",
  });
  for (const [name, value, fault] of [
    ["lineNumber", "true", '"lineNumbers"?'],
    ["programNumber", "9000", "at most 7999"],
    ["programNumber", "1.5", "whole number"],
    ["spinUp", "", "give a number"],
    ["mistCode", "M7\nG0 Z-9", "one short line"],
  ] as const) {
    assert.match(await faultOf(() => resolveOptions(fanuc, { [name]: value })), fault);
  }
});

test("helpers compute and word text", () => {
  const written = (text: string) =>
    textOf([], shopPost("", { "end.hbs": text }))
      .trimEnd()
      .split("\n")
      .at(-1);
  assert.is(
    written("{{add stock.x 1 2}} {{div (neg 1) 3}} {{mod -1 360}} {{ceil 2.0000000001}} {{atan2 1 1}}"),
    "-2 -0.333333 359 2 45.",
  );
  assert.is(
    written('[{{pad tool.number 3}}|{{pad (upper name) -7 "."}}|{{cut (replace name "a" "$&") 4}}]'),
    "[  1|PLATE..|Pl$&]",
  );
  assert.is(
    written('{{#each tools}}{{@index}}:{{tool.diameter}}{{else}}none{{/each}} {{pick units inch="a" else="b"}}'),
    "0:6 b",
  );
});

test("editors get a schema with every key described", () => {
  const { properties, additionalProperties } = postJsonSchema() as {
    properties: object;
    additionalProperties: boolean;
  };
  assert.is(additionalProperties, false);
  assert.ok(Object.values(properties).every(({ description }) => description));
});

test("a template counts as used in every form of include", () => {
  const files = { "wait.hbs": "G4 P1" };
  const forms = ["{{#> wait}}{{/wait}}", '{{> "wait"}}', "{{~> [wait]}}", '{{> (if tool "wait" "spindle-stop")}}'];
  for (const form of forms) shopPost("", { ...files, "after-tool-change.hbs": form });
  shopPost("", { "mm.hbs": "G21", "inch.hbs": "G20", "unit-code.hbs": '{{> (lookup this "units")}}' });
  assert.throws(() => shopPost("", { ...files, "after-tool-change.hbs": "wait" }), /no template includes it/);
});

test.run();
