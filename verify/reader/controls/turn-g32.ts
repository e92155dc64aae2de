import { jumpToLabel, required } from "../codes/calls.ts";
import { COORDINATE_MEANINGS, takingAxes } from "../codes/coordinates.ts";
import { PLANE_CODES } from "../codes/iso-codes.ts";
import { checkCuts } from "../codes/lathe/cut-checks.ts";
import {
  HOLE_CODES,
  ISO_LATHE_RULES,
  isoLatheCodes,
  isoLatheHooks,
  isoLatheMeanings,
} from "../codes/lathe/iso-lathe.ts";
import { readLiveToolWords, scanSpindleWord } from "../codes/lathe/live-tools.ts";
import { WORD_MEANINGS } from "../codes/lathe/words.ts";
import { dwell, MACHINE_MEANINGS } from "../codes/machine.ts";
import { type Code, type CodeHandler, type DialectDefinition, type Options, STAGE } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import type { Block } from "../syntax/block.ts";
import { MACRO_CALL, macroB } from "../syntax/macros/macro-b.ts";

const STEPS = { UX: "U", UZ: "W" };
const OTHER_STEPS = ["UY", "UB"];

function checkNoPercent(control: Control): void {
  const { text, starts } = control.flow.main;
  const index = text.indexOf("%");
  if (index < 0 || text.slice(index + 1).trim() === "") return;
  const line = starts.findIndex((start) => start > index);
  control.error("percent-ends-text", "this control ignores everything after a %; remove it.", { line });
}

function checkWords(control: Control, block: Block): void {
  for (const [long, short] of Object.entries(STEPS)) if (block.has(long)) block.set(short, block.get(long)!);
  for (const address of OTHER_STEPS.filter((other) => block.get(other))) {
    control.error("not-modelled", `${address} moves an axis that is not modelled; check this block at the machine.`);
  }
  for (const address of ["SP", "PS", "PA", "PN", "PQ", "NQ", "CH"]) block.get(address);
  if (block.has("T")) control.compensation.cancel();
}

/** The axis along which each pecking cycle steps, and the word for the step. */
const PECK_STEPS = { G74: ["XU", "P"], G75: ["ZW", "Q"] } as const;
const MOST_OFFSETS = 64;

function checkLimits(control: Control, block: Block): void {
  if (block.peek("T")! % 100 > MOST_OFFSETS) {
    control.error(
      "out-of-range",
      `T names an offset above ${MOST_OFFSETS}, the last that this control has; correct it.`,
    );
  }
  if (block.hasCode("G53") && (block.has("U") || block.has("W"))) {
    control.error("machine-move-incremental", "G53 takes no U or W; give X and Z.");
    block.accept("UW");
  }
  for (const [code, [[position, increment], step]] of Object.entries(PECK_STEPS)) {
    if (block.hasCode(code) && (block.has(position!) || block.has(increment!)) && !block.has(step)) {
      control.error(
        "cycle-form",
        `${code} with ${position} needs ${step}, even for one plunge; remove ${position}, or add ${step}.`,
      );
    }
  }
}

const feedModes = (): { isStated?: boolean } => ({});

function checkFeed(control: Control, block: Block): void {
  const state = control.stateOf(feedModes);
  state.isStated ||= ["G98", "G99", "G98.1", "G99.1"].some((code) => block.hasCode(code));
  const isLead = /^G(32|34|92|84|88)/.test((control.cycle ?? control.motion)?.name ?? "") || block.hasCode("G76");
  if (!block.has("F") || isLead) return;
  if (!state.isStated)
    control.warn("feed-mode-unstated", "a parameter decides what F means here; put G98 or G99 first.");
  else if (control.feedMode === "per-rev" && !block.hasPoint("F")) {
    control.warn(
      "bare-number-unsure",
      "under G99 an F with no decimal point may count hundredths; write the decimal point.",
    );
  }
  state.isStated = true;
}

function clearShifts(control: Control, block: Block, code: Code): void {
  COORDINATE_MEANINGS["set-position-off"]!.run(control, block, code);
  control.setFrame("local", undefined);
}

const CLEARS_SHIFTS: CodeHandler = {
  stage: STAGE.afterMove,
  run(control, block, code) {
    if (!control.frame.layer("preset") && !control.frame.layer("local")) return;
    control.warn("home-clears-shift", `${code.name} clears the shifts of G50 and G52; use G30, or set them again.`);
    clearShifts(control, block, code);
  },
};

const TORQUE_FORM = 14;

function writeData(control: Control, block: Block, code: Code): void {
  if (block.peek("L") === TORQUE_FORM) {
    control.note(
      "auxiliary-code",
      `${code.name} L14 (watches the load on an axis) moves nothing and is not simulated.`,
    );
    block.acceptAll();
  } else WORD_MEANINGS["offset-input"]!.run(control, block, code);
}

/** How often the loop that ends on each line has jumped back. */
const loops = (): Map<number, number> => new Map();

function loop(control: Control, block: Block, { name }: Code): void {
  const [label, count, jumps] = [required(control, block, "N", name), block.get("L"), control.stateOf(loops)];
  const { line } = control.flow;
  const made = jumps.get(line) ?? 0;
  if (count === undefined) control.error("loop-no-end", `${name} with no L never ends; add L.`);
  else
    control.warn(
      "doubtful-code",
      `the manual describes L of ${name} both as the number of jumps and as the number of passes, and it is read here as jumps; use M98.`,
    );
  if (label === undefined || made >= (count ?? 0)) jumps.delete(line);
  else {
    jumps.set(line, made + 1);
    // The count is kept as a variable, so that the test for endless loops sees it change.
    control.variables.set(`loop ${line}`, made + 1);
    control.variables.steering(() => control.variables.get(`loop ${line}`));
    jumpToLabel(control, label);
  }
}

function output(state: "on" | "off"): CodeHandler {
  return {
    stage: STAGE.machine,
    run(control, block, { name }) {
      const [port, seconds] = [required(control, block, "K", name), block.get("J")];
      if (port === undefined) return;
      control.emit({ kind: "output", port, state });
      if (!seconds || state === "off") return;
      dwell(control, seconds);
      control.emit({ kind: "output", port, state: "off" });
    },
  };
}

function stopOrWait(control: Control, block: Block, code: Code): void {
  const [on, off, signed, timeoutSeconds] = [..."LKIJ"].map((address) => block.get(address));
  const port = on ?? off ?? signed;
  const state = off !== undefined || port! < 0 ? "off" : "on";
  if (port === undefined) MACHINE_MEANINGS["optional-stop"]!.run(control, block, code);
  else control.emit({ kind: "wait-input", port: Math.abs(port), state, ...(timeoutSeconds && { timeoutSeconds }) });
}

/** A lathe control whose manual names no maker. */
export function turnG32(options: Options): DialectDefinition {
  const macros = macroB();
  return {
    machine: "lathe",
    rules: {
      otherMCodes: "builder",
      ...ISO_LATHE_RULES,
      comments: ["()", ";", "/"],
      percent: "ignored",
      blockSkip: "none",
      longAddresses: [...Object.keys(STEPS), ...OTHER_STEPS, "UA", "UC", "SP", "PS", "PA", "PN", "PQ", "NQ", "CH"],
      aloneCodes: ["G7.1 G12.1 G13.1"],
      fixedUnits: "mm",
      startCodes: "G0 G98",
      compensationLookAhead: 5,
      callCount: "either",
      maxCallDepth: 15,
      maxCallCount: 999_999,
    },
    codes: {
      ...isoLatheCodes("A"),
      ...PLANE_CODES,
      ...HOLE_CODES,
      "G20 G21": "unknown",
      G4: "dwell + no-effect:I",
      "G9 G15 G40.1 G50.2 G50.4 G50.8 G61 G64 G67 G80.1 G80.4 G113": "no-effect",
      G10: "offset-or-torque",
      "G7.1": "cylinder-milling",
      "G12.1": "polar-milling",
      "G13.1": "polar-milling-off",
      "G31 G160": "skip-move",
      "G4.1 G16 G31.8 G41.1 G42.1 G51.2 G51.4 G51.8 G66": "not-modelled",
      "G81.1 G81.4 G83.7 G87.7 G107 G114.1 G140-G142 G144 G145": "not-modelled",
      G28: "home + clears-shifts",
      G30: "home",
      G32: "thread-move:J",
      "G32.1": "driven-thread + no-effect:J",
      "G32.2": "arc-thread-cw",
      "G32.3": "arc-thread-ccw",
      G34: "varying-thread + no-effect:J",
      "G50.1": "mirror-about-off",
      "G50.3": "shifts-off",
      "G51.1": "mirror-about",
      G52: "local-origin",
      G53: "machine-move",
      "G55-G59": "work-offset:2",
      "G54 G54.1": "work-offset-by-p:6",
      G65: "macro-call",
      G68: "mirror-on:x",
      G69: "mirror-off:x",
      "G68.1": "rotate",
      "G69.1": "rotate-off",
      G71: "rough-turning + no-effect:J",
      G72: "rough-facing + no-effect:J",
      G76: "multi-pass-thread + no-effect:J",
      G80: "cycle-off:tapping-stays",
      "G83.5": "face-drill:chip-break",
      "G83.6": "face-drill:peck",
      "G87.5": "side-drill:chip-break",
      "G87.6": "side-drill:peck",
      "G84 G84.5 G84.6": "face-tap:lead + no-effect:J",
      "G88 G88.5 G88.6": "side-tap:lead + no-effect:J",
      G92: "threading-cycle:pull-out + no-effect:P",
      "G98.1": "feed-per-minute + no-effect:PQ",
      "G99.1": "feed-per-rev + no-effect:PQ",
      M1: "stop-or-wait",
      M7: "auxiliary:blows air",
      M10: "chuck-close",
      M11: "chuck-open",
      "M12 M13 M17 M18 M40-M44": "auxiliary:sets the spindle's lock, mode or gear",
      M19: "spindle-stop",
      M20: "port-on",
      M21: "port-off",
      "M26 M27 M34 M35 M91": "not-modelled",
      M28: "floating-tapping + no-effect:P",
      // The sign of S gives the hand, however the spindle turned before.
      M29: "rigid-tapping + spindle-stop + no-effect:P",
      "M32 M33": "accessory:switches the lubrication",
      M78: "tailstock-forward",
      M79: "tailstock-back",
      M92: "loop",
      M98: "call-from-block:Q",
      "M103 M104 M203 M204 M303 M304": "other-spindle-on",
      "M105 M205 M305": "other-spindle-off",
    },
    alarms: {
      "no-feed": "error",
      "machine-move-incremental": "error",
      "compensation-left-on": "error",
      "cycle-off-plane": "error",
      "cycle-start-inside": "warning",
      "zero-is-parameter": "warning",
      "tool-with-move": "warning",
      "m-with-move": "warning",
    },
    meanings: {
      ...isoLatheMeanings({
        depthWords: "lengths",
        // The manual gives no values, and its own example leaves the least cut to the parameter.
        parameters: { leastCutMm: 0 },
        pockets: "never",
        reversalMm: 0,
        perInchAddress: "I",
        startsAddress: "L",
        startAngleUnitDeg: options.threadAngleUnit === "thousandths" ? 0.001 : 1,
        pullOutLeads: 0,
        pullOutAngleDeg: 45,
        holeLevel: "absolute",
        peckStyle: "chip-break",
      }),
      "macro-call": MACRO_CALL,
      "offset-or-torque": takingAxes(writeData),
      "clears-shifts": CLEARS_SHIFTS,
      "shifts-off": takingAxes((control, block, code) => {
        block.accept("XZ");
        clearShifts(control, block, code);
      }),
      loop: { stage: STAGE.flow, group: "stop", run: loop },
      "stop-or-wait": { stage: STAGE.flow, group: "stop", run: stopOrWait },
      "port-on": output("on"),
      "port-off": output("off"),
    },
    hooks: isoLatheHooks("offset", {
      ...macros,
      marks: { ...macros.marks, S: scanSpindleWord },
      onStart: checkNoPercent,
      beforeBlock(control, block) {
        checkWords(control, block);
        checkLimits(control, block);
      },
      afterBlock(control, block) {
        checkFeed(control, block);
        readLiveToolWords(control, block);
      },
      onEnd: checkCuts,
    }),
  };
}
