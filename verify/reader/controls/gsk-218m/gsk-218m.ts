import { cycleState } from "../../codes/cycles.ts";
import { FULL_MILL_CODES, REFERENCE_CHECK, SKIP_MOVE, TRANSFORM_CODES } from "../../codes/iso-codes.ts";
import { readSpeedStep } from "../../codes/speed-steps.ts";
import type { DialectDefinition } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import { type Operands, operationCodes } from "../../syntax/macros/operation-codes.ts";
import { gskPockets } from "./pockets.ts";

const BARRED_IN_POLAR = ["G17", "G18", "G19", "G27", "G28", "G29", "G30", "G60"];
const BESIDE_TRANSFORMS = ["G17", "G18", "G19", "G90", "G91"];
/** In the fastest gear. */
const MOST_RIGID_RPM = 2000;
const MOST_CYCLE_DWELL_MS = 9999;

/** Limits that are parameters, at their factory values. */
function afterBlock(control: Control, block: Block): void {
  if (block.peek("S")! > MOST_RIGID_RPM && block.hasCode("M29")) {
    const message = `rigid tapping usually stops at ${MOST_RIGID_RPM} rpm, and lower in a low gear; lower S.`;
    control.warn("rigid-tap-too-fast", message);
  }
  if (control.cycle && block.peek("P")! > MOST_CYCLE_DWELL_MS && !block.hasCode("G4") && control.hasAxes(block)) {
    control.warn(
      "dwell-clamped",
      `a cycle's dwell P is usually shortened to ${MOST_CYCLE_DWELL_MS} ms with no alarm; use G4.`,
    );
  }
}

/** H24 reads a number as binary-coded decimal, and H25 writes one so. */
function convertDigits(control: Control, operation: number | undefined, { P, Q }: Operands): boolean {
  if ((operation !== 24 && operation !== 25) || P?.variable === undefined) return false;
  const whole = Math.trunc(Q?.value ?? 0);
  const result = operation === 24 ? Number(whole.toString(16)) : Number.parseInt(String(whole), 16);
  if (/^\d+$/.test(whole.toString(operation === 24 ? 16 : 10))) control.variables.set(P.variable, result);
  else control.error("bad-expression", `G65 H${operation} cannot convert ${whole}; correct it.`);
  return true;
}

function checkTransformAlone(control: Control, block: Block): void {
  const name = ["G51", "G68"].find((code) => block.hasCode(code));
  if (name && block.codes.length > 1 + BESIDE_TRANSFORMS.filter((code) => block.hasCode(code)).length) {
    control.error("code-not-alone", `${name} shares a block only with a plane, G90 or G91 on this control; split it.`);
  }
}

function beforeBlock(control: Control, block: Block): void {
  readSpeedStep(control, block);
  if (block.codes.length > 1) checkTransformAlone(control, block);
  const barred = control.aim && !block.hasCode("G15") && BARRED_IN_POLAR.find((code) => block.hasCode(code));
  if (barred) control.error("polar-active", `${barred} comes in polar mode; put G15 first.`);
  if (control.aim && /^G[23]$/.test(control.motion?.name ?? "") && (block.has("I") || block.has("J"))) {
    control.error("polar-arc-centre", "an arc in polar mode takes only R; give its radius.");
  }
  const awaitsTap =
    control.stateOf(cycleState).isRigid && !control.cycle && !block.hasCode("G84") && !block.hasCode("G74");
  if (awaitsTap && (control.hasAxes(block) || block.has("S"))) {
    control.error(
      "rigid-tap-sequence",
      "a move or S comes between M29 and its tapping block; put M29 directly before it.",
    );
  }
}

/** GSK 218M, with its parameters as they leave the factory. */
export function gsk218m(): DialectDefinition {
  const statements = operationCodes({
    addresses: ["H", "Q", "R"],
    firstSystemVariable: 1000,
    angleUnitDeg: 0.001,
    stored: (value) => value,
    other: convertDigits,
  });
  return {
    machine: "mill",
    rules: {
      otherMCodes: "builder",
      rotaryAxes: "ABC",
      semicolonEndsBlock: true,
      maxMCodes: 3,
      aloneCodes: ["G4 G20 G21 M0 M1 M2 M30 M98 M99"],
      exclusiveCodes: [
        "G0 G1 G2 G3 G4 G10 G27 G28 G29 G30 G31 G39 G53 G60 G92",
        "G0 G1 G2 G3 G22 G23 G24 G25 G26 G32 G33 G34 G35 G36 G37 G38 G73 G74 G76 G81 G82 G83 G84 G85 G86 G87 G88 G89",
      ],
      bareNumbers: "increments",
      bareFeeds: "increments",
      surplusDecimals: "cut-off",
      maxFeedMmPerMin: 6000,
      arcToleranceMm: 0.05,
      cornerWords: { L: "chamfer", R: "fillet", ",R": "fillet" },
      stretchedArcs: "by-radius",
      incrementalLevels: "both-downward",
      chipBreakMm: 2,
      peckClearanceMm: 2,
      boringShiftDeg: -90,
      compensationEntry: "square-to-itself",
      compensationLookAhead: 2,
      maxCallCount: 999,
    },
    codes: {
      ...FULL_MILL_CODES,
      ...TRANSFORM_CODES,
      G52: "unknown",
      G10: "set-data",
      "G11 G39 G61-G64": "no-effect",
      G16: "polar:fixed-pole",
      "G22 G23": "rough-round-pocket",
      "G24 G25": "finish-round-pocket",
      "G26 G32": "finish-round-boss",
      "G33 G34": "rough-rect-pocket",
      "G35 G36": "finish-rect-pocket",
      "G37 G38": "finish-rect-boss",
      G27: REFERENCE_CHECK,
      G31: SKIP_MOVE,
      G60: "rapid-once + caution:may first run past its end, by a parameter, and is read as going straight there",
      G29: "return-from-home",
      G30: "home",
      G44: "length-offset",
      G51: "scale:absolute",
      G54: "work-offset-by-p:6",
      G68: "rotate:adds",
      G86: "bore-stop + caution:is read as restarting the spindle, which the manual does not say; add M3 after it",
      G96: "surface-speed",
      G97: "rpm",
      M10: "unclamp:a",
      M11: "clamp:a",
      "M16 M17 M21-M24 M50 M51 M53": "barred:is a step of the tool change",
      M19: "spindle-stop",
      M29: "rigid-tapping",
      "M32 M33": "accessory:lubrication",
      "M35 M36": "accessory:chip auger",
      M40: "mirror-on:x",
      M41: "mirror-on:y",
      M42: "mirror-on:z",
      M43: "mirror-off",
      "M44 M45": "accessory:spindle air",
      M98: "call",
      M99: "return",
    },
    alarms: {
      "no-number": "error: alarm 0005",
      "point-not-allowed": "error: alarm 0007",
      "bad-character": "error: alarm 0009",
      "unknown-code": "error: alarm 0010",
      "no-feed": "error: alarm 0011",
      "arc-radii-differ": "error: alarm 0020",
      "arc-centre-missing": "error: alarm 0022",
      "arc-radius-and-centre": "error: alarm 0023",
      "length-offset-no-move": "error: alarm 0027",
      "compensation-on-arc": "error: alarm 0034",
      "compensation-plane-change": "error: alarm 0037",
      "compensation-gouge": "error: alarm 0041",
      "cycle-no-q": "error: alarm 0045",
      "cycle-levels": "error: alarm 0048 or 0049",
      "cycle-changed-in-place": "error: alarm 0050",
      "corner-no-next-move": "error: alarm 0051",
      "corner-at-arc": "error: alarm 0052",
      "corner-too-large": "error: alarm 0055",
      "subprogram-missing": "error: alarm 0059",
      "label-missing": "error: alarm 0060",
      "calls-too-deep": "error: alarm 0077",
      "bad-expression": "error: alarm 0112 or 0114",
      "codes-conflict": "error: alarm 0119",
      "compensation-active": "error: alarm 0141 or 0170",
      "polar-arc-centre": "error: alarm 0160",
      "polar-active": "error: alarm 0161",
      "transform-active": "error: alarm 0163 or 0164",
      "home-no-axis": "error: alarm 0166",
      "dwell-twice": "error: alarm 0168",
      "cycle-plane": "error: alarm 0175",
      "rigid-tap-no-speed": "error: alarm 0176",
      "rigid-tap-sequence": "error: alarm 0203 or 0204",
      "repeated-word": "error: alarm 0238",
      "tap-no-pitch": "error: alarm 0176 or 0201",
      "rigid-tap-too-fast": "warning: alarm 0200",
      "arc-word-off-plane": "warning: alarm 0021",
      "turns-clamped": "error",
      "units-changed": "error",
      "length-offset-plane": "warning",
      "no-end": "error",
      "compensation-restarted": "warning",
      "compensation-left-on": "warning",
      "transform-left-on": "warning",
      "comment-unsure": "warning",
      "lower-case": "warning",
      "scale-unit-unsure": "warning",
      "variable-unit-unsure": "warning",
    },
    ranges: { N: [0, 99_999], O: [0, 99_999], T: [0, 128], H: [0, 128], D: [0, 128], S: [0, 99_999] },
    meanings: gskPockets(),
    hooks: { ...statements, beforeBlock, afterBlock, onStart: (control) => (control.variables.actsAsPointed = false) },
  };
}
