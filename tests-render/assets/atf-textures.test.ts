import { BitmapData } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { levelWith, noise, writeAtf } from '../support/atf-writer.ts';
import { createContext, flashError, pixelAt } from '../support/context.ts';
import { drawTexture } from './draw-texture.ts';

const solidDxt1 = (color) => [color & 255, color >> 8, 0, 0, 0, 0, 0, 0];

it('gives each side of a cube its own face', async () => {
  const context = await createContext();
  const stored = [0xf800, 0x07e0, 0x001f, 0xffe0, 0x07ff, 0xf81f];
  const levels = stored.flatMap((color) => Array(3).fill(levelWith(4, 0, solidDxt1(color))));
  const cube = context.createCubeTexture(4, 'compressed', false);
  cube.uploadCompressedTextureFromByteArray(writeAtf({ format: 3, width: 4, cube: true, levels }), 0);
  const sides = [0, 1, 2, 3, 4, 5].map((side) => {
    const picture = new BitmapData(4, 4);
    cube.drawToBitmapData(picture, null, null, side);
    return picture.getPixel(1, 1);
  });
  expect(sides).toEqual([0x00ff00, 0xff0000, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff]);
});

it('keeps its texels when a damaged file is refused', async () => {
  const context = await createContext();
  const texture = context.createTexture(4, 4, 'compressed', false);
  const file = writeAtf({ format: 3, width: 4, levels: [levelWith(4, 0, solidDxt1(0x07e0))] });
  texture.uploadCompressedTextureFromByteArray(Uint8Array.from([1, 2, 3, ...file]), 3);
  expect(() => texture.uploadCompressedTextureFromByteArray(file.subarray(0, 25), 0)).toThrow(flashError(3669));
  const packed = writeAtf({ format: 2, width: 4, levels: [levelWith(11, 0, noise(20), noise(20))] });
  await expect(texture.uploadCompressedTextureFromByteArray(packed, 0, true)).rejects.toThrow(/should be JPEG-XR/);
  expect(pixelAt(await drawTexture(context, texture, 'dxt1'), 5, 5)).toEqual([0, 255, 0, 255]);
});
