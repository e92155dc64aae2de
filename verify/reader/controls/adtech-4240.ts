import { required } from "../codes/calls.ts";
import { holeCycleMeanings } from "../codes/hole-cycles.ts";
import { FULL_MILL_CODES, REFERENCE_CHECK } from "../codes/iso-codes.ts";
import { dwell } from "../codes/machine.ts";
import { readSpeedStep } from "../codes/speed-steps.ts";
import { type Code, type CodeHandler, type DialectDefinition, STAGE } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import type { Block } from "../syntax/block.ts";

/** The M code that sets each output high; the next one sets it low. */
const RAW_OUTPUTS = {
  56: 2,
  58: 3,
  10: 6,
  20: 7,
  12: 8,
  14: 9,
  16: 10,
  18: 11,
  40: 12,
  42: 13,
  44: 14,
  46: 15,
  48: 16,
  50: 17,
  66: 20,
  64: 21,
  62: 22,
  60: 23,
};

const LAST_PORT = 23;

function portByLevel(control: Control, block: Block, { name, argument }: Code): void {
  const [port, state] = [required(control, block, "P", name), block.get("L") ? ("on" as const) : ("off" as const)];
  if (argument === "output") dwell(control, (block.get("Q") ?? 0) / 1000);
  if (port === undefined) return;
  if (port < 0 || port > LAST_PORT) control.error("out-of-range", `there is no port ${port}; use 0 to ${LAST_PORT}.`);
  control.emit({ kind: argument === "output" ? "output" : "wait-input", port, state });
}

const TAPS = ["G74", "G84"];

const tapPitch = (): { pitchMm?: number } => ({});

/** In a tapping block D is the pitch, and no offset. It lasts until an F or the cycle's end. */
function readPitch(control: Control, block: Block): void {
  const state = control.stateOf(tapPitch);
  const isTapping = TAPS.includes(control.cycle?.name ?? "");
  const namesTap = TAPS.some((code) => block.hasCode(code));
  if (!isTapping || block.has("F")) state.pitchMm = undefined;
  const goesOn = isTapping && !block.hasCode("G41") && !block.hasCode("G42");
  if (!block.has("D") || !(namesTap || goesOn)) return;
  if (block.has("F")) control.error("tap-pitch-twice", "the tap has its pitch both as F and as D; keep one.");
  state.pitchMm = control.length(block, "D");
  block.take("D");
}

function pitchedByD(tap: CodeHandler): CodeHandler {
  return {
    ...tap,
    run(control, block, code) {
      tap.run(control, block, code);
      const { name, move } = control.cycle!;
      const moveAtPitch = (_control: Control, place: Block): void => {
        const [{ feed }, { pitchMm }] = [control, control.stateOf(tapPitch)];
        if (pitchMm) control.feed = { mmPerRev: pitchMm };
        move(control, place);
        control.feed = feed;
      };
      control.cycle = { name, move: moveAtPitch };
    },
  };
}

function beforeBlock(control: Control, block: Block): void {
  readSpeedStep(control, block);
  readPitch(control, block);
  // In a dwell, an X with no decimal point is whole seconds, whatever it would mean in a move.
  if (block.has("X") && !block.hasPoint("X") && block.hasCode("G4") && !block.has("P")) {
    block.set("P", block.take("X")! * 1000, false);
  }
}

function afterBlock(control: Control, block: Block): void {
  if (!control.cycle || !control.incremental || !(block.peek("K")! > 1)) return;
  control.warn(
    "doubtful-code",
    "K is read as a row of holes, but by the manual it repeats the hole in one place; list each hole.",
  );
}

/** The manual's alarm for an unknown code speaks only of G codes. */
const UNLISTED_M_CODE: CodeHandler = {
  stage: STAGE.machine,
  run: (control, _block, { name }) =>
    control.error(
      "not-modelled",
      `${name} is not in this control's list of M codes, so what it does is unknown; remove it.`,
    ),
};

/** Adtech ADT-CNC4240. */
export function adtech4240(): DialectDefinition {
  const outputs = Object.entries(RAW_OUTPUTS).flatMap(([code, port]) => [
    [`M${code}`, `output-on:${port}`],
    [`M${Number(code) + 1}`, `output-off:${port}`],
  ]);
  const cycles = holeCycleMeanings();
  const dwellDoubt =
    "caution:has a dwell that the manual gives both in seconds and in milliseconds, read here as seconds";
  return {
    machine: "mill",
    rules: {
      rotaryAxes: "A",
      semicolonEndsBlock: true,
      maxMCodes: 1,
      surplusCodes: "last-acts",
      exclusiveCodes: ["G0 G1 G2 G3 G73 G74 G76 G81 G82 G83 G84 G85 G86 G87 G88 G89"],
      cycleDwellUnit: "seconds",
      maxDwellSeconds: 65,
      maxFeedMmPerMin: 6000,
      helix: false,
      chipBreakMm: 2,
      peckClearanceMm: 2,
      compensationLookAhead: 2,
      callCount: "in-p",
      maxCallCount: 999,
    },
    codes: {
      ...FULL_MILL_CODES,
      ...Object.fromEntries(outputs),
      "G94 G95 M2": "unknown",
      G27: REFERENCE_CHECK,
      "G65 G76 G87": "not-modelled:the manual does not describe it",
      G29: "return-from-home",
      G44: "length-offset",
      G82: `drill-dwell + ${dwellDoubt}`,
      G85: "ream + caution:leaves the hole at a feed by the manual's table, but at rapid by its description; write plain moves",
      G89: `bore-dwell + ${dwellDoubt}`,
      "G591-G599": "work-offset:7",
      M1: "stop",
      M32: "accessory:oil on",
      M33: "accessory:oil off",
      M88: "port-by-level:input",
      M89: "port-by-level:output",
      M98: "call",
      M99: "return",
    },
    alarms: {
      "subprogram-missing": "error: alarm 0052",
      "no-end": "error: alarm 0009",
      "main-repeats": "warning: alarm 0015",
      "calls-too-deep": "error: alarm 0024",
      "bad-character": "error: alarm 0017",
      "unclosed-comment": "error: alarm 0018",
      "nested-comment": "error: alarm 0018",
      "unknown-code": "error: alarm 0019",
      "arc-radii-differ": "error: alarm 0022",
      "arc-radius-too-small": "error: alarm 0029",
      "compensation-on-arc": "error: alarm P/S34",
      "compensation-gouge": "error: alarm P/S41",
      "compensation-left-on": "error",
      "compensation-active": "warning",
      "compensation-full-circle": "warning",
      "cycle-plane": "error: alarm 0023",
      "cycle-no-depth": "error: alarm 0032",
      "cycle-no-r": "error: alarm 0037",
      "cycle-no-q": "error: alarm 0047",
      "tap-pitch-twice": "error: alarm 0048",
      "home-with-length-offset": "warning",
      "cycle-spindle-stopped": "error",
      "bare-number-unsure": "warning",
      "lower-case": "warning",
      "no-feed": "warning",
      "m-with-move": "warning",
      "length-offset-no-move": "warning",
      "machine-move-incremental": "error",
    },
    ranges: { N: [0, 99_999], O: [1, 9999], T: [1, 99], H: [0, 18], D: [0, 18], S: [0, 30_000], F: [0, 9999] },
    meanings: {
      "port-by-level": { stage: STAGE.machine, run: portByLevel },
      "tap-left": pitchedByD(cycles["tap-left"]!),
      "tap-right": pitchedByD(cycles["tap-right"]!),
    },
    hooks: { beforeBlock, afterBlock, otherCode: (letter) => (letter === "M" ? UNLISTED_M_CODE : undefined) },
  };
}
