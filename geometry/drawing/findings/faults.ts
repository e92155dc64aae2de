import { error, type Finding, note, warning } from "../../../input/finding.ts";
import { shown } from "../../../input/units.ts";
import { counted } from "../../../input/wording.ts";
import { type Contour, contourLength, startOf } from "../../basic/contour.ts";
import { ROUNDED_COUNT_SLACK } from "../../tolerance.ts";
import type { DrawnContour } from "../drawing.ts";
import { type Contact, contactsOf } from "../repair/contacts.ts";
import { type BridgedGap, type Joined, type JoinedContour, joinCurves } from "../repair/join.ts";
import { repeatedLoops, WIDEST_DOUBLE } from "../repair/overlaps.ts";
import { openOutlines } from "./open-outlines.ts";
import { quoted, type Spots } from "./wording.ts";

/** An opening is a drawing mistake if it is within both limits. The second is a share of the outline's length. */
const WIDEST_SLIP = { mm: 10, share: 0.03 } as const;

const widestFirst = (gaps: BridgedGap[]): BridgedGap[] => gaps.toSorted((a, b) => b.widthMm - a.widthMm);
const layersOf = (contours: readonly DrawnContour[]): string => quoted(contours.map(({ layer }) => layer));

export function repairFindings({ loops, open, tangles, duplicates, tails }: Joined, spots: Spots): Finding[] {
  const findings: Finding[] = [];
  const gaps = widestFirst([loops, open, tangles.flat()].flat().flatMap((contour) => contour.gaps));
  if (gaps[0]) {
    const message = `closed ${counted(gaps.length, "gap")}; the widest was ${shown(gaps[0].widthMm, 4)} mm, at ${spots.name(gaps[0].at)}.`;
    findings.push(note("gaps-closed", message, spots.place(gaps[0].at)));
  }
  if (duplicates[0]) {
    const message = `removed ${counted(duplicates.length, "curve")} drawn over another, at ${spots.names(duplicates)}.`;
    findings.push(note("duplicates-removed", message, spots.place(duplicates[0])));
  }
  if (tails[0]) {
    const message = `trimmed lines that ran past their corner, at ${spots.names(tails)}.`;
    findings.push(note("tails-trimmed", message, spots.place(tails[0])));
  }
  return findings;
}

/** Rounded up to two figures. */
function toleranceThatCloses(widthMm: number): string {
  const step = 10 ** (Math.floor(Math.log10(widthMm)) - 1);
  return `${shown(Math.ceil(widthMm / step + ROUNDED_COUNT_SLACK) * step, 6)}mm`;
}

/** Joins what is open once more, with a far wider tolerance, to see what would close. */
function slips(open: readonly DrawnContour[], spots: Spots): Finding[] {
  const nearlyClosed = joinCurves(open, WIDEST_SLIP.mm).loops.filter(({ contour, gaps }) => {
    const mostMm = WIDEST_SLIP.share * contourLength(contour);
    return gaps.length > 0 && gaps.every(({ widthMm }) => widthMm <= mostMm);
  });
  const gaps = widestFirst(nearlyClosed.flatMap((loop) => loop.gaps));
  if (!gaps[0]) return [];
  const others = gaps.length > 1 ? `, and narrower ones at ${spots.names(gaps.slice(1).map(({ at }) => at))}` : "";
  const message = `an outline on layer ${layersOf(nearlyClosed)} has a gap of ${shown(gaps[0].widthMm)} mm at ${spots.name(gaps[0].at)}${others}; join the ends in the drawing, close them with --join-tolerance ${toleranceThatCloses(gaps[0].widthMm)}, or, if it is not an outline, delete it.`;
  return [error("gap", message, spots.place(gaps[0].at))];
}

function branches(tangles: readonly JoinedContour[][], spots: Spots): Finding[] {
  const forks = tangles.flatMap((tangle) => (tangle[0] ? startOf(tangle[0].contour) : []));
  if (!forks[0]) return [];
  const message = `lines on layer ${layersOf(tangles.flat())} branch and close in more than one way at ${spots.names(forks)}, so the outline is in doubt; delete the lines that are not edges, or draw each shape as a closed polyline.`;
  return [error("branching-lines", message, spots.place(forks[0]))];
}

export function contactFindings(loops: readonly DrawnContour[], all: readonly Contact[], spots: Spots): Finding[] {
  return (["cross", "touch"] as const).flatMap((kind) => {
    const found = all.filter((contact) => contact.kind === kind);
    if (!found[0]) return [];
    const layers = layersOf(found.flatMap((contact) => contact.loops.map((i) => loops[i]!)));
    const where = spots.names(found.map(({ at }) => at));
    if (kind === "touch") {
      const message = `loops on layer ${layers} touch at ${where}, which leaves no room between them; move them apart or merge them.`;
      return warning("touching-loops", message, spots.place(found[0].at));
    }
    const what = found.every(({ loops: [a, b] }) => a === b) ? "cross themselves" : "cross";
    const isAcrossLayers = found.some(({ loops: [a, b] }) => loops[a]!.layer !== loops[b]!.layer);
    const message = `loops on layer ${layers} ${what} at ${where}, so inside and outside are in doubt; trim them to one outline in the drawing${isAcrossLayers ? ", or cut each layer on its own with --layer" : ""}.`;
    return error("crossing-loops", message, spots.place(found[0].at));
  });
}

export function doubledLoops(loops: readonly DrawnContour[], spots: Spots): Finding[] {
  const repeated = repeatedLoops(
    loops.map((loop) => loop.contour),
    WIDEST_DOUBLE.mm,
  );
  const doubled = loops.filter((_, i) => repeated.has(i));
  const places = doubled.map(({ contour }) => startOf(contour));
  if (!places[0]) return [];
  const message = `loops on layer ${layersOf(doubled)} are drawn twice, less than ${WIDEST_DOUBLE.mm} mm apart, at ${spots.names(places)}, so inside and outside are in doubt; delete one of each, or keep the first with --join-tolerance ${WIDEST_DOUBLE.mm}mm.`;
  return [error("doubled-loops", message, spots.place(places[0]))];
}

/** Open lines that look like an outline with a gap. */
export function openingFindings(open: readonly DrawnContour[], loops: readonly Contour[], spots: Spots): Finding[] {
  const gaps = slips(open, spots);
  return gaps.length > 0 ? gaps : openOutlines(open, loops, spots);
}

/** What was repaired in joining, and what is still wrong. */
export function faultFindings(joined: Joined, spots: Spots): Finding[] {
  const { loops, open, tangles } = joined;
  const contours = loops.map((loop) => loop.contour);
  const doubled = doubledLoops(loops, spots);
  const meetings = doubled.length > 0 ? doubled : contactFindings(loops, contactsOf(contours), spots);
  return [
    ...openingFindings(open, contours, spots),
    ...branches(tangles, spots),
    ...meetings,
    ...repairFindings(joined, spots),
  ];
}
