import { readFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseYaml } from "../../../input/document.ts";
import { commonMeanings } from "../../../verify/reader/codes/common.ts";
import { resolveDialect } from "../../../verify/reader/resolve-dialect.ts";
import { ruleShape } from "../../../verify/reader/schema.ts";
import { findingWith, holds, refusalOf } from "../../support/assertions.ts";
import { actionsOf, dialectsFor, pathOf, read } from "../../support/reading.ts";

/** By control: blocks whose last is at fault, and the code. A `?` marks a warning. */
const FAULTS: Record<string, Record<string, string>> = {
  linuxcnc: {
    "(abort, now)": "program-alarm",
    "G5 X1 I1 J1 P1 Q1": "not-modelled",
    "G0 U90": "not-modelled",
    "F9 G81 X1 A90 Z-1 R1": "cycle-rotary",
    "G1 X1": "no-feed",
    "o1 endwhile": "block-unmatched",
  },
  grbl: {
    "F9 G2 X10.01 I5": "arc-radii-differ",
    "F9 G2 I5": "arc-no-end",
    "G81 X1 Z-1 R1": "unknown-code",
    "T1 M6": "sender-line?",
    "(go!)": "live-character?",
    "(Äußeres)": "live-character?",
    "G0 X1 ~": "live-character",
    "G0 A90": "unknown-address",
    G1: "no-feed",
    "G93 | G1 X10 F2 | X20": "no-feed",
    "G2 F100": "missing-word",
    "G10 L1 P1 Z1": "unknown-code",
    "G10 L2 P1 X1 R5": "unknown-code",
    "G10 L2 P7 X1": "out-of-range",
    "G30 P2 Z0": "unused-word",
    "G43.1": "missing-word",
    "G4 P1 G28": "same-group",
    "G80 | G53 Z0": "missing-word",
    "G0 G49 X1": "codes-conflict",
    "T1 F9 | G1 X1 | T2 | X2": "tool-not-changed",
    M1: "doubtful-code?",
  },
  "fanuc-mill": {
    "G0 X1. Y10": "bare-number",
    "G0 X10": "bare-number?",
    "G4 P0.5": "point-not-allowed",
    "F9 G41 D1 G2 X2. R1.": "compensation-on-arc",
    "M98 P4": "subprogram-missing",
    "G0 X#5021": "not-modelled",
    "F9 G81 Z-1. R0 | Z50.": "cycle-still-active?",
    "T1 M6 | G43 H2": "length-offset-other-tool?",
    "T1 M6 | G41 D2": "radius-offset-other-tool?",
    "T1 M6 | G43 H1 | T2 M6 | G1 Z-1. F9": "length-offset-missing?",
  },
  "haas-mill": {
    "G0 X1. | G1 X2. F12": "bare-number",
    "M3 M8": "too-many-codes",
    G87: "unknown-code",
    "G70 I5. L3": "bad-pattern",
    "G12 I5. K4. Q1. Z-1. F9.": "bad-pocket",
    "G13 I.5 D1 Z-1. F9.": "pocket-too-small",
    "F9. G73 Z-9. R0 Q1. K3.": "not-modelled",
    "F9. G81 Z-1. R0 | G72 I5. L3": "not-modelled",
  },
  denford: {
    "M3 M8": "code-dropped",
    "T1 M6": "tool-change-order",
    G54: "unknown-code",
    M20: "barred-code",
    "F9 G2 X2 Z-1 R1": "no-helix",
    "F9 G81 Z-1 R0 | G82 Z-1 P5": "cycle-changed",
    "G170 R0 P0 Q1 X0 Y0 Z-1 I0 J0 K-9": "pocket-unpaired",
    "G170 R0 P0": "missing-word",
    "N10000 G0": "out-of-range",
    M99: "main-repeats",
    "G4 X1000": "out-of-range",
    "G21 | [BILLET X9 Y9 Z5 | F9 G81 Z-6 R0": "below-billet?",
    "G41 G0 X9": "compensation-rapid",
    "F9 G81 Z-1 R0 | G0 X5": "cycle-not-cancelled?",
    "F9 G1 Z-1 | G91 G28 X0 Y0 Z0": "home-from-depth?",
  },
  "ferrari-e560": {
    G0X1: "no-start-mark",
    "%N0 | G90": "unknown-code",
    "%N0 | G21": "not-modelled",
    "%N0 | G2X2R1": "arc-centre-missing",
    "%N0 | G83Z-5R1QZ2": "cycle-q-sign",
    "%N0 | G45T1 | G45T2": "spindle-not-empty",
    "%N0 | G45T1S900": "words-ignored",
    "%N0 | G45T1 | G0X1": "origin-not-restated",
    "%N0 | G84Z-5R1F1000 | G1X5": "feed-is-pitch",
    "%N0 | G97Z-1R1QX2D3": "pocket-too-small",
    "%N0 | G51X1 | G751X1": "transform-order",
    "%N0 | G51X1 | N1 G0X1 | H2N1QX1": "routine-frame",
    "%N0 | P150=1": "parameter-range",
    "%N0 | G1X1F9.5": "point-not-allowed",
    "%N0 | G2I1J0K1 | G2I1": "pitch-still-on?",
    "%N0 | M80": "barred-code",
    "%N0 | G399": "missing-word",
    "%N0 | G390 | G399 | G0X1": "origin-not-restated",
    "%N0 | G31D3": "not-modelled",
    '%N0 | G45T"DRILL"': "not-modelled",
    "%N0 | G88Z-5R1 | Z-9R-7 | G0X9": "drill-in-hole",
    "%N0 | G86Z-5R1QZ2": "cycle-q-sign",
    "%N0 | G0Z-3 | G81X9Z-5R1": "cycle-starts-low?",
    "%N0 | G2I1J0K1 | G97Z-1R1QX5D1": "pitch-still-on?",
    "%N0 | G51X1 | N1 G1Z-1 | H2N1QZ-1": "routine-frame?",
  },
  "hust-h6c": {
    "G90 G1 X1.": "too-many-codes",
    G40: "unknown-code",
    "(note)": "bad-character",
    "G11 P-0": "port-minus-zero",
    "G11 P5": "output-left-on?",
    "G43 P1 | G28 Z0": "home-with-length-offset",
    G29: "return-before-home",
    "F9 G2 X.1 Y-.001 J-10.": "arc-too-short",
    "G0 X1. L3": "move-repeated?",
    "G65 L80 P9": "label-missing",
    "G10 P2001": "not-modelled",
    "G17 P256": "not-modelled",
    "G43 H1": "missing-word",
    "G43 P21": "out-of-range",
    "G12 P-3 A50": "doubtful-code?",
    M45: "auxiliary-code?",
  },
  "incon-me3": {
    "G17 G40 G49 G90": "too-many-codes",
    "G90 | G21": "units-not-first",
    "G43 H1 | G43 H2": "length-offset-twice",
    "G41 D1 G1 X9. | Z-1.": "compensation-third-axis",
    "G41 D1 G1 X9. | D2": "compensation-new-offset",
    "G91 G53 Z0": "machine-move-incremental",
    "G68 R9. | G51 P2000": "transform-order",
    "G70.01 G2 X0 Y0 Z0 R9. W-1. Q1. I9": "pocket-no-offset",
    "G4 P2": "bare-number?",
    "G0 XY": "bare-letter?",
    "G0 G90 X1.": "code-order?",
    "G80 G0 X1.": "codes-conflict",
    "G0 X9. R1.": "corner-not-on-line",
    "G18 | G43 H1": "length-offset-plane?",
    "D1 | G70.01 G2 X0 Y0 Z0 R9. W-1. K2. Q1. I9": "bad-pocket",
    "D1 | G70.03 G2 X0 Y0 Z0 R9. A8. W-1. Q1. I9": "bad-pocket",
    "M5 M30": "code-not-alone",
  },
  "gsk-218m": {
    "G0 G53 Z0": "codes-conflict",
    "G21 G90": "code-not-alone",
    G28: "home-no-axis",
    "G43 H1": "length-offset-no-move",
    "F9. G83 Z-1. R0": "cycle-no-q",
    "F9. G81 Z1. R0": "cycle-levels",
    "F9. G81 Z-1. R0 | G82 P5": "cycle-changed-in-place",
    "G18 | F9. G81 Y-1. R0": "cycle-plane",
    "M29 S99 | G0 X1.": "rigid-tap-sequence",
    "G4 X1. P5": "dwell-twice",
    "F9. G26 Z-1. R0 I9. J9. D1": "not-modelled",
    "F7000.": "feed-clamped?",
    "G90 G4 P5": "code-not-alone",
    "G16 | G18": "polar-active",
    "G21 | G0 X1. | G20": "units-changed",
    "M29 S2500": "rigid-tap-too-fast?",
    "F9. G82 Z-1. R0 P12000": "dwell-clamped?",
    "F9. G86 Z-1. R0": "doubtful-code?",
  },
  "adtech-4240": {
    G94: "unknown-code",
    "M3 M8": "code-dropped",
    "S99 | M3 | G84 Z-1. R0 F99 D1.": "tap-pitch-twice",
    "M89 P24 L1": "out-of-range",
    "G43 Z9. H1 | G28 Z9.": "home-with-length-offset?",
    "M3 | F9 G91 G81 X1. Z-1. R0 K3": "doubtful-code?",
    "G0 Z9. M5": "m-with-move?",
    "G43 Z1. H25": "out-of-range",
    "G0 X10": "bare-number-unsure?",
    "F9 G81 Z-1. R0": "cycle-spindle-stopped",
    "F9 G41 D1 G1 X9. | M8 | M9": "compensation-look-ahead?",
  },
};

for (const [id, faults] of Object.entries(FAULTS)) {
  test(`${id}: each fault is found on its line`, () => {
    const missed = Object.entries(faults).filter(([text, expected]) => {
      const [code, severity] = expected.endsWith("?") ? [expected.slice(0, -1), "warning"] : [expected, "error"];
      const line = text.split(" | ").length;
      return !read(id, text, { radius: 1 }).findings.some(
        (found) => found.code === code && found.severity === severity && found.line === line,
      );
    });
    assert.equal(missed, []);
  });
}

test("the traps act as they do on the control", () => {
  assert.is(actionsOf(read("gsk-218m", "G0 X10 Y1.2349"), "rapid")[0]!.to.x, 0.01);
  assert.is(actionsOf(read("gsk-218m", "G0 X10 Y1.2349"), "rapid")[0]!.to.y, 1.234);
  assert.is(pathOf(read("gsk-218m", "G0 X10", { options: { bareNumbers: "whole" } })), "r10,0,0");
  assert.equal(
    read("denford", "M3 M8").actions.map(({ kind }) => kind),
    ["coolant"],
  );
});

test("reading goes on after an error, and repeats are counted", () => {
  const reading = read("grbl", `${"G99\n".repeat(500)}G0 X1`);
  const unknown = reading.findings.filter(({ code }) => code === "unknown-code");
  assert.is(unknown.length, 20);
  assert.match(unknown.at(-1)!.message, "480 more");
  assert.is(actionsOf(reading, "rapid").length, 1);
});

test("programs are read as people save them", () => {
  const lines = ["%", "O0001", "n10 g0 x1. y 2.(note);", "M30", "%"];
  for (const end of ["\n", "\r\n", "\r", "\r\r\n"]) {
    assert.is(pathOf(read("fanuc-mill", `\ufeff\0\0\x12${lines.join(end)}\x14\0\x1a`)), "r1,2,0");
  }
  findingWith(read("fanuc-mill", "(nothing) | ").findings, "empty-program");
  findingWith(read("fanuc-mill", "% | G0 X1. | %").findings, "no-end");
});

test("a shop changes codes, rules and alarms as data", () => {
  const reader = {
    codes: { "M20-M21": "output-on:4", M8: "unknown" },
    comments: ["//"],
    alarms: { "lower-case": "error: E12" },
  };
  const reading = read("fanuc-mill", "M21 // clamp | m8", { reader });
  assert.is(actionsOf(reading, "output")[0]!.port, 5);
  findingWith(reading.findings, "unknown-code");
  assert.match(findingWith(reading.findings, "lower-case").message, /^E12: /);
});

test("a mistake under reader: gives its line and a suggestion", async () => {
  const faults = {
    "dialect: grlb": '"grbl"',
    "dialect: grbl\nbareNumber: whole": '"bareNumbers"',
    "dialect: grbl\ncodes: { M7: mists }": '"mist"',
  };
  for (const [yaml, hint] of Object.entries(faults)) {
    const [finding] = (await refusalOf(() => resolveDialect(parseYaml(yaml, "post.yaml"), {}))).findings;
    assert.is(finding!.line, yaml.split("\n").length);
    assert.match(finding!.message, hint);
  }
});

test("the manual explains every rule and every common meaning", () => {
  const page = readFileSync("docs/reader.md", "utf8");
  assert.equal(
    [...Object.keys(ruleShape), ...Object.keys(commonMeanings())].filter((name) => !page.includes(`\`${name}`)),
    [],
  );
});

const MARKS =
  "( ) ; / % # #1 #1= [ ] * + - = < , ,R ,C @ { IF GOTO1 WHILE DO1 END1 ELSE o1 sub endsub call while endwhile P1= QX QZ PA1 /s é".split(
    " ",
  );
const NUMBERS = ["0", "1", "2", "-1", "1.", "-3.", "5.5", "-.001", "20.", "99", "9999999.", "", "#1"];

for (const id of dialectsFor("mill")) {
  test(`${id}: no text makes the reader crash, hang or give a broken action`, () => {
    const codes = [...resolveDialect(parseYaml(`dialect: ${id}`, "post.yaml"), {}).codes.values()].map(
      ([code]) => code!.name,
    );
    const word = fc
      .tuple(fc.constantFrom(..."XYZXYZIJKRRPQLFSDHTNOUVWABCE"), fc.constantFrom(...NUMBERS))
      .map((parts) => parts.join(""));
    const token = fc.oneof(
      { arbitrary: word, weight: 12 },
      { arbitrary: fc.constantFrom(...codes), weight: 2 },
      fc.constantFrom(...MARKS),
    );
    const block = fc
      .tuple(fc.constantFrom("", "G1", "G2", "G41", ...codes), fc.array(token, { maxLength: 8 }))
      .map((parts) => parts.flat().join(" "));
    holds(
      fc.property(fc.array(block, { maxLength: 30, size: "max" }), (blocks) => {
        const { actions, findings } = read(id, ["F100. S100 M3", ...blocks].join("\n"), { radius: 1 });
        for (const { line } of findings) assert.ok(line! >= 1 && line! <= blocks.length + 1);
        for (const [i, action] of actions.entries()) {
          if ("count" in action) assert.ok(i + action.count < actions.length);
          if ("to" in action) assert.not.ok(Object.values(action.to).some((mm) => Math.abs(mm) === Infinity));
          if (action.kind === "arc") assert.ok(Math.abs(action.sweepRad) <= 2 * Math.PI + 1e-9);
        }
      }),
      40,
    );
  });
}

test.run();
