// Tests a post's reader on a program that the shop has run. The check misses a mistake that is in template and reader.
import * as z from "zod/mini";
import type { Point3 } from "../../geometry/basic/point.ts";
import type { PlacedValue } from "../../input/document.ts";
import { error, type Finding } from "../../input/finding.ts";
import { mmPerUnit, shown, type Units } from "../../input/units.ts";
import { validate } from "../../input/validate.ts";
import { isFed } from "../../program/moves.ts";
import { isTraceable, velocityAlong, waypoints } from "../../verify/replay/motion.ts";
import type { PlayedMove } from "../../verify/replay/playback.ts";
import { feedOf } from "../../verify/replay/speeds.ts";
import { checkText } from "../pipeline/check-text.ts";
import type { Target } from "../pipeline/target.ts";

const AXES = ["x", "y", "z"] as const;
const NEAR_MM = 0.05;
const NEAR_SHARE = 0.01;
/** Of 5 degrees: within it, two moves run in one line. */
const IN_LINE_COSINE = 0.996;

const range = z.optional(z.tuple([z.number(), z.number()]));
const coordinate = z.optional(z.number());
const factsSchema = z.strictObject({
  version: z.literal(1),
  units: z.enum(["mm", "inch"]),
  cuts: z.optional(z.strictObject({ x: range, y: range, z: range, deepest: coordinate })),
  passesThrough: z.optional(z.array(z.strictObject({ x: coordinate, y: coordinate, z: coordinate }))),
  feeds: z.optional(z.array(z.number())),
  rpm: z.optional(z.array(z.number())),
});

export interface KnownGoodProgram {
  file: string;
  text: string;
  /** What the shop knows of it, from the drawing or the part. */
  facts?: PlacedValue;
  units?: Units;
  findFile?: (name: string) => string | undefined;
}

export interface KnownGoodTrial {
  file: string;
  errors: Finding[];
  /** What the reader made of it, for a person to compare with the part. */
  summary: string[];
}

/** What was read, in the units of the facts, with lathe X as a diameter. */
interface Measured {
  units: Units;
  /** Each cut as short straight pieces. */
  paths: Point3[][];
  ranges: Record<keyof Point3, [low: number, high: number]>;
  feeds: number[];
  rpm: number[];
}

function measure(cuts: readonly PlayedMove[], units: Units, machine: "mill" | "lathe"): Measured {
  const unitMm = mmPerUnit(units);
  const xFactor = machine === "lathe" ? 2 : 1;
  const inUnits = ({ x, y, z }: Point3): Point3 => ({ x: (xFactor * x) / unitMm, y: y / unitMm, z: z / unitMm });
  const paths = cuts.map(({ motion }) => [motion.from, ...waypoints(motion, NEAR_MM / 10)].map(inUnits));
  const points = paths.flat();
  const rangeOf = (axis: keyof Point3): [number, number] => [
    points.reduce((low, point) => Math.min(low, point[axis]), Infinity),
    points.reduce((high, point) => Math.max(high, point[axis]), -Infinity),
  ];
  const distinct = (values: number[]): number[] => [...new Set(values.map((value) => Number(shown(value, 4))))];
  const feeds = cuts.flatMap(({ motion }) => Object.values(feedOf(motion) ?? {}).map((mm) => mm / unitMm));
  const rpm = cuts.flatMap(({ state: { spindle } }) => (spindle?.kind === "spindle" ? spindle.rpm : []));
  const ranges = { x: rangeOf("x"), y: rangeOf("y"), z: rangeOf("z") };
  return { units, paths, ranges, feeds: distinct(feeds), rpm: distinct(rpm) };
}

/** A reversed arc has the same ends and centre. It is known by starting backwards along the move before it. */
function reversedArcs(strokes: readonly PlayedMove[], file: string): Finding[] {
  const cosines = strokes.flatMap(({ motion }, index) => {
    const before = strokes[index - 1]?.motion;
    if (motion.kind !== "arc" || before?.kind !== "line" || !isTraceable(before)) return [];
    const [a, b] = [velocityAlong(before, 1), velocityAlong(motion, 0)];
    const cosine = (a.x * b.x + a.y * b.y + a.z * b.z) / (Math.hypot(a.x, a.y, a.z) * Math.hypot(b.x, b.y, b.z));
    return { cosine, line: motion.line };
  });
  const backward = cosines.filter(({ cosine }) => cosine < -IN_LINE_COSINE);
  const forward = cosines.filter(({ cosine }) => cosine > IN_LINE_COSINE);
  if (backward.length <= forward.length) return [];
  const message = `as read, ${backward.length} of the arcs start back against the line before them, and ${forward.length} run on from it; swap cw and ccw in the reader, and then in the arc template.`;
  return [error("arcs-reversed", message, { file, line: backward[0]?.line })];
}

/** Counts only the axes that `point` names. */
function distanceToPiece(point: Partial<Point3>, from: Point3, to: Point3): number {
  const legs = AXES.flatMap((axis) => {
    const value = point[axis];
    return value === undefined ? [] : { along: to[axis] - from[axis], off: value - from[axis] };
  });
  const lengthSquared = legs.reduce((sum, { along }) => sum + along ** 2, 0);
  const projected = legs.reduce((sum, { along, off }) => sum + along * off, 0);
  const share = lengthSquared > 0 ? Math.min(1, Math.max(0, projected / lengthSquared)) : 0;
  return Math.hypot(...legs.map(({ along, off }) => off - share * along));
}

const listed = (values: readonly number[]): string =>
  values.slice(0, 8).join(", ") + (values.length > 8 ? ", ..." : "") || "none";
const shownRange = ([low, high]: readonly [number, number]): string => `${shown(low, 4)} to ${shown(high, 4)}`;

function brokenFacts(facts: z.output<typeof factsSchema>, source: PlacedValue, read: Measured): Finding[] {
  const near = NEAR_MM / mmPerUnit(read.units);
  const found: Finding[] = [];
  const differs = (path: (string | number)[], clause: string): void => {
    const message = `${clause}; correct the reader's scale, centre or direction, or else this fact.`;
    found.push(error("known-good-differs", message, source.placeOf(path)));
  };
  for (const axis of AXES) {
    const [stated, [low, high]] = [facts.cuts?.[axis], read.ranges[axis]];
    if (!stated || Math.max(Math.abs(Math.min(...stated) - low), Math.abs(Math.max(...stated) - high)) <= near)
      continue;
    differs(
      ["cuts", axis],
      `as read, ${axis.toUpperCase()} cuts from ${shownRange([low, high])}, not ${shownRange(stated)}`,
    );
  }
  const [deepest, [lowZ]] = [facts.cuts?.deepest, read.ranges.z];
  if (deepest !== undefined && Math.abs(deepest - lowZ) > near)
    differs(["cuts", "deepest"], `as read, the deepest cut is at Z${shown(lowZ, 4)}, not Z${deepest}`);
  for (const [index, point] of (facts.passesThrough ?? []).entries()) {
    const passes = (path: Point3[]): boolean =>
      path.some((to, i) => distanceToPiece(point, path[i - 1] ?? to, to) <= near);
    if (!read.paths.some(passes)) differs(["passesThrough", index], "as read, no cut passes through this point");
  }
  for (const key of ["feeds", "rpm"] as const) {
    for (const [index, stated] of (facts[key] ?? []).entries()) {
      if (read[key].some((value) => Math.abs(value - stated) <= NEAR_SHARE * stated)) continue;
      differs([key, index], `as read, the cuts have the ${key} ${listed(read[key])}, and not ${stated}`);
    }
  }
  return found;
}

export function testKnownGood(program: KnownGoodProgram, target: Target): KnownGoodTrial {
  const { file, text, facts: source, findFile } = program;
  const facts = source && validate(factsSchema, source);
  const outcome = checkText(text, target, { file, findFile, units: facts?.units ?? program.units ?? "mm" });
  const errors = outcome.findings.filter(({ severity }) => severity === "error");
  const cuts = outcome.strokes.filter(({ motion }) => isFed(motion) && isTraceable(motion));
  if (cuts.length === 0) {
    const message = "as read, this program cuts nothing; give its moves a pattern, or choose another program.";
    return { file, errors: [...errors, error("known-good-differs", message, { file })], summary: [] };
  }
  const read = measure(cuts, facts?.units ?? outcome.units, outcome.machine);
  const axes = AXES.filter((axis) => axis !== "y" || outcome.machine === "mill");
  const summary = [
    `Cuts in ${read.units}: ${axes.map((axis) => `${axis.toUpperCase()} ${shownRange(read.ranges[axis])}`).join(", ")}`,
    `Feeds: ${listed(read.feeds)}. Spindle speeds: ${listed(read.rpm)}.`,
    ...(cuts.some(({ motion }) => motion.kind === "arc")
      ? []
      : ["It has no arcs, so it does not test how arcs are read."]),
    ...(facts ? [] : [`Compare these with the part, or state its sizes in ${file}.yaml.`]),
  ];
  // Stated points prove the direction better than the shape of the path can.
  const reversed = facts?.passesThrough?.length ? [] : reversedArcs(outcome.strokes, file);
  return { file, errors: [...errors, ...reversed, ...(facts ? brokenFacts(facts, source, read) : [])], summary };
}
