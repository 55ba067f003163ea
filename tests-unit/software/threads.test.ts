import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import threads from 'node:worker_threads';
import { BitmapData, Stage3D } from 'stage3d-webgpu';
import { BlurFilter, Image, Quad, RenderTexture, Stage, Texture } from 'stage3d-webgpu/scene';
import { createSoftwareContext } from 'stage3d-webgpu/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { buildForNode } from '../../bench/support/node-app.mjs';
import { createSoftwareBackend } from '../../src/backend/software/index.ts';
import { Random, randomScene } from '../../tests-render/software/random-scene.ts';
import { COVER, op, render } from '../../tests-render/software/scene.ts';

const ALWAYS_SHARE = { share: 0, perCopiedByte: 0, start: 0 };
const alone = createSoftwareBackend(null);

/**
 * Watches the workers that start during a test, and counts the calls of kernels on them. `afterKernel` is code that
 * they run after each. This thread's kernels are slowed, so that the workers get their turn on any machine.
 */
function watchWorkers(afterKernel = '') {
  const flags = new Int32Array(new SharedArrayBuffer(12));
  const started = [];
  const { Worker } = threads;
  const { Instance } = WebAssembly;
  const prelude = `{
    const { flags } = require('node:worker_threads').workerData;
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...args) {
      const { run } = new Instance(...args).exports;
      return { exports: { run(...parameters) { run(...parameters); Atomics.add(flags, 0, 1); ${afterKernel} } } };
    };
  }`;
  vi.spyOn(threads, 'Worker').mockImplementation(function WatchedWorker(script, options) {
    const worker = new Worker(`${prelude};${script}`, { ...options, workerData: { ...options.workerData, flags } });
    started.push(Object.assign(worker, { ended: new Promise((resolve) => worker.on('exit', resolve)) }));
    return worker;
  });
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function SlowInstance(...args) {
    const { run } = new Instance(...args).exports;
    const slowly = (...parameters) => {
      if (started.length > 0) Atomics.wait(flags, 2, 0, 0.2);
      return run(...parameters);
    };
    return { exports: { run: slowly } };
  });
  onTestFinished(() => vi.restoreAllMocks());
  return { started, flags, calls: () => Atomics.load(flags, 0) };
}

function eagerBackend(count: number) {
  const backend = createSoftwareBackend(null, { threads: count, thresholds: ALWAYS_SHARE });
  onTestFinished(() => backend.dispose());
  return backend;
}

async function expectSameBits(backend, scene) {
  const [actual, expected] = [await render(backend, scene), await render(alone, scene)];
  expect(Buffer.compare(actual.data, expected.data)).toBe(0);
}

/** Each draw adds to the last, so that a tile which is drawn twice, or not at all, shows. */
const LAYERS = {
  width: 40,
  height: 200,
  draws: Array.from({ length: 3 }, () => ({
    program: 'dim',
    fragment: [op('mul', 'o0', 'v0', 'l0')],
    literals: [[0.2, 0.2, 0.2, 0.2]],
    state: { blendDestination: 'one' },
  })),
};

const drawUntil = (backend, isEnough: () => boolean) =>
  vi.waitUntil(async () => (await expectSameBits(backend, LAYERS)) ?? isEnough(), { timeout: 30_000, interval: 5 });

describe('the picture is the same, bit for bit,', () => {
  it.each([2, 5])('on %i threads, for random programs under random states', async (count) => {
    const { calls } = watchWorkers();
    const backend = eagerBackend(count);
    await drawUntil(backend, () => calls() > 0);
    const before = calls();
    for (let seed = 0; seed < 80; seed++) await expectSameBits(backend, randomScene(100 * count + seed, false, 150));
    expect(calls() - before).toBeGreaterThan(40);
  });

  it('when a draw overflows the queue, with triangles that need clipping among the rest', async () => {
    const { calls } = watchWorkers();
    const backend = eagerBackend(3);
    await drawUntil(backend, () => calls() > 0);
    const random = new Random(1);
    const corner = (x, y) => [x + random.float(0, 0.2), y + random.float(0, 0.2), random.float(-0.001, 1), 1];
    const vertices = random
      .list(20_000, () => random.vector(-1, 1))
      .flatMap(([x, y]) => random.list(3, () => [...corner(x, y), ...random.vector(0, 1)]));
    const draw = { vertices, instances: 3, state: { blendDestination: 'oneMinusSourceAlpha' } };
    await expectSameBits(backend, { width: 99, height: 99, draws: [draw] });
  });

  it('on a target too large to copy at once, for which the memory has to grow', async () => {
    const { calls } = watchWorkers();
    const backend = eagerBackend(2);
    await drawUntil(backend, () => calls() > 0);
    const vertices = COVER.map(([x, ...rest]) => [x / 50, ...rest]);
    await expectSameBits(backend, { width: 1024, height: 1201, samples: 4, draws: [{ vertices }] });
    expect(backend.driverInfo).toMatch(/2 threads/);
  });

  it('for a stage whose textures are drawn to, changed and disposed of within a frame', async () => {
    const { calls } = watchWorkers();
    const frameOn = async (count: number) => {
      const stage = await Stage.create({ threads: count, width: 500, height: 400, antiAlias: 4 });
      onTestFinished(() => stage.dispose());
      const canvas = new RenderTexture(400, 300);
      const blurred = Object.assign(new Image(canvas), { filter: new BlurFilter(3, 3), rotation: 0.1 });
      stage.addChild(blurred).mask = Object.assign(new Quad(400, 400), { rotation: 0.3 });
      return () => {
        canvas.clear();
        for (let i = 0; i < 4; i++) {
          const texture = Texture.fromBitmapData(new BitmapData(2, 2, true, 0x80ff0000 | (0x4020 * i)));
          canvas.draw(Object.assign(new Image(texture), { scale: 150, rotation: i / 5, x: 30 * i }));
          texture.dispose();
        }
        stage.nextFrame(0);
        return stage.drawToBitmapData().data;
      };
    };
    const expected = (await frameOn(1))();
    expect(new Set(expected).size).toBeGreaterThan(50);
    const frame = await frameOn(3);
    await vi.waitUntil(() => expect(Buffer.compare(frame(), expected)).toBe(0) && calls() > 200, { timeout: 30_000 });
  });
});

describe('the frame is still right', () => {
  it.each([
    ['throws', 'throw new Error("out of order");'],
    ['vanishes', 'process.exit();'],
  ])('when a worker %s in the middle of a tile', async (_, fault) => {
    const { calls, started } = watchWorkers(fault);
    const backend = eagerBackend(2);
    await drawUntil(backend, () => calls() > 0);
    await started[0].ended;
    await expectSameBits(backend, LAYERS);
    expect(backend.driverInfo).toBe('Software Hw_disabled=explicit (simd)');
  });

  it('when a worker stalls, and wakes up during later frames', async () => {
    vi.spyOn(threads.Worker.prototype, 'terminate').mockImplementation(() => {});
    const { calls, flags } = watchWorkers('Atomics.wait(flags, 1, 0);');
    const backend = eagerBackend(2);
    await drawUntil(backend, () => calls() > 0);
    Atomics.store(flags, 1, 1);
    Atomics.notify(flags, 1);
    await drawUntil(backend, () => calls() === LAYERS.draws.length);
  });

  it('when no worker can start', async () => {
    const backend = eagerBackend(4);
    const refusal = vi.spyOn(threads, 'Worker').mockImplementation(function RefusedWorker() {
      throw new Error('Access to this API has been restricted');
    });
    onTestFinished(() => refusal.mockRestore());
    await drawUntil(backend, () => refusal.mock.calls.length > 0);
    await expectSameBits(backend, LAYERS);
    expect(backend.driverInfo).toBe('Software Hw_disabled=explicit (simd)');
  });
});

describe('workers', () => {
  it('never start for small frames', async () => {
    const { started } = watchWorkers();
    const stage = await Stage.create({ threads: 4, width: 800, height: 600 });
    const quad = stage.addChild(new Quad(100, 100, 0xff0000));
    for (quad.x = 0; quad.x < 300; quad.x++) stage.nextFrame(0);
    expect(started).toEqual([]);
  });

  it('end with their context', async () => {
    const { calls, started } = watchWorkers();
    const backend = eagerBackend(3);
    await drawUntil(backend, () => calls() > 0);
    backend.dispose();
    expect(await Promise.all(started.map(({ ended }) => ended))).toHaveLength(2);
  });

  it('end when their context is dropped without being disposed of', async () => {
    const { started } = watchWorkers();
    await render(createSoftwareBackend(null, { threads: 2, thresholds: ALWAYS_SHARE }), LAYERS);
    let hasEnded = false;
    started[0].ended.then(() => (hasEnded = true));
    await vi.waitUntil(() => globalThis.gc() ?? hasEnded, { timeout: 20_000 });
  });

  it('do not keep Node alive, in a bundled app too', async () => {
    const app = await buildForNode('tests-unit/software/threads-app.ts');
    onTestFinished(app.remove);
    const printed = execFileSync(process.execPath, [app.main], { encoding: 'utf8', timeout: 30_000 });
    expect(printed).toBe('2 workers; Software Hw_disabled=unavailable (simd, 3 threads)\n');
  });
});

describe('the number of threads', () => {
  const driverOf = async (options) => {
    using stage3D = new Stage3D(null, options);
    return (await stage3D.requestContext3D('software')).driverInfo.replace(/.* \(/, '(');
  };

  it('suits the machine unless it is given, and stands in driverInfo', async () => {
    const cores = Math.min(availableParallelism(), 8);
    expect(await driverOf({})).toBe(cores > 1 ? `(simd, ${cores} threads)` : '(simd)');
    expect(await driverOf({ threads: 1 })).toBe('(simd)');
    expect(await driverOf({ threads: 3 })).toBe('(simd, 3 threads)');
    expect(await driverOf({ threads: 1e9 })).toBe('(simd, 64 threads)');
    expect(createSoftwareContext({ threads: 2, executor: 'interpreter' }).driverInfo).toMatch(/\(interpreter\)$/);
  });

  it('is one without shared memory', async () => {
    onTestFinished(vi.stubGlobal('SharedArrayBuffer', undefined).unstubAllGlobals);
    expect(await driverOf({ threads: 3 })).toBe('(simd)');
  });

  it.each([0, -1, 1.5, Number.NaN, '2', null])('cannot be %s', (count) => {
    expect(() => new Stage3D(null, { threads: count })).toThrow(/threads is .+ Use a whole number above 0/);
    expect(() => createSoftwareContext({ threads: count })).toThrow(/threads is/);
  });
});
