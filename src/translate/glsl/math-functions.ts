// GLSL's built-in functions on numbers, in terms of the IR's few operations.
import type { Emitter, Scalars } from './emitter.ts';
import { boolean, compare } from './operators.ts';
import type { Value } from './places.ts';
import { type BasicType, isPlain, vectorOf } from './types.ts';

type Lowering = (code: Emitter, a: Scalars, b: Scalars, c: Scalars) => Scalars;

/** Abramowitz and Stegun 4.4.49: atan(t) / t as a polynomial in t², from the highest power, within 2e-8 up to 1. */
const ARCTANGENT = [
  0.0028662257, -0.0161657367, 0.0429096138, -0.07528964, 0.1065626393, -0.1420889944, 0.1999355085, -0.3333314528, 1,
];

const atan: Lowering = (code, y, x = [1]) => {
  const [height, width] = [y, x].map((side) => code.apply('abs', side));
  const t = code.apply(
    'div',
    code.apply('min', height, width),
    code.apply('max', code.apply('max', height, width), 1e-30),
  );
  const squared = code.apply('mul', t, t);
  const series = ARCTANGENT.slice(1).reduce<Scalars>(
    (sum, term) => code.apply('add', code.apply('mul', sum, squared), term),
    [ARCTANGENT[0]],
  );
  const mirrored = (angle: Scalars, when: Scalars, about: number): Scalars =>
    code.apply('sel', when, code.apply('sub', about, angle), angle);
  const inQuadrant = mirrored(code.apply('mul', series, t), code.apply('slt', width, height), Math.PI / 2);
  return mirrored(mirrored(inQuadrant, code.apply('slt', x, 0), Math.PI), code.apply('slt', y, 0), 0);
};

const otherLeg = (code: Emitter, x: Scalars): Scalars =>
  code.apply('sqt', code.apply('sub', 1, code.apply('mul', x, x)));
const length = (code: Emitter, v: Scalars): Scalars => code.apply('sqt', code.dot(v, v));
const times =
  (factor: number): Lowering =>
  (code, a) =>
    code.apply('mul', a, factor);
const plain =
  (operation: Parameters<Emitter['apply']>[0]): Lowering =>
  (code, ...operands) =>
    code.apply(operation, ...operands);

const refract: Lowering = (code, incident, normal, ratio) => {
  const cosine = code.dot(normal, incident);
  const sineSquared = code.apply(
    'mul',
    code.apply('mul', ratio, ratio),
    code.apply('sub', 1, code.apply('mul', cosine, cosine)),
  );
  const k = code.apply('sub', 1, sineSquared);
  const along = code.apply('add', code.apply('mul', ratio, cosine), code.apply('sqt', k));
  return code.apply(
    'sel',
    code.apply('slt', k, 0),
    0,
    code.apply('sub', code.apply('mul', ratio, incident), code.apply('mul', along, normal)),
  );
};

const smoothstep: Lowering = (code, low, high, x) => {
  const t = code.apply('sat', code.apply('div', code.apply('sub', x, low), code.apply('sub', high, low)));
  return code.apply('mul', code.apply('mul', t, t), code.apply('sub', 3, code.apply('add', t, t)));
};

const cross: Lowering = (code, a, b) => {
  const turned = (v: Scalars, by: number): Scalars => [v[by], v[(by + 1) % 3], v[(by + 2) % 3]];
  return code.apply(
    'sub',
    code.apply('mul', turned(a, 1), turned(b, 2)),
    code.apply('mul', turned(a, 2), turned(b, 1)),
  );
};

/**
 * By name: the lists of parameters, and the result. T is a float or a vector of floats, the same throughout;
 * f is a float, 3 a vec3, and M a matrix. The result has T's type, or is a float if it has one lane.
 */
const FUNCTIONS: Readonly<Record<string, readonly [signatures: string, lower: Lowering]>> = {
  radians: ['T', times(Math.PI / 180)],
  degrees: ['T', times(180 / Math.PI)],
  sin: ['T', plain('sin')],
  cos: ['T', plain('cos')],
  tan: ['T', (code, a) => code.apply('div', code.apply('sin', a), code.apply('cos', a))],
  asin: ['T', (code, a) => atan(code, a, otherLeg(code, a), [])],
  acos: ['T', (code, a) => atan(code, otherLeg(code, a), a, [])],
  atan: ['T TT', atan],
  pow: ['TT', plain('pow')],
  exp: ['T', (code, a) => code.apply('exp', code.apply('mul', a, Math.LOG2E))],
  log: ['T', (code, a) => code.apply('mul', code.apply('log', a), Math.LN2)],
  exp2: ['T', plain('exp')],
  log2: ['T', plain('log')],
  sqrt: ['T', plain('sqt')],
  inversesqrt: ['T', plain('rsq')],
  abs: ['T', plain('abs')],
  sign: ['T', (code, a) => code.apply('sub', code.apply('slt', 0, a), code.apply('slt', a, 0))],
  floor: ['T', plain('flr')],
  ceil: ['T', (code, a) => code.apply('neg', code.apply('flr', code.apply('neg', a)))],
  fract: ['T', plain('frc')],
  mod: [
    'TT Tf',
    (code, a, b) => code.apply('sub', a, code.apply('mul', b, code.apply('flr', code.apply('div', a, b)))),
  ],
  min: ['TT Tf', plain('min')],
  max: ['TT Tf', plain('max')],
  clamp: ['TTT Tff', (code, a, low, high) => code.apply('min', code.apply('max', a, low), high)],
  mix: [
    'TTT TTf',
    (code, a, b, t) => code.apply('add', code.apply('mul', a, code.apply('sub', 1, t)), code.apply('mul', b, t)),
  ],
  step: ['TT fT', (code, edge, x) => code.apply('sge', x, edge)],
  smoothstep: ['TTT ffT', smoothstep],
  length: ['T', length],
  distance: ['TT', (code, a, b) => length(code, code.apply('sub', a, b))],
  dot: ['TT', (code, a, b) => code.dot(a, b)],
  cross: ['33', cross],
  normalize: ['T', (code, v) => code.apply('mul', v, code.apply('rsq', code.dot(v, v)))],
  faceforward: [
    'TTT',
    (code, n, i, reference) => code.apply('sel', code.apply('slt', code.dot(reference, i), 0), n, code.apply('neg', n)),
  ],
  reflect: ['TT', (code, i, n) => code.apply('sub', i, code.apply('mul', code.apply('mul', code.dot(n, i), 2), n))],
  refract: ['TTf', refract],
  matrixCompMult: ['MM', plain('mul')],
  dFdx: ['T', plain('ddx')],
  // GL's y grows upwards.
  dFdy: ['T', (code, a) => code.apply('neg', code.apply('ddy', a))],
  fwidth: [
    'T',
    (code, a) => code.apply('add', code.apply('abs', code.apply('ddx', a)), code.apply('abs', code.apply('ddy', a))),
  ],
};

const COMPARISONS: Readonly<Record<string, string>> = {
  lessThan: '<',
  lessThanEqual: '<=',
  greaterThan: '>',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

function fits(signature: string, types: readonly BasicType[]): boolean {
  const generic = types[signature.search(/[TM]/)];
  const fitsLetter = ({ name, kind, columns }: BasicType, i: number): boolean => {
    if (signature[i] === 'f' || signature[i] === '3') return name === (signature[i] === 'f' ? 'float' : 'vec3');
    return name === generic.name && kind === 'float' && columns > 1 === (signature[i] === 'M');
  };
  return signature.length === types.length && types.every(fitsLetter);
}

export function isMathFunction(name: string): boolean {
  return Object.hasOwn(FUNCTIONS, name) || Object.hasOwn(COMPARISONS, name) || /^(any|all|not)$/.test(name);
}

/** Null if no built-in function of this name takes these arguments. */
export function callMathFunction(code: Emitter, name: string, values: readonly Value[]): Value | null {
  const types = values.map(({ type }) => type);
  if (!isMathFunction(name) || !types.every(isPlain) || types.length === 0) return null;
  const operands = values.map(({ scalars }) => scalars) as [Scalars, Scalars, Scalars];
  const [first] = types;
  if (Object.hasOwn(FUNCTIONS, name)) {
    const [signatures, lower] = FUNCTIONS[name];
    if (!signatures.split(' ').some((signature) => fits(signature, types))) return null;
    const scalars = lower(code, ...operands);
    return { type: first.columns > 1 ? first : vectorOf('float', scalars.length), scalars };
  }
  if (first.rows === 1 || first.columns > 1) return null;
  if (Object.hasOwn(COMPARISONS, name)) {
    const isOrdered = first.kind !== 'bool' || /^(equal|notEqual)$/.test(name);
    return types.length === 2 && types[1].name === first.name && isOrdered
      ? boolean(compare(code, COMPARISONS[name], operands[0], operands[1]))
      : null;
  }
  if (types.length > 1 || first.kind !== 'bool') return null;
  return boolean(
    name === 'not' ? code.apply('seq', operands[0], 0) : code.reduce(name === 'any' ? 'max' : 'min', operands[0]),
  );
}
