// Scalar arithmetic that rounds, and treats NaN, exactly as the vector instructions do.
// biome-ignore-all lint/complexity/useMathMinMax: those give NaN if either value is NaN

/** Gives `a` if either is NaN. */
export const min = (a: number, b: number): number => (b < a ? b : a);
/** Gives `a` if either is NaN. */
export const max = (a: number, b: number): number => (a < b ? b : a);
/** NaN becomes `low`. */
export const clamp = (value: number, low: number, high: number): number => min(high, max(low, value));
export const saturate = (value: number): number => clamp(value, 0, 1);

/** Rounds to the nearest whole number, and a half to the even one. */
export function nearest(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? (rounded === 1 ? 0 : rounded - 1) : rounded;
}

/** 0..1 as 0..255. */
export const toByte = (value: number): number => nearest(Math.fround(saturate(value) * 255));

const floatView = /* @__PURE__ */ new Float32Array(1);
const intView = /* @__PURE__ */ new Int32Array(floatView.buffer);

export function bitsOf(value: number): number {
  floatView[0] = value;
  return intView[0];
}

export function fromBits(bits: number): number {
  intView[0] = bits;
  return floatView[0];
}

export const EXPONENT_BITS = 0x7f800000;
export const LARGEST_HALF = 65504;
export const SMALLEST_NORMAL_HALF = 2 ** -14;

/** The nearest value that a 16-bit float can hold. */
export function roundToHalf(value: number): number {
  const step = max(fromBits(bitsOf(value) & EXPONENT_BITS), SMALLEST_NORMAL_HALF) / 1024;
  const rounded = Number.isFinite(value) ? nearest(value / step) * step : value;
  return Math.abs(rounded) > LARGEST_HALF ? rounded * Infinity : rounded;
}

export function decodeHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return exponent ? sign * (1 + fraction) * fromBits((exponent + 112) << 23) : sign * fraction * SMALLEST_NORMAL_HALF;
}
