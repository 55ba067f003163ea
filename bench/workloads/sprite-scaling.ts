import { median } from '../support/median.ts';
import { discs, movingSprites } from '../support/sprite-scenes.ts';
import { ours } from '../support/sprite-worlds.ts';
import type { Finding, Study } from '../workload.ts';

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
  const run = await ours(discs(1, 8), movingSprites(count, 1, 1)).start(parent);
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

function growth(label: string, small: number, large: number, unit: string): Finding {
  const value = `${small.toFixed(1)} and ${large.toFixed(1)} ${unit}: ${(large / small).toFixed(1)}× (limit ${MAX_GROWTH}×)`;
  return { label, value, met: large / small <= MAX_GROWTH };
}

export default {
  about: 'the moving workload with 50,000 and with 500,000 sprites',
  async run(parent) {
    const small = await measure(50_000, parent);
    const large = await measure(500_000, parent);
    return [growth('main', small.main, large.main, 'ms'), growth('memory', small.megabytes, large.megabytes, 'MB')];
  },
} satisfies Study;
