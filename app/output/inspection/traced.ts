import type { Dimension, StepSketch } from "../../../conversational/step/sketch.ts";
import { type Bounds, joinBounds } from "../../../geometry/basic/bounds.ts";
import { asCircle, type Contour, contourBounds, DEFAULT_TOLERANCE_MM } from "../../../geometry/basic/contour.ts";
import { distance, type Point, polar } from "../../../geometry/basic/point.ts";
import { mmPerUnit, shown } from "../../../input/units.ts";

/** More round features than this are too many to inspect from a sheet. */
export const MOST_LISTED = 200;

const MOST_OUTLINES_SIZED = 12;
const ROUND_MM = 2 * DEFAULT_TOLERANCE_MM;

interface Round {
  centre: Point;
  radiusMm: number;
}

/** `byMm` moves the dimension lines off the outline. */
function extents(field: string, name: string, { minX, minY, maxX, maxY }: Bounds, byMm: number): Dimension[] {
  const shared = { kind: "length", field, process: "milled", typed: "" } as const;
  const sizes = [
    { ...shared, label: `${name} along X`, from: { x: minX, y: minY - byMm }, to: { x: maxX, y: minY - byMm } },
    { ...shared, label: `${name} along Y`, from: { x: maxX + byMm, y: minY }, to: { x: maxX + byMm, y: maxY } },
  ];
  return sizes.filter(({ from, to }) => distance(from, to) > ROUND_MM);
}

/** The overall size, and where there are only a few other outlines, such as slots and windows, the size of each. */
function outlineSizes(field: string, outlines: readonly Contour[]): Dimension[] {
  const others = outlines.filter((outline) => !asCircle(outline, ROUND_MM));
  if (others.length === 0) return [];
  const whole = joinBounds(outlines.map(contourBounds));
  const acrossMm = ({ minX, minY, maxX, maxY }: Bounds): number => maxX - minX + maxY - minY;
  const lesser = others
    .filter(({ closed }) => closed)
    .map(contourBounds)
    .filter((bounds) => acrossMm(bounds) < acrossMm(whole) - ROUND_MM);
  return [
    ...extents(field, "Overall size", whole, acrossMm(whole) / 40),
    ...(lesser.length > MOST_OUTLINES_SIZED
      ? []
      : lesser.flatMap((bounds, i) => extents(field, `Outline ${i + 1}`, bounds, acrossMm(whole) / 80))),
  ];
}

function diameters(field: string, rounds: readonly Round[]): Dimension[] {
  const bySize = new Map<number, Round & { count: number }>();
  for (const round of rounds) {
    const microns = Math.round(2000 * round.radiusMm);
    const first = bySize.get(microns) ?? { ...round, count: 0 };
    bySize.set(microns, { ...first, count: first.count + 1 });
  }
  return [...bySize.values()].map(({ centre, radiusMm, count }) => {
    const edge = polar(centre, radiusMm, Math.PI / 4);
    return { kind: "diameter", field, label: "Diameter", process: "milled", typed: "", centre, edge, count };
  });
}

/** Gives the two numbers of a listed point as they were typed, if it still lies there. */
function spellingsIn({ typed, units }: StepSketch): (point: Point) => readonly string[] {
  const numbers = typed.points?.match(/-?\d*\.?\d+/g) ?? [];
  const pairs = new Map(numbers.slice(1).map((y, i) => [`${Number(numbers[i])} ${Number(y)}`, [numbers[i]!, y]]));
  return ({ x, y }) => pairs.get([x, y].map((valueMm) => shown(valueMm / mmPerUnit(units), 6)).join(" ")) ?? ["", ""];
}

/**
 * The sizes of a step whose shapes came from a drawing or a list, measured on its first copy.
 * `unlisted` counts the round features past the most that are listed.
 */
export function tracedSizes(sketch: StepSketch): { dimensions: Dimension[]; unlisted: number } {
  const { tracedFrom: field } = sketch;
  if (field === undefined) return { dimensions: [], unlisted: 0 };
  const outlines = sketch.outlines.slice(0, sketch.outlines.length / sketch.copies);
  // A hole step gives its own diameters.
  const isHoles = sketch.dimensions.some(({ count }) => count !== undefined);
  const rounds = outlines.flatMap((outline) => asCircle(outline, ROUND_MM) ?? []);
  const keyOf = ({ x, y }: Point): string => `${Math.round(x * 1000)} ${Math.round(y * 1000)}`;
  const centres = [...new Map(rounds.map(({ centre }) => [keyOf(centre), centre])).values()];
  // Listed holes keep the order in which they are made. Drawn circles go in rows from the top left.
  if (!isHoles) centres.sort((a, b) => Math.round(100 * b.y) - Math.round(100 * a.y) || a.x - b.x);
  const spelt = spellingsIn(sketch);
  const places = centres.slice(0, MOST_LISTED).flatMap((to, i): Dimension[] => {
    const label = `${isHoles ? "Hole" : "Centre"}${centres.length > 1 ? ` ${i + 1}` : ""}`;
    const [x, y] = spelt(to);
    return [
      { kind: "position", field, label: `${label} X`, typed: x, from: { x: 0, y: to.y }, to },
      { kind: "position", field, label: `${label} Y`, typed: y, from: { x: to.x, y: 0 }, to },
    ];
  });
  const sizes = isHoles ? [] : [...outlineSizes(field, outlines), ...diameters(field, rounds).slice(0, MOST_LISTED)];
  return { dimensions: [...sizes, ...places], unlisted: Math.max(0, centres.length - MOST_LISTED) };
}
