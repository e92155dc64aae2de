// Checks the shank and holder against the stock, and the whole tool against clamps and jaws.
import { type Bounds, boundsOverlap, grownBounds } from "../../geometry/basic/bounds.ts";
import { outlineOfBounds } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import { line } from "../../geometry/basic/segment.ts";
import type { Fixture } from "../../geometry/part.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { gapBetween } from "../../geometry/search/intersect.ts";
import type { Tool } from "../../program/tool.ts";
import { isTraceable, lowestPoint } from "../replay/motion.ts";
import type { PlayedMove } from "../replay/playback.ts";
import { sweptBounds, visitSection } from "./removal.ts";
import type { MillScene } from "./scene.ts";

/** A cylinder above the flutes. */
interface ToolBody {
  name: "shank" | "holder";
  /** From the tip. */
  heightMm: number;
  /** The cylinder as a flat tool. */
  asTool: Tool;
}

/** No holder has a thinner wall round the shank. */
const LEAST_HOLDER_WALL_MM = 2;
/** For each tool in an operation, at most this many of the deepest strokes are tested against the stock. */
const MOST_STROKES = 500;

const bodies = new WeakMap<Tool, ToolBody[]>();

function statedBodies(tool: Tool): ToolBody[] {
  const { number, diameterMm, fluteLengthMm, stickOutMm, shankDiameterMm = diameterMm } = tool;
  const cylinder = (name: ToolBody["name"], heightMm: number, acrossMm: number): ToolBody => ({
    name,
    heightMm,
    asTool: { number, type: "endmill", diameterMm: acrossMm },
  });
  const found: ToolBody[] = [];
  if (fluteLengthMm && shankDiameterMm > diameterMm) found.push(cylinder("shank", fluteLengthMm, shankDiameterMm));
  if (stickOutMm)
    found.push(cylinder("holder", stickOutMm, tool.holderDiameterMm ?? shankDiameterMm + 2 * LEAST_HOLDER_WALL_MM));
  return found;
}

function bodiesOf(tool: Tool | undefined): readonly ToolBody[] {
  if (!tool) return [];
  if (!bodies.has(tool)) bodies.set(tool, statedBodies(tool));
  return bodies.get(tool)!;
}

const withTool = ({ motion, state }: PlayedMove, tool: Tool): PlayedMove => ({ motion, state: { ...state, tool } });

function checkBodyInStock({ removal, tally }: MillScene, body: ToolBody, indices: number[]): void {
  const lowZ = (index: number): number => lowestPoint(removal.strokes[index]!.motion).z;
  for (const index of indices.sort((a, b) => lowZ(a) - lowZ(b)).slice(0, MOST_STROKES)) {
    const stroke = removal.strokes[index]!;
    const { motion, state } = stroke;
    const low = lowestPoint(motion);
    // At the body's lower face, only the deepest part of a ramp counts.
    const sunk = motion.from.z === motion.to.z ? motion : { ...motion, kind: "line" as const, from: low, to: low };
    const at = removal.contactAt(index, low.z + body.heightMm, withTool({ motion: sunk, state }, body.asTool));
    if (!at) continue;
    const { number, diameterMm } = body.asTool;
    const fix =
      body.name === "holder"
        ? `let the tool stand out more than ${tally.length(-low.z)}`
        : `use a tool with flutes ${tally.length(-low.z)} long`;
    const subject = body.name === "holder" ? "holder" : `${tally.length(diameterMm)} shank`;
    tally.add(
      "error",
      body.name === "holder" ? "holder-in-stock" : "shank-in-stock",
      { state, source: motion, at },
      () =>
        `the ${subject} of tool ${number}, ${tally.length(body.heightMm)} above its tip, runs into the stock at ${tally.point(at)}; ${fix}.`,
      -low.z,
    );
    return;
  }
}

export function checkToolBodies(scene: MillScene): void {
  const { strokes, toleranceMm } = scene.removal;
  const sunk = new Map<string, { body: ToolBody; indices: number[] }>();
  strokes.forEach(({ motion, state }, index) => {
    for (const body of bodiesOf(state.tool)) {
      if (!isTraceable(motion) || lowestPoint(motion).z + body.heightMm >= -2 * toleranceMm) continue;
      const key = `${state.operation} ${state.toolNumber} ${body.name}`;
      if (!sunk.get(key)?.indices.push(index)) sunk.set(key, { body, indices: [index] });
    }
  });
  for (const { body, indices } of sunk.values()) checkBodyInStock(scene, body, indices);
}

/** Where the tool's section at a level comes into a box, if it does. */
function meeting(stroke: PlayedMove, levelZ: number, box: Bounds): Point | undefined {
  if (lowestPoint(stroke.motion).z >= levelZ || !boundsOverlap(sweptBounds(stroke), box)) return undefined;
  const { segments } = outlineOfBounds(box);
  let at: Point | undefined;
  visitSection(stroke, levelZ, "narrow", (a, b, radiusMm) => {
    if (at) return;
    const nearest = ({ x, y }: Point): Point => ({
      x: Math.min(box.maxX, Math.max(box.minX, x)),
      y: Math.min(box.maxY, Math.max(box.minY, y)),
    });
    const isInside = boundsOverlap(boxAround(a), box);
    if (isInside || segments.some((edge) => gapBetween(line(a, b), edge).distanceMm < radiusMm)) at = nearest(a);
  });
  return at;
}

function checkFixture({ removal, tally }: MillScene, stroke: PlayedMove, { kind, bounds, topZ }: Fixture): void {
  const { motion, state } = stroke;
  const lowZ = lowestPoint(motion).z;
  if (lowZ >= topZ - removal.toleranceMm) return;
  const box = grownBounds(bounds, -removal.toleranceMm);
  const bodyHit = bodiesOf(state.tool)
    .map(({ name, heightMm, asTool }) => ({ name, at: meeting(withTool(stroke, asTool), topZ - heightMm, box) }))
    .find(({ at }) => at);
  const cutterAt = meeting(stroke, topZ, box);
  const at = cutterAt ?? bodyHit?.at;
  if (!at) return;
  const subject = `${cutterAt ? "" : `the ${bodyHit?.name} of `}tool ${state.toolNumber ?? ""}`.trim();
  const fix = kind === "clamp" ? "move the clamp or the cut" : "grip less of the stock, or cut less deep";
  tally.add(
    "error",
    "fixture-hit",
    { state, source: motion, at },
    () =>
      `${subject} hits the ${kind === "clamp" ? "clamp" : "jaw of the vice"} at ${tally.point(at)}, whose top is at ${tally.point({ z: topZ })}; ${cutterAt ? fix : `let the tool stand out further, or ${fix}`}.`,
    topZ - lowZ,
  );
}

export function checkFixtures(scene: MillScene): void {
  const fixtures = scene.part.holding?.fixtures ?? [];
  if (fixtures.length === 0) return;
  for (const stroke of scene.removal.strokes) {
    if (isTraceable(stroke.motion)) for (const fixture of fixtures) checkFixture(scene, stroke, fixture);
  }
}
