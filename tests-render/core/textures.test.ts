import { BitmapData, Point, Rectangle } from 'stage3d-webgpu';
import { expect, it, vi } from 'vitest';
import { createContext, flashError } from '../support/context.ts';
import {
  BLUE,
  bitmapOf,
  Canvas3D,
  cellsOf,
  distance,
  GREEN,
  LEFT,
  RED,
  RIGHT,
  textureOf,
  WHITE,
  YELLOW,
} from '../support/drawing.ts';

const CLEAR = [0, 0, 0, 0];

function texelsOf(texture: any, side = 0) {
  const bitmap = new BitmapData(texture.width, texture.height);
  texture.drawToBitmapData(bitmap, null, null, side);
  return cellsOf(bitmap, texture.width, texture.height);
}

it.each([
  ['clamp', GREEN, BLUE],
  ['repeat', RED, RED],
  ['clamp_u_repeat_v', GREEN, RED],
  ['repeat_u_clamp_v', RED, BLUE],
])('wraps as %s', async (wrap, pastRight, pastBottom) => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.setTextureAt(0, textureOf(canvas.context, 2, 2, RED, GREEN, BLUE, WHITE));
  canvas.use(`add ft0, v0, v0\ntex oc, ft0, fs0 <2d, ${wrap}>`);
  canvas.draw();
  const cells = await canvas.cells(4, 4);
  expect([cells[0], cells[2], cells[8]]).toEqual([RED, pastRight, pastBottom]);
});

it.each([
  ['the call after the program', '', false, RED],
  ['the program after the call', '', true, GREEN],
  ['the call after an ignoresampler program', 'ignoresampler', false, RED],
  ['the call before an ignoresampler program', 'ignoresampler', true, RED],
])('lets %s decide the sampler state', async (_, flag, programLast, color) => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.setTextureAt(0, textureOf(context, 2, 1, RED, GREEN));
  const program = canvas.use(`add ft0, v0, v0\ntex oc, ft0, fs0 <2d, clamp, ${flag}>`);
  context.setSamplerStateAt(0, 'repeat', 'nearest', 'mipnone');
  if (programLast) context.setProgram(program);
  canvas.draw();
  expect((await canvas.cells(4))[2]).toEqual(color);
});

it.each(['linear', 'anisotropic4x'])('blends neighbouring texels with %s', async (filter) => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.setTextureAt(0, textureOf(canvas.context, 2, 2, RED, BLUE));
  canvas.use(`tex oc, v0, fs0 <2d, ${filter}>`);
  canvas.draw();
  // The centre of pixel 16 is 17/32 of the way from one texel's centre to the other's.
  expect(distance(await canvas.cells(), [[119.5, 0, 135.5, 255]])).toBeLessThan(2);
});

it.each([
  ['mipnone', RED],
  ['mipnearest', GREEN],
  ['mipnearest, 1', BLUE],
  ['miplinear, 0.5', [0, 128, 128, 255]],
])('picks the level with %s at half size', async (flags, color) => {
  const canvas = new Canvas3D(await createContext());
  const texture = canvas.context.createTexture(64, 64, 'bgra', false);
  for (let level = 0; level <= 6; level++) {
    texture.uploadFromBitmapData(bitmapOf(64 >> level, 64 >> level, [RED, GREEN, BLUE][level] ?? WHITE), level);
  }
  canvas.context.setTextureAt(0, texture);
  canvas.use(`tex oc, v0, fs0 <2d, ${flags}>`);
  canvas.draw();
  expect(distance(await canvas.cells(), [color])).toBeLessThan(3);
});

it('makes mip levels on request', async () => {
  const canvas = new Canvas3D(await createContext());
  const texture = canvas.context.createTexture(128, 128, 'bgra', false);
  texture.uploadFromBitmapData(bitmapOf(128, 128, RED, RED, RED, BLUE), 0, true);
  canvas.context.setTextureAt(0, texture);
  canvas.use('tex oc, v0, fs0 <2d, mipnearest>');
  canvas.draw();
  expect(distance(await canvas.cells(), [[191, 0, 64, 255]])).toBeLessThan(2);
});

it('makes mip levels from the picture as it was at the request', async () => {
  const canvas = new Canvas3D(await createContext());
  const texture = canvas.context.createTexture(128, 128, 'bgra', false);
  texture.uploadFromBitmapData(bitmapOf(128, 128, RED), 0, true);
  texture.uploadFromBitmapData(bitmapOf(128, 128, GREEN), 0);
  canvas.context.setTextureAt(0, texture);
  canvas.use('tex oc, v0, fs0 <2d, mipnearest>');
  canvas.draw();
  expect(await canvas.cells()).toEqual([RED]);
});

it.each(['compressed', 'compressedAlpha'] as const)('refuses to replace part of a %s texture', async (format) => {
  const texture = (await createContext()).createTexture(8, 8, format, false);
  texture.uploadFromBitmapData(bitmapOf(8, 8, RED));
  expect(() => texture.uploadRegionFromBitmapData(bitmapOf(4, 4, GREEN), new Point())).toThrow(flashError(3675));
  expect(texelsOf(texture)).toEqual(Array(64).fill(RED));
});

it('shows the largest level that has streamed in', async () => {
  const canvas = new Canvas3D(await createContext());
  const texture = canvas.context.createTexture(16, 16, 'bgra', false, 2);
  const upload = (level: number, color: number[]) => texture.uploadFromBitmapData(bitmapOf(16, 16, color), level);
  canvas.context.setTextureAt(0, texture);
  const program = canvas.use('tex oc, v0, fs0 <2d, mipnearest>');
  for (const level of [4, 3]) upload(level, WHITE);
  expect(() => canvas.draw()).toThrow(flashError(3700));
  upload(2, BLUE);
  canvas.context.setSamplerStateAt(0, 'clamp', 'nearest', 'mipnone');
  expect(() => canvas.draw()).toThrow(flashError(3713));
  canvas.context.setProgram(program);
  canvas.draw(LEFT);
  upload(1, GREEN);
  canvas.draw(RIGHT);
  expect(await canvas.cells(2)).toEqual([BLUE, GREEN]);
});

it('samples cube faces in the order +X, -X, +Y, -Y, +Z, -Z, and reads each back', async () => {
  const canvas = new Canvas3D(await createContext({ width: 36 }));
  const colors = [RED, GREEN, BLUE, YELLOW, WHITE, [1, 2, 3, 4]];
  const cube = canvas.context.createCubeTexture(2, 'bgra', false);
  for (const [side, color] of colors.entries()) cube.uploadFromBitmapData(bitmapOf(2, 2, color), side);
  canvas.context.setTextureAt(0, cube);
  canvas.use('mov ft0, fc0\ntex oc, ft0, fs0 <cube>');
  for (const side of colors.keys()) {
    const direction = [0.1, 0.1, 0.1, 0].with(side >> 1, side % 2 ? -1 : 1);
    canvas.context.setProgramConstantsFromVector('fragment', 0, direction);
    canvas.draw([side / 6, 0, (side + 1) / 6, 1]);
  }
  expect(await canvas.cells(6)).toEqual(colors);
  expect(colors.map((_, side) => texelsOf(cube, side)[3])).toEqual(colors);
});

it.each([
  ['bgra', Uint8Array.of(10, 20, 30, 40), [30, 20, 10, 40]],
  ['bgraPacked4444', Uint16Array.of(0xf123), [17, 34, 51, 255]],
  ['bgrPacked565', Uint16Array.of((31 << 11) | (21 << 5) | 1), [255, 85, 8, 255]],
  ['rgbaHalfFloat', Uint16Array.of(0x3c00, 0x3400, 0x4000, 0x3a00), [255, 64, 255, 191]],
  ['rgbaHalfFloat', Float32Array.of(0.2, -3, 1e-9, 0.6), [51, 0, 0, 153]],
] as const)('takes %s texels from a typed array', async (format, data, color) => {
  const texture = (await createContext()).createRectangleTexture(1, 1, format, false);
  texture.uploadFromTypedArray(data);
  expect(texelsOf(texture)).toEqual([color]);
});

it.each([
  ['bgra', [100, 50, 20, 200]],
  ['rgbaHalfFloat', [100, 50, 20, 200]],
  ['bgraPacked4444', [102, 51, 17, 204]],
  ['bgrPacked565', [99, 49, 16, 255]],
  ['compressed', [100, 50, 20, 255]],
  ['compressedAlpha', [100, 50, 20, 200]],
] as const)('keeps of a bitmap what %s can hold', async (format, color) => {
  const texture = (await createContext()).createTexture(4, 4, format, false);
  texture.uploadFromBitmapData(bitmapOf(4, 4, [100, 50, 20, 200]));
  expect(texelsOf(texture)[5]).toEqual(color);
});

it('uploads to part of a texture, and leaves out what overhangs', async () => {
  const texture = (await createContext()).createRectangleTexture(3, 2, 'bgra', false);
  texture.uploadFromBitmapData(bitmapOf(1, 1, WHITE));
  const source = bitmapOf(3, 2, RED, GREEN, BLUE, YELLOW, RED, GREEN);
  texture.uploadRegionFromBitmapData(source, new Point(2, 0), new Rectangle(1, 0, 2, 1));
  texture.uploadRegionFromBitmapData(source, new Point(-2, 1));
  expect(texelsOf(texture)).toEqual([WHITE, CLEAR, GREEN, BLUE, CLEAR, CLEAR]);
});

it('follows an asynchronous upload with textureReady and a settled promise', async () => {
  const texture = (await createContext()).createTexture(1, 1, 'bgra', false);
  const listener = vi.fn();
  const done = texture.uploadFromByteArrayAsync(Uint8Array.of(255, 0, 0, 255), 0);
  texture.addEventListener('textureReady', listener);
  expect(listener).not.toHaveBeenCalled();
  await done;
  expect(listener).toHaveBeenCalledOnce();
  expect(texelsOf(texture)).toEqual([BLUE]);
});

it('sends nothing for an upload whose texture is disposed of first', async () => {
  const texture = (await createContext()).createTexture(1, 1, 'bgra', false);
  const listener = vi.fn();
  for (const type of ['textureReady', 'error']) texture.addEventListener(type, listener);
  const done = texture.uploadFromBitmapDataAsync(bitmapOf(1, 1, RED));
  texture.dispose();
  await expect(done).rejects.toEqual(flashError(3694));
  expect(listener).not.toHaveBeenCalled();
});

it('counts the memory of resources as Flash does, and gives it back', async () => {
  const context = await createContext();
  const resources = [
    context.createVertexBuffer(10, 3),
    context.createIndexBuffer(9),
    context.createTexture(4, 2, 'bgra', false),
    context.createRectangleTexture(3, 3, 'rgbaHalfFloat', false),
    context.createCubeTexture(2, 'bgrPacked565', false),
  ];
  expect(context.totalGPUMemory).toBe(120 + 18 + (8 + 2 + 1) * 4 + 72 + 5 * 6 * 2);
  for (const resource of [...resources, ...resources]) resource[Symbol.dispose]();
  expect(context.totalGPUMemory).toBe(0);
});
