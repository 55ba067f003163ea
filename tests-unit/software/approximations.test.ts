import { describe, expect, it } from 'vitest';
import { cos, exp2, log2, sin } from '../../src/backend/software/approximations.ts';
import { scalars } from '../../src/backend/software/interpreter/operations.ts';
import { decodeHalf, roundToHalf } from '../../src/backend/software/rounding.ts';

const range = (low: number, high: number) =>
  Array.from({ length: 5001 }, (_, i) => Math.fround(low + ((high - low) * i) / 5000));
const worst = (inputs: number[], error: (x: number) => number) => Math.max(...inputs.map((x) => Math.abs(error(x))));

describe('the approximations', () => {
  it('give sine and cosine within 1e-6 over a thousand radians', () => {
    expect(worst(range(-1000, 1000), (x) => sin(scalars, x) - Math.sin(x))).toBeLessThan(1e-6);
    expect(worst(range(-1000, 1000), (x) => cos(scalars, x) - Math.cos(x))).toBeLessThan(1e-6);
  });

  it('give powers and logarithms within a millionth of their size', () => {
    expect(worst(range(-120, 120), (x) => exp2(scalars, x) / 2 ** x - 1)).toBeLessThan(1e-6);
    const inputs = range(-100, 100).map((x) => Math.fround(2 ** x));
    expect(worst(inputs, (x) => (log2(scalars, x) - Math.log2(x)) / Math.max(1, Math.abs(Math.log2(x))))).toBeLessThan(
      1e-6,
    );
  });

  it('are exact at powers of two and at the ends of their ranges', () => {
    expect([0, 3, -2, 200, -200].map((x) => exp2(scalars, x))).toEqual([1, 8, 0.25, Infinity, 0]);
    expect([1, 8, 0.25, Infinity, 0].map((x) => log2(scalars, x))).toEqual([0, 3, -2, Infinity, -Infinity]);
  });
});

describe('half floats', () => {
  it('decode as IEEE 754 lists them', () => {
    expect([0x3c00, 0xc000, 0x7bff, 0x0001, 0x7c00, 0x7e00].map(decodeHalf)).toEqual([
      1,
      -2,
      65504,
      2 ** -24,
      Infinity,
      Number.NaN,
    ]);
  });

  it('round to the nearest, and a tie to the even one', () => {
    const inputs = [1 + 2 ** -11, 1 + 3 * 2 ** -11, 65519, 65520, 2 ** -25, -0.1];
    expect(inputs.map(roundToHalf)).toEqual([1, 1 + 2 ** -9, 65504, Infinity, 0, -0.0999755859375]);
  });
});
