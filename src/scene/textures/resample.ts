import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';

/** Grows each side to a power of two. The last column and row are repeated, so that sampling clamps as before. */
export function padToPowersOfTwo(source: BitmapData): BitmapData {
  const { width, height } = source;
  const padded = new BitmapData(nextPowerOfTwo(width), nextPowerOfTwo(height), true, 0);
  padded.copyPixels(source, source.rect, new Point());
  const texels = new Uint32Array(padded.data.buffer);
  for (let y = 0, row = 0; y < padded.height; y++, row += padded.width) {
    if (y < height) texels.fill(texels[row + width - 1], row + width, row + padded.width);
    else texels.copyWithin(row, row - padded.width, row);
  }
  return padded;
}

/** Averages each two by two pixels. */
export function halve({ width, height, data }: BitmapData): BitmapData {
  const half = new BitmapData(Math.ceil(width / 2), Math.ceil(height / 2), true, 0);
  const out = half.data;
  for (let y = 0, to = 0; y < height; y += 2) {
    const down = y + 1 < height ? width * 4 : 0;
    for (let x = 0; x < width; x += 2) {
      const right = x + 1 < width ? 4 : 0;
      for (let at = (y * width + x) * 4, end = at + 4; at < end; at++) {
        out[to++] = (data[at] + data[at + right] + data[at + down] + data[at + down + right] + 2) >> 2;
      }
    }
  }
  return half;
}

/** A transparent copy of the top left of `source`. */
export function cropped(source: BitmapData, width: number, height: number): BitmapData {
  const copy = new BitmapData(width, height, true, 0);
  copy.copyPixels(source, new Rectangle(0, 0, width, height), new Point());
  return copy;
}
