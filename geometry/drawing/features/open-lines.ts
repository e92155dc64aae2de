// Lines that do not close: centre marks, edges that parts share, engraving, or an outline with a gap.

import { counted } from "../../../input/wording.ts";
import { type Contour, contourBounds, contourLength, endOf, reversed, startOf } from "../../basic/contour.ts";
import { bearingRad, distance, type Point, TAU, wrappedRad } from "../../basic/point.ts";
import { distanceToSegment, pointAlong, segmentBounds, segmentLength } from "../../basic/segment.ts";
import { boxAround, indexBoxes } from "../../search/box-index.ts";
import type { DrawnContour } from "../drawing.ts";
import { arrowBase } from "../findings/annotation.ts";
import { BY_USER, type Doubts, isOpenToDoubt, settle } from "./doubts.ts";
import type { MeantContour } from "./feature.ts";
import { isCutKind } from "./feature.ts";
import { LoopSet, ON_LINE_MM, roundOf } from "./loops.ts";

/** Lines beside the parts that are this long, as a share of the longest outline, may be an outline themselves. */
const OUTLINE_SHARE = 0.5;

function leavingRad({ segments: [first] }: Contour): number {
  return bearingRad(first!.from, pointAlong(first!, Math.min(1, ON_LINE_MM / segmentLength(first!))));
}

/** The outline round lines that branch, found by always taking the branch furthest to the right, and the lines within it. */
export function outlineOfTangle<T extends DrawnContour>(
  tangle: readonly T[],
): { outline: Contour; inner: T[] } | undefined {
  const ways = tangle.flatMap((drawn) => [drawn.contour, reversed(drawn.contour)].map((way) => ({ drawn, way })));
  const search = indexBoxes(ways.map(({ way }) => boxAround(startOf(way))));
  const lowest = tangle.reduce((best, each) =>
    contourBounds(each.contour).minY < contourBounds(best.contour).minY ? each : best,
  );
  const walks = ways
    .filter(({ drawn }) => drawn === lowest)
    .map((first) => {
      const walked = [first];
      while (walked.length <= ways.length) {
        const { way, drawn } = walked.at(-1)!;
        const backRad = leavingRad(reversed(way));
        const turn = (other: (typeof ways)[number]): number =>
          other.drawn === drawn ? TAU : wrappedRad(leavingRad(other.way) - backRad);
        const [next] = search(boxAround(endOf(way), ON_LINE_MM))
          .map((i) => ways[i]!)
          .sort((a, b) => turn(a) - turn(b));
        if (!next || next === first) break;
        walked.push(next);
      }
      return { walked, outline: { segments: walked.flatMap(({ way }) => way.segments), closed: true } };
    });
  // From the lowest line, one direction traces a single enclosed area, and the other the outline round all of them.
  const found = walks.find(({ walked, outline }) => {
    const set = new LoopSet([outline]);
    const used = new Set(walked.map(({ drawn }) => drawn));
    const isInside = ({ contour }: T): boolean =>
      set.around(pointAlong(contour.segments[contour.segments.length >> 1]!, 0.5)).length > 0;
    return (
      distance(startOf(outline), endOf(outline)) <= ON_LINE_MM &&
      tangle.every((drawn) => used.has(drawn) || isInside(drawn))
    );
  });
  return (
    found && {
      outline: found.outline,
      inner: tangle.filter((drawn) => !found.walked.some((step) => step.drawn === drawn)),
    }
  );
}

/**
 * Skips the remains of exploded dimensions and title blocks: arrowheads with their lines, and lines that end on a
 * frame.
 */
export function settleAnnotation(lines: readonly MeantContour[], loops: readonly MeantContour[]): void {
  const unnamed = lines.filter(isOpenToDoubt);
  if (unnamed.length === 0) return;
  const ends = unnamed.flatMap((line) => [startOf(line.contour), endOf(line.contour)].map((at) => ({ at, line })));
  const segments = unnamed.flatMap((line) => line.contour.segments.map((segment) => ({ segment, line })));
  const search = indexBoxes(segments.map(({ segment }) => segmentBounds(segment)));
  for (const loop of loops) {
    const base = isOpenToDoubt(loop) && arrowBase(loop.contour);
    const near = base ? search(boxAround(base, ON_LINE_MM)).map((i) => segments[i]!) : [];
    const shafts = near
      .filter(({ segment }) => distanceToSegment(segment, base as Point) < ON_LINE_MM)
      .map(({ line }) => line);
    for (const drawn of shafts.length > 0 ? [loop, ...shafts] : [])
      settle(drawn, { kind: "skip" }, { by: "shape", says: "it is the line or the arrowhead of a dimension" });
  }
  const frames = new LoopSet(loops.filter(({ kind }) => !isCutKind(kind)).map(({ contour }) => contour));
  for (const { at, line } of ends)
    if (frames.touching(at).length > 0) settle(line, { kind: "skip" }, { by: "position", says: "it ends on a frame" });
}

/** Gives a meaning to the open lines that have none yet. Those that stay `cut` are left out with a warning. */
export function judgeOpenLines(lines: readonly MeantContour[], loops: readonly MeantContour[], doubts: Doubts): void {
  if (lines.length === 0) return;
  const centres = loops.flatMap(({ contour }): Point | never[] => roundOf(contour)?.centre ?? []);
  const centresNear = indexBoxes(centres.map((centre) => boxAround(centre, ON_LINE_MM)));
  const marksCentre = ({ segments: [only, more] }: Contour): boolean =>
    !more &&
    only!.kind === "line" &&
    centresNear(contourBounds({ segments: [only!], closed: false })).some(
      (i) => distanceToSegment(only!, centres[i]!) < ON_LINE_MM,
    );
  const answer = doubts.answerFor("open-lines");
  for (const line of lines) {
    if (marksCentre(line.contour))
      settle(line, { kind: "skip" }, { by: "shape", says: "it runs through the centre of a circle" });
    else if (answer) settle(line, { ...answer, kind: answer.kind === "cut" ? "line" : answer.kind }, BY_USER);
  }
  const open = lines.filter(({ kind }) => kind === "cut").map(({ contour }) => contour);
  const parts = new LoopSet(loops.filter(({ kind }) => kind === "part").map(({ contour }) => contour));
  const isInPart = ({ segments }: Contour): boolean =>
    parts.around(pointAlong(segments[segments.length >> 1]!, 0.5)).length > 0;
  const ends = open.flatMap((line) => [startOf(line), endOf(line)]);
  const endsNear = indexBoxes(ends.map((end) => boxAround(end)));
  const isOnOutline = (end: Point): boolean => parts.touching(end).length > 0;
  const isOnAnother = (end: Point): boolean => endsNear(boxAround(end, ON_LINE_MM)).length > 1;
  const divides = (line: Contour): boolean => {
    const own = [startOf(line), endOf(line)];
    return isInPart(line) && own.some(isOnOutline) && own.every((end) => isOnOutline(end) || isOnAnother(end));
  };
  const dividing = open.filter(divides);
  const beside = open.filter(
    (line) => !isInPart(line) && (line.segments.length > 2 || line.segments.some(({ kind }) => kind === "arc")),
  );
  const longestMm = parts.loops.reduce((most, loop) => Math.max(most, contourLength(loop)), 0);
  const isOutline = beside.reduce((sum, line) => sum + contourLength(line), 0) > OUTLINE_SHARE * longestMm;
  const doubtful = dividing.length > 0 ? dividing : isOutline ? beside : [];
  if (doubtful.length === 0) return;
  const where = doubts.spots.names(doubtful.map(endOf));
  const cause =
    dividing.length > 0
      ? `lines divide a part, ending at ${where}, so they may be edges that two parts share, or bend lines`
      : `the drawing has ${counted(beside.length, "long open line")} beside its closed shapes, ending at ${where}; if they are an outline, close it in the drawing`;
  const answers = {
    line: "cuts through on the open lines, which takes half the width of the cut from each side",
    "engrave:0.3": "marks them to that depth",
    skip: "leaves them out",
  };
  doubts.ask(dividing.length > 0 ? "branching-lines" : "open-outline", "open-lines", cause, answers, doubtful);
}
