import type { Point3 } from "../../geometry/basic/point.ts";
import type { Coolant, Instruction, Operation } from "../../program/program.ts";

export type SpindleOn = Extract<Instruction, { kind: "spindle" | "surface-speed" }>;

interface Settings {
  spindle: SpindleOn | undefined;
  coolant: Coolant;
}

/**
 * Gathers instructions into operations, and keeps a Program's own rules: after a tool change or a stop, the spindle
 * and coolant are stated again, whatever the control that was read would have left running.
 */
export class Recorder {
  /** What the program that was read has running. */
  readonly wanted: Settings = { spindle: undefined, coolant: "off" };
  /** Absent while the next motion must be an approach. */
  at: Point3 | undefined;
  tool: number | undefined;
  private stated: Settings = { ...this.wanted };
  private isStale = false;
  private readonly all: { name: string; instructions: Instruction[] }[] = [{ name: "Start", instructions: [] }];

  get operations(): Operation[] {
    return this.all.filter(({ instructions }) => instructions.length > 0);
  }

  /** The instructions of the current operation. */
  get instructions(): Instruction[] {
    return this.all.at(-1)!.instructions;
  }

  changeTool(number: number): void {
    this.all.push({ name: `Tool ${number}`, instructions: [{ kind: "tool", number }] });
    [this.tool, this.at, this.isStale] = [number, undefined, false];
    this.stated = { spindle: undefined, coolant: "off" };
  }

  /** Adds an instruction that happens with the spindle and coolant as wanted. */
  add(instruction: Instruction): void {
    this.stateSettings();
    this.instructions.push(instruction);
    if ("to" in instruction) this.at = instruction.to;
    if (instruction.kind === "stop") this.isStale = true;
  }

  stateSettings(): void {
    const { wanted, stated, isStale, instructions } = this;
    if (wanted.spindle === stated.spindle && wanted.coolant === stated.coolant && !isStale) return;
    if (wanted.spindle && (isStale || JSON.stringify(wanted.spindle) !== JSON.stringify(stated.spindle)))
      instructions.push(wanted.spindle);
    if (wanted.coolant !== stated.coolant || (isStale && wanted.coolant !== "off"))
      instructions.push({ kind: "coolant", mode: wanted.coolant });
    if (!wanted.spindle && stated.spindle) instructions.push({ kind: "spindle-stop" });
    [this.stated, this.isStale] = [{ ...wanted }, false];
  }
}
