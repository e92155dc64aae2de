import { SAME_MM } from "../../geometry/tolerance.ts";
import type { Thread } from "../threads/thread.ts";
import type { Standard } from "./format.ts";

/** A blind thread that is to be tapped. Depths are from the hole's top. */
export interface BlindThread {
  thread: Thread;
  fullMm: number;
  /** The tap's taper. */
  leadMm: number;
  /** The drill's cone. */
  pointMm: number;
  /** To the underside; Infinity where that is not known. */
  belowMm: number;
}

/** `depthMm` is that of the drill's tip. */
export type Pilot =
  | { kind: "ruled" | "stoppedShort" | "breaksOut"; depthMm: number }
  | { kind: "tapTooLong"; depthMm: number; mostPitches: number };

/** A tap with no more taper than this is a bottoming tap. */
export const BOTTOMING_PITCHES = 2;
/** The room that is kept under the tap where the least floor makes the pilot hole shorter. */
const LEAST_ROOM_PITCHES = 0.5;

export function pilotBy(
  rule: NonNullable<Standard["pilot"]>,
  { thread, fullMm, leadMm, pointMm, belowMm }: BlindThread,
): Pilot {
  const { pitchMm } = thread;
  // There is no bottoming tap for a taper thread.
  const isBottoming = !thread.taper && leadMm <= BOTTOMING_PITCHES * pitchMm + SAME_MM;
  const mostPitches = (isBottoming ? rule.pastThreadBottoming : undefined) ?? rule.pastThread;
  const pastMm = mostPitches === undefined ? leadMm + rule.pastTap! * pitchMm : mostPitches * pitchMm;
  const ruledMm = fullMm + pastMm + pointMm;
  if (leadMm > pastMm + SAME_MM) return { kind: "tapTooLong", depthMm: ruledMm, mostPitches: mostPitches! };
  const leastMm = fullMm + leadMm + LEAST_ROOM_PITCHES * pitchMm + pointMm;
  const depthMm = Math.min(ruledMm, Math.max(leastMm, belowMm - (rule.floor ?? -Infinity)));
  if (!rule.mayBreakOut && depthMm >= belowMm) return { kind: "breaksOut", depthMm };
  return { kind: depthMm < ruledMm ? "stoppedShort" : "ruled", depthMm };
}
