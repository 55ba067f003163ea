// Moves pixels between OpenFL's pictures and ours.
import { premultiply, unpremultiply } from '../foundation/image/pixels.ts';
import { BitmapData, Point } from '../index.ts';
import type { LimeImage } from './members.ts';

/** Where red, green, blue and alpha are in each of Lime's pixel formats: RGBA32, ARGB32 and BGRA32. */
const CHANNEL_OFFSETS = [null, [1, 2, 3, 0], [2, 1, 0, 3]];

/** A premultiplied copy. The image is left as it is, since asking Lime for its bytes would slow its later draws. */
export function readImage({ type, buffer }: LimeImage): BitmapData {
  const { width, height, data, format } = buffer;
  const drawn = data && `${type}` === 'DATA' ? null : (buffer.__srcImage ?? buffer.__srcCanvas);
  if (drawn) {
    const canvas = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    canvas?.drawImage(drawn, 0, 0);
    return BitmapData.fromImage(canvas?.getImageData(0, 0, width, height) as ImageData);
  }
  const bitmap = bitmapOfBytes(data ?? new Uint8Array(), width, height);
  const offsets = CHANNEL_OFFSETS[format];
  if (data && offsets) bitmap.data.set(bitmap.data.map((_, i) => data[(i & ~3) + offsets[i & 3]]));
  if (!buffer.premultiplied) premultiply(bitmap.data);
  return bitmap;
}

/** Takes RGBA bytes as they are. Those that are missing stay 0. */
export function bitmapOfBytes(bytes: ArrayBufferView, width: number, height: number): BitmapData {
  const bitmap = new BitmapData(width, height, true, 0);
  bitmap.data.set(new Uint8Array(bytes.buffer, bytes.byteOffset, Math.min(bytes.byteLength, bitmap.data.length)));
  return bitmap;
}

/** An image of the same class as `like`. It takes over the bitmap's pixels. */
export function imageOf({ data, width, height }: BitmapData, like: LimeImage): LimeImage {
  return new like.__class__(new like.buffer.__class__(unpremultiply(data), width, height));
}

/** The bitmap in the top left of a transparent one of the given size. */
export function cropped(bitmap: BitmapData, width: number, height: number): BitmapData {
  if (bitmap.width === width && bitmap.height === height) return bitmap;
  const result = new BitmapData(width, height, true, 0);
  result.copyPixels(bitmap, bitmap.rect, new Point());
  return result;
}

/** The bitmap at another size. Each pixel is the mean of those that it covers. */
export function resized(bitmap: BitmapData, width: number, height: number): BitmapData {
  if (bitmap.width === width && bitmap.height === height) return bitmap;
  const result = new BitmapData(width, height, true, 0);
  const [from, to] = [bitmap.data, result.data];
  const [stepX, stepY] = [bitmap.width / width, bitmap.height / height];
  const [columns, rows] = [Math.max(1, Math.floor(stepX)), Math.max(1, Math.floor(stepY))];
  for (let i = 0; i < to.length; i++) {
    const left = Math.floor(((i >> 2) % width) * stepX + (stepX - columns) / 2 + 0.5);
    const top = Math.floor(Math.floor((i >> 2) / width) * stepY + (stepY - rows) / 2 + 0.5);
    let sum = 0;
    for (let y = top; y < top + rows; y++) {
      for (let x = left; x < left + columns; x++) sum += from[(y * bitmap.width + x) * 4 + (i & 3)];
    }
    to[i] = Math.round(sum / (columns * rows));
  }
  return result;
}
