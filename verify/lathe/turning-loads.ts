// Checks each cut of one tool, as measured on the section, against the cut model.
import { type DrillingCut, loadOf, type TurningCut } from "../../cutting/load.ts";
import { ASSUMED_MATERIAL } from "../../cutting/materials.ts";
import { type CutFault, MOST_STRESS_MPA } from "../../cutting/sound.ts";
import type { Tool } from "../../program/tool.ts";
import type { CutJudge } from "../cut-judge.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { feedOf, rpmAt } from "../replay/speeds.ts";
import type { Spot } from "../tally.ts";
import { positionOf } from "./collisions.ts";
import type { LatheCutter } from "./cutter.ts";
import type { Bite, TurnedEngagement } from "./engagement.ts";
import type { Section } from "./section.ts";
import type { ThreadChip } from "./thread-grooves.ts";
import type { WorkLoads } from "./work-loads.ts";

/** A boring bar that bends by more than this share of its diameter chatters and digs in. */
const MOST_BAR_BENDING_SHARE = 0.06;
/** A boring bar's usual reach, in diameters. A longer stick-out does not prove that it can cut deeper. */
const USUAL_REACH_DIAMETERS = 8;
/** Stands for a tool that is not described. Its feed is too slow only if it would be too slow for a blade too. */
const ANY_INSERT: Tool = { number: 0, type: "turning", diameterMm: 0 };
/** Off the axis by more than this, a drill is a driven tool or a boring bar, whose cut is not known. */
const ON_AXIS_MM = 0.01;
/** The neck that a blade makes itself reaches this far behind its chip, round its corner. */
const OWN_NECK_MM = 1;

const mostBy = (bites: readonly Bite[], measure: (bite: Bite) => number): Bite =>
  bites.reduce((most, bite) => (measure(bite) > measure(most) ? bite : most));

export class TurningLoads {
  constructor(
    private readonly section: Section,
    private readonly cutter: LatheCutter,
    private readonly judge: CutJudge,
    private readonly work: WorkLoads,
  ) {}

  private rpmOf({ state }: PlayedMove, radiusMm: number): number {
    const rpm = rpmAt(state.spindle, radiusMm);
    return state.spindle?.kind === "surface-speed" ? Math.min(rpm, this.judge.machine.maxRpm ?? Infinity) : rpm;
  }

  /** Absent where the spindle stands still or there is no feed, which have findings of their own. */
  private ratesOf(stroke: PlayedMove, radiusMm: number): { rpm: number; mmPerRev: number } | undefined {
    const [rpm, feed] = [this.rpmOf(stroke, radiusMm), feedOf(stroke.motion)];
    if (!feed || !(rpm > 0 && rpm < Infinity)) return undefined;
    return { rpm, mmPerRev: "mmPerRev" in feed ? feed.mmPerRev : feed.mmPerMin / rpm };
  }

  /** For every move, since the work spins whether it is cut or not. */
  checkSpindle(stroke: PlayedMove): void {
    const { motion, state } = stroke;
    const rpm = this.rpmOf(stroke, Number.isNaN(motion.to.x) ? Infinity : motion.to.x);
    if (rpm < Infinity) this.work.checkSpeed(rpm, { state, source: motion });
  }

  private reachMm({ motion }: PlayedMove): number {
    return Math.max(0, this.section.faceZ - Math.min(motion.from.z, motion.to.z));
  }

  /** A boring bar cannot reach further into a hole than it stands out of its holder. */
  private toolOf({ state: { tool } }: PlayedMove): Tool {
    if (!tool || this.cutter.kind === "unknown") return ANY_INSERT;
    const { stickOutMm = Infinity, fluteLengthMm = USUAL_REACH_DIAMETERS * tool.diameterMm } = tool;
    return stickOutMm < fluteLengthMm ? { ...tool, fluteLengthMm: stickOutMm } : tool;
  }

  private barFaults(tool: Tool, cut: TurningCut): CutFault[] {
    const { bendingMm, stressMpa } = loadOf(tool, this.judge.material ?? ASSUMED_MATERIAL, cut);
    const bendingShare = bendingMm && bendingMm / (tool.shankDiameterMm ?? tool.diameterMm);
    const excess = Math.max(stressMpa / MOST_STRESS_MPA, bendingShare / MOST_BAR_BENDING_SHARE);
    const range = { value: stressMpa, limit: stressMpa / excess, usual: MOST_STRESS_MPA / 3 };
    return excess > 1 ? [{ measure: "stress", is: "high", ...range, excess }] : [];
  }

  private checkBite(stroke: PlayedMove, bite: Bite, trustsDepth: boolean): void {
    const rates = this.ratesOf(stroke, bite.radiusMm);
    if (!rates) return;
    const { judge, cutter } = this;
    const tool = this.toolOf(stroke);
    const reachMm = cutter.isInside ? this.reachMm(stroke) : 0;
    const depthMm = trustsDepth ? bite.depthMm : 0;
    const cut: TurningCut = { kind: "turning", ...rates, diameterMm: 2 * bite.radiusMm, depthMm, reachMm };
    const spot: Spot = { state: stroke.state, source: stroke.motion, at: positionOf({ x: bite.z, y: bite.radiusMm }) };
    const asBlade = (): CutFault[] => judge.faults({ ...tool, type: "parting" }, cut);
    const faults = judge
      .faults(tool, cut)
      .filter(({ is }) => tool !== ANY_INSERT || is === "high" || asBlade().some((fault) => fault.is === "low"));
    const reachesTooFar = faults.some(({ measure }) => measure === "reach");
    judge.report(tool, cut, spot, reachesTooFar ? faults : faults.concat(this.barFaults(tool, cut)));
    // A feed or a depth that is far too high has been reported, so its force needs no second finding.
    if (faults.some(({ measure, is }) => is === "high" && (measure === "chip" || measure === "depth"))) return;
    const { forceN } = loadOf(tool, judge.material ?? ASSUMED_MATERIAL, cut);
    this.work.checkForce(forceN, { ...bite, backZ: bite.backZ - OWN_NECK_MM, isSideways: true }, spot);
  }

  /** A move of an insert or a blade: where it is deepest, fastest, and bends the work most. */
  checkTurning(stroke: PlayedMove, engagement: TurnedEngagement, trustsDepth: boolean): void {
    const bites = engagement.bites();
    if (bites.length === 0) return;
    const measures = [
      ({ depthMm, radiusMm }: Bite): number => depthMm * Math.sqrt(radiusMm),
      ({ radiusMm }: Bite): number => radiusMm,
      ({ depthMm, z }: Bite): number => depthMm * (z - this.section.chuckZ),
    ];
    const worst = new Set(measures.map((measure) => mostBy(bites, measure)));
    for (const bite of worst) this.checkBite(stroke, bite, trustsDepth);
  }

  checkThreading(stroke: PlayedMove, bite: ThreadChip): void {
    const rates = this.ratesOf(stroke, bite.radiusMm);
    if (!rates) return;
    const tool: Tool = { ...this.toolOf(stroke), type: "threading" };
    const reachMm = this.cutter.isInside ? this.reachMm(stroke) : 0;
    const sizes = { mmPerRev: bite.thicknessMm, diameterMm: 2 * bite.radiusMm, depthMm: bite.depthMm, reachMm };
    const cut: TurningCut = { kind: "turning", rpm: rates.rpm, ...sizes };
    const spot: Spot = { state: stroke.state, source: stroke.motion, at: stroke.motion.from };
    this.judge.report(tool, cut, spot);
    const { forceN } = loadOf(tool, this.judge.material ?? ASSUMED_MATERIAL, cut);
    this.work.checkForce(forceN, { ...bite, isSideways: true }, spot);
  }

  /** A drill, reamer or tap on its way in, which opens a hole of `pilotMm` to `diameterMm`. */
  checkDrilling(stroke: PlayedMove, diameterMm: number, pilotMm: number): void {
    const { motion, state } = stroke;
    const rates = this.ratesOf(stroke, 0);
    if (!rates || !state.tool || motion.to.z >= motion.from.z || Math.abs(motion.to.x) > ON_AXIS_MM) return;
    const cut: DrillingCut = { kind: "drilling", ...rates, diameterMm, pilotMm, reachMm: this.reachMm(stroke) };
    const spot: Spot = { state, source: motion, at: motion.to };
    const faults = this.judge.faults(state.tool, cut);
    this.judge.report(state.tool, cut, spot, faults);
    if (faults.length > 0 || state.tool.type === "tap") return;
    const { forceN } = loadOf(state.tool, this.judge.material ?? ASSUMED_MATERIAL, cut);
    const { z } = motion.to;
    this.work.checkForce(forceN, { z, backZ: z, radiusMm: (diameterMm + pilotMm) / 4, isSideways: false }, spot);
  }
}
