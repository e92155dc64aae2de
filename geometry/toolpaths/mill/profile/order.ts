import { groupedBy } from "../../../../input/grouping.ts";
import { centreOfBounds } from "../../../basic/bounds.ts";
import { type Contour, contourBounds, polyline, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { pointAlong } from "../../../basic/segment.ts";
import { nestingOf } from "../../../search/nesting.ts";
import { shortTour } from "../../../search/tour.ts";

/**
 * For nesting, an open contour is replaced by a loop of no area. It can then lie inside a loop, but contains nothing.
 */
function asLoop(contour: Contour): Contour {
  const [first] = contour.segments;
  return contour.closed ? contour : polyline([pointAlong(first!, 0.5), pointAlong(first!, 0.501)], true);
}

/** The order in which to cut: all that lies inside a loop comes just before it, and neighbours follow a short tour. */
export function innerFirst(contours: readonly Contour[], from: Point): number[] {
  const nests = nestingOf(contours.map(asLoop));
  const inside = groupedBy(nests.keys(), (i) => nests[i]!.parent);
  const places = contours.map((contour) =>
    contour.closed ? centreOfBounds(contourBounds(contour)) : startOf(contour),
  );
  const order: number[] = [];
  const waiting = [-1];
  while (waiting.length > 0) {
    const next = waiting.at(-1)!;
    const inner = inside.get(next);
    inside.delete(next);
    if (inner) {
      const tour = shortTour(
        inner.map((i) => places[i]!),
        places[order.at(-1)!] ?? from,
      );
      for (const k of tour.reverse()) waiting.push(inner[k]!);
    } else {
      waiting.pop();
      if (next >= 0) order.push(next);
    }
  }
  return order;
}
