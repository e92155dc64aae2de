import type { Bounds } from "../../../geometry/basic/bounds.ts";
import type { Contour } from "../../../geometry/basic/contour.ts";
import type { Point } from "../../../geometry/basic/point.ts";
import { pointAlong, type Segment } from "../../../geometry/basic/segment.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { FONT, INK } from "./palette.ts";

/** A rectangle of the picture, in pixels from its top-left corner. */
export interface PixelBox {
  left: number;
  top: number;
  width: number;
  height: number;
}

const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;

/** Whether drawing all of `large` would leave `small` too small to read. False if `small` is empty. */
export function dwarfs(large: Bounds, small: Bounds): boolean {
  const sizeMm = ({ minX, minY, maxX, maxY }: Bounds): number => Math.max(maxX - minX, maxY - minY);
  return sizeMm(small) >= 0 && sizeMm(large) > 3 * Math.max(sizeMm(small), 50);
}

/** Shows `bounds`, in millimetres with y up, in `frame`. */
export class View {
  readonly pixelsPerMm: Point;

  constructor(
    readonly bounds: Bounds,
    readonly frame: PixelBox,
  ) {
    this.pixelsPerMm = { x: frame.width / (bounds.maxX - bounds.minX), y: frame.height / (bounds.maxY - bounds.minY) };
  }

  /** At one scale both ways, with a margin, and no taller than the subject needs; `most.height` is the limit. */
  static fitting(subject: Bounds, most: PixelBox, marginPx = 24): View {
    const [lengthMm, widthMm] = [Math.max(subject.maxX - subject.minX, 1), Math.max(subject.maxY - subject.minY, 1)];
    const scale = Math.min((most.width - 2 * marginPx) / lengthMm, (most.height - 2 * marginPx) / widthMm);
    const height = Math.ceil(Math.max(widthMm * scale + 2 * marginPx, most.height / 4));
    const minX = (subject.minX + subject.maxX - most.width / scale) / 2;
    const minY = (subject.minY + subject.maxY - height / scale) / 2;
    return new View({ minX, minY, maxX: minX + most.width / scale, maxY: minY + height / scale }, { ...most, height });
  }

  pixel({ x, y }: Point): Point {
    const { bounds, frame, pixelsPerMm } = this;
    return { x: frame.left + (x - bounds.minX) * pixelsPerMm.x, y: frame.top + (bounds.maxY - y) * pixelsPerMm.y };
  }

  shows({ x, y }: Point): boolean {
    const { minX, minY, maxX, maxY } = this.bounds;
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }

  frameOf({ minX, minY, maxX, maxY }: Bounds): PixelBox {
    const { x, y } = this.pixel({ x: minX, y: maxY });
    return { left: x, top: y, width: (maxX - minX) * this.pixelsPerMm.x, height: (maxY - minY) * this.pixelsPerMm.y };
  }

  /** A point as path data. */
  pair(point: Point): string {
    const { x, y } = this.pixel(point);
    return `${rounded(x)} ${rounded(y)}`;
  }

  /** Path data from the segment's start. SVG finds an arc's centre from its ends, which is exact only for short ones. */
  along(segment: Segment): string {
    if (segment.kind === "line") return `L${this.pair(segment.to)}`;
    const radius = rounded(segment.radiusMm * this.pixelsPerMm.x);
    const count = Math.max(1, Math.ceil(Math.abs(segment.sweepRad) / 2.2));
    const arc = `A${radius} ${radius} 0 0 ${segment.sweepRad > 0 ? 0 : 1} `;
    return Array.from({ length: count }, (_, i) => arc + this.pair(pointAlong(segment, (i + 1) / count))).join("");
  }

  outline({ segments, closed }: Contour): string {
    if (!segments[0]) return "";
    return `M${this.pair(segments[0].from)}${segments.map((segment) => this.along(segment)).join("")}${closed ? "Z" : ""}`;
  }
}

/** The attributes that place a `rect` or an `image`. */
export function placed({ left, top, width, height }: PixelBox): Markup {
  return markup`x="${left}" y="${top}" width="${width}" height="${height}"`;
}

/** An SVG that stands alone as a file and may also sit in a page. */
export function svgPicture(width: number, height: number, title: string, content: Content): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="${FONT}" font-size="11" fill="${INK}" stroke-linejoin="round">
<title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>
${content}
</svg>`;
}
