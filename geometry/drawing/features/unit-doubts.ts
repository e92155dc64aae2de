import type { Finding } from "../../../input/finding.ts";
import { type Bounds, joinBounds } from "../../basic/bounds.ts";
import type { LooseDrawing } from "../drawing.ts";
import { sidesOf } from "./loops.ts";

/** No real part is smaller or larger than these sizes. If one is, the unit must be wrong. */
const POSSIBLE_MM = { least: 2, most: 12_000 };

/** The unit is judged by the largest shape to be cut, since a drawing may spread many sheets over a wide area. */
export function unitDoubts(loose: LooseDrawing, boxes: readonly Bounds[]): Finding[] {
  const longMm = (box: Bounds): number => sidesOf(box)[0];
  const largest = boxes.reduce((best, box) => (longMm(box) > longMm(best) ? box : best));
  const whole = joinBounds(boxes);
  const isImpossible = longMm(largest) > POSSIBLE_MM.most || longMm(whole) < POSSIBLE_MM.least;
  const ofWhole = loose.sizeFindings(whole);
  const isOnlySpread =
    ofWhole.some(({ code }) => code === "units-unlikely") && loose.sizeFindings(largest).length === 0;
  if (isOnlySpread) return [];
  return ofWhole.map((finding) => (isImpossible ? { ...finding, severity: "error" } : finding));
}
