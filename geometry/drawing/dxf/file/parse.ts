import DxfParser from "dxf-parser";
import type { Point3 } from "../../../basic/point.ts";
import { colourOf, type Entity, has, keyOf, nameOf, numberOf, numbersOf, pointOf } from "./entity.ts";
import { keepingHandler, type RecordPlaces } from "./handler.ts";
import { sectionsOf } from "./sections.ts";

export interface DxfBlock {
  name: string;
  base: Point3;
  entities: Entity[];
  /** Its content lies in another file. */
  isExternal: boolean;
}

export interface LayerEntry {
  name: string;
  hidden: boolean;
  /** A frozen layer hides the whole of a block that is inserted on it. A layer that is only switched off does not. */
  frozen: boolean;
  lineType: string;
  colour: string;
}

/** The parts of a DXF that matter here. Maps are keyed by `keyOf` a name. */
export interface DxfFile {
  /** `$INSUNITS`; 0 if absent. */
  unitsCode: number;
  layers: Map<string, LayerEntry>;
  /** For each line type that the file defines, whether it has gaps. */
  dashed: Map<string, boolean>;
  blocks: Map<string, DxfBlock>;
  entities: Entity[];
  clipsBlocks: boolean;
}

/** A polyline's vertices end at the next other entity, whether or not that is a SEQEND. */
function withVerticesGathered(parsed: readonly Entity[]): Entity[] {
  const entities: Entity[] = [];
  let vertices: Entity[] | undefined;
  for (const entity of parsed) {
    if (entity.type === "VERTEX" && vertices) {
      vertices.push(entity);
      continue;
    }
    vertices = entity.type === "POLYLINE" ? [] : undefined;
    if (entity.type !== "SEQEND") entities.push(vertices ? { ...entity, vertices } : entity);
  }
  return entities;
}

function blockOf([head, ...entities]: readonly Entity[]): DxfBlock {
  return {
    name: nameOf(head!, has(head!, 2) ? 2 : 3),
    base: pointOf(head!, 10),
    entities: withVerticesGathered(entities),
    isExternal: (numberOf(head!, 70) & 4) !== 0,
  };
}

function layerOf(record: Entity): LayerEntry {
  // Flag 2 freezes a layer in new viewports only.
  const frozen = (numberOf(record, 70) & 1) !== 0;
  return {
    name: nameOf(record, 2),
    hidden: frozen || numberOf(record, 62) < 0,
    frozen,
    lineType: nameOf(record, 6),
    colour: colourOf(record),
  };
}

function byName<T extends { name: string }>(all: T[]): Map<string, T> {
  return new Map(all.map((one) => [keyOf(one.name), one]));
}

/** What dxf-parser gives back when every record goes through our handler. */
interface ParsedRecords {
  blocks: Record<string, { entities: Entity[] }>;
  entities: Entity[];
}

export function parseDxf(bytes: Uint8Array, file: string): DxfFile {
  const { blocks: blockText, batches, source, recordTypes, lines, unitsCode, clipsBlocks } = sectionsOf(bytes, file);
  const parser = new DxfParser();
  let taken = 0;
  const places: RecordPlaces = {
    file,
    nextLine: () => lines[taken++]!,
    lineOfValue: (value, recordLine) => recordLine && source.split("\n").indexOf(value, recordLine) + 1,
  };
  for (const type of recordTypes) parser.registerEntityHandler(keepingHandler(type, places));
  const parsed = (text: string): ParsedRecords => parser.parseSync(text) as unknown as ParsedRecords;
  const { blocks } = parsed(blockText);
  const records: Entity[] = [];
  for (const batch of batches) records.push(...parsed(batch).entities);
  const ofType = (wanted: string): Entity[] => records.filter(({ type }) => type === wanted);
  const hasGaps = (lineType: Entity): boolean => numbersOf(lineType, 49).some((dash) => dash < 0);
  return {
    unitsCode,
    layers: byName(ofType("LAYER").map(layerOf)),
    dashed: new Map(ofType("LTYPE").map((lineType) => [keyOf(nameOf(lineType, 2)), hasGaps(lineType)])),
    blocks: byName(Object.values(blocks).map(({ entities }) => blockOf(entities))),
    entities: withVerticesGathered(records.filter(({ type }) => type !== "LAYER" && type !== "LTYPE")),
    clipsBlocks,
  };
}
