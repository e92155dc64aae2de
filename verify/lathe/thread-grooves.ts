import { TAU } from "../../geometry/basic/point.ts";
import { FITTED_MM } from "../../geometry/tolerance.ts";
import { halfAngleRad } from "../../geometry/toolpaths/lathe/insert.ts";
import type { Motion } from "../replay/action.ts";
import type { PlayedMove } from "../replay/playback.ts";
import type { Tally } from "../tally.ts";
import type { Bite } from "./engagement.ts";

export type ThreadMotion = Extract<Motion, { kind: "thread" }>;

/** A Z at which the pass crosses the section. It does so again at every lead. */
export function crossingZ({ from, to, leadMm, startAngleDeg = 0 }: ThreadMotion): number {
  return from.z - (Math.sign(to.z - from.z) * leadMm * startAngleDeg) / 360;
}

/** The chip of a threading pass. Its width is the depth of the bite. */
export type ThreadChip = Bite & { thicknessMm: number };

interface Groove {
  first: ThreadMotion;
  last: ThreadMotion;
  rpm: number;
  depthMm: number;
}

/** What rounding may put between two passes along Z. */
const SLACK_MM = 0.02;
/** The first pass's depth for the square root of each millimetre of lead. Later passes take the same area. */
const FIRST_CUT_MM = { usual: 0.25, most: 0.7 };

function overlap(a: ThreadMotion, b: ThreadMotion): boolean {
  const middleZ = (b.from.z + b.to.z) / 2;
  return (middleZ - a.from.z) * (middleZ - a.to.z) < 0 && Math.abs(a.to.x - b.to.x) < a.leadMm;
}

/** The grooves that one tool has begun. A pass takes no ring off the bar, only a helix, so it is judged against these. */
export class ThreadGrooves {
  private readonly grooves: Groove[] = [];

  constructor(private readonly tally: Tally) {}

  /** The chip of a pass that deepens a groove from `beforeMm` to `depthMm`. */
  private chipOf(
    { state, motion }: PlayedMove,
    pass: ThreadMotion,
    flank: number,
    beforeMm: number,
    depthMm: number,
  ): ThreadChip {
    const { tally } = this;
    const areaMm2 = flank * Math.max(0, depthMm ** 2 - beforeMm ** 2);
    const times = areaMm2 / (flank * FIRST_CUT_MM.usual ** 2 * pass.leadMm);
    if (times > (FIRST_CUT_MM.most / FIRST_CUT_MM.usual) ** 2) {
      const words = (): string =>
        `a thread pass goes ${tally.length(Number((depthMm - beforeMm).toFixed(2)))} deeper at once, which is ${Math.round(times)} times the usual chip and may break the point; cut the thread in more passes.`;
      tally.add("warning", "heavy-cut", { state, source: motion, at: pass.from }, words, times);
    }
    const widthMm = 2 * flank * depthMm;
    const z = (pass.from.z + pass.to.z) / 2;
    return { depthMm: widthMm, thicknessMm: areaMm2 / widthMm, z, backZ: z, radiusMm: Math.abs(pass.to.x) };
  }

  /** `depthMm` is how far the pass runs below the surface that was turned. */
  add(stroke: PlayedMove, pass: ThreadMotion, depthMm: number): ThreadChip {
    const { state, motion: source } = stroke;
    const { tally } = this;
    const warn = (code: string, message: string): void =>
      tally.add("warning", code, { state, source, at: pass.from }, () => message);
    const rpm = state.spindle?.kind === "spindle" ? state.spindle.rpm : Number.NaN;
    if (state.spindle?.kind === "surface-speed") {
      warn(
        "thread-speed-changes",
        "a thread is cut at constant surface speed, so its passes will not follow the same groove; set a fixed speed first.",
      );
    }
    const flank = Math.tan(state.tool?.insert ? halfAngleRad(state.tool.insert) : TAU / 12);
    const apartMm = ({ last }: Groove): number => {
      const leads = (crossingZ(pass) - crossingZ(last)) / pass.leadMm;
      return Math.abs(leads - Math.round(leads)) * pass.leadMm;
    };
    const [nearest] = this.grooves.filter(({ first }) => overlap(first, pass)).sort((a, b) => apartMm(a) - apartMm(b));
    if (!nearest || apartMm(nearest) >= 2 * flank * Math.max(depthMm, nearest.depthMm) - SLACK_MM) {
      if (this.grooves.length < 100) this.grooves.push({ first: pass, last: pass, rpm, depthMm });
      return this.chipOf(stroke, pass, flank, 0, depthMm);
    }
    const [isSameLead, offMm] = [Math.abs(nearest.last.leadMm - pass.leadMm) < FITTED_MM, apartMm(nearest)];
    if (!isSameLead || offMm > flank * Math.abs(depthMm - nearest.depthMm) + SLACK_MM) {
      const cause = isSameLead ? `runs ${tally.length(offMm)} beside` : "has another lead than";
      warn(
        "thread-off-groove",
        `the pass ${cause} the one before, so it cuts away a flank; check its lead and where it starts.`,
      );
    } else if (Math.abs(rpm - nearest.rpm) > 0.5) {
      warn(
        "thread-speed-changes",
        `the spindle goes from ${nearest.rpm} to ${rpm} rpm between two passes, which moves the groove; keep one speed.`,
      );
    }
    const chip = this.chipOf(stroke, pass, flank, nearest.depthMm, depthMm);
    Object.assign(nearest, { last: pass, rpm, depthMm });
    return chip;
  }
}
