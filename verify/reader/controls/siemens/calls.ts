// What a call by name does: a hole cycle, a pattern of holes, or a subprogram.
import { type Point, polar, radians } from "../../../../geometry/basic/point.ts";
import { mmPerUnit } from "../../../../input/units.ts";
import type { Control } from "../../machine/control.ts";
import { fromPlane } from "../../machine/planar.ts";
import { isHoleCycle, runHoleCycle } from "./cycles.ts";
import { callByName } from "./flow.ts";
import { type SinumerikCall, sinumerikState } from "./state.ts";

const STANDARD_CYCLE = /^(?:CYCLE\d+|POCKET\d|SLOT\d|LONGHOLE)$/;

/** HOLES1 is a row: origin, angle, first distance, spacing. HOLES2 is a circle: centre, radius, first angle, step. */
function placeInPattern({ name, values }: SinumerikCall, unitMm: number, index: number): Point {
  const [x = 0, y = 0, third = 0, fourth = 0, step = 0, count = 1] = values.map((value) => Number(value) || 0);
  const origin = { x: x * unitMm, y: y * unitMm };
  if (name === "HOLES1") return polar(origin, (Math.abs(fourth) + index * Math.abs(step)) * unitMm, radians(third));
  return polar(origin, Math.abs(third) * unitMm, radians(fourth + index * (step || 360 / count)));
}

function drillPattern(control: Control, call: SinumerikCall): void {
  const { modalCall } = control.stateOf(sinumerikState);
  const count = Number(call.values[5]);
  if (!modalCall) control.error("missing-word", `${call.name} has no cycle to run; put MCALL and a cycle before it.`);
  else if (!isHoleCycle(modalCall.name) || call.values.slice(6).some((value) => typeof value === "string" && value)) {
    const message = `${call.name} with hidden positions, or for anything but a drilling cycle, is not modelled; prove it at the machine.`;
    control.error("not-modelled", message);
  } else if (!Number.isInteger(count) || count < 1) {
    control.error("bad-count", `${call.name} has no number of holes; give a whole number from 1.`);
  } else {
    control.flow.expectWork(4 * count);
    for (let index = 0; index < count; index++) {
      control.rapid(fromPlane(placeInPattern(call, mmPerUnit(control.units), index), control.plane, control.at));
      runHoleCycle(control, modalCall);
    }
  }
}

/** With no shift and no angle, CYCLE800 only cancels a swivel. Its first argument asks for a retract. */
function isSwivelReset({ name, values }: SinumerikCall): boolean {
  return name === "CYCLE800" && !values.slice(4, 13).some(Boolean);
}

export function runCall(control: Control, call: SinumerikCall, passes = 1, onExit?: () => void): void {
  const { name } = call;
  if (isHoleCycle(name)) runHoleCycle(control, call);
  else if (name === "HOLES1" || name === "HOLES2") drillPattern(control, call);
  else if (isSwivelReset(call)) control.home(call.values[0] ? ["z"] : []);
  else if (STANDARD_CYCLE.test(name)) {
    control.error("not-modelled", `${name} is not modelled, so what it does is not checked; prove it at the machine.`);
  } else {
    callByName(control, call, passes, onExit);
    return;
  }
  onExit?.();
}

/** After MCALL, every block that moves is followed by the call, except the blocks of that call itself. */
export function runModalCall(control: Control): void {
  const state = control.stateOf(sinumerikState);
  if (!state.modalCall || state.isInModalCall) return;
  state.isInModalCall = true;
  runCall(control, state.modalCall, 1, () => {
    state.isInModalCall = false;
  });
}
