import { growthOf } from '../support/growth.ts';
import { median } from '../support/median.ts';
import { discs, movingSprites } from '../support/sprite-scenes.ts';
import { ourSprites } from '../support/sprite-worlds.ts';
import type { Study } from '../workload.ts';

const WARM_UP_FRAMES = 4;
const MEASURED_FRAMES = 20;
const MAX_GROWTH = 12;

/** What the script holds, typed arrays included. */
function usedMemory(): number {
  const page = globalThis as unknown as { gc(): void; performance: { memory: { usedJSHeapSize: number } } };
  page.gc();
  page.gc();
  return page.performance.memory.usedJSHeapSize;
}

async function measure(count: number, parent: HTMLElement) {
  const before = usedMemory();
  const run = await ourSprites(discs(1, 8), movingSprites(count, 1, 1)).start(parent);
  const times: number[] = [];
  for (let frame = 0; frame < WARM_UP_FRAMES + MEASURED_FRAMES; frame++) {
    const start = performance.now();
    run.frame(frame);
    times.push(performance.now() - start);
    await run.finish();
  }
  const megabytes = (usedMemory() - before) / 1e6;
  run.dispose();
  return { main: median(times.slice(WARM_UP_FRAMES)), megabytes };
}

export default {
  about: 'the moving workload with 50,000 and with 500,000 sprites',
  async run(parent) {
    const small = await measure(50_000, parent);
    const large = await measure(500_000, parent);
    return [
      growthOf('main', small.main, large.main, 'ms', MAX_GROWTH),
      growthOf('memory', small.megabytes, large.megabytes, 'MB', MAX_GROWTH),
    ];
  },
} satisfies Study;
