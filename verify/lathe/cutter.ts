import { type Point, radians } from "../../geometry/basic/point.ts";
import { NOISE } from "../../geometry/tolerance.ts";
import { bodyDirection, insertOutline } from "../../geometry/toolpaths/lathe/insert.ts";
import { isFed } from "../../program/moves.ts";
import type { Tool } from "../../program/tool.ts";
import type { Position } from "../replay/action.ts";
import { waypoints } from "../replay/motion.ts";
import type { MachineState, PlayedMove } from "../replay/playback.ts";
import type { Section } from "./section.ts";
import { Sweep } from "./sweep.ts";

const CHORD_MM = 0.001;
/** The insert is drawn at least this long, and long enough to stand out of the bar. */
const LEAST_REACH_MM = 12;
/** Of a tap's diameter, where its pitch is not known. */
const USUAL_PITCH_SHARE = 0.2;
/** A tap's hole, even a tapered one, is never smaller than the tap by this many pitches. */
const CORE_PITCHES = 2;

export type Visit = (slice: number, low: number, high: number) => void;

/** A tool as it is set for one run of strokes. Shapes are about its tip, with x along Z and y the radius. */
export class LatheCutter {
  constructor(
    readonly kind: "insert" | "drill" | "tap" | "unknown",
    readonly outline: readonly Point[],
    /** Its body lies from the tip towards the axis. */
    readonly isInside: boolean,
    /** -1 for a tool beyond the centre line, which cuts as its mirror image does on this side. */
    private readonly side: 1 | -1,
  ) {}

  place({ x, z }: Position): Point {
    return { x: z, y: this.side * x };
  }

  sweeps({ motion }: PlayedMove): Sweep[] {
    const points = waypoints(motion, CHORD_MM).map((point) => this.place(point));
    return points.slice(1).map((to, i) => new Sweep(this.outline, points[i]!, to));
  }

  /** The radii that the sweep covers in each slice. The work turns, so what passes the axis cuts on the other side. */
  scan(section: Section, sweep: Sweep, insetMm: number, visit: Visit): void {
    const { zs } = section;
    for (let i = section.indexFrom(sweep.minX + insetMm); i < zs.length && zs[i]! <= sweep.maxX - insetMm; i++) {
      const low = sweep.lowAt(zs[i]!, insetMm);
      const high = sweep.highAt(zs[i]!, insetMm);
      // A boring insert is drawn longer than it is, and would not really come out beyond the axis.
      if (high > low) visit(i, Math.max(0, low, -high), this.isInside ? high : Math.max(high, -low));
    }
  }
}

function drillOutline(tool: Tool, diameterMm: number, lengthMm: number): Point[] {
  const { tipAngleDeg = 180, tipDiameterMm = 0 } = tool;
  const pointMm = Math.max(0, (diameterMm - tipDiameterMm) / 2 / Math.tan(radians(tipAngleDeg / 2)));
  return [1, -1].flatMap((sign) => [
    { x: 0, y: (sign * tipDiameterMm) / 2 },
    { x: pointMm, y: (sign * diameterMm) / 2 },
    { x: pointMm + lengthMm, y: (sign * diameterMm) / 2 },
  ]);
}

/** At a thin or rounded mouth, a boring bar's imaginary tip stands outside the work. */
const MOUTH_MM = 1;

/** Whether a tool never comes out to the work's outside behind the face, as one in the bore cannot. */
export function staysWithin(run: readonly PlayedMove[], section: Section): boolean {
  const behindFace = run.map(({ motion }) => motion.to).filter(({ x, z }) => z < section.faceZ && !Number.isNaN(x));
  const deep = behindFace.filter(({ z }) => z < section.faceZ - MOUTH_MM);
  return (deep.length > 0 ? deep : behindFace).every(
    ({ x, z }) => Math.abs(x) < (section.rings[section.indexFrom(z)]?.at(-1) ?? 0),
  );
}

/** A tool that is not described works in the bore if it stays within the work and comes near the hole. */
function seemsInside(run: readonly PlayedMove[], section: Section): boolean {
  const [holeMm = 0, outerMm = 0] = [section.face[0], section.face.at(-1)];
  const isNearHole = ({ motion: { to } }: PlayedMove): boolean =>
    to.z < section.faceZ && Math.abs(to.x) < (holeMm + outerMm) / 2;
  return holeMm > 0 && staysWithin(run, section) && run.some(isNearHole);
}

/** The cutter for strokes that one tool makes without a change, as they find the section. */
export function cutterFor(run: readonly PlayedMove[], section: Section): LatheCutter {
  const { tool } = run[0]!.state;
  const { diameterMm, lengthMm } = section.bar;
  const feeds = run.filter(({ motion }) => isFed(motion));
  const sumX = feeds.reduce((sum, { motion }) => sum + (motion.from.x || 0) + (motion.to.x || 0), 0);
  const side = sumX < 0 ? -1 : 1;
  const reachMm = Math.max(LEAST_REACH_MM, diameterMm * 0.6);
  if (tool?.insert) {
    const pointsOut = bodyDirection(tool.insert).y < -NOISE;
    // A tool beyond the centre line may be described as it stands there, or as if it stood on this side.
    const isInside = tool.type === "boring" || (pointsOut && tool.type !== "turning" && tool.type !== "parting");
    const flip = pointsOut === isInside ? 1 : -1;
    const outline = insertOutline(tool.insert, reachMm, CHORD_MM).map(({ x, y }) => ({ x, y: flip * y }));
    return new LatheCutter("insert", outline, isInside, side);
  }
  const isOnAxis = feeds.every(({ motion }) => Math.abs(motion.to.x) < 0.01);
  if (tool?.type === "tap") {
    const coreMm = tool.diameterMm - CORE_PITCHES * (tool.pitchMm ?? USUAL_PITCH_SHARE * tool.diameterMm);
    return new LatheCutter("tap", drillOutline(tool, coreMm, lengthMm), false, side);
  }
  // Tool 0 stands for every tool that is not listed. On a lathe, only a drill has a diameter.
  if (tool && tool.diameterMm > 0 && (tool.number !== 0 || (isOnAxis && feeds.length > 0))) {
    return new LatheCutter("drill", drillOutline(tool, tool.diameterMm, lengthMm), false, side);
  }
  const isInside = (isOnAxis && feeds.length > 0) || seemsInside(run, section);
  const needle = [-1, 1].flatMap((sign) =>
    [0, isInside ? -reachMm : reachMm].map((y) => ({ x: sign * 2 * section.pitchMm, y })),
  );
  return new LatheCutter("unknown", needle, isInside, side);
}

/** Names the bar that is being cut. Each work system holds its own, and one that is chucked again starts afresh. */
export const barOf = ({ workOffset, chuckings = 0 }: MachineState): string => `${workOffset} ${chuckings}`;

/** The strokes in runs of one tool on one bar. */
export function runsOf(strokes: readonly PlayedMove[]): PlayedMove[][] {
  const runs: PlayedMove[][] = [];
  for (const stroke of strokes) {
    const [last, { state }] = [runs.at(-1)?.at(-1)?.state, stroke];
    if (last && (last === state || (last.toolNumber === state.toolNumber && barOf(last) === barOf(state))))
      runs.at(-1)!.push(stroke);
    else runs.push([stroke]);
  }
  return runs;
}
