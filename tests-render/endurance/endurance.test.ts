// Short forms of `npm run bench endurance`.
import { forceContextLoss } from 'stage3d-webgpu/testing';
import { beforeAll, expect, it } from 'vitest';
import { BusyScene, SIZE, seeded } from '../../bench/support/busy-scene.ts';
import { registerTestFont } from '../support/fonts.ts';
import { countDifferences, createStage, inkOf } from '../support/stage.ts';

beforeAll(registerTestFont);

it('stops growing in GPU memory while objects come and go', async () => {
  const stage = await createStage(SIZE);
  const scene = new BusyScene(stage, 1);
  const memory = Array.from({ length: 300 }, () => {
    scene.step();
    return stage.painter.context.totalGPUMemory;
  });
  expect(Math.max(...memory.slice(200))).toBeLessThan(Math.max(...memory.slice(0, 200)) * 1.1);
});

it('comes back to the same picture after losses at random moments', async () => {
  const stage = await createStage(SIZE);
  const [scene, random] = [new BusyScene(stage, 2), seeded(3)];
  for (let loss = 0; loss < 4; loss++) {
    for (let frames = 5 + random() * 12; frames > 0; frames--) scene.step();
    const before = stage.drawToBitmapData();
    await forceContextLoss(stage);
    expect(inkOf(before)[2]).toBeGreaterThan(100);
    expect(countDifferences(stage.drawToBitmapData(), before)).toBe(0);
  }
});
