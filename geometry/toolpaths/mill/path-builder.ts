import { atHeight, distance, type Point, type Point3 } from "../../basic/point.ts";
import { pointAlong, type Segment, segmentLength } from "../../basic/segment.ts";
import { SAME_MM } from "../../tolerance.ts";
import { refuseOver } from "./levels.ts";
import type { FeedRole, Milling, PathMove, Plan, Shortfall } from "./toolpath.ts";

export interface Feeding {
  role: FeedRole;
  /** The side on which the tool's edge is cutting, if the feed is to be corrected for it on inside arcs. */
  material?: "left" | "right";
  feedScale?: number;
}

/** At a lower feed the tool would rub, and would be very slow in a tight corner. */
const LEAST_FEED_SCALE = 0.3;
/** The feed is corrected in steps of this size, so that the G-code needs few F words. */
const FEED_SCALE_STEP = 0.1;

/** A long link rises so that it does not mark the floor. A short one stays within the marks of the cuts at its ends. */
const LINK_LIFT = { heightMm: 0.2, leastRadii: 4 };

/** The side of the material, for a clockwise spindle. */
export const materialSide = ({ direction }: Milling): "left" | "right" => (direction === "climb" ? "right" : "left");

/**
 * The control holds the feed at the tool's centre, but on an inside arc the cutting edge moves faster than the centre.
 */
function arcFeedScale(segment: Segment, material: Feeding["material"], toolRadiusMm: number): number {
  if (segment.kind === "line" || !material || segment.sweepRad > 0 !== (material === "right")) return 1;
  const exact = segment.radiusMm / (segment.radiusMm + toolRadiusMm);
  if (exact > 1 - FEED_SCALE_STEP) return 1;
  return Math.max(LEAST_FEED_SCALE, Math.round(exact / FEED_SCALE_STEP) / (1 / FEED_SCALE_STEP));
}

/** Collects moves, and keeps to the rules for rapids and heights that `Toolpath` states. */
export class PathBuilder {
  readonly moves: PathMove[] = [];
  private start: Point3 | undefined;
  private here: Point3;

  constructor(readonly milling: Milling) {
    this.here = atHeight(milling.near ?? { x: 0, y: 0 }, milling.clearanceZ);
  }

  get at(): Point3 {
    return this.here;
  }

  get isDown(): boolean {
    return this.here.z < this.milling.clearanceZ;
  }

  retract(): void {
    if (this.isDown) this.rapid(atHeight(this.here, this.milling.clearanceZ));
  }

  /** Retracts, rapids to `point`, and rapids down to the usual gap above `clearZ`, where feeding starts. */
  approach(point: Point, clearZ = this.milling.topZ): void {
    const { clearanceZ, feedStartZ, topZ } = this.milling;
    this.retract();
    const above = atHeight(point, clearanceZ);
    if (this.start) this.rapid(above);
    else [this.start, this.here] = [above, above];
    this.rapid(atHeight(point, feedStartZ + clearZ - topZ));
  }

  /** Whether the tool stands at `point`, below the clearance height. */
  isDownAt(point: Point): boolean {
    return this.isDown && distance(this.here, point) < 10 * SAME_MM;
  }

  /** Straight up or down, at feed. */
  feedToZ(z: number, role: FeedRole = "plunge"): void {
    if (Math.abs(z - this.here.z) > SAME_MM) this.push({ kind: "line", to: atHeight(this.here, z), role });
  }

  /** Follows segments that start where the tool is, changing height evenly on the way if `toZ` is given. */
  follow(segments: readonly Segment[], { role, material, feedScale = 1 }: Feeding, toZ = this.here.z): void {
    const dropMm = this.here.z - toZ;
    const totalMm = dropMm === 0 ? 0 : segments.reduce((sum, segment) => sum + segmentLength(segment), 0);
    let leftMm = totalMm;
    for (const segment of segments) {
      const lengthMm = segmentLength(segment);
      leftMm -= lengthMm;
      if (lengthMm < SAME_MM) continue;
      const to = atHeight(segment.to, dropMm === 0 || leftMm < SAME_MM ? toZ : toZ + (dropMm * leftMm) / totalMm);
      const move: PathMove =
        segment.kind === "line"
          ? { kind: "line", to, role }
          : { kind: "arc", to, centre: segment.centre, sweepRad: segment.sweepRad, role };
      const scale = Math.min(feedScale, arcFeedScale(segment, material, this.milling.toolRadiusMm));
      if (scale < 1) move.feedScale = scale;
      this.push(move);
    }
  }

  /**
   * Moves over a floor that is already cut. On a long straight line the tool rises a little, so that it leaves no mark.
   */
  link(segments: readonly Segment[]): void {
    const { toolRadiusMm, rampAngleRad } = this.milling;
    const floorZ = this.here.z;
    for (const segment of segments) {
      const lengthMm = segmentLength(segment);
      if (segment.kind === "arc" || lengthMm < LINK_LIFT.leastRadii * toolRadiusMm) {
        this.follow([segment], { role: "link" });
        continue;
      }
      const liftMm = Math.min(LINK_LIFT.heightMm, (lengthMm / 2) * Math.tan(rampAngleRad));
      this.push({ kind: "line", to: atHeight(pointAlong(segment, 0.5), floorZ + liftMm), role: "link" });
      this.push({ kind: "line", to: atHeight(segment.to, floorZ), role: "link" });
    }
  }

  plan(shortfalls: Shortfall[]): Plan {
    this.retract();
    return this.start ? { toolpath: { start: this.start, moves: this.moves }, shortfalls } : { shortfalls };
  }

  private rapid(to: Point3): void {
    if (distance(to, this.here) + Math.abs(to.z - this.here.z) > SAME_MM) this.push({ kind: "rapid", to });
  }

  private push(move: PathMove): void {
    refuseOver("moves", this.moves.push(move));
    this.here = move.to;
  }
}
