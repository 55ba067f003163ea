import type { Context3D } from '../../context3d/context3d.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Texture } from '../../resources/textures/texture.ts';

export interface DiffuseTexture {
  readonly texture: Texture;
  /** Whether some of it is see-through. */
  readonly hasAlpha: boolean;
}

/** For each new sample, the first old one that it covers and the weights from there on: a tent filter. */
function tapsFor(from: number, to: number): { first: number; weights: number[] }[] {
  const radius = Math.max(1, from / to);
  return Array.from({ length: to }, (_, i) => {
    const center = ((i + 0.5) * from) / to - 0.5;
    const first = Math.max(0, Math.ceil(center - radius));
    const length = Math.min(from - 1, Math.floor(center + radius)) - first + 1;
    const weights = Array.from({ length }, (_, k) => 1 - Math.abs(first + k - center) / radius);
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** Resamples the rows to `length` and lays them down as columns, so that two passes scale a picture. */
function scaleRowsIntoColumns({ width, height, data }: BitmapData, length: number): BitmapData {
  const result = new BitmapData(height, length, true, 0);
  const out = result.data;
  const taps = tapsFor(width, length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < length; x++) {
      const { first, weights } = taps[x];
      for (let c = 0; c < 4; c++) {
        let sum = 0.5;
        for (let k = 0; k < weights.length; k++) sum += weights[k] * data[(y * width + first + k) * 4 + c];
        out[(x * height + y) * 4 + c] = sum;
      }
    }
  }
  return result;
}

/** Only a texture whose sides are powers of two can repeat and have mipmaps, so other pictures are scaled to one. */
export function createDiffuseTexture(context: Context3D, image: BitmapData): DiffuseTexture {
  const powerOfTwo = (side: number) => Math.min(nextPowerOfTwo(side), context.limits.maxTextureSize);
  const [width, height] = [powerOfTwo(image.width), powerOfTwo(image.height)];
  const fits = width === image.width && height === image.height;
  const fitted = fits ? image : scaleRowsIntoColumns(scaleRowsIntoColumns(image, width), height);
  const texture = context.createTexture(width, height, 'bgra', false);
  texture.uploadFromBitmapData(fitted, 0, true);
  const { data } = image;
  let alphaAt = 3;
  while (alphaAt < data.length && data[alphaAt] === 255) alphaAt += 4;
  return { texture, hasAlpha: alphaAt < data.length };
}
