/** What a program looks like. `id` is that of a built-in post, or `apt`. */
export interface Likeness {
  id: string;
  title: string;
  /** It is a language of its own, which no reader of ordinary G-code can follow. */
  isOwnLanguage: boolean;
  /** The words that identify the control, and their line. */
  evidence: string;
  line: number;
}

/** A mark counts for 3 if it settles the matter, 2 if it is typical, and 1 if it only suits. */
type Mark = readonly [weight: number, pattern: RegExp];

interface Signature {
  id: string;
  title: string;
  isOwnLanguage?: boolean;
  /** Looked for with the comments taken out. */
  code: readonly Mark[];
  /** Looked for in the whole program. */
  anywhere?: readonly Mark[];
  /** Its marks count only if one of these is there too. */
  needs?: RegExp;
}

/** Any of these codes, as a word of its own and with or without a leading zero. */
function codes(names: string): RegExp {
  const each = names.split(" ").map((name) => `${name[0]}0?${name.slice(1).replace(".", "\\.")}`);
  return new RegExp(`(?<![a-z_])(?:${each.join("|")})(?![\\d.])`, "i");
}

const TURNING = /(?<![a-z])(?:G96|G50 ?S\d|G7[012] ?P\d+ ?Q|G28 ?U0|T\d\d?0\d(?!\d)(?![^\n]*M0?6)(?<!M0?6 ?T\d+))/i;
const LINUXCNC: readonly Mark[] = [
  [3, /^[ \t]*o ?(?:<[\w-]+>|\d+) ?(?:sub|call|if|while|repeat|do)\b/im],
  [3, /#<\w+>/],
  [2, /G64 ?P[\d.]+/i],
  [2, codes("G41.1 G42.1 G33.1 G5.2 G59.1 G59.2 G59.3")],
];
const HAAS: readonly Mark[] = [
  [3, codes("G187 G154 G103 G150")],
  [2, codes("M31 M33 M88 M97")],
  [1, /^O\d{5}\b/m],
];

/** Of two with the same score, the earlier wins. */
const SIGNATURES: readonly Signature[] = [
  {
    id: "apt",
    title: "an APT cutter-location file",
    isOwnLanguage: true,
    code: [[9, /^[ \t]*GOTO *\/ *[-+.\d]+ *,/im]],
  },
  {
    id: "heidenhain",
    title: "Heidenhain Klartext",
    isOwnLanguage: true,
    code: [[9, /^[ \t]*(?:\d+ +)?(?:BEGIN PGM|TOOL CALL|CYCL DEF|BLK FORM|L +[XYZ][-+][\d.]+)/m]],
  },
  {
    id: "shopbot",
    title: "a ShopBot part file",
    isOwnLanguage: true,
    code: [[9, /^[ \t]*(?:[JM][23XYZ]|MS|CG|JS) *, *[-+.\d&,]/im]],
  },
  {
    id: "siemens",
    title: "a Siemens Sinumerik program",
    isOwnLanguage: true,
    code: [
      [6, /%_N_\w+|\bMCALL\b|\bCYCLE\d{2,3}\b|\bDEF +(?:REAL|INT)\b|\bT="|\bSUPA\b|\bGOTO[FB]\b|\bWORKPIECE\b/i],
      [4, /\bCR=|\b[IJK]=AC\b|\bA?(?:TRANS|ROT) [XYZR]|\bLIMS=|\bDIAMO[NF]\b|\bREPEAT +[A-Z_]{2}|\bG7[01]0\b/],
      [2, /\bR\d+ ?= ?[-\d]/],
    ],
    anywhere: [[4, /^(?:N\d+ +)?MSG ?\("|;\$PATH=/m]],
  },
  {
    id: "okuma-mill",
    title: "an Okuma OSP program",
    isOwnLanguage: true,
    code: [
      [6, /G1[56] ?H\d+|^\$\w+\.MIN%/m],
      [4, /G56 ?(?:Z[-\d.]+ ?)?H[\dA]|\bCALL O\w+|\bVC\d+ ?=|\bVTLCN\b/],
    ],
  },
  {
    id: "marlin",
    title: "a Marlin program",
    code: [[3, /^M(?:84 ?S\d+|84 *$|117 |400\b|300 S|106 S|10[49] S|420 S)/m]],
    anywhere: [[3, /\bMarlin\b|\bMPCNC/i]],
  },
  { id: "denford", title: "a Denford program", code: [[6, /^\[(?:BILLET|TOOLDEF)/m]] },
  {
    id: "linuxcnc-plasma",
    title: "a LinuxCNC plasma program",
    code: [[5, /M0?3 ?\$0 ?S1\b|M190 ?P/i], ...LINUXCNC],
    needs: /M0?3 ?\$0 ?S1\b|M190 ?P/i,
  },
  {
    id: "linuxcnc-lathe",
    title: "a LinuxCNC lathe program",
    code: [[3, /G96 ?D\d|G76 ?P[\d.]+ ?Z|(?<![a-z])G0?[78](?![\d.]| ?P)/i], ...LINUXCNC],
    needs: /G96 ?D\d|G76 ?P[\d.]+ ?Z|(?<![a-z])G0?[78](?![\d.]| ?P)/i,
  },
  { id: "fanuc-lathe", title: "a Fanuc lathe program", code: [[4, TURNING]] },
  {
    id: "haas-lathe",
    title: "a Haas lathe program",
    code: [[4, TURNING], [2, /G7[12][^\n]*D[\d.]+/], ...HAAS],
    needs: TURNING,
  },
  {
    id: "linuxcnc",
    title: "a LinuxCNC program",
    code: LINUXCNC,
    anywhere: [[2, /linuxcnc|\bemc2\b|pathpilot|\(MSG,/i]],
  },
  { id: "haas-mill", title: "a Haas mill program", code: [...HAAS, [1, codes("G43")]], anywhere: [[2, /\bhaas\b/i]] },
  { id: "mach3", title: "a Mach3 program", code: [[1, codes("G91.1 G90.1")]], anywhere: [[3, /\bmach ?[34]/i]] },
  {
    id: "fanuc-mill",
    title: "a Fanuc mill program",
    code: [
      [1, /^[O:]\d{1,4}\b/m],
      [1, codes("G43")],
      [2, codes("G5.1 G54.1 M29")],
    ],
    anywhere: [[2, /\bfanuc\b/i]],
  },
  {
    id: "grbl-laser",
    title: "a GRBL laser program",
    code: [[2, /^G0?1 ?[XY][^\nZ]*S\d/m]],
    anywhere: [[4, /lightburn|lasergrbl|laserweb|lasertools/i]],
  },
  {
    id: "grbl",
    title: "a GRBL program",
    code: [[3, /^\$(?:H|X|\d+=)/m]],
    anywhere: [[3, /grbl|carbide ?(?:create|3d|motion)|shapeoko|\(TOOL\/MILL|\beasel\b/i]],
  },
];

/** A program shows what it is long before this. */
const CHARACTERS_LOOKED_AT = 60_000;
const LONGEST_LINE = 200;
const LEAST_SCORE = 2;

/** The controls that a program looks like, the likeliest first. Plain G-code looks like none. */
export function identify(program: string): Likeness[] {
  const lines = program.slice(0, CHARACTERS_LOOKED_AT).split("\n");
  const whole = lines.map((line) => line.slice(0, LONGEST_LINE)).join("\n");
  const code = whole.replace(/\([^)\n]*\)?|;.*|^[ \t]*'.*/gm, " ");
  const found = (marks: readonly Mark[], text: string): { weight: number; evidence: string; line: number }[] =>
    marks.flatMap(([weight, pattern]) => {
      const match = pattern.exec(text);
      return match ? { weight, evidence: match[0].trim(), line: text.slice(0, match.index).split("\n").length } : [];
    });
  const scored = SIGNATURES.flatMap(({ id, title, isOwnLanguage = false, ...signature }) => {
    if (signature.needs && !signature.needs.test(code)) return [];
    const marks = [...found(signature.code, code), ...found(signature.anywhere ?? [], whole)];
    const score = marks.reduce((sum, { weight }) => sum + weight, 0);
    const [best] = marks.sort((a, b) => b.weight - a.weight);
    if (!best || score < LEAST_SCORE) return [];
    return { score, likeness: { id, title, isOwnLanguage, evidence: best.evidence, line: best.line } };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ likeness }) => likeness);
}
