// Errors for a number outside its range. Each remembers the nearest allowed number, so that a tween can stop there.
import { invalidParameter } from './arguments.ts';
import type { ArgumentError } from './errors.ts';
import { clamp } from './numbers.ts';

const refusals = /* @__PURE__ */ new WeakMap<object, [refused: number, nearest: number]>();

export function outOfRange(detail: string, value: number, least: number, most: number): ArgumentError {
  const error = invalidParameter(detail);
  refusals.set(error, [value, clamp(value, least, most)]);
  return error;
}

/** The limit that `value` crossed, if `error` is the refusal of that very number. */
export function nearestAllowed(error: object, value: number): number | undefined {
  const refusal = refusals.get(error);
  return refusal?.[0] === value ? refusal[1] : undefined;
}
