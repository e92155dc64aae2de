import { add, cross, distance, dot, leftOf, type Point, scaled, TAU } from "../../../geometry/basic/point.ts";
import {
  arcAbout,
  arcBetween,
  line,
  nearestFraction,
  pointAlong,
  type Segment,
  segmentLength,
  tangentAlong,
} from "../../../geometry/basic/segment.ts";
import { carriersMeet, crossings } from "../../../geometry/search/intersect.ts";
import { NOISE, NOISE_MM, NOISE_RAD, SAME_MM } from "../../../geometry/tolerance.ts";
import type { Feed } from "../../../program/program.ts";
import type { Action } from "../../replay/action.ts";
import { isMotion } from "../../replay/motion.ts";
import type { Control } from "./control.ts";
import { PLANE_AXES } from "./frame.ts";
import { offset } from "./offset-corner.ts";
import { fromPlane, type MotionAction, segmentOf, sourceOf } from "./planar.ts";

export interface CornerWord {
  kind: "chamfer" | "fillet";
  /** A fillet's radius, or how far a chamfer starts from the corner along each leg. */
  sizeMm: number;
}

/** The chamfer or fillet between two legs of any shape, if it fits on both. */
function cutAcross(before: Segment, after: Segment, { kind, sizeMm }: CornerWord): Segment | undefined {
  const nearest = (points: Point[]): Point | undefined =>
    points.sort((a, b) => distance(a, before.to) - distance(b, before.to))[0];
  if (kind === "chamfer") {
    const [from, to] = [before, after].map((leg) => nearest(crossings(leg, arcAbout(before.to, sizeMm, 0, TAU))));
    return from && to && line(from, to);
  }
  const side = Math.sign(cross(tangentAlong(before, 1), tangentAlong(after, 0)));
  const centre = nearest(carriersMeet(offset(before, side * sizeMm), offset(after, side * sizeMm)));
  const [from, to] = [before, after].map((leg) => centre && pointAlong(leg, nearestFraction(leg, centre)));
  if (!centre || !from || !to || [from, to].some((end) => Math.abs(distance(end, centre) - sizeMm) > 0.002))
    return undefined;
  return arcBetween(from, to, centre, side > 0 ? "ccw" : "cw");
}

/** Holds back a line that ends in a chamfer or fillet until the next move shows the corner. */
export class Corners {
  /** What the next move ends in. */
  asked: CornerWord | undefined;
  private held: { move: MotionAction; corner: CornerWord; after: Action[] } | undefined;

  constructor(private readonly control: Control) {}

  push(action: Action): void {
    if (!this.held && !this.asked) this.control.compensation.push(action);
    else if (isMotion(action)) {
      const move = this.held ? this.turnInto(action) : action;
      if (this.asked) this.held = { move, corner: this.asked, after: [] };
      else this.control.compensation.push(move);
      this.asked = undefined;
    } else if (this.held) this.held.after.push(action);
    else this.control.compensation.push(action);
  }

  settle(): void {
    if (this.held) this.refuse("corner-no-next-move", "no straight cut follows it; add one, or remove the word.");
  }

  private release(moves: readonly Action[]): void {
    const { after } = this.held!;
    this.held = undefined;
    for (const action of moves.concat(after)) this.control.compensation.push(action);
  }

  private refuse(code: string, why: string): void {
    const { move, corner } = this.held!;
    this.control.error(code, `the ${corner.kind} of ${this.control.shown(corner.sizeMm)} cannot be cut: ${why}`, move);
    this.release([move]);
  }

  private turnAtArc(next: MotionAction, before: Segment, after: Segment, feed: Feed | undefined): MotionAction {
    const { move, corner } = this.held!;
    const { plane } = this.control;
    if (distance(tangentAlong(before, 1), tangentAlong(after, 0)) < NOISE) {
      this.release([move]);
      return next;
    }
    const across = cutAcross(before, after, corner);
    if (!across) {
      this.refuse("corner-too-large", "it does not fit between the two moves; make it smaller.");
      return next;
    }
    const [from, to] = [fromPlane(across.from, plane, move.to), fromPlane(across.to, plane, move.to)];
    const part = (leg: MotionAction, share: number): MotionAction =>
      leg.kind === "arc" ? { ...leg, sweepRad: leg.sweepRad * share } : leg;
    const cut = { ...sourceOf(move), from, to, feed };
    const shape: Action =
      across.kind === "arc"
        ? { kind: "arc", ...cut, centre: fromPlane(across.centre, plane, to), sweepRad: across.sweepRad, plane }
        : { kind: "line", ...cut };
    this.release([{ ...part(move, nearestFraction(before, across.from)), to: from }, shape]);
    return { ...part(next, 1 - nearestFraction(after, across.to)), from: to };
  }

  /** Emits the held line and its corner, and returns what is left of `next`. */
  private turnInto(next: MotionAction): MotionAction {
    const { move, corner } = this.held!;
    const { plane } = this.control;
    const normal = PLANE_AXES[plane][2];
    const [before, after] = [segmentOf(move, plane), segmentOf(next, plane)];
    const isAtArc = move.kind === "arc" || next.kind === "arc";
    if (isAtArc && !this.control.rules.cornersAtArcs) {
      this.refuse("corner-at-arc", "this control makes one only between straight cuts; write it as its own move.");
    } else if (!("feed" in move && "feed" in next && before && after)) this.settle();
    else if ([move, next].some(({ from, to }) => Math.abs(to[normal] - from[normal]) > NOISE_MM)) {
      this.refuse("corner-third-axis", "the two moves are not in the plane; move the third axis in another block.");
    } else if (isAtArc) return this.turnAtArc(next, before, after, move.feed);
    else {
      const [into, outOf] = [tangentAlong(before, 1), tangentAlong(after, 0)];
      const sweepRad = Math.atan2(cross(into, outOf), dot(into, outOf));
      const setBackMm = corner.sizeMm * (corner.kind === "fillet" ? Math.tan(Math.abs(sweepRad) / 2) : 1);
      if (setBackMm > Math.min(segmentLength(before), segmentLength(after)) + SAME_MM) {
        this.refuse("corner-too-large", `it takes ${this.control.shown(setBackMm)} of each move; make it smaller.`);
      } else if (Math.abs(sweepRad) < NOISE_RAD) this.release([move]);
      else {
        const start = add(before.to, scaled(into, -setBackMm));
        const [from, to] = [start, add(before.to, scaled(outOf, setBackMm))].map((at) => fromPlane(at, plane, move.to));
        const centre = fromPlane(add(start, scaled(leftOf(into), Math.sign(sweepRad) * corner.sizeMm)), plane, move.to);
        const cut = { ...sourceOf(move), from: from!, to: to!, feed: move.feed };
        const shape: Action =
          corner.kind === "fillet" ? { kind: "arc", ...cut, centre, sweepRad, plane } : { kind: "line", ...cut };
        this.release([{ ...move, to: from! }, shape]);
        return { ...next, from: to! };
      }
    }
    return next;
  }
}
