import { grownBounds } from "../../../basic/bounds.ts";
import { contourBounds, contourLength, endOf, startOf } from "../../../basic/contour.ts";
import type { Point } from "../../../basic/point.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { clustersOf } from "../../../search/clusters.ts";
import { shortTour } from "../../../search/tour.ts";
import { SAME_MM } from "../../../tolerance.ts";
import { arrivalOf, rampLengthMm } from "../entry.ts";
import { materialSide } from "../path-builder.ts";
import type { Area, ClearingOptions, Pass, Run } from "./area.ts";
import { Entries } from "./entries.ts";
import { isClear, piecesInMaterial } from "./material.ts";

/** The approximate cost of a retract, a rapid and a new descent, in tool radii of feed. */
export const LIFT_RADII = 10;

export const lengthOf = (segments: readonly Segment[]): number => contourLength({ segments, closed: false });

/** Leaves out the parts of passes that would cut nothing. For rest machining, it groups what remains by place. */
function inMaterial(passes: readonly Pass[], { material, near }: Area, options: ClearingOptions): Pass[] {
  const pieces = passes.flatMap((pass) => piecesInMaterial(pass.path, material).map((path) => ({ ...pass, path })));
  if (!options.previousToolRadiusMm) return pieces;
  const spots = clustersOf([...pieces.keys()], (i) =>
    grownBounds(contourBounds(pieces[i]!.path), options.toolRadiusMm),
  ).map((spot) => spot.sort((a, b) => a - b).map((i) => pieces[i]!));
  return shortTour(
    spots.map((spot) => startOf(spot[0]!.path)),
    near,
  ).flatMap((i) => spots[i]!);
}

/** Joins passes at depth wherever that is quicker than to lift and enter again. */
export function linkedRuns(passes: readonly Pass[], area: Area, options: ClearingOptions): Run[] {
  const { centres, material } = area;
  const entries = new Entries(area, options);
  const liftMm = LIFT_RADII * options.toolRadiusMm;
  const rampMm = 2 * rampLengthMm(Math.min(options.stepdownMm, options.topZ - options.bottomZ), options);
  const wayTo = (from: Point, { path, via }: Pass): Segment[] | undefined => {
    const to = startOf(path);
    return centres.sees(from, to) ? [line(from, to)] : (via?.().route(from, to) ?? centres.route(from, to));
  };

  const runs: Run[] = [];
  let at: Point | undefined;
  const needed = inMaterial(passes, area, options);
  for (const pass of needed) {
    const start = startOf(pass.path);
    let way = at && wayTo(at, pass);
    const longestMm = liftMm + (material && isClear(start, material) ? 0 : rampMm);
    if (!way || lengthOf(way) > longestMm) {
      let entry = entries.before(pass.path, needed.length === 1);
      way = wayTo(arrivalOf(entry), pass);
      if (!way) entry = { kind: "ramp", along: pass.path };
      runs.push({ entry, strokes: [] });
    }
    const { strokes } = runs.at(-1)!;
    if (way && lengthOf(way) > SAME_MM) strokes.push({ segments: way, role: "cut" });
    strokes.push({
      segments: pass.path.segments,
      role: "cut",
      material: pass.eitherSide ? undefined : materialSide(options),
    });
    at = endOf(pass.path);
  }
  return runs;
}
