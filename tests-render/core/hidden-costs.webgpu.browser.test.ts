// Work that a real GPU pays for and an emulator cannot time, so it is counted.
import { Stage3D } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { createContext, disposeAfterTest } from '../support/context.ts';
import { Canvas3D, GREEN, LEFT, PLACE, RED, RIGHT, textureOf } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

const SIDE = 32;
const PICTURE_BYTES = SIDE * SIDE * 4;

/** The bytes that passes write out, and the copies of whole textures, in a frame after the first few. */
async function costsOf(antiAlias: number, draw: (canvas: Canvas3D) => void) {
  const samplesOf = new WeakMap<object, number>();
  const { createView } = GPUTexture.prototype;
  vi.spyOn(GPUTexture.prototype, 'createView').mockImplementation(function (this: GPUTexture, descriptor) {
    const view = createView.call(this, descriptor);
    samplesOf.set(view, this.sampleCount);
    return view;
  });
  const context = await disposeAfterTest(new Stage3D(document.body)).requestContext3D();
  context.configureBackBuffer(SIDE, SIDE, antiAlias);
  const canvas = new Canvas3D(context);
  const drawFrame = () => {
    draw(canvas);
    context.present();
  };
  for (let frame = 0; frame < 3; frame++) drawFrame();

  let stored = 0;
  const { beginRenderPass } = GPUCommandEncoder.prototype;
  vi.spyOn(GPUCommandEncoder.prototype, 'beginRenderPass').mockImplementation(function (this: any, pass: any) {
    for (const { view, storeOp, depthStoreOp, resolveTarget } of [
      ...pass.colorAttachments,
      pass.depthStencilAttachment ?? {},
    ]) {
      if ((storeOp ?? depthStoreOp) === 'store') stored += PICTURE_BYTES * (samplesOf.get(view) as number);
      if (resolveTarget) stored += PICTURE_BYTES;
    }
    return beginRenderPass.call(this, pass);
  });
  const copies = vi.spyOn(GPUCommandEncoder.prototype, 'copyTextureToTexture');
  drawFrame();
  return { stored, copies: copies.mock.calls.length };
}

it.each([0, 4])('stores nothing but the picture, and copies nothing, at antiAlias %i', async (antiAlias) => {
  const costs = await costsOf(antiAlias, (canvas) => {
    canvas.context.clear();
    canvas.fill(RED);
  });
  expect(costs).toEqual({ stored: PICTURE_BYTES, copies: 0 });
});

it('stores samples and depth for an app that never clears them', async () => {
  const costs = await costsOf(4, (canvas) => {
    canvas.context.clear(0, 0, 0, 1, 1, 0, 0);
    canvas.fill(RED);
  });
  expect(costs).toEqual({ stored: (4 + 4 + 1) * PICTURE_BYTES, copies: 1 });
});

it.each([
  ['all', 4000],
  ['a part', 4],
])('has one submit and one pass for 100 draws that each rewrite %s of a large buffer', async (_, count) => {
  const context = await createContext({ width: 100 });
  const canvas = new Canvas3D(context);
  const colors = context.createVertexBuffer(4000, 1);
  colors.uploadFromVector(new Float32Array(4000), 0, 4000);
  context.setVertexBufferAt(1, colors, 0, 'float1');
  canvas.use('mov oc, v1', `${PLACE}\nmov v1, va1`);
  const drawFrame = () => {
    context.clear();
    for (let i = 0; i < 100; i++) {
      colors.uploadFromVector(new Float32Array(count).fill(i / 255), 0, count);
      canvas.draw([i / 100, 0, (i + 1) / 100, 1]);
    }
    context.present();
  };
  for (let frame = 0; frame < 2; frame++) drawFrame();
  const spies = [
    vi.spyOn(GPUQueue.prototype, 'submit'),
    vi.spyOn(GPUCommandEncoder.prototype, 'beginRenderPass'),
    vi.spyOn(GPUDevice.prototype, 'createBuffer'),
  ];
  drawFrame();
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
  expect((await canvas.cells(100)).map(([red]) => red)).toEqual(Array.from({ length: 100 }, (_, i) => i));
});

it('frees the spare buffers of a burst of rewrites once it is over', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  for (let i = 0; i < 20; i++) {
    canvas.fill(RED);
    canvas.vertices.uploadFromVector([0, 0, 1, 0, 1, 1, 0, 1], 0, 4);
  }
  const destroy = vi.spyOn(GPUBuffer.prototype, 'destroy');
  for (let frame = 0; frame < 70; frame++) {
    context.clear();
    context.present();
  }
  expect(destroy).toHaveBeenCalledTimes(20);
});

it('makes no pipeline in a frame of many draws whose states were prepared', async () => {
  const context = await disposeAfterTest(new Stage3D(document.body)).requestContext3D();
  context.configureBackBuffer(SIDE, SIDE, 4);
  const canvas = new Canvas3D(context);
  const texture = textureOf(context, 2, 2, GREEN);
  const sample = canvas.use('tex oc, v0, fs0 <2d>');
  const use = (textured: boolean) => {
    context.setProgram(textured ? sample : canvas.flat);
    context.setTextureAt(0, textured ? texture : null);
    context.setBlendFactors('one', textured ? 'oneMinusSourceAlpha' : 'zero');
  };
  const made = vi.spyOn(GPUDevice.prototype, 'createRenderPipeline');
  await Promise.all(
    [false, true].map((textured) => {
      use(textured);
      return context.prepareDraw();
    }),
  );
  for (let i = 0; i < 100; i++) {
    use(false);
    canvas.fill(RED, LEFT);
    use(true);
    canvas.draw(RIGHT);
  }
  context.present();
  expect(made).not.toHaveBeenCalled();
  expect(await canvas.cells(2)).toEqual([RED, GREEN]);
});
