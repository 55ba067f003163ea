import type { Pixels } from './pixels.ts';
import { tiffValueOf } from './tiff-directory.ts';

const ORIENTATION_TAG = 0x112;

/** The number from 1 to 8 for how the camera was held. 1 is upright. */
export function orientationOf(exif: Uint8Array | undefined): number {
  const orientation = (exif && tiffValueOf(exif, ORIENTATION_TAG)) ?? 1;
  return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

/** Turns the pixels as a browser does. */
export function turnUpright(stored: Pixels, exif: Uint8Array | undefined): Pixels {
  const orientation = orientationOf(exif);
  if (orientation === 1) return stored;
  const transposed = orientation > 4;
  const mirrorX = [2, 3, 6, 7].includes(orientation);
  const mirrorY = [3, 4, 7, 8].includes(orientation);
  const [width, height] = transposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const from = new Uint32Array(stored.data.buffer);
  const to = new Uint32Array(from.length);
  for (let y = 0; y < height; y++) {
    const row = mirrorY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = mirrorX ? width - 1 - x : x;
      to[y * width + x] = from[transposed ? column * height + row : row * width + column];
    }
  }
  return { width, height, data: new Uint8Array(to.buffer) };
}
