import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Chunks } from "../../app/cli/chunks.ts";
import { folderWith } from "../support/command.ts";

const LAUNCHER = resolve("dist/toolpost.cjs");
const NAMES = readdirSync("dist/command").filter((name) => name.endsWith(".js"));
const textOf = (name: string) => readFileSync(join("dist/command", name), "latin1");

test("every chunk loads when it is the first that a run needs", () => {
  assert.ok(NAMES.length > 100);
  for (const name of NAMES) {
    const chunks = new Chunks(LAUNCHER, createRequire(LAUNCHER));
    chunks.load("main.js");
    const exports = Object.entries(chunks.load(name));
    assert.equal(
      exports.filter(([, value]) => value === undefined),
      [],
      name,
    );
  }
});

test("a deferred chunk is used only by name, since a copy of all its exports would be empty", () => {
  for (const name of NAMES) {
    const text = textOf(name);
    for (const [, variable, chunk] of text.matchAll(/([\w$]+)=require\(.deferred:([\w.-]+)/g)) {
      assert.ok(NAMES.includes(chunk!), chunk);
      const wholeUses = text.split(new RegExp(`(?<![\\w$.])${variable!.replaceAll("$", "\\$")}(?![\\w$.])`)).length - 1;
      assert.is(wholeUses, 1, `${chunk} in ${name}`);
    }
  }
});

test("code that another platform compiled is never read, and a damaged cache is passed over", () => {
  const { path } = folderWith({});
  cpSync(LAUNCHER, join(path, "toolpost.cjs"));
  cpSync("dist/command", join(path, "command"), { recursive: true, filter: (file) => !file.endsWith(".map") });
  const fit = () => spawnSync(process.execPath, [join(path, "toolpost.cjs"), "fit", "25H7"], { encoding: "utf8" });
  // V8 compares only the length of the source, so a cache that is read still gives the old name of the command.
  const main = join(path, "command/main.js");
  writeFileSync(main, textOf("main.js").replace("fit <size>", "fat <size>"));
  assert.match(fit().stdout, "25.021");

  const own = join(path, `command/cache-${process.platform}-${process.arch}`);
  const other = join(path, "command/cache-other-platform");
  renameSync(own, other);
  assert.match(fit().stderr, 'there is no command "fit"');

  renameSync(other, own);
  writeFileSync(main, textOf("main.js"));
  writeFileSync(join(own, "core.js"), readFileSync(join(own, "core.js")).subarray(0, 5000));
  assert.match(fit().stdout, "25.021");
});

test.run();
