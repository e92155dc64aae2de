import { error, type Finding } from "../../../input/finding.ts";
import { counted } from "../../../input/wording.ts";
import { centreOfBounds } from "../../basic/bounds.ts";
import { type Contour, contourBounds, contourLength, encloses, endOf, startOf } from "../../basic/contour.ts";
import { distance, type Point } from "../../basic/point.ts";
import { line, pointAlong } from "../../basic/segment.ts";
import { indexBoxes } from "../../search/box-index.ts";
import { crossings } from "../../search/intersect.ts";
import { nestingOf } from "../../search/nesting.ts";
import type { DrawnContour } from "../drawing.ts";
import { quoted, type Spots } from "./wording.ts";

/** How many directions from a loop are tested, and how many must meet open lines for it to count as surrounded. */
const WAYS = { all: 24, barred: 21 } as const;
/** An outline surrounds all of its holes, so it is enough to test a few loops. */
const MOST_LOOPS_TRIED = 12;
const FAR_MM = 100_000;

function runsRound(open: readonly DrawnContour[], outermost: readonly Contour[], spots: Spots): Finding | undefined {
  const search = indexBoxes(outermost.map(contourBounds));
  for (const { contour, layer } of open) {
    const [start, end] = [startOf(contour), endOf(contour)];
    if (contourLength(contour) <= 1.5 * distance(start, end)) continue;
    const shut = { segments: contour.segments.concat(line(end, start)), closed: true };
    const held = search(contourBounds(contour)).filter((i) =>
      outermost[i]!.segments.every((segment) => [0, 0.5].every((at) => encloses(shut, pointAlong(segment, at)))),
    );
    if (held.length === 0) continue;
    const message = `a contour on layer "${layer}" runs round ${counted(held.length, "loop")} but ends at ${spots.name(end)} and ${spots.name(start)}, so it is not clear which loops are holes and which are parts; make its ends meet in the drawing, or delete it.`;
    return error("open-outline", message, spots.place(end));
  }
  return undefined;
}

/** For each direction from the loop's middle, an open contour that blocks it outside the loop, if there is one. */
function wallsOf(loop: Contour, open: readonly DrawnContour[]): DrawnContour[] {
  const middle = centreOfBounds(contourBounds(loop));
  const isOutside = (at: Point): boolean => !encloses(loop, at);
  const walls: DrawnContour[] = [];
  for (let way = 0; way < WAYS.all && way - walls.length <= WAYS.all - WAYS.barred; way++) {
    const angleRad = (2 * Math.PI * (way + 0.37)) / WAYS.all;
    const ray = line(middle, { x: middle.x + FAR_MM * Math.cos(angleRad), y: middle.y + FAR_MM * Math.sin(angleRad) });
    const wall = open.find(({ contour }) =>
      contour.segments.some((segment) => crossings(ray, segment).some(isOutside)),
    );
    if (wall) walls.push(wall);
  }
  return walls;
}

/** Lines that cross at the corners, or stop well short of them, look like an outline but do not form one. */
function walledIn(open: readonly DrawnContour[], plain: readonly Contour[], spots: Spots): Finding | undefined {
  for (const loop of plain.slice(0, MOST_LOOPS_TRIED)) {
    const walls = wallsOf(loop, open);
    if (walls.length < WAYS.barred) continue;
    const ends = [...new Set(walls)].flatMap(({ contour }) => [startOf(contour), endOf(contour)]);
    const message = `lines on layer ${quoted(walls.map(({ layer }) => layer))} surround the loop at ${spots.name(startOf(loop))} but do not meet at their ends (${spots.names(ends)}), so it is not clear which loops are holes and which are parts; trim or extend them to their corners in the drawing, or delete them.`;
    return error("open-outline", message, spots.place(ends[0]!));
  }
  return undefined;
}

/**
 * If open contours almost surround the outermost loops, those loops may be holes, and would be cut on the wrong side.
 */
export function openOutlines(open: readonly DrawnContour[], loops: readonly Contour[], spots: Spots): Finding[] {
  if (open.length === 0) return [];
  const nests = nestingOf(loops);
  const outermost = loops.filter((_, i) => nests[i]!.depth === 0);
  // A loop with holes of its own is a part, whatever dimension lines stand round it.
  const parents = new Set(nests.map(({ parent }) => loops[parent]));
  const plain = outermost.filter((loop) => !parents.has(loop));
  const finding = runsRound(open, outermost, spots) ?? walledIn(open, plain, spots);
  return finding ? [finding] : [];
}
