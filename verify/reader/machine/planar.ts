import type { Point, Point3 } from "../../../geometry/basic/point.ts";
import { line, type Segment } from "../../../geometry/basic/segment.ts";
import { TOUCH_MM } from "../../../geometry/tolerance.ts";
import type { Plane } from "../../../program/program.ts";
import type { Motion, Source } from "../../replay/action.ts";
import { PLANE_AXES } from "./frame.ts";

export type MotionAction = Source & Motion;

/** The block that an action came from. */
export function sourceOf({ line, file, callLine }: Source): Source {
  return file === undefined ? { line } : { line, file, callLine };
}

/** A point seen along the plane's normal. */
export function inPlane(point: Point3, plane: Plane): Point {
  if (plane === "xy") return { x: point.x, y: point.y };
  const [u, v] = PLANE_AXES[plane];
  return { x: point[u], y: point[v] };
}

/** The point of the plane at the height of `level` along the normal. */
export function fromPlane(point: Point, plane: Plane, level: Point3): Point3 {
  if (plane === "xy") return { x: point.x, y: point.y, z: level.z };
  const [u, v] = PLANE_AXES[plane];
  return { ...level, [u]: point.x, [v]: point.y };
}

/** A move seen along the plane's normal; nothing if it has no known length there. */
export function segmentOf(move: Motion, plane: Plane): Segment | undefined {
  const [from, to] = [inPlane(move.from, plane), inPlane(move.to, plane)];
  if (move.kind === "arc" && move.plane === plane) {
    const centre = inPlane(move.centre, plane);
    const radiusMm = Math.hypot(from.x - centre.x, from.y - centre.y);
    return { kind: "arc", from, to, centre, radiusMm, sweepRad: move.sweepRad };
  }
  return Math.hypot(to.x - from.x, to.y - from.y) > TOUCH_MM ? line(from, to) : undefined;
}
