import type { Framebuffer } from '../storage/framebuffer.ts';
import type { Address, Heap } from '../storage/heap.ts';

/**
 * Byte offsets into what tells a triangle kernel which rows to draw, and where they lie. It is all that differs between
 * threads that work on one draw.
 */
export const Tile = {
  /** The first row and the one after the last, as floats. Both are even, unless the target ends there. */
  TOP: 0,
  BOTTOM: 4,
  /** Room for a shader's temporaries. Only those that are indexed at run time use it. */
  TEMPORARIES: 8,
  /** Bytes from the image of one sample to that of the next. */
  SAMPLE_STRIDE: 12,
  /** The addresses that the target's first entries would have, were all its rows here. */
  DEPTH: 16,
  STENCIL: 20,
  /** Likewise for the top left pixel of each of four outputs. */
  COLORS: 24,
  SIZE: 48,
} as const;

/** Describes rows of the target itself. */
export function writeTile(
  { i32, f32 }: Heap,
  tile: Address,
  { colors, depthStencil }: Framebuffer,
  top: number,
  bottom: number,
  temporaries: Address,
): void {
  f32[(tile + Tile.TOP) >> 2] = top;
  f32[(tile + Tile.BOTTOM) >> 2] = bottom;
  i32[(tile + Tile.TEMPORARIES) >> 2] = temporaries;
  i32[(tile + Tile.SAMPLE_STRIDE) >> 2] = colors[0].byteLength;
  i32[(tile + Tile.DEPTH) >> 2] = depthStencil?.depth ?? 0;
  i32[(tile + Tile.STENCIL) >> 2] = depthStencil?.stencil ?? 0;
  for (let i = 0; i < colors.length; i++) i32[((tile + Tile.COLORS) >> 2) + i] = colors[i].addressOf(0, 0);
}
