import { type Point, type Point3, radians } from "../../../../geometry/basic/point.ts";
import type { Feed } from "../../../../program/program.ts";
import { tableRadiusMm } from "../../codes/offsets.ts";
import {
  clearInside,
  cutNative,
  feedToLevel,
  fitsInside,
  type LikelyClearing,
  type NativeCut,
  perMinute,
  rapidOver,
  steps,
} from "../../codes/pockets/likely-path.ts";
import {
  circleOutline,
  grown,
  lap,
  type PocketOutline,
  pointOf,
  rectangleOutline,
} from "../../codes/pockets/outline.ts";
import type { CodeHandler, CodeHandlers } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { rapidToLevel } from "../../machine/hole.ts";
import type { Block } from "../../syntax/block.ts";
import { type Form, g70, hasWords, type Words } from "./words.ts";

/** What every milling code of the G70 family works with. */
export interface InconMilling {
  control: Control;
  words: Words;
  top: Point3;
  bottomZ: number;
  clearZ: number;
  /** The stepover is a setting of the control, taken here as one tool radius. */
  clearing: LikelyClearing;
  plungeFeed: Feed | undefined;
  finishFeed: Feed | undefined;
}

export function millingOf(control: Control, words: Words, name: string, block: Block): InconMilling | undefined {
  const top = control.cartesianTarget(block);
  const { feed } = control;
  const toolRadiusMm = tableRadiusMm(control, block);
  if (!control.radiusOffset)
    control.error("pocket-no-offset", `${name} needs a tool radius; select one with D in an earlier block.`);
  if (!(words.W! < 0) || Number.isNaN(top.x + top.y + top.z)) {
    control.error("bad-pocket", `${name} needs X, Y, Z and a depth W below 0; give them all.`);
    return undefined;
  }
  if (words.K! > -words.W!) {
    control.error("bad-pocket", `${name} leaves more on the floor than its whole depth; lower K.`);
    return undefined;
  }
  const half = feed && "mmPerMin" in feed ? feed.mmPerMin / 2 : undefined;
  return {
    control,
    words,
    top,
    bottomZ: top.z + words.W!,
    clearZ: top.z + (words.C ?? 0),
    clearing: { toolRadiusMm, stepoverMm: toolRadiusMm, turn: words.G === 2 ? "cw" : "ccw", feed },
    plungeFeed: perMinute(words.I) ?? feed,
    finishFeed: perMinute(words.E ?? half),
  };
}

/** Comes down at `start` to `z`, makes the cut, and lifts clear. */
export function pass({ control, clearZ, plungeFeed }: InconMilling, start: Point, z: number, cut: () => void): void {
  rapidOver(control, start);
  rapidToLevel(control, clearZ);
  feedToLevel(control, z, plungeFeed);
  cut();
  rapidToLevel(control, clearZ);
}

/** Roughs in layers of Q, leaving J on the wall and K on the floor, and then takes those. */
export function inLayers(
  milling: InconMilling,
  layer: (z: number, stockMm: number, clearing: LikelyClearing) => void,
): void {
  const { J = 0, K = 0, Q = 0 } = milling.words;
  for (const z of steps(milling.top.z, milling.bottomZ + K, Q)) layer(z, J, milling.clearing);
  if (J > 0 || K > 0) layer(milling.bottomZ, 0, { ...milling.clearing, feed: milling.finishFeed });
}

function pocket(milling: InconMilling, wall: PocketOutline): void {
  inLayers(milling, (z, stockMm, clearing) =>
    pass(milling, wall.centre, z, () => clearInside(milling.control, wall, stockMm, clearing)),
  );
}

function boss(milling: InconMilling, wall: PocketOutline, isRound: boolean): void {
  const { control, words } = milling;
  const { A = 0, B = 0 } = words;
  const reachMm = isRound
    ? A - wall.halfLengthMm
    : Math.hypot(
        A / 2 - wall.halfLengthMm + wall.cornerRadiusMm + wall.cornerChamferMm,
        B / 2 - wall.halfWidthMm + wall.cornerRadiusMm + wall.cornerChamferMm,
      );
  inLayers(milling, (z, stockMm, { toolRadiusMm, stepoverMm, turn, feed }) => {
    const outsideMm = reachMm + toolRadiusMm;
    pass(milling, pointOf(wall, wall.halfLengthMm + outsideMm, 0), z, () => {
      for (const byMm of steps(outsideMm, toolRadiusMm + stockMm, stepoverMm))
        lap(control, grown(wall, byMm), turn, feed);
    });
  });
}

/** One lap at full depth, from a start two radii off the wall. Here I picks the side, and is no feed. */
function wallPass(milling: InconMilling, wall: PocketOutline): void {
  const { control, clearing, words, bottomZ } = milling;
  const offsetMm = (words.I ? -1 : 1) * clearing.toolRadiusMm;
  const start = pointOf(wall, Math.max(0, wall.halfLengthMm + 2 * offsetMm), 0);
  pass({ ...milling, plungeFeed: clearing.feed }, start, bottomZ, () => {
    lap(control, grown(wall, offsetMm), clearing.turn, clearing.feed);
    control.line({ ...start, z: bottomZ });
  });
}

function face(milling: InconMilling, area: PocketOutline): void {
  const { control, clearing, words, bottomZ } = milling;
  const isAlongY = (words.D ?? 0) % 2 === 1;
  const [along, across] = isAlongY ? [area.halfWidthMm, area.halfLengthMm] : [area.halfLengthMm, area.halfWidthMm];
  const at = (u: number, v: number): Point3 => ({
    ...(isAlongY ? pointOf(area, v, u) : pointOf(area, u, v)),
    z: bottomZ,
  });
  pass(milling, at(-along, -across), bottomZ, () => {
    let side = along;
    control.line(at(side, -across));
    for (const v of steps(-across, across, clearing.stepoverMm)) {
      if ((words.D ?? 0) >= 2) side = -along;
      control.line(at(side, v));
      side = -side;
      control.line(at(side, v));
    }
  });
}

function outlineOf({ top, words }: InconMilling, isRound: boolean, isTilted: boolean): PocketOutline {
  const { R = 0, L = 0, U = 0, V = 0, D = 0 } = words;
  const centre = { x: top.x, y: top.y };
  if (isRound) return circleOutline(centre, R);
  return { ...rectangleOutline(centre, U, V, R), cornerChamferMm: R ? 0 : L, angleRad: isTilted ? radians(D) : 0 };
}

const CUTS = { pocket, boss, wall: wallPass, face };

function shapeCode(feature: NativeCut["feature"], isRound: boolean, form: Form, needs: string): CodeHandler {
  return g70({ counts: "P", ...form }, (control, words, name, block) => {
    const milling = millingOf(control, words, name, block);
    if (!milling || !hasWords(control, name, words, needs)) return;
    const outline = outlineOf(milling, isRound, feature !== "face");
    const { J: wallStockMm = 0, K: floorStockMm = 0, Q: stepdownMm = 0 } = words;
    if (feature === "pocket" && !fitsInside(control, name, outline, milling.clearing.toolRadiusMm + wallStockMm))
      return;
    const { A = 0, B = 0, R = 0, U = 0, V = 0 } = words;
    if (feature === "boss" && (isRound ? A <= R : A <= U || B <= V)) {
      control.error(
        "bad-pocket",
        `the stock of ${name} must be larger than its boss; enlarge ${isRound ? "A" : "A and B"}.`,
      );
      return;
    }
    const layers = needs.includes("Q") && { stepdownMm, wallStockMm, floorStockMm, turn: words.G === 2 ? -1 : 1 };
    // The lap is the same at whatever height the material begins, so a wall has no top to compare.
    const lapped = { side: words.I ? 1 : 0, turn: words.G === 2 ? -1 : 1 };
    const sizes = { feedStartZ: milling.clearZ, ...(feature === "wall" ? lapped : { topZ: milling.top.z }), ...layers };
    const startZ = control.at.z;
    if (startZ < milling.clearZ) rapidToLevel(control, milling.clearZ);
    cutNative(control, { code: name, feature, outline, isRound, bottomZ: milling.bottomZ, sizes }, () => {
      CUTS[feature](milling, outline, isRound);
      rapidOver(control, outline.centre);
      rapidToLevel(control, startZ);
    });
  });
}

/** G70.00 to G70.06. */
export function inconPockets(): CodeHandlers {
  const feeds = "IE";
  return {
    "rect-pocket": shapeCode("pocket", false, { lengths: "UVWCJKQRL", angles: "D", feeds }, "GUVQI"),
    "round-pocket": shapeCode("pocket", true, { lengths: "RWCJKQ", feeds }, "GRQI"),
    "rect-boss": shapeCode("boss", false, { lengths: "UVWCJKQRLAB", angles: "D", feeds }, "GUVQIAB"),
    "round-boss": shapeCode("boss", true, { lengths: "RWCJKQA", feeds }, "GRQIA"),
    "rect-wall": shapeCode("wall", false, { lengths: "UVWCRL", angles: "D", counts: "PI" }, "GUV"),
    "round-wall": shapeCode("wall", true, { lengths: "RWC", counts: "PI" }, "GR"),
    face: shapeCode("face", false, { lengths: "UVWC", feeds: "I", counts: "D" }, "UV"),
  };
}
