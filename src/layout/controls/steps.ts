// The values that the user may choose in a slider or a stepper.
import { clamp, orElse } from '../base/numbers.ts';

interface Range {
  readonly minimum: number;
  readonly maximum: number;
  readonly step: number;
  readonly page: number;
  readonly value: number;
}

/** @internal */
export function nearestStep({ minimum, maximum, step }: Range, value: number): number {
  const stepped = step > 0 && value < maximum ? minimum + Math.round((value - minimum) / step) * step : value;
  // Three steps of 0.1 from -0.3 are 0, and not 5.6e-17.
  const decimals = 14 - Math.ceil(Math.log10(Math.max(Math.abs(minimum), Math.abs(maximum))));
  return clamp(Number(stepped.toFixed(clamp(decimals, 0, 100))), minimum, maximum) || 0;
}

/** @internal Null for a key that changes no value. */
export function valueAfterKey(range: Range, key: string): number | null {
  const { minimum, maximum, value } = range;
  const span = maximum - minimum;
  const step = range.step > 0 ? range.step : span / 100;
  const page = orElse(range.page, Math.max(step, span / 10));
  const arrows = { ArrowRight: step, ArrowUp: step, ArrowLeft: -step, ArrowDown: -step };
  const change = { ...arrows, PageUp: page, PageDown: -page, Home: -span, End: span }[key];
  if (change === undefined) return null;
  // A maximum between two steps counts as the higher, so that going down misses none.
  const from = range.step > 0 && value === maximum ? minimum + Math.ceil(span / step - 1e-9) * step : value;
  return nearestStep(range, key === 'Home' ? minimum : from + change);
}
