// `npm run bench`: whole runs of the built command, check included. The figures go into docs/performance.md.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { BUILT_IN_POSTS } from "../../app/pipeline/built-in-posts.ts";
import { distance3 } from "../../geometry/basic/point.ts";
import { loadPost } from "../../posts/load-post.ts";
import { readProgram } from "../../verify/reader/read-program.ts";
import { resolveDialect } from "../../verify/reader/resolve-dialect.ts";
import { COMMAND, folderWith } from "../support/command.ts";
import { islandPocket, layeredSheet, longProgram, sheetOfParts, wavyPocket } from "./drawings.ts";

const RUNS = 5;
const BLOCKS = 1_000_000;
const folder = folderWith({
  "bracket.dxf": readFileSync("samples/bracket.dxf"),
  "sheet-200.dxf": sheetOfParts(200),
  "sheet-2000.dxf": sheetOfParts(2000),
  "layered.dxf": layeredSheet(60),
  "wavy.dxf": wavyPocket(),
  "islands.dxf": islandPocket(),
  "long.nc": longProgram(BLOCKS),
  "memory.cjs": 'process.on("exit", () => require("node:fs").writeSync(1, String(process.resourceUsage().maxRSS)));',
});
const dialect = resolveDialect(loadPost("linuxcnc", BUILT_IN_POSTS).reader!, {});
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]!;

function timed(words: string[]) {
  const runs = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ["-r", "./memory.cjs", ...words], {
      cwd: folder.path,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(stderr);
    return { seconds: (performance.now() - started) / 1000, megabytes: Number(stdout) / 1024 };
  });
  return [
    `${median(runs.map(({ seconds }) => seconds)).toFixed(2)} s`,
    `${median(runs.map(({ megabytes }) => megabytes)).toFixed(0)} MB`,
  ];
}

function pathFigures() {
  const moves = readProgram(folder.read("out.nc"), dialect, { units: "mm" }).actions.filter(
    (action) => "from" in action,
  );
  const lengthOf = (move: (typeof moves)[number]) =>
    move.kind === "arc"
      ? Math.hypot(
          Math.hypot(move.from.x - move.centre.x, move.from.y - move.centre.y) * move.sweepRad,
          move.to.z - move.from.z,
        )
      : distance3(move.from, move.to);
  const feedMm = moves.reduce((sum, move) => sum + (move.kind === "rapid" ? 0 : lengthOf(move)), 0);
  const retracts = moves.filter(({ from, to }) => from.z < 0 && to.z > 0).length;
  return `${Math.round(feedMm).toLocaleString("en")} mm, ${moves.length.toLocaleString("en")} moves, ${retracts} retract${retracts === 1 ? "" : "s"}`;
}

const POCKET = "--op pocket --tool-diameter 6 --depth 2 --stepdown 2";
const WORK = {
  "Bolt circle from flags": "wizard bolt-circle --tool-diameter 5 --diameter 70 --count 5 --depth 9",
  "Sample bracket, cut out": "dxf bracket.dxf --tool-diameter 6 --depth 6",
  "200 parts, on the line": "dxf sheet-200.dxf --op on --tool-diameter 6 --depth 3 --stepdown 1.5",
  "200 parts, offset with tabs": "dxf sheet-200.dxf --tool-diameter 6 --depth 5 --stepdown 2.5",
  "2,000 parts, offset with tabs": "dxf sheet-2000.dxf --tool-diameter 6 --depth 5 --stepdown 2.5",
  "A layered sheet of 60 parts, drafted": "dxf layered.dxf --thickness 18 --material plywood",
  "Island pocket, offset": `dxf islands.dxf ${POCKET} --stepover 2.4`,
  "Wavy pocket, offset": `dxf wavy.dxf ${POCKET} --stepover 2.4`,
  "Island pocket, adaptive": `dxf islands.dxf ${POCKET} --stepover 1.2 --strategy adaptive`,
  "Wavy pocket, adaptive": `dxf wavy.dxf ${POCKET} --stepover 1.2 --strategy adaptive`,
  "A 1 mm tool in a 200 mm square, adaptive":
    "wizard rect-pocket --length 200 --width 200 --depth 1 --stepdown 1 --tool-diameter 1 --strategy adaptive",
};

const row = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, median of ${RUNS}\n`);
row("Work", "Time", "Peak memory", "Path");
row("Node alone", ...timed(["-e", "0"]), "");
for (const [name, words] of Object.entries(WORK)) {
  const figures = timed([COMMAND, ...words.split(" "), "--post", "linuxcnc", "-o", "out.nc"]);
  row(name, ...figures, name.includes("pocket") ? pathFigures() : "");
}
row("A million blocks, `check`", ...timed([COMMAND, "check", "long.nc", "--post", "linuxcnc"]), "");
row(
  "The same, cut in simulation",
  ...timed([COMMAND, "check", "long.nc", "--post", "linuxcnc", "--tool-diameter", "6", "--stock", "100x100x10"]),
  "",
);

const text = folder.read("long.nc");
const readSeconds = Array.from({ length: RUNS }, () => {
  const started = performance.now();
  readProgram(text, dialect, { units: "mm" });
  return (performance.now() - started) / 1000;
});
console.log(
  `\nThe reader alone: ${(1000 * Math.round(BLOCKS / median(readSeconds) / 1000)).toLocaleString("en")} blocks a second`,
);
