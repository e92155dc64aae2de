import { type SenderAxis, XYZ } from "./program-state.ts";
import type { ProgramSurvey } from "./steps.ts";

/** What is known of the machine's position and the work zero, and so whether a program may run. */
export class PositionTrust {
  /** Why machine coordinates mean nothing, until the machine is homed. */
  private lostBecause: string | undefined;
  private readonly lostAxes = new Set<SenderAxis>();
  private needsToolZero = false;

  get isMachinePositionLost(): boolean {
    return this.lostBecause !== undefined;
  }

  /** Records that the machine position is lost. `axes` are those whose work zero is lost with it. */
  lose(because: string, axes: readonly SenderAxis[] = XYZ): void {
    this.lostBecause = because;
    for (const axis of axes) this.lostAxes.add(axis);
  }

  changeTool(): void {
    this.needsToolZero = true;
  }

  zeroed(axes: readonly SenderAxis[]): void {
    for (const axis of axes) this.lostAxes.delete(axis);
    if (axes.includes("z")) this.needsToolZero = false;
  }

  homed(): void {
    this.lostBecause = undefined;
    this.lostAxes.clear();
  }

  /** The operator has confirmed that the position and the work zero are right. */
  accept(): void {
    this.homed();
    this.needsToolZero = false;
  }

  doubts({ ownZero, machineMoveLine, systems }: ProgramSurvey): string[] {
    const doubts: string[] = [];
    const axes = XYZ.filter((axis) => this.lostAxes.has(axis) && !ownZero.includes(axis));
    const because = this.lostBecause;
    if (because && axes.length > 0)
      doubts.push(`${because}, so the work zero in ${axes.join(", ").toUpperCase()} may not be where you set it`);
    if (because && machineMoveLine) {
      const move = `line ${machineMoveLine} moves to a machine position (G28, G30 or G53)`;
      doubts.push(`${move}, but the machine is not homed, so that may be inside the work`);
    }
    if (because && systems.length > 1)
      doubts.push(`the program uses ${systems.join(" and ")}, and only homing restores all their work zeros`);
    if (this.needsToolZero) {
      const others = systems.length > 1 ? `, in each of ${systems.join(" and ")}` : "";
      doubts.push(`Z zero has not been set with the new tool${others}`);
    }
    return doubts;
  }
}
