import type { Dimension, StepSketch } from "../../../conversational/step/sketch.ts";
import { joinBounds } from "../../../geometry/basic/bounds.ts";
import { type Contour, contourBounds } from "../../../geometry/basic/contour.ts";
import type { Point } from "../../../geometry/basic/point.ts";
import { distanceToSegment } from "../../../geometry/basic/segment.ts";
import { FINEST_STEP_MM } from "../../../geometry/tolerance.ts";

/** The half section that each work offset ends with. */
export type Sections = ReadonlyMap<number, readonly Contour[]>;

const AT_SIZE_MM = 0.02;
/** A drill of the nominal size may lie this far inside the middle of its tolerance, on the radius. */
const DRILL_UNDER_MM = 0.25;

/** What a parting leaves in the chuck is not the part. */
export function sectionsOf(sketches: readonly StepSketch[]): Sections {
  const last = new Map(sketches.map(({ workOffset, outlines }) => [workOffset, outlines]));
  for (const [offset, loops] of last) {
    const frontZ = joinBounds(loops.map(contourBounds)).maxX;
    last.set(
      offset,
      loops.filter((loop) => contourBounds(loop).maxX === frontZ),
    );
  }
  return last;
}

/** A diameter is pointed out on what is left of its cylinder. A hole that was opened out later is no size of the part. */
function onCylinder(
  dimension: Extract<Dimension, { edge: Point }>,
  section: readonly Contour[],
  isBehind: boolean,
): Dimension[] {
  const { x, y } = dimension.edge;
  const isDrilled = dimension.process === "drilled";
  const isAtSize = (radiusMm: number): boolean =>
    radiusMm < y + AT_SIZE_MM && radiusMm > y - (isDrilled ? DRILL_UNDER_MM : AT_SIZE_MM);
  const cylinders = section
    .flatMap(({ segments }) => segments)
    .filter(
      ({ from, to }) =>
        isAtSize(from.y) && Math.abs(from.y - to.y) < FINEST_STEP_MM && Math.abs(from.x - to.x) > AT_SIZE_MM,
    );
  if (cylinders.some(({ from, to }) => (from.x - x) * (to.x - x) <= 0)) return [dimension];
  const [nearest] = cylinders.sort(
    (a, b) => distanceToSegment(a, dimension.edge) - distanceToSegment(b, dimension.edge),
  );
  if (!nearest) return isDrilled || isBehind ? [] : [dimension];
  const middleZ = (nearest.from.x + nearest.to.x) / 2;
  return [{ ...dimension, centre: { x: middleZ, y: 0 }, edge: { x: middleZ, y } }];
}

/** A contour may go on past the parting cut. Its sizes there stay on the bar, and are not sizes of the part. */
export function onPart(dimension: Dimension, section: readonly Contour[]): Dimension[] {
  const backZ = joinBounds(section.map(contourBounds)).minX;
  const { x, y } = "at" in dimension ? dimension.at : "edge" in dimension ? dimension.edge : dimension.to;
  const isBehind = x < backZ - AT_SIZE_MM;
  if (dimension.kind === "diameter") return onCylinder(dimension, section, isBehind);
  if (!isBehind) return [dimension];
  return dimension.kind === "callout" ? [{ ...dimension, at: { x: backZ, y } }] : [];
}
