import { show } from '../../foundation/arguments.ts';
import { outOfRange } from '../../foundation/ranges.ts';

export const IS_ANIMATED = Symbol('isAnimated');
export const VERSION = Symbol('version');

/** The furthest that a filter may reach, in points. */
export const MAX_REACH = 16384;

export function checkedNumber(value: number, name: string, least = -MAX_REACH, most = MAX_REACH): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw outOfRange(`${name} is ${show(value)}. Use a number from ${least} to ${most}.`, value, least, most);
}
