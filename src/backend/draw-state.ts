import type { SamplerState } from '../translate/enums.ts';
import type { BackendBuffer, BackendProgram, BackendTexture, Region, RenderTarget } from './backend.ts';
import type {
  Context3DBlendFactor,
  Context3DCompareMode,
  Context3DStencilAction,
  Context3DTriangleFace,
  Context3DVertexBufferFormat,
} from './enums.ts';

/** The parts of a {@link DrawState}, as bits of its `changed`. */
export const Changed = {
  TARGET: 1,
  PROGRAM: 2,
  STREAMS: 4,
  TEXTURES: 8,
  FIXED_FUNCTION: 16,
  STENCIL_REFERENCE: 32,
  SCISSOR: 64,
  CONSTANTS: 128,
  ALL: 255,
} as const;

export interface VertexStream {
  buffer: BackendBuffer;
  /** In bytes. The attribute lies inside the stride. */
  stride: number;
  offset: number;
  format: Context3DVertexBufferFormat;
  /** Steps once an instance instead of once a vertex. */
  perInstance: boolean;
}

/** A texture that repeats has sides that are powers of two. Cubes always clamp, and filter across their edges. */
export interface TextureBinding extends SamplerState {
  texture: BackendTexture;
  /** The largest mip level that may be sampled: above 0 only while a mipmapped texture streams in. */
  baseLevel: number;
}

/** The stencil is tested first, as reference OP stored, and then the depth. */
export interface StencilFace {
  compare: Context3DCompareMode;
  onPass: Context3DStencilAction;
  onDepthFail: Context3DStencilAction;
  onStencilFail: Context3DStencilAction;
}

export interface FixedFunction {
  /** Blending adds, and uses the same factors for alpha. */
  blendSource: Context3DBlendFactor;
  blendDestination: Context3DBlendFactor;
  /** Red is bit 0 and alpha bit 3. */
  colorMask: number;
  /** The face to remove. A draw that removes both never reaches a back end. */
  cull: Context3DTriangleFace;
  /** Draws each triangle's edges, in order, as lines one pixel wide. Lines face the front and are never culled. */
  wireframe: boolean;
  depthWrite: boolean;
  /** Incoming OP stored. */
  depthCompare: Context3DCompareMode;
  readonly stencilFront: StencilFace;
  readonly stencilBack: StencilFace;
  stencilReadMask: number;
  stencilWriteMask: number;
}

/** All that a draw depends on. Context3D reuses one object, so a back end copies what it wants to keep. */
export interface DrawState {
  /** The parts that may differ from the last draw that this back end was given. */
  changed: number;
  target: RenderTarget;
  program: BackendProgram;
  /** By attribute register. Only those that the program reads are meaningful. */
  readonly streams: readonly VertexStream[];
  /** By sampler slot. Only those that the program samples are meaningful. */
  readonly textures: readonly TextureBinding[];
  readonly fixedFunction: FixedFunction;
  stencilReference: number;
  /** The whole target when the app has set none. */
  readonly scissor: Region;
  /** Four floats a register, for at least every register that the program reads. */
  vertexConstants: Float32Array;
  fragmentConstants: Float32Array;
}

export const ATTRIBUTE_BYTES: Readonly<Record<Context3DVertexBufferFormat, number>> = {
  bytes4: 4,
  float1: 4,
  float2: 8,
  float3: 12,
  float4: 16,
};

/** Packs the listed registers of `values` into `out` from the float `at` on, and gives the place after them. */
export function copyRegisters(values: Float32Array, registers: Int32Array, out: Float32Array, at: number): number {
  let to = at;
  for (let i = 0; i < registers.length; i++, to += 4) {
    const from = registers[i] * 4;
    out[to] = values[from];
    out[to + 1] = values[from + 1];
    out[to + 2] = values[from + 2];
    out[to + 3] = values[from + 3];
  }
  return to;
}
