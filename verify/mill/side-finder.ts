import type { BlockStock, Part, Pose, StockSide } from "../../geometry/part.ts";
import { blockIn, indexed, isSamePose, riseIn, swingRadiusMm, withinTurn } from "../../geometry/pose.ts";
import { shown } from "../../input/units.ts";
import { isFed } from "../../program/moves.ts";
import type { Dynamics } from "../replay/dynamics.ts";
import type { MachineState, Playback, PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";

/** A program that stops at more angles than this is shaping the stock all round. */
const MOST_ANGLES = 72;

const otherAxesOf = ({ rotaryDeg }: MachineState): string =>
  `B${shown(withinTurn(rotaryDeg.b))} C${shown(withinTurn(rotaryDeg.c))}`;

/**
 * Finds which side is up from the machine's state. A job names its sides. For another program, they are found from its
 * cuts.
 */
export class SideFinder {
  readonly sides: StockSide[];
  readonly firstCut: MachineState | undefined;
  /** For each work offset: the axis angle at which the stock lies as it was described. */
  private readonly levelDeg = new Map<number, number>();
  private readonly sense: number;

  constructor(
    strokes: readonly PlayedMove[],
    private readonly block: BlockStock,
    private readonly part: Part,
    private readonly tally: Tally,
    { isRotaryReversed }: Dynamics,
  ) {
    this.sides = [...(part.sides ?? [])];
    this.sense = isRotaryReversed ? -1 : 1;
    if (part.sides) return;
    const cuts = strokes.filter(({ motion, state }) => isFed(motion) && !state.isTurning);
    this.firstCut = cuts[0]?.state;
    const reachZ = swingRadiusMm(block) - block.thicknessMm / 2;
    const lowRapids = strokes.filter(({ motion, state }) => !isFed(motion) && !state.isTurning && motion.to.z < reachZ);
    for (const state of new Set([...cuts, ...lowRapids].map((stroke) => stroke.state))) {
      if (!this.levelDeg.has(state.workOffset)) this.levelDeg.set(state.workOffset, state.rotaryDeg.a);
      if (this.sides.length < MOST_ANGLES && this.isUpright(state) && this.indexOf(state) < 0) this.add(state);
    }
  }

  /** Whether B and C stand as they did for the first cut. */
  isUpright(state: MachineState): boolean {
    const { b, c } = this.firstCut?.rotaryDeg ?? state.rotaryDeg;
    return (state.rotaryDeg.b - b) % 360 === 0 && (state.rotaryDeg.c - c) % 360 === 0;
  }

  /** The angle of the stock's pose, with its whole turns. */
  poseDeg(workOffset: number, axisDeg: number): number {
    return -this.sense * (axisDeg - (this.levelDeg.get(workOffset) ?? this.firstCut?.rotaryDeg.a ?? 0));
  }

  /** -1 where the axis stands at an angle that has no side. */
  indexOf(state: MachineState): number {
    const isByHand = this.part.sides?.every(({ axisDeg }) => axisDeg === undefined);
    const step = this.tally.stepOf(state.operation);
    if (isByHand) return this.sides.findIndex(({ steps }) => step !== undefined && steps.includes(step));
    const pose = this.poseAt(state);
    return this.sides.findIndex((side) => isSamePose(side.pose, pose));
  }

  private poseAt({ workOffset, rotaryDeg }: MachineState): Pose {
    return indexed(-this.poseDeg(workOffset, rotaryDeg.a));
  }

  private add(state: MachineState): void {
    const pose = this.poseAt(state);
    const axisDeg = state.rotaryDeg.a;
    const lying = { block: blockIn(this.block, pose), riseMm: riseIn(this.block, pose), holding: this.part.holding };
    this.sides.push({ name: `A${shown(axisDeg)}`, pose, axisDeg, ...lying, steps: [] });
  }
}

/** What the check of a program from another source has assumed, and what it has left out. */
export function assumptionsOf({ strokes, rotations }: Playback, finder: SideFinder): string[] {
  const { firstCut, sides } = finder;
  if (!firstCut) return [];
  const sentences: string[] = [];
  if (rotations.some((block) => block.rotations.some(({ axis }) => axis === "a"))) {
    sentences.push(
      `The stock was assumed to lie as given at ${sides[0]!.name}, the first angle that is cut, and to turn about its own centre line along X.`,
    );
  }
  const states = new Set(
    strokes.filter(({ motion, state }) => isFed(motion) && !state.isTurning).map(({ state }) => state),
  );
  if ([...states].some((state) => !finder.isUpright(state))) {
    sentences.push(
      `The stock was simulated only at ${otherAxesOf(firstCut)}; moves at other angles of B or C were not.`,
    );
  }
  if ([...states].some((state) => finder.isUpright(state) && finder.indexOf(state) < 0))
    sentences.push(`The stock was simulated at the first ${MOST_ANGLES} angles of A; moves at the others were not.`);
  return sentences;
}
