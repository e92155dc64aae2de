import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readFields } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import { parseSize } from "../../conversational/tolerance/parse-size.ts";
import { parseYaml } from "../../input/document.ts";
import { parsePlainLength } from "../../input/plain-number.ts";
import { parseDiameter, parseLength, parseNumber } from "../../input/quantity.ts";
import { assertClose, holds } from "../support/assertions.ts";

test("sums and drill sizes come to what they do on paper", () => {
  const cases = [
    ["25.4/2+0.1", "mm", 12.8],
    ["1 1/4 - 1/16in", "inch", 30.1625],
    ["1 1/4 - 1/16in", "mm", 30.1625],
    ["10 + 1/4in", "mm", 16.35],
    ["100/2 + 1in", "mm", 75.4],
    ["1 - 2mm", "inch", 23.4],
    ["2 + 3*4", "mm", 14],
    ["-(2 + 3) × 4", "mm", -20],
    ["25.4/2/4", "mm", 3.175],
    ["(1 + 1/2)in / 2", "mm", 19.05],
    ["2,5 + 1", "mm", 3.5],
    ["#7", "mm", 0.201 * 25.4],
    ["No. 1", "mm", 0.228 * 25.4],
    ["#60", "inch", 0.04 * 25.4],
    ["#80", "mm", 0.0135 * 25.4],
    ["A", "mm", 0.234 * 25.4],
    ["letter F", "mm", 0.257 * 25.4],
    ["#Z + 0.1", "mm", 0.413 * 25.4 + 0.1],
  ] as const;
  for (const [typed, units, mm] of cases) assertClose(parseDiameter(typed, units).value, mm, 1e-9, typed);
  assert.is(parseNumber("0.1*30").value, 3);
});

test("what could be read in two ways, or does not give a length, is refused", () => {
  const cases = {
    "2*3-1/4": /may mean 3 1\/4 or 3 - 1\/4/,
    "1.5/0": /divides by zero/,
    "2in*3in": /does not give a length/,
    "(1+2": /closing bracket/,
    "#81": /#1 to #80/,
    "#0": /#1 to #80/,
    "1,250+1": /write a length/,
    "3+": /write a length/,
    "3 4": /write a length/,
  };
  for (const [typed, fault] of Object.entries(cases)) assert.match(parseDiameter(typed, "mm").fault, fault, typed);
  for (const typed of ["#7", "2mm+1"]) assert.ok("fault" in parseNumber(typed), typed);
});

test("tolerances and fits keep their meaning beside sums", () => {
  const limits = (typed: string) => Object.values(parseSize(typed, "mm").value.limits).map((mm) => +mm.toFixed(4));
  assert.equal(limits("10+0.1/-0"), [10, 10.1]);
  assert.equal(limits("10+0.1-0.2"), [9.8, 10.1]);
  assert.equal(limits("25H7"), [25, 25.021]);
  assert.equal(limits("25.4/2 +0.1/0"), [12.7, 12.8]);
  assert.equal(limits("#7 ±0.1"), [5.0054, 5.2054]);
  assert.is(parseSize("100 - 20 - 5", "mm").value.nominalMm, 75);
  assert.is(parseSize("25.4/2+0.1", "mm").value.limits, undefined);
  for (const typed of ["20 +0.1", "2*50-20-5"]) assert.match(parseSize(typed, "mm").fault, "a tolerance or a sum");
});

test("a job file takes a drill size without quotes, and a lone letter only as a diameter", () => {
  const f = new FieldKit("mm");
  const shape = { holeDiameter: f.size("Diameter of the hole"), depth: f.size("Depth of the full diameter") };
  const read = (text: string) => readFields(shape, parseYaml(text, "job.yaml"));
  assert.equal(read("holeDiameter: #7\ndepth: 2*4\n"), { holeDiameter: 5.1054, depth: 8 });
  assert.equal(read("{ holeDiameter: F, depth: 1 }"), { holeDiameter: 6.5278, depth: 1 });
  assert.throws(() => read("{ holeDiameter: 5, depth: T }"), /write a length/);
});

test("any text gives a finite number or a fault, and a plain length is left as it is", () => {
  const piece = fc.constantFrom("1", "0", "9", ".", ",", "/", "-", "+", "*", " ", "(", ")", "#", "F", "in", "mm");
  holds(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const [plain, sum] = [parsePlainLength(pieces.join(""), "inch"), parseDiameter(pieces.join(""), "inch")];
      return "value" in plain ? plain.value === sum.value : "fault" in sum || Number.isFinite(sum.value);
    }),
    5000,
  );
});

test("a tolerance in a field that takes none is not worked out as a sum", () => {
  for (const typed of ["20 +0.1", "20 -0.1", "20 +0.1/-0.2", "20+0.1/-0.2", "20 +0.1 +0.05"])
    assert.match(parseLength(typed, "mm").fault, "looks like a tolerance");
  assert.equal([parseLength("20 + 0.1", "mm"), parseLength("20 * -2", "mm")], [{ value: 20.1 }, { value: -40 }]);
});

test.run();
