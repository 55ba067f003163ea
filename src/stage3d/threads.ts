import { invalidParameter, show } from '../foundation/arguments.ts';

/** Checked on every machine, since a mistake would otherwise show only where there is no GPU. */
export function checkedThreads(threads: number | undefined): number | undefined {
  if (threads === undefined || (Number.isInteger(threads) && threads > 0)) return threads;
  throw invalidParameter(`threads is ${show(threads)}. Use a whole number above 0.`);
}
