import { mmPerUnit } from "../../../../input/units.ts";
import { takingAxes } from "../../codes/coordinates.ts";
import { type CodeHandlers, type DialectDefinition, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { PLANE_AXES } from "../../machine/frame.ts";
import { atLevel, levelOf } from "../../machine/hole.ts";
import { restateRotaryWords, targetByWordModes } from "../../machine/word-modes.ts";
import type { Block } from "../../syntax/block.ts";
import { ownLines } from "../../syntax/own-lines.ts";
import { callCycle } from "./holes.ts";
import { dropApproach } from "./moves.ts";
import { afterKlartextBlock, scanKlartextLine } from "./scan.ts";
import { klartextState } from "./state.ts";
import { takeFeed } from "./words.ts";

const FRAME_BLOCK = /^[ \t]*\d*[ \t]*(BEGIN|END) PGM/i;

function readWords(control: Control, block: Block): void {
  const feed = takeFeed(control, block);
  // The F after M140 is for that lift alone.
  if (feed && !block.hasCode("M140")) control.feed = feed;
  if (block.get("R0")) control.compensation.cancel();
  block.get("FMAX");
  block.get("LA");
  const isShortest = control.stateOf(klartextState).turnsShortest;
  restateRotaryWords(control, block, isShortest ? "shortest" : undefined);
}

function lift(control: Control, block: Block): void {
  const distance = block.get("MB");
  if (block.get("MBMAX")) control.home([PLANE_AXES[control.plane][2]]);
  else if (distance === undefined)
    control.error("missing-word", "M140 has no distance; add MB MAX, or MB and a length.");
  else control.rapid(atLevel(control, levelOf(control) + distance * mmPerUnit(control.units)));
}

/** The control loads no program that lacks either block, and they must agree. */
function checkFrame(control: Control): void {
  const { main } = control.flow;
  const [begin, end] = ["begin", "end"].map((key) => main.linesMatching(FRAME_BLOCK, key)[0]);
  const nameAt = (index: number): string =>
    main
      .line(index)
      .toUpperCase()
      .replace(FRAME_BLOCK, "")
      .replace(/;.*|\s/g, "");
  if (begin === undefined) {
    control.warn("no-begin", "the program has no BEGIN PGM block, which names it and its units; add one.", { line: 1 });
  } else if (end === undefined) {
    if (control.flow.hasEnded)
      control.error("no-end", "the program has no END PGM block; add one, or see if the file was cut short.");
  } else if (nameAt(begin) !== nameAt(end)) {
    control.error("no-end", "END PGM and BEGIN PGM have different names or units; make them the same.", {
      line: end + 1,
    });
  }
}

function ownMeanings(): CodeHandlers {
  return {
    lift: takingAxes(lift),
    "call-cycle": {
      stage: STAGE.afterMove,
      run(control) {
        control.stateOf(klartextState).callsAfterEachMove = false;
        callCycle(control);
      },
    },
    "call-cycle-after-each-move": {
      stage: STAGE.setup,
      run(control) {
        control.stateOf(klartextState).callsAfterEachMove = true;
      },
    },
    /** The argument is `on` or `off`. */
    "shortest-turns": {
      stage: STAGE.mode,
      run(control, _block, { argument }) {
        control.stateOf(klartextState).turnsShortest = argument === "on";
      },
    },
  };
}

/** Heidenhain's conversational language, Klartext. It has no G codes, and its M functions run by the table. */
export function heidenhain(): DialectDefinition {
  return {
    machine: "mill",
    rules: {
      rotaryAxes: "ABC",
      rotaryFeed: "all-axes",
      startCodes: "",
      dogLegRapids: false,
      maxMCodes: 4,
      otherMCodes: "builder",
      mCodeTiming: "stops-after-move",
      toolChangeHomes: "Z",
      programStopStops: ["spindle", "coolant"],
      arcToleranceMm: 0.016,
      arcToleranceCap: 1,
      cornersAtArcs: true,
      radiusFrom: "tool",
      maxCallDepth: 19,
    },
    codes: {
      M0: "stop",
      M1: "optional-stop",
      "M2 M30": "end",
      M3: "spindle-cw",
      M4: "spindle-ccw",
      // TOOL CALL has made the change, or is about to.
      "M5 M6 M19": "spindle-stop",
      M8: "flood",
      M9: "coolant-off",
      M10: "clamp:a",
      M11: "unclamp:a",
      M13: "spindle-cw + flood",
      M14: "spindle-ccw + flood",
      M89: "call-cycle-after-each-move",
      "M90 M94 M101-M103 M107-M111 M115-M117 M120 M129 M138 M145 M148 M149": "no-effect",
      "M91 M92": "machine-move",
      "M97 M98": "caution:changes how a compensated corner is cut, and the check cuts it the ordinary way",
      M99: "call-cycle",
      "M114 M128 M144": "not-modelled:it follows a tilted tool",
      M118: "no-effect:XYZABC",
      M126: "shortest-turns:on",
      M127: "shortest-turns:off",
      M130: "not-modelled:a move in the untilted system",
      M136: "feed-per-rev",
      M137: "feed-per-minute",
      M140: "lift",
    },
    alarms: { "no-feed": "error", "compensation-tool-change": "error", "no-end": "error" },
    meanings: ownMeanings(),
    hooks: {
      marks: ownLines(scanKlartextLine),
      readWords,
      afterBlock: afterKlartextBlock,
      onStart(control) {
        control.aim = (block) => targetByWordModes(control, block);
      },
      onEnd(control) {
        dropApproach(control);
        checkFrame(control);
      },
    },
  };
}
