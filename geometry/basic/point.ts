/** Millimetres, as every coordinate inside Toolpost. Points are never changed, so they may be shared. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Point3 extends Point {
  readonly z: number;
}

export const TAU = 2 * Math.PI;

export const radians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const degrees = (angleRad: number): number => (angleRad * 180) / Math.PI;

export const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const scaled = (a: Point, factor: number): Point => ({ x: a.x * factor, y: a.y * factor });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
export const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
export const atHeight = (a: Point, z: number): Point3 => ({ x: a.x, y: a.y, z });

/** A quarter turn counter-clockwise. */
export const leftOf = (a: Point): Point => ({ x: -a.y, y: a.x });

// Math.hypot and ** are several times slower, and lengths here never overflow.
export const magnitude = (a: Point): number => Math.sqrt(a.x * a.x + a.y * a.y);

export function distance(a: Point, b: Point): number {
  const [dx, dy] = [a.x - b.x, a.y - b.y];
  return Math.sqrt(dx * dx + dy * dy);
}

export function distance3(a: Point3, b: Point3): number {
  const [dx, dy, dz] = [a.x - b.x, a.y - b.y, a.z - b.z];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The zero vector stays zero. */
export function unit(a: Point): Point {
  const { x, y } = a;
  const factor = 1 / (Math.sqrt(x * x + y * y) || 1);
  return { x: x * factor, y: y * factor };
}

export function between(a: Point, b: Point, fraction: number): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

export function polar(centre: Point, radiusMm: number, angleRad: number): Point {
  return { x: centre.x + radiusMm * Math.cos(angleRad), y: centre.y + radiusMm * Math.sin(angleRad) };
}

export function bearingRad(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** The same angle in [0, 2 pi). */
export function wrappedRad(angleRad: number): number {
  return angleRad - TAU * Math.floor(angleRad / TAU);
}
