import type { Finding } from '../workload.ts';
import { growthOf } from './growth.ts';
import { median } from './median.ts';

const [SHORT, LONG] = [10_000, 100_000];
const MAX_GROWTH = 13;
const ROUNDS = { warmUp: 5, measured: 21 };

/** Both lengths lay out the same number of characters in each timing, so that the clock's grain does not count. */
function layoutTime(sample: string, length: number, layOut: (text: string) => unknown): number {
  const text = sample.repeat(Math.ceil(length / sample.length));
  const start = performance.now();
  for (let done = 0; done < LONG; done += length) layOut(text);
  return ((performance.now() - start) * length) / LONG;
}

/** Repeats a sample to 10,000 and to 100,000 characters. They take turns, so that a slow spell falls on both. */
export function growthWithLength(label: string, sample: string, layOut: (text: string) => unknown): Finding {
  const rounds = Array.from({ length: ROUNDS.warmUp + ROUNDS.measured }, () =>
    [SHORT, LONG].map((length) => layoutTime(sample, length, layOut)),
  ).slice(ROUNDS.warmUp);
  const [short, long] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
  return growthOf(label, short, long, 'ms', MAX_GROWTH);
}
