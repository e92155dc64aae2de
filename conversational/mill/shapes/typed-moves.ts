import { flattened, TOLERANCE_SHARE } from "../../../geometry/basic/contour.ts";
import { atHeight, type Point3 } from "../../../geometry/basic/point.ts";
import { line, type Segment, segmentLength } from "../../../geometry/basic/segment.ts";
import { cutCorner } from "../../../geometry/regions/corners.ts";
import { section, type ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import type { StepContext } from "../../step/step-context.ts";
import {
  badCorner,
  badEntry,
  type EntryPlace,
  type StrokeEntry,
  strokeFields,
  typedCorner,
  typedSegment,
  typedStart,
} from "./typed-contour.ts";

export const moveFields = (f: FieldKit) => ({
  ...strokeFields(f),
  z: f.position("Height of the tool's tip at its end; on an arc, this makes a helix").optional("unchanged"),
  rapid: f.flag("Make this move a rapid; Z moves separately from X and Y").or(false),
  feed: f.feed("Feed of this move and those after it").optional("the step's"),
  ...section("Arc", {
    plane: f
      .choice("The arc's plane, in which ccw turns the first axis towards the second", ["xy", "zx", "yz"])
      .or("xy"),
    centreZ: f.position("Centre of an arc in a vertical plane").optional(),
  }),
});

type MoveEntry = ValuesOf<typeof moveFields>;

/** An arc in ZX or YZ, as it was typed. */
export interface UprightArc {
  plane: "zx" | "yz";
  centre: Point3;
  sweepRad: number;
}

/** One move seen from above, which has no length if only Z changes. */
export interface TypedLeg {
  segment: Segment;
  fromZ: number;
  z: number;
  rapid: boolean;
  feedMmPerMin?: number;
  /** The arc in a vertical plane that this line is part of. All of its lines share it. */
  upright?: UprightArc;
}

const UPRIGHT_FIELDS = [
  "x",
  "y",
  "z",
  "arc",
  "radius",
  "sweep",
  "centreX",
  "centreY",
  "centreZ",
  "plane",
  "feed",
  "rapid",
];

/** An arc in a vertical plane, and the short lines that replace it if the step turns it out of that plane. */
function uprightArc(place: EntryPlace, from: Point3, entry: MoveEntry): { points: Point3[]; upright?: UprightArc } {
  const stray = Object.entries(entry).find(([field, value]) => value !== undefined && !UPRIGHT_FIELDS.includes(field));
  if (stray || !entry.arc || entry.rapid)
    throw badEntry(
      place,
      `lies in ${entry.plane}, so it must be an arc at a feed, given by its end and radius or by its centre.`,
    );
  const [first, second, third] = entry.plane === "zx" ? (["z", "x", "y"] as const) : (["y", "z", "x"] as const);
  const centre = { x: entry.centreX, y: entry.centreY, z: entry.centreZ };
  const { arc, radius, sweep } = entry;
  const inPlane = {
    x: entry[first],
    y: entry[second],
    centreX: centre[first],
    centreY: centre[second],
    arc,
    radius,
    sweep,
  };
  const segment = typedSegment(place, { x: from[first], y: from[second] }, inPlane as StrokeEntry);
  const flat = flattened(
    { segments: [segment], closed: false },
    place.context.job.tolerance * TOLERANCE_SHARE.toolpath,
  );
  const driftMm = (entry[third] ?? from[third]) - from[third];
  const points = flat.map(({ x, y }, i) => ({
    ...from,
    [first]: x,
    [second]: y,
    [third]: from[third] + (driftMm * i) / (flat.length - 1),
  }));
  if (segment.kind !== "arc") return { points };
  const middle = { ...from, [first]: segment.centre.x, [second]: segment.centre.y };
  return { points, upright: { plane: entry.plane === "zx" ? "zx" : "yz", centre: middle, sweepRad: segment.sweepRad } };
}

function legsOfEntry(place: EntryPlace, entry: MoveEntry, earlier: readonly TypedLeg[]): TypedLeg[] {
  const { job, machine } = place.context;
  const last = earlier.at(-1);
  const from = atHeight(last?.segment.to ?? typedStart(place, entry), last?.z ?? job.clearance);
  if ((entry.feed ?? 0) > (machine.maxFeedMmPerMin ?? Infinity))
    throw badEntry(place, "has a feed above the machine's top feed; lower it.");
  const pace = { rapid: entry.rapid, feedMmPerMin: entry.feed ?? last?.feedMmPerMin };
  if (entry.plane !== "xy") {
    const { points, upright } = uprightArc(place, from, entry);
    return points
      .slice(1)
      .map((to, i) => ({ ...pace, upright, segment: line(points[i]!, to), fromZ: points[i]!.z, z: to.z }));
  }
  if (entry.centreZ !== undefined)
    throw badEntry(place, "has a centreZ, which only an arc in a vertical plane has; give its plane.");
  const before = entry.arc && earlier.findLast(({ segment }) => segmentLength(segment) > 0)?.segment;
  const segment = last ? typedSegment(place, from, entry, before) : line(from, from);
  if (entry.rapid && segment.kind === "arc")
    throw badEntry(place, "is an arc, which cannot be a rapid; leave one or the other out.");
  return [{ ...pace, segment, fromZ: from.z, z: entry.z ?? from.z }];
}

/** The piece that a fillet or chamfer puts between two legs, which it shortens. */
function cornerLegs(place: EntryPlace, entry: MoveEntry, before: TypedLeg, after: TypedLeg | undefined): TypedLeg[] {
  const corner = typedCorner(place, entry);
  if (!corner) return [];
  if (after && [before, after].some((leg) => leg.rapid || leg.upright || leg.z !== leg.fromZ)) {
    throw badEntry(place, `has a ${corner.kind}, which needs level cuts on both sides; leave it out.`);
  }
  const cut = after ? cutCorner(before.segment, after.segment, corner) : "noCorner";
  if (typeof cut === "string") throw badCorner(place, cut, corner, before.segment.to);
  [before.segment, , after!.segment] = cut;
  return [{ ...before, segment: cut[1] }];
}

/** The moves of a `moves` field. The first comes down from the clearance height. */
export function legsOf(context: StepContext, entries: readonly MoveEntry[]): TypedLeg[] {
  const legs: TypedLeg[] = [];
  const placeOf = (index: number): EntryPlace => ({ context, list: "moves", index });
  for (const [index, entry] of entries.entries()) {
    const own = legsOfEntry(placeOf(index), entry, legs);
    const corner = index === 0 ? [] : cornerLegs(placeOf(index - 1), entries[index - 1]!, legs.at(-1)!, own[0]);
    for (const leg of corner.concat(own)) legs.push(leg);
    context.refusePast("entities", legs.length, "moves");
  }
  cornerLegs(placeOf(entries.length - 1), entries.at(-1)!, legs.at(-1)!, undefined);
  return legs;
}
