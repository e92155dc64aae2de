import { readFeed, readTool } from "../codes/machine.ts";
import { type CodeHandler, type DialectDefinition, STAGE } from "../dialect.ts";
import type { Control } from "../machine/control.ts";
import type { Block } from "../syntax/block.ts";
import { grbl } from "./grbl.ts";

/** GRBL's default for $30. */
const FULL_POWER = 1000;

const laser = (): { mode: "off" | "constant" | "dynamic"; speed: number } => ({ mode: "off", speed: 0 });

/** The beam is the spindle of the actions, and its speed is the power in percent. It is on only while it burns. */
function setBeam(control: Control, block: Block): void {
  const { mode, speed } = control.stateOf(laser);
  const { spindle, motion } = control;
  const fullSpeed = Number(control.dialect.options.maxPower ?? FULL_POWER);
  const percent = 100 * Math.min(1, speed / fullSpeed);
  const isAtRest = block.hasCode("G4") || block.hasCode("M0");
  const isMoving = control.hasAxes(block) || block.has("I") || block.has("J");
  const isAllowed = motion !== undefined && !motion.isRapid && !block.hasCode("G28") && !block.hasCode("G30");
  // Under M4 the power follows the speed, so the beam is off while the machine stands still.
  const isLit = mode === "constant" || (mode === "dynamic" && !isAtRest && (isMoving || spindle.turn !== undefined));
  if (!(isAllowed && isLit && percent > 0)) spindle.stop();
  else if (!spindle.turn || spindle.rpm !== percent) {
    spindle.set({ rpm: percent });
    spindle.start("cw");
  }
}

function readLaserWords(control: Control, block: Block): void {
  readFeed(control, block);
  readTool(control, block);
  const speed = block.get("S");
  if (speed !== undefined && speed < 0) control.error("out-of-range", `S${speed} is negative; remove the sign.`);
  else if (speed !== undefined) control.stateOf(laser).speed = speed;
  setBeam(control, block);
}

/** It acts with the modes, so that the beam is settled once for the whole block. */
function laserMode(mode: ReturnType<typeof laser>["mode"]): CodeHandler {
  return { stage: STAGE.mode, group: "spindle", run: (control) => Object.assign(control.stateOf(laser), { mode }) };
}

/** GRBL 1.1 with $32=1, from its page "Laser Mode". */
export function grblLaser(): DialectDefinition {
  const router = grbl();
  return {
    ...router,
    codes: { ...router.codes, M3: "laser-constant", M4: "laser-dynamic", M5: "laser-off" },
    meanings: {
      ...router.meanings,
      "laser-constant": laserMode("constant"),
      "laser-dynamic": laserMode("dynamic"),
      "laser-off": laserMode("off"),
    },
    hooks: { ...router.hooks, readWords: readLaserWords },
  };
}
