// The enums that shader programs share with Context3D. The sampler enums list their values in AGAL's order.
import type { ValueOf } from '../foundation/arguments.ts';

export const Context3DProgramType = { VERTEX: 'vertex', FRAGMENT: 'fragment' } as const;
export type Context3DProgramType = ValueOf<typeof Context3DProgramType>;

export const Context3DWrapMode = {
  CLAMP: 'clamp',
  REPEAT: 'repeat',
  CLAMP_U_REPEAT_V: 'clamp_u_repeat_v',
  REPEAT_U_CLAMP_V: 'repeat_u_clamp_v',
} as const;
export type Context3DWrapMode = ValueOf<typeof Context3DWrapMode>;

export const Context3DTextureFilter = {
  NEAREST: 'nearest',
  LINEAR: 'linear',
  ANISOTROPIC2X: 'anisotropic2x',
  ANISOTROPIC4X: 'anisotropic4x',
  ANISOTROPIC8X: 'anisotropic8x',
  ANISOTROPIC16X: 'anisotropic16x',
} as const;
export type Context3DTextureFilter = ValueOf<typeof Context3DTextureFilter>;

export const Context3DMipFilter = { MIPNONE: 'mipnone', MIPNEAREST: 'mipnearest', MIPLINEAR: 'miplinear' } as const;
export type Context3DMipFilter = ValueOf<typeof Context3DMipFilter>;

export interface SamplerState {
  wrap: Context3DWrapMode;
  filter: Context3DTextureFilter;
  mipFilter: Context3DMipFilter;
}
