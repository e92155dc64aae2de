// What naming the class of a lathe would save.
import { rpmFor } from "../../cutting/load.ts";
import { distance3 } from "../../geometry/basic/point.ts";
import type { Finding } from "../../input/finding.ts";
import { type Feed, plainInstructions } from "../../program/program.ts";
import { type Cutting, isCutting, type Work } from "../step/work.ts";
import { classNote, isWorthSaying } from "./by-class.ts";

/** An estimate, in which an arc counts as its chord. */
function minutesAtFeed({ start, spindle, instructions }: Cutting): number {
  const mmPerMin = (feed: Feed, diameterMm: number): number => {
    if ("mmPerMin" in feed) return feed.mmPerMin;
    const rpm = "rpm" in spindle ? spindle.rpm : Math.min(spindle.maxRpm, rpmFor(spindle.metresPerMin, diameterMm));
    return feed.mmPerRev * rpm;
  };
  let [at, minutes] = [start, 0];
  for (const each of plainInstructions(instructions)) {
    if (each.kind === "holes") minutes += (each.feedStartZ - each.bottomZ) / mmPerMin(each.feed, 0);
    if (!("to" in each)) continue;
    const feed = "leadMm" in each ? { mmPerRev: each.leadMm } : "feed" in each ? each.feed : undefined;
    if (feed) minutes += distance3(at, each.to) / mmPerMin(feed, Math.abs(at.x + each.to.x));
    at = each.to;
  }
  return minutes;
}

const minutesOf = (work: readonly Work[]): number =>
  work.filter(isCutting).reduce((minutes, piece) => minutes + minutesAtFeed(piece), 0);

/** `planQuickly` plans the same job for a production lathe, or gives nothing if it cannot. */
export async function latheClassSaving(
  work: readonly Work[],
  planQuickly: () => Promise<readonly Work[] | undefined>,
): Promise<Finding[]> {
  const minutes = minutesOf(work);
  // A short job is not planned again, since even saving all of its time would not be worth a note.
  const quick = isWorthSaying(minutes, minutes) ? await planQuickly() : undefined;
  const savedMinutes = quick ? minutes - minutesOf(quick) : 0;
  if (!isWorthSaying(savedMinutes, minutes)) return [];
  const saving = `On a production-lathe, the same job would save about ${Math.round(savedMinutes)} of its ${Math.round(minutes)} minutes of cutting`;
  return [classNote(saving)];
}
