import { type Bounds, joinBounds } from "../../geometry/basic/bounds.ts";
import {
  type Contour,
  circle,
  contourBounds,
  encloses,
  type Region,
  regionOf,
  signedArea,
  totalArea,
} from "../../geometry/basic/contour.ts";
import { add, distance, leftOf, type Point, scaled } from "../../geometry/basic/point.ts";
import { pointAlong, segmentLength, tangentAlong } from "../../geometry/basic/segment.ts";
import { type Transform, transformPoint, transformRegion } from "../../geometry/basic/transform.ts";
import type { MillCut } from "../../geometry/part.ts";
import { difference, intersection } from "../../geometry/regions/booleans.ts";
import { boxAround } from "../../geometry/search/box-index.ts";
import { RegionIndex } from "../../geometry/search/segment-index.ts";
import type { Tool } from "../../program/tool.ts";
import { pointLengthMm } from "../tools/hole-shapes.ts";
import { GrowingIndex } from "./growing-index.ts";
import { Hollow, hollowsOf } from "./hollows.ts";

/** A round hole as one tool has left it. A tapped hole has one for its drill and one for its tap. */
export interface MadeHole {
  bounds: Bounds;
  at: Point;
  diameterMm: number;
  topZ: number;
  /** The height of the tool's tip at the bottom of the hole. */
  floorZ: number;
  tool: Tool;
  step: number;
}

/** A part that has been cut round, right through the stock. */
export interface CutOutPiece {
  bounds: Bounds;
  region: Region;
  /** Whether the cut that freed it left any tabs. */
  hasTabs: boolean;
  step: number;
}

/** The surface is sampled this far to each side of an edge, at points this far apart along it. */
const BESIDE_EDGE_MM = 0.2;
const ALONG_EDGE_MM = 2;
const MOST_LOOKS_A_SEGMENT = 50;
const SLIVER_MM2 = 0.01;

/** One face of the workpiece, seen from the spindle, as the steps so far have left it. Z0 is its uncut top. */
export class WorkFace {
  private readonly hollows = new GrowingIndex<Hollow>();
  private readonly holes = new GrowingIndex<MadeHole>();
  private readonly pieces = new GrowingIndex<CutOutPiece>();
  private readonly stock: RegionIndex | undefined;
  /** Cuts are added to the model only when it is queried, so a job that makes no queries spends no time on it. */
  private unread: { cut: MillCut; tool: Tool; step: number }[] = [];

  /** The holes and pockets that are meant to go through. */
  private readonly openings: { cut: MillCut; tool: Tool; step: number }[] = [];

  /** Without an outline, the stock is taken to be everywhere. */
  constructor(
    outline: Contour | undefined,
    private readonly toleranceMm: number,
  ) {
    this.stock = outline && new RegionIndex([regionOf(outline)]);
  }

  record(cut: MillCut, tool: Tool, step: number): void {
    this.unread.push({ cut, tool, step });
  }

  /**
   * Adds the holes and openings that go right through from the opposite face. `plan` maps them to this face. The stock
   * may be slightly out of position after a flip, so no rapid relies on them.
   */
  learnFrom(opposite: WorkFace, plan: Transform, thicknessMm: number): void {
    opposite.read();
    for (const { cut, tool, step } of opposite.openings) {
      const { area } = cut;
      const shoulderZ = cut.floorZ + (area.kind === "holes" ? pointLengthMm(tool, tool.diameterMm) : 0);
      if (shoulderZ > this.toleranceMm - thicknessMm) continue;
      for (const hollow of hollowsOf(cut, tool, step, this.toleranceMm)) {
        const regions = hollow.meant.regions.map((region) => transformRegion(region, plan));
        const bounds = joinBounds(regions.map(({ outer }) => contourBounds(outer)));
        if (regions.length > 0)
          this.hollows.add(
            new Hollow(
              bounds,
              -thicknessMm,
              step,
              () => regions,
              () => [],
            ),
          );
      }
      if (area.kind !== "holes") continue;
      const { diameterMm } = area;
      for (const at of area.points.map((point) => transformPoint(point, plan)))
        this.holes.add({
          bounds: boxAround(at, diameterMm / 2),
          at,
          diameterMm,
          topZ: 0,
          floorZ: cut.floorZ,
          tool,
          step,
        });
    }
  }

  get isUncut(): boolean {
    return this.unread.length === 0 && this.hollows.isEmpty;
  }

  /** The height of the surface at a point; -Infinity beside the stock. */
  surfaceZ(point: Point): number {
    if (this.stock && !this.stock.contains(point)) return -Infinity;
    const over = this.hollowsNear(boxAround(point)).filter(({ meant }) => meant.contains(point));
    return over.reduce((lowest, { floorZ }) => Math.min(lowest, floorZ), 0);
  }

  /**
   * The highest surface within the regions, or undefined if they lie beside the stock. `meant` ignores the fillets that
   * tools have left in corners, and is for measuring a depth. `reached` includes them, and is for rapids.
   */
  highestZ(regions: readonly Region[], shape: "meant" | "reached" = "meant"): number | undefined {
    if (regions.length === 0) return undefined;
    let standing = this.stock ? intersection(regions, this.stock.regions, this.toleranceMm) : regions;
    if (totalArea(standing) < SLIVER_MM2) return undefined;
    const area = joinBounds(standing.map(({ outer }) => contourBounds(outer)));
    const deepestFirst = this.hollowsNear(area).sort((a, b) => a.floorZ - b.floorZ);
    for (const floorZ of new Set(deepestFirst.map((hollow) => hollow.floorZ))) {
      const level = deepestFirst.filter((hollow) => hollow.floorZ === floorZ);
      standing = difference(
        standing,
        level.flatMap((hollow) => hollow[shape].regions),
        this.toleranceMm,
      );
      if (totalArea(standing) < SLIVER_MM2) return Math.min(0, floorZ);
    }
    return 0;
  }

  /**
   * How far a tool of this radius can come down at a point before it meets stock. The search may stop once it is below
   * `enoughZ`.
   */
  clearDownToZ(point: Point, radiusMm: number, enoughZ = -Infinity): number {
    const near = this.hollowsNear(boxAround(point, radiusMm));
    if (near.length === 0) return 0;
    const holds = ({ reached }: Hollow): boolean =>
      reached.contains(point) && reached.edges.distanceTo(point, radiusMm) >= radiusMm;
    if (near.some((hollow) => hollow.floorZ <= enoughZ && holds(hollow))) return enoughZ;
    // Usually the tool is wholly inside a hollow, and then no region booleans are needed.
    if (near.every(holds)) return near.reduce((lowest, { floorZ }) => Math.min(lowest, floorZ), 0);
    return this.highestZ([regionOf(circle(point, radiusMm))], "reached") ?? 0;
  }

  /** The highest surface just to each side of a contour; -Infinity where that side is beside the stock. */
  besideEdge(contour: Contour): { leftZ: number; rightZ: number } {
    const sides = { leftZ: -Infinity, rightZ: -Infinity };
    for (const segment of contour.segments) {
      const looks = Math.min(MOST_LOOKS_A_SEGMENT, Math.ceil(segmentLength(segment) / ALONG_EDGE_MM));
      for (let i = 0; i < looks; i++) {
        const [at, left] = [pointAlong(segment, (i + 0.5) / looks), leftOf(tangentAlong(segment, (i + 0.5) / looks))];
        sides.leftZ = Math.max(sides.leftZ, this.surfaceZ(add(at, scaled(left, BESIDE_EDGE_MM))));
        sides.rightZ = Math.max(sides.rightZ, this.surfaceZ(add(at, scaled(left, -BESIDE_EDGE_MM))));
      }
    }
    return sides;
  }

  /** The side of a closed contour on which the stock is lower, with its height there. Nothing if there is no wall. */
  openSide(loop: Contour): { side: "inside" | "outside"; floorZ: number } | undefined {
    const { leftZ, rightZ } = this.besideEdge(loop);
    if (leftZ === rightZ) return undefined;
    const isLeftInside = signedArea(loop) > 0;
    return { side: leftZ < rightZ === isLeftInside ? "inside" : "outside", floorZ: Math.min(leftZ, rightZ) };
  }

  /** The part of these regions that still stands above `floorZ`. */
  standingAbove(regions: readonly Region[], floorZ: number): readonly Region[] {
    if (regions.length === 0) return regions;
    const area = joinBounds(regions.map(({ outer }) => contourBounds(outer)));
    const gone = this.hollowsNear(area).filter((hollow) => hollow.floorZ <= floorZ + this.toleranceMm);
    const inStock = this.stock ? intersection(regions, this.stock.regions, this.toleranceMm) : regions;
    return difference(
      inStock,
      gone.flatMap(({ reached }) => reached.regions),
      this.toleranceMm,
    );
  }

  /** In the order in which they were made. */
  holesNear(area: Bounds): MadeHole[] {
    this.read();
    return this.holes.near(area).sort((a, b) => a.step - b.step);
  }

  holesAt(point: Point): MadeHole[] {
    return this.holesNear(boxAround(point)).filter(({ at }) => distance(at, point) <= this.toleranceMm);
  }

  /** The smallest part round this point that has been cut out, if there is one. */
  pieceAt(point: Point): CutOutPiece | undefined {
    this.read();
    const around = this.pieces.near(boxAround(point)).filter(({ region }) => encloses(region.outer, point));
    return around.sort((a, b) => signedArea(a.region.outer) - signedArea(b.region.outer))[0];
  }

  private hollowsNear(area: Bounds): Hollow[] {
    this.read();
    return this.hollows.near(area);
  }

  private read(): void {
    for (const { cut, tool, step } of this.unread) {
      for (const hollow of hollowsOf(cut, tool, step, this.toleranceMm)) this.hollows.add(hollow);
      const { area, topZ, floorZ } = cut;
      if (cut.through && area.kind !== "outside" && !cut.tabs?.length) this.openings.push({ cut, tool, step });
      if (area.kind === "holes") {
        const { diameterMm } = area;
        for (const at of area.points)
          this.holes.add({ bounds: boxAround(at, diameterMm / 2), at, diameterMm, topZ, floorZ, tool, step });
      }
      if (area.kind !== "outside" || !cut.through || cut.intrusionMm) continue;
      const hasTabs = (cut.tabs?.length ?? 0) > 0;
      for (const region of area.regions)
        this.pieces.add({ bounds: contourBounds(region.outer), region, hasTabs, step });
    }
    this.unread = [];
  }
}
