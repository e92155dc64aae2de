import { type Point3, radians } from "../../../geometry/basic/point.ts";
import { takingAxes } from "../codes/coordinates.ts";
import { checkCuts } from "../codes/lathe/cut-checks.ts";
import { contourReading } from "../codes/lathe/cycles/contour.ts";
import { type CycleRules, keepSettings, setting } from "../codes/lathe/cycles/habits.ts";
import { drillingAlong } from "../codes/lathe/cycles/holes.ts";
import { cutPecking } from "../codes/lathe/cycles/pecking.ts";
import { leadOf, threadMove } from "../codes/lathe/cycles/threads.ts";
import { ISO_LATHE_RULES, isoLatheCodes, isoLatheHooks, isoLatheMeanings } from "../codes/lathe/iso-lathe.ts";
import type { LatheAxis } from "../codes/lathe/moves.ts";
import { toolOffset } from "../codes/lathe/words.ts";
import { motionMode } from "../codes/motion.ts";
import type { Code, CodeHandler, DialectDefinition, Options } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import { makeHole } from "../machine/hole.ts";
import type { Block } from "../syntax/block.ts";

const MOST_CONTOUR_BLOCKS = 50;
const SINGLE_CYCLES = ["G90", "G92", "G94"];

const HABITS: CycleRules = {
  depthWords: "increments",
  parameters: {},
  pockets: "never",
  reversalMm: 0,
  mostThreadPasses: 30,
  pullOutLeads: 1,
  pullOutAngleDeg: 45,
  holeLevel: "step",
  peckStyle: "chip-break",
};

/** One plunge in one block. Along X, R is a diameter; K is read as a radius, which makes the longer peck. */
function pecking(plunge: LatheAxis): CodeHandler {
  return takingAxes((control, block, { name }) => {
    keepSettings(control, { backOffMm: control.coordinate(block, "R", plunge) });
    if (block.has("P") || block.has("Q") || !control.hasAxes(block)) {
      control.error("cycle-form", `${name} is one block on this control, with its peck in K; rewrite it.`);
      block.acceptAll();
      return;
    }
    const peckMm = Math.abs(control.length(block, "K") ?? 0) || undefined;
    const backOffMm = (peckMm && setting(control, HABITS, "backOffMm", "the back-off R")) ?? 0;
    cutPecking(control, name, { plunge, end: control.target(block), peckMm, backOffMm });
  });
}

function tap(control: Control, block: Block, { name }: Code): void {
  const [level, bottom, pitchMm] = [control.at.z, control.target(block).z, leadOf(control, block, name, HABITS)];
  if (block.has("X") || block.has("U")) {
    control.error("cycle-form", `${name} taps on this control, and reverses the spindle; thread with G32.`);
  }
  if (!pitchMm) return;
  const hand = control.spindle.turn === "ccw" ? "left" : "right";
  if (hand === "left") {
    control.warn(
      "doubtful-code",
      `the maker's macro for ${name} may back a left-hand tap out under M04; tap with plain moves.`,
    );
  }
  const hole = { feedStart: level, bottom, returnTo: level, feed: { mmPerRev: pitchMm } };
  drillingAlong(control, "z", () =>
    makeHole(control, { cycle: { kind: "tap", pitchMm, hand, holder: "floating" }, ...hole }),
  );
  control.spindle.stop();
}

function taperedThread(control: Control, block: Block, code: Code): void {
  if (!block.hasCode("G32") && control.hasAxes(block)) {
    control.warn(
      "doubtful-code",
      "the manual does not list G32 as modal, so this may be a rapid; give the block its G code.",
    );
  }
  const [taperMm, givenMm] = [control.at.x - control.target(block).x, control.length(block, "R")];
  if (Math.abs(taperMm - (givenMm ?? 0)) > 0.002) {
    const message = `the ends of this thread differ by ${control.shown(taperMm)} in radius, and R must have the same value; correct R.`;
    if (givenMm === undefined) control.warn("thread-taper-differs", message);
    else control.error("thread-taper-differs", message);
  }
  threadMove(control, block, code, HABITS);
}

const arcs = (): { isAfterArc?: boolean } => ({});

function checkAfterArc(control: Control, block: Block): void {
  const state = control.stateOf(arcs);
  if (state.isAfterArc && !block.hasCode("G0") && !block.hasCode("G1")) {
    control.error(
      "no-line-after-arc",
      "an arc must be followed by a G00 or G01 block; put a block with only G01 before this one.",
    );
  }
  state.isAfterArc = block.hasCode("G2") || block.hasCode("G3");
  const [radiusMm, to] = state.isAfterArc && block.has("R") ? [control.length(block, "R")!, control.target(block)] : [];
  if (!radiusMm || !to) return;
  const sine = Math.hypot(to.x - control.at.x, to.z - control.at.z) / Math.abs(2 * radiusMm);
  if (sine < Math.sin(Math.PI / 360) || sine > Math.cos(Math.PI / 360)) {
    control.error(
      "arc-radius-unsure",
      "R is not reliable for an arc within one degree of 0 or 180 degrees; give I and K.",
    );
  }
}

/** The manual gives no limit. Its example of the alarm leaves the cut at 5 degrees, and the corrected one at 90. */
const SHARPEST_EXIT_DEG = 45;

const lastMove = (): { from?: Point3 } => ({});

function checkCompensationExit(control: Control, block: Block): void {
  if (!control.hasAxes(block)) return;
  const [state, { at }] = [control.stateOf(lastMove), control];
  const { from } = state;
  state.from = block.hasCode("G2") || block.hasCode("G3") ? undefined : at;
  if (!from || !block.hasCode("G40") || !control.compensation.side) return;
  const [back, on] = [from, control.target(block)].map(({ x, z }) => Math.atan2(x - at.x, z - at.z));
  if (Math.cos(on! - back!) > Math.cos(radians(SHARPEST_EXIT_DEG))) {
    control.warn(
      "compensation-sharp-exit",
      "G40 doubles back along the last cut, which raises the over-cutting alarm; move away at a right angle to the cut.",
    );
  }
}

function checkContourBlock(control: Control, block: Block): void {
  const { blocks } = control.stateOf(contourReading);
  if (blocks === undefined) return;
  if (blocks === MOST_CONTOUR_BLOCKS + 1) {
    control.error("contour-too-long", `a contour has at most ${MOST_CONTOUR_BLOCKS} blocks; rough it in two parts.`);
  }
  if (blocks === 1 && !block.hasCode("G0") && !block.hasCode("G1")) {
    control.error("contour-entry", "the first block of a contour needs G00 or G01; add one.");
  }
  if (block.has("T"))
    control.error("contour-tool", "a contour may not have a T word; put it before the contour's first block.");
}

function checkBlockWords(control: Control, block: Block): void {
  if (!block.hasCode("G4") && ((block.has("X") && block.has("U")) || (block.has("Z") && block.has("W")))) {
    control.error(
      "axis-twice",
      "the block has both a position and an increment for one axis, and only the increment acts; keep one.",
    );
  }
  if (block.hasCode("G50") && control.hasAxes(block)) {
    control.error(
      "not-modelled",
      "the manual does not describe G50 with axis words; set the origin by the tool offsets.",
    );
  }
  if (block.hasCode("M98") && control.hasAxes(block)) {
    control.error("code-not-alone", "M98 may not share its block with a position; split the block.");
  }
  const angleDeg = block.hasCode("G76") && !control.hasAxes(block) ? (block.peek("P") ?? 0) % 100 : 0;
  if (angleDeg % 5 !== 0 || angleDeg > 90) {
    control.error("out-of-range", `G76 takes a tool angle of 0 to 90 in steps of 5, not ${angleDeg}; correct P.`);
  }
  if (!block.hasCode("G28") && !block.hasCode("G30")) return;
  if (control.stateOf(toolOffset).number) {
    control.error(
      "home-with-offset",
      "the tool's offset must be cancelled before homing; put Txx00 in a block before.",
    );
  }
  if (block.has("U") || block.has("W")) {
    control.warn(
      "home-by-step",
      "homing is documented only with X and Z, and with U or W may move both axes; write X0. or Z0.",
    );
  }
}

/** HUST H4T, by its manual of April 2005. */
export function hustH4t(options: Options): DialectDefinition {
  return {
    machine: "lathe",
    rules: {
      otherMCodes: "builder",
      ...ISO_LATHE_RULES,
      comments: ["()", ";"],
      addresses: "FGHIKLMNOPQRSTUWXZ",
      integerAddresses: "GMNSTLPQ",
      labels: "text",
      maxLineLength: 79,
      maxDigits: 7,
      maxGCodes: 1,
      surplusCodes: "last-acts",
      bareNumbers: "increments",
      bareFeeds: "increments",
      dwellAddresses: "X",
      maxDwellSeconds: 8000,
      startCodes: "G1 G21 G99",
      dogLegRapids: false,
      homeVia: "direct",
      bareHome: "all-axes",
      programStopStops: ["spindle", "coolant"],
      cornerWords: {},
      compensationLookAhead: 2,
      maxCallDepth: 5,
    },
    codes: {
      ...isoLatheCodes("A"),
      G8: "barred:zeroes the machine's coordinates",
      G10: "barred:writes data, and can erase every program",
      G29: "return-from-home",
      G30: "home",
      G31: "skip-move",
      "G34 G65": "not-modelled",
      G33: "tapping-cycle",
      G70: "finish-contour:with-lead-up",
      M10: options.barFeeder ? "chuck-open + bar-feed" : "chuck-open",
      M11: "chuck-close",
      "M15 M16": "accessory:counts parts",
    },
    alarms: {
      "line-too-long": "error: alarm 8",
      "unknown-code": "error: alarm 13",
      "no-end": "error: alarm 18",
      "calls-too-deep": "error: alarm 24",
      "arc-radii-differ": "error: alarm 25",
      "no-line-after-arc": "error: alarm 25",
      "no-feed": "error",
      "contour-entry": "error",
      "pattern-turns-back": "error",
      "pull-out-too-long": "error",
      "compensation-cycle": "error",
      "cycle-start-inside": "warning",
      "comment-unsure": "warning",
      "lower-case": "warning",
    },
    ranges: { O: [0, 999], S: [0, 9999] },
    meanings: {
      ...isoLatheMeanings(HABITS),
      "face-pecking": pecking("z"),
      "groove-pecking": pecking("x"),
      "tapping-cycle": takingAxes(tap),
      "thread-move": motionMode(taperedThread),
    },
    hooks: isoLatheHooks(options.toolChanger === "gang" ? "tool" : "offset", {
      marks: { ",": () => false },
      beforeBlock(control, block) {
        checkAfterArc(control, block);
        checkCompensationExit(control, block);
        checkContourBlock(control, block);
        checkBlockWords(control, block);
      },
      onEnd(control) {
        checkCuts(control);
        const name = control.motion?.name ?? "";
        if (SINGLE_CYCLES.includes(name))
          control.warn("cycle-left-on", `${name} is still in force at the end; add G01.`);
      },
    }),
  };
}
