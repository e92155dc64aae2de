// What holds a bar, in its half section: x is the lathe's Z, and y its radius.
import { type Point, radians } from "./basic/point.ts";
import type { BarStock, Holding, Part, TailstockCentre } from "./part.ts";

export const CENTRE_ANGLE_DEG = 60;
/** How much a centre's radius grows for each millimetre from its tip. */
export const CENTRE_SLOPE = Math.tan(radians(CENTRE_ANGLE_DEG / 2));
/** If the size of the jaws is not stated, they are assumed to stand out this far from the bar. */
const USUAL_JAWS_MM = 25;
/** How much of the jaws and of a centre's body is drawn. */
const DRAWN_MM = 12;

/** The face of the jaws, and the radius out to which they reach. */
export function jawsOn(bar: BarStock, holding: Holding | undefined): { z: number; radiusMm: number } {
  const { gripMm = 0, diameterMm = bar.diameterMm + 2 * USUAL_JAWS_MM } = holding?.jaws ?? {};
  return { z: bar.faceZ - bar.lengthMm + gripMm, radiusMm: diameterMm / 2 };
}

/** The Z at which a centre's cone meets its body. The body is modelled as endless. */
export const centreShoulderZ = ({ tipZ, diameterMm }: TailstockCentre): number => tipZ + diameterMm / 2 / CENTRE_SLOPE;

export function centreRadiusMm({ tipZ, diameterMm }: TailstockCentre, z: number): number {
  return Math.min(diameterMm / 2, (z - tipZ) * CENTRE_SLOPE);
}

/** Counter-clockwise loops for a picture: the jaws if the job states them, and the centre if it is given. */
export function barHoldingLoops({ stock, holding }: Part, centre: TailstockCentre | undefined): Point[][] {
  if (stock.kind !== "bar") return [];
  const loops: [x: number, y: number][][] = [];
  if (holding?.jaws) {
    const { z, radiusMm } = jawsOn(stock, holding);
    const [backZ, barMm] = [Math.min(z - DRAWN_MM, stock.faceZ - stock.lengthMm), stock.diameterMm / 2];
    loops.push([
      [backZ, barMm],
      [z, barMm],
      [z, radiusMm],
      [backZ, radiusMm],
    ]);
  }
  if (centre) {
    const [shoulderZ, radiusMm] = [centreShoulderZ(centre), centre.diameterMm / 2];
    loops.push([
      [centre.tipZ, 0],
      [shoulderZ + DRAWN_MM, 0],
      [shoulderZ + DRAWN_MM, radiusMm],
      [shoulderZ, radiusMm],
    ]);
  }
  return loops.map((loop) => loop.map(([x, y]) => ({ x, y })));
}

/** The tailstock's centre during an operation. */
export function centreDuring({ cuts }: Part, operation: number): TailstockCentre | undefined {
  const cut = cuts.findLast((each, index) => index <= operation && each?.kind === "lathe");
  return cut?.kind === "lathe" ? cut.centre : undefined;
}
