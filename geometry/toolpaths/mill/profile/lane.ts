import { type Contour, contourLength, reversed, startOf } from "../../../basic/contour.ts";
import { line, type Segment } from "../../../basic/segment.ts";
import { joinedAtStart, type PathSpan, spansBetween } from "../../../basic/spans.ts";
import { Track } from "../../../basic/track.ts";
import { ON_EDGE_MM, SAME_MM } from "../../../tolerance.ts";
import { arrivalOf, canRampOn, comeTo, enter, rampDown, rampDownShortly } from "../entry.ts";
import { type Level, refuseOver } from "../levels.ts";
import { materialSide, type PathBuilder } from "../path-builder.ts";
import { backOutOf } from "../reliefs.ts";
import { overrunMm, sinkRound } from "../sinking-laps.ts";
import type { Lead } from "./lead.ts";
import type { ProfileOptions } from "./options.ts";

/** One path beside a wall, or on a line, to be cut at several levels. */
export interface Lane {
  track: Track;
  /** Where the tool must stay above `tabTopZ`. */
  lifts: readonly PathSpan[];
  tabTopZ: number;
  isOnLine: boolean;
  lead?: Lead;
  /** Called after each pass that has leads, with the index of the move at which its lead-in began. */
  onPass?: (level: Level, fromMove: number) => void;
}

interface Stretch {
  way: Contour;
  isLifted: boolean;
}

/** Once along the lane from `startMm`, split at the tabs. */
function stretchesFrom({ track, lifts }: Lane, startMm: number): Stretch[] {
  const marks = lifts
    .flatMap(({ fromMm, toMm }) => [track.wrapped(fromMm - startMm), track.wrapped(toMm - startMm)])
    .concat(0, track.lengthMm)
    .sort((a, b) => a - b);
  const stretches: { fromMm: number; toMm: number; isLifted: boolean }[] = [];
  for (let i = 1; i < marks.length; i++) {
    const [fromMm, toMm] = [startMm + marks[i - 1]!, startMm + marks[i]!];
    if (toMm - fromMm < ON_EDGE_MM) continue;
    const middleMm = track.wrapped((fromMm + toMm) / 2);
    const isLifted = lifts.some((lift) => lift.fromMm <= middleMm && middleMm <= lift.toMm);
    const last = stretches.at(-1);
    if (last?.isLifted === isLifted) last.toMm = toMm;
    else stretches.push({ fromMm, toMm, isLifted });
  }
  return stretches.map(({ fromMm, toMm, isLifted }) => ({
    way: { segments: track.slice(fromMm, toMm), closed: false },
    isLifted,
  }));
}

/** Cuts one lane. */
export class LaneCutter {
  private readonly startMm: number;
  private stretches: Stretch[];

  constructor(
    private readonly path: PathBuilder,
    private readonly lane: Lane,
    private readonly options: ProfileOptions,
  ) {
    this.startMm = lane.lead?.atMm ?? this.nearestStart();
    this.stretches = stretchesFrom(lane, this.startMm);
  }

  cut(levels: readonly Level[]): void {
    const { path, lane, options } = this;
    refuseOver("moves", path.moves.length + levels.length * lane.track.contour.segments.length);
    if (lane.lead) this.cutWithLead(lane.lead, levels);
    else if (lane.track.contour.closed && options.entry === "ramp") this.cutRampingOn(levels);
    else this.cutPlain(levels);
  }

  /** Takes the skin beside a slot that is open down to `slotZ`. */
  finishFromSlot(levels: readonly Level[], slotZ: number): void {
    const { path } = this;
    const lead = this.lane.lead!;
    for (const level of levels) {
      const openZ = Math.max(slotZ, level.z);
      enter(path, lead.entry, openZ, openZ);
      this.follow(lead.arriving, level);
      this.lap(level);
      path.feedToZ(Math.max(openZ, path.at.z), level.role);
      this.follow(lead.leaving, level);
    }
  }

  /** Cuts an open lane that starts where the stock is cleared, and so needs no ramp there. */
  cutFromClearing(levels: readonly Level[]): void {
    const { path, lane } = this;
    const [{ way, isLifted }] = this.stretches as [Stretch];
    path.retract();
    for (const [i, level] of levels.entries()) {
      if (i > 0 && lane.lifts.length === 0) backOutOf(path, lane.track.contour);
      const z = isLifted ? Math.max(level.z, lane.tabTopZ) : level.z;
      enter(path, { kind: "plunge", at: startOf(way) }, z, z);
      this.lap(level);
    }
  }

  /** A tab is a good place to start, since the tool has to go down after it anyway. */
  private nearestStart(): number {
    const { track, lifts } = this.lane;
    if (!track.contour.closed) return 0;
    const nearestMm = track.snapped(track.nearest(this.path.at).alongMm, Infinity);
    const starts =
      lifts.length === 0 ? [] : joinedAtStart(track, spansBetween(track, lifts)).map((span) => span.fromMm);
    const awayMm = (atMm: number): number => Math.min(track.wrapped(atMm - nearestMm), track.wrapped(nearestMm - atMm));
    return starts.sort((a, b) => awayMm(a) - awayMm(b))[0] ?? nearestMm;
  }

  private follow(segments: readonly Segment[], { role }: Level): void {
    this.path.follow(segments, { role, material: this.lane.isOnLine ? undefined : materialSide(this.options) });
  }

  /** One pass along the lane. The tool lifts over each tab and goes down after it. */
  private lap(level: Level): void {
    const { path, lane, options } = this;
    const hasTabs = lane.lifts.length > 0 && level.z < lane.tabTopZ;
    for (const { way, isLifted } of hasTabs ? this.stretches : [this.wholeLap()]) {
      const z = isLifted ? Math.max(level.z, lane.tabTopZ) : level.z;
      if (z > path.at.z) path.feedToZ(z, level.role);
      else if (options.entry === "plunge") path.feedToZ(z);
      else if (z < path.at.z && canRampOn(contourLength(way), options)) {
        comeTo(path, path.at, Math.max(z, level.fromZ));
        if (z >= level.fromZ) path.feedToZ(z);
        else if (hasTabs) rampDownShortly(path, way, z);
        else rampDown(path, way, z);
      }
      this.follow(way.segments, level);
    }
  }

  /** A level above the tabs is one stretch. */
  private wholeLap(): Stretch {
    return { way: { segments: this.stretches.flatMap(({ way }) => way.segments), closed: false }, isLifted: false };
  }

  private cutPlain(levels: readonly Level[]): void {
    const { path, lane } = this;
    for (const level of levels) {
      const [{ way, isLifted }] = this.stretches as [Stretch];
      comeTo(path, startOf(way), isLifted ? Math.max(level.fromZ, lane.tabTopZ) : level.fromZ);
      this.lap(level);
      // A line has no milling direction to keep, so the next level runs back without a lift.
      if (lane.isOnLine && !lane.track.contour.closed) {
        this.stretches = this.stretches.map((stretch) => ({ ...stretch, way: reversed(stretch.way) })).reverse();
      }
    }
  }

  /**
   * Ramps down along the loop to the top of the tabs. The start is chosen so that it ends just after a tab, where the
   * lower laps begin.
   */
  private cutRampingOn(levels: readonly Level[]): void {
    const { path, lane, options } = this;
    const free = levels.filter(({ z }) => lane.lifts.length === 0 || z >= lane.tabTopZ - SAME_MM);
    if (free.length > 0) {
      const earlyMm = lane.lifts.length > 0 ? overrunMm(lane.track.lengthMm, free, options) : 0;
      const loop = new Track(lane.track.lapFrom(this.startMm - earlyMm));
      comeTo(path, startOf(loop.contour), free[0]!.fromZ);
      sinkRound(path, loop.contour, free, (fromMm, toMm, level) => this.follow(loop.slice(fromMm, toMm), level));
    }
    this.cutPlain(levels.slice(free.length));
  }

  private cutWithLead(lead: Lead, levels: readonly Level[]): void {
    const { path, lane } = this;
    const isBore = lead.entry.kind === "ramp" && lead.entry.along === lane.track.contour;
    let { fromZ } = levels[0]!;
    for (const [i, level] of levels.entries()) {
      // In a bore the helix goes on to the next level, which removes what a lap at this level would.
      if (isBore && levels[i + 1]?.role === level.role) continue;
      // Between the ends of two wide leads there may still be stock, so this move runs at the cutting feed.
      if (i > 0 && !isBore && lane.track.contour.closed)
        path.follow([line(path.at, arrivalOf(lead.entry))], { role: "cut" });
      enter(path, lead.entry, fromZ, level.z);
      const fromMove = path.moves.length;
      this.follow(lead.arriving, level);
      this.lap(level);
      if (lead.arriving.length > 0 || i === levels.length - 1) this.follow(lead.leaving, level);
      lane.onPass?.(level, fromMove);
      fromZ = level.z;
    }
  }
}
