import type { Instruction } from "../../program/program.ts";
import type { Action } from "../replay/action.ts";
import type { Comparison } from "./comparison.ts";
import { compareSpindle } from "./settings.ts";

type Event = Extract<Instruction, { kind: "dwell" | "stop" | "output" | "wait-input" | "device" | "macro" }>;

/** Some controls count tenths of a second, or whole turns of the spindle, and a post rounds up to them. */
export function isSameWait(seconds: number, askedSeconds: number): boolean {
  return seconds >= askedSeconds - Math.min(0.051, askedSeconds / 2) && seconds <= askedSeconds * 1.01 + 0.101;
}

function isSameEvent(action: Action, event: Event): boolean {
  switch (event.kind) {
    case "dwell":
      return action.kind === "dwell" && isSameWait(action.seconds, event.seconds);
    case "stop":
      return action.kind === "stop" && (event.optional || !action.optional);
    case "output":
      return (
        action.kind === "output" &&
        action.port === event.port &&
        action.state === event.state &&
        (!action.dropsOn || !event.dropsOn || action.dropsOn === event.dropsOn) &&
        isSameWait(action.pulseSeconds ?? 0, event.pulseSeconds ?? 0)
      );
    case "wait-input":
      return (
        action.kind === "wait-input" &&
        action.port === event.port &&
        action.state === event.state &&
        (!event.edge || action.edge === true) &&
        (event.timeoutSeconds === undefined || isSameWait(action.timeoutSeconds ?? 0, event.timeoutSeconds))
      );
    case "device":
      return (action.kind === "device" ? action.command : action.kind === "output" && action.works) === event.command;
    case "macro":
      return (
        action.kind === "macro" &&
        action.number === event.number &&
        Object.entries(event.parameters).every(([name, value]) => Math.abs(action.parameters[name]! - value) < 0.001)
      );
  }
}

/** The same event in the plainer steps that a control with no code for it needs. */
function spelledOut(event: Event): Event[] | undefined {
  if (event.kind !== "output" && event.kind !== "wait-input") return undefined;
  const opposite = event.state === "on" ? "off" : "on";
  if (event.kind === "wait-input") {
    const level = { ...event, edge: false };
    return event.edge ? [{ ...level, state: opposite }, level] : undefined;
  }
  if (event.pulseSeconds === undefined) return undefined;
  const held = { ...event, pulseSeconds: undefined };
  return [held, { kind: "dwell", seconds: event.pulseSeconds }, { ...held, state: opposite }];
}

/** A dwell longer than the control's longest comes as several. */
function takeSplitDwell(comparison: Comparison, askedSeconds: number): boolean {
  let seconds = 0;
  for (let ahead = 0; ; ahead++) {
    const action = comparison.playback.peek(ahead);
    if (action?.kind !== "dwell") return false;
    seconds += action.seconds;
    if (!isSameWait(seconds, askedSeconds)) continue;
    comparison.playback.take(ahead + 1);
    return true;
  }
}

function takeEvent(comparison: Comparison, event: Event): boolean {
  const { playback } = comparison;
  if (comparison.isFree) {
    const ahead = comparison.findBeforeCut((action) => isSameEvent(action, event));
    if (ahead !== undefined) playback.take(ahead + 1);
    if (ahead !== undefined || event.kind !== "dwell") return ahead !== undefined;
    playback.take(comparison.findBeforeCut((action) => action.kind === "dwell") ?? 0);
  }
  if (event.kind !== "dwell") {
    const action = comparison.skipToEvent();
    if (action && isSameEvent(action, event)) playback.take();
    return action !== undefined && playback.last === action;
  }
  while (comparison.skipToEvent("keep-dwells")?.kind === "dwell") {
    if (takeSplitDwell(comparison, event.seconds)) return true;
    if (!comparison.isSettling) break;
    playback.take();
  }
  return false;
}

/** Dwells, stops, outputs, waits and macro calls must each come, in their order and with the tool in its place. */
export function compareEvent(comparison: Comparison, event: Event): void {
  const { playback, asked } = comparison;
  // The search passes over dwells of the wrong length, so the likely culprit is noted first.
  const dwellAt = event.kind === "dwell" ? comparison.findBeforeCut(({ kind }) => kind === "dwell") : undefined;
  const firstDwell = dwellAt === undefined ? undefined : playback.peek(dwellAt);
  if (!takeEvent(comparison, event) && !spelledOut(event)?.every((step) => takeEvent(comparison, step))) {
    const sameKind = comparison.findBeforeCut((action) => action.kind === event.kind);
    const ahead = playback.peek(comparison.isFree ? sameKind : 0);
    const found = firstDwell ?? (playback.last?.kind === "dwell" ? playback.last : ahead);
    const wanted = comparison.describe({ ...event, line: 0 });
    comparison.part("event-differs", found, `the G-code has ${comparison.describe(found)} where the job has ${wanted}`);
  }
  // The operator may reach into the machine at a stop.
  if (event.kind === "stop" && !asked.spindle) compareSpindle(comparison, playback.last!);
}
