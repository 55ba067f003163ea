import { expect, it } from 'vitest';
import { createContext } from '../support/context.ts';
import { Canvas3D, GREEN, LEFT, RED, RIGHT } from '../support/drawing.ts';

const flashError = (errorID: number) => expect.objectContaining({ errorID });

it('draws past the cap on draws when the limits are off', async () => {
  const canvas = new Canvas3D(await createContext());
  const { context } = canvas;
  expect(context.enableResourceLimits).toBe(true);
  context.enableResourceLimits = false;
  canvas.fill(RED, LEFT);
  for (let i = 0; i < 40_000; i++) context.drawTriangles(canvas.indices, 0, 0);
  canvas.fill(GREEN, RIGHT);
  expect(await canvas.cells(2)).toEqual([RED, GREEN]);
});

it('creates resources past their cap when the limits are off, and refuses more once they are on again', async () => {
  const context = await createContext();
  context.enableResourceLimits = false;
  const buffers = Array.from({ length: 4100 }, () => context.createIndexBuffer(4));
  expect(context.totalGPUMemory).toBe(4100 * 8);
  context.enableResourceLimits = true;
  expect(() => context.createIndexBuffer(4)).toThrow(flashError(3691));
  for (const buffer of buffers.slice(4095)) buffer.dispose();
  expect(context.createIndexBuffer(4).numIndices).toBe(4);
});

it('books bytes past their cap when the limits are off, and frees them whether they are on or not', async () => {
  const context = await createContext({ profile: 'baselineExtended' });
  context.enableResourceLimits = false;
  // Compressed textures are booked at once and stored at their first upload.
  const textures = Array.from({ length: 40 }, () => context.createTexture(4096, 4096, 'compressedAlpha'));
  expect(context.totalGPUMemory).toBeGreaterThan(context.limits.textureMemory);
  context.enableResourceLimits = true;
  expect(() => context.createTexture(1, 1, 'bgra')).toThrow(flashError(3691));
  for (const texture of textures) texture.dispose();
  expect(context.totalGPUMemory).toBe(0);
});

it("keeps the profile's limits when Flash's caps are off", async () => {
  const context = await createContext({ profile: 'baseline' });
  context.enableResourceLimits = false;
  expect(() => context.createTexture(4096, 4096, 'bgra')).toThrow(flashError(3683));
});

it.runIf(typeof HTMLVideoElement === 'function')('has more than four videos when the limits are off', async () => {
  const context = await createContext();
  context.enableResourceLimits = false;
  expect(new Set(Array.from({ length: 6 }, () => context.createVideoTexture())).size).toBe(6);
});
