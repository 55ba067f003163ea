// Safari 26 refuses a WGSL literal of very many digits.
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { floatLiteral } from '../../src/translate/writing/dialect.ts';

it.each([
  [0.1, '0.1'],
  [2, '2.0'],
  [1 / 3, '0.33333334'],
  [1e20, '1e+20'],
  [2 ** -149, '1e-45'],
])('writes %d as %s', (value, text) => {
  expect(floatLiteral(value)).toBe(text);
});

it('writes any float in a few characters that give the same float', async () => {
  const property = fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
    const text = floatLiteral(value);
    expect(text).toMatch(/[.e]/);
    expect(text.length).toBeLessThanOrEqual(17);
    expect(Math.fround(Number(text))).toBe(value || 0);
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
