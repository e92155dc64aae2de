import { mmPerUnit } from "../../../../input/units.ts";
import { selectWorkOffset } from "../../codes/coordinates.ts";
import { PLANE_CODES } from "../../codes/iso-codes.ts";
import { changeTool, dwell, readSpeed, readTool } from "../../codes/machine.ts";
import { type Code, type CodeHandlers, type DialectDefinition, nameOfKey, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { XYZ } from "../../machine/frame.ts";
import { type Block, maskOf } from "../../syntax/block.ts";
import { ferrariContours } from "./contours.ts";
import { checkWithdrawn, ferrariCycles, secondsOf } from "./cycles.ts";
import { ferrariLanguage } from "./language.ts";
import { addIncrements, FERRARI_CALLS, runRoutine, USER_MACRO } from "./routines.ts";
import { ferrariState } from "./state.ts";
import { FERRARI_TABLES } from "./tables.ts";

const TOOL_WORD = maskOf("T");
const MAGAZINE_ORIGINS = [0, 9];

function namesCycle(block: Block): boolean {
  return block.codes.some((key) => /^G(8[1-9]|9[67]|384)$/.test(nameOfKey(key)));
}

function readOrigin(control: Control, block: Block): void {
  const state = control.stateOf(ferrariState);
  const origin = block.get("PA");
  if (origin !== undefined) {
    if (MAGAZINE_ORIGINS.includes(origin))
      control.error("magazine-origin", `PA${origin} belongs to the tool magazine; work on PA1 to PA6.`);
    state.origin = "work";
    selectWorkOffset(control, origin);
  } else if (state.origin === "top") {
    control.error("origin-not-restated", "the block after G399 must name the work origin again; add PA.");
    state.origin = "work";
  } else if (state.origin === "machine" && block.has("T")) state.origin = "work";
  else if (state.origin === "magazine" && control.hasAxes(block) && !block.hasCode("G51") && !block.hasCode("G351")) {
    control.error(
      "origin-not-restated",
      "the tool change left the magazine's origin in force; add PA before this move.",
    );
    state.origin = "work";
  }
}

function readWords(control: Control, block: Block): void {
  const state = control.stateOf(ferrariState);
  if (block.has("F")) [state.feedWord, state.feedIsPitch] = [block.get("F"), false];
  if (block.has("F") || block.codes.length > 0) {
    const { feedWord } = state;
    const isPerRev = control.feedMode === "per-rev";
    control.feed = !feedWord
      ? undefined
      : isPerRev
        ? { mmPerRev: feedWord / 1000 }
        : { mmPerMin: feedWord * mmPerUnit(control.units) };
  }
  // The number after S/ is a load limit.
  if (block.has("S") && !block.hasCode("G4") && !control.cycle && !namesCycle(block)) block.get("/");
  readSpeed(control, block);
  readTool(control, block);
  state.radiusWord = block.get("D") ?? state.radiusWord;
  if (block.has("D") && block.hasCode("G31"))
    control.error("not-modelled", "G31 with D offsets the tool in space, along P, Q and R; prove it at the machine.");
  readOrigin(control, block);
}

function goToTop(control: Control): void {
  const state = control.stateOf(ferrariState);
  if (state.origin !== "machine")
    control.error("missing-word", "G399 works only in machine coordinates; put G390 in the block before.");
  control.home(["z"]);
  state.origin = "top";
}

/** G45 fetches a tool and G47 puts it away. Either way the head goes to the magazine, and much is reset. */
function goToMagazine(control: Control, block: Block, { name, argument }: Code): void {
  const state = control.stateOf(ferrariState);
  const fetches = argument === "fetch";
  if (block.codes.length > 1 || block.has("PA") || block.present & ~(fetches ? TOOL_WORD : 0)) {
    control.error(
      "words-ignored",
      `the control ignores the other words of a ${name} block; give them a block of their own.`,
    );
  }
  if (fetches && state.holdsTool)
    control.error(
      "spindle-not-empty",
      `${name} loads a tool while another is in the spindle; unload it with G47 first.`,
    );
  block.acceptAll();
  control.compensation.cancel();
  control.home(XYZ);
  if (fetches) changeTool(control, name);
  control.shutDown(["spindle", "coolant"]);
  Object.assign(control, { plane: "xy", motion: undefined, cycle: undefined });
  Object.assign(state, { holdsTool: fetches, origin: "magazine", axesFree: false });
}

function atRest(control: Control, block: Block): void {
  if (block.namesMotion || namesCycle(block) || control.hasAxes(block)) {
    control.error("barred-code", "G99 is a block with no motion on this control, not a return level; remove it.");
    return;
  }
  if (control.compensation.side)
    control.warn("rest-in-contour", "G99 interrupts a compensated contour; move it before G41 or after G40.");
  [control.motion, control.cycle] = [undefined, undefined];
}

function pause(control: Control, block: Block): void {
  const [tenths, turns] = [block.get("/s"), block.get("/")];
  if (tenths === undefined && turns === undefined) {
    control.error(
      "dwell-no-time",
      "this dwell has no time; write G4/s and tenths of a second, or G4/ and a number of spindle turns.",
    );
  } else dwell(control, tenths === undefined ? secondsOf(control, turns!) : tenths / 10);
}

const setting = (change: Partial<ReturnType<typeof ferrariState>>): CodeHandlers[string] => ({
  stage: STAGE.mode,
  run: (control) => Object.assign(control.stateOf(ferrariState), change),
});

const withSpindle = (first: number, coolant: string): Record<string, string> => ({
  [`M${first}`]: `spindle-cw + ${coolant}`,
  [`M${first + 1}`]: `spindle-ccw + ${coolant}`,
});

function codes(): Record<string, string> {
  const oscillating = "not-modelled:oscillating compensation here, where T loads the length";
  const air = "auxiliary:air blast";
  return {
    ...PLANE_CODES,
    "G0 G5 G7 G9": "rapid",
    G1: "line",
    G2: "arc-cw",
    G3: "arc-ccw",
    G4: "pause",
    "G10 G11 G13-G16 G22-G25": "not-modelled:geometric programming",
    "G20 G21": "not-modelled:geometric programming here, where the units are G70 and G71",
    G30: "corners-slowed",
    G31: "corners-slowed + no-effect:EQ",
    G32: "corners-at-speed",
    "G26 G27 G62 G342-G345 G352 G353 G740": "no-effect",
    G63: "no-effect:E",
    "G38 G65-G69 G75-G77 G79 G362-G364 G370-G376 G571-G578": "not-modelled:copying and digitizing",
    G40: "compensation-off",
    G41: "compensation-left",
    G42: "compensation-right",
    G43: `compensation-left + ${oscillating}`,
    G44: `compensation-right + ${oscillating}`,
    G45: "magazine:fetch",
    G47: "magazine",
    G49: "not-modelled:it chains another program here",
    "G50 G750": "frame-off",
    "G51 G351": "place-frame",
    "G55 G56 G355 G356 G755": "not-modelled:it swings the head here, where the origins are PA1 and on",
    "G59 G359": "return",
    G60: "scale-off",
    G61: "scale",
    G70: "inch",
    G71: "mm",
    G80: "cycle-off",
    "G81 G82": "drill",
    G83: "peck",
    G84: "tap-floating",
    G85: "peck-to-return",
    "G86 G87": "bore-stop",
    G88: "spaced-walls",
    G89: "ream",
    G94: "feed-per-minute",
    G95: "feed-per-rev",
    G96: "fine-bore",
    G97: "mill-round",
    G99: "at-rest",
    "G39 G300-G306 G311-G314 G316-G319 G322-G332 G335 G336 G346 G350 G354 G357 G358 G360 G377 G378 G392-G396 G398":
      "not-modelled",
    "G428 G429 G500 G503 G506 G550 G551 G690 G703-G705 G731 G746 G748": "not-modelled",
    G320: "increments-on",
    G321: "increments-off",
    G340: "radius-from-d",
    G341: "radius-from-table",
    G349: "call-program",
    G384: "tap-rigid",
    G390: "machine-origin",
    G391: "work-origin",
    G399: "to-top",
    G751: "add-to-frame:shift",
    G752: "add-to-frame:turn",
    M1: "stop",
    M3: "spindle-cw",
    M4: "spindle-ccw",
    "M5 M19": "spindle-stop",
    M6: "tool-change",
    "M7 M8 M53": "flood",
    M9: "coolant-off",
    M10: "clamp-axes + clamp-tables",
    M11: "free-axes + free-tables",
    ...withSpindle(13, "flood"),
    ...withSpindle(15, "flood"),
    ...withSpindle(17, air),
    ...withSpindle(113, "mist"),
    ...withSpindle(115, "mist"),
    ...withSpindle(117, "flood"),
    M20: "mirror-off",
    M21: "mirror-on:x",
    M22: "mirror-on:y",
    M23: "mirror-on:z",
    "M40 M42 M382-M385": "no-effect",
    "G58 M58": "drop-whole-turns",
    M50: air,
    "M51 M52": "mist",
    M80: "barred:cuts the machine's power",
    "M31-M33 M37-M39 M60 M110 M111 M124 M125 M135 M158 M159 M177 M180 M184 M185 M200 M300 M301 M308 M320-M332":
      "not-modelled",
    "M338 M339 M350 M351 M353-M357 M360-M365 M370-M373 M387 M392-M395 M704 M705 M708 M709 M728-M730 M1315-M1317":
      "not-modelled",
  };
}

/** C.B.Ferrari CNC E 560. */
export function ferrariE560(): DialectDefinition {
  return {
    machine: "mill",
    rules: {
      rotaryAxes: "ABC",
      commentEnd: "last",
      percent: "frame-ends",
      blockSkip: "none",
      lowerCase: "own-addresses",
      addresses: "ABCDEFGHIJKLMNPQRSTWXYZ",
      longAddresses: ["PA", "QX", "QY", "QZ", "QA", "QB", "QC", "QD", "QE"],
      repeatableAddresses: "N",
      integerAddresses: "FS",
      maxLineLength: 256,
      maxDigits: 9,
      startCodes: "",
      dogLegRapids: false,
      arcToleranceMm: 0.1,
      cycleCancel: "clears-motion",
      radiusFrom: "tool",
      compensationExit: "next-plane-move",
      maxCallDepth: 10,
    },
    codes: codes(),
    alarms: {
      "no-end": "error",
      "repeated-word": "warning",
      "pocket-too-small": "error: error 13",
      "transform-left-on": "warning",
    },
    ranges: {
      ...Object.fromEntries([..."XYZDLR"].map((address) => [address, [-9999.9999, 9999.9999] as const])),
      T: [0, 99],
      F: [0, 99_999],
      S: [0, 99_999],
      PA: [0, 99],
      "/s": [0, 999],
    },
    meanings: {
      ...ferrariContours(),
      ...ferrariCycles(),
      ...FERRARI_CALLS,
      ...FERRARI_TABLES,
      pause: { stage: STAGE.setup, run: pause },
      magazine: { stage: STAGE.flow, run: goToMagazine },
      "at-rest": { stage: STAGE.setup, run: atRest },
      "corners-slowed": setting({ keepsCornerSpeed: false }),
      "corners-at-speed": setting({ keepsCornerSpeed: true }),
      "clamp-axes": setting({ axesFree: false }),
      "free-axes": setting({ axesFree: true }),
      "machine-origin": setting({ origin: "machine" }),
      "work-origin": setting({ origin: "work" }),
      "to-top": { stage: STAGE.setup, run: goToTop },
    },
    hooks: {
      ...ferrariLanguage(),
      otherCode: (letter, number) => (letter === "G" && number >= 101 && number <= 299 ? USER_MACRO : undefined),
      readWords,
      beforeBlock(control, block) {
        if (control.flow.blocks === 1 && !control.flow.isFramed)
          control.error("no-start-mark", "a program must start with %N0 on this control; add that line.");
        checkWithdrawn(control, block);
        addIncrements(control, block);
      },
      afterBlock(control, block) {
        if (block.has("H")) runRoutine(control, block);
      },
    },
  };
}
