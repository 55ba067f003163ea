// The transcendental functions, written once over the arithmetic of either executor so that both get the same bits.
// Each reduces its argument to a short interval and sums a Taylor series, to within a few units in the last place.

/** 32-bit float arithmetic on values of type `T`. A plain number stands for the nearest such float. */
export interface Arithmetic<T> {
  add(a: T, b: T | number): T;
  mul(a: T, b: T | number): T;
  div(a: T, b: T): T;
  /** Keeps NaN. */
  limit(value: T, low: number, high: number): T;
  floor(value: T): T;
  /** 2 to a whole power, where -127 gives 0 and 128 gives infinity. */
  powerOfTwo(exponent: T): T;
  /** Of a positive value, which is its significand, from 1 up to 2, times 2 to its exponent. */
  exponent(value: T): T;
  significand(value: T): T;
  ifLess(a: T, b: number, then: T | number, otherwise: T | number): T;
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const series = (length: number, term: (k: number) => number) => Array.from({ length }, (_, k) => term(k));

const EXP2_SERIES = /* @__PURE__ */ series(7, (k) => Math.LN2 ** k / factorial(k));
const LOG2_SERIES = /* @__PURE__ */ series(5, (k) => (2 * Math.LOG2E) / (2 * k + 1));
const SINE_SERIES = /* @__PURE__ */ series(7, (k) => (-1) ** k / factorial(2 * k + 1));

/** Pi in parts so short that their multiples are exact. */
const PI_PARTS = [3.140625, 0.0009675025939941406, 1.5099579909783765e-7];
const SMALLEST_NORMAL = 2 ** -126;

function polynomial<T>(m: Arithmetic<T>, x: T, coefficients: readonly number[]): T {
  let sum = m.mul(x, coefficients[coefficients.length - 1]);
  for (let k = coefficients.length - 2; k > 0; k--) sum = m.mul(m.add(sum, coefficients[k]), x);
  return m.add(sum, coefficients[0]);
}

export function exp2<T>(m: Arithmetic<T>, x: T): T {
  const limited = m.limit(x, -127, 128);
  const whole = m.floor(m.add(limited, 0.5));
  return m.mul(polynomial(m, m.add(limited, m.mul(whole, -1)), EXP2_SERIES), m.powerOfTwo(whole));
}

/** Of a value that is not negative. */
export function log2<T>(m: Arithmetic<T>, x: T): T {
  const significand = m.significand(x);
  const halved = m.ifLess(significand, Math.SQRT2, 0, 1);
  const nearOne = m.mul(significand, m.add(m.mul(halved, -0.5), 1));
  const ratio = m.div(m.add(nearOne, -1), m.add(nearOne, 1));
  const log = m.add(m.mul(polynomial(m, m.mul(ratio, ratio), LOG2_SERIES), ratio), m.add(m.exponent(x), halved));
  return m.ifLess(x, SMALLEST_NORMAL, -Infinity, m.ifLess(x, Infinity, log, x));
}

/** The sine of `x` plus `halfTurns` times pi. */
function shiftedSine<T>(m: Arithmetic<T>, x: T, halfTurns: number): T {
  const whole = m.floor(m.add(m.mul(x, 1 / Math.PI), 0.5 + halfTurns));
  const multiple = m.add(whole, -halfTurns);
  let rest = x;
  for (const part of PI_PARTS) rest = m.add(rest, m.mul(multiple, -part));
  rest = m.limit(rest, -2, 2);
  const odd = m.add(whole, m.mul(m.floor(m.mul(whole, 0.5)), -2));
  const sine = m.mul(polynomial(m, m.mul(rest, rest), SINE_SERIES), rest);
  return m.limit(m.mul(sine, m.add(m.mul(odd, -2), 1)), -1, 1);
}

export const sin = <T>(m: Arithmetic<T>, x: T): T => shiftedSine(m, x, 0);
export const cos = <T>(m: Arithmetic<T>, x: T): T => shiftedSine(m, x, 0.5);

/** A logarithm that is exact at powers of two and straight between them, which is enough to choose a mip level. */
export function roughLog2<T>(m: Arithmetic<T>, x: T): T {
  return m.add(m.exponent(x), m.add(m.significand(x), -1));
}
