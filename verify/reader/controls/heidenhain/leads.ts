// APPR and DEP: the moves that lead into a contour and out of it. Their sizes are those of the path of the tool's centre.
import {
  add,
  bearingRad,
  cross,
  distance,
  leftOf,
  type Point,
  type Point3,
  polar,
  radians,
  scaled,
  subtract,
  wrappedRad,
} from "../../../../geometry/basic/point.ts";
import { SAME_MM, SAME_RAD } from "../../../../geometry/tolerance.ts";
import { cutArc, knowsArcStart } from "../../machine/arc.ts";
import { lastHeading } from "../../machine/arc-forms.ts";
import type { Control } from "../../machine/control.ts";
import { fromPlane, inPlane } from "../../machine/planar.ts";
import type { Block } from "../../syntax/block.ts";
import { dropApproach, sideWord, startCompensation } from "./moves.ts";
import { polarTarget } from "./points.ts";
import { klartextState } from "./state.ts";
import { compensationRadiusMm } from "./tools.ts";

interface ContourLead {
  /** LT, LN, CT or LCT. */
  form: string;
  side: "left" | "right" | undefined;
  lengthMm: number;
  radiusMm: number;
  angleRad: number;
  /** The contour's first point on the way in, and the end of LCT on the way out. */
  point: Point3;
}

/** Where the lead meets the contour. */
interface Junction {
  at: Point;
  direction: Point;
  /** 1 if the tool is on the left. */
  sign: number;
  toolMm: number;
}

function leadOf(control: Control, block: Block, name: string, side: ContourLead["side"]): ContourLead {
  const form = name.replace("P", "");
  const point = form === name ? control.target(block) : polarTarget(control, block);
  const [lengthMm = 0, radiusMm = 0] = [control.length(block, "LEN"), control.length(block, "R")];
  return { form, side, lengthMm, radiusMm, angleRad: radians(block.get("CCA") ?? 0), point };
}

/** With no compensation, the lead lies on the side of its far end. */
function junctionOf(control: Control, { side }: ContourLead, at: Point, direction: Point, far: Point): Junction {
  const isLeft = side ? side === "left" : !(cross(direction, subtract(far, at)) < 0);
  return { at, direction, sign: isLeft ? 1 : -1, toolMm: side ? compensationRadiusMm(control) : 0 };
}

const beside = ({ at, direction, sign }: Junction, awayMm: number): Point =>
  add(at, scaled(leftOf(direction), sign * awayMm));

/** The lead's arc as a contour, which compensation then offsets. `way` is -1 before the junction and 1 after it. */
function arcOf(
  control: Control,
  lead: ContourLead,
  junction: Junction,
  far: Point,
  way: number,
): { centre: Point; sweepRad: number; end: Point } {
  const centre = beside(junction, junction.toolMm + lead.radiusMm);
  const sense = junction.sign * Math.sign(lead.radiusMm);
  const junctionRad = bearingRad(centre, junction.at);
  let { angleRad } = lead;
  if (lead.form === "LCT") {
    const share = Math.abs(lead.radiusMm) / distance(centre, far);
    if (!(share <= 1 + SAME_RAD)) {
      control.error(
        "arc-radius-too-small",
        "the far end of the lead lies inside its arc; move it away, or make R smaller.",
      );
    }
    const tangentRad = bearingRad(centre, far) - way * sense * Math.acos(Math.min(1, share));
    angleRad = wrappedRad(way * sense * (tangentRad - junctionRad) + SAME_RAD) - SAME_RAD;
  }
  const sweepRad = angleRad > SAME_RAD ? sense * angleRad : 0;
  return { centre, sweepRad, end: polar(centre, distance(centre, junction.at), junctionRad + way * sweepRad) };
}

function leadIn(control: Control, lead: ContourLead, direction: Point, toStart: (to: Point3) => void): void {
  const { plane } = control;
  const from = inPlane(control.at, plane);
  const junction = junctionOf(control, lead, inPlane(lead.point, plane), direction, from);
  const arc = lead.form.endsWith("CT") ? arcOf(control, lead, junction, from, -1) : undefined;
  const isSquare = lead.form === "LN";
  const straight = isSquare
    ? beside(junction, junction.toolMm + lead.lengthMm)
    : add(junction.at, scaled(direction, -lead.lengthMm));
  const start = arc?.end ?? straight;
  if (!isSquare) startCompensation(control, lead.side);
  toStart(fromPlane(start, plane, control.at));
  const atDepth = fromPlane(start, plane, lead.point);
  if (!(Math.abs(atDepth.z - control.at.z) < SAME_MM)) control.line(atDepth);
  startCompensation(control, lead.side);
  if (arc?.sweepRad) cutArc(control, lead.point, arc.centre, arc.sweepRad, control.feed);
  else if (!arc) control.line(lead.point);
}

/** The move to the start of the lead is at the feed of the move before it. For LCT it is at the block's own feed. */
export function approach(control: Control, block: Block, name: string, feedBefore: Control["feed"]): void {
  const state = control.stateOf(klartextState);
  dropApproach(control);
  const lead = leadOf(control, block, name, sideWord(block));
  if (!knowsArcStart(control)) {
    startCompensation(control, lead.side);
    control.line(lead.point);
    return;
  }
  const { at, feed, flow } = control;
  const { line } = flow;
  const toStart = (to: Point3): void => {
    if (lead.form !== "LCT" && state.wasRapid) control.rapid(to);
    else control.line(to, lead.form === "LCT" ? feed : feedBefore);
  };
  control.at = lead.point;
  state.approach = (direction) => {
    const later = { line: flow.line, feed: control.feed };
    [state.approach, control.at, control.feed, flow.line] = [undefined, at, feed, line];
    leadIn(control, lead, direction, toStart);
    [control.feed, flow.line] = [later.feed, later.line];
  };
}

/** It ends cutter compensation by itself. */
export function depart(control: Control, block: Block, name: string): void {
  const { plane, compensation } = control;
  dropApproach(control);
  const lead = leadOf(control, block, name, compensation.side);
  const { direction } = control.stateOf(lastHeading);
  if (!direction || !knowsArcStart(control)) {
    control.error("arc-centre-missing", "DEP has no move before it to take its direction from; add the contour.");
    return;
  }
  const far = inPlane(lead.point, plane);
  const junction = junctionOf(control, lead, inPlane(control.at, plane), direction, far);
  let end = far;
  if (lead.form === "LT") end = add(beside(junction, junction.toolMm), scaled(direction, lead.lengthMm));
  else if (lead.form === "LN") end = beside(junction, junction.toolMm + lead.lengthMm);
  else {
    const arc = arcOf(control, lead, junction, far, 1);
    if (arc.sweepRad) cutArc(control, fromPlane(arc.end, plane, control.at), arc.centre, arc.sweepRad, control.feed);
    if (lead.form === "CT") end = polar(arc.centre, Math.abs(lead.radiusMm), bearingRad(arc.centre, arc.end));
  }
  compensation.cancel();
  control.line(fromPlane(end, plane, control.at));
  if (Math.abs(lead.point.z - control.at.z) > SAME_MM) control.line(fromPlane(end, plane, lead.point));
  control.stateOf(klartextState).wasRapid = false;
}
