// What can be dragged in the plan: a step that is placed by an `x` and a `y`, or each feature of a plate.

import type { Outline } from "../../../conversational/step/sketch.ts";
import type { Point } from "../../../geometry/basic/point.ts";
import { parseLength } from "../../../input/quantity.ts";
import { outlinesOfItems } from "../figure/sketch-paths.ts";
import type { Result } from "../worker/protocol.ts";
import { currentUnits, typedLength } from "./library.ts";
import { featureHandles } from "./plate.ts";
import { results } from "./results.ts";
import { jobValue, shownStep } from "./steps.ts";
import type { Change, DocumentPath } from "./typed-document.ts";
import { editValues } from "./work.ts";

/** A field that counts along an axis of the plan from `zeroMm`, forwards or backwards. */
export interface DraggedAxis {
  field: string;
  along: "x" | "y";
  zeroMm: number;
  sign: 1 | -1;
}

export interface Handle {
  /** Of the fields in the job. */
  path: DocumentPath;
  /** The dotted path of the list's item that it moves; empty for the step. */
  item: string;
  /** With none it can be chosen, but not dragged. */
  axes: readonly DraggedAxis[];
  /** Where it is along an axis that no field sets. */
  base: Point;
}

const MOVES_THE_STEP = ["rotate", "mirror", "scale", "coordinates"];
const TOLERANCE = /(?<=\S)\s*(±|\s[+-]).*/;

const ownSketches = (): Result["sketches"] =>
  results.value.result?.sketches.filter(({ step }) => step - 1 === shownStep()) ?? [];

function stepHandles(): Handle[] {
  const step = shownStep()!;
  const isPlaced = ownSketches()[0]?.dimensions.some(({ kind, field }) => kind === "position" && field === "x");
  if (!isPlaced || MOVES_THE_STEP.some((field) => jobValue("steps", step, field) !== undefined)) return [];
  const axes = (["x", "y"] as const).map((along): DraggedAxis => ({ field: along, along, zeroMm: 0, sign: 1 }));
  return [{ path: ["steps", step], item: "", axes, base: { x: 0, y: 0 } }];
}

export const handles = (): Handle[] => [...stepHandles(), ...featureHandles()];

/** A sum such as `10 + 5` has none. */
function toleranceIn(typed: string): string {
  return "value" in parseLength(typed, currentUnits()) ? "" : (TOLERANCE.exec(typed)?.[0] ?? "");
}

/** NaN if the text is not a length. */
export function typedMm(path: DocumentPath): number {
  const typed = String(jobValue(...path) ?? 0);
  const parsed = parseLength(typed.slice(0, typed.length - toleranceIn(typed).length), currentUnits());
  return "value" in parsed ? parsed.value : NaN;
}

/** As it is typed now, which may be ahead of what was last drawn. */
export function placeOf({ path, axes, base }: Handle): Point | undefined {
  const at = { ...base };
  for (const { field, along, zeroMm, sign } of axes) at[along] = zeroMm + sign * typedMm([...path, field]);
  return axes.length === 0 || Number.isNaN(at.x + at.y) ? undefined : at;
}

export const itemOutlines = (): Outline[] => outlinesOfItems(ownSketches());

/** A tolerance stays with its size, and a pattern about a centre moves as a whole. */
export function dragHandle({ path, axes, item }: Handle, to: Point, stepMm: number): void {
  const changes = axes.flatMap(({ field, along, zeroMm, sign }): Change[] => {
    const [own, centre] = [
      [...path, field],
      [...path, "repeat", field],
    ];
    const valueMm = Math.round((sign * (to[along] - zeroMm)) / stepMm) * stepMm;
    const tolerance = toleranceIn(String(jobValue(...own)));
    const moved: Change = [own, typedLength(valueMm) + tolerance];
    if (jobValue(...centre) === undefined) return [moved];
    return [moved, [centre, typedLength(typedMm(centre) + valueMm - typedMm(own))]];
  });
  editValues("job", changes, `drag ${item}`);
}
