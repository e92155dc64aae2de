import { line, type Segment } from "../../geometry/basic/segment.ts";
import type { LatheCut } from "../../geometry/part.ts";
import { wallAlong } from "../../geometry/toolpaths/lathe/nose.ts";
import type { LatheRoute } from "../../geometry/toolpaths/lathe/route.ts";
import { extend } from "../../geometry/toolpaths/lathe/skyline.ts";
import type { StepContext } from "../step/step-context.ts";
import { Station } from "./station.ts";

/** The route's cutting moves, entered and left at right angles to the axis, from the route's clear height. */
function squaredPass(route: LatheRoute): Segment[] {
  const feeds = route.legs.filter((leg) => leg.kind !== "rapid");
  const [from, to] = [feeds[0]!.from, feeds.at(-1)!.to];
  const pass: Segment[] = [];
  for (const segment of [line({ ...from, y: route.start.y }, from), ...feeds, line(to, { ...to, y: route.start.y })]) {
    extend(pass, segment);
  }
  return pass;
}

/** Adds a finishing pass that follows the wall itself. The control offsets it by the nose radius, under G41 or G42. */
export function addCompensated(
  context: StepContext,
  station: Station,
  name: string,
  route: LatheRoute,
  cut: LatheCut,
): void {
  const { side, tool, speeds } = station;
  const radiusMm = tool.insert.noseRadiusMm;
  const pass = squaredPass(route);
  const wall = wallAlong(pass, radiusMm);
  // Some controls want twice the nose's radius in which to switch compensation on and off.
  const switchMm = 4 * radiusMm + 1;
  const [first, last] = [pass[0]!.from, pass.at(-1)!.to];
  const [on, off] = [first, last].map(({ x, y }) => ({ x: x + switchMm, y })) as [typeof first, typeof first];

  const walls = new Station(context, side, tool, speeds, { x: 0, y: 0 }).moves([line(on, wall[0]!.from), ...wall]);
  const moves = station.moves([line(on, first), ...pass, line(last, off)]);
  const feature = {
    kind: "compensated",
    side: side === "outside" ? "right" : "left",
    mode: "full",
    radiusMm,
    path: [...walls, moves.at(-1)!],
  } as const;
  station.add(
    name,
    on,
    [
      { kind: "feature", feature, moves },
      { kind: "rapid", to: station.place(on) },
    ],
    cut,
  );
}
