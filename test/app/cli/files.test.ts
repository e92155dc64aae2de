import { spawn } from "node:child_process";
import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, folderWith } from "../../support/command.ts";

const DRAWING = readFileSync("samples/bracket.dxf", "utf8");
const CUT = "dxf part.dxf --post linuxcnc --tool-diameter 6 --depth 3";
const withPart = (more = {}) => folderWith({ "part.dxf": DRAWING, "out.nc": "earlier program", ...more });

test("the program goes to standard output or to -o alike, and messages to standard error", () => {
  const folder = withPart();
  const { stdout, stderr } = folder.toolpost(CUT);
  assert.is(folder.toolpost(`${CUT} -o out.nc --report r.json --plot p.svg --sheet s.html`).stdout, "");
  assert.is(folder.read("out.nc"), stdout);
  assert.match(stderr, /Part +100 x 60 mm/);
  const { ok, tools, seconds } = JSON.parse(folder.read("r.json"));
  assert.equal({ ok, tools }, { ok: true, tools: [{ number: 1, type: "endmill", diameter: 6 }] });
  assert.ok(seconds > 0);
  assert.match(folder.read("p.svg"), /<svg/);
  assert.match(folder.read("s.html"), /<html[\s\S]*>out\.nc</);
});

test("bad input gets its status, its place and a fix, and the earlier program survives", () => {
  const open = DRAWING.replace(/(OUTLINE[\s\S]*?\n70\n)1/, "$10");
  const folder = withPart({ "empty.dxf": "", "short.dxf": DRAWING.slice(0, 400), "open.dxf": open });
  const cases = [
    [CUT.replace("part", "empty"), 2, /empty\.dxf/],
    [CUT.replace("part", "short"), 2, /short\.dxf/],
    [CUT.replace("part", "absent"), 2, /absent\.dxf.*no such file/],
    [`${CUT.replace("part", "open")} --layer OUTLINE`, 1, /X18 Y10|X10 Y18/],
    [CUT.replace("diameter 6", "diameter 9"), 1, /9 mm tool does not fit.*X20 Y20.*--skip-uncuttable/],
    [CUT.replace("depth 3", "depth -3"), 2, /--depth is "-3"; it must be more than 0/],
    [CUT.replace("depth", "depht"), 2, /did you mean --depth/],
    [CUT.replace("linuxcnc", "linuxcn"), 2, /did you mean "linuxcnc"/],
    [`${CUT} --op pocket --tab-width 3`, 2, /--tab-width does not apply/],
    [`${CUT} --plot nowhere/p.svg`, 2, /nowhere\/p\.svg.*no such file or folder/],
  ] as const;
  for (const [words, status, message] of cases) {
    assert.match(folder.toolpost(`${words} -o out.nc`, status).stderr, message);
    assert.is(folder.read("out.nc"), "earlier program");
  }
  assert.equal(
    readdirSync(folder.path).filter((name) => name.endsWith(".part")),
    [],
  );
});

test("an output never replaces an input, under any name, nor another output", () => {
  const folder = withPart();
  linkSync(join(folder.path, "part.dxf"), join(folder.path, "alias.nc"));
  for (const flags of ["-o part.dxf", "-o alias.nc", "-o out.nc --plot ./part.dxf"]) {
    assert.match(folder.toolpost(`${CUT} ${flags}`, 2).stderr, /output-is-input/);
  }
  assert.match(folder.toolpost(`${CUT} -o out.nc --report out.nc`, 2).stderr, /output-twice/);
  assert.is(folder.read("part.dxf"), DRAWING);
});

function ended(child: ReturnType<typeof spawn>) {
  let stderr = "";
  child.stderr!.on("data", (text) => {
    stderr += text;
  });
  return new Promise<{ status: number | null; stderr: string }>((resolve) =>
    child.on("close", (status) => resolve({ status, stderr })),
  );
}

test("a pipe that closes early is a failure with a message", async () => {
  const child = spawn(process.execPath, [COMMAND, ...CUT.split(" ")], { cwd: withPart().path });
  child.stdout.destroy();
  const { status, stderr } = await ended(child);
  assert.is(status, 2);
  assert.match(stderr, /standard output: error: cannot write/);
});

test("a disk with no room for the program leaves the earlier one and no draft", async () => {
  const folder = withPart();
  const limited = `trap '' XFSZ; ulimit -f 1; exec "$0" "$1" ${CUT} -o out.nc`;
  const { status, stderr } = await ended(spawn("sh", ["-c", limited, process.execPath, COMMAND], { cwd: folder.path }));
  assert.is(status, 2, stderr);
  assert.is(folder.read("out.nc"), "earlier program");
  assert.equal(readdirSync(folder.path).sort(), ["out.nc", "part.dxf"]);
});

test("Ctrl-C during long work leaves the earlier program", async () => {
  const folder = withPart();
  const words = `${CUT} --op pocket --stepdown 0.01 --stepover 0.2 -o out.nc`.split(" ");
  const child = spawn(process.execPath, [COMMAND, ...words], { cwd: folder.path });
  setTimeout(() => child.kill("SIGINT"), 200);
  assert.is.not((await ended(child)).status, 0);
  assert.is(folder.read("out.nc"), "earlier program");
  assert.equal(readdirSync(folder.path).sort(), ["out.nc", "part.dxf"]);
});

test("a job finds its files beside itself, with either slash, and a machine file supplies the post", () => {
  const job = "version: 1\nsteps:\n  - { wizard: profile, dxf: 'cad\\part.dxf', depth: 3, toolDiameter: 6 }\n";
  const folder = folderWith({
    "jobs/a.yaml": job,
    "jobs/cad/part.dxf": DRAWING,
    "m.yaml": "version: 1\npost: linuxcnc\nunits: mm\noptions: { lineNumbers: true }",
  });
  assert.match(folder.toolpost("run jobs/a.yaml --machine m.yaml").stdout, /^N\d+ G21/m);
  assert.not.match(folder.toolpost("run jobs/a.yaml --machine m.yaml --post grbl").stdout, /^N\d/m);
});

test("--units changes the program of a job in millimetres, not its sizes", () => {
  const job =
    "version: 1\nunits: mm\nsteps:\n  - { wizard: holes, points: [[25.4, 50.8]], depth: 2.54, toolDiameter: 5 }\n";
  assert.match(
    folderWith({ "a.yaml": job }).toolpost("run a.yaml --post linuxcnc --units inch").stdout,
    /G20[\s\S]*X1 Y2 Z-0\.1 /,
  );
});

test("--save starts a job, appends to it and changes a step, and the job runs from anywhere", () => {
  const folder = withPart({ "jobs/.keep": "" });
  folder.toolpost(
    "wizard holes --points 41,40 --depth 4 --tool-diameter 5 --post linuxcnc --stock 120x80x6 --save jobs/a.yaml",
  );
  folder.toolpost("wizard profile --dxf part.dxf --layer OUTLINE --depth 6 --tool-diameter 6 --save jobs/a.yaml");
  folder.toolpost("wizard --save jobs/a.yaml --step 1 --depth 5");
  const { stdout, stderr } = folder.toolpost("run jobs/a.yaml");
  assert.match(stdout, /G81 X41 Y40 Z-5 /);
  assert.match(stderr, /T1 5 mm drill[\s\S]*T2 6 mm endmill/);
  const before = folder.read("jobs/a.yaml");
  folder.toolpost("wizard --save jobs/a.yaml --step 1 --depth 0", 2);
  assert.is(folder.read("jobs/a.yaml"), before);
});

test("several programs are numbered after the first, and are never joined on standard output", () => {
  const folder = withPart({
    "a.yaml": readFileSync("samples/bracket.yaml", "utf8").replaceAll("bracket.dxf", "part.dxf"),
  });
  assert.match(folder.toolpost("run a.yaml --post grbl", 2).stderr, /2 files/);
  folder.toolpost("run a.yaml --post grbl -o out.nc");
  assert.ok(existsSync(join(folder.path, "out-2.nc")));
});

test("help and completion come from the same flags", () => {
  const folder = folderWith();
  assert.match(folder.toolpost("wizard bolt-circle --help").stdout, /--start-angle/);
  assert.match(folder.toolpost("--get-yargs-completions toolpost dxf --to").stdout, /--tool-diameter/);
  assert.match(folder.toolpost("completion").stdout, /--get-yargs-completions/);
  assert.match(folder.toolpost("dfx", 2).stderr, /did you mean "dxf"/);
});

test.run();
