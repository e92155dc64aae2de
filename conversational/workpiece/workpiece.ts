import { type Contour, type Region, regionOf } from "../../geometry/basic/contour.ts";
import { type Transform, transformContour, transformRegion } from "../../geometry/basic/transform.ts";
import { type BlockStock, outlineOfBlock, type Pose, type StockSide } from "../../geometry/part.ts";
import { blockIn, FIRST_POSE, faceUpIn, isSamePose, planBetween } from "../../geometry/pose.ts";
import { WorkFace } from "./face.ts";

interface PosedFace {
  face: WorkFace;
  pose: Pose;
  workOffset: number;
}

/** The face that is down, and the transform from the upper face's coordinates to its own. */
interface Underside {
  face: WorkFace;
  plan: Transform;
}

export type TurnedSide = Omit<StockSide, "steps">;

/**
 * What the steps so far have left of a mill's stock. It belongs to the planner: the check cuts a stock of its own with
 * the G-code, since a shared mistake would cancel out. A second side or an indexed face is the same workpiece in
 * another pose, and each pose has a face in its own coordinates.
 */
export class Workpiece {
  /** Each work offset has its own stock. */
  private readonly faces: PosedFace[] = [];
  /** The sides that it has been turned to. */
  private readonly turned: TurnedSide[] = [];
  private current: TurnedSide | undefined;
  /** Absent for a step before the first turn. */
  private readonly sideByStep = new Map<number, TurnedSide | undefined>();

  constructor(
    readonly firstBlock: BlockStock | undefined,
    private readonly toleranceMm: number,
  ) {}

  /** One object for each pose, so that work can be told apart by it. */
  get pose(): Pose {
    return this.current?.pose ?? FIRST_POSE;
  }

  /** Absent until it is turned. */
  get side(): TurnedSide | undefined {
    return this.current;
  }

  get turns(): readonly TurnedSide[] {
    return this.turned;
  }

  /** The stock as it lies now. */
  get block(): BlockStock | undefined {
    return this.current?.block ?? this.firstBlock;
  }

  get isOnReverse(): boolean {
    return faceUpIn(this.pose) === 180;
  }

  /** Records that a step is cut with the stock in its present position. */
  claim(step: number): void {
    this.sideByStep.set(step, this.current);
  }

  turnTo(side: TurnedSide): void {
    const poses = [FIRST_POSE, ...this.turned.map(({ pose }) => pose)];
    this.current = { ...side, pose: poses.find((pose) => isSamePose(pose, side.pose)) ?? side.pose };
    this.turned.push(this.current);
  }

  /**
   * Every side with its steps. `first` is the stock's position before any turn. Steps at the same axis angle share one
   * side.
   */
  sides(first: TurnedSide): StockSide[] {
    const sides = new Map<unknown, TurnedSide & { steps: number[] }>();
    for (const [step, side = first] of this.sideByStep) {
      const key = side.axisDeg === undefined ? side : side.pose;
      if (!sides.get(key)?.steps.push(step)) sides.set(key, { ...side, steps: [step] });
    }
    return [...sides.values()];
  }

  sideOf(step: number): TurnedSide | undefined {
    return this.sideByStep.get(step);
  }

  /**
   * The face that is up at a work offset. It includes the holes and openings that come through from the opposite face.
   */
  faceIn(workOffset: number): WorkFace {
    const { pose, block } = this;
    const known = this.faces.find((each) => each.pose === pose && each.workOffset === workOffset);
    if (known) return known.face;
    const face = new WorkFace(block && outlineOfBlock(block), this.toleranceMm);
    // Each mapping between opposite faces is its own inverse.
    for (const under of this.undersides(workOffset)) face.learnFrom(under.face, under.plan, this.wholeThicknessMm);
    this.faces.push({ face, pose, workOffset });
    return face;
  }

  /** How much has been faced off the side that is up in a pose. */
  facedMm(workOffset: number, pose: Pose): number {
    const whole = [regionOf(outlineOfBlock(blockIn(this.firstBlock!, pose)))];
    const faces = this.faces.filter((each) => each.workOffset === workOffset && faceUpIn(each.pose) === faceUpIn(pose));
    return Math.max(0, ...faces.map(({ face }) => -(face.highestZ(whole) ?? 0)));
  }

  /** The lowest stock under these regions, once the opposite face has been cut: how deep a through cut must go. */
  undersideZ(workOffset: number, regions: readonly Region[]): number {
    const takenMm = this.undersides(workOffset).map(
      ({ face, plan }) => -(face.highestZ(regions.map((region) => transformRegion(region, plan))) ?? 0),
    );
    return Math.max(0, ...takenMm) - this.wholeThicknessMm;
  }

  /** Like `undersideZ`, just to each side of a contour. Beside the stock it is Infinity. */
  undersideBeside(workOffset: number, contour: Contour): { leftZ: number; rightZ: number } {
    const sides = { leftZ: -this.wholeThicknessMm, rightZ: -this.wholeThicknessMm };
    for (const { face, plan } of this.undersides(workOffset)) {
      // Seen from below, left and right change places.
      const { leftZ, rightZ } = face.besideEdge(transformContour(contour, plan));
      sides.leftZ = Math.max(sides.leftZ, -rightZ - this.wholeThicknessMm);
      sides.rightZ = Math.max(sides.rightZ, -leftZ - this.wholeThicknessMm);
    }
    return sides;
  }

  isCutBehind(workOffset: number): boolean {
    return this.undersides(workOffset).some(({ face }) => !face.isUncut);
  }

  private get wholeThicknessMm(): number {
    return blockIn(this.firstBlock!, this.pose).thicknessMm;
  }

  private undersides(workOffset: number): Underside[] {
    const { firstBlock, pose } = this;
    return this.faces
      .filter((other) => other.workOffset === workOffset && Math.abs(faceUpIn(other.pose) - faceUpIn(pose)) === 180)
      .map((other) => ({ face: other.face, plan: planBetween(firstBlock!, pose, other.pose)! }));
  }
}
