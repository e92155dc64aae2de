// The job's fields for how a bar is held and fed.
import type { Holding, Stock } from "../../geometry/part.ts";
import type { PlacedValue } from "../../input/document.ts";
import { badInput, type Place } from "../../input/finding.ts";
import type { ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";

const jawFields = (f: FieldKit) => ({
  diameter: f
    .length("Outside diameter of the turning jaws, or of the collet's nose")
    .optional("50 mm more than the bar"),
  grip: f.allowance("How much of the stock's length is between the jaws").or(0),
});

const tailstockFields = (f: FieldKit) => ({
  diameter: f.length("Diameter of the body of its 60 degree centre").or(f.units === "inch" ? 38.1 : 40),
  centreHole: f.length("Diameter of the centre hole at the face").optional("by the bar"),
  drilled: f.flag("The bar has its centre hole already").or(false),
  byHand: f.flag("The program stops, and the operator moves it").or(false),
});

export const barHoldingFields = (f: FieldKit) => ({
  jaws: f.group("The jaws of a lathe's chuck", jawFields(f)).optional("at the end of the stock's length"),
  tailstock: f.group("A lathe's tailstock, to support work on the outside", tailstockFields(f)).optional("none"),
});

const MOST_PARTS = 100;
const MOST_GANG_TOOLS = 32;

const barFeedFields = (f: FieldKit) => ({
  by: f.choice("A stop that the bar is pushed against, a puller, or a feeder that sets the length itself", [
    "stop",
    "puller",
    "feeder",
  ]),
  tool: f.tool("Number of the stop or the puller").optional("chosen to fit"),
  grip: f.length("How far a puller slides over the bar").or(f.units === "inch" ? 6.35 : 6),
  wait: f.seconds("Pause for the spindle to stop, and for each move of the chuck or the feeder").or(1),
});

export type BarFeed = ValuesOf<typeof barFeedFields>;

export const barWorkFields = (f: FieldKit) => ({
  parts: f.integer("How many parts a lathe makes from the bar", { min: 1, max: MOST_PARTS }).or(1),
  barFeed: f
    .group("How the bar comes forward after each part", barFeedFields(f))
    .optional("all parts from one stick-out"),
  partsCatcher: f.flag("Bring the parts catcher forward while a part is cut off").or(false),
  minusXTools: f
    .list("Gang tools that stand on the X- side", f.tool("A tool's number"), MOST_GANG_TOOLS)
    .optional("none"),
});

export function refuseBarWorkOnBlock(
  { parts, barFeed, partsCatcher, minusXTools }: ValuesOf<typeof barWorkFields>,
  stock: Stock | undefined,
  source: PlacedValue,
): void {
  const given = { parts: parts > 1, barFeed, partsCatcher, minusXTools: minusXTools?.length };
  const [field] = Object.entries(given).find(([, value]) => value) ?? [];
  if (!field || stock?.kind === "bar") return;
  const onMill = field === "parts" ? ', or on a mill use a step\'s "repeat"' : "";
  const message = `"${field}" is for a bar in a lathe; give the stock's diameter and length${onMill}.`;
  throw badInput("bad-value", message, { ...source.placeOf([field]), field });
}

export function statedBarHolding(
  { jaws, tailstock }: ValuesOf<typeof barHoldingFields>,
  stock: Stock | undefined,
  place: Place,
): Pick<Holding, "jaws" | "tailstock"> {
  if (!jaws && !tailstock) return {};
  const refuse = (message: string): never => {
    throw badInput("bad-value", message, place);
  };
  if (stock?.kind !== "bar") return refuse("jaws and a tailstock hold a bar; give the stock's diameter and length.");
  if (jaws && jaws.grip >= stock.lengthMm) refuse("the jaws grip the whole length of the bar; check both sizes.");
  if ((jaws?.diameter ?? Infinity) <= stock.diameterMm)
    refuse("the jaws are no larger than the bar; give their outside diameter.");
  if ((tailstock?.centreHole ?? 0) >= stock.diameterMm)
    refuse("the centre hole is as large as the bar; make it smaller.");
  return {
    jaws: jaws && { diameterMm: jaws.diameter, gripMm: jaws.grip },
    tailstock: tailstock && {
      diameterMm: tailstock.diameter,
      centreHoleMm: tailstock.centreHole,
      isDrilled: tailstock.drilled,
      isByHand: tailstock.byHand,
    },
  };
}
