import { radians } from "../../geometry/basic/point.ts";
import { shown } from "../../input/units.ts";
import type { StepMessages } from "../messages/step-messages.ts";
import type { Thread } from "../threads/thread.ts";
import { nanometres } from "../tolerance/nanometres.ts";
import type { Cone, Opening } from "../tools/hole-shapes.ts";
import { cite, type Standard } from "./format.ts";
import { type BlindThread, BOTTOMING_PITCHES, pilotBy } from "./pilot.ts";

/** A countersink tool is the usual way to chamfer a hole only up to this size. */
const WIDEST_CONE_MM = 31;

const middle = (least: number, most: number = least): number => (least + most) / 2;
const coneHeightMm = ({ diameterMm, angleDeg }: Cone, downToMm = 0): number =>
  (diameterMm - downToMm) / 2 / Math.tan(radians(angleDeg / 2));

/**
 * What a step asks of the job's standard, for whatever the user left open. Each answer is noted with its rule;
 * `undefined` means that the standard is silent, so that usual practice holds.
 */
export class AppliedStandard {
  constructor(
    readonly rules: Standard,
    private readonly context: StepMessages,
  ) {}

  cite(rule: { topic: string }): string {
    return cite(this.rules, rule);
  }

  /** Tells of a change to the program. */
  note(citation: string, message: string): void {
    this.context.note("standard-applied", `${message} (${citation}).`);
  }

  /** Notes work that the program does not do, and that must be done by hand. */
  noteLeft(citation: string, message: string): void {
    this.context.note("standard-by-hand", `${message} (${citation}).`);
  }

  /** Once a job for each topic. */
  silent(topic: string, instead = "usual practice holds"): undefined {
    this.context.once(`silent on ${topic}`, () =>
      this.context.note("standard-silent", `${this.rules.name} has no rule for ${topic}, so ${instead}.`),
    );
    return undefined;
  }

  /** Of the drill's tip under a blind thread, with nothing noted or refused. */
  peekPilotMm(blind: BlindThread): number | undefined {
    const pilot = this.rules.pilot && pilotBy(this.rules.pilot, blind);
    return pilot?.kind === "tapTooLong" ? undefined : pilot?.depthMm;
  }

  pilotDepthMm(blind: BlindThread): number | undefined {
    const { context, rules } = this;
    if (!rules.pilot) return this.silent("the pilot's depth under a blind thread");
    const [pilot, citation] = [pilotBy(rules.pilot, blind), this.cite(rules.pilot)];
    const { name, pitchMm } = blind.thread;
    const shorter = `use a bottoming tap and give its ${context.nameOf("tapLead")}, such as ${BOTTOMING_PITCHES - 0.5}`;
    if (pilot.kind === "tapTooLong") {
      const cause = `the tap's taper of ${shown(blind.leadMm / pitchMm)} pitches does not fit in a pilot that ends ${pilot.mostPitches} pitches past the thread`;
      throw context.refuse("against-standard", `${cause} (${citation}); ${shorter}, or mill the thread.`);
    }
    if (pilot.kind === "breaksOut") {
      const cause = `the pilot for ${name} would go ${context.length(pilot.depthMm)} deep and break out of ${context.length(blind.belowMm)} of stock`;
      throw context.refuse("against-standard", `${cause} (${citation}); ${shorter}, or shorten the thread.`);
    }
    const shoulderMm = pilot.depthMm - blind.pointMm;
    const past = `${shown((shoulderMm - blind.fullMm) / pitchMm, 1)} pitches past the full thread`;
    const why = pilot.kind === "stoppedShort" ? ", and stops there so that the floor is not too thin" : "";
    this.note(citation, `the pilot for ${name} is of full diameter for ${context.length(shoulderMm)}, ${past}${why}`);
    return pilot.depthMm;
  }

  private fitted(cone: Cone, hole: Opening, citation: string, what: string): Cone | false {
    const size = `${this.context.length(cone.diameterMm)} at ${cone.angleDeg} degrees`;
    if (coneHeightMm(cone) <= hole.depthMm) {
      this.note(citation, `${what} to ${size}`);
      return cone;
    }
    this.noteLeft(citation, `the hole is too shallow for the point of a countersink; chamfer it to ${size} by hand`);
    return false;
  }

  /** `false` where there must be none. `lengthMm` is that of the full thread, from the surface. */
  threadCountersink(thread: Thread, lengthMm: number, mouth: Opening): Cone | false | undefined {
    const rule = this.rules.threadCountersink;
    if (!rule) return this.silent("the countersink of a thread");
    const overMm = middle(rule.least, rule.most) + (thread.majorMm * middle(rule.leastPercent, rule.mostPercent)) / 100;
    const [cone, citation] = [{ diameterMm: thread.majorMm + overMm, angleDeg: rule.angle }, this.cite(rule)];
    const leftMm = Math.max(0, lengthMm - coneHeightMm(cone, mouth.diameterMm));
    if (nanometres(leftMm) >= nanometres(rule.leastThreads * thread.pitchMm)) {
      return this.fitted(cone, mouth, citation, `${thread.name} is countersunk`);
    }
    const left = `${shown(Math.floor((10 * leftMm) / thread.pitchMm) / 10)} full threads, fewer than ${rule.leastThreads}`;
    this.note(citation, `${thread.name} is not countersunk, which would leave ${left}; deburr it by hand`);
    return false;
  }

  /** The entry chamfer of a hole with no thread, or else its edge break. `sizeMm` is its finished diameter. */
  holeChamfer(process: "drilled" | "reamed" | "milled", sizeMm: number, mouth: Opening): Cone | false | undefined {
    const { entryChamfer: entry, edgeBreak } = this.rules;
    const rule = entry?.process.includes(process)
      ? { ...entry, citation: this.cite(entry) }
      : edgeBreak && { ...edgeBreak, angle: 90 };
    if (rule?.least === undefined)
      return process === "reamed" ? this.silent("the chamfer of a reamed hole") : undefined;
    const widthMm = middle(rule.least, rule.most);
    const cone = { diameterMm: sizeMm + 2 * widthMm, angleDeg: rule.angle };
    const hole = `the ${this.context.length(sizeMm)} hole`;
    if (cone.diameterMm > WIDEST_CONE_MM) {
      this.noteLeft(
        rule.citation,
        `${hole} is too wide for a countersink; chamfer it by ${this.context.length(widthMm)} in a step of its own, or by hand`,
      );
      return false;
    }
    if (mouth.depthMm === Infinity) this.noteLeft(rule.citation, `the far end of ${hole} is to be chamfered by hand`);
    return this.fitted(cone, mouth, rule.citation, `${hole} is chamfered`);
  }

  /** The chamfer for sharp edges, with no note made. A standard that sets only a largest size asks for none. */
  get usualEdgeBreakMm(): number | undefined {
    const rule = this.rules.edgeBreak;
    return rule?.least === undefined ? undefined : middle(rule.least, rule.most);
  }

  /** The same with a note, for a caller that then cuts it. `what` names the edges: `the groove's edges`. */
  edgeBreakMm(what: string): number | undefined {
    const widthMm = this.usualEdgeBreakMm;
    if (widthMm !== undefined)
      this.note(this.rules.edgeBreak!.citation, `an edge break of ${this.context.length(widthMm)} is cut on ${what}`);
    return widthMm;
  }

  /** The diameter at which an external thread's 45 degree lead starts. */
  leadChamferMm(rootMm: number): number | undefined {
    const rule = this.rules.leadChamfer;
    if (!rule) return this.silent("the lead chamfer of an external thread", "none is added");
    const diameterMm = rootMm - middle(rule.least, rule.most);
    this.note(
      this.cite(rule),
      `the thread gets a 45 degree lead from a diameter of ${this.context.length(diameterMm)}`,
    );
    return diameterMm;
  }

  /** A thread's relief: its width, and how far its floor lies past the root, on the radius. */
  undercut({ pitchMm, name }: Thread): { widthMm: number; pastRootMm: number; toleranceMm?: number } | undefined {
    const rule = this.rules.undercut;
    if (!rule) return this.silent("the undercut of a thread");
    const isCoarse = nanometres(pitchMm) >= nanometres(rule.coarsePitch ?? Infinity);
    const pastMm = middle(0, (isCoarse ? rule.mostIfCoarse : undefined) ?? rule.most);
    this.note(
      this.cite(rule),
      `the undercut of ${name} goes ${this.context.length(pastMm)} past the thread's root, on the diameter`,
    );
    return { widthMm: rule.width * pitchMm, pastRootMm: pastMm / 2, toleranceMm: rule.widthTolerance };
  }

  /** Checks a spotface, and gives how far below the top the hole's depths start. */
  spotfaceDatumMm(depthMm: number): number {
    const { context, rules } = this;
    const rule = rules.spotface;
    if (!rule) return this.silent("spotfaces", "depths count from the top") ?? 0;
    const citation = this.cite(rule);
    if (rule.mostDepth !== undefined && nanometres(depthMm) > nanometres(rule.mostDepth)) {
      const message = `the spotface is ${context.length(depthMm)} deep, and the most is ${context.length(rule.mostDepth)} (${citation}); check it against the drawing.`;
      context.warn("past-standard", message, { field: "counterboreDepth" });
    }
    if (rule.mostFillet !== undefined) {
      this.noteLeft(
        citation,
        `check that the spotface's cutter has a corner radius of ${context.length(rule.leastFillet ?? 0)} to ${context.length(rule.mostFillet)}`,
      );
    }
    if (rule.isDatum)
      this.note(citation, `the hole's depths count from the spotface, ${context.length(depthMm)} below the top`);
    return rule.isDatum ? depthMm : 0;
  }
}
