import { test } from "uvu";
import * as assert from "uvu/assert";
import type { Instruction, Program } from "../../program/program.ts";
import { findingWith, refusalOf } from "../support/assertions.ts";
import { at, compensated, holes, line, post, programOf, rapid, ready, shopPost, textOf } from "./support.ts";

const TAP = { kind: "tap", pitchMm: 1.25, hand: "right", holder: "floating" } as const;
const oneHole = { points: [{ x: 0, y: 0 }] };
const refusal = async (action: () => unknown) => findingWith((await refusalOf(action)).findings, "unsupported");

test("no part of a name can be read as a command", () => {
  const name = "abort, a) G0 Z-50 (b\nG0 Z-60 % 部品 {{x}} Größe!~?\ue001";
  const firstLine = (id: string) => post({ ...programOf(ready()), name }, id).files[0]!.text.split("\n")[0];
  assert.is(firstLine("linuxcnc"), "(- abort, a G0 Z-50 b G0 Z-60 percent Bu Pin x Grosse)");
  assert.is(firstLine("grbl"), "(abort, a G0 Z-50 b G0 Z-60 percent Bu Pin x Grosse)");
  assert.is(post({ ...programOf(ready()), name: "../../é c" }, "grbl").files[0]!.name, "e-c.nc");
});

test("comments and line numbers change nothing else", () => {
  const cuts: Instruction[] = [
    line(1, 2, -1),
    { kind: "comment", text: "here" },
    line(3, 2, -1),
    holes({ kind: "drill" }),
  ];
  const motion = (options: Record<string, boolean>) => {
    const state: Record<string, string> = {};
    const blocks = textOf(cuts, "fanuc-mill", { options })
      .replace(/^(\(.*\n|N\d+ )/gm, "")
      .split("\n");
    return blocks.map((block) =>
      JSON.stringify(Object.assign(state, Object.fromEntries(block.split(" ").map((word) => [word[0], word])))),
    );
  };
  assert.equal(motion({ comments: false, lineNumbers: true }), motion({}));
  assert.not.match(textOf(cuts, "fanuc-mill", { options: { comments: false } }), "(");
});

test("a word is left out only if the control already has it", () => {
  assert.match(
    textOf([line(1, 0, 10), line(1.00001, 2, 10), line(1, 2, 10), rapid(1, 2, 20)], "linuxcnc"),
    "G01 X1 F300\nY2\nG00 Z20\n",
  );
  const literal = shopPost("templates: { rapid: 'G0 X{{x}} Y{{y}} Z{{z}}' }");
  assert.match(textOf([line(1, 0, 0), rapid(5, 0, 0), line(1, 0, 0)], literal), "G0 X5 Y0 Z0\nG01 X1 Y0 Z0 F300\n");
});

test("a new speed or direction is written without a tool change", () => {
  const text = textOf(
    [
      { kind: "spindle", turn: "cw", rpm: 1000 },
      { kind: "spindle", turn: "cw", rpm: 2000 },
      { kind: "spindle", turn: "ccw", rpm: 2000 },
    ],
    "linuxcnc",
  );
  assert.equal(text.match(/^.*M0[3-6]$/gm), ["T1 M06", "S1000 M03", "S2000 M03", "M05", "S2000 M04", "M05"]);
});

test("a shop's text lands round the tool change, before or after the spindle starts", () => {
  const own = shopPost("", {
    "before-tool-change.hbs": "M101",
    "after-tool-change.hbs": "M102 {{word 'T' nextTool}}",
    "after-spindle-start.hbs": "M103",
  });
  const { text } = post(programOf(ready(1), [...ready(2), { kind: "spindle", turn: "cw", rpm: 5 }]), own).files[0]!;
  assert.match(text, "M101\nT1 M06\nM102 T2\nS1000 M03\nM103\n");
  assert.match(text, "M05\nG53 G00 Z0\nM101\nT2 M06\nM102\nS1000 M03\nM103\n");
  assert.is(text.match(/M103/g)!.length, 2);
});

test("with a file for each tool, each stands alone and each cut appears once", () => {
  const offset: Instruction = { kind: "work-offset", index: 2 };
  const program = programOf([offset, ...ready(1), line(11, 0, -1)], [...ready(2), line(22, 0, -1)], [line(33, 0, -1)]);
  const { files } = post(program, "fanuc-mill", { options: { filePerTool: true } });
  assert.equal(
    files.map(({ name, text, operations }) => [name, text.match(/X\d\d/g), operations.map(({ index }) => index)]),
    [
      ["O1001.nc", ["X11"], [0]],
      ["O1002.nc", ["X22", "X33"], [1, 2]],
    ],
  );
  for (const { text } of files) assert.match(text, /^%\nO100\d\n.*G21\n.*M06\n(?=.*M03)(?=.*G43).*M05\n.*M30\n%\n$/s);
  for (const { text } of files) assert.match(text, "\nG55\n");
});

test("an expanded cycle keeps its pecks, dwell and return height", () => {
  assert.match(
    textOf([holes({ kind: "peck", peckMm: 4 }, oneHole)], "grbl"),
    "G01 Z-2 F80\nG00 Z2\nZ-1.75\nG01 Z-6 F80\nG00 Z2\nZ-5.75\nG01 Z-8 F80\nG00 Z10\n",
  );
  assert.match(
    textOf([holes({ kind: "chip-break", peckMm: 6, retractMm: 1 }, oneHole)], "fanuc-mill"),
    "G01 Z-4. F80.\nG00 Z-3.\nG01 Z-8. F80.\n",
  );
  assert.match(
    textOf([holes({ kind: "bore-dwell", seconds: 0.5 }, oneHole)], "grbl"),
    "G01 Z-8 F80\nG04 P0.5\nG01 Z2 F80\nG00 Z10\n",
  );
  assert.not.match(textOf([holes({ kind: "drill" })], "linuxcnc", { cycles: "expand" }), "G81");
});

test("the tool is put at the return level before a cycle", () => {
  assert.match(
    textOf([rapid(0, 0, 40), holes({ kind: "drill" })], "linuxcnc"),
    "Z40\nZ10\nG98 G81 X10 Y20 Z-8 R2 F80\nX30 Y20\nG80\n",
  );
});

test("a tap's feed is its pitch times the speed as written, in the program's units", () => {
  const tapping = (id: string, units: "mm" | "inch", options = {}) =>
    post(programOf([...ready(1, 333.4), holes(TAP)]), id, { units, options }).files[0]!.text;
  assert.match(tapping("fanuc-mill", "mm"), /S333 M03.*G84 .* F416\.25\n/s);
  assert.match(tapping("fanuc-mill", "inch"), /G84 .* F16\.3878\n/);
  assert.match(tapping("grbl", "mm", { floatingTap: true }), "G01 Z-8 F416.25\nS333 M04\nG01 Z2 F416.25\nS333 M03\n");
  assert.match(textOf([holes(TAP), line(0, 0, 10)], "ferrari-e560"), /F1250\r?\n.*G1 X0 Y0 Z10 F300/s);
});

test("rigid and floating taps differ, and a control without one refuses by name", async () => {
  const rigid = [holes({ ...TAP, holder: "rigid" })];
  assert.match(textOf(rigid, "fanuc-mill"), "M29 S1000\nG98 G84");
  assert.not.match(textOf([holes(TAP)], "fanuc-mill"), "M29");
  assert.match(textOf(rigid, "linuxcnc"), "G33.1 Z-8 K1.25");
  const { step, message } = await refusal(() => textOf(rigid, "grbl"));
  assert.is(step, 1);
  assert.match(message, /^grbl cannot write the rigid-tap cycle for test "Cut 1".*floating holder/);
  assert.match((await refusal(() => textOf(rigid, "linuxcnc", { cycles: "expand" }))).message, "--cycles expand");
});

test("compensation says what the table must hold, or falls back on the centre's path", () => {
  const posted = (mode: "full" | "wear", id: string) => post(programOf([...ready(), compensated(mode)]), id);
  assert.match(posted("full", "fanuc-mill").files[0]!.text, "G41 G01 X10. Y0. Z10. F300. D1\nY20.\nG40 G01 X0.\n");
  assert.is(posted("full", "fanuc-mill").setup[0], "Radius offset 1 must hold the tool's radius, 3 mm.");
  assert.is(posted("wear", "fanuc-mill").setup[0], "Radius offset 1 must hold only the wear, starting at 0.");
  const { files, findings } = posted("full", "grbl");
  assert.match(files[0]!.text, "G01 X7 F300\nY20\n");
  assert.not.match(files[0]!.text, /G4[12]/);
  findingWith(findings, "no-compensation");
});

test("what a control lacks is refused, never dropped or clamped", async () => {
  const reasons: [Instruction, string, string][] = [
    [{ kind: "wait-input", port: 3, state: "on" }, "grbl", "a wait for input 3"],
    [{ kind: "wait-input", port: 1, state: "on", edge: true }, "denford", 'takes no "edge"'],
    [{ kind: "coolant", mode: "mist" }, "fanuc-mill", "mistCode"],
    [{ kind: "dwell", seconds: 70 }, "adtech-4240", "at most 65"],
    [{ kind: "work-offset", index: 2 }, "denford", "work offset 2"],
    [{ kind: "line", to: at(1, 0, 0), feed: { mmPerMin: 0.3 } }, "hust-h6c", "would make 0"],
    [{ kind: "macro", number: 1, parameters: { "A G0": 1 } }, "fanuc-mill", "not a parameter name"],
  ];
  for (const [instruction, id, reason] of reasons)
    assert.match((await refusal(() => textOf([instruction], id))).message, reason);
  const turning: Program = { ...programOf(ready()), machine: "lathe" };
  assert.is(findingWith((await refusalOf(() => post(turning, "linuxcnc"))).findings, "wrong-machine").step, 1);
});

test("a control with one unit converts, and a length option follows the units", () => {
  const posted = post(programOf(ready()), "hust-h6c", { units: "inch", options: { safeZ: "2" } });
  assert.is(posted.units, "mm");
  assert.match(posted.files[0]!.text, "G00 Z50.8");
  assert.match(textOf([], "incon-me3", { units: "inch", options: { "safe-z": "25.4mm" } }), "G00 Z1.\nG49");
});

test("a lathe post is data too: diameters, mirrored arcs, feed per revolution and surface speed", () => {
  const lathe = shopPost(
    `machine: lathe
diameter: true
feedPerRev: true
arcs: { planes: [zx], mirrored: true }
templates:
  surface-speed: G96 S{{surfaceSpeed}} D{{rpm}} M3
  line: '{{mode "feed" (if perRev "G95" "G94")}} {{> inherited}}'
  thread: G33 X{{x}} Z{{z}} K{{slopeLead}}`,
  );
  const feed = { mmPerRev: 0.254 };
  const cuts: Instruction[] = [
    { kind: "surface-speed", turn: "cw", metresPerMin: 152.4, maxRpm: 2500 },
    { kind: "approach", to: at(12.7, 0, 25.4) },
    { kind: "line", to: at(12.7, 0, 0), feed },
    { kind: "arc", to: at(25.4, 0, -12.7), centre: at(12.7, 0, -12.7), sweepRad: Math.PI / 2, plane: "zx", feed },
    { kind: "thread", to: at(33.02, 0, -22.86), leadMm: 2.032 },
  ];
  const { text } = post({ ...programOf(cuts), machine: "lathe" }, lathe, { units: "inch" }).files[0]!;
  assert.match(text, "G96 S500 D2500 M3\n");
  assert.match(text, "G95 G01 X1 Z0 F0.01\nG02 X2 Z-0.5 I0 K-0.5\nG33 X2.6 Z-0.9 K0.1\n");
});

test.run();
