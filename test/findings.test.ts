import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findingsIn } from "../scripts/reference/findings/extract.ts";
import { faultOf, findingEntries, writtenEntries } from "../scripts/reference/findings/page.ts";
import { offeredNames } from "./released/names.ts";
import { folderWith } from "./support/command.ts";
import { filesUnder, sourceFiles } from "./support/source.ts";

const entries = findingEntries();
const lacking = (codes: readonly string[]) => codes.filter((code) => !entries.some((entry) => entry.code === code));

test("every code has a meaning and a fix in whole sentences; scripts/reference/findings/written.yaml takes the rest", () => {
  assert.ok(entries.length > 600);
  assert.equal(
    entries.flatMap((entry) => (faultOf(entry) ? `${entry.code}: ${faultOf(entry)}` : [])),
    [],
  );
});

test("an entry is refused if it leans on placeholders, says too little or has no fix", () => {
  const faultOfCall = (call: string) => faultOf(findingEntries(findingsIn({ "verify/a.ts": call }), {})[0]!);
  const faults = {
    'error("a-b", "the tool hits a clamp at " + point(at) + "; move the clamp away.")': undefined,
    'note("a-b", "the step is switched off in the job.")': undefined,
    'error("a-b", "the tool hits a clamp of the job.")': "it has no fix",
    'error("a-b", text)': "it has no meaning",
    'error("a-b", name + " has no room in this pocket; use a smaller tool.")': "its meaning leans on placeholders",
    'error("a-b", "the tool goes " + floorZ + " below the floor; cut less deep.")': "its meaning leans on placeholders",
    'error("a-b", "the tool hits a clamp of the job; use " + other + " there instead.")':
      "its fix leans on placeholders",
    'error("a-b", "no radius; add the R word.")': "its meaning says too little",
    'error("a-b", "the arc has no radius word; add it.")': "its fix says too little",
  };
  for (const [call, fault] of Object.entries(faults)) assert.is(faultOfCall(call), fault, call);
});

test("every flag that an entry names is a flag of some command", async () => {
  const offered = Object.entries(await offeredNames()).filter(([where]) => where.startsWith("command "));
  const known = new Set(["help", "help-all", ...offered.flatMap(([, flags]) => flags)]);
  const flagsIn = (text: string) => text.match(/(?<=--)[a-z][a-z-]*/g) ?? [];
  const named = entries.flatMap(({ cases }) => cases.flatMap(({ meaning, fix }) => flagsIn(`${meaning} ${fix}`)));
  assert.ok(named.length > 50);
  assert.equal(
    named.filter((flag) => !known.has(flag)),
    [],
  );
});

test("every released code has an entry", () => {
  assert.equal(lacking(readFileSync("test/released/v1/finding-codes.txt", "utf8").trim().split("\n")), []);
});

test("so has every code that a test looks for, however it is made", () => {
  const texts = filesUnder("test").flatMap((file) => (file.endsWith(".test.ts") ? readFileSync(file, "utf8") : []));
  const sought = texts.flatMap((text) =>
    [...text.matchAll(/findingWith\([^"\n]*findings, "([a-z\d-]+)"\)/g)].map(([, code]) => code!),
  );
  assert.ok(sought.length > 50);
  assert.equal(lacking([...new Set(sought)]), []);
});

test("nothing is written for a code that the source lacks", () => {
  const source = sourceFiles()
    .map(({ code }) => code)
    .join("\n");
  assert.equal(
    Object.keys(writtenEntries()).filter((code) => !source.includes(`"${code}"`)),
    [],
  );
});

test("a message is followed through constants, choices and wrappers", () => {
  const source = [
    "function tooFar(code: string, what: string) { return warning(code, what + ' is too far; move it.'); }",
    'const message = "it is " + shown(widthMm) + " wide; " + (isLathe ? "turn" : "mill") + " it.";',
    'error("too-wide", message); tooFar("far-hole", "the hole"); note("no-words", text); console.error("plain");',
  ].join("\n");
  const cases = findingEntries(findingsIn({ "verify/a.ts": source }), {}).map(({ code, severities, cases }) => [
    code,
    severities,
    cases,
  ]);
  assert.equal(cases, [
    ["far-hole", ["warning"], [{ meaning: "The hole is too far.", fix: "Move it." }]],
    ["no-words", ["note"], []],
    ["too-wide", ["error"], [{ meaning: "It is {width} wide.", fix: "Turn it." }]],
  ]);
});

test("explain prints one entry, and suggests a code for a slip", () => {
  const folder = folderWith();
  const { stdout } = folder.toolpost("explain [Rapid-Through-Stock]");
  assert.match(stdout, /^rapid-through-stock\n[\s\S]*rapid[\s\S]*\n {2}Fix: \w/);
  assert.not.match(stdout, /##|\*\*/);
  const slip = folder.toolpost("explain rapid-thru-stock", 2);
  assert.match(slip.stderr, 'did you mean "rapid-through-stock"?');
});

test.run();
