import { SAME_MM } from "../tolerance.ts";
import type { Contour } from "./contour.ts";
import { distance, type Point } from "./point.ts";
import { nearestFraction, partOfSegment, pointAlong, type Segment, segmentLength, tangentAlong } from "./segment.ts";

export interface Foot {
  alongMm: number;
  point: Point;
  distanceMm: number;
}

/** A contour addressed by the distance along it. On a closed one any distance will do: it wraps round. */
export class Track {
  readonly lengthMm: number;
  /** Where each segment starts, and where the last one ends. */
  readonly marksMm: number[] = [0];

  constructor(readonly contour: Contour) {
    let lengthMm = 0;
    for (const segment of contour.segments) {
      lengthMm += segmentLength(segment);
      this.marksMm.push(lengthMm);
    }
    this.lengthMm = lengthMm;
  }

  wrapped(alongMm: number): number {
    if (!this.contour.closed) return Math.min(this.lengthMm, Math.max(0, alongMm));
    return alongMm - this.lengthMm * Math.floor(alongMm / this.lengthMm);
  }

  pointAt(alongMm: number): Point {
    const { i, fraction } = this.locate(alongMm);
    return pointAlong(this.contour.segments[i]!, fraction);
  }

  tangentAt(alongMm: number): Point {
    const { i, fraction } = this.locate(alongMm);
    return tangentAlong(this.contour.segments[i]!, fraction);
  }

  nearest(point: Point): Foot {
    let best: Foot = { alongMm: 0, point, distanceMm: Infinity };
    const { segments } = this.contour;
    for (let i = 0; i < segments.length; i++) {
      const segment = segments[i]!;
      const lengthMm = this.marksMm[i + 1]! - this.marksMm[i]!;
      if (distance(segment.from, point) - lengthMm >= best.distanceMm) continue;
      const fraction = nearestFraction(segment, point);
      const foot = pointAlong(segment, fraction);
      const distanceMm = distance(foot, point);
      if (distanceMm < best.distanceMm)
        best = { alongMm: this.marksMm[i]! + fraction * lengthMm, point: foot, distanceMm };
    }
    return best;
  }

  /** The nearest end of a segment if it is within `reachMm`, so that a start there splits nothing. */
  snapped(alongMm: number, reachMm: number): number {
    const { i, fraction } = this.locate(alongMm);
    const markMm = this.marksMm[fraction < 0.5 ? i : i + 1]!;
    return Math.abs(markMm - this.wrapped(alongMm)) <= reachMm ? markMm : alongMm;
  }

  /** The path from one distance to a greater one, over as many laps as that takes. */
  slice(fromMm: number, toMm: number): Segment[] {
    const { segments, closed } = this.contour;
    const isCircle = closed && segments.length === 1;
    const way: Segment[] = [];
    let { i, fraction } = this.locate(fromMm);
    for (let leftMm = toMm - fromMm; leftMm > SAME_MM && i < segments.length; ) {
      const segment = segments[i]!;
      const lengthMm = this.marksMm[i + 1]! - this.marksMm[i]!;
      const restMm = isCircle ? lengthMm : (1 - fraction) * lengthMm;
      const takenMm = Math.min(restMm, leftMm);
      const end = takenMm > restMm - SAME_MM && !isCircle ? 1 : fraction + takenMm / lengthMm;
      if (takenMm > SAME_MM) way.push(fraction === 0 && end === 1 ? segment : partOfSegment(segment, fraction, end));
      leftMm -= takenMm;
      if (isCircle) continue;
      i = closed ? (i + 1) % segments.length : i + 1;
      fraction = 0;
    }
    return way;
  }

  /** The same loop, started elsewhere. */
  lapFrom(alongMm: number): Contour {
    return { segments: this.slice(alongMm, alongMm + this.lengthMm), closed: true };
  }

  /** The index of the segment at this distance, and how far along it that is. */
  private locate(alongMm: number): { i: number; fraction: number } {
    const { marksMm } = this;
    const atMm = this.wrapped(alongMm);
    let low = 0;
    for (let high = marksMm.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (marksMm[middle]! <= atMm + SAME_MM) low = middle;
      else high = middle;
    }
    const intoMm = atMm - marksMm[low]!;
    return { i: low, fraction: intoMm < SAME_MM ? 0 : Math.min(1, intoMm / (marksMm[low + 1]! - marksMm[low]!)) };
  }
}
