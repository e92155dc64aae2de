import { type Contour, type Region, reversed, signedArea, startOf } from "../../../basic/contour.ts";
import { distance } from "../../../basic/point.ts";
import { Track } from "../../../basic/track.ts";
import { enter } from "../entry.ts";
import { type Level, refuseOver } from "../levels.ts";
import type { PathBuilder } from "../path-builder.ts";
import { pathTolerance } from "../reach.ts";
import type { Milling } from "../toolpath.ts";
import type { ClearingOptions } from "./area.ts";
import { fullWidthFeedScale } from "./full-width.ts";

/** The middle line of a slot that is just as wide as the tool. Its `centres` run along that line and back. */
export function middleLineOf({ outer, holes }: Region, milling: Milling): Contour | undefined {
  const toleranceMm = pathTolerance(milling) / 2;
  const track = new Track(outer);
  if (holes.length > 0 || Math.abs(signedArea(outer)) > (toleranceMm * track.lengthMm) / 2) return undefined;
  const places = track.marksMm.flatMap((markMm, i) => [markMm, (markMm + (track.marksMm[i + 1] ?? markMm)) / 2]);
  const turnsBackAt = (endMm: number): boolean =>
    places.every((atMm) => distance(track.pointAt(atMm), track.pointAt(2 * endMm - atMm)) <= toleranceMm);
  const endMm = track.marksMm.find(turnsBackAt);
  if (endMm === undefined) return undefined;
  return { segments: track.slice(endMm, endMm + track.lengthMm / 2), closed: false };
}

/** Cuts a slot with one pass at each level, back and forth, since the tool cuts both walls at once. */
export function cutSlot(path: PathBuilder, middle: Contour, levels: readonly Level[], options: ClearingOptions): void {
  refuseOver("moves", path.moves.length + levels.length * middle.segments.length);
  const ways = [middle, reversed(middle)].sort((a, b) => distance(startOf(a), path.at) - distance(startOf(b), path.at));
  for (const [i, { fromZ, z, role }] of levels.entries()) {
    const along = ways[i % 2]!;
    enter(
      path,
      options.entry === "plunge" ? { kind: "plunge", at: startOf(along) } : { kind: "ramp", along },
      fromZ,
      z,
    );
    path.follow(along.segments, { role, feedScale: fullWidthFeedScale(options) });
  }
}
