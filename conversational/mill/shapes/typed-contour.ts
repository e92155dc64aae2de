import type { Contour } from "../../../geometry/basic/contour.ts";
import { distance, type Point, polar, radians } from "../../../geometry/basic/point.ts";
import { type Segment, segmentLength } from "../../../geometry/basic/segment.ts";
import { type StrokeFault, segmentOf, type TypedSegment } from "../../../geometry/basic/strokes.ts";
import { type Corner, type CornerFault, cutCorners } from "../../../geometry/regions/corners.ts";
import type { ToolpostError } from "../../../input/finding.ts";
import { type Field, section, type ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import type { StepContext } from "../../step/step-context.ts";

/** One line or arc. Whatever coordinate is left out stays as it was. */
export const strokeFields = (f: FieldKit) => ({
  x: f.position("Where it ends").optional("unchanged"),
  y: f.position("Where it ends").optional("unchanged"),
  fillet: f.allowance("Round the corner at its end to this radius").optional(),
  chamfer: f.allowance("Cut the corner at its end back by this much along each edge").optional(),
  ...section("Other ways to give the end", {
    dx: f.position("How far it goes along X").optional(),
    dy: f.position("How far it goes along Y").optional(),
    angle: f.angle("Direction of a line; add its length, or its x or y").optional(),
    length: f.length("Length of a line").optional(),
    polarRadius: f.allowance("Distance of the end from the centre, or from the origin").optional(),
    polarAngle: f.angle("Direction of the end from the centre, or from the origin").optional(),
  }),
  ...section("Arc", {
    arc: f
      .choice("Direction of the arc; tangent continues smoothly from the previous move", ["cw", "ccw", "tangent"])
      .optional("a line"),
    radius: f.position("Radius; negative for more than half a turn").optional(),
    centreX: f.position("Centre; with no end and no sweep, a full circle").optional(),
    centreY: f.position("Centre; with no end and no sweep, a full circle").optional(),
    sweep: f.angle("How far it turns", { min: 0, aboveMin: true, max: 360 }).optional(),
    viaX: f.position("A point on the way, for an arc through three points").optional(),
    viaY: f.position("A point on the way, for an arc through three points").optional(),
  }),
});

const entryFields = (f: FieldKit) => ({
  ...strokeFields(f),
  close: f.flag("End at the contour's start; the next entry starts another contour, such as an island").optional(),
});

export type StrokeEntry = ValuesOf<typeof strokeFields>;
export type ContourEntry = ValuesOf<typeof entryFields>;

export function contourField(f: FieldKit): Field<ContourEntry[] | undefined> {
  return f
    .list("The outline: its start, then each line or arc", f.group("A point, line or arc", entryFields(f)))
    .optional("the drawing");
}

/** Typed coordinates are rounded, so points this close together count as the same point. */
const TYPED_TOLERANCE_MM = 0.01;

/** The place of one entry in a list field, for an error message. */
export interface EntryPlace {
  context: StepContext;
  list: string;
  index: number;
}

export function badEntry({ context, list, index }: EntryPlace, cause: string): ToolpostError {
  return context.badField(`${list}.${index}`, cause);
}

function worded(context: StepContext, fault: StrokeFault): string {
  switch (fault.fault) {
    case "underGiven":
      return "is incomplete; a line needs its end, or its angle and length, and an arc its end and radius, or its centre.";
    case "overGiven":
      return "is defined in two ways; keep only one of them.";
    case "noTurn":
      return "is an arc with no direction; add arc: cw or arc: ccw.";
    case "neverReaches":
      return "never reaches that coordinate at that angle; check the coordinate and the angle.";
    case "inLine":
      return "is an arc whose points lie in a line; make it a line, or move one.";
    case "nothingBefore":
      return "is a tangent arc, but no line or arc comes before it; give its centre.";
    case "radiusTooSmall":
      return `cannot reach its end with that radius; it needs at least ${context.length(fault.leastMm)}.`;
    case "radiiDiffer":
      return `starts ${context.length(fault.startMm)} from its centre but ends ${context.length(fault.endMm)} from it; check the centre and the end.`;
  }
}

function pairOf(place: EntryPlace, name: string, x: number | undefined, y: number | undefined): Point | undefined {
  if (x !== undefined && y !== undefined) return { x, y };
  if ((x ?? y) === undefined) return undefined;
  throw badEntry(place, `has only one coordinate of its ${name}; give both coordinates.`);
}

function strokeOf(place: EntryPlace, from: Point, entry: StrokeEntry): TypedSegment {
  const { x, y, dx, dy, angle, arc, sweep } = entry;
  const centre = pairOf(place, "centre", entry.centreX, entry.centreY);
  const reach = pairOf(place, "polar end", entry.polarRadius, entry.polarAngle);
  const polarEnd = reach && polar(centre ?? { x: 0, y: 0 }, reach.x, radians(reach.y));
  const [xs, ys] = [
    [x, dx === undefined ? dx : from.x + dx, polarEnd?.x],
    [y, dy === undefined ? dy : from.y + dy, polarEnd?.y],
  ].map((ways) => ways.filter((way) => way !== undefined));
  if (xs!.length > 1 || ys!.length > 1) throw badEntry(place, worded(place.context, { fault: "overGiven" }));
  return {
    x: xs![0],
    y: ys![0],
    headingRad: angle === undefined ? undefined : radians(angle),
    lengthMm: entry.length,
    turn: arc,
    radiusMm: entry.radius,
    centre: polarEnd && !arc ? undefined : centre,
    sweepRad: sweep && radians(sweep),
    via: pairOf(place, "via point", entry.viaX, entry.viaY),
  };
}

/** The segment that an entry describes, which has no length if it goes nowhere. */
export function typedSegment(place: EntryPlace, from: Point, entry: StrokeEntry, before?: Segment): Segment {
  const segment = segmentOf(from, strokeOf(place, from, entry), before, TYPED_TOLERANCE_MM);
  if ("fault" in segment) throw badEntry(place, `from ${place.context.point(from)} ${worded(place.context, segment)}`);
  return segment;
}

export function typedStart(place: EntryPlace, entry: StrokeEntry): Point {
  const { x, y, ...rest } = strokeOf(place, { x: 0, y: 0 }, entry);
  if (x !== undefined && y !== undefined && Object.values(rest).every((value) => value === undefined)) return { x, y };
  throw badEntry(place, "starts a contour, so it must be a plain point; give its x and y.");
}

export function typedCorner(place: EntryPlace, { fillet, chamfer }: StrokeEntry): Corner | undefined {
  if (fillet && chamfer) throw badEntry(place, "has both a fillet and a chamfer; keep one.");
  return fillet ? { kind: "fillet", sizeMm: fillet } : chamfer ? { kind: "chamfer", sizeMm: chamfer } : undefined;
}

export function badCorner(place: EntryPlace, fault: CornerFault, { kind, sizeMm }: Corner, at: Point): ToolpostError {
  const { context } = place;
  const cause =
    fault === "noCorner"
      ? "where there is no corner; leave it out"
      : "but the edges there are too short for it; make it smaller";
  return badEntry(place, `has a ${context.length(sizeMm)} ${kind} at ${context.point(at)}, ${cause}.`);
}

function contourOf(first: EntryPlace, entries: readonly ContourEntry[]): Contour {
  const start = typedStart(first, entries[0]!);
  const segments: Segment[] = [];
  const owners: number[] = [];
  const placeOf = (i: number): EntryPlace => ({ ...first, index: first.index + i });
  for (let i = 1; i < entries.length; i++) {
    const entry = entries[i]!;
    const [before, from] = [segments.at(-1), segments.at(-1)?.to ?? start];
    const endsItself = [entry.x, entry.y, entry.dx, entry.dy, entry.angle, entry.polarRadius, entry.sweep].some(
      (value) => value !== undefined,
    );
    const segment = typedSegment(placeOf(i), from, entry.close && !endsItself ? { ...entry, ...start } : entry, before);
    const closing = entry.close ? [typedSegment(placeOf(i), segment.to, start as StrokeEntry)] : [];
    for (const piece of [segment, ...closing]) {
      if (segmentLength(piece) <= TYPED_TOLERANCE_MM / 10) continue;
      if (piece !== segment && segmentLength(piece) <= TYPED_TOLERANCE_MM) continue;
      segments.push(piece);
      owners.push(piece === segment ? i : 0);
    }
  }
  const last = segments.at(-1);
  if (!last) throw badEntry(first, "starts a contour that has no lines or arcs; add them after it.");
  const closed = distance(last.to, start) <= TYPED_TOLERANCE_MM;
  if (closed) segments[segments.length - 1] = { ...last, to: start };
  // The corner at the start of a closed contour may be typed on its first entry or on its last.
  const ownStart = typedCorner(first, entries[0]!);
  if (ownStart && !closed) throw badCorner(first, "noCorner", ownStart, start);
  if (ownStart) owners[owners.length - 1] = 0;
  const corners = owners.map((i) => typedCorner(placeOf(i), entries[i]!));
  const cut = cutCorners({ segments, closed }, corners);
  if ("fault" in cut)
    throw badCorner(placeOf(owners[cut.index]!), cut.fault, corners[cut.index]!, segments[cut.index]!.to);
  return cut;
}

/** The contours of a `contour` field. */
export function typedContours(context: StepContext, entries: readonly ContourEntry[]): Contour[] {
  if (entries.length === 0) throw context.badField("contour", "is empty; give its start, then its lines and arcs.");
  const starts = [...entries.keys()].filter((i) => i === 0 || entries[i - 1]!.close);
  return starts.map((index, i) => contourOf({ context, list: "contour", index }, entries.slice(index, starts[i + 1])));
}
