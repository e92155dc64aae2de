import { centreRadiusMm, centreShoulderZ } from "../../geometry/bar-holding.ts";
import type { Point } from "../../geometry/basic/point.ts";
import type { TailstockCentre } from "../../geometry/part.ts";
import { FINEST_STEP_MM, NOISE_MM } from "../../geometry/tolerance.ts";
import { isFed } from "../../program/moves.ts";
import type { Position } from "../replay/action.ts";
import { isTraceable } from "../replay/motion.ts";
import { feedsWithSpindleStopped, type PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import type { BladeDoubts } from "./blade-doubts.ts";
import type { LatheCutter } from "./cutter.ts";
import { overlapOf, type Section } from "./section.ts";
import { Sweep } from "./sweep.ts";
import { type ThreadChip, ThreadGrooves, type ThreadMotion } from "./thread-grooves.ts";

/** What holds the bar during a stroke. */
export interface BarHolding {
  jaws: { z: number; radiusMm: number };
  centre?: TailstockCentre;
}

/** A turret that turns with the tip nearer to the work than this is likely to hit it. */
const INDEXING_ROOM_MM = 10;

const BANS = {
  "rapid-through-stock": (place: string): string =>
    `a rapid runs through stock at ${place}; go round the stock, or use a feed move.`,
  "spindle-stopped": (place: string): string =>
    `the tool feeds into stock at ${place} with the spindle stopped; start it first.`,
  "tap-without-hole": (place: string): string =>
    `the tap runs into solid stock at ${place}; drill its hole first, deeper than the tap goes.`,
  "sideways-cut": (place: string): string => `a drill is fed sideways through stock at ${place}; retract it first.`,
};

export const positionOf = ({ x, y }: Point): Position => ({ x: y, y: Number.NaN, z: x });

/** What one tool runs into. It is asked about each stroke before that stroke's cut is made. */
export class LatheCollisions {
  private readonly grooves: ThreadGrooves;
  private readonly insetMm: number;
  private isInThread = false;

  constructor(
    private readonly section: Section,
    private readonly cutter: LatheCutter,
    private readonly tally: Tally,
    toleranceMm: number,
    private readonly doubts: BladeDoubts,
  ) {
    this.grooves = new ThreadGrooves(tally);
    this.insetMm = cutter.kind === "unknown" ? 1.5 * section.pitchMm : 1.5 * toleranceMm;
  }

  private report(code: string, { state, motion }: PlayedMove, spot: Point, word: (place: string) => string): void {
    const at = positionOf(spot);
    this.tally.add("error", code, { state, source: motion, at }, () => word(this.tally.point(at)));
  }

  /** Where the sweeps take the thickest ring of stock. */
  private contact(sweeps: readonly Sweep[]): { at: Point; thickMm: number } | undefined {
    const { section } = this;
    let thickest: { at: Point; thickMm: number } | undefined;
    for (const sweep of sweeps) {
      this.cutter.scan(section, sweep, this.insetMm, (slice, low, high) => {
        const overlap = overlapOf(section.rings[slice]!, low, high);
        if (!overlap || overlap[1] - overlap[0] < (thickest?.thickMm ?? 0) - NOISE_MM) return;
        if (this.doubts.covers(slice, overlap)) return;
        thickest = {
          at: { x: section.zs[slice]!, y: overlap[this.cutter.isInside ? 1 : 0] },
          thickMm: overlap[1] - overlap[0],
        };
      });
    }
    return thickest;
  }

  /** A move to home is taken to go outwards and away from the chuck. Of a move from home, only the end is known. */
  private sweepsWithHome({ motion }: PlayedMove): Sweep[] {
    const { outline } = this.cutter;
    const [from, to] = [this.cutter.place(motion.from), this.cutter.place(motion.to)];
    if (!Number.isNaN(to.x + to.y)) return [new Sweep(outline, to, to)];
    if (Number.isNaN(from.x + from.y)) return [];
    const farMm = this.section.bar.lengthMm + this.section.bar.diameterMm;
    const home = { x: Number.isNaN(to.x) ? from.x + farMm : to.x, y: Number.isNaN(to.y) ? from.y + farMm : to.y };
    return [new Sweep(outline, from, home)];
  }

  private checkChuck(stroke: PlayedMove, sweeps: readonly Sweep[], { jaws }: BarHolding): void {
    const [{ bar }, chuckZ] = [this.section, jaws.z];
    const [z, innerMm] = [chuckZ - this.insetMm, bar.diameterMm / 2];
    for (const sweep of sweeps) {
      for (const x of sweep.minX < z ? [Math.min(z, sweep.maxX), sweep.minX] : []) {
        if (sweep.highAt(x) <= innerMm || sweep.lowAt(x) >= jaws.radiusMm) continue;
        const at = { x: sweep.minX, y: sweep.lowAt(sweep.minX) };
        const chuck = this.tally.point({ z: chuckZ });
        this.report(
          "into-chuck",
          stroke,
          at,
          (place) =>
            `the tool reaches ${place}, and the chuck begins at ${chuck}; let more of the bar stand out, or stop sooner.`,
        );
        return;
      }
    }
  }

  private checkTailstock(stroke: PlayedMove, sweeps: readonly Sweep[], centre: TailstockCentre): void {
    for (const sweep of sweeps) {
      const startZ = Math.max(centre.tipZ, sweep.minX);
      const corners = [startZ, centreShoulderZ(centre), ...sweep.cornersX].filter(
        (z) => z >= startZ && z <= sweep.maxX,
      );
      const gapMm = (z: number): number => Math.max(sweep.lowAt(z), -sweep.highAt(z), 0) - centreRadiusMm(centre, z);
      const z = corners.find((corner) => gapMm(corner) < -this.insetMm);
      if (z === undefined) continue;
      const fix =
        z < centreShoulderZ(centre)
          ? "use a smaller centre hole or a more slender insert"
          : "change tools further out in X, or do without the tailstock if the slide withdraws only along Z";
      const words = (place: string): string => `the tool hits the tailstock's centre at ${place}; ${fix}.`;
      this.report("into-tailstock", stroke, { x: z, y: Math.max(0, sweep.lowAt(z)) }, words);
      return;
    }
  }

  private checkThread(stroke: PlayedMove, pass: ThreadMotion, sweeps: readonly Sweep[]): ThreadChip | undefined {
    const contact = this.contact(sweeps);
    if (!contact) return undefined;
    if (contact.thickMm > pass.leadMm) {
      const depth = this.tally.length(contact.thickMm + this.insetMm);
      this.report(
        "thread-too-deep",
        stroke,
        contact.at,
        (place) =>
          `a thread pass runs ${depth} deep in stock at ${place}, more than its lead; turn the blank to size first, and end the thread before any shoulder.`,
      );
    } else if (!this.isInThread) return this.grooves.add(stroke, pass, contact.thickMm);
    return undefined;
  }

  /**
   * At the end of a threading pass the tool is in its own groove. It may leave by a move that is more in X than in Z.
   */
  private pullsOut({ motion }: PlayedMove): boolean {
    const [from, to] = [this.cutter.place(motion.from), this.cutter.place(motion.to)];
    return (
      this.isInThread &&
      (this.cutter.isInside ? from.y - to.y : to.y - from.y) >= Math.abs(to.x - from.x) - FINEST_STEP_MM
    );
  }

  /** The run's first stroke starts where the tool was changed. */
  checkChange({ state, motion }: PlayedMove): void {
    const { x: z, y: radiusMm } = this.cutter.place(motion.from);
    if (!(z < this.section.faceZ && Math.abs(radiusMm) < this.section.bar.diameterMm / 2 + INDEXING_ROOM_MM)) return;
    const place = this.tally.point(motion.from);
    const message = `the tool is changed at ${place}, beside the work; retract it to a safe position first.`;
    this.tally.add("warning", "tool-change-near-work", { state, source: motion, at: motion.from }, () => message);
  }

  /** Why this stroke must not touch stock, if it must not. */
  private banOn(stroke: PlayedMove): keyof typeof BANS | undefined {
    const { motion, state } = stroke;
    if (!isFed(motion)) return "rapid-through-stock";
    if (feedsWithSpindleStopped(stroke)) return "spindle-stopped";
    if (this.cutter.kind === "tap") return "tap-without-hole";
    const cutsOnlyAhead = this.cutter.kind === "drill" && state.tool?.type !== "endmill";
    return cutsOnlyAhead && Math.abs(motion.to.x - motion.from.x) > this.insetMm ? "sideways-cut" : undefined;
  }

  private checkStock(stroke: PlayedMove, sweeps: readonly Sweep[]): ThreadChip | undefined {
    const ban = this.banOn(stroke);
    const contact = ban && this.contact(sweeps);
    if (contact) this.report(ban, stroke, contact.at, BANS[ban]);
    return !ban && stroke.motion.kind === "thread" ? this.checkThread(stroke, stroke.motion, sweeps) : undefined;
  }

  /** With `trustsStock` off, the section may hold stock that is really gone. Returns the chip of a thread pass. */
  check(
    stroke: PlayedMove,
    traced: readonly Sweep[],
    holding: BarHolding,
    trustsStock: boolean,
  ): ThreadChip | undefined {
    const { motion, state } = stroke;
    const sweeps = isTraceable(motion) ? traced : this.sweepsWithHome(stroke);
    this.checkChuck(stroke, sweeps, holding);
    if (holding.centre) this.checkTailstock(stroke, sweeps, holding.centre);
    const chip = trustsStock && !state.assumed && !this.pullsOut(stroke) ? this.checkStock(stroke, sweeps) : undefined;
    this.isInThread = motion.kind === "thread";
    return chip;
  }
}
