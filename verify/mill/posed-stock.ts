// One stock that is cut from several sides. Each side keeps its own strokes, and finds here what the others have
// removed.
import { type Bounds, boundsOverlap, grownBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import type { Point3 } from "../../geometry/basic/point.ts";
import { type BlockStock, boundsOfBlock, outlineOfBlock, type Pose } from "../../geometry/part.ts";
import { blockIn, columnAt, repose } from "../../geometry/pose.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { isFed } from "../../program/moves.ts";
import { isTraceable, lowestPoint } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { edgeZOver } from "./edge-height.ts";
import { Removal, type Solid, sweptBounds } from "./removal.ts";

/** What is done with the stock in one pose, with heights from its top there. */
export interface PlayedFace {
  pose: Pose;
  strokes: PlayedMove[];
  /** Each stroke's index in the whole program. */
  order: number[];
}

/** A cut that was not simulated. All that it could have reached counts as gone, so that it raises no false alarm. */
export interface UnseenCut {
  index: number;
  minX: number;
  maxX: number;
  /** The nearest that the tool came to the centre line. */
  radiusMm: number;
}

interface CutFace extends PlayedFace {
  removal: Removal;
  reach: Bounds;
  lowestZ: number;
}

/** How many strokes of other sides may be looked at in all. */
const EFFORT = 3_000_000;
/** The steps in which a column is searched for stock under a cut from another side. */
const COLUMN_STEPS = 24;
const HALVINGS = 8;
/** Cuts that were not simulated are merged, in program order, into at most this many. */
const MOST_UNSEEN = 200;

function cutFaceOf(face: PlayedFace, block: BlockStock, toleranceMm: number): CutFace {
  const cuts = face.strokes.filter(({ motion }) => isFed(motion) && isTraceable(motion));
  return {
    ...face,
    removal: new Removal(face.strokes, boundsOfBlock(blockIn(block, face.pose)), toleranceMm),
    reach: joinBounds(cuts.map(sweptBounds)),
    lowestZ: cuts.reduce((lowest, { motion }) => Math.min(lowest, lowestPoint(motion).z), Infinity),
  };
}

function joined(cuts: readonly UnseenCut[]): UnseenCut[] {
  const size = Math.ceil(cuts.length / MOST_UNSEEN);
  const groups: UnseenCut[] = [];
  for (const [i, cut] of cuts.entries()) {
    const group = i % size === 0 ? undefined : groups.at(-1);
    if (!group) groups.push({ ...cut });
    else {
      group.minX = Math.min(group.minX, cut.minX);
      group.maxX = Math.max(group.maxX, cut.maxX);
      group.radiusMm = Math.min(group.radiusMm, cut.radiusMm);
    }
  }
  return groups;
}

/** How many of the rising numbers are less than `limit`. */
function countBelow(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class PosedStock {
  private readonly faces: CutFace[];
  private readonly unseen: UnseenCut[];
  private readonly skinMm: number;
  private effortLeft = EFFORT;

  constructor(
    readonly block: BlockStock,
    faces: readonly PlayedFace[],
    unseen: readonly UnseenCut[],
    toleranceMm: number,
  ) {
    this.faces = faces.map((face) => cutFaceOf(face, block, toleranceMm));
    this.unseen = joined(unseen);
    this.skinMm = 2 * toleranceMm;
  }

  /**
   * Set once the effort limit is reached. After that, stock within reach of another side's cuts is assumed to be gone.
   */
  get hasGivenUp(): boolean {
    return this.effortLeft <= 0;
  }

  /** Whether there is stock at a point of a pose, before the program's stroke of index `before`. */
  stands(point: Point3, pose: Pose, workOffset: number, before: number, but?: Pose): boolean {
    const column = columnAt(this.block, pose, point);
    if (!column || point.z > column.highZ - this.skinMm / 4 || point.z < column.lowZ) return false;
    return !this.isCutAway(point, pose, workOffset, before, but);
  }

  /** Whether a cut in any pose but `but` has taken the point. */
  isCutAway(point: Point3, pose: Pose, workOffset: number, before: number, but?: Pose): boolean {
    if (this.unseen.length > 0 && this.isInUnseenCut(point, pose, before)) return true;
    return this.faces.some((face) => {
      if (face.pose === but || !(face.order[0]! < before)) return false;
      return this.isCutOn(face, repose(this.block, point, pose, face.pose), workOffset, before);
    });
  }

  solidFor({ pose, order }: PlayedFace): Solid {
    const moment = (before = Infinity): number => order[before] ?? Infinity;
    return {
      outline: outlineOfBlock(blockIn(this.block, pose)),
      topZ: (point) => columnAt(this.block, pose, point)?.highZ ?? -Infinity,
      stands: (point, workOffset, before) => this.stands(point, pose, workOffset, moment(before), pose),
      highestUnder: (point, workOffset, before) => this.highestUnder(point, pose, workOffset, moment(before)),
    };
  }

  private highestUnder(point: Point3, pose: Pose, workOffset: number, before: number): number {
    const { lowZ = Infinity } = columnAt(this.block, pose, point) ?? {};
    if (point.z <= lowZ) return -Infinity;
    const isGone = (z: number): boolean => this.isCutAway({ ...point, z }, pose, workOffset, before, pose);
    let goneZ = point.z - this.skinMm;
    if (!isGone(goneZ)) return point.z;
    const stepMm = (goneZ - lowZ) / COLUMN_STEPS;
    for (let step = 1; step < COLUMN_STEPS; step++, goneZ -= stepMm) {
      let standingZ = goneZ - stepMm;
      if (isGone(standingZ)) continue;
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middleZ = (goneZ + standingZ) / 2;
        if (isGone(middleZ)) goneZ = middleZ;
        else standingZ = middleZ;
      }
      return standingZ;
    }
    return -Infinity;
  }

  private isInUnseenCut(point: Point3, pose: Pose, before: number): boolean {
    const { y, widthMm, thicknessMm } = blockIn(this.block, pose);
    const radiusMm = Math.hypot(point.y - y - widthMm / 2, point.z + thicknessMm / 2) + this.skinMm;
    return this.unseen.some(
      (cut) => cut.index < before && cut.minX <= point.x && point.x <= cut.maxX && radiusMm >= cut.radiusMm,
    );
  }

  private isCutOn(face: CutFace, point: Point3, workOffset: number, before: number): boolean {
    const { skinMm } = this;
    const levelZ = point.z + skinMm / 2;
    const box = boxAround(point);
    if (levelZ < face.lowestZ || !boundsOverlap(face.reach, box)) return false;
    if (this.hasGivenUp) return true;
    const near = face.removal.near(grownBounds(box, skinMm), levelZ, workOffset, countBelow(face.order, before));
    this.effortLeft -= 10 + near.length;
    return near.some((stroke) => isFed(stroke.motion) && edgeZOver(stroke, point) <= levelZ);
  }
}
