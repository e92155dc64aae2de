import { distance, type Point, TAU } from "../../../../geometry/basic/point.ts";
import { NOISE_MM, SAME_MM } from "../../../../geometry/tolerance.ts";
import type { HoleCycle } from "../../../../program/program.ts";
import { dwell } from "../../codes/machine.ts";
import { cutNative, perMinute } from "../../codes/pockets/likely-path.ts";
import { circleOutline } from "../../codes/pockets/outline.ts";
import { type CodeHandler, type CodeHandlers, STAGE } from "../../dialect.ts";
import { cutArc } from "../../machine/arc.ts";
import type { Control } from "../../machine/control.ts";
import {
  atLevel,
  type Hole,
  makeHole,
  markHole,
  peck,
  rapidToLevel,
  tap,
  underMarker,
  whileStopped,
} from "../../machine/hole.ts";
import type { Block } from "../../syntax/block.ts";
import { cutterRadiusMm } from "./contours.ts";
import { ferrariState } from "./state.ts";

const BORE_SHIFT_MM = 0.2;
const LENGTHS = ["Z", "L", "QZ", "z", "r", "E", "W"] as const;

/** The words of one cycle. Each new cycle code starts afresh. */
type Words = Partial<Record<(typeof LENGTHS)[number] | "/" | "f", number>>;
type Levels = Omit<Hole, "cycle">;
type Work = (control: Control, levels: Levels, words: Words, name: string) => void;

/** A pause is counted in turns of the spindle. */
export function secondsOf(control: Control, turns: number): number {
  if (turns > 0 && !control.spindle.turn)
    control.error(
      "dwell-spindle-stopped",
      "the dwell counts spindle turns, and the spindle is stopped; start it, or use G4/s.",
    );
  return turns > 0 && control.spindle.rpm > 0 ? (turns * 60) / control.spindle.rpm : 0;
}

/** Each peck is a tenth shorter than the first, down to half of it. */
function* shrinkingPecks(from: number, peckMm: number): Generator<number> {
  for (let [depth, share] = [from, 1]; ; share = Math.max(0.5, share - 0.1)) {
    depth -= peckMm * share;
    yield depth;
  }
}

function peckOf(control: Control, { QZ = 0 }: Words, name: string, isNeeded: boolean): number {
  if (QZ > 0) control.error("cycle-q-sign", `QZ of ${name} must be negative; add a minus sign.`);
  if (QZ === 0 && isNeeded) control.error("cycle-no-q", `${name} has no peck; add QZ, negative.`);
  return Math.abs(QZ);
}

/** Comes down to L, takes the entry stretch at its own feed, runs `cut`, and returns to R. */
function entering(control: Control, hole: Hole, { z, f }: Words, cut: () => void): void {
  markHole(control, hole, () => {
    rapidToLevel(control, hole.feedStart);
    if (z && f) control.line(atLevel(control, Math.max(hole.bottom, hole.feedStart - Math.abs(z))), perMinute(f));
    cut();
    rapidToLevel(control, hole.returnTo);
  });
}

const drill: Work = (control, levels, words, name) => {
  const [peckMm, seconds = 0] = [peckOf(control, words, name, false), levels.seconds];
  const plain: HoleCycle = seconds > 0 ? { kind: "dwell", seconds } : { kind: "drill" };
  const hole = { ...levels, cycle: peckMm > 0 ? ({ kind: "chip-break", peckMm, retractMm: 0 } as const) : plain };
  entering(control, hole, words, () => {
    for (let z = control.at.z - peckMm; peckMm > 0 && z > hole.bottom + NOISE_MM; z -= peckMm) {
      control.line(atLevel(control, z));
      dwell(control, seconds);
    }
    control.line(atLevel(control, hole.bottom));
    dwell(control, seconds);
  });
};

function pecking(outTo: "feedStart" | "returnTo"): Work {
  return (control, levels, words, name) => {
    const peckMm = peckOf(control, words, name, true) || Infinity;
    const hole: Hole = { ...levels, cycle: Number.isFinite(peckMm) ? { kind: "peck", peckMm } : { kind: "drill" } };
    entering(control, hole, words, () =>
      peck(control, hole, shrinkingPecks(hole.feedStart, peckMm), words.r ?? peckMm / 10, hole[outTo]),
    );
  };
}

function tapping(holder: "floating" | "rigid"): Work {
  return (control, levels, words, name) => {
    const state = control.stateOf(ferrariState);
    const pitchMm = (state.feedWord ?? 0) / 1000;
    if (pitchMm < 0.2 || pitchMm > 8)
      control.error(
        "tap-no-pitch",
        `F of ${name} is the pitch in microns, and F${state.feedWord ?? 0} is not a valid pitch; write F1250 for 1.25 mm.`,
      );
    state.feedIsPitch = true;
    const cycle = { kind: "tap", pitchMm, hand: control.spindle.turn === "ccw" ? "left" : "right", holder } as const;
    const hole = { ...levels, cycle, feed: { mmPerRev: pitchMm }, seconds: 0 };
    const peckMm = peckOf(control, words, name, false) || Infinity;
    entering(control, hole, {}, () => {
      for (const depth of shrinkingPecks(hole.feedStart, peckMm)) {
        tap(control, { ...hole, bottom: Math.max(depth, hole.bottom), feedOutTo: hole.returnTo }, cycle);
        if (depth <= hole.bottom) break;
      }
    });
  };
}

const fineBore: Work = (control, levels, words) => {
  const { seconds = 0 } = levels;
  if (words.E === undefined)
    control.warn("bore-angle-missing", "G96 shifts along the spindle key, whose angle depends on the machine; add E.");
  entering(control, { ...levels, cycle: { kind: "fine-bore", shiftMm: BORE_SHIFT_MM, seconds } }, {}, () => {
    control.line(atLevel(control, levels.bottom));
    dwell(control, seconds);
    whileStopped(control, BORE_SHIFT_MM, words.E ?? 0, () => rapidToLevel(control, levels.returnTo));
  });
};

/** Drills one wall and stays there, so that the next block can go on to the next wall. */
const spacedWalls: Work = (control, { returnTo, bottom, seconds = 0 }) => {
  rapidToLevel(control, returnTo);
  control.line(atLevel(control, bottom));
  dwell(control, seconds);
  control.stateOf(ferrariState).isInWall = true;
};

/** After G88, Z must move by itself before X or Y does. */
export function checkWithdrawn(control: Control, block: Block): void {
  const state = control.stateOf(ferrariState);
  if (!state.isInWall) return;
  const movesAcross = block.has("X") || block.has("Y");
  if (movesAcross) control.error("drill-in-hole", "G88 leaves the drill in its hole; withdraw it with G0 Z first.");
  if (movesAcross || block.has("Z") || block.hasCode("G47") || block.hasCode("G399")) state.isInWall = false;
}

/** From the centre out by a half turn, once round, and back by another half turn. */
function orbit(
  control: Control,
  centre: Point,
  radiusMm: number,
  sign: number,
  leadRiseMm: number,
  riseMm: number,
): void {
  const [wall, middle] = [
    { x: centre.x + radiusMm, y: centre.y },
    { x: centre.x + radiusMm / 2, y: centre.y },
  ];
  cutArc(control, { ...wall, z: control.at.z + leadRiseMm }, middle, (sign * TAU) / 2, control.feed);
  cutArc(control, { ...wall, z: control.at.z + riseMm }, centre, sign * TAU, control.feed);
  cutArc(control, { ...centre, z: control.at.z + leadRiseMm }, middle, (sign * TAU) / 2, control.feed);
}

/** G97 mills a bore while any QX is in force, and otherwise a thread. */
const millRound: Work = (control, { feedStart, bottom, returnTo }, { QZ = 0, E = 0, W = 0 }, name) => {
  const { boreRadiusMm, pitchMm } = control.stateOf(ferrariState);
  const centre = { x: control.at.x, y: control.at.y };
  const pathRadiusMm = boreRadiusMm ? boreRadiusMm - cutterRadiusMm(control, name) : Math.abs(E);
  if (boreRadiusMm && E)
    control.warn("bore-radius-still-on", `an earlier QX makes ${name} mill a bore; write QX0 for a thread.`);
  else if (boreRadiusMm && pitchMm)
    control.warn("pitch-still-on", `K may make the circle of ${name} a helix; write K0 for a bore.`);
  if (!(pathRadiusMm > 0)) {
    control.error(
      boreRadiusMm ? "pocket-too-small" : "missing-word",
      `${name} needs QX above the tool's radius for a bore, or E for a thread; correct it.`,
    );
    return;
  }
  const run = (): void => {
    rapidToLevel(control, feedStart);
    control.line(atLevel(control, bottom));
    rapidToLevel(control, bottom + QZ);
    if (boreRadiusMm) orbit(control, centre, pathRadiusMm, -1, 0, 0);
    else orbit(control, centre, pathRadiusMm, Math.sign(E), W / 2, pitchMm);
    rapidToLevel(control, returnTo);
  };
  if (boreRadiusMm) {
    cutNative(
      control,
      {
        code: name,
        feature: "pocket",
        outline: circleOutline(centre, boreRadiusMm),
        isRound: true,
        bottomZ: bottom + QZ,
      },
      run,
    );
    return;
  }
  const sizes = {
    centreX: control.position.x,
    centreY: control.position.y,
    pathRadiusMm,
    pitchMm: Math.abs(pitchMm),
    turn: Math.sign(E),
  };
  underMarker(
    control,
    { kind: "native", code: name, feature: "thread-mill", sizes, to: control.position, count: 0 },
    run,
  );
};

function runCycle(control: Control, block: Block, name: string, words: Words, work: Work): void {
  const state = control.stateOf(ferrariState);
  if (!control.hasAxes(block) && !block.namesMotion) return;
  for (const address of LENGTHS) words[address] = control.length(block, address) ?? words[address];
  for (const address of ["/", "f"] as const) words[address] = block.get(address) ?? words[address];
  state.returnZ = control.length(block, "R") ?? state.returnZ;
  state.boreRadiusMm = control.length(block, "QX") ?? state.boreRadiusMm;
  state.pitchMm = control.length(block, "K") ?? state.pitchMm;
  if (state.returnZ === undefined) control.error("cycle-no-r", `${name} has no R, so the tool travels at Z0; add R.`);
  const returnTo = state.returnZ ?? 0;
  const feedStart = words.L ?? returnTo;
  if (control.plane !== "xy") control.error("not-modelled", `${name} is modelled only in the XY plane; put G17 first.`);
  else if (!(words.Z! <= feedStart))
    control.error("cycle-levels", `${name} needs a Z below where its feed starts; correct Z, L or R.`);
  else {
    if (state.feedIsPitch && !name.endsWith("84"))
      control.error("feed-is-pitch", "F still holds a tap's pitch; give the feed again.");
    const over = { ...control.target(block), z: control.at.z };
    if (over.z < Math.min(feedStart, returnTo) - SAME_MM && distance(over, control.at) > SAME_MM)
      control.warn("cycle-starts-low", `${name} goes to its hole at the present height, below L and R; raise Z first.`);
    control.rapid(over);
    work(
      control,
      { feedStart, bottom: words.Z!, returnTo, feed: control.feed, seconds: secondsOf(control, words["/"] ?? 0) },
      words,
      name,
    );
  }
}

function cycle(work: Work): CodeHandler {
  return {
    stage: STAGE.setup,
    group: "motion",
    run(control, block, { name }) {
      const words: Words = {};
      control.compensation.cancel();
      control.cycle = { name, move: (on, by) => runCycle(on, by, name, words, work) };
      block.namesMotion = true;
    },
  };
}

export function ferrariCycles(): CodeHandlers {
  return {
    drill: cycle(drill),
    peck: cycle(pecking("feedStart")),
    "peck-to-return": cycle(pecking("returnTo")),
    "tap-floating": cycle(tapping("floating")),
    "tap-rigid": cycle(tapping("rigid")),
    "bore-stop": cycle((control, levels, words, name) => {
      peckOf(control, words, name, false);
      makeHole(control, { ...levels, cycle: { kind: "bore-stop" } });
    }),
    ream: cycle((control, { seconds = 0, ...levels }) =>
      makeHole(control, { ...levels, cycle: seconds > 0 ? { kind: "bore-dwell", seconds } : { kind: "ream" } }),
    ),
    "spaced-walls": cycle(spacedWalls),
    "fine-bore": cycle(fineBore),
    "mill-round": cycle(millRound),
  };
}
