// JPEG-XR's inverse core transform. It is made of lifting steps, so its rounding is part of the format.

/** For each place in the transform's own order, the coefficient that goes there. */
const SHUFFLE = [0, 8, 4, 6, 2, 10, 14, 12, 1, 11, 15, 13, 9, 3, 7, 5];

const threeEighths = (value: number) => (3 * value + 4) >> 3;

function hadamard(v: Int32Array, a: number, b: number, c: number, d: number, rounding = 0): void {
  const sum = v[a] + v[d];
  const difference = v[b] - v[c];
  const half = (sum - difference + rounding) >> 1;
  const third = half - v[d];
  v[d] = half - v[c];
  v[c] = third;
  v[a] = sum - v[d];
  v[b] = difference + third;
}

/** A rotation along one axis and a Hadamard step along the other. */
function rotateOnce(v: Int32Array, a: number, b: number, c: number, d: number): void {
  v[b] += v[d];
  v[a] -= v[c];
  v[d] -= v[b] >> 1;
  v[c] += (v[a] + 1) >> 1;
  v[a] -= threeEighths(v[b]);
  v[b] += threeEighths(v[a]);
  v[c] -= threeEighths(v[d]);
  v[d] += threeEighths(v[c]);
  v[c] -= (v[b] + 1) >> 1;
  v[d] = ((v[a] + 1) >> 1) - v[d];
  v[b] += v[c];
  v[a] -= v[d];
}

/** A rotation along both axes. */
function rotateTwice(v: Int32Array, a: number, b: number, c: number, d: number): void {
  const sum = v[d] + v[a];
  const difference = v[c] - v[b];
  let x = v[a] - (sum >> 1);
  let y = v[b] + (difference >> 1);
  x -= (3 * y + 3) >> 3;
  y += (3 * x + 3) >> 2;
  x += (sum >> 1) - threeEighths(y);
  y -= difference >> 1;
  v[a] = x;
  v[b] = -y;
  v[c] = -difference - y;
  v[d] = sum - x;
}

/** Turns the 16 coefficients at `at`, times `step`, into 4 by 4 samples. `dc` stands in for the first, unscaled. */
export function inverseTransform(
  dc: number,
  coefficients: Int32Array,
  at: number,
  step: number,
  out: Int32Array,
): void {
  out[0] = dc;
  for (let i = 1; i < 16; i++) out[i] = coefficients[at + SHUFFLE[i]] * step;
  hadamard(out, 0, 1, 4, 5, 1);
  rotateOnce(out, 2, 3, 6, 7);
  rotateOnce(out, 8, 12, 9, 13);
  rotateTwice(out, 10, 11, 14, 15);
  hadamard(out, 0, 3, 12, 15);
  hadamard(out, 5, 6, 9, 10);
  hadamard(out, 1, 2, 13, 14);
  hadamard(out, 4, 7, 8, 11);
}

/** Turns a channel's 16, 8 or 4 lowpass coefficients into the DC of each block, row by row. */
export function inverseLowpass(coefficients: Int32Array, dcStep: number, step: number, out: Int32Array): void {
  const { length } = coefficients;
  if (length === 16) {
    inverseTransform(coefficients[0] * dcStep, coefficients, 0, step, out);
    return;
  }
  for (let i = 0; i < length; i++) out[i] = coefficients[i] * (i === 0 ? dcStep : step);
  if (length === 8) {
    out[0] -= (out[4] + 1) >> 1;
    out[4] += out[0];
  }
  for (let at = 0; at < length; at += 4) {
    hadamard(out, at, at + 1, at + 2, at + 3);
    [out[at + 1], out[at + 2]] = [out[at + 2], out[at + 1]];
  }
}
