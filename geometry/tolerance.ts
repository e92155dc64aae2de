// The margins that keep floating-point error from deciding a comparison. None of them is a machining tolerance:
// that is the job's, and `TOLERANCE_SHARE` divides it.

/** What one floating-point step can add to a length. Anything shorter has no length and no direction. */
export const NOISE_MM = 1e-9;
/** Curves that come this near count as touching. */
export const TOUCH_MM = 1e-7;
/** Two lengths or points that were calculated in different ways are equal if they differ by less than this. */
export const SAME_MM = 1e-6;
/** A point that was found on an edge still counts as on it after it has been moved along the edge. */
export const ON_EDGE_MM = 1e-5;
/** Like `SAME_MM`, for values that went through Clipper's grid, an arc fit or a drawing's rounding. */
export const FITTED_MM = 1e-4;
/** The shortest segment in an outline of turned stock. */
export const SHORTEST_EDGE_MM = 2e-4;
/** How far the chords of a lathe section may lie from its arcs. */
export const SECTION_CHORD_MM = 5e-4;
/** The finest step of most controls. A smaller difference cannot be programmed. */
export const FINEST_STEP_MM = 1e-3;
/** Like `SAME_MM`, for sizes that were typed or drawn, and each rounded to the finest step. */
export const SAME_TYPED_MM = 2e-3;

/** A loop with less area encloses nothing. */
export const NO_AREA_MM2 = 1e-6;

/** What one floating-point step can add to an angle. */
export const NOISE_RAD = 1e-9;
/** Two angles that were calculated in different ways are equal if they differ by less than this. */
export const SAME_RAD = 1e-6;
/** Like `SAME_RAD`, for angles that are rounded in a file or a program. */
export const ROUNDED_RAD = 1e-5;
/** A slope is taken as at least this steep where a length is divided by it. */
export const FLATTEST_RAD = 1e-3;

/** A sine, a cosine or a turn this small is the floating-point form of zero. */
export const EXACT_ZERO = 1e-12;
/** What one floating-point step can add to a number with no unit: a share, a ratio or a cross product. */
export const NOISE = 1e-9;
/** A place this near an end of a curve, as a share of the curve, is that end. */
export const AT_END_SHARE = 1e-7;
/** Two numbers with no unit that were calculated in different ways are equal if they differ by less than this. */
export const SAME_NUMBER = 1e-6;
/** Like `SAME_NUMBER`, for numbers that were printed to a few decimals and read back. */
export const SAME_PRINTED = 1e-4;

/** Keeps floating-point error from rounding a whole count up or down by one. */
export const COUNT_SLACK = 1e-9;
/** Like `COUNT_SLACK`, for a count of sizes that were rounded first. */
export const ROUNDED_COUNT_SLACK = 1e-6;
