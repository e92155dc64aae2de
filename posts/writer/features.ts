import { patternSize } from "../../geometry/basic/pattern.ts";
import { atHeight, distance, type Point3 } from "../../geometry/basic/point.ts";
import { warning } from "../../input/finding.ts";
import type { ContourFeature, Feature } from "../../program/feature.ts";
import { type Instruction, plainInstructions } from "../../program/program.ts";
import type { EventName } from "../events/events.ts";
import type { EventValues } from "../events/variables.ts";
import { HandedBack } from "../template/frame.ts";
import { latheFeatureValues, millFeatureValues } from "./feature-values.ts";
import { staysInTolerance } from "./pattern-values.ts";
import { objectPatternValues } from "./shape-values.ts";
import { attemptNative, noteUnused, ruledOut, type Writing } from "./writing.ts";

type Native = Exclude<Feature, { kind: "compensated" }>;

function endOf(instructions: readonly Instruction[], start: Point3 | undefined): Point3 | undefined {
  let at = start;
  for (const instruction of plainInstructions(instructions)) {
    if ("to" in instruction) at = instruction.to;
    else if (instruction.kind === "holes" && instruction.points.length > 0) {
      at = atHeight(instruction.points.at(-1)!, instruction.returnZ);
    }
  }
  return at;
}

/** Whether the control's own repeat would put every copy where the moves do. */
function isRepeatable(feature: Native, writing: Writing): boolean {
  if (feature.kind !== "repeat" && feature.kind !== "depth-passes") return true;
  const { grid } = writing.motion;
  const body = [...plainInstructions(feature.body)];
  // The engine leaves out a speed or coolant that is already set, but in the second repeat it may no longer be set.
  const isCut = ({ kind }: Instruction): boolean =>
    ["rapid", "line", "arc", "holes", "dwell", "comment"].includes(kind);
  if (!body.every(isCut)) return false;
  if (feature.kind === "depth-passes") {
    return (
      feature.count > 1 && (feature.count - 1) * Math.abs(feature.stepMm - grid.length(feature.stepMm)) <= grid.sagMm
    );
  }
  const { pattern } = feature;
  const pivot = pattern.kind === "arc" ? pattern.centre : pattern.first;
  const reachMm = body.reduce((most, step) => ("to" in step ? Math.max(most, distance(step.to, pivot)) : most), 0);
  return patternSize(pattern) > 1 && staysInTolerance(pattern, writing, reachMm);
}

function eventOf(feature: Native): EventName {
  return feature.kind === "repeat" ? `repeat-${feature.pattern.kind}` : feature.kind;
}

/** A control with no single pass in step with the spindle has only its cycle, whatever `--cycles` says. */
const isOnlyWay = (feature: Native, { renderer }: Writing): boolean =>
  feature.kind === "lathe-thread" && !renderer.has("thread");

/** False where the post or the settings rule out the control's own code, whatever the feature's values. */
export function mayBeNative(feature: Feature, writing: Writing): boolean {
  if (feature.kind === "compensated") return writing.renderer.has("compensation-on");
  if (objectOf(feature, writing)) return true;
  const isLoop = feature.kind === "repeat" || feature.kind === "depth-passes";
  if (isLoop && writing.subprograms === "never") return false;
  if (isLoop && writing.subprograms === "always") return writing.renderer.has(eventOf(feature));
  return isOnlyWay(feature, writing) || !ruledOut(writing, eventOf(feature));
}

/** `more` are further values for its template. */
function writeNative(feature: Native, moves: readonly Instruction[], writing: Writing, more?: EventValues): boolean {
  const { renderer, motion, spindle } = writing;
  const event = eventOf(feature);
  if (!renderer.has(event) || !mayBeNative(feature, writing) || !isRepeatable(feature, writing)) return false;
  if ("start" in feature) motion.rapid(feature.start);
  const start = motion.at;
  if (!start) return false;
  const end = endOf(moves, start)!;
  const values = "start" in feature ? latheFeatureValues(feature, spindle) : millFeatureValues(feature, writing, start);
  if (values instanceof HandedBack) {
    noteUnused(writing, event, values);
    return false;
  }
  const { writeBody } = renderer;
  renderer.writeBody = (body): void => {
    const { sinking } = renderer.globals;
    renderer.globals.sinking ||= feature.kind === "depth-passes";
    // The second copy follows the first one's last arc.
    renderer.globals.afterHelix ||= values.hasHelix;
    // The body is entered from a different place each time round, so none of its moves may be left out.
    motion.assume(feature.kind === "lathe-rough" ? feature.contourStart : start);
    writing.writeAll(body);
    motion.restorePlane();
    renderer.globals.sinking = sinking;
  };
  const handedBack = attemptNative(writing, event, { ...values, ...more, endX: end.x, endY: end.y, endZ: end.z });
  renderer.writeBody = writeBody;
  renderer.globals.afterHelix ||= feature.kind === "thread-mill";
  if (handedBack && isOnlyWay(feature, writing)) throw renderer.refusal("a thread", handedBack.reason);
  if (!handedBack) motion.assume(end);
  return !handedBack;
}

/** The one contour that a repeat cuts, if the control's code for it could cut all the copies. */
function objectOf(feature: Feature, writing: Writing): ContourFeature | undefined {
  if (feature.kind !== "repeat" || (feature.pattern.kind === "arc" && feature.turnsWithArc)) return undefined;
  const [only, another] = feature.body.filter(({ kind }) => kind !== "rapid");
  if (another || only?.kind !== "feature" || !("contour" in only.feature) || "start" in only.feature) return undefined;
  return mayBeNative(only.feature, writing) && staysInTolerance(feature.pattern, writing) ? only.feature : undefined;
}

function writeObjects(feature: Native, moves: readonly Instruction[], writing: Writing): boolean {
  const object = objectOf(feature, writing);
  if (!object || feature.kind !== "repeat") return false;
  return writeNative(object, moves, writing, objectPatternValues(feature.pattern));
}

/** Compensation is asked for by the job, so `--cycles` does not govern it. */
function writeCompensated({ side, mode, radiusMm, path }: Exclude<Feature, Native>, writing: Writing): boolean {
  const { renderer, motion, spindle } = writing;
  const [first, last] = [path[0], path.at(-1)];
  if (!renderer.has("compensation-on") || path.length < 2 || first?.kind !== "line" || last?.kind !== "line") {
    const message = `${renderer.dialect.post.id} cannot compensate this path, so the tool's centre is written and the offset table will not trim the size.`;
    renderer.report(warning("no-compensation", message));
    return false;
  }
  const wear = mode === "wear";
  motion.restorePlane();
  motion.assume(motion.at);
  const entry = { ...spindle.feedValues(first.feed), side, wear, radius: wear ? 0 : radiusMm };
  renderer.globals.compensation = side;
  motion.straight("compensation-on", first.to, entry, "cutter compensation");
  writing.writeAll(path.slice(1, -1));
  renderer.globals.compensation = "off";
  motion.straight("compensation-off", last.to, spindle.feedValues(last.feed), "cutter compensation");
  return true;
}

/** As the control's own code if the post, the values and `--cycles` all allow; otherwise as its moves. */
export function writeFeature(feature: Feature, moves: readonly Instruction[], writing: Writing): void {
  const isWritten =
    feature.kind === "compensated"
      ? writeCompensated(feature, writing)
      : writeObjects(feature, moves, writing) || writeNative(feature, moves, writing);
  if (!isWritten) writing.writeAll(moves);
}
