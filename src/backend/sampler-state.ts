// What a binding's sampler state means to a GPU.
import { Context3DMipFilter, Context3DTextureFilter, Context3DWrapMode } from '../translate/enums.ts';
import type { TextureBinding } from './draw-state.ts';
import { ordinals } from './state-cache.ts';

const WRAP = /* @__PURE__ */ ordinals(Context3DWrapMode);
const FILTER = /* @__PURE__ */ ordinals(Context3DTextureFilter);
const MIP = /* @__PURE__ */ ordinals(Context3DMipFilter);

/** A small number that differs wherever the state does. */
export function samplerCode({ wrap, filter, mipFilter, baseLevel }: TextureBinding): number {
  return (baseLevel << 7) | (FILTER[filter] << 4) | (MIP[mipFilter] << 2) | WRAP[wrap];
}

/** From 1, which is none, to 16. */
export function anisotropyOf({ filter }: TextureBinding): number {
  return 2 ** Math.max(0, FILTER[filter] - FILTER.linear);
}

export function repeatsAlong({ wrap }: TextureBinding): [u: boolean, v: boolean] {
  return [wrap.startsWith('repeat'), wrap === 'repeat' || wrap === 'clamp_u_repeat_v'];
}
