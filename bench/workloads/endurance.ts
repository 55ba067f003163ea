import interUrl from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import { registerFont, Stage } from 'stage3d-webgpu/scene';
import { comparePictures, forceContextLoss } from 'stage3d-webgpu/testing';
import { BusyScene, SIZE, seeded } from '../support/busy-scene.ts';
import { countGpuObjects, webGpuFinished } from '../support/gpu.ts';
import type { Finding, Study } from '../workload.ts';

const MEGABYTE = 2 ** 20;
const liveGpuObjects = countGpuObjects();

async function heapInMegabytes(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    Reflect.get(globalThis, 'gc')();
  }
  return Reflect.get(performance, 'memory').usedJSHeapSize / MEGABYTE;
}

const createStage = (parent: HTMLElement): Promise<Stage> =>
  Stage.create({ parent, ...SIZE, pixelRatio: 1, autoRender: false });

async function steps(scene: BusyScene, count: number): Promise<void> {
  for (let i = 1; i <= count; i++) {
    scene.step();
    if (i % 10 === 0) await webGpuFinished();
  }
}

/** The content at any moment is random, so the later peak may exceed the earlier by a tenth. */
function flat(label: string, samples: number[], unit: string): Finding {
  const [early, late] = [samples.slice(0, samples.length / 2), samples.slice(samples.length / 2)].map((half) =>
    Math.max(...half),
  );
  return {
    label,
    value: `peak ${early.toFixed(1)} ${unit} in the first half, ${late.toFixed(1)} in the second`,
    met: late <= early * 1.1,
  };
}

async function longRun(parent: HTMLElement): Promise<Finding[]> {
  const stage = await createStage(parent);
  const scene = new BusyScene(stage, 1);
  const samples: number[][] = [];
  for (let i = 0; i < 20; i++) {
    await steps(scene, 500);
    const memory = stage.painter.context.totalGPUMemory / MEGABYTE;
    samples.push([await heapInMegabytes(), memory, liveGpuObjects(), parent.querySelectorAll('*').length]);
  }
  stage.dispose();
  const measures = [
    ['heap', 'MB'],
    ['GPU memory', 'MB'],
    ['buffers and textures', 'objects'],
    ['DOM', 'elements'],
  ];
  return measures.map(([name, unit], i) =>
    flat(
      `10,000 frames: ${name}`,
      samples.map((sample) => sample[i]),
      unit,
    ),
  );
}

async function losses(parent: HTMLElement): Promise<Finding> {
  const stage = await createStage(parent);
  const [scene, random] = [new BusyScene(stage, 2), seeded(3)];
  let same = 0;
  for (let i = 0; i < 100; i++) {
    await steps(scene, 1 + Math.floor(random() * 12));
    const before = stage.drawToBitmapData();
    await forceContextLoss(stage);
    same += +(await comparePictures(stage.drawToBitmapData(), before)).pass;
  }
  stage.dispose();
  return { label: '100 context losses', value: `${same} came back to the same picture`, met: same === 100 };
}

async function manyStages(parent: HTMLElement): Promise<Finding> {
  const stages: WeakRef<Stage>[] = [];
  const makeAndDispose = async (seed: number): Promise<void> => {
    const stage = await createStage(parent);
    await steps(new BusyScene(stage, seed), 9);
    stage.dispose();
    stages.push(new WeakRef(stage));
  };
  // Counting also makes the counter let go of what it no longer counts.
  liveGpuObjects();
  const before = await heapInMegabytes();
  for (let i = 0; i < 200; i++) await makeAndDispose(i);
  // The device of a shown canvas is destroyed half a second after its stage.
  await new Promise((resolve) => setTimeout(resolve, 600));
  const gpuObjects = liveGpuObjects();
  const growth = (await heapInMegabytes()) - before;
  const left = [
    stages.filter((stage) => stage.deref()).length,
    gpuObjects,
    parent.querySelectorAll('div, canvas').length,
  ];
  const value = `${left[0]} stages, ${left[1]} GPU objects and ${left[2]} elements left; heap ${growth.toFixed(1)} MB more`;
  return { label: '200 stages', value, met: left.every((count) => count === 0) && growth < 2 };
}

export default {
  about: 'text, filters, masks and controls that come and go',
  async run(parent) {
    await registerFont(interUrl, { default: true });
    return [...(await longRun(parent)), await losses(parent), await manyStages(parent)];
  },
} satisfies Study;
