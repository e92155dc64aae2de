import { boundsOverlap } from "../../geometry/basic/bounds.ts";
import { circle, regionOf } from "../../geometry/basic/contour.ts";
import { type Point, polar, TAU } from "../../geometry/basic/point.ts";
import { boundsOfBlock } from "../../geometry/part.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { RegionIndex } from "../../geometry/search/segment-index.ts";
import { COUNT_SLACK, SAME_MM } from "../../geometry/tolerance.ts";
import {
  helixEndsZ,
  highestZ,
  planThreadHelix,
  risesAlong,
  type ThreadHelix,
} from "../../geometry/toolpaths/mill/thread-helix.ts";
import type { MillFeature } from "../../program/feature.ts";
import { section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { depthField, topField } from "../fields/level-fields.ts";
import { chooseTool } from "../step/choose-tool.ts";
import { millingRates, type Speeds, withinLimits } from "../step/speeds.ts";
import type { StepContext } from "../step/step-context.ts";
import { isCutting } from "../step/work.ts";
import type { Thread } from "../threads/thread.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { fedMoves } from "./fed-moves.ts";
import { atEachHole, expectOpen, extentOf, type HoleSet } from "./holes/hole-set.ts";
import { running, toolFields } from "./milling.ts";
import { joined, type MillRoute } from "./repeated.ts";
import { asFeature } from "./shape-features.ts";

export const threadMillingFields = (f: FieldKit) => ({
  depth: depthField(f, "Depth of the tool's tip below the top"),
  side: f.choice("In a hole, or on a boss", ["internal", "external"]).or("internal"),
  ...toolFields(f),
  ...section("Passes", {
    top: topField(f, "Z of the surface that the thread starts at"),
    passes: f
      .integer("Number of radial passes, each with the same area of chip", { min: 1, max: 20 })
      .optional("by the pitch and the material"),
    direction: f.choice("Milling direction: climb or conventional", ["climb", "conventional"]).or("climb"),
    fitAllowance: f.position("Cut this much deeper on the diameter, for a looser fit; negative for a tighter").or(0),
  }),
  ...section("Feeds and speeds", {
    rpm: f.rpm("Spindle speed").optional("from tool and material"),
    feed: f.feed("Feed at the tool's edge; in a hole its centre goes slower").optional("from tool and material"),
  }),
});

type ThreadMillingValues = ValuesOf<typeof threadMillingFields>;

/** A larger tool in a hole cuts the flanks out of shape. */
const TOOL_SHARE = 0.7;
const GAP_MM = { internal: 0.1, external: 1 };
/** The radial depth of a pass, as a multiple of the material's slot depth in diameters. */
const PASS_MM_PER_STEPDOWN = 2.5;

function threadTool(context: StepContext, thread: Thread, values: ThreadMillingValues): ShopTool {
  const isInternal = values.side === "internal";
  const widestMm = thread.minorMm - 2 * GAP_MM.internal;
  const suits = ({ pitchMm = thread.pitchMm }: ShopTool): boolean => Math.abs(pitchMm - thread.pitchMm) < 0.002;
  const largestMm = isInternal ? Math.min(TOOL_SHARE * thread.majorMm, widestMm) : undefined;
  const tool = chooseTool(
    context,
    { types: ["thread-mill"], largestMm, suits, ifNew: { name: `single-form, for ${thread.name}` } },
    values,
  );
  if (!suits(tool)) {
    throw context.refuse(
      "wrong-tool",
      `the teeth of tool ${tool.number} are ${context.length(tool.pitchMm!)} apart, but ${thread.name} has a pitch of ${context.length(thread.pitchMm)}; name another tool.`,
      { field: "tool" },
    );
  }
  if (isInternal && tool.diameterMm > widestMm) {
    throw context.refuse(
      "tool-too-wide",
      `the ${context.length(tool.diameterMm)} thread mill does not fit into the ${context.length(thread.minorMm)} bore of ${thread.name}; use one of ${context.length(largestMm!)} or less.`,
    );
  }
  return tool;
}

function helicesOf(
  context: StepContext,
  holes: HoleSet,
  thread: Thread,
  tool: ShopTool,
  values: ThreadMillingValues,
): Omit<ThreadHelix, "centre">[] {
  const { side, depth, fitAllowance } = values;
  const { pitchMm, hand } = thread;
  const isInternal = side === "internal";
  const heightMm = (thread.majorMm - (isInternal ? thread.minorMm : thread.rootMm) + fitAllowance) / 2;
  if (Math.abs(fitAllowance) > pitchMm / 2)
    throw context.badField("fitAllowance", "is more than half the pitch; make it smaller.");
  const toolRadiusMm = tool.diameterMm / 2;
  const touchMm = isInternal ? thread.minorMm / 2 - toolRadiusMm : thread.majorMm / 2 + toolRadiusMm;
  const { stepdownPerDiameter } = context.machine.class ? context.material.chart : context.material.cautious;
  const passes = values.passes ?? Math.ceil(heightMm / (PASS_MM_PER_STEPDOWN * stepdownPerDiameter));
  // A tool with a row of teeth as long as the thread cuts all of it in one turn.
  const isOneTurn = tool.pitchMm !== undefined && (tool.fluteLengthMm ?? 0) >= depth;
  const halfTurns = isOneTurn ? 2 : Math.max(2, Math.ceil((2 * depth) / pitchMm - COUNT_SLACK));
  context.refusePast("passes", halfTurns / 2, "depth");
  return Array.from({ length: passes }, (_, i) => {
    const radiusMm = touchMm + (isInternal ? heightMm : -heightMm) * Math.sqrt((i + 1) / passes);
    return {
      ...{ side, hand, pitchMm, radiusMm, halfTurns },
      turn: (values.direction === "climb") === isInternal ? "ccw" : "cw",
      clearRadiusMm: isInternal ? 0 : touchMm + GAP_MM.external,
      bottomZ: holes.topZ - depth,
      feedStartZ: holes.feedStartZ,
      clearanceZ: holes.returnZ,
      feedScale: isInternal ? radiusMm / (radiusMm + toolRadiusMm) : 1,
    };
  });
}

function passRoute(helix: ThreadHelix, topZ: number, tool: ShopTool, speeds: Speeds): MillRoute {
  const { centre, side, hand, pitchMm, turn, feedStartZ, bottomZ } = helix;
  const { start, moves } = planThreadHelix(helix);
  const instructions = fedMoves(moves, speeds);
  const [startZ, endZ] = risesAlong(helix) ? helixEndsZ(helix) : helixEndsZ(helix).reverse();
  const { feed } = instructions.find((move) => move.kind === "arc")!;
  const feature: MillFeature = {
    ...{ kind: "thread-mill", centre, side, hand, pitchMm, turn, feed, feedStartZ, topZ, bottomZ },
    ...{
      pathRadiusMm: helix.radiusMm,
      toolRadiusMm: tool.diameterMm / 2,
      startZ: startZ!,
      endZ: endZ!,
      returnZ: helix.clearanceZ,
    },
  };
  return asFeature({ start, instructions }, feature, centre);
}

/** The tool goes down beside the boss, so the stock there must be gone. */
function expectRoom(context: StepContext, { points }: HoleSet, radiusMm: number, bottomZ: number): void {
  const { stock } = context.job;
  const cleared = new RegionIndex(
    context.earlierWork.flatMap(
      (work) =>
        (isCutting(work) && work.cut?.kind === "mill" && work.cut.floorZ <= bottomZ + SAME_MM && work.cut.clears) || [],
    ),
  );
  const isFree = (point: Point): boolean =>
    cleared.contains(point) || (stock?.kind === "block" && !boundsOverlap(boxAround(point), boundsOfBlock(stock)));
  const at = points.find((centre) =>
    Array.from({ length: 16 }, (_, i) => polar(centre, radiusMm, (TAU * i) / 16)).some((point) => !isFree(point)),
  );
  if (!at) return;
  const room = `${context.length(2 * radiusMm)} across round the boss at ${context.point(at)}, down to ${context.point({ z: bottomZ })}`;
  context.warn(
    "boss-assumed",
    `the thread mill needs a free space ${room}, and this job does not clear it; make sure that it is there before the program runs.`,
    { at },
  );
}

export function millThreads(context: StepContext, holes: HoleSet, thread: Thread, values: ThreadMillingValues): void {
  const tool = threadTool(context, thread, values);
  // One tooth takes about half a pitch of the wall, and a pitch of its height.
  const { pitchMm } = thread;
  const cut = { widthMm: pitchMm / 2, depthMm: pitchMm, stepdownMm: pitchMm, reachMm: values.depth };
  const speeds = withinLimits(context, tool, millingRates(context, tool, cut, values).speeds);
  const helices = helicesOf(context, holes, thread, tool, values);
  const last = { ...helices.at(-1)!, centre: holes.points[0]! };
  const { radiusMm, clearRadiusMm, bottomZ } = last;
  if (highestZ(last) > holes.returnZ) {
    throw context.refuse(
      "clearance-too-low",
      `the thread runs out at ${context.point({ z: highestZ(last) })}, above the job's clearance; raise the clearance.`,
    );
  }
  const isInternal = values.side === "internal";
  const extent = extentOf(context, holes, 2 * Math.max(radiusMm, clearRadiusMm) + tool.diameterMm, bottomZ);
  if (isInternal) expectOpen(context, holes, bottomZ, "thread mill");
  else expectRoom(context, holes, clearRadiusMm + tool.diameterMm / 2, bottomZ);
  const cores = holes.points.map((centre) => regionOf(circle(centre, radiusMm - tool.diameterMm / 2)));
  context.add({
    name: `${holes.name} ${thread.name}`,
    ...running({ tool, speeds }),
    ...atEachHole(context, holes, (centre) =>
      joined(helices.map((helix) => passRoute({ ...helix, centre }, holes.topZ, tool, speeds))),
    ),
    ...extent,
    ...(isInternal
      ? {}
      : { cut: { kind: "mill", area: { kind: "outside", regions: cores }, topZ: holes.topZ, floorZ: bottomZ } }),
  });
}
