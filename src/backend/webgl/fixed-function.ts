// Stage3D's fixed-function state in GL's words. It sends only what differs from the state that GL has.
import type { Region } from '../backend.ts';
import type { FixedFunction, StencilFace } from '../draw-state.ts';
import type { Context3DBlendFactor, Context3DCompareMode, Context3DStencilAction } from '../enums.ts';
import { stencilCode } from '../state-cache.ts';

/** The name of one of GL's constants. */
type Name = keyof WebGLRenderingContextBase & Uppercase<string>;

const BLEND_FACTORS = {
  zero: 'ZERO',
  one: 'ONE',
  sourceColor: 'SRC_COLOR',
  oneMinusSourceColor: 'ONE_MINUS_SRC_COLOR',
  sourceAlpha: 'SRC_ALPHA',
  oneMinusSourceAlpha: 'ONE_MINUS_SRC_ALPHA',
  destinationColor: 'DST_COLOR',
  oneMinusDestinationColor: 'ONE_MINUS_DST_COLOR',
  destinationAlpha: 'DST_ALPHA',
  oneMinusDestinationAlpha: 'ONE_MINUS_DST_ALPHA',
} as const satisfies Record<Context3DBlendFactor, Name>;

const COMPARISONS = {
  never: 'NEVER',
  less: 'LESS',
  equal: 'EQUAL',
  lessEqual: 'LEQUAL',
  greater: 'GREATER',
  notEqual: 'NOTEQUAL',
  greaterEqual: 'GEQUAL',
  always: 'ALWAYS',
} as const satisfies Record<Context3DCompareMode, Name>;

const STENCIL_ACTIONS = {
  keep: 'KEEP',
  zero: 'ZERO',
  set: 'REPLACE',
  invert: 'INVERT',
  incrementSaturate: 'INCR',
  decrementSaturate: 'DECR',
  incrementWrap: 'INCR_WRAP',
  decrementWrap: 'DECR_WRAP',
} as const satisfies Record<Context3DStencilAction, Name>;

const KEEP: StencilFace = { compare: 'always', onPass: 'keep', onDepthFail: 'keep', onStencilFail: 'keep' };

/** What clears and copies need: everything is written, and nothing is tested. */
const PLAIN: FixedFunction = {
  blendSource: 'one',
  blendDestination: 'zero',
  colorMask: 15,
  cull: 'none',
  wireframe: false,
  depthWrite: true,
  depthCompare: 'always',
  stencilFront: KEEP,
  stencilBack: KEEP,
  stencilReadMask: 255,
  stencilWriteMask: 255,
};

export class FixedFunctionUnit {
  readonly #gl: WebGL2RenderingContext;
  /** At first GL's defaults. */
  readonly #held = { ...PLAIN, depthCompare: 'less' as Context3DCompareMode };
  #stencilCodes = [-1, -1];
  #stencilReference = 0;
  #isScissored = false;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    // A target that has no such buffers passes both tests.
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.STENCIL_TEST);
  }

  /** Leaves the state that a clear or a copy needs. */
  reset(): void {
    this.apply(PLAIN, this.#stencilReference);
    this.scissor(null);
  }

  apply(state: Readonly<FixedFunction>, stencilReference: number): void {
    const gl = this.#gl;
    const held = this.#held;
    const { blendSource, blendDestination, colorMask, cull, depthWrite, depthCompare } = state;
    if (blendSource !== held.blendSource || blendDestination !== held.blendDestination) {
      if (blends(state) !== blends(held)) this.#toggle(gl.BLEND, blends(state));
      if (blends(state)) gl.blendFunc(gl[BLEND_FACTORS[blendSource]], gl[BLEND_FACTORS[blendDestination]]);
      held.blendSource = blendSource;
      held.blendDestination = blendDestination;
    }
    if (colorMask !== held.colorMask) {
      gl.colorMask(!!(colorMask & 1), !!(colorMask & 2), !!(colorMask & 4), !!(colorMask & 8));
      held.colorMask = colorMask;
    }
    if (cull !== held.cull) {
      // Shaders draw upside down, which turns Stage3D's clockwise front into GL's counterclockwise one.
      this.#toggle(gl.CULL_FACE, cull !== 'none');
      gl.cullFace(cull === 'front' ? gl.FRONT : gl.BACK);
      held.cull = cull;
    }
    if (depthWrite !== held.depthWrite) gl.depthMask(depthWrite);
    if (depthCompare !== held.depthCompare) gl.depthFunc(gl[COMPARISONS[depthCompare]]);
    held.depthWrite = depthWrite;
    held.depthCompare = depthCompare;
    this.#applyStencil(state, stencilReference);
  }

  /** Null turns it off. */
  scissor(region: Readonly<Region> | null): void {
    if (this.#isScissored !== (region !== null)) this.#toggle(this.#gl.SCISSOR_TEST, region !== null);
    this.#isScissored = region !== null;
    if (region) this.#gl.scissor(region.x, region.y, region.width, region.height);
  }

  #applyStencil(state: Readonly<FixedFunction>, reference: number): void {
    const gl = this.#gl;
    const held = this.#held;
    const { stencilReadMask, stencilWriteMask } = state;
    const isNewTest = reference !== this.#stencilReference || stencilReadMask !== held.stencilReadMask;
    for (let side = 0; side < 2; side++) {
      const rule = side === 0 ? state.stencilFront : state.stencilBack;
      const code = stencilCode(rule);
      if (!isNewTest && code === this.#stencilCodes[side]) continue;
      const face = side === 0 ? gl.FRONT : gl.BACK;
      const { compare, onStencilFail, onDepthFail, onPass } = rule;
      gl.stencilFuncSeparate(face, gl[COMPARISONS[compare]], reference, stencilReadMask);
      gl.stencilOpSeparate(face, this.#action(onStencilFail), this.#action(onDepthFail), this.#action(onPass));
      this.#stencilCodes[side] = code;
    }
    if (stencilWriteMask !== held.stencilWriteMask) gl.stencilMask(stencilWriteMask);
    this.#stencilReference = reference;
    held.stencilReadMask = stencilReadMask;
    held.stencilWriteMask = stencilWriteMask;
  }

  #action(action: Context3DStencilAction): GLenum {
    return this.#gl[STENCIL_ACTIONS[action]];
  }

  #toggle(capability: GLenum, isOn: boolean): void {
    if (isOn) this.#gl.enable(capability);
    else this.#gl.disable(capability);
  }
}

function blends({ blendSource, blendDestination }: Readonly<FixedFunction>): boolean {
  return blendSource !== 'one' || blendDestination !== 'zero';
}
