// When two pictures of a demo count as the same, in Chromium and in Firefox.
import type { BitmapData } from '../../src/index.ts';

const BLOCK = 8;

/**
 * In no block of 8 by 8 pixels may a channel differ by more than this, of 255, on average. Back ends round sample
 * positions apart, which shifts a pixel here and there along an edge. Whatever is missing or misplaced fills a block.
 */
export const BLOCK_LIMIT = 8;

/** The block that differs most. Blocks overlap by half, so that a small fault cannot hide on a border. */
export function worstBlock(a: BitmapData, b: BitmapData): { difference: number; x: number; y: number } {
  const { width, height } = a;
  if (width !== b.width || height !== b.height) throw new Error('The pictures differ in size.');
  const [first, second] = [a.data, b.data];
  let worst = { difference: 0, x: 0, y: 0 };
  for (let y = 0; y + BLOCK <= height; y += BLOCK / 2) {
    for (let x = 0; x + BLOCK <= width; x += BLOCK / 2) {
      for (let channel = 0; channel < 3; channel++) {
        let sum = 0;
        for (let row = y; row < y + BLOCK; row++) {
          const start = (row * width + x) * 4 + channel;
          for (let at = start; at < start + BLOCK * 4; at += 4) sum += Math.abs(first[at] - second[at]);
        }
        if (sum / BLOCK ** 2 > worst.difference) worst = { difference: sum / BLOCK ** 2, x, y };
      }
    }
  }
  return worst;
}

export function requireAlike(picture: BitmapData, reference: BitmapData, name = 'The picture'): void {
  const { difference, x, y } = worstBlock(picture, reference);
  if (difference <= BLOCK_LIMIT) return;
  throw new Error(`${name} differs by ${difference} in the block at ${x}, ${y}. The limit is ${BLOCK_LIMIT}.`);
}
