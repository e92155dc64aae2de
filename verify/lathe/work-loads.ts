// Whether the work itself stands the spindle's speed and the force of each cut.
import { rpmFor, surfaceSpeedOf } from "../../cutting/load.ts";
import type { MaterialFamily } from "../../cutting/material.ts";
import { type WorkLoad, type WorkSpan, whippingRpm, workStrainOf } from "../../cutting/turned-work.ts";
import type { Part } from "../../geometry/part.ts";
import { shown } from "../../input/units.ts";
import type { Spot, Tally } from "../tally.ts";
import type { Section } from "./section.ts";

/** Work that is longer than this many diameters is slender. It is reported if the cut bends it by over `bendingMm`. */
const SLENDER = { free: 7, supported: 20, bendingMm: 0.03 };
/** Well above what Toolpost plans with. */
const MOST_RIM_M_PER_MIN = 1200;
const USUAL_RIM_M_PER_MIN = 500;
/** Spindle speeds, as shares of the speed at which a rigidly held bar would whip. */
const WHIPPING_SHARE = { most: 0.6, usual: 0.35 };
/** Slices whose walls differ by less than this share are one span. */
const SAME_SPAN_SHARE = 0.03;
/** The spans are measured again once so much has been cut from the section. */
const STALE_MM2 = 2;

const roughly = (value: number): number => Number(value.toPrecision(2));

function spansOf({ zs, rings, faceZ }: Section, jawsZ: number): WorkSpan[] {
  const spans: WorkSpan[] = [];
  for (let i = 0; i < zs.length && zs[i]! <= faceZ; i++) {
    const [z, innerRadiusMm, outerRadiusMm, last] = [zs[i]!, rings[i]![0]!, rings[i]!.at(-1)!, spans.at(-1)];
    if (z <= jawsZ) continue;
    const changeMm = last
      ? Math.abs(last.outerRadiusMm - outerRadiusMm) + Math.abs(last.innerRadiusMm - innerRadiusMm)
      : 0;
    if (last && changeMm <= SAME_SPAN_SHARE * (outerRadiusMm - innerRadiusMm)) last.toZ = z;
    else spans.push({ fromZ: last?.toZ ?? jawsZ, toZ: z, innerRadiusMm, outerRadiusMm });
  }
  return spans;
}

export class WorkLoads {
  isSupported = false;
  private spans: WorkSpan[] = [];
  private cutSinceMm2 = Infinity;

  constructor(
    private readonly section: Section,
    private readonly jawsZ: number,
    private readonly family: MaterialFamily,
    private readonly tally: Tally,
    private readonly part: Part,
  ) {}

  /** Call it before a cut is made, since the stock that the tool has yet to reach helps to carry the cut. */
  measure(): void {
    if (this.cutSinceMm2 < STALE_MM2) return;
    this.spans = spansOf(this.section, this.jawsZ);
    this.cutSinceMm2 = 0;
  }

  noteCut(areaMm2: number): void {
    this.cutSinceMm2 += areaMm2;
  }

  checkSpeed(rpm: number, spot: Spot): void {
    const { section, tally, isSupported } = this;
    const { diameterMm } = section.bar;
    const rimMPerMin = surfaceSpeedOf(diameterMm, rpm);
    if (rimMPerMin > MOST_RIM_M_PER_MIN) {
      const words = (): string =>
        `at ${shown(rpm, 0)} rpm the rim of the ${tally.length(diameterMm)} bar runs at ${tally.surfaceSpeed(Math.round(rimMPerMin))}, so the chuck may lose its grip; keep the spindle to about ${roughly(rpmFor(USUAL_RIM_M_PER_MIN, diameterMm))} rpm.`;
      tally.add("warning", "rim-too-fast", spot, words, rpm);
    }
    const lengthMm = section.faceZ - this.jawsZ;
    const whipsAtRpm = whippingRpm({ ...section.bar, lengthMm }, this.family, isSupported);
    if (rpm <= WHIPPING_SHARE.most * whipsAtRpm) return;
    const support = isSupported ? "" : ", support it with a tailstock";
    const words = (): string =>
      `the ${tally.length(diameterMm)} bar stands ${tally.length(Math.round(lengthMm))} out of the chuck, so it may whip at ${shown(rpm, 0)} rpm; keep the spindle to about ${roughly(WHIPPING_SHARE.usual * whipsAtRpm)} rpm${support}, or let less of it stand out.`;
    tally.add("warning", "bar-whips", spot, words, rpm);
  }

  private fixForSlenderWork(): string {
    const { holding, cuts } = this.part;
    if (this.isSupported) return "use a steady rest, or take lighter cuts";
    if (holding?.tailstock) return "the tailstock is back for this cut, so make it in a setup with less stick-out";
    if (cuts.length === 0) return "let less of it stand out, unless a tailstock supports it";
    return 'let less of it stand out, or give the job a "tailstock" under "holding"';
  }

  checkForce(forceN: number, load: WorkLoad, spot: Spot): void {
    const { tally, isSupported } = this;
    const { bendingMmPerN, breakingN, weakest, slenderest } = workStrainOf(this.spans, this.family, load, isSupported);
    const bendingMm = forceN * bendingMmPerN;
    const diameters = slenderest.lengthMm / slenderest.diameterMm;
    if (diameters > SLENDER[isSupported ? "supported" : "free"] && bendingMm > SLENDER.bendingMm) {
      const fix = this.fixForSlenderWork();
      const words = (): string =>
        `${tally.length(Math.round(slenderest.lengthMm))} of the work has no support at a diameter of about ${tally.length(roughly(slenderest.diameterMm))}, so the cut bends it by about ${tally.length(roughly(bendingMm))}; ${fix}.`;
      tally.add("warning", "slender-work", spot, words, bendingMm);
    } else if (weakest && forceN > breakingN) {
      const neck = `${tally.length(2 * weakest.outerRadiusMm)} across at ${tally.point({ z: Math.round(weakest.fromZ) })}`;
      const words = (): string =>
        `the work is only ${neck}, which carries about ${roughly(breakingN)} N, and this cut pushes with ${roughly(forceN)} N, so it may break off; make this cut before the neck, or make it lighter.`;
      tally.add("warning", "weak-neck", spot, words, forceN / breakingN);
    }
  }
}
