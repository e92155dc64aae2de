import * as z from "zod/mini";
import { ALARM, settingShape } from "./settings.ts";

const count = z.int().check(z.minimum(1));
const size = z.number().check(z.minimum(0));
const letters = z.string().check(z.regex(/^[A-Z]*$/));
/** Each entry is codes with spaces between them: `G0 G1 G28`. */
const codeSets = z.array(z.string().check(z.regex(/^[GM]\d+(\.\d+)?( [GM]\d+(\.\d+)?)*$/)));

/** How a control reads and moves, as far as plain values can say it. docs/reader.md explains each. */
export const ruleShape = {
  comments: z.array(z.enum(["()", ";", "//", "/"])),
  commentEnd: z.enum(["first", "matching", "last"]),
  semicolonEndsBlock: z.boolean(),
  percent: z.enum(["frame", "frame-ends", "ignored", "ends", "illegal"]),
  blockSkip: z.enum(["leading", "anywhere", "trailing", "ignored", "none"]),
  lowerCase: z.enum(["same", "own-addresses"]),
  addresses: letters,
  longAddresses: z.array(z.string().check(z.regex(/^[A-Z]{2,}$/))),
  repeatableAddresses: letters,
  integerAddresses: letters,
  bareLetters: z.enum(["error", "axes-are-zero", "flags"]),
  labels: z.enum(["number", "text"]),
  maxLineLength: count,
  lineLengthCounts: z.enum(["all", "code"]),
  maxDigits: count,
  maxGCodes: count,
  maxMCodes: count,
  surplusCodes: z.enum(["refused", "last-acts"]),
  otherMCodes: z.enum(["unknown", "builder"]),
  aloneCodes: codeSets,
  exclusiveCodes: codeSets,

  bareNumbers: settingShape.bareNumbers,
  incrementMm: size,
  incrementInch: size,
  bareFeeds: z.enum(["whole", "per-rev-increments", "increments"]),
  surplusDecimals: z.enum(["kept", "cut-off"]),
  fixedUnits: z.enum(["none", "mm", "inch"]),
  dwellUnit: settingShape.dwellUnit,
  dwellAddresses: letters,
  cycleDwellUnit: settingShape.cycleDwellUnit,
  maxDwellSeconds: size,
  maxFeedMmPerMin: size,
  feedLostOnModeChange: z.boolean(),

  startCodes: z.string().check(z.regex(/^(G\d+(\.\d+)?( |$))*$/)),
  xMode: settingShape.xMode,
  incrementAddresses: letters,
  rotaryAxes: z.string().check(z.regex(/^[ABC]*$/)),
  rotaryFeed: z.enum(["linear-path", "all-axes"]),
  dogLegRapids: z.boolean(),
  homeVia: z.enum(["point", "direct"]),
  bareHome: z.enum(["all-axes", "nothing"]),
  mCodeTiming: z.enum(["before-move", "stops-after-move"]),
  toolChange: z.enum(["m6", "t-word", "length-offset"]),
  toolChangeHomes: letters,
  toolChangeStops: z.array(z.enum(["spindle", "coolant"])),
  programStopStops: z.array(z.enum(["spindle", "coolant"])),
  keepsSpeed: z.boolean(),
  lengthOffsetAddress: letters,

  arcCentre: z.enum(["incremental", "absolute"]),
  helix: settingShape.helix,
  arcToleranceMm: size,
  arcToleranceInch: size,
  arcToleranceShare: size,
  arcToleranceCap: size,
  arcChordSlackMm: size,
  arcTurnsAddress: letters,
  leastSweepDeg: size,
  cornerWords: z.record(z.string(), z.enum(["chamfer", "fillet"])),
  cornersAtArcs: z.boolean(),
  stretchedArcs: z.enum(["not-modelled", "by-radius", "all"]),
  faultyArcs: z.enum(["refused", "reshaped"]),

  cycleRepeatAddress: letters,
  cycleStyle: z.enum(["fanuc", "linuxcnc"]),
  cycleCancel: z.enum(["restores-motion", "clears-motion"]),
  incrementalLevels: z.enum(["signed", "r-downward", "both-downward"]),
  chipBreakMm: size,
  peckClearanceMm: size,
  boringShiftDeg: z.number(),
  tapping: z.enum(["floating", "rigid"]),

  radiusFrom: z.enum(["d-word", "d-word-or-tool", "tool"]),
  radiusOffsetShift: settingShape.radiusOffsetShift,
  compensationEntry: z.enum(["square-to-next", "square-to-itself"]),
  compensationArcEntry: z.boolean(),
  compensationExit: z.enum(["next-move", "next-plane-move"]),
  compensationLookAhead: count,

  scaleUnit: size,
  callCount: z.enum(["l-word", "in-p", "either"]),
  maxCallDepth: count,
  maxCallCount: count,
};

/** A post's `reader:` key: the dialect that it starts from, and what a shop's control does differently. */
export const readerSchema = z.strictObject({
  dialect: z.string(),
  codes: z.optional(z.record(z.string(), z.string())),
  alarms: z.optional(z.record(z.string(), z.string().check(z.regex(ALARM)))),
  ranges: z.optional(z.record(z.string(), z.tuple([z.number(), z.number()]))),
  ...z.partial(z.object(ruleShape)).shape,
});

export type ReaderKeys = z.output<typeof readerSchema>;
