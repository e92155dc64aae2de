import { type CodeType, codeFor, HOLE_CODES } from "../../codes/lathe/iso-lathe.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";

const HOMING_CODES = ["G28", "G30", "G53"];
const BOX_CYCLES = ["turning-cycle", "threading-cycle", "facing-cycle"];

const homing = (): { hasDroppedOffset?: boolean } => ({});

export function watchOffset(control: Control, block: Block): void {
  const state = control.stateOf(homing);
  if (block.has("T")) state.hasDroppedOffset = false;
  if (HOMING_CODES.some((code) => block.hasCode(code))) state.hasDroppedOffset = control.tool !== undefined;
  else if (state.hasDroppedOffset && control.hasAxes(block) && !block.hasCode("G4")) {
    control.error(
      "offset-dropped",
      "homing has cancelled the tool's offset (Pr412 = 0); repeat the T word before this move.",
    );
    state.hasDroppedOffset = false;
  }
}

/** The meaning of a code of the block whose words suit only what it means in another G-code type. */
function misfitOf(control: Control, block: Block, type: CodeType): string | undefined {
  const has = (meaning: string): boolean => block.hasCode(codeFor(meaning, type));
  const hasAny = (addresses: string): boolean => [...addresses].some((address) => block.has(address));
  if (!control.hasAxes(block) && has("face-pecking") && block.has("P")) return "face-pecking";
  if (type === "C" && hasAny("PQR") && block.codes.length === 1 && (has("inch") || has("mm"))) {
    return has("inch") ? "inch" : "mm";
  }
  if (!hasAny("PQUWR") && (has("finish-contour") || has("rough-turning"))) {
    return has("finish-contour") ? "finish-contour" : "rough-turning";
  }
  return control.hasAxes(block) ? undefined : BOX_CYCLES.find(has);
}

/** The control runs a program of another type with no alarm, so only the block's words show the mistake. */
export function checkCodeType(control: Control, block: Block, type: CodeType): void {
  if (block.codes.length === 0) return;
  const meaning = misfitOf(control, block, type);
  const fix = "see which type the program is for, and set Pr3201 and the option gCodeType to match";
  if (meaning) {
    const message = `in G-code type ${type}, ${codeFor(meaning, type)} means "${meaning.replaceAll("-", " ")}", which this block does not suit; ${fix}.`;
    control.error("code-of-other-type", message);
  }
  const level = type !== "A" && ["G98", "G99"].find((code) => block.hasCode(code));
  if (level && block.has("F") && !control.cycle && !Object.keys(HOLE_CODES).some((code) => block.hasCode(code))) {
    control.warn("code-of-other-type", `in G-code type ${type}, ${level} leaves the feed mode as it is; ${fix}.`);
  }
}

/** The programming guide asks for M05 before a change of direction, and for M03 before a tapping cycle. */
export function checkSpindleTurn(control: Control, block: Block): void {
  const { turn } = control.spindle;
  if (!turn || block.codes.length === 0) return;
  if (block.hasCode("G84") || block.hasCode("G88")) {
    if (turn === "ccw" && !block.hasCode("M4") && !block.hasCode("M3")) {
      control.warn("tap-hand-unsure", "the cycle taps left-handed only with M04 in its own block; add it, or use M03.");
    }
  } else if (block.hasCode(turn === "cw" ? "M4" : "M3")) {
    control.warn("reversed-while-turning", "the spindle is reversed while it turns; put M05 first.");
  }
}
