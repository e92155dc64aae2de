import { patternPoints } from "../../../../geometry/basic/pattern.ts";
import { radians } from "../../../../geometry/basic/point.ts";
import { LIMITS } from "../../../../input/limits.ts";
import type { Turn } from "../../../../program/program.ts";
import { takingAxes } from "../../codes/coordinates.ts";
import { cycleMode, cycleState } from "../../codes/cycles.ts";
import { holeWorkOf } from "../../codes/hole-cycles.ts";
import { motionMode, moveArcToCorner } from "../../codes/motion.ts";
import { tableRadiusMm } from "../../codes/offsets.ts";
import { cutNative, feedToLevel, fitsInside, rapidOver, steps } from "../../codes/pockets/likely-path.ts";
import { circleOutline, lap } from "../../codes/pockets/outline.ts";
import type { Code, CodeHandler, CodeHandlers } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { type Block, maskOf } from "../../syntax/block.ts";

/** The block's L, or 0 if that is not a valid count. */
function countOf(control: Control, block: Block, name: string, otherwise: number): number {
  const count = block.take("L") ?? otherwise;
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS.copies.most) return count;
  control.error("bad-count", `${name} needs a whole L from 1 to ${LIMITS.copies.most}; give one.`);
  return 0;
}

/** G70 spaces its holes evenly round the tool's place, and G71 by K. The cycle in force makes each. */
function boltHoles(control: Control, block: Block, { name, argument }: Code): void {
  const { cycle } = control;
  const { x, y } = control.cartesianTarget(block);
  const [radiusMm, count] = [control.length(block, "I"), countOf(control, block, name, 0)];
  const startRad = radians(control.angleDeg(block, "J") ?? 0);
  const stepDeg = argument === "circle" ? 360 / count : control.angleDeg(block, "K");
  if (!cycle || !(radiusMm! > 0) || !stepDeg || Number.isNaN(x + y) || control.plane !== "xy") {
    const words = argument === "circle" ? "I above 0" : "I above 0, K";
    control.error(
      "bad-pattern",
      `${name} needs ${words}, a known centre, G17 and a hole cycle in force; give them all.`,
    );
    block.acceptAll();
    return;
  }
  block.namesMotion = true;
  const bolts = { centre: { x, y }, radiusMm: radiusMm!, startRad, stepRad: radians(stepDeg), count };
  for (const point of patternPoints({ kind: "arc", ...bolts })) {
    control.aim = () => ({ ...point, z: control.at.z });
    cycle.move(control, block);
  }
  control.aim = undefined;
}

/** Plunges at the centre, cuts circles from I out to K by Q, and returns to the centre at depth. */
function roundPocket(turn: Turn): CodeHandler {
  return takingAxes((control, block, { name }) => {
    const { x, y, z } = control.cartesianTarget(block);
    const [firstMm = 0, lastMm, stepMm = 0] = ["I", "K", "Q"].map((letter) => control.length(block, letter));
    const [toolRadiusMm, count, { feed }] = [tableRadiusMm(control, block), countOf(control, block, name, 1), control];
    const isSized = firstMm > 0 && (lastMm === undefined || (lastMm > firstMm && stepMm > 0));
    if (!isSized || Number.isNaN(x + y + z) || control.plane !== "xy") {
      const message = `${name} needs G17, a known centre and depth, and I above 0; K must exceed I and have Q. Correct it.`;
      control.error("bad-pocket", message);
      return;
    }
    const [centre, sinkMm] = [{ x, y }, control.incremental ? z - control.at.z : 0];
    if (!fitsInside(control, name, circleOutline(centre, firstMm), toolRadiusMm)) return;
    control.flow.expectWork(count * (lastMm === undefined ? 1 : (5 * (lastMm - firstMm)) / stepMm));
    const radiiMm = [firstMm, ...(lastMm === undefined ? [] : steps(firstMm, lastMm, stepMm))];
    const shape = {
      outline: circleOutline(centre, lastMm ?? firstMm),
      isRound: true,
      bottomZ: z + (count - 1) * sinkMm,
    };
    if (x !== control.at.x || y !== control.at.y) rapidOver(control, centre);
    cutNative(control, { code: name, feature: lastMm === undefined ? "wall" : "pocket", ...shape }, () => {
      for (let level = 0; level < count; level++) {
        feedToLevel(control, z + level * sinkMm, feed);
        for (const radiusMm of radiiMm) lap(control, circleOutline(centre, radiusMm - toolRadiusMm), turn, feed);
        control.line({ ...control.at, ...centre });
      }
    });
  });
}

/** L repeats an incremental arc, which is how one block mills a thread of several turns. */
function repeatedArc(turn: Turn): CodeHandler {
  return motionMode((control, block, { name }) => {
    const isRepeated = control.incremental && block.has("L") && block.codes.every((key) => key >= 0);
    const count = isRepeated ? countOf(control, block, name, 1) : 1;
    for (let i = 0; i < count; i++) moveArcToCorner(control, block, turn);
  });
}

/** I, J and K last as long as the run of cycle blocks that gave them. */
const peckWords = (): { run?: object; sizesMm?: (number | undefined)[] } => ({});

/** In place of Q, the first peck is I, and each is J less than the last, down to K. */
function pecking(meaning: "peck" | "chip-break"): CodeHandler {
  const work = holeWorkOf(meaning);
  return cycleMode((control, call, block) => {
    const [state, { data }] = [control.stateOf(peckWords), control.stateOf(cycleState)];
    if (state.run !== data || block.has("Q")) Object.assign(state, { run: data, sizesMm: undefined });
    const isPattern = block.hasCode("G70") || block.hasCode("G71");
    if (block.has("I") && !block.has("Q") && !isPattern)
      state.sizesMm = [..."IJK"].map((letter) => control.length(block, letter));
    const [firstMm, stepMm, leastMm] = state.sizesMm ?? [];
    if (firstMm === undefined) work(control, call, block);
    else if (firstMm > 0 && stepMm !== undefined && stepMm >= 0 && leastMm !== undefined && leastMm > 0) {
      work(control, { ...call, qMm: leastMm, shrinking: { firstMm, stepMm } }, block);
    } else
      control.error(
        "cycle-no-q",
        `${call.name} needs a first peck I, a step J and a least peck K; give all three, or Q.`,
      );
  });
}

/** The points in which a Haas differs from the common canned cycles. */
export function afterCycleBlock(control: Control, block: Block): void {
  const name = control.cycle?.name;
  if (!name || block.hasCode("G10")) return;
  // L0 makes no hole, but does go to its place, which a bolt pattern may then take as its centre.
  if (block.peek("L") === 0 && (block.has("X") || block.has("Y"))) rapidOver(control, control.target(block));
  if (block.axesTaken) return;
  if (["G73", "G83", "G76", "G77"].includes(name) && block.unread & maskOf("IJK")) {
    control.error(
      "not-modelled",
      `${name} with this use of I, J or K is not modelled; use Q alone, or prove it at the machine.`,
    );
    block.accept("IJK");
  }
}

export function haasCycles(): CodeHandlers {
  return {
    peck: pecking("peck"),
    "chip-break": pecking("chip-break"),
    "bolt-holes": takingAxes(boltHoles),
    "round-pocket-cw": roundPocket("cw"),
    "round-pocket-ccw": roundPocket("ccw"),
    "arc-cw": repeatedArc("cw"),
    "arc-ccw": repeatedArc("ccw"),
  };
}
