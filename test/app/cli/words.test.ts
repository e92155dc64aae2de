import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseWords } from "../../../app/cli/parse-words.ts";
import { refusalOf } from "../../support/assertions.ts";
import { folderWith } from "../../support/command.ts";

const LISTED = { usage: "cut", summary: "", load: () => Promise.reject() };
const FLAGS = { "tool-diameter": { type: "string" }, text: { type: "string" }, hatches: { type: "boolean" } } as const;
const parsed = (words: string) => parseWords(LISTED, FLAGS, words.split(" "));
const HOLES = "--diameter 40 --count 4 --depth 3 --tool-diameter 3";

test("a flag counts however it is spelt, and a value stays as typed", () => {
  for (const words of ["--toolDiameter -6", "-tool-diameter=-6", "—Tool_Diameter -6"])
    assert.equal(parsed(words), { "tool-diameter": "-6" });
  assert.equal(parsed("--text -Hatches"), { text: "-Hatches" });
  assert.equal(
    ["--hatches=yes", "--hatches=off", "--no-hatches"].map((words) => parsed(words).hatches),
    [true, false, false],
  );
});

test("what a flag cannot mean is refused", async () => {
  const cases = {
    "--hatches=maybe": "--no-hatches",
    "--no-text": "takes a value",
    "--text 6 mm": "6mm",
    "--text": "--text needs",
  };
  for (const [words, said] of Object.entries(cases)) assert.match((await refusalOf(() => parsed(words))).message, said);
});

test("flags may stand before the wizard's name, and a guessed code page is reported", () => {
  const folder = folderWith({ "m.yaml": Buffer.from("version: 1\nname: Fr\xe4se\npost: grbl", "latin1") });
  assert.match(
    folder.toolpost(`wizard --machine m.yaml bolt-circle ${HOLES}`).stderr,
    /m\.yaml:2: .*code-page-guessed/,
  );
});

test("a missing command or folder gets a fix", () => {
  const folder = folderWith({ file: "" });
  assert.match(folder.toolpost("part.dxf", 2).stderr, "toolpost dxf part.dxf");
  for (const output of ["missing/", "file/out.nc"])
    assert.match(folder.toolpost(`wizard bolt-circle --post grbl ${HOLES} -o ${output}`, 2).stderr, "cannot-write");
});

test.run();
