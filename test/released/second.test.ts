// What the second release added: `second/` holds its new names, and files as it saved them.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as check from "../../app/library/check/index.ts";
import * as geometry from "../../app/library/geometry.ts";
import * as library from "../../app/library/index.ts";
import { findingEntries } from "../../scripts/reference/findings/page.ts";
import { folderWith } from "../support/command.ts";
import { assertNoNameHasGone } from "./names.ts";

const saved = (name: string) => resolve("test/released/second", name);
const linesOf = (name: string) => readFileSync(saved(name), "utf8").trim().split("\n");
const run = (job: string, machine?: string) =>
  folderWith().toolpost(["run", saved(job), ...(machine ? ["--machine", saved(machine)] : [])]);

test("none of its names has gone", async () => {
  await assertNoNameHasGone(saved("names.txt"), 41);
});

test("none of its finding codes has gone", () => {
  const known = new Set(findingEntries().map(({ code }) => code));
  const codes = linesOf("finding-codes.txt");
  assert.ok(codes.length > 100);
  assert.equal(
    codes.filter((code) => !known.has(code)),
    [],
  );
});

test("none of its exports has gone", () => {
  const exported = [
    [library, "translateProgram readDrawing plotSvg setupSheet defineWizard"],
    [geometry, "offset union difference intersection"],
    [check, "checkProgram"],
  ] as const;
  for (const [module, names] of exported)
    for (const name of names.split(" ")) assert.type((module as Record<string, unknown>)[name], "function", name);
});

test("a job with a drawing, layer words and a second side, on a machine with its own material", () => {
  const { stdout } = run("drawing-job.yaml", "machine.yaml");
  // The green rectangle is 3 mm deep. The outline, X10 to X90, is cut 3 mm outside after the stop.
  assert.match(stdout, /T7 M06.*S11000.*Z-3\b.*M00.*X7 Y10.*X93 Y50/s);
});

test("an indexed job", () => {
  assert.match(run("index-job.yaml", "rotary.yaml").stdout, /X40\. Y0\. Z-6\..*A120\..*X50\. Y0\. Z-6\./s);
});

test("a batch of turned parts", () => {
  // Each takes its 9 mm, the blade's 3 mm and 0.5 mm for facing.
  assert.match(run("batch-job.yaml").stdout, /Z-12\b.*Z-24\.5\b/s);
});

test("a plasma job", () => {
  // The part ends at X80, and the kerf is 2 mm.
  assert.match(run("torch-job.yaml").stdout, /ph=3\.8, pd=0\.4, ch=1\.5.*G01 X81 Y30/s);
});

test("a shop's plate rules and standard", () => {
  assert.match(folderWith().toolpost(["run", saved("plate-job.yaml")], 1).stderr, /Released rules.*at most 5 mm/);
  // The middle of 20 to 20.4 mm, less the 6 mm tool, round X30.
  assert.match(run("standard-job.yaml").stdout, /X37\.1 Y20/);
});

test.run();
