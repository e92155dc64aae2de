import type { AdaptiveSizes } from "./gauge.ts";

/**
 * Records the area cut against the distance travelled, to limit the average width of cut over any distance of
 * `windowMm` or more.
 */
export class LoadWindow {
  /** Running totals at the ends of the latest moves; the first lies a window back or more. */
  private readonly marks: { travelMm: number; areaMm2: number }[];
  /** The lowest value of (area cut - area allowed) at any mark before the first. */
  private leastExcessMm2 = Infinity;
  lastWidthMm = 0;

  constructor(private readonly gauge: AdaptiveSizes) {
    this.marks = [-gauge.windowMm, 0].map((travelMm) => ({ travelMm, areaMm2: 0 }));
  }

  add(lengthMm: number, areaMm2: number): void {
    const { marks, gauge } = this;
    const last = marks.at(-1)!;
    this.lastWidthMm = areaMm2 / (lengthMm || 1);
    const travelMm = last.travelMm + lengthMm;
    marks.push({ travelMm, areaMm2: last.areaMm2 + areaMm2 });
    while (marks[1]!.travelMm <= travelMm - gauge.windowMm) {
      const old = marks.shift()!;
      this.leastExcessMm2 = Math.min(this.leastExcessMm2, old.areaMm2 - gauge.mostWidthMm * old.travelMm);
    }
  }

  /** The most that a next move, no longer than the window, may cut. */
  allowanceMm2(lengthMm: number): number {
    const { marks } = this;
    const { mostWidthMm, windowMm, budgetMm2 } = this.gauge;
    const now = marks.at(-1)!;
    const endMm = now.travelMm + lengthMm;
    let mostMm2 = this.leastExcessMm2 + mostWidthMm * endMm - now.areaMm2;
    for (let i = 0; i < marks.length; i++) {
      const mark = marks[i]!;
      const sinceMm2 = now.areaMm2 - mark.areaMm2;
      const pastEndMm = mark.travelMm + windowMm - endMm;
      if (pastEndMm >= 0 && i > 0) {
        const before = marks[i - 1]!;
        const partMm2 = ((mark.areaMm2 - before.areaMm2) * pastEndMm) / (mark.travelMm - before.travelMm || 1);
        return Math.min(mostMm2, budgetMm2 - sinceMm2 - partMm2);
      }
      mostMm2 = Math.min(mostMm2, mostWidthMm * (endMm - mark.travelMm) - sinceMm2);
      // The window that opens at this mark closes part of the way along the move.
      const share = 1 + pastEndMm / lengthMm;
      if (share > 0.1) mostMm2 = Math.min(mostMm2, (budgetMm2 - sinceMm2) / share);
    }
    return mostMm2;
  }
}
