import { isSoft } from "../../cutting/material.ts";
import { ROUNDED_COUNT_SLACK } from "../../geometry/tolerance.ts";
import type { Shortfall } from "../../geometry/toolpaths/mill/toolpath.ts";
import type { StepContext } from "../step/step-context.ts";
import type { ShopTool } from "../tools/tool-fields.ts";

const MOST_OF_A_KIND = 5;
const NAMED_ONCE: readonly Shortfall["kind"][] = ["leadShortened", "feedLowered", "tabShared", "plunged"];
const NOT_COMPENSATED = {
  noRoomForLeads: "there is no room to switch compensation on; use a smaller tool",
  tabs: "passes that rise over tabs are written as plain moves; cut it without tabs, or trim the tool's diameter in the job",
  detailTooFine:
    "it has detail finer than the tool, which a control cannot follow; use wear compensation, or a smaller tool",
} as const;

function report(
  context: StepContext,
  shortfall: Shortfall,
  tool: ShopTool,
  skipUncuttable: boolean,
  more: string,
): void {
  const spot = { at: { x: shortfall.at.x, y: shortfall.at.y } };
  const where = context.point(spot.at) + more;
  const size = context.length(tool.diameterMm);
  switch (shortfall.kind) {
    case "toolTooWide":
    case "noRoomToEnter": {
      const isTooWide = shortfall.kind === "toolTooWide";
      const code = isTooWide ? "tool-too-wide" : "no-room-to-enter";
      const cause = `the ${size} tool ${isTooWide ? "does not fit" : "has no room to ramp into"} the feature at ${where}`;
      const smaller = `${isTooWide ? "" : `set ${context.nameOf("entry")} to plunge, or `}use a tool of ${context.length(Math.floor(shortfall.largestDiameterMm * 100 + ROUNDED_COUNT_SLACK) / 100)} or less`;
      if (skipUncuttable) context.warn(code, `${cause}, so it is not cut; ${smaller} for it.`, spot);
      else context.fail(code, `${cause}; ${smaller}, or leave it out with ${context.nameOf("skipUncuttable")}.`, spot);
      return;
    }
    case "uncut":
      context.warn(
        "out-of-reach",
        `the ${size} tool cannot reach the material at ${where}; follow it with a smaller tool.`,
        spot,
      );
      return;
    case "leadShortened":
      context.note(
        "lead-shortened",
        `the lead at ${where} has room for a radius of only ${context.length(shortfall.radiusMm)}.`,
        spot,
      );
      return;
    case "tabsMissing":
      context.warn(
        "tabs-missing",
        `the part at ${where} has room for ${shortfall.placed} of ${shortfall.asked} tabs; make them narrower, leave more stock round it, or hold it another way.`,
        spot,
      );
      return;
    case "tabShared":
      context.note(
        "tab-shared",
        `the tab at ${where} has no waste material to attach to, so it reaches across to the next part and leaves a stub there too; space the parts further apart.`,
        spot,
      );
      return;
    case "plunged":
      if (tool.cutsToCentre === false) {
        const cause = `the hole at ${where} leaves the ${size} tool no room to ramp, and the tool does not cut to its centre`;
        context.fail("no-room-to-enter", `${cause}; use a smaller one, or drill the hole.`, spot);
        return;
      }
      if (isSoft(context.material)) return;
      context.warn(
        "hole-plunged",
        `the hole at ${where} leaves the ${size} tool no room to ramp, so it is pecked straight down; be sure that the tool cuts at its centre, or use a smaller one.`,
        spot,
      );
      return;
    case "nothingLeft":
      context.warn(
        "nothing-left",
        `the earlier tool left nothing at ${where} that the ${size} tool can reach; use a smaller one, or leave the step out.`,
        spot,
      );
      return;
    case "notCompensated":
      context.warn(
        "not-compensated",
        `cutter compensation will not adjust the wall at ${where}, since ${NOT_COMPENSATED[shortfall.reason]}.`,
        spot,
      );
      return;
    case "feedLowered":
      context.note(
        "feed-lowered",
        `there is no room to keep the tool's load steady at ${where}, so the feed drops to ${Math.round(100 * shortfall.feedScale)}% there.`,
        spot,
      );
      return;
  }
}

/**
 * Reports what a strategy could not do. If a fault repeats, the first few places are named and the rest are counted.
 */
export function reportShortfalls(
  context: StepContext,
  shortfalls: readonly Shortfall[],
  tool: ShopTool,
  skipUncuttable = false,
): void {
  for (const kind of new Set(shortfalls.map((shortfall) => shortfall.kind))) {
    const alike = shortfalls.filter((shortfall) => shortfall.kind === kind);
    const named = alike.slice(0, NAMED_ONCE.includes(kind) ? 1 : MOST_OF_A_KIND);
    for (const shortfall of named) {
      const rest = shortfall === named.at(-1) ? alike.length - named.length : 0;
      report(context, shortfall, tool, skipUncuttable, rest ? ` (and ${rest} more)` : "");
    }
  }
}
