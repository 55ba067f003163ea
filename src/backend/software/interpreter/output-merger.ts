// What happens to one sample after shading: the stencil test, the depth test and blending.
import type { DrawState, FixedFunction } from '../../draw-state.ts';
import type { Context3DBlendFactor, Context3DCompareMode, Context3DStencilAction } from '../../enums.ts';
import { min, nearest, roundToHalf, saturate } from '../rounding.ts';
import type { DepthStencil } from '../storage/depth-stencil.ts';
import type { Address, Heap } from '../storage/heap.ts';
import type { Image } from '../storage/image.ts';

const { fround } = Math;

const COMPARE: Readonly<Record<Context3DCompareMode, (incoming: number, stored: number) => boolean>> = {
  never: () => false,
  less: (a, b) => a < b,
  equal: (a, b) => a === b,
  lessEqual: (a, b) => a <= b,
  greater: (a, b) => a > b,
  notEqual: (a, b) => a !== b,
  greaterEqual: (a, b) => a >= b,
  always: () => true,
};

const STENCIL_ACTIONS: Readonly<Record<Context3DStencilAction, (stored: number, reference: number) => number>> = {
  keep: (stored) => stored,
  zero: () => 0,
  set: (_, reference) => reference,
  invert: (stored) => ~stored,
  incrementSaturate: (stored) => Math.min(255, stored + 1),
  decrementSaturate: (stored) => Math.max(0, stored - 1),
  incrementWrap: (stored) => stored + 1,
  decrementWrap: (stored) => stored - 1,
};

type Color = Float32Array;

const BLEND_FACTORS: Readonly<Record<Context3DBlendFactor, (source: Color, destination: Color, c: number) => number>> =
  {
    zero: () => 0,
    one: () => 1,
    sourceColor: (source, _, c) => source[c],
    oneMinusSourceColor: (source, _, c) => fround(1 - source[c]),
    sourceAlpha: (source) => source[3],
    oneMinusSourceAlpha: (source) => fround(1 - source[3]),
    destinationColor: (_, destination, c) => destination[c],
    oneMinusDestinationColor: (_, destination, c) => fround(1 - destination[c]),
    destinationAlpha: (_, destination) => destination[3],
    oneMinusDestinationAlpha: (_, destination) => fround(1 - destination[3]),
  };

/** Tests and updates entry `index` of the depth and stencil buffers, and says whether the sample passed. */
export function testDepthStencil(
  { u8, f32 }: Heap,
  buffers: DepthStencil,
  index: number,
  depth: number,
  front: boolean,
  { fixedFunction: state, stencilReference: reference }: Readonly<DrawState>,
): boolean {
  const face = front ? state.stencilFront : state.stencilBack;
  const stencil = u8[buffers.stencil + index];
  const depthAt = (buffers.depth >> 2) + index;
  const stencilPassed = COMPARE[face.compare](reference & state.stencilReadMask, stencil & state.stencilReadMask);
  const passed = stencilPassed && COMPARE[state.depthCompare](depth, f32[depthAt]);

  const action = passed ? face.onPass : stencilPassed ? face.onDepthFail : face.onStencilFail;
  const updated = STENCIL_ACTIONS[action](stencil, reference);
  u8[buffers.stencil + index] = (updated & state.stencilWriteMask) | (stencil & ~state.stencilWriteMask);
  if (passed && state.depthWrite) f32[depthAt] = depth;
  return passed;
}

const source: Color = /* @__PURE__ */ new Float32Array(4);
const destination: Color = /* @__PURE__ */ new Float32Array(4);

/** Blends the colour whose components are at `outputs[at]` and every fourth float after it into one texel. */
export function blend(
  image: Image,
  texel: Address,
  outputs: Float32Array,
  at: number,
  state: Readonly<FixedFunction>,
): void {
  const { float, heap } = image;
  const channels = float ? heap.f32 : heap.u8;
  const first = float ? texel >> 2 : texel;
  const full = float ? 1 : 255;
  for (let c = 0; c < 4; c++) {
    source[c] = float ? outputs[at + 4 * c] : saturate(outputs[at + 4 * c]);
    destination[c] = channels[first + c] * fround(1 / full);
  }
  for (let c = 0; c < 4; c++) {
    if (!(state.colorMask & (1 << c))) continue;
    const incoming = weigh(fround(source[c] * full), state.blendSource, c);
    const sum = fround(incoming + weigh(channels[first + c], state.blendDestination, c));
    channels[first + c] = float ? roundToHalf(sum) : nearest(min(sum, full));
  }
}

function weigh(value: number, factor: Context3DBlendFactor, c: number): number {
  return factor === 'zero' ? 0 : fround(value * BLEND_FACTORS[factor](source, destination, c));
}
