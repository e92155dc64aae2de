import type { StepSketch } from "../../../conversational/step/sketch.ts";
import {
  type Bounds,
  boundsOfPoints,
  boundsOverlap,
  centreOfBounds,
  grownBounds,
  joinBounds,
} from "../../../geometry/basic/bounds.ts";
import { type Contour, circle, contourBounds, outlineOfBounds, polyline } from "../../../geometry/basic/contour.ts";
import { add, leftOf, type Point, scaled, subtract, unit } from "../../../geometry/basic/point.ts";
import { pointAlong, segmentLength } from "../../../geometry/basic/segment.ts";
import { scaling, transformContour } from "../../../geometry/basic/transform.ts";
import { boundsOfBlock } from "../../../geometry/part.ts";
import { SAME_MM } from "../../../geometry/tolerance.ts";
import type { Outcome } from "../../pipeline/outcome.ts";
import { bySide } from "../by-side.ts";
import { type Markup, markup } from "../plot/markup.ts";
import { INK, MUTED, PART, STOCK_EDGE } from "../plot/palette.ts";
import { dwarfs, svgPicture, View } from "../plot/view.ts";
import { isDisc } from "../plot/work.ts";
import { CELL_PX } from "./balloon-layout.ts";
import { anchorOf, BALLOON, balloonsOn } from "./balloons.ts";
import type { Numbered } from "./inspection.ts";
import { sectionsOf } from "./turned-part.ts";

const ROOM = { left: 0, top: 0, width: 780, height: 620 };
const MARGIN_PX = 110;
/** More than this on one drawing cannot be read. */
const MOST_BALLOONS = 44;

/** What is cut in one work offset. */
interface Subject {
  outlines: readonly Contour[];
  guides: readonly Contour[];
  stock?: Bounds;
  isStockRound?: boolean;
  datum: Point;
  isSection: boolean;
}

function turnedSubject(sketches: readonly StepSketch[]): Subject {
  const [half = []] = sectionsOf(sketches).values();
  const outlines = half.flatMap((loop) => [loop, transformContour(loop, scaling(1, -1))]);
  const { minX, maxX } = joinBounds(half.map(contourBounds));
  const overMm = (maxX - minX) / 30;
  return {
    outlines,
    guides: [
      polyline(
        [
          { x: minX - overMm, y: 0 },
          { x: maxX + overMm, y: 0 },
        ],
        false,
      ),
    ],
    datum: { x: 0, y: 0 },
    isSection: true,
  };
}

/** A solid part has no edge along its axis. */
function edgesOf({ segments }: Contour): Contour[] {
  return segments
    .filter(({ from, to }) => Math.abs(from.y) + Math.abs(to.y) > SAME_MM)
    .map((segment) => ({ segments: [segment], closed: false }));
}

/** Where places are measured from: the origin, or a plate's corner. */
function datumOf(sketches: readonly StepSketch[]): Point {
  const starts = sketches
    .flatMap(({ dimensions }) => dimensions)
    .flatMap((dimension) => (dimension.kind === "position" ? [dimension] : []));
  return {
    x: starts.find(({ from, to }) => from.x !== to.x)?.from.x ?? 0,
    y: starts.find(({ from, to }) => from.y !== to.y)?.from.y ?? 0,
  };
}

function milledSubject(sketches: readonly StepSketch[], { stock, isStockDerived }: Outcome): Subject {
  return {
    outlines: sketches.flatMap(({ outlines }) => outlines),
    guides: sketches.flatMap(({ guides = [] }) => guides),
    stock: stock?.kind === "block" && !isStockDerived ? boundsOfBlock(stock) : undefined,
    isStockRound: stock && isDisc(stock),
    datum: datumOf(sketches),
    isSection: false,
  };
}

function* inkOf(contours: readonly Contour[], view: View): Iterable<Point> {
  for (const { segments } of contours) {
    for (const segment of segments) {
      const count = Math.min(500, Math.ceil((3 * segmentLength(segment) * view.pixelsPerMm.x) / CELL_PX));
      for (let i = 0; i < count; i++) yield view.pixel(pointAlong(segment, i / count));
    }
  }
}

/** A line with a tick at each end, for a length that is not an edge of the outline. */
function spanOf({ dimension }: Numbered, view: View): Markup | undefined {
  if (dimension.kind !== "length") return undefined;
  const [from, to] = [view.pixel(dimension.from), view.pixel(dimension.to)];
  if (from.x === to.x && from.y === to.y) return undefined;
  const across = scaled(leftOf(unit(subtract(to, from))), 4);
  const stroke = (a: Point, b: Point): Markup => markup`M${a.x} ${a.y}L${b.x} ${b.y}`;
  return markup`${stroke(from, to)}${[from, to].map((end) => stroke(add(end, across), subtract(end, across)))}`;
}

function datumMark(view: View, datum: Point): Markup | undefined {
  if (!view.shows(datum)) return undefined;
  const { x, y } = view.pixel(datum);
  return markup`<g transform="translate(${x} ${y})"><circle r="5" fill="#fff" stroke="${INK}"/><path d="M0 0h5a5 5 0 0 0-5-5zM0 0h-5a5 5 0 0 0 5 5z"/></g>`;
}

const edgeOf = (stock: Bounds, isRound = false): Contour =>
  isRound ? circle(centreOfBounds(stock), (stock.maxX - stock.minX) / 2) : outlineOfBounds(stock);

function drawing(subject: Subject, shown: Bounds, rows: readonly Numbered[], caption: string): Markup {
  const view = View.fitting(shown, ROOM, MARGIN_PX);
  const inView = (contours: readonly Contour[]): Contour[] =>
    contours.filter((contour) => boundsOverlap(contourBounds(contour), view.bounds));
  const [outlines, guides] = [inView(subject.outlines), inView(subject.guides)];
  const stock = subject.stock ? [edgeOf(subject.stock, subject.isStockRound)] : [];
  const pathOf = (contours: readonly Contour[]): string => contours.map((contour) => view.outline(contour)).join("");
  const balloons = balloonsOn(view, rows, inkOf(outlines.concat(stock), view), subject.isSection);
  const frame = view.frameOf(shown);
  const top = Math.max(0, Math.min(balloons.top, frame.top) - 12);
  const height = Math.max(balloons.bottom, frame.top + frame.height) + 12 - top;
  const shapes = markup`<g transform="translate(0 ${-top})"><g fill="none">
<path d="${pathOf(stock)}" stroke="${STOCK_EDGE}"/>
<path d="${subject.isSection && pathOf(outlines)}" fill="${PART}" stroke="${PART}"/>
<path d="${pathOf(subject.isSection ? outlines.flatMap(edgesOf) : outlines)}" stroke="${INK}" stroke-width="1.2" stroke-linecap="round"/>
<path d="${pathOf(guides)}" stroke="${MUTED}" stroke-width=".6" stroke-dasharray="10 3 2 3"/>
<path d="${subject.isSection ? [] : rows.map((row) => spanOf(row, view))}" stroke="${BALLOON}" stroke-width=".6"/></g>
${datumMark(view, subject.datum)}${balloons.shapes}</g>`;
  return markup`<figure>${svgPicture(ROOM.width, height, caption, shapes)}<figcaption class="muted">${caption}</figcaption></figure>\n`;
}

function drawingsOf(subject: Subject, rows: readonly Numbered[], setup: string): Markup[] {
  const anchorsOf = (some: readonly Numbered[]): Bounds =>
    boundsOfPoints(some.map(({ dimension }) => anchorOf(dimension, subject.isSection)));
  const work = joinBounds([anchorsOf(rows), ...subject.outlines.map(contourBounds)]);
  const whole = subject.stock && !dwarfs(subject.stock, work) ? joinBounds([work, subject.stock]) : work;
  const count = Math.ceil(rows.length / MOST_BALLOONS);
  return Array.from({ length: count }, (_, i) => {
    const some = rows.slice(Math.floor((i * rows.length) / count), Math.floor(((i + 1) * rows.length) / count));
    const near = grownBounds(anchorsOf(some), 10);
    const seen = subject.isSection ? "In section" : "From above";
    const caption = `${seen}${setup}; positions are measured from the datum mark. Balloons ${some[0]!.number} to ${some.at(-1)!.number}.`;
    return drawing(subject, count > 1 && dwarfs(whole, near) ? near : whole, some, caption);
  });
}

function drawingsByOffset(outcome: Outcome, rows: readonly Numbered[], side: string): Markup[] {
  const offsets = [...new Set(rows.map(({ sketch }) => sketch.workOffset))];
  return offsets.flatMap((offset) => {
    const sketches = outcome.sketches.filter(({ workOffset }) => workOffset === offset);
    const own = rows.filter(({ sketch }) => sketch.workOffset === offset);
    const subject = outcome.machine === "lathe" ? turnedSubject(sketches) : milledSubject(sketches, outcome);
    return drawingsOf(subject, own, offsets.length > 1 ? `${side}, work offset ${offset}` : side);
  });
}

/** The work with a balloon for each row: a drawing for each side and work offset, and more where there are many. */
export function balloonedDrawings(whole: Outcome, rows: readonly Numbered[]): Markup[] {
  if (!whole.sides) return drawingsByOffset(whole, rows, "");
  return bySide(whole).flatMap(({ side, outcome }) => {
    const own = rows.filter(({ sketch }) => side.steps.includes(sketch.step));
    return drawingsByOffset(outcome, own, `, ${side.name}`);
  });
}
