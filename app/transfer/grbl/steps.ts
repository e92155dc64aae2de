import type { Units } from "../../../input/units.ts";
import { ProgramState, type SenderAxis, SenderBlock } from "./program-state.ts";

const COMMENT = /\([^)]*\)?|;.*/g;
const STOP = /M0+(?![\d.])/g;
const TOOL_CHANGE = /M0*6(?![\d.])/g;
const HEADING_LINES = 50;
const LONGEST_MESSAGE = 120;

/** A place where the program waits for the operator. */
export interface OperatorStop {
  kind: "stop" | "tool-change";
  line: number;
  tool?: number;
  /** The comment on its line, or just before it. */
  message?: string;
}

export type SenderStep =
  { kind: "block"; line: number; block: SenderBlock } | { kind: "home" | "unlock"; line: number } | OperatorStop;

const codeOf = (text: string): string => text.replace(COMMENT, "").replace(/\s/g, "").toUpperCase();

function commentOf(text: string): string | undefined {
  const comments = text.match(COMMENT)?.map((comment) => comment.replace(/^[(;]\s*(MSG,?)?|\)$/gi, "").trim());
  return comments?.join(" ").slice(0, LONGEST_MESSAGE) || undefined;
}

/** The first comment that names a tool, such as `T2 drill D=3 mm`. */
export function firstToolComment(lines: readonly string[]): string | undefined {
  const heading = lines.slice(0, HEADING_LINES).map(commentOf);
  return heading.find((comment) => /^(T|tool )\d/i.test(comment ?? ""));
}

/** The program as GRBL will get it, with its line numbers kept, and without what the sender drops or does itself. */
export function asGrblRunsIt(text: string): string {
  const lines = text.split("\n").map((line) => {
    const code = codeOf(line);
    if (/^(%|\$[HX])$/.test(code)) return "";
    const hasStop = code.search(STOP) >= 0;
    return line.replace(/(\([^)]*\)?|;.*)|M\s*0*6(?![\d.])/gi, (_, comment?: string) => {
      if (comment) return comment.replace(/[^ -}]|[!?]/g, " ");
      return hasStop ? "" : "M0";
    });
  });
  return lines.join("\n");
}

/** What to do for each line, up to M2 or M30: the check reads no further, so nothing further is sent. */
export function* stepsOf(lines: readonly string[]): Generator<SenderStep> {
  let message: string | undefined;
  let selectedTool: number | undefined;
  let fittedTool: number | undefined;
  let hasCut = false;
  let motion = "G0";
  let isJustChanged = false;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    const code = codeOf(text);
    message = commentOf(text) ?? message;
    if (code === "$H" || code === "$X") yield { kind: code === "$H" ? "home" : "unlock", line };
    if (/^(%|\$[HX]|)$/.test(code)) continue;

    const withoutChange = code.replace(TOOL_CHANGE, "");
    const block = new SenderBlock(withoutChange.replace(STOP, ""));
    const [hasChange, hasStop] = [withoutChange !== code, block.text !== withoutChange];
    selectedTool = block.values.T ?? selectedTool;
    // The work zero was set with the first tool, so that one is in the spindle.
    if (!hasCut) fittedTool = selectedTool;
    const isOtherTool = selectedTool !== fittedTool;
    const change: OperatorStop = { kind: "tool-change", line, tool: selectedTool, message };
    // Within a block, M6 acts before the motion and M0 after it.
    const changesFirst = hasChange && hasCut && (isOtherTool || selectedTool === undefined);
    if (changesFirst) yield change;
    if (block.text) yield { kind: "block", line, block };
    isJustChanged = changesFirst || (isJustChanged && !block.moves);
    const changesLast = hasStop && isOtherTool && !changesFirst;
    if (changesLast) yield change;
    else if (hasStop && !isJustChanged) yield { kind: "stop", line, message };
    if (changesFirst || changesLast) fittedTool = selectedTool;

    motion = block.codes.find((one) => /^G[0-3]$/.test(one)) ?? motion;
    hasCut ||= block.moves && motion !== "G0";
    if (block.moves || hasStop || hasChange) message = undefined;
    if (block.has(/^M(2|30)$/)) return;
  }
}

/** What must be known of a program before its first line is sent. */
export interface ProgramSurvey {
  /** A `$H` or `$X` before any move or new zero. They are sent on connecting, since GRBL may be locked. */
  opensWith: Set<"home" | "unlock">;
  /** The line of the last of those commands. */
  openingLine: number;
  /** The axes whose zero it sets before its first move. */
  ownZero: SenderAxis[];
  firstMoveLine: number;
  /** The work offsets that it moves in, in order. */
  systems: string[];
  units: Units;
  /** The height of its first rapid to a work Z, if it moves sideways before it has reached that. */
  firstHeightMm?: number;
  /** The first line with G28, G30 or G53. */
  machineMoveLine?: number;
  firstStop?: OperatorStop;
  firstToolChange?: OperatorStop;
  /** The first line of code after the program's end. */
  unsentLine?: number;
}

export function surveyOf(lines: readonly string[], boardModes = ""): ProgramSurvey {
  const state = new ProgramState(boardModes);
  const survey: ProgramSurvey = {
    opensWith: new Set(),
    openingLine: 0,
    ownZero: [],
    firstMoveLine: Infinity,
    systems: [],
    units: "mm",
  };
  let lastLine = 0;
  for (const step of stepsOf(lines)) {
    lastLine = step.line;
    const isOpening = survey.systems.length === 0;
    if (step.kind === "stop") survey.firstStop ??= step;
    else if (step.kind === "tool-change") survey.firstToolChange ??= step;
    else if (step.kind !== "block" && isOpening && !state.hasChangedOffsets) {
      survey.opensWith.add(step.kind);
      survey.openingLine = step.line;
    }
    if (step.kind !== "block") continue;

    const { block } = step;
    const hadHeight = state.frames.z !== undefined;
    state.apply(block);
    if (isOpening) survey.units = state.units;
    if (isOpening && (block.has(/^G92$/) || block.values.L === 20)) survey.ownZero.push(...block.axes);
    if (!block.moves) continue;
    if (isOpening) survey.firstMoveLine = step.line;
    if (!survey.systems.includes(state.modes.system)) survey.systems.push(state.modes.system);
    if (block.usesMachinePosition) survey.machineMoveLine ??= step.line;
    const hasMovedSideways = state.frames.x !== undefined || state.frames.y !== undefined;
    if (!hadHeight && hasMovedSideways && state.modes.motion === "G0" && !state.hasChangedOffsets)
      survey.firstHeightMm ??= state.positionMm.z;
  }
  const unsent = lines.findIndex((text, index) => index >= lastLine && !/^%?$/.test(codeOf(text)));
  const hasEnded = new SenderBlock(codeOf(lines[lastLine - 1] ?? "")).has(/^M(2|30)$/);
  return hasEnded && unsent >= 0 ? { ...survey, unsentLine: unsent + 1 } : survey;
}
