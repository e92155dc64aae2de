import { atHeight } from "../geometry/basic/point.ts";
import { assertNever } from "../program/moves.ts";
import { type Holes, type PlainInstruction, type Program, plainInstructions } from "../program/program.ts";
import { dwell } from "./reader/codes/machine.ts";
import { cutArc } from "./reader/machine/arc.ts";
import { Control } from "./reader/machine/control.ts";
import { ReadingHalted } from "./reader/machine/flow.ts";
import { XYZ } from "./reader/machine/frame.ts";
import { makeHole } from "./reader/machine/hole.ts";
import { inPlane } from "./reader/machine/planar.ts";
import { DEFAULT_RULES } from "./reader/rules.ts";
import { ProgramText } from "./reader/syntax/program-text.ts";
import type { Reading } from "./replay/action.ts";

function plainControl(machine: Program["machine"]): Control {
  // The path that the control takes in a rapid is unknown, and a guess could refuse good jobs.
  const rules = { ...DEFAULT_RULES, dogLegRapids: false, chipBreakMm: 0.25, peckClearanceMm: 0.25 };
  const dialect = { id: "", machine, rules, options: {}, codes: new Map(), alarms: new Map(), ranges: [], hooks: {} };
  return new Control(dialect, { units: "mm" }, new ProgramText(""), Infinity);
}

function makeHoles(control: Control, { cycle, points, returnZ, feedStartZ, bottomZ, feed }: Holes): void {
  const hole = { cycle, feedStart: feedStartZ, bottom: bottomZ, returnTo: returnZ };
  control.plane = "xy";
  if (control.at.z !== returnZ) control.rapid(atHeight(control.at, returnZ));
  for (const point of points) {
    control.rapid(atHeight(point, returnZ));
    makeHole(control, { ...hole, feed: cycle.kind === "tap" ? { mmPerRev: cycle.pitchMm } : feed });
  }
}

function carryOut(control: Control, instruction: PlainInstruction): void {
  switch (instruction.kind) {
    case "rapid":
      control.rapid(instruction.to);
      break;
    case "line":
      control.line(instruction.to, instruction.feed);
      break;
    case "arc": {
      const { to, centre, sweepRad, plane, feed } = instruction;
      control.plane = plane;
      cutArc(control, to, inPlane(centre, plane), sweepRad, feed);
      break;
    }
    case "thread":
      control.thread(instruction.to, instruction.leadMm, instruction.startAngleDeg);
      break;
    case "holes":
      makeHoles(control, instruction);
      break;
    case "approach":
      control.home(XYZ);
      control.rapid(instruction.to);
      break;
    case "tool":
      control.shutDown(["spindle", "coolant"]);
      control.home(XYZ);
      control.loadTool(instruction.number);
      break;
    case "spindle":
      control.spindle.set({ rpm: instruction.rpm, metresPerMin: undefined });
      control.spindle.start(instruction.turn);
      break;
    case "surface-speed":
      control.spindle.set({ metresPerMin: instruction.metresPerMin, maxRpm: instruction.maxRpm });
      control.spindle.start(instruction.turn);
      break;
    case "spindle-stop":
      control.spindle.stop();
      break;
    case "coolant":
      control.setCoolant(instruction.mode);
      break;
    case "dwell":
      dwell(control, instruction.seconds);
      break;
    case "index":
      control.rotary.home(["a"], () => instruction.angleDeg);
      break;
    case "work-offset":
      control.home(XYZ);
      control.emit(instruction);
      break;
    case "macro":
      control.emit(instruction);
      control.forget(XYZ);
      break;
    case "stop":
    case "comment":
    case "output":
    case "wait-input":
    case "device":
      control.emit(instruction);
      break;
    default:
      assertNever(instruction);
  }
}

export interface PlannedActions extends Pick<Reading, "actions" | "findings"> {
  /** How many of the actions belong to each operation. */
  counts: number[];
}

/** What a plain control would do with the Program, with its features and cycles lowered to moves. */
export function plannedActions(program: Program): PlannedActions {
  const control = plainControl(program.machine);
  const { tape } = control;
  const counts: number[] = [];
  try {
    for (const { instructions } of program.operations) {
      const before = tape.count;
      for (const instruction of plainInstructions(instructions)) carryOut(control, instruction);
      control.settle();
      counts.push(tape.count - before);
    }
  } catch (thrown) {
    // The limit that was passed is among the findings.
    if (!(thrown instanceof ReadingHalted)) throw thrown;
  }
  return { actions: tape.actions, findings: control.report.findings(), counts };
}
