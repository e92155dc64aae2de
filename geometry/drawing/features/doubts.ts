import { error, type Finding, warning } from "../../../input/finding.ts";
import { type Contour, startOf } from "../../basic/contour.ts";
import type { Spots } from "../findings/wording.ts";
import type { CurveMeaning, DrawingQuestion, Evidence, MapSubject, MeantContour } from "./feature.ts";

export const BY_USER: Evidence = { by: "user", says: "you said so" };

/** The user's answers, and the questions that are still open. */
export class Doubts {
  readonly questions: DrawingQuestion[] = [];
  readonly warnings: Finding[] = [];

  constructor(
    private readonly answers: ReadonlyMap<string, CurveMeaning>,
    readonly spots: Spots,
  ) {}

  answerFor(subject: MapSubject): CurveMeaning | undefined {
    return this.answers.get(subject);
  }

  warn(code: string, message: string, contours: readonly Contour[]): void {
    this.warnings.push(warning(code, message, this.spots.place(startOf(contours[0]!))));
  }

  /** `cause` has no full stop at its end. `answers` maps each meaning, as the user types it, to what it does. */
  ask(
    code: string,
    subject: string,
    cause: string,
    answers: Record<string, string>,
    contours: readonly Contour[],
  ): void {
    const flag = (meaning: string): string => {
      const pair = `${subject}=${meaning}`;
      return `--map ${/^[\w.,:=-]+$/.test(pair) ? pair : `'${pair}'`}`;
    };
    const choices = Object.entries(answers).map(([meaning, label]) => `${flag(meaning)} ${label}`);
    const finding = error(
      code,
      `${cause}. Choose one: ${choices.join("; ")}.`,
      this.spots.place(startOf(contours[0]!)),
    );
    const offered = Object.entries(answers).map(([meaning, label]) => ({ meaning, label }));
    this.questions.push({ finding, subject, answers: offered, contours });
  }
}

export function settle(drawn: MeantContour, meaning: CurveMeaning, evidence: Evidence): void {
  Object.assign(drawn, { depthMm: undefined, ...meaning, evidence });
}

/** Only a meaning that was inferred from a contour's place or shape can be in doubt. */
export const isOpenToDoubt = ({ kind, evidence }: MeantContour): boolean => kind === "cut" && evidence.by !== "user";
