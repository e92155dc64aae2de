import type { Bounds } from "../../basic/bounds.ts";
import { distance, type Point } from "../../basic/point.ts";
import { type BoxSearch, boxAround, indexBoxes } from "../../search/box-index.ts";
import { SAME_TYPED_MM } from "../../tolerance.ts";
import type { Milling, PilotHole } from "./toolpath.ts";

/** In tool radii. In a tighter hole the tool would rub on the way down, since a drill wanders. */
const LEAST_PLAY = 0.03;

/** How far the tool's centre can be from the middle of the hole and touch nothing. */
export const playMm = ({ diameterMm }: PilotHole, { toolRadiusMm }: Milling): number => diameterMm / 2 - toolRadiusMm;

/** The drilled holes that the tool can go down, all the way to the bottom of the cut. */
export class PilotHoles {
  private readonly holes: readonly PilotHole[];
  private readonly search: BoxSearch;

  constructor(milling: Milling) {
    const { drilledHoles = [], toolRadiusMm, bottomZ } = milling;
    this.holes = drilledHoles.filter(
      (hole) => playMm(hole, milling) >= LEAST_PLAY * toolRadiusMm && hole.floorZ <= bottomZ + SAME_TYPED_MM,
    );
    this.search = indexBoxes(this.holes.map(({ at }) => boxAround(at)));
  }

  /** The holes whose centres lie in `area`. */
  within(area: Bounds): PilotHole[] {
    return this.search(area).map((i) => this.holes[i]!);
  }
}

export function nearestPilot(holes: readonly PilotHole[], point: Point): PilotHole | undefined {
  return holes.toSorted((a, b) => distance(a.at, point) - distance(b.at, point))[0];
}
