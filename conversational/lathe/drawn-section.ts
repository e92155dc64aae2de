import { type Bounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { type Contour, contourBounds } from "../../geometry/basic/contour.ts";
import { line, type Segment } from "../../geometry/basic/segment.ts";
import { scaling, transformContour, transformSegment, translation } from "../../geometry/basic/transform.ts";
import {
  closedOnAxis,
  rightToLeft,
  silhouette,
  topSide,
  upperHalves,
} from "../../geometry/toolpaths/lathe/half-section.ts";
import { counted } from "../../input/wording.ts";
import { drawnShapes } from "../mill/shapes/drawn.ts";
import type { DrawingValues } from "../mill/shapes/step-drawing.ts";
import type { StepContext } from "../step/step-context.ts";
import { type ContourSide, TurnedStock, VIEWS } from "./turned-stock.ts";

type Values = DrawingValues & { overrun?: number; flip: boolean };

/** Past the back of a drawn part, so that no nose radius is left on it and a parting blade has room. */
const OVERRUN_MM = { outside: 4, inside: 1 };

const noSection = (context: StepContext, message: string): Error =>
  context.refuse("no-section", message, { field: "dxf" });

/** A misplaced axis changes every diameter, so the user is asked where it is. It is never guessed. */
function checkAxis(context: StepContext, { minY, maxY }: Bounds, { shiftY }: Values): void {
  const { tolerance } = context.job;
  const shift = (axisY: number): string => `${context.nameOf("shiftY")} ${context.length(shiftY - axisY)}`;
  const fix = `the axis must lie along X on Y0: ${shift((minY + maxY) / 2)} is right for a whole section, and ${shift(minY)} for half the section of a solid part`;
  const diameterMm = 2 * Math.max(maxY, -minY);
  if (diameterMm > context.bar().diameterMm + 2 * tolerance) {
    const sizes = `${context.length(diameterMm)} across, and the bar ${context.length(context.bar().diameterMm)}`;
    throw noSection(context, `the section is ${sizes}; use a larger bar, or else ${fix}.`);
  }
  if (minY < -tolerance && maxY > tolerance && Math.abs(minY + maxY) > 2 * tolerance) {
    const sides = `${context.length(maxY)} above Y0 and ${context.length(-minY)} below`;
    context.warn("section-off-axis", `the drawing reaches ${sides}, and only the upper part is cut; ${fix}.`);
  }
}

/** The one outline above the axis, with the end that is to be the face on the right. */
async function upperOutline(context: StepContext, values: Values): Promise<Contour> {
  const { tolerance } = context.job;
  const { loops, open } = await drawnShapes(context, values, "lines");
  const drawn = [...loops, ...open].map(({ contour }) => contour);
  if (drawn.length === 0) throw noSection(context, "the drawing has no lines; `toolpost inspect` shows its layers.");
  const bounds = joinBounds(drawn.map(contourBounds));
  const view = scaling(values.flip ? -1 : 1, bounds.maxY > tolerance ? 1 : -1);
  const contours = drawn.map((contour) => closedOnAxis(transformContour(contour, view), tolerance));
  const found = contours
    .filter((contour) => contourBounds(contour).maxY > tolerance)
    .flatMap((contour) => (contour.closed ? upperHalves(contour, tolerance) : [contour]));
  const isPlain = found.length === 1 && contourBounds(found[0]!).minY > -tolerance;
  const outline = isPlain ? found[0] : silhouette(contours, tolerance);
  if (!outline) {
    const fix = `choose it with ${context.nameOf("layer")} or ${context.nameOf("pick")}, and draw its axis along X on Y0`;
    throw noSection(
      context,
      `the drawing has ${counted(found.length, "outline")} above Y0, and a single section is needed; ${fix}.`,
    );
  }
  checkAxis(context, bounds, values);
  if (!isPlain) context.note("section-traced", "the section is traced round several lines; check it on the plot.");
  return outline;
}

/** An open line may be a detail anywhere along the bar, but a whole part begins at the face unless it is told otherwise. */
function atFace(context: StepContext, outline: Contour, { shiftX }: Values): Contour {
  const { tolerance } = context.job;
  const { maxX } = contourBounds(outline);
  const isShort = outline.closed && shiftX === 0 && maxX < Math.min(0, TurnedStock.of(context).faceZ) - tolerance;
  if (!isShort && maxX <= context.bar().faceZ + tolerance) return outline;
  const moved = context.length(Math.abs(maxX));
  context.note("section-moved", `the drawing is moved ${moved} along the axis, to put its right end at Z0.`);
  return transformContour(outline, translation({ x: -maxX, y: 0 }));
}

/** One side of the section in a drawing, from the face towards the chuck. The drawing's X is Z, and its Y the radius. */
export async function drawnSection(
  context: StepContext,
  side: ContourSide,
  values: Values,
): Promise<readonly Segment[]> {
  const { tolerance } = context.job;
  const contour = atFace(context, await upperOutline(context, values), values);
  const seen = contour.closed ? topSide(transformContour(contour, VIEWS[side]), tolerance) : [];
  const whole = contour.closed
    ? seen.map((segment) => transformSegment(segment, VIEWS[side]))
    : rightToLeft(contour.segments);
  const onAxis = whole.findIndex(({ kind, from, to }) => kind === "line" && Math.max(from.y, to.y) <= tolerance);
  const last = whole.at(-1);
  const showsBack = side === "outside" && last && last.to.y <= tolerance && last.from.x - last.to.x <= tolerance;
  const segments = whole.slice(0, onAxis < 0 ? whole.length - (showsBack ? 1 : 0) : onAxis);
  if (segments.length === 0) {
    const missing = side === "inside" ? "bore at its right end" : "outside";
    throw noSection(context, `the section has no ${missing}; check the drawing, or set ${context.nameOf("flip")}.`);
  }
  const { overrun = (contour.closed || showsBack) && onAxis < 0 ? OVERRUN_MM[side] : 0 } = values;
  const end = segments.at(-1)!.to;
  return overrun > 0 ? [...segments, line(end, { x: end.x - overrun, y: end.y })] : segments;
}
