// How one step reads and places its drawing, given the job's own entry for it and the other steps that use it.
import type { Point } from "../../../geometry/basic/point.ts";
import { FEATURE_KINDS } from "../../../geometry/drawing/features/feature.ts";
import type { PlacedValue } from "../../../input/document.ts";
import { type Finding, ToolpostError } from "../../../input/finding.ts";
import { foldName } from "../../../input/suggest.ts";
import { valueAt } from "../../../input/validate.ts";
import { section, structured, type ValuesOf } from "../../fields/field.ts";
import { FieldKit } from "../../fields/field-kit.ts";
import { type DrawingEntry, drawingFileField, readingFields } from "../../setup/drawing-fields.ts";
import type { StepContext } from "../../step/step-context.ts";

export const drawingFields = (f: FieldKit) => ({
  dxf: drawingFileField(f).optional(),
  ...section("Drawing", {
    feature: f
      .list("Only the features of these kinds", f.choice("A kind of feature", FEATURE_KINDS))
      .optional("as suits the step"),
    featureDepth: f.length("Only the features that have this depth in the drawing").optional("any"),
    pick: f.points("Only the contour nearest each of these points").optional("all"),
    ...readingFields(f),
  }),
});

export type DrawingValues = ValuesOf<typeof drawingFields>;

export const typedIn = (step: PlacedValue, field: string): unknown => structured(valueAt(step.value, [field]));

/**
 * Whether the step takes its shapes from a drawing's features, as the steps that `dxf --op auto` drafts do. Nobody
 * chose how such a step enters or pecks, so Toolpost chooses.
 */
export const isDrafted = ({ step }: StepContext): boolean => typedIn(step.source, "feature") !== undefined;

/** The steps that are switched on and use the same drawing, this one included. */
export function stepsOnDrawing(context: StepContext): PlacedValue[] {
  const file = typedIn(context.step.source, "dxf");
  return context.once(`steps on ${file}`, () =>
    context.job.steps.filter((step) => typedIn(step, "dxf") === file && typedIn(step, "enabled") !== false),
  );
}

/** A drawing has one unit and one origin in a job, so a value that one step gives also applies to the others. */
function sharedValue<K extends "drawingUnits" | "origin">(context: StepContext, field: K): DrawingEntry[K] | undefined {
  const said = context.once(`${field} of ${typedIn(context.step.source, "dxf")}`, () => {
    const { schema } = readingFields(new FieldKit(context.units))[field];
    const typed = stepsOnDrawing(context).flatMap((step) => typedIn(step, field) ?? []);
    return [...new Set(typed.flatMap((each) => schema.safeParse(each).data ?? []))] as DrawingEntry[K][];
  });
  if (said.length > 1 && context.typed(field) !== undefined && foldName(context.typed(field)!) !== foldName(said[0]!)) {
    const message = `${context.nameOf(field)} is ${context.typed(field)} here and ${said[0]} in another step on this drawing, so their cuts will not line up; make them the same, or say it once under "drawings".`;
    context.warn("drawing-placed-twice", message, { field });
  }
  return said[0];
}

/** The job's entry for the step's drawing, combined with the step's own fields. The two shifts are added. */
export function entryOf(context: StepContext, values: DrawingValues): DrawingEntry {
  const { dxf: file } = values;
  if (!file) throw context.badField("dxf", "is missing; name a drawing.");
  const listed = context.job.drawings.find((entry) => entry.file === file);
  const [units, origin] = [sharedValue(context, "drawingUnits"), sharedValue(context, "origin")];
  const own = <K extends "origin" | "joinTolerance">(field: K): DrawingValues[K] | undefined =>
    context.typed(field) === undefined ? undefined : values[field];
  const joined = <T>(first: T[] | undefined, second: T[] | undefined): T[] | undefined =>
    first && second ? first.concat(second) : (first ?? second);
  // With features, a step's own layers and colours only narrow what the job's entry has read.
  const choice = values.feature ? listed : values;
  return {
    file,
    layer: choice?.layer ?? listed?.layer,
    colour: choice?.colour ?? listed?.colour,
    excludeLayer: joined(listed?.excludeLayer, values.excludeLayer),
    map: joined(listed?.map, values.map),
    within: values.within ?? listed?.within,
    layerWords: values.layerWords ?? listed?.layerWords,
    allLayers: values.allLayers || listed?.allLayers === true,
    hatches: values.hatches || listed?.hatches === true,
    drawingUnits: values.drawingUnits ?? listed?.drawingUnits ?? units,
    origin: own("origin") ?? listed?.origin ?? origin ?? values.origin,
    joinTolerance: own("joinTolerance") ?? listed?.joinTolerance ?? values.joinTolerance,
    shiftX: values.shiftX + (listed?.shiftX ?? 0),
    shiftY: values.shiftY + (listed?.shiftY ?? 0),
  };
}

/** A step's layers do not move the origin, so that steps on different layers agree. */
export const shiftFor = (context: StepContext, entry: DrawingEntry): Promise<Point> =>
  context.drawings.shift(entry, context.job);

const FLAGS = /--(layer|exclude-layer|all-layers|hatches|join-tolerance|drawing-units|within|map)\b/g;

/** The reader names its settings as flags; in a job they are fields. */
export function inUsersWords(context: StepContext, findings: readonly Finding[]): Finding[] {
  const asTyped = (flag: string): string =>
    context.nameOf(flag.slice(2).replace(/-(.)/, (_, letter: string) => letter.toUpperCase()));
  const inJob = (message: string): string =>
    asTyped("--map") === "--map" ? message : message.replace(/--map ('[^']*'|\S*[^\s.;,])/g, '"map: $1"');
  return findings.map((finding) => ({ ...finding, message: inJob(finding.message).replace(FLAGS, asTyped) }));
}

/** The same for the reader's refusals. */
export async function inUsersTerms<T>(context: StepContext, reading: Promise<T>): Promise<T> {
  try {
    return await reading;
  } catch (thrown) {
    throw thrown instanceof ToolpostError
      ? new ToolpostError(thrown.kind, inUsersWords(context, thrown.findings))
      : thrown;
  }
}
