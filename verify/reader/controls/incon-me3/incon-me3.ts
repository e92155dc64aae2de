import { bearingRad, distance, polar, radians, TAU, wrappedRad } from "../../../../geometry/basic/point.ts";
import type { Turn } from "../../../../program/program.ts";
import { callSubprogram, required } from "../../codes/calls.ts";
import { cycleState } from "../../codes/cycles.ts";
import { FULL_MILL_CODES, SKIP_MOVE, TRANSFORM_CODES } from "../../codes/iso-codes.ts";
import { readFeed, readWords } from "../../codes/machine.ts";
import { motionMode, moveArcToCorner, moveLine } from "../../codes/motion.ts";
import { type Code, type DialectDefinition, STAGE } from "../../dialect.ts";
import { checkNoOpenLine, moveByAngle } from "../../machine/angled-lines.ts";
import { centreWords, cutArc, knowsArcStart } from "../../machine/arc.ts";
import type { Control } from "../../machine/control.ts";
import { fromPlane, inPlane } from "../../machine/planar.ts";
import type { Block } from "../../syntax/block.ts";
import { checkCodeClasses } from "./code-classes.ts";
import { inconContours } from "./contours.ts";
import { inconLanguage } from "./language.ts";
import { checkObjectFollows, inconPatterns } from "./patterns.ts";
import { inconPockets } from "./pockets.ts";
import { blockState, isG70 } from "./words.ts";

/** The manual shows A as an arc's angle, and as a line's only among X and Z. Elsewhere it is the fourth axis. */
function isRotaryWord(control: Control, block: Block, address: string): boolean {
  if (address !== "A" || control.cycle) return true;
  const motion = control.motion?.name;
  return motion === "G1" ? control.plane !== "zx" || block.has("Y") : motion !== "G2" && motion !== "G3";
}

function line(control: Control, block: Block): void {
  if (block.has("A") && control.plane === "zx" && !block.has("Y")) {
    control.warn("doubtful-code", "A is read as the line's angle, but may turn a fourth axis; give X and Z instead.");
    moveByAngle(control, block, "A");
  } else if (control.hasAxes(block)) {
    checkNoOpenLine(control);
    moveLine(control, block);
  }
}

/** With A in place of an end point, an arc runs to that bearing, or under G91 through that angle. */
function arc(control: Control, block: Block, turn: Turn): void {
  checkNoOpenLine(control);
  if (!block.has("A")) {
    const { x, y } = inPlane(control.at, control.plane);
    moveArcToCorner(control, block, turn);
    const isFull =
      control.plane === "xy" && (block.has("X") || block.has("Y")) && control.at.x === x && control.at.y === y;
    if (isFull)
      control.warn(
        "arc-full-with-end",
        "by the manual, a full circle has no end point; remove X and Y, or write two halves.",
      );
    return;
  }
  const [centre, angleRad] = [centreWords(control, block), radians(control.angleDeg(block, "A")!)];
  if (!centre) control.error("arc-centre-missing", "an arc by angle needs its centre; add I and J.");
  if (!centre || !knowsArcStart(control)) return;
  const [from, sign] = [inPlane(control.at, control.plane), turn === "ccw" ? 1 : -1];
  const startRad = bearingRad(centre, from);
  const sweepRad = sign * (control.incremental ? Math.abs(angleRad) : wrappedRad(sign * (angleRad - startRad)) || TAU);
  const end = fromPlane(
    polar(centre, distance(centre, from), startRad + sweepRad),
    control.plane,
    control.target(block),
  );
  if (sweepRad !== 0) cutArc(control, end, centre, sweepRad, control.feed);
}

function repeatBlocks(control: Control, block: Block, { name }: Code): void {
  const { flow } = control;
  const [label, lastLabel, passes] = [
    required(control, block, "P", name),
    block.repeats[0]?.value,
    block.get("L") ?? 1,
  ];
  const earlier = (wanted: number): number | undefined =>
    flow.source.linesLabelled(wanted).findLast((line) => line < flow.line - 1);
  const [first, last] = [
    label === undefined ? undefined : earlier(label),
    lastLabel === undefined ? flow.line - 2 : earlier(lastLabel),
  ];
  if (first !== undefined && last !== undefined && first <= last)
    flow.call({ source: flow.source, first, last, passes });
  else
    control.error(
      "label-missing",
      `${name} repeats numbered blocks that come before it, in order; correct its P words.`,
    );
}

function callInFile(control: Control, block: Block, { name }: Code): void {
  const { source } = control.flow;
  const [number, passes] = [required(control, block, "P", name), block.get("L") ?? 1];
  const first = number === undefined ? undefined : source.lineOfProgram(number);
  if (number !== undefined)
    callSubprogram(control, `O${number}`, first === undefined ? undefined : { source, first }, { passes });
}

function callFile(control: Control, block: Block): void {
  const name = block.text ?? "with no name";
  const source = block.text === undefined ? undefined : control.flow.findFile([`${name}.CNC`, name]);
  callSubprogram(control, name, source && { source, first: 0 }, { passes: block.get("L") ?? 1 });
}

function beforeBlock(control: Control, block: Block): void {
  control.stateOf(blockState).motionBefore = control.motion;
  checkObjectFollows(control, block);
  checkCodeClasses(control, block);
  if (block.repeats.length > 0 && !block.hasCode("M95"))
    control.error("repeated-word", "the block has two P words; keep one.");
  if (block.has("D") && !isG70(block) && block.peek("D")! > 128)
    control.error("out-of-range", "D runs to 128; correct it.");
}

function afterBlock(control: Control, block: Block): void {
  if (!block.has("R") && !block.has("L")) return;
  if (!control.cycle && !block.axesTaken && control.hasAxes(block) && control.motion?.name === "G0") {
    control.error("corner-not-on-line", "a chamfer or fillet needs G1; change the move, or remove L and R.");
    block.accept("LR");
  }
  const { initial, rLevel = Number.NaN } = control.stateOf(cycleState).data;
  const isLevel = control.cycle && control.cycle.name !== "G10" && !control.incremental && block.has("R");
  if (isLevel && Math.abs(initial - 2 * rLevel) > 0.01) {
    const message = `R is read as a level, but the manual's examples also suit a distance, which would start the feed at ${control.shown(initial - Math.abs(rLevel))}; make a dry run of the first hole.`;
    control.note("cycle-r-unsure", message);
  }
}

/** Until G11, each block is a line of the tool table. */
function startToolData(control: Control, block: Block): void {
  control.warn("offset-written", "G10 overwrites the tool table, and the check goes on with the old radii.");
  control.cycle = { name: "G10", move: (_control, data) => data.acceptAll() };
  block.acceptAll();
}

/** INTEK INCON-ME3. */
export function inconMe3(): DialectDefinition {
  return {
    machine: "mill",
    rules: {
      otherMCodes: "builder",
      rotaryAxes: "AB",
      comments: [";"],
      percent: "illegal",
      repeatableAddresses: "P",
      bareLetters: "axes-are-zero",
      maxDigits: 9,
      maxGCodes: 3,
      maxMCodes: 1,
      aloneCodes: ["G4 M0 M1 M2 M30 M95 M97 M98 M99 M100 M101"],
      bareNumbers: "increments",
      bareFeeds: "per-rev-increments",
      dwellUnit: "seconds",
      dwellAddresses: "PXU",
      maxFeedMmPerMin: 60_000,
      cornerWords: { L: "chamfer", C: "chamfer", R: "fillet", ",C": "chamfer", ",R": "fillet" },
      stretchedArcs: "all",
      faultyArcs: "reshaped",
      incrementalLevels: "r-downward",
      maxCallDepth: 8,
    },
    codes: {
      ...FULL_MILL_CODES,
      ...TRANSFORM_CODES,
      "G9 G10.6 G11.6 G60 G61": "no-effect",
      G10: "tool-data",
      G11: "cycle-off",
      G29: "return-from-home",
      G30: "home",
      G31: SKIP_MOVE,
      "G33 G37": "not-modelled",
      G68: "rotate:incremental-centre",
      G70: "rect-pocket",
      "G70.01": "round-pocket",
      "G70.02": "rect-boss",
      "G70.03": "round-boss",
      "G70.04": "rect-wall",
      "G70.05": "round-wall",
      "G70.06": "face",
      "G70.07": "hole-line",
      "G70.08": "hole-grid",
      "G70.09": "hole-arc",
      "G70.10": "contour-pocket",
      "G70.11": "contour-wall",
      "G70.21": "object-line",
      "G70.22": "object-grid",
      "G70.23": "object-arc",
      G96: "surface-speed",
      G97: "rpm",
      M29: "rigid-tapping",
      M95: "repeat-blocks",
      M96: "not-modelled:a conditional jump that the manual only lists",
      M97: "call-in-file",
      M98: "call-file",
      M99: "return",
      M100: "stop",
      M101: "optional-stop",
    },
    alarms: {
      "bad-character": "error: alarm 001",
      "unknown-code": "error: alarm 505",
      "too-many-digits": "error: alarm 078",
      "calls-too-deep": "error: alarm 002 to 008",
      "subprogram-missing": "error: alarm 002 to 008",
      "main-repeats": "error: alarm 008",
      "no-return": "error: alarm 102",
      "machine-move-incremental": "error: alarm 050",
      "transform-order": "error: alarm 015 or 016",
      "transform-repeated": "error: alarm 047 or 048",
      "length-offset-twice": "error: alarm 022",
      "compensation-on-arc": "error: alarm 023 or 024",
      "compensation-third-axis": "error: alarm 027",
      "compensation-full-circle": "error: alarm 029",
      "compensation-rapid": "error: alarm 030",
      "cycle-no-r": "warning: alarm 038",
      "rigid-tap-no-speed": "error: alarm 063",
      "corner-too-large": "error: alarm 069",
      "preset-with-length-offset": "error: alarm 062",
      "return-before-home": "error: alarm 012",
      "corner-at-arc": "error: alarm 018",
      "corner-not-on-line": "error: alarm 018",
      "compensation-plane-change": "error: alarm 009",
      "cycle-no-depth": "error: alarm 042",
      "pocket-too-small": "error: alarm 060",
      "pocket-no-offset": "error: alarm 068",
      "compensation-gouge": "error: alarm 081",
      "length-offset-plane": "warning",
      "compensation-active": "error",
      "compensation-cycle": "error: alarm 045",
      "compensation-restarted": "error: alarm 014 or 021",
      "compensation-new-offset": "error: alarm 036",
      "units-not-first": "error",
      "scale-point": "error",
      "back-bore-return": "error: alarm 042 to 044",
      "no-end": "error",
      "home-with-length-offset": "warning",
      "home-no-axis": "warning",
      "bare-dwell": "warning",
      "lower-case": "warning",
    },
    ranges: { T: [0, 128], H: [0, 128], S: [0, 999_999] },
    meanings: {
      ...inconPockets(),
      ...inconContours(),
      ...inconPatterns(),
      line: motionMode(line),
      "arc-cw": motionMode((control, block) => arc(control, block, "cw")),
      "arc-ccw": motionMode((control, block) => arc(control, block, "ccw")),
      "tool-data": { stage: STAGE.setup, run: startToolData },
      "repeat-blocks": { stage: STAGE.flow, run: repeatBlocks },
      "call-in-file": { stage: STAGE.flow, run: callInFile },
      "call-file": { stage: STAGE.flow, run: callFile },
    },
    hooks: {
      ...inconLanguage(),
      beforeBlock,
      afterBlock,
      isRotaryWord,
      // In a G70 block D is an angle or a mode, not an offset.
      readWords: (control, block) => (isG70(block) ? readFeed : readWords)(control, block),
      onEnd(control) {
        checkNoOpenLine(control);
        if (control.cycle?.name === "G10") control.error("block-unmatched", "G10 is never closed; add G11.");
      },
    },
  };
}
