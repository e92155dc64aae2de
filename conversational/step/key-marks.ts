import { quoted } from "../../input/quantity.ts";
import { foldName, suggestion } from "../../input/suggest.ts";
import type { StepSketch } from "./sketch.ts";
import type { StepContext } from "./step-context.ts";

/** A name marks its own field, and all that lies under it: `contour.2` marks `contour.2.x`. */
export function marks(key: string, field: string): boolean {
  return `${foldName(field)}.`.startsWith(`${foldName(key)}.`);
}

/**
 * Refuses a key that matches no dimension, since that key characteristic would be missing from the inspection sheet.
 */
export function refuseStrayKeys(context: StepContext, sketches: readonly StepSketch[]): void {
  const fields = sketches.flatMap(({ dimensions, tracedFrom }) =>
    dimensions.flatMap(({ field, forFormOnly }) => (forFormOnly ? [] : field)).concat(tracedFrom ?? []),
  );
  const stray = context.step.keys.find((key) => !fields.some((field) => marks(key, field)));
  if (stray === undefined) return;
  throw context.badField(
    "key",
    `names ${quoted(stray)}, which is not a dimension of this step; ${suggestion(stray, new Set(fields))}`,
  );
}
