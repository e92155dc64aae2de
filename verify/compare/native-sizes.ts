import { degrees } from "../../geometry/basic/point.ts";
import { SAME_PRINTED } from "../../geometry/tolerance.ts";
import { shown } from "../../input/units.ts";
import type { Feature } from "../../program/feature.ts";
import type { Feed } from "../../program/program.ts";
import type { Action } from "../replay/action.ts";
import type { Comparison } from "./comparison.ts";
import { isSameFeed } from "./settings.ts";

export type Native = Extract<Action, { kind: "native" }>;

/**
 * A post may make the `AT_MOST` sizes smaller, to divide the work evenly. It may make the next set larger, to stay
 * further from the work.
 */
const AT_MOST = new Set(["stepdownMm", "stepoverMm", "peckMm"]);
const AT_LEAST = new Set(["returnZ", "feedStartZ"]);
const EXTENTS = ["diameterMm", "lengthMm", "widthMm", "bottomZ"];

/** `centreX` is the `x` of `centre`. */
function askedSize(feature: Feature, key: string, size: number): unknown {
  const fields = feature as Record<string, unknown>;
  if (key === "cornerRadiusMm" && feature.kind === "rect-pocket" && size > feature.cornerRadiusMm) {
    // No corner comes out sharper than the tool.
    return Math.max(feature.cornerRadiusMm, Math.min(size, feature.toolRadiusMm));
  }
  if (key === "rootX" && feature.kind === "lathe-thread") {
    return feature.crestX + (feature.side === "outside" ? -feature.heightMm : feature.heightMm);
  }
  if (key === "side" && "passes" in feature) return fields.side === "inside" ? 1 : 0;
  if (key === "cornerChamferMm" && feature.kind === "rect-face") return 0;
  if (key in fields) return key === "turn" ? (fields[key] === "ccw" ? 1 : -1) : fields[key];
  const point = fields[key.slice(0, -1)] as Record<string, number> | undefined;
  return point?.[key.slice(-1).toLowerCase()];
}

/** The two values in words, if they differ. */
function difference(comparison: Comparison, key: string, size: number, asked: number | Feed): string[] | undefined {
  const { tally, allowedMm } = comparison;
  if (typeof asked !== "number") {
    const feed = "mmPerMin" in asked ? { mmPerMin: size } : { mmPerRev: size };
    return isSameFeed(comparison, feed, asked, 0) ? undefined : [tally.feed(feed), tally.feed(asked)];
  }
  if (key.endsWith("Rad")) {
    const isSame = Math.abs(Math.sin((size - asked) / 2)) < SAME_PRINTED;
    return isSame ? undefined : [size, asked].map((angleRad) => `${shown(degrees(angleRad))} degrees`);
  }
  const excess = size - asked;
  if (Math.abs(excess) <= allowedMm || (AT_MOST.has(key) && excess < 0 && size > 0)) return undefined;
  if (AT_LEAST.has(key) && excess > 0) return undefined;
  return [size, asked].map((value) => (/(Mm|X|Y|Z)$/.test(key) ? tally.length(value) : shown(value)));
}

/** Whether a block of a pocket or boss cuts all of it, only a part as a roughing block does, or more than it. */
export function extentOf({ allowedMm }: Comparison, native: Native, feature: Feature): "all" | "part" | "more" {
  const isOutside = feature.kind.endsWith("boss") || ("side" in feature && feature.side === "outside");
  const outwards = isOutside ? -1 : 1;
  const excesses = EXTENTS.map((key) => {
    const size = native.sizes[key] ?? NaN;
    return (size - Number(askedSize(feature, key, size))) * (key === "bottomZ" ? -1 : outwards);
  });
  if (excesses.some((excessMm) => excessMm > allowedMm)) return "more";
  return excesses.some((excessMm) => excessMm < -allowedMm) ? "part" : "all";
}

/** Of a block that cuts only a part, just the place is fixed. */
export function compareSizes(comparison: Comparison, native: Native, feature: Feature, isPart: boolean): void {
  for (const [key, size] of Object.entries(native.sizes)) {
    if (isPart && !key.startsWith("centre") && key !== "angleRad") continue;
    const asked = askedSize(feature, key, size);
    const isFeed = /feed$/i.test(key) && typeof asked === "object";
    const name = key
      .replace(/(Mm|Rad|Deg)$/, "")
      .replace(/[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/[XYZ]$/, " $&");
    if (typeof asked !== "number" && !isFeed) {
      comparison.playback.notSimulated.add(`The ${name} of ${native.code} was not compared with the job.`);
      continue;
    }
    const [read, wanted] = difference(comparison, key, size, asked as number | Feed) ?? [];
    if (read === undefined) continue;
    comparison.differ(
      "feature-differs",
      native,
      () => `the ${name} of ${native.code} is ${read} where the job has ${wanted}`,
    );
  }
}
