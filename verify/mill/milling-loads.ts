// Judges the sideways cuts. Most need no measuring, since even a full slot from the top of the stock would be safe.
import type { MillingCut } from "../../cutting/load.ts";
import type { CutFault } from "../../cutting/sound.ts";
import type { Tool, ToolType } from "../../program/tool.ts";
import { isVertical, lowestPoint, motionLengthMm, positionAlong } from "../replay/motion.ts";
import type { MachineState, PlayedMove } from "../replay/playback.ts";
import { feedOf, mmPerMinOf, rpmAt } from "../replay/speeds.ts";
import { engagementAt, lastingEngagement, type MillEngagement, type PathPlace } from "./engagement.ts";
import { Ration } from "./probe.ts";
import { feedsBelow, type MillScene, topZOf } from "./scene.ts";
import { shapeOf } from "./tool-shape.ts";

const MILLING_TOOLS: ReadonlySet<ToolType> = new Set([
  "endmill",
  "ballmill",
  "facemill",
  "vbit",
  "thread-mill",
  "spot-drill",
  "countersink",
]);
/** In diameters: the least distance between measured places, and their usual distance on a long move. */
const SPACING = { least: 0.1, usual: 2 };
const MOST_PLACES_A_MOVE = 5;
/** At most this many moves of the same length, level and feed are measured, as in a sheet of copies. */
const MOST_ALIKE = 4;
/** How many strokes the probes may look at: a fixed number, plus a number for each stroke of the program. */
const EFFORT = { least: 200_000, perStroke: 2 };
/** In diameters. A thread mill is simulated as a cylinder, but only its teeth cut. */
const THREAD_TOOTH = 0.1;
/** A low feed on an arc, or on a move shorter than this many diameters, is taken as slowing down for a corner. */
const STEADY_DIAMETERS = 2;

/** One tool at one speed and feed. */
interface Pace {
  tool: Tool;
  rpm: number;
  feedMmPerMin: number;
  /** A full slot is known to be safe down to `soundMm`, and not safe at `unsoundMm`. */
  soundMm: number;
  unsoundMm: number;
  isSlow: boolean;
}

const isSlowFeed = ({ measure, is }: CutFault): boolean => measure === "chip" && is === "low";

class MillingLoads {
  private readonly paces = new Map<Tool, Map<string, Pace>>();
  private last: { state: MachineState; pace: Pace } | undefined;

  constructor(private readonly scene: MillScene) {}

  check(): void {
    const places = this.placesInDoubt();
    const ration = new Ration(EFFORT.least + EFFORT.perStroke * this.scene.removal.strokes.length, places.length);
    for (const place of places) if (ration.allowsNext()) this.judge(place, ration);
  }

  private paceOf({ motion, state }: PlayedMove): Pace | undefined {
    const { tool } = state;
    const rpm = rpmAt(state.spindle, 0);
    const feedMmPerMin = mmPerMinOf(feedOf(motion), rpm);
    if (this.last?.state === state && this.last.pace.feedMmPerMin === feedMmPerMin) return this.last.pace;
    if (!tool || !MILLING_TOOLS.has(tool.type) || !(tool.diameterMm * rpm * feedMmPerMin > 0)) return undefined;
    const known = this.paces.get(tool) ?? new Map<string, Pace>();
    const key = `${rpm} ${feedMmPerMin}`;
    let pace = known.get(key);
    if (!pace) {
      pace = { tool, rpm, feedMmPerMin, soundMm: 0, unsoundMm: Infinity, isSlow: false };
      pace.isSlow = this.slotFaults(pace, tool.diameterMm).some(isSlowFeed);
      this.paces.set(tool, known.set(key, pace));
    }
    this.last = { state, pace };
    return pace;
  }

  private slotFaults({ tool, rpm, feedMmPerMin }: Pace, depthMm: number, reachMm = depthMm): CutFault[] {
    const slot: MillingCut = { kind: "milling", rpm, feedMmPerMin, widthMm: tool.diameterMm, depthMm, reachMm };
    return this.scene.judge.faults(tool, slot);
  }

  private takesSlot(pace: Pace, depthMm: number, reachMm = depthMm): boolean {
    return this.slotFaults(pace, depthMm, reachMm).every(isSlowFeed);
  }

  private isSoundFromTop(pace: Pace, depthMm: number): boolean {
    if (depthMm > pace.soundMm && depthMm < pace.unsoundMm) {
      if (this.takesSlot(pace, depthMm)) pace.soundMm = depthMm;
      else pace.unsoundMm = depthMm;
    }
    return depthMm <= pace.soundMm;
  }

  private placesInDoubt(): PathPlace[] {
    const { strokes, toleranceMm } = this.scene.removal;
    const places: PathPlace[] = [];
    const alike = new Map<string, number>();
    let sinceMm = Infinity;
    strokes.forEach((stroke, index) => {
      const { motion, state } = stroke;
      const pace = feedsBelow(stroke, -toleranceMm) && !isVertical(motion) && this.paceOf(stroke);
      if (!pace) return;
      const lowZ = lowestPoint(motion).z;
      if (!pace.isSlow && this.isSoundFromTop(pace, -lowZ)) return;
      const { diameterMm } = pace.tool;
      const lengthMm = motionLengthMm(motion);
      sinceMm += lengthMm;
      if (sinceMm < SPACING.least * diameterMm) return;
      sinceMm = 0;
      const likeness = `${state.operation} ${lowZ} ${pace.feedMmPerMin} ${Math.round(lengthMm * 100)}`;
      const seen = alike.get(likeness) ?? 0;
      if (seen >= MOST_ALIKE) return;
      alike.set(likeness, seen + 1);
      const count = Math.min(MOST_PLACES_A_MOVE, Math.ceil(lengthMm / (SPACING.usual * diameterMm)));
      for (let i = 0; i < count; i++) places.push({ index, alongMm: (lengthMm * (i + 0.5)) / count });
    });
    return places;
  }

  /** A cone or a ball cuts at less than its diameter, where it is slower and needs less feed. */
  private faultsOf({ state }: PlayedMove, tool: Tool, cut: MillingCut, cuttingMm: number): CutFault[] {
    const { judge } = this.scene;
    const goesByDiameter = (fault: CutFault): boolean => fault.measure === "speed" || isSlowFeed(fault);
    const faults = judge.faults(tool, cut).filter((fault) => !goesByDiameter(fault));
    faults.push(...judge.faults({ ...tool, diameterMm: cuttingMm }, cut).filter(goesByDiameter));
    // Where the control picks the path, only the speed and the feed are known.
    return state.assumed ? faults.filter(({ measure }) => measure === "chip" || measure === "speed") : faults;
  }

  /** Whether the tool keeps this feed, and is not only slowing down for a corner. */
  private isSteady(index: number, { tool, feedMmPerMin, rpm }: Pace): boolean {
    const { strokes } = this.scene.removal;
    const { motion } = strokes[index]!;
    if (motion.kind === "line" && motionLengthMm(motion) >= STEADY_DIAMETERS * tool.diameterMm) return true;
    const around = strokes.slice(Math.max(0, index - 20), index + 20).filter(({ state }) => state.tool === tool);
    return around.every(({ motion: other }) => isVertical(other) || mmPerMinOf(feedOf(other), rpm) <= feedMmPerMin);
  }

  private judge(place: PathPlace, ration: Ration): void {
    const { scene } = this;
    const stroke = scene.removal.strokes[place.index]!;
    const { motion, state } = stroke;
    const pace = this.paceOf(stroke)!;
    const { tool, rpm, feedMmPerMin } = pace;
    const at = positionAlong(motion, place.alongMm / motionLengthMm(motion));
    const isSlow = pace.isSlow && this.isSteady(place.index, pace);
    const soundMm = !isSlow && this.takesSlot(pace, pace.soundMm, -at.z) ? pace.soundMm : 0;
    const cuttingMm = 2 * shapeOf(tool).radiusAt(topZOf(scene, state) - at.z);
    const mostMm = tool.type === "thread-mill" ? THREAD_TOOTH * tool.diameterMm : Infinity;
    const judged = ({ widthMm, depthMm }: MillEngagement): { cut: MillingCut; faults: CutFault[] } => {
      const size = { widthMm: Math.min(widthMm, mostMm), depthMm: Math.min(depthMm, mostMm) };
      const cut: MillingCut = { kind: "milling", rpm, feedMmPerMin, ...size, reachMm: -at.z };
      const faults = widthMm > 0 ? this.faultsOf(stroke, tool, cut, cuttingMm) : [];
      return { cut, faults: faults.filter((fault) => isSlow || !isSlowFeed(fault)) };
    };
    const here = engagementAt(scene, place, ration, soundMm);
    if (judged(here).faults.length === 0) return;
    const { cut, faults } = judged(lastingEngagement(scene, place, here, ration));
    scene.judge.report(tool, cut, { state, source: motion, at }, faults);
  }
}

export function checkMillingLoads(scene: MillScene): void {
  new MillingLoads(scene).check();
}
