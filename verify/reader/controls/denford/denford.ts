import { mmPerUnit } from "../../../../input/units.ts";
import { BASIC_CODES, COMPENSATION_CODES, CYCLE_CODES, UNIT_CODES } from "../../codes/iso-codes.ts";
import { MACHINE_MEANINGS } from "../../codes/machine.ts";
import { motionMode, moveRapid } from "../../codes/motion.ts";
import { type DialectDefinition, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { checkPocketPair, DENFORD_POCKETS } from "./pockets.ts";

const MOTION_CODES = ["G0", "G1", "G2", "G3"];

interface DenfordState {
  thicknessMm?: number;
  wentBelow?: boolean;
  tools: Set<number>;
  hasUnits: boolean;
  coolantWithSpindle: boolean;
}

const state = (): DenfordState => ({
  tools: new Set(),
  hasUnits: false,
  coolantWithSpindle: false,
});

/** T0303 is tool 3 too. */
const toolOf = (word: number): number => (word > 99 ? Math.floor(word / 100) : word);

/** A `[` line feeds the control's own simulator, and moves nothing. */
function readDirective(scanner: Scanner, control: Control): boolean {
  const text = scanner.rest().toUpperCase();
  const word = (letter: string): number => Number(new RegExp(`\\s${letter}\\s*([-+.\\d]+)`).exec(text)?.[1]);
  const header = control.stateOf(state);
  if (text.startsWith("[TOOLDEF")) header.tools.add(toolOf(word("T")));
  else if (text.startsWith("[BILLET")) {
    header.thicknessMm = word("Z") * mmPerUnit(control.units);
    if (!(word("X") > 0 && word("Y") > 0 && word("Z") > 0)) {
      control.error("bad-directive", "[BILLET needs X, Y and Z, each more than 0; correct it.");
    } else if (control.flow.depth > 1)
      control.error("bad-directive", "[BILLET is not allowed in a subprogram; remove the line.");
    else if (!header.hasUnits)
      control.warn(
        "billet-before-units",
        "[BILLET is read in the units that the control used last; put G20 or G21 before it.",
      );
  } else if (!text.startsWith("[EDGEMOVE"))
    control.warn("bad-directive", "this directive is not in the manual; remove it.");
  return true;
}

function beforeBlock(control: Control, block: Block): void {
  checkPocketPair(control, block);
  if (block.codes.length === 0) return;
  const header = control.stateOf(state);
  header.hasUnits ||= block.hasCode("G20") || block.hasCode("G21");
  if (block.hasCode("M10") && control.spindle.turn)
    control.warn("vice-opened", "M10 opens the vice with the spindle on; stop it first.");
  if (control.compensation.side && (block.hasCode("M98") || block.hasCode("M99"))) {
    control.error(
      "compensation-call",
      "cutter compensation is on at a subprogram call or return; switch it on and off inside the subprogram.",
    );
  }
  if (control.cycle && !block.hasCode("G80") && MOTION_CODES.some((name) => block.hasCode(name))) {
    control.warn(
      "cycle-not-cancelled",
      `the manual ends ${control.cycle.name} only with G80; put G80 before this move.`,
    );
  }
  if (!block.hasCode("M6")) return;
  if (!/M\s*0?6\s*T/i.test(control.flow.source.line(control.flow.line - 1))) {
    control.error("tool-change-order", "this control needs M06 with T directly after it; write M06 T01.");
  }
  const word = block.peek("T") ?? 0;
  const tool = toolOf(word);
  if (tool !== word) block.set("T", tool);
  if (header.thicknessMm !== undefined && !header.tools.has(tool)) {
    control.warn("tool-undefined", `tool ${tool} has no [TOOLDEF line, so the control cannot draw it; add one.`);
  }
}

function afterBlock(control: Control, block: Block): void {
  const header = control.stateOf(state);
  // After a cycle or a pocket the tool is up again, so the depth is taken from the block's Z.
  const namesFloor = !control.incremental && (control.cycle || block.hasCode("G170") || block.hasCode("G172"));
  const floorZ = namesFloor ? (block.peek("Z") ?? Infinity) * mmPerUnit(control.units) : Infinity;
  const undersideZ = -(header.thicknessMm ?? Infinity) - 0.001;
  if (header.wentBelow || !(floorZ < undersideZ || control.position.z < undersideZ)) return;
  header.wentBelow = true;
  control.warn("below-billet", "the tool first goes below the billet here; make sure that there is room.");
}

function onEnd(control: Control): void {
  checkPocketPair(control);
  if (control.stateOf(state).thicknessMm !== undefined || control.dialect.options.directives === false) return;
  control.warn("no-billet", "there is no [BILLET line, so the control cannot simulate this program; add one.", {
    line: 1,
  });
}

/** Denford's own ISO control for its mills. */
export function denford(): DialectDefinition {
  const forMaintenance = "barred:drives the tool changer and is for maintenance only";
  return {
    machine: "mill",
    rules: {
      commentEnd: "matching",
      semicolonEndsBlock: true,
      percent: "ignored",
      blockSkip: "anywhere",
      addresses: "BFGHIJKMNOPQRSTXYZ",
      maxGCodes: 4,
      maxMCodes: 1,
      surplusCodes: "last-acts",
      maxDwellSeconds: 999,
      mCodeTiming: "stops-after-move",
      toolChangeHomes: "XYZ",
      helix: false,
      radiusFrom: "tool",
      compensationLookAhead: 2,
      callCount: "in-p",
      maxCallCount: 999,
    },
    codes: {
      ...BASIC_CODES,
      ...UNIT_CODES,
      ...COMPENSATION_CODES,
      ...CYCLE_CODES,
      G88: "unknown",
      G17: "caution:is not in this control's list of codes; remove it",
      // Not in the list of codes, but in the layout that the manual recommends.
      G43: "length-offset",
      G76: "fine-bore + caution:needs spindle orientation, and its shift has no stated direction",
      G87: "back-bore + caution:needs spindle orientation, and its shift has no stated direction",
      G94: "feed-per-minute",
      G95: "feed-per-rev + caution:needs a spindle encoder",
      "G170 G172": "pocket-shape",
      G171: "round-pocket",
      G173: "rect-pocket",
      M6: "tool-change",
      M10: "auxiliary:vice open",
      M11: "auxiliary:vice closed",
      M13: "spindle-cw + flood + coolant-with-spindle",
      M14: "spindle-ccw + flood + coolant-with-spindle",
      M30: "end + no-effect:P",
      "M19-M25 M27 M32 M33": forMaintenance,
      M38: "auxiliary:door open",
      M39: "auxiliary:door closed",
      "M62-M63": "output-on:1",
      "M64-M65": "output-off:1",
      "M66-M67": "wait-on:1",
      "M76-M77": "wait-off:1",
      M70: "mirror-on:x",
      M71: "mirror-on:y",
      M80: "mirror-off:x",
      M81: "mirror-off:y",
      M98: "call",
      M99: "return",
    },
    alarms: {
      "no-end": "error",
      "no-feed": "error",
      "main-repeats": "error",
      "units-changed": "error",
      "arc-word-off-plane": "error",
      "cycle-changed": "error",
      "back-bore-return": "error",
      "compensation-short-entry": "error",
      "compensation-off-no-move": "error",
      "skip-mark-placed": "warning",
      "home-from-depth": "warning",
      "transform-left-on": "warning",
    },
    ranges: { N: [0, 9999] },
    meanings: {
      ...DENFORD_POCKETS,
      rapid: motionMode((control, block) => {
        if ((block.hasCode("G41") || block.hasCode("G42")) && (block.has("X") || block.has("Y"))) {
          control.error("compensation-rapid", "cutter compensation must start on a G01 move on this control; use one.");
        } else if (control.compensation.side && control.hasAxes(block)) {
          control.warn(
            "compensation-rapid",
            "a rapid suspends cutter compensation on this control; use G01, or G40 first.",
          );
        }
        control.compensation.suspended(() => moveRapid(control, block));
      }),
      "coolant-with-spindle": {
        stage: STAGE.machine,
        run: (control) => (control.stateOf(state).coolantWithSpindle = true),
      },
      "spindle-stop": {
        ...MACHINE_MEANINGS["spindle-stop"]!,
        run(control) {
          control.shutDown(control.stateOf(state).coolantWithSpindle ? ["spindle", "coolant"] : ["spindle"]);
          control.stateOf(state).coolantWithSpindle = false;
        },
      },
    },
    hooks: { marks: { "[": readDirective }, beforeBlock, afterBlock, onEnd },
  };
}
