import { note, warning } from "../../input/finding.ts";
import type { Coolant, Feed, Instruction } from "../../program/program.ts";
import type { EventValues } from "../events/variables.ts";
import type { Renderer } from "./renderer.ts";

type Speed = Extract<Instruction, { kind: "spindle" | "surface-speed" }>;

/** The values of a feed. `feedFormat` is for the engine alone. */
export interface FeedValues extends EventValues {
  feed: number;
  perRev: boolean;
  feedFormat: "feed" | "feedPerRev" | "tapFeed";
}

/** A router's dial is no more exact than this share of its speed. */
const DIAL_ACCURACY = 0.1;

/** Spindle and coolant, and the feeds that follow from the speed. */
export class SpindleWriter {
  private speed: Speed | undefined;
  private isTurning = false;
  private coolant: Coolant = "off";
  /** Some controls drop spindle or coolant at a stop, and a macro may do anything. */
  private isSpeedKnown = true;
  private isCoolantKnown = true;
  /** The hook after the spindle's start is still to come for this tool. */
  isNewTool = false;
  /** What the operator was last told to set a switched spindle to. */
  private dialRpm = 0;
  private readonly hasCoolant: boolean;

  constructor(private readonly renderer: Renderer) {
    renderer.globals.spindle = "off";
    renderer.globals.newSpeed = true;
    this.hasCoolant = Boolean(renderer.dialect.templates.get("coolant")?.at(-1)?.text.trim());
  }

  start(speed: Speed): void {
    if (this.isTurning && this.isSpeedKnown && JSON.stringify(speed) === JSON.stringify(this.speed)) return;
    if (this.speed?.turn !== speed.turn) this.stop();
    this.run(speed, this.isTurning && this.isSpeedKnown ? "running" : "starting");
    if (this.isNewTool) this.renderer.writeIfAny("after-spindle-start");
    this.isNewTool = false;
  }

  /** With no stop between, since a tap in its hole must not wait. */
  reverse(): void {
    if (this.speed) this.run({ ...this.speed, turn: this.speed.turn === "cw" ? "ccw" : "cw" }, "reversing");
  }

  restart(): void {
    if (this.speed) this.run(this.speed, "starting");
  }

  stop(): void {
    if (!this.isTurning) return;
    this.renderer.write("spindle-stop", undefined, "a spindle stop");
    this.isTurning = false;
    this.renderer.globals.spindle = "off";
  }

  setCoolant(coolant: Coolant): void {
    if (!this.hasCoolant) {
      const message = `${this.renderer.dialect.post.id} switches no coolant, so the cuts are dry unless you apply it by hand.`;
      const { findings } = this.renderer;
      const isTold = findings.some(({ code }) => code === "no-coolant");
      if (coolant !== "off" && !isTold) findings.push(note("no-coolant", message));
      return;
    }
    if (coolant === this.coolant && (this.isCoolantKnown || coolant === "off")) return;
    // M7 after M8 would leave both on.
    if (coolant !== "off" && coolant !== this.coolant) this.setCoolant("off");
    this.renderer.write("coolant", { coolant }, coolant === "off" ? "coolant off" : `${coolant} coolant`);
    this.coolant = coolant;
    this.isCoolantKnown = true;
  }

  allOff(): void {
    this.setCoolant("off");
    this.stop();
  }

  /** Makes the next speed and coolant be written even if they are unchanged. */
  doubt(): void {
    this.isSpeedKnown = false;
    this.isCoolantKnown = false;
  }

  feedValues(feed: Feed): FeedValues {
    if ("mmPerMin" in feed) return { feed: feed.mmPerMin, perRev: false, feedFormat: "feed" };
    return this.perRevolution(feed.mmPerRev, "feed");
  }

  tapFeedValues(pitchMm: number): FeedValues {
    return this.perRevolution(pitchMm, "tapFeed");
  }

  private perRevolution(mmPerRev: number, perMinuteFormat: "feed" | "tapFeed"): FeedValues {
    const { renderer, speed } = this;
    if (renderer.dialect.feedPerRev) return { feed: mmPerRev, perRev: true, feedFormat: "feedPerRev" };
    if (speed?.kind !== "spindle") {
      throw renderer.refusal("a feed per revolution", "it feeds per minute, and no speed in rpm is set", "give one");
    }
    // The control turns at the speed as written, not as planned.
    return { feed: mmPerRev * renderer.format("speed").rounded(speed.rpm), perRev: false, feedFormat: perMinuteFormat };
  }

  private tellSpeed(rpm: number, isRunning: boolean): void {
    const { renderer } = this;
    const tool = renderer.globals["tool.number"];
    const speed = `${Math.round(rpm)} rpm`;
    if (!isRunning) {
      const forWhat = tool === undefined ? "" : ` for tool ${tool}`;
      renderer.tell("setup", `Set the spindle to ${speed} by hand${forWhat}: the program only switches it on and off.`);
      this.dialRpm = rpm;
    } else if (Math.abs(rpm - this.dialRpm) > DIAL_ACCURACY * this.dialRpm) {
      const message = `the speed changes to ${speed} here, but the program only switches the spindle; give the steps of this tool one rpm, or add a stop before this one.`;
      renderer.report(warning("speed-not-set", message));
    }
  }

  private run(speed: Speed, state: "starting" | "running" | "reversing"): void {
    const { renderer } = this;
    const [starting, reversing] = [state === "starting", state === "reversing"];
    const what = reversing ? "the tap cycle" : "a spindle speed";
    const { turn } = speed;
    const rpm = speed.kind === "spindle" ? speed.rpm : speed.maxRpm;
    renderer.globals.newSpeed = rpm !== renderer.globals.rpm || !this.isSpeedKnown;
    if (renderer.dialect.spindle.switched) this.tellSpeed(rpm, state === "running");
    renderer.globals.spindle = turn;
    renderer.globals.rpm = rpm;
    renderer.globals.constantSurfaceSpeed = speed.kind === "surface-speed";
    if (speed.kind === "spindle") renderer.write("spindle", { turn, starting, reversing }, what);
    else renderer.write("surface-speed", { turn, starting, surfaceSpeed: speed.metresPerMin }, "a surface speed");
    renderer.globals.newSpeed = true;
    this.speed = speed;
    this.isTurning = true;
    this.isSpeedKnown = true;
  }
}
