import { distance3 } from "../../geometry/basic/point.ts";
import { FIXED, stepBetween, type Token } from "./repeat-tokens.ts";

/** A run of tokens that stands at several places, none overlapping another. */
export interface RepeatedRun {
  starts: number[];
  length: number;
  savedBlocks: number;
}

/** In blocks: a call, with the words that the move after it must state again, and one that follows the same call. */
export interface CallCost {
  alone: number;
  again: number;
}

const SHORTEST_RUN = 4;
/** A longer run with fewer copies must save this much more, or two copies would be joined to save a few calls. */
const WORTH_FEWER_COPIES = 1.1;
/**
 * The least saving: the blocks that open and close a subprogram, plus enough to justify a program that is harder to
 * read.
 */
const LEAST_SAVED_BLOCKS = 14;

/** Finds repeated runs from left to right. Each token is given to one run at the most. */
export class RepeatSearch {
  private readonly isTaken: Uint8Array;
  /** The next place that opens with the same few tokens, or -1. */
  private readonly next: Int32Array;

  /** Copies stay within `slackMm` of each other. */
  constructor(
    private readonly tokens: readonly Token[],
    private readonly slackMm: number,
    private readonly cost: CallCost,
  ) {
    this.isTaken = Uint8Array.from(tokens, ({ id }) => Number(id === FIXED));
    this.next = new Int32Array(tokens.length).fill(-1);
    const latest = new Map<number, number>();
    for (let i = tokens.length - SHORTEST_RUN; i >= 0; i--) {
      if (!this.isOpen(i)) continue;
      let hash = 0;
      for (let k = 0; k < SHORTEST_RUN; k++) hash = Math.imul(hash ^ tokens[i + k]!.id, 0x01000193) + 1;
      this.next[i] = latest.get(hash) ?? -1;
      latest.set(hash, i);
    }
  }

  isFree(index: number): boolean {
    return this.isTaken[index] === 0;
  }

  take(start: number, length: number): void {
    this.isTaken.fill(1, start, start + length);
  }

  /** The tokens of each run are marked as taken before the run is yielded. */
  *runs(): Generator<RepeatedRun> {
    for (let i = 0; i < this.tokens.length; i++) {
      const run = this.bestAt(i);
      // The move that leads to a copy is often the same for some copies only.
      if (!run || (this.bestAt(i + 1)?.savedBlocks ?? 0) > run.savedBlocks) continue;
      for (const start of run.starts) this.take(start, run.length);
      yield run;
    }
  }

  private isOpen(start: number): boolean {
    for (let k = 0; k < SHORTEST_RUN; k++) if (!this.isFree(start + k)) return false;
    return true;
  }

  private placesLike(first: number): number[] {
    const places = [first];
    for (let place = this.next[first]!; place >= 0; place = this.next[place]!) {
      // Unlinked, a place that is taken is never walked over again.
      if (this.isOpen(place)) places.push(place);
      else this.next[places.at(-1)!] = this.next[place]!;
    }
    return places;
  }

  /** The places that still match the first when the run grows to `length`. */
  private grown(places: readonly number[], length: number): number[] {
    const { tokens } = this;
    const [first, last] = [tokens[places[0]!]!, tokens[places[0]! + length - 1]!];
    const reach = stepBetween(first.from!, last.to!);
    const kept: number[] = [];
    for (const place of places) {
      const end = place + length - 1;
      if (!this.isFree(end) || tokens[end]!.id !== last.id) continue;
      if (kept.length > 0 && place < kept.at(-1)! + length) continue;
      if (distance3(stepBetween(tokens[place]!.from!, tokens[end]!.to!), reach) <= this.slackMm) kept.push(place);
    }
    return kept;
  }

  private bestAt(first: number): RepeatedRun | undefined {
    if (!this.isOpen(first)) return undefined;
    let best: RepeatedRun | undefined;
    let starts = this.placesLike(first);
    let blocks = 0;
    for (let length = 1; starts.length > 1 && this.isFree(first + length - 1); length++) {
      starts = this.grown(starts, length);
      blocks += this.tokens[first + length - 1]!.blocks;
      if (length < SHORTEST_RUN) continue;
      let savedBlocks = (starts.length - 1) * blocks;
      for (const [i, start] of starts.entries()) {
        savedBlocks -= start - length === starts[i - 1] ? this.cost.again : this.cost.alone;
      }
      const margin = best && starts.length < best.starts.length ? WORTH_FEWER_COPIES : 1;
      if (savedBlocks > margin * (best?.savedBlocks ?? LEAST_SAVED_BLOCKS)) best = { starts, length, savedBlocks };
    }
    return best;
  }
}
