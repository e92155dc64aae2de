import type { Point } from "../../geometry/basic/point.ts";
import type { Feed, HoleCycle, Holes } from "../../program/program.ts";
import type { Action } from "../replay/action.ts";
import type { Recorder } from "./recorder.ts";

export type HoleMarker = Extract<Action, { kind: "hole" }>;

/** The same cycle at the same levels and feed. */
function isAlike(a: Holes, b: Holes): boolean {
  return JSON.stringify({ ...a, points: [] }) === JSON.stringify({ ...b, points: [] });
}

/** How far a chip break backs off is a parameter of each control, not something that the program asked for. */
function asAsked(cycle: HoleCycle): HoleCycle {
  return cycle.kind === "chip-break" ? { kind: "chip-break", peckMm: cycle.peckMm } : cycle;
}

/** Adds a hole. It joins the last `holes` instruction if only the rapid between the holes lies between them. */
export function recordHole(recorder: Recorder, marker: HoleMarker, feed: Feed): void {
  const { feedStartZ, bottomZ } = marker;
  const { x, y } = marker.at;
  const returnZ = Number.isNaN(marker.returnZ) ? feedStartZ : Math.max(marker.returnZ, feedStartZ);
  const topZ = bottomZ < 0 ? Math.min(0, feedStartZ) : feedStartZ;
  const holes: Holes = {
    kind: "holes",
    cycle: asAsked(marker.cycle),
    points: [{ x, y }],
    returnZ,
    feedStartZ,
    topZ,
    bottomZ,
    feed,
  };
  if (!recorder.at) recorder.add({ kind: "approach", to: { x, y, z: returnZ } });
  else if (recorder.at.z !== returnZ) recorder.add({ kind: "rapid", to: { x, y, z: returnZ } });
  recorder.stateSettings();
  const { instructions } = recorder;
  const [before, last] = [instructions.at(-2), instructions.at(-1)];
  if (last?.kind === "rapid" && before?.kind === "holes" && isAlike(before, holes)) {
    instructions.pop();
    (before.points as Point[]).push({ x, y });
  } else recorder.add(holes);
  if (marker.returnZ < returnZ) recorder.add({ kind: "rapid", to: { x, y, z: marker.returnZ } });
}
