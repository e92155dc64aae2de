import ClipperLib from "clipper-lib";
import { refused } from "../../../input/finding.ts";
import { type Bounds, boundsOfPoints, centreOfBounds, joinBounds } from "../../basic/bounds.ts";
import { bearingRad, type Point, TAU } from "../../basic/point.ts";
import { chordCount, type Segment, segmentBounds } from "../../basic/segment.ts";
import { type BoxSearch, indexBoxes } from "../../search/box-index.ts";

/** Clipper works on the chords of `drawn`; what is left of them is given back as part of `exact`. */
export interface ClipperCurve {
  drawn: Segment;
  /** Absent for helper edges, which must not appear in the result. */
  exact: Segment | undefined;
}

/** The edge from each corner to the next came from the curve with the same index. */
export interface Polygon {
  corners: Point[];
  curves: (Segment | undefined)[];
}

export interface Clipping {
  operation: "union" | "difference" | "intersection";
  subject: readonly (readonly ClipperCurve[])[];
  clip?: readonly (readonly ClipperCurve[])[];
  fill: "positive" | "nonzero";
  chordErrorMm: number;
}

type GridPoint = ClipperLib.IntPoint;

/** Past this coordinate clipper-lib changes to big integers, which are many times slower. */
const FAST_RANGE = 47_000_000;
const STEPS_PER_MM = { least: 1e4, most: 1e5 };
/** How far, in grid steps, Clipper's rounding may put a crossing from the edges that made it. */
const ROUNDING_STEPS = 3;
/** Enough chords to a box that indexing costs little, few enough that searching one does too. */
const CHORDS_PER_BOX = 16;

/** The chords handed to Clipper, on its integer grid, kept so that the result can be traced back to them. */
class Chords {
  private readonly origin: Point;
  private readonly scale: number;
  private readonly starts: GridPoint[] = [];
  private readonly ends: GridPoint[] = [];
  private readonly curves: (Segment | undefined)[] = [];
  private search: BoxSearch | undefined;

  constructor(
    bounds: Bounds,
    private readonly errorMm: number,
  ) {
    const reachMm = Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY) / 2 + 1;
    const centre = centreOfBounds(bounds);
    this.origin = { x: Math.round(centre.x), y: Math.round(centre.y) };
    this.scale = reachMm * STEPS_PER_MM.most < FAST_RANGE ? STEPS_PER_MM.most : STEPS_PER_MM.least;
  }

  addLoop(loop: readonly ClipperCurve[]): GridPoint[] {
    const path: GridPoint[] = [];
    for (const { drawn, exact } of loop) {
      const add = (x: number, y: number): void => {
        path.push({ X: Math.round((x - this.origin.x) * this.scale), Y: Math.round((y - this.origin.y) * this.scale) });
        this.curves.push(exact);
      };
      add(drawn.from.x, drawn.from.y);
      if (drawn.kind === "line") continue;
      // Corners lie at fixed bearings, so that two arcs of one circle share their chords.
      const { centre, radiusMm, sweepRad } = drawn;
      const stepRad = (Math.sign(sweepRad) * TAU) / chordCount(radiusMm, TAU, this.errorMm);
      const first = bearingRad(centre, drawn.from) / stepRad;
      for (let i = Math.floor(first + 1.01); i < first + sweepRad / stepRad - 0.01; i++) {
        add(centre.x + radiusMm * Math.cos(i * stepRad), centre.y + radiusMm * Math.sin(i * stepRad));
      }
    }
    for (let i = 0; i < path.length; i++) {
      this.starts.push(path[i]!);
      this.ends.push(path[(i + 1) % path.length]!);
    }
    return path;
  }

  traced(path: readonly GridPoint[]): Polygon {
    const polygon: Polygon = { corners: [], curves: [] };
    let chord = -1;
    for (let i = 0; i < path.length; i++) {
      const from = path[i]!;
      chord = this.chordUnder(from, path[(i + 1) % path.length]!, chord);
      polygon.corners.push({ x: from.X / this.scale + this.origin.x, y: from.Y / this.scale + this.origin.y });
      polygon.curves.push(this.curves[chord]);
    }
    return polygon;
  }

  /** Nearly every edge lies on the chord next to that of the edge before it, which spares a search. */
  private chordUnder(from: GridPoint, to: GridPoint, previous: number): number {
    if (this.carries(previous + 1, from, to)) return previous + 1;
    if (this.carries(previous - 1, from, to)) return previous - 1;
    this.search ??= this.indexed();
    const x = (from.X + to.X) / 2;
    const y = (from.Y + to.Y) / 2;
    const reach = ROUNDING_STEPS;
    let found = -1;
    for (const box of this.search({ minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach })) {
      for (let chord = box * CHORDS_PER_BOX; chord < (box + 1) * CHORDS_PER_BOX; chord++) {
        if (!this.carries(chord, from, to)) continue;
        if (this.curves[chord]) return chord;
        found = chord;
      }
    }
    return found;
  }

  private indexed(): BoxSearch {
    const boxes: Bounds[] = [];
    for (let first = 0; first < this.starts.length; first += CHORDS_PER_BOX) {
      const end = first + CHORDS_PER_BOX;
      const corners = this.starts.slice(first, end).concat(this.ends.slice(first, end));
      boxes.push(boundsOfPoints(corners.map(({ X, Y }) => ({ x: X, y: Y }))));
    }
    return indexBoxes(boxes);
  }

  private carries(chord: number, from: GridPoint, to: GridPoint): boolean {
    const start = this.starts[chord];
    return start !== undefined && liesOn(from, start, this.ends[chord]!) && liesOn(to, start, this.ends[chord]!);
  }
}

function liesOn(point: GridPoint, start: GridPoint, end: GridPoint): boolean {
  const dx = end.X - start.X;
  const dy = end.Y - start.Y;
  const x = point.X - start.X;
  const y = point.Y - start.Y;
  const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2 <= ROUNDING_STEPS ** 2;
}

/** The outlines, counter-clockwise, and holes, clockwise, of a boolean operation on closed loops. */
export function clip({ operation, subject, clip = [], fill, chordErrorMm }: Clipping): Polygon[] {
  if (subject.length === 0) return [];
  const { ClipType, PolyFillType, PolyType } = ClipperLib;
  const bounds = joinBounds([subject, clip].flat(2).map(({ drawn }) => segmentBounds(drawn)));
  const chords = new Chords(bounds, chordErrorMm);
  const clipper = new ClipperLib.Clipper();
  // An edge that spanned two chords could be traced to neither.
  clipper.PreserveCollinear = true;
  const taken = subject.filter((loop) => clipper.AddPath(chords.addLoop(loop), PolyType.ptSubject, true));
  if (taken.length === 0) return [];
  for (const loop of clip) clipper.AddPath(chords.addLoop(loop), PolyType.ptClip, true);

  const type = { union: ClipType.ctUnion, difference: ClipType.ctDifference, intersection: ClipType.ctIntersection };
  const rule = fill === "positive" ? PolyFillType.pftPositive : PolyFillType.pftNonZero;
  const paths: GridPoint[][] = [];
  if (!clipper.Execute(type[operation], paths, rule, rule)) {
    throw refused(
      "geometry-failed",
      "the outlines here could not be combined; look for overlapping or tangled curves.",
      {
        at: centreOfBounds(bounds),
      },
    );
  }
  return paths.map((path) => chords.traced(path));
}
