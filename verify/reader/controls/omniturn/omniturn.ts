import { MM_PER_INCH } from "../../../../input/units.ts";
import { checkCuts } from "../../codes/lathe/cut-checks.ts";
import { LIVE_TOOL_MEANINGS } from "../../codes/lathe/live-tools.ts";
import type { DialectDefinition, Options } from "../../dialect.ts";
import { CYCLE_MEANINGS } from "./cycles.ts";
import { FEED_MEANINGS } from "./feeds.ts";
import { CALL_SUBROUTINE, readLoopWords } from "./flow.ts";
import { checkWords } from "./line-checks.ts";
import { moveStraight, readWords, SLIDE_MEANINGS, slide } from "./slide.ts";
import { checkText, dropShortCode } from "./text.ts";

/** OmniTurn, by the programming chapter of its manual. Its pictures have X+ downward, so arcs and sides are swapped here. */
export function omniturn({ rapidFeed = 300 }: Options): DialectDefinition {
  return {
    machine: "lathe",
    rules: {
      percent: "illegal",
      addresses: "ACDFGIKLMOPRSTUXZ",
      longAddresses: ["LS", "LF", "RF", "CA", "CI"],
      bareLetters: "flags",
      maxMCodes: 1,
      exclusiveCodes: ["G2 G3 G4 G33 G34 G81 G83 G92"],
      maxFeedMmPerMin: Number(rapidFeed) * MM_PER_INCH,
      startCodes: "G70 G73",
      dogLegRapids: false,
      toolChange: "t-word",
      helix: false,
      cornerWords: { C: "chamfer", R: "fillet" },
    },
    codes: {
      G0: "rapid-rate",
      G1: "last-feed",
      G2: "arc-ccw",
      G3: "arc-cw",
      G4: "dwell",
      G10: "work-shift",
      G33: "threading-cycle",
      G34: "not-modelled:the manual does not define it",
      G35: "coarse-lead",
      G36: "coarse-lead-off",
      G40: "compensation-off",
      G41: "compensation-right",
      G42: "compensation-left",
      G70: "inch",
      G71: "mm",
      G72: "x-diameter",
      G73: "x-radius",
      G74: "rough-box",
      G75: "rough-contour",
      G76: "least-speed",
      G77: "speed-limit",
      G78: "contour-pass",
      G81: "drill-once",
      G83: "peck-once",
      G90: "absolute",
      G91: "incremental",
      G92: "set-position",
      G94: "feed-per-minute",
      G95: "feed-per-rev",
      G96: "surface-speed",
      G97: "rpm",
      M0: "stop",
      M1: "optional-stop",
      M2: "end:outputs-stay",
      M3: "spindle-cw",
      M4: "spindle-ccw",
      "M5 M19 M89 G89": "spindle-stop",
      M8: "flood",
      M9: "coolant-off",
      M12: "chuck-close",
      M13: "chuck-open",
      M15: "other-spindle-on",
      M16: "other-spindle-off",
      M25: "catcher-relay-on",
      M26: "catcher-relay-off",
      M30: "end",
      M31: "no-effect",
      M91: "wait-off:5",
      M92: "wait-on:5",
      M93: "wait-off:7",
      M94: "wait-on:7",
      "M95 M97": "not-modelled:a call that depends on an input + no-effect:ICP",
      M98: "call",
      M99: "return",
    },
    alarms: {
      "no-feed": "error",
      "compensation-cycle": "error",
      "feed-clamped": "error",
      // The manual's own bar feed opens the collet with the spindle turning.
      "chuck-opens-turning": "warning",
      "compensation-left-on": "warning",
    },
    ranges: { T: [0, 32], D: [0, 32] },
    meanings: { ...FEED_MEANINGS, ...CYCLE_MEANINGS, ...SLIDE_MEANINGS, ...LIVE_TOOL_MEANINGS, call: CALL_SUBROUTINE },
    hooks: {
      marks: { G: dropShortCode, M: dropShortCode, "}": (scanner) => scanner.rest() !== "" },
      readWords,
      onStart(control) {
        control.plane = "zx";
        control.motion = { name: "G1", move: moveStraight };
        checkText(control);
      },
      beforeBlock: checkWords,
      afterBlock: readLoopWords,
      onEnd(control) {
        checkCuts(control);
        const { isShiftWaiting } = control.stateOf(slide);
        if (isShiftWaiting && !control.frame.layer("local"))
          control.warn("shift-unused", "G10 acts only at the next T word, and none follows; add one.");
      },
    },
  };
}
