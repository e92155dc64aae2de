// The drilling cycles. Their arguments go by position, and have the manual's names here.
import { degrees } from "../../../../geometry/basic/point.ts";
import { MM_PER_INCH, mmPerUnit } from "../../../../input/units.ts";
import type { Feed, HoleCycle, Turn } from "../../../../program/program.ts";
import { dwell } from "../../codes/machine.ts";
import type { Control } from "../../machine/control.ts";
import { atLevel, type Hole, makeHole, markHole, rapidToLevel, whileStopped } from "../../machine/hole.ts";
import { makePeckedHole } from "../../machine/pecked-hole.ts";
import { checkEdge } from "./moves.ts";
import { type SinumerikCall, sinumerikState } from "./state.ts";

interface CycleCall {
  control: Control;
  name: string;
  levels: Pick<Hole, "feedStart" | "bottom" | "returnTo" | "feed"> & { surface: number };
  /** Newer controls append arguments that change what the others mean. */
  hasModes: boolean;
  given(name: string): number | undefined;
  /** These two take an empty argument as 0. */
  mm(name: string): number;
  seconds(name: string): number;
}

/** The coarse metric pitch for each size that MPIT may name. A row also covers the sizes up to the next row. */
const COARSE_PITCHES: readonly (readonly [size: number, pitchMm: number])[] = [
  [3, 0.5],
  [3.5, 0.6],
  [4, 0.7],
  [5, 0.8],
  [6, 1],
  [8, 1.25],
  [10, 1.5],
  [12, 1.75],
  [14, 2],
  [18, 2.5],
  [24, 3],
  [30, 3.5],
  [36, 4],
  [42, 4.5],
  [48, 5],
];

const turnOf = (code: number | undefined): Turn | undefined => (code === 3 ? "cw" : code === 4 ? "ccw" : undefined);

function drill({ control, levels, seconds }: CycleCall): void {
  const cycle: HoleCycle = seconds("DTB") > 0 ? { kind: "dwell", seconds: seconds("DTB") } : { kind: "drill" };
  makeHole(control, { cycle, ...levels });
}

function scaledFeed(feed: Feed | undefined, factor: number): Feed | undefined {
  if (!feed) return undefined;
  return "mmPerMin" in feed ? { mmPerMin: feed.mmPerMin * factor } : { mmPerRev: feed.mmPerRev * factor };
}

function peck({ control, levels, hasModes, given, mm, seconds }: CycleCall): void {
  const firstMm = mm("FDPR") ? Math.abs(mm("FDPR")) : given("FDEP") === undefined ? 0 : levels.surface - mm("FDEP");
  if (!(firstMm > 0)) {
    control.error(
      "missing-word",
      "CYCLE83 has no first peck below its reference plane (alarm 61107); give FDEP or FDPR.",
    );
  }
  const factor = given("FRF") ?? 0;
  if (factor === 0) control.warn("doubtful-code", "CYCLE83 takes an FRF of 0 as 0.001 of the feed; write 1.");
  const shrink = hasModes ? 0 : (given("DAM") ?? 0);
  const nextMm = (lastMm: number): number =>
    shrink < 0 ? Math.max(lastMm * -shrink, mm("MDEP")) : Math.max(lastMm - mm("DAM"), Math.min(lastMm, mm("DAM")));
  makePeckedHole(control, {
    ...levels,
    firstMm,
    nextMm: shrink === 0 ? undefined : nextMm,
    firstFeed: scaledFeed(levels.feed, factor > 1 ? Math.min(1, factor / 100) : Math.max(0.001, factor)),
    breaks: given("VARI") === 1 ? 0 : Infinity,
    backOffMm: mm("VRT") || 1,
    gapMm: (depthMm) => mm("DIS1") || Math.min(7, Math.max(0.6, depthMm / 50)),
    secondsAfterPeck: seconds("DTB"),
    secondsAtTop: seconds("DTS"),
    secondsAtBottom: seconds("DTD") || seconds("DTB"),
  });
}

/** Negative for a left hand, and 0 if the call gives none. */
function pitchMmOf({ given, mm }: CycleCall): number {
  const [pitch = 0, size = 0, unit] = [given("PIT"), given("MPIT"), given("PTAB")];
  if (pitch === 0) return Math.sign(size) * (COARSE_PITCHES.findLast(([least]) => least <= Math.abs(size))?.[1] ?? 0);
  if (unit === 2) return MM_PER_INCH / pitch;
  return unit === 1 ? pitch : unit === 3 ? pitch * MM_PER_INCH : mm("PIT");
}

function tapHole(call: CycleCall, pitchMm: number, inward: Turn, holder: "rigid" | "floating"): void {
  const { control, name, levels } = call;
  const { spindle } = control;
  if (!(pitchMm > 0 && Number.isFinite(pitchMm))) {
    control.error("missing-word", `${name} has no pitch; give PIT, or a feed and a speed for a floating tap.`);
    return;
  }
  const { rpm } = spindle;
  const tapRpm = Math.abs(call.given("SST") ?? 0) || rpm;
  if (tapRpm !== rpm || spindle.turn !== inward) {
    spindle.rpm = tapRpm;
    spindle.start(inward);
  }
  const cycle: HoleCycle = { kind: "tap", pitchMm, hand: inward === "cw" ? "right" : "left", holder };
  makeHole(control, { cycle, ...levels, feed: { mmPerMin: pitchMm * tapRpm }, seconds: call.seconds("DTB") });
  const after = call.given("SDAC") === 5 ? undefined : (turnOf(call.given("SDAC")) ?? inward);
  spindle.rpm = rpm || tapRpm;
  if (!after) spindle.stop();
  else if (after !== inward || spindle.rpm !== tapRpm) spindle.start(after);
}

function rigidTap(call: CycleCall): void {
  const pitchMm = pitchMmOf(call);
  if (call.given("VARI")) {
    call.control.warn(
      "doubtful-code",
      "CYCLE84 is read as one pass, and its pecks are not checked; prove them at the machine.",
    );
  }
  tapHole(call, Math.abs(pitchMm), pitchMm < 0 ? "ccw" : "cw", "rigid");
}

function floatingTap(call: CycleCall): void {
  const { control, given, levels } = call;
  const { turn = "cw", rpm } = control.spindle;
  if (turnOf(given("SDR")) === turn) {
    control.error(
      "out-of-range",
      "CYCLE840 does not reverse the spindle to leave the hole; give SDR the other direction.",
    );
  }
  const { feed } = levels;
  const byFeedMm = !feed ? 0 : "mmPerRev" in feed ? feed.mmPerRev : feed.mmPerMin / rpm;
  tapHole(call, (given("ENC") !== 1 && Math.abs(pitchMmOf(call))) || byFeedMm, turn, "floating");
}

function ream({ control, levels, given, seconds }: CycleCall): void {
  const feedOf = (name: string): Feed | undefined => {
    const rate = (given(name) ?? 0) * mmPerUnit(control.stateOf(sinumerikState).feedUnits ?? control.options.units);
    return rate > 0 ? (control.feedMode === "per-rev" ? { mmPerRev: rate } : { mmPerMin: rate }) : undefined;
  };
  const cycle: HoleCycle = seconds("DTB") > 0 ? { kind: "bore-dwell", seconds: seconds("DTB") } : { kind: "ream" };
  markHole(control, { cycle, ...levels, feed: feedOf("FFR") }, () => {
    rapidToLevel(control, levels.feedStart);
    control.line(atLevel(control, levels.bottom), feedOf("FFR"));
    dwell(control, seconds("DTB"));
    control.line(atLevel(control, levels.feedStart), feedOf("RFF") ?? feedOf("FFR"));
    rapidToLevel(control, levels.returnTo);
  });
}

function startSpindle({ control, given }: CycleCall): void {
  const turn = turnOf(given("SDIR"));
  if (turn && turn !== control.spindle.turn) control.spindle.start(turn);
}

function fineBore(call: CycleCall): void {
  const { control, levels, mm, seconds } = call;
  const shiftMm = Math.hypot(mm("RPA"), mm("RPO"));
  startSpindle(call);
  markHole(control, { cycle: { kind: "fine-bore", shiftMm, seconds: seconds("DTB") }, ...levels }, () => {
    rapidToLevel(control, levels.feedStart);
    control.line(atLevel(control, levels.bottom), levels.feed);
    dwell(control, seconds("DTB"));
    const shiftDeg = degrees(Math.atan2(mm("RPO"), mm("RPA")));
    whileStopped(control, shiftMm, shiftDeg, () => rapidToLevel(control, levels.returnTo));
  });
}

function boreAndStop(call: CycleCall): void {
  startSpindle(call);
  makeHole(call.control, { cycle: { kind: "bore-manual", seconds: call.seconds("DTB") }, ...call.levels });
}

function boreAndFeedOut({ control, levels, seconds }: CycleCall): void {
  makeHole(control, { cycle: { kind: "bore-dwell", seconds: seconds("DTB") }, ...levels });
}

const MODES = "GMODE DMODE AMODE";

/** The arguments after the five that all share. */
const CYCLES: Readonly<Record<string, readonly [further: string, run: (call: CycleCall) => void]>> = {
  CYCLE81: [`DTB ${MODES}`, drill],
  CYCLE82: [`DTB ${MODES}`, drill],
  CYCLE83: [`FDEP FDPR DAM DTB DTS FRF VARI AXN MDEP VRT DTD DIS1 ${MODES}`, peck],
  CYCLE84: [`DTB SDAC MPIT PIT POSS SST SST1 AXN PTAB TECHNO VARI DAM VRT - - - ${MODES}`, rigidTap],
  CYCLE840: [`DTB SDR SDAC ENC MPIT PIT AXN PTAB TECHNO - - - ${MODES}`, floatingTap],
  CYCLE85: [`DTB FFR RFF ${MODES}`, ream],
  CYCLE86: [`DTB SDIR RPA RPO RPAP POSS ${MODES}`, fineBore],
  CYCLE87: ["SDIR", boreAndStop],
  CYCLE88: ["DTB SDIR", boreAndStop],
  CYCLE89: ["DTB", boreAndFeedOut],
};

export const isHoleCycle = (name: string): boolean => Object.hasOwn(CYCLES, name);

/** Why the hole cannot be followed, if it cannot. */
function unmodelledForm({ name, levels, hasModes, given }: CycleCall): string | undefined {
  if ((given("AXN") || 3) !== 3) return "along another axis";
  if (name === "CYCLE81" && given("GMODE")) return "to a diameter";
  if (hasModes && given("DP") && given("DPR")) return "with two depths and mode arguments";
  return levels.bottom > levels.surface || levels.returnTo < levels.surface ? "that works upward" : undefined;
}

/** Makes one hole where the tool is. */
export function runHoleCycle(control: Control, { name, values }: SinumerikCall): void {
  const [further, run] = CYCLES[name]!;
  const names = `RTP RFP SDIS DP DPR ${further}`.split(" ");
  const given = (argument: string): number | undefined => {
    const value = values[names.indexOf(argument)];
    return typeof value === "number" ? value : undefined;
  };
  const mm = (argument: string): number => (given(argument) ?? 0) * mmPerUnit(control.units);
  const seconds = (argument: string): number => {
    const time = given(argument) ?? 0;
    // A negative dwell counts turns of the spindle.
    return time >= 0 ? time : (-60 * time) / (control.spindle.rpm || Infinity);
  };
  const surface = mm("RFP");
  const bottom = mm("DPR") ? surface - Math.abs(mm("DPR")) : mm("DP");
  const levels = {
    surface,
    bottom,
    feedStart: surface + Math.abs(mm("SDIS")),
    returnTo: mm("RTP"),
    feed: control.feed,
  };
  const hasModes = Boolean(given("AMODE") || given("GMODE"));
  const call: CycleCall = { control, name, levels, hasModes, given, mm, seconds };
  const form = unmodelledForm(call);
  if (form) control.error("not-modelled", `${name} ${form} is not modelled; prove it at the machine.`);
  else if (mm("DPR") && levels.returnTo === surface) {
    control.error("out-of-range", `${name} has DPR with RTP equal to RFP (alarm 61101); raise RTP, or give DP.`);
  } else if (given("DP") === undefined && !given("DPR"))
    control.error("missing-word", `${name} has no depth; give DP or DPR.`);
  else {
    if (hasModes) {
      const message = `${name} has mode arguments, which are not modelled. It is read as drilling to ${control.shown(bottom)} at the tip; check its depth, pecks, dwell and hand at the control.`;
      control.warn("doubtful-code", message);
    }
    control.compensation.suspended(() => run(call));
    checkEdge(control);
  }
}
