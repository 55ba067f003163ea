// What each operation of the IR computes, with every step rounded to 32 bits.
import type { Comparison, Operation } from '../../../translate/ir.ts';
import { type Arithmetic, cos, exp2, log2, sin } from '../approximations.ts';
import { bitsOf, fromBits, max, min, saturate } from '../rounding.ts';

/**
 * One register of four invocations, which are four vertices or a 2 by 2 block of pixels. Component c of invocation i
 * is at 4c + i. Storing in it rounds to 32 bits.
 */
export type Quad = Float32Array;
type Apply = (out: Quad, a: Quad, b: Quad, c: Quad) => void;

const { fround, abs, floor, sqrt } = Math;

export const scalars: Arithmetic<number> = {
  add: (a, b) => fround(a + fround(b)),
  mul: (a, b) => fround(a * fround(b)),
  div: (a, b) => fround(a / b),
  limit: (value, low, high) => min(max(value, low), high),
  floor: (value) => floor(value),
  powerOfTwo: (exponent) => fromBits((exponent + 127) << 23),
  exponent: (value) => ((bitsOf(value) >> 23) & 255) - 127,
  significand: (value) => fromBits((bitsOf(value) & 0x007fffff) | 0x3f800000),
  ifLess: (a, b, then, otherwise) => (a < fround(b) ? then : otherwise),
};

export const COMPARISONS: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  sge: (a, b) => a >= b,
  slt: (a, b) => a < b,
  seq: (a, b) => a === b,
  sne: (a, b) => a !== b,
};

function each(compute: (a: number, b: number, c: number) => number): Apply {
  return (out, a, b, c) => {
    for (let i = 0; i < 16; i++) out[i] = compute(a[i], b[i], c[i]);
  };
}

function dot(a: Quad, b: Quad, invocation: number, components: number): number {
  let sum = fround(a[invocation] * b[invocation]);
  for (let i = invocation + 4; i < 4 * components; i += 4) sum = fround(sum + fround(a[i] * b[i]));
  return sum;
}

function dotProduct(components: number): Apply {
  return (out, a, b) => {
    for (let i = 0; i < 4; i++) out[i] = out[i + 4] = out[i + 8] = out[i + 12] = dot(a, b, i, components);
  };
}

/** The difference between the two invocations whose numbers differ in `bit`. */
function derivative(bit: number): Apply {
  return (out, a) => {
    for (let i = 0; i < 16; i++) out[i] = a[i | bit] - a[i & ~bit];
  };
}

export function createOperations(): Readonly<Record<Operation, Apply>> {
  return {
    mov: (out, a) => out.set(a),
    neg: each((a) => -a),
    abs: each(abs),
    sat: each(saturate),
    flr: each(floor),
    frc: each((a) => a - floor(a)),
    rcp: each((a) => 1 / a),
    sqt: each((a) => sqrt(abs(a))),
    rsq: each((a) => 1 / fround(sqrt(abs(a)))),
    log: each((a) => log2(scalars, abs(a))),
    exp: each((a) => exp2(scalars, a)),
    sin: each((a) => sin(scalars, a)),
    cos: each((a) => cos(scalars, a)),
    add: each((a, b) => a + b),
    sub: each((a, b) => a - b),
    mul: each((a, b) => a * b),
    div: each((a, b) => a / b),
    min: each(min),
    max: each(max),
    pow: each((a, b) => (b === 0 ? 1 : exp2(scalars, fround(log2(scalars, abs(a)) * b)))),
    sge: each((a, b) => +COMPARISONS.sge(a, b)),
    slt: each((a, b) => +COMPARISONS.slt(a, b)),
    seq: each((a, b) => +COMPARISONS.seq(a, b)),
    sne: each((a, b) => +COMPARISONS.sne(a, b)),
    sel: each((a, b, c) => (a !== 0 ? b : c)),
    dp3: dotProduct(3),
    dp4: dotProduct(4),
    ddx: derivative(1),
    ddy: derivative(2),
    nrm: (out, a) => {
      for (let i = 0; i < 12; i++) out[i] = a[i] * fround(1 / fround(sqrt(dot(a, a, i & 3, 3))));
      out.fill(0, 12);
    },
    crs: (out, a, b) => {
      for (let i = 0; i < 12; i++) {
        const next = (i + 4) % 12;
        const last = (i + 8) % 12;
        out[i] = fround(a[next] * b[last]) - fround(a[last] * b[next]);
      }
      out.fill(0, 12);
    },
  };
}
