// The enums of the fixed-function state.
import type { ValueOf } from '../foundation/arguments.ts';

export const Context3DBlendFactor = {
  ZERO: 'zero',
  ONE: 'one',
  SOURCE_COLOR: 'sourceColor',
  ONE_MINUS_SOURCE_COLOR: 'oneMinusSourceColor',
  SOURCE_ALPHA: 'sourceAlpha',
  ONE_MINUS_SOURCE_ALPHA: 'oneMinusSourceAlpha',
  DESTINATION_COLOR: 'destinationColor',
  ONE_MINUS_DESTINATION_COLOR: 'oneMinusDestinationColor',
  DESTINATION_ALPHA: 'destinationAlpha',
  ONE_MINUS_DESTINATION_ALPHA: 'oneMinusDestinationAlpha',
} as const;
export type Context3DBlendFactor = ValueOf<typeof Context3DBlendFactor>;

export const Context3DCompareMode = {
  NEVER: 'never',
  LESS: 'less',
  EQUAL: 'equal',
  LESS_EQUAL: 'lessEqual',
  GREATER: 'greater',
  NOT_EQUAL: 'notEqual',
  GREATER_EQUAL: 'greaterEqual',
  ALWAYS: 'always',
} as const;
export type Context3DCompareMode = ValueOf<typeof Context3DCompareMode>;

export const Context3DStencilAction = {
  KEEP: 'keep',
  ZERO: 'zero',
  SET: 'set',
  INVERT: 'invert',
  INCREMENT_SATURATE: 'incrementSaturate',
  DECREMENT_SATURATE: 'decrementSaturate',
  INCREMENT_WRAP: 'incrementWrap',
  DECREMENT_WRAP: 'decrementWrap',
} as const;
export type Context3DStencilAction = ValueOf<typeof Context3DStencilAction>;

/** The front of a triangle is the side from which its corners run clockwise on screen. */
export const Context3DTriangleFace = {
  NONE: 'none',
  FRONT: 'front',
  BACK: 'back',
  FRONT_AND_BACK: 'frontAndBack',
} as const;
export type Context3DTriangleFace = ValueOf<typeof Context3DTriangleFace>;

export const Context3DVertexBufferFormat = {
  BYTES_4: 'bytes4',
  FLOAT_1: 'float1',
  FLOAT_2: 'float2',
  FLOAT_3: 'float3',
  FLOAT_4: 'float4',
} as const;
export type Context3DVertexBufferFormat = ValueOf<typeof Context3DVertexBufferFormat>;

export const Context3DFillMode = { SOLID: 'solid', WIREFRAME: 'wireframe' } as const;
export type Context3DFillMode = ValueOf<typeof Context3DFillMode>;

export const Context3DClearMask = { COLOR: 1, DEPTH: 2, STENCIL: 4, ALL: 7 } as const;
