import { BoardFault, type GrblBoard } from "./board.ts";
import { awaitBoard, type BoardFacts, judgePosition, readFacts, takesLines } from "./connect.ts";
import { isRecoverable, type OperatorDesk, type OperatorQuestion } from "./desk.ts";
import { perform } from "./manual.ts";
import type { MachineOperator, OperatorAction, StartOptions } from "./operator.ts";
import type { PositionTrust } from "./position-trust.ts";
import { isProbeAlarm } from "./replies.ts";
import type { ProgramSurvey } from "./steps.ts";

/** One connection to a board, and those who share it. */
export interface GrblSession {
  board: GrblBoard;
  desk: OperatorDesk;
  operator: MachineOperator;
  trust: PositionTrust;
  /** Whether anything has been sent that could move the machine or start the spindle. */
  hasActed: boolean;
  /** The work offset that the program is about to use, such as G54. */
  system?: string;
}

export const sentenceOf = (words: string): string => `${words[0]!.toUpperCase()}${words.slice(1)}.`;

/** Waits until the board takes lines. A hold that another program left is ended only when that is asked for. */
export async function connect(session: GrblSession, start: StartOptions, patienceSeconds: number): Promise<BoardFacts> {
  const { board, desk, operator } = session;
  const isResetAsked = start.home === true || start.unlock === true;
  await awaitBoard(board, patienceSeconds, isResetAsked || operator.isPresent);
  const isMoving = (): boolean => /^(Run|Jog|Home|Hold:1)/.test(board.status.state);
  if (isResetAsked && !takesLines(board) && !isMoving()) await board.reset();
  while (!takesLines(board)) {
    const state = `GRBL is in its ${board.status.state} state`;
    const fix = isMoving() ? "wait until it has stopped" : "add --unlock to cancel what it was doing";
    if (!operator.isPresent) throw new BoardFault("control-not-ready", `${state}; ${fix}`);
    const action = await desk.ask({
      prompt: `${state}. Let it finish, or reset it to cancel what it was doing.`,
      doubts: () => [],
      offered: () => ["reset"],
      isOver: () => takesLines(board),
    });
    if (action) await board.reset();
  }
  return readFacts(board);
}

/** What may be done by hand while the program waits. */
export function manualQuestion(
  session: GrblSession,
  facts: BoardFacts,
  survey: ProgramSurvey,
  prompt: string,
): OperatorQuestion {
  const { board, trust } = session;
  return {
    prompt,
    doubts: () => [...(board.isLocked ? ["GRBL is locked by an alarm"] : []), ...trust.doubts(survey)],
    offered() {
      const homing = facts.hasHoming ? (["home"] as const) : [];
      if (board.isLocked) return [...homing, "unlock", "command"];
      const trusting = trust.doubts(survey).length > 0 ? (["trust"] as const) : [];
      return ["go", ...trusting, ...homing, "jog", "zero", "probe", "command"];
    },
  };
}

/**
 * Serves the operator until they say go, and gives whether they used the machine. Within a program, a reset or a lost
 * position ends it, since the offsets that it has set may be gone.
 */
export async function attend(
  session: GrblSession,
  question: OperatorQuestion,
  when: "before-program" | "within-program",
  first?: OperatorAction,
): Promise<boolean> {
  const { board, desk, operator, trust } = session;
  let isUsed = false;
  let needsReset = false;
  for (let given = first; ; given = undefined) {
    try {
      const action: OperatorAction | undefined = given ?? (await desk.ask(question));
      if (action?.kind === "go") return isUsed;
      if (action?.kind === "trust") trust.accept();
      if (!action || action.kind === "trust") continue;
      isUsed = session.hasActed = true;
      // After a limit alarm GRBL takes nothing but a reset.
      if (needsReset) await board.reset();
      needsReset = false;
      const said = await performInSystem(session, action);
      if (action.kind === "command") operator.tell([...said, "ok"].join("\n"));
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      const isLost = thrown.code === "control-reset" || (thrown.alarm !== undefined && !isProbeAlarm(thrown.alarm));
      if (isLost && when === "within-program") throw thrown;
      if (isLost) trust.lose("GRBL has had an alarm or a reset");
      needsReset ||= isLost && thrown.alarm !== undefined;
      operator.tell(sentenceOf(thrown.message));
    }
  }
}

function refuseDoubts({ board, trust }: GrblSession, facts: BoardFacts, survey: ProgramSurvey): void {
  const atTerminal = "In a terminal, toolpost send also lets you jog and set the zero by hand";
  if (board.isLocked) {
    const fix = facts.hasHoming ? "add --home to home it, or --unlock" : "add --unlock";
    throw new BoardFault(
      "control-not-ready",
      `GRBL is in its Alarm state; ${fix} to go on without homing. ${atTerminal}`,
    );
  }
  const doubts = trust.doubts(survey);
  if (doubts.length === 0) return;
  const fixes = [
    facts.hasHoming && "--home to home the machine",
    !survey.machineMoveLine && survey.systems.length < 2 && "--zero xyz if the tool stands at the work zero",
    "--trust-position if you are sure that the position is right",
  ];
  const cause = `${doubts.join("; and ")}. Add ${fixes.filter(Boolean).join(", or ")}. ${atTerminal}`;
  throw new BoardFault("position-lost", cause);
}

/** Homes, unlocks and zeroes as asked, and settles every doubt. Gives whether the machine was used for that. */
export async function prepare(
  session: GrblSession,
  facts: BoardFacts,
  survey: ProgramSurvey,
  start: StartOptions,
): Promise<boolean> {
  const { board, operator, trust } = session;
  if (start.isForLaser && !facts.isLaserMode)
    throw new BoardFault(
      "control-not-ready",
      "GRBL is not in laser mode, so the beam could stay on during rapids; send it $32=1, then send the program again",
    );
  judgePosition(board, facts, survey.systems, trust);
  session.system = survey.systems[0];
  const act = async (action: OperatorAction, news: string): Promise<void> => {
    operator.tell(news);
    session.hasActed = true;
    await performInSystem(session, action);
  };
  if (start.unlock && board.isLocked) await act({ kind: "unlock" }, "Unlocking.");
  if (start.home) await act({ kind: "home" }, "Homing.");
  if (start.zero && !board.isLocked) {
    const axes = start.zero.join(", ").toUpperCase();
    await act({ kind: "zero", axes: start.zero }, `Setting the work zero in ${axes} where the tool stands.`);
  }
  if (start.trustPosition) trust.accept();

  // With no offset stored, a restart makes the tool's place the work zero. Some people rely on that.
  const isZeroAssumed = board.hasRestarted && trust.isMachinePositionLost && !start.zero;
  const assumed = "GRBL restarted when the port was opened, so the work zero is where the tool stood then.";
  const isInDoubt = board.isLocked || trust.doubts(survey).length > 0;
  if (isZeroAssumed && !isInDoubt && survey.ownZero.length === 0) operator.tell(assumed);
  if (!facts.hasHoming && survey.machineMoveLine && !isInDoubt) {
    const move = `Line ${survey.machineMoveLine} moves to a machine position (G28, G30 or G53).`;
    operator.tell(`${move} Without homing, that counts from where the machine was switched on.`);
  }
  if (board.status.state === "Check") operator.tell("GRBL is in its check mode ($C), so nothing will move.");
  if (facts.isLaserMode && !start.isForLaser)
    operator.tell("GRBL is in laser mode ($32=1), so a spindle would stop during rapids.");

  if (!operator.isPresent) refuseDoubts(session, facts, survey);
  if (!operator.isPresent || !(isInDoubt || isZeroAssumed || start.setUp)) return session.hasActed;
  const prompt = "Fit the first tool and check the work zero, then start the program.";
  await selectSystem(session);
  await attend(session, manualQuestion(session, facts, survey, prompt), "before-program");
  return session.hasActed;
}

/** So that the position shown, and a zero that is set, are those of the program's own work offset. */
export async function selectSystem({ board, system }: GrblSession): Promise<void> {
  if (system && board.status.state === "Idle") await board.run(system);
}

async function performInSystem(session: GrblSession, action: OperatorAction): Promise<string[]> {
  const { board, trust } = session;
  if (action.kind === "zero" || action.kind === "probe") await selectSystem(session);
  const said = await perform(action, board, trust);
  if (action.kind === "home" || action.kind === "unlock") await selectSystem(session);
  return said;
}
