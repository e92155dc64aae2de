import { atHeight, type Point, polar, radians, TAU } from "../../../geometry/basic/point.ts";
import { COUNT_SLACK, SAME_MM } from "../../../geometry/tolerance.ts";
import { helixPitchMm } from "../../../geometry/toolpaths/mill/entry.ts";
import type { PathMove } from "../../../geometry/toolpaths/mill/toolpath.ts";
import type { SpeedChoice } from "../../step/speeds.ts";
import type { StepContext } from "../../step/step-context.ts";
import type { ShopTool } from "../../tools/tool-fields.ts";
import { fedMoves } from "../fed-moves.ts";
import { type MillSetup, millSetup, running } from "../milling.ts";
import { atEachHole, extentOf, type HoleSet } from "./hole-set.ts";

/** An end mill up to this share of the hole has room to go down on a helix at a useful rate. */
export const HELIX_TOOL_SHARE = 0.75;
/** With less room than this, a helix is a plunge. */
const WIDEST_TOOL_SHARE = 0.95;
/** The step from one helix to the next, in tool radii. The first helix has this radius too, so it leaves no core. */
const RING_STEP = 0.9;
const APPROACH_MM = 0.2;
/** At the feed of a helix, the tool then sinks no faster than at the usual plunge feed. */
const STEEPEST_OVER_HOLE_RAD = radians(20);

export interface HelicalBore {
  name: string;
  tool: ShopTool;
  diameterMm: number;
  depthMm: number;
  /** The diameter of an existing hole, such as the one under a counterbore. */
  pilotMm?: number;
  speeds?: SpeedChoice;
}

/** One helix of a bore. */
interface BoreRing {
  radiusMm: number;
  turns: number;
}

function ringRadiiMm({ tool, diameterMm }: HelicalBore, firstMm: number): number[] {
  const outerMm = (diameterMm - tool.diameterMm) / 2;
  const stepMm = (RING_STEP * tool.diameterMm) / 2;
  const innerMm = Math.min(outerMm, firstMm);
  const steps = Math.ceil((outerMm - innerMm) / stepMm - COUNT_SLACK);
  return Array.from({ length: steps + 1 }, (_, i) => outerMm - ((outerMm - innerMm) * (steps - i)) / (steps || 1));
}

/**
 * The ramp angle protects the centre of the tool's end. If the centre is over a hole, only the stepdown limits the
 * helix.
 */
function turnsOf(radiusMm: number, isOverHole: boolean, options: MillSetup["options"]): number {
  const { topZ, bottomZ, stepdownMm, strictRampAngle } = options;
  const steepMm = isOverHole && !strictRampAngle ? TAU * radiusMm * Math.tan(STEEPEST_OVER_HOLE_RAD) : 0;
  const pitchMm = Math.min(stepdownMm, Math.max(steepMm, helixPitchMm(radiusMm, options)));
  return Math.ceil((topZ + APPROACH_MM - bottomZ) / pitchMm - COUNT_SLACK);
}

/** The first helix stays over the pilot hole or takes a wider cut beside it, whichever makes the shorter path. */
function ringsOf(bore: HelicalBore, options: MillSetup["options"]): BoreRing[] {
  const pilotRadiusMm = (bore.pilotMm ?? 0) / 2;
  const widestMm = pilotRadiusMm + RING_STEP * options.toolRadiusMm;
  const plans = (pilotRadiusMm > 0 ? [widestMm, pilotRadiusMm] : [widestMm]).map((firstMm) =>
    ringRadiiMm(bore, firstMm).map((radiusMm, i) => ({
      radiusMm,
      turns: turnsOf(radiusMm, i > 0 || radiusMm <= pilotRadiusMm + SAME_MM, options),
    })),
  );
  // The feed applies at the tool's edge, so the edge's path sets the time.
  const pathMm = (rings: BoreRing[]): number =>
    rings.reduce((sum, { radiusMm, turns }) => sum + (turns + 1) * (radiusMm + options.toolRadiusMm), 0);
  return plans.sort((a, b) => pathMm(a) - pathMm(b))[0]!;
}

/** A helix down the wall, one level turn at the floor, and a half circle off the wall. */
function ring(centre: Point, { radiusMm, turns }: BoreRing, options: MillSetup["options"]): PathMove[] {
  const { feedStartZ, bottomZ, toolRadiusMm } = options;
  const edge = polar(centre, radiusMm, 0);
  const fromZ = Math.min(feedStartZ, options.topZ + APPROACH_MM);
  // The tool's edge travels further than its centre.
  const round = {
    kind: "arc",
    centre,
    sweepRad: TAU,
    role: "cut",
    feedScale: Math.max(0.4, radiusMm / (radiusMm + toolRadiusMm)),
  } as const;
  const offMm = Math.min(radiusMm, toolRadiusMm / 2);
  const off = polar(centre, radiusMm - offMm, 0);
  return [
    { kind: "rapid", to: atHeight(edge, feedStartZ) },
    { kind: "line", to: atHeight(edge, fromZ), role: "plunge" },
    ...Array.from({ length: turns }, (_, i) => ({
      ...round,
      to: atHeight(edge, fromZ + ((bottomZ - fromZ) * (i + 1)) / turns),
    })),
    { ...round, to: atHeight(edge, bottomZ) },
    { ...round, to: atHeight(off, bottomZ), centre: polar(centre, radiusMm - offMm / 2, 0), sweepRad: Math.PI },
    { kind: "rapid", to: atHeight(off, feedStartZ) },
  ];
}

/** Climb-mills flat-bottomed holes. One much larger than the tool takes several helices, from the middle out. */
export function boreByHelix(context: StepContext, holes: HoleSet, bore: HelicalBore): void {
  const { tool, diameterMm, depthMm } = bore;
  if (tool.diameterMm > WIDEST_TOOL_SHARE * diameterMm) {
    const smaller = `use one of ${context.length(HELIX_TOOL_SHARE * diameterMm)} or less`;
    throw context.refuse(
      "tool-too-wide",
      `the ${context.length(tool.diameterMm)} end mill has no room for a helix in a ${context.length(diameterMm)} hole; ${smaller}.`,
      { at: holes.points[0] },
    );
  }
  context.refusePast("sidePasses", diameterMm / tool.diameterMm, "holeDiameter");
  const { speeds, options } = millSetup(
    context,
    { ...bore.speeds, depth: depthMm, top: holes.topZ, feedStart: holes.feedStartZ },
    tool,
    bore.name,
  );
  const rings = ringsOf(bore, options);
  context.refusePast("passes", rings[0]!.turns, "depth");
  context.refusePast("moves", rings[0]!.turns * rings.length * holes.points.length, "holeDiameter");
  const route = atEachHole(context, holes, (centre) => {
    const moves = rings.flatMap((each) => ring(centre, each, options));
    moves.push({ kind: "rapid", to: atHeight(moves.pop()!.to, holes.returnZ) });
    return { start: atHeight(moves[0]!.to, holes.returnZ), instructions: fedMoves(moves, speeds) };
  });
  context.add({
    name: `${holes.name}, ${bore.name}`,
    ...running({ tool, speeds }),
    ...route,
    ...extentOf(context, holes, diameterMm, options.bottomZ),
  });
}
