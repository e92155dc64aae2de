import type { Point3 } from "../../geometry/basic/point.ts";
import { isFed } from "../../program/moves.ts";
import type { Action, Motion } from "../replay/action.ts";
import { isKnown, isMotion } from "../replay/motion.ts";

/** What a feed move with an unknown axis amounts to on a mill. */
export type UnknownStart =
  /** It only places the tool, clear of the work. */
  | { kind: "placing" }
  /** It comes straight down from the top of the travel; any height above the work will do for its start. */
  | { kind: "plunge"; from: Point3 }
  | { kind: "cut" };

/** X and Y may come in a block each. More moves than that at an unknown height are a cut. */
const MOST_PLACING_MOVES = 2;
/** For a program that has no height of its own above the work. */
const CLEARANCE_MM = 5;

/** Judges the feed moves of one program that start from an unknown position. */
export class UnknownStarts {
  /** Z was homed, so an unknown Z is well above the work. */
  isRaised = false;
  /** Nothing above this is cut. */
  private readonly workTopZ: number;
  private readonly clearZ: number;

  constructor(
    private readonly actions: readonly Action[],
    topZ: number,
  ) {
    let [lowestZ, highestZ] = [Infinity, -Infinity];
    for (const action of actions) {
      if (!isMotion(action)) continue;
      if (action.to.z > highestZ) highestZ = action.to.z;
      if (action.to.z < lowestZ) lowestZ = action.to.z;
    }
    // With Z0 on the bed, a program may never come near it. Only its highest level is then surely clear.
    const isZeroBelowWork = topZ === 0 && lowestZ >= 0 && lowestZ < highestZ;
    this.workTopZ = isZeroBelowWork ? this.levelBelow(highestZ) : topZ;
    this.clearZ = highestZ > this.workTopZ ? highestZ : this.workTopZ + CLEARANCE_MM;
  }

  /** The highest level of a sideways cut below `highestZ`. */
  private levelBelow(highestZ: number): number {
    let levelZ = 0;
    for (const action of this.actions) {
      if (!isMotion(action) || !isFed(action)) continue;
      const { from, to } = action;
      const isSideways = Math.hypot(to.x - from.x, to.y - from.y) > 0;
      if (isSideways && to.z < highestZ && to.z > levelZ) levelZ = to.z;
    }
    return levelZ;
  }

  /** Whether only a few feed moves follow at this unknown height before the program gives Z. */
  private leadsToHeight(index: number): boolean {
    let fed = 0;
    for (let i = index; i < this.actions.length && fed <= MOST_PLACING_MOVES; i++) {
      const action = this.actions[i];
      if (!action || !isMotion(action)) continue;
      if (!Number.isNaN(action.to.z)) return this.isRaised || action.to.z > this.workTopZ;
      if (action.kind === "arc") return false;
      if (isFed(action)) fed++;
    }
    // A move to a parking place at the end.
    return (
      fed <= MOST_PLACING_MOVES &&
      this.isRaised &&
      this.actions.slice(0, index).some((done) => isMotion(done) && isKnown(done.to))
    );
  }

  judge({ kind, from, to }: Motion, index: number): UnknownStart {
    if (kind !== "line") return { kind: "cut" };
    if (Number.isNaN(to.z)) return { kind: this.leadsToHeight(index) ? "placing" : "cut" };
    if (to.z > this.workTopZ) return { kind: "placing" };
    const isStraightDown = this.isRaised && from.x === to.x && from.y === to.y;
    return isStraightDown ? { kind: "plunge", from: { ...to, z: this.clearZ } } : { kind: "cut" };
  }
}
