// The paths that make one burn. A run is all that is cut between a pierce and the torch going off.
import {
  asCircle,
  type Contour,
  contourBounds,
  contourLength,
  endOf,
  loopsOf,
  regionOf,
  reversed,
  signedArea,
  startOf,
} from "../../geometry/basic/contour.ts";
import { distance, type Point } from "../../geometry/basic/point.ts";
import type { Segment } from "../../geometry/basic/segment.ts";
import { Track } from "../../geometry/basic/track.ts";
import type { Burn } from "../../geometry/burn.ts";
import { offsetOpen, offsetRegions } from "../../geometry/regions/offset.ts";
import { type LeadForm, type LeadRoom, leadIn, leadOut } from "./leads.ts";
import type { TorchCut } from "./settings.ts";
import { spansBetween } from "./tabs.ts";

export interface TorchRun {
  segments: Segment[];
  /** A lead-in was asked for, and none fits. */
  lacksLead: boolean;
}

/** How many places round a loop are tried for its pierce. */
const PLACES_TRIED = 12;

export const isHole = ({ kind, contour }: Burn): boolean =>
  kind === "wall" && contour.closed && signedArea(contour) > 0;

export function widthOf({ contour }: Burn): number {
  const { minX, minY, maxX, maxY } = contourBounds(contour);
  return Math.max(maxX - minX, maxY - minY);
}

/** Half a kerf into the scrap, which stays on the left. None where the kerf does not fit. */
export function pathsOf(burn: Burn, toleranceMm: number): Contour[] {
  const { kind, contour, kerfMm } = burn;
  if (kind !== "wall") return [contour];
  if (!contour.closed) return offsetOpen(contour, "left", kerfMm / 2, toleranceMm);
  if (isHole(burn)) {
    const paths = loopsOf(offsetRegions([regionOf(contour)], -kerfMm / 2, toleranceMm));
    return paths.filter((path) => contourLength(path) > 10 * toleranceMm);
  }
  // Where the kerf closes a narrow opening, the area behind it becomes a loop of its own, and is cut first.
  return loopsOf(offsetRegions([regionOf(contour)], kerfMm / 2, toleranceMm))
    .map(reversed)
    .reverse();
}

/** Places to start a loop, the nearest to `near` first. The middle of an edge leaves room on both sides. */
function startsOn(track: Track, near: Point): number[] {
  const { marksMm, lengthMm } = track;
  const edges = marksMm.slice(1).map((toMm, i) => ({ middleMm: (marksMm[i]! + toMm) / 2, mm: toMm - marksMm[i]! }));
  const longest = edges.sort((a, b) => b.mm - a.mm).slice(0, PLACES_TRIED);
  const middlesMm = longest.filter(({ mm }) => mm >= longest[0]!.mm / 4).map(({ middleMm }) => middleMm);
  const spreadMm = Array.from({ length: PLACES_TRIED }, (_, i) => ((i + 0.5) * lengthMm) / PLACES_TRIED);
  const nearestFirst = (placesMm: number[]): number[] =>
    placesMm.sort((a, b) => distance(track.pointAt(a), near) - distance(track.pointAt(b), near));
  return edges.length === 1 ? nearestFirst(spreadMm) : [...nearestFirst(middlesMm), ...nearestFirst(spreadMm)];
}

class RunPlanner {
  private readonly leadInMm: number;

  constructor(
    private readonly burn: Burn,
    private readonly cut: TorchCut,
    private readonly room: LeadRoom,
  ) {
    // A small round hole is pierced at its centre.
    const radiusMm = isHole(burn) ? asCircle(burn.contour, room.toleranceMm)?.radiusMm : undefined;
    const toCentreMm = (radiusMm ?? Infinity) - room.halfKerfMm;
    this.leadInMm = burn.kind === "wall" ? Math.min(cut.leadInMm, toCentreMm) : 0;
  }

  loop(track: Track, near: Point): TorchRun {
    const { burn, cut, room, leadInMm } = this;
    const placesMm = leadInMm > 0 ? startsOn(track, near) : [track.snapped(track.nearest(near).alongMm, Infinity)];
    const isOutline = burn.kind === "wall" && !isHole(burn);
    const forms: LeadForm[] = isOutline ? ["arc", "square"] : ["square"];
    const entry = leadIn(track, placesMm, leadInMm, forms, room);
    const alongMm = entry?.alongMm ?? placesMm[0]!;
    const laps = Array.from({ length: burn.passes }, () => track.lapFrom(alongMm).segments).flat();
    const exit = isOutline ? leadOut(track, alongMm, cut.leadOutMm, room) : undefined;
    return {
      segments: [entry?.lead ?? [], laps, exit ?? []].flat(),
      lacksLead: leadInMm > 0 && !entry,
    };
  }

  /** Beside a tab the lead comes in square, so that it takes nothing from the tab. */
  span(track: Track, fromMm: number, toMm: number): TorchRun {
    const entry = leadIn(track, [fromMm], this.leadInMm, ["square"], this.room);
    return {
      segments: [entry?.lead ?? [], track.slice(fromMm, toMm)].flat(),
      lacksLead: this.leadInMm > 0 && !entry,
    };
  }
}

/** A line may be followed from either end. */
function fromNearerEnd(path: Contour, near: Point): Contour {
  return !path.closed && distance(endOf(path), near) < distance(startOf(path), near) ? reversed(path) : path;
}

export function runsOf(burn: Burn, paths: readonly Contour[], cut: TorchCut, room: LeadRoom, near: Point): TorchRun[] {
  const planner = new RunPlanner(burn, cut, room);
  const tracks = paths.map((path) => new Track(burn.kind === "wall" ? path : fromNearerEnd(path, near)));
  const trackNearest = (tab: Point): Track =>
    tracks.reduce((best, track) => (track.nearest(tab).distanceMm < best.nearest(tab).distanceMm ? track : best));
  const runs = tracks.flatMap((track) => {
    const tabs = burn.tabs.filter((tab) => trackNearest(tab) === track);
    if (tabs.length === 0 && track.contour.closed) return [planner.loop(track, near)];
    const spans = spansBetween(track, tabs, burn.tabWidthMm + burn.kerfMm);
    const once = spans.map(([fromMm, toMm]) => planner.span(track, fromMm, toMm));
    return Array.from({ length: burn.passes }, () => once).flat();
  });
  return runs.filter(({ segments }) => segments.length > 0);
}
