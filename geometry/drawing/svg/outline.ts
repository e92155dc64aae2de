import svgpath from "svgpath";
import type { Point } from "../../basic/point.ts";
import type { SvgElement } from "./document.ts";
import { lengthOf, numeralsOf, SvgFault, type SvgRuler } from "./values.ts";

export interface SvgArc {
  kind: "arc";
  to: Point;
  radiusX: number;
  radiusY: number;
  tiltDeg: number;
  isLarge: boolean;
  /** Towards rising angles, from +X to +Y. */
  isPositive: boolean;
}

export type SvgPiece = { kind: "line"; to: Point } | { kind: "cubic"; first: Point; second: Point; to: Point } | SvgArc;

/** One run of a shape's outline, in its own user units. */
export type Subpath =
  | { kind: "pieces"; start: Point; pieces: SvgPiece[]; closed: boolean }
  | { kind: "ellipse"; centre: Point; radiusX: number; radiusY: number };

export const SHAPE_ELEMENTS = new Set(["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"]);

/** A multiple of the argument count of every path command except the arc. */
const NUMBERS_IN_A_RUN = 1200;

/**
 * The parser's time grows with the square of the count of numbers after one command letter, so the letter is repeated
 * in long runs.
 */
function withShortRuns(data: string): string {
  return data.replace(/([mlhvcsqt])([-+\d.e\s,]{10000,})/gi, (_, letter: string, run: string) => {
    const numerals = numeralsOf(run);
    const repeated = letter.replace("m", "l").replace("M", "L");
    const words = numerals.map((numeral, i) => (i > 0 && i % NUMBERS_IN_A_RUN === 0 ? repeated + numeral : numeral));
    return letter + words.join(" ");
  });
}

const twoThirds = (from: Point, to: Point): Point => ({ x: (from.x + 2 * to.x) / 3, y: (from.y + 2 * to.y) / 3 });

function pathSubpaths(data: string): Subpath[] {
  if (data.trim() === "none") return [];
  const path = svgpath(withShortRuns(data));
  // A browser draws a path as far as its first fault. Half an outline must not be cut.
  if (path.err) throw new SvgFault(`its path data is damaged (${path.err.replace(/^SvgPath: | \(at pos.*/g, "")})`);
  const subpaths: Subpath[] = [];
  let current: (Subpath & { kind: "pieces" }) | undefined;
  path.abs().unshort();
  path.iterate((command, _, x, y) => {
    const from = { x, y };
    const add = (piece: SvgPiece): void => {
      if (!current) {
        current = { kind: "pieces", start: from, pieces: [], closed: false };
        subpaths.push(current);
      }
      current.pieces.push(piece);
    };
    const point = (at: number): Point => ({ x: Number(command[at]), y: Number(command[at + 1]) });
    switch (command[0]) {
      case "L":
        return add({ kind: "line", to: point(1) });
      case "H":
        return add({ kind: "line", to: { x: command[1], y } });
      case "V":
        return add({ kind: "line", to: { x, y: command[1] } });
      case "C":
        return add({ kind: "cubic", first: point(1), second: point(3), to: point(5) });
      case "Q": {
        const [control, to] = [point(1), point(3)];
        return add({ kind: "cubic", first: twoThirds(from, control), second: twoThirds(to, control), to });
      }
      case "A": {
        const [, radiusX, radiusY, tiltDeg, large, sweep] = command;
        const radii = { radiusX: Math.abs(radiusX), radiusY: Math.abs(radiusY) };
        return add({ kind: "arc", to: point(6), ...radii, tiltDeg, isLarge: large !== 0, isPositive: sweep !== 0 });
      }
      case "Z":
      case "M":
        if (current) current.closed = command[0] === "Z";
        current = undefined;
        return;
      default:
        throw new SvgFault(`its path data is damaged (bad command ${command[0]})`);
    }
  });
  return subpaths;
}

function throughPoints(points: Point[], closed: boolean): Subpath[] {
  const [start, ...rest] = points;
  return start ? [{ kind: "pieces", start, pieces: rest.map((to) => ({ kind: "line", to })), closed }] : [];
}

function pointsOf(text: string): Point[] {
  const numbers = numeralsOf(text).map(Number);
  if (numbers.length % 2 === 1) throw new SvgFault("its last point has no Y");
  return Array.from({ length: numbers.length / 2 }, (_, i) => ({ x: numbers[2 * i]!, y: numbers[2 * i + 1]! }));
}

function rectangle({ x, y }: Point, width: number, height: number, radii: Point): Subpath[] {
  if (width <= 0 || height <= 0) return [];
  const isRounded = radii.x > 0 && radii.y > 0;
  const [radiusX, radiusY] = isRounded ? [Math.min(radii.x, width / 2), Math.min(radii.y, height / 2)] : [0, 0];
  const [right, bottom] = [x + width, y + height];
  const side = (toX: number, toY: number): SvgPiece => ({ kind: "line", to: { x: toX, y: toY } });
  const bend = { kind: "arc", radiusX, radiusY, tiltDeg: 0, isLarge: false, isPositive: true } as const;
  const corner = (toX: number, toY: number): SvgPiece => ({ ...bend, to: { x: toX, y: toY } });
  const pieces = [
    ...[side(right - radiusX, y), corner(right, y + radiusY)],
    ...[side(right, bottom - radiusY), corner(right - radiusX, bottom)],
    ...[side(x + radiusX, bottom), corner(x, bottom - radiusY)],
    ...[side(x, y + radiusY), corner(x + radiusX, y)],
  ];
  return [{ kind: "pieces", start: { x: x + radiusX, y }, pieces, closed: true }];
}

/** The outline of one of the `SHAPE_ELEMENTS`. */
export function subpathsOf({ name, attributes }: SvgElement, ruler: SvgRuler): Subpath[] {
  const given = (key: string, along: "x" | "y" | "radius"): number | undefined => {
    const text = attributes.get(key)?.trim();
    return text && text !== "auto" ? lengthOf(text, ruler, along) : undefined;
  };
  const point = (keyX: string, keyY: string): Point => ({ x: given(keyX, "x") ?? 0, y: given(keyY, "y") ?? 0 });
  const radii = (): Point => {
    const [x, y] = [given("rx", "x"), given("ry", "y")];
    return { x: x ?? y ?? 0, y: y ?? x ?? 0 };
  };
  const ellipse = (radiusX: number, radiusY: number): Subpath[] =>
    radiusX > 0 && radiusY > 0 ? [{ kind: "ellipse", centre: point("cx", "cy"), radiusX, radiusY }] : [];
  switch (name) {
    case "rect":
      return rectangle(point("x", "y"), given("width", "x") ?? 0, given("height", "y") ?? 0, radii());
    case "circle":
      return ellipse(given("r", "radius") ?? 0, given("r", "radius") ?? 0);
    case "ellipse":
      return ellipse(radii().x, radii().y);
    case "line":
      return throughPoints([point("x1", "y1"), point("x2", "y2")], false);
    case "polyline":
    case "polygon":
      return throughPoints(pointsOf(attributes.get("points") ?? ""), name === "polygon");
    default:
      return pathSubpaths(attributes.get("d") ?? "");
  }
}
