// Devices and browsers that this machine lacks, imitated from what they document.
import { Stage3D } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { createContext, disposeAfterTest, gpuDevices } from '../support/context.ts';
import { Canvas3D, distance, RED } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

it.each([
  ['a validation error', () => new GPUValidationError('The cause.'), 3672, false],
  ['a lack of memory', () => new GPUOutOfMemoryError('The cause.'), 3691, true],
])('sends %s on with its cause, and can draw afterwards', async (_, error, errorID, isReplaced) => {
  const listening = vi.spyOn(GPUDevice.prototype, 'addEventListener');
  const stage3D = disposeAfterTest(new Stage3D());
  const first = await stage3D.requestContext3D();
  const heard = new Promise<any>((resolve) => stage3D.addEventListener('error', resolve));
  // Called directly, since a real event would also fail the test.
  (listening.mock.calls.at(-1) as any)[1]({ error: error() });
  expect(await heard).toMatchObject({ errorID, text: expect.stringContaining('The cause.') });
  const context = await stage3D.requestContext3D();
  expect(context !== first).toBe(isReplaced);
  context.configureBackBuffer(32, 32);
  const canvas = new Canvas3D(context);
  canvas.fill(RED);
  expect(await canvas.cells()).toEqual([RED]);
});

it('asks a compatibility adapter for the core level where it offers that', async () => {
  await createContext({ profile: 'baselineConstrained' });
  expect([...(gpuDevices().at(-1) as GPUDevice).features]).toContain('core-features-and-limits');
});

it('takes derivatives on a compatibility device, which has no fine ones', async () => {
  const { requestAdapter } = GPU.prototype;
  vi.spyOn(GPU.prototype, 'requestAdapter').mockImplementation(async function (this: GPU) {
    const adapter = (await requestAdapter.call(this, { featureLevel: 'compatibility' })) as GPUAdapter;
    return Object.defineProperty(adapter, 'features', { value: new Set() });
  });
  const canvas = new Canvas3D(await createContext({ profile: 'standard' }));
  canvas.use('mul ft0, v0, fc0\nddx ft1, ft0\nddy ft1.y, ft0.y\nmov oc, ft1');
  canvas.context.setProgramConstantsFromVector('fragment', 0, [8, 16, 0, 0]);
  canvas.draw();
  expect(distance(await canvas.cells(), [[64, 128, 0, 0]])).toBeLessThanOrEqual(1);
});

it('plays a video where WebGPU copies from no video element', async () => {
  const { copyExternalImageToTexture } = GPUQueue.prototype;
  vi.spyOn(GPUQueue.prototype, 'copyExternalImageToTexture').mockImplementation(function (
    this: GPUQueue,
    from,
    ...rest
  ) {
    if (from.source instanceof HTMLVideoElement) throw new TypeError('It could not be converted.');
    return copyExternalImageToTexture.call(this, from, ...rest);
  });
  const film = document.createElement('canvas');
  const pen = film.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = '#f00';
  const canvas = new Canvas3D(await createContext());
  const texture = canvas.context.createVideoTexture();
  const timer = setInterval(() => pen.fillRect(0, 0, film.width, film.height), 20);
  await texture.attachCamera(film.captureStream()).finally(() => clearInterval(timer));
  canvas.use('tex oc, v0, fs0 <2d, video>');
  canvas.context.setTextureAt(0, texture);
  canvas.draw();
  expect(distance(await canvas.cells(), [RED])).toBeLessThan(4);
});
