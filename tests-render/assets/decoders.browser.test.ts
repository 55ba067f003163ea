// Our decoders against the browser's and the GPU's.
import { BitmapData } from 'stage3d-webgpu';
import { expect, it, onTestFinished, vi } from 'vitest';
import { levelWith, noise, writeAtf } from '../support/atf-writer.ts';
import { backend, createContext, glContexts, gpuDevices, isFirefox } from '../support/context.ts';
import { withOrientation } from '../support/png-writer.ts';
import { drawTexture } from './draw-texture.ts';

const largestDifference = (a, b) => a.data.reduce((most, value, i) => Math.max(most, Math.abs(value - b.data[i])), 0);

async function quarters(type) {
  const context = new OffscreenCanvas(64, 32).getContext('2d');
  ['#000', '#555', '#aaa', '#fff'].forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(32 * (i & 1), 16 * (i >> 1), 32, 16);
  });
  return context.canvas.convertToBlob({ type, quality: 1 });
}

// Under Firefox, Mesa rounds the steps of DXT5's alpha otherwise, and its WebGPU has no ETC2.
const ETC2_CASES = [
  ['ETC2', 3, 3, 'etc2', 0],
  ['ETC2 with alpha', 5, 3, 'etc2', 0],
];

it.each([
  ['DXT1', 3, 0, 'bc', 1],
  ['DXT5', 5, 0, 'bc', isFirefox ? 2 : 1],
  ...(isFirefox && backend === 'webgpu' ? [] : ETC2_CASES),
])('decodes random %s blocks as the GPU does', async (_, format, record, feature, tolerance) => {
  const [size, alpha] = [128, format === 5];
  const file = writeAtf({
    format,
    width: size,
    levels: [levelWith(4, record, noise((size * size) / (alpha ? 1 : 2)))],
  });
  const pictures = [];
  for (const software of [false, true]) {
    const context = await createContext({ width: size, height: size, software });
    const texture = context.createTexture(size, size, alpha ? 'compressedAlpha' : 'compressed', false);
    texture.uploadCompressedTextureFromByteArray(file, 0);
    pictures.push(await drawTexture(context, texture, alpha ? 'dxt5' : 'dxt1'));
  }
  const extension = `WEBGL_compressed_texture_${feature === 'bc' ? 's3tc' : 'etc'}`;
  if (backend === 'webgl') expect(glContexts().at(-1).getSupportedExtensions()).toContain(extension);
  else expect([...gpuDevices().at(-1).features]).toContain(`texture-compression-${feature}`);
  expect(new Set(pictures[0].data).size).toBeGreaterThan(200);
  expect(largestDifference(...pictures)).toBeLessThanOrEqual(tolerance);
});

it('turns a JPEG as the browser does, for each orientation', async () => {
  const jpeg = new Uint8Array(await (await quarters('image/jpeg')).arrayBuffer());
  for (let orientation = 1; orientation <= 8; orientation++) {
    const blob = new Blob([withOrientation(jpeg, orientation)]);
    const [ours, theirs] = [await BitmapData.load(blob), BitmapData.fromImage(await createImageBitmap(blob))];
    expect(ours.rect).toEqual(theirs.rect);
    expect(largestDifference(ours, theirs)).toBeLessThanOrEqual(2);
  }
});

/** Stripes of strong colours, whose edges show how a decoder spreads the colour samples that pixels share. */
async function stripes(width, height, quality) {
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.rotate(0.3);
  for (let i = 0; i < 200; i++) {
    context.fillStyle = ['#f00', '#00f', '#0f0', '#ff0', '#333'][i % 5];
    context.fillRect(i * 7, -height, 7, height * 3);
  }
  return context.canvas.convertToBlob({ type: 'image/jpeg', quality });
}

// Browsers share colour samples between pixels at the lower quality only.
it.each([0.7, 1])(
  'gives a large JPEG to the browser, whose picture is within 5 of ours (quality %d)',
  async (quality) => {
    const file = await stripes(641, 481, quality);
    const decoding = vi.spyOn(globalThis, 'createImageBitmap');
    onTestFinished(() => decoding.mockRestore());
    const theirs = await BitmapData.load(file);
    expect(decoding).toHaveBeenCalledOnce();
    decoding.mockRejectedValue(new Error('Refused.'));
    expect(largestDifference(await BitmapData.load(file), theirs)).toBeLessThanOrEqual(5);
  },
);

it('refuses a large JPEG that is cut short, as Node does', async () => {
  const file = await stripes(641, 481, 0.7);
  await expect(BitmapData.load(file.slice(0, file.size / 2))).rejects.toThrow('cut short');
});

it('leaves other formats to the browser', async () => {
  expect((await BitmapData.load(await quarters('image/webp'))).getPixel32(40, 8)).toBe(0xff555555);
  await expect(BitmapData.load(new Blob(['GIF89a']))).rejects.toThrow('the GIF data is damaged');
});
