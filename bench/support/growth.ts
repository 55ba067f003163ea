// For studies of how a cost grows with the size of its job.
import type { Finding, Run } from '../workload.ts';
import { median } from './median.ts';

const FRAMES = { skipped: 8, measured: 21 };

export function growthOf(label: string, small: number, large: number, unit: string, limit: number): Finding {
  const value = `${small.toFixed(1)} and ${large.toFixed(1)} ${unit}: ${(large / small).toFixed(1)}× (limit ${limit}×)`;
  return { label, value, met: large / small <= limit };
}

/** The median main time of each run's early frames. The runs take turns, to share any noise, and are then disposed of. */
export async function timesInTurn(runs: readonly Run[], nextFrame: () => Promise<unknown>): Promise<number[]> {
  const times = runs.map((): number[] => []);
  for (let frame = 0; frame < FRAMES.skipped + FRAMES.measured; frame++) {
    for (const [i, run] of runs.entries()) {
      await nextFrame();
      const before = performance.now();
      run.frame(frame);
      times[i].push(performance.now() - before);
      await run.finish();
    }
  }
  for (const run of runs) run.dispose();
  return times.map((all) => median(all.slice(FRAMES.skipped)));
}
