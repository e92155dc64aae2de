import { type Contour, loopsOf, type Region } from "../../../basic/contour.ts";
import { cross, distance, dot, leftOf, type Point, radians } from "../../../basic/point.ts";
import {
  type Arc,
  partOfSegment,
  pointAlong,
  type Segment,
  segmentLength,
  tangentAlong,
} from "../../../basic/segment.ts";
import { rotation, transformPoint } from "../../../basic/transform.ts";
import { SegmentIndex } from "../../../search/segment-index.ts";
import { FITTED_MM, NOISE_MM, SAME_MM, SAME_RAD } from "../../../tolerance.ts";
import { overhangMm, type PathDisc } from "./disc.ts";
import { withoutRepeats } from "./repeats.ts";
import { largestDisc, staysInside } from "./room.ts";

/** A wall, or the fan of directions round a corner that points into the region. */
interface Stretch {
  discAt(share: number): PathDisc;
  /** Absent along a line. */
  turn?: { centre: Point; sweepRad: number };
}

/** Discs stand this far from a wall's ends, where the next wall would leave them no room. */
const END_MARGIN_MM = FITTED_MM;
const SHARP_CORNER_RAD = radians(15);
const MOST_HALVINGS = 24;
const MOST_SKIPPED = 60;

function turnBetween(before: Segment, after: Segment): number {
  const [a, b] = [tangentAlong(before, 1), tangentAlong(after, 0)];
  return Math.atan2(cross(a, b), dot(a, b));
}

/** Rolls the largest disc that fits along every wall of a region. */
class Roller {
  private readonly walls: SegmentIndex;

  constructor(
    private readonly loops: readonly Contour[],
    private readonly mostMm: number,
    private readonly toleranceMm: number,
  ) {
    this.walls = SegmentIndex.ofContours(loops);
  }

  paths(): PathDisc[][] {
    let first = 0;
    return this.loops.map(({ segments }) => {
      const path = this.round(segments, first);
      first += segments.length;
      return this.shortened(path);
    });
  }

  private discOn(at: Point, inward: Point, own: number[]): PathDisc {
    return largestDisc(this.walls, at, inward, this.mostMm, own);
  }

  private round(segments: readonly Segment[], first: number): PathDisc[] {
    const path: PathDisc[] = [];
    // From the tip of a corner the tool ramps in.
    if (turnBetween(segments.at(-1)!, segments[0]!) > SHARP_CORNER_RAD)
      path.push({ centre: segments[0]!.from, radiusMm: 0 });
    segments.forEach((wall, i) => {
      const margin = Math.min(0.25, END_MARGIN_MM / segmentLength(wall));
      const onWall = (share: number): PathDisc => {
        const fraction = margin + share * (1 - 2 * margin);
        return this.discOn(pointAlong(wall, fraction), leftOf(tangentAlong(wall, fraction)), [first + i]);
      };
      const turn =
        wall.kind === "arc" ? { centre: wall.centre, sweepRad: wall.sweepRad * (1 - 2 * margin) } : undefined;
      this.follow({ discAt: onWall, turn }, path);
      const next = (i + 1) % segments.length;
      const sweepRad = turnBetween(wall, segments[next]!);
      if (sweepRad > SHARP_CORNER_RAD) path.push({ centre: wall.to, radiusMm: 0, isCorner: true });
      // Where a wall turns back on itself, the sign of the turn is not reliable. It may be a cusp, with no room for the
      // tool.
      else if (sweepRad < -SAME_RAD && !(sweepRad < -3.14 && path.at(-1)!.radiusMm < this.toleranceMm)) {
        const inward = leftOf(tangentAlong(wall, 1));
        const inFan = (share: number): PathDisc =>
          this.discOn(wall.to, transformPoint(inward, rotation(share * sweepRad)), [first + i, first + next]);
        this.follow({ discAt: inFan, turn: { centre: wall.to, sweepRad } }, path);
      }
    });
    return path;
  }

  /** Halves the stretch until each part is one move within the tolerance. */
  private follow({ discAt, turn }: Stretch, path: PathDisc[]): void {
    const halve = (from: number, to: number, middle: PathDisc, end: PathDisc, depth: number): void => {
      const start = path.at(-1)!;
      const inner = [discAt(0.75 * from + 0.25 * to), middle, discAt(0.25 * from + 0.75 * to)] as const;
      const arc = turn && { centre: turn.centre, sweepRad: turn.sweepRad * (to - from) };

      if (depth === MOST_HALVINGS || this.serves(start, end, inner)) path.push(end);
      else if (arc && this.isLevelArc(start, end, inner, arc)) path.push({ ...end, arc });
      else {
        halve(from, (from + to) / 2, inner[0], middle, depth + 1);
        halve((from + to) / 2, to, inner[2], end, depth + 1);
      }
    };
    path.push(discAt(0));
    halve(0, 1, discAt(0.5), discAt(1), 0);
  }

  private serves(a: PathDisc, b: PathDisc, skipped: readonly PathDisc[], toleranceMm = this.toleranceMm / 3): boolean {
    return skipped.every((disc) => overhangMm(a, b, disc) <= toleranceMm) && staysInside(this.walls, a, b, toleranceMm);
  }

  private isLevelArc(
    a: PathDisc,
    b: PathDisc,
    inner: readonly PathDisc[],
    turn: NonNullable<Stretch["turn"]>,
  ): boolean {
    if ([b, ...inner].some(({ radiusMm }) => Math.abs(radiusMm - a.radiusMm) > SAME_MM)) return false;
    const arc: Arc = { kind: "arc", from: a.centre, to: b.centre, radiusMm: distance(turn.centre, a.centre), ...turn };
    const withinMm = a.radiusMm - this.toleranceMm / 2;
    return Math.abs(turn.sweepRad) < 3.2 && withinMm > 0 && !this.walls.gapTo(arc, withinMm);
  }

  /** Skips discs that cut nothing new. This also removes the short branches of the medial axis at slight corners. */
  private shortened(path: readonly PathDisc[]): PathDisc[] {
    const kept = path.slice(0, 1);
    for (let from = 0; from < path.length - 1; ) {
      let best = from + 1;
      for (let to = best; to + 1 < path.length && to - from < MOST_SKIPPED; to++) {
        if (path[to]!.arc || path[to]!.isCorner || path[to + 1]!.arc) break;
        const skipped = path.slice(from + 1, to + 1);
        if (!this.serves(path[from]!, path[to + 1]!, skipped, this.toleranceMm / 2)) break;
        best = to + 1;
      }
      kept.push(path[best]!);
      from = best;
    }
    return kept;
  }
}

/**
 * Starts a loop at its sharpest corner. A smooth loop starts in the middle of its longest wall, where the medial axis
 * has no branch.
 */
function fromBestStart({ segments }: Contour): Contour {
  const largestOf = (values: number[]): number =>
    values.reduce((best, value, i) => (value > values[best]! ? i : best), 0);
  const turns = segments.map((segment, i) => turnBetween(segments.at(i - 1)!, segment));
  const corner = largestOf(turns);
  if (turns[corner]! > SHARP_CORNER_RAD)
    return { segments: segments.slice(corner).concat(segments.slice(0, corner)), closed: true };
  const longest = largestOf(segments.map(segmentLength));
  const [early, late] = [partOfSegment(segments[longest]!, 0, 0.5), partOfSegment(segments[longest]!, 0.5, 1)];
  return { segments: [late].concat(segments.slice(longest + 1), segments.slice(0, longest), early), closed: true };
}

/**
 * Paths of discs that together fill a region: along its medial axis, and at `mostMm` from the wall where it is wider
 * than that. Each has its wall on the right.
 */
export function medialPaths(region: Region, mostMm: number, toleranceMm: number): PathDisc[][] {
  const loops = loopsOf([region])
    .map(({ segments }) => ({
      segments: segments.filter((segment) => segmentLength(segment) > NOISE_MM),
      closed: true,
    }))
    .filter(({ segments }) => segments.length > 0)
    .map(fromBestStart);
  return withoutRepeats(new Roller(loops, mostMm, toleranceMm).paths(), 0.75 * toleranceMm);
}
