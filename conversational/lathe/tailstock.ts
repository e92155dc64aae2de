// A job that states a tailstock has it in for work on the outside, and back for work at the end of the bar.
import { CENTRE_ANGLE_DEG, CENTRE_SLOPE } from "../../geometry/bar-holding.ts";
import { FITTED_MM } from "../../geometry/tolerance.ts";
import { chooseTool } from "../step/choose-tool.ts";
import type { StepContext } from "../step/step-context.ts";
import { pointLengthMm } from "../tools/hole-shapes.ts";
import type { ShopTool } from "../tools/tool-fields.ts";
import { drillOnCentre } from "./centre-holes.ts";
import { TurnedStock } from "./turned-stock.ts";

/** The body diameters of common centre drills. The mouth of the hole is `MOUTH_SHARE` of the body. */
const CENTRE_DRILLS_MM = { mm: [3.15, 4, 5, 6.3, 8, 10], inch: [3.175, 4.7625, 6.35, 7.9375, 11.1125] };
const MOUTH_SHARE = 0.85;
/** A centre hole's mouth is at most this share of the bar, and of the end that is turned on it. */
const MOST_SHARE = { bar: 0.3, end: 0.45 };
/** A smaller hole does not hold a centre. */
const LEAST_MOUTH_MM = 1;

function usualMouthMm(context: StepContext, endMm: number): number {
  const mostMm = Math.min(MOST_SHARE.bar * context.bar().diameterMm, MOST_SHARE.end * endMm);
  const mouthsMm = CENTRE_DRILLS_MM[context.units].map((bodyMm) => MOUTH_SHARE * bodyMm);
  return mouthsMm.findLast((sizeMm) => sizeMm <= mostMm) ?? mouthsMm[0]!;
}

function drillCentreHole(context: StepContext, mouthMm: number): void {
  const suits = (tool: ShopTool): boolean => tool.tipAngleDeg === CENTRE_ANGLE_DEG && tool.diameterMm > mouthMm;
  const diameter =
    CENTRE_DRILLS_MM[context.units].find((bodyMm) => MOUTH_SHARE * bodyMm >= mouthMm - FITTED_MM) ??
    Math.ceil(mouthMm / MOUTH_SHARE);
  const ifNew = { name: "centre drill", diameter, tipAngle: CENTRE_ANGLE_DEG };
  const tool = chooseTool(context, { types: ["spot-drill", "countersink"], suits, ifNew });
  context.note(
    "centre-drill",
    `T${tool.number} must be a centre drill with a ${CENTRE_ANGLE_DEG} degree cone, set at its tip.`,
  );
  const bottomZ = TurnedStock.of(context).faceZ - pointLengthMm(tool, mouthMm);
  drillOnCentre(context, tool, bottomZ, { cycle: "drill" }, "Centre hole");
}

function moveTailstock(context: StepContext, way: "forward" | "back"): void {
  const message = way === "forward" ? "Bring up the tailstock and lock it" : "Draw the tailstock back";
  const isByHand = context.job.holding?.tailstock?.isByHand;
  context.command(
    `Tailstock ${way}`,
    isByHand ? { kind: "stop", optional: false, message } : { kind: "device", command: `tailstock-${way}` },
  );
}

function bringForward(context: StepContext, endMm: number): void {
  const [work, tailstock] = [TurnedStock.of(context), context.job.holding?.tailstock];
  if (!tailstock || work.centre) return;
  const { diameterMm, centreHoleMm = usualMouthMm(context, endMm), isDrilled } = tailstock;
  const holeMm = (): number => work.holeDiameterMm(work.faceZ - context.job.tolerance);
  if (holeMm() < LEAST_MOUTH_MM && !isDrilled) drillCentreHole(context, centreHoleMm);
  const mouthMm = holeMm() < LEAST_MOUTH_MM ? centreHoleMm : holeMm();
  if (mouthMm >= diameterMm) {
    const sizes = `${context.length(diameterMm)} across, and the hole in the face is ${context.length(mouthMm)}`;
    throw context.refuse("no-room", `the tailstock's centre is ${sizes}; use a larger centre, and give its diameter.`);
  }
  moveTailstock(context, "forward");
  work.centre = { tipZ: work.faceZ - mouthMm / 2 / CENTRE_SLOPE, diameterMm };
}

/** Call it before a step's cuts are planned. `endMm` is the diameter that the step leaves at the face. */
export function setTailstock(context: StepContext, wanted: "forward" | "back", endMm = Infinity): void {
  const work = TurnedStock.of(context);
  if (wanted === "forward") bringForward(context, endMm);
  else if (work.centre) {
    moveTailstock(context, "back");
    work.centre = undefined;
  }
}
