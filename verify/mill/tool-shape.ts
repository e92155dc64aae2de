import { radians } from "../../geometry/basic/point.ts";
import type { Tool } from "../../program/tool.ts";

/** The outline of a rotating cutter, from its tip up. */
export interface ToolShape {
  radiusMm: number;
  /** The height above the tip at which the full radius is reached; 0 for a flat end. */
  tipLengthMm: number;
  /** The radius of the cross-section at a height above the tip. */
  radiusAt(heightMm: number): number;
  /** The height of the cutting edge above the tip, at a distance from the axis up to the radius. */
  heightAt(radiusMm: number): number;
}

function ball(radiusMm: number): ToolShape {
  return {
    radiusMm,
    tipLengthMm: radiusMm,
    radiusAt: (heightMm) =>
      heightMm >= radiusMm ? radiusMm : Math.sqrt(Math.max(0, heightMm * (2 * radiusMm - heightMm))),
    heightAt: (atMm) => radiusMm - Math.sqrt(Math.max(0, radiusMm * radiusMm - atMm * atMm)),
  };
}

function cone(radiusMm: number, flatRadiusMm: number, angleDeg: number): ToolShape {
  const spread = Math.tan(radians(angleDeg / 2));
  return {
    radiusMm,
    tipLengthMm: (radiusMm - flatRadiusMm) / spread,
    radiusAt: (heightMm) => Math.min(radiusMm, flatRadiusMm + Math.max(0, heightMm) * spread),
    heightAt: (atMm) => Math.max(0, atMm - flatRadiusMm) / spread,
  };
}

function flat(radiusMm: number): ToolShape {
  return { radiusMm, tipLengthMm: 0, radiusAt: () => radiusMm, heightAt: () => 0 };
}

/** Used for a tool of unknown size. It touches only what any tool would touch. */
const NEEDLE = flat(0.05);

const shapes = new WeakMap<Tool, ToolShape>();

function outlineOf({ type, diameterMm, tipAngleDeg = 180, tipDiameterMm = 0 }: Tool): ToolShape {
  if (type === "ballmill") return ball(diameterMm / 2);
  return tipAngleDeg < 180 ? cone(diameterMm / 2, tipDiameterMm / 2, tipAngleDeg) : flat(diameterMm / 2);
}

export function shapeOf(tool: Tool | undefined): ToolShape {
  if (!tool || !(tool.diameterMm > 0)) return NEEDLE;
  return shapes.get(tool) ?? shapes.set(tool, outlineOf(tool)).get(tool)!;
}
