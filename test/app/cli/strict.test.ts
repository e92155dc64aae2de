import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../../support/command.ts";
import { dxfBox, dxfBytes, dxfCircle } from "../../support/dxf.ts";

const PLATE = dxfBox(0, 0, 80, 50);
const svgOf = (size: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 300 200"><rect x="10" y="10" width="250" height="150"/></svg>`;

test("inspect --strict passes a clean drawing, and fails on a warning, also with --json", () => {
  const folder = folderWith({ "clean.svg": svgOf('width="300mm" height="200mm"'), "unsized.svg": svgOf("") });
  folder.toolpost("inspect clean.svg --strict");
  assert.match(folder.toolpost("inspect unsized.svg").stderr, /warning: .*\[units-assumed\]/);
  for (const flags of ["--strict", "--strict --json"]) {
    const { stdout, stderr } = folder.toolpost(`inspect unsized.svg ${flags}`, 1);
    assert.match(stderr, /\[units-assumed\][\s\S]*\[strict\]/);
    assert.match(stdout, flags.includes("json") ? /^\{/ : /Size/);
  }
});

test("inspect --strict fails while a question is open, and passes once it is answered", () => {
  const folder = folderWith({ "plate.dxf": dxfBytes([PLATE, dxfCircle(40, 25, 4), dxfCircle(40, 25, 8)]) });
  assert.match(folder.toolpost("inspect plate.dxf --drawing-units mm").stdout, "In doubt");
  const { stderr } = folder.toolpost("inspect plate.dxf --drawing-units mm --strict", 1);
  assert.match(stderr, /\[concentric-circles\][\s\S]*\[strict\]/);
  folder.toolpost("inspect plate.dxf --drawing-units mm --strict --map concentric-circles=counterbore:3");
});

test("translate --strict writes nothing on a warning of the old program, or of the translation", () => {
  const programOf = (start: string, end: string) =>
    `G21 G90\nT1 M6\nG43 H1\n${start}\nG0 Z5\nG0 X10 Y10\nG1 Z-1 F300\nX30\n${end}\nM30\n`;
  const folder = folderWith({
    "clean.ngc": programOf("S9000 M3", "G0 Z5\nM5"),
    "no-speed.ngc": programOf("M3", "G0 Z5\nM5"),
    "left-down.ngc": programOf("S9000 M3", "M5"),
  });
  const translate = (name: string, more: string, status = 0) =>
    folder.toolpost(`translate ${name}.ngc --from linuxcnc --post grbl --tool-diameter 6 ${more}`, status);
  assert.match(translate("clean", "--strict").stdout, /X30/);
  for (const [name, code] of [
    ["no-speed", "speed-assumed"],
    ["left-down", "lift-added"],
  ] as const) {
    assert.match(translate(name, "-o loose.nc").stderr, `[${code}]`);
    assert.match(translate(name, "--strict -o strict.nc", 1).stderr, /\[strict\][\s\S]*\nFAILED/);
    assert.throws(() => folder.read("strict.nc"));
    assert.is(translate(name, "--strict", 1).stdout, "");
  }
});

test.run();
