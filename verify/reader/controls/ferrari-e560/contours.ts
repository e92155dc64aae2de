import { radians, TAU } from "../../../../geometry/basic/point.ts";
import { mmPerUnit } from "../../../../input/units.ts";
import type { Turn } from "../../../../program/program.ts";
import { axesNamed, axisWords, takingAxes } from "../../codes/coordinates.ts";
import { motionMode, moveLine, moveRapid } from "../../codes/motion.ts";
import { setTransform } from "../../codes/transforms.ts";
import { type Code, type CodeHandler, type CodeHandlers, STAGE } from "../../dialect.ts";
import { checkRadii, cutArc, knowsArcStart, sweepTo } from "../../machine/arc.ts";
import type { Control } from "../../machine/control.ts";
import { followedBy, mapAxes, ORIGIN, rotateBy, scaleBy, shiftBy } from "../../machine/frame.ts";
import type { Block } from "../../syntax/block.ts";
import { ferrariState, incrementOf } from "./state.ts";

const MOST_FEED_AT_CORNERS = 2000;
const PLANE_ABOUT = { x: "yz", y: "zx", z: "xy" } as const;

/** D is the radius itself, unless G341 says that the radius comes from the tool table. */
export function cutterRadiusMm(control: Control, name: string): number {
  const state = control.stateOf(ferrariState);
  if (state.radiusFromTable) return control.tableRadiusMm(control.tool ?? 0);
  if (state.radiusWord === undefined)
    control.error("compensation-no-offset", `${name} has no radius; add D with the tool's radius.`);
  const radiusMm = ((state.radiusWord ?? 0) + incrementOf(state, "D")) * mmPerUnit(control.units);
  const toolRadiusMm = control.options.toolRadiusMm?.(control.tool ?? 0) ?? 0;
  // A somewhat larger D leaves an allowance. One that is smaller, or as large as the diameter, is a mistake.
  if (toolRadiusMm > 0 && (radiusMm < toolRadiusMm - 0.01 || Math.abs(radiusMm - 2 * toolRadiusMm) < 0.01)) {
    control.warn(
      "radius-unlike-tool",
      `D is the radius itself, here ${control.shown(radiusMm)}, but the tool's is ${control.shown(toolRadiusMm)}; correct D.`,
    );
  }
  return radiusMm;
}

/** Reports what is wrong for a cut, and says whether the move is in work coordinates. */
function isWorkMove(control: Control, block: Block, isCut: boolean): boolean {
  const state = control.stateOf(ferrariState);
  if (!control.hasAxes(block)) return true;
  if (state.origin === "machine") {
    control.home(axesNamed(control, block));
    block.acceptAll();
    return false;
  }
  if (isCut && state.feedIsPitch) control.error("feed-is-pitch", "F still holds a tap's pitch; give the feed again.");
  if (isCut && state.keepsCornerSpeed && (state.feedWord ?? 0) > MOST_FEED_AT_CORNERS) {
    control.error("out-of-range", `under G32 the control refuses a feed over F${MOST_FEED_AT_CORNERS}; lower it.`);
  }
  if (isCut && !state.axesFree) {
    control.warn(
      "axes-clamped",
      "this control clamps idle axes between blocks; put G99M10, then M11{XYZ}, before contouring.",
    );
    state.axesFree = true;
  }
  return true;
}

function arc(control: Control, block: Block, turn: Turn): void {
  const state = control.stateOf(ferrariState);
  if (!(control.hasAxes(block) || block.has("I") || block.has("J")) || !isWorkMove(control, block, true)) return;
  state.centre = { I: block.get("I") ?? state.centre.I, J: block.get("J") ?? state.centre.J };
  if (state.pitchMm !== 0 && !block.has("K"))
    control.warn("pitch-still-on", "an earlier K makes this arc a helix; write K0 for a flat one.");
  state.pitchMm = control.length(block, "K") ?? state.pitchMm;
  const { I, J } = state.centre;
  const to = control.target(block);
  if (control.plane !== "xy")
    control.error(
      "not-modelled",
      "the manual does not give the direction of arcs in this plane; write straight moves.",
    );
  else if (block.get("R") !== undefined || I === undefined || J === undefined) {
    control.error(
      "arc-centre-missing",
      "an arc takes its absolute centre as I and J, and there is no R form; give both.",
    );
  } else if (knowsArcStart(control)) {
    const inMm = (value: number, address: "X" | "Y"): number =>
      (value + (state.frameCode === "G51" ? 0 : incrementOf(state, address))) * mmPerUnit(control.units);
    const centre = { x: inMm(I, "X"), y: inMm(J, "Y") };
    const sweepRad = sweepTo(control, to, centre, turn);
    const z = control.at.z + (state.pitchMm * Math.abs(sweepRad)) / TAU;
    if (block.has("Z") && Math.abs(to.z - z) > 0.001)
      control.error("no-helix", "this control takes a helix only with its pitch; use K in place of Z.");
    checkRadii(control, to, centre);
    cutArc(control, block.has("Z") ? to : { ...to, z }, centre, sweepRad, control.feed);
    return;
  }
  control.line(to);
}

function line(control: Control, block: Block): void {
  if (isWorkMove(control, block, true)) moveLine(control, block);
}

/** G40, G41 and G42 are feed moves in their own right. */
function compensating(side: "left" | "right" | undefined): CodeHandler {
  return motionMode((control, block, { name }) => {
    if (block.namesMotion && side) control.compensation.start(side, cutterRadiusMm(control, name));
    else if (block.namesMotion) control.compensation.cancel();
    line(control, block);
  });
}

function useFrame(control: Control, name: string, family: "G51" | "G751"): void {
  const state = control.stateOf(ferrariState);
  if (state.frameCode && state.frameCode !== family) {
    control.error("transform-order", `${name} cannot be mixed with ${state.frameCode}; cancel that first.`);
  }
  state.frameCode = family;
}

function placeFrame(control: Control, block: Block, { name }: Code): void {
  useFrame(control, name, "G51");
  const turn = rotateBy(control.plane, radians(block.get("E") ?? 0));
  control.setFrame("rotation", followedBy(turn, shiftBy(axisWords(control, block, ORIGIN))));
}

function addToFrame(control: Control, block: Block, { name, argument }: Code): void {
  useFrame(control, name, "G751");
  const [axis, other] = axesNamed(control, block);
  if (!axis || other) control.error("missing-word", `${name} takes exactly one axis; write one block for each.`);
  if (!axis) return;
  const step =
    argument === "shift"
      ? shiftBy(axisWords(control, block, ORIGIN))
      : rotateBy(PLANE_ABOUT[axis], radians(block.get(axis.toUpperCase())!));
  const before = control.frame.layer("rotation");
  control.setFrame("rotation", before ? followedBy(before, step) : step);
}

function cancelling(layer: "rotation" | "scale"): CodeHandler {
  return {
    stage: STAGE.mode,
    run(control) {
      control.compensation.cancel();
      control.setFrame(layer, undefined);
      if (layer === "rotation") control.stateOf(ferrariState).frameCode = undefined;
    },
  };
}

export function ferrariContours(): CodeHandlers {
  return {
    rapid: motionMode((control, block) => {
      if (control.compensation.side)
        control.warn("compensation-rapid", "G0 cancels cutter compensation here; cancel it with G40 first.");
      control.compensation.cancel();
      if (isWorkMove(control, block, false)) moveRapid(control, block);
    }),
    line: motionMode(line),
    "arc-cw": motionMode((control, block) => arc(control, block, "cw")),
    "arc-ccw": motionMode((control, block) => arc(control, block, "ccw")),
    "compensation-left": compensating("left"),
    "compensation-right": compensating("right"),
    "compensation-off": compensating(undefined),
    "radius-from-d": { stage: STAGE.mode, run: (control) => (control.stateOf(ferrariState).radiusFromTable = false) },
    "radius-from-table": {
      stage: STAGE.mode,
      run: (control) => (control.stateOf(ferrariState).radiusFromTable = true),
    },
    "place-frame": takingAxes(placeFrame),
    "add-to-frame": takingAxes(addToFrame),
    "frame-off": cancelling("rotation"),
    scale: takingAxes((control, block, { name }) => {
      const all = block.get("E") ?? 1;
      setTransform(control, "scale", name, scaleBy(mapAxes((axis) => block.get(axis.toUpperCase()) ?? all)));
    }),
    "scale-off": cancelling("scale"),
  };
}
