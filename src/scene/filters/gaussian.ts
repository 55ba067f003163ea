// Plans a Gaussian blur as passes. Variances add, so a wide blur is a few narrow ones, each on a coarser grid.

/** Pairs of samples in a pass, besides the centre. Nine fit the lowest profile. */
export const MAX_PAIRS = 9;
/** In deviations: beyond this a Gaussian holds 0.3% of its weight. */
export const EXTENT = 3;
/** In pixels. Each sample between two texels reads both, which doubles the reach of the first pass. */
export const WIDEST_FIRST_PASS = (2 * MAX_PAIRS) / EXTENT;
/** Samples this many of the picture's deviations apart leave no ripple that 8 bits can show. */
const STRIDE_IN_DEVIATIONS = 1.2;
const FAINTEST = 0.25;

export interface Kernel {
  readonly centre: number;
  /** Each is sampled on both sides, `offset` pixels away. */
  readonly pairs: readonly { readonly offset: number; readonly weight: number }[];
}

/** From the centre outwards. */
function weightsOf(deviation: number): number[] {
  const weights = [1];
  let total = 1;
  for (let i = 1; i <= Math.ceil(EXTENT * deviation - 1e-6); i++) {
    weights.push(Math.exp(-(i * i) / (2 * deviation ** 2)));
    total += 2 * weights[i];
  }
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

function denseKernel(deviation: number): Kernel {
  const weights = weightsOf(deviation);
  const pairs = [];
  for (let i = 1; i < weights.length; i += 2) {
    const far = i + 1 < weights.length ? weights[i + 1] : 0;
    pairs.push({ offset: i + far / (weights[i] + far), weight: weights[i] + far });
  }
  return { centre: weights[0], pairs };
}

function sparseKernel(deviation: number, stride: number): Kernel {
  const [centre, ...weights] = weightsOf(deviation / stride);
  return { centre, pairs: weights.map((weight, i) => ({ offset: (i + 1) * stride, weight })) };
}

/** The passes along one axis that add up to a deviation in pixels. */
export function kernelsFor(deviation: number): Kernel[] {
  if (!(deviation >= FAINTEST)) return [];
  let done = Math.min(deviation, WIDEST_FIRST_PASS);
  const kernels = [denseKernel(done)];
  while (deviation - done > 0.01) {
    const widestStride = Math.floor(done * STRIDE_IN_DEVIATIONS);
    const step = Math.min(Math.sqrt(deviation ** 2 - done ** 2), (widestStride * MAX_PAIRS) / EXTENT);
    // A grid coarser than the deviation would lose variance.
    kernels.push(sparseKernel(step, Math.max(1, Math.min(widestStride, Math.floor(step)))));
    done = Math.hypot(done, step);
  }
  return kernels;
}
