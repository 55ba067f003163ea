// The vector code of each operation of the IR. It rounds at the same steps as the interpreter.
import type { Comparison, Operation } from '../../../translate/ir.ts';
import { type Arithmetic, cos, exp2, log2, sin } from '../approximations.ts';
import { type Floats, four, type Mask } from '../wasm/values.ts';

/** One register of four invocations: a vector for each component, with a lane for each invocation. */
export type Quad = readonly Floats[];
type Generate = (a: Quad, b: Quad, c: Quad) => Quad;

export const vectors: Arithmetic<Floats> = {
  add: (a, b) => a.add(b),
  mul: (a, b) => a.mul(b),
  div: (a, b) => a.div(b),
  limit: (value, low, high) => value.max(low).min(high),
  floor: (value) => value.floor(),
  powerOfTwo: (exponent) => exponent.roundToInts(127).shiftLeft(23).asFloats,
  exponent: (value) => value.bits.shiftRight(23).and(255).sub(127).toFloats(),
  significand: (value) => value.bits.and(0x007fffff).or(0x3f800000).asFloats,
  ifLess: (a, b, then, otherwise) => a.from(then).where(a.less(b), otherwise),
};

export const COMPARISONS: Readonly<Record<Comparison, (a: Floats, b: Floats) => Mask>> = {
  sge: (a, b) => a.greaterEqual(b),
  slt: (a, b) => a.less(b),
  seq: (a, b) => a.equal(b),
  sne: (a, b) => a.notEqual(b),
};

function each(generate: (a: Floats, b: Floats, c: Floats) => Floats): Generate {
  return (a, b = a, c = a) => four((i) => generate(a[i], b[i], c[i]));
}

const oneIf = (comparison: Comparison) => each((a, b) => a.from(1).where(COMPARISONS[comparison](a, b), 0));

function dot(a: Quad, b: Quad, components: number): Floats {
  let sum = a[0].mul(b[0]);
  for (let i = 1; i < components; i++) sum = sum.add(a[i].mul(b[i]));
  return sum;
}

/** Gives 0 in w. */
const inSpace = (a: Quad, generate: (i: number) => Floats): Quad => four((i) => (i < 3 ? generate(i) : a[0].from(0)));

export function createOperations(): Readonly<Record<Operation, Generate>> {
  return {
    mov: (a) => a,
    neg: each((a) => a.neg()),
    abs: each((a) => a.abs()),
    sat: each((a) => a.clamp(0, 1)),
    flr: each((a) => a.floor()),
    frc: each((a) => a.sub(a.floor())),
    rcp: each((a) => a.reciprocal()),
    sqt: each((a) => a.abs().sqrt()),
    rsq: each((a) => a.abs().sqrt().reciprocal()),
    log: each((a) => log2(vectors, a.abs())),
    exp: each((a) => exp2(vectors, a)),
    sin: each((a) => sin(vectors, a)),
    cos: each((a) => cos(vectors, a)),
    add: each((a, b) => a.add(b)),
    sub: each((a, b) => a.sub(b)),
    mul: each((a, b) => a.mul(b)),
    div: each((a, b) => a.div(b)),
    min: each((a, b) => a.min(b)),
    max: each((a, b) => a.max(b)),
    pow: each((a, b) => exp2(vectors, log2(vectors, a.abs()).mul(b)).where(b.notEqual(0), 1)),
    sge: oneIf('sge'),
    slt: oneIf('slt'),
    seq: oneIf('seq'),
    sne: oneIf('sne'),
    sel: each((a, b, c) => b.where(a.notEqual(0), c)),
    dp3: (a, b) => four(() => dot(a, b, 3)),
    dp4: (a, b) => four(() => dot(a, b, 4)),
    ddx: each((a) => a.swizzle(1, 1, 3, 3).sub(a.swizzle(0, 0, 2, 2))),
    ddy: each((a) => a.swizzle(2, 3, 2, 3).sub(a.swizzle(0, 1, 0, 1))),
    nrm: (a) => inSpace(a, (i) => a[i].mul(dot(a, a, 3).sqrt().reciprocal())),
    crs: (a, b) =>
      inSpace(a, (i) => {
        const next = (i + 1) % 3;
        const last = (i + 2) % 3;
        return a[next].mul(b[last]).sub(a[last].mul(b[next]));
      }),
  };
}
