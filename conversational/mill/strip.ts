import { type Contour, endOf, type Region, reversed, startOf } from "../../geometry/basic/contour.ts";
import { line } from "../../geometry/basic/segment.ts";
import { nonzeroFill } from "../../geometry/regions/booleans.ts";
import { offsetOpen } from "../../geometry/regions/offset.ts";

/** The strip on the right of an open contour. Undefined if the contour curls too tightly for one strip of this width. */
export function stripOnRight(edge: Contour, widthMm: number, toleranceMm: number): Region[] | undefined {
  const [far, another] = offsetOpen(edge, "right", widthMm, toleranceMm);
  if (!far || another) return undefined;
  const segments = [
    ...far.segments,
    line(endOf(far), endOf(edge)),
    ...reversed(edge).segments,
    line(startOf(edge), startOf(far)),
  ];
  return nonzeroFill([{ segments, closed: true }], toleranceMm);
}
