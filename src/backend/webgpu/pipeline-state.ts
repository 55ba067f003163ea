// Stage3D's fixed-function state in WebGPU's words.
import type { RenderTarget } from '../backend.ts';
import type { FixedFunction, StencilFace } from '../draw-state.ts';
import type { Context3DBlendFactor, Context3DStencilAction } from '../enums.ts';
import { DEPTH_STENCIL_FORMAT, type GpuTexture } from './texture.ts';

/** Turns `lessEqual` into `less-equal`. */
function hyphenated<T extends string>(name: string): T {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`) as T;
}

function blendFactor(factor: Context3DBlendFactor): GPUBlendFactor {
  return hyphenated(factor.replace('Color', ''))
    .replace('source', 'src')
    .replace('destination', 'dst') as GPUBlendFactor;
}

function stencilOperation(action: Context3DStencilAction): GPUStencilOperation {
  return action === 'set' ? 'replace' : hyphenated(action.replace('Saturate', 'Clamp'));
}

function stencilFace({ compare, onPass, onDepthFail, onStencilFail }: StencilFace): GPUStencilFaceState {
  return {
    compare: hyphenated<GPUCompareFunction>(compare),
    passOp: stencilOperation(onPass),
    depthFailOp: stencilOperation(onDepthFail),
    failOp: stencilOperation(onStencilFail),
  };
}

export function colorTargets(state: FixedFunction, target: RenderTarget): GPUColorTargetState[] {
  const factors = { srcFactor: blendFactor(state.blendSource), dstFactor: blendFactor(state.blendDestination) };
  const replaces = state.blendSource === 'one' && state.blendDestination === 'zero';
  const blend = replaces ? undefined : { color: factors, alpha: factors };
  return target.colors.map(({ texture }) => ({
    format: (texture as GpuTexture).storedFormat,
    blend,
    writeMask: state.colorMask,
  }));
}

export function primitiveState({ wireframe, cull }: FixedFunction): GPUPrimitiveState {
  return wireframe ? { topology: 'line-list' } : { frontFace: 'cw', cullMode: cull as GPUCullMode };
}

export function depthStencilState(state: FixedFunction): GPUDepthStencilState {
  return {
    format: DEPTH_STENCIL_FORMAT,
    depthWriteEnabled: state.depthWrite,
    depthCompare: hyphenated<GPUCompareFunction>(state.depthCompare),
    stencilFront: stencilFace(state.stencilFront),
    stencilBack: stencilFace(state.stencilBack),
    stencilReadMask: state.stencilReadMask,
    stencilWriteMask: state.stencilWriteMask,
  };
}
