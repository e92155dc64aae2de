import { atHeight, type Point, type Point3, polar } from "../../basic/point.ts";
import type { PathMove, Toolpath } from "./toolpath.ts";

export interface ThreadHelix {
  centre: Point;
  side: "internal" | "external";
  hand: "right" | "left";
  /**
   * The direction in which the tool goes round. Together with the hand, it decides whether the tool moves up or down.
   */
  turn: "cw" | "ccw";
  pitchMm: number;
  /** The radius of the path of the tool's centre. */
  radiusMm: number;
  /** The radius at which the tool goes down and comes up. It is 0 in a hole. */
  clearRadiusMm: number;
  halfTurns: number;
  /** The lowest Z that the tool reaches, on its lead-in or lead-out. */
  bottomZ: number;
  feedStartZ: number;
  clearanceZ: number;
  feedScale: number;
}

/** The leads keep rising at the pitch for up to a quarter of a turn, so that they do not damage the flank. */
const LEAD_PITCHES = 0.25;

interface Piece {
  from: Point3;
  to: Point3;
  centre: Point;
  sweepRad: number;
}

/** The lower and upper end of the helix itself. */
export function helixEndsZ({ bottomZ, pitchMm, halfTurns }: ThreadHelix): [lowZ: number, highZ: number] {
  const lowZ = bottomZ + LEAD_PITCHES * pitchMm;
  return [lowZ, lowZ + (halfTurns * pitchMm) / 2];
}

export const highestZ = (helix: ThreadHelix): number => helixEndsZ(helix)[1] + LEAD_PITCHES * helix.pitchMm;

export const risesAlong = ({ hand, turn }: ThreadHelix): boolean => (hand === "right") === (turn === "ccw");

/**
 * From the bottom up: a half circle in, half turns, and a half circle out. Passes at every radius follow the same
 * thread groove.
 */
function piecesOf(helix: ThreadHelix): Piece[] {
  const { centre, radiusMm, clearRadiusMm, pitchMm, halfTurns } = helix;
  const sweepRad = helix.hand === "right" ? Math.PI : -Math.PI;
  const [lowZ, highZ] = helixEndsZ(helix);
  const at = (half: number, awayMm: number, z: number): Point3 =>
    atHeight(polar(centre, half % 2 ? -awayMm : awayMm, 0), z);
  const onWall = (half: number): Point3 => at(half, radiusMm, lowZ + (half * pitchMm) / 2);
  const isInternal = helix.side === "internal";
  const riseMm = pitchMm * Math.min(LEAD_PITCHES, Math.abs(clearRadiusMm - radiusMm) / (4 * radiusMm));
  const lead = (half: number): Omit<Piece, "from" | "to"> => ({
    centre: at(half, (radiusMm + clearRadiusMm) / 2, 0),
    sweepRad: isInternal ? sweepRad : -sweepRad,
  });
  return [
    { ...lead(0), from: at(0, clearRadiusMm, lowZ - riseMm), to: onWall(0) },
    ...Array.from({ length: halfTurns }, (_, i) => ({ centre, sweepRad, from: onWall(i), to: onWall(i + 1) })),
    { ...lead(halfTurns), from: onWall(halfTurns), to: at(halfTurns, clearRadiusMm, highZ + riseMm) },
  ];
}

/** One radial pass of a thread mill. */
export function planThreadHelix(helix: ThreadHelix): Toolpath {
  const upward = piecesOf(helix);
  const pieces = risesAlong(helix)
    ? upward
    : upward.reverse().map(({ from, to, centre, sweepRad }) => ({ from: to, to: from, centre, sweepRad: -sweepRad }));
  const [first, last] = [pieces[0]!.from, pieces.at(-1)!.to];
  const moves: PathMove[] = [
    { kind: "rapid", to: atHeight(first, Math.max(helix.feedStartZ, first.z)) },
    // Chips may lie in the hole, so this move runs at the cutting feed.
    { kind: "line", to: first, role: "cut" },
    ...pieces.map(
      ({ to, centre, sweepRad }): PathMove => ({
        kind: "arc",
        to,
        centre,
        sweepRad,
        role: "cut",
        feedScale: helix.feedScale,
      }),
    ),
    { kind: "rapid", to: atHeight(last, helix.clearanceZ) },
  ];
  return { start: atHeight(first, helix.clearanceZ), moves };
}
