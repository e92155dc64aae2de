import { distance, type Point } from "../../basic/point.ts";
import { line, type Segment } from "../../basic/segment.ts";
import { SAME_MM } from "../../tolerance.ts";

export type RouteLeg = { kind: "rapid"; to: Point } | Segment;

/** The path of a lathe tool: rapids, and segments at feed. Moves of zero length are left out. */
export class LatheRoute {
  readonly legs: RouteLeg[] = [];

  constructor(readonly start: Point) {}

  get at(): Point {
    return this.legs.at(-1)?.to ?? this.start;
  }

  /** An axis that is not given stays where it is. */
  rapid(to: Partial<Point>): this {
    const point = { ...this.at, ...to };
    if (distance(this.at, point) > SAME_MM) this.legs.push({ kind: "rapid", to: point });
    return this;
  }

  feed(to: Partial<Point>): this {
    const point = { ...this.at, ...to };
    if (distance(this.at, point) > SAME_MM) this.legs.push(line(this.at, point));
    return this;
  }

  follow(segments: readonly Segment[]): this {
    for (const segment of segments) this.legs.push(segment);
    return this;
  }
}
