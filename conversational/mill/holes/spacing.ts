import type { StepContext } from "../../step/step-context.ts";

/** The names of a row's three spacing fields. Any two of them define the row. */
export interface SpacingFields {
  count: string;
  step: string;
  end: string;
}

export interface Spacing {
  count: number;
  step: number;
}

/** A typed end within this of the last place counts as reached. */
const SLACK = 0.001;

/** Spaces a row from any two of its count, its step and its span. There is a hole at each end of the span. */
export function spacingOf(
  context: StepContext,
  typed: Partial<Spacing> & { span?: number },
  fields: SpacingFields,
): Spacing {
  const { count, step, span } = typed;
  const [countName, stepName, endName] = [fields.count, fields.step, fields.end].map((field) => context.nameOf(field));
  if (count === 1) return { count, step: step ?? 0 };
  if (step === 0 || span === 0)
    throw context.badField(
      step === 0 ? fields.step : fields.end,
      "puts all the holes in the same place; move them apart.",
    );
  if (count !== undefined && step !== undefined) {
    if (span === undefined || Math.abs(step * (count - 1) - span) <= SLACK * count) return { count, step };
    throw context.badField(fields.end, `disagrees with ${countName} and ${stepName}; give only two of the three.`);
  }
  if (span === undefined || (count === undefined && step === undefined)) {
    throw context.badField(
      count === undefined ? fields.count : fields.step,
      `is missing; give two of ${countName}, ${stepName} and ${endName}.`,
    );
  }
  if (count !== undefined) return { count, step: span / (count - 1) };
  if (span / step! < 0) throw context.badField(fields.step, `points away from ${endName}; change its sign.`);
  const fitted = Math.floor((Math.abs(span) + SLACK) / Math.abs(step!)) + 1;
  context.refusePast("copies", fitted, fields.step);
  return { count: fitted, step: step! };
}
