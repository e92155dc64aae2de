/**
 * Other words that people use for each wizard's work. Where wizards share a word, the most likely one is listed first.
 */
const SHOP_WORDS: Readonly<Record<string, string>> = {
  holes: "drill tap ream bore peck spot countersink counterbore spotface screw csk cbore g81 g83 g84",
  "bolt-circle": "drill tap ream holes pcd bcd bhc pitch flange pattern polar",
  "hole-line": "drill tap ream holes row pattern",
  "hole-grid": "drill tap ream holes array matrix pattern",
  face: "surface skim flatten deck spoilboard flycut plane",
  "rect-pocket": "rectangle square recess cavity clear rough rebate rabbet",
  "circle-pocket": "round bore counterbore recess bearing helix interpolate",
  "rect-boss": "rectangle square island tenon pad",
  "circle-boss": "round island spigot stud pin",
  profile: "contour outline cutout cut out perimeter tabs bridges trim",
  "rect-profile": "rectangle square contour outline cutout cut out window frame",
  "circle-profile": "round contour outline cutout cut out disc disk ring",
  slot: "keyway keyseat groove channel dado oblong",
  pocket: "clear rough recess cavity island adaptive trochoidal",
  chamfer: "deburr bevel edge break",
  "thread-mill": "tap screw helical npt",
  plate: "drill tap ream counterbore countersink notch dowel fixture",
  moves: "manual mdi line arc path goto",
  engrave: "text letter font serial number mark label etch scribe",
  "v-carve": "vbit sign letter logo",
  flip: "side reverse over",
  index: "rotary rotate fourth 4th axis",
  "lathe-face": "end square",
  turn: "od outside rough finish profile contour taper shoulder chamfer radius g71",
  bore: "id inside internal",
  groove: "recess undercut relief circlip oring o-ring neck",
  thread: "screw screwcut chase single point npt g76",
  "lathe-drill": "tap ream hole peck centre center",
  "part-off": "cutoff cut",
  output: "relay switch clamp vacuum",
  "wait-input": "sensor signal",
  dwell: "pause delay g4 g04",
  stop: "pause operator m0 m00 m1 m01",
  comment: "note remark",
  macro: "subprogram call g65",
};

/** `tapping`, `tapped` and `taps` are all `tap`. */
function stemOf(word: string): string {
  const stem = word.replace(/(?<=\w{3})(ing|ed|er|es|s|e)$/, "");
  return stem.replace(/(\w)\1$/, "$1");
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The wizards that match every word of `sought`, the most likely first. The start of a word also matches. */
export function wizardsMatching<W extends { name: string; summary?: string }>(
  sought: string,
  wizards: readonly W[],
): W[] {
  const words = wordsIn(sought);
  if (words.length === 0) return sought.trim() === "" ? [...wizards] : [];
  const holds = (text: string, isWhole: boolean): boolean =>
    words.every((word) =>
      wordsIn(text).some((known) => (isWhole ? stemOf(known) === stemOf(word) : known.startsWith(word))),
    );
  const rankOf = ({ name, summary = "" }: W): number => {
    const known = `${name} ${SHOP_WORDS[name] ?? ""}`;
    const isItsName = wordsIn(name).map(stemOf).join() === words.map(stemOf).join();
    const all = `${known} ${summary}`;
    const tests = [holds(name, true), holds(known, true), holds(name, false), holds(all, true), holds(all, false)];
    return [isItsName, ...tests].indexOf(true);
  };
  const order = Object.keys(SHOP_WORDS);
  return wizards
    .map((wizard) => ({ wizard, rank: rankOf(wizard) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || order.indexOf(a.wizard.name) - order.indexOf(b.wizard.name))
    .map(({ wizard }) => wizard);
}
