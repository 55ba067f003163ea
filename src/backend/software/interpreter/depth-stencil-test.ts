import type { DrawState, StencilFace } from '../../draw-state.ts';
import type { Context3DCompareMode, Context3DStencilAction } from '../../enums.ts';
import type { DepthStencil } from '../storage/depth-stencil.ts';
import type { Heap } from '../storage/heap.ts';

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

/** Tests and updates entry `index` of the depth and stencil buffers, and says whether the sample passed. */
export type DepthStencilTest = (index: number, depth: number) => boolean;

export function createDepthStencilTest(
  heap: Heap,
  buffers: DepthStencil,
  face: StencilFace,
  { fixedFunction, stencilReference: reference }: Readonly<DrawState>,
): DepthStencilTest {
  const { stencilReadMask, stencilWriteMask, depthWrite } = fixedFunction;
  const compareStencil = COMPARE[face.compare];
  const compareDepth = COMPARE[fixedFunction.depthCompare];
  const [onPass, onDepthFail, onStencilFail] = [face.onPass, face.onDepthFail, face.onStencilFail].map(
    (action) => STENCIL_ACTIONS[action],
  );
  return (index, depth) => {
    const { u8, f32 } = heap;
    const stencil = u8[buffers.stencil + index];
    const depthAt = (buffers.depth >> 2) + index;
    const stencilPassed = compareStencil(reference & stencilReadMask, stencil & stencilReadMask);
    const passed = stencilPassed && compareDepth(depth, f32[depthAt]);

    const updated = (passed ? onPass : stencilPassed ? onDepthFail : onStencilFail)(stencil, reference);
    u8[buffers.stencil + index] = (updated & stencilWriteMask) | (stencil & ~stencilWriteMask);
    if (passed && depthWrite) f32[depthAt] = depth;
    return passed;
  };
}
