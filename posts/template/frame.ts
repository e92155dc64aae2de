import { NOISE } from "../../geometry/tolerance.ts";
import type { Units } from "../../input/units.ts";
import type { Instruction } from "../../program/program.ts";
import type { EventValues, Value, Variable } from "../events/variables.ts";
import type { NumberFormat } from "../number-format.ts";

/** All that a running template can reach. */
export interface Host {
  readonly units: Units;
  readonly globals: EventValues;
  format(name: string): NumberFormat;
  /** Whether a modal word must be written. */
  isNew(key: string, text: string, isPosition: boolean): boolean;
  comment(text: string): string;
  moves(instructions: readonly Instruction[], lastLabel: string): string;
  tell(kind: "setup" | "warn", text: string): void;
  subprogram(text: string): void;
  macroFile(name: string, text: string): void;
}

/** One run of one event's template. */
export interface RenderContext {
  host: Host;
  values: EventValues;
  /** Tells this run's labels from those of other runs. */
  serial: number;
}

export type Render = (frame: RenderContext) => string;

/** A compiled value, with what is known of it before it runs. */
export interface Expression {
  evaluate(frame: RenderContext): Value;
  /** The format of a number. */
  format?: string;
  /** Set if it is a variable or an option. */
  variable?: Variable;
  name?: string;
  /** Set if it is written out in the template. */
  literal?: string | number | boolean;
  /** Whether it is a number, where that is known. */
  isNumber?: boolean;
  /** The same as `evaluate`, where that always gives text. */
  render?: Render;
  /** What a dot after it may name. */
  members?: ReadonlyMap<string, Expression>;
  /** It has only members, and no text of its own. */
  isGroup?: boolean;
  /** Every text that it can give, where that is known. */
  possible?: readonly string[];
  /** Set if it is one of several values whose formats differ. */
  variants?: { byKey: ReadonlyMap<string, Expression>; keyIn(frame: RenderContext): string };
}

/**
 * A template's answer that the control cannot do this event. Plain moves are written instead, or the job is refused.
 */
export class HandedBack {
  /** `reason` ends a sentence, without its full stop. */
  constructor(readonly reason: string) {}
}

export function possibleTexts({ literal, variable, possible }: Expression): readonly string[] | undefined {
  return typeof literal === "string" ? [literal] : (possible ?? variable?.choices);
}

export function isTrue(value: Value): boolean {
  if (typeof value === "number") return Math.abs(value) > NOISE;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}
