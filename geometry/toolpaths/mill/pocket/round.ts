import { asCircle } from "../../../basic/contour.ts";
import { between, distance, type Point } from "../../../basic/point.ts";
import { arcBetween, type Segment } from "../../../basic/segment.ts";
import { COUNT_SLACK, FINEST_STEP_MM, SAME_MM } from "../../../tolerance.ts";
import { canRampOn, HELIX_RADII, helixThrough } from "../entry.ts";
import { refuseOver } from "../levels.ts";
import { materialSide } from "../path-builder.ts";
import { nearestPilot, playMm } from "../pilot-holes.ts";
import type { Area, ClearingOptions, FedPath, Run } from "./area.ts";

/** A spiral of half circles out to `toMm` from the centre. Each half circle grows by at most half a stepover. */
function spiral(from: Point, centre: Point, toMm: number, options: ClearingOptions): Segment[] {
  const { toolRadiusMm, stepoverMm, direction } = options;
  const fromMm = distance(from, centre);
  const halves = Math.ceil((2 * (toMm - fromMm)) / Math.min(stepoverMm, 1.9 * toolRadiusMm) - COUNT_SLACK);
  refuseOver("sidePasses", halves / 2);
  const segments: Segment[] = [];
  for (let i = 1, at = from; i <= halves; i++) {
    const to = { x: centre.x + (i % 2 ? -1 : 1) * (fromMm + ((toMm - fromMm) * i) / halves), y: centre.y };
    segments.push(arcBetween(at, to, between(at, to, 0.5), direction === "climb" ? "ccw" : "cw"));
    at = to;
  }
  return halves > 0 ? segments.concat(helixThrough(segments.at(-1)!.to, centre, options).segments) : [];
}

/**
 * A round hole is bored by a helix, or entered by a drilled hole in its middle. It is then opened out by a spiral of
 * half circles, which has no corner in it.
 */
export function roundRun({ centres, material, pilots = [] }: Area, options: ClearingOptions): Run | undefined {
  const { outer, holes } = centres.region;
  const round = holes.length === 0 && !material && asCircle(outer, SAME_MM);
  if (!round || !canRampOn(2 * Math.PI * round.radiusMm, options)) return undefined;
  const { centre, radiusMm } = round;
  const { toolRadiusMm, direction } = options;
  const at = (offsetMm: number): Point => ({ x: centre.x + offsetMm, y: centre.y });
  const cutting = (segments: Segment[]): FedPath => ({ segments, role: "cut", material: materialSide(options) });

  const pilot = nearestPilot(pilots, centre);
  const freeMm = pilot ? Math.min(radiusMm, playMm(pilot, options) - distance(pilot.at, centre)) : 0;
  if (freeMm > FINEST_STEP_MM) {
    const start = at(freeMm);
    const out = arcBetween(centre, start, at(freeMm / 2), direction === "climb" ? "ccw" : "cw");
    const rest = spiral(start, centre, radiusMm, options);
    const laps = rest.length > 0 ? rest : helixThrough(start, centre, options).segments;
    return { entry: { kind: "plunge", at: centre }, strokes: [cutting([out, ...laps])] };
  }
  if (pilot || options.entry === "plunge") return undefined;

  const boreMm = radiusMm <= toolRadiusMm ? radiusMm : HELIX_RADII[0] * toolRadiusMm;
  const helix = helixThrough(at(boreMm), centre, options);
  return {
    entry: { kind: "ramp", along: helix, inTheOpen: radiusMm - boreMm > toolRadiusMm / 10 },
    strokes: [cutting([...helix.segments, ...spiral(at(boreMm), centre, radiusMm, options)])],
  };
}
