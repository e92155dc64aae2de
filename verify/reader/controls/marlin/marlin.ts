import type { Turn } from "../../../../program/program.ts";
import { axesNamed, takingAxes } from "../../codes/coordinates.ts";
import { PLANE_CODES } from "../../codes/iso-codes.ts";
import { dwell, readFeed } from "../../codes/machine.ts";
import { moveArc, moveRapid } from "../../codes/motion.ts";
import { type CodeHandler, type DialectDefinition, type Options, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { XYZ } from "../../machine/frame.ts";
import type { Block } from "../../syntax/block.ts";
import { checkMarlinLine, MARLIN_MARKS } from "./lines.ts";

/** Up to this, S is a PWM value or a percentage, unless the firmware is known to count rpm. */
const FULL_PWM = 255;
const NAMES_ROUTER = /\b(spindle|router)\b/i;
const TIME_LIMIT = /^(?:[PS] *[\d.]+ *)+/;

const command = (run: CodeHandler["run"]): CodeHandler => ({
  stage: STAGE.machine,
  run(control, block, code) {
    run(control, block, code);
    block.acceptAll();
  },
});

/** S is in seconds and P in milliseconds, and S wins. */
function waitSeconds(seconds: number | undefined, milliseconds: number | undefined): number {
  return seconds ?? (milliseconds ?? 0) / 1000;
}

/** If a stop's message asks the operator to switch the router, the check takes it that they do. */
function stop(control: Control, { text = "" }: Block): void {
  const limit = TIME_LIMIT.exec(text)?.[0];
  const numberAfter = (letter: string): number | undefined =>
    Number(new RegExp(`${letter} *([\\d.]+)`).exec(limit ?? "")?.[1]) || undefined;
  const seconds = waitSeconds(numberAfter("S"), numberAfter("P"));
  const isAboutRouter = NAMES_ROUTER.test(text);
  if (seconds > 0) dwell(control, seconds);
  else if (isAboutRouter && /\b(off|stop)\b/i.test(text)) control.spindle.stop();
  else if (isAboutRouter && /\b(on|start)\b/i.test(text)) {
    control.spindle.set({ rpm: Number(/\b(\d{3,6}) ?rpm/i.exec(text)?.[1] ?? 0) });
    control.spindle.start("cw");
  } else {
    control.emit({ kind: "stop", optional: false });
    control.sinceStop = "nothing";
  }
}

function startSpindle(control: Control, block: Block, turn: Turn): void {
  const speed = block.get("S") ?? block.get("O");
  if (speed === 0) {
    control.spindle.stop();
    return;
  }
  const isRpm = block.has("S") && (speed! > FULL_PWM || (speed! > 0 && control.dialect.options.spindle === "rpm"));
  if (speed !== undefined) control.spindle.set({ rpm: isRpm ? speed : 0 });
  control.spindle.start(turn);
}

function home(control: Control, block: Block): void {
  const named = axesNamed(control, block);
  control.note("homing", "G28 runs to the limit switches, or down to a Z probe; that move is not simulated.");
  control.home(named.length > 0 ? named : XYZ);
  block.acceptAll();
}

/** G53 sends the move to a machine position, which is unknown in the work's coordinates. */
function straight(move: (control: Control, block: Block) => void): CodeHandler {
  return takingAxes((control, block) => {
    if (!block.hasCode("G53")) return move(control, block);
    control.home(axesNamed(control, block));
    block.accept("XYZ");
  });
}

function arc(turn: Turn): CodeHandler {
  return takingAxes((control, block) => {
    if (block.get("P")) control.error("not-modelled", "P adds whole turns, which are not modelled; write each turn.");
    moveArc(control, block, turn);
  });
}

function readMarlinWords(control: Control, block: Block): void {
  if (["G0", "G1", "G2", "G3"].some((name) => block.hasCode(name))) readFeed(control, block);
}

/** Marlin has no end code. Only a program that leaves the tool down looks cut short. */
function allowNoEnd(control: Control): void {
  if (!(control.position.z < 0)) control.flow.hasEnded = true;
}

/** Marlin 2, from its G-code pages and source, with the features that routers are built with. */
export function marlin(options: Options): DialectDefinition {
  return {
    machine: "mill",
    rules: {
      comments: [";"],
      percent: "ignored",
      blockSkip: "none",
      bareLetters: "flags",
      maxLineLength: 95,
      lineLengthCounts: "code",
      startCodes: "G21",
      dogLegRapids: false,
      arcToleranceMm: 0.05,
    },
    codes: {
      ...PLANE_CODES,
      G0: "travel",
      G1: "cut",
      G2: "arc-once-cw",
      G3: "arc-once-ccw",
      G4: "wait",
      G5: "not-modelled:a spline",
      G20: "inch + caution:works only if Marlin was built with INCH_MODE_SUPPORT; otherwise write millimetres",
      G21: "mm",
      G28: "home-to-switches",
      "G38.2 G38.3 G38.4 G38.5": "probe",
      G53: "no-effect",
      "G54-G59": "work-offset:1",
      "G59.1": "work-offset:7",
      "G59.2": "work-offset:8",
      "G59.3": "work-offset:9",
      G90: "absolute",
      G91: "incremental",
      G92: "set-position",
      "M0 M1": "stop-with-message",
      M2: "caution:does not end a program on Marlin; remove it",
      M3: "start-cw",
      M4: "start-ccw",
      M5: "spindle-stop",
      M7: "mist",
      M8: "flood",
      M9: "coolant-off",
      M30: "barred:deletes a file from the card on Marlin, and ends nothing",
      M42: "setting + auxiliary:sets a pin",
      "M17 M18 M84 M114 M117 M118 M201 M203 M204 M205 M211 M300 M400": "setting",
      M106: options.spindle === "fan" ? "fan-on" : "setting + accessory:the fan output",
      M107: options.spindle === "fan" ? "spindle-stop" : "setting + accessory:the fan output",
      M220: "setting + caution:scales every feed, which the check does not follow",
    },
    alarms: {
      "lower-case": "error",
      "no-feed": "error",
      // Marlin raises no error for these two faults: it cuts an arc of the start radius, or a half circle.
      "arc-radii-differ": "warning",
      "arc-radius-too-small": "warning",
    },
    meanings: {
      travel: straight(moveRapid),
      cut: straight((control, block) => control.hasAxes(block) && control.line(control.target(block))),
      "arc-once-cw": arc("cw"),
      "arc-once-ccw": arc("ccw"),
      "home-to-switches": takingAxes(home),
      wait: command((control, block) => dwell(control, waitSeconds(block.get("S"), block.get("P")))),
      "stop-with-message": command(stop),
      "start-cw": command((control, block) => startSpindle(control, block, "cw")),
      "start-ccw": command((control, block) => startSpindle(control, block, "ccw")),
      "fan-on": command(({ spindle }, block) => (block.get("S") === 0 ? spindle.stop() : spindle.start("cw"))),
      setting: { stage: STAGE.mode, run: (_control, block) => block.acceptAll() },
    },
    hooks: { marks: MARLIN_MARKS, readWords: readMarlinWords, beforeBlock: checkMarlinLine, onEnd: allowNoEnd },
  };
}
