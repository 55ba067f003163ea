import { AGALMiniAssembler, BitmapData, type Context3D } from 'stage3d-webgpu';
import { createSoftwareContext } from 'stage3d-webgpu/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createSoftwareBackend } from '../../src/backend/software/index.ts';
import { reds, render } from '../../tests-render/software/scene.ts';

const SIZE = 32;
const COVER = [-1, 1, 0, 1, 3, 1, 0, 1, -1, -3, 0, 1];
const BLACK = 0xff000000;
const GREEN = 0xff00ff00;

function open(executor: 'simd' | 'interpreter') {
  const context = createSoftwareContext({ executor });
  onTestFinished(() => context.dispose());
  context.configureBackBuffer(SIZE, SIZE, 0);
  return context;
}

/** Draws in green over black, unless the vertex program passes on another colour. */
function draw(
  context: Context3D,
  positions: number[],
  { indices = [0, 1, 2], vertex = 'mov op, va0\nmov v0, vc0' } = {},
) {
  using vertexBuffer = context.createVertexBuffer(positions.length / 4, 4);
  using indexBuffer = context.createIndexBuffer(indices.length);
  using program = new AGALMiniAssembler().assemble2(context, 1, vertex, 'mov oc, v0');
  vertexBuffer.uploadFromVector(positions, 0, positions.length / 4);
  indexBuffer.uploadFromVector(indices, 0, indices.length);
  context.setProgram(program);
  context.setProgramConstantsFromVector('vertex', 0, [0, 1, 0, 1]);
  context.setVertexBufferAt(0, vertexBuffer, 0, 'float4');
  context.clear();
  context.drawTriangles(indexBuffer);
}

function colorsOf(source: { drawToBitmapData(picture: BitmapData): void }) {
  const picture = new BitmapData(SIZE, SIZE);
  source.drawToBitmapData(picture);
  return [...new Set(picture.getVector(picture.rect))];
}

/** Gives a weak reference to the next WebAssembly memory that is made. */
function watchMemory(maximum?: number) {
  const { Memory } = WebAssembly;
  const watched: { memory?: WeakRef<WebAssembly.Memory> } = {};
  WebAssembly.Memory = new Proxy(Memory, {
    construct(_, [descriptor]) {
      WebAssembly.Memory = Memory;
      const memory = new Memory({ ...descriptor, maximum });
      watched.memory = new WeakRef(memory);
      return memory;
    },
  });
  return () => watched.memory.deref();
}

describe.each(['simd', 'interpreter'] as const)('the %s executor', (executor) => {
  it.each([Number.NaN, Infinity, -Infinity])('drops a triangle with %f in any coordinate', (value) => {
    const context = open(executor);
    for (let i = 0; i < COVER.length; i++) {
      draw(context, COVER.with(i, value));
      expect(colorsOf(context)).toEqual([BLACK]);
    }
  });

  it.each([1e3, 1e9, 1e20, 3e38])('fills the target with a triangle of size %f, and nothing around it', (size) => {
    const context = createSoftwareContext({ executor });
    const neighbour = () => {
      const texture = context.createTexture(SIZE, SIZE, 'bgra', false);
      texture.uploadFromBitmapData(new BitmapData(SIZE, SIZE, true, 0xff123456));
      return texture;
    };
    const before = neighbour();
    context.configureBackBuffer(SIZE, SIZE, 0, false);
    const after = neighbour();
    draw(context, [-size, -size, 0, 1, size, -size, 0, 1, 0, size, 0, 1]);
    expect([context, before, after].map(colorsOf)).toEqual([[GREEN], [0xff123456], [0xff123456]]);
  });

  it.each([
    ['a point', [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]],
    ['a line', [-1, -1, 0, 1, 0, 0, 0, 1, 1, 1, 0, 1]],
    ['at the eye', Array(12).fill(0)],
    ['behind the eye', COVER.map((value) => -value)],
  ])('draws nothing for a triangle that is %s', (_, positions) => {
    const context = open(executor);
    draw(context, positions);
    expect(colorsOf(context)).toEqual([BLACK]);
  });

  it('refuses an index past the vertices', () => {
    const context = open(executor);
    context.enableErrorChecking = true;
    expect(() => draw(context, COVER, { indices: [0, 1, 65535] })).toThrow(expect.objectContaining({ errorID: 3609 }));
  });

  it('skips the triangle of such an index, should one ever reach the back end', async () => {
    const draws = [{ indices: [0, 1, 3, 65535, 1, 2, 0, 1, 2], state: { blendDestination: 'one' } }];
    expect(reds(await render(createSoftwareBackend(null, { executor }), { width: 2, height: 1, draws }))).toEqual([
      [64, 191],
    ]);
  });

  it.each([
    [-1e9, GREEN],
    [Number.NaN, GREEN],
    [1e9, 0xffff0000],
    [Infinity, 0xffff0000],
  ])('keeps the indirect constant %f inside the registers', (index, color) => {
    const context = open(executor);
    context.setProgramConstantsFromVector('vertex', 1, [index, 0, 0, 0]);
    context.setProgramConstantsFromVector('vertex', 127, [1, 0, 0, 1]);
    draw(context, COVER, { vertex: 'mov op, va0\nmov vt0, vc1\nmov v0, vc[vt0.x]' });
    expect(colorsOf(context)).toEqual([color]);
  });
});

describe('WebAssembly memory', () => {
  const resourceError = expect.objectContaining({ errorID: 3691 });
  const SIX_MEGABYTES = 96;

  it('is used again after resources are disposed of', () => {
    const memory = watchMemory();
    const context = open('simd');
    const churn = (size: number) => {
      using texture = context.createRectangleTexture(size, size, 'bgra', true);
      context.setRenderToTexture(texture, true, 4);
      draw(context, COVER);
      context.setRenderToBackBuffer();
    };
    churn(200);
    const { byteLength } = memory().buffer;
    for (let size = 200; size > 140; size--) churn(size);
    expect(memory().buffer.byteLength).toBe(byteLength);
  });

  it('gives the resource error when it runs out, and the context stays usable', () => {
    watchMemory(SIX_MEGABYTES);
    const context = open('simd');
    expect(() => context.createTexture(2048, 2048, 'bgra', false)).toThrow(resourceError);
    expect(() => context.createVertexBuffer(65535, 64)).toThrow(resourceError);
    expect(() => context.configureBackBuffer(2048, 2048, 0)).toThrow(resourceError);
    draw(context, COVER);
    expect(colorsOf(context)).toEqual([GREEN]);
  });

  it('gives that error too for samples that are first needed by a clear', () => {
    watchMemory(SIX_MEGABYTES);
    const context = open('simd');
    const texture = context.createRectangleTexture(800, 800, 'bgra', true);
    expect(() => {
      context.setRenderToTexture(texture, true, 4);
      context.clear();
    }).toThrow(resourceError);
    context.setRenderToTexture(texture);
    draw(context, COVER);
    expect(colorsOf(texture)).toEqual([GREEN]);
  });

  it('goes when the context is disposed of, though the app still holds that and a texture', async () => {
    const memory = watchMemory();
    const context = open('simd');
    const texture = context.createTexture(64, 64, 'bgra', false);
    draw(context, COVER);
    context.dispose();
    await vi.waitFor(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
      expect(memory() === undefined).toBe(true);
    });
    expect([context.disposed, texture.width]).toEqual([true, 64]);
  });
});
