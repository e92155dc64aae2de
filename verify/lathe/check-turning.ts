import { ASSUMED_MATERIAL } from "../../cutting/materials.ts";
import { centreDuring, jawsOn } from "../../geometry/bar-holding.ts";
import type { BarStock, Cut, Part } from "../../geometry/part.ts";
import { isFed } from "../../program/moves.ts";
import type { CutJudge } from "../cut-judge.ts";
import { isTraceable } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { checkBarHandling, handlesBar } from "./bar-handling.ts";
import { BladeDoubts } from "./blade-doubts.ts";
import { LatheCollisions } from "./collisions.ts";
import { barOf, cutterFor, type LatheCutter, runsOf, staysWithin } from "./cutter.ts";
import { TurnedEngagement } from "./engagement.ts";
import { IdleSteps } from "./idle-steps.ts";
import { JudgedTurning } from "./judged-turning.ts";
import { checkLeftStanding } from "./left-standing.ts";
import { overlapOf, Section } from "./section.ts";
import type { Sweep } from "./sweep.ts";
import { TurningLoads } from "./turning-loads.ts";
import { WholePart } from "./whole-part.ts";
import { WorkLoads } from "./work-loads.ts";
import { besideWalls } from "./zone.ts";

/** Whether a move changes the bar's outline. A thread pass or a tap cuts only a helical groove, so it does not. */
export function takesRing({ motion }: PlayedMove, cutter: LatheCutter): boolean {
  return isFed(motion) && motion.kind !== "thread" && cutter.kind !== "tap";
}

export function removeSweeps(
  section: Section,
  cutter: LatheCutter,
  sweeps: readonly Sweep[],
  engagement?: TurnedEngagement,
): void {
  for (const sweep of sweeps) {
    cutter.scan(section, sweep, 0, (slice, low, high) => {
      const ring = overlapOf(section.rings[slice]!, low, high);
      if (!ring) return;
      engagement?.add(sweep, section.zs[slice]!, section.widthMm(slice), ring);
      section.remove(slice, low, high);
    });
  }
  section.settle();
}

const GAPS = {
  holders:
    "Only inserts, blades and drills were checked against the bar and the chuck: not holders, the turret or a tailstock.",
  holdersBesideTailstock:
    "Only inserts, blades and drills were checked against the bar, the chuck and the tailstock's centre: not holders or the turret.",
  unknown: "Where a tool was not described, only its tip was checked against the bar.",
  hole: "The size of a drill was not given, so moves inside its hole were not checked against the bar.",
  blade: "The width of a blade was not given, so moves close beside its plunges were not checked against the bar.",
  position: "Cuts from or to an unknown position were not simulated.",
  part: "With no part to compare with, gouges and what is left uncut were not checked.",
};

/** What the bars of one program share. */
interface TurningScene {
  part: Part;
  judge: CutJudge;
  gaps: Set<string>;
  idle: IdleSteps;
}

/** One tool's run of strokes, with the checks that judge it. */
interface ToolRun {
  cutter: LatheCutter;
  collisions: LatheCollisions;
  loads: TurningLoads;
  /** If false, the section may hold stock that has really been cut away. */
  trustsStock: boolean;
}

const isAcross = ({ motion: { from, to } }: PlayedMove): boolean => Math.abs(to.x - from.x) > Math.abs(to.z - from.z);

/** The strokes in runs of one operation. */
function byOperation(run: readonly PlayedMove[]): PlayedMove[][] {
  const operations: PlayedMove[][] = [];
  for (const stroke of run) {
    if (operations.at(-1)?.[0]?.state.operation === stroke.state.operation) operations.at(-1)!.push(stroke);
    else operations.push([stroke]);
  }
  return operations;
}

/** Cuts one bar, run after run. */
class Turning {
  private readonly section: Section;
  private readonly doubts = new BladeDoubts();
  private readonly work: WorkLoads;
  private readonly whole: WholePart;
  private hasUnknownHole = false;
  /** The tip of a tool that is not described has cut across the bar, and left fins that are not really there. */
  private hasFins = false;
  private hasBegun = false;

  constructor(
    bar: BarStock,
    private readonly scene: TurningScene,
    /** The last cut that changes the outline of this bar. */
    private readonly lastCut: Cut | undefined,
  ) {
    const { part, judge } = scene;
    const cuts = part.cuts.filter((cut) => cut?.kind === "lathe");
    const { toleranceMm } = part;
    const walls = cuts.flatMap(({ keep, clears = [] }) =>
      besideWalls(keep, toleranceMm).concat(besideWalls(clears, 2 * toleranceMm)),
    );
    this.section = new Section(bar, walls);
    const { family } = judge.material ?? ASSUMED_MATERIAL;
    this.work = new WorkLoads(this.section, jawsOn(bar, part.holding).z, family, judge.tally, part);
    this.whole = new WholePart(this.section, judge.tally, toleranceMm);
  }

  play(run: readonly PlayedMove[]): void {
    const { part, judge } = this.scene;
    const jawsZ = jawsOn(this.section.bar, part.holding).z;
    // While the chuck is open, any tool is taken to be a bar stop or a puller, so it cuts nothing.
    const held = run.filter(({ state }) => !state.isChuckOpen);
    if (handlesBar(run[0]!.state.tool)) checkBarHandling(run, this.section, jawsZ, judge.tally);
    else if (held.length > 0) this.playCutter(held);
  }

  private playCutter(run: readonly PlayedMove[]): void {
    const { section } = this;
    const { part, judge, gaps } = this.scene;
    const cutter = cutterFor(run, section);
    const collisions = new LatheCollisions(section, cutter, judge.tally, part.toleranceMm, this.doubts);
    const cuts = run.filter(({ motion }) => isFed(motion));
    if (cutter.kind === "unknown" && cuts.length > 0) {
      gaps.add(GAPS.unknown);
      this.hasUnknownHole ||= cuts.every(({ motion }) => Math.abs(motion.to.x) < 0.01);
      if (this.hasUnknownHole) gaps.add(GAPS.hole);
    }
    if (cuts.some(({ motion }) => !isTraceable(motion))) gaps.add(GAPS.position);
    if (this.hasBegun) collisions.checkChange(run[0]!);
    this.hasBegun = true;
    const trustsStock = !(
      this.hasUnknownHole &&
      (cutter.isInside || (cutter.kind !== "insert" && staysWithin(run, section)))
    );
    const loads = new TurningLoads(section, cutter, judge, this.work);
    for (const strokes of byOperation(run)) this.playOperation(strokes, { cutter, collisions, loads, trustsStock });
  }

  private playOperation(strokes: readonly PlayedMove[], tool: ToolRun): void {
    const { section, whole, work } = this;
    const { part, judge, gaps, idle } = this.scene;
    const { cutter, collisions, loads, trustsStock } = tool;
    const [first, last] = [strokes[0]!, strokes.at(-1)!];
    const anyCut = part.cuts[first.state.operation];
    const cut = anyCut?.kind === "lathe" ? anyCut : undefined;
    const judged = cut && new JudgedTurning(section, cut, judge.tally, part.toleranceMm);
    const isLast = cut && (cut.keep.length > 1 || cut === this.lastCut);
    if (isLast && cut.clears && !first.state.assumed) checkLeftStanding(section, cut, first, judge.tally);
    const centre = centreDuring(part, first.state.operation);
    const holding = { jaws: jawsOn(section.bar, part.holding), centre };
    work.noteCut(Infinity);
    if (cut) whole.startOperation();

    for (const [i, stroke] of strokes.entries()) {
      const sweeps = isTraceable(stroke.motion) ? cutter.sweeps(stroke) : [];
      work.isSupported = centre !== undefined || Boolean(stroke.state.isTailstockForward);
      const threadChip = collisions.check(stroke, sweeps, holding, trustsStock);
      loads.checkSpindle(stroke);
      if (cutter.kind === "unknown" && this.doubts.addPlunge(section, cutter, stroke, strokes[i + 1]))
        gaps.add(GAPS.blade);
      if (!isFed(stroke.motion)) continue;
      judged?.checkGouge(stroke, cutter, sweeps);
      work.measure();
      if (threadChip) loads.checkThreading(stroke, threadChip);
      if (threadChip && cut) whole.features.addThreadPass(stroke, cutter);
      const cuts = this.cut(stroke, sweeps, tool) || threadChip !== undefined;
      idle.addFeed(stroke, cuts || !cut || Boolean(cut.mayCutNothing || stroke.state.assumed));
    }
    const feeds = strokes.filter(({ motion }) => isFed(motion));
    if (!judged || feeds.length === 0) return;
    judged.checkUncut(last);
    whole.endOperation(last, cutter, feeds.every(isAcross));
  }

  /** Takes what a feed removes from the section and judges it. Returns whether it met stock. */
  private cut(stroke: PlayedMove, sweeps: readonly Sweep[], { cutter, loads, trustsStock }: ToolRun): boolean {
    const { section } = this;
    const { motion, state } = stroke;
    if (cutter.kind === "tap" && motion.to.z < section.faceZ) {
      loads.checkDrilling(stroke, state.tool!.diameterMm, state.tool!.diameterMm);
      this.whole.features.addTap(stroke);
      return true;
    }
    if (!takesRing(stroke, cutter) || !(trustsStock || cutter.isInside)) return false;
    const engagement = new TurnedEngagement();
    removeSweeps(section, cutter, sweeps, engagement);
    if (engagement.areaMm2 === 0) return false;
    this.work.noteCut(engagement.areaMm2);
    if (state.assumed) return true;
    if (cutter.kind === "drill") loads.checkDrilling(stroke, 2 * engagement.outerMm, 2 * engagement.innerMm);
    else loads.checkTurning(stroke, engagement, trustsStock && !this.hasFins);
    // A tip that feeds into the side leaves a slit. One that faces the end, or feeds out along a shoulder, does not.
    const goesIn = Math.abs(motion.to.x) < Math.abs(motion.from.x) !== cutter.isInside;
    this.hasFins ||= cutter.kind === "unknown" && isAcross(stroke) && goesIn && motion.to.z < section.faceZ;
    return true;
  }
}

/** Cuts a bar with the strokes; each work system holds one of its own. Returns what could not be checked. */
export function checkTurning(strokes: readonly PlayedMove[], bar: BarStock, part: Part, judge: CutJudge): string[] {
  const gaps = new Set([part.holding?.tailstock ? GAPS.holdersBesideTailstock : GAPS.holders]);
  const scene = { part, judge, gaps, idle: new IdleSteps(judge.tally) };
  const lastCuts = new Map<string, Cut>();
  for (const { state, motion } of strokes) {
    const cut = part.cuts[state.operation];
    if (isFed(motion) && cut?.kind === "lathe" && cut.clears) lastCuts.set(barOf(state), cut);
  }
  const bars = new Map<string, Turning>();
  for (const run of runsOf(strokes)) {
    const key = barOf(run[0]!.state);
    if (!bars.has(key)) bars.set(key, new Turning(bar, scene, lastCuts.get(key)));
    bars.get(key)!.play(run);
  }
  scene.idle.report();
  if (part.cuts.length === 0) gaps.add(GAPS.part);
  return [...gaps];
}
