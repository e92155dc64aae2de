import { cross, type Point, subtract } from "../../geometry/basic/point.ts";
import { NOISE_MM } from "../../geometry/tolerance.ts";

/** Follows one side of a convex shape. It remembers its place, as questions come in order along x. */
class Side {
  private index = 0;

  constructor(readonly corners: readonly Point[]) {}

  yAt(x: number): number {
    const { corners } = this;
    while (this.index > 0 && corners[this.index]!.x > x) this.index--;
    while (this.index < corners.length - 2 && corners[this.index + 1]!.x <= x) this.index++;
    const from = corners[this.index]!;
    const to = corners[this.index + 1] ?? from;
    return to.x > from.x ? from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x) : from.y;
  }
}

/** The lower side of the hull of points in order of x; with a sign of -1, the upper. */
function sideOf(sorted: readonly Point[], sign: 1 | -1): Side {
  const corners: Point[] = [];
  for (const point of sorted) {
    const last = corners.at(-1);
    if (last && point.x - last.x < NOISE_MM) {
      if (sign * point.y >= sign * last.y) continue;
      corners.pop();
    }
    while (corners.length > 1) {
      const [a, b] = [corners.at(-2)!, corners.at(-1)!];
      if (sign * cross(subtract(b, a), subtract(point, a)) > 0) break;
      corners.pop();
    }
    corners.push(point);
  }
  return new Side(corners);
}

/** All that a convex outline covers on a straight way. */
export class Sweep {
  readonly minX: number;
  readonly maxX: number;
  private readonly below: Side;
  private readonly above: Side;

  constructor(
    outline: readonly Point[],
    readonly from: Point,
    readonly to: Point,
  ) {
    const points = [from, to].flatMap((at) => outline.map(({ x, y }) => ({ x: x + at.x, y: y + at.y })));
    points.sort((a, b) => a.x - b.x);
    [this.minX, this.maxX] = [points[0]!.x, points.at(-1)!.x];
    [this.below, this.above] = [sideOf(points, 1), sideOf(points, -1)];
  }

  /** Where its outline turns. */
  get cornersX(): number[] {
    return [...this.below.corners, ...this.above.corners].map(({ x }) => x);
  }

  /** With `insetMm`, the answer is for the shape made that much smaller all round. */
  lowAt(x: number, insetMm = 0): number {
    return insetMm === 0
      ? this.below.yAt(x)
      : Math.max(this.below.yAt(x - insetMm), this.below.yAt(x + insetMm)) + insetMm;
  }

  highAt(x: number, insetMm = 0): number {
    return insetMm === 0
      ? this.above.yAt(x)
      : Math.min(this.above.yAt(x - insetMm), this.above.yAt(x + insetMm)) - insetMm;
  }
}
