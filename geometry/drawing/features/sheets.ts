// Which rectangles are the stock, a drawing's frame or its title block, and so are not to be cut.

import { type Bounds, boundsHold, grownBounds, joinBounds } from "../../basic/bounds.ts";
import { contourBounds, outlineOfBounds } from "../../basic/contour.ts";
import { boxAround } from "../../search/box-index.ts";
import { clustersOf } from "../../search/clusters.ts";
import { placeOfText } from "../choice.ts";
import type { LooseDrawing } from "../drawing.ts";
import { paperSizeOf, TITLE_WORD, wallsOffCorner } from "../findings/frames.ts";
import { shownSize } from "../findings/wording.ts";
import { BY_USER, type Doubts, isOpenToDoubt, settle } from "./doubts.ts";
import { isCutKind, type MeantContour } from "./feature.ts";
import { areaOf, childrenOf, isUprightRectangle, LoopSet, ON_LINE_MM, roundOf, sidesOf } from "./loops.ts";

/** Standard sizes of boards and half boards. */
const BOARDS_MM = [
  [2440, 1220],
  [2400, 1200],
  [2500, 1250],
  [2500, 1220],
  [3050, 1220],
  [3050, 1525],
  [3000, 1500],
  [2800, 2070],
  [2000, 1000],
  [1525, 1525],
  [1220, 1220],
  [1200, 1200],
  [1220, 610],
  [1200, 600],
] as const;
const BOARD_WITHIN_MM = 3;
/** The inner line of a doubled frame takes this share of the outer one's area. */
const DOUBLED_SHARE = 0.85;
/** A narrower loop is more likely a letter or a slot than a part. */
const SMALLEST_PART_MM = 25;
/** A rectangle of this size, with shapes of this size that fill this share of it, looks like a nest. */
const NEST = { sheetMm: 400, partMm: 80, share: 0.3 };

export const isBoardSize = ({ contour }: Pick<MeantContour, "contour">): boolean => fitsBoard(contourBounds(contour));

function fitsBoard(box: Bounds, withinMm = BOARD_WITHIN_MM): boolean {
  const [longMm, shortMm] = sidesOf(box);
  return BOARDS_MM.some(([long, short]) => Math.abs(long - longMm) + Math.abs(short - shortMm) <= 2 * withinMm);
}

const widthOf = ({ contour }: MeantContour): number => sidesOf(contourBounds(contour))[1];

const ON_SHEET = { by: "position", says: "it marks a margin or a zone on the sheet" } as const;

/** The contents of a drawing other than its loops. */
type SheetMarks = Pick<LooseDrawing, "texts" | "dimensions"> & { open: readonly MeantContour[] };

interface Sign {
  is: "sheet" | "frame" | "doubtful";
  says: string;
}

class SheetFinder {
  private readonly parents: number[];
  private readonly children: number[][];

  constructor(
    private readonly loops: readonly MeantContour[],
    private readonly marks: SheetMarks,
    private readonly doubts: Doubts,
  ) {
    this.parents = new LoopSet(loops.map(({ contour }) => contour)).parents();
    this.children = childrenOf(this.parents);
  }

  find(): void {
    for (const [i, parent] of this.parents.entries()) if (parent < 0) this.visit(i, false);
  }

  /** The loops to be cut that lie directly inside this one. */
  private held(index: number): number[] {
    return this.children[index]!.flatMap((child) => (isCutKind(this.loops[child]!.kind) ? child : this.held(child)));
  }

  private visit(index: number, isInSheet: boolean): void {
    const drawn = this.loops[index]!;
    const isRectangle = isUprightRectangle(drawn.contour);
    if (drawn.kind === "sheet" && drawn.evidence.by !== "user") this.confirm(index, isRectangle);
    else if (drawn.kind === "skip" && drawn.evidence.by !== "user" && isRectangle && isBoardSize(drawn))
      settle(
        drawn,
        { kind: "sheet" },
        { by: "shape", says: "it has the size of a board, and its layer is not for cutting" },
      );
    else if (isOpenToDoubt(drawn) && isRectangle) this.judge(index, isInSheet);
    if (drawn.kind === "sheet" && isInSheet) settle(drawn, { kind: "skip" }, ON_SHEET);
    if (isCutKind(drawn.kind)) return;
    for (const child of this.children[index]!) this.visit(child, isInSheet || drawn.kind === "sheet");
  }

  /** Checks a loop whose layer names it as a sheet, since BOARD and FRAME may also be names of parts. */
  private confirm(index: number, isRectangle: boolean): void {
    const drawn = this.loops[index]!;
    const held = this.held(index).map((i) => this.loops[i]!);
    const holdsParts = held.some((loop) => loop.kind === "part");
    const othersAreCut = this.loops.some(({ kind }) => isCutKind(kind));
    if (holdsParts || (isRectangle && othersAreCut && (isBoardSize(drawn) || held.length === 0))) return;
    if (!isRectangle || held.every(({ kind }) => kind !== "cut")) {
      for (const each of this.loops) if (each.layer === drawn.layer && each.kind === "sheet") each.kind = "cut";
      if (isRectangle) this.judge(index, false);
      return;
    }
    const sign = this.signOf(index, false);
    if (sign?.is === "sheet" || held.some((loop) => !roundOf(loop.contour) && widthOf(loop) >= SMALLEST_PART_MM))
      return;
    drawn.kind = "cut";
    this.act(index, { is: "doubtful", says: "its layer is named like one" });
  }

  private judge(index: number, isInSheet: boolean): void {
    const sign = this.titleSign(index) ?? this.signOf(index, isInSheet);
    if (sign) this.act(index, sign);
  }

  private act(index: number, { is, says }: Sign): void {
    const drawn = this.loops[index]!;
    const answer = this.doubts.answerFor("frame");
    if (answer) settle(drawn, answer, BY_USER);
    else if (is !== "doubtful") settle(drawn, { kind: is === "sheet" ? "sheet" : "skip" }, { by: "shape", says });
    else {
      const size = shownSize(contourBounds(drawn.contour));
      const cause = `the ${size} rectangle on layer "${drawn.layer}" may be the edge of the stock or a frame, since ${says}`;
      const answers = {
        sheet: "takes it as the stock, and cuts out the shapes in it",
        skip: "leaves it out, and cuts out the shapes in it",
        part: "cuts it out, with those shapes as its holes",
      };
      this.doubts.ask("possible-frame", "frame", cause, answers, [drawn.contour]);
    }
  }

  /**
   * Finds a title block by two of its usual words, since one may be a label on the part. Its contents are left out with
   * it.
   */
  private titleSign(index: number): Sign | undefined {
    const drawn = this.loops[index]!;
    const box = contourBounds(drawn.contour);
    const labels = this.marks.texts.filter((text) => boundsHold(box, boxAround(placeOfText(text))));
    const [first, second] = new Set(labels.flatMap(({ text }) => TITLE_WORD.exec(text)?.[0].toLowerCase() ?? []));
    if (!second) return undefined;
    const says = `it holds the words "${first}" and "${second}" of a title block`;
    const shapes = this.held(index).filter((i) => !this.titleSign(i) || !isUprightRectangle(this.loops[i]!.contour));
    const isDoubled = this.held(index).some((i) => this.doubles(i, index));
    // Several outlines in a drawing frame are more likely views of one part than several parts.
    const parts = shapes.filter((i) => widthOf(this.loops[i]!) >= SMALLEST_PART_MM / 5);
    if (isDoubled || shapes.length === 0 || (parts.length === 1 && this.children[parts[0]!]!.length > 0))
      return { is: "frame", says };
    return { is: "doubtful", says };
  }

  private doubles(inner: number, outer: number): boolean {
    const { contour } = this.loops[inner]!;
    return isUprightRectangle(contour) && areaOf(contour) > DOUBLED_SHARE * areaOf(this.loops[outer]!.contour);
  }

  private signOf(index: number, isInSheet: boolean): Sign | undefined {
    const drawn = this.loops[index]!;
    const held = this.held(index);
    if (held.some((i) => this.loops[i]!.kind === "part"))
      return { is: "sheet", says: "it lies round outlines that are cut from outside" };
    if (held.length === 1 && this.doubles(held[0]!, index) && this.held(held[0]!).length > 0) {
      const inner = this.signOf(held[0]!, isInSheet);
      const says = "it is drawn with a double line round other shapes";
      return { is: inner?.is === "sheet" || isBoardSize(drawn) || isInSheet ? "sheet" : "doubtful", says };
    }
    const unnamed = held.filter((i) => this.loops[i]!.kind === "cut");
    const large = unnamed.filter((i) => widthOf(this.loops[i]!) >= SMALLEST_PART_MM);
    const isDrilled = (i: number): boolean => {
      const inner = this.held(i).map((j) => areaOf(this.loops[j]!.contour));
      const isCounterbore = inner.length === 1 && roundOf(this.loops[i]!.contour) !== undefined;
      return inner.length > 0 && !isCounterbore;
    };
    const withHoles = large.filter(isDrilled);
    const isBoard = isBoardSize(drawn);
    if (withHoles.length >= (isBoard ? 1 : 2)) return { is: "sheet", says: "the shapes in it have holes of their own" };
    if (isInSheet) return this.marginSign(index, large);
    if (withHoles.length > 0) return { is: "doubtful", says: "a shape in it has holes of its own" };
    const shaped = large.filter((i) => !roundOf(this.loops[i]!.contour));
    if (shaped.length === 0) return undefined;
    if (isBoard) return { is: "doubtful", says: "it has the size of a board" };
    const box = contourBounds(drawn.contour);
    const paper = paperSizeOf(box);
    if (paper) return { is: "doubtful", says: `it fits an ${paper} sheet` };
    const { dimensions, open } = this.marks;
    if (open.some(({ contour }) => wallsOffCorner(box, contour)))
      return { is: "doubtful", says: "lines form a box in one of its corners, as for a title block" };
    if (dimensions.length > 0 && dimensions.every((at) => boundsHold(box, boxAround(at))))
      return { is: "doubtful", says: "every dimension stands inside it" };
    return this.looksNested(index, shaped) ? { is: "doubtful", says: "large shapes fill much of it" } : undefined;
  }

  private looksNested(index: number, shapes: readonly number[]): boolean {
    const drawn = this.loops[index]!;
    const parts = shapes.map((i) => this.loops[i]!).filter((loop) => widthOf(loop) >= NEST.partMm);
    const filledMm2 = parts.reduce((sum, { contour }) => sum + areaOf(contour), 0);
    const isLarge = sidesOf(contourBounds(drawn.contour))[0] >= NEST.sheetMm;
    return isLarge && parts.length > 1 && filledMm2 > NEST.share * areaOf(drawn.contour);
  }

  /** The inner line of a doubled sheet. */
  private marginSign(index: number, large: readonly number[]): Sign | undefined {
    const isMargin = large.length > 0 && this.doubles(index, this.parents[index]!);
    return isMargin ? { is: "sheet", says: "it follows the edge of the sheet" } : undefined;
  }
}

/** Room for a cutter between the zones of one board. */
const ZONE_GAP_MM = 13;

/** Sheets that lie side by side and together have the size of a board are zones of that one board. */
function joinZones(sheets: readonly MeantContour[]): void {
  for (const [first, ...rest] of clustersOf(sheets, ({ contour }) =>
    grownBounds(contourBounds(contour), ZONE_GAP_MM / 2),
  )) {
    const whole = joinBounds([first!, ...rest].map(({ contour }) => contourBounds(contour)));
    // A zone is a little smaller than a half board, since the cuts between zones take some of it.
    const isOwnBoard = fitsBoard(contourBounds(first!.contour), ON_LINE_MM);
    if (rest.length === 0 || !fitsBoard(whole) || isOwnBoard) continue;
    Object.assign(first!, {
      contour: outlineOfBounds(whole),
      evidence: { by: "shape", says: "its zones together have the size of a board" },
    });
    for (const zone of rest) settle(zone, { kind: "skip" }, ON_SHEET);
  }
}

/** Changes the kind of the loops that are sheets or frames, and asks about those that may be. */
export function findSheets(loops: readonly MeantContour[], marks: SheetMarks, doubts: Doubts): void {
  const mayBeOne = (drawn: MeantContour): boolean =>
    drawn.kind === "sheet" || ((drawn.kind === "skip" || drawn.kind === "cut") && isUprightRectangle(drawn.contour));
  if (!loops.some(mayBeOne)) return;
  new SheetFinder(loops, marks, doubts).find();
  joinZones(loops.filter(({ kind }) => kind === "sheet"));
}
