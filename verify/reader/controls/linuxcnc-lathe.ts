import { type Point3, radians } from "../../../geometry/basic/point.ts";
import { type CallTarget, required } from "../codes/calls.ts";
import { takingAxes } from "../codes/coordinates.ts";
import { checkCuts } from "../codes/lathe/cut-checks.ts";
import { readContour } from "../codes/lathe/cycles/contour.ts";
import { checkOneWay, traceContour } from "../codes/lathe/cycles/contour-cycles.ts";
import { drillingAlong } from "../codes/lathe/cycles/holes.ts";
import { RoughingView } from "../codes/lathe/cycles/roughing.ts";
import { checkThreading } from "../codes/lathe/cycles/threads.ts";
import {
  checkUncompensated,
  expectPasses,
  knowsStart,
  type LatheAxis,
  rapidTo,
  runNative,
} from "../codes/lathe/moves.ts";
import { compensateNose, WORD_MEANINGS } from "../codes/lathe/words.ts";
import { motionMode } from "../codes/motion.ts";
import { type Code, type CodeHandler, type DialectDefinition, STAGE } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import type { Block } from "../syntax/block.ts";
import { findSubroutine } from "../syntax/macros/o-words.ts";
import { linuxcnc, rigidTap } from "./linuxcnc.ts";

/** Depths are counted from the crest, and every size across the axis is a radius. */
interface Thread {
  home: Point3;
  endZ: number;
  leadMm: number;
  /** From the start to the crest; negative outside. */
  crestMm: number;
  heightMm: number;
  flank: number;
  /** Along Z. */
  entryTaperMm: number;
  exitTaperMm: number;
}

/** The whole pass moves along the flank, so that only the last one ends at the programmed Z. */
function cutPass(control: Control, thread: Thread, depthMm: number): void {
  const { home, endZ, leadMm, crestMm, heightMm, flank, entryTaperMm, exitTaperMm } = thread;
  const [inwards, onwards] = [Math.sign(crestMm), Math.sign(endZ - home.z)];
  const x = home.x + crestMm + inwards * depthMm;
  const [fromZ, toZ] = [home.z + onwards * depthMm * flank, endZ - onwards * (heightMm - depthMm) * flank];
  const [outX, taperX] = [home.x - inwards * (heightMm - depthMm), x - inwards * heightMm];
  const cut = (toX: number, z: number): void => control.thread({ ...home, x: toX, z }, leadMm);
  rapidTo(control, { x: outX, z: fromZ });
  if (entryTaperMm) {
    cut(taperX, fromZ);
    cut(x, fromZ + onwards * entryTaperMm);
  } else rapidTo(control, { x });
  cut(x, toZ - onwards * exitTaperMm);
  if (exitTaperMm) cut(taperX, toZ);
  rapidTo(control, { x: outX });
}

function threadCycle(control: Control, block: Block, { name }: Code): void {
  const [home, { x: endX, z: endZ }] = [control.at, control.target(block)];
  const across = (address: string): number => control.coordinate(block, address, "x") ?? 0;
  const [leadMm, crestMm, firstMm, heightMm] = [control.length(block, "P") ?? 0, across("I"), across("J"), across("K")];
  const [degression, springPasses, ends] = [Math.max(1, block.get("R") ?? 1), block.get("H") ?? 0, block.get("L") ?? 0];
  const [flank, taperMm] = [Math.tan(radians(block.get("Q") ?? 0)), control.length(block, "E") ?? 0];
  if (!(block.has("Z") && leadMm > 0 && crestMm !== 0 && firstMm > 0 && heightMm > firstMm)) {
    const message = `${name} needs an end Z, a pitch P, a crest I, a first cut J and a greater full depth K; correct them.`;
    control.error("missing-word", message);
    return;
  }
  checkUncompensated(control, name);
  checkThreading(control, name, leadMm);
  if (!knowsStart(control, name)) return;
  expectPasses(control, (heightMm / firstMm) ** degression + springPasses);
  const tapers = { entryTaperMm: ends & 1 ? taperMm : 0, exitTaperMm: ends & 2 ? taperMm : 0 };
  const thread = { home, endZ, leadMm, crestMm, heightMm, flank, ...tapers };
  const sizes = { startX: home.x, startZ: home.z, endZ, crestX: home.x + crestMm, heightMm, leadMm, taperMm: 0 };
  runNative(control, name, "lathe-thread", sizes, () => {
    for (let pass = 1; firstMm * pass ** (1 / degression) < heightMm; pass++) {
      cutPass(control, thread, firstMm * pass ** (1 / degression));
    }
    for (let pass = 0; pass <= springPasses; pass++) cutPass(control, thread, heightMm);
  });
  // The interpreter ends at a point that it works out from every axis word.
  if (block.has("X")) rapidTo(control, { x: endX });
}

/** Moves to the start that the block gives, and finds the subroutine that holds the contour. */
function contourCall(control: Control, block: Block, name: string): CallTarget | undefined {
  const number = required(control, block, "Q", name);
  const target = number === undefined ? undefined : findSubroutine(control, String(number));
  if (number !== undefined && !target) {
    control.error("subprogram-missing", `subroutine o${number} was not found; put it in this file or beside it.`);
  }
  if (control.hasAxes(block)) control.rapid(control.target(block));
  return knowsStart(control, name) ? target : undefined;
}

function roughingCycle(along: LatheAxis): CodeHandler {
  return takingAxes((control, block, { name }) => {
    const [allowanceMm = 0, depthMm = 1, liftMm = 0.5] = [..."DIR"].map((address) => control.length(block, address));
    checkUncompensated(control, name);
    if (depthMm <= 0) control.error("out-of-range", `${name} needs a depth I of more than 0; give one.`);
    const call = contourCall(control, block, name);
    const contour = call && depthMm > 0 ? readContour(control, name, call) : undefined;
    if (!contour) return;
    const view = new RoughingView(control, along, contour);
    if (!checkOneWay(control, name, view, contour, { hasPockets: true, reversalMm: 0 })) return;
    const floor = view.stoodOff(contour, allowanceMm);
    runNative(control, name, "lathe-rough", { stepdownMm: depthMm }, () => {
      view.cutLevels(floor, depthMm, liftMm);
      view.cutContour(floor);
    });
  });
}

/** Makes P passes, from the distance D to the distance E off the contour. The tool stays at the end of the last. */
function finishingCycle(control: Control, block: Block, { name }: Code): void {
  const [fromMm = 0, toMm = 0] = [..."DE"].map((address) => control.length(block, address));
  const passes = Math.max(1, block.get("P") ?? 1);
  const call = contourCall(control, block, name);
  const contour = call && readContour(control, name, call);
  if (!contour) return;
  const view = new RoughingView(control, "z", contour);
  expectPasses(control, passes, 10 * (contour.segments.length + 2));
  control.compensation.suspended(() => {
    const home = control.at;
    for (let left = passes - 1; left >= 0; left--) {
      rapidTo(control, home);
      traceContour(control, view.stoodOff(contour, toMm + ((fromMm - toMm) * left) / passes));
    }
  });
}

/** By LinuxCNC's own number, which counts round the other way: its 2 turns outside, and its 3 bores. */
const USUAL_TIP_NUMBERS = [9, 4, 3, 2, 1, 5, 8, 7, 6, 9];

/** D is the nose's diameter, and L its tip number. */
function compensationByWords(side: "left" | "right"): CodeHandler {
  return {
    stage: STAGE.setup,
    group: "compensation",
    run: (control, block) =>
      compensateNose(control, side, (control.length(block, "D") ?? 0) / 2, USUAL_TIP_NUMBERS[block.get("L") ?? 0] ?? 0),
  };
}

/** What the interpreter refuses in a block of lathe work. */
function checkWords(control: Control, block: Block): void {
  if (block.hasCode("G96") && !block.has("S")) control.error("missing-word", "G96 needs its speed S; add it.");
  if (block.has("F") && (block.hasCode("G33") || block.hasCode("G33.1"))) {
    control.error("unused-word", "G33 takes its lead from K, and refuses F; remove it.");
  }
}

/** LinuxCNC on a lathe. It starts in radius mode and in G17, as on a mill. */
export function linuxcncLathe(): DialectDefinition {
  const mill = linuxcnc();
  const { "G70-G72 G76": _notOnAMill, ...codes } = mill.codes;
  return {
    ...mill,
    machine: "lathe",
    codes: {
      ...codes,
      G70: "finishing",
      G71: "rough-turning",
      G72: "rough-facing",
      "G71.1 G71.2 G72.1 G72.2": "not-modelled:roughing only a part of the contour",
      G76: "multi-pass-thread",
    },
    meanings: {
      ...mill.meanings,
      ...WORD_MEANINGS,
      "rigid-tap": motionMode((control, block, code) =>
        drillingAlong(control, "z", () => rigidTap(control, block, code)),
      ),
      "compensation-left-by-diameter": compensationByWords("left"),
      "compensation-right-by-diameter": compensationByWords("right"),
      finishing: takingAxes(finishingCycle),
      "rough-turning": roughingCycle("z"),
      "rough-facing": roughingCycle("x"),
      "multi-pass-thread": takingAxes(threadCycle),
    },
    hooks: {
      ...mill.hooks,
      // The control starts in radius mode, whichever of G7 and G8 the post writes.
      onStart(control) {
        control.xMode = "radius";
      },
      beforeBlock(control, block) {
        mill.hooks?.beforeBlock?.(control, block);
        checkWords(control, block);
      },
      onEnd: checkCuts,
    },
  };
}
