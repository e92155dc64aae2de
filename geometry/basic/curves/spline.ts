import { NOISE_MM } from "../../tolerance.ts";
import { distance3, type Point, type Point3 } from "../point.ts";

/** A curve by its parameter. It is smooth between one break and the next. */
export interface Parametric {
  at(parameter: number): Point;
  breaks: number[];
}

/** Far above what CAD programs write; the cost of a point grows with its square. */
const HIGHEST_DEGREE = 25;

function clampedKnots(count: number, degree: number): number[] {
  return Array.from({ length: count + degree + 1 }, (_, i) => Math.min(Math.max(i - degree, 0), count - degree));
}

/** The last of the rising `values`, between two indices, that is below `value`; else the first. */
function spanOf(values: readonly number[], value: number, first: number, last: number): number {
  let [low, high] = [first, last];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle]! < value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A NURBS by de Boor's algorithm; undefined if its lists do not fit together. */
export function nurbs(degree: number, controls: Point[], given: number[], weights: number[]): Parametric | undefined {
  const count = controls.length;
  if (degree < 1 || degree > HIGHEST_DEGREE || count <= degree) return undefined;
  const knots = given.length > 0 ? given : clampedKnots(count, degree);
  if (knots.length !== count + degree + 1 || knots.some((knot, i) => i > 0 && knot < knots[i - 1]!)) return undefined;
  if (weights.length > 0 && (weights.length !== count || weights.some((weight) => weight <= 0))) return undefined;
  const breaks = [...new Set(knots.slice(degree, count + 1))];
  if (breaks.length < 2) return undefined;
  const firstSpan = knots.lastIndexOf(breaks[0]!);
  const work = new Float64Array(3 * (degree + 1));
  const at = (parameter: number): Point => {
    const first = spanOf(knots, parameter, firstSpan, count - 1) - degree;
    for (let j = 0; j <= degree; j++) {
      const weight = weights[first + j] ?? 1;
      work[3 * j] = controls[first + j]!.x * weight;
      work[3 * j + 1] = controls[first + j]!.y * weight;
      work[3 * j + 2] = weight;
    }
    for (let round = 1; round <= degree; round++) {
      for (let j = degree; j >= round; j--) {
        const low = knots[first + j]!;
        const share = (parameter - low) / (knots[first + j + degree + 1 - round]! - low);
        for (let k = 3 * j; k < 3 * j + 3; k++) work[k] = (1 - share) * work[k - 3]! + share * work[k]!;
      }
    }
    return { x: work[3 * degree]! / work[3 * degree + 2]!, y: work[3 * degree + 1]! / work[3 * degree + 2]! };
  };
  return { at, breaks };
}

/** One equation: `below * s[i-1] + own * s[i] + above * s[i+1] = sum`. */
type Row = [below: number, own: number, above: number, sum: number];

/**
 * Solves the cyclic system by iteration. Each `own` is at least twice the other terms, so every sweep at least halves
 * the error.
 */
function solve(rows: Row[]): number[] {
  const values = rows.map(() => 0);
  for (let sweep = 0; sweep < 50; sweep++) {
    rows.forEach(([below, own, above, sum], i) => {
      values[i] = (sum - below * values.at(i - 1)! - above * values[(i + 1) % rows.length]!) / own;
    });
  }
  return values;
}

/** The slopes at the knots of a cubic with continuous curvature. A closed one gets none for its repeated end. */
function slopes(values: number[], steps: number[], closed: boolean, start?: number, end?: number): number[] {
  const chords = steps.map((step, i) => (values[i + 1]! - values[i]!) / step);
  const rows = steps.map((after, i): Row => {
    const before = steps.at(i - 1)!;
    return [after, 2 * (before + after), before, 3 * (after * chords.at(i - 1)! + before * chords[i]!)];
  });
  if (!closed) {
    rows[0] = start === undefined ? [0, 2, 1, 3 * chords[0]!] : [0, 1, 0, start];
    rows.push(end === undefined ? [1, 2, 0, 3 * chords.at(-1)!] : [0, 1, 0, end]);
  }
  return solve(rows);
}

/**
 * The control points and knots of the cubic that AutoCAD draws through fit points: spaced by chord length, with
 * the given unit tangents at its ends or else no curvature there.
 */
export function throughPoints(
  given: Point3[],
  closed: boolean,
  start?: Point3,
  end?: Point3,
): { controls: Point3[]; knots: number[] } {
  const all = closed ? given.concat(given.slice(0, 1)) : given;
  const points = all.filter((point, i) => i === 0 || distance3(point, all[i - 1]!) > NOISE_MM);
  if (points.length < 2) return { controls: [], knots: [] };
  const steps = points.slice(1).map((point, i) => distance3(point, points[i]!));
  const [xs, ys, zs] = (["x", "y", "z"] as const).map((axis) =>
    slopes(
      points.map((point) => point[axis]),
      steps,
      closed,
      start?.[axis],
      end?.[axis],
    ),
  ) as [number[], number[], number[]];
  const handle = (i: number, reach: number): Point3 => {
    const [{ x, y, z }, k] = [points[i]!, i % xs.length];
    return { x: x + xs[k]! * reach, y: y + ys[k]! * reach, z: z + zs[k]! * reach };
  };
  const controls = [points[0]!];
  const knots = [0, 0, 0, 0];
  steps.forEach((step, i) => {
    const knot = knots.at(-1)! + step;
    controls.push(handle(i, step / 3), handle(i + 1, -step / 3), points[i + 1]!);
    knots.push(knot, knot, knot);
  });
  knots.push(knots.at(-1)!);
  return { controls, knots };
}
