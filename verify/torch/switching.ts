// When the torch is on and how it pierces, by the actions as they were read.
import { SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { shown } from "../../input/units.ts";
import type { TorchSettings } from "../../program/torch.ts";
import { isSameWait } from "../compare/events.ts";
import type { Action, Motion, Position } from "../replay/action.ts";
import { isMotion, UNKNOWN } from "../replay/motion.ts";
import type { MachineState } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";

export function movesSideways(motion: Motion): boolean {
  const differs = (axis: "x" | "y"): boolean => !Object.is(motion.from[axis] + 0, motion.to[axis] + 0);
  return motion.kind === "arc" || differs("x") || differs("y");
}

/** The operation that a line of the file belongs to, and how it is meant to cut. */
export type MeantAt = (action: Action) => { state: MachineState; torch?: TorchSettings };

const isAt = (z: number, wantedZ: number): boolean => Math.abs(z - wantedZ) <= 2 * SAME_TYPED_MM;

class SwitchingCheck {
  private isOn = false;
  /** The wait so far, from the torch coming on until it first moves sideways. */
  private pierceSeconds: number | undefined;
  private at: Position = UNKNOWN;

  constructor(
    private readonly meantAt: MeantAt,
    private readonly tally: Tally,
  ) {}

  take(action: Action): void {
    if (isMotion(action)) {
      if (movesSideways(action)) this.travel(action);
      this.at = action.to;
    } else if (action.kind === "spindle") this.light(action);
    else if (action.kind === "spindle-stop") this.isOn = false;
    else if (action.kind === "dwell" && this.pierceSeconds !== undefined) this.pierceSeconds += action.seconds;
    else if (action.kind === "home") {
      if (action.axes.some((axis) => axis !== "z")) this.mustBeOff(action, "during a rapid");
      if (action.axes.includes("z")) this.at = { ...this.at, z: NaN };
    } else if (action.kind === "stop") this.mustBeOff(action, "at a stop");
  }

  mustBeOff(action: Action, when: string): void {
    if (this.isOn) this.fail("torch-left-on", action, `the torch is on ${when}; switch it off first.`);
  }

  private fail(code: string, action: Action, message: string): void {
    const spot = { state: this.meantAt(action).state, source: action, at: this.at };
    this.tally.add("error", code, spot, () => message);
  }

  private checkHeight(action: Action, z: number, wantedZ: number | undefined, does: string): void {
    if (wantedZ === undefined || isAt(z, wantedZ)) return;
    const height = Number.isNaN(z) ? "a height that the program does not set" : this.tally.length(z);
    const message = `the torch ${does} at ${height} where the job has ${this.tally.length(wantedZ)}; correct the post's template.`;
    this.fail("torch-height", action, message);
  }

  private light(action: Action & { kind: "spindle" }): void {
    const wasOn = this.isOn;
    this.isOn = action.rpm > 0;
    if (wasOn || !this.isOn) return;
    this.pierceSeconds = 0;
    this.checkHeight(action, this.at.z, this.meantAt(action).torch?.pierceHeightMm, "pierces");
  }

  private travel(motion: Action & Motion): void {
    const { torch } = this.meantAt(motion);
    const { cutHeightMm, pierceDelaySeconds } = torch ?? {};
    const waitedSeconds = this.pierceSeconds;
    this.pierceSeconds = undefined;
    if (motion.kind === "rapid") {
      this.mustBeOff(motion, "during a rapid");
      if (cutHeightMm !== undefined && Math.min(motion.from.z, motion.to.z) <= cutHeightMm + SAME_TYPED_MM)
        this.fail(
          "torch-height",
          motion,
          "the torch travels at its cut height, and may hit a part that has tipped up; lift it first.",
        );
    } else if (this.isOn) {
      for (const { z } of [motion.from, motion.to]) this.checkHeight(motion, z, cutHeightMm, "cuts");
      if (torch && !Object.is(motion.from.z, motion.to.z))
        this.fail(
          "torch-height",
          motion,
          "Z moves during a cut, and the job has no depths; correct the post's template.",
        );
      if (waitedSeconds === undefined || !pierceDelaySeconds || isSameWait(waitedSeconds, pierceDelaySeconds)) return;
      const message = `the torch pierces for ${shown(waitedSeconds)} s where the job has ${shown(pierceDelaySeconds)} s; correct the post's template.`;
      this.fail("pierce-delay", motion, message);
    }
  }
}

export function checkSwitching(actions: readonly Action[], meantAt: MeantAt, tally: Tally): void {
  const check = new SwitchingCheck(meantAt, tally);
  for (const action of actions) check.take(action);
  const last = actions.at(-1);
  if (last) check.mustBeOff(last, "at the end of the program");
}

/** The actions as seen from above: heights are 0, and moves that only change the height are left out. */
export function seenFromAbove(actions: readonly Action[]): Action[] {
  const flat = ({ x, y }: Position): Position => ({ x, y, z: 0 });
  return actions.flatMap((action): Action | Action[] => {
    if (action.kind === "home") return action.axes.some((axis) => axis !== "z") ? action : [];
    if (!isMotion(action)) return action;
    if (!movesSideways(action)) return [];
    const ends = { from: flat(action.from), to: flat(action.to) };
    return action.kind === "arc" ? { ...action, ...ends, centre: flat(action.centre) } : { ...action, ...ends };
  });
}
