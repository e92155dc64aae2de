import type { Values } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import type { StepContext } from "./step-context.ts";

/** A wizard is a set of fields and a function. Its flags, prompts, form, JSON Schema and reference come from the fields. */
export interface Wizard<S extends object = object> {
  /** Steps that cut nothing suit `any` machine. */
  machine: "mill" | "lathe" | "any";
  /** One line, in shop words. */
  summary: string;
  /** Typed values in mm that make a working step on 120 x 80 x 12 stock, or on a 40 x 70 bar. A new form opens with them. */
  example: Readonly<Record<string, unknown>>;
  /** Set where `depth` is that of a drill's tip, which a drawing would give to the full diameter. */
  depthMeans?: "drill-tip";
  /** Set where the tool follows the shape's edge, so that `top: auto` looks there and not within the shape. */
  cutsAlong?: "edge";
  /**
   * For the warning that facing has lowered the top. A `finished-face` size, such as a chamfer's, comes out too small
   * if it is counted from Z0. An `uncut-top` depth, such as that of facing, is meant to count from there.
   */
  measuredFrom?: "finished-face" | "uncut-top";
  /** Set if the step flips or indexes the stock, and so has no shape to move or repeat. */
  turnsStock?: true;
  fields(f: FieldKit): S;
  plan(fields: Values<S>, context: StepContext): void | Promise<void>;
}

export function defineWizard<S extends object>(wizard: Wizard<S>): Wizard {
  return wizard as unknown as Wizard;
}

/** Wizards by name. Each is loaded when a job first needs it. */
export type WizardList = Readonly<Record<string, () => Promise<{ default: Wizard }>>>;
