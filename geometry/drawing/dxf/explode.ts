import { badInput } from "../../../input/finding.ts";
import { LIMITS } from "../../../input/limits.ts";
import { distance, magnitude, type Point, subtract } from "../../basic/point.ts";
import { pointAlong, type Segment, segmentLength } from "../../basic/segment.ts";
import { transformSegment, translation } from "../../basic/transform.ts";
import type { CurveStyle, Drawing, DrawingOptions, DrawnContour, DrawnLayer, DrawnText } from "../drawing.ts";
import { SAME_POINT_MM } from "../repair/graph.ts";
import { insertFrames } from "./blocks.ts";
import { CURVE_READERS, type EntityCurve, isTooFar } from "./curves/entity-curves.ts";
import { entityText } from "./curves/entity-text.ts";
import { normalOf, type Ocs, placePoint, worldFrame } from "./curves/frame.ts";
import { hatchCurves } from "./curves/hatch.ts";
import { colourOf, type Entity, has, keyOf, nameOf, numberOf, pointOf } from "./file/entity.ts";
import { placeIn } from "./file/groups.ts";
import type { DxfFile } from "./file/parse.ts";
import { LeftOut, type Reason } from "./left-out.ts";

/** What an entity takes over from the inserts around it. */
interface Setting {
  frame: Ocs;
  layer: string;
  lineType: string;
  colour: string;
  /** Why nothing in the block shows, if that is so. */
  concealed?: [Reason, string];
}

const BLACK = "#000000";
const TEXTS = new Set(["TEXT", "MTEXT", "ATTRIB", "ATTDEF"]);
const ANNOTATION = /DIMENSION|LEADER|^(TOLERANCE|ACAD_TABLE|VIEWPORT|XLINE|RAY|WIPEOUT|IMAGE|OLE2?FRAME|LIGHT)$/;
/** For files that use the usual line types without defining them. */
const BROKEN_LINE_TYPE = /CENT(ER|RE)|DASH|HIDDEN|PHANTOM|DOT|DIVIDE|BORDER|ACAD_ISO/;
const ATTRIBUTE = { invisible: 1, constant: 2 } as const;

/** Steeper than this, a length seen from above is short by a part in 5,000. */
const FLAT_SLOPE = 0.02;

function slopes(entity: Entity, mmPerUnit: number): boolean {
  if (entity.type !== "LINE") return magnitude(normalOf(entity)) > FLAT_SLOPE;
  if (numberOf(entity, 30) === numberOf(entity, 31)) return false;
  const [from, to] = [pointOf(entity, 10), pointOf(entity, 11)];
  return Math.abs(to.z - from.z) > FLAT_SLOPE * distance(from, to) + SAME_POINT_MM / mmPerUnit;
}

/** Expands blocks into entities in work coordinates, in millimetres, and counts those that it leaves out. */
export class Exploded {
  readonly curves: DrawnContour[] = [];
  readonly points: Drawing["points"] = [];
  readonly texts: DrawnText[] = [];
  /** Where the figures of dimensions stand. */
  readonly dimensions: Point[] = [];
  readonly layers = new Map<string, DrawnLayer>();
  readonly leftOut = new LeftOut();
  /** Curves and points met, whether or not they were taken. */
  drawn = 0;
  /** The first curve taken that does not lie flat. */
  sloping?: Entity;
  private segments = 0;
  private readonly fitted = new Map<Entity, { frame: Ocs; segments: readonly Segment[] }>();
  private readonly chosen: Set<string> | undefined;

  constructor(
    private readonly dxf: DxfFile,
    private readonly options: DrawingOptions,
    private readonly mmPerUnit: number,
    private readonly toleranceMm: number,
  ) {
    for (const [key, { name, hidden }] of dxf.layers) this.layers.set(key, { name, hidden, entities: 0 });
    if (options.layers?.length) this.chosen = new Set(options.layers.map((name) => keyOf(name.trim())));
  }

  add(entities: readonly Entity[]): void {
    const setting = { frame: worldFrame(this.mmPerUnit), layer: "0", lineType: "", colour: BLACK };
    for (const entity of entities) this.visit(entity, setting);
  }

  private layerOf(entity: Entity, setting: Setting): DrawnLayer {
    const own = nameOf(entity, 8);
    const name = own === "" || own === "0" ? setting.layer : own;
    const key = keyOf(name);
    if (!this.layers.has(key)) this.layers.set(key, { name, hidden: false, entities: 0 });
    return this.layers.get(key)!;
  }

  /** A layer that was asked for by name is wanted whatever its line type. */
  private lineTypeOf(entity: Entity, setting: Setting, layer: string): string {
    const own = keyOf(nameOf(entity, 6));
    if (own === "BYBLOCK") return setting.lineType;
    if (own !== "" && own !== "BYLAYER") return own;
    return this.chosen ? "" : keyOf(this.dxf.layers.get(keyOf(layer))?.lineType ?? "");
  }

  private colourOf(entity: Entity, setting: Setting, layer: string): string {
    const own = colourOf(entity);
    const colour =
      own === "by-block" ? setting.colour : own === "by-layer" ? this.dxf.layers.get(keyOf(layer))?.colour : own;
    return colour?.startsWith("#") ? colour : BLACK;
  }

  private reasonToSkip(entity: Entity, setting: Setting, layer: DrawnLayer): [Reason, string] | undefined {
    const key = keyOf(layer.name);
    if (this.chosen && !this.chosen.has(key)) return ["layer-not-chosen", `"${layer.name}"`];
    if (this.options.allLayers) return undefined;
    if (setting.concealed) return setting.concealed;
    // AutoCAD keeps the points of dimensions on Defpoints, and never prints that layer.
    if (!this.chosen && (layer.hidden || key === "DEFPOINTS")) return ["hidden-layer", `"${layer.name}"`];
    const isHiddenAttribute = entity.type.startsWith("ATT") && numberOf(entity, 70) & ATTRIBUTE.invisible;
    if (numberOf(entity, 60) === 1 || isHiddenAttribute) return ["invisible-entity", entity.type];
    if (!CURVE_READERS.has(entity.type)) return undefined;
    const lineType = this.lineTypeOf(entity, setting, layer.name);
    const isBroken = this.dxf.dashed.get(lineType) ?? BROKEN_LINE_TYPE.test(lineType);
    return isBroken ? ["construction-line", lineType] : undefined;
  }

  private visit(entity: Entity, setting: Setting): void {
    const { type } = entity;
    // A definition is only the pattern for an insert's own attribute, unless it is constant.
    if (type === "ATTDEF" && !(numberOf(entity, 70) & ATTRIBUTE.constant)) return;
    const layer = this.layerOf(entity, setting);
    if (type === "INSERT") {
      this.insert(entity, setting, layer.name);
      return;
    }
    const isDrawn = CURVE_READERS.has(type) || type === "POINT" || type === "HATCH";
    if (isDrawn) this.drawn++;
    if (isDrawn || TEXTS.has(type)) layer.entities++;
    const skip = this.reasonToSkip(entity, setting, layer);
    if (skip) this.leftOut.add(skip[0], skip[1], entity.line);
    else this.take(entity, setting.frame, { layer: layer.name, colour: this.colourOf(entity, setting, layer.name) });
  }

  private insert(entity: Entity, outer: Setting, layer: string): void {
    const name = nameOf(entity, 2);
    const block = this.dxf.blocks.get(keyOf(name));
    if (!block || (block.isExternal && block.entities.length === 0)) {
      this.leftOut.add("missing-block", `"${name}"`, entity.line);
      return;
    }
    let { concealed } = outer;
    if (numberOf(entity, 60) === 1) concealed = ["invisible-entity", `block "${name}"`];
    if (!this.chosen && this.dxf.layers.get(keyOf(layer))?.frozen) concealed = ["hidden-layer", `"${layer}"`];
    const lineType = this.lineTypeOf(entity, outer, layer);
    const colour = this.colourOf(entity, outer, layer);
    for (const frame of insertFrames(entity, block, outer.frame)) {
      for (const inner of block.entities) this.visit(inner, { frame, layer, lineType, colour, concealed });
    }
  }

  private take(entity: Entity, frame: Ocs, style: CurveStyle): void {
    const { type, line } = entity;
    const { layer } = style;
    const isCurve = CURVE_READERS.has(type);
    if (isCurve && slopes(entity, this.mmPerUnit)) this.sloping ??= entity;
    if (isCurve) this.addCurve(this.curveOf(entity, frame), entity, style);
    else if (type === "POINT") {
      const at = placePoint(frame, pointOf(entity, 10));
      if (isTooFar(at)) this.refuseFar(entity);
      this.points.push({ at, ...style });
    } else if (TEXTS.has(type)) {
      const text = entityText(entity, frame, this.mmPerUnit);
      if (text) this.texts.push({ ...text, ...style });
    } else if (type === "HATCH" && this.options.hatches) {
      for (const curve of hatchCurves(entity, frame, this.toleranceMm)) this.addCurve(curve, entity, style);
    } else if (type === "HATCH") this.leftOut.add("hatch-left-out", `"${layer}"`, line);
    else this.leftOut.add(ANNOTATION.test(type) ? "annotation-left-out" : "unsupported-entity", type, line);
    if (type === "DIMENSION" && has(entity, 11)) this.dimensions.push(placePoint(frame, pointOf(entity, 11)));
  }

  /** The copies in an array differ only by a shift, so arcs are fitted to a spline or ellipse once. */
  private curveOf(entity: Entity, frame: Ocs): EntityCurve {
    const last = this.fitted.get(entity);
    const isShifted = last && (["x", "y", "z"] as const).every((axis) => distance(last.frame[axis], frame[axis]) === 0);
    if (isShifted) {
      const shift = translation(subtract(frame.origin, last.frame.origin));
      return last.segments.map((segment) => transformSegment(segment, shift));
    }
    const curve = CURVE_READERS.get(entity.type)!(entity, frame, this.toleranceMm);
    if (typeof curve !== "string" && curve.length > 1) this.fitted.set(entity, { frame, segments: curve });
    return curve;
  }

  private addCurve(curve: EntityCurve, entity: Entity, style: CurveStyle): void {
    if (curve === "tooFar") this.refuseFar(entity);
    if (curve === "mesh") this.leftOut.add("unsupported-entity", "POLYLINE mesh", entity.line);
    if (curve === "damaged") this.leftOut.add("damaged-entity", entity.type, entity.line);
    if (typeof curve === "string") return;
    let lengthMm = 0;
    for (const segment of curve) {
      const bulgesFar = segment.kind === "arc" && isTooFar(pointAlong(segment, 0.5));
      if (isTooFar(segment.from) || isTooFar(segment.to) || bulgesFar) this.refuseFar(entity);
      lengthMm += segmentLength(segment);
    }
    this.segments += curve.length;
    if (this.segments > LIMITS.entities.most) {
      const message = `more than ${LIMITS.entities.most} ${LIMITS.entities.of}, once its splines are arcs; export only the part.`;
      throw badInput("limit", message, placeIn(this.options.file, entity.line));
    }
    if (lengthMm <= SAME_POINT_MM) this.leftOut.add("zero-length", entity.type, entity.line);
    else {
      const closed = distance(curve[0]!.from, curve.at(-1)!.to) <= SAME_POINT_MM;
      this.curves.push({ contour: { segments: curve, closed }, layer: style.layer, colour: style.colour });
    }
  }

  private refuseFar({ type, line }: Entity): never {
    const { most, of } = LIMITS.coordinateMm;
    const fix = this.mmPerUnit > 1 ? `, or give --drawing-units if one unit is not ${this.mmPerUnit} mm` : "";
    const message = `a ${type} lies more than ${most} ${of}; move the drawing to the origin${fix}.`;
    throw badInput("limit", message, placeIn(this.options.file, line));
  }
}
