/** Every size that the planner works with. All are in proportion to the tool and the stepover. */
export interface AdaptiveSizes {
  toolRadiusMm: number;
  stepoverMm: number;
  /** The width of cut that the passes aim for. */
  widthMm: number;
  /**
   * At that width: the angle, to the right of the direction of travel, at which the tool meets the edge of the stock.
   */
  leadRad: number;
  /** The same point, measured ahead of the tool's centre and to its right. */
  leadAheadMm: number;
  leadRightMm: number;
  /** The largest average width of cut over any distance of `windowMm` or more. */
  mostWidthMm: number;
  windowMm: number;
  /** The largest area that may be cut within `windowMm` of travel. */
  budgetMm2: number;
  /** An area of stock so small that a link may touch it, and the wall pass can take it together with the skin. */
  traceMm2: number;
  stepMm: number;
  shortStepMm: number;
  /** The grid spacing in the model of the stock. */
  cellMm: number;
  /** What the passes leave for the wall pass. It also keeps their chords and fitted arcs off the wall. */
  skinMm: number;
  /** The passes stay out of corners and necks where the tool's centre cannot go round a circle of this radius. */
  leastTurnMm: number;
  /** The radius of the turns at the ends of a pass, where there is room. */
  turnMm: number;
  fitMm: number;
}

/** In stepovers. A pass cuts less at both ends, so its average width is about one stepover. */
const STEERED_WIDTH = 1.1;
/** In stepovers. Arc fitting and the grid's error add to this, and the total must stay under 1.3. */
const MOST_WIDTH = 1.16;
/** In tool radii. A wider pass is almost a slot, and has no edge of stock to follow. */
export const WIDEST_STEPOVER = 1.5;

/** The minimum. A coarser grid would hide short peaks of load. */
export const CELLS_PER_RADIUS = 14;

export function gaugeOf(toolRadiusMm: number, askedStepoverMm: number): AdaptiveSizes {
  const stepoverMm = Math.min(askedStepoverMm, WIDEST_STEPOVER * toolRadiusMm);
  const fineMm = Math.min(stepoverMm, toolRadiusMm / 2);
  const windowMm = toolRadiusMm / 3;
  // Steering is stable only if a step is much shorter than the distance from the tool's centre forward to the stock.
  const stepMm = Math.min(windowMm / 2, 0.28 * Math.sqrt(2 * toolRadiusMm * stepoverMm));
  const leadRad = Math.asin(1 - (STEERED_WIDTH * stepoverMm) / toolRadiusMm);
  return {
    toolRadiusMm,
    stepoverMm,
    widthMm: STEERED_WIDTH * stepoverMm,
    leadRad,
    leadAheadMm: toolRadiusMm * Math.cos(leadRad),
    leadRightMm: toolRadiusMm * Math.sin(leadRad),
    mostWidthMm: MOST_WIDTH * stepoverMm,
    windowMm,
    budgetMm2: MOST_WIDTH * stepoverMm * windowMm,
    traceMm2: 0.1 * fineMm * windowMm,
    stepMm,
    shortStepMm: stepMm / 4,
    cellMm: Math.min(toolRadiusMm / CELLS_PER_RADIUS, Math.sqrt(0.02 * toolRadiusMm * stepoverMm)),
    skinMm: fineMm / 12,
    leastTurnMm: Math.max(fineMm / 8, toolRadiusMm / 50),
    turnMm: toolRadiusMm / 6,
    fitMm: fineMm / 100,
  };
}
