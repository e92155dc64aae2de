import type { Point3 } from "../../../geometry/basic/point.ts";

/** One answer to `?`. Lengths are in the unit that GRBL's setting $13 names. */
export interface StatusReport {
  /** With its number, if it has one: `Idle`, `Hold:0`. */
  state: string;
  machine?: Point3;
  work?: Point3;
  /** The sum of all offsets, which only some reports hold. */
  offset?: Point3;
  feedPercent?: number;
}

export function pointIn(text: string, label: string): Point3 | undefined {
  const [, ...typed] = new RegExp(`${label}:([-\\d.]+),([-\\d.]+),([-\\d.]+)`).exec(text) ?? [];
  const [x = Number.NaN, y = Number.NaN, z = Number.NaN] = typed.map(Number);
  return Number.isFinite(x + y + z) ? { x, y, z } : undefined;
}

export function parseStatus(reply: string): StatusReport | undefined {
  const state = /^<([A-Za-z]+(?::\d)?).*>$/.exec(reply)?.[1];
  if (!state) return undefined;
  const feedPercent = /\|Ov:(\d+)/.exec(reply)?.[1];
  return {
    state,
    machine: pointIn(reply, "MPos"),
    work: pointIn(reply, "WPos"),
    offset: pointIn(reply, "WCO"),
    feedPercent: feedPercent === undefined ? undefined : Number(feedPercent),
  };
}

const DAMAGED = "the line may have been damaged on its way; keep the USB cable away from the spindle's cable";
const OUT_OF_TRAVEL = "the move leaves the machine's travel; check the work zero";
const NO_SWITCH = "check the limit switches and their wires";

/** The codes of GRBL 1.1. */
const MEANINGS: Record<string, string> = {
  "error:1": `a word has no letter; ${DAMAGED}`,
  "error:2": `a word has no number; ${DAMAGED}`,
  "error:3": "it does not know this $ command",
  "error:4": "a value that must be positive is negative",
  "error:5": "homing is switched off ($22=0); set the work zero by hand instead",
  "error:7": "it could not read its settings, and has gone back to its defaults; check them with $$",
  "error:8": "it takes this command only while it is idle",
  "error:9": "it is locked by an alarm; home or unlock it",
  "error:10": "soft limits need homing to be switched on",
  "error:11": "the line is too long",
  "error:13": "the safety door is open; close it",
  "error:15": OUT_OF_TRAVEL,
  "error:16": "the jog command is not valid",
  "error:20": "this build of GRBL does not have one of the codes on the line",
  "error:21": "two codes on the line are in the same modal group",
  "error:22": "no feed rate has been given; add an F word",
  "error:23": "a code needs a whole number",
  "error:24": "two codes on the line both use the axis words",
  "error:25": `a word stands twice; ${DAMAGED}`,
  "error:26": "the code needs an axis word",
  "error:27": "the line number is too large",
  "error:28": "the code needs a P or L word",
  "error:29": "it has only the work offsets G54 to G59",
  "error:30": "G53 needs G0 or G1",
  "error:31": "there are axis words but no motion code",
  "error:32": "the arc has no end point in its plane",
  "error:33": "the arc's end point does not lie on it, or the probe's target is where it stands",
  "error:34": "the arc's radius is too small for its end points",
  "error:35": "the arc has no centre in its plane",
  "error:36": "a word on the line belongs to no code",
  "error:37": "G43.1 takes only Z",
  "error:38": "the tool number is too large",
  "ALARM:1": "a limit switch was hit, so the position is lost; home the machine",
  "ALARM:2": OUT_OF_TRAVEL,
  "ALARM:3": "it was reset while moving, so the position is lost; home the machine",
  "ALARM:4": "the probe was already touching; lift the tool and check the probe's wires",
  "ALARM:5": "the probe touched nothing; check its clip, and start nearer to the plate",
  "ALARM:6": "homing was interrupted by a reset",
  "ALARM:7": "the safety door was opened during homing",
  "ALARM:8": `a switch stayed closed during homing; raise the pull-off ($27), or ${NO_SWITCH}`,
  "ALARM:9": `homing found no switch; ${NO_SWITCH}`,
};

export function explainReply(reply: string): string {
  const meaning = Object.hasOwn(MEANINGS, reply) ? MEANINGS[reply] : "look the code up in your board's manual";
  return `GRBL answered "${reply.slice(0, 40)}": ${meaning}`;
}

/** A failed probe move stops under control, so the position is not lost. */
export const isProbeAlarm = (reply: string | undefined): boolean => reply === "ALARM:4" || reply === "ALARM:5";
