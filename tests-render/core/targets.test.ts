import { BitmapData, Context3DClearMask, Point, Rectangle } from 'stage3d-webgpu';
import { expect, it, vi } from 'vitest';
import { createContext, pixelAt, snapshot } from '../support/context.ts';
import {
  BLACK,
  BLUE,
  bitmapOf,
  Canvas3D,
  cellsOf,
  distance,
  GREEN,
  LEFT,
  RED,
  RIGHT,
  TOP,
  WHITE,
  WHOLE,
  YELLOW,
} from '../support/drawing.ts';

async function readBack(texture: any, side = 0) {
  const bitmap = new BitmapData(texture.width, texture.height);
  await texture.drawToBitmapDataAsync(bitmap, null, null, side);
  return bitmap;
}

it('draws at every antialiasing level from 0 to 16, with smooth edges from 2 up', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = context.createTexture(32, 32, 'bgra', true);
  for (let level = 0; level <= 16; level++) {
    context.configureBackBuffer(32, 32, level);
    for (const target of [texture, null]) {
      context.setRenderToTexture(target, false, level);
      context.clear();
      canvas.fill(WHITE, [0, 0, 16.45 / 32, 1]);
    }
    for (const picture of [await snapshot(context), await readBack(texture)]) {
      expect(distance([pixelAt(picture, 16, 4)[0]], [level > 1 ? 127.5 : 0]), `level ${level}`).toBeLessThan(1);
    }
  }
});

it('draws with one program to targets of every kind in one frame', async () => {
  const context = await createContext({ antiAlias: 4 });
  const canvas = new Canvas3D(context);
  const textures = (['bgra', 'rgbaHalfFloat'] as const).map((format) => context.createTexture(8, 8, format, true));
  canvas.fill(RED, LEFT);
  for (const [i, texture] of textures.entries()) {
    context.setRenderToTexture(texture, i === 1);
    context.clear();
    canvas.fill(GREEN, LEFT);
  }
  context.setRenderToBackBuffer();
  canvas.fill(BLUE, RIGHT);
  expect(await canvas.cells(2)).toEqual([RED, BLUE]);
  for (const texture of textures) expect(cellsOf(await readBack(texture), 2)).toEqual([GREEN, BLACK]);
});

it('keeps values above 1 in a half-float target', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = context.createRectangleTexture(5, 5, 'rgbaHalfFloat', true);
  context.setRenderToTexture(texture);
  context.clear();
  canvas.fill([1020, 510, 255, 255]);
  context.setRenderToBackBuffer();
  context.setTextureAt(0, texture);
  canvas.use('tex ft0, v0, fs0 <2d>\nmul oc, ft0, fc0');
  context.setProgramConstantsFromVector('fragment', 0, [0.2, 0.2, 0.2, 1]);
  canvas.draw();
  expect(await canvas.cells()).toEqual([[204, 102, 51, 255]]);
});

it('draws on top of what a texture holds, whatever the antialiasing was before', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = context.createTexture(8, 8, 'bgra', true);
  texture.uploadFromBitmapData(bitmapOf(8, 8, WHITE));
  for (const [i, color] of [RED, GREEN, BLUE].entries()) {
    context.setRenderToTexture(texture, false, i % 2 ? 0 : 4);
    canvas.fill(color, [i / 4, 0, (i + 1) / 4, 1]);
  }
  expect(cellsOf(await readBack(texture), 4)).toEqual([RED, GREEN, BLUE, WHITE]);
});

it.each([
  ['inside', [0, 0, 16, 16], [RED, BLACK, BLACK, BLACK]],
  ['that overhangs by a pixel', [16, 16, 17, 17], [BLACK, BLACK, BLACK, RED]],
  ['that starts before the target', [-9, -9, 25, 99], [RED, BLACK, RED, BLACK]],
  ['of no width', [4, 4, 0, 8], [RED, RED, RED, RED]],
  ['wholly outside', [32, 0, 8, 8], [BLACK, BLACK, BLACK, BLACK]],
])('clips draws, but not clears, to a scissor %s', async (_, rectangle, cells) => {
  vi.spyOn(console, 'warn').mockImplementationOnce(() => {});
  const canvas = new Canvas3D(await createContext());
  canvas.context.enableErrorChecking = false;
  canvas.fill(BLUE);
  canvas.context.setScissorRectangle(new Rectangle(...rectangle));
  canvas.context.clear();
  canvas.fill(RED);
  expect(await canvas.cells(2, 2)).toEqual(cells);
});

it('gives a texture the picture of a direct draw, with depth and stencil there and afterwards', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const drawScene = () => {
    context.clear();
    context.setStencilReferenceValue(1);
    context.setStencilActions('frontAndBack', 'always', 'set');
    canvas.fill(RED, TOP, 0.2);
    context.setStencilActions();
    canvas.fill(GREEN, LEFT, 0.6);
    context.setStencilActions('frontAndBack', 'equal');
    canvas.fill(BLUE, RIGHT, 0.1);
  };
  const texture = context.createTexture(32, 32, 'bgra', true);
  context.setDepthTest(true, 'less');
  context.setRenderToTexture(texture, true);
  drawScene();
  context.setRenderToBackBuffer();
  drawScene();
  const direct = await snapshot(context);
  expect(cellsOf(direct, 2, 2)).toEqual([RED, BLUE, GREEN, BLACK]);

  context.clear();
  context.setStencilActions();
  context.setTextureAt(0, texture);
  canvas.use('tex oc, v0, fs0 <2d>');
  canvas.draw();
  expect((await snapshot(context)).data).toEqual(direct.data);
});

it.each(['enhanced', 'baselineConstrained'] as const)(
  'rebuilds the mip levels of a cube drawn face by face under %s',
  async (profile) => {
    const context = await createContext({ profile });
    const canvas = new Canvas3D(context);
    const cube = context.createCubeTexture(4, 'bgra', true);
    for (let side = 0; side < 6; side++) {
      context.setRenderToTexture(cube, true, 4, side);
      context.clear();
      canvas.fill([side * 40, 0, 200, 255], [0, 0, 0.5, 0.5]);
    }
    context.setRenderToBackBuffer();
    context.setTextureAt(0, cube);
    // The smallest level of -Y is the mean of a face that is a quarter covered.
    canvas.use('mul ft0, v0, fc1\nadd ft0, ft0, fc0\ntex oc, ft0, fs0 <cube, mipnearest, 12>');
    context.setProgramConstantsFromVector('fragment', 0, [-0.25, -1, 0, 0, 0.5, 0, 0, 0]);
    canvas.draw();
    expect(await canvas.cells()).toEqual([[30, 0, 50, 255]]);
    expect(cellsOf(await readBack(cube, 5), 2, 2)).toEqual([[200, 0, 200, 255], BLACK, BLACK, BLACK]);
  },
);

it('sends four colour outputs to four textures', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const colors = [RED, GREEN, BLUE, YELLOW];
  const textures = colors.map(() => context.createTexture(4, 4, 'rgbaHalfFloat', true));
  for (const [slot, texture] of textures.entries()) context.setRenderToTexture(texture, false, 0, 0, slot);
  context.clear(1, 1, 1);
  canvas.use(colors.map((_, i) => `mov oc${i}, fc${i}`).join('\n'));
  context.setProgramConstantsFromVector(
    'fragment',
    0,
    colors.flat().map((channel) => channel / 255),
  );
  canvas.draw(LEFT);
  for (const [i, texture] of textures.entries())
    expect(cellsOf(await readBack(texture), 2)).toEqual([colors[i], WHITE]);
});

it('tests the depth that a program writes', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.setDepthTest(true, 'less');
  canvas.fill(RED);
  canvas.use('mov oc, fc0\nmov od.x, v0.x');
  canvas.context.setProgramConstantsFromVector('fragment', 0, [0, 1, 0, 1]);
  canvas.draw(WHOLE, 0.9);
  expect(await canvas.cells(2)).toEqual([GREEN, RED]);
});

it('clears only the buffers in the mask, with clamped values', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.clear(2, -1, Number.NaN, 9, 0.3, 999);
  context.clear(0, 0, 1, 1, 0.7, 0, Context3DClearMask.DEPTH);
  context.setDepthTest(false, 'less');
  context.setStencilActions('frontAndBack', 'equal');
  context.setStencilReferenceValue(255);
  canvas.fill(GREEN, LEFT, 0.6);
  canvas.fill(GREEN, RIGHT, 0.8);
  expect(await canvas.cells(2)).toEqual([GREEN, RED]);
});

it.each([1, 4, 63, 65, 2050])('reads rows of width %i back tightly packed and exact, now or later', async (width) => {
  const context = await createContext();
  const source = new BitmapData(width, 3);
  // Colours above their alpha too, which no premultiplied path could carry.
  source.data.set(source.data.map((_, i) => (i * 37 + (i >> 8)) & 255));
  const texture = context.createRectangleTexture(width, 3, 'bgra', false);
  texture.uploadFromBitmapData(source);
  const now = new BitmapData(width, 3);
  texture.drawToBitmapData(now);
  expect(now.data).toEqual(source.data);
  expect((await readBack(texture)).data).toEqual(source.data);
});

it('copies part of the back buffer to a place in a bitmap, opaque if the bitmap is', async () => {
  const canvas = new Canvas3D(await createContext({ width: 65 }));
  canvas.fill([10, 20, 30, 40], RIGHT);
  const bitmap = new BitmapData(4, 1, false, 0xffffff);
  canvas.context.drawToBitmapData(bitmap, new Rectangle(63, 5, 9, 9), new Point(1, 0));
  expect(cellsOf(bitmap, 4)).toEqual([WHITE, [10, 20, 30, 255], [10, 20, 30, 255], WHITE]);
});

it('reads asynchronously the pixels as they were at the call', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.fill(RED);
  const early = snapshot(canvas.context);
  canvas.fill(GREEN);
  canvas.context.present();
  expect(cellsOf(await early)).toEqual([RED]);
});
