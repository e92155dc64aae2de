import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as geometry from "../../app/library/geometry.ts";
import * as library from "../../app/library/index.ts";
import { totalArea } from "../../geometry/basic/contour.ts";
import { assertClose, refusalOf } from "../support/assertions.ts";
import { folderWith } from "../support/command.ts";
import { LIBRARY_EXAMPLES } from "../support/library-examples.ts";
import { filesUnder } from "../support/source.ts";

const {
  checkProgram,
  defineWizard,
  loadPost,
  plotSvg,
  postProgram,
  readDrawing,
  readDxf,
  runJob,
  setupSheet,
  translateProgram,
} = library;
const HOLE = { version: 1, steps: [{ wizard: "holes", points: [[10, 20]], depth: 3, toolDiameter: 5 }] };

test("the exports are the promised ones", () => {
  assert.equal(Object.keys(library).sort(), [
    "ToolpostError",
    "checkProgram",
    "defineWizard",
    "loadPost",
    "plotSvg",
    "postProgram",
    "readDrawing",
    "readDxf",
    "runJob",
    "setupSheet",
    "translateProgram",
  ]);
  assert.equal(Object.keys(geometry).sort(), ["difference", "intersection", "offset", "union"]);
});

test("each export has a doc comment and an example", () => {
  const files = ["input/finding.ts", ...filesUnder("app/library").filter((file) => file.endsWith(".ts"))];
  const source = files.map((file) => readFileSync(file, "utf8")).join("\n");
  for (const name of Object.keys({ ...library, ...geometry })) {
    assert.match(source, new RegExp(`\\*/\\nexport (async )?(function|class) ${name}\\b`), name);
    assert.ok(
      LIBRARY_EXAMPLES.some(({ code }) => new RegExp(`${name}\\(|instanceof ${name}`).test(code)),
      name,
    );
  }
});

test("the examples print what their comments say", async () => {
  const urlOf = (file: string) => `"${pathToFileURL(`app/library/${file}.ts`)}"`;
  // The package's tests run them all. The small check exists only as a build.
  for (const { code, printed } of LIBRARY_EXAMPLES.filter(({ code }) => !code.includes("toolpost/check"))) {
    const linked = code.replace('"toolpost"', urlOf("index")).replace('"toolpost/geometry"', urlOf("geometry"));
    const capture = 'export const lines = [];\nconst console = { log: (...words) => lines.push(words.join(" ")) };\n';
    const { path } = folderWith({ "example.mjs": capture + linked });
    assert.equal((await import(pathToFileURL(`${path}/example.mjs`).href)).lines, printed);
  }
});

test("a job's program passes the public check, and ends its hole where it was asked", async () => {
  const { ok, files } = await runJob(HOLE, { post: "grbl" });
  assert.ok(ok);
  const checked = checkProgram(files[0]!.text, { post: "grbl" });
  assert.ok(checked.ok && checked.moves.some(({ x, y, z }) => x === 10 && y === 20 && z === -3));
});

test("a program that fails its check is not handed out", async () => {
  const post = loadPost("wrong", {
    "post.yaml": "version: 1\ntitle: Wrong\nextends: grbl\ntemplates: { spindle: M05 }",
  });
  const { ok, files } = await runJob(HOLE, { post });
  assert.equal({ ok, files }, { ok: false, files: [] });
});

test("a machine's options follow to a post that extends its own, and are named when left behind", async () => {
  const machine = { version: 1, post: "linuxcnc", options: { lineNumbers: true } };
  const post = loadPost("ours", { "post.yaml": "version: 1\ntitle: Ours\nextends: linuxcnc" });
  assert.match((await runJob(HOLE, { machine, post })).files[0]!.text, /^N\d+ G21/m);
  const other = await runJob(HOLE, { machine, post: "grbl" });
  assert.not.match(other.files[0]!.text, /^N\d/m);
  assert.ok(other.findings.some(({ code }) => code === "options-left-behind"));
});

test("a Program of one's own is posted", () => {
  const instructions = [
    { kind: "tool", number: 1 },
    { kind: "spindle", turn: "cw", rpm: 1000 },
    { kind: "approach", to: { x: 0, y: 0, z: 5 } },
    { kind: "line", to: { x: 25.4, y: 0, z: 5 }, feed: { mmPerMin: 254 } },
  ] as const;
  const program = {
    name: "Own",
    machine: "mill",
    tools: [{ number: 1, type: "endmill", diameterMm: 6 }],
    operations: [{ name: "Line", instructions }],
  } as const;
  assert.match(postProgram(program, { post: "linuxcnc", units: "inch" }).files[0]!.text, /G01 X1 F10\n/);
});

test("a drawing is read from bytes or text", async () => {
  for (const content of [readFileSync("samples/bracket.dxf"), readFileSync("samples/bracket.dxf", "utf8")]) {
    assert.is((await readDxf(content, { layers: ["holes"] })).loops.length, 4);
  }
});

test("what cannot be read throws the one error", async () => {
  assert.is((await refusalOf(() => runJob("steps: [", { post: "grbl" }))).kind, "bad-input");
  assert.match((await refusalOf(() => runJob(HOLE))).message, /"post" is missing/);
  const { findings } = await runJob(readFileSync("samples/bracket.yaml"), { post: "grbl" });
  assert.match(findings[0]!.message, /readFile/);
});

test("a malformed Program or option is refused by its path", async () => {
  const posting = (instruction: object) => () =>
    postProgram(
      { name: "Own", machine: "mill", tools: [], operations: [{ name: "", instructions: [instruction as never] }] },
      { post: "grbl" },
    );
  const cases = [
    [posting({ kind: "rapid", to: { x: Number.NaN, y: 0, z: 0 } }), 'instructions.0.to.x" is NaN'],
    [posting({ kind: "line", to: { x: 0, y: 0, z: 0 } }), 'instructions.0.feed" is missing'],
    [posting({ kind: "rapit" }), 'did you mean "rapid"'],
    [() => postProgram(null as never, { post: "grbl" }), '"program"'],
    [() => runJob(HOLE, { post: "grbl", units: "inches" as never }), "options.units"],
    [() => checkProgram("M30", { post: "grbl", toolDiameter: 6 } as never), "toolDiameterMm"],
    [() => checkProgram(5 as never, { post: "grbl" }), "must be text"],
    [() => readDxf("", { layers: "holes" as never }), "options.layers"],
  ] as const;
  for (const [call, words] of cases) assert.match((await refusalOf(call)).message, words);
});

test("moves have their centre and feed as the control shows them", () => {
  const milled = checkProgram("G20 G90\nM3 S900\nG0 X1 Y0 Z1\nG3 X0 Y1 I-1 J0 F12\nM30", { post: "grbl" }).moves;
  const arc = { centre: { x: 0, y: 0, z: 1 }, plane: "xy", turn: "ccw", feed: 12, feedPer: "min" };
  assert.equal(milled, [
    { kind: "rapid", line: 3, x: 1, y: 0, z: 1 },
    { kind: "arc", line: 4, x: 0, y: 1, z: 1, ...arc },
  ]);
  const text = "G21 G18 G7 G95\nM3 S900\nG0 X20 Z0\nG3 X30 Z-5 I0 K-5 F0.2\nG33 Z-15 K1.5\nM30";
  const [, turned, thread] = checkProgram(text, { post: "linuxcnc-lathe" }).moves;
  assert.equal(
    [turned!.centre, turned!.feed, turned!.feedPer, thread!.feed],
    [{ x: 20, y: 0, z: -5 }, 0.2, "rev", 1.5],
  );
});

test("APT is translated, and any result can be drawn, but not a copy", async () => {
  const apt =
    "UNITS/MM\nCUTTER/6\nLOADTL/1\nSPINDL/RPM,900,CLW\nRAPID\nGOTO/0,0,5\nFEDRAT/MMPM,100\nGOTO/25.4,0,5\nFINI";
  const result = translateProgram(apt, { from: "apt", post: "linuxcnc", units: "inch" });
  assert.match(result.files[0]!.text, /G01 X1 /);
  assert.match(plotSvg(checkProgram(result.files[0]!.text, { post: "linuxcnc" })), "<svg");
  assert.match(setupSheet(result), "LinuxCNC");
  assert.match((await refusalOf(() => plotSvg({ ...result }))).message, "not a copy");
  assert.match((await refusalOf(() => translateProgram(apt, { post: "grbl" } as never))).message, '"from" is missing');
});

test("a drawing's features follow the map and the thickness", async () => {
  const bores = async (thicknessMm: number) => {
    const { features } = await readDrawing(readFileSync("samples/bracket.dxf"), {
      map: { bore: "pocket:3" },
      thicknessMm,
    });
    return features
      .filter(({ layer }) => layer === "BORE")
      .map(({ kind, depthMm, evidence }) => [kind, depthMm, evidence.by]);
  };
  assert.equal(await bores(6), [["pocket", 3, "user"]]);
  assert.match((await refusalOf(() => readDrawing("", { map: { a: "poket:3" } }))).message, 'did you mean "pocket"');
});

const pair = defineWizard({
  name: "pair",
  fields: (f) => ({ x: f.position("Centre"), depth: f.length("Depth").or(3) }),
  plan: ({ x, depth }, { refuse }) =>
    x < 0
      ? refuse("it is off the door; move it.")
      : [
          {
            wizard: "holes",
            points: [{ x, y: 12.7 }],
            depth,
            toolDiameter: 5,
            feed: 127,
            repeat: { pattern: "line", count: 2, stepX: 25.4 },
          },
          {
            wizard: "pocket",
            contour: [{ x, y: 50.8 }, { dx: 25.4 }, { dy: 25.4 }, { dx: -25.4 }, { close: true }],
            depth,
            toolDiameter: 6,
          },
        ],
});

test("a shop's wizard cuts the same in an inch job", async () => {
  for (const [units, perInch] of [
    ["mm", 25.4],
    ["inch", 1],
  ] as const) {
    const job = { version: 1, units, steps: [{ wizard: "pair", x: "1in", depth: 0.25 * perInch }] };
    const { files, findings } = await runJob(job, { post: "linuxcnc", wizards: [pair] });
    assert.ok(files[0], JSON.stringify(findings));
    const floor = checkProgram(files[0]!.text, { post: "linuxcnc" }).moves.filter(({ z }) => z === -0.25 * perInch);
    const inInches = floor.map(({ x, y, feed }) =>
      [x!, y!, feed!].map((value) => Number((value / perInch).toFixed(3))),
    );
    assert.equal(inInches.slice(0, 2), [
      [1, 0.5, 5],
      [2, 0.5, 5],
    ]);
    assertClose(Math.max(...inInches.map(([, y]) => y!)), 3 - 3 / 25.4, 0.001);
  }
});

test("findings point to the step and the line that the user wrote", async () => {
  const errorsOf = async (...steps: string[]) => {
    const job = `version: 1\nsteps:\n${steps.map((step) => `  - { ${step} }\n`).join("")}`;
    const { findings } = await runJob(job, { post: "linuxcnc", wizards: [pair] });
    return findings.filter(({ severity }) => severity === "error").map(({ code, step, line }) => [code, step, line]);
  };
  assert.equal(await errorsOf("wizard: pair, x: 5", "wizard: dwell"), [["missing-field", 2, 4]]);
  assert.equal(await errorsOf("wizard: pair, x: 5, dept: 1"), [["unknown-field", 1, 3]]);
  assert.equal(await errorsOf("wizard: pair, x: 5", "wizard: pair, x: -5"), [["wizard-refused", 2, 4]]);
  assert.equal(await errorsOf("wizard: pair, x: 5", "wizard: pair, x: -5, enabled: false"), []);
});

test("geometry gives the areas that can be worked out on paper", () => {
  const { offset, union, difference, intersection } = geometry;
  const square = [
    { x: 0, y: 0 },
    { x: 0, y: 10 },
    { x: 10, y: 10 },
    { x: 10, y: 0 },
  ];
  const disc = { centre: { x: 10, y: 10 }, radiusMm: 2 };
  const line = { segments: [{ kind: "line", from: square[0]!, to: square[1]! }], closed: false } as const;
  const cases = [
    [offset(square, 1), 140 + Math.PI],
    [offset(offset(square, 1), -2), 64],
    [offset(square, -6), 0],
    [offset(line, 1), 20 + Math.PI],
    [union([square, disc]), 100 + 3 * Math.PI],
    [
      union([
        { x: 0, y: 0, bulge: 1 },
        { x: 4, y: 0 },
      ]),
      2 * Math.PI,
    ],
    [difference(square, disc), 100 - Math.PI],
    [intersection(square, disc), Math.PI],
  ] as const;
  for (const [regions, area] of cases) assertClose(totalArea(regions), area, 1e-4);
  const slips = [
    () => union(line),
    () => offset(square, Number.NaN),
    () => union([{ x: 1 }] as never),
    () => union(null as never),
    () => {
      const { outer } = offset(square, 3)[0]!;
      const segments = outer.segments.map((each) => (each.kind === "arc" ? { ...each, radiusMm: 30 } : each));
      return offset({ segments, closed: true }, 1);
    },
    () => union(square, disc as never),
  ];
  for (const slip of slips) assert.throws(slip, (thrown) => thrown instanceof RangeError);
});

test.run();
