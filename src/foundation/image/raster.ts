// Straight colours and whole-pixel areas, which all the operations on a bitmap share.
import { requireNonNull } from '../arguments.ts';
import type { Point } from '../geom/point.ts';
import { Rectangle } from '../geom/rectangle.ts';
import { type Pixels, scaleByte, straighten } from './pixels.ts';

/** Premultiplied pixels. Without `transparent`, alpha is always 255. */
export interface Raster extends Pixels {
  readonly transparent: boolean;
}

/** The straight `0xAARRGGBB` of the pixel that starts at byte `at`. */
export function readColor({ data, transparent }: Raster, at: number): number {
  const alpha = transparent ? data[at + 3] : 255;
  const red = straighten(data[at], alpha);
  return ((alpha << 24) | (red << 16) | (straighten(data[at + 1], alpha) << 8) | straighten(data[at + 2], alpha)) >>> 0;
}

export function writeColor({ data, transparent }: Raster, at: number, color: number): void {
  const alpha = transparent ? color >>> 24 : 255;
  data[at] = scaleByte((color >> 16) & 255, alpha);
  data[at + 1] = scaleByte((color >> 8) & 255, alpha);
  data[at + 2] = scaleByte(color & 255, alpha);
  data[at + 3] = alpha;
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value) || 0;
  return rounded - value === 0.5 && rounded % 2 ? rounded - 1 : rounded;
}

/** Flash rounds each edge to the nearest pixel. */
export function rounded(rect: Readonly<Rectangle>): Rectangle {
  requireNonNull(rect, 'rect');
  const [x, y, right, bottom] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height].map(roundHalfToEven);
  return new Rectangle(x, y, right - x, bottom - y);
}

/** The whole pixels of `rect` that lie in the raster. */
export function clip({ width, height }: Pixels, rect: Readonly<Rectangle>): Rectangle {
  return rounded(rect).intersection(new Rectangle(0, 0, width, height));
}

/** Calls `visit` with the first byte of each pixel in the area, row by row. */
export function forEachPixel(raster: Pixels, rect: Readonly<Rectangle>, visit: (at: number) => void): void {
  const { x, y, width, bottom } = clip(raster, rect);
  for (let row = y; row < bottom; row++) {
    for (let i = 0, start = (row * raster.width + x) * 4; i < width; i++) visit(start + i * 4);
  }
}

/** How far the corner of `rect` is from `point`. A point drops its fractions. */
export function shiftOf(rect: Readonly<Rectangle>, point?: Readonly<Point> | null): [dx: number, dy: number] {
  const { x, y } = rounded(rect);
  return [(Math.trunc(point?.x ?? 0) || 0) - x, (Math.trunc(point?.y ?? 0) || 0) - y];
}

/** Calls `visit` with the colour of each pixel in an area of `source`, and the byte of `target` on which it lands. */
export function forEachCopied(
  target: Raster,
  source: Raster,
  sourceRect: Readonly<Rectangle>,
  destPoint: Readonly<Point>,
  visit: (color: number, at: number) => void,
): void {
  requireNonNull(destPoint, 'destPoint');
  const [dx, dy] = shiftOf(sourceRect, destPoint);
  const area = rounded(sourceRect).intersection(new Rectangle(-dx, -dy, target.width, target.height));
  const { width, height, transparent, data } = source;
  const before = { width, height, transparent, data: source === target ? data.slice() : data };
  forEachPixel(source, area, (at) => {
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    visit(readColor(before, at), ((y + dy) * target.width + x + dx) * 4);
  });
}
