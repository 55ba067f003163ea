import type { Comparison, Operation } from '../ir.ts';
import type { Dialect } from './dialect.ts';

/** Operands of one width, and the language to combine them in. */
interface Operands {
  readonly dialect: Dialect;
  readonly lanes: number;
  readonly type: string;
  readonly a: string;
  readonly b: string;
  readonly c: string;
}

type Template = (operands: Operands) => string;

/** GPUs promise sines only from -π to π. A turn is taken off in two parts, the first of which multiplies exactly. */
function withinOneTurn(angle: string): string {
  const turns = `round(${angle} * 0.15915494)`;
  return `${angle} - ${turns} * 6.28125 - ${turns} * 0.0019353072`;
}

/** `otherwise`, but `value` in the lanes where `test` compares so with zero. */
function where({ dialect, lanes, type }: Operands, test: string, is: Comparison, value: string, otherwise: string) {
  return `${dialect.select}(${otherwise}, ${value}, ${dialect.compare(is, lanes, test, `${type}(0)`)})`;
}

const flag =
  (comparison: Comparison): Template =>
  ({ dialect, lanes, type, a, b }) =>
    `${type}(${dialect.compare(comparison, lanes, a, b)})`;

export const TEMPLATES: Readonly<Record<Operation, Template>> = {
  mov: ({ a }) => a,
  neg: ({ a }) => `-${a}`,
  abs: ({ a }) => `abs(${a})`,
  sat: ({ a, type }) => `clamp(${a}, ${type}(0), ${type}(1))`,
  flr: ({ a }) => `floor(${a})`,
  frc: ({ a }) => `fract(${a})`,
  rcp: ({ a }) => `1.0 / ${a}`,
  sqt: ({ a }) => `sqrt(abs(${a}))`,
  rsq: ({ a, dialect }) => `${dialect.inverseSqrt}(abs(${a}))`,
  log: ({ a }) => `log2(abs(${a}))`,
  exp: ({ a }) => `exp2(${a})`,
  sin: ({ a }) => `sin(${withinOneTurn(a)})`,
  cos: ({ a }) => `cos(${withinOneTurn(a)})`,
  ddx: ({ a, dialect }) => `${dialect.derivatives[0]}(${a})`,
  ddy: ({ a, dialect }) => `${dialect.derivatives[1]}(${a})`,
  add: ({ a, b }) => `${a} + ${b}`,
  sub: ({ a, b }) => `${a} - ${b}`,
  mul: ({ a, b }) => `${a} * ${b}`,
  div: ({ a, b }) => `${a} / ${b}`,
  min: ({ a, b }) => `min(${a}, ${b})`,
  max: ({ a, b }) => `max(${a}, ${b})`,
  // Both languages leave pow undefined for a base of zero.
  pow(operands) {
    const { a, b, type } = operands;
    const power = `pow(abs(${a}), ${b})`;
    const ofZero = where(operands, b, 'slt', power, `${type}(0)`);
    return where(operands, b, 'seq', `${type}(1)`, where(operands, a, 'seq', ofZero, power));
  },
  sge: /* @__PURE__ */ flag('sge'),
  slt: /* @__PURE__ */ flag('slt'),
  seq: /* @__PURE__ */ flag('seq'),
  sne: /* @__PURE__ */ flag('sne'),
  sel: (operands) => where(operands, operands.a, 'sne', operands.b, operands.c),
  dp3: ({ a, b }) => `dot(${a}, ${b})`,
  dp4: ({ a, b }) => `dot(${a}, ${b})`,
  nrm: ({ a, dialect }) => `${dialect.type(4)}(normalize(${a}), 0.0)`,
  crs: ({ a, b, dialect }) => `${dialect.type(4)}(cross(${a}, ${b}), 0.0)`,
};

/** These read and give a fixed number of lanes. All others are computed only for the lanes that are written. */
export const REDUCTIONS: Readonly<Partial<Record<Operation, readonly [reads: number, gives: number]>>> = {
  dp3: [3, 1],
  dp4: [4, 1],
  nrm: [3, 4],
  crs: [3, 4],
};
