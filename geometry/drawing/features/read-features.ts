import { type Finding, warning } from "../../../input/finding.ts";
import { counted } from "../../../input/wording.ts";
import { boundsOverlap } from "../../basic/bounds.ts";
import { contourBounds, DEFAULT_TOLERANCE_MM, startOf, TOLERANCE_SHARE } from "../../basic/contour.ts";
import type { Point } from "../../basic/point.ts";
import { distanceToSegment } from "../../basic/segment.ts";
import { isChosenContour, isChosenMark, isChosenStyle, placeOfText, refuseUnknownChoices } from "../choice.ts";
import {
  DEFAULT_JOIN_TOLERANCE_MM,
  type Drawing,
  type DrawingOptions,
  type DrawnContour,
  type LooseDrawing,
  MM_PER_DRAWING_UNIT,
} from "../drawing.ts";
import { annotationFindings } from "../findings/annotation.ts";
import { contactFindings, doubledLoops, openingFindings, repairFindings } from "../findings/faults.ts";
import { quoted, Spots } from "../findings/wording.ts";
import { contactsOf } from "../repair/contacts.ts";
import { type Joined, joinCurves } from "../repair/join.ts";
import { BY_USER, Doubts, settle } from "./doubts.ts";
import {
  type CurveMeaning,
  type DrawingQuestion,
  type DrawnFeature,
  isCutKind,
  isThroughKind,
  type MeantContour,
} from "./feature.ts";
import { LoopSet, roundOf } from "./loops.ts";
import { CurveMeanings, type MeaningSettings, type SaidMeaning } from "./meanings.ts";
import { filledRegions, reliefsAmong, withCrossingsMerged, withHolesMerged, withSharedEdges } from "./merge.ts";
import { judgeOpenLines, outlineOfTangle, settleAnnotation } from "./open-lines.ts";
import { findSheets, isBoardSize } from "./sheets.ts";
import { findSides } from "./sides.ts";
import { throughDepthOf } from "./through.ts";
import { unitDoubts } from "./unit-doubts.ts";

export interface FeatureOptions extends DrawingOptions, Omit<MeaningSettings, "file" | "layers" | "allLayers"> {
  /** Meanings for the contour nearest each point, in millimetres. */
  picks?: readonly { at: Point; meaning: CurveMeaning }[];
  /** A stated depth that reaches this is a through cut. */
  thicknessMm?: number;
}

/** What a drawing means. Only what the user chose is listed, but the whole drawing was used to decide. */
export interface DrawingFeatures extends Pick<Drawing, "units" | "layers"> {
  features: DrawnFeature[];
  points: (Drawing["points"][number] & CurveMeaning)[];
  texts: (Drawing["texts"][number] & CurveMeaning)[];
  /** The depth that its layers give for cutting parts out, which is the thickness that it was drawn for. */
  drawnThicknessMm?: number;
  questions: DrawingQuestion[];
  findings: Finding[];
}

interface JoinedGroup {
  meaning: CurveMeaning;
  joined: Joined;
}

/** Curves are joined only to others that mean the same, so that a pocket's edge may lie on an outline. */
function joinedByMeaning(loose: LooseDrawing, meanings: CurveMeanings, options: FeatureOptions): JoinedGroup[] {
  const groups = new Map<string, { meaning: SaidMeaning; curves: DrawnContour[] }>();
  for (const curve of loose.curves) {
    const meaning = meanings.of(curve);
    const key = `${meaning.kind} ${meaning.depthMm} ${meaning.isReverse} ${isChosenStyle(options, curve) || options.layers !== undefined}`;
    if (!groups.get(key)?.curves.push(curve)) groups.set(key, { meaning, curves: [curve] });
  }
  const withinMm = options.joinToleranceMm ?? DEFAULT_JOIN_TOLERANCE_MM;
  return [...groups.values()].map(({ meaning, curves }) => ({ meaning, joined: joinCurves(curves, withinMm) }));
}

/** Lines that branch are taken as the outline round them, and open lines within it. */
function untangled({ loops, open, tangles, ...rest }: Joined): Joined {
  const result: Joined = { ...rest, loops: [...loops], open: [...open], tangles: [] };
  for (const tangle of tangles) {
    const found = outlineOfTangle(tangle);
    if (found) {
      result.loops.push({ ...tangle.find((drawn) => !found.inner.includes(drawn))!, contour: found.outline, gaps: [] });
      result.open.push(...found.inner);
    } else result.tangles.push(tangle);
  }
  return result;
}

function nearestTo(point: Point, contours: readonly MeantContour[]): MeantContour | undefined {
  const gapsMm = contours.map(({ contour }) =>
    contour.segments.reduce((least, each) => Math.min(least, distanceToSegment(each, point)), Infinity),
  );
  return contours[gapsMm.reduce((best, gapMm, i) => (gapMm < gapsMm[best]! ? i : best), 0)];
}

class FeatureReader {
  private readonly meanings: CurveMeanings;
  private readonly doubts: Doubts;
  private readonly findings: Finding[] = [];
  private readonly toleranceMm: number;

  constructor(
    private readonly loose: LooseDrawing,
    private readonly options: FeatureOptions,
  ) {
    this.meanings = new CurveMeanings(loose, options);
    this.doubts = new Doubts(
      new Map(Object.entries(options.map ?? {})),
      new Spots(options.file, MM_PER_DRAWING_UNIT[loose.units]),
    );
    this.toleranceMm = (options.toleranceMm ?? DEFAULT_TOLERANCE_MM) * TOLERANCE_SHARE.drawing;
  }

  read(): DrawingFeatures {
    const { loose, options, doubts } = this;
    const groups = joinedByMeaning(loose, this.meanings, options).map(({ meaning, joined }) => ({
      meaning,
      joined: isThroughKind(meaning.kind) ? untangled(joined) : joined,
    }));
    const all = groups
      .flatMap(({ joined }) => [...joined.loops, ...joined.open, ...joined.tangles.flat()])
      .filter((drawn) => isChosenStyle({ excludeLayers: options.excludeLayers }, drawn))
      .map(({ gaps: _, ...drawn }): MeantContour => ({ ...drawn, ...this.meanings.of(drawn) }));
    for (const { at, meaning } of options.picks ?? []) {
      const picked = nearestTo(at, all);
      if (picked) settle(picked, meaning, BY_USER);
    }
    const drawnThicknessMm = throughDepthOf(all, options.thicknessMm);
    const closed = all.filter(({ contour }) => contour.closed);
    const open = all.filter(({ contour }) => !contour.closed);
    findSheets(
      closed.filter(({ kind, depthMm }) => !isCutKind(kind) || (isThroughKind(kind) && depthMm === undefined)),
      { ...loose, open },
      doubts,
    );
    if (!options.allLayers) settleAnnotation(open, closed);
    const goesThrough = ({ kind, depthMm }: MeantContour): boolean => isThroughKind(kind) && depthMm === undefined;
    const through = closed.filter(goesThrough);
    const others = closed.filter((drawn) => !goesThrough(drawn));
    const lines = open.filter((drawn) => this.isChosen(drawn));
    const loops = this.withSides(through).concat(others.filter((drawn) => this.isChosen(drawn)));
    this.reportOpenings(groups, lines, loops);
    const features = this.withPocketsMerged(loops).concat(lines.map((line) => this.lineFeature(line)));
    this.askOfDepths(features);
    this.warnOfCutOff(closed);
    return this.result(features, drawnThicknessMm);
  }

  private isChosen(drawn: DrawnContour): boolean {
    return isChosenContour(this.options, drawn);
  }

  /** Gives each chosen through loop its side, and merges those that overlap. */
  private withSides(through: readonly MeantContour[]): MeantContour[] {
    const { doubts, options, toleranceMm } = this;
    const reliefs = reliefsAmong(through);
    for (const relief of reliefs)
      settle(relief, { kind: "hole" }, { by: "shape", says: "it is a small circle over a corner" });
    const merging = doubts.answerFor("crossing-loops") !== undefined;
    const plain = through.filter((drawn) => !reliefs.has(drawn));
    const outlines = merging ? withCrossingsMerged(plain, toleranceMm) : plain;
    const isAllChosen = options.allLayers === true || options.layers !== undefined || options.colours !== undefined;
    findSides(
      outlines,
      {
        layerReading: (layer) => this.meanings.layerReading(layer),
        isAllChosen,
        ordersByColour: this.loose.ordersByColour,
      },
      doubts,
    );
    const chosen = outlines.concat([...reliefs]).filter((drawn) => this.isChosen(drawn));
    const isStillThrough = ({ kind, depthMm }: MeantContour): boolean => isThroughKind(kind) && depthMm === undefined;
    let loops = chosen.filter(isStillThrough);
    let contacts = contactsOf(loops.map(({ contour }) => contour));
    if (contacts.length > 0) {
      loops = withHolesMerged(loops, toleranceMm);
      loops = withSharedEdges(loops, contactsOf(loops.map(({ contour }) => contour)), toleranceMm);
    }
    const closed = loops.filter(({ contour }) => contour.closed);
    if (contacts.length > 0) contacts = contactsOf(closed.map(({ contour }) => contour));
    const doubled = doubledLoops(closed, doubts.spots);
    const crossing = contacts.filter(({ kind, loops: [a, b] }) => kind === "cross" && a !== b);
    if (doubled.length > 0) this.findings.push(...doubled);
    else if (crossing.length > 0)
      this.askOfCrossings(
        crossing.flatMap(({ loops: pair }) => pair.map((i) => closed[i]!)),
        crossing.map(({ at }) => at),
      );
    else this.findings.push(...contactFindings(closed, contacts, doubts.spots));
    return loops.concat(chosen.filter((drawn) => !isStillThrough(drawn)));
  }

  private askOfCrossings(crossing: readonly MeantContour[], places: readonly Point[]): void {
    const layers = new Set(crossing.map(({ layer }) => layer));
    const apart = layers.size > 1 ? ", or leave a layer out with --exclude-layer" : "";
    const cause = `loops on layer ${quoted(layers)} cross at ${this.doubts.spots.names(places)}, so inside and outside are in doubt; move them apart in the drawing${apart}, or merge them`;
    const answers = { cut: "cuts one outline round each set of loops that cross" };
    this.doubts.ask(
      "crossing-loops",
      "crossing-loops",
      cause,
      answers,
      crossing.map(({ contour }) => contour),
    );
  }

  /** A gap in what is to be cut is an error. A gap in notes and dimensions is ignored. */
  private reportOpenings(
    groups: readonly JoinedGroup[],
    lines: readonly MeantContour[],
    loops: readonly MeantContour[],
  ): void {
    const { doubts, options } = this;
    const unnamed = lines.filter(({ kind }) => kind === "cut");
    const needsInside = ({ kind }: MeantContour): boolean =>
      isThroughKind(kind) || kind === "pocket" || kind === "counterbore";
    const isAnswered = doubts.answerFor("open-lines") !== undefined;
    const outlines = loops.filter(({ kind }) => isThroughKind(kind));
    const openings = isAnswered
      ? []
      : openingFindings(
          lines.filter(needsInside),
          outlines.map(({ contour }) => contour),
          doubts.spots,
        );
    this.findings.push(...openings);
    if (openings.length === 0) judgeOpenLines(isAnswered ? lines.filter(needsInside) : unnamed, outlines, doubts);
    for (const { meaning, joined } of groups)
      if (isCutKind(meaning.kind)) this.findings.push(...repairFindings(joined, doubts.spots));
    const placed = outlines.filter(({ evidence }) => evidence.by === "position");
    if (options.layers === undefined)
      this.findings.push(
        ...annotationFindings({ loops: placed, open: unnamed.filter(({ kind }) => kind === "cut") }, doubts.spots),
      );
  }

  /** An open line has no inside, so it is not cut if it was meant as a part, a hole or a pocket. */
  private lineFeature(line: MeantContour): DrawnFeature {
    const { kind } = line;
    if (kind === "engrave" || kind === "line" || kind === "edge-form") return { ...line, kind };
    if (!isCutKind(kind)) return { ...line, kind: "skip" };
    return { ...line, kind: "skip", depthMm: undefined, isUnclosed: true };
  }

  private withPocketsMerged(loops: readonly MeantContour[]): DrawnFeature[] {
    const pockets = new Map<string, MeantContour[]>();
    const features: DrawnFeature[] = [];
    for (const drawn of loops) {
      const key = `${drawn.depthMm ?? drawn.layer} ${drawn.isReverse}`;
      if (drawn.kind === "cut") features.push({ ...drawn, kind: "pocket" });
      else if (drawn.kind !== "pocket") features.push({ ...drawn, kind: drawn.kind });
      else if (!pockets.get(key)?.push(drawn)) pockets.set(key, [drawn]);
    }
    for (const group of pockets.values()) {
      const set = new LoopSet(group.map(({ contour }) => contour));
      for (const { outer, holes } of filledRegions(set.loops, this.toleranceMm)) {
        const source = group[set.touching(startOf(outer))[0] ?? 0]!;
        features.push({ ...source, kind: "pocket", contour: outer, islands: holes });
      }
    }
    return features;
  }

  private askOfDepths(features: readonly DrawnFeature[]): void {
    const lacking = features.filter(
      ({ kind, depthMm, isReverse }) =>
        (kind === "pocket" || kind === "counterbore") && depthMm === undefined && !isReverse,
    );
    for (const layer of new Set(lacking.map((feature) => feature.layer))) {
      const own = lacking.filter((feature) => feature.layer === layer);
      const isRound = own.every((each) => each.kind === "pocket" && roundOf(each.contour));
      const kind = isRound && this.meanings.layerReading(layer).namesHoles ? "hole" : own[0]!.kind;
      const cause = `layer "${layer}" holds ${counted(own.length, kind)}, but the drawing does not say clearly how deep`;
      const answers = {
        [`${kind}:3`]: `${kind === "hole" ? "makes" : "clears"} them to that depth`,
        hole: "cuts them through",
        skip: "leaves them out",
      };
      this.doubts.ask(
        "depth-unknown",
        layer,
        cause,
        answers,
        own.map(({ contour }) => contour),
      );
    }
  }

  private warnOfCutOff(loops: readonly MeantContour[]): void {
    const { within } = this.options;
    const isCutOff = (drawn: MeantContour): boolean =>
      isCutKind(drawn.kind) &&
      isChosenStyle(this.options, drawn) &&
      !this.isChosen(drawn) &&
      boundsOverlap(within!, contourBounds(drawn.contour));
    const places = within ? loops.filter(isCutOff).map(({ contour }) => startOf(contour)) : [];
    if (!places[0]) return;
    const message = `not cut: ${counted(places.length, "loop")} that the area of --within holds only in part, at ${this.doubts.spots.names(places)}; widen the area if they belong to the work.`;
    this.findings.push(warning("partly-within", message, this.doubts.spots.place(places[0])));
  }

  private result(features: DrawnFeature[], drawnThicknessMm: number | undefined): DrawingFeatures {
    const { loose, options } = this;
    const cut = features.filter(({ kind }) => isCutKind(kind));
    const hasBoard = features.some((feature) => feature.kind === "sheet" && isBoardSize(feature));
    const sizes =
      hasBoard || cut.length === 0
        ? []
        : unitDoubts(
            loose,
            cut.map(({ contour }) => contourBounds(contour)),
          );
    const marked = <T extends { layer: string }>(mark: T): T & CurveMeaning => {
      const { kind, depthMm, isReverse } = this.meanings.of(mark);
      return { ...mark, kind, depthMm, isReverse };
    };
    const isAsked = ({ contours }: DrawingQuestion): boolean =>
      contours.some(
        (contour) =>
          isChosenContour({ within: options.within }, { contour, layer: "" }) ||
          boundsOverlap(options.within!, contourBounds(contour)),
      );
    return {
      units: loose.units,
      layers: loose.layers,
      features,
      points: loose.points.filter((point) => isChosenMark(options, point, point.at)).map(marked),
      texts: loose.texts.filter((text) => isChosenMark(options, text, placeOfText(text))).map(marked),
      drawnThicknessMm,
      questions: this.doubts.questions.filter(isAsked),
      findings: [...loose.findings, ...sizes, ...this.findings, ...this.doubts.warnings, ...loose.leftOut],
    };
  }
}

/** `loose` must hold every layer, chosen or not, since a hole is known by the outline round it. */
export function readFeatures(loose: LooseDrawing, options: FeatureOptions): DrawingFeatures {
  refuseUnknownChoices(options, loose, options.file);
  return new FeatureReader(loose, options).read();
}
