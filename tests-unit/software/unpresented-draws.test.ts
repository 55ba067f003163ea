import { Rectangle } from 'stage3d-webgpu';
import { expect, it } from 'vitest';
import { createContext } from '../../tests-render/support/context.ts';
import { Canvas3D, RED } from '../../tests-render/support/drawing.ts';

it('takes no more memory through 300,000 draws with no present', async () => {
  const canvas = new Canvas3D(await createContext());
  canvas.context.enableResourceLimits = false;
  canvas.context.setScissorRectangle(new Rectangle(0, 0, 1, 1));
  const memoryAfter = (draws: number) => {
    for (let i = 0; i < draws; i++) canvas.fill(RED);
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const warm = memoryAfter(10_000);
  expect(memoryAfter(300_000) - warm).toBeLessThan(1_000_000);
});
