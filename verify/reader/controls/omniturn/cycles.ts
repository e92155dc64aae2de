import { type Point3, radians } from "../../../../geometry/basic/point.ts";
import { NOISE } from "../../../../geometry/tolerance.ts";
import { evenLevels, stepCount } from "../../../../geometry/toolpaths/lathe/infeed.ts";
import { MM_PER_INCH } from "../../../../input/units.ts";
import type { Action } from "../../../replay/action.ts";
import { takingAxes } from "../../codes/coordinates.ts";
import { type CycleContour, readContour } from "../../codes/lathe/cycles/contour.ts";
import { traceContour } from "../../codes/lathe/cycles/contour-cycles.ts";
import { drillingAlong } from "../../codes/lathe/cycles/holes.ts";
import { RoughingView } from "../../codes/lathe/cycles/roughing.ts";
import { depthsShortOf } from "../../codes/lathe/cycles/thread-cycle.ts";
import { checkThreading } from "../../codes/lathe/cycles/threads.ts";
import {
  checkUncompensated,
  expectPasses,
  feedNumberMm,
  feedTo,
  knowsStart,
  rapidTo,
  runNative,
} from "../../codes/lathe/moves.ts";
import type { Code, CodeHandler, CodeHandlers } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Call } from "../../machine/flow.ts";
import { type Hole, makeHole, markHole, peck, rapidToLevel } from "../../machine/hole.ts";
import type { Block } from "../../syntax/block.ts";
import { checkLead, isAtRapid } from "./feeds.ts";
import { findSubroutine, nextLineOf } from "./flow.ts";

const CLEARANCE_MM = 0.02 * MM_PER_INCH;
const USUAL_FLANK_DEG = 29;

type Native = Extract<Action, { kind: "native" }>;

/** The last cycle's marker and its place on the tape. */
const lastCycle = (): { marker?: Action; index: number } => ({ index: 0 });

/** The last cycle's marker, if it is of this kind and only rapids have come since. */
function openCycle(control: Control, feature: Native["feature"]): Native | undefined {
  const [{ tape }, { marker, index }] = [control, control.stateOf(lastCycle)];
  control.settle();
  if (marker?.kind !== "native" || marker.feature !== feature || tape.actions[index] !== marker) return undefined;
  return tape.actions.slice(index + 1 + marker.count).every(({ kind }) => kind === "rapid") ? marker : undefined;
}

/** Runs a cycle that continues the work of the last one, and records both under the same marker. */
function runJoined(control: Control, marker: Native, sizes: Native["sizes"], run: () => void): void {
  run();
  const count = control.tape.count - control.stateOf(lastCycle).index - 1;
  Object.assign(marker, { count, to: control.position, sizes: { ...marker.sizes, ...sizes } });
}

const runMarked: typeof runNative = (control, ...cycle) => {
  const last = control.stateOf(lastCycle);
  control.settle();
  last.index = control.tape.count;
  runNative(control, ...cycle);
  last.marker = control.tape.actions[last.index];
};

function cycle(run: CodeHandler["run"], needsFeed = true): CodeHandler {
  return takingAxes((control, block, code) => {
    if (needsFeed && isAtRapid(control)) {
      control.error("cut-at-rapid", `${code.name} would cut at the rapid rate; put G95 and F first.`);
    }
    checkUncompensated(control, code.name);
    run(control, block, code);
  });
}

function positive(control: Control, name: string, address: string, value: number | undefined): number | undefined {
  if (value !== undefined && value > 0) return value;
  control.error("missing-word", `${name} needs ${address} of more than 0; give it.`);
  return undefined;
}

function thread(control: Control, block: Block, { name }: Code): void {
  const [home, root] = [control.at, control.target(block)];
  const cutMm = positive(control, name, "I", control.coordinate(block, "I", "x"));
  const leadMm = positive(control, name, "K", control.length(block, "K"));
  const [isSingle, pullsOut, flankWord] = [block.get("O") !== undefined, block.get("P") !== undefined, block.get("C")];
  const flankDeg = Number.isNaN(flankWord) ? USUAL_FLANK_DEG : (flankWord ?? 0);
  const { taperThreads } = control.dialect.options;
  const riseMm = (control.length(block, "A") ?? 0) / (taperThreads === "diameter" ? 2 : 1);
  if (riseMm && taperThreads !== "diameter" && taperThreads !== "radius") {
    control.warn(
      "doubtful-code",
      "the manual does not say how A is measured; it was read as a radius added at the end.",
    );
  }
  if (flankDeg < 0 || flankDeg > 30)
    control.error("out-of-range", `C${flankDeg} is not a valid infeed angle; use 0 to 30.`);
  if (!cutMm || !leadMm || !knowsStart(control, name)) return;
  checkLead(control, leadMm);
  checkThreading(control, name, leadMm);
  const [heightMm, inwards, onwards] = [
    Math.abs(root.x - home.x),
    Math.sign(root.x - home.x),
    Math.sign(root.z - home.z),
  ];
  const depthsMm = isSingle ? [heightMm] : [0, ...depthsShortOf(control, heightMm, cutMm), heightMm];
  const outX = home.x - inwards * 3 * cutMm;
  const rootX = root.x + riseMm;
  const cutPass = (depthMm: number): void => {
    const x = home.x + inwards * depthMm;
    const end: Point3 = { ...root, x: x + riseMm };
    rapidTo(control, { x, z: home.z + onwards * depthMm * Math.tan(radians(flankDeg)) });
    control.thread(end, leadMm);
    if (pullsOut) control.thread({ ...end, x: outX, z: end.z + onwards * Math.abs(outX - end.x) }, leadMm);
    rapidTo(control, { x: outX });
    rapidTo(control, { z: home.z });
  };
  const cut = (): void => {
    for (const depthMm of depthsMm) cutPass(depthMm);
    rapidTo(control, home);
  };
  const sizes = { startZ: home.z, endZ: root.z, leadMm };
  const open = openCycle(control, "lathe-thread");
  const isSameGroove = open && Object.entries(sizes).every(([key, size]) => open.sizes[key] === size);
  if (!isSingle) runMarked(control, name, "lathe-thread", { ...sizes, rootX }, cut);
  else if (isSameGroove) runJoined(control, open, { rootX }, cut);
  // In a single pass the control chooses no depths, so the moves are exact and need no cycle marker.
  else cut();
}

function roughBox(control: Control, block: Block, { name }: Code): void {
  const [home, corner] = [control.at, control.target(block)];
  const [depthMm, stockMm] = [
    positive(control, name, "I", control.length(block, "I")),
    control.length(block, "U") ?? 0,
  ];
  if (!depthMm || !knowsStart(control, name)) return;
  const outwards = Math.sign(home.x - corner.x);
  const lastX = corner.x + outwards * stockMm;
  const count = stepCount(Math.abs(home.x - lastX), depthMm);
  expectPasses(control, count);
  runNative(control, name, "lathe-rough", {}, () => {
    for (const x of evenLevels(home.x, lastX, count)) {
      rapidTo(control, { x });
      feedTo(control, { z: corner.z });
      feedTo(control, { x: x + outwards * CLEARANCE_MM });
      rapidTo(control, { z: home.z });
    }
    rapidTo(control, home);
  });
}

/** Subroutine P, or else the lines up to RF, after which the program goes on. */
function contourCall(control: Control, block: Block, name: string): Call | undefined {
  const { flow } = control;
  if (block.has("P")) return findSubroutine(control, block.get("P")!);
  const [first, end] = [flow.line, nextLineOf(control, "RF")];
  if (end === undefined) control.error("block-unmatched", `the contour of ${name} has no RF to end it; add one.`);
  else flow.jump(end + 1);
  return end === undefined ? undefined : { source: flow.source, first, last: end - 1 };
}

function takeContour(control: Control, block: Block, name: string): [RoughingView, CycleContour] | undefined {
  const [stockMm, call] = [control.length(block, "U") ?? 0, contourCall(control, block, name)];
  const contour = call && knowsStart(control, name) ? readContour(control, name, call) : undefined;
  if (!contour) return undefined;
  const [{ x, z }, first, last] = [control.at, contour.start, contour.segments.at(-1)!.to];
  if ((first.x - z) * (last.x - z) < -NOISE || (first.y - x) * (last.y - x) < -NOISE) {
    control.error(
      "cycle-start-inside",
      `the start of ${name} lies between the two ends of the contour in X or Z; start outside the contour.`,
    );
  }
  const view = new RoughingView(control, "z", contour);
  return [view, view.stoodOff(contour, stockMm)];
}

function roughContour(control: Control, block: Block, { name }: Code): void {
  const depthMm = positive(control, name, "I", control.length(block, "I"));
  const [view, floor] = takeContour(control, block, name) ?? [];
  if (!view || !floor || !depthMm) return;
  runMarked(control, name, "lathe-rough", { stepdownMm: depthMm, feed: feedNumberMm(control) }, () => {
    view.cutLevels(floor, depthMm, CLEARANCE_MM);
    view.returnHome();
  });
}

function passContour(control: Control, block: Block, { name }: Code): void {
  const [view, path] = takeContour(control, block, name) ?? [];
  if (!view || !path) return;
  const cut = (): void => {
    traceContour(control, path);
    view.returnHome();
  };
  const open = openCycle(control, "lathe-rough");
  if (open && open.code !== name) runJoined(control, open, {}, cut);
  else runMarked(control, name, "lathe-rough", {}, cut);
}

function holeFromHere(control: Control, block: Block, name: string): Omit<Hole, "cycle"> | undefined {
  const [level, bottom] = [control.at.z, control.target(block).z];
  if (bottom < level) return { feedStart: level, bottom, returnTo: level, feed: control.feed };
  control.error("cycle-no-depth", `${name} needs a known start, and a Z that lies beyond it; correct them.`);
  return undefined;
}

function drill(control: Control, block: Block, { name }: Code): void {
  const hole = holeFromHere(control, block, name);
  if (hole) drillingAlong(control, "z", () => makeHole(control, { ...hole, cycle: { kind: "drill" } }));
}

/** Pecks count from the start, and R is only where the drill clears its chips. */
function peckDrill(control: Control, block: Block, { name }: Code): void {
  const [levels, peckMm] = [
    holeFromHere(control, block, name),
    positive(control, name, "K", control.length(block, "K")),
  ];
  const [outZ, gapMm] = [control.length(block, "R"), control.length(block, "C") ?? CLEARANCE_MM];
  block.accept("L");
  if (!levels || !peckMm) return;
  const hole: Hole = { ...levels, cycle: { kind: "peck", peckMm } };
  const count = Math.ceil((hole.feedStart - hole.bottom) / peckMm);
  expectPasses(control, count);
  const depths = Array.from({ length: count }, (_, i) => hole.feedStart - (i + 1) * peckMm);
  drillingAlong(control, "z", () =>
    markHole(control, hole, () => {
      peck(control, hole, depths, gapMm, outZ ?? hole.feedStart);
      rapidToLevel(control, hole.returnTo);
    }),
  );
}

export const CYCLE_MEANINGS: CodeHandlers = {
  "threading-cycle": cycle(thread, false),
  "rough-box": cycle(roughBox),
  "rough-contour": cycle(roughContour),
  "contour-pass": cycle(passContour),
  "drill-once": cycle(drill),
  "peck-once": cycle(peckDrill),
};
