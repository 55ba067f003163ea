// Firefox gives noise for a canvas's pixels when it resists fingerprinting. Other runs imitate that.
import jpeg from 'jpeg-js';
import { BitmapData, Stage3D } from 'stage3d-webgpu';
import { TextField, TextFormat } from 'stage3d-webgpu/scene';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { scramblesCanvases } from '../../src/foundation/image/canvas-privacy.ts';
import { disposeAfterTest, expectBackend } from '../support/context.ts';
import { Canvas3D, RED } from '../support/drawing.ts';
import { createStage, frameOf } from '../support/stage.ts';

const isReal = scramblesCanvases();

beforeEach(() => {
  if (isReal) return;
  vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'getImageData').mockImplementation((_x, _y, width, height) => {
    return new ImageData(new Uint8ClampedArray(width * height * 4).fill(77), width);
  });
});
afterEach(() => vi.restoreAllMocks());

async function drawn(backend: 'webgpu' | 'webgl') {
  const context = await disposeAfterTest(new Stage3D(document.body)).requestContext3D(backend);
  expectBackend(context, backend);
  context.configureBackBuffer(32, 32);
  const canvas = new Canvas3D(context);
  canvas.fill(RED);
  return canvas;
}

const REFUSAL = /hides a canvas's pixels, for privacy/;

it('starts and draws on WebGPU, and reads back only without a canvas', async () => {
  const canvas = await drawn('webgpu');
  expect(() => canvas.context.drawToBitmapData(new BitmapData(32, 32))).toThrow(/privacy. Use drawToBitmapDataAsync/);
  expect(await canvas.cells()).toEqual([RED]);
});

it('starts and draws on WebGL, and refuses to pass noise off as a snapshot', async () => {
  const canvas = await drawn('webgl');
  expect(() => canvas.context.drawToBitmapData(new BitmapData(32, 32))).toThrow(REFUSAL);
  await expect(canvas.cells()).rejects.toThrow(REFUSAL);
});

it('refuses to copy a canvas, and decodes a large JPEG by itself', async () => {
  const pen = new OffscreenCanvas(4, 4).getContext('2d');
  expect(() => BitmapData.fromImage(pen.canvas)).toThrow(REFUSAL);
  const white = { width: 640, height: 480, data: new Uint8Array(640 * 480 * 4).fill(255) };
  vi.stubGlobal('Buffer', Uint8Array);
  const { data } = jpeg.encode(white, 90);
  vi.unstubAllGlobals();
  expect((await BitmapData.load(data)).getPixel32(320, 240)).toBe(0xffffffff);
});

it("leaves out text in the browser's fonts, and says why once", async () => {
  const warning = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const stage = await createStage({ renderMode: 'software' });
  stage.addChild(new TextField(32, 32, 'Hi', new TextFormat('sans-serif', 20, 0xffffff)));
  expect(new Set(new Uint32Array((await frameOf(stage)).data.buffer)).size).toBe(1);
  expect(warning.mock.calls).toEqual([[expect.stringContaining('Use registerFont')]]);
});
