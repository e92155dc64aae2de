import type { PathSpan } from "../../../basic/spans.ts";
import { Track } from "../../../basic/track.ts";
import { TOUCH_MM } from "../../../tolerance.ts";
import type { Stance } from "./cutter.ts";

/** One boundary of a room, with the room on its left. It records the stretches that the tool has already cleared. */
export class Fence extends Track {
  /** Sorted and not overlapping, between 0 and the fence's length. */
  private done: PathSpan[] = [];
  private knownFronts: Front[] | undefined;

  get isTouched(): boolean {
    return this.done.length > 0;
  }

  markDone(alongMm: number, lengthMm: number): void {
    const fromMm = this.wrapped(alongMm);
    this.merge({ fromMm, toMm: Math.min(this.lengthMm, fromMm + lengthMm) });
    if (fromMm + lengthMm > this.lengthMm - TOUCH_MM)
      this.merge({ fromMm: 0, toMm: fromMm + lengthMm - this.lengthMm });
  }

  /** How far it is from here to the next stretch that is done; zero within one. */
  openAheadMm(alongMm: number): number {
    const atMm = this.wrapped(alongMm + TOUCH_MM);
    const next = this.done.find(({ toMm }) => toMm > atMm);
    const nextMm = next?.fromMm ?? this.lengthMm + (this.done[0]?.fromMm ?? atMm);
    return nextMm > atMm ? nextMm - atMm + TOUCH_MM : 0;
  }

  /** The ends of the stretches that are done. */
  get fronts(): readonly Front[] {
    this.knownFronts ??= this.done
      .filter(({ toMm }) => this.openAheadMm(toMm) > 0)
      .map(({ toMm }) => ({ fence: this, alongMm: toMm, at: this.pointAt(toMm), heading: this.tangentAt(toMm) }));
    return this.knownFronts;
  }

  private merge(span: PathSpan): void {
    const apart = this.done.filter(({ fromMm, toMm }) => {
      if (toMm < span.fromMm - 3 * TOUCH_MM || fromMm > span.toMm + 3 * TOUCH_MM) return true;
      span.fromMm = Math.min(span.fromMm, fromMm);
      span.toMm = Math.max(span.toMm, toMm);
      return false;
    });
    this.knownFronts = undefined;
    this.done = apart.concat(span).sort((a, b) => a.fromMm - b.fromMm);
  }
}

export interface BoundaryPoint {
  fence: Fence;
  alongMm: number;
}

/** A place where a pass can begin: on a fence, with stock ahead. */
export interface Front extends BoundaryPoint, Stance {}
