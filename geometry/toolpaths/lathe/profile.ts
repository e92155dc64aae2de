import type { Point } from "../../basic/point.ts";
import { pointAlong, type Segment } from "../../basic/segment.ts";
import { SegmentIndex } from "../../search/segment-index.ts";
import { SAME_TYPED_MM } from "../../tolerance.ts";
import { centreOver, type Nose, normalAlong, rolledOver } from "./nose.ts";
import {
  byQuadrant,
  heightAt,
  higher,
  highest,
  level,
  outlineOf,
  type Skyline,
  skylineOf,
  spanOf,
  within,
} from "./skyline.ts";

/** A contour to be cut from right to left, and the stock that is there before the cut. */
export interface Profile {
  contour: readonly Segment[];
  stock: Skyline;
  /** If set, everything to the right of the contour is waste. Stock to the left of the contour is always kept. */
  startsAtFace: boolean;
}

/** A cut begins this far before the stock. */
export const LEAD_IN_MM = 1;

function solidOf({ contour, stock, startsAtFace }: Profile): Skyline {
  const shape = skylineOf(contour);
  const { left, right } = spanOf(shape);
  const before = startsAtFace ? [] : within(stock, { left: right, right: Infinity });
  return [...within(stock, { left: -Infinity, right: left }), ...shape, ...before];
}

/** The path of the nose's centre that finishes the contour as far as the insert can, with a level lead-in. */
export function finishingPath(profile: Profile, nose: Nose): Skyline {
  const { contour, stock, startsAtFace } = profile;
  const { radiusMm } = nose;
  const [start, end] = [contour[0]!.from, contour.at(-1)!.to];
  const shape = spanOf(skylineOf(contour));

  const startNormal = normalAlong(contour[0]!, 0);
  const touch = startNormal.x > 0 ? startNormal : { x: 0, y: 1 };
  const [touchX, touchY] = [start.x + radiusMm * touch.x, start.y + radiusMm * touch.y];
  // A leading edge that leans forward meets the stock before the nose does.
  const leanMm = Math.max(0, highest(stock, shape) + radiusMm - touchY) / Math.tan(nose.climbRad);
  const clearX = Math.max(shape.right, startsAtFace ? spanOf(stock).right : -Infinity) + radiusMm + leanMm + LEAD_IN_MM;
  // A lead-in would rub along a surface that is to stay as it is.
  const isHemmedIn =
    !startsAtFace && highest(stock, { left: shape.right + SAME_TYPED_MM, right: clearX }) > start.y - SAME_TYPED_MM;

  const endsAtShoulder = heightAt(stock, shape.left - SAME_TYPED_MM) > end.y + SAME_TYPED_MM;
  const left = shape.left + radiusMm * (endsAtShoulder ? 1 : normalAlong(contour.at(-1)!, 1).x);
  const path = higher(centreOver(solidOf(profile), nose), level({ left: touchX, right: clearX }, touchY));
  return within(path, { left, right: isHemmedIn ? touchX : clearX });
}

export interface Missed {
  /**
   * An undercut is too steep for an edge of the insert, or too narrow. A detail is only smaller than the nose radius.
   */
  kind: "undercut" | "detail";
  /** The point of the contour that is missed by most. */
  at: Point;
  byMm: number;
}

/** In nose radii: the stock that a nose leaves in a sharp inside corner of 60 degrees. That much is normal. */
const CORNER_RADII = 1.05;
const SAMPLES = [0, 0.25, 0.5, 0.75, 1];

/** The places where the insert cannot make the contour, one for each stretch. */
export function missedPlaces(profile: Profile, nose: Nose, toleranceMm: number): Missed[] {
  const { contour, stock } = profile;
  const solid = solidOf(profile);
  const { left, right } = spanOf(solid);
  // With a floor beyond both ends, the paths include the walls there.
  const floor = level({ left: left - 1e3, right: right + 1e3 }, -1e6);
  const [byInsert, byNose] = [centreOver(solid, nose), rolledOver(solid, nose.radiusMm)].map(
    (path) => new SegmentIndex(outlineOf(higher(path, floor))),
  ) as [SegmentIndex, SegmentIndex];
  const gapMm = (path: SegmentIndex, at: Point): number => {
    const nearMm = nose.radiusMm + 0.1;
    const foundMm = path.distanceTo(at, nearMm);
    return (foundMm < nearMm ? foundMm : path.distanceTo(at, 1e3)) - nose.radiusMm;
  };

  const places: Missed[] = [];
  let last: Missed | undefined;
  for (const segment of contour.flatMap(byQuadrant)) {
    const gaps = SAMPLES.map((fraction) => pointAlong(segment, fraction)).map((at) => {
      const isInStock = at.y < heightAt(stock, at.x) - toleranceMm;
      return { at, byMm: isInStock ? gapMm(byInsert, at) : 0, noseMm: isInStock ? gapMm(byNose, at) : 0 };
    });
    const { at, byMm } = gaps.reduce((worst, gap) => (gap.byMm > worst.byMm ? gap : worst));
    const overhangs = segment.to.x - segment.from.x > toleranceMm && byMm > toleranceMm;
    const isUndercut =
      overhangs ||
      gaps.some(
        (gap) => gap.byMm - gap.noseMm > toleranceMm || gap.noseMm > CORNER_RADII * nose.radiusMm + toleranceMm,
      );
    const isDetail = gaps.slice(1, -1).every((gap) => gap.byMm > toleranceMm);
    const kind = isUndercut ? "undercut" : isDetail ? "detail" : undefined;
    if (!kind) last = undefined;
    else if (last?.kind !== kind) {
      last = { kind, at, byMm };
      places.push(last);
    } else if (byMm > last.byMm) Object.assign(last, { at, byMm });
  }
  return places;
}
