import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkProgram } from "../../app/library/index.ts";
import { readerFor } from "../../verify/reader/index.ts";
import { arc, at, builtIn, line, rapid, textOf } from "../posts/support.ts";
import { assertClose } from "../support/assertions.ts";
import { passed, run, runSample } from "../support/jobs.ts";

const reader = readerFor(builtIn("shopbot").reader!, {});
const read = (text: string, more = {}) =>
  reader(text.replaceAll(" / ", "\r\n"), { units: "mm", start: at(0, 0, 0), ...more });
function movesOf(text: string, more = {}) {
  const { actions, findings } = read(text, more);
  assert.equal(findings, []);
  return actions.filter((action) => "to" in action);
}

test("it writes speeds a second, an arc's centre as a step, and a test of the units", () => {
  const text = textOf([line(10, 0, -1), arc(at(10, 0, -1), 10, 5, 90), rapid(15, 5, 10)], "shopbot");
  const expected = `IF %(25)=0 THEN GOTO UNIT_ERROR|SA|CN,90|&Tool=1|C9|TR,1000|C6|PAUSE 2|JZ,10|J2,0,0|MS,5,5|M3,10,0,-1
    CG,,15,5,0,5,T,-1|J3,15,5,10|C7|END|UNIT_ERROR:|CN,91|END`;
  assert.equal(text.match(/^[^'\n].*/gm), expected.split(/\||\n +/));
  assert.match(textOf([], "shopbot", { units: "inch" }), "IF %(25)=1 THEN");
});

test("the reader learns the units, and gives Z its own speed", () => {
  const [flat, plunge, ramp] = movesOf("if %(25)=1 then goto unit_error / MS,2,0.5 / M2 1,0 / MZ,-1 / M3,4,,-5 / END");
  assert.equal([flat.to.x, plunge.to.z, ramp.to.y], [25.4, -25.4, 0]);
  assertClose(flat.feed.mmPerMin, 2 * 60 * 25.4);
  assertClose(plunge.feed.mmPerMin, 0.5 * 60 * 25.4);
  // It falls 4 in a length of 5.
  assertClose(ramp.feed.mmPerMin, 0.5 * 60 * 25.4 * (5 / 4));
});

test("CC counts its angles clockwise from twelve o'clock, and CG turns clockwise unless told", () => {
  const [byAngles, byCentre, spiral] = movesOf(
    "CC,20,T,1,270,0 / CG, ,20,0,0,-10 / CG,,20,0,-10,0,T,-1,-2,,,,3,1 / END",
  );
  assertClose(Math.hypot(byAngles.to.x - 10, byAngles.to.y - 10, byAngles.centre.x - 10, byAngles.centre.y), 0);
  assertClose(byAngles.sweepRad, -Math.PI / 2);
  assertClose(byCentre.sweepRad, -Math.PI / 2);
  assert.equal([spiral.sweepRad, spiral.to.z], [2 * Math.PI, -2]);
});

test("variables, subroutines and other files are followed, and nothing after END is run", () => {
  const findFile = (name: string) => (name === "next.sbp" ? "JY,&up\nEND\nJY,99" : undefined);
  const text =
    "&Up = 3 'height / &Zero = Material Surface / GOSUB lift / FP, next.sbp / JX,-&UP / END / lift: / JZ,&up / RETURN";
  assert.equal(
    movesOf(text, { findFile }).map(({ to }) => to),
    [at(0, 0, 3), at(0, 3, 3), at(-3, 3, 3)],
  );
});

test("what the reader does not follow is an error", () => {
  const lines = [
    "CG,,1,1,0,1,O,1",
    "CG,,1,1,0,1,T,1,-2",
    "Z2",
    "JZ,&none",
    "JZ,1+2",
    "IF &a=1 THEN END",
    "M4,1,1,1,90",
    "G0 X1",
  ];
  for (const text of [...lines, "&Tool=two", "FP,absent.sbp", "GOTO nowhere", "C9"]) {
    assert.equal(
      read(`${text} / END`).findings.map(({ severity, line }) => [severity, line]),
      [["error", 1]],
      text,
    );
  }
});

test("each option gives a program that passes its check", async () => {
  const tools = [1, 2].map((number) => ({ number, type: "drill", diameter: 4 + number }));
  const hole = (tool: number) => ({ wizard: "holes", tool, points: `${20 * tool},10`, depth: 3 });
  const between = [
    { wizard: "stop", message: "It's time" },
    { wizard: "output", port: 2, state: "on" },
  ];
  const job = { tools, steps: [hole(1), ...between, hole(2)] };
  const textWith = async (options: Record<string, string | number | boolean>) =>
    passed(await run(job, "shopbot", { options })).files.map(({ text }) => text);
  assert.match((await textWith({}))[0]!, /^PAUSE\r\n.*^SO,2,1/ms);
  assert.not.match((await textWith({ spindleSwitch: "output" }))[0]!, /^(TR|C6|C7)/m);
  assert.not.match((await textWith({ shopVariables: false, comments: false, spinUp: 0 }))[0]!, /CN,90|'|PAUSE \d/);
  assert.equal(
    (await textWith({ filePerTool: true })).map((text) => text.includes("C9")),
    [false, false],
  );
});

test("every mill sample passes its check, or is refused by name", async () => {
  const isJob = (name: string) => /^steps:/m.test(readFileSync(`samples/${name}`, "utf8"));
  let count = 0;
  for (const name of readdirSync("samples").filter((each) => each.endsWith(".yaml") && isJob(each))) {
    const { findings, ok } = await runSample(name, "shopbot");
    const errors = findings.filter(({ severity }) => severity === "error");
    if (ok) count++;
    else if (errors[0]!.code !== "wrong-machine")
      assert.match(errors[0]!.message, /^shopbot cannot write .* for /, name);
  }
  assert.ok(count >= 15, `${count} passed`);
});

test("after C6 the spindle runs at its last speed until TR, but a cut with no C6 is still an error", () => {
  const cuts = "MS,20,20 / JZ,5 / J2,10,10 / M3,10,10,-1 / M3,30,10,-1 / TR,12000 / M3,40,10,-1 / JZ,5 / C7 / END";
  const settings = {
    post: "shopbot",
    units: "mm",
    toolDiameterMm: 6,
    stock: { kind: "block", x: 0, y: 0, lengthMm: 100, widthMm: 50, thicknessMm: 10 },
  } as const;
  const faultsOf = (text: string, more = {}) =>
    checkProgram(text.replaceAll(" / ", "\n"), { ...settings, ...more })
      .findings.filter(({ severity }) => severity !== "note")
      .map(({ code }) => code);
  assert.equal(faultsOf(`SA / C6 / ${cuts}`), ["speed-assumed"]);
  assert.equal(faultsOf(`SA / C6 / TR,9000 / ${cuts}`), []);
  assert.equal(faultsOf(`SA / ${cuts.replace("TR,12000", "TR,12000 / C6")}`), ["spindle-stopped"]);
  const onGrbl = "G21 G90 / M3 / G0 Z5 / G0 X10 Y10 / G1 Z-1 F600 / X30 / S12000 / X40 / G0 Z5 / M30";
  assert.equal(faultsOf(onGrbl, { post: "grbl" }), ["spindle-stopped"]);
});

test.run();
