// The speed, feed and depth that the planner chooses for a tool.
import { radians } from "../geometry/basic/point.ts";
import { COUNT_SLACK } from "../geometry/tolerance.ts";
import type { Tool } from "../program/tool.ts";
import { chartFor, chipFor, drillFeedFor, leastChipMm, surfaceSpeedFor } from "./chart.ts";
import { chipThinning, flutesOf, loadOf, type MillingCut, rpmFor, type ToolCut } from "./load.ts";
import { type Capacity, type CuttingMachine, capacityOf, powerAtKw } from "./machine-class.ts";
import type { Material } from "./material.ts";
import { MOST_STRESS_MPA } from "./sound.ts";

/** The tool, the work and the machine. */
export interface CutSetting {
  tool: Tool;
  material: Material;
  machine: CuttingMachine;
}

/** What is to be milled. Any of the last three values that is given is kept, and the others are chosen to suit it. */
export interface MillingTask {
  /** The widest continuous cut: the diameter in a slot, or the stepover in adaptive clearing. */
  widthMm: number;
  /** The total depth of all the levels. */
  depthMm: number;
  reachMm: number;
  /** The share of the feed that is used where the tool cuts at full width, as it does at times in a pocket. */
  slotFeedShare?: number;
  /** The cut is never wider than `widthMm`, as in adaptive clearing. */
  isSteady?: boolean;
  rpm?: number;
  feedMmPerMin?: number;
  stepdownMm?: number;
}

export interface MillingAdvice {
  rpm: number;
  feedMmPerMin: number;
  stepdownMm: number;
  /** The feed before it is raised for chip thinning. Plunge, ramp and finishing feeds are shares of it. */
  plainMmPerMin: number;
}

/** Without a machine file, no speed that Toolpost picks is higher. */
const ASSUMED_TOP_RPM = 10_000;
/** The top feed of a machine that states none. Some controls accept no higher feed. */
export const ASSUMED_TOP_MM_PER_MIN = 5000;
/** A planned cut takes no more than these shares of the spindle's power and of the stress that a tool stands. */
const PLANNED = { power: 0.8, stress: 0.4, bendingPerDiameter: 0.015 };
/** The limits for a light cut: its feed and speed as multiples of the chart's, and its depth in diameters. */
const LIGHT_CUT = { feeds: 1.7, speeds: 1.3, diameters: 2 };
/** A finishing pass aims at this share of the chart's chip, and takes a wall of at most this many diameters at once. */
const FINISHING = { chip: 0.4, diameters: 3 };
const FACE_MILL_DEPTH_MM = 2;
const SHALLOWEST_DIAMETERS = 0.02;
const SHALLOWEST_MM = 0.1;
/** With no class, a steady cut of this share of the tool's width is this many times as deep as a slot. */
const STEADY = { share: 0.15, stepdowns: 4 };

/** Rounds down to two or three figures, so that a program reads like one that a person wrote. */
export function tidy(value: number): number {
  const step = value >= 1000 ? 50 : value >= 100 ? 10 : 1;
  return Math.max(1, Math.floor(value / step + COUNT_SLACK) * step);
}

const evenLevelMm = (depthMm: number, stepdownMm: number): number =>
  depthMm / Math.max(1, Math.ceil(depthMm / stepdownMm - COUNT_SLACK));

/** A cut's load divided by the most that the planner allows. Above 1, the cut is too heavy. */
export function strainOf({ tool, material }: CutSetting, capacity: Capacity, cut: ToolCut): number {
  const { powerKw, forceN, bendingMm, stressMpa } = loadOf(tool, material, cut);
  return Math.max(
    powerKw / (PLANNED.power * powerAtKw(capacity, cut.rpm)),
    // A drill pushes along the spindle, which is where a machine is stiffest.
    cut.kind === "drilling" ? forceN / (4 * capacity.forceN) : forceN / capacity.forceN,
    bendingMm && bendingMm / (PLANNED.bendingPerDiameter * tool.diameterMm),
    stressMpa / (PLANNED.stress * MOST_STRESS_MPA),
  );
}

/** The largest value from `least` to `most` whose strain is at most 1, or `least`. The strain rises with the value. */
export function largestWithin(least: number, most: number, strainAt: (value: number) => number): number {
  if (most <= least || strainAt(most) <= 1) return most;
  let [low, high] = [least, most];
  for (let round = 0; round < 12; round++) {
    const middle = (low + high) / 2;
    if (strainAt(middle) <= 1) low = middle;
    else high = middle;
  }
  return low;
}

function deepestMm({ tool, material }: CutSetting, slotDiameters: number, widthMm: number): number {
  if (tool.type === "facemill") return material.family === "wood" ? 2 * FACE_MILL_DEPTH_MM : FACE_MILL_DEPTH_MM;
  const narrowness = tool.diameterMm / Math.min(widthMm, tool.diameterMm);
  const diameters = Math.min(slotDiameters * narrowness ** 0.75, Math.max(slotDiameters, LIGHT_CUT.diameters));
  return Math.min(diameters * tool.diameterMm, tool.fluteLengthMm ?? Infinity);
}

const cautiousRpm = ({ maxRpm }: CuttingMachine, wantedRpm: number): number =>
  maxRpm ? Math.min(maxRpm, tidy(wantedRpm)) : tidy(Math.min(wantedRpm, ASSUMED_TOP_RPM));

const withinRpm = ({ minRpm, maxRpm }: Capacity, wantedRpm: number): number =>
  Math.max(minRpm, tidy(Math.min(maxRpm, wantedRpm)));

/**
 * A V-bit that cuts only with its point has a small cutting diameter, so its speed is raised, by at most this factor.
 */
const MOST_POINT_SPEEDS = 2;

function pointShare({ type, diameterMm, tipAngleDeg = 90, tipDiameterMm = 0 }: Tool, depthMm: number): number {
  if (type !== "vbit") return 1;
  const cutMm = tipDiameterMm + 2 * depthMm * Math.tan(radians(tipAngleDeg / 2));
  return Math.min(MOST_POINT_SPEEDS, diameterMm / cutMm);
}

/**
 * Starts from the chart, and lowers the stepdown until the machine and the tool can take the cut. If the stepdown was
 * typed, it lowers the feed instead.
 */
function chartMilling(setting: CutSetting, task: MillingTask): MillingAdvice {
  const { tool, material } = setting;
  const capacity = capacityOf(setting.machine);
  const { widthMm, reachMm, slotFeedShare } = task;
  const { surfaceMPerMin, chipMm } = chartFor(tool, material);
  const thinning = Math.min(LIGHT_CUT.feeds, 1 / chipThinning(widthMm, tool.diameterMm));
  const feedsPerChip = flutesOf(tool) * thinning;
  const leastMmPerRev = Math.min(chipMm, leastChipMm(tool, material)) * feedsPerChip;
  // Where the axes cannot keep up, the chip is thinned only so far; after that the spindle is slowed.
  const topFeed = task.feedMmPerMin ?? capacity.maxFeedMmPerMin;
  // An edge that is in the cut for less of each turn stays cooler.
  const speedShare = Math.max(pointShare(tool, task.depthMm), slotFeedShare ? 1 : Math.min(LIGHT_CUT.speeds, thinning));
  const wantedRpm = Math.min(rpmFor(speedShare * surfaceMPerMin, tool.diameterMm), topFeed / leastMmPerRev);
  const rpm = task.rpm ?? withinRpm(capacity, wantedRpm);
  const strainAt = (feedMmPerMin: number, depthMm: number): number => {
    const cut: MillingCut = { kind: "milling", rpm, feedMmPerMin, widthMm, depthMm, reachMm };
    const strain = strainOf(setting, capacity, cut);
    if (!slotFeedShare) return strain;
    const slot = { ...cut, widthMm: tool.diameterMm, feedMmPerMin: slotFeedShare * feedMmPerMin };
    return Math.max(strain, strainOf(setting, capacity, slot));
  };
  const fullFeed = task.feedMmPerMin ?? Math.min(topFeed, chipMm * feedsPerChip * rpm);
  const widestMm = slotFeedShare ? tool.diameterMm : widthMm;
  const mostMm = deepestMm(setting, material.chart.stepdownPerDiameter, widestMm);
  const shallowestMm = Math.min(SHALLOWEST_DIAMETERS * tool.diameterMm, SHALLOWEST_MM);
  const stepdownMm = task.stepdownMm ?? largestWithin(shallowestMm, mostMm, (mm) => strainAt(fullFeed, mm));
  const levelMm = evenLevelMm(task.depthMm, stepdownMm);
  const leastFeed = Math.min(fullFeed, leastMmPerRev * rpm);
  const feedMmPerMin = task.feedMmPerMin ?? tidy(largestWithin(leastFeed, fullFeed, (feed) => strainAt(feed, levelMm)));
  return { rpm, feedMmPerMin, stepdownMm, plainMmPerMin: task.feedMmPerMin ?? feedMmPerMin / thinning };
}

function cautiousStepdownMm({ tool, material }: CutSetting, { widthMm, isSteady }: MillingTask): number {
  if (tool.type === "facemill") return FACE_MILL_DEPTH_MM;
  const slotMm = material.cautious.stepdownPerDiameter * tool.diameterMm;
  const share = widthMm / tool.diameterMm;
  if (!isSteady) return slotMm;
  // A cut that is wider than usual is made shallower in proportion, but no shallower than a slot.
  const stepdowns = Math.max(1, STEADY.stepdowns * Math.min(1, STEADY.share / share));
  return Math.min(stepdowns * slotMm, LIGHT_CUT.diameters * tool.diameterMm, tool.fluteLengthMm ?? Infinity);
}

/**
 * The cut for a job with no machine class. Its removal rate is never higher than in the first release. If the chip is
 * too thin, the passes are made shallower and fed faster, or else the spindle is slowed.
 */
function cautiousMilling(setting: CutSetting, task: MillingTask): MillingAdvice {
  const { tool, material, machine } = setting;
  const { minRpm, maxFeedMmPerMin } = capacityOf(machine);
  const wantedRpm = rpmFor(surfaceSpeedFor(tool, material.cautious), tool.diameterMm);
  const rpm = task.rpm ?? Math.max(minRpm, cautiousRpm(machine, wantedRpm));
  const feedMmPerMin = task.feedMmPerMin ?? tidy(chipFor(tool, material.cautious) * flutesOf(tool) * rpm);
  const stepdownMm = task.stepdownMm ?? cautiousStepdownMm(setting, task);
  const plain = { rpm, feedMmPerMin, stepdownMm, plainMmPerMin: feedMmPerMin };
  const leastMmPerRev = leastChipMm(tool, material) * flutesOf(tool);
  const thickFeed = Math.ceil((leastMmPerRev * rpm) / 10) * 10;
  if (leastMmPerRev * rpm <= feedMmPerMin || task.feedMmPerMin !== undefined) return plain;
  const canBeShallower = task.stepdownMm === undefined && task.depthMm > stepdownMm;
  if (canBeShallower && thickFeed <= Math.min(maxFeedMmPerMin, machine.maxFeedMmPerMin ?? ASSUMED_TOP_MM_PER_MIN)) {
    const shallowerMm = (evenLevelMm(task.depthMm, stepdownMm) * feedMmPerMin) / thickFeed;
    return { ...plain, feedMmPerMin: thickFeed, stepdownMm: shallowerMm };
  }
  return { ...plain, rpm: task.rpm ?? Math.max(minRpm, tidy(feedMmPerMin / leastMmPerRev)) };
}

/**
 * Raises the feed of a narrow, steady cut until its chip is as thick as in a cautious slot, or its removal rate is as
 * high.
 */
function withThinning(
  { tool, material, machine }: CutSetting,
  task: MillingTask,
  advice: MillingAdvice,
): MillingAdvice {
  if (!task.isSteady || task.feedMmPerMin !== undefined) return advice;
  const slotMm2 = material.cautious.stepdownPerDiameter * tool.diameterMm ** 2;
  const cutMm2 = task.widthMm * evenLevelMm(task.depthMm, advice.stepdownMm);
  const thinning = Math.min(LIGHT_CUT.feeds, 1 / chipThinning(task.widthMm, tool.diameterMm), slotMm2 / cutMm2);
  const thinned = tidy(Math.min(thinning * advice.plainMmPerMin, machine.maxFeedMmPerMin ?? ASSUMED_TOP_MM_PER_MIN));
  return { ...advice, feedMmPerMin: Math.max(advice.feedMmPerMin, thinned) };
}

export function millingAdvice(setting: CutSetting, task: MillingTask): MillingAdvice {
  return setting.machine.class
    ? chartMilling(setting, task)
    : withThinning(setting, task, cautiousMilling(setting, task));
}

/** The feed of a pass that takes a skin off a wall, and the most of the wall's height that it takes at once. */
export function finishingAdvice(
  setting: CutSetting,
  { rpm, plainMmPerMin }: Pick<MillingAdvice, "rpm" | "plainMmPerMin">,
  { widthMm, depthMm, reachMm }: MillingTask,
): { feedMmPerMin: number; stepdownMm: number } {
  const { tool, machine } = setting;
  // The feed per tooth sets the marks on the wall, so it never exceeds that of roughing, however thin the chip.
  const share = machine.class ? Math.min(1, FINISHING.chip / chipThinning(widthMm, tool.diameterMm)) : 0.5;
  const feedMmPerMin = machine.class ? tidy(Math.max(0.5, share) * plainMmPerMin) : share * plainMmPerMin;
  const mostMm = Math.min(depthMm, tool.fluteLengthMm ?? FINISHING.diameters * tool.diameterMm);
  const capacity = capacityOf(machine);
  const strainAt = (levelMm: number): number =>
    strainOf(setting, capacity, { kind: "milling", rpm, feedMmPerMin, widthMm, depthMm: levelMm, reachMm });
  return { feedMmPerMin, stepdownMm: largestWithin(Math.min(mostMm, tool.diameterMm / 2), mostMm, strainAt) };
}

/** For a tool that goes along its axis. `diameterMm` is what it cuts, which for a cone is less than its size. */
export function drillingAdvice(
  setting: CutSetting,
  { diameterMm, pilotMm, rpm: typedRpm }: { diameterMm: number; pilotMm: number; rpm?: number },
): { rpm: number; mmPerRev: number } {
  const { tool, material, machine } = setting;
  const capacity = capacityOf(machine);
  const values = machine.class ? material.chart : material.cautious;
  const wantedRpm = rpmFor(surfaceSpeedFor(tool, values), machine.class ? diameterMm : tool.diameterMm);
  const usualRpm = machine.class ? withinRpm(capacity, wantedRpm) : cautiousRpm(machine, wantedRpm);
  const rpm = typedRpm ?? Math.max(capacity.minRpm, usualRpm);
  const mostMmPerRev = drillFeedFor(tool, values);
  const strainAt = (mmPerRev: number): number =>
    strainOf(setting, capacity, { kind: "drilling", rpm, mmPerRev, diameterMm, pilotMm, reachMm: 0 });
  return { rpm, mmPerRev: largestWithin(mostMmPerRev / 4, mostMmPerRev, strainAt) };
}
