import { BitmapData } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext } from '../support/context.ts';
import { uint32, writePng } from '../support/png-writer.ts';
import { drawTexture } from './draw-texture.ts';

const COLORS = [
  [200, 100, 50, 255],
  [200, 100, 50, 0],
  [250, 100, 50, 102],
  [10, 128, 240, 255],
];
const PREMULTIPLIED = [200, 100, 50, 255, 0, 0, 0, 0, 100, 40, 20, 102, 10, 128, 240, 255];
const OVER_BLUE = [200, 100, 50, 255, 0, 0, 255, 255, 100, 40, 173, 255, 10, 128, 240, 255];
const gAMA = uint32(100000);
const KINDS = {
  'an alpha channel': { colorType: 6, chunks: { gAMA }, samplesAt: (x) => COLORS[x] },
  'a palette with transparency': {
    colorType: 3,
    depth: 2,
    interlaced: true,
    chunks: { gAMA, PLTE: COLORS.flatMap((color) => color.slice(0, 3)), tRNS: COLORS.map((color) => color[3]) },
    samplesAt: (x) => [x],
  },
};

async function* bitmapsOf(png) {
  const blob = new Blob([png]);
  const url = `data:image/png;base64,${btoa(String.fromCharCode(...png))}`;
  for (const source of [png, png.buffer, blob, url]) yield BitmapData.load(source);
  if (typeof document === 'undefined') return;
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  yield BitmapData.fromImage(image);
  image.width = 100;
  yield BitmapData.fromImage(image);
  yield BitmapData.fromImage(await createImageBitmap(blob, { colorSpaceConversion: 'none' }));
  yield BitmapData.fromImage(new ImageData(Uint8ClampedArray.from(COLORS.flat()), 4));
}

it.each(Object.keys(KINDS))('gives the same texels from every source of a PNG with gamma and %s', async (kind) => {
  const context = await createContext({ width: 32, height: 32 });
  for await (const bitmap of bitmapsOf(await writePng({ width: 4, height: 1, ...KINDS[kind] }))) {
    expect([...bitmap.data]).toEqual(PREMULTIPLIED);
    const texture = context.createTexture(4, 1, 'bgra', false);
    texture.uploadFromBitmapData(bitmap);
    const { data } = await drawTexture(context, texture, '', [0, 0, 1, 1]);
    expect([0, 1, 2, 3].flatMap((x) => [...data.subarray(32 * x + 16, 32 * x + 20)])).toEqual(OVER_BLUE);
  }
});
