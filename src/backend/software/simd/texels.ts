// Conversions between stored texels and a vector for each channel.
import { EXPONENT_BITS, LARGEST_HALF, SMALLEST_NORMAL_HALF } from '../rounding.ts';
import { type Floats, four, type Ints } from '../wasm/values.ts';
import type { Quad } from './operations.ts';

/** The channels of four 8-bit texels, from 0 to 255. */
export function unpackBytes(texels: Ints): Quad {
  return four((c) => (c < 3 ? texels.shiftRight(8 * c).and(255) : texels.shiftRight(24)).toFloats());
}

/** The reverse of `unpackBytes`, rounding. */
export function packBytes([red, green, blue, alpha]: Quad): Ints {
  const pair = (low: Floats, high: Floats) => low.roundToLowBits().or(high.roundToLowBits().shiftLeft(8));
  return pair(red, green).and(0xffff).or(pair(blue, alpha).shiftLeft(16));
}

/** The nearest value that a 16-bit float can hold. */
export function roundToHalf(value: Floats): Floats {
  const step = value.bits
    .and(EXPONENT_BITS)
    .asFloats.max(SMALLEST_NORMAL_HALF)
    .mul(1 / 1024);
  const rounded = value.div(step).nearest().mul(step).where(value.abs().less(Infinity), value);
  return rounded.mul(Infinity).where(rounded.abs().greater(LARGEST_HALF), rounded);
}
