import {
  add,
  bearingRad,
  cross,
  distance,
  leftOf,
  type Point,
  scaled,
  subtract,
  TAU,
  unit,
  wrappedRad,
} from "../../../basic/point.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { SAME_MM } from "../../../tolerance.ts";
import type { Stance } from "./cutter.ts";

/** A circle to go round: counter-clockwise if the radius is positive. A radius of zero makes a corner. */
export interface Pulley {
  centre: Point;
  radiusMm: number;
}

export function pulleyAt({ at, heading }: Stance, radiusMm: number): Pulley {
  return { centre: add(at, scaled(leftOf(heading), radiusMm)), radiusMm };
}

/** The pulley that makes a smooth turn through `at`, from one leg of a path to the next. */
export function pulleyBetween(before: Point, at: Point, after: Point, radiusMm: number): Pulley {
  const [into, outOf] = [unit(subtract(at, before)), unit(subtract(after, at))];
  return pulleyAt({ at, heading: unit(add(into, outOf)) }, cross(into, outOf) < 0 ? -radiusMm : radiusMm);
}

function wrap({ centre, radiusMm }: Pulley, from: Point, to: Point): Segment[] {
  if (distance(from, to) < SAME_MM) return [];
  const sign = Math.sign(radiusMm);
  const sweepRad = sign * wrappedRad(sign * (bearingRad(centre, to) - bearingRad(centre, from)));
  return [{ kind: "arc", from, to, centre, radiusMm: Math.abs(radiusMm), sweepRad }];
}

/**
 * A smooth path from a point on the first pulley to a point on the last, round all the pulleys like a belt. Returns
 * undefined if two pulleys are too near each other, or if the path would cross itself.
 */
export function belt(from: Point, pulleys: readonly Pulley[], to: Point): Segment[] | undefined {
  const way: Segment[] = [];
  let at = from;
  for (let i = 1; i < pulleys.length; i++) {
    const [a, b] = [pulleys[i - 1]!, pulleys[i]!];
    const sine = (b.radiusMm - a.radiusMm) / distance(a.centre, b.centre);
    if (!(Math.abs(sine) < 1)) return undefined;
    const courseRad = bearingRad(a.centre, b.centre) - Math.asin(sine);
    const right = { x: Math.sin(courseRad), y: -Math.cos(courseRad) };
    const [leaves, meets] = [add(a.centre, scaled(right, a.radiusMm)), add(b.centre, scaled(right, b.radiusMm))];
    way.push(...wrap(a, at, leaves), line(leaves, meets));
    at = meets;
  }
  way.push(...wrap(pulleys.at(-1)!, at, to));
  return way.some((segment) => segment.kind === "arc" && Math.abs(segment.sweepRad) > 0.8 * TAU) ? undefined : way;
}
