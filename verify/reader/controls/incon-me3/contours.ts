import { type Contour, loopsOf, regionOf, signedArea, startOf, turning } from "../../../../geometry/basic/contour.ts";
import { add, distance, type Point } from "../../../../geometry/basic/point.ts";
import type { Segment } from "../../../../geometry/basic/segment.ts";
import { transformContour, translation } from "../../../../geometry/basic/transform.ts";
import { offsetRegions } from "../../../../geometry/regions/offset.ts";
import { crossings } from "../../../../geometry/search/intersect.ts";
import { LIMITS } from "../../../../input/limits.ts";
import { isMotion } from "../../../replay/motion.ts";
import type { LikelyClearing } from "../../codes/pockets/likely-path.ts";
import type { CodeHandler, CodeHandlers } from "../../dialect.ts";
import { cutArc } from "../../machine/arc.ts";
import type { Control } from "../../machine/control.ts";
import { captureCall } from "../../machine/execute-block.ts";
import { rapidToLevel, underMarker } from "../../machine/hole.ts";
import { segmentOf } from "../../machine/planar.ts";
import { objectShifts } from "./patterns.ts";
import { type InconMilling, inLayers, millingOf, pass } from "./pockets.ts";
import { g70, hasWords } from "./words.ts";

const TOLERANCE_MM = 0.004;
/** Rounding can make two tangent segments cross within this distance of their joint. */
const CLEAR_OF_END_MM = 0.5;
/** The test for crossings compares every pair of segments, so a longer contour is not tested. */
const MOST_SEGMENTS_TESTED = 500;

/** The closed path that subroutine `number` cuts, after its rapid to the start. */
function contourOf(control: Control, name: string, number: number): Contour | undefined {
  const { source } = control.flow;
  const first = source.lineOfProgram(number);
  const moves = first === undefined ? [] : captureCall(control, { source, first }).filter(isMotion);
  const segments = moves.flatMap((move) => (move.kind === "rapid" ? [] : (segmentOf(move, "xy") ?? [])));
  const contour = { segments, closed: true };
  const isJoined = segments.every((segment, i) => distance(segment.from, segments.at(i - 1)!.to) < TOLERANCE_MM);
  if (segments.length > 0 && isJoined && moves.every(({ from, to }) => Object.is(from.z, to.z))) return contour;
  control.error(
    "bad-contour",
    `${name} needs subroutine O${number} in this file, with one closed contour and no Z move; correct it.`,
  );
  return undefined;
}

function crossesItself({ segments }: Contour): boolean {
  const isAtEnd = (point: Point, { from, to }: Segment): boolean =>
    Math.min(distance(point, from), distance(point, to)) < CLEAR_OF_END_MM;
  const cross = (a: Segment, b: Segment): boolean =>
    crossings(a, b).some((point) => !isAtEnd(point, a) && !isAtEnd(point, b));
  return (
    segments.length <= MOST_SEGMENTS_TESTED && segments.some((a, i) => segments.some((b, k) => k > i && cross(a, b)))
  );
}

function cutLoops(milling: InconMilling, loops: readonly Contour[], z: number, { feed }: LikelyClearing): void {
  const { control } = milling;
  for (const loop of loops) {
    pass(milling, startOf(loop), z, () => {
      for (const segment of loop.segments) {
        if (segment.kind === "line") control.line({ ...segment.to, z }, feed);
        else cutArc(control, { ...segment.to, z }, segment.centre, segment.sweepRad, feed);
      }
    });
  }
}

function cutContour(milling: InconMilling, contour: Contour, isPocket: boolean, isInside: boolean): void {
  const { toolRadiusMm } = milling.clearing;
  const turn = signedArea(contour) > 0 ? "ccw" : "cw";
  const loopsAt = (byMm: number): Contour[] =>
    byMm === 0
      ? [contour]
      : loopsOf(offsetRegions([regionOf(contour)], byMm, TOLERANCE_MM)).map((loop) => turning(loop, turn));
  if (!isPocket) {
    cutLoops(milling, loopsAt(isInside ? -toolRadiusMm : toolRadiusMm), milling.bottomZ, milling.clearing);
    return;
  }
  const ringsByStock = new Map<number, Contour[]>();
  inLayers(milling, (z, stockMm, clearing) => {
    if (!ringsByStock.has(stockMm)) {
      const rings = [loopsAt(-toolRadiusMm - stockMm)];
      while (toolRadiusMm > 0 && rings.at(-1)!.length > 0)
        rings.push(loopsAt(-toolRadiusMm * (rings.length + 1) - stockMm));
      ringsByStock.set(stockMm, rings.reverse().flat());
    }
    cutLoops(milling, ringsByStock.get(stockMm)!, z, clearing);
  });
}

function contourCode(isPocket: boolean): CodeHandler {
  return g70({ lengths: "WCJKQR", feeds: "IE", counts: "P" }, (control, words, name, block) => {
    const { side } = control.compensation;
    control.compensation.cancel();
    const [shifts, milling, startZ] = [
      objectShifts(control, block),
      millingOf(control, words, name, block),
      control.at.z,
    ];
    if (!side) control.error("bad-contour", `${name} needs G41 or G42 in its block; add one.`);
    const contour =
      side &&
      milling &&
      hasWords(control, name, words, isPocket ? "PRQI" : "PRI") &&
      contourOf(control, name, words.P!);
    if (!contour || !milling) return;
    if (crossesItself(contour)) {
      control.error("bad-contour", `the contour of ${name} crosses itself; correct it.`);
      return;
    }
    const isInside = signedArea(contour) > 0 === (side === "left");
    if (isPocket && !isInside)
      control.error("bad-contour", `G41 or G42 puts the tool outside the contour of ${name}; use the other.`);
    const { toolRadiusMm } = milling.clearing;
    const { most, of } = LIMITS.sidePasses;
    if (toolRadiusMm > 0 && Math.sqrt(Math.abs(signedArea(contour))) / toolRadiusMm > most) {
      control.error("limit", `${name} would take more than ${most} ${of}; use a larger tool.`);
      return;
    }
    const { J: wallStockMm = 0, K: floorStockMm = 0, Q: stepdownMm = 0 } = words;
    const own: Record<string, number> = isPocket
      ? { topZ: milling.top.z, stepdownMm, wallStockMm, floorStockMm }
      : { side: Number(isInside) };
    const sizes = {
      ...own,
      feedStartZ: milling.clearZ,
      bottomZ: milling.bottomZ,
      turn: Math.sign(signedArea(contour)),
    };
    const feature = isPocket ? "contour-pocket" : "contour-wall";
    for (const shift of shifts) {
      const placed = transformContour(contour, translation(add(milling.top, shift)));
      const marker = { code: name, feature, sizes, contour: placed, to: control.position, count: 0 };
      underMarker(control, { kind: "native", ...marker }, () => {
        cutContour(milling, placed, isPocket, isInside);
        rapidToLevel(control, startZ);
      });
    }
  });
}

/** G70.10 and G70.11, which take their shape from a subroutine. */
export function inconContours(): CodeHandlers {
  return { "contour-pocket": contourCode(true), "contour-wall": contourCode(false) };
}
