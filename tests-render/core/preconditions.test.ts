import { BitmapData, Context3D, Stage3D } from 'stage3d-webgpu';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { levelWith, writeAtf } from '../support/atf-writer.ts';
import {
  createContext,
  disposeAfterTest,
  expectBackend,
  flashError,
  renderMode,
  snapshot,
} from '../support/context.ts';

async function unconfiguredContext() {
  const context = await disposeAfterTest(new Stage3D()).requestContext3D(renderMode);
  expectBackend(context);
  context.enableErrorChecking = true;
  return context;
}

const limitHeight = (context: Context3D, maxBackBufferHeight: number) => () =>
  Object.assign(context, { maxBackBufferHeight });

describe('a back buffer that is not configured', () => {
  it.each<[string, (context: Context3D) => unknown]>([
    ['cleared', (context) => context.clear()],
    ['drawn to', (context) => context.drawTriangles(context.createIndexBuffer(3))],
    ['presented', (context) => context.present()],
    ['read', (context) => context.drawToBitmapDataAsync(new BitmapData(32, 32))],
  ])('cannot be %s, and works once it is configured', async (_, use) => {
    const context = await unconfiguredContext();
    await expect(async () => use(context)).rejects.toEqual(flashError(3698));
    context.configureBackBuffer(32, 32, 0);
    context.clear(1, 0, 0);
    expect((await snapshot(context)).getPixel(5, 5)).toBe(0xff0000);
  });
});

describe('maxBackBufferHeight', () => {
  it('takes values from 32 to the system’s limit, and leaves the width’s alone', async () => {
    const context = await unconfiguredContext();
    const { maxBackBufferHeight: limit, maxBackBufferWidth } = context;
    for (const height of [31, limit + 1, Number.NaN]) expect(limitHeight(context, height)).toThrow(flashError(2004));
    for (const height of [32, limit]) {
      context.maxBackBufferHeight = height;
      expect([context.maxBackBufferHeight, context.maxBackBufferWidth]).toEqual([height, maxBackBufferWidth]);
    }
  });

  it('refuses a taller back buffer, and cannot go below the one last configured', async () => {
    const context = await createContext({ height: 64 });
    expect(limitHeight(context, 63)).toThrow(flashError(2004));
    context.maxBackBufferHeight = 100;
    expect(() => context.configureBackBuffer(32, 101, 0)).toThrow(/height .* range 32 to 100/);
    expect(context.backBufferHeight).toBe(64);
    context.configureBackBuffer(200, 100, 0);
    expect([context.backBufferWidth, context.backBufferHeight]).toEqual([200, 100]);
  });
});

it.each([
  [8, 4],
  [4, 8],
])('refuses an ATF file of 4 by 4 for a texture of %i by %i, and names both sizes', async (width, height) => {
  const context = await createContext();
  const file = writeAtf({ format: 3, width: 4, levels: [levelWith(4, 0, new Uint8Array(8))] });
  const upload = () =>
    context.createTexture(width, height, 'compressed', false).uploadCompressedTextureFromByteArray(file, 0);
  expect(upload).toThrow(flashError(3679, 'ArgumentError'));
  expect(upload).toThrow(`4 by 4, and the texture ${width} by ${height}`);
});

it('refuses a video texture where there are no video elements, as in Node or a worker', async () => {
  const context = await createContext();
  if (typeof document !== 'undefined') vi.stubGlobal('HTMLVideoElement', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(Context3D.supportsVideoTexture).toBe(false);
  expect(() => context.createVideoTexture()).toThrow(flashError(3708, 'Error'));
});
