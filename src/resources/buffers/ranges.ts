// Checks that vertex and index buffers share.
import { badInputSize, invalidParameter, requireNonNull, show } from '../../foundation/arguments.ts';
import { resourceError, toInt } from '../errors.ts';

export function checkedSize(value: number, name: string, max: number): number {
  const size = toInt(value, name);
  if (size < 1) throw resourceError(3671, `${name} is ${value}. Pass at least 1.`);
  if (size > max) throw resourceError(3670, `${name} is ${value}, and the most is ${max}. Use several buffers.`);
  return size;
}

export function checkRange(start: number, count: number, capacity: number, items: string): void {
  if (Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count >= 0 && start + count <= capacity)
    return;
  throw badInputSize(`${show(count)} ${items} from ${show(start)} do not fit a buffer of ${capacity}.`);
}

export function checkNumbers(data: ArrayLike<number>, needed: number): void {
  requireNonNull(data, 'data');
  if (typeof data !== 'object' || typeof data.length !== 'number') {
    throw invalidParameter(`data is ${show(data)}. Pass an array of numbers.`);
  }
  if (data.length < needed) {
    throw badInputSize(`${needed} numbers are needed, but data holds ${data.length}. Pass more, or a lower count.`);
  }
}
