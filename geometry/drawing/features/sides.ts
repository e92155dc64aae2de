// Which of the loops that go through the stock are parts, and which are holes.

import { groupedBy } from "../../../input/grouping.ts";
import { counted } from "../../../input/wording.ts";
import type { Bounds } from "../../basic/bounds.ts";
import { contourBounds, startOf } from "../../basic/contour.ts";
import { distance } from "../../basic/point.ts";
import { coloursOf } from "../choice.ts";
import { colourAmong } from "../colours.ts";
import type { LooseDrawing } from "../drawing.ts";
import { BY_USER, type Doubts, isOpenToDoubt, settle } from "./doubts.ts";
import type { MeantContour } from "./feature.ts";
import type { LayerReading } from "./layer-name.ts";
import { areaOf, childrenOf, isUprightRectangle, LoopSet, ON_LINE_MM, roundOf, sidesOf } from "./loops.ts";

/** A loop that covers this share of its part, and has shapes in it, is a rim or a second outline. */
const INNER_OUTLINE_SHARE = 0.7;

/**
 * The most views of one part in a drawing, and the greatest thickness of a plate's side view, in mm and as a share of
 * its length.
 */
const MOST_VIEWS = 3;
const SIDE_VIEW = { mm: 30, share: 0.25 };

/** A ring with a smaller ratio of diameters is too narrow to seat a screw's head. */
const LEAST_COUNTERBORE_RATIO = 1.25;

export interface SideSettings extends Pick<LooseDrawing, "ordersByColour"> {
  layerReading(layer: string): LayerReading;
  /** The user has chosen what is cut, so no layer or colour is in doubt. */
  isAllChosen: boolean;
}

const INNER_ANSWERS = {
  cut: "cuts them through",
  "pocket:3": "clears them to that depth",
  "engrave:0.3": "marks their lines to that depth",
  skip: "leaves them out",
};

class SideFinder {
  private readonly parents: number[];
  private readonly children: number[][];
  /** The loops whose side was found from how they lie. */
  private readonly placed = new Set<number>();

  constructor(
    private readonly loops: readonly MeantContour[],
    private readonly settings: SideSettings,
    private readonly doubts: Doubts,
  ) {
    this.parents = new LoopSet(loops.map(({ contour }) => contour)).parents();
    this.children = childrenOf(this.parents);
  }

  find(): void {
    const outermost = [...this.parents.keys()].filter((i) => this.parents[i]! < 0);
    this.distrustHoleLayers(outermost);
    this.settleLoneCircles(outermost);
    this.settleSideViews(outermost);
    const asked = { concentric: [] as number[], inner: [] as number[], misnamed: [] as number[] };
    for (const i of outermost) this.visit(i, false, asked);
    this.askOfConcentric(asked.concentric);
    this.askOfInnerOutlines(asked.inner);
    this.askOfMisnamed(asked.misnamed);
    if (this.settings.isAllChosen) return;
    if (!this.askOfLayers()) this.askOfColours();
  }

  private contoursOf(indices: readonly number[]): MeantContour["contour"][] {
    return indices.map((i) => this.loops[i]!.contour);
  }

  private where(indices: readonly number[]): string {
    return this.doubts.spots.names(this.contoursOf(indices).map((loop) => roundOf(loop)?.centre ?? startOf(loop)));
  }

  /**
   * A hole cannot contain holes. So if a layer such as "Plate with holes" also holds the outline, its name does not
   * give the side.
   */
  private distrustHoleLayers(outermost: readonly number[]): void {
    const isNamedHole = ({ kind, depthMm, evidence }: MeantContour): boolean =>
      kind === "hole" && depthMm === undefined && evidence.by === "layer";
    const holdsOwnHoles = (i: number): boolean =>
      !this.isCounterbore(i) &&
      this.children[i]!.some((j) => isNamedHole(this.loops[j]!) && this.loops[j]!.layer === this.loops[i]!.layer);
    const outlines = outermost.filter((i) => isNamedHole(this.loops[i]!) && holdsOwnHoles(i));
    const layers = new Set(outlines.map((i) => this.loops[i]!.layer));
    for (const drawn of this.loops) if (layers.has(drawn.layer) && isNamedHole(drawn)) drawn.kind = "cut";
  }

  /** Circles with no outline round them may be discs, or holes in a panel that is already cut to size. */
  private settleLoneCircles(outermost: readonly number[]): void {
    const open = outermost.filter((i) => isOpenToDoubt(this.loops[i]!));
    const isLone = (i: number): boolean =>
      this.children[i]!.length === 0 && roundOf(this.loops[i]!.contour) !== undefined;
    const answer = this.doubts.answerFor("lone-circles");
    if (answer) for (const i of open.filter(isLone)) settle(this.loops[i]!, answer, BY_USER);
    if (answer || open.length < 2 || !open.every(isLone) || outermost.some((i) => this.loops[i]!.kind === "part"))
      return;
    const cause = `the drawing has ${counted(open.length, "circle")} and no outline round them, so they may be holes or discs`;
    const answers = { hole: "cuts holes of their size", part: "cuts out discs of their size" };
    this.doubts.ask("hole-or-disc", "lone-circles", cause, answers, this.contoursOf(open));
  }

  /** A narrow strip that is exactly as long as the only part beside it may be a side view of that part. */
  private settleSideViews(outermost: readonly number[]): void {
    if (outermost.length > MOST_VIEWS || !outermost.every((i) => isOpenToDoubt(this.loops[i]!))) return;
    const boxOf = (i: number): Bounds => contourBounds(this.loops[i]!.contour);
    const isAsLong = (strip: Bounds, part: Bounds): boolean => {
      const [stripX, stripY] = [strip.maxX - strip.minX, strip.maxY - strip.minY];
      const differenceMm = stripX > stripY ? stripX - (part.maxX - part.minX) : stripY - (part.maxY - part.minY);
      return Math.abs(differenceMm) <= 2 * ON_LINE_MM;
    };
    const isStrip = (i: number): boolean => {
      const [longMm, shortMm] = sidesOf(boxOf(i));
      return (
        shortMm <= Math.min(SIDE_VIEW.mm, SIDE_VIEW.share * longMm) &&
        this.children[i]!.length === 0 &&
        isUprightRectangle(this.loops[i]!.contour)
      );
    };
    const [part, another] = outermost.filter((i) => !isStrip(i));
    const views =
      part === undefined || another !== undefined
        ? []
        : outermost.filter((i) => isStrip(i) && isAsLong(boxOf(i), boxOf(part)));
    const answer = this.doubts.answerFor("side-view");
    if (answer) for (const i of views) settle(this.loops[i]!, answer, BY_USER);
    if (answer || views.length === 0) return;
    const cause = `the narrow rectangle at ${this.where(views)} is just as long as the part beside it, so it may be a side view of that part`;
    this.doubts.ask(
      "possible-side-view",
      "side-view",
      cause,
      { skip: "leaves it out", part: "cuts it out too" },
      this.contoursOf(views),
    );
  }

  private isCounterbore(index: number): boolean {
    const [child, other] = this.children[index]!;
    if (child === undefined || other !== undefined || this.loops[child]!.kind === "part") return false;
    const [outer, inner] = this.contoursOf([index, child]).map(roundOf);
    if (!outer || !inner || outer.radiusMm < LEAST_COUNTERBORE_RATIO * inner.radiusMm) return false;
    return distance(outer.centre, inner.centre) <= ON_LINE_MM;
  }

  private followsOutline(index: number): boolean {
    const { contour } = this.loops[index]!;
    const isLarge = areaOf(contour) > INNER_OUTLINE_SHARE * areaOf(this.loops[this.parents[index]!]!.contour);
    return isLarge && this.children[index]!.length > 1;
  }

  private visit(index: number, isInPart: boolean, asked: Record<"concentric" | "inner" | "misnamed", number[]>): void {
    const drawn = this.loops[index]!;
    if (isInPart && isOpenToDoubt(drawn)) {
      const subject = this.isCounterbore(index)
        ? "concentric-circles"
        : this.followsOutline(index)
          ? "inner-outline"
          : undefined;
      const answer = subject && this.doubts.answerFor(subject);
      if (answer) settle(drawn, answer, BY_USER);
      else if (subject) asked[subject === "inner-outline" ? "inner" : "concentric"].push(index);
    }
    if (isInPart && drawn.kind === "part" && drawn.evidence.by === "layer") asked.misnamed.push(index);
    if (drawn.kind === "cut") {
      if (drawn.evidence.by !== "user") this.placed.add(index);
      drawn.kind = isInPart ? "hole" : "part";
      drawn.evidence = { by: "position", says: isInPart ? "it lies in a part" : "no outline lies round it" };
    }
    const isThrough = drawn.kind === "part" || (drawn.kind === "hole" && drawn.depthMm === undefined);
    for (const child of this.children[index]!) this.visit(child, isThrough ? drawn.kind === "part" : isInPart, asked);
  }

  private askOfConcentric(outers: readonly number[]): void {
    if (outers.length === 0) return;
    const cause = `circles lie round a smaller hole at ${this.where(outers)}, as a counterbore does, but the drawing gives no depth`;
    const answers = {
      "counterbore:3": "cuts the outer circles to that depth and the inner ones through",
      skip: "cuts only the inner ones",
      cut: "cuts the outer ones through, and the inner ones out as discs",
    };
    this.doubts.ask("concentric-circles", "concentric-circles", cause, answers, this.contoursOf(outers));
  }

  private askOfInnerOutlines(inner: readonly number[]): void {
    if (inner.length === 0) return;
    const cause = `a second outline runs inside a part at ${this.where(inner)}, so the shapes in it may be holes or small parts`;
    const answers = {
      "pocket:3": "clears it to that depth, and cuts the shapes through as holes",
      skip: "leaves it out, and cuts the shapes as holes",
      cut: "cuts it through, and cuts the shapes out as parts",
    };
    this.doubts.ask("inner-outline", "inner-outline", cause, answers, this.contoursOf(inner));
  }

  private askOfMisnamed(misnamed: readonly number[]): void {
    for (const [layer, indices] of groupedBy(misnamed, (i) => this.loops[i]!.layer)) {
      const cause = `layer "${layer}" is named for outside cuts, but loops on it lie in a part, at ${this.where(indices)}`;
      const answers = { cut: "cuts those from inside, as holes", part: "cuts all from outside" };
      this.doubts.ask("unknown-layer-meaning", layer, cause, answers, this.contoursOf(indices));
    }
  }

  /** A layer whose name was not understood may mean a pocket, unless it holds the parts themselves or only round holes. */
  private askOfLayers(): boolean {
    const namesParts = this.loops.some(({ kind, evidence }) => kind === "part" && evidence.by === "layer");
    const before = this.doubts.questions.length;
    for (const [layer, indices] of groupedBy([...this.placed], (i) => this.loops[i]!.layer)) {
      const { meaning, isStrange, hasSize } = this.settings.layerReading(layer);
      if (meaning && !hasSize) continue;
      const isGuest = (i: number): boolean =>
        this.loops[i]!.kind === "hole" && this.loops[this.parents[i]!]?.layer !== layer;
      const guests = indices.filter(isGuest);
      const isDoubtful = (i: number): boolean => hasSize || !roundOf(this.loops[i]!.contour);
      const isStray = !meaning && namesParts && indices.some((i) => this.loops[i]!.kind === "part");
      if (!isStray && !((isStrange || namesParts) && guests.some(isDoubtful))) continue;
      const cause = `the name of layer "${layer}" does not say what is to be done with its ${counted(indices.length, "loop")}`;
      this.doubts.ask("unknown-layer-meaning", layer, cause, INNER_ANSWERS, this.contoursOf(indices));
    }
    return this.doubts.questions.length > before;
  }

  /** Many cutting files mark pockets and engraving by colour. */
  private askOfColours(): void {
    const isOtherColour = (i: number): boolean => {
      const [drawn, part] = [this.loops[i]!, this.loops[this.parents[i]!]];
      return drawn.kind === "hole" && part?.layer === drawn.layer && part.colour !== drawn.colour;
    };
    const colours = coloursOf(this.loops);
    const byColour = groupedBy([...this.placed].filter(isOtherColour), (i) => this.loops[i]!.colour ?? "#000000");
    const holes = this.loops.filter(({ kind }) => kind === "hole");
    // Laser files give all the holes one colour and the outlines another, so that the holes are cut first.
    const isOrder = this.settings.ordersByColour && coloursOf(holes).size === 1;
    for (const [hex, indices] of byColour) {
      const colour = colourAmong(hex, colours);
      const cause = `the colour ${colour} sets ${counted(indices.length, "loop")} apart from the outline, which may mean other work`;
      if (isOrder)
        this.doubts.warn(
          "colour-assumed",
          `${cause}. They are cut through; to clear them instead, give --map ${colour}=pocket:3.`,
          this.contoursOf(indices),
        );
      else this.doubts.ask("unknown-colour-meaning", colour, cause, INNER_ANSWERS, this.contoursOf(indices));
    }
  }
}

/** Gives each `cut` loop its side, and asks where the drawing can be read in two ways. */
export function findSides(loops: readonly MeantContour[], settings: SideSettings, doubts: Doubts): void {
  new SideFinder(loops, settings, doubts).find();
}
