/** NaN becomes `least`. */
export function clamp(value: number, least: number, most: number): number {
  return value > least ? Math.min(value, most) : least;
}

export function nextPowerOfTwo(size: number): number {
  return 2 ** Math.ceil(Math.log2(size));
}

export function isPowerOfTwo(value: number): boolean {
  return Number.isInteger(Math.log2(value));
}
