import type { FixedFunction } from '../../draw-state.ts';
import type { Context3DBlendFactor } from '../../enums.ts';
import { fixed, gather, load, scatter, store } from '../wasm/memory.ts';
import { type Floats, four, type Int, type Mask, transpose } from '../wasm/values.ts';
import type { Job } from './job.ts';
import type { Quad } from './operations.ts';
import { packBytes, roundToHalf, unpackBytes } from './texels.ts';
import { Tile } from './tile.ts';
import { Target } from './uniforms.ts';

const oneMinus = (value: Floats): Floats => value.from(1).sub(value);

type Factor = (source: Quad, destination: Quad, c: number) => Floats;

const BLEND_FACTORS: Readonly<Record<Exclude<Context3DBlendFactor, 'zero' | 'one'>, Factor>> = {
  sourceColor: (source, _, c) => source[c],
  oneMinusSourceColor: (source, _, c) => oneMinus(source[c]),
  sourceAlpha: (source) => source[3],
  oneMinusSourceAlpha: (source) => oneMinus(source[3]),
  destinationColor: (_, destination, c) => destination[c],
  oneMinusDestinationColor: (_, destination, c) => oneMinus(destination[c]),
  destinationAlpha: (_, destination) => destination[3],
  oneMinusDestinationAlpha: (_, destination) => oneMinus(destination[3]),
};

/** Blends `color` into the block at `left` and `top` of one output. `coverage` has a mask for each sample. */
export function blendBlock(
  job: Job,
  output: number,
  left: Int,
  top: Int,
  color: Quad,
  coverage: readonly Mask[],
): void {
  const state = job.state.fixedFunction;
  if (state.colorMask === 0) return;
  const { float, texelSize } = job.target.colors[output];
  const pitch = fixed.int(job.base, Target.PITCH);
  const firstSample = fixed
    .int(job.tile, Tile.COLORS + 4 * output)
    .add(top.mul(pitch))
    .add(left.mul(texelSize));
  coverage.forEach((covered, sample) => {
    const upper = sample ? firstSample.add(fixed.int(job.tile, Tile.SAMPLE_STRIDE).mul(sample)) : firstSample;
    (float ? blendFloats : blendBytes)(state, [upper, upper.add(pitch)], color, covered);
  });
}

function blendBytes(state: FixedFunction, rows: readonly Int[], color: Quad, covered: Mask): void {
  const texels = gather(rows);
  const source = color.map((channel) => channel.clamp(0, 1));
  const sums = blend(state, source, unpackBytes(texels), 255);
  const mayOverflow = state.blendSource !== 'zero' && state.blendDestination !== 'zero';
  const blended = packBytes(mayOverflow ? sums.map((sum) => sum.min(255)) : sums);
  const written = four((c) => (state.colorMask & (1 << c) ? 255 << (8 * c) : 0)).reduce((all, bits) => all | bits);
  scatter(rows, 0, blended.where(written === -1 ? covered : covered.and(written), texels));
}

function blendFloats(state: FixedFunction, rows: readonly Int[], color: Quad, covered: Mask): void {
  const stored = transpose(four((i) => load(rows[i >> 1], 16 * (i & 1)).asFloats));
  const sums = blend(state, color, stored, 1);
  const blended = four((c) =>
    state.colorMask & (1 << c) ? roundToHalf(sums[c]).where(covered, stored[c]) : stored[c],
  );
  for (const [i, texel] of transpose(blended).entries()) store(rows[i >> 1], 16 * (i & 1), texel);
}

/** `stored` and the result are in units of which `full` make 1. */
function blend({ blendSource, blendDestination }: FixedFunction, source: Quad, stored: Quad, full: number): Quad {
  const destination = stored.map((channel) => channel.mul(1 / full));
  return four((c) => {
    const weigh = (value: Floats, factor: Context3DBlendFactor) => {
      if (factor === 'zero') return null;
      return factor === 'one' ? value : value.mul(BLEND_FACTORS[factor](source, destination, c));
    };
    const incoming = weigh(source[c].mul(full), blendSource);
    const kept = weigh(stored[c], blendDestination);
    return incoming && kept ? incoming.add(kept) : (incoming ?? kept ?? source[c].from(0));
  });
}
