import { AGALMiniAssembler, BitmapData, type Context3D, Matrix3D, Rectangle } from 'stage3d-webgpu';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createContext, flashError } from '../support/context.ts';
import { BLACK, bitmapOf, Canvas3D, GREEN, LEFT, PLACE, RED, RIGHT, textureOf } from '../support/drawing.ts';

const SAMPLE = 'tex oc, v0, fs0 <2d>';
const texture = (c: Context3D, size = 4, format: any = 'bgra') => c.createTexture(size, size, format, true);
const cube = (c: Context3D) => c.createCubeTexture(4, 'bgra', true);
const disposed = (resource: any) => {
  resource.dispose();
  return resource;
};

describe('a wrong argument throws at once and changes nothing', () => {
  const CALLS: [id: number, name: string, call: (c: any) => unknown][] = [
    [3671, 'ArgumentError', (c) => c.createVertexBuffer(0, 3)],
    [3670, 'ArgumentError', (c) => c.createVertexBuffer(65537, 3)],
    [3670, 'ArgumentError', (c) => c.createVertexBuffer(3, 65)],
    [3670, 'ArgumentError', (c) => c.createIndexBuffer(0xf0000)],
    [2004, 'ArgumentError', (c) => c.createIndexBuffer(Number.NaN)],
    [2008, 'ArgumentError', (c) => c.createIndexBuffer(3, 'StaticDraw')],
    [3669, 'RangeError', (c) => c.createVertexBuffer(2, 3).uploadFromVector([1, 2, 3], 0, 2)],
    [3669, 'RangeError', (c) => c.createVertexBuffer(2, 1).uploadFromVector([1, 2], 1, 2)],
    [3669, 'RangeError', (c) => c.createVertexBuffer(1, 1).uploadFromByteArray(new Uint8Array(4), 1, 0, 1)],
    [3669, 'RangeError', (c) => c.createVertexBuffer(2, 2).uploadFromTypedArray(new Float32Array(3))],
    [3669, 'RangeError', (c) => c.createIndexBuffer(3).uploadFromVector([0, 1, 2], -1, 3)],
    [2007, 'TypeError', (c) => c.createIndexBuffer(3).uploadFromVector(null, 0, 3)],
    [3694, 'Error', (c) => disposed(c.createIndexBuffer(3)).uploadFromVector([0, 1, 2], 0, 3)],
    [3681, 'ArgumentError', (c) => texture(c, 0)],
    [3682, 'ArgumentError', (c) => texture(c, 48)],
    [3683, 'ArgumentError', (c) => texture(c, 2 ** 30)],
    [3745, 'Error', (c) => texture(c, 2, 'compressed')],
    [3705, 'ArgumentError', (c) => c.createCubeTexture(2048, 'bgra', false)],
    [3711, 'ArgumentError', (c) => c.createTexture(8, 64, 'bgra', false, 3)],
    [3762, 'Error', (c) => c.createRectangleTexture(8, 8, 'compressed', false)],
    [3766, 'Error', (c) => c.createRectangleTexture(4097, 8, 'bgra', false)],
    [3674, 'ArgumentError', (c) => texture(c).uploadFromBitmapData(bitmapOf(1, 1, RED), 3)],
    [3673, 'ArgumentError', (c) => cube(c).uploadFromBitmapData(bitmapOf(4, 4, RED), 6)],
    [3669, 'RangeError', (c) => texture(c).uploadFromByteArray(new Uint8Array(63), 0)],
    [3675, 'ArgumentError', (c) => texture(c).uploadFromTypedArray(new Float32Array(64))],
    [3791, 'ArgumentError', (c) => texture(c).uploadFromBitmapDataAsync(bitmapOf(2, 2, RED), 1)],
    [2015, 'ArgumentError', (c) => texture(c).uploadFromBitmapData(disposed(new BitmapData(4, 4)))],
    [1034, 'TypeError', (c) => texture(c).uploadFromBitmapData({})],
    [3669, 'RangeError', (c) => texture(c).uploadCompressedTextureFromByteArray(new Uint8Array(5), 0)],
    [3771, 'ArgumentError', (c) => c.setRenderToTexture(texture(c), false, 0, 1)],
    [3772, 'ArgumentError', (c) => c.setRenderToTexture(cube(c), false, 0, 6)],
    [3773, 'ArgumentError', (c) => c.setRenderToTexture(c.createRectangleTexture(3, 3, 'bgra'), false, 0, 1)],
    [3770, 'ArgumentError', (c) => c.setRenderToTexture(texture(c), false, 0, 0, 4)],
    [3746, 'Error', (c) => c.setRenderToTexture(texture(c, 4, 'compressed'))],
    [3712, 'Error', (c) => c.setRenderToTexture(c.createTexture(8, 8, 'bgra', true, 1))],
    [2004, 'ArgumentError', (c) => c.setRenderToTexture({})],
    [2006, 'RangeError', (c) => c.setVertexBufferAt(16, null)],
    [2006, 'RangeError', (c) => c.setTextureAt(-1, null)],
    [1034, 'TypeError', (c) => c.setTextureAt(0, bitmapOf(1, 1, RED))],
    [1034, 'TypeError', (c) => c.setProgram('mov oc, v0')],
    [2006, 'RangeError', (c) => c.setProgramConstantsFromMatrix('vertex', 247, new Matrix3D())],
    [2007, 'TypeError', (c) => c.setProgramConstantsFromMatrix('vertex', 0, null)],
    [3669, 'RangeError', (c) => c.setProgramConstantsFromVector('fragment', 0, [1, 2, 3, 4], 2)],
    [3669, 'RangeError', (c) => c.setProgramConstantsFromByteArray('fragment', 0, 1, new Uint8Array(16), 1)],
    [2008, 'ArgumentError', (c) => c.setBlendFactors('zero', 'One')],
    [2008, 'ArgumentError', (c) => c.setFillMode('lines')],
    [2004, 'ArgumentError', (c) => c.setScissorRectangle(new Rectangle(0, 0, Number.NaN, 1))],
    [3680, 'Error', (c) => c.configureBackBuffer(31, 32, 0)],
    [3681, 'Error', (c) => c.configureBackBuffer(32, Number.NaN, 0)],
    [3691, 'Error', (c) => c.configureBackBuffer(8192, 8192, 4)],
    [2007, 'TypeError', (c) => c.drawToBitmapData(null)],
  ];

  it('with the number and class that Flash gives', async () => {
    const canvas = new Canvas3D(await createContext());
    canvas.fill(RED, LEFT);
    for (const [id, name, call] of CALLS) expect(() => call(canvas.context), `${call}`).toThrow(flashError(id, name));
    canvas.fill(GREEN, RIGHT);
    expect(await canvas.cells(2)).toEqual([RED, GREEN]);
  });

  it('with the values and a remedy after the text', async () => {
    const context = await createContext();
    expect(() => texture(context, 48)).toThrow(
      'Error #3682: Texture size not a power of two. It is 48 by 48. Round it up, or use createRectangleTexture.',
    );
  });
});

function sampling(k: Canvas3D, bound: any, flags = '2d') {
  k.use(`tex oc, v0, fs0 <${flags}>`);
  k.context.setTextureAt(0, bound);
}

function targets(c: Context3D, ...textures: any[]) {
  for (const [slot, target] of textures.entries()) c.setRenderToTexture(target, false, 0, 0, slot);
}

function rectangle(c: Context3D) {
  const made = c.createRectangleTexture(3, 3, 'bgra', false);
  made.uploadFromBitmapData(bitmapOf(3, 3, RED));
  return made;
}

const red = (c: Context3D) => textureOf(c, 4, 4, RED);

const BROKEN_DRAWS: [what: string, id: number, prepare: (c: Context3D, k: Canvas3D) => unknown][] = [
  ['no program', 3600, (c) => c.setProgram(null)],
  ['an empty program', 3600, (c) => c.setProgram(c.createProgram())],
  ['a disposed program', 3600, (_, k) => k.flat.dispose()],
  ['disposed indices', 3601, (_, k) => k.indices.dispose()],
  ['an index past the vertices', 3609, (_, k) => k.indices.uploadFromVector([4], 5, 1)],
  ['an unused stream', 3607, (c, k) => c.setVertexBufferAt(3, k.vertices, 0, 'float2')],
  ['disposed vertices', 3608, (_, k) => k.vertices.dispose()],
  ['vertices that were never uploaded', 3608, (c) => c.setVertexBufferAt(0, c.createVertexBuffer(4, 4))],
  ['an attribute past the vertex', 3610, (c, k) => c.setVertexBufferAt(0, k.vertices, 1, 'float2')],
  ['a missing stream', 3611, (c) => c.setVertexBufferAt(0, null)],
  ['a missing texture', 3663, (_, k) => k.use(SAMPLE)],
  ['a disposed texture', 3605, (c, k) => sampling(k, disposed(red(c)))],
  ['a cube in a 2D sampler', 3606, (c, k) => sampling(k, cube(c))],
  ['an unused texture', 3697, (c) => c.setTextureAt(5, red(c))],
  ['an empty texture', 3700, (c, k) => sampling(k, texture(c))],
  ['missing mip levels', 3700, (c, k) => sampling(k, red(c), 'miplinear')],
  ['a repeating rectangle texture', 3753, (c, k) => sampling(k, rectangle(c), 'repeat')],
  ['a mipmapped rectangle texture', 3755, (c, k) => sampling(k, rectangle(c), 'mipnearest')],
  ['the wrong compression flag', 3763, (c, k) => sampling(k, red(c), 'dxt5')],
  [
    'one texture under two states',
    3695,
    (c, k) => {
      k.use('tex ft0, v0, fs0 <linear>\ntex ft1, v0, fs1 <nearest>\nadd oc, ft0, ft1');
      const shared = red(c);
      for (const slot of [0, 1]) c.setTextureAt(slot, shared);
    },
  ],
  [
    'its own target as a texture',
    3604,
    (c, k) => {
      const both = red(c);
      sampling(k, both);
      targets(c, both);
    },
  ],
  ['no clear since present', 3692, (c) => c.present()],
  ['a target that was never cleared', 3777, (c) => targets(c, texture(c))],
  [
    'a disposed target',
    3699,
    (c) => {
      const target = red(c);
      targets(c, target);
      target.dispose();
    },
  ],
  ['a scissor outside the target', 3706, (c) => c.setScissorRectangle(new Rectangle(-8, 0, 8, 8))],
  ['no target in slot 0', 3728, (c) => targets(c, null, red(c))],
  ['targets of two sizes', 3729, (c) => targets(c, red(c), texture(c, 8))],
  ['one target twice', 3730, (c) => targets(c, ...Array(2).fill(red(c)))],
  ['targets of two depths', 3761, (c) => targets(c, red(c), texture(c, 4, 'rgbaHalfFloat'))],
  ['more targets than outputs', 3774, (c) => targets(c, red(c), red(c))],
  [
    'a depth output and no depth buffer',
    3776,
    (c, k) => {
      k.use('mov oc, fc0\nmov od.x, fc0.x');
      targets(c, red(c));
    },
  ],
];

it.each(BROKEN_DRAWS)('a draw with %s throws %i, or else is skipped with one warning', async (_, id, prepare) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const context = await createContext();
  const canvas = new Canvas3D(context);
  canvas.fill(RED, LEFT);
  prepare(context, canvas);
  expect(() => canvas.draw(RIGHT)).toThrow(flashError(id));

  context.enableErrorChecking = false;
  canvas.draw(RIGHT);
  canvas.draw(RIGHT);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`#${id}`)]]);
  expect(await canvas.cells(2)).toEqual([RED, BLACK]);
});

it('names the slot that lacks a texture, and keeps the other draws of the frame', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.use('tex oc, v0, fs3 <2d>');
  expect(() => canvas.draw()).toThrow('Error #3663: Sampler 3 binds an undefined texture.');
  canvas.fill(GREEN, RIGHT);
  expect(await canvas.cells(2)).toEqual([BLACK, GREEN]);
});

it('checks the range of a draw', async () => {
  const { context, indices } = new Canvas3D(await createContext());
  expect(() => context.drawTriangles(indices, 3, 2)).toThrow('2 triangles at offset 3, but there are only 6 indices');
  expect(() => context.drawTriangles(indices, -3)).toThrow(flashError(3602));
  expect(() => context.drawTriangles(indices, 0, -2)).toThrow(flashError(3602));
  expect(() => context.drawTriangles(null as any)).toThrow(flashError(3601));
  context.present();
  expect(() => context.present()).toThrow(flashError(3692));
});

it("refuses another context's resources", async () => {
  const [canvas, other] = [new Canvas3D(await createContext()), new Canvas3D(await createContext())];
  expect(() => canvas.context.drawTriangles(other.indices)).toThrow(flashError(3601));
  expect(() => canvas.context.setRenderToTexture(red(other.context))).toThrow(flashError(2004));
  sampling(canvas, red(other.context));
  expect(() => canvas.draw()).toThrow(flashError(3605));
});

it('allows 32,768 draws a frame and 4,096 resources of a kind', async () => {
  const { context, indices } = new Canvas3D(await createContext());
  context.enableErrorChecking = false;
  for (let i = 0; i < 32768; i++) context.drawTriangles(indices, 0, 0);
  expect(() => context.drawTriangles(indices)).toThrow(flashError(3690));

  const programs = Array.from({ length: 4095 }, () => context.createProgram());
  expect(() => context.createProgram()).toThrow(flashError(3691));
  programs[0].dispose();
  expect(() => context.createProgram()).not.toThrow();
});

it('refuses a texture that would pass the memory limit, before allocating it', async () => {
  const context = await createContext({ profile: 'baselineExtended' });
  // Compressed textures are booked at once and stored at their first upload.
  for (let i = 0; i < 23; i++) context.createTexture(4096, 4096, 'compressedAlpha', false);
  expect(() => texture(context, 4096)).toThrow(flashError(3691));
});

it('enforces the granted profile', async () => {
  const context = await createContext({ profile: 'baselineConstrained' });
  const canvas = new Canvas3D(context);
  expect(context.profile).toBe('baselineConstrained');
  expect(() => texture(context, 4096)).toThrow('Texture too big (max is 2048x2048).');
  expect(() => rectangle(context)).toThrow(flashError(3782));
  expect(() => texture(context, 4, 'rgbaHalfFloat')).toThrow(flashError(3759));
  expect(() => context.drawTrianglesInstanced(canvas.indices, 2)).toThrow(flashError(3787));
  expect(() => context.setRenderToTexture(texture(context), false, 0, 0, 1)).toThrow(flashError(3760));
  expect(() => context.setProgramConstantsFromVector('fragment', 28, [0, 0, 0, 0])).toThrow(flashError(2006));
  expect(() => new AGALMiniAssembler().assemble2(context, 2, PLACE, 'mov oc, v0')).toThrow(flashError(3725));
  canvas.fill(GREEN);
  expect(await canvas.cells()).toEqual([GREEN]);
});

it('lets the greatest back buffer be lowered as far as its size', async () => {
  const context = await createContext({ width: 64 });
  context.maxBackBufferWidth = 100;
  expect(() => context.configureBackBuffer(101, 32, 0)).toThrow('not in allowed range 32 to 100.');
  expect(() => Object.assign(context, { maxBackBufferWidth: 63 })).toThrow(flashError(2004));
  expect([context.backBufferWidth, context.maxBackBufferWidth]).toEqual([64, 100]);
});

it('throws from a disposed context and its resources, even with checking off', async () => {
  const { context, indices } = new Canvas3D(await createContext());
  context.enableErrorChecking = false;
  context.dispose(false);
  expect([context.disposed, context.driverInfo, context.totalGPUMemory]).toEqual([true, 'Disposed', 0]);
  for (const call of [
    () => context.clear(),
    () => context.present(),
    () => context.drawTriangles(indices),
    () => context.createProgram(),
    () => context.configureBackBuffer(32, 32, 0),
    () => context.drawToBitmapData(new BitmapData(1, 1)),
    () => indices.uploadFromVector([0], 0, 1),
  ]) {
    expect(call).toThrow(flashError(3694));
  }
  expect(() => indices.dispose()).not.toThrow();
});
