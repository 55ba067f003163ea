// The rules of rasterising and sampling that both executors follow.
import type { Context3DWrapMode } from '../../translate/enums.ts';

export const MAX_TEXTURE_SIZE = 16384;

/**
 * Corners snap to a grid of this many steps a pixel. Processors differ here; this is the grid of SwiftShader, on which
 * headless browsers run WebGPU, so a test gets the same edges on both back ends.
 */
export const SUBPIXELS = 16;
/** Texture coordinates snap to a grid of this many steps a texel. */
export const SUBTEXELS = 256;
/** The four weights of a bilinear filter over 8-bit texels are whole numbers that add up to this. */
export const FULL_WEIGHT = 16384;

/**
 * How many pixels a corner may lie from the target's centre before its triangle is clipped. Up to here a snapped
 * position fits a 32-bit float, and an edge's equation a 64-bit one, with nothing lost.
 */
export const GUARD_BAND = 16384;

export interface SamplePosition {
  readonly x: number;
  readonly y: number;
}

/** WebGPU's sample positions, from the pixel's top left, by sample count. */
export const SAMPLE_POSITIONS: Readonly<Record<1 | 4, readonly SamplePosition[]>> = {
  1: [{ x: 0.5, y: 0.5 }],
  4: [
    { x: 0.375, y: 0.125 },
    { x: 0.875, y: 0.375 },
    { x: 0.125, y: 0.625 },
    { x: 0.625, y: 0.875 },
  ],
};

/** What lies past the edge of an image, along one axis. */
export type Edge = 'clamp' | 'repeat' | 'cube';

export const EDGES: Readonly<Record<Context3DWrapMode | 'cube', readonly [u: Edge, v: Edge]>> = {
  clamp: ['clamp', 'clamp'],
  repeat: ['repeat', 'repeat'],
  clamp_u_repeat_v: ['clamp', 'repeat'],
  repeat_u_clamp_v: ['repeat', 'clamp'],
  cube: ['cube', 'cube'],
};

/** How many subtexels a coordinate keeps from an image's first edge, so that it reads no border that it should not. */
export function nearMargin(edge: Edge, linear: boolean): number {
  return linear && edge === 'clamp' ? SUBTEXELS / 2 : 0;
}

/** As `nearMargin`, for the last edge, which belongs to the texel after it. */
export function farMargin(edge: Edge, linear: boolean): number {
  return linear || edge === 'repeat' ? nearMargin(edge, linear) : 1;
}
