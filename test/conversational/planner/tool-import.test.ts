import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withLibrary } from "../../../app/pipeline/companion-files.ts";
import { readToolFile } from "../../../conversational/tools/import/tool-file.ts";
import { badInput, ToolpostError } from "../../../input/finding.ts";
import { findingWith, holds, refusalOf } from "../../support/assertions.ts";
import { planned } from "./support.ts";

function read(files: Record<string, string | Uint8Array>, units: "mm" | "inch" = "mm") {
  const bytes = (path: string) => {
    if (files[path] === undefined) throw badInput("cannot-read", "no such file.", { file: path });
    return Buffer.from(files[path]);
  };
  return readToolFile(Object.keys(files)[0]!, { bytes, text: (path) => bytes(path).toString() }, units);
}

const sizes = ({ tools }: ReturnType<typeof read>) =>
  tools.map(({ number, type, diameterMm }) => `T${number} ${type} ${Number(diameterMm.toFixed(4))}`);

const FUSION = JSON.stringify({
  data: [
    { type: "holder", description: "ER20" },
    {
      type: "flat end mill",
      unit: "inches",
      BMC: "hss",
      geometry: { DC: 0.25, NOF: 3, LCF: 0.75, LB: 1, SFDM: 0.25 },
      holder: { unit: "millimeters", segments: [{ "lower-diameter": 34 }] },
      "post-process": { number: 1 },
    },
    {
      type: "chamfer mill",
      unit: "millimeters",
      geometry: { DC: 10, TA: 30, "tip-diameter": 1 },
      "post-process": { number: 1 },
    },
    { type: "tap left hand", unit: "millimeters", geometry: { DC: 6, TP: 1 }, "post-process": { number: 2 } },
    { type: "dovetail mill", description: "Dove", unit: "millimeters", geometry: { DC: 12 } },
  ],
});
const BIT = JSON.stringify({
  name: "Vee",
  shape: "v-bit.fcstd",
  parameter: { Diameter: '0.5000 "', CuttingEdgeAngle: "60,00 °", TipDiameter: "0,2 mm", Flutes: "2" },
});
const TABLE =
  ";mill\nT1 P1 Z0.5 D0.125 ;1/8 3 flute end mill\nT3 P3 D0.201 ;#7 tap drill\nT4 P4 D0.25 ;1/4-20 tap\nT5 P5 D.5\nT9 P9 D0.08 ;probe\n";

test("a Fusion library is read in each tool's own unit, packed or not", () => {
  const library = read({ "a.json": FUSION });
  assert.equal(sizes(library), ["T1 endmill 6.35", "T3 vbit 10", "T2 tap 6"]);
  const [mill, vee, tap] = library.tools;
  assert.equal([mill!.material, mill!.flutes, mill!.stickOutMm, mill!.holderDiameterMm], ["hss", 3, 25.4, 34]);
  assert.equal([vee!.tipAngleDeg, vee!.tipDiameterMm, tap!.pitchMm, tap!.hand], [60, 1, 1, "left"]);
  assert.match(findingWith(library.notes, "tools-left-out").message, '"Dove" (dovetail mill)');
  assert.match(findingWith(library.notes, "tools-numbered").message, "is T3");
  assert.equal(read({ "a.tools": zipSync({ "tools.json": strToU8(FUSION) }) }).tools, library.tools);
});

test("JSON of our own is still a tool list", () => {
  assert.equal(sizes(read({ "a.json": '{"version":1,"tools":[{"number":2,"type":"drill","diameter":5}]}' })), [
    "T2 drill 5",
  ]);
});

test("a FreeCAD library finds its bits in the folder beside its own", async () => {
  const list = JSON.stringify({ tools: [{ nr: 8, path: "C:\\Bits\\vee.fctb" }] });
  const library = read({ "Library/a.fctl": list, "Library/../Bit/vee.fctb": BIT });
  assert.equal(sizes(library), ["T8 vbit 12.7"]);
  assert.equal([library.tools[0]!.tipAngleDeg, library.tools[0]!.tipDiameterMm], [60, 0.2]);
  assert.match((await refusalOf(() => read({ "a.fctl": list }))).findings[0]!.message, "vee.fctb");
});

test("a LinuxCNC table is in the machine's unit, and its comments say what the tools are", async () => {
  const library = read({ "tool.tbl": TABLE }, "inch");
  assert.equal(sizes(library), ["T1 endmill 3.175", "T3 drill 5.1054", "T4 tap 6.35", "T5 endmill 12.7"]);
  assert.equal([library.tools[0]!.flutes, library.tools[2]!.pitchMm], [3, 1.27]);
  const { findings } = await planned([{ wizard: "face", depth: 0.2 }], withLibrary({}, library));
  assert.match(findingWith(findings, "tool-type-assumed").message, "T5");
  findingWith(findings, "tools-left-out");
  assert.is((await refusalOf(() => read({ "tool.tbl": "T1 D6\n1 1 0.5 6" }))).findings[0]!.line, 2);
});

const fusion = (...data: object[]) => JSON.stringify({ version: 19, data });
const flatMill = (number: number, more: object = {}, geometry: object = {}) => ({
  type: "flat end mill",
  unit: "millimeters",
  geometry: { DC: 6, HAND: true, ...geometry },
  "post-process": { number, "length-offset": number, "diameter-offset": number },
  ...more,
});

test("Fusion's presets, in either layout, are not taken, and one note says so", () => {
  const values = { n: 17000, v_f: 1500, v_f_plunge: 400 };
  for (const layout of [{ presets: [{ name: "Default preset", ...values }] }, { "*": values }]) {
    const { tools, notes } = read({ "a.json": fusion(...[1, 2].map((n) => flatMill(n, { "start-values": layout }))) });
    assert.ok(tools.every(({ rpm, feedMmPerMin }) => rpm === undefined && feedMmPerMin === undefined));
    assert.equal(
      notes.map(({ code }) => code),
      ["presets-not-taken"],
    );
  }
  assert.equal(read({ "a.tools": fusion(flatMill(1, { "start-values": { presets: [] } })) }).notes, []);
});

test("a Fusion tool is not run faster, or the other way round, than its entry allows", () => {
  const library = read({
    "a.json": fusion(
      flatMill(1, { BMC: "ti coated" }),
      flatMill(2, { description: "Lefty" }, { HAND: false }),
      flatMill(3, { type: "bull nose end mill", BMC: "carbide" }, { RE: 0 }),
      flatMill(4, { type: "bull nose end mill" }, { RE: 0.5 }),
      flatMill(5, { BMC: "unspecified", description: "6 mm HSS", "post-process": { number: 5, "length-offset": 25 } }),
    ),
  });
  assert.equal(
    library.tools.map(({ number, material }) => `T${number} ${material}`),
    ["T1 hss", "T3 carbide", "T5 hss"],
  );
  assert.match(findingWith(library.notes, "tools-left-out").message, '"Lefty" (cuts with the spindle in reverse)');
  assert.match(findingWith(library.notes, "tool-offsets-differ").message, "gives T5 an");
});

test("a FreeCAD tap may give threads per inch, and a drill its flute length", async () => {
  const bit = (shape: string, parameter: object) => ({ "a.fctb": JSON.stringify({ version: 2, shape, parameter }) });
  const [tap] = read(bit("tap.fcstd", { Diameter: '0.250 "', Pitch: "0.000 in", TPI: "20" })).tools;
  assert.is(tap!.pitchMm, 1.27);
  const drill = read(bit("drill.fcstd", { Diameter: "5 mm", CuttingEdgeHeight: "52 mm", Chipload: "0.05 mm" }));
  assert.is(drill.tools[0]!.fluteLengthMm, 52);
  findingWith(drill.notes, "presets-not-taken");
  const reversed = bit("endmill.fcstd", { Diameter: "5 mm", SpindleDirection: "Reverse" });
  assert.match((await refusalOf(() => read(reversed))).findings[0]!.message, "in reverse");
});

test("a tool table's comments may use the names in toolmakers' catalogues", async () => {
  const comments = [
    "2 flute HSS slot drill",
    "ball nose slot drill",
    "30 degree helix 60 degree drill mill",
    "30deg vgroove",
    "straight router bit",
    "carbide burr",
    "end mill with corner radius",
  ];
  const lines = comments.map((comment, i) => `T${i + 1} P${i + 1} D6 ;${comment}`);
  const { tools, notes } = read({ "tool.tbl": ["T0 P0 ;no tool", ...lines].join("\r\n") });
  assert.equal(
    tools.map(({ type, tipAngleDeg = "", isTypeAssumed }) => `${type}${tipAngleDeg}${isTypeAssumed ? "?" : ""}`),
    ["endmill", "ballmill", "vbit60", "vbit30", "endmill"],
  );
  assert.is(findingWith(notes, "tools-left-out").message, "these tools are not used: T6 (burr), T7 (corner radius).");
  const old = await refusalOf(() => read({ "tool.tbl": "TOOLNO POCKET LENGTH DIAMETER COMMENT\n1 1 0.5 6 mill" }));
  assert.match(old.findings[0]!.message, "old format");
});

test("an archive that unpacks past the limit is refused", async () => {
  const huge = zipSync({ "tools.json": new Uint8Array(20_000_001) }, { level: 1 });
  findingWith((await refusalOf(() => read({ "a.tools": huge }))).findings, "limit");
});

test("a damaged library gives usable tools or a message", () => {
  const whole = Object.entries({
    "a.json": strToU8(FUSION),
    "a.tools": zipSync({ "tools.json": strToU8(FUSION) }),
    "a.fctb": strToU8(BIT),
    "a.fctl": strToU8('{"tools":[{"nr":1,"path":"b.fctb"}]}'),
    "a.tbl": strToU8(TABLE),
  });
  const slips = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...strToU8('09-e."[{; \0ÿ'))), { maxLength: 3 });
  return holds(
    fc.property(fc.constantFrom(...whole), slips, (named, changes) => {
      const bytes = named[1].slice();
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      try {
        const { tools } = read({ [named[0]]: bytes, "b.fctb": BIT });
        assert.ok(
          tools.every(({ number, diameterMm }) => Number.isInteger(number) && diameterMm > 0 && diameterMm <= 1000),
        );
      } catch (thrown) {
        if (!(thrown instanceof ToolpostError)) throw thrown;
      }
    }),
    1500,
  );
});

test.run();
