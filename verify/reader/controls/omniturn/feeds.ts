import { SAME_MM } from "../../../../geometry/tolerance.ts";
import { MM_PER_INCH } from "../../../../input/units.ts";
import type { Feed } from "../../../../program/program.ts";
import { readFeed } from "../../codes/machine.ts";
import { type CodeHandler, type CodeHandlers, STAGE } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import type { Block } from "../../syntax/block.ts";

const MOST_MM_PER_REV = 0.2 * MM_PER_INCH;
/** An F below this is never a rapid, even if it is the F of the first line. */
const SLOWEST_RAPID_MM_PER_MIN = 100 * MM_PER_INCH;
/** A feed per minute that is smaller than this was surely meant per revolution. */
const REV_SIZED_MM = 0.05 * MM_PER_INCH;

interface Feeds {
  /** The F of the first line. */
  rapidMmPerMin?: number;
  /** G00 is in force, with no F since. */
  isRapid?: boolean;
  lastPerRev?: Feed;
  /** The longest lead, once G35 has raised it. */
  coarseMm?: number;
}

export const feeds = (): Feeds => ({});

/** There is no rapid mode, only a fast feed. */
export function isAtRapid(control: Control): boolean {
  const { isRapid, rapidMmPerMin = control.rules.maxFeedMmPerMin } = control.stateOf(feeds);
  const { feed } = control;
  if (isRapid || (!feed && control.feedMode === "per-minute")) return true;
  return !!feed && "mmPerMin" in feed && feed.mmPerMin >= Math.max(rapidMmPerMin, SLOWEST_RAPID_MM_PER_MIN) - 1;
}

/** A rapid with no F of its own runs at that of the first line. */
export function checkRapidRate(control: Control): void {
  if (control.feed || control.stateOf(feeds).rapidMmPerMin !== undefined) return;
  control.warn("rapid-rate-unknown", "this move runs at the F of the first line, which has none; add G94 F300 there.");
}

export function checkLead(control: Control, mmPerRev: number): void {
  const mostMm = control.stateOf(feeds).coarseMm ?? MOST_MM_PER_REV;
  if (mmPerRev <= mostMm + SAME_MM) return;
  const message = `${control.shown(mmPerRev)} per revolution is over the ${control.shown(mostMm)} that the control takes here; use G35.`;
  control.error("lead-too-coarse", message);
}

export function readFeedWord(control: Control, block: Block): void {
  if (!block.has("F")) return;
  const state = control.stateOf(feeds);
  readFeed(control, block);
  state.isRapid = false;
  const { feed } = control;
  if (!feed) return;
  if ("mmPerRev" in feed) {
    state.lastPerRev = feed;
    checkLead(control, feed.mmPerRev);
  } else if (control.flow.blocks === 1) state.rapidMmPerMin = feed.mmPerMin;
  else if (feed.mmPerMin < REV_SIZED_MM) {
    control.error(
      "feed-mode-wrong",
      `F${block.peek("F")} counts per minute here, since G94 or G00 came last; put G95 first.`,
    );
  }
}

function feedMode(set: (control: Control, state: Feeds, block: Block) => void): CodeHandler {
  return {
    stage: STAGE.mode,
    group: "feed-mode",
    run: (control, block) => set(control, control.stateOf(feeds), block),
  };
}

function resumePerRev(control: Control, state: Feeds): void {
  [control.feedMode, control.feed, state.isRapid] = ["per-rev", state.lastPerRev, false];
}

export const FEED_MEANINGS: CodeHandlers = {
  "rapid-rate": feedMode((control, state) => {
    [control.feedMode, control.feed, state.isRapid] = ["per-minute", undefined, true];
  }),
  "last-feed": feedMode((control, state, block) => {
    if (!state.lastPerRev && !block.has("F"))
      control.error("no-feed", "G01 uses the last feed, and no feed has been set; use G95 and F.");
    resumePerRev(control, state);
  }),
  "feed-per-rev": feedMode(resumePerRev),
  "feed-per-minute": feedMode((control) => {
    if (control.feedMode === "per-rev") control.feed = undefined;
    control.feedMode = "per-minute";
  }),
};
