import type { FixedFunction, StencilFace } from '../../draw-state.ts';
import type { Context3DCompareMode, Context3DStencilAction } from '../../enums.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import { fixed, load, store, storeLane } from '../wasm/memory.ts';
import type { Floats, Int, Ints, Mask, Vector } from '../wasm/values.ts';
import type { Job } from './job.ts';
import { Tile } from './tile.ts';
import { Target } from './uniforms.ts';

const COMPARE: Readonly<Record<Context3DCompareMode, <T extends Vector>(incoming: T, stored: T) => Mask>> = {
  never: (a) => a.bits.from(0),
  less: (a, b) => a.less(b),
  equal: (a, b) => a.equal(b),
  lessEqual: (a, b) => a.lessEqual(b),
  greater: (a, b) => a.greater(b),
  notEqual: (a, b) => a.notEqual(b),
  greaterEqual: (a, b) => a.greaterEqual(b),
  always: (a) => a.bits.from(-1),
};

const STENCIL_ACTIONS: Readonly<Record<Context3DStencilAction, (stored: Ints, reference: Ints) => Ints>> = {
  keep: (stored) => stored,
  zero: (stored) => stored.from(0),
  set: (_, reference) => reference,
  invert: (stored) => stored.xor(255),
  incrementSaturate: (stored) => stored.add(1).min(255),
  decrementSaturate: (stored) => stored.sub(1).max(0),
  incrementWrap: (stored) => stored.add(1),
  decrementWrap: (stored) => stored.sub(1),
};

const keeps = ({ onPass, onDepthFail, onStencilFail }: StencilFace): boolean =>
  onPass === 'keep' && onDepthFail === 'keep' && onStencilFail === 'keep';

const writesStencil = (state: FixedFunction): boolean =>
  state.stencilWriteMask !== 0 && !(keeps(state.stencilFront) && keeps(state.stencilBack));

const testsStencil = (state: FixedFunction) =>
  state.stencilFront.compare !== 'always' || state.stencilBack.compare !== 'always';

export function usesDepthStencil(state: FixedFunction, target: Framebuffer): boolean {
  if (!target.depthStencil) return false;
  return state.depthWrite || state.depthCompare !== 'always' || testsStencil(state) || writesStencil(state);
}

/** Tests and updates the four entries from `entry` on, which are one sample of a block, and gives those that pass. */
export function testDepthStencil(job: Job, entry: Int, depth: Floats, front: Mask, covered: Mask): Mask {
  const state = job.state.fixedFunction;
  const depthAt = fixed.int(job.tile, Tile.DEPTH).add(entry.mul(4));
  const stencilAt = fixed.int(job.tile, Tile.STENCIL).add(entry);
  const reference = fixed.ints(job.base, Target.STENCIL_REFERENCE);
  const storedDepth = load(depthAt).asFloats;
  const stencil = load(stencilAt, 0, 4).widenBytes();
  const byFace = (generate: (face: StencilFace) => Ints) =>
    either(front, generate(state.stencilFront), generate(state.stencilBack));

  const stencilPassed = byFace(({ compare }) =>
    COMPARE[compare](reference.and(state.stencilReadMask), stencil.and(state.stencilReadMask)),
  );
  const depthPassed = COMPARE[state.depthCompare](depth, storedDepth);
  const passed = covered.and(stencilPassed.and(depthPassed));
  if (state.depthWrite) store(depthAt, 0, depth.where(passed, storedDepth));
  if (writesStencil(state)) {
    const after = (action: Context3DStencilAction) => STENCIL_ACTIONS[action](stencil, reference);
    const updated = byFace(({ onPass, onDepthFail, onStencilFail }) =>
      either(stencilPassed, either(depthPassed, after(onPass), after(onDepthFail)), after(onStencilFail)),
    );
    storeLane(stencilAt, 0, updated.where(covered.and(state.stencilWriteMask), stencil).narrowToBytes(), 4, 0);
  }
  return passed;
}

/** Most states do the same either way, which needs no code. */
function either(mask: Mask, whenSet: Ints, otherwise: Ints): Ints {
  return whenSet.node === otherwise.node ? whenSet : whenSet.where(mask, otherwise);
}
