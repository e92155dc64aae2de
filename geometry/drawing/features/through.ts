import { isThroughKind, type MeantContour } from "./feature.ts";

/** Boards are a little thicker or thinner than their name, and a through cut is drawn a little deeper. */
export const THICKNESS_SLACK_MM = 1;

/**
 * Removes the stated depth from every cut that goes through, so that its depth follows the stock's thickness. Returns
 * the depth that the drawing states for cutting out its parts.
 */
export function throughDepthOf(contours: readonly MeantContour[], thicknessMm: number | undefined): number | undefined {
  const isOutline = ({ kind, evidence }: MeantContour): boolean =>
    (kind === "part" || kind === "cut") && evidence.by !== "user";
  const depthsMm = contours.flatMap((drawn) => (isOutline(drawn) && drawn.depthMm) || []);
  const drawnMm = depthsMm.length > 0 ? depthsMm.reduce((a, b) => Math.max(a, b)) : undefined;
  const slackMm = (depthMm: number): number => Math.min(THICKNESS_SLACK_MM, depthMm / 20);
  const throughMm = Math.min(drawnMm ? drawnMm - slackMm(drawnMm) : Infinity, thicknessMm ?? Infinity);
  for (const drawn of contours) {
    if (drawn.depthMm === undefined) continue;
    if (
      drawn.depthMm >= throughMm &&
      (isThroughKind(drawn.kind) || drawn.kind === "line" || drawn.kind === "engrave")
    ) {
      Object.assign(drawn, {
        depthMm: undefined,
        isReverse: undefined,
        kind: drawn.kind === "engrave" ? "line" : drawn.kind,
      });
    } else if (drawn.kind === "line") drawn.kind = "engrave";
    // A depth on a layer that is only named CUT does not say whether it is a pocket or a groove.
    else if (drawn.kind === "cut" && drawn.evidence.by !== "user") Object.assign(drawn, { depthMm: undefined });
  }
  return drawnMm;
}
