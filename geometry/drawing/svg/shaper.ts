import { type Contour, contourBounds, encloses } from "../../basic/contour.ts";
import { pointAlong } from "../../basic/segment.ts";
import type { CurveStyle } from "../drawing.ts";
import type { SvgDocument, SvgElement } from "./document.ts";
import type { SvgPaint } from "./paint.ts";
import { excerpt, physicalMm, quantityOf, SvgFault } from "./values.ts";

type Stated = NonNullable<CurveStyle["stated"]>;
type Cut = NonNullable<Stated["cut"]>;

const CUT_TYPES = new Map<string, Cut>([
  ["outside", "outside"],
  ["exterior", "outside"],
  ["inside", "inside"],
  ["interior", "inside"],
  ["online", "on"],
  ["pocket", "pocket"],
  ["hogging", "pocket"],
  ["guide", "guide"],
  ["anchor", "guide"],
]);

/** Whether the file is for Shaper. Only in such files do black, white and grey name kinds of cut. */
export function isShaperFile({ elements, opening }: SvgDocument): boolean {
  const hasAttribute = ({ attributes }: SvgElement): boolean =>
    [...attributes.keys()].some((name) => name.startsWith("shaper:"));
  return /shapertools\.com\/namespaces|Generator:[^>]{0,80}Shaper/.test(opening) || elements.some(hasAttribute);
}

/** The cut that the element's attributes state. They override those of the groups around it. */
export function statedBy({ attributes }: SvgElement, outer: Stated | undefined): Stated | undefined {
  let stated = outer;
  const cutType = attributes.get("shaper:cutType")?.trim();
  // Older exporters write `pathType`, which some others use for "open" and "closed".
  const cut = CUT_TYPES.get((cutType || attributes.get("shaper:pathType") || "").toLowerCase());
  if (cutType && !cut) {
    throw new SvgFault(`shaper:cutType ${excerpt(cutType)} is not outside, inside, online, pocket or guide`);
  }
  if (cut) stated = { ...stated, cut };
  const depth = attributes.get("shaper:cutDepth")?.trim();
  if (!depth || quantityOf(depth)?.value === 0) return stated;
  const depthMm = physicalMm(depth);
  if (depthMm === undefined || depthMm < 0) {
    throw new SvgFault(`shaper:cutDepth ${excerpt(depth)} is not a depth with a unit, such as 6mm or 0.25in`);
  }
  return { ...stated, depthMm };
}

function shadeOf(colour: string | undefined): "black" | "grey" | "white" | "blue" | "red" | undefined {
  if (!colour?.startsWith("#")) return undefined;
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const brightest = Math.max(red, green, blue);
  if (brightest - Math.min(red, green, blue) <= 24) {
    if (brightest < 48) return "black";
    return brightest < 232 ? "grey" : "white";
  }
  if (blue > red + 64 && blue > green + 32) return "blue";
  return red > 200 && green < 64 && blue < 64 ? "red" : undefined;
}

/** Shaper's colour code. A red shape is the anchor by which a design is placed. */
export function cutByColour(paint: SvgPaint): Cut | undefined {
  const [fill, stroke] = [shadeOf(paint.fill), shadeOf(paint.stroke)];
  if (fill === "blue" || stroke === "blue" || fill === "red") return "guide";
  if (fill === "black") return "outside";
  if (fill === "grey") return "pocket";
  if (stroke === "grey") return "on";
  return fill === "white" && stroke === "black" ? "inside" : undefined;
}

/**
 * The stated side applies to a shape's outline. At the holes in the shape, the tool runs on the other side of the line.
 */
export function statedOfEach(contours: readonly Contour[], stated: Stated | undefined): (Stated | undefined)[] {
  if (stated?.cut !== "outside" && stated?.cut !== "inside") return contours.map(() => stated);
  const opposite: Stated = { ...stated, cut: stated.cut === "outside" ? "inside" : "outside" };
  const loops = contours.filter(({ closed }) => closed).map((loop) => ({ loop, ...contourBounds(loop) }));
  return contours.map((contour) => {
    const at = pointAlong(contour.segments[0]!, 0.5);
    const around = loops.filter(
      ({ loop, minX, minY, maxX, maxY }) =>
        at.x > minX && at.x < maxX && at.y > minY && at.y < maxY && loop !== contour && encloses(loop, at),
    );
    return around.length % 2 === 1 ? opposite : stated;
  });
}
