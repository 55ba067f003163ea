// Moves rectangles of pixels between bitmaps and textures. What falls outside either is left out.
import type { BackendTexture, Region } from '../../backend/backend.ts';
import { requireNonNull, wrongType } from '../../foundation/arguments.ts';
import type { Point } from '../../foundation/geom/point.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { resourceError, toInt } from '../errors.ts';
import { withMemory } from '../registry.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Two regions of one size. */
export interface Transfer {
  readonly from: Region;
  readonly to: Region;
}

export type OptionalRectangle = Readonly<Rectangle> | null;
export type OptionalPoint = Readonly<Point> | null;

/** It looks at the pixels, not the class, which keeps BitmapData out of an app that has no use for it. */
export function requireBitmap(value: BitmapData, name: string): void {
  requireNonNull(value, name);
  // Asking a bitmap that has been disposed of for its data throws.
  if (value.data?.length === value.width * value.height * 4 && typeof value.transparent === 'boolean') return;
  throw wrongType(value, name, 'a BitmapData');
}

export function requireCornerInside(area: Partial<Region> | null | undefined, { width, height }: Size, name: string) {
  const { x = 0, y = 0 } = area ?? {};
  if (x > -1 && x < width && y > -1 && y < height && !Number.isNaN((area?.width ?? 0) + (area?.height ?? 0))) return;
  throw resourceError(3802, `${name} is ${area}. Start it within ${width} by ${height}.`);
}

/** Null if nothing is left of the rectangle. */
export function planTransfer(
  source: Size,
  destination: Size,
  rectangle?: OptionalRectangle,
  point?: OptionalPoint,
): Transfer | null {
  const span = (axis: 'x' | 'y', extent: keyof Size): [from: number, to: number, length: number] => {
    const start = toInt(rectangle?.[axis] ?? 0, `srcRect.${axis}`);
    const end = start + toInt((rectangle ?? source)[extent], `srcRect.${extent}`);
    const shift = toInt(point?.[axis] ?? 0, `destPoint.${axis}`) - start;
    const first = Math.max(start, 0, -shift);
    return [first, first + shift, Math.min(end, source[extent], destination[extent] - shift) - first];
  };
  const [fromX, toX, width] = span('x', 'width');
  const [fromY, toY, height] = span('y', 'height');
  if (width <= 0 || height <= 0) return null;
  return { from: { x: fromX, y: fromY, width, height }, to: { x: toX, y: toY, width, height } };
}

/** Tightly packed rows of a region of a bitmap. They may be the bitmap's own memory. */
export function rowsOf(bitmap: BitmapData, { x, y, width, height }: Region): Uint8Array {
  const { data } = bitmap;
  if (width === bitmap.width) return data.subarray(y * width * 4, (y + height) * width * 4);
  const rows = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * bitmap.width + x) * 4;
    rows.set(data.subarray(start, start + width * 4), row * width * 4);
  }
  return rows;
}

function storeRows(bitmap: BitmapData, { x, y, width, height }: Region, rows: Uint8Array): void {
  if (!bitmap.transparent) for (let i = 3; i < rows.length; i += 4) rows[i] = 255;
  for (let row = 0; row < height; row++) {
    bitmap.data.set(rows.subarray(row * width * 4, (row + 1) * width * 4), ((y + row) * bitmap.width + x) * 4);
  }
}

/** One reading of a face of a texture into a bitmap. Making it checks the arguments. */
export class ReadBack {
  readonly #transfer: Transfer | null;

  constructor(
    private readonly texture: BackendTexture,
    private readonly face: number,
    private readonly destination: BitmapData,
    rectangle?: OptionalRectangle,
    point?: OptionalPoint,
  ) {
    requireBitmap(destination, 'destination');
    this.#transfer = planTransfer(texture, destination, rectangle, point);
  }

  now(): void {
    const transfer = this.#transfer;
    if (!transfer) return;
    const rows = withMemory(() => this.texture.read(this.face, transfer.from));
    storeRows(this.destination, transfer.to, rows);
  }

  async later(): Promise<void> {
    const transfer = this.#transfer;
    if (!transfer) return;
    const rows = await withMemory(() => this.texture.readAsync(this.face, transfer.from));
    storeRows(this.destination, transfer.to, rows);
  }
}
