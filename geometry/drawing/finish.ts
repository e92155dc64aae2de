import { type Finding, note } from "../../input/finding.ts";
import { joinBounds } from "../basic/bounds.ts";
import { contourBounds } from "../basic/contour.ts";
import { isChosenContour, isChosenMark, placeOfText, refuseUnknownChoices } from "./choice.ts";
import {
  DEFAULT_JOIN_TOLERANCE_MM,
  type Drawing,
  type DrawingOptions,
  type DrawnContour,
  type LooseDrawing,
  MM_PER_DRAWING_UNIT,
} from "./drawing.ts";
import { annotationFindings } from "./findings/annotation.ts";
import { faultFindings } from "./findings/faults.ts";
import { frameFindings } from "./findings/frames.ts";
import { Spots } from "./findings/wording.ts";
import { clusters, SAME_POINT_MM } from "./repair/graph.ts";
import { joinCurves } from "./repair/join.ts";

function withoutRepeats(points: Drawing["points"], spots: Spots, findings: Finding[]): Drawing["points"] {
  const first = clusters(
    points.map(({ at }) => at),
    SAME_POINT_MM,
  );
  const repeats = points.filter((_, i) => first[i] !== i).map(({ at }) => at);
  if (repeats[0]) {
    const message = `removed points drawn over another, at ${spots.names(repeats)}.`;
    findings.push(note("duplicates-removed", message, spots.place(repeats[0])));
  }
  return points.filter((_, i) => first[i] === i);
}

const plain = ({ contour, layer, colour, stated }: DrawnContour): DrawnContour => ({ contour, layer, colour, stated });

/** Joins the curves of any format into contours, and finds what is wrong with them. */
export function finishDrawing(loose: LooseDrawing, options: DrawingOptions): Drawing {
  const { units, dimensions, layers } = loose;
  refuseUnknownChoices(options, loose, options.file);
  const texts = loose.texts.filter((text) => isChosenMark(options, text, placeOfText(text)));
  const curves = loose.curves.filter((curve) => isChosenContour(options, curve));
  const spots = new Spots(options.file, MM_PER_DRAWING_UNIT[units]);
  const joined = joinCurves(curves, options.joinToleranceMm ?? DEFAULT_JOIN_TOLERANCE_MM);
  const loops = joined.loops.map(plain);
  const open = joined.open.concat(joined.tangles.flat()).map(plain);
  const contours = loops.concat(open);
  const bounds = contours.length > 0 ? joinBounds(contours.map(({ contour }) => contourBounds(contour))) : undefined;
  const findings = [...loose.findings];
  if (bounds) {
    const page = { loops, open, bounds, texts, dimensions };
    findings.push(...loose.sizeFindings(bounds), ...frameFindings(page, spots), ...annotationFindings(page, spots));
  }
  const points = withoutRepeats(
    loose.points.filter((point) => isChosenMark(options, point, point.at)),
    spots,
    findings,
  );
  findings.push(...faultFindings(joined, spots), ...loose.leftOut);
  return { units, bounds, loops, open, points, texts, layers, findings };
}
