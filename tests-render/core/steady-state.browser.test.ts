import { Rectangle } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { createContext } from '../support/context.ts';
import { BLUE, Canvas3D, GREEN, LEFT, RED, RIGHT, textureOf } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

function callsOf(prototype: any, pattern: RegExp) {
  const spies = Object.getOwnPropertyNames(prototype)
    .filter((name) => pattern.test(name))
    .map((name) => [name, vi.spyOn(prototype, name)] as const);
  return () =>
    Object.fromEntries(spies.map(([name, spy]) => [name, spy.mock.calls.length]).filter(([, count]) => count));
}

it('makes no buffer, texture, pipeline, sampler or bind group in 1,000 frames after warm-up', async () => {
  const context = await createContext({ antiAlias: 4 });
  const canvas = new Canvas3D(context);
  const sample = canvas.use('tex oc, v0, fs0 <2d>');
  const textures = [RED, GREEN, BLUE].map((color) => textureOf(context, 2, 2, color));
  const target = context.createTexture(8, 8, 'bgra', true);
  const drawFrame = (frame: number) => {
    canvas.vertices.uploadFromVector([0, 0], 0, 1);
    context.setTextureAt(0, null);
    context.setRenderToTexture(target, true);
    context.clear();
    canvas.fill(RED);
    context.setRenderToBackBuffer();
    context.clear();
    context.setProgram(sample);
    context.setBlendFactors('one', frame % 2 ? 'one' : 'zero');
    for (const [i, texture] of [target, textures[frame % 3]].entries()) {
      context.setTextureAt(0, texture);
      canvas.draw(i ? RIGHT : LEFT);
    }
    context.present();
  };
  for (let frame = 0; frame < 6; frame++) drawFrame(frame);
  const made = [callsOf(GPUDevice.prototype, /^create/), callsOf(GPUTexture.prototype, /^create/)];
  for (let frame = 0; frame < 1000; frame++) drawFrame(frame);
  expect(made.map((calls) => calls())).toEqual([{ createCommandEncoder: 1000 }, {}]);
  expect(await canvas.cells(2)).toEqual([RED, RED]);
});

it('sends WebGPU nothing but the draw when the state is set again to what it was', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const texture = textureOf(context, 2, 2, RED);
  const program = canvas.use('tex oc, v0, fs0 <2d>');
  context.setTextureAt(0, texture);
  canvas.draw();
  const sent = callsOf(GPURenderPassEncoder.prototype, /^(set|draw)/);
  for (let i = 0; i < 20; i++) {
    context.setProgram(program);
    context.setTextureAt(0, texture);
    context.setVertexBufferAt(0, canvas.vertices, 0, 'float2');
    context.setBlendFactors('one', 'zero');
    context.drawTriangles(canvas.indices);
  }
  expect(sent()).toEqual({ drawIndexed: 20 });
});

it('destroys every texture that it made for one that is disposed of', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const [made, destroyed] = [
    callsOf(GPUDevice.prototype, /^createTexture$/),
    callsOf(GPUTexture.prototype, /^destroy$/),
  ];
  for (let i = 0; i < 50; i++) {
    const texture = context.createTexture(8, 8, 'bgra', true);
    context.setRenderToTexture(texture, true, 4);
    context.clear();
    canvas.fill(RED);
    texture.dispose();
  }
  context.present();
  expect([made(), destroyed()]).toEqual([{ createTexture: 150 }, { destroy: 150 }]);
});

it('submits once a frame, and makes no more buffers, when small ones are rewritten between draws', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  const drawFrame = () => {
    context.clear();
    for (let i = 0; i < 4; i++) {
      canvas.vertices.uploadFromVector([0, 0], 0, 1);
      canvas.indices.uploadFromVector([0], 0, 1);
      canvas.fill(RED);
    }
    context.present();
  };
  drawFrame();
  const counts = [callsOf(GPUQueue.prototype, /^submit$/), callsOf(GPUDevice.prototype, /^createBuffer$/)];
  for (let frame = 0; frame < 10; frame++) drawFrame();
  expect(counts.map((calls) => calls())).toEqual([{ submit: 10 }, {}]);
});

it('submits in bounded batches when draws, clears and disposals go on with no present', async () => {
  const context = await createContext();
  const canvas = new Canvas3D(context);
  context.enableResourceLimits = false;
  const submit = vi.spyOn(GPUQueue.prototype, 'submit');
  canvas.fill(RED, LEFT);
  context.setScissorRectangle(new Rectangle(0, 0, 1, 1));
  for (let i = 0; i < 100_000; i++) context.drawTriangles(canvas.indices, 0, 1);
  expect(submit).toHaveBeenCalledTimes(3);
  context.setScissorRectangle(null);
  canvas.fill(GREEN, RIGHT);
  expect(await canvas.cells(2)).toEqual([RED, GREEN]);

  const destroy = vi.spyOn(GPUBuffer.prototype, 'destroy');
  for (let i = 0; i < 2000; i++) {
    context.clear();
    context.createIndexBuffer(3).dispose();
  }
  expect(destroy.mock.calls.length).toBeGreaterThan(1400);
});
