import type { Contour } from "../../geometry/basic/contour.ts";
import { add, distance, type Point, polar, subtract } from "../../geometry/basic/point.ts";
import { pointAlong } from "../../geometry/basic/segment.ts";
import { shown } from "../../input/units.ts";
import { valueAt } from "../../input/validate.ts";
import type { Dimension, Outline, Sketch } from "../step/sketch.ts";
import type { StepContext } from "../step/step-context.ts";
import { cornerFrame, edgeFrame } from "./blank.ts";
import {
  centresOf,
  copiesOf,
  type FeatureLevel,
  isThrough,
  type Plate,
  type PlateFeature,
  plateRegions,
} from "./features.ts";
import { bandFor } from "./rules.ts";

type Naming = (key: string, what: string) => Pick<Dimension, "field" | "label">;

/** A size from the rules, as it would be typed in any job. */
const spelt = (context: StepContext, sizeMm: number): string => shown(sizeMm) + (context.units === "mm" ? "" : "mm");

/** Each column and each row of a repeat is placed once, from the plate's corner. */
function positions({ block }: Plate, feature: PlateFeature, named: Naming): Dimension[] {
  const corner = cornerFrame(block)(0, 0);
  const centres = centresOf(feature);
  return (["x", "y"] as const).flatMap((axis) => {
    const firsts = new Map(centres.toReversed().map((centre) => [shown(centre[axis]), centre]));
    return centres.flatMap((to, index): Dimension[] => {
      if (firsts.get(shown(to[axis])) !== to) return [];
      const letter = axis.toUpperCase();
      const name = index ? named("repeat", `copy ${index + 1} ${letter}`) : named(axis, letter);
      // An untyped size is a length, since a position would be shown with the sign of the work's Y.
      return [{ kind: index ? "length" : "position", ...name, from: { ...to, [axis]: corner[axis] }, to }];
    });
  });
}

function across({ entry, centre }: PlateFeature, { widthMm }: FeatureLevel, angleRad: number) {
  if (!("direction" in entry)) return { kind: "diameter", centre, edge: polar(centre, widthMm / 2, angleRad) } as const;
  const sideRad = entry.direction === "x" ? Math.PI / 2 : 0;
  return {
    kind: "length",
    from: polar(centre, -widthMm / 2, sideRad),
    to: polar(centre, widthMm / 2, sideRad),
  } as const;
}

function innerSizes(context: StepContext, feature: PlateFeature, named: Naming): Dimension[] {
  const { entry, centre, levels } = feature;
  const mouth = across(feature, levels[0], Math.PI / 4);
  switch (entry.type) {
    case "tapped-hole": {
      const fullThreads = entry.depth && entry.depth / entry.size.pitchMm;
      return [
        {
          kind: "callout",
          ...named("size", "thread"),
          process: "tapped",
          at: centre,
          text: entry.size.name,
          fullThreads,
        },
      ];
    }
    case "precision-hole":
      return [{ ...mouth, ...named("diameter", "diameter"), process: "reamed", typed: `${shown(entry.diameter)}H7` }];
    case "slot":
      return [{ ...mouth, ...named("width", "width"), process: "milled" }];
    case "counterbore":
    case "counterbored-slot": {
      const isRound = entry.type === "counterbore";
      const [seat, hole] = levels.map(({ widthMm }) => spelt(context, widthMm));
      const lower = across(feature, levels[1]!, -Math.PI / 4);
      return [
        {
          ...mouth,
          ...named("size", isRound ? "diameter" : "seat width"),
          process: isRound ? "counterbored" : "milled",
          typed: seat,
        },
        {
          ...lower,
          ...named("size", isRound ? "hole" : "width"),
          process: isRound ? "drilled" : "milled",
          typed: hole,
        },
      ];
    }
    default:
      return [{ ...mouth, ...named("diameter", "diameter"), process: feature.kind === "hole" ? "drilled" : "milled" }];
  }
}

function innerDimensions(context: StepContext, plate: Plate, feature: PlateFeature, named: Naming): Dimension[] {
  const { entry, centre, levels } = feature;
  const { depthMm } = levels[0];
  const dimensions = [...positions(plate, feature, named), ...innerSizes(context, feature, named)];
  if ("direction" in entry) {
    const [from, to] = [-0.5, 0.5].map((half) =>
      polar(centre, half * entry.length, entry.direction === "x" ? 0 : Math.PI / 2),
    );
    dimensions.push({
      kind: "length",
      ...named("length", "length between centres"),
      process: "milled",
      from: from!,
      to: to!,
    });
  }
  if (!isThrough(plate.block, depthMm)) {
    const isFullThread = entry.type === "tapped-hole";
    const what = isFullThread ? "full thread depth" : "depth";
    dimensions.push({ kind: "depth", ...named("depth", what), at: centre, valueMm: depthMm, isFullThread });
  }
  return dimensions;
}

function edgeDimensions({ block }: Plate, feature: PlateFeature & { wall: Contour }, named: Naming): Dimension[] {
  const { entry, centre, wall } = feature;
  const span = (key: string, from: Point, to: Point, what = key): Dimension => {
    return { kind: "length", ...named(key, what), process: "milled", from, to };
  };
  const radius = wall.segments
    .filter((segment) => segment.kind === "arc")
    .slice(0, 1)
    .map((arc): Dimension => {
      return {
        kind: "radius",
        ...named("radius", "radius"),
        process: "milled",
        corner: "inside",
        centre: arc.centre,
        edge: pointAlong(arc, 0.5),
      };
    });
  if (entry.type === "l-notch") {
    const at = cornerFrame(block, entry.corner);
    return [span("length", at(0, 0), at(entry.length, 0)), span("width", at(0, 0), at(0, entry.width)), ...radius];
  }
  if (entry.type !== "u-notch")
    return [{ kind: "chamfer", ...named("size", "size"), at: centre, valueMm: Number("size" in entry && entry.size) }];
  const at = edgeFrame(block, entry.edge);
  const { start, width, inset } = entry;
  const starts = centresOf(feature).map((middle, index) => {
    const to = add(at(start, 0), subtract(middle, centre));
    return index ? span("repeat", at(0, 0), to, `copy ${index + 1} start`) : span("start", at(0, 0), to);
  });
  const middleMm = start + width / 2;
  return [
    ...starts,
    span("width", at(start, 0), at(start + width, 0)),
    span("inset", at(middleMm, 0), at(middleMm, inset)),
    ...radius,
  ];
}

function featureDimensions(context: StepContext, plate: Plate, feature: PlateFeature): Dimension[] {
  const named: Naming = (key, what) => ({ field: `${feature.field}.${key}`, label: `${feature.title} ${what}` });
  const dimensions =
    "wall" in feature ? edgeDimensions(plate, feature, named) : innerDimensions(context, plate, feature, named);
  const { length: count } = feature.moves;
  const isPlace = ({ kind, field }: Dimension): boolean => kind === "position" || /\.(start|repeat)$/.test(field);
  return dimensions.map((dimension) => (count > 1 && !isPlace(dimension) ? { ...dimension, count } : dimension));
}

/** From each H7 hole to the next, as they were typed. */
function spacings(context: StepContext, { features, rules }: Plate): Dimension[] {
  const holes = features
    .filter(({ entry }) => entry.type === "precision-hole")
    .flatMap((feature) => centresOf(feature).map((centre) => ({ feature, centre })));
  return holes.slice(1).map(({ feature, centre: to }, index) => {
    const from = holes[index]!.centre;
    const band = bandFor(rules.precisionHole?.spacing ?? [], distance(from, to));
    const typed = band && `${spelt(context, distance(from, to))} ±${shown(band.limit, 4)}`;
    return { kind: "length", field: feature.field, label: `${feature.title} spacing`, typed, from, to };
  });
}

function blankDimensions(context: StepContext, { block }: Plate, chamferMm: number | undefined): Dimension[] {
  const { source } = context.job;
  const at = cornerFrame(block, "bottom-right");
  const named = (key: string): Pick<Dimension, "field" | "label" | "typed"> => ({
    field: `stock.${key}`,
    label: `Plate ${key}`,
    typed: source.spellingOf?.(["stock", key]) ?? valueAt(source.value, ["stock", key])?.toString(),
  });
  const dimensions: Dimension[] = [
    { kind: "length", ...named("length"), from: at(block.lengthMm, 0), to: at(0, 0) },
    { kind: "length", ...named("width"), from: at(0, 0), to: at(0, block.widthMm) },
    { kind: "depth", ...named("thickness"), at: at(block.lengthMm / 4, 0), valueMm: block.thicknessMm },
  ];
  if (chamferMm)
    dimensions.push({
      kind: "chamfer",
      field: "chamfer",
      label: "Plate chamfer",
      at: at(0, block.widthMm / 4),
      valueMm: chamferMm,
    });
  return dimensions;
}

function outlinesOf(feature: PlateFeature): Outline[] {
  const { field, entry, levels } = feature;
  const layer = entry.type.toUpperCase();
  return levels.flatMap(({ outline }) => copiesOf(feature, outline).map((contour) => ({ ...contour, field, layer })));
}

export function plateSketch(context: StepContext, plate: Plate, chamferMm: number | undefined): Sketch {
  return {
    yRunsDown: true,
    outlines: [
      ...plateRegions(context, plate).map(({ outer }) => ({ ...outer, layer: "OUTLINE" })),
      ...plate.features.filter((feature) => !("wall" in feature)).flatMap(outlinesOf),
    ],
    // What is cut from the edges shows in the plate's outline, or not at all from above.
    guides: plate.features.filter((feature) => "wall" in feature).flatMap(outlinesOf),
    dimensions: [
      ...blankDimensions(context, plate, chamferMm),
      ...plate.features.flatMap((feature) => featureDimensions(context, plate, feature)),
      ...spacings(context, plate),
    ],
  };
}
