import { bearingRad, distance, type Point, polar, TAU } from "../../../basic/point.ts";
import { NOISE_MM } from "../../../tolerance.ts";
import { type AdaptiveCutter, chordsAlong, courseRadOf, headingAt } from "./cutter.ts";
import type { BoundaryPoint } from "./fence.ts";
import type { Room } from "./room.ts";
import { turnIn } from "./turn-in.ts";

/** A step that would turn more than this is halved, however short. */
const SMOOTH_TURN_RAD = 0.3;
/** In tool radii. The tool takes a wide turn round a sharp point of stock, which only makes the cut lighter. */
const TIGHTEST_RIGHT_TURN = 0.4;
/** The least angle at which the tool leaves a fence. */
const PEEL_RAD = 0.02;
/** As a share of the steered width: how much a long step's width of cut may differ from that of the last step. */
const EVEN_SHARE = 0.2;
/** As a share of the steered width: the most for a single step. The model blurs a sharper peak, and would miss some. */
const PEAK_SHARE = 1.12;
const SEARCH_RAD = 0.1;
/** Extra angles away from the stock, tried in order while a step would cut too much. */
const SHYING_RAD = [0, 0.04, 0.1, 0.2, 0.35, 0.55, 0.8, 1.1, 1.5, 1.9];
/** As a share of the steered width: a step that cuts less is idle. */
const IDLE_SHARE = 0.08;

/**
 * Limits for a stride, which is one long step. A lead here is how far ahead of its centre the tool meets the stock.
 * `edgeShare` is a share of the steered width, and `extraShare` of the area that one step cuts at that width.
 */
const STRIDE = { leastSteps: 1.6, mostLeads: 1.3, growth: 1.1, shrinking: 0.6, edgeShare: 0.04, extraShare: 0.12 };

const turnBetween = (fromRad: number, toRad: number): number =>
  toRad - fromRad - TAU * Math.round((toRad - fromRad) / TAU);

/**
 * One adaptive pass. It keeps the edge of the stock, which is on the right, at one point of the tool's rim, and so
 * keeps the width of cut steady. Where that would lead out of the room, the tool follows the fence until the stock
 * turns it away again.
 */
class Pass {
  private stepMm: number;
  private idleMm = 0;
  /** The distance travelled since the tool left a fence. */
  private freeMm = 0;
  /** The length of the next stride. It grows after each good step. A stride that is too short is not tried. */
  private strideMm = 0;

  constructor(
    private readonly cutter: AdaptiveCutter,
    private readonly room: Room,
    private headingRad: number,
    private footing?: BoundaryPoint,
  ) {
    this.stepMm = cutter.gauge.stepMm;
  }

  run(): void {
    if (this.footing) this.bite(this.footing);
    while (this.footing ? this.followFence(this.footing) : this.stride() || this.steer(this.headingRad));
  }

  /** The first step of a pass that starts on a fence. It always marks some of the fence as done, so planning must end. */
  private bite({ fence, alongMm }: BoundaryPoint): void {
    const { cutter } = this;
    const { shortStepMm, budgetMm2, widthMm } = cutter.gauge;
    let lengthMm = Math.min(shortStepMm, fence.openAheadMm(alongMm));
    const areaMm2 = (): number => cutter.stock.measure(cutter.at, fence.pointAt(alongMm + lengthMm));
    while (lengthMm > widthMm / 50 && areaMm2() > budgetMm2 / 2) lengthMm *= 0.7;
    if (areaMm2() > cutter.load.allowanceMm2(lengthMm)) cutter.backOff();
    this.stepAlong({ fence, alongMm }, lengthMm);
  }

  private stepAlong({ fence, alongMm }: BoundaryPoint, lengthMm: number, to = fence.pointAt(alongMm + lengthMm)): void {
    fence.markDone(alongMm, lengthMm);
    this.footing = { fence, alongMm: alongMm + lengthMm };
    this.headingRad = courseRadOf(fence.tangentAt(alongMm + lengthMm));
    this.cutter.step(to);
  }

  /** Like `steer`, makes one step and says whether the pass goes on. */
  private followFence(footing: BoundaryPoint): boolean {
    const { cutter } = this;
    const { fence, alongMm } = footing;
    const openMm = fence.openAheadMm(alongMm);
    if (openMm === 0) return false;
    const tangentRad = courseRadOf(fence.tangentAt(alongMm));
    for (let lengthMm = Math.min(cutter.gauge.stepMm, openMm); ; lengthMm /= 2) {
      const isShortest = lengthMm <= cutter.gauge.shortStepMm;
      const to = fence.pointAt(alongMm + lengthMm);
      const courseRad = bearingRad(cutter.at, to);
      const isSmooth = isShortest || Math.abs(turnBetween(tangentRad, courseRad)) <= this.smoothTurnRad(lengthMm) / 2;
      if (isSmooth && this.excessMm(courseRad, lengthMm) <= 0) {
        const areaMm2 = cutter.stock.tryCut(cutter.at, to);
        if (this.isIdle(areaMm2, lengthMm)) return false;
        if (this.admits(areaMm2, lengthMm)) {
          this.stepAlong(footing, lengthMm, to);
          return true;
        }
      }
      if (isShortest) return this.steer(tangentRad);
    }
  }

  private steer(fromRad: number): boolean {
    const { stepMm, shortStepMm, toolRadiusMm } = this.cutter.gauge;
    if (this.idleMm > toolRadiusMm) return false;
    for (let lengthMm = Math.min(stepMm, 2 * this.stepMm); ; lengthMm /= 2) {
      const isShortest = lengthMm <= shortStepMm;
      const turnRad = this.turnToEdge(fromRad, lengthMm) ?? (this.footing && 0);
      if (turnRad === undefined) return false;
      if (Math.abs(turnRad) > this.smoothTurnRad(lengthMm) && !isShortest) continue;
      if (!this.footing && this.landSmoothly(lengthMm)) return true;
      const rightmostRad = -Math.min(SMOOTH_TURN_RAD, lengthMm / (TIGHTEST_RIGHT_TURN * toolRadiusMm));
      const courseRad = fromRad + Math.max(turnRad, this.footing ? PEEL_RAD : rightmostRad);
      this.stepMm = lengthMm;
      if (isShortest) return SHYING_RAD.some((shyRad) => this.tryStep(courseRad + shyRad, lengthMm));
      if (this.tryStep(courseRad, lengthMm)) return true;
    }
  }

  /**
   * Tries one long step in place of many short ones, along a nearly straight edge away from the fences. Returns whether
   * it made one.
   */
  private stride(): boolean {
    const { stepMm, leadAheadMm } = this.cutter.gauge;
    const lengthMm = this.strideMm;
    const isTried = lengthMm >= STRIDE.leastSteps * stepMm;
    const isMade = isTried && this.tryStride(lengthMm);
    const nextMm = Math.max(stepMm, lengthMm) * (isTried && !isMade ? STRIDE.shrinking : STRIDE.growth);
    // With a longer stride the steering is unsteady, and the path needs more arcs.
    this.strideMm = Math.min(nextMm, STRIDE.mostLeads * leadAheadMm);
    return isMade;
  }

  private tryStride(lengthMm: number): boolean {
    const { cutter } = this;
    const { stepMm, widthMm, mostWidthMm, turnMm } = cutter.gauge;
    const turnRad = this.turnToEdge(this.headingRad, lengthMm);
    if (turnRad === undefined || Math.abs(turnRad) > this.smoothTurnRad(lengthMm)) return false;
    const courseRad = this.headingRad + turnRad;
    // An average could hide a peak, so the edge is tested all along the stride, and no other stock may be cut.
    for (let alongMm = stepMm / 2; alongMm < lengthMm; alongMm += stepMm) {
      if (Math.abs(this.excessMm(courseRad, 2 * alongMm)) > STRIDE.edgeShare * widthMm) return false;
    }
    if (this.room.landing(cutter.at, polar(cutter.at, lengthMm + stepMm + 2 * turnMm, courseRad))) return false;
    const to = polar(cutter.at, lengthMm, courseRad);
    const cutWidthMm = cutter.stock.tryCut(cutter.at, to) / lengthMm;
    const extraMm2 = (cutWidthMm - Math.max(widthMm, cutter.load.lastWidthMm)) * lengthMm;
    if (extraMm2 > STRIDE.extraShare * widthMm * stepMm || cutWidthMm > mostWidthMm) return false;
    if (cutWidthMm * stepMm > cutter.load.allowanceMm2(stepMm)) return false;
    // The stride is the chord of a curve, and an arc fits the curve far better. They are less than `fitMm` apart.
    cutter.step(to, polar(cutter.at, lengthMm / 2, courseRad - turnRad / 4));
    this.idleMm = 0;
    this.freeMm += lengthMm;
    this.headingRad = courseRad;
    return true;
  }

  /** Turns onto a fence that is near ahead, and says whether it made any step. */
  private landSmoothly(stepMm: number): boolean {
    const { cutter } = this;
    const { at, gauge } = cutter;
    const pose = { at, heading: headingAt(this.headingRad) };
    const turn = turnIn(this.room, pose, stepMm, Math.min(gauge.turnMm, this.freeMm / 5));
    if (!turn) return false;
    for (const { to } of chordsAlong([turn.arc], gauge.shortStepMm, SMOOTH_TURN_RAD)) {
      if (this.footing || !this.tryStep(bearingRad(cutter.at, to), distance(cutter.at, to))) return cutter.at !== at;
    }
    this.footing ??= turn.onto;
    this.footing.fence.markDone(this.footing.alongMm, 0);
    return true;
  }

  private tryStep(courseRad: number, mostMm: number): boolean {
    const { cutter } = this;
    const aim = polar(cutter.at, mostMm, courseRad);
    const landing = this.room.landing(cutter.at, aim);
    const to = landing?.point ?? aim;
    const lengthMm = distance(cutter.at, to);
    if (this.footing && lengthMm < cutter.gauge.shortStepMm / 4) return false;
    if (lengthMm > NOISE_MM) {
      const areaMm2 = cutter.stock.tryCut(cutter.at, to);
      if (!this.admits(areaMm2, lengthMm)) return false;
      this.idleMm = this.isIdle(areaMm2, lengthMm) ? this.idleMm + lengthMm : 0;
      cutter.step(to);
    }
    landing?.fence.markDone(landing.alongMm, 0);
    this.freeMm = landing ? 0 : this.freeMm + lengthMm;
    this.footing = landing;
    this.headingRad = courseRad;
    return true;
  }

  /** `LoadWindow` assumes an even load along a step, so a long step is allowed only where the load is steady. */
  private admits(areaMm2: number, lengthMm: number): boolean {
    const { load, gauge } = this.cutter;
    const isSteady = Math.abs(areaMm2 / lengthMm - load.lastWidthMm) < EVEN_SHARE * gauge.widthMm;
    if (areaMm2 > PEAK_SHARE * gauge.widthMm * lengthMm) return false;
    return (isSteady || lengthMm < 1.5 * gauge.shortStepMm) && areaMm2 <= Math.max(0, load.allowanceMm2(lengthMm));
  }

  /** The most that steps of this length may turn for an arc to fit them. */
  private smoothTurnRad(lengthMm: number): number {
    return Math.min(SMOOTH_TURN_RAD, (7 * this.cutter.gauge.fitMm) / lengthMm);
  }

  private isIdle(areaMm2: number, lengthMm: number): boolean {
    return areaMm2 < IDLE_SHARE * this.cutter.gauge.widthMm * lengthMm;
  }

  /** Positive if, half way along such a step, the stock would reach further round the rim than it should. */
  private excessMm(courseRad: number, lengthMm: number): number {
    const { at, gauge, stock } = this.cutter;
    const aheadMm = lengthMm / 2 + gauge.leadAheadMm;
    const cos = Math.cos(courseRad);
    const sin = Math.sin(courseRad);
    return stock.depthMm(
      at.x + aheadMm * cos + gauge.leadRightMm * sin,
      at.y + aheadMm * sin - gauge.leadRightMm * cos,
    );
  }

  /** The turn, positive to the left, that gives the wanted width of cut. Undefined if no edge of stock is near. */
  private turnToEdge(fromRad: number, lengthMm: number): number | undefined {
    let nearRad = 0;
    let nearMm = this.excessMm(fromRad, lengthMm);
    const startsDeep = nearMm > 0;
    const spanRad = startsDeep ? SEARCH_RAD : -SEARCH_RAD;
    let farRad = spanRad;
    let farMm = this.excessMm(fromRad + farRad, lengthMm);
    while (farMm > 0 === startsDeep) {
      if (farRad > Math.PI || farRad < -Math.PI / 2) return undefined;
      nearRad = farRad;
      nearMm = farMm;
      farRad += spanRad;
      farMm = this.excessMm(fromRad + farRad, lengthMm);
    }
    // Near the edge, the distance into the stock changes linearly, so two interpolations find the edge.
    const guessRad = nearRad + ((farRad - nearRad) * nearMm) / (nearMm - farMm);
    const guessMm = this.excessMm(fromRad + guessRad, lengthMm);
    if (guessMm > 0 === startsDeep) return guessRad + ((farRad - guessRad) * guessMm) / (guessMm - farMm);
    return nearRad + ((guessRad - nearRad) * nearMm) / (nearMm - guessMm);
  }
}

/** Cuts from where the tool is, at `footing` if that is on a fence, for as long as there is stock to follow. */
export function cutPass(cutter: AdaptiveCutter, room: Room, heading: Point, footing?: BoundaryPoint): void {
  new Pass(cutter, room, courseRadOf(heading), footing).run();
}
