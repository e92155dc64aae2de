import type { Units } from "../../../input/units.ts";
import type { Outcome } from "../../pipeline/outcome.ts";
import { Markup, markup } from "../plot/markup.ts";
import { INK, MUTED, RULE, SEVERITY } from "../plot/palette.ts";
import { list, printablePage, section } from "../sheets/page.ts";
import { shownStock } from "../summary.ts";
import { balloon, KEY } from "./balloons.ts";
import { balloonedDrawings } from "./drawing.ts";
import { inspectionOf, type Numbered, stepTitle } from "./inspection.ts";

/** Of more copies than this, only the smallest and largest readings are written down. */
const MOST_BOXES = 8;

const STYLE = new Markup(`<style>
.sizes td { padding: 3px 10px 3px 0; vertical-align: middle } .sizes th { padding-right: 10px }
.sizes svg { display: block }
.sizes .step td { padding-top: 9px; font-weight: 600; border-bottom: 1px solid ${RULE}; overflow-wrap: anywhere } .step { break-after: avoid }
.nominal { font-weight: 600; white-space: nowrap } .rule { font-size: 10px; line-height: 1.25; color: ${MUTED} }
.mark { padding: 0 4px; border: 1px solid; font-size: 8.5px; font-weight: 600; letter-spacing: .05em; vertical-align: 1px }
.key { color: #fff; background: ${KEY}; border-color: ${KEY} }
.boxes { display: flex; flex-wrap: wrap; gap: 2px; width: 132px }
.boxes span, .tick { height: 22px; padding: 0 2px; border: 1px solid ${MUTED}; font-size: 7px; color: ${MUTED} }
.boxes span { flex: 1 0 60px } .tick { display: block; width: 22px }
.blanks { display: grid; grid-template-columns: repeat(4, 1fr); gap: 0 18px; break-inside: avoid }
.blanks div { padding: 8px 0 20px; border-bottom: 1px solid ${INK} }
figcaption { margin-bottom: 8px; font-size: 10px; text-align: center }
</style>`);

function boxesFor({ quantity, isRecorded, dimension }: Numbered): Markup | undefined {
  if (!isRecorded) return undefined;
  const counted = Array.from({ length: Math.min(quantity, MOST_BOXES) }, (_, i) => (quantity > 1 ? String(i + 1) : ""));
  const many = dimension.kind === "callout" ? ["passed", "failed"] : ["smallest", "largest"];
  return markup`<div class="boxes">${(quantity > MOST_BOXES ? many : counted).map((name) => markup`<span>${name}</span>`)}</div>`;
}

function lineOf(row: Numbered, units: Units): Markup {
  const { label, nominal, unit, lower, upper, rule, method, quantity, isKey, isMajor } = row;
  const suffix = unit === "deg" ? "°" : unit && unit !== units ? (unit === "mm" ? " mm" : " in") : "";
  const limit = (printed: string | undefined): Markup =>
    markup`<td class="number">${printed === undefined ? "–" : printed + suffix}</td>`;
  return markup`<tr><td class="narrow"><svg width="20" height="20">${balloon(row, { x: 10, y: 10 })}</svg></td>
<td>${label}${isKey && markup` <span class="mark key">KEY</span>`}${isMajor && markup` <span class="mark">MAJOR</span>`}</td>
<td class="nominal">${nominal}</td>${limit(lower)}${limit(upper)}<td class="rule">${rule}${method && markup`<br><b>${method}</b>`}</td>
<td class="number">${quantity}</td><td class="narrow">${boxesFor(row)}</td><td class="narrow"><span class="tick"></span></td></tr>\n`;
}

function sizeTable(rows: readonly Numbered[], units: Units): Markup {
  const lines = rows.map((row, i) => [
    row.sketch.step !== rows[i - 1]?.sketch.step &&
      markup`<tr class="step"><td colspan="9">${stepTitle(row.sketch)}</td></tr>\n`,
    lineOf(row, units),
  ]);
  return markup`<table class="sizes"><thead><tr><th>No.</th><th>Characteristic</th><th>Nominal</th><th class="number">Lower</th><th class="number">Upper</th><th>Limits from</th><th class="number">Qty</th><th>Measured</th><th>OK</th></tr></thead><tbody>\n${lines}</tbody></table>`;
}

const blanks = (names: readonly string[]): Markup =>
  markup`<div class="blanks">${names.map((name) => markup`<div class="kind">${name}</div>`)}</div>\n`;

/** One self-contained page for the inspector. */
export function inspectionSheet(outcome: Outcome): string {
  const { rows, standard, units, notes } = inspectionOf(outcome);
  const counted = (what: string, isSo: (row: Numbered) => boolean): string =>
    rows.some(isSo) ? `, ${rows.filter(isSo).length} ${what}` : "";
  const hasNoLimits = ({ unit, lower, upper }: Numbered): boolean =>
    unit !== undefined && (lower ?? upper) === undefined;
  return printablePage({
    kind: "Inspection sheet",
    name: outcome.name,
    stamp: outcome.ok ? undefined : { words: "The job has errors", colour: SEVERITY.error },
    facts: {
      Standard: standard?.name ?? "none",
      Stock: outcome.stock && !outcome.isStockDerived ? shownStock(outcome.stock, units) : undefined,
      Units: units,
      Characteristics: `${rows.length}${counted("key", ({ isKey }) => isKey)}${counted("without limits", hasNoLimits)}`,
    },
    body: [
      STYLE,
      blanks(["Part or serial no.", "Order or batch", "Inspector", "Date"]),
      rows.length === 0
        ? markup`<p>The job has no dimension to inspect.</p>`
        : [
            section("Drawing", markup`${balloonedDrawings(outcome, rows)}`),
            section("Characteristics", sizeTable(rows, units)),
          ],
      section("For the whole part", list(notes)),
      blanks(["Accepted or rejected", "Gauges used", "Remarks", "Signature"]),
    ],
    footer: `Made by Toolpost from the sizes in the job.${standard?.document ? ` Standard: ${standard.document}.` : ""} Where the part's own drawing differs, follow that drawing.`,
  });
}
