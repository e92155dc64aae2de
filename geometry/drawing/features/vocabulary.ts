/**
 * What a word in a layer's name can mean. `cut` and `through` mean a cut, but not from which side. `plain` is a default
 * name from a CAD program. A number beside a `deep` word is a depth, and one beside a `size` word is not.
 */
export const WORD_SENSES = [
  "outside",
  "inside",
  "on",
  "through",
  "cut",
  "hole",
  "pocket",
  "counterbore",
  "engrave",
  "edge-form",
  "sheet",
  "skip",
  "reverse",
  "plain",
  "size",
  "deep",
] as const;

export type WordSense = (typeof WORD_SENSES)[number];
export type Vocabulary = ReadonlyMap<string, WordSense>;

/** Written without accents or spaces. Plurals with S and joined words need not be listed. */
const WORDS: Record<WordSense, string> = {
  outside: "outside outer external exterior aussen exterieur esterno buiten utside 外形 外側 外侧",
  inside: "inside inner internal interior cutout innen interieur interno binnen 内側 内侧",
  on: "online onpath oncurve onvector",
  through: "through thru durch traversant pasante passante",
  cut: "cut cutting slot window opening aperture outline profile contour perimeter part edgecuts kontur schnitt schneiden decoupe coupe corte taglio snijden 切断 切割 轮廓",
  hole: "hole drill drilling dowel screw bolt bore bohrung bohren loch locher percage trou taladro agujero foro fori gat gaten boren 穴 孔 钻孔",
  pocket:
    "pocket pocketing dado rebate rabbet housing recess groove inlay halfdepth halfcut blind tasche nut falz poche rainure cajeado vaciado rebaje tasca kamer ポケット 挖槽",
  counterbore: "counterbore cbore spotface senkung lamage",
  engrave:
    "engrave engraving etch etching score scoring mark marking label scribe vcarve carve raster gravur gravure grabado incisione graveren 彫刻 雕刻",
  "edge-form": "chamfer fillet roundover bevel mitre miter countersink csk fase chanfrein chaflan smusso",
  sheet:
    "sheet board stock material blank border frame bed paper page platte blatt rahmen cadre panneau tablero marco cornice plaat 図枠 图框",
  skip: "note text texte texto noprint nocut donotcut dontcut notcut ignore reference ref construction guide dim dimension annotation title titleblock format defpoints centerline centreline center centre centermark axis hidden bend fold tangent viewport hatch tolerance comment info bemassung schriftfeld hilfslinie mittellinie cote cotation cartouche cota quote 寸法 文字 标注 尺寸",
  reverse: "rev reverse backside underside flip flipside sideb side2 ruckseite unterseite verso",
  plain:
    "layer default visible ansi iso view sketch geometry main model object line continuous ebene calque capa livello slddrw",
  size: "diam dia diameter tool bit cutter endmill mill radius r wide width thick ply plywood mdf",
  deep: "deep depth z tief tiefe prof profondeur profundidad",
};

export const BUILT_IN_WORDS: Vocabulary = new Map(
  WORD_SENSES.flatMap((sense) => WORDS[sense].split(" ").map((word) => [word, sense] as const)),
);

/** A word in the form of the list: lower case, with no accents. */
export const plainWord = (word: string): string =>
  word
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("ß", "ss");
