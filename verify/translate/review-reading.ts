import { warning } from "../../input/finding.ts";
import { shownLength } from "../../input/units.ts";
import type { Reading } from "../replay/action.ts";
import type { TranslateOptions, Translation } from "./translation.ts";

/** By finding code, what the reader lets pass but a Program has no way to say, and the fix. */
const UNTRANSLATABLE: Readonly<Record<string, readonly [why: string, fix: string]>> = {
  "offset-written": [
    "this block writes to an offset table of the old control",
    "remove it, and enter the offset at the new control",
  ],
  "main-repeats": ["this program repeats itself without end", "end it with M30"],
  "partly-modelled": [
    "only what this block does in X and Z is known",
    "remove it, and add it to the new program by hand",
  ],
  "position-unknown": [
    "this move starts from an unknown position",
    "make it an absolute move, or say where the tool stands at first, as --start x=0,y=0,z=0",
  ],
};

/** M codes that switch something on one machine alone. */
const MACHINE_CODES = new Set(["auxiliary-code", "builder-code"]);

function reviewFindings(translation: Translation, { findings }: Reading): void {
  const named = new Set<string>();
  for (const { code, message, line = 1, file } of findings) {
    const source = { line, file };
    const name = /\bM\d+\b/.exec(message)?.[0] ?? "this code";
    const untranslatable = Object.hasOwn(UNTRANSLATABLE, code) ? UNTRANSLATABLE[code] : undefined;
    if (named.has(`${code} ${name}`)) continue;
    named.add(`${code} ${name}`);
    if (untranslatable) translation.refuse(...untranslatable, source);
    else if (MACHINE_CODES.has(code)) {
      const fix = name.startsWith("M") ? `if the cut can do without it, give --leave-out ${name}` : "remove it";
      translation.refuse(`${name} works equipment that only the old machine has`, fix, source);
    } else if (code === "accessory-code") {
      const said = `${/^M\d+ \([^)]*\)/.exec(message)?.[0] ?? name} is left out; add the new machine's own code if it is needed.`;
      translation.report(warning, "accessory-dropped", said, source);
    } else if (code === "block-skip") {
      const said =
        "blocks marked with / are translated for one setting of the block-skip switch, and lose their mark; they are left out with --block-skip, and kept without it.";
      translation.report(warning, "skip-dropped", said, source);
    }
  }
}

/** What the reading itself shows to be lost or assumed. */
export function reviewReading(translation: Translation, reading: Reading, options: TranslateOptions): void {
  reviewFindings(translation, reading);
  for (const { radiusMm, ...source } of options.wearCompensation ? [] : (reading.tableRadii ?? [])) {
    if (radiusMm === 0) {
      const fix = "give --tool-diameter, or --wear if the program follows the tool's centre";
      translation.refuse("the path here depends on the tool's radius, which is not known", fix, source);
      continue;
    }
    const radius = shownLength(radiusMm, reading.units);
    const taken = options.compensated?.length
      ? `the points under CUTCOM are taken as the wall, so the tool runs ${radius} beside them`
      : `the offset table is taken to hold the full radius, ${radius}, which is now part of the path`;
    translation.report(
      warning,
      "radius-applied",
      `${taken}; if the program follows the tool's centre, give --wear.`,
      source,
    );
  }
}
