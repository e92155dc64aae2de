// What the user, the file and the layers' names say of each curve, before its place or shape is looked at.
import { badInput } from "../../../input/finding.ts";
import { suggestion } from "../../../input/suggest.ts";
import { coloursOf, isSameName } from "../choice.ts";
import { colourAmong, isColour } from "../colours.ts";
import { type CurveStyle, type LooseDrawing, MM_PER_DRAWING_UNIT } from "../drawing.ts";
import { BY_USER } from "./doubts.ts";
import { type CurveMeaning, type Evidence, isCutKind, SUBJECTS } from "./feature.ts";
import { type LayerReading, readLayerName } from "./layer-name.ts";
import { BUILT_IN_WORDS, plainWord, type Vocabulary, type WordSense } from "./vocabulary.ts";

/** A shop's own conventions, which come before the built-in ones. Unlike `map`, they need not match any drawing. */
export interface LayerWords {
  words: Readonly<Record<string, WordSense>>;
  /** By a layer's whole name, in which `*` stands for anything. */
  layers: Readonly<Record<string, CurveMeaning>>;
  colours: Readonly<Record<string, CurveMeaning>>;
}

export interface MeaningSettings {
  file: string;
  /** By layer, colour or subject. */
  map?: Readonly<Record<string, CurveMeaning>>;
  layerWords?: LayerWords;
  /** Layers that the user chose are cut, whatever their names say. */
  layers?: readonly string[];
  allLayers?: boolean;
}

export type SaidMeaning = CurveMeaning & { evidence: Evidence };

const STATED: Record<NonNullable<NonNullable<CurveStyle["stated"]>["cut"]>, CurveMeaning["kind"]> = {
  outside: "part",
  inside: "hole",
  on: "line",
  pocket: "pocket",
  guide: "skip",
};

/** `*` stands for any letters. */
function fits(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.trim().toUpperCase().split("*");
  const [text, last] = [name.toUpperCase(), rest.pop()];
  if (last === undefined || !text.startsWith(first)) return text === first;
  let at = first.length;
  for (const piece of rest) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

export class CurveMeanings {
  private readonly words: Vocabulary;
  private readonly readings = new Map<string, LayerReading>();
  private readonly known = new Map<string, SaidMeaning>();

  constructor(
    private readonly loose: LooseDrawing,
    private readonly settings: MeaningSettings,
  ) {
    const own = Object.entries(settings.layerWords?.words ?? {});
    this.words = new Map([
      ...BUILT_IN_WORDS,
      ...own.map(([word, sense]) => [plainWord(word).replace(/[ _-]/g, ""), sense] as const),
    ]);
    this.refuseStrayKeys();
  }

  layerReading(layer: string): LayerReading {
    if (!this.readings.has(layer))
      this.readings.set(layer, readLayerName(layer, this.words, MM_PER_DRAWING_UNIT[this.loose.units]));
    return this.readings.get(layer)!;
  }

  /** Curves of one style get the same object, so meanings can be compared by identity. */
  of(style: CurveStyle): SaidMeaning {
    const key = `${style.colour} ${style.stated?.cut} ${style.stated?.depthMm} ${style.layer}`;
    if (!this.known.has(key)) this.known.set(key, this.said(style));
    return this.known.get(key)!;
  }

  private said(style: CurveStyle): SaidMeaning {
    const { layer, colour, stated } = style;
    const { map = {}, layerWords, layers = [], allLayers } = this.settings;
    const lookUp = (
      table: Readonly<Record<string, CurveMeaning>>,
      matches: (key: string) => boolean,
    ): CurveMeaning | undefined => Object.entries(table).find(([key]) => matches(key))?.[1];
    const isLayer = (key: string): boolean => this.loose.layers.some(({ name }) => isSameName(key, name));
    const mapped =
      lookUp(map, (key) => !isLayer(key) && isColour(key, colour)) ?? lookUp(map, (key) => fits(key, layer));
    if (mapped) return { ...mapped, evidence: BY_USER };
    const ours =
      layerWords &&
      (lookUp(layerWords.layers, (key) => fits(key, layer)) ??
        lookUp(layerWords.colours, (key) => isColour(key, colour)));
    if (ours) return { ...ours, evidence: { by: "user", says: "your layer words give it this meaning" } };
    if (stated?.cut)
      return { kind: STATED[stated.cut], depthMm: stated.depthMm, evidence: { by: "file", says: "the file says so" } };
    const { meaning } = this.layerReading(layer);
    const isWanted = allLayers || layers.some((name) => isSameName(name, layer));
    if (meaning && (isCutKind(meaning.kind) || !isWanted))
      return { ...meaning, evidence: { by: "layer", says: `the layer is named "${layer}"` } };
    return { kind: "cut", evidence: { by: "position", says: "" } };
  }

  private refuseStrayKeys(): void {
    const { layers, curves } = this.loose;
    const keys = Object.keys(this.settings.map ?? {});
    const colours = keys.length > 0 ? [...coloursOf(curves)] : [];
    const isKnown = (key: string): boolean =>
      SUBJECTS.some((subject) => subject === key) ||
      layers.some(({ name }) => fits(key, name)) ||
      colours.some((hex) => isColour(key, hex));
    const stray = keys.find((key) => !isKnown(key));
    if (stray === undefined) return;
    const names = [...layers.map(({ name }) => name), ...colours.map((hex) => colourAmong(hex, colours)), ...SUBJECTS];
    const message = `--map names "${stray}", which is not a layer or a colour of the drawing; ${suggestion(stray, names)}`;
    throw badInput("unknown-layer", message, { file: this.settings.file });
  }
}
