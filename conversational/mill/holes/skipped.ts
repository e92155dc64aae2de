import { type Pattern, patternPoints } from "../../../geometry/basic/pattern.ts";
import type { Field } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import type { StepContext } from "../../step/step-context.ts";
import type { HoleRun } from "./hole-set.ts";

export function skipField(f: FieldKit): Field<number[] | undefined> {
  return f
    .list("Holes to leave out, counted from 1 in the order that they are made", f.count("A hole's number"))
    .optional("none");
}

/** The pattern without the skipped holes. On a line or an arc, each run between skipped holes is still a pattern. */
export function runsWithout(context: StepContext, pattern: Pattern, skip: readonly number[] = []): HoleRun[] {
  const points = patternPoints(pattern);
  if (skip.length === 0) return [{ points, pattern }];
  const skipped = new Set(skip.toSorted((a, b) => a - b));
  const beyond = skip.find((number) => number > points.length);
  if (beyond)
    throw context.badField("skip", `names hole ${beyond}, but there are ${points.length}; check the numbers.`);
  if (skipped.size === points.length) throw context.badField("skip", "leaves out every hole; keep at least one.");
  if (pattern.kind === "grid") return [{ points: points.filter((_, i) => !skipped.has(i + 1)) }];
  const starts = [0, ...skipped];
  return starts.flatMap((start, i): HoleRun[] => {
    const run = points.slice(start, (starts[i + 1] ?? Infinity) - 1);
    if (run.length < 2) return run.map((point) => ({ points: [point] }));
    const from =
      pattern.kind === "line"
        ? { ...pattern, first: run[0]! }
        : { ...pattern, startRad: pattern.startRad + start * pattern.stepRad };
    return [{ points: run, pattern: { ...from, count: run.length } }];
  });
}
