// Short forms of `npm run bench endurance`, for what needs the garbage collector.
import { Stage } from 'stage3d-webgpu/scene';
import { beforeAll, expect, it } from 'vitest';
import { BusyScene } from '../bench/support/busy-scene.ts';
import { registerTestFont } from '../tests-render/support/fonts.ts';

beforeAll(registerTestFont);

async function collectGarbage() {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc?.();
  }
}

it('lets go of every object that has left a running stage, and its heap stays flat', async () => {
  const stage = await Stage.create({ width: 64, height: 64 });
  const scene = new BusyScene(stage, 1);
  const gone: WeakRef<object>[] = [];
  const heapAfter = async (frames: number) => {
    for (let i = 0; i < frames; i++) scene.step();
    await collectGarbage();
    return process.memoryUsage().heapUsed;
  };
  const watch = ({ target }: any) => gone.push(new WeakRef(target));
  stage.addEventListener('removed', watch);
  await heapAfter(60);
  stage.removeEventListener('removed', watch);
  const warm = await heapAfter(500);
  expect((await heapAfter(500)) - warm).toBeLessThan(1_500_000);
  expect([gone.length > 30, gone.filter((object) => object.deref()).length]).toEqual([true, 0]);
  stage.dispose();
});

it('leaves nothing of stages that were disposed of', async () => {
  const remains: WeakRef<object>[] = [];
  const makeAndDispose = async (seed: number) => {
    const stage = await Stage.create({ width: 64, height: 64 });
    const scene = new BusyScene(stage, seed);
    for (let i = 0; i < 9; i++) scene.step();
    remains.push(new WeakRef(stage), new WeakRef(stage.painter.context));
    stage.dispose();
  };
  for (let seed = 0; seed < 20; seed++) await makeAndDispose(seed);
  await collectGarbage();
  expect(remains.filter((object) => object.deref()).length).toBe(0);
});
