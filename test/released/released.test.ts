import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/command.ts";
import { sourceFiles } from "../support/source.ts";
import { assertNoNameHasGone } from "./names.ts";

const v1 = (name: string) => resolve("test/released/v1", name);

test("no released command, flag, wizard, field, choice, option, event or helper has gone", async () => {
  await assertNoNameHasGone(v1("names.txt"), 51);
});

test("no released finding code has gone", () => {
  const literals = new Set(sourceFiles().flatMap(({ code }) => code.match(/(?<=")[a-z][a-z\d-]*(?=")/g) ?? []));
  const codes = readFileSync(v1("finding-codes.txt"), "utf8").trim().split("\n");
  assert.ok(codes.length > 400);
  assert.equal(
    codes.filter((code) => !literals.has(code)),
    [],
  );
});

test("a job, machine, tool list and post of version 1 open whole", () => {
  const { stdout, stderr } = folderWith().toolpost(["run", v1("job.yaml"), "--machine", v1("machine.yaml")]);
  // The machine's millimetres, the post's clamp, the job's line numbers, and the second hole at 2.5 x 2 x 0.25 inches.
  for (const written of [/G21/, /^N\d+ M21$/m, /S4000/, /S1200/, /M00/, /X63\.5\b/, /Y50\.8\b/, /Z-6\.35\b/])
    assert.match(stdout, written);
  assert.not.match(stdout, /G81/);
  assert.match(stderr, /T2 6\.35 mm drill/);
});

test.run();
