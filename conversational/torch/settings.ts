// A step's cutting values: its own, or else the job's, the machine's, or what is usual for the process.
import type { TorchProcess, TorchSettings } from "../../program/torch.ts";
import type { TorchDefaults } from "../fields/torch-fields.ts";
import type { StepContext } from "../step/step-context.ts";

export interface TorchValues extends TorchDefaults {
  mark?: boolean;
  toolDiameter?: number;
}

export interface TorchCut {
  settings: TorchSettings;
  passes: number;
  leadInMm: number;
  leadOutMm: number;
  holeShare: number;
  smallHoleMm: number;
}

const USUAL = {
  laser: { kerfMm: 0.15, widestKerfMm: 0.6, leadInMm: 1, leadOutMm: 0, holePercent: 100 },
  plasma: { kerfMm: 1.5, widestKerfMm: 5, leadInMm: 4, leadOutMm: 2, holePercent: 60 },
};
const SMALL_HOLE_MM = 32;
const MARK = { powerPercent: 20, feedMmPerMin: 1500 };
const LASER_FEED_MM_PER_MIN = 600;
/** Thickness and feed of a quality cut in carbon steel at 40 A, from the manual of voestalpine Böhler's Saber 40 CHP. */
const PLASMA_FEEDS = [
  [3, 3150],
  [4, 1900],
  [6, 1050],
  [8, 650],
  [10, 390],
  [12, 310],
  [15, 180],
] as const;
/** The check can tell the path from the wall only if half the kerf is well over the tolerance. */
const LEAST_KERF_TOLERANCES = 4;

const stated = <T extends object>(values: T | undefined): Partial<T> =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;

function assumedFeed(context: StepContext, process: TorchProcess, thicknessMm = 0): number {
  const [, plasmaFeed] = PLASMA_FEEDS.find(([upToMm]) => thicknessMm <= upToMm) ?? PLASMA_FEEDS.at(-1)!;
  const usual = process === "laser" ? LASER_FEED_MM_PER_MIN : plasmaFeed;
  const feed = Math.min(usual, context.machine.maxFeedMmPerMin ?? Infinity);
  const message = `no feed is given, so ${context.length(feed)}/min is assumed, which may not cut through; give ${context.nameOf("feed")} from your machine's cut chart or a test cut.`;
  context.once("torch feed", () => context.warn("feed-assumed", message));
  return feed;
}

function kerfOf(context: StepContext, process: TorchProcess, own: TorchValues, all: TorchDefaults): number {
  const { kerfMm: usualMm, widestKerfMm } = USUAL[process];
  const field = own.kerf === undefined && own.toolDiameter !== undefined ? "toolDiameter" : "kerf";
  const typedMm = own[field] ?? all.kerf;
  const kerfMm = typedMm ?? usualMm;
  const kerf = context.length(kerfMm);
  const leastMm = LEAST_KERF_TOLERANCES * context.job.tolerance;
  if (kerfMm < leastMm) {
    const fix = `make it ${context.length(leastMm)} or more, lower the tolerance, or cut on the line`;
    throw context.badField(field, `gives a kerf of ${kerf}, which is too narrow for the job's tolerance; ${fix}.`);
  }
  if (typedMm === undefined) {
    const message = `the kerf is taken as ${kerf}; measure a test cut, and give ${context.nameOf("kerf")}.`;
    context.once("torch kerf", () => context.note("kerf-assumed", message));
  } else if (kerfMm > widestKerfMm) {
    const message = `${context.nameOf(field)} gives a kerf of ${kerf}, which is very wide for a ${process} cut, so parts may come out too large; give the measured ${context.nameOf("kerf")}.`;
    context.once(message, () => context.warn("kerf-wide", message, { field }));
  }
  return kerfMm;
}

function plasmaPierce(context: StepContext, all: TorchDefaults): Partial<TorchSettings> {
  const { pierceHeight, pierceDelay, cutHeight } = all;
  const missing = Object.entries({ pierceHeight, pierceDelay, cutHeight }).filter(([, value]) => value === undefined);
  if (missing.length === 1 || missing.length === 2) {
    const fix = "give the pierce height, the pierce delay and the cut height together, or none of them";
    throw context.badField(missing[0]![0], `is missing; ${fix}.`);
  }
  if ((all.passes ?? 1) > 1)
    throw context.badField("passes", "must be 1 for plasma, since the arc goes out in a kerf that is already cut.");
  return { pierceHeightMm: pierceHeight, pierceDelaySeconds: pierceDelay, cutHeightMm: cutHeight };
}

/** A step that marks takes its own feed and power, but not those that the job has for cutting. */
export function markingOf(context: StepContext, process: TorchProcess, own: TorchValues): TorchCut {
  const shared = { ...stated(context.machine.torch), ...stated(context.job.torch) };
  const usualFeed = Math.min(MARK.feedMmPerMin, context.machine.maxFeedMmPerMin ?? Infinity);
  const powerPercent = own.markPower ?? own.power ?? shared.markPower ?? MARK.powerPercent;
  const settings = {
    marks: true,
    feedMmPerMin: own.markFeed ?? own.feed ?? shared.markFeed ?? usualFeed,
    kerfMm: 0,
    powerPercent: process === "laser" ? powerPercent : 100,
  };
  return { settings, passes: own.passes ?? 1, leadInMm: 0, leadOutMm: 0, holeShare: 1, smallHoleMm: 0 };
}

export function cuttingOf(
  context: StepContext,
  process: TorchProcess,
  own: TorchValues,
  thicknessMm: number | undefined,
): TorchCut {
  const all: TorchDefaults = { ...stated(context.machine.torch), ...stated(context.job.torch), ...stated(own) };
  const usual = USUAL[process];
  const isLaser = process === "laser";
  const settings = {
    marks: false,
    kerfMm: kerfOf(context, process, own, all),
    feedMmPerMin: all.feed ?? assumedFeed(context, process, thicknessMm),
    powerPercent: isLaser ? (all.power ?? 100) : 100,
    ...(isLaser ? { pierceDelaySeconds: all.pierceDelay } : plasmaPierce(context, all)),
  };
  return {
    settings,
    passes: all.passes ?? 1,
    // The crater of a pierce grows with the plate.
    leadInMm: all.leadIn ?? Math.max(usual.leadInMm, isLaser ? 0 : (thicknessMm ?? 0)),
    leadOutMm: all.leadOut ?? usual.leadOutMm,
    holeShare: (all.holeSpeed ?? usual.holePercent) / 100,
    smallHoleMm: all.smallHole ?? SMALL_HOLE_MM,
  };
}
