import type { Units } from "../../input/units.ts";
import type { Field, Values, ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { versionField } from "../fields/file-fields.ts";
import { PROCESSES } from "../tolerance/processes.ts";

const KINDS = ["length", "position", "depth", "diameter", "radius", "chamfer", "angle"] as const;
const MOST_ENTRIES = 200;

const topicField = (f: FieldKit): Field<string> => f.text("What the document calls the rule; notes and sheets cite it");

function rule<S extends object>(
  f: FieldKit,
  help: string,
  shape: S,
): Field<Values<S & { topic: Field<string> }> | undefined> {
  return f.group(help, { topic: topicField(f), ...shape }).optional("silent");
}

const pitches = (f: FieldKit, help: string): Field<number> => f.number(help, { min: 0, max: 50, unit: "pitches" });
const percent = (f: FieldKit, help: string): Field<number> => f.number(help, { min: 0, max: 100, unit: "%" });
const places = (f: FieldKit, help: string): Field<number> => f.integer(help, { min: 0, max: 6 });
const processes = (f: FieldKit, help: string) => f.list(help, f.choice("A process", PROCESSES), MOST_ENTRIES);
const coneAngle = (f: FieldKit): Field<number> => f.angle("The included angle to cut", { min: 30, max: 150 }).or(90);

const bandFields = (f: FieldKit) => ({
  from: f.allowance("The smallest size; of an angle, its shorter leg").optional("just over the band before"),
  upTo: f.length("The largest size").optional("no end"),
  plus: f.allowance("The tolerance over the nominal size").optional(),
  minus: f.allowance("The tolerance under the nominal size, without a sign").optional("as plus"),
  plusPercent: percent(f, "In place of plus, as a share of the size").optional(),
  minusPercent: percent(f, "In place of minus").optional("as plusPercent"),
  growth: f.number("Added both ways for each unit of size past the band's start", { min: 0, max: 1 }).or(0),
  most: f.length("Where that growth stops").optional("never"),
  degrees: f.angle("Plus or minus, on an angle", { min: 0, max: 45 }).optional(),
});

const toleranceFields = (f: FieldKit) => ({
  topic: topicField(f),
  of: f
    .list("The kinds of dimension that it covers", f.choice("A kind", KINDS), MOST_ENTRIES)
    .optional("all but angles"),
  process: processes(f, "Only sizes made in these ways").optional("any"),
  machine: f.choice("Only work on this machine", ["mill", "lathe"]).optional("both"),
  corner: f.choice("Only radii of such corners", ["inside", "outside"]).optional("any dimension"),
  places: places(f, "Only sizes typed with this many decimal places, in the standard's unit").optional("any"),
  converted: f.flag("With places: also sizes in the other unit, from a drawing or from a table").or(false),
  recorded: f.flag("Inspection measures and records such a size").or(true),
  bands: f.list(
    "By size, smallest first. A size in a gap takes the band below",
    f.group("A band", bandFields(f)),
    MOST_ENTRIES,
  ),
});

const holeRules = (f: FieldKit) => ({
  fullDepth: rule(f, "A hole's depth is that of its full diameter", {}),
  point: rule(f, "The bottom of a blind hole", {
    leastAngle: f.angle("The smallest angle of the drill's point", { min: 1, max: 180 }),
  }),
  floor: rule(f, "The floor under a blind hole", { least: f.length("A thinner floor must be supported") }),
  entryChamfer: rule(f, "The chamfer at the mouth of a hole with no thread", {
    process: processes(f, "The holes that get one"),
    least: f.allowance("Its smallest width"),
    most: f.length("Its largest width"),
    angle: coneAngle(f),
  }),
  spotface: rule(f, "Spotfaces", {
    mostDepth: f.length("The largest depth").optional("any"),
    leastFillet: f.allowance("The smallest radius in its corner").optional(),
    mostFillet: f.length("The largest radius in its corner").optional(),
    isDatum: f.flag("The hole's depths are measured from it").or(false),
  }),
});

const threadRules = (f: FieldKit) => ({
  threadDepth: rule(f, "The depth of an internal thread is a minimum", {}),
  pilot: rule(f, "How deep the pilot hole of a blind thread has its full diameter", {
    pastThread: pitches(f, "It ends this far past the full thread, and the tap must fit in that").optional(),
    pastThreadBottoming: pitches(f, "The same for a bottoming tap").optional("as pastThread"),
    pastTap: pitches(f, "In place of pastThread: it ends this far past the tap's taper").optional(),
    floor: f.length("It stops short, to leave this under its point").optional("never"),
    mayBreakOut: f.flag("Its point may pass the underside").or(true),
  }),
  threadCountersink: rule(f, "The countersink at the mouth of an internal thread", {
    least: f.allowance("The least by which its diameter exceeds the major diameter").or(0),
    most: f.allowance("The most by which its diameter exceeds the major diameter").or(0),
    leastPercent: percent(f, "The least, as a share of the major diameter").or(0),
    mostPercent: percent(f, "The most, as a share of the major diameter").or(0),
    angle: coneAngle(f),
    leastThreads: pitches(f, "There is none where fewer full threads would remain").or(0),
  }),
  leadChamfer: rule(f, "The 45 degree start of an external thread", {
    least: f.allowance("The least by which it starts under the minor diameter"),
    most: f.length("The most by which it starts under the minor diameter").optional("no limit"),
  }),
  undercut: rule(f, "The relief at a turned thread's end", {
    width: pitches(f, "Its width"),
    widthTolerance: f.length("The tolerance of its width, plus or minus").optional(),
    most: f.length("Its diameter lies from 0 to this past the thread's root"),
    coarsePitch: f.length("A pitch of this or more counts as coarse").optional("none is"),
    mostIfCoarse: f.length("Used in place of most for a coarse pitch").optional(),
  }),
});

const edgeFields = (f: FieldKit) => ({
  topic: topicField(f),
  fromPartSize: f.allowance("For parts at least this large across").or(0),
  least: f.length("The smallest size").optional("none"),
  most: f.length("The largest size").optional("no limit"),
});

const inspectionRules = (f: FieldKit) => ({
  record: rule(f, "Which sizes are measured and recorded; angles are then only checked by eye", {
    leastPlaces: places(f, "Those typed with at least this many decimal places"),
  }),
  major: rule(f, "A typed tolerance that is tighter than the default marks a major feature", {}),
  key: rule(f, "Key characteristics", { demand: f.text("What the mark asks for") }),
  extraDecimal: rule(f, "Readings get one more place than the limits", {
    upToPlaces: places(f, "For limits with up to this many"),
  }),
  gaugeTurns: rule(f, "The turns of a GO gauge in a blind thread", {
    less: pitches(f, "Subtracted from the number of full threads"),
  }),
  runout: rule(f, "The runout of each turned diameter to the largest one", {
    name: f.text("What the document calls it").or("Runout"),
    least: f.length("The tolerance zone, or its smallest size").optional(),
    turnedRound: f.length("In place of least, between diameters cut in two work offsets").optional(),
    percentOfTolerances: percent(f, "The zone, as a share of both diameters' whole tolerances added").optional(),
    thinWallPercent: percent(f, "Not for a wall under this share of its bore").or(0),
  }),
  circularity: rule(f, "The circularity of diameters", {
    process: processes(f, "Only diameters that are made in these ways"),
    base: f.allowance("The zone's fixed part").or(0),
    percentOfTolerance: percent(f, "Added to it, as a share of the diameter's whole tolerance"),
    thinWallPercent: percent(f, "Not for a turned wall under this share of its bore").or(0),
  }),
  notes: f
    .list(
      "What else the sheet lists",
      f.group("A note", { topic: topicField(f), text: f.text("Its words") }),
      MOST_ENTRIES,
    )
    .or([]),
});

export const standardFields = (f: FieldKit) => ({
  version: versionField(f),
  name: f.text("A short name, by which notes and sheets cite it"),
  document: f.text("Its maker, title and revision").optional("the name"),
  units: f.choice("The unit of bare numbers here, and of the sizes whose decimal places count", ["mm", "inch"]),
  titleBlock: f
    .choice(
      "Whether a job's title block is used before these rules or after them; with needed it is used after them, and the job must give one",
      ["first", "last", "needed"],
    )
    .or("first"),
  fractionPlaces: places(f, "The decimal places that a fraction counts as").optional("none"),
  tolerances: f
    .list(
      "For sizes with no tolerance of their own. The first rule that covers a size is used",
      f.group("A rule", toleranceFields(f)),
      MOST_ENTRIES,
    )
    .or([]),
  nearZero: rule(f, "Where a default tolerance would reach zero", {
    minusPercent: percent(f, "The percentage of the minus tolerance that is kept"),
  }),
  ...holeRules(f),
  ...threadRules(f),
  edgeBreak: f
    .list("The break of sharp edges, in rows from the smallest part up", f.group("A rule", edgeFields(f)), MOST_ENTRIES)
    .or([]),
  fillet: f
    .list(
      "The radius in corners that are drawn sharp, in rows from the smallest part up",
      f.group("A rule", edgeFields(f)),
      MOST_ENTRIES,
    )
    .or([]),
  ...inspectionRules(f),
});

export type StandardFile = ValuesOf<typeof standardFields>;
export type ToleranceBand = ValuesOf<typeof bandFields>;

/** Whose rule it is, and what it is called: `Demco, drilled and bored holes`. */
interface Cited {
  citation: string;
}

export type ToleranceRule = Omit<ValuesOf<typeof toleranceFields>, "topic"> & Cited & { units: Units };
export type EdgeRule = Cited & { least?: number; most?: number };

/** A standard as it holds for one job, with the title block worked in. It is plain data, with lengths in millimetres. */
export interface Standard extends Omit<StandardFile, "tolerances" | "edgeBreak" | "fillet"> {
  tolerances: readonly ToleranceRule[];
  edgeBreak?: EdgeRule;
  fillet?: EdgeRule;
}

export const cite = ({ name }: Pick<Standard, "name">, { topic }: { topic: string }): string => `${name}, ${topic}`;
