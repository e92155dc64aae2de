// Which walls of a profile a large cutter can follow safely, and what that leaves to a small one.
import { type Contour, contourLength, encloses, regionOf, startOf } from "../../geometry/basic/contour.ts";
import { offsetRegions } from "../../geometry/regions/offset.ts";
import { type CutterPair, cornerPasses } from "../../geometry/toolpaths/mill/profile/corners.ts";
import type { ProfileCut, TabOptions } from "../../geometry/toolpaths/mill/profile/options.ts";
import { leastWebMm } from "../../geometry/toolpaths/mill/profile/tabs.ts";
import { wallPaths } from "../../geometry/toolpaths/mill/profile/wall-paths.ts";

export interface WallHolding {
  through: boolean;
  /** Absent if the step has no tabs. */
  tabs?: Pick<TabOptions, "count" | "widthMm">;
}

export interface WallShares {
  /** The walls that the large cutter follows. */
  large: ProfileCut[];
  /** The holes that the small cutter cuts alone. */
  narrow: ProfileCut[];
  /** The small cutter's passes beside pieces that are still held after the large cutter has been round. */
  heldCorners: Contour[];
  /** Its passes beside pieces that the large cutter sets free. These must be cut first. */
  looseCorners: Contour[];
}

/** In radii of the large cutter. In a smaller hole, its ramp would be nearly a plunge. */
const LEAST_LOOP_RADII = 2;
/** The length of path that a tab needs besides its own width, in radii of the large cutter. */
const TAB_ROOM_RADII = 4;
/** The waste is measured this coarsely, since only its pieces are counted. */
const COARSE_MM = 0.05;

/** How many waste pieces a cut of this width separates from the stock, in a hole or in the recesses of an outline. */
function piecesCutOff({ contour, side }: ProfileCut, kerfMm: number): number {
  const beyond = offsetRegions([regionOf(contour)], side === "inside" ? -kerfMm : kerfMm, COARSE_MM);
  return side === "inside" ? beyond.length : beyond.flatMap(({ holes }) => holes).length;
}

/** Whether the large cutter has room to follow the wall, and leaves the work held as well as the small one would. */
function suitsLarge(cut: ProfileCut, pair: CutterPair, { through, tabs }: WallHolding): boolean {
  const { largeRadiusMm, toolRadiusMm } = pair;
  const lengthsMm = wallPaths(cut, largeRadiusMm, pair).map(contourLength);
  if (lengthsMm.length === 0 || lengthsMm.some((lengthMm) => lengthMm < LEAST_LOOP_RADII * largeRadiusMm)) return false;
  const ownTabs = cut.tabbed ? tabs : undefined;
  if (ownTabs && lengthsMm.at(-1)! < ownTabs.count * (ownTabs.widthMm + TAB_ROOM_RADII * largeRadiusMm)) return false;
  if (!through || (cut.side === "inside" && !ownTabs)) return true;
  // Waste that hangs on a very thin web counts as loose. The tabs of a hole can hold only one piece.
  const pieces = piecesCutOff(cut, 2 * largeRadiusMm + leastWebMm(largeRadiusMm) / 2);
  return cut.side === "inside" ? pieces === 1 : pieces === 0 || pieces <= piecesCutOff(cut, 2 * toolRadiusMm);
}

/**
 * Divides closed walls between two cutters. There is no answer if the large cutter cannot follow an outline, or a
 * hole that has a part in it, since those must be cut last.
 */
export function shareWalls(
  cuts: readonly ProfileCut[],
  pair: CutterPair,
  holding: WallHolding,
): WallShares | undefined {
  const shares: WallShares = { large: [], narrow: [], heldCorners: [], looseCorners: [] };
  const outlines = cuts.filter(({ side }) => side === "outside");
  const freesParts = outlines.length > 0 && !holding.tabs;
  const hasHeldWaste = ({ side, tabbed }: ProfileCut): boolean => side === "inside" && tabbed && Boolean(holding.tabs);
  const freesWaste = (cut: ProfileCut): boolean => !hasHeldWaste(cut) && piecesCutOff(cut, 2 * pair.largeRadiusMm) > 0;
  for (const cut of cuts) {
    if (suitsLarge(cut, pair, holding)) {
      const isLoose = holding.through && (freesParts || freesWaste(cut));
      shares.large.push(cut);
      (isLoose ? shares.looseCorners : shares.heldCorners).push(...cornerPasses(cut, pair));
      continue;
    }
    if (cut.side === "outside" || outlines.some(({ contour }) => encloses(cut.contour, startOf(contour))))
      return undefined;
    shares.narrow.push(cut);
  }
  return shares.large.length > 0 ? shares : undefined;
}
