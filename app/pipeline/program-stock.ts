import { discOf, rodOf } from "../../conversational/setup/stock.ts";
import { materialNamed } from "../../cutting/materials.ts";
import type { Stock } from "../../geometry/part.ts";
import { badInput, type Finding, note } from "../../input/finding.ts";
import { shownLength, shownPoint, shownValue, type Units } from "../../input/units.ts";
import { headerStock, materialPhrases } from "../../verify/foreign/header-stock.ts";
import type { Remark } from "../../verify/foreign/remarks.ts";
import { type PlacedStock, withOrigin } from "../../verify/foreign/stock-origin.ts";
import type { Reading } from "../../verify/replay/action.ts";
import type { CheckSettings } from "./check-settings.ts";

export interface ProgramStock extends Partial<PlacedStock> {
  /**
   * Set if the stock comes only from a comment. Earlier work may have cut it, so a collision with it is only a warning.
   */
  isInDoubt: boolean;
  findings: Finding[];
}

function placed(given: PlacedStock, { stockOrigin = {}, stockAt = {} }: CheckSettings): PlacedStock {
  if (given.stock.kind === "block") {
    const { stock, topZ } = withOrigin(given.stock, given.topZ, stockOrigin);
    const { x = stock.x, y = stock.y, z = topZ } = stockAt;
    return { stock: { ...stock, x, y }, topZ: z };
  }
  if (Object.keys(stockOrigin).length > 0 || stockAt.x !== undefined || stockAt.y !== undefined)
    throw badInput("bad-stock", "a bar lies on the spindle's axis; place only its face, as --stock-at z=1.");
  return { stock: { ...given.stock, faceZ: stockAt.z ?? given.stock.faceZ }, topZ: 0 };
}

/** On a mill a bar stands on its end, or lies along X if the program turns the A axis. */
export function stockOnMill(stock: Stock | undefined, { actions }: Reading): Stock | undefined {
  if (stock?.kind !== "bar") return stock;
  const isTurned = actions.some((action) => action.kind === "rotate" && action.axis === "a");
  return (isTurned ? rodOf : discOf)({ material: stock.material }, stock.diameterMm, stock.lengthMm);
}

/** Two sizes may be a block whose third was forgotten, so the user is told how they were taken. */
function roundStockNotes(stock: Stock, units: Units): Finding[] {
  if (stock.kind !== "block" || !stock.roundAbout) return [];
  const lying = stock.roundAbout === "x" ? "lies along X" : "stands on its face";
  const message = `the stock is round, ${shownLength(stock.widthMm, units)} across, and ${lying}; for a block, give three sizes.`;
  return [note("round-stock", message)];
}

/** The stock that was typed, or else the block that the program's comments describe, in its place. */
export function programStock(settings: CheckSettings, remarks: readonly Remark[], units: Units): ProgramStock {
  const material =
    settings.material ?? settings.stock?.material ?? materialPhrases(remarks).find((phrase) => materialNamed(phrase));
  const finished = (given: PlacedStock): PlacedStock => {
    const { stock, topZ } = placed(given, settings);
    return { stock: material === undefined ? stock : { ...stock, material }, topZ };
  };
  if (settings.stock) {
    const given = finished({ stock: settings.stock, topZ: 0 });
    return { ...given, isInDoubt: false, findings: roundStockNotes(given.stock, units) };
  }
  const isPlacedByUser = settings.stockOrigin !== undefined || settings.stockAt !== undefined;
  const header = settings.noStock ? undefined : headerStock(remarks, units);
  if (!header && isPlacedByUser) throw badInput("bad-stock", "there is no stock to place; give its size with --stock.");
  if (!header) return { isInDoubt: false, findings: [] };

  const { block, line, known } = header;
  const size = `${shownValue(block.lengthMm, units)} x ${shownValue(block.widthMm, units)} x ${shownLength(block.thicknessMm, units)}`;
  if (known === "size" && !isPlacedByUser) {
    const message = `the program names a stock of ${size}, but not where its origin is; give --stock-origin to cut it in simulation.`;
    return { isInDoubt: false, findings: [note("header-stock", message, { line })] };
  }
  const { stock, topZ } = finished({ stock: block, topZ: header.topZ });
  const corner = shownPoint({ ...(stock.kind === "block" && { x: stock.x, y: stock.y }), z: topZ }, units);
  const message = `the stock is taken from the program: ${size}, with its top front left corner at ${corner}. To change that, give --stock, or --stock none.`;
  const isInDoubt = known === "blank" && !isPlacedByUser;
  return { stock, topZ, isInDoubt, findings: [note("header-stock", message, { line })] };
}
