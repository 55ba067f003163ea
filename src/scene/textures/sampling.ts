import type { ValueOf } from '../../foundation/arguments.ts';
import { currentPainter } from '../gpu/current-painter.ts';
import type { TextureStorage } from './texture-storage.ts';

export const TextureSmoothing = { NONE: 'none', BILINEAR: 'bilinear', TRILINEAR: 'trilinear' } as const;
export type TextureSmoothing = ValueOf<typeof TextureSmoothing>;

const SMOOTH = 1;
const BLEND_LEVELS = 2;
const REPEAT = 4;

/** Sampler settings as one number, which is quick to compare. */
export function samplerOf(smoothing: TextureSmoothing, repeat: boolean): number {
  return (smoothing === 'none' ? 0 : smoothing === 'bilinear' ? SMOOTH : SMOOTH | BLEND_LEVELS) | (repeat ? REPEAT : 0);
}

/** Binds a texture for the painter that is drawing. Call it after setting the program, which resets samplers. */
export function bindTexture(slot: number, storage: TextureStorage, sampler: number): void {
  const painter = currentPainter();
  const wrap = sampler & REPEAT && storage.canRepeat ? 'repeat' : 'clamp';
  const mipFilter = !storage.mipMapping ? 'mipnone' : sampler & BLEND_LEVELS ? 'miplinear' : 'mipnearest';
  const { context } = painter;
  context.setTextureAt(slot, storage.sampledBy(painter));
  context.setSamplerStateAt(slot, wrap, sampler & SMOOTH ? 'linear' : 'nearest', mipFilter);
}
