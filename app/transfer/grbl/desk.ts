import type { Units } from "../../../input/units.ts";
import { BoardFault, type GrblBoard, LIVE, secondsNow } from "./board.ts";
import type { MachineOperator, MachineView, OperatorAction } from "./operator.ts";

type Kind = OperatorAction["kind"];

const OVERRIDES: Kind[] = ["faster", "slower", "normal"];
const SILENCE_SECONDS = 5;

export const BUTTON_ONLY =
  "Press the machine's cycle start button to continue. To continue from the keyboard, run toolpost send in a terminal.";

/** What the program waits for, and what the operator may do meanwhile. */
export interface OperatorQuestion {
  prompt: string;
  doubts(): string[];
  offered(): Kind[];
  /** Whether no answer is needed any more, as when cycle start was pressed on the machine. */
  isOver?(): boolean;
}

/** Stands between the operator and the board: shows its state, and lets through only what is safe just now. */
export class OperatorDesk {
  place = { file: "", line: 1, lines: 1 };
  units: Units = "mm";
  /** Whether the program's own lines are going out. */
  isRunning = false;

  private question: OperatorQuestion | undefined;
  private isListening = false;
  private isHoldAsked = false;
  private chosen: OperatorAction | undefined;
  private told: string | undefined;

  constructor(
    private readonly operator: MachineOperator,
    private readonly board: GrblBoard,
  ) {
    board.onTick = () => this.show();
    operator.onAction((action) => this.take(action));
  }

  /** The next thing that the operator asks for, or undefined if the question is over. Nothing is queued. */
  async ask(question: OperatorQuestion): Promise<OperatorAction | undefined> {
    this.question = question;
    this.isRunning = false;
    this.isListening = true;
    this.isHoldAsked = false;
    this.chosen = undefined;
    this.show();
    try {
      await this.board.until(() => this.chosen !== undefined || question.isOver?.() === true);
    } finally {
      this.isListening = false;
    }
    this.show();
    return this.chosen;
  }

  run(): void {
    this.question = undefined;
    this.isRunning = true;
    this.show();
  }

  /** Stops showing the board's state and taking the operator's actions. */
  close(): void {
    this.board.onTick = () => {};
    this.operator.onAction(() => false);
  }

  private get phase(): MachineView["phase"] {
    if (this.isListening) return "waiting";
    if (this.board.isHeld && (this.isRunning || this.isHoldAsked)) return "held";
    return this.isRunning ? "running" : "busy";
  }

  private offered(): Kind[] {
    switch (this.phase) {
      case "waiting":
        return this.question!.offered().filter((kind) => kind !== "go" || this.question!.doubts().length === 0);
      case "held":
        return ["go", ...OVERRIDES];
      case "running":
        return ["hold", ...OVERRIDES];
      case "busy":
        return this.board.isHeld ? ["go"] : ["hold"];
    }
  }

  private take(action: OperatorAction): boolean {
    const { kind } = action;
    if (!this.offered().includes(kind)) return false;
    this.isHoldAsked ||= kind === "hold";
    if (this.isListening) {
      this.chosen = action;
      this.isListening = false;
      this.board.wake();
    } else if (kind === "go") this.board.write(LIVE.resume);
    else if (kind === "hold" || kind === "faster" || kind === "slower" || kind === "normal")
      this.board.write(LIVE[kind]);
    return true;
  }

  private holdPrompt(): string {
    if (this.board.status.state.startsWith("Door")) return "The safety door has stopped the program. Close it first.";
    return "The feed is on hold. A spindle that was on is still turning.";
  }

  private show(): void {
    const { board, phase, question } = this;
    const prompt = phase === "held" ? this.holdPrompt() : question?.prompt;
    const isSilent = this.isRunning && secondsNow() - board.heardAtSeconds > SILENCE_SECONDS;
    const silence = "GRBL has stopped answering, and the spindle may still be turning. Check the machine.";
    const unattendedHold = phase === "held" && !this.operator.isPresent ? `${prompt} ${BUTTON_ONLY}` : undefined;
    const news = isSilent ? silence : unattendedHold;
    if (news && news !== this.told) this.operator.tell(news);
    this.told = news;
    this.operator.show({
      ...this.place,
      phase,
      state: board.status.state,
      units: this.units,
      workMm: board.workMm,
      feedPercent: board.status.feedPercent,
      prompt,
      doubts: question?.doubts() ?? [],
      offered: this.offered(),
    });
  }
}

/** A fault that the operator can put right at the machine. */
export const isRecoverable = (thrown: unknown): thrown is BoardFault =>
  thrown instanceof BoardFault && (thrown.code === "control-error" || thrown.code === "control-reset");
