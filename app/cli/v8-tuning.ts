// V8 is tuned for programs that run for minutes, and most runs of the command are over within a second.
import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it does not know, so each is set only for the versions that have it. 11.3 is Node 20's. */
const FLAGS: readonly (readonly [versions: RegExp, flag: string])[] = [
  // A run is over before deep inlining pays for its compile time, or optimising a function that is only warm.
  [/^1[1-3]\./, "--max-inlined-bytecode-size-cumulative=100"],
  [/^11\.3\./, "--interrupt-budget=500000"],
  [/^11\.3\./, "--no-baseline-batch-compilation"],
  // New objects keep to a small space, since touching fresh memory costs more than collecting often on one thread.
  [/^11\.3\./, "--semi-space-growth-factor=1"],
  [/^11\.3\./, "--no-parallel-scavenge"],
];

/**
 * Code that is not yet optimised copies a number each time that it reads it from a field which has held only numbers.
 * While these objects exist, the same fields of points, boxes and arcs may hold anything, so their numbers are shared.
 */
const LAYOUTS = [
  { x: null, y: null },
  { x: null, y: null, z: null },
  { minX: null, minY: null, maxX: null, maxY: null },
  { kind: null, from: null, to: null, centre: null, radiusMm: null, sweepRad: null },
];

/** None of this changes a result. */
export function tuneV8(): void {
  setFlagsFromString(FLAGS.flatMap(([versions, flag]) => (versions.test(process.versions.v8) ? flag : [])).join(" "));
  Object.assign(globalThis, { toolpostLayouts: LAYOUTS });
}
