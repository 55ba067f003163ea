import type { ValueOf } from '../foundation/arguments.ts';

export const Context3DTextureFormat = {
  BGRA: 'bgra',
  BGRA_PACKED: 'bgraPacked4444',
  BGR_PACKED: 'bgrPacked565',
  COMPRESSED: 'compressed',
  COMPRESSED_ALPHA: 'compressedAlpha',
  RGBA_HALF_FLOAT: 'rgbaHalfFloat',
} as const;
export type Context3DTextureFormat = ValueOf<typeof Context3DTextureFormat>;

export const Context3DProgramFormat = { AGAL: 'agal', GLSL: 'glsl' } as const;
export type Context3DProgramFormat = ValueOf<typeof Context3DProgramFormat>;

/** A hint, which neither back end needs. */
export const Context3DBufferUsage = { STATIC_DRAW: 'staticDraw', DYNAMIC_DRAW: 'dynamicDraw' } as const;
export type Context3DBufferUsage = ValueOf<typeof Context3DBufferUsage>;
