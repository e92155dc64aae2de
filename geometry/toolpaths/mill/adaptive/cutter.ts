import { refused } from "../../../../input/finding.ts";
import { reversed } from "../../../basic/contour.ts";
import { add, distance, type Point, subtract } from "../../../basic/point.ts";
import { partOfSegment, pointAlong, type Segment, segmentLength, tangentAlong } from "../../../basic/segment.ts";
import { fitArcs } from "../../../regions/fit-arcs.ts";
import type { SegmentIndex } from "../../../search/segment-index.ts";
import { SAME_MM } from "../../../tolerance.ts";
import { arrivalOf, type Entry } from "../entry.ts";
import type { Feeding } from "../path-builder.ts";
import type { Area, ClearingOptions, Run } from "../pocket/area.ts";
import type { Shortfall } from "../toolpath.ts";
import type { AdaptiveSizes } from "./gauge.ts";
import { LoadWindow } from "./load-window.ts";
import { materialToModel } from "./material.ts";
import { StockField } from "./stock-field.ts";

/** A long spiral is fitted with arcs piece by piece, so that its steps need not all be kept in memory. */
const MOST_STEPS_UNFITTED = 4000;
/** A chord over this much of an arc is within half a percent of its radius. */
const CHORD_RAD = 0.2;

export interface Stance {
  at: Point;
  /** A unit vector. */
  heading: Point;
}

export const headingAt = (courseRad: number): Point => ({ x: Math.cos(courseRad), y: Math.sin(courseRad) });
export const courseRadOf = ({ x, y }: Point): number => Math.atan2(y, x);

export interface AdaptiveTask {
  cutter: AdaptiveCutter;
  options: ClearingOptions;
  shortfalls: Shortfall[];
}

/** Chords along segments, none longer than `mostMm`, each with the length of path that it stands for. */
export function* chordsAlong(
  segments: readonly Segment[],
  mostMm: number,
  mostRad = CHORD_RAD,
): Generator<{ from: Point; to: Point; lengthMm: number }> {
  for (const segment of segments) {
    const lengthMm = segmentLength(segment);
    const count = Math.ceil(
      Math.max(lengthMm / mostMm, segment.kind === "arc" ? Math.abs(segment.sweepRad) / mostRad : 0),
    );
    for (let i = 1, from = segment.from; i <= count; i++) {
      const to = pointAlong(segment, i / count);
      yield { from, to, lengthMm: lengthMm / count };
      from = to;
    }
  }
}

/** The tool at one level of one area: its position, the stock that is left, its recent load, and its path. */
export class AdaptiveCutter {
  readonly stock: StockField;
  readonly walls: SegmentIndex;
  load: LoadWindow;
  at: Point;
  removedMm2 = 0;
  private readonly runs: Run[] = [];
  /** The ends of steps that have no arcs fitted yet, after the point where they began. */
  private trail: Point[] = [];

  constructor(
    readonly area: Area,
    readonly gauge: AdaptiveSizes,
    private readonly onStep: (areaMm2: number) => void,
  ) {
    this.stock = new StockField(gauge, area.centres.region.outer.segments[0]!.from, materialToModel(area, gauge));
    this.walls = area.centres.edges;
    this.load = new LoadWindow(gauge);
    this.at = area.near;
  }

  get isDown(): boolean {
    return this.runs.length > 0;
  }

  /** The direction in which the tool last moved. Undefined if it has only just come down. */
  heading(): Point | undefined {
    this.fitTrail();
    const last = this.runs.at(-1)?.strokes.at(-1)?.segments.at(-1);
    return last && tangentAlong(last, 1);
  }

  /** Lifts, and comes down elsewhere. */
  enter(entry: Entry): void {
    this.fitTrail();
    this.runs.push({ entry, strokes: [] });
    this.at = arrivalOf(entry);
    this.load = new LoadWindow(this.gauge);
    this.remove(this.at, this.at);
  }

  /** Removes a straight move from the model of the stock, and returns the area cut. The caller records the move. */
  remove(from: Point, to: Point): number {
    const areaMm2 = this.stock.cut(from, to);
    this.removedMm2 += areaMm2;
    this.onStep(areaMm2);
    return areaMm2;
  }

  /** One straight cut of a pass: a short step, or a long one of even width, whose path may curve `via` a point. */
  step(to: Point, via?: Point): void {
    this.load.add(distance(this.at, to), this.remove(this.at, to));
    if (this.trail.length === 0) this.trail.push(this.at);
    if (via) this.trail.push(via);
    this.at = to;
    if (this.trail.push(to) > MOST_STEPS_UNFITTED) this.fitTrail();
  }

  /** Adds moves to the path. The caller must remove what they cut from the model of the stock. */
  record(segments: readonly Segment[], feeding: Feeding): void {
    this.fitTrail();
    if (segments.length === 0) return;
    this.runs.at(-1)!.strokes.push({ segments, ...feeding });
    this.at = segments.at(-1)!.to;
  }

  /** Backs out of the cut along its own path and returns, so that the load drops before the next cut. */
  backOff(): void {
    this.fitTrail();
    const { strokes } = this.runs.at(-1)!;
    const tail: Segment[] = [];
    let leftMm = 0.6 * this.gauge.windowMm;
    for (let i = strokes.length - 1; i >= 0 && leftMm > 0; i--) {
      const { segments } = strokes[i]!;
      for (let k = segments.length - 1; k >= 0 && leftMm > 0; k--) {
        const lengthMm = segmentLength(segments[k]!);
        tail.unshift(lengthMm > leftMm ? partOfSegment(segments[k]!, 1 - leftMm / lengthMm, 1) : segments[k]!);
        leftMm -= lengthMm;
      }
    }
    this.record(reversed({ segments: tail, closed: false }).segments.concat(tail), { role: "link" });
    this.load = new LoadWindow(this.gauge);
  }

  /** An exact test. A path that starts inside the walls and passes this test stays inside them. */
  keepsOffWalls(segment: Segment): boolean {
    return !this.walls.gapTo(segment, this.gauge.skinMm / 8);
  }

  /** Whether the tool can stand here and touch no more stock than `traceMm2`. */
  isFreeAt(point: Point): boolean {
    return this.stock.measure(point, point) <= this.gauge.traceMm2;
  }

  /** Whether the tool can go straight down here with `marginMm` to spare on every side. */
  hasAirAt(point: Point, marginMm: number): boolean {
    const sweepMm2 = (way: Point): number => this.stock.measure(add(point, way), subtract(point, way));
    return sweepMm2({ x: marginMm, y: 0 }) + sweepMm2({ x: 0, y: marginMm }) <= this.gauge.traceMm2 / 10;
  }

  finish(): Run[] {
    this.fitTrail();
    return this.runs;
  }

  private fitTrail(): void {
    const { trail } = this;
    if (trail.length === 0) return;
    this.trail = [];
    const fitted = fitArcs(trail, false, this.gauge.fitMm).segments;
    // Steps stay clear of the walls. If rounding ever lets one reach a wall, the job is refused, to prevent a gouge.
    if (fitted.some((segment) => this.walls.gapTo(segment, SAME_MM)))
      throw refused("geometry-failed", "an adaptive pass ran into a wall; use the offset strategy here.");
    this.record(fitted, { role: "cut" });
  }
}
