import { show } from '../arguments.ts';
import { ArgumentError, flashError } from '../errors.ts';

export const MAX_SIDE = 32768;
export const MAX_PIXELS = 2 ** 28;

/** RGBA rows from the top, with no padding. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export function invalidBitmapData(detail: string): ArgumentError {
  return flashError(ArgumentError, 2015, 'Invalid BitmapData.', detail);
}

export function checkImageSize(width: number, height: number): void {
  if (width >= 1 && height >= 1 && width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_PIXELS) return;
  throw invalidBitmapData(
    `The size is ${show(width)} by ${show(height)}. Each side must be 1 to ${MAX_SIDE}, with at most ${MAX_PIXELS} pixels in all.`,
  );
}

/** `a * b / 255`, rounded to the nearest. */
export function scaleByte(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

/** The straight value of a premultiplied channel. Premultiplying it again gives the channel back. */
export function straighten(channel: number, alpha: number): number {
  return alpha === 0 ? 0 : Math.min(255, Math.round((channel * 255) / alpha));
}

/** Works in place. */
export function premultiply(rgba: Uint8Array): Uint8Array {
  for (let i = 0; i < rgba.length; i += 4) {
    const alpha = rgba[i + 3];
    if (alpha !== 255) for (let c = i; c < i + 3; c++) rgba[c] = scaleByte(rgba[c], alpha);
  }
  return rgba;
}

/** Works in place. */
export function unpremultiply(rgba: Uint8Array): Uint8Array {
  for (let i = 0; i < rgba.length; i += 4) {
    const alpha = rgba[i + 3];
    if (alpha !== 255) for (let c = i; c < i + 3; c++) rgba[c] = straighten(rgba[c], alpha);
  }
  return rgba;
}
