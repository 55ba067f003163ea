import { Stage3D } from 'stage3d-webgpu';
import { afterEach, expect, it, vi } from 'vitest';
import { disposeAfterTest, expectBackend, flashError, gpuDevices } from '../support/context.ts';
import { Canvas3D, GREEN, LEFT, RED, RIGHT, textureOf } from '../support/drawing.ts';

afterEach(() => vi.restoreAllMocks());

/** Stands in for adapters that this machine lacks: `change` may refuse or disguise the real one. */
function offerAdapters(change: (adapter: GPUAdapter, options: GPURequestAdapterOptions) => unknown) {
  const requestAdapter = navigator.gpu.requestAdapter.bind(navigator.gpu);
  return vi.spyOn(navigator.gpu, 'requestAdapter').mockImplementation(async (options = {}) => {
    return change((await requestAdapter(options)) as GPUAdapter, options) as GPUAdapter;
  });
}

function withLimits(adapter: GPUAdapter, lowered: Record<string, number>) {
  const real: any = adapter.limits;
  return Object.defineProperty(adapter, 'limits', {
    value: new Proxy({}, { get: (_, name: string) => lowered[name] ?? real[name] }),
  });
}

function drawScene(context: any) {
  context.configureBackBuffer(32, 32, 4);
  const canvas = new Canvas3D(context);
  canvas.fill(RED, LEFT);
  context.setTextureAt(0, textureOf(context, 2, 2, GREEN));
  canvas.use('tex oc, v0, fs0 <2d>');
  canvas.draw(RIGHT);
  return canvas.cells(2);
}

async function loseDevice(stage3D: Stage3D) {
  const recovered = new Promise((resolve) => stage3D.addEventListener('context3DCreate', resolve));
  gpuDevices().at(-1)?.destroy();
  await recovered;
}

it.each([
  [{ maxVertexAttributes: 8 }, 'standard', 2],
  [{ maxColorAttachments: 1 }, 'standardConstrained', 3],
  [{ maxTextureDimension2D: 2048 }, 'baseline', 5],
])('steps down from an adapter with %o to %s, and says why', async (limits, profile, refusals) => {
  offerAdapters((adapter) => withLimits(adapter, limits));
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D();
  expectBackend(context);
  expect(context.profile).toBe(profile);
  expect(stage3D.attempts.map(({ reason }) => reason)).toEqual(
    Array(refusals).fill(expect.stringContaining(Object.keys(limits)[0])),
  );
  expect(await drawScene(context)).toEqual([RED, GREEN]);
});

it('accepts a compatibility adapter on the lowest rung', async () => {
  offerAdapters((adapter, { featureLevel }) => (featureLevel === 'compatibility' ? adapter : null));
  const context = await disposeAfterTest(new Stage3D()).requestContext3D();
  expectBackend(context);
  expect(context.profile).toBe('baselineConstrained');
  expect(await drawScene(context)).toEqual([RED, GREEN]);
});

it('tries only the listed profiles', async () => {
  offerAdapters((adapter) => withLimits(adapter, { maxColorAttachments: 1 }));
  const stage3D = disposeAfterTest(new Stage3D());
  expect((await stage3D.requestContext3DMatchingProfiles(['baseline', 'standard'])).profile).toBe('baseline');
  expect(stage3D.attempts.map(({ profile }) => profile)).toEqual(['standard']);
});

it.each([
  ['no navigator.gpu', () => vi.spyOn(navigator, 'gpu', 'get').mockReturnValue(undefined as any), /navigator.gpu/],
  ['no adapter', () => offerAdapters(() => null), /no adapter/],
  [
    'a refused device',
    () =>
      offerAdapters((adapter) => Object.assign(adapter, { requestDevice: () => Promise.reject(new Error('Denied.')) })),
    /Denied/,
  ],
])('reaches software with %s, and keeps the requested profile', async (_, arrange, reason) => {
  arrange();
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D('auto', 'baselineExtended');
  expect([context.driverInfo, context.profile]).toEqual([
    expect.stringMatching(/^Software Hw_disabled=unavailable/),
    'baselineExtended',
  ]);
  expect(stage3D.attempts).toEqual(
    ['baselineExtended', 'baseline', 'baselineConstrained'].map((profile) => ({
      backend: 'webgpu',
      profile,
      reason: expect.stringMatching(reason),
    })),
  );
  expect(await drawScene(context)).toEqual([RED, GREEN]);
});

it('sends an error that lists every attempt when even software fails', async () => {
  offerAdapters(() => null);
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(() => {
    throw new Error('Canvases are blocked.');
  });
  const stage3D = disposeAfterTest(new Stage3D(document.body));
  const failed = vi.fn();
  stage3D.addEventListener('error', failed);
  await expect(stage3D.requestContext3D('auto', 'baseline')).rejects.toEqual(flashError(3702));
  expect(failed.mock.calls[0][0].text).toMatch(
    /baseline on webgpu: .*\nbaselineConstrained on webgpu: .*\nbaseline on software: Canvases/,
  );
});

it('recovers from a lost device with a fresh adapter each time, and moves to software at the third', async () => {
  const used = new Set();
  offerAdapters((adapter) => {
    const requestDevice = adapter.requestDevice.bind(adapter);
    return Object.assign(adapter, {
      requestDevice: (descriptor: any) =>
        used.has(adapter) ? Promise.reject(new Error('Used.')) : used.add(adapter) && requestDevice(descriptor),
    });
  });
  expectBackend(await disposeAfterTest(new Stage3D()).requestContext3D());
  const stage3D = disposeAfterTest(new Stage3D(document.body));
  const { element } = stage3D;
  const created = vi.fn();
  await stage3D.requestContext3D('auto', 'standard');
  stage3D.addEventListener('context3DCreate', created);

  for (const [i, backend] of ['webgpu', 'webgpu', 'software'].entries()) {
    const lost = stage3D.context3D;
    await loseDevice(stage3D);
    expect([lost?.disposed, stage3D.context3D?.profile, created.mock.calls.length]).toEqual([true, 'standard', i + 1]);
    expectBackend(stage3D.context3D as any, backend as any);
    expect(await drawScene(stage3D.context3D)).toEqual([RED, GREEN]);
  }
  expect(used.size).toBe(4);
  expect(stage3D.attempts[0].reason).toMatch(/lost 3 times/);
  expect([stage3D.element, element?.querySelectorAll('canvas').length]).toEqual([element, 1]);
});

it('forgets losses after a minute', async () => {
  const stage3D = disposeAfterTest(new Stage3D());
  await stage3D.requestContext3D();
  const now = vi.spyOn(performance, 'now');
  for (let i = 0; i < 3; i++) {
    now.mockReturnValue(i * 31_000);
    await loseDevice(stage3D);
  }
  expectBackend(stage3D.context3D as any);
});
