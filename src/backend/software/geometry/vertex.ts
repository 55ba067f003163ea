// The record that the vertex stage leaves in the heap for each vertex.
import { clamp, nearest } from '../rounding.ts';
import { GUARD_BAND, MAX_TEXTURE_SIZE, SUBPIXELS } from '../rules.ts';
import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';

/** Byte offsets into a record. */
export const Vertex = {
  /** Snapped x and y in pixels, depth, and 1 / w. They mean nothing unless the outcode is 0. */
  SCREEN: 0,
  /** An integer, with bit i set if the vertex is outside clip plane i. */
  OUTCODE: 16,
  /** The position in clip space. */
  CLIP: 32,
  /** Four floats for each varying that the fragment shader reads. */
  VARYINGS: 48,
} as const;

/** Left, right, bottom, top, near and far, and one just in front of the eye, which keeps 1 / w finite. */
export const CLIP_PLANES = 7;
export const SMALLEST_W = 2 ** -100;
/** The outcode bit of a position that is infinite or NaN. Its triangles are dropped. */
export const NOT_FINITE = 1 << CLIP_PLANES;

/** No place on the screen is further than this from its corner, whatever the position. */
export const SCREEN_REACH = GUARD_BAND + MAX_TEXTURE_SIZE;

const { fround } = Math;

/** How far inside a clip plane a position is. */
export function distanceInside(plane: number, x: number, y: number, z: number, w: number, target: Framebuffer): number {
  if (plane < 2) return fround(target.guardX * w) + (plane === 0 ? x : -x);
  if (plane < 4) return fround(target.guardY * w) + (plane === 2 ? y : -y);
  return plane === 4 ? z : plane === 5 ? w - z : w - SMALLEST_W;
}

/** Fills in a record's outcode from its position. */
export function classify({ f32, i32 }: Heap, vertex: Address, target: Framebuffer): void {
  const at = (vertex + Vertex.CLIP) >> 2;
  let outcode = Number.isFinite(f32[at] + f32[at + 1] + f32[at + 2] + f32[at + 3]) ? 0 : NOT_FINITE;
  for (let plane = 0; plane < CLIP_PLANES; plane++) {
    if (distanceInside(plane, f32[at], f32[at + 1], f32[at + 2], f32[at + 3], target) < 0) outcode |= 1 << plane;
  }
  i32[(vertex + Vertex.OUTCODE) >> 2] = outcode;
}

/** Fills in a record's place on the screen from its position. */
export function project({ f32 }: Heap, vertex: Address, target: Framebuffer): void {
  const clip = (vertex + Vertex.CLIP) >> 2;
  const screen = (vertex + Vertex.SCREEN) >> 2;
  const inverseW = fround(1 / f32[clip + 3]);
  f32[screen] = toPixels(fround(f32[clip] * inverseW), target.width);
  f32[screen + 1] = toPixels(-fround(f32[clip + 1] * inverseW), target.height);
  f32[screen + 2] = f32[clip + 2] / f32[clip + 3];
  f32[screen + 3] = inverseW;
}

function toPixels(normalized: number, size: number): number {
  const half = (size * SUBPIXELS) / 2;
  return clamp(nearest(fround(fround(normalized * half) + half)) / SUBPIXELS, -SCREEN_REACH, SCREEN_REACH);
}
