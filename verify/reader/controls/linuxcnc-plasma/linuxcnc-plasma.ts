import { takingAxes } from "../../codes/coordinates.ts";
import { dwell, readWords } from "../../codes/machine.ts";
import { type CodeHandler, type DialectDefinition, type Options, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import { linuxcnc } from "../linuxcnc.ts";
import { readMaterialComment, readMaterialPin, table } from "./material.ts";

/** QtPlasmaC's spindle 1 is the scribe, which is also its tool 1. */
const SCRIBE = 1;
const VELOCITY_OUTPUT = 3;
const MATERIAL_INPUT = 3;

const runsZ = ({ dialect }: Control): boolean => dialect.options.heights !== "program";

function applyFeed(control: Control): void {
  const { feedMmPerMin, velocityShare } = control.stateOf(table);
  if (feedMmPerMin && control.feed) control.feed = { mmPerMin: feedMmPerMin * velocityShare };
}

/** S is no speed here. It must only be more than 0. */
function readPlasmaWords(control: Control, block: Block): void {
  const speed = block.take("S");
  if (speed !== undefined) control.spindle.rpm = speed > 0 ? 100 : 0;
  readWords(control, block);
  if (!block.has("F")) return;
  const { feed } = control;
  control.stateOf(table).feedMmPerMin = feed && "mmPerMin" in feed ? feed.mmPerMin : undefined;
  applyFeed(control);
}

/** QtPlasmaC probes, pierces and goes down to the cut height by itself. */
function startCut(control: Control, block: Block): void {
  const isScribe = block.get("$") === SCRIBE;
  if (isScribe !== (control.tool === SCRIBE)) {
    const fix = `T${isScribe ? SCRIBE : 0} M6 and G43 H0`;
    control.error(
      "tool-not-changed",
      `the ${isScribe ? "scribe" : "torch"} starts with the other tool's offsets; add ${fix}.`,
    );
  }
  if (control.spindle.rpm === 0)
    control.error("missing-word", "M3 does not start the torch without an S word; add S1.");
  const { material } = control.stateOf(table);
  const pierce = runsZ(control) && !isScribe && !control.spindle.turn ? material : undefined;
  if (pierce) control.rapid({ ...control.at, z: pierce.pierceHeightMm });
  control.spindle.start("cw");
  if (!pierce) return;
  dwell(control, pierce.pierceDelaySeconds);
  control.line({ ...control.at, z: pierce.cutHeightMm }, { mmPerMin: pierce.feedMmPerMin });
}

function endCut(control: Control, block: Block): void {
  const spindle = block.get("$") ?? 0;
  if (spindle !== -1 && (spindle === SCRIBE) !== (control.tool === SCRIBE)) return;
  control.spindle.stop();
  if (runsZ(control) && !Number.isNaN(control.position.z)) control.home(["z"]);
}

function setVelocity(control: Control, block: Block): void {
  const [output, percent = 0] = [block.get("E"), block.get("Q")];
  if (output !== VELOCITY_OUTPUT || !runsZ(control)) return;
  control.stateOf(table).velocityShare = percent === 0 ? 1 : Math.min(100, Math.max(10, percent)) / 100;
  applyFeed(control);
}

/** The torch stops on the sheet, at a height that is unknown until the program names it. */
function probeSheet(control: Control, block: Block): void {
  if (block.has("X") || block.has("Y"))
    control.error("not-modelled", "only a probe straight down is modelled; prove this one with a dry run.");
  control.forget(["z"]);
  block.acceptAll();
}

function stripZ(control: Control, block: Block): void {
  if (!runsZ(control) || !block.has("Z") || block.hasCode("G53")) return;
  block.take("Z");
  control.note("z-removed", "QtPlasmaC removes Z from a program as it loads it, and sets the heights itself.");
}

const machine = (run: CodeHandler["run"], group?: string): CodeHandler => ({ stage: STAGE.machine, group, run });

/** LinuxCNC with QtPlasmaC, from the QtPlasmaC manual. Under the option heights=program, plain LinuxCNC with a torch. */
export function linuxcncPlasma(options: Options): DialectDefinition {
  const mill = linuxcnc();
  const { hooks = {}, meanings = {} } = mill;
  return {
    ...mill,
    codes: {
      ...mill.codes,
      ...(options.heights === "program" && { "G38.2": "probe-sheet" }),
      M3: "torch-on",
      M4: "barred:starts no torch",
      M5: "torch-off",
      M66: "wait-for-material",
      "M67 M68": "velocity",
      M190: "select-material",
    },
    meanings: {
      ...meanings,
      "torch-on": machine(startCut, "spindle"),
      "torch-off": machine(endCut, "spindle"),
      velocity: machine(setVelocity),
      "probe-sheet": takingAxes(probeSheet),
      "select-material": machine((control, block) => {
        block.accept("P");
        control.stateOf(table).material = undefined;
      }),
      "wait-for-material": machine((control, block, code) => {
        if (block.peek("P") === MATERIAL_INPUT) block.accept("PLQ");
        else meanings["wait-for-input"]!.run(control, block, code);
      }),
    },
    hooks: {
      ...hooks,
      readWords: readPlasmaWords,
      readValue: (scanner, control) => readMaterialPin(scanner, control) ?? hooks.readValue?.(scanner, control),
      marks: {
        ...hooks.marks,
        "(": (scanner, control) => {
          readMaterialComment(control, scanner.text.slice(scanner.index + 1, scanner.end));
          return hooks.marks?.["("]?.(scanner, control) ?? false;
        },
      },
      beforeBlock(control, block) {
        stripZ(control, block);
        hooks.beforeBlock?.(control, block);
      },
    },
  };
}
