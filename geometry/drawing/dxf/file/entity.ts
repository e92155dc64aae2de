import type { Point3 } from "../../../basic/point.ts";
import { indexedColour, trueColour } from "../../colours.ts";
import { withoutEscapes } from "./code-page.ts";

export interface Group {
  code: number;
  value: number | string;
}

/** An entity with its groups as they stand in the file. */
export interface Entity {
  type: string;
  /** 0 in a binary file. */
  line: number;
  groups: Group[];
  /** The vertices of a POLYLINE. */
  vertices?: Entity[];
}

type Grouped = Pick<Entity, "groups">;

function firstValue({ groups }: Grouped, code: number): number | string | undefined {
  for (const group of groups) if (group.code === code) return group.value;
  return undefined;
}

export const has = (entity: Grouped, code: number): boolean => firstValue(entity, code) !== undefined;

export function numberOf(entity: Grouped, code: number, otherwise = 0): number {
  return (firstValue(entity, code) as number | undefined) ?? otherwise;
}

export function numbersOf({ groups }: Grouped, code: number): number[] {
  return groups.filter((group) => group.code === code).map((group) => group.value as number);
}

export const nameFrom = (written: string): string => withoutEscapes(written.trim());

/** Names in a DXF ignore case. */
export const keyOf = (name: string): string => name.toUpperCase();

export function nameOf(entity: Grouped, code: number): string {
  return nameFrom((firstValue(entity, code) as string | undefined) ?? "");
}

const BY_BLOCK = 0;
const BY_LAYER = 256;

export function colourOf(entity: Grouped): string | "by-block" | "by-layer" {
  if (has(entity, 420)) return trueColour(numberOf(entity, 420));
  // A layer that is switched off has its colour negated.
  const index = Math.abs(numberOf(entity, 62, BY_LAYER));
  return index === BY_BLOCK ? "by-block" : index >= BY_LAYER ? "by-layer" : indexedColour(index);
}

/** `code` is that of X; Y and Z follow 10 and 20 later. */
export function pointOf(entity: Grouped, code: number): Point3 {
  return { x: numberOf(entity, code), y: numberOf(entity, code + 10), z: numberOf(entity, code + 20) };
}

/** Every point whose X has this code, each with the `extraCode` value that follows it, or 0. */
export function pointsOf({ groups }: Grouped, code: number, extraCode?: number): (Point3 & { extra: number })[] {
  const points: { x: number; y: number; z: number; extra: number }[] = [];
  for (const group of groups) {
    const value = group.value as number;
    const last = points[points.length - 1];
    if (group.code === code) points.push({ x: value, y: 0, z: 0, extra: 0 });
    else if (last && group.code === code + 10) last.y = value;
    else if (last && group.code === code + 20) last.z = value;
    else if (last && group.code === extraCode) last.extra = value;
  }
  return points;
}
