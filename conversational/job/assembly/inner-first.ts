import { encloses, type Region, startOf } from "../../../geometry/basic/contour.ts";
import { add, leftOf, type Point, scaled } from "../../../geometry/basic/point.ts";
import { pointAlong, tangentAlong } from "../../../geometry/basic/segment.ts";
import type { MillCut } from "../../../geometry/part.ts";
import { boxAround, indexBoxes } from "../../../geometry/search/box-index.ts";
import { RegionIndex } from "../../../geometry/search/segment-index.ts";
import { type Finding, note, warning } from "../../../input/finding.ts";
import { isCutting, isOnSameFace, type Work } from "../../step/work.ts";
import { partsOf } from "./neighbours.ts";

const cutOf = (work: Work): MillCut | undefined =>
  isCutting(work) && work.cut?.kind === "mill" ? work.cut : undefined;

/** How far behind a chamfered edge the part is looked for. */
const BEHIND_EDGE_MM = 0.05;

/** A point just to one side of a loop that runs counter-clockwise. */
function beside({ outer }: Region, side: "inside" | "outside"): Point {
  const edge = outer.segments[0]!;
  const inwards = leftOf(tangentAlong(edge, 0.5));
  return add(pointAlong(edge, 0.5), scaled(inwards, side === "inside" ? BEHIND_EDGE_MM : -BEHIND_EDGE_MM));
}

/** A point of each hole, pocket, boss or line, and of the part behind each chamfer. */
function spotsOf(work: Work): readonly Point[] {
  const cut = cutOf(work);
  if (!cut) return [];
  const { area } = cut;
  if (area.kind === "holes") return area.points;
  if (area.kind === "along") return area.contours.map(startOf);
  if (area.kind === "inside")
    return area.regions.map((region) => (cut.intrusionMm ? beside(region, "outside") : startOf(region.outer)));
  return cut.intrusionMm || cut.clears ? area.regions.map((region) => beside(region, "inside")) : [];
}

/** A chamfer is better cut after its walls, and may wait for them if tabs hold the part. */
const waitsForWalls = (work: Work, cutOut: Work): boolean =>
  Boolean(cutOf(work)?.intrusionMm && cutOf(cutOut)?.tabs?.length);

const isWithinOutline = (parts: RegionIndex, point: Point): boolean =>
  parts.near(boxAround(point)).some(({ outer }) => encloses(outer, point));

/**
 * Whether `late` may be moved ahead of all of `passed`. None of those may be a command, or prepare the place where it
 * cuts.
 */
function canPass(late: Work, passed: readonly Work[]): boolean {
  if (!isCutting(late) || !late.footprint) return false;
  const search = indexBoxes(late.footprint);
  return passed.every((other) => {
    if (!isCutting(other) || !other.footprint || !isOnSameFace(other, late)) return false;
    const cut = cutOf(other);
    const followsOutlines = cut?.area.kind === "outside" && !cut.clears;
    return followsOutlines || other.footprint.every((box) => search(box).length === 0);
  });
}

/** Moves holes, pockets, engraving and chamfers ahead of the step that cuts their part out, or warns that it cannot. */
export function innerWorkFirst(work: readonly Work[], keepOrder: boolean): { work: Work[]; findings: Finding[] } {
  const ordered: Work[] = [];
  const cutOut = new Map<Work, RegionIndex>();
  const findings = new Map<number, Finding>();
  for (const piece of work) {
    const { step } = piece;
    const spots = cutOut.size > 0 ? spotsOf(piece) : [];
    const freeing = [...cutOut].filter(
      ([other, parts]) =>
        other.step !== step &&
        isOnSameFace(other, piece) &&
        !waitsForWalls(piece, other) &&
        spots.some((spot) => isWithinOutline(parts, spot)),
    );
    let place = ordered.length;
    if (freeing[0]) {
      const [first] = freeing[0];
      // A tap or a thread mill may need a hole that is cut in the same step as the part.
      const makesItsWay =
        findings.get(step)?.severity === "note" ||
        (isCutting(piece) && ["drill", "spot-drill"].includes(piece.tool.type)) ||
        freeing.every(([, parts]) => spots.every((spot) => parts.contains(spot) || !isWithinOutline(parts, spot)));
      if (!keepOrder && makesItsWay && canPass(piece, ordered.slice(ordered.indexOf(first)))) {
        place = ordered.indexOf(first);
        findings.set(
          step,
          note("inner-work-first", `this step is done before step ${first.step}, which cuts its part out.`, { step }),
        );
      } else {
        const message = `this step works on a part that step ${first.step} has cut out, so the part may shift or be thrown out; do this step earlier, or make sure that the part is held.`;
        findings.set(step, warning("part-already-free", message, { step }));
      }
    }
    ordered.splice(place, 0, piece);
    if (cutOf(piece)?.through && partsOf(piece).length > 0) cutOut.set(piece, new RegionIndex(partsOf(piece)));
  }
  return { work: ordered, findings: [...findings.values()] };
}
