import type { Contour } from "../../../geometry/basic/contour.ts";
import { atHeight, type Point, type Point3 } from "../../../geometry/basic/point.ts";
import { line, segmentLength } from "../../../geometry/basic/segment.ts";
import { type Transform, transformSegment } from "../../../geometry/basic/transform.ts";
import { NOISE, NOISE_MM } from "../../../geometry/tolerance.ts";
import type { Move } from "../../../program/program.ts";
import { MILL_TOOL_TYPES } from "../../../program/tool.ts";
import { running, speedFields, toolFields } from "../../mill/milling.ts";
import { copyingOf, footprintOf, placedContour } from "../../mill/placed.ts";
import { movedPoint, repeated } from "../../mill/repeated.ts";
import { legsOf, moveFields, type TypedLeg, type UprightArc } from "../../mill/shapes/typed-moves.ts";
import { chooseTool } from "../../step/choose-tool.ts";
import { type Speeds, speedsFor } from "../../step/speeds.ts";
import { defineWizard } from "../../step/wizard.ts";

/**
 * The arc after the step's transform. Nothing if the transform stretches it, or turns it out of both the ZX and YZ
 * planes.
 */
function placedArc({ plane, centre, sweepRad }: UprightArc, placing: Transform): UprightArc | undefined {
  const [alongX, alongY] = plane === "zx" ? placing.slice(0, 2) : placing.slice(2, 4);
  const isOnX = Math.abs(alongY!) < NOISE;
  const along = isOnX ? alongX! : alongY!;
  if (Math.abs(Math.abs(along) - 1) > NOISE || (!isOnX && Math.abs(alongX!) > NOISE)) return undefined;
  // ZX turns Z towards the level axis, and YZ turns the level axis towards Z.
  const placed = isOnX ? "zx" : "yz";
  const sense = Math.sign(along) * (placed === plane ? 1 : -1);
  return { plane: placed, centre: movedPoint(centre, placing), sweepRad: sense * sweepRad };
}

/** One leg for each upright arc that stays an arc, and its short lines for any other. */
function withWholeArcs(legs: readonly TypedLeg[], placing: Transform, copies: readonly Transform[]): TypedLeg[] {
  const areCopiesTurned = copies.some(([cos, sin]) => Math.abs(cos - 1) + Math.abs(sin) > NOISE);
  return legs.flatMap((leg, i) => {
    const upright = leg.upright && !areCopiesTurned ? placedArc(leg.upright, placing) : undefined;
    return upright && legs[i + 1]?.upright === leg.upright ? [] : { ...leg, upright };
  });
}

function movesOf({ segment, fromZ, z, rapid, feedMmPerMin, upright }: TypedLeg, speeds: Speeds): Move[] {
  const to = atHeight(segment.to, z);
  if (upright) return [{ kind: "arc", to, ...upright, feed: { mmPerMin: feedMmPerMin ?? speeds.feedMmPerMin } }];
  const isVertical = segmentLength(segment) < NOISE_MM;
  if (isVertical && z === fromZ) return [];
  if (rapid) {
    const corner: Point3[] =
      isVertical || z === fromZ ? [] : [z > fromZ ? atHeight(segment.from, z) : atHeight(to, fromZ)];
    return [...corner, to].map((point) => ({ kind: "rapid", to: point }));
  }
  const feed = { mmPerMin: feedMmPerMin ?? (isVertical && z < fromZ ? speeds.plungeMmPerMin : speeds.feedMmPerMin) };
  if (segment.kind === "line") return [{ kind: "line", to, feed }];
  return [{ kind: "arc", to, centre: atHeight(segment.centre, z), sweepRad: segment.sweepRad, plane: "xy", feed }];
}

export default defineWizard({
  machine: "mill",
  summary: "Move the tool's centre exactly as typed: positioning, lines and arcs",
  example: {
    moves: [
      { x: 20, y: 20, z: 1, rapid: true },
      { z: -1 },
      { x: 100, fillet: 10 },
      { y: 60 },
      { x: 60, arc: "cw", radius: 30 },
    ],
  },
  fields(f) {
    const { rpm, feed, plungeFeed } = speedFields(f);
    const moves = f.list(
      "The start, reached from the clearance height, then each move",
      f.group("A move", moveFields(f)),
    );
    return { moves, ...toolFields(f), rpm, feed, plungeFeed };
  },
  plan(values, context) {
    if (values.moves.length === 0) throw context.badField("moves", "is empty; give the start, then each move.");
    const typed = legsOf(context, values.moves);
    const path: Contour = { segments: typed.map(({ segment }) => segment), closed: false };
    const drawn = (rapid: boolean): Contour[] =>
      typed
        .filter((leg) => leg.rapid === rapid && segmentLength(leg.segment) > 0)
        .map(({ segment }) => ({ segments: [segment], closed: false }));
    context.draw({ outlines: drawn(false), guides: drawn(true), dimensions: [] });
    const tool = chooseTool(context, { types: values.tool ? MILL_TOOL_TYPES : ["endmill"] }, values);
    const speeds = speedsFor(context, tool, "milling", values);
    const { first } = context.copies;
    const { clearance } = context.job;
    const legs = typed.map((leg) => ({ ...leg, segment: transformSegment(leg.segment, first) }));
    const [head, last] = [legs[0]!.segment.from, legs.at(-1)!];
    // A last move that lifts above the clearance may do so to pass a clamp, so the tool stays up there.
    const safeZ = Math.max(clearance, last.z);
    const shift = (at: Point, fromZ: number, z: number): TypedLeg => ({ segment: line(at, at), fromZ, z, rapid: true });
    const copying = copyingOf(context, [path]);
    const cuts = withWholeArcs(legs, first, copying.moves);
    const instructions = [shift(head, safeZ, clearance), ...cuts, shift(last.segment.to, last.z, safeZ)].flatMap(
      (leg) => movesOf(leg, speeds),
    );
    const contours = copying.moves.map((to) => placedContour(placedContour(path, first), to));
    const floorZ = legs.reduce((lowest, { z }) => Math.min(lowest, z), 0);
    context.add({
      name: "Moves",
      ...running({ tool, speeds }),
      ...repeated(context, { start: atHeight(head, safeZ), instructions }, copying),
      cut: { kind: "mill", area: { kind: "along", contours, reachMm: 0 }, topZ: 0, floorZ },
      footprint: footprintOf(contours, tool.diameterMm / 2),
    });
  },
});
