import type { Point3 } from "../../../geometry/basic/point.ts";
import { MM_PER_INCH } from "../../../input/units.ts";
import type { Link } from "../link.ts";
import { explainReply, parseStatus, type StatusReport } from "./replies.ts";

/** GRBL's real-time commands, which it obeys at once, ahead of any queued line. */
export const LIVE = {
  status: "?",
  hold: "!",
  resume: "~",
  reset: "\x18",
  normal: "\x90",
  faster: "\x91",
  slower: "\x92",
} as const;

/** Answered only when all motion before it is over. */
export const WAIT_FOR_MOTION = "G4P0";

const POLL_SECONDS = 0.25;
const BRAKING_SECONDS = 5;
const RESET_SECONDS = 3;
const LONGEST_REPLY = 300;
const MOST_LINES_KEPT = 500;
const BUSY = /^(Run|Hold|Jog|Door|Home)/;
const AT_REST = /^(Idle|Hold:0|Door:[01]|Alarm|Sleep|Check)/;

export const secondsNow = (): number => performance.now() / 1000;

type FaultCode =
  "link-broken" | "send-stalled" | "position-lost" | "control-error" | "control-reset" | "control-not-ready";

/** Why the board cannot go on. The caller knows the program's line, and what to do about the spindle. */
export class BoardFault extends Error {
  constructor(
    readonly code: FaultCode,
    cause: string,
    /** GRBL's own word for an alarm. */
    readonly alarm?: string,
  ) {
    super(cause);
  }
}

/** The conversation with one GRBL board: a line at a time, with its state asked for four times a second. */
export class GrblBoard {
  status: StatusReport = { state: "" };
  /** Whether it has sent its welcome line since the port was opened. */
  hasRestarted = false;
  reportsInches = false;
  /** As reported. Most reports leave it out. */
  offset: Point3 | undefined;
  /** The `ok` or `error` for the last line. */
  answer: string | undefined;
  heardAtSeconds = secondsNow();
  onTick = (): void => {};

  private reports = 0;
  private welcomes = 0;
  private expectsWelcome = true;
  private busyAtSeconds = 0;
  private said: string[] = [];
  private partial = "";
  private lastBlock = "";
  private fault: BoardFault | undefined;
  private broken: BoardFault | undefined;
  private wakeUp = (): void => {};
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(
    private readonly link: Link,
    private readonly patienceSeconds: number,
  ) {
    link.onText((text) => {
      const replies = (this.partial + text).split(/[\r\n]+/);
      this.partial = replies.pop()!.slice(-LONGEST_REPLY);
      for (const reply of replies) if (reply) this.hear(reply.slice(-LONGEST_REPLY).trim());
      this.wake();
    });
    link.onBreak((cause) => this.lose(cause));
    this.timer = setInterval(() => {
      this.write(LIVE.status);
      this.onTick();
      this.wake();
    }, 1000 * POLL_SECONDS);
  }

  close(): void {
    clearInterval(this.timer);
  }

  get isHeld(): boolean {
    return /^(Hold|Door)/.test(this.status.state);
  }

  get isLocked(): boolean {
    return this.status.state.startsWith("Alarm");
  }

  get machineMm(): Point3 | undefined {
    return this.inMm(this.status.machine ?? this.shifted(this.status.work, 1));
  }

  get workMm(): Point3 | undefined {
    return this.inMm(this.status.work ?? this.shifted(this.status.machine, -1));
  }

  /** Makes `until` test its condition again. */
  wake(): void {
    this.wakeUp();
  }

  write(text: string): void {
    this.link.write(text).catch((thrown: Error) => this.lose(`the port failed (${thrown.message}); check the cable`));
  }

  /** Whether it came true in time. Throws at an alarm, a reset or a broken line. */
  until(isSo: () => boolean, seconds = Infinity): Promise<boolean> {
    return this.watch(() => {
      const fault = this.broken ?? this.fault;
      this.fault = undefined;
      if (fault) throw fault;
      return isSo();
    }, seconds);
  }

  /** Whether a report newer than everything heard so far came in time. */
  hasReported(seconds: number): Promise<boolean> {
    const before = this.reports;
    return this.until(() => this.reports > before, seconds);
  }

  async refresh(): Promise<void> {
    if (!(await this.hasReported(Math.max(this.patienceSeconds, 4 * POLL_SECONDS)))) throw this.stall();
  }

  /** Sends a line without waiting for its answer. */
  post(block: string): void {
    this.answer = undefined;
    this.said = [];
    this.lastBlock = block;
    this.write(`${block}\n`);
  }

  /** Waits for the last line's answer. A board that moves or is held is alive, however long that takes. */
  async answered(quietSeconds = 0): Promise<string> {
    const startSeconds = secondsNow();
    const isOverdue = (): boolean =>
      secondsNow() - Math.max(startSeconds, this.busyAtSeconds) > this.patienceSeconds + quietSeconds;
    await this.until(() => this.answer !== undefined || isOverdue());
    if (this.answer === undefined) throw this.stall();
    return this.answer;
  }

  /**
   * Runs a line, and gives what GRBL printed for it. `quietSeconds` is how long the line may take without motion.
   * Counting characters would keep GRBL's buffer fuller, but the lines already in it would still run after an error.
   */
  async run(block: string, quietSeconds = 0): Promise<string[]> {
    // Nothing may follow an alarm or a reset that has already been heard.
    await this.until(() => true);
    this.post(block);
    const answer = await this.answered(quietSeconds);
    if (answer !== "ok") throw new BoardFault("control-error", explainReply(answer));
    return this.said;
  }

  /** What a `$` question prints: nothing, on a board that does not take it. */
  async ask(question: string): Promise<string> {
    this.post(question);
    await this.answered();
    return this.said.join("\n");
  }

  /** Empties GRBL's queue, and stops spindle and coolant. Gives whether GRBL confirmed it. */
  async reset(): Promise<boolean> {
    const before = this.welcomes;
    this.expectsWelcome = true;
    this.write(LIVE.reset);
    const isConfirmed = await this.watch(() => this.welcomes > before, RESET_SECONDS);
    const reports = this.reports;
    if (isConfirmed) await this.watch(() => this.reports > reports, RESET_SECONDS);
    this.expectsWelcome = this.reports === 0;
    this.fault = undefined;
    return isConfirmed;
  }

  /** Brakes first, since a reset in motion loses the position. It works after the user has broken the link off, too. */
  async halt(): Promise<"stopped" | "not-braked" | "unconfirmed"> {
    this.write(LIVE.hold);
    // The first report may have left the board before the hold arrived.
    const before = this.reports + 1;
    const isAtRest = (): boolean => this.reports > before && AT_REST.test(this.status.state);
    // Homing takes no feed hold, and a limit alarm has stopped the motors already.
    const isHoming = this.lastBlock.startsWith("$H") && this.answer === undefined;
    const canBrake = !this.isLocked && !isHoming;
    const hasBraked = canBrake && (await this.watch(isAtRest, BRAKING_SECONDS));
    if (!(await this.reset())) return "unconfirmed";
    return hasBraked ? "stopped" : "not-braked";
  }

  private async watch(isSo: () => boolean, seconds: number): Promise<boolean> {
    const deadline = secondsNow() + seconds;
    while (!isSo()) {
      if (secondsNow() >= deadline) return false;
      await new Promise<void>((resolve) => {
        this.wakeUp = resolve;
      });
    }
    return true;
  }

  private hear(reply: string): void {
    this.heardAtSeconds = secondsNow();
    const status = parseStatus(reply);
    if (status) this.hearStatus(status);
    else if (/^(ok$|error)/.test(reply)) this.answer ??= reply;
    else if (reply.startsWith("ALARM")) this.hearAlarm(reply, explainReply(reply));
    // A restart may put noise before the welcome line.
    else if (/^[^[]*Grbl\w* \d/i.test(reply)) this.hearWelcome();
    else if (this.said.length < MOST_LINES_KEPT) this.said.push(reply);
  }

  private hearStatus(status: StatusReport): void {
    const isNewAlarm = status.state.startsWith("Alarm") && !this.isLocked && !this.expectsWelcome;
    if (isNewAlarm) this.hearAlarm("ALARM", "GRBL has gone into its Alarm state; home the machine");
    this.status = { ...status, feedPercent: status.feedPercent ?? this.status.feedPercent };
    this.offset = status.offset ?? this.offset;
    this.reports++;
    if (this.reports === 1) this.expectsWelcome = false;
    if (BUSY.test(status.state)) this.busyAtSeconds = secondsNow();
  }

  private hearAlarm(alarm: string, cause: string): void {
    this.status = { ...this.status, state: "Alarm" };
    this.fault = new BoardFault("control-error", cause, alarm);
  }

  private hearWelcome(): void {
    this.welcomes++;
    this.hasRestarted = true;
    if (this.expectsWelcome) return;
    const cause = "GRBL was reset, so its position may be lost; home the machine or set the work zero again";
    this.fault ??= new BoardFault("control-reset", cause);
  }

  private lose(cause: string): void {
    this.broken ??= new BoardFault("link-broken", cause);
    this.wake();
  }

  private stall(): BoardFault {
    const cause = `GRBL gave no answer for ${this.patienceSeconds} s; check the cable, or give a longer --timeout`;
    return new BoardFault("send-stalled", cause);
  }

  private shifted(point: Point3 | undefined, sign: 1 | -1): Point3 | undefined {
    const { offset } = this;
    if (!point || !offset) return undefined;
    return { x: point.x + sign * offset.x, y: point.y + sign * offset.y, z: point.z + sign * offset.z };
  }

  private inMm(point: Point3 | undefined): Point3 | undefined {
    const scale = this.reportsInches ? MM_PER_INCH : 1;
    return point && { x: point.x * scale, y: point.y * scale, z: point.z * scale };
  }
}
