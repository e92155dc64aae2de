import {
  bearingRad,
  degrees,
  distance,
  type Point,
  type Point3,
  polar,
  radians,
  TAU,
  wrappedRad,
} from "../../../geometry/basic/point.ts";
import { chordCount } from "../../../geometry/basic/segment.ts";
import { COUNT_SLACK, EXACT_ZERO, NOISE_MM, TOUCH_MM } from "../../../geometry/tolerance.ts";
import { MM_PER_INCH, shown } from "../../../input/units.ts";
import type { Feed, Turn } from "../../../program/program.ts";
import type { Block } from "../syntax/block.ts";
import type { Control } from "./control.ts";
import { type Axis, PLANE_AXES } from "./frame.ts";
import { fromPlane, inPlane } from "./planar.ts";

const AXIS_ADDRESS: Readonly<Record<Axis, string>> = { x: "X", y: "Y", z: "Z" };
const CENTRE_ADDRESS: Readonly<Record<Axis, string>> = { x: "I", y: "J", z: "K" };
const FLATTENED_WITHIN_MM = 0.001;

/** The signed sweep from the present point to `to`. Ends that coincide make a full turn. */
export function sweepTo(control: Control, to: Point3, centre: Point, turn: Turn): number {
  const [from, end] = [inPlane(control.at, control.plane), inPlane(to, control.plane)];
  const sign = turn === "ccw" ? 1 : -1;
  const [ax, ay, bx, by] = [from.x - centre.x, from.y - centre.y, end.x - centre.x, end.y - centre.y];
  const turnRad = wrappedRad(sign * Math.atan2(ax * by - ay * bx, ax * bx + ay * by));
  return sign * (distance(from, end) < TOUCH_MM || turnRad < EXACT_ZERO ? TAU : turnRad);
}

/** The point `fraction` of the way along an arc whose radius and height may change. */
function pointOnArc(
  control: Control,
  from: Point3,
  to: Point3,
  centre: Point,
  sweepRad: number,
  fraction: number,
): Point3 {
  const { plane } = control;
  const normal = PLANE_AXES[plane][2];
  const start = inPlane(from, plane);
  const radiusMm = distance(centre, start) * (1 - fraction) + distance(centre, inPlane(to, plane)) * fraction;
  const point = polar(centre, radiusMm, Math.atan2(start.y - centre.y, start.x - centre.x) + sweepRad * fraction);
  return { ...fromPlane(point, plane, to), [normal]: from[normal] + (to[normal] - from[normal]) * fraction };
}

/** Cuts an arc of any number of turns in the present plane, given in the program's frame. */
export function cutArc(control: Control, to: Point3, centre: Point, sweepRad: number, feed: Feed | undefined): void {
  const { plane, at: start } = control;
  const sense = control.frame.senseIn(plane);
  const pieces = sense
    ? Math.ceil(Math.abs(sweepRad) / TAU - COUNT_SLACK) || 1
    : chordCount(distance(centre, inPlane(to, plane)), sweepRad, FLATTENED_WITHIN_MM);
  control.flow.expectWork(pieces);
  control.startCut(feed);
  for (let piece = 1; piece <= pieces; piece++) {
    const end = piece === pieces ? to : pointOnArc(control, start, to, centre, sweepRad, piece / pieces);
    if (!sense) {
      control.line(end, feed);
      continue;
    }
    const middle = control.frame.toWork(fromPlane(centre, plane, control.at));
    const from = control.advance(end);
    if (!from) return;
    const { line } = control.flow;
    const turnRad = (sense * sweepRad) / pieces;
    control.send({ kind: "arc", line, from, to: control.position, centre: middle, sweepRad: turnRad, plane, feed });
  }
}

/** Whether the tool's place in the plane is known, without which no arc can be worked out. Reports if not. */
export function knowsArcStart(control: Control): boolean {
  const { x, y } = inPlane(control.at, control.plane);
  if (!Number.isNaN(x + y)) return true;
  control.error("arc-start-unknown", "the arc starts from an unknown position; move to its start first.");
  return false;
}

/** Applies this control's test of the distance from the centre to each end. */
export function checkRadii(control: Control, to: Point3, centre: Point): void {
  const { arcToleranceMm, arcToleranceInch, arcToleranceShare, arcToleranceCap } = control.rules;
  const [startMm, endMm] = [
    distance(centre, inPlane(control.at, control.plane)),
    distance(centre, inPlane(to, control.plane)),
  ];
  const toleranceMm = (control.units === "inch" && arcToleranceInch * MM_PER_INCH) || arcToleranceMm;
  const allowedMm = Math.min(Math.max(toleranceMm, arcToleranceShare * startMm), arcToleranceCap * toleranceMm);
  if (Math.abs(endMm - startMm) <= allowedMm + NOISE_MM) return;
  const message = `the arc starts ${control.shown(startMm)} from its centre and ends ${control.shown(endMm)} from it, but the control allows a difference of only ${control.shown(allowedMm)}; correct the centre or the end.`;
  control.error("arc-radii-differ", message);
}

export function centreFromRadius(control: Control, to: Point3, radiusMm: number, turn: Turn): Point | undefined {
  const [from, end] = [inPlane(control.at, control.plane), inPlane(to, control.plane)];
  const halfMm = distance(from, end) / 2;
  if (halfMm < TOUCH_MM) {
    control.error(
      "arc-radius-no-end",
      "an arc by R ends where it starts, so its centre is not defined; give its centre.",
    );
    return undefined;
  }
  if (halfMm > Math.abs(radiusMm) + control.rules.arcChordSlackMm + NOISE_MM) {
    const message = `a radius of ${control.shown(Math.abs(radiusMm))} cannot span ${control.shown(2 * halfMm)}; enlarge R or give the centre.`;
    control.error("arc-radius-too-small", message);
  }
  const side = (turn === "ccw" ? 1 : -1) * Math.sign(radiusMm);
  const reach = (side * Math.sqrt(Math.max(0, radiusMm * radiusMm - halfMm * halfMm))) / (2 * halfMm);
  return { x: (from.x + end.x) / 2 - (end.y - from.y) * reach, y: (from.y + end.y) / 2 + (end.x - from.x) * reach };
}

/** The centre that a block's I, J and K name, if it has either of the plane's two. */
export function centreWords(control: Control, block: Block): Point | undefined {
  const { 0: u, 1: v } = PLANE_AXES[control.plane];
  const [first, second] = [control.length(block, CENTRE_ADDRESS[u]), control.length(block, CENTRE_ADDRESS[v])];
  if (first === undefined && second === undefined) return undefined;
  if (control.arcCentre === "incremental") return { x: control.at[u] + (first ?? 0), y: control.at[v] + (second ?? 0) };
  if (first === undefined || second === undefined) {
    control.error("arc-centre-missing", "an absolute centre needs both of its words; add the other.");
  }
  return { x: first ?? control.at[u], y: second ?? control.at[v] };
}

function centreOf(control: Control, block: Block, to: Point3, turn: Turn): Point | undefined {
  const centre = centreWords(control, block);
  const radiusMm = control.length(block, "R");
  if (radiusMm) {
    if (centre) control.flag("arc-radius-and-centre", "the arc has both R and a centre; keep one.");
    return centreFromRadius(control, to, radiusMm, turn);
  }
  if (!centre || distance(centre, inPlane(control.at, control.plane)) < 0.001) {
    control.error("arc-centre-missing", "the arc has no centre or radius, or one of zero; give it one.");
    return undefined;
  }
  checkRadii(control, to, centre);
  return centre;
}

function checkForm(control: Control, block: Block, to: Point3): void {
  const { 0: u, 1: v, 2: normal } = PLANE_AXES[control.plane];
  const offPlane = block.get(CENTRE_ADDRESS[normal]);
  if (offPlane !== undefined) {
    const message = `${CENTRE_ADDRESS[normal]} is not a centre word of this plane; remove it.`;
    // A zero changes nothing, so it matters only where the control refuses the word itself.
    if (offPlane === 0) control.flag("arc-word-off-plane", message);
    else control.warn("arc-word-off-plane", message);
  }
  if (!control.rules.helix && Math.abs(to[normal] - control.at[normal]) > NOISE_MM) {
    control.error(
      "no-helix",
      "the arc moves the third axis, and this control's manual has no helix; write short lines.",
    );
  }
  if (!block.has(AXIS_ADDRESS[u]) && !block.has(AXIS_ADDRESS[v])) {
    control.flag("arc-no-end", "even a full circle needs an axis word of its plane on this control; add one.");
  }
}

/** The R that an arc has or, where the control works one out from its centre, would have. */
function stretchedRadiusMm(control: Control, block: Block, to: Point3, turn: Turn): number | undefined {
  const { stretchedArcs } = control.rules;
  if (stretchedArcs === "not-modelled") return undefined;
  const centre = stretchedArcs === "all" && !block.has("R") && centreWords(control, block);
  if (!centre) return control.length(block, "R");
  const sweepRad = Math.abs(sweepTo(control, to, centre, turn));
  const radiusMm = distance(centre, inPlane(to, control.plane));
  return sweepRad === TAU ? undefined : sweepRad > Math.PI ? -radiusMm : radiusMm;
}

/** Under unequal scale factors an arc stays round: its ends are scaled, and its radius by the larger factor. */
function cutStretched(control: Control, block: Block, to: Point3, turn: Turn): boolean {
  const { frame, plane, feed } = control;
  const scale = frame.layer("scale");
  if (!scale || frame.senseIn(plane) !== 0) return false;
  const radiusMm = stretchedRadiusMm(control, block, to, turn);
  if (!radiusMm) {
    control.error("not-modelled", "this arc under unequal scale factors is not modelled; write it as lines.");
    return false;
  }
  const [u, v] = PLANE_AXES[plane];
  const mirror = frame.layer("mirror");
  const isFlipped = scale[u][u] * scale[v][v] * (mirror ? mirror[u][u] * mirror[v][v] : 1) < 0;
  const seen = (turn === "cw") === isFlipped ? "ccw" : "cw";
  const [end, factor] = [frame.toWork(to), Math.max(Math.abs(scale[u][u]), Math.abs(scale[v][v]))];
  frame.bypassed(() => {
    control.at = control.position;
    const centre = knowsArcStart(control) && centreFromRadius(control, end, radiusMm * factor, seen);
    if (centre) cutArc(control, end, centre, sweepTo(control, end, centre, seen), feed);
    else control.line(end, feed);
  });
  control.at = frame.toProgram(control.position);
  return true;
}

/**
 * What a control that never refuses an arc makes of a faulty one. Too small an R gives a half circle and a line, and
 * two radii that differ give an arc of their mean. False if the arc is sound.
 */
function cutReshaped(control: Control, block: Block, to: Point3, centre: Point, turn: Turn): boolean {
  const { plane, feed, rules } = control;
  const [from, end] = [inPlane(control.at, plane), inPlane(to, plane)];
  const [startMm, endMm, chordMm] = [distance(centre, from), distance(centre, end), distance(from, end)];
  const wordMm = control.length(block, "R");
  const radiusMm = wordMm ? Math.abs(wordMm) : (startMm + endMm) / 2;
  if (chordMm > 2 * (radiusMm + rules.arcChordSlackMm) + NOISE_MM) {
    const along = (lengthMm: number): Point => polar(from, lengthMm, bearingRad(from, end));
    const sweepRad = turn === "ccw" ? Math.PI : -Math.PI;
    cutArc(control, fromPlane(along(2 * radiusMm), plane, control.at), along(radiusMm), sweepRad, feed);
    control.line(to, feed);
    return true;
  }
  if (Math.abs(startMm - endMm) <= rules.arcToleranceMm) return false;
  const isMajor = Math.abs(sweepTo(control, to, centre, turn)) > Math.PI;
  const moved = centreFromRadius(control, to, isMajor ? -radiusMm : radiusMm, turn)!;
  cutArc(control, to, moved, sweepTo(control, to, moved, turn), feed);
  return true;
}

/** An arc given by steps is whole wherever it starts. From an unknown place its numbers are tested as if from zero. */
function checkUnplaced(control: Control, block: Block, turn: Turn): boolean {
  const { at, plane } = control;
  const { x, y } = inPlane(at, plane);
  if (!control.incremental || control.arcCentre !== "incremental" || !Number.isNaN(x + y)) return false;
  control.warn(
    "position-unknown",
    "the arc starts from an unknown position, so its path is not checked; give the start, or an absolute move first.",
  );
  control.at = fromPlane({ x: 0, y: 0 }, plane, at);
  centreOf(control, block, control.target(block), turn);
  control.at = at;
  block.accept(control.rules.arcTurnsAddress);
  return true;
}

/** Carries out an arc block in its usual forms: by centre or by R, flat or as a helix. */
export function readArc(
  control: Control,
  block: Block,
  turn: Turn,
  feedFor: (lengthMm: number) => Feed | undefined,
): void {
  const { arcTurnsAddress, leastSweepDeg } = control.rules;
  const to = control.target(block);
  checkForm(control, block, to);
  if (cutStretched(control, block, to, turn)) return;
  const isPlaced = !checkUnplaced(control, block, turn) && knowsArcStart(control);
  const centre = isPlaced ? centreOf(control, block, to, turn) : undefined;
  if (!centre) {
    block.accept("IJKR");
    control.line(to);
    return;
  }
  if (control.rules.faultyArcs === "reshaped" && cutReshaped(control, block, to, centre, turn)) return;
  let sweepRad = sweepTo(control, to, centre, turn);
  if (Math.abs(sweepRad) < radians(leastSweepDeg)) {
    const message = `this control takes a sweep of ${shown(degrees(Math.abs(sweepRad)))} degrees for a full circle; write a line.`;
    control.error("arc-too-short", message);
    sweepRad += Math.sign(sweepRad) * TAU;
  }
  const turns = (arcTurnsAddress !== "" ? block.get(arcTurnsAddress) : undefined) ?? 1;
  if (Number.isInteger(turns) && turns >= 1) sweepRad += Math.sign(sweepRad) * TAU * (turns - 1);
  else
    control.error(
      "bad-count",
      `${arcTurnsAddress}${turns} is not a valid number of turns; give a whole number from 1.`,
    );
  cutArc(control, to, centre, sweepRad, feedFor(Math.abs(sweepRad) * distance(centre, inPlane(to, control.plane))));
}
