import { badInput, type ToolpostError } from "../../../../input/finding.ts";
import { LIMITS } from "../../../../input/limits.ts";
import { checkedNumber, dxfText, type GroupPlace, placeIn, visitGroups } from "./groups.ts";

/**
 * The parts of a drawing that dxf-parser is to read, as they stand in the file. It loops or throws where a table, a
 * block or a section is left open, so each is closed here. The sections and groups that we have no use for are left out.
 */
export interface DxfSections {
  /** A small DXF with the blocks. */
  blocks: string;
  /** The entities, as several small DXFs, since the parser holds every line of what it is given at once. */
  batches: string[];
  /** The whole file, for finding a line again. */
  source: string;
  recordTypes: Set<string>;
  /** The line of each record in the file, blocks first; 0 in a binary file. */
  lines: number[];
  /** `$INSUNITS`; 0 if absent. */
  unitsCode: number;
  clipsBlocks: boolean;
}

/** The type under which a block's own groups are handed on: dxf-parser throws on some of them. */
const BLOCK_HEAD = "BLOCK_HEAD";

const READ_IN_FULL = new Set(
  `LINE ARC CIRCLE ELLIPSE SPLINE LWPOLYLINE POLYLINE VERTEX POINT INSERT TEXT MTEXT ATTRIB ATTDEF HATCH DIMENSION ${BLOCK_HEAD} LAYER LTYPE`.split(
    " ",
  ),
);
/** What follows this group reuses the entity's codes. */
const EMBEDDED_OBJECT = 101;
const RECORDS_A_BATCH = 100;

const isCommon = (code: number): boolean =>
  code === 8 || code === 6 || code === 60 || code === 62 || code === 67 || code === 420;
const isUsed = (code: number): boolean =>
  (code >= 1 && code <= 3) || (code >= 10 && code <= 99 && code !== 39 && code !== 48) || (code >= 210 && code <= 230);

/** Groups that follow each other in the file stay one slice of it. */
class Slices {
  readonly lines: number[] = [];
  private readonly pieces: string[] = [];
  private from = 0;
  private to = 0;

  constructor(private readonly source: string) {}

  keep(from: number, to: number): void {
    if (from !== this.to) {
      this.pieces.push(this.source.slice(this.from, this.to));
      this.from = from;
    }
    this.to = to;
  }

  insert(text: string): void {
    this.pieces.push(this.source.slice(this.from, this.to), text);
    this.from = this.to;
  }

  /** What has been kept since the last call, as a whole DXF with one section. */
  takeSection(name: string): string {
    this.insert("");
    const groups = this.pieces.splice(0).join("");
    return `0\nSECTION\n2\n${name}\n${groups}${groups === "" || groups.endsWith("\n") ? "" : "\n"}0\nENDSEC\n0\nEOF\n`;
  }
}

class SectionFinder {
  private readonly entities: Slices;
  private readonly blocks: Slices;
  private readonly batches: string[] = [];
  private readonly recordTypes = new Set<string>();
  /** Where the groups of the current record go, if it is kept. */
  private output: Slices | undefined;
  private unitsCode = 0;
  private variable = "";
  private section: string | undefined;
  private isInBlock = false;
  private hasEntities = false;
  private hasEnd = false;
  private clipsBlocks = false;
  private blockCount = 0;
  private vertices = 0;
  private records = 0;
  private line = 0;
  private isReadInFull = false;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly hasLines: boolean,
  ) {
    this.entities = new Slices(text);
    this.blocks = new Slices(text);
  }

  take(code: number, place: GroupPlace): boolean {
    if (this.hasLines) this.line = place.line;
    if (code === 0) this.begin(place);
    else if (code === 2 && this.section === "") this.enter(this.wordAt(place));
    else if (this.section === "HEADER") this.takeVariable(code, place);
    else if (code === EMBEDDED_OBJECT) this.output = undefined;
    else if (this.output && ((this.isReadInFull && isUsed(code)) || isCommon(code))) {
      if (code === 10 && ++this.vertices > 2 * LIMITS.entities.most) throw this.tooMany();
      this.output.keep(place.start, place.valueEnd + 1);
    }
    return !this.hasEnd;
  }

  finish(): DxfSections {
    if (!this.hasEnd && (this.section !== undefined || !this.hasEntities)) {
      const where = this.section ? `in the middle of its ${this.section.slice(0, 20)} section` : "before its entities";
      const message = `the file is cut short: it ends ${where}; copy or export it again.`;
      throw badInput("cut-short", message, placeIn(this.file, this.line));
    }
    const { recordTypes, unitsCode, clipsBlocks, blocks, entities } = this;
    return {
      blocks: blocks.takeSection("BLOCKS"),
      batches: [...this.batches, entities.takeSection("ENTITIES")],
      source: this.text,
      recordTypes,
      lines: blocks.lines.concat(entities.lines),
      unitsCode,
      clipsBlocks,
    };
  }

  private valueAt({ valueStart, valueEnd }: GroupPlace): string {
    return this.text.slice(valueStart, valueEnd);
  }

  private wordAt(place: GroupPlace): string {
    return this.valueAt(place).trim().toUpperCase();
  }

  private tooMany(): ToolpostError {
    const { most, of } = LIMITS.entities;
    return badInput("limit", `more than ${most} ${of}; export only the part.`, placeIn(this.file, this.line));
  }

  private enter(name: string): void {
    this.section = name;
    this.hasEntities ||= name === "ENTITIES";
  }

  private takeVariable(code: number, place: GroupPlace): void {
    if (code === 9) this.variable = this.wordAt(place);
    else if (code === 70 && this.variable === "$INSUNITS") {
      this.unitsCode = Math.trunc(checkedNumber(this.valueAt(place), this.file, () => this.line && this.line + 1));
    }
  }

  private begin(place: GroupPlace): void {
    const type = this.wordAt(place);
    const endsSection = type === "SECTION" || type === "ENDSEC" || type === "EOF";
    this.output = undefined;
    if (this.isInBlock && (endsSection || type === "ENDBLK" || type === "BLOCK")) {
      this.blocks.insert("0\nENDBLK\n");
      this.isInBlock = false;
    }
    if (endsSection) {
      this.section = type === "SECTION" ? "" : undefined;
      this.hasEnd = type === "EOF";
    } else if (this.holds(type)) this.beginRecord(type, place);
    else if (type === "SPATIAL_FILTER") this.clipsBlocks = true;
  }

  /** Layers and line types go among the entities, since dxf-parser's own table reader drops a layer's line type. */
  private beginRecord(type: string, place: GroupPlace): void {
    if (type !== "SEQEND" && ++this.records > LIMITS.entities.most) throw this.tooMany();
    if (type === "BLOCK") {
      this.blocks.insert(`0\nBLOCK\n2\n${++this.blockCount}\n`);
      this.isInBlock = true;
    }
    const isNamed = /^[A-Z\d]\w{0,39}$/.test(type) && type !== BLOCK_HEAD;
    const name = type === "BLOCK" ? BLOCK_HEAD : isNamed ? type : "UNKNOWN";
    this.output = this.isInBlock ? this.blocks : this.entities;
    const count = this.output.lines.push(this.line);
    if (!this.isInBlock && count % RECORDS_A_BATCH === 0) this.batches.push(this.entities.takeSection("ENTITIES"));
    this.recordTypes.add(name);
    this.isReadInFull = READ_IN_FULL.has(name);
    if (name === this.valueAt(place)) this.output.keep(place.start, place.valueEnd + 1);
    else this.output.insert(`0\n${name}\n`);
  }

  /** Whether a record of this type belongs where we are. An entity that stands in no section still counts. */
  private holds(type: string): boolean {
    if (type === "LAYER" || type === "LTYPE") return this.section === "TABLES";
    if (type === "BLOCK") return this.section === "BLOCKS";
    if (this.section === "BLOCKS") return this.isInBlock;
    return type !== "ENDBLK" && (this.section === "ENTITIES" || !this.section);
  }
}

export function sectionsOf(bytes: Uint8Array, file: string): DxfSections {
  const { text, hasLines } = dxfText(bytes, file);
  const finder = new SectionFinder(text, file, hasLines);
  visitGroups(text, file, finder.take.bind(finder));
  return finder.finish();
}
