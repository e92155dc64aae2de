// The load that a cut and the spindle's speed put on the workpiece, which sticks out of the chuck like a beam.
import { TAU } from "../geometry/basic/point.ts";
import type { MaterialFamily } from "./material.ts";

/** A length of the work with one section. `fromZ` is its end nearer the chuck. */
export interface WorkSpan {
  fromZ: number;
  toZ: number;
  innerRadiusMm: number;
  outerRadiusMm: number;
}

/** Where a cutting force acts. That of a drill only twists the work. */
export interface WorkLoad {
  z: number;
  radiusMm: number;
  isSideways: boolean;
  /** The cut's own end nearer the chuck. Only what lies behind it has to carry the cut. */
  backZ: number;
}

export interface WorkStrain {
  /** The deflection at the cut, for each newton of force. */
  bendingMmPerN: number;
  /** The force that bends or breaks the weakest span. */
  breakingN: number;
  weakest?: WorkSpan;
  /** The stretch behind the cut that is longest for its mean diameter. */
  slenderest: { lengthMm: number; diameterMm: number };
}

/**
 * Handbook values for a usual grade. `strengthMpa` is the stress by the elastic formula at which a round bar gives
 * way, which is about 1.7 times the yield stress in a ductile metal.
 */
const BEAMS: Record<MaterialFamily, { modulusMpa: number; kgPerM3: number; strengthMpa: number }> = {
  aluminium: { modulusMpa: 69_000, kgPerM3: 2700, strengthMpa: 420 },
  brass: { modulusMpa: 97_000, kgPerM3: 8500, strengthMpa: 500 },
  steel: { modulusMpa: 205_000, kgPerM3: 7850, strengthMpa: 700 },
  stainless: { modulusMpa: 193_000, kgPerM3: 7900, strengthMpa: 700 },
  "cast-iron": { modulusMpa: 110_000, kgPerM3: 7200, strengthMpa: 400 },
  titanium: { modulusMpa: 114_000, kgPerM3: 4430, strengthMpa: 1400 },
  plastic: { modulusMpa: 2800, kgPerM3: 1300, strengthMpa: 100 },
  wood: { modulusMpa: 10_000, kgPerM3: 600, strengthMpa: 70 },
  composite: { modulusMpa: 20_000, kgPerM3: 1850, strengthMpa: 350 },
};

/** The constants of a beam's first bending mode: held at one end only, and also supported at the other end. */
const FIRST_MODE = { free: 3.516, supported: 15.42 };
/** The tip of a cone or a ball is not a neck. */
const SHORTEST_LEVER_MM = 2;

const inertiaMm4 = ({ innerRadiusMm, outerRadiusMm }: WorkSpan): number =>
  (Math.PI * (outerRadiusMm ** 4 - innerRadiusMm ** 4)) / 4;

/** How far the work gives at `aZ` under a unit force at `bZ`, times its modulus, counting the spans up to `endZ`. */
function flexibility(spans: readonly WorkSpan[], aZ: number, bZ: number, endZ: number): number {
  const moments = (z: number): number => (aZ - z) * (bZ - z);
  let sum = 0;
  for (const span of spans) {
    const [from, to] = [span.fromZ, Math.min(span.toZ, endZ)];
    if (to <= from) break;
    // Simpson's rule is exact for this product.
    sum += ((to - from) * (moments(from) + 4 * moments((from + to) / 2) + moments(to))) / 6 / inertiaMm4(span);
  }
  return sum;
}

function slenderestBehind(spans: readonly WorkSpan[], endZ: number): WorkStrain["slenderest"] {
  let slenderest = { lengthMm: 0, diameterMm: 1 };
  let [lengthMm, areaMm2] = [0, 0];
  for (const { fromZ, toZ, outerRadiusMm } of spans.toReversed()) {
    const ownMm = Math.min(toZ, endZ) - fromZ;
    if (ownMm <= 0) continue;
    lengthMm += ownMm;
    areaMm2 += 2 * outerRadiusMm * ownMm;
    const diameterMm = areaMm2 / lengthMm;
    if (lengthMm / diameterMm > slenderest.lengthMm / slenderest.diameterMm) slenderest = { lengthMm, diameterMm };
  }
  return slenderest;
}

/** The spans run from the chuck to the face. With `isSupported`, a tailstock holds the face. */
export function workStrainOf(
  spans: readonly WorkSpan[],
  family: MaterialFamily,
  load: WorkLoad,
  isSupported: boolean,
): WorkStrain {
  const { modulusMpa, strengthMpa } = BEAMS[family];
  const faceZ = spans.at(-1)?.toZ ?? load.z;
  const atFace = flexibility(spans, load.z, faceZ, load.backZ);
  const tailstockShare = isSupported && atFace > 0 ? atFace / flexibility(spans, faceZ, faceZ, faceZ) : 0;
  const give = flexibility(spans, load.z, load.z, load.backZ) - tailstockShare * atFace;
  const leverMm = (z: number): number => (load.isSideways ? Math.abs(load.z - z - tailstockShare * (faceZ - z)) : 0);
  let [breakingN, weakest]: [number, WorkSpan | undefined] = [Infinity, undefined];
  for (const span of spans) {
    const toZ = Math.min(span.toZ, load.backZ, load.z - SHORTEST_LEVER_MM);
    if (toZ <= span.fromZ) break;
    // Bending and twisting together, by von Mises.
    const momentMm = Math.hypot(Math.max(leverMm(span.fromZ), leverMm(toZ)), Math.sqrt(0.75) * load.radiusMm);
    const forceN = (strengthMpa * inertiaMm4(span)) / span.outerRadiusMm / momentMm;
    if (forceN < breakingN) [breakingN, weakest] = [forceN, span];
  }
  return {
    bendingMmPerN: load.isSideways ? Math.max(0, give) / modulusMpa : 0,
    breakingN,
    weakest,
    slenderest: slenderestBehind(spans, isSupported ? faceZ : load.backZ),
  };
}

/** The speed at which a plain bar or tube whips, if the chuck holds it rigidly. */
export function whippingRpm(
  bar: { diameterMm: number; boreDiameterMm: number; lengthMm: number },
  family: MaterialFamily,
  isSupported: boolean,
): number {
  const { modulusMpa, kgPerM3 } = BEAMS[family];
  const soundMmPerS = 1_000_000 * Math.sqrt(modulusMpa / kgPerM3);
  const gyrationMm = Math.hypot(bar.diameterMm, bar.boreDiameterMm) / 4;
  const radPerS = (FIRST_MODE[isSupported ? "supported" : "free"] * soundMmPerS * gyrationMm) / bar.lengthMm ** 2;
  return (60 * radPerS) / TAU;
}
