import { shownLength } from "../../../input/units.ts";
import type { Outcome } from "../../pipeline/outcome.ts";

/** What the operator must do to hold and feed a bar as the check took it to be. */
export function barHoldingWords({ part, tools, units }: Outcome): string[] {
  const { jaws, tailstock } = part?.holding ?? {};
  const length = (lengthMm: number): string => shownLength(lengthMm, units);
  const has = (type: string): boolean => tools.some((tool) => tool.type === type);
  return [
    jaws?.gripMm && `Grip no more than ${length(jaws.gripMm)} of the bar in the jaws.`,
    jaws?.diameterMm && `The jaws must turn within a diameter of ${length(jaws.diameterMm)}.`,
    tailstock &&
      `Put a 60 degree centre, at most ${length(tailstock.diameterMm)} across, in the tailstock. Retract the tailstock before you start.`,
    has("bar-stop") && "Touch the bar stop off at the face that the bar meets.",
    has("bar-puller") && "Touch the bar puller off at the tips of its fingers.",
  ].filter((words) => typeof words === "string");
}
