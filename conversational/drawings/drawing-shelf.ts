import { type Bounds, boundsHold, centreOfBounds, grownBounds, joinBounds } from "../../geometry/basic/bounds.ts";
import { contourBounds } from "../../geometry/basic/contour.ts";
import type { Point } from "../../geometry/basic/point.ts";
import type { Drawing, DrawingOptions, LooseDrawing } from "../../geometry/drawing/drawing.ts";
import { type DrawnFeature, isCutKind } from "../../geometry/drawing/features/feature.ts";
import type { DrawingFeatures } from "../../geometry/drawing/features/read-features.ts";
import { readLooseDrawing } from "../../geometry/drawing/formats.ts";
import type { DrawingEntry } from "../setup/drawing-fields.ts";
import type { Job } from "../setup/job.ts";

/** The fields of a job that affect how its drawings are read. */
export type DrawingJob = Pick<Job, "units" | "tolerance" | "stockEntry">;

/** A part, or a pocket at its edge, may reach this far over the edge of its sheet. */
export const OVERHANG_MM = 5;

/** The sheets that have something to cut on them. */
export function usedSheets(features: readonly DrawnFeature[]): Bounds[] {
  const sheets = features.filter(({ kind }) => kind === "sheet").map(({ contour }) => contourBounds(contour));
  const work = sheets.length > 0 ? features.filter(({ kind }) => isCutKind(kind)) : [];
  return sheets.filter((sheet) =>
    work.some(({ contour }) => boundsHold(grownBounds(sheet, OVERHANG_MM), contourBounds(contour))),
  );
}

/** The shift from where a drawing with these bounds was drawn to where it is cut. */
export function shiftOf(
  { origin, shiftX, shiftY }: Pick<DrawingEntry, "origin" | "shiftX" | "shiftY">,
  bounds: Bounds | undefined,
): Point {
  if (origin === "drawing" || !bounds) return { x: shiftX, y: shiftY };
  const { x, y } = origin === "centre" ? centreOfBounds(bounds) : { x: bounds.minX, y: bounds.minY };
  return { x: shiftX - x, y: shiftY - y };
}

/**
 * Reads each drawing once, however many steps and drafts ask for it. All results are in the drawing's own coordinates.
 */
export class DrawingShelf {
  private readonly made = new Map<string, Promise<unknown>>();

  constructor(private readonly readFile: (path: string) => Promise<Uint8Array>) {}

  /** The chosen curves, joined into contours but not yet read as features. */
  shapes(entry: DrawingEntry, job: DrawingJob): Promise<Drawing> {
    const options = optionsOf(entry, job);
    return this.once(["shapes", options], async () => {
      const { finishDrawing } = await import("../../geometry/drawing/finish.ts");
      return finishDrawing(await this.loose(options, entry.layer), options);
    });
  }

  features(entry: DrawingEntry, job: DrawingJob): Promise<DrawingFeatures> {
    const { map = [], layerWords: wordsFile } = entry;
    const options = {
      ...optionsOf(entry, job),
      thicknessMm: job.stockEntry.thickness,
      // If two entries have the same name, the later one is used.
      map: Object.fromEntries(map.flatMap(({ key, at, meaning }) => (at ? [] : [[key, meaning]]))),
      picks: map.flatMap(({ at, meaning }) => (at ? { at, meaning } : [])),
    };
    return this.once(["features", options, wordsFile], async () => {
      const { readFeatures } = await import("../../geometry/drawing/features/read-features.ts");
      const layerWords = wordsFile
        ? (await import("./layer-words.ts")).readLayerWords(await this.readFile(wordsFile), wordsFile)
        : undefined;
      return readFeatures(await this.withChosenLayers(options), { ...options, layerWords });
    });
  }

  /**
   * The shift is the same for every step, whichever layers it uses. It comes from the sheet if there is one, otherwise
   * from the whole drawing.
   */
  async shift(entry: DrawingEntry, job: DrawingJob): Promise<Point> {
    if (entry.origin === "drawing") return shiftOf(entry, undefined);
    const whole = { ...entry, layer: undefined, colour: undefined };
    const { features } = await this.features(whole, job);
    const [sheet, another] = usedSheets(features);
    if (sheet && !another) return shiftOf(entry, sheet);
    const boxes = features.map(({ contour }) => contourBounds(contour));
    return shiftOf(entry, boxes.length > 0 ? joinBounds(boxes) : (await this.shapes(entry, job)).bounds);
  }

  /** Every visible layer, and those that were chosen although they are hidden. */
  private async withChosenLayers(options: DrawingOptions): Promise<LooseDrawing> {
    const visible = await this.loose(options, undefined);
    if (!options.layers) return visible;
    const chosen = await this.loose(options, options.layers);
    const names = new Set(chosen.curves.map(({ layer }) => layer));
    const curves = visible.curves.filter(({ layer }) => !names.has(layer)).concat(chosen.curves);
    return { ...chosen, curves };
  }

  private loose(options: DrawingOptions, layers: readonly string[] | undefined): Promise<LooseDrawing> {
    const { file, units, assumedUnits, allLayers, hatches, toleranceMm } = options;
    const reading = { file, units, assumedUnits, allLayers, hatches, toleranceMm, layers };
    return this.once(["loose", reading], async () => readLooseDrawing(await this.readFile(file), reading));
  }

  private once<T>(key: unknown, make: () => Promise<T>): Promise<T> {
    const text = JSON.stringify(key);
    if (!this.made.has(text)) this.made.set(text, make());
    return this.made.get(text) as Promise<T>;
  }
}

function optionsOf(entry: DrawingEntry, { units, tolerance }: DrawingJob): DrawingOptions {
  return {
    file: entry.file,
    units: entry.drawingUnits,
    assumedUnits: units,
    layers: entry.layer,
    excludeLayers: entry.excludeLayer,
    colours: entry.colour,
    within: entry.within,
    allLayers: entry.allLayers,
    hatches: entry.hatches,
    joinToleranceMm: entry.joinTolerance,
    toleranceMm: tolerance,
  };
}
